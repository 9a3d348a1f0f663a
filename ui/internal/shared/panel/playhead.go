package panel

import (
	"math"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/media/transport"
	"rpleditor/internal/qc/review"
	"rpleditor/model"
)

// playhead is the transport as the window sees it, with the two marks and the form in which times are shown.
type playhead struct {
	*transport.Transport
	doc       *document.Document
	Shown     transport.State // as last shown
	Marks     [2]model.Value[model.Position]
	EditUnits bool
	Base      review.Base
	animation *fyne.Animation

	// The listeners: to each move, to a step of one frame, to a start or stop, and to the marks and the form of times.
	OnMove, OnStep, OnSpeed, OnForm []func()
}

func Tell(listeners []func()) {
	for _, f := range listeners {
		f()
	}
}

func NewPlayhead(doc *document.Document, now func() time.Time) *playhead {
	p := &playhead{Transport: transport.New(now), doc: doc, Base: review.ShowTime}
	doc.Listen(document.Replaced, func() {
		p.Play(0)
		p.Seek(0)
		p.ClearMarks()
	})
	doc.Listen(document.Edited, func() {
		p.SetShow(doc.Layout())
		p.Follow()
	})
	return p
}

func (p *playhead) At() model.Position { return p.Shown.Position }

// Follow shows where the transport is. While that runs, it is called for each frame of the window.
func (p *playhead) Follow() {
	before := p.Shown
	p.Shown = p.State()
	if p.Shown == before {
		return
	}
	ended := p.Shown.Speed == 0 && p.Shown.Position >= p.doc.Layout().End && p.Shown.Position.Since(before.Position) < 24
	if before.Speed == 1 && (p.Shown.Run == before.Run || ended) {
		p.doc.Watch(before.Position, p.Shown.Position)
	}
	Tell(p.OnMove)
	if p.Shown.Speed == before.Speed {
		return
	}
	if p.Shown.Speed == 0 {
		p.animation.Stop()
	} else if before.Speed == 0 {
		p.animation = &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) { p.Follow() }}
		p.animation.Start()
	}
	Tell(p.OnSpeed)
}

// Drive makes a change to the transport, with what has played so far counted first.
func (p *playhead) Drive(change func()) {
	p.Follow()
	change()
	p.Follow()
}

func (p *playhead) GoTo(to model.Position) { p.Drive(func() { p.Seek(to) }) }
func (p *playhead) Stop()                  { p.Drive(func() { p.Play(0) }) }
func (p *playhead) PlayOrPause()           { p.Drive(p.Toggle) }
func (p *playhead) Wind(direction int)     { p.Drive(func() { p.Shuttle(direction) }) }

func (p *playhead) Step(direction model.Units, bySecond bool) {
	p.Stop()
	if bySecond {
		direction *= p.doc.Layout().Clock.At(p.At().Plus(min(direction, 0))).Rate.Nominal()
	}
	p.GoTo(p.At().Plus(direction))
	Tell(p.OnStep)
}

func (p *playhead) SetMark(which int) {
	p.Marks[which] = model.Valid(p.At())
	Tell(p.OnForm)
}

func (p *playhead) ClearMarks() {
	p.Marks = [2]model.Value[model.Position]{}
	Tell(p.OnForm)
}

// Marked gives the range between the two marks, if both are set.
func (p *playhead) Marked() (from, to model.Position, ok bool) {
	a, b := p.Marks[0].Or(0), p.Marks[1].Or(0)
	return min(a, b), max(a, b), p.Marks[0].IsValid() && p.Marks[1].IsValid()
}

func (p *playhead) SetForm(editUnits bool, base review.Base) {
	p.EditUnits, p.Base = editUnits, base
	Tell(p.OnForm)
}

// Position writes a place in the form that the user has chosen.
func (p *playhead) Position(at model.Position) string {
	var reel model.Placed
	if p.Base != review.ShowTime {
		reel, _ = p.doc.Layout().ReelAt(at)
	}
	return p.PositionIn(reel, at)
}

// PositionIn is position for a place whose reel is known.
func (p *playhead) PositionIn(reel model.Placed, at model.Position) string {
	switch {
	case !p.EditUnits:
		return review.TimesAt(p.doc.Layout(), reel, at).In(p.Base)
	case reel.Reel != nil && p.Base == review.ReelTime:
		return words.Number(at.Since(reel.Start))
	case reel.Reel != nil && p.Base == review.CompositionTime && reel.Item.Kind == model.Composition:
		return words.Number(at.Since(reel.Item.Start))
	}
	return words.Number(at)
}

// Length writes the length of a range in the form that the user has chosen.
func (p *playhead) Length(start, end model.Position) string {
	if p.EditUnits {
		return words.Number(end - start)
	}
	return p.doc.Layout().Clock.At(start).Rate.Timecode(end.Since(start))
}

// ToCue goes to the start of the next or previous cue of some tracks.
func (p *playhead) ToCue(tracks []model.Track, forward bool) {
	n, shown := nearest{from: p.At(), forward: forward}, map[model.Track]bool{}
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
	p.GoTo(n.best.Or(n.from))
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

// ToNearest goes to the next or the previous of some places.
func (p *playhead) ToNearest(places []model.Position, forward bool) {
	n := nearest{from: p.At(), forward: forward}
	n.offer(places...)
	p.GoTo(n.best.Or(p.At()))
}

func (p *playhead) ToBoundary(forward bool) {
	n := nearest{from: p.At(), forward: forward}
	n.offer(0)
	for node := range p.doc.Layout().Nodes() {
		n.offer(node.Range())
		if node.Reel != nil && node.Resource == nil {
			for _, m := range node.Reel.Markers {
				n.offer(node.Start.Plus(m.Offset))
			}
		}
	}
	p.GoTo(n.best.Or(p.At()))
}
