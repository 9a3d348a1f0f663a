package playout

import (
	"fmt"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/playout/csp"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// serving gives the address of some files. /hops/N redirects N times.
func serving(t *testing.T, files map[string]string) string {
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		hops, _ := strconv.Atoi(strings.TrimPrefix(r.URL.Path, "/hops/"))
		text, found := files[r.URL.Path]
		switch {
		case hops > 0:
			http.Redirect(w, r, fmt.Sprint("/hops/", hops-1), http.StatusFound)
		case found:
			_, _ = io.WriteString(w, text)
		default:
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(web.Close)
	return web.URL
}

// showFiles is an RPL for any playout, with one text.
func showFiles(text string) map[string]string {
	rpl := strings.Replace(fmt.Sprintf(servedRPL, sample.ID("text"), "cc/en.xml"), `PlayoutID="7"`, "", 1)
	return map[string]string{"/rpl": rpl, "/cc/en.xml": text, "/rubbish": "rubbish"}
}

const interopText = `<DCSubtitle Version="1.0"><SubtitleID>11111111-2222-3333-4444-555555555555</SubtitleID>
<MovieTitle>Film</MovieTitle><ReelNumber>1</ReelNumber><Language>en</Language><LoadFont Id="a" URI="fonts\a.ttf"/></DCSubtitle>`

func deliveryAt(t *testing.T, location string) *Delivery {
	return newFetcher([]string{"127.0.0.1"}).delivery(t.Context(), 7, location)
}

func TestAFetchFollowsFiveRedirectsAndKeepsToItsRoom(t *testing.T) {
	web := serving(t, map[string]string{"/hops/0": "1234"})
	f := newFetcher([]string{"127.0.0.1"})
	defer f.client.CloseIdleConnections()
	f.total = mostTotalBytes - 7
	fetch := func(ref string) error {
		_, _, err := f.get(t.Context(), Must(url.Parse(web)), ref)
		return err
	}
	Fails(t, fetch("/hops/6"), "redirects too often")
	Equal(t, "five redirects", fetch("/hops/5"), nil)
	Fails(t, fetch("/hops/0"), "over the limit")
	Fails(t, fetch(strings.Replace(web, "http", "ftp", 1)), "not an HTTP address")
}

func TestTheFontOfAnInteropTextIsFetchedBesideItAndMayBeAbsent(t *testing.T) {
	files := showFiles(interopText)
	d := deliveryAt(t, serving(t, files)+"/rpl")
	Equal(t, "status", d.Status, csp.Success)
	Same(t, "unfetched", d.Unfetched, "fonts/a.ttf: the server answered 404 Not Found")
	files = showFiles(interopText)
	files["/cc/fonts/a.ttf"] = "font"
	d = deliveryAt(t, serving(t, files)+"/rpl")
	Equal(t, "the font", string(d.files[1].data), "font")
}

func TestAFileThatIsNoTextOrIsAbsentIsAResourceError(t *testing.T) {
	absent := showFiles("")
	delete(absent, "/cc/en.xml")
	for want, files := range map[string]map[string]string{
		"cc/en.xml is not timed text: ":                      showFiles("rubbish"),
		"cc/en.xml was not fetched: the server answered 404": absent,
	} {
		d := deliveryAt(t, serving(t, files)+"/rpl")
		Equal(t, "status", d.Status, csp.ResourceError)
		Contains(t, d.Problem, want)
	}
}

func TestOnlyAPlainURLIsSavedUnderItsOwnName(t *testing.T) {
	for path, want := range map[string]bool{
		"/cc/en (1).xml": true, "/a?b": false, "/a/../b": false, "/a/CON": false, "/a.": false, "/a:b": false,
		"/" + strings.Repeat("a", 200): true, "/" + strings.Repeat("a", 201): false,
		strings.Repeat("/a", 15): true, strings.Repeat("/a", 16): false,
	} {
		host, _, plain := mirrorPath(Must(url.Parse("http://127.0.0.1:80" + path)))
		Equal(t, "host", host, "127.0.0.1_80")
		Equal(t, path, plain, want)
	}
}

func TestEachSavedFileHasAMappingThatLeadsToIt(t *testing.T) {
	root := t.TempDir()
	const server = "http://127.0.0.1/"
	for i, want := range []struct{ written, prefix, dir string }{
		{server + "cc/a.xml", server, "127.0.0.1"},
		{"cc/b.xml", "cc/b.xml", "127.0.0.1/cc/b.xml"},
		{server + "get?c", server + "get?c", "file-3"},
		{server + "cc/a.xml/d", server + "cc/a.xml/d", "file-4"}, // a file is in the way
	} {
		file := fetched{written: want.written, url: Must(Must(url.Parse(server)).Parse(want.written))}
		Equal(t, "mapping", Must(saveFile(root, i, file)), model.Mapping{Prefix: want.prefix, Dir: filepath.Join(root, want.dir)})
	}
	Equal(t, "a name that is taken", unused(root, "file-3"), filepath.Join(root, "file-3-2"))
}

// leasedClient is a device without a connection, which has a lease of a minute.
func leasedClient(clock *Clock, hosts ...string) *Client {
	c := &Client{config: ClientConfig{Now: clock.Now}, hosts: hosts, rate: model.DefaultRate}
	c.answer(csp.Message{Type: csp.GetNewLease, Seconds: 60})
	return c
}

func (c *Client) locate(id uint32, url string) csp.Status {
	status := c.answer(csp.Message{Type: csp.SetRPLLocation, PlayoutID: id, Text: url}).Status
	c.loaders.Wait()
	return status
}

func (c *Client) seek(id uint32) csp.Status {
	return c.answer(csp.Message{Type: csp.UpdateTimeline, PlayoutID: id, Numerator: 24, Denominator: 1}).Status
}

func TestADeviceKeepsTwoRPLsAndNeverDropsTheOneThatPlays(t *testing.T) {
	rpl := serving(t, showFiles(interopText)) + "/rpl"
	for playing, want := range map[uint32][]csp.Status{
		1: {csp.Success, csp.PlayoutMismatch, csp.Success},
		2: {csp.PlayoutMismatch, csp.Success, csp.Success},
	} {
		c := leasedClient(new(Clock), "127.0.0.1")
		c.locate(1, rpl)
		c.locate(2, rpl)
		c.locate(2, rpl+"?again")
		c.seek(playing)
		c.answer(csp.Message{Type: csp.SetOutputMode, Mode: 1})
		c.locate(3, rpl)
		Same(t, fmt.Sprint("while ", playing, " plays"), []csp.Status{c.seek(1), c.seek(2), c.seek(3)}, want...)
	}
}

func TestALocationMayBeRepeatedUntilItsOutcomeIsTold(t *testing.T) {
	web := serving(t, showFiles(interopText))
	c := leasedClient(new(Clock), "127.0.0.1")
	Same(t, "answers", []csp.Status{c.locate(1, web+"/rubbish"), c.locate(1, web+"/rpl"), c.locate(1, web+"/rpl"), c.locate(1, web+"/rpl")},
		csp.Processing, csp.Processing, csp.Success, csp.Processing)
}

func TestTheLastGoodDeliveryIsTheBestThatHasCome(t *testing.T) {
	web := serving(t, showFiles(interopText))
	c := leasedClient(new(Clock), "127.0.0.1")
	var good []uint32
	for i, path := range []string{"/absent", "/rubbish", "/rubbish", "/absent", "/rpl", "/rubbish", "/rpl"} {
		c.locate(uint32(i+1), web+path)
		if d := c.State().Good; d != nil {
			good = append(good, d.ID)
		}
	}
	Same(t, "playouts", good, 2, 3, 3, 5, 5, 7)
}

func TestAllowingAHostFetchesTheLatestRPLAgain(t *testing.T) {
	rpl := serving(t, showFiles(interopText)) + "/rpl"
	c := leasedClient(new(Clock), "127.0.0.2")
	c.locate(1, rpl)
	Same(t, "hosts that were refused", c.State().Latest.OtherHosts, "127.0.0.1")
	c.Allow("127.0.0.1")
	c.loaders.Wait()
	Equal(t, "status", c.seek(1), csp.Success)
}

func TestADeviceShowsNothingWithoutAShowAndSaysWhenItsServerHasGone(t *testing.T) {
	c := newCinema(t, func(rpl, _ string) string { return rpl })
	c.ask(2, "0000003c")
	c.ask(8, "01")
	Same(t, "cues", c.State().Cues())
	OK(c.peer.Close())
	<-c.ended
	Fails(t, c.State().Failure, "the server closed the connection")
}

func TestARateMustBePositive(t *testing.T) {
	c := leasedClient(new(Clock))
	for _, rate := range [][2]uint64{{0, 1}, {24, 0}, {math.MaxInt64 + 1, 1}} {
		Equal(
			t,
			fmt.Sprint(rate),
			c.answer(csp.Message{Type: csp.UpdateTimeline, Numerator: rate[0], Denominator: rate[1]}).Status,
			csp.Invalid,
		)
	}
	Equal(t, "status with nothing loaded", c.answer(csp.Message{Type: csp.GetStatus}).Status, csp.Success)
}

func TestALeaseLastsItsTimeAndLapsesOnce(t *testing.T) {
	clock := new(Clock)
	c := leasedClient(clock)
	clock.Advance(time.Minute)
	Same(t, "connected and leased", []bool{c.State().Connected, c.State().Leased}, true, true)
	clock.Advance(time.Second)
	Same(t, "leased", []bool{c.State().Leased, c.State().Leased}, false, false)
	Same(t, "events", c.answer(csp.Message{Type: csp.GetLogEventList, Until: math.MaxInt64}).Events, 1)
	Equal(t, "event 0", c.answer(csp.Message{Type: csp.GetLogEvent}).Status, csp.Failed)
}
