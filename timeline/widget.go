// Package timeline draws a show on a zoomable timeline of edit units. The
// viewport, lanes, frame layout, hit tests and drags are plain Go; Widget is the
// one Fyne widget over them. It knows nothing of the window but its callbacks.
package timeline

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"rpleditor/model"
	"rpleditor/model/check"
)

// Callbacks is how the widget reports to its owner, who must set them all.
type Callbacks struct {
	// OnSelect has the zero Node for a click on nothing.
	OnSelect      func(model.Node, fyne.KeyModifier)
	OnSelectTrack func(model.Track)
	OnSeek        func(model.Position)
	OnEdit        func(model.Edit)
	OnMenu        func(at fyne.Position) // on the canvas, after the thing there is selected
	OnKey         func(*fyne.KeyEvent)
	// Modifiers gives the keys that are held, which wheel and drag events do not carry.
	Modifiers func() fyne.KeyModifier
}

// Widget is the timeline.
type Widget struct {
	widget.BaseWidget
	// Snap and Ripple are the user's choices for drags.
	Snap, Ripple bool
	// OnNote is told of a click on a note, and OnLaneMenu of a right click on a lane's name. Either may be nil.
	OnNote     func(model.Key)
	OnLaneMenu func(lane string, at fyne.Position)
	// OnCue is told of a press on a cue, while PickCues is on.
	OnCue func(model.CueRef)
	// OnMoreCues is told in its place of a click with Ctrl or Shift. OnCueClick is told of a plain press on a cue that no drag
	// follows, even while PickCues is off. Both may be nil.
	OnMoreCues func(model.CueRef, fyne.KeyModifier)
	OnCueClick func(model.CueRef)
	// OnHeights is told that Heights has changed, but not during a drag. It may be nil.
	OnHeights func()

	calls    Callbacks
	told     wantedHeights // to OnHeights
	state    state
	playhead model.Position
	pointer  pointer
	focused  bool
	renderer *renderer
}

// New makes a timeline of an empty show.
func New(calls Callbacks) *Widget {
	w := &Widget{Snap: true, calls: calls}
	w.ExtendBaseWidget(w)
	w.renderer = newRenderer(w)
	w.SetShow(new(model.Show).Layout(), nil)
	return w
}

// CreateRenderer implements fyne.Widget.
func (w *Widget) CreateRenderer() fyne.WidgetRenderer { return w.renderer }

// SetShow draws a show, and ends a drag on an earlier one.
func (w *Widget) SetShow(layout *model.Layout, sources model.Sources) {
	if d := w.pointer.drag; d != nil && d.base.Layout == layout {
		d.base.sources = sources // files that finish loading do not disturb a drag
		return
	}
	w.CancelDrag()
	w.state.scene = newScene(layout, sources)
	w.state.view.resize(w.state.view.width, layout.End)
	w.pointer.tip = nil
	w.Refresh()
}

// SetMedia gives the picture and sound, or nil. Refresh shows what of them has become ready since.
func (w *Widget) SetMedia(media Media) {
	w.state.media = media
	w.Refresh()
}

// SetWatched marks the stretches of each reel, by its key, that have been watched.
func (w *Widget) SetWatched(watched map[model.Key][]model.Span) {
	var spans []span
	for _, p := range w.state.Reels {
		for _, s := range watched[p.Reel.Key] {
			spans = append(spans, span{start: p.Start.Plus(s.From), end: p.Start.Plus(s.To)})
		}
	}
	if r := newRow(spans); !slices.Equal(r, w.state.watched) {
		w.state.watched = r
		w.Refresh()
	}
}

// Lanes gives the user's choices, with any heights that have been dragged.
func (w *Widget) Lanes() Lanes { return w.state.choices }

// SetLanes sets the lanes' heights, and which are hidden.
func (w *Widget) SetLanes(choices Lanes) {
	w.state.choices = choices
	w.Refresh()
}

// Heights gives the height of the widget at which all its lanes fit, when they are compact and when they are normal.
func (w *Widget) Heights() (compact, normal float32) { return w.told.compact, w.told.normal }

func (w *Widget) tellHeights() {
	if w.state.wanted != w.told && w.pointer.drag == nil && w.pointer.action != resizing {
		w.told = w.state.wanted
		if w.OnHeights != nil {
			w.OnHeights()
		}
	}
}

