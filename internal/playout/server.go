// Package playout speaks SMPTE ST 430-10 both ways: as the cinema server that
// caption devices connect to, and as such a device. It is the only package that opens a socket.
package playout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/net/netutil"

	"rpleditor/internal/base/words"
	"rpleditor/internal/media/transport"
)

// DefaultAddress is where a server listens unless the user says otherwise.
const DefaultAddress = "127.0.0.1:" + defaultPort

const defaultPort = "4170"

// The limits of a server.
const (
	mostDevices     = 128
	mostConnections = 512 // by HTTP
	mostRemembered  = 32  // devices that have gone
)

// Timing is how long the server waits. Tests shorten it.
type Timing struct {
	Reply time.Duration // the standard allows 2 s; real devices are sometimes later
	Beat  time.Duration // between positions, and between polls of a device that is loading
	Lease time.Duration
}

var usualTiming = Timing{Reply: 5 * time.Second, Beat: 500 * time.Millisecond, Lease: time.Minute}

// Config says where to listen.
type Config struct {
	Listen    string // HOST:PORT for devices
	HTTP      string // likewise for files; empty for a free port of the same host
	Transport *transport.Transport
	Timing    Timing    // zero for the usual
	Log       io.Writer // gets each line of the log as it is made; may be nil
}

// Server plays a show to caption devices.
type Server struct {
	config     Config
	control    net.Listener
	files      net.Listener
	web        *http.Server
	offer      atomic.Pointer[offer]
	closing    context.Context
	beginClose context.CancelFunc
	sessions   sync.WaitGroup
	journal    journal

	mu      sync.Mutex
	devices []*Device
	joined  int
}

// State is what a device is doing.
type State string

// The states.
const (
	Connecting State = "connecting"
	Idle       State = "waiting for a show"
	Loading    State = "loading"
	Ready      State = "ready"
	Playing    State = "playing"
	Faulty     State = "reports an error"
	Gone       State = "gone"
)

// Device is what the server knows of one device.
type Device struct {
	Number        int
	Name, Address string
	State         State
	Status        string // its last, in plain words; or why it has gone
	LeaseEnds     time.Time
	// Loaded is when Get Status said that it had loaded the present show, and Played is set once it has turned its output on for that.
	Loaded time.Time
	Played bool
	// Refusal is the first request of the present show that it refused, with its answer.
	Refusal string
	// Stuck is set while a refusal keeps it from playing anything.
	Stuck bool
	// Fetched and Unfetched are the files of the present show.
	Fetched, Unfetched []string

	offer   *offer
	fetched map[string]bool
}

// WithPort adds the standard's port to an address that has none.
func WithPort(address string) string {
	if _, _, err := net.SplitHostPort(address); err != nil {
		return net.JoinHostPort(strings.Trim(address, "[]"), defaultPort)
	}
	return address
}

func listen(address string) (net.Listener, error) {
	if host, _, err := net.SplitHostPort(address); err != nil || host == "" {
		return nil, fmt.Errorf("the address is %s; it must be HOST:PORT, such as %s", words.Quote(address), DefaultAddress)
	}
	l, err := net.Listen("tcp", address)
	const windowsInUse = syscall.Errno(10048)
	switch {
	case errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, windowsInUse):
		return nil, fmt.Errorf("%s is already in use; stop the program that listens there, or choose another port", address)
	case err != nil:
		return nil, fmt.Errorf("%s cannot be listened on: %w", address, innermost(err))
	}
	return l, nil
}

