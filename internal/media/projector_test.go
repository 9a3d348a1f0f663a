package media

import (
	"fmt"
	"testing"
	"time"

	"rpleditor/assets"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media/transport"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// idleProjector is for one decoder at 24 fps, which the test stands in for.
func idleProjector(state transport.State, queue ...*slot) *Projector {
	programme := &Programme{Layout: new(model.Show).Layout()}
	return &Projector{ready: func() {}, wake: make(chan struct{}, 1), programme: programme, state: state, width: 1600, queue: queue}
}

func ready(at model.Position) *slot { return &slot{Shown: Shown{At: at, Frame: &Frame{}}, done: true} }

func begun(at model.Position) *slot { return &slot{Shown: Shown{At: at}} }

func TestThePausedFrameComesRoughAndThenSharp(t *testing.T) {
	sharp, failed := ready(10), ready(10)
	sharp.sharp, failed.Err = true, ErrNone
	for name, c := range map[string]struct {
		queue []*slot
		width int
	}{
		"at first":                 {nil, 400},
		"after another frame":      {[]*slot{{Shown: Shown{At: 9}, done: true, sharp: true}}, 400},
		"while another is decoded": {[]*slot{begun(9)}, 0},
		"after the rough one":      {[]*slot{ready(10)}, 1600},
		"after the sharp one":      {[]*slot{ready(10), sharp}, 0},
		"after a failure":          {[]*slot{failed}, 0},
	} {
		s, quality := idleProjector(transport.State{Position: 10}, c.queue...).next()
		Equal(t, name, quality.Width, c.width)
		Equal(t, name+": a frame is chosen", s != nil && s.At == 10, c.width > 0)
	}
}

func TestPlaybackDecodesSixFramesAheadInItsDirection(t *testing.T) {
	for speed, want := range map[int][]model.Position{
		1:  {100, 101, 102, 103, 104, 105, 106},
		-2: {100, 98, 96, 94, 92, 90, 88},
	} {
		p := idleProjector(transport.State{Position: 100, Speed: speed})
		var got []model.Position
		for range 20 {
			if s, _ := p.next(); s != nil {
				p.queue, got = append(p.queue, s), append(got, s.At)
			}
		}
		Same(t, fmt.Sprint("at speed ", speed), got, want...)
		Equal(t, "notice", p.Notice(), "")
	}
}

func TestAFrameThatCannotBeReadyInTimeIsPassedOver(t *testing.T) {
	for _, c := range []struct {
		speed   int
		err     error
		want    model.Position
		dropped bool
	}{
		{speed: 1, want: 103, dropped: true},
		{speed: 1, err: ErrNone, want: 103},
		{speed: 2, want: 106},
	} {
		p := idleProjector(transport.State{Position: 100, Speed: c.speed}, &slot{Shown: Shown{At: 100, Err: c.err}})
		p.cost = 130 * time.Millisecond // three frames
		s, _ := p.next()
		Equal(t, "frame", s.At, c.want)
		Equal(t, "a drop is noted", !p.lastDrop.IsZero(), c.dropped)
	}
}

func TestTheLatestFrameThatIsDueIsShown(t *testing.T) {
	const none = 999
	for name, c := range map[string]struct {
		speed   int
		queue   []*slot
		want    model.Position
		dropped bool
	}{
		"on time":            {speed: 1, queue: []*slot{ready(9), ready(10), ready(11)}, want: 10},
		"one late":           {speed: 1, queue: []*slot{ready(9), begun(10)}, want: 9},
		"two late":           {speed: 1, queue: []*slot{ready(8), begun(10)}, want: 8, dropped: true},
		"late, in a gap":     {speed: 1, queue: []*slot{{Shown: Shown{At: 8}, done: true}}, want: 8},
		"late, in a shuttle": {speed: 2, queue: []*slot{ready(8)}, want: 8},
		"too early":          {speed: 1, queue: []*slot{ready(11)}, want: none},
		"in reverse":         {speed: -1, queue: []*slot{ready(11), ready(10), ready(9)}, want: 10},
		"at rest":            {queue: []*slot{ready(50), begun(10)}, want: 50},
	} {
		p := idleProjector(transport.State{Position: 10, Speed: c.speed}, c.queue...)
		shown, ok := p.Show(p.programme, p.state, p.width)
		if !ok {
			shown.At = none
		}
		Equal(t, name, shown.At, c.want)
		Equal(t, name+": a drop is noted", !p.lastDrop.IsZero(), c.dropped)
	}
}

func TestFramesAreKeptWithinARunAndWhileScrubbing(t *testing.T) {
	for name, c := range map[string]struct {
		from, to transport.State
		wider    int
		kept     bool
	}{
		"playing on":        {from: transport.State{Speed: 1}, to: transport.State{Speed: 1}, wider: 1, kept: true},
		"a seek in play":    {from: transport.State{Speed: 1}, to: transport.State{Speed: 1, Run: 1}},
		"a pause":           {from: transport.State{Speed: 1}, to: transport.State{Run: 1}},
		"a start":           {to: transport.State{Speed: 1, Run: 1}},
		"scrubbing":         {to: transport.State{Run: 1}, kept: true},
		"a resize, at rest": {wider: 1},
	} {
		p := idleProjector(c.from, ready(0))
		_, kept := p.Show(p.programme, c.to, p.width+c.wider)
		Equal(t, name, kept, c.kept)
	}
	p := idleProjector(transport.State{}, ready(0))
	_, kept := p.Show(&Programme{}, p.state, p.width)
	Equal(t, "of another programme", kept, false)
}

// One decoder has a budget of 25 ms for a frame: six tenths of a 24th of a second.
func TestQualityFallsAfterThreeSlowFramesAndReturnsAfter48QuickOnes(t *testing.T) {
	p := idleProjector(transport.State{Speed: 1})
	after := func(frames int, took time.Duration) Quality {
		for range frames {
			p.adapt(took * time.Millisecond)
		}
		_, quality := p.next()
		return quality
	}
	Equal(t, "two slow frames", after(2, 26), Quality{Width: 1200})
	Equal(t, "a third", after(1, 26), Quality{Width: 600})
	Equal(t, "notice", p.Notice(), "reduced quality")
	Equal(t, "47 quick ones", after(47, 4), Quality{Width: 600})
	Equal(t, "a 48th", after(1, 4), Quality{Width: 1200})
	Equal(t, "no better than the best", after(100, 1), Quality{Width: 1200})
	Equal(t, "within the budget", after(100, 24), Quality{Width: 1200})
	Equal(t, "no worse than the worst", after(100, 99), Quality{Width: 300, Coarse: 6})
	Equal(t, "not quick enough to go back", after(100, 5), Quality{Width: 300, Coarse: 6})
	p.lastDrop = time.Now().Add(time.Hour)
	Equal(t, "notice", p.Notice(), "dropping frames")
	p.state.Speed = 0
	Equal(t, "notice at rest", p.Notice(), "")
}

func TestOnlyAFrameOfPlaybackCountsTowardsTheCost(t *testing.T) {
	film := Film("Film", 2)
	film.Reels[0].Picture = &sample.Essence{Frames: assets.DemoFrames()[:1], Width: 1998, Height: 1080}
	programme := programmeOf(t, Put(t.TempDir(), film), newShelf(t), nil)
	for state, want := range map[transport.State]int{{Speed: 1}: 1, {}: 0, {Speed: 1, Position: 5}: 0} {
		p := idleProjector(state)
		p.programme, p.width = programme, 100
		Equal(t, "a frame was decoded", p.decodeNext(), true)
		Equal(t, fmt.Sprintf("frames counted at %+v", state), p.settled, want)
	}
}
