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

// Transport is the one playhead of a show.
type Transport struct {
	now func() time.Time

	mu        sync.Mutex
	state     State
	clock     model.Clock
	end       model.Position
	from      model.Position // where the run began
	since     time.Time      // and when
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

// Seek moves the playhead, and keeps the speed.
func (t *Transport) Seek(p model.Position) { t.change(func() { t.state.Position = p }) }

// Play sets the speed. Zero pauses.
func (t *Transport) Play(speed int) {
	t.change(func() { t.state.Speed = min(max(speed, -Fastest), Fastest) })
}

// Toggle pauses, or plays; from the start if the playhead is at the end.
func (t *Transport) Toggle() {
	t.change(func() {
		if t.state.Speed != 0 {
			t.state.Speed = 0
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
	forward, at := speed > 0, t.from
	atEnd := func() bool { return (forward && at >= t.end) || (!forward && at == 0) }
	const hair = 1e-9 // keeps a whole number of units from rounding down
	for owed := t.now().Sub(t.since).Seconds()*math.Abs(float64(speed)) + hair; !atEnd(); {
		stretch := t.clock.At(at)
		room, sign := min(stretch.End, t.end).Since(at), model.Units(1)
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
	if atEnd() {
		t.state.Speed = 0
		t.newRun()
	}
}
