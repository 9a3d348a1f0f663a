// Package transport is the playhead and its clock. The picture, the sound and the
// caption devices all follow it. It is safe for concurrent use, and has no goroutine:
// the position is worked out from the time whenever someone asks.
package transport

import (
	"math"
	"reflect"
	"sync"
	"time"

	"rpleditor/model"
)

// Fastest is the greatest speed of a shuttle.
const Fastest = 32

// State is where the playhead is, and how it moves.
type State struct {
	Position model.Position
	Speed    int // 0 at rest, negative in reverse
	// Run changes at each seek, start, stop and change of speed. Within one, the position moves evenly.
	Run uint64
}

// Range is a part of the show that plays by itself.
type Range struct {
	From, To model.Position
	Loop     bool
	Rest     model.Position // where the playhead goes at the end, unless it loops
}

// Transport is the one playhead of a show.
type Transport struct {
	now func() time.Time

	mu        sync.Mutex
	state     State
	clock     model.Clock
	end       model.Position
	from      model.Position // where the run began
	since     time.Time      // and when
	playing   *Range         // nil while the whole show plays
	listeners map[chan struct{}]bool
}

// New makes a transport at rest, with a source of time such as time.Now.
func New(now func() time.Time) *Transport {
	return &Transport{now: now, listeners: map[chan struct{}]bool{}}
}

// Changes gives a channel that is signalled at each new run, and the function that ends that.
func (t *Transport) Changes() (signals <-chan struct{}, stop func()) {
	c := make(chan struct{}, 1)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.listeners[c] = true
	return c, func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		delete(t.listeners, c)
	}
}

// State gives the present state. Playing stops at either end of the show.
func (t *Transport) State() State {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.catchUp()
	return t.state
}

func (t *Transport) change(set func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.catchUp()
	set()
	t.newRun()
}

func (t *Transport) newRun() {
	t.state.Run++
	t.from, t.since = t.state.Position, t.now()
	for c := range t.listeners {
		select {
		case c <- struct{}{}:
		default:
		}
	}
}

// SetShow gives the rates and the end. It disturbs a run only if those have changed.
func (t *Transport) SetShow(layout *model.Layout) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.catchUp()
	if t.end != layout.End || !reflect.DeepEqual(t.clock, layout.Clock) {
		t.clock, t.end = layout.Clock, layout.End
		t.newRun()
	}
}

// Seek moves the playhead, and keeps the speed. A range plays on unless the playhead leaves it.
func (t *Transport) Seek(p model.Position) {
	t.change(func() {
		t.state.Position = p
		if t.playing != nil && !t.playing.holds(p) {
			t.playing = nil
		}
	})
}

func (r *Range) holds(p model.Position) bool { return p >= r.From && p < r.To }

// PlayRange plays a range from its start, until its end or any other change of speed.
func (t *Transport) PlayRange(r Range) {
	t.change(func() {
		if r.From < min(r.To, t.end) {
			t.playing, t.state.Position, t.state.Speed = &r, r.From, 1
		}
	})
}

// Range gives the range that is playing, if one is.
func (t *Transport) Range() (Range, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.catchUp()
	if t.playing == nil {
		return Range{}, false
	}
	return *t.playing, true
}

// Play sets the speed. Zero pauses.
func (t *Transport) Play(speed int) {
	t.change(func() { t.state.Speed, t.playing = min(max(speed, -Fastest), Fastest), nil })
}

// Toggle pauses, or plays; from the start if the playhead is at the end.
func (t *Transport) Toggle() {
	t.change(func() {
		if t.state.Speed != 0 {
			t.state.Speed, t.playing = 0, nil
			return
		}
		if t.state.Position >= t.end {
			t.state.Position = 0
		}
		t.state.Speed = 1
	})
}

// Shuttle plays in a direction, 1 or -1, and twice as fast at each further call.
func (t *Transport) Shuttle(direction int) {
	speed := t.State().Speed
	if speed*direction > 0 {
		direction = 2 * speed
	}
	t.Play(direction)
}

// Pace lets a sound device be the clock: it says how much of a run has been heard.
// The playhead waits for a device that is behind, and never goes back.
func (t *Transport) Pace(run uint64, heard time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if run == t.state.Run && t.state.Speed == 1 {
		t.since = t.now().Add(-heard)
	}
}

// Origin gives where a run began, if it is still the present one.
func (t *Transport) Origin(run uint64) (model.Position, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.from, run == t.state.Run
}

// catchUp spends the run's time stretch by stretch, so that each reel plays at its own rate.
func (t *Transport) catchUp() {
	speed := t.state.Speed
	if speed == 0 {
		return
	}
	forward, at, end := speed > 0, t.from, t.end
	if t.playing != nil {
		end = min(end, t.playing.To)
	}
	atEnd := func() bool { return (forward && at >= end) || (!forward && at == 0) }
	const hair = 1e-9 // keeps a whole number of units from rounding down
	for owed := t.now().Sub(t.since).Seconds()*math.Abs(float64(speed)) + hair; !atEnd(); {
		stretch := t.clock.At(at)
		room, sign := min(stretch.End, end).Since(at), model.Units(1)
		if !forward {
			stretch = t.clock.At(at - 1)
			room, sign = at.Since(stretch.Start), -1
		}
		rate := float64(stretch.Rate.Num) / float64(stretch.Rate.Den)
		units := min(room, model.Units(min(owed*rate, 1<<62)))
		if units <= 0 {
			break
		}
		at, owed = at.Plus(sign*units), owed-float64(units)/rate
	}
	if (at > t.state.Position) == forward {
		t.state.Position = at
	}
	if !atEnd() {
		return
	}
	switch r := t.playing; {
	case r == nil:
		t.state.Speed = 0
	case r.Loop && r.From < end:
		t.state.Position = r.From
	default:
		t.state.Position, t.state.Speed, t.playing = min(r.Rest, t.end), 0, nil
	}
	t.newRun()
}
