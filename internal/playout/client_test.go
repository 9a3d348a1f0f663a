package playout

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// cinema is a server that a test scripts in raw bytes, with a web server of some files.
type cinema struct {
	peer
	*Client
	clock Clock
	web   string
	asked atomic.Int64 // requests under another name than 127.0.0.1
}

const servedRPL = `<ResourcePresentationList xmlns="http://www.smpte-ra.org/schemas/430-11/2010/RPL" PlayoutID="7">
<ReelResources ReelID="urn:uuid:11111111-2222-3333-4444-555555555555" EditRate="24 1" TimelineOffset="0">
<ReelResource Id="%s" ResourceType="ClosedCaption" Language="en" IntrinsicDuration="480"><ResourceFile>%s</ResourceFile></ReelResource>
</ReelResources></ResourcePresentationList>`

func newCinema(t *testing.T, change func(rpl, web string) string) *cinema {
	c := &cinema{}
	film, id := Film("Film", 480), sample.ID("text")
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.Host, "127.0.0.1") {
			c.asked.Add(1)
		}
		switch r.URL.Path {
		case "/rpl":
			_, _ = io.WriteString(w, change(fmt.Sprintf(servedRPL, id, "http://"+r.Host+"/cc/en.xml"), r.Host))
		case "/cc/en.xml", "/get":
			_, _ = io.WriteString(w, film.Text(id, film.Reels[0].Tracks[0]))
		case "/away":
			http.Redirect(w, r, "http://"+strings.Replace(r.Host, "127.0.0.1", "localhost", 1)+"/get", http.StatusFound)
		default:
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(web.Close)
	l := Must(net.Listen("tcp", "127.0.0.1:0"))
	defer func() { _ = l.Close() }()
	c.web, c.Client = web.URL, Must(Connect(t.Context(), ClientConfig{Address: l.Addr().String(), Name: "Test", Now: c.clock.Now}))
	t.Cleanup(c.Close)
	c.peer = peer{Must(l.Accept()), t}
	return c
}

// ask gives the reply's fields after its id, in hexadecimal.
func (c *cinema) ask(kind byte, fields string) string {
	c.t.Helper()
	Must(c.Write(raw(kind, unhex("00000009"+fields))))
	got, body := c.next()
	Same(c.t, "kind and id", append([]byte{got}, body[:4]...), kind+1, 0, 0, 0, 9)
	return hex.EncodeToString(body[4:])
}

// load gives the status in which the loading ends.
func (c *cinema) load() (status string) {
	c.ask(2, "0000003c")
	Equal(c.t, "the first answer", c.ask(6, "00000007"+hex.EncodeToString([]byte(c.web+"/rpl")))[:2], "0a")
	Eventually(c.t, "the loading", func() bool { status = c.ask(4, "")[:2]; return status != "0a" })
	return status
}

func timelineAt(playout, position int) string {
	return fmt.Sprintf("%08x %016x %016x %016x 00000000", playout, position, 24, 1)
}

func TestTheDeviceAnswersAllNineRequests(t *testing.T) {
	c := newCinema(t, func(rpl, _ string) string { return rpl })
	const fine = "0083000000"
	Equal(t, "Announce", c.ask(0, "0000000000000000 53")[16:], "8300000454657374"+fine)
	Equal(t, "before a lease", c.ask(4, "")[:2], "04")
	Equal(t, "loaded", c.load(), "00")
	Equal(t, "another playout", c.ask(0x0A, timelineAt(8, 0))[:2], "05")
	Equal(t, "Update Timeline", c.ask(0x0A, timelineAt(7, 96)), fine)
	c.clock.Advance(5 * time.Second)
	Equal(t, "position while output is off", c.State().Position, 96)
	Equal(t, "a mode that is none", c.ask(8, "02")[:2], "02")
	Equal(t, "Set Output Mode", c.ask(8, "01"), fine)
	c.clock.Advance(time.Second)
	Equal(t, "cue", c.State().Cues()[0].Cue.Label(), "Good morning.")
	Equal(t, "Get Log Event List", c.ask(0x10, "0000000000000000 7fffffffffffffff"), "000000018300000400000001"+fine)
	Equal(t, "an empty window", c.ask(0x10, "0000000000000000 0000000000000001"), "0000000083000004"+fine)
	Contains(t, string(unhex(c.ask(0x12, "00000001"))), "Playout 7: loaded")
	Equal(t, "an unknown event", c.ask(0x12, "00000063")[:10], "8300000001")

	unknown := raw(0x7E, unhex("0000000a"))
	Must(c.Write(unknown))
	kind, body := c.next()
	Same(t, "Bad Request", append([]byte{kind}, body[4:29]...), slices.Concat([]byte{1}, unknown, []byte{2})...)

	c.clock.Advance(61 * time.Second)
	Same(t, "after the lease has lapsed", []bool{c.State().Output, c.State().Playing != nil}, false, false)
	Equal(t, "status", c.ask(4, "")[:2], "04")
	c.load()
	Equal(t, "Terminate Lease", c.ask(0x0C, ""), fine)
	Same(t, "kept for saving only", []bool{c.State().Latest != nil, c.State().Leased}, true, false)
}

func TestABrokenDeliveryGetsItsStatusAndStillSaves(t *testing.T) {
	for _, c := range []struct{ from, to, status, finding string }{
		{"", "", "00", ""},
		{"/cc/en.xml", "/get?id=../../1", "00", ""},
		{"http://HOST/cc", "cc", "00", ""},
		{`"7"`, `"8"`, "08", ""},
		{`"24 1"`, `"fast"`, "08", "invalid-edit-rate"},
		{"en.xml", "absent.xml", "09", "unchecked-file"},
		{"/cc/en.xml", "/away", "09", "unchecked-file"},
		{"127.0.0.1", "localhost", "09", "unchecked-file"},
	} {
		server := newCinema(t, func(rpl, web string) string {
			return strings.Replace(rpl, strings.Replace(c.from, "HOST", web, 1), c.to, 1)
		})
		Equal(t, c.to, server.load(), c.status)
		Equal(t, "requests to a host that was not named", server.asked.Load(), 0)
		dir := t.TempDir()
		Must(server.State().Latest.Save(dir))
		_, served := get("GET", server.web+"/rpl")
		Equal(t, "rpl.xml", Read(filepath.Join(dir, "rpl.xml")), served)
		var library rplio.Library
		show := Must(library.Open(filepath.Join(dir, ShowName))).Show
		codes := ""
		for _, f := range check.Run(show, library.Gather(t.Context(), show, check.Options{})) {
			codes += string(f.Code)
		}
		Equal(t, c.to+": findings of the saved show", codes, c.finding)
	}
}

func TestSavingKeepsAReviewThatIsThere(t *testing.T) {
	dir := t.TempDir()
	var rpl bytes.Buffer
	OK(rplio.WriteRPL(&rpl, LargeShow(1), dir))
	d := &Delivery{RPL: rpl.Bytes(), Document: Must(rplio.ParseRPL(rpl.Bytes(), "rpl"))}
	Same(t, "folders", []string{Must(d.Save(dir)), Must(d.Save(dir))}, dir, dir)
	path := filepath.Join(dir, ShowName)
	OK(rplio.SaveShow(path, Must(model.AddNote(0, model.Note{Grade: model.GradeInfo, Text: "mine"}).Apply(d.Document.Show))))
	Equal(t, "folder", Must(d.Save(dir)), filepath.Join(dir, "received"))
	Contains(t, Read(path), "mine")
}
