package ui

import (
	"math"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/model"
)

// player moves the playhead: by the clock, and by steps.
type player struct {
	*editor
	speed     float64 // 0 at rest, negative in reverse
	owed      float64 // seconds of the show that make less than an edit unit
	last      time.Time
	animation *fyne.Animation
}

func (p *player) stop() { p.setSpeed(0) }

func (p *player) toggle() {
	if p.speed != 0 {
		p.stop()
		return
	}
	if p.playhead >= p.layout.End {
		p.seek(0)
	}
	p.setSpeed(1)
}

// shuttle plays in a direction, and twice as fast at each further press.
func (p *player) shuttle(direction float64) {
	const fastest = 32
	if p.speed*direction > 0 {
		p.setSpeed(direction * min(fastest, 2*math.Abs(p.speed)))
	} else {
		p.setSpeed(direction)
	}
}

func (p *player) setSpeed(speed float64) {
	if speed == p.speed {
		return
	}
	wasPlaying := p.speed != 0
	p.speed, p.owed, p.last = speed, 0, time.Now()
	if speed == 0 {
		p.animation.Stop()
	} else if !wasPlaying {
		// An animation ticks once for each frame of the window.
		p.animation = &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
			elapsed := time.Since(p.last)
			p.last = p.last.Add(elapsed)
			p.advance(elapsed)
		}}
		p.animation.Start()
	}
	p.preview.refresh()
	p.refreshChrome()
}

// advance spends elapsed time stretch by stretch, so that each reel plays at its own rate.
func (p *player) advance(elapsed time.Duration) {
	at, end := p.playhead, p.layout.End
	forward := p.speed > 0
	atEnd := func() bool { return (forward && at >= end) || (!forward && at == 0) }
	for p.owed += elapsed.Seconds() * math.Abs(p.speed); p.speed != 0 && !atEnd(); {
		stretch := p.layout.Clock.At(at)
		room, sign := min(stretch.End, end).Since(at), model.Units(1)
		if !forward {
			stretch = p.layout.Clock.At(at - 1)
			room, sign = at.Since(stretch.Start), -1
		}
		rate := float64(stretch.Rate.Num) / float64(stretch.Rate.Den)
		units := min(room, model.Units(min(p.owed*rate, 1<<62)))
		if units <= 0 {
			break
		}
		at, p.owed = at.Plus(sign*units), p.owed-float64(units)/rate
	}
	if at != p.playhead {
		p.seek(at)
	}
	if atEnd() {
		p.stop()
	}
}

func (p *player) step(direction model.Units, bySecond bool) {
	if p.stop(); bySecond {
		direction *= p.layout.Clock.At(p.playhead.Plus(min(direction, 0))).Rate.Nominal()
	}
	p.seek(p.playhead.Plus(direction))
}

// nearest finds the closest of some positions on one side of the playhead.
type nearest struct {
	from    model.Position
	forward bool
	best    model.Value[model.Position]
}

func (n *nearest) offer(positions ...model.Position) {
	for _, at := range positions {
		best, found := n.best.Get()
		if at != n.from && (at > n.from) == n.forward && (!found || (at < best) == n.forward) {
			n.best = model.Valid(at)
		}
	}
}

func (p *player) toBoundary(forward bool) {
	n := nearest{from: p.playhead, forward: forward}
	n.offer(0)
	for node := range p.layout.Nodes() {
		n.offer(node.Range())
		if node.Reel != nil && node.Resource == nil {
			for _, m := range node.Reel.Markers {
				n.offer(node.Start.Plus(m.Offset))
			}
		}
	}
	p.seek(n.best.Or(p.playhead))
}

// toCue goes to the start of the next or previous cue of the tracks in the preview.
func (p *player) toCue(forward bool) {
	n, shown := nearest{from: p.playhead, forward: forward}, map[model.Track]bool{}
	for _, track := range p.preview.tracks() {
		shown[track.Folded()] = true
	}
	// The stretch that is searched grows, so that a long show's cues are not all listed.
	for reach := model.Units(1024); !n.best.IsValid(); reach = reach.Plus(reach).Plus(reach) {
		from, to := p.playhead, p.playhead.Plus(reach)
		if !forward {
			from, to = p.playhead.Plus(-reach), p.playhead
		}
		for _, cue := range p.layout.Showings(p.sources, from, to) {
			if shown[cue.Resource.Track().Folded()] && cue.Start >= from {
				n.offer(cue.Start)
			}
		}
		if reach == math.MaxInt64 {
			break
		}
	}
	p.seek(n.best.Or(p.playhead))
}

func (e *editor) setMark(which int) {
	e.marks[which] = model.Valid(e.playhead)
	e.timeline.SetMarks(e.marks)
	e.refreshChrome()
}

func (e *editor) clearMarks() {
	e.marks = [2]model.Value[model.Position]{}
	e.timeline.SetMarks(e.marks)
}