// innermost drops the operation and addresses that package net puts before a cause.
func innermost(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// Listen starts a server that has nothing to play yet.
func Listen(config Config) (*Server, error) {
	config.Timing = cmp.Or(config.Timing, usualTiming)
	control, err := listen(WithPort(config.Listen))
	if err != nil {
		return nil, err
	}
	host, _, _ := net.SplitHostPort(WithPort(config.Listen))
	files, err := listen(cmp.Or(config.HTTP, net.JoinHostPort(host, "0")))
	if err != nil {
		_ = control.Close()
		return nil, err
	}
	s := &Server{config: config, control: control, files: files, journal: journal{copyTo: config.Log}}
	s.closing, s.beginClose = context.WithCancel(context.Background())
	s.web = &http.Server{
		Handler: http.HandlerFunc(s.serveFile), ErrorLog: log.New(io.Discard, "", 0), MaxHeaderBytes: 16 << 10,
		ReadTimeout: 10 * time.Second, WriteTimeout: 2 * time.Minute, IdleTimeout: 30 * time.Second,
	}
	s.journal.add("Listening for devices on %s, and serving files on %s", control.Addr(), files.Addr())
	s.sessions.Go(func() { _ = s.web.Serve(netutil.LimitListener(files, mostConnections)) })
	s.sessions.Go(s.accept)
	return s, nil
}

// Address gives where devices connect.
func (s *Server) Address() string { return s.control.Addr().String() }

// FilesAddress gives where they fetch.
func (s *Server) FilesAddress() string { return s.files.Addr().String() }

// Close turns each device's output off, ends its lease, and stops listening.
func (s *Server) Close() {
	s.beginClose()
	_ = s.control.Close()
	_ = s.web.Close()
	s.sessions.Wait()
	s.mu.Lock()
	defer s.mu.Unlock()
	last := s.offer.Swap(nil)
	for _, d := range s.devices {
		if d.offer != last {
			d.offer = nil
		}
	}
}

// Log gives the latest messages and fetches.
func (s *Server) Log() []string { return s.journal.lines() }

func (s *Server) accept() {
	for s.closing.Err() == nil {
		conn, err := s.control.Accept()
		if err != nil {
			time.Sleep(10 * time.Millisecond) // the system may be short of descriptors
			continue
		}
		d := s.admit(conn)
		if d == nil {
			s.journal.add("Refused %s: the limit is %d devices", conn.RemoteAddr(), mostDevices)
			_ = conn.Close()
			continue
		}
		s.sessions.Go(func() { (&session{Server: s, conn: conn, device: d}).run() })
	}
}

func (s *Server) admit(conn net.Conn) *Device {
	s.mu.Lock()
	defer s.mu.Unlock()
	gone := 0
	for i := len(s.devices) - 1; i >= 0; i-- {
		if s.devices[i].State != Gone {
			continue
		}
		if gone == mostRemembered {
			s.devices = slices.Delete(s.devices, i, i+1)
		} else {
			gone++
		}
	}
	if len(s.devices)-gone >= mostDevices {
		return nil
	}
	s.joined++
	d := &Device{Number: s.joined, Name: "Device " + strconv.Itoa(s.joined), Address: conn.RemoteAddr().String(), State: Connecting}
	s.devices = append(s.devices, d)
	return d
}

// Devices lists the devices that are connected, and the last that have gone.
func (s *Server) Devices() []Device {
	s.mu.Lock()
	defer s.mu.Unlock()
	all := make([]Device, len(s.devices))
	for i, d := range s.devices {
		all[i] = *d
		all[i].fetched, all[i].offer = nil, nil
		if d.offer == nil || d.offer != s.offer.Load() && s.closing.Err() == nil {
			all[i].Loaded, all[i].Played, all[i].Refusal, all[i].Stuck = time.Time{}, false, "", false
			continue
		}
		for _, name := range d.offer.names {
			if d.fetched[name] {
				all[i].Fetched = append(all[i].Fetched, name)
			} else {
				all[i].Unfetched = append(all[i].Unfetched, name)
			}
		}
	}
	return all
}

// Interface is an address of this computer.
type Interface struct{ Name, Host string }

// ThisComputer is the address that no other computer can reach.
var ThisComputer = Interface{"This computer only", "127.0.0.1"}

// Interfaces lists where a server can listen, this computer alone first.
func Interfaces() []Interface {
	all := []Interface{ThisComputer}
	found, _ := net.Interfaces()
	for _, one := range found {
		addresses, _ := one.Addrs()
		for _, address := range addresses {
			if ip, ok := address.(*net.IPNet); ok && one.Flags&net.FlagUp != 0 && ip.IP.To4() != nil && !ip.IP.IsLoopback() {
				all = append(all, Interface{one.Name, ip.IP.String()})
			}
		}
	}
	return all
}

// Account says for a report how the device took the present show, or gives nothing if it has not answered.
func (d Device) Account() string {
	name, loaded := d.Name+" at "+d.Address, ""
	if !d.Loaded.IsZero() {
		loaded = " loaded the show, as it was on " + d.Loaded.Format("2006-01-02 15:04 MST")
	}
	switch {
	case loaded != "" && d.Refusal != "":
		return name + loaded + ", but reported an error: " + d.Refusal + ". " + d.Fetches()
	case loaded != "":
		return name + loaded + ". " + d.Fetches()
	case d.Refusal != "":
		return name + " reported an error: " + d.Refusal + ". " + d.Fetches()
	}
	return ""
}

// Fetches counts the files that it has fetched, in a sentence.
func (d Device) Fetches() string {
	return "It fetched " + words.Number(len(d.Fetched)) + " of " + words.Count(len(d.Fetched)+len(d.Unfetched), "file") + "."
}