// LaneNames lists the lanes that have something to show, hidden or not.
func (w *Widget) LaneNames() (names []string) {
	for _, l := range w.state.allLanes() {
		names = append(names, l.name())
	}
	return names
}

// Start gives the first position in view.
func (w *Widget) Start() model.Position { return w.state.view.start }

// SetFindings marks findings, which come gravest first.
func (w *Widget) SetFindings(findings []check.Finding) {
	w.state.marks = newMarks(findings)
	w.Refresh()
}

// SetSelection outlines the things with these keys.
func (w *Widget) SetSelection(keys map[model.Key]bool) {
	w.state.selected = keys
	w.Refresh()
}

// PickCues has the pointer take cues, and not their resources. It needs OnCue.
func (w *Widget) PickCues(on bool) { w.state.picksCues = on }

// SetEditUnits switches the ruler between edit units and timecode.
func (w *Widget) SetEditUnits(on bool) {
	w.state.editUnits = on
	w.Refresh()
}

// SetMarks shows the two marks that a distance is measured between.
func (w *Widget) SetMarks(marks [2]model.Value[model.Position]) {
	w.state.measure = marks
	w.Refresh()
}

// SetPlayhead moves the playhead, and pages to it if it has left the view.
func (w *Widget) SetPlayhead(p model.Position) {
	before := w.state.view
	w.playhead = p
	if w.pointer.action != scrubbing {
		w.state.view.reveal(p)
	}
	if w.state.view != before {
		w.Refresh()
	} else {
		w.renderer.placePlayhead()
	}
}

// Fit shows the whole show.
func (w *Widget) Fit() {
	w.state.view.fit()
	w.Refresh()
}

// Zoom magnifies by a factor about the playhead, or the middle if that is out of view.
func (w *Widget) Zoom(factor float64) {
	view := &w.state.view
	if x := view.x(w.playhead); x >= 0 && x <= view.width {
		view.zoom(factor, x)
		view.place(w.playhead, 0, x) // exact, however long the show
	} else {
		view.zoom(factor, view.width/2)
	}
	w.Refresh()
}

// ZoomTo fills the view with a range.
func (w *Widget) ZoomTo(from, to model.Position) {
	w.state.view.show(from, to)
	w.Refresh()
}

// ScrollLanes scrolls by a number of tracks, down if it is positive.
func (w *Widget) ScrollLanes(tracks int) {
	w.state.scroll += float32(tracks) * (trackHeight + laneGap)
	w.Refresh()
}

// Reveal scrolls and pans, without zooming, until some of a thing is in view.
func (w *Widget) Reveal(node model.Node) {
	s := &w.state
	if start, end := node.Range(); s.view.x(end) < 0 || s.view.x(start) > s.view.width {
		s.view.place(start, 0, s.view.width*0.1)
	}
	for _, l := range s.lanes {
		if t := (hit{lane: l}).track(); node.Resource != nil && t != nil && t.track.Folded() == node.Resource.Track().Folded() {
			s.scroll = min(max(s.scroll, l.top+l.height()-(s.height-lanesTop)), l.top)
		}
	}
	if node.Resource == nil {
		s.scroll = 0
	}
	w.Refresh()
}

// Under gives the edit unit under a point of the widget, and the track of the lane there, if any.
func (w *Widget) Under(p fyne.Position) (at model.Position, track model.Track, ok bool) {
	h := w.state.hit(p.X-namesWidth, p.Y)
	if l := h.track(); l != nil {
		track = l.track
	}
	return w.state.view.at(p.X - namesWidth), track, h.zone == inLanes && p.Y < w.state.height
}

// FocusGained implements fyne.Focusable.
func (w *Widget) FocusGained() { w.setFocused(true) }

// FocusLost implements fyne.Focusable.
func (w *Widget) FocusLost() { w.setFocused(false) }

func (w *Widget) setFocused(focused bool) {
	w.focused = focused
	w.Refresh()
}

// TypedRune implements fyne.Focusable. Every key that matters arrives at TypedKey.
func (w *Widget) TypedRune(rune) {}

// TypedKey implements fyne.Focusable.
func (w *Widget) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape && w.CancelDrag() {
		return
	}
	if w.pointer.drag == nil {
		w.calls.OnKey(key)
	}
}
