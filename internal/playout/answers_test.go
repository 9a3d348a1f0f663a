package playout

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

// answering has a device answer each request by a function, until a condition is met. It gives the kinds that were asked.
func (p peer) answering(status func(kind byte, body []byte) byte, until func(asked []byte) bool) (asked []byte) {
	for len(asked) < 10_000 && !until(asked) {
		kind, body := p.next()
		p.reply(kind, body, status(kind, body))
		asked = append(asked, kind)
	}
	return asked
}

func statusOf(kind, status byte) func(byte, []byte) byte {
	return func(asked byte, _ []byte) byte {
		if asked == kind {
			return status
		}
		return 0
	}
}

func times(kind byte, count int) func([]byte) bool {
	return func(asked []byte) bool { return bytes.Count(asked, []byte{kind}) >= count }
}

func TestAnAnswerIsTakenForNoMoreThanItSays(t *testing.T) {
	const lease, status, locate, output, timeline = 2, 4, 6, 8, 0x0A
	for name, c := range map[string]struct {
		kind, status    byte
		loaded, refused bool
		state           State
	}{
		"still processing": {status, 10, false, false, Loading},
		"a busy output":    {output, 3, true, false, Ready},
		"a bad timeline":   {timeline, 2, true, true, Faulty},
		"a general error":  {status, 6, false, true, Faulty},
		"no location":      {locate, 1, false, true, Faulty},
		"no lease":         {lease, 1, false, true, Faulty},
	} {
		th := newTheatre(t, quick, new(Clock).Now)
		th.transport.Play(1)
		p := th.dial(t)
		asked := p.answering(statusOf(c.kind, c.status), times(c.kind, 3))
		d := th.Devices()[0]
		Same(
			t,
			name,
			[]bool{!d.Loaded.IsZero(), d.Refusal != "", d.Played, slices.Contains(asked, output)},
			c.loaded,
			c.refused,
			false,
			c.kind == output,
		)
		Equal(t, name, d.State, c.state)
		Same(t, d.Account(), []bool{strings.Contains(d.Account(), "loaded"), strings.Contains(d.Account(), "error")}, c.loaded, c.refused)

		th.Load(th.plan)
		p.answering(statusOf(0, 0), func([]byte) bool { return th.Devices()[0].Played })
		OK(p.Close())
	}
}

func TestARefusalIsOfOneShowAndDecryptedTextIsPurged(t *testing.T) {
	th := newTheatre(t, quick, new(Clock).Now)
	secret := *th.plan
	secret.Decrypted = true
	th.Load(&secret)
	p := th.dial(t)
	p.answering(statusOf(4, 9), times(4, 2))
	Contains(t, th.Devices()[0].Account(), "error")
	th.Load(th.plan)
	Equal(t, "of the next show", th.Devices()[0].Account(), "")
	asked := p.answering(statusOf(0, 0), times(6, 1))
	Same(t, "the lease ends before the next show", asked[len(asked)-3:], 0x0C, 2, 6)
	p.answering(statusOf(0, 0), times(4, 2))
	Equal(t, "refusal", th.Devices()[0].Refusal, "")
	OK(p.Close())
}

func TestAnRPLThatIsNamedAgainIsFetchedAgain(t *testing.T) {
	var fetches atomic.Int32
	c := newCinema(t, func(rpl, _ string) string {
		if fetches.Add(1) == 1 {
			return "not yet"
		}
		return strings.Replace(rpl, `PlayoutID="7"`, "", 1)
	})
	Same(t, "outcomes", []string{c.load(), c.load(), c.load()}, "08", "00", "00")
	Equal(t, "fetches", fetches.Load(), 3)
	c.ask(0x0A, timelineAt(7, 130))
	for _, other := range []string{"00000008/a", "00000008/b", "00000009/c"} {
		c.ask(6, other[:8]+hex.EncodeToString([]byte(c.web+other[8:])))
	}
	Eventually(t, "the last", func() bool { return c.State().Latest.ID == 9 })
	Same(t, "the show that plays, and the last good one", []uint32{c.State().Playing.ID, c.State().Good.ID}, 7, 7)
}

func TestWhatServersSentDoesNotPileUp(t *testing.T) {
	root, now := t.TempDir(), time.Now()
	made := func(age time.Duration) string { return Write(ReceivedDir(root, now.Add(-age)), "rpl.xml", "") }
	for n := range 25 {
		made(time.Duration(n) * time.Minute)
	}
	old, inUse := made(keptFor+time.Hour), made(keptFor+2*time.Hour)
	worked := Write(ReceivedDir(root, now.Add(-2*keptFor)), ShowName, "{}")
	Prune(root, now, inUse)
	Same(t, "gone", []bool{disk.Absent(old), disk.Absent(inUse), disk.Absent(worked)}, true, false, false)
	Equal(t, "folders", len(disk.Names(root)), mostKept+2)
}
