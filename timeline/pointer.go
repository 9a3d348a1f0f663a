package timeline

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// action is what moving the pointer does while a button is down.
type action uint8

const (
	idle action = iota
	scrubbing
	panning
	steering // with the overview strip
	scrolling
	editing
	resizing // a lane
)

// slack is how far a press must move before it edits, so that a click never does.
const slack = 4

type pointer struct {
	action   action
	pressed  fyne.Position
	at       fyne.Position
	over     hit
	drag     *drag
	proposed *model.Edit
	clicked  *cueHit          // unless the press becomes a drag
	held     fyne.KeyModifier // at that press
	tip      []string
}

// MouseDown selects at once, since waiting for a tap would lag.
func (w *Widget) MouseDown(e *desktop.MouseEvent) {
	if w.CancelDrag() {
		return
	}
	// Focus first: leaving a field may change the show that is about to be hit.
	if c := fyne.CurrentApp().Driver().CanvasForObject(w); c != nil {
		c.Focus(w)
	}
	x := e.Position.X - namesWidth
	h := w.state.hit(x, e.Position.Y)
	w.pointer = pointer{pressed: e.Position, at: e.Position, over: h}
	p := &w.pointer
	switch onTrackName := h.zone == inNames && h.track() != nil; {
	case e.Button == desktop.MouseButtonTertiary:
		p.action = panning
	case h.onEdge && e.Button == desktop.MouseButtonPrimary:
		p.action = resizing
	case h.zone == inNames && e.Button == desktop.MouseButtonSecondary:
	case h.note != nil:
		w.calls.OnSeek(h.note.Start)
		if w.OnNote != nil {
			w.OnNote(h.note.Key)
		}
	case h.cue != nil:
		w.pressCue(h.cue, e)
	case onTrackName && e.Button == desktop.MouseButtonPrimary && e.Position.X < 26:
		w.calls.OnEdit(model.SwitchTrack(h.track().track, !h.track().on))
	case onTrackName:
		w.calls.OnSelectTrack(h.track().track)
	case e.Button == desktop.MouseButtonSecondary:
		if !w.state.selected[h.node.Key()] {
			w.calls.OnSelect(h.node, 0)
		}
	case h.zone == inOverview:
		p.action = steering
	case h.zone == inScrollBar:
		p.action = scrolling
	case h.zone == inRuler:
		p.action = scrubbing
	case h.zone == inLanes:
		w.calls.OnSelect(h.node, e.Modifier)
		if h.node.Key() == 0 {
			p.action = scrubbing
		} else if !h.fixed {
			p.action = editing
		}
		if e.Modifier == 0 {
			p.clicked = h.shown
		}
	}
	w.follow(fyne.Delta{})
}

// MouseUp ends whatever the press began.
func (w *Widget) MouseUp(*desktop.MouseEvent) { w.DragEnd() }

// TappedSecondary opens the context menu.
func (w *Widget) TappedSecondary(e *fyne.PointEvent) {
	h := w.state.hit(e.Position.X-namesWidth, e.Position.Y)
	if h.zone == inNames && h.lane.lane != nil && w.OnLaneMenu != nil {
		w.OnLaneMenu(h.lane.name(), e.AbsolutePosition)
		return
	}
	w.calls.OnMenu(e.AbsolutePosition)
}

// Dragged implements fyne.Draggable.
func (w *Widget) Dragged(e *fyne.DragEvent) {
	w.pointer.at = e.Position
	w.follow(e.Dragged)
}

func (w *Widget) follow(moved fyne.Delta) {
	s, p := &w.state, &w.pointer
	x := p.at.X - namesWidth
	switch p.action {
	case scrubbing:
		w.calls.OnSeek(s.view.at(min(max(x, 0), s.view.width)))
		w.renderer.placeTip()
		return
	case panning:
		s.view.pan(-moved.DX)
		s.scroll -= moved.DY
	case steering:
		s.view.place(s.whole().at(x), 0, s.view.width/2)
	case scrolling:
		s.scroll = (p.at.Y-lanesTop)/(s.height-lanesTop)*s.extent - (s.height-lanesTop)/2
	case resizing:
		if s.choices.Heights == nil {
			s.choices.Heights = map[string]float32{}
		}
		if p.at != p.pressed {
			s.choices.Heights[p.over.lane.name()] = float32(
				int(p.over.lane.rowHeight + (p.at.Y-p.pressed.Y)/float32(p.over.lane.rowCount())),
			)
		}
	case editing:
		if p.drag != nil || math.Abs(float64(p.at.X-p.pressed.X)) >= slack {
			w.edit(x)
		}
	}
	w.Refresh()
}

