package playout

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"net"
	"net/http"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/media/transport"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// theatre is a server with a show of 20 s at 24 fps, and then 100 s at 48.
type theatre struct {
	*Server
	transport *transport.Transport
	plan      *deliverable.Plan
}

var quick = Timing{Reply: 20 * time.Second, Beat: 10 * time.Millisecond, Lease: time.Minute}

func newTheatre(t testing.TB, timing Timing, now func() time.Time) *theatre {
	var library rplio.Library
	fast := Film("Fast", 4800)
	fast.Rate = model.Rate{Num: 48, Den: 1}
	dir := t.TempDir()
	show := Must(library.Join(Must(library.Open(Put(dir, Film("Slow", 480)))), Must(library.Open(Put(dir, fast))))).Show
	th := &theatre{transport: transport.New(now), plan: Must(library.Deliverable(t.Context(), rplio.BundleName, show, keys.KeepSecret))}
	th.transport.SetShow(show.Layout())
	th.Server = Must(Listen(Config{Listen: "127.0.0.1:0", Transport: th.transport, Timing: timing}))
	t.Cleanup(th.Close)
	th.Load(th.plan)
	return th
}

func (th *theatre) await(t testing.TB, number int, state State) (found Device) {
	t.Helper()
	Eventually(t, string(state), func() bool {
		return slices.ContainsFunc(th.Devices(), func(d Device) bool { found = d; return d.Number == number && d.State == state })
	})
	return found
}

// peer speaks in raw bytes, without package csp.
type peer struct {
	net.Conn
	t testing.TB
}

func unhex(text string) []byte { return Must(hex.DecodeString(strings.ReplaceAll(text, " ", ""))) }

func raw(kind byte, body []byte) []byte {
	return slices.Concat(unhex("060e2b34 02050101 02070202"), []byte{kind, 0, 0, 0, 0x83, 0, byte(len(body) >> 8), byte(len(body))}, body)
}

func (p peer) next() (kind byte, body []byte) {
	p.t.Helper()
	OK(p.SetDeadline(time.Now().Add(time.Minute)))
	head := make([]byte, 20)
	Must(io.ReadFull(p, head))
	body = make([]byte, int(head[18])<<8|int(head[19]))
	Must(io.ReadFull(p, body))
	return head[12], body
}

// reply sends an answer in two pieces.
func (p peer) reply(kind byte, request []byte, status byte) {
	body := slices.Clone(request[:4])
	if kind == 0 {
		body = append(body, unhex("0000000000000000 83000003 526177")...) // "Raw"
	}
	data := raw(kind+1, append(body, status, 0x83, 0, 0, 0))
	Must(p.Write(data[:9]))
	Must(p.Write(data[9:]))
}

// expect answers one request, which must be of a kind.
func (p peer) expect(kind, status byte) []byte {
	p.t.Helper()
	got, body := p.next()
	Equal(p.t, "request", got, kind)
	p.reply(got, body, status)
	return body[4:]
}

// until answers requests with success as far as one of a kind. It gives that one unanswered, and the one before it.
func (p peer) until(kind byte) (body []byte, before byte) {
	p.t.Helper()
	for range 100_000 {
		got, body := p.next()
		if got == kind {
			return body, before
		}
		p.reply(got, body, 0)
		before = got
	}
	p.t.Fatalf("no request %02x came", kind)
	return nil, 0
}

func (th *theatre) dial(t testing.TB) peer {
	p := peer{Must(net.Dial("tcp", th.Address())), t}
	t.Cleanup(func() { _ = p.Close() })
	return p
}

func get(method, url string) (int, string) {
	transport := &http.Transport{DisableKeepAlives: true}
	response := Must(transport.RoundTrip(Must(http.NewRequest(method, url, nil))))
	defer func() { _ = response.Body.Close() }()
	return response.StatusCode, string(Must(io.ReadAll(response.Body)))
}

func TestADeviceWithEveryQuirk(t *testing.T) {
	Slow(t, "it waits for forty of the server's polls")
	th := newTheatre(t, quick, new(Clock).Now)
	p := th.dial(t)
	Contains(t, string(p.expect(0, 0)), "RPL Editor")
	Equal(t, "lease", string(p.expect(2, 0)), "\x00\x00\x00\x3c")
	p.expect(6, 3) // busy
	location := p.expect(6, 10)
	for range 40 { // as many polls as 20 s of loading takes
		p.expect(4, 10)
	}
	th.await(t, 1, Loading)
	_, rpl := get("GET", string(location[4:]))
	Contains(t, rpl, fmt.Sprintf(`PlayoutID="%d"`, binary.BigEndian.Uint32(location)), ">http://"+th.FilesAddress()+"/")
	Must(p.Write(raw(5, unhex("0000ffff 00 83000000")))) // a late reply to nothing
	p.expect(4, 0)
	d := th.await(t, 1, Ready)
	Same(t, "name and fetches", append([]string{d.Name, strconv.Itoa(len(d.Unfetched))}, d.Fetched...), "Raw", "4", "rpl.xml")

	th.transport.Seek(500)
	th.transport.Play(1)
	body, before := p.until(8)
	Same(t, "output on, after the position", []byte{body[4], before}, 1, 0x0A)
	p.reply(8, body, 0)
	body, _ = p.until(0x0A)
	Equal(t, "position and rate", hex.EncodeToString(body[8:]), "00000000000001f4"+"0000000000000030"+"0000000000000001"+"00000000")

	p.reply(0x0A, body, 4) // its lease has lapsed
	p.expect(2, 0)
	p.expect(0x0A, 5) // mid-show the position comes first, and 5 is no fault then
	Equal(t, "the same playout", string(p.expect(6, 0)), string(location))

	th.Load(th.plan)
	body, _ = p.until(6)
	Equal(t, "a new ID after an edit", string(body[4:8]) == string(location[:4]), false)
	p.reply(6, body, 0)
	p.expect(4, 0)
	closed := make(chan bool)
	go func() { th.Close(); close(closed) }()
	_, before = p.until(0x0C) // which is never answered
	Equal(t, "output off comes first", before, 8)
	<-closed
}

