package transport_test

import (
	"testing"
	"time"

	"rpleditor/internal/media/transport"
	. "rpleditor/internal/test/testkit"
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

func TestARangePlaysOnceOrInALoop(t *testing.T) {
	tr, clock := mixed()
	after := func(d time.Duration) []int {
		clock.Advance(d)
		return []int{int(tr.State().Position), tr.State().Speed}
	}
	tr.PlayRange(transport.Range{From: 24, To: 72, Rest: 50})
	Same(t, "on the way", after(time.Second), 48, 1)
	Same(t, "at rest", after(time.Second), 50, 0)

	loop := transport.Range{From: 24, To: 72, Loop: true}
	tr.PlayRange(loop)
	run := tr.State().Run
	Same(t, "round again", after(2*time.Second), 24, 1)
	Equal(t, "the sound is told of that", tr.State().Run > run, true)
	tr.Seek(71)
	Same(t, "after a seek within it", after(time.Second), 24, 1)
	tr.Seek(72)
	Same(t, "after a seek out of it", after(time.Second), 96, 1)

	for name, stop := range map[string]func(){"pause": tr.Toggle, "stop": func() { tr.Play(0) }, "shuttle": func() { tr.Shuttle(1) }} {
		tr.PlayRange(loop)
		stop()
		_, playing := tr.Range()
		Equal(t, "a range after "+name, playing, false)
	}
	tr.PlayRange(transport.Range{From: 5232, To: 9000, Loop: true})
	Same(t, "a loop over the show's end", after(time.Second), 5232, 1)
	tr.Play(0)
	tr.PlayRange(transport.Range{From: 5280, To: 9000, Loop: true})
	Same(t, "a loop after it", after(time.Second), 5232, 0)
}

func TestARunEndsOnlyWithAShowOfAnotherLengthOrRate(t *testing.T) {
	show := func(fps int64, length model.Units) *model.Layout {
		reel := model.NewReel(model.Rate{Num: fps, Den: 1}, length)
		return (&model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{reel})}}).Layout()
	}
	for layout, want := range map[*model.Layout]bool{show(24, 480): true, show(24, 481): false, show(25, 480): false} {
		tr := transport.New(new(Clock).Now)
		tr.SetShow(show(24, 480))
		tr.Seek(7)
		run := tr.State().Run
		tr.SetShow(layout)
		from, present := tr.Origin(run)
		Equal(t, "origin", from, 7)
		Equal(t, "the run goes on", present, want)
	}
}
