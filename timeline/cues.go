package timeline

import (
	"cmp"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/diff"
)

// cuePart is what of a cue the pointer has.
type cuePart uint8

const (
	cueBody cuePart = iota
	cueStart
	cueEnd
)

// cueHit is a cue under the pointer.
type cueHit struct {
	model.Showing
	part cuePart
}

// cueStrip is how far above a lane's bottom its cues reach.
const cueStrip = 21

// hitCue finds the cue of a resource at x. One that is too narrow for its edges to be told apart has none.
func (s *state) hitCue(node model.Node, x float32) (found *cueHit) {
	for _, cue := range s.Showings(s.sources, s.view.at(x-grip/2), s.view.at(x+grip/2).Plus(1)) {
		x0, x1 := s.view.x(cue.Start), s.view.x(cue.End)
		if cue.Resource != node.Resource || cue.Cue.Blank() || x1-x0 < detailWidth || (found != nil && x < x0) {
			continue
		}
		found = &cueHit{Showing: cue}
		switch edge := min(grip, (x1-x0)/4); {
		case x < x0+edge:
			found.part = cueStart
		case x > x1-edge:
			found.part = cueEnd
		}
	}
	return found
}

func idOf(cue model.Showing) model.CueRef { return cue.Resource.CueID(cue.Cue.Number) }

// pressCue leaves several cues selected when one of them is pressed, so that they can be dragged together.
// Ctrl and Shift wait for a click, since Shift is also held to drag without snapping.
func (w *Widget) pressCue(cue *cueHit, e *desktop.MouseEvent) {
	primary := e.Button == desktop.MouseButtonPrimary
	if primary {
		w.pointer.action, w.pointer.clicked = editing, cue
	}
	if primary && e.Modifier != 0 && w.OnMoreCues != nil {
		w.pointer.held = e.Modifier
	} else if len(w.state.cueIDs) < 2 || !w.state.cueIDs[idOf(cue.Showing)] {
		w.OnCue(cue.Ref())
	}
}

func (w *Widget) clickCue(cue *cueHit, held fyne.KeyModifier) {
	if held != 0 {
		w.OnMoreCues(cue.Ref(), held)
	} else if w.OnCueClick != nil {
		w.OnCueClick(cue.Ref())
	}
}

// proposeCue moves a cue or one of its edges. It snaps to the points, the cuts and the reels, and keeps a gap to its neighbours.
// The other selected cues move with a whole cue.
func (d *drag) proposeCue(by, reach model.Units, points, cuts []model.Position, selected map[model.CueRef]bool) proposal {
	const gap = 2 // frames between two cues (RDD 52 §7.2.5)
	cue, _ := d.base.sources.CueOf(d.node, d.cue.Cue.Number)
	moving := map[model.CueRef]bool{idOf(cue): true}
	if d.cue.part == cueBody && selected[idOf(cue)] {
		moving = selected
	}
	starts, ends := &snapper{
		edges: []model.Position{cue.Start.Plus(by)},
		reach: reach,
	}, &snapper{
		edges: []model.Position{cue.End.Plus(by)},
		reach: reach,
	}
	starts.offer(cue.Start)
	ends.offer(cue.End)
	fixed := slices.Clone(points)
	for _, p := range d.base.Reels {
		fixed = append(fixed, p.Start, p.End())
	}
	starts.offer(slices.Concat(fixed, cuts)...)
	ends.offer(fixed...)
	for _, cut := range cuts {
		ends.offer(cut.Plus(-gap))
	}
	for _, other := range d.base.Showings(d.base.sources, cue.Start.Plus(by-reach-gap), cue.End.Plus(by+reach+gap)) {
		if !moving[idOf(other)] && other.Resource.Track().Folded() == cue.Resource.Track().Folded() {
			starts.offer(other.End.Plus(gap))
			ends.offer(other.Start.Plus(-gap))
		}
	}
	snap, name, length := starts, "Move cue", cue.End.Since(cue.Start)
	if d.cue.part == cueEnd || (d.cue.part == cueBody && ends.reach < starts.reach) {
		snap = ends
	}
	in, out := by+snap.by, by+snap.by
	switch d.cue.part {
	case cueStart:
		name, in, out = "Move the cue's start", min(in, length-1), 0
	case cueEnd:
		name, in, out = "Move the cue's end", 0, max(out, 1-length)
	case cueBody:
	}
	if len(moving) > 1 {
		name = "Move cues"
	}
	sources, clock := d.base.sources, d.base.Clock
	move := func(ref model.CueRef) model.Edit { return sources.MoveCue("", ref, in, out) }
	times := clock.Timecode(cue.Start.Plus(in)) + " to " + clock.Timecode(cue.End.Plus(out))
	return proposal{
		edit:    sources.EachCue(name, slices.Collect(maps.Keys(moving)), move),
		guide:   snap.target,
		readout: []string{times + " · " + d.rate().Describe(length+out-in), d.change(cmp.Or(in, out))},
	}
}

