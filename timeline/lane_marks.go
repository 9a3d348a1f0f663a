package timeline

import (
	"slices"
	"strings"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

const markerHeight = 16

// markerLane shows the CPLs' markers.
type markerLane struct {
	row    row
	labels []string // by span index
}

func newMarkerLane(layout *model.Layout) *markerLane {
	l := &markerLane{}
	for _, p := range layout.Reels {
		for _, m := range p.Reel.Markers {
			at := p.Start.Plus(m.Offset)
			l.row, l.labels = append(l.row, span{start: at, end: at, index: len(l.labels)}), append(l.labels, m.Label)
		}
	}
	l.row = newRow(l.row)
	return l
}

func (l *markerLane) name() string                       { return "Markers" }
func (l *markerLane) rowCount() int                      { return min(len(l.row), 1) }
func (l *markerLane) heights() (compact, normal float32) { return markerHeight, markerHeight }
func (l *markerLane) drawName(f *frame, row rect)        { f.plainName(l.name(), row) }

func (l *markerLane) pick(s *state, _ int, x float32) hit {
	const most = 8
	var names []string
	first, last := l.row.between(s.view.at(x-grip), s.view.at(x+grip))
	for _, marker := range l.row[first:min(last, first+most)] {
		names = append(names, l.labels[marker.index]+" at "+s.Clock.Timecode(marker.start))
	}
	return hit{remark: strings.Join(names, "\n")}
}

func (l *markerLane) draw(f *frame, area rect) {
	r := l.row
	r.each(&f.view, func(x0, x1 float32) { f.add(flat, x0, area.y0+2, x1+1, area.y1-2, f.Quiet) })
	first, last := r.between(f.view.at(0), f.view.at(f.view.width))
	// A label goes to the right of its marker, or else to the left, where no other marker is in the way.
	free, markers := float32(0), rowInView{r, &f.view}
	for i := first; i < last; i = firstFrom(markers, i+1, last, 1, markers.left(i)+detailWidth) {
		x, text, next := markers.left(i), l.labels[r[i].index], f.view.width
		if i+1 < last {
			next = markers.left(i + 1)
		}
		switch width := theme.Small.Width(text) + 8; {
		case x+width <= next:
			f.text(x+5, area.middle(), offScreen, text, theme.Small, f.Quiet)
			x += width
		case x-width >= free:
			f.text(x-width+4, area.middle(), offScreen, text, theme.Small, f.Quiet)
		}
		free = x
	}
}

// noteLane shows the reviewer's notes.
type noteLane struct{ notes []model.PlacedNote }

const noteWidth = 12 // at least

func (l noteLane) name() string                       { return "Notes" }
func (l noteLane) rowCount() int                      { return min(len(l.notes), 1) }
func (l noteLane) heights() (compact, normal float32) { return markerHeight + 2, barHeight }
func (l noteLane) drawName(f *frame, row rect)        { f.plainName(l.name(), row) }

func (l noteLane) draw(f *frame, row rect) {
	for i, n := range l.notes {
		x0, next := f.view.x(n.Start), f.view.width
		if i+1 < len(l.notes) {
			next = f.view.x(l.notes[i+1].Start)
		}
		colour, mark := f.Accent, flat
		switch n.Grade {
		case model.GradeError:
			colour, mark = f.Error, dot
		case model.GradeWarning:
			colour, mark = f.Warning, triangle
		}
		f.add(washed, x0, row.y0, max(f.view.x(n.End), x0+noteWidth), row.y1, colour)
		f.add(flat, x0, row.y1-2, max(f.view.x(n.End), x0+1), row.y1, colour)
		f.add(mark, x0+1, row.middle()-5, x0+10, row.middle()+4, colour)
		if x0 > -noteWidth {
			f.text(x0+noteWidth+3, row.middle(), min(next-4, x0+320), n.Text, theme.Small, f.Text)
		}
	}
}

func (l noteLane) pick(s *state, _ int, x float32) hit {
	for i, n := range slices.Backward(l.notes) {
		if x0 := s.view.x(n.Start); x >= x0-2 && x < max(s.view.x(n.End), x0+noteWidth) {
			return hit{note: &l.notes[i]}
		}
	}
	return hit{}
}
