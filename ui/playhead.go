package ui

import (
	"math"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/review"
	"rpleditor/internal/transport"
	"rpleditor/model"
)

// playhead is the transport as the window sees it, with the two marks and the form in which times are shown.
type playhead struct {
	*transport.Transport
	doc       *document.Document
	state     transport.State // as last shown
	marks     [2]model.Value[model.Position]
	editUnits bool
	base      review.Base
	animation *fyne.Animation

	// The listeners: to each move, to a step of one frame, to a start or stop, and to the marks and the form of times.
	onMove, onStep, onSpeed, onForm []func()
}

func tell(listeners []func()) {
	for _, f := range listeners {
		f()
	}
}

func newPlayhead(doc *document.Document, now func() time.Time) *playhead {
	p := &playhead{Transport: transport.New(now), doc: doc, base: review.ShowTime}
	doc.Listen(document.Replaced, func() {
		p.Play(0)
		p.Seek(0)
		p.clearMarks()
	})
	doc.Listen(document.Edited, func() {
		p.SetShow(doc.Layout())
		p.follow()
	})
	return p
}

func (p *playhead) at() model.Position { return p.state.Position }

// follow shows where the transport is. While that runs, it is called for each frame of the window.
func (p *playhead) follow() {
	before := p.state
	p.state = p.State()
	if p.state == before {
		return
	}
	ended := p.state.Speed == 0 && p.state.Position >= p.doc.Layout().End && p.state.Position.Since(before.Position) < 24
	if before.Speed == 1 && (p.state.Run == before.Run || ended) {
		p.doc.Watch(before.Position, p.state.Position)
	}
	tell(p.onMove)
	if p.state.Speed == before.Speed {
		return
	}
	if p.state.Speed == 0 {
		p.animation.Stop()
	} else if before.Speed == 0 {
		p.animation = &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) { p.follow() }}
		p.animation.Start()
	}
	tell(p.onSpeed)
}

// drive makes a change to the transport, with what has played so far counted first.
func (p *playhead) drive(change func()) {
	p.follow()
	change()
	p.follow()
}

func (p *playhead) seek(to model.Position) { p.drive(func() { p.Seek(to) }) }
func (p *playhead) stop()                  { p.drive(func() { p.Play(0) }) }
func (p *playhead) toggle()                { p.drive(p.Toggle) }
func (p *playhead) shuttle(direction int)  { p.drive(func() { p.Shuttle(direction) }) }

func (p *playhead) step(direction model.Units, bySecond bool) {
	p.stop()
	if bySecond {
		direction *= p.doc.Layout().Clock.At(p.at().Plus(min(direction, 0))).Rate.Nominal()
	}
	p.seek(p.at().Plus(direction))
	tell(p.onStep)
}

func (p *playhead) setMark(which int) {
	p.marks[which] = model.Valid(p.at())
	tell(p.onForm)
}

func (p *playhead) clearMarks() {
	p.marks = [2]model.Value[model.Position]{}
	tell(p.onForm)
}

// marked gives the range between the two marks, if both are set.
func (p *playhead) marked() (from, to model.Position, ok bool) {
	a, b := p.marks[0].Or(0), p.marks[1].Or(0)
	return min(a, b), max(a, b), p.marks[0].IsValid() && p.marks[1].IsValid()
}

func (p *playhead) setForm(editUnits bool, base review.Base) {
	p.editUnits, p.base = editUnits, base
	tell(p.onForm)
}

// position writes a place in the form that the user has chosen.
func (p *playhead) position(at model.Position) string {
	var reel model.Placed
	if p.base != review.ShowTime {
		reel, _ = p.doc.Layout().ReelAt(at)
	}
	return p.positionIn(reel, at)
}

// positionIn is position for a place whose reel is known.
func (p *playhead) positionIn(reel model.Placed, at model.Position) string {
	switch {
	case !p.editUnits:
		return review.TimesAt(p.doc.Layout(), reel, at).In(p.base)
	case reel.Reel != nil && p.base == review.ReelTime:
		return words.Number(at.Since(reel.Start))
	case reel.Reel != nil && p.base == review.CompositionTime && reel.Item.Kind == model.Composition:
		return words.Number(at.Since(reel.Item.Start))
	}
	return words.Number(at)
}

// length writes the length of a range in the form that the user has chosen.
func (p *playhead) length(start, end model.Position) string {
	if p.editUnits {
		return words.Number(end - start)
	}
	return p.doc.Layout().Clock.At(start).Rate.Timecode(end.Since(start))
}

// toCue goes to the start of the next or previous cue of some tracks.
func (p *playhead) toCue(tracks []model.Track, forward bool) {
	n, shown := nearest{from: p.at(), forward: forward}, map[model.Track]bool{}
	for _, track := range tracks {
		shown[track.Folded()] = true
	}
	// The stretch that is searched grows, so that a long show's cues are not all listed.
	for reach := model.Units(1024); !n.best.IsValid(); reach = reach.Plus(reach).Plus(reach) {
		from, to := n.from, n.from.Plus(reach)
		if !forward {
			from, to = n.from.Plus(-reach), n.from
		}
		for _, cue := range p.doc.Layout().Showings(p.doc.Sources(), from, to) {
			if shown[cue.Resource.Track().Folded()] && cue.Start >= from {
				n.offer(cue.Start)
			}
		}
		if reach == math.MaxInt64 {
			break
		}
	}
	p.seek(n.best.Or(n.from))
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

func (p *playhead) toBoundary(forward bool) {
	n := nearest{from: p.at(), forward: forward}
	n.offer(0)
	for node := range p.doc.Layout().Nodes() {
		n.offer(node.Range())
		if node.Reel != nil && node.Resource == nil {
			for _, m := range node.Reel.Markers {
				n.offer(node.Start.Plus(m.Offset))
			}
		}
	}
	p.seek(n.best.Or(p.at()))
}
