package playout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"time"

	"rpleditor/internal/base/version"
	"rpleditor/internal/playout/csp"
	"rpleditor/internal/transport"
	"rpleditor/model"
	"rpleditor/rplio"
)

// session is the server's side of one connection. It alone writes to that.
type session struct {
	*Server
	conn   net.Conn
	device *Device
	lastID uint32

	leased   bool
	offered  *offer // that the device was last told of
	accepted bool   // it has taken that RPL's location
	usable   bool   // and has finished loading
	output   bool
	sent     transport.State
	sentRate model.Rate
	sentAt   time.Time
	polledAt time.Time
}

func (c *session) update(change func(*Device)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change(c.device)
}

func (c *session) run() {
	// Once the server closes, the device has this long for all that is left.
	const farewell = 2 * time.Second
	stop := context.AfterFunc(c.closing, func() { time.AfterFunc(farewell, func() { _ = c.conn.Close() }) })
	err := c.serve()
	why := "playout was stopped"
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		why = "it stopped answering"
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		why = "it closed the connection"
	case err != nil && c.closing.Err() == nil:
		why = innermost(err).Error()
	case err == nil && c.leased:
		_ = c.setOutput(false)
		_, _ = c.ask(csp.Message{Type: csp.TerminateLease}) // which some devices never answer
	}
	stop()
	_ = c.conn.Close()
	c.journal.add("Device %d has gone: %s", c.device.Number, why)
	c.update(func(d *Device) { d.State, d.Status, d.LeaseEnds = Gone, why, time.Time{} })
}

func (c *session) serve() error {
	reply, err := c.ask(csp.Message{Type: csp.Announce, Time: time.Now().Unix(), Text: "RPL Editor " + version.Number})
	if err != nil {
		return err
	}
	c.update(func(d *Device) { d.Name, d.State = cmp.Or(strings.TrimSpace(printable(reply.Text)), d.Name), Idle })
	changes, unsubscribe := c.config.Transport.Changes()
	defer unsubscribe()
	tick := time.NewTicker(10 * time.Millisecond)
	defer tick.Stop()
	for before := c.config.Transport.State(); c.closing.Err() == nil; {
		now := c.config.Transport.State()
		if err := c.step(now, now.Position != before.Position); err != nil {
			return err
		}
		before = now
		select {
		case <-c.closing.Done():
		case <-changes:
		case <-tick.C:
		}
	}
	return nil
}

// step brings the device one move nearer to the show and the transport. ticked is set at the start of an edit unit.
func (c *session) step(now transport.State, ticked bool) error {
	beat := c.config.Timing.Beat
	due := time.Since(c.polledAt) >= beat
	switch o := c.offer.Load(); {
	case !c.leased && due:
		return c.lease()
	case !c.leased:
		return nil
	case o != c.offered:
		return c.introduce(o, now)
	case o != nil && !c.accepted && due:
		return c.locate()
	case !c.usable && due, time.Since(c.polledAt) >= 4*beat:
		return c.poll(csp.Message{Type: csp.GetStatus})
	case !c.usable:
		return nil
	}
	// A device knows one speed, so a shuttle is a run of jumps.
	shuttling := now.Speed != 0 && now.Speed != 1 && time.Since(c.sentAt) >= 30*time.Millisecond
	late := time.Since(c.sentAt) >= beat && (ticked || now.Speed == 0 || time.Since(c.sentAt) >= beat*3/2)
	on := now.Speed != 0
	if !on && c.output {
		if err := c.setOutput(false); err != nil {
			return err
		}
	}
	if now.Run != c.sent.Run || c.offered.clock.At(now.Position).Rate != c.sentRate || shuttling || late || on != c.output {
		if err := c.timeline(); err != nil {
			return err
		}
	}
	if on && !c.output && c.usable {
		return c.setOutput(true)
	}
	return nil
}

func (c *session) lease() error {
	reply, err := c.ask(csp.Message{Type: csp.GetNewLease, Seconds: uint32(c.config.Timing.Lease.Seconds())})
	c.leased, c.offered, c.usable, c.output = err == nil && reply.Status == csp.Success, nil, false, false
	c.polledAt = time.Now()
	return err
}

func (c *session) introduce(o *offer, now transport.State) error {
	if c.output {
		if err := c.setOutput(false); err != nil {
			return err
		}
	}
	purge := c.offered != nil && c.offered.decrypted
	c.offered, c.accepted, c.usable = o, false, false
	c.update(func(d *Device) { d.State, d.offer, d.fetched, d.Loaded = Idle, o, map[string]bool{}, time.Time{} })
	if o == nil && purge { // the end of a lease is what makes a device drop its files
		c.leased = false
		_, err := c.ask(csp.Message{Type: csp.TerminateLease})
		return err
	}
	if o == nil {
		return nil
	}
	if now.Position > 0 { // so that a device which joins mid-show can skip past reels
		if err := c.timeline(); err != nil {
			return err
		}
	}
	return c.locate()
}

