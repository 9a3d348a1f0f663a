package media

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"time"

	"rpleditor/internal/media/transport"
	"rpleditor/model"
)

// Shown is a frame that is due, or the reason that there is none.
type Shown struct {
	At    model.Position
	Frame *Frame
	Err   error
}

// Projector decodes frames ahead of the playhead. To keep time it gives up
// resolution, then bit planes, then frames. A paused frame sharpens to full quality.
type Projector struct {
	ready func()
	wake  chan struct{}
	stop  context.CancelFunc

	mu        sync.Mutex
	programme *Programme
	state     transport.State
	width     int
	queue     []*slot // in the order of showing
	rung      int     // of the ladder
	cost      time.Duration
	settled   int // frames decoded on this rung
	lastDrop  time.Time
}

// slot is a frame that is being decoded, or is ready.
type slot struct {
	Shown
	done, sharp bool
}

// ladder is the qualities of playback: a divisor of the width on screen, and bit planes to skip.
var ladder = []struct{ divisor, coarse int }{{1, 0}, {2, 0}, {4, 0}, {4, 4}, {4, 6}}

const framesAhead = 6

// NewProjector starts the decoders. They call ready whenever a frame is.
func NewProjector(ready func()) *Projector {
	ctx, stop := context.WithCancel(context.Background())
	workers := min(runtime.GOMAXPROCS(0), framesAhead)
	p := &Projector{ready: ready, wake: make(chan struct{}, workers), stop: stop}
	for range workers {
		go func() {
			for ctx.Err() == nil {
				if !p.decodeNext() {
					select {
					case <-ctx.Done():
					case <-p.wake:
					}
				}
			}
		}()
	}
	return p
}

// Close ends the decoders.
func (p *Projector) Close() { p.stop() }

// Show tells the projector where the playhead is, and gives the latest frame that is due, if one is ready.
func (p *Projector) Show(programme *Programme, state transport.State, width int) (shown Shown, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	// While the user scrubs, what is being decoded is still the nearest that there is.
	scrubbing := state.Speed == 0 && p.state.Speed == 0 && width == p.width
	if programme != p.programme || (!scrubbing && (state.Run != p.state.Run || state.Speed == 0)) {
		p.queue = nil
	}
	p.programme, p.state, p.width = programme, state, width
	for range cap(p.wake) {
		select {
		case p.wake <- struct{}{}:
		default:
		}
	}
	for i, s := range slices.Backward(p.queue) {
		if s.done && (state.Speed == 0 || p.lead(s.At) <= 0) {
			p.queue = p.queue[i:]
			if state.Speed == 1 && p.lead(s.At) < -1 && s.Frame != nil {
				p.lastDrop = time.Now()
			}
			return s.Shown, true
		}
	}
	return Shown{}, false
}

// Notice says what playback is giving up, or nothing.
func (p *Projector) Notice() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.state.Speed != 1:
	case time.Since(p.lastDrop) < time.Second:
		return "dropping frames"
	case p.rung > 0:
		return "reduced quality"
	}
	return ""
}

// lead gives how far a position is ahead of the playhead, in the direction of play.
func (p *Projector) lead(at model.Position) model.Units {
	if p.state.Speed < 0 {
		return p.state.Position.Since(at)
	}
	return at.Since(p.state.Position)
}

// next chooses a frame to decode, or none.
func (p *Projector) next() (*slot, Quality) {
	var last *slot
	if len(p.queue) > 0 {
		last = p.queue[len(p.queue)-1]
	}
	at := p.state.Position
	switch {
	case p.programme == nil:
		return nil, Quality{}
	case p.state.Speed == 0 && last != nil && (!last.done || (last.At == at && (last.sharp || last.Err != nil))):
		return nil, Quality{}
	case p.state.Speed == 0 && last != nil && last.At == at:
		return &slot{Shown: Shown{At: at}, sharp: true}, Quality{Width: p.width, Parallel: true}
	case p.state.Speed == 0:
		return &slot{Shown: Shown{At: at}}, Quality{Width: max(1, p.width/4), Parallel: true}
	}
	step := model.Units(p.state.Speed)
	if last != nil {
		// A frame that cannot be ready in time is not begun.
		at = at.Plus(step * model.Units(p.cost/p.framePeriod()))
		if following := last.At.Plus(step); p.lead(following) >= p.lead(at) {
			at = following
		} else if step == 1 && last.Err == nil {
			p.lastDrop = time.Now()
		}
		if at == last.At || (len(p.queue) > 1 && p.lead(last.At) >= framesAhead*max(step, -step)) {
			return nil, Quality{}
		}
	}
	const narrowest = 240 // pixels, below which a picture is of no use
	rung := ladder[p.rung]
	return &slot{Shown: Shown{At: at}}, Quality{Width: max(narrowest, p.width*3/4/rung.divisor), Coarse: rung.coarse}
}

func (p *Projector) framePeriod() time.Duration {
	return max(time.Millisecond, time.Second/time.Duration(p.programme.Layout.Clock.At(p.state.Position).Rate.Nominal()))
}

func (p *Projector) decodeNext() bool {
	p.mu.Lock()
	s, quality := p.next()
	programme, rung := p.programme, p.rung
	if s != nil {
		p.queue = append(p.queue, s)
	}
	p.mu.Unlock()
	if s == nil {
		return false
	}
	began := time.Now()
	frame, err := programme.Frame(s.At, quality)
	p.mu.Lock()
	s.Frame, s.Err, s.done = frame, err, true
	if !quality.Parallel && err == nil && rung == p.rung && p.programme != nil {
		p.adapt(time.Since(began))
	}
	p.mu.Unlock()
	p.ready()
	return true
}

// adapt moves along the ladder. The decoders may have a little over half the processors; the window needs the rest.
func (p *Projector) adapt(took time.Duration) {
	p.settled++
	p.cost += (took - p.cost) / time.Duration(min(p.settled, 8))
	budget := p.framePeriod() * time.Duration(cap(p.wake)) * 6 / 10
	switch {
	case p.cost > budget && p.settled >= 3 && p.rung < len(ladder)-1:
		p.rung, p.settled = p.rung+1, 0
	case p.cost < budget/6 && p.settled >= 48 && p.rung > 0:
		p.rung, p.settled = p.rung-1, 0
	}
}
