package playout

import (
	"bytes"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/media/transport"
	"rpleditor/internal/playout/csp"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// beat is so long that time passes only where a test puts the last event further back.
const beat = time.Hour

// scripted is a session with a device that answers at once, without a socket.
type scripted struct {
	*session
	wire *wire
}

type wire struct {
	net.Conn
	answers map[csp.Type]csp.Status
	asked   []string
	replies bytes.Buffer
}

func (w *wire) SetDeadline(time.Time) error { return nil }
func (w *wire) Close() error                { return nil }
func (w *wire) Read(b []byte) (int, error)  { return w.replies.Read(b) }

func (w *wire) Write(b []byte) (int, error) {
	m, _, err := csp.Read(bytes.NewReader(b))
	words, _, _ := strings.Cut(describe(m), " http")
	w.asked = append(w.asked, words)
	w.replies.Write(csp.Message{Type: m.Type.Reply(), ID: m.ID, Status: w.answers[m.Type]}.Bytes())
	return len(b), err
}

type unopened struct{ net.Listener }

func (unopened) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)} }

// newScripted has a device that is ready for the show, and has just been told that the playhead is at its start.
func newScripted(t *testing.T, speed int) scripted {
	layout := (&model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{model.NewReel(model.DefaultRate, 480)})}}).Layout()
	tr := transport.New(new(Clock).Now)
	tr.SetShow(layout)
	tr.Play(speed)
	s := &Server{config: Config{Transport: tr, Timing: Timing{Beat: beat, Lease: time.Minute}}, files: unopened{}, closing: t.Context()}
	o, w := &offer{id: 7, clock: layout.Clock}, &wire{answers: map[csp.Type]csp.Status{}}
	s.offer.Store(o)
	return scripted{wire: w, session: &session{
		Server: s, conn: w, device: &Device{State: Ready, offer: o}, leased: true, offered: o, accepted: true, usable: true,
		output: speed != 0, sent: tr.State(), sentRate: model.DefaultRate, sentAt: time.Now(), polledAt: time.Now(),
	}}
}

// stepped gives the requests of one step.
func (s scripted) stepped(ticked bool) string {
	s.wire.asked = nil
	OK(s.step(s.config.Transport.State(), ticked))
	return strings.Join(s.wire.asked, "; ")
}

func ago(beats float64) time.Time { return time.Now().Add(-time.Duration(beats * float64(beat))) }

const atStart = "Update Timeline to 0 at 24/1"

func TestThePositionIsSentAtEachBeatOnTheStartOfAnEditUnit(t *testing.T) {
	for _, c := range []struct {
		speed  int
		beats  float64
		ticked bool
		want   string
	}{
		{speed: 0, beats: 0.9},
		{speed: 0, beats: 1.1, want: atStart},
		{speed: 1, beats: 0.9, ticked: true},
		{speed: 1, beats: 1.1, ticked: true, want: atStart},
		{speed: 1, beats: 1.4},
		{speed: 1, beats: 1.6, want: atStart},
		{speed: 2, beats: 0.1, want: atStart},
	} {
		s := newScripted(t, c.speed)
		s.sentAt = ago(c.beats)
		Equal(t, fmt.Sprintf("%+v", c), s.stepped(c.ticked), c.want)
	}
}

func TestEachStepMakesTheOneMoveThatIsDue(t *testing.T) {
	for name, c := range map[string]struct {
		change func(scripted)
		want   string
	}{
		"no lease, just asked":   {func(s scripted) { s.leased = false }, ""},
		"no lease":               {func(s scripted) { s.leased, s.polledAt = false, ago(1) }, "Get New Lease of 60 s"},
		"not accepted, just now": {func(s scripted) { s.accepted, s.usable = false, false }, ""},
		"not accepted":           {func(s scripted) { s.accepted, s.polledAt = false, ago(1) }, "Set RPL Location; Get Status"},
		"loading":                {func(s scripted) { s.usable, s.polledAt = false, ago(1) }, "Get Status"},
		"ready for three beats":  {func(s scripted) { s.polledAt = ago(3) }, ""},
		"ready for four":         {func(s scripted) { s.polledAt = ago(4) }, "Get Status"},
		"a seek":                 {func(s scripted) { s.config.Transport.Seek(9) }, "Update Timeline to 9 at 24/1"},
		"another rate":           {func(s scripted) { s.sentRate.Num = 25 }, atStart},
		"a start":                {func(s scripted) { s.config.Transport.Play(1) }, atStart + "; Set Output Mode on"},
		"a stop":                 {func(s scripted) { s.output, s.sent.Run = true, 0 }, "Set Output Mode off; " + atStart},
		"a new show":             {func(s scripted) { s.offered = nil }, "Set RPL Location; Get Status"},
		"no show":                {func(s scripted) { s.offer.Store(nil) }, ""},
	} {
		s := newScripted(t, 0)
		c.change(s)
		Equal(t, name, s.stepped(false), c.want)
	}
}

func TestOutputStartsOnlyFromAPositionThatWasTaken(t *testing.T) {
	for status, want := range map[csp.Status]bool{
		csp.Success: true, csp.RecoverableError: true, csp.ResourceError: true,
		csp.Busy: false, csp.Invalid: false, csp.PlayoutMismatch: false,
	} {
		s := newScripted(t, 1)
		s.output, s.wire.answers[csp.UpdateTimeline] = false, status
		s.stepped(false)
		Equal(t, status.String(), s.output, want)
		Equal(t, status.String()+": played", s.device.Played, want)
	}
}