// edit shows the show as it would be if the button were released at x.
func (w *Widget) edit(x float32) {
	s, p := &w.state, &w.pointer
	if p.drag == nil {
		p.drag = &drag{p.over, s.scene, s.view.at(p.pressed.X - namesWidth), w.Ripple}
		if res := p.over.node.Resource; res != nil && p.over.cue == nil {
			s.ghostOf = res.Key
		}
	}
	if x < 0 || x > s.view.width { // past an edge, the view follows
		s.view.pan(min(max(min(x, 0)+max(x-s.view.width, 0), -24), 24))
	}
	var reach model.Units
	if w.Snap && w.calls.Modifiers()&fyne.KeyModifierShift == 0 {
		reach = reachAt(s.view.scale)
	}
	points := []model.Position{w.playhead}
	for _, mark := range s.measure {
		if at, ok := mark.Get(); ok {
			points = append(points, at)
		}
	}
	var next proposal
	if p.drag.cue != nil {
		next = p.drag.proposeCue(s.view.at(x).Since(p.drag.from), reach, points, s.cuts, s.cueIDs)
	} else {
		next = p.drag.propose(s.view.at(x), reach, points)
	}
	show, err := next.edit.Apply(p.drag.base.Show)
	if err != nil {
		p.tip = []string{words.Sentence(err.Error())}
		return
	}
	s.scene, s.guide = newScene(show.Layout(), p.drag.base.sources), next.guide
	p.proposed, p.tip = &next.edit, next.readout
	p.tip = append(p.tip, "Esc cancels · Shift suspends snapping")
}

// DragEnd makes the edit.
func (w *Widget) DragEnd() {
	proposed, clicked, held := w.pointer.proposed, w.pointer.clicked, w.pointer.held
	dragged := w.CancelDrag()
	w.pointer.action, w.pointer.clicked = idle, nil
	if clicked != nil && !dragged {
		w.clickCue(clicked, held)
	}
	if proposed != nil {
		w.calls.OnEdit(*proposed)
	}
	w.tellHeights()
}

// CancelDrag puts back what a drag has moved. It reports whether one was under way.
func (w *Widget) CancelDrag() bool {
	d := w.pointer.drag
	if d == nil {
		if w.pointer.action == editing {
			w.pointer.action = idle // what was pressed may be gone
		}
		return false
	}
	w.state.scene, w.state.ghostOf, w.state.guide = d.base, 0, model.Value[model.Position]{}
	w.pointer = pointer{at: w.pointer.at}
	w.Refresh()
	return true
}

// Scrolled pans, or with Ctrl zooms at the pointer. Over the names, or with Alt, it scrolls the lanes.
func (w *Widget) Scrolled(e *fyne.ScrollEvent) {
	s, held, x := &w.state, w.calls.Modifiers(), e.Position.X-namesWidth
	switch by := e.Scrolled.DX + e.Scrolled.DY; {
	case held&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0:
		s.view.zoom(math.Pow(2, float64(min(max(by/50, -1), 1))), min(max(x, 0), s.view.width))
	case held&fyne.KeyModifierAlt != 0 || x < 0 || x > s.view.width:
		s.scroll -= by
	default:
		s.view.pan(-3 * by)
	}
	if w.pointer.drag == nil {
		w.pointer.tip = nil
	}
	w.Refresh()
}

// MouseIn implements desktop.Hoverable.
func (w *Widget) MouseIn(e *desktop.MouseEvent) { w.MouseMoved(e) }

// MouseMoved shows the details of what the pointer is over.
func (w *Widget) MouseMoved(e *desktop.MouseEvent) {
	if p, x := &w.pointer, e.Position.X-namesWidth; p.action == idle {
		p.at, p.over = e.Position, w.state.hit(x, e.Position.Y)
		p.tip = w.state.details(p.over, x)
		w.renderer.placeTip()
	}
}

// MouseOut implements desktop.Hoverable.
func (w *Widget) MouseOut() {
	if w.pointer.drag == nil {
		w.pointer.tip = nil
		w.renderer.placeTip()
	}
}

// Cursor shows what a drag would do.
func (w *Widget) Cursor() desktop.Cursor {
	switch h := w.pointer.over; {
	case h.onEdge:
		return desktop.VResizeCursor
	case (h.atEnd && h.cue == nil) || (h.cue != nil && h.cue.part != cueBody):
		return desktop.HResizeCursor
	case h.zone == inRuler:
		return desktop.CrosshairCursor
	case h.zone == inOverview || h.node.Key() != 0:
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}