func TestBadDevicesDisturbNoOther(t *testing.T) {
	timing := quick
	timing.Reply = 2 * time.Second
	th := newTheatre(t, timing, new(Clock).Now)
	th.dial(t).next()
	Must(th.dial(t).Write(bytes.Repeat([]byte("rubbish "), 9)))
	Contains(t, th.await(t, 2, Gone).Status, "not a message")
	refusing := th.dial(t)
	body, _ := refusing.until(6)
	refusing.reply(6, body, 8)
	Equal(t, "refused", th.await(t, 3, Faulty).Refusal != "", true)
	client := Must(Connect(t.Context(), ClientConfig{Address: th.Address(), Name: "Good", Now: new(Clock).Now}))
	defer client.Close()
	th.transport.Seek(130)
	th.transport.Play(1)
	Eventually(t, "two cues", func() bool { return len(client.State().Cues()) == 2 })
	Contains(t, th.await(t, 1, Gone).Status, "stopped answering")
	th.transport.Seek(480 + 250)
	Eventually(t, "a seek", func() bool {
		cues := client.State().Cues()
		return len(cues) == 1 && cues[0].Cue.Label() == "Two / lines"
	})
	th.transport.Play(0)
	Eventually(t, "a pause", func() bool { return !client.State().Output })
	Same(t, "not fetched", th.await(t, 4, Ready).Unfetched)
}

func TestOnlyTheShowsOwnFilesAreServed(t *testing.T) {
	th := newTheatre(t, quick, time.Now)
	base := "http://" + th.FilesAddress()
	home := base + th.offer.Load().folderFor(1)
	code, text := get("GET", home+th.plan.Files[0].Name)
	Same(t, "a text", []bool{code == 200, strings.Contains(text, "Good morning")}, true, true)
	onDisk := "/" + strings.TrimPrefix(filepath.ToSlash(th.plan.Files[0].From.Path), "/")
	for _, url := range []string{
		base + "/", home, home + "reel01-ClosedCaption-en/", home + "../1/rpl.xml", home + "%2e%2e/cpl.xml", base + "/1/1/rpl.xml",
		base + onDisk,
	} {
		code, _ = get("GET", url)
		Equal(t, url, code, 404)
	}
	code, _ = get("PUT", home+"rpl.xml")
	Equal(t, "PUT", code, 405)
	th.Load(nil)
	code, _ = get("GET", home+"rpl.xml")
	Equal(t, "after the show is withdrawn", code, 404)
	_, err := Listen(Config{Listen: th.Address()})
	Fails(t, err, th.Address(), "already in use")
}

func BenchmarkHundredDevices(b *testing.B) {
	th := newTheatre(b, Timing{}, time.Now)
	var clients []*Client
	for n := range 100 {
		clients = append(clients, Must(Connect(b.Context(), ClientConfig{Address: th.Address()})))
		defer clients[n].Close()
	}
	th.await(b, 100, Ready)
	th.transport.Play(1)
	var worst model.Units
	for b.Loop() {
		for _, at := range []model.Position{440, 3000, 100} { // the first crosses the change of rate
			th.transport.Seek(at)
			time.Sleep(100 * time.Millisecond)
			for range 300 {
				time.Sleep(10 * time.Millisecond)
				for _, c := range clients {
					before, got, after := th.transport.State().Position, c.State().Position, th.transport.State().Position
					worst = max(worst, before.Since(got), got.Since(after))
				}
			}
		}
	}
	b.ReportMetric(float64(worst), "worst-units")
}

func BenchmarkThousandConnections(b *testing.B) {
	th := newTheatre(b, quick, time.Now)
	round := func() (heap, goroutines float64) {
		for range 1000 {
			c := Must(Connect(b.Context(), ClientConfig{Address: th.Address()}))
			Eventually(b, "the show", func() bool { return c.State().Latest != nil })
			c.Close()
		}
		time.Sleep(time.Second)
		th.journal.mu.Lock()
		th.journal.kept = nil // it has its own bound
		th.journal.mu.Unlock()
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc), float64(runtime.NumGoroutine())
	}
	heap, goroutines := round()
	for b.Loop() {
		heapAfter, goroutinesAfter := round()
		b.ReportMetric(heapAfter-heap, "heap-growth-B")
		b.ReportMetric(goroutinesAfter-goroutines, "goroutine-growth")
	}
}