func TestADevicesStateFollowsItsStatus(t *testing.T) {
	for _, c := range []struct {
		status        csp.Status
		speed         int
		want          State
		loaded, stuck bool
	}{
		{status: csp.Success, want: Ready, loaded: true},
		{status: csp.Success, speed: 1, want: Playing, loaded: true},
		{status: csp.Processing, speed: 1, want: Loading},
		{status: csp.ResourceError, want: Faulty},
		{status: csp.RPLError, want: Faulty, stuck: true},
	} {
		s := newScripted(t, c.speed)
		s.usable, s.wire.answers[csp.GetStatus] = false, c.status
		OK(s.poll())
		Equal(t, c.status.String(), s.device.State, c.want)
		Same(t, c.status.String(), []bool{!s.device.Loaded.IsZero(), s.device.Stuck}, c.loaded, c.stuck)
	}
}

func TestADeviceThatRefusedIsFaultyUntilItsOutputComesOn(t *testing.T) {
	s := newScripted(t, 0)
	s.wire.answers[csp.SetOutputMode] = csp.GeneralError
	OK(s.setOutput(true))
	Equal(t, "refusal", s.device.Refusal, "Set Output Mode was refused: a general error")
	OK(s.timeline())
	Equal(t, "status after another request", s.device.Status, "a general error")
	OK(s.poll())
	Equal(t, "status after Get Status", s.device.Status, "all is well")
	Equal(t, "state after that", s.device.State, Faulty)
	clear(s.wire.answers)
	OK(s.setOutput(false))
	Same(t, "faulty, stuck and played", []bool{s.device.State == Faulty, s.device.Stuck, s.device.Played}, true, true, false)
	OK(s.setOutput(true))
	Same(t, "playing, stuck and played", []bool{s.device.State == Playing, s.device.Stuck, s.device.Played}, true, false, true)
	OK(s.setOutput(false))
	Same(t, "ready and played", []bool{s.device.State == Ready, s.device.Played}, true, true)
}

func TestARefusalOfTheGreetingOrTheFarewellIsNoFault(t *testing.T) {
	for _, kind := range []csp.Type{csp.Announce, csp.TerminateLease} {
		s := newScripted(t, 0)
		s.note(csp.Message{Type: kind}, csp.Message{Status: csp.Failed, StatusText: "no"})
		Same(t, kind.String(), []string{s.device.Refusal, s.device.Status}, "", "the request failed (no)")
	}
}

func TestALeaseRunsFromEachAnswerUntilItLapses(t *testing.T) {
	for _, c := range []struct {
		leased  bool
		kind    csp.Type
		status  csp.Status
		renewed bool
	}{
		{kind: csp.Announce},
		{kind: csp.GetNewLease, status: csp.Busy},
		{kind: csp.GetNewLease, renewed: true},
		{leased: true, kind: csp.GetStatus, renewed: true},
		{leased: true, kind: csp.GetStatus, status: csp.LeaseTimeout},
	} {
		s := newScripted(t, 0)
		s.leased = c.leased
		s.note(csp.Message{Type: c.kind}, csp.Message{Status: c.status})
		Equal(t, fmt.Sprintf("%+v", c), !s.device.LeaseEnds.IsZero(), c.renewed)
	}
}

func TestALocationThatIsNotTakenDoesNotStartTheLoading(t *testing.T) {
	for status, want := range map[csp.Status]State{csp.Processing: Loading, csp.LeaseTimeout: Ready, csp.RPLError: Faulty} {
		s := newScripted(t, 0)
		s.wire.answers[csp.SetRPLLocation] = status
		OK(s.locate())
		Equal(t, status.String(), s.device.State, want)
	}
	s := newScripted(t, 0)
	s.wire.answers[csp.GetStatus] = csp.LeaseTimeout
	OK(s.poll())
	Equal(t, "after a poll that finds the lease lapsed", s.device.State, Ready)
}

func TestAReplyToAnotherRequestIsPassedOver(t *testing.T) {
	s := newScripted(t, 0)
	s.lastID = 4
	s.wire.replies.Write(csp.Message{Type: csp.GetStatus.Reply(), ID: 4, Status: csp.Failed}.Bytes())
	s.wire.replies.Write(csp.Message{Type: csp.Announce.Reply(), ID: 5, Status: csp.Failed}.Bytes())
	reply := Must(s.ask(csp.Message{Type: csp.GetStatus}))
	Same(t, "id and status", []int{int(reply.ID), int(reply.Status)}, 5, int(csp.Success))
	s.wire.replies.Write(csp.Message{Type: csp.BadRequest, Status: csp.Invalid}.Bytes())
	Equal(t, "a Bad Request answers any", Must(s.ask(csp.Message{Type: csp.GetStatus})).Status, csp.Invalid)
}

func TestAShowThatStandsWakesTheSessionSeldom(t *testing.T) {
	for name, c := range map[string]struct {
		change func(scripted)
		want   time.Duration
	}{
		"playing":             {func(s scripted) { s.config.Transport.Play(1) }, 0},
		"a new show":          {func(s scripted) { s.offered = nil }, 0},
		"ready":               {func(s scripted) { s.sentAt = ago(0.25) }, beat * 3 / 4},
		"loading":             {func(s scripted) { s.usable = false }, beat / 5},
		"waiting for a lease": {func(s scripted) { s.leased, s.usable, s.offered = false, false, nil }, beat / 5},
	} {
		s := newScripted(t, 0)
		c.change(s)
		Equal(t, name, s.rest(s.config.Transport.State()).Round(time.Minute), c.want)
	}
}
