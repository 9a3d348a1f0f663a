package transport_test

import (
	"testing"
	"time"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/transport"
	"rpleditor/model"
)

// mixed is 20 s at 24 fps, and then 100 s at 48.
func mixed() (*transport.Transport, *Clock) {
	slow, fast := model.NewReel(model.DefaultRate, 480), model.NewReel(model.Rate{Num: 48, Den: 1}, 4800)
	fast.Offset = model.Valid(model.Position(480))
	clock := &Clock{}
	t := transport.New(clock.Now)
	t.SetShow((&model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{slow, fast})}}).Layout())
	return t, clock
}

func TestEachReelPlaysAtItsOwnRate(t *testing.T) {
	tr, clock := mixed()
	tr.Toggle()
	clock.Advance(21 * time.Second)
	Equal(t, "after 21 s", tr.State().Position, 480+48)
	tr.Shuttle(-1)
	tr.Shuttle(-1)
	clock.Advance(time.Second)
	Equal(t, "after 1 s back at twice the speed", tr.State().Position, 456)
	clock.Advance(time.Hour)
	Same(t, "stopped at the start", []int{int(tr.State().Position), tr.State().Speed}, 0, 0)
	tr.Play(99)
	clock.Advance(time.Hour)
	Equal(t, "stopped at the end", tr.State().Position, 5280)
	tr.Toggle()
	Equal(t, "played again", tr.State().Position, 0)
}

func TestASoundDeviceSetsThePace(t *testing.T) {
	tr, clock := mixed()
	changes, stop := tr.Changes()
	defer stop()
	tr.Play(1)
	Equal(t, "signals", len(changes), 1)
	run := tr.State().Run
	tr.Pace(run, 2*time.Second)
	Equal(t, "with a device that is ahead", tr.State().Position, 48)
	tr.Pace(run, time.Second)
	clock.Advance(time.Second / 2)
	Equal(t, "waiting for one that is behind", tr.State().Position, 48)
	tr.Seek(100)
	tr.Pace(run, time.Minute)
	Equal(t, "after a word on an earlier run", tr.State().Position, 100)
}