func (c *session) locate() error {
	files := *c.files.Addr().(*net.TCPAddr)
	if files.IP.IsUnspecified() {
		files.IP = c.conn.LocalAddr().(*net.TCPAddr).IP
	}
	url := "http://" + files.String() + c.offered.folderFor(c.device.Number) + rplio.BundleName
	return c.poll(csp.Message{Type: csp.SetRPLLocation, PlayoutID: uint32(c.offered.id), Text: url})
}

// poll sends a request whose answer says how the loading stands.
func (c *session) poll(request csp.Message) error {
	reply, err := c.ask(request)
	c.polledAt = time.Now()
	if err != nil || c.offered == nil || !c.leased {
		return err
	}
	status, state := reply.Status, Faulty
	c.accepted = c.accepted || (status != csp.Busy && status != csp.Failed)
	switch status {
	case csp.Success, csp.RecoverableError:
		c.usable, state = true, Ready
	case csp.ResourceError: // its other tracks may still play
		c.usable = true
	case csp.Processing, csp.Busy:
		state = Loading
	case csp.PlayoutMismatch: // no position of this playout has been sent yet, or the device has lost the RPL
		state = Loading
		err = c.timeline()
	}
	if state == Ready && c.output {
		state = Playing
	}
	c.update(func(d *Device) {
		d.State = state
		if state == Ready && d.Loaded.IsZero() {
			d.Loaded = time.Now()
		}
	})
	return err
}

func (c *session) timeline() error {
	c.sent, c.sentAt = c.config.Transport.State(), time.Now()
	c.sentRate = c.offered.clock.At(c.sent.Position).Rate
	reply, err := c.ask(csp.Message{
		Type: csp.UpdateTimeline, PlayoutID: uint32(c.offered.id), Position: uint64(c.sent.Position),
		Numerator: uint64(c.sentRate.Num), Denominator: uint64(c.sentRate.Den),
	})
	if err == nil && reply.Status == csp.PlayoutMismatch {
		c.accepted, c.usable = false, false
	}
	return err
}

func (c *session) setOutput(on bool) error {
	request, from, to := csp.Message{Type: csp.SetOutputMode}, Playing, Ready
	if on {
		request.Mode, from, to = 1, Ready, Playing
	}
	_, err := c.ask(request)
	c.output = on
	c.update(func(d *Device) {
		if d.State == from {
			d.State = to
		}
	})
	return err
}

// ask sends a request, and waits for its reply.
func (c *session) ask(request csp.Message) (csp.Message, error) {
	c.lastID = max(1, c.lastID+1)
	request.ID = c.lastID
	_ = c.conn.SetDeadline(time.Now().Add(c.config.Timing.Reply))
	if _, err := c.conn.Write(request.Bytes()); err != nil {
		return csp.Message{}, err
	}
	for range 8 { // a few replies to nothing are passed over
		reply, _, err := csp.Read(c.conn)
		if errors.Is(err, csp.ErrUnknown) {
			err = csp.ErrFraming
		}
		if err != nil {
			return reply, err
		}
		if reply.Type == csp.BadRequest || (reply.Type == request.Type.Reply() && reply.ID == request.ID) {
			c.note(request, reply)
			return reply, nil
		}
	}
	return csp.Message{}, errors.New("its replies do not match the requests")
}

func (c *session) note(request, reply csp.Message) {
	status := reply.Status.String()
	if reply.StatusText != "" {
		status += " (" + printable(reply.StatusText) + ")"
	}
	c.journal.add("Device %d: %s: %s", c.device.Number, describe(request), status)
	if reply.Status == csp.LeaseTimeout {
		c.leased, c.usable = false, false
	}
	c.update(func(d *Device) {
		refuses := reply.Status == csp.RPLError || reply.Status == csp.ResourceError
		if refuses {
			d.Refused, d.State = true, Faulty
		}
		if d.State != Faulty || reply.Status != csp.Success || request.Type == csp.GetStatus {
			d.Status = status
		}
		if c.leased || request.Type == csp.GetNewLease {
			d.LeaseEnds = time.Now().Add(c.config.Timing.Lease)
		}
	})
}

func describe(m csp.Message) string {
	switch m.Type {
	case csp.GetNewLease:
		return fmt.Sprintf("%s of %d s", m.Type, m.Seconds)
	case csp.SetRPLLocation:
		return fmt.Sprintf("%s %s for playout %d", m.Type, m.Text, m.PlayoutID)
	case csp.SetOutputMode:
		if m.Mode == 0 {
			return m.Type.String() + " off"
		}
		return m.Type.String() + " on"
	case csp.UpdateTimeline:
		return fmt.Sprintf("%s to %d at %d/%d", m.Type, m.Position, m.Numerator, m.Denominator)
	}
	return m.Type.String()
}