// markCue shows that a cue is changed, by a corner, and selected, by an outline.
func (f *frame) markCue(res *model.Resource, cue *model.Cue, r rect, colours theme.TrackColours) {
	if cue.Change != nil && !cue.Change.Imported {
		f.add(flat, r.x0, r.y0, r.x1, r.y0+2, f.Playhead)
		f.add(flat, r.x0, r.y0, min(r.x0+3, r.x1), r.y0+6, colours.OnCue)
	}
	if f.cue == (model.CueRef{Resource: res.Key, Number: cue.Number}) || f.cueIDs[res.CueID(cue.Number)] {
		f.late = append(f.late, box{rect: rect{r.x0 - 1, r.y0 - 2, r.x1 + 1, r.y1 + 2}, shape: outlined, colour: f.Text})
	}
}

// drawCuts runs a line through the lanes at each cut, once they are far enough apart to tell.
func (f *frame) drawCuts() {
	first, last := f.cutRow.between(f.view.at(0), f.view.at(f.view.width))
	bottom := min(f.height, lanesTop+f.extent-f.scroll)
	if float32(last-first) > f.view.width/24 {
		bottom = lanesTop
	}
	f.cutRow.each(&f.view, func(x0, _ float32) {
		f.add(triangle, x0-3, lanesTop-6, x0+4, lanesTop, f.Quiet)
		f.add(dashed, x0, lanesTop, x0+1, bottom, f.Quiet)
	})
}

// earlierLane is a track's cues as another version has them.
type earlierLane struct {
	track model.Track
	cues  []diff.Cue
	spans row
	gone  map[*diff.Cue]bool // those that are not the same now
}

func (l *earlierLane) name() string                       { return l.track.String() + " (earlier)" }
func (l *earlierLane) rowCount() int                      { return 1 }
func (l *earlierLane) heights() (compact, normal float32) { return 17, 17 }
func (l *earlierLane) pick(*state, int, float32) (h hit)  { return h }
func (l *earlierLane) drawName(f *frame, row rect) {
	f.text(row.x0+19, row.middle(), row.x1, "earlier version", theme.Small, f.Quiet)
}

func (l *earlierLane) draw(f *frame, r rect) {
	l.spans.sweep(&f.view, func(i int, x0, x1 float32) {
		cue, colour := &l.cues[l.spans[i].index], f.Faint
		if l.gone[cue] {
			colour = f.Warning
		}
		f.add(rounded, x0, r.y0+1, x1-1, r.y1-1, colour)
		if left := max(x0, 0) + 4; x1-left > labelWidth {
			f.text(left, r.middle(), x1-3, cue.Cue.Label(), theme.Small, f.Panel)
		}
	}, func(x0, x1 float32) { f.add(flat, x0, r.y0+1, max(x1, x0+1), r.y1-1, f.Faint) })
}

// SetEarlier lays another version of each track that differs under this one's.
func (w *Widget) SetEarlier(tracks []diff.TrackDiff) {
	w.state.earlier = nil
	for _, t := range tracks {
		l := &earlierLane{track: t.Track, cues: t.Old, gone: map[*diff.Cue]bool{}}
		for i, cue := range t.Old {
			l.spans = append(l.spans, span{start: cue.Start, end: cue.End, index: i})
		}
		for _, c := range t.Changes {
			l.gone[c.From] = l.gone[c.From] || !t.Explained(c)
		}
		if l.spans = newRow(l.spans); t.Changes != nil && t.Old != nil {
			w.state.earlier = append(w.state.earlier, l)
		}
	}
	w.Refresh()
}

// SetCuts marks the first frame of each shot. The positions are in order.
func (w *Widget) SetCuts(cuts []model.Position) {
	if slices.Equal(cuts, w.state.cuts) {
		return
	}
	spans := make([]span, len(cuts))
	for i, at := range cuts {
		spans[i] = span{start: at, end: at}
	}
	w.state.cuts, w.state.cutRow = cuts, newRow(spans)
	w.Refresh()
}

// SetCue outlines a cue, or with the zero value none. SetSelection draws it.
func (w *Widget) SetCue(ref model.CueRef) { w.state.cue = ref }

// SetCues outlines the cues that some CueIDs name, and has a drag of one move them all. SetSelection draws them.
func (w *Widget) SetCues(ids map[model.CueRef]bool) { w.state.cueIDs = ids }
