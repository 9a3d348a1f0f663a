package timeline

import (
	"image"
	"image/color"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

type shape uint8

const (
	flat shape = iota
	rounded
	outlined
	dashed
	hatched
	washed // translucent
	dot
	triangle
	pictured
)

type rect struct{ x0, y0, x1, y1 float32 }

type box struct {
	rect
	shape   shape
	colour  color.NRGBA
	picture *image.RGBA
}

type label struct {
	x, y   float32 // the left and the middle
	text   string
	face   *theme.Face
	colour color.NRGBA
}

// state is all that a frame is a picture of.
type state struct {
	*scene
	media     Media // may be nil
	choices   Lanes
	lanes     []placedLane
	extent    float32 // the height of them all
	wanted    wantedHeights
	watched   row
	view      viewport
	marks     marks
	height    float32 // of the widget
	scroll    float32 // of the lanes
	selected  map[model.Key]bool
	editUnits bool // on the ruler, in place of timecode
	measure   [2]model.Value[model.Position]
	ghostOf   model.Key                   // the resource whose unplayed head and tail are shown
	guide     model.Value[model.Position] // what a drag has snapped to
	picksCues bool                        // so that the pointer takes a cue, and not its resource
	cue       model.CueRef                // that is selected
	cueIDs    map[model.CueRef]bool       // the IDs of all that are
	cuts      []model.Position
	cutRow    row
	earlier   []*earlierLane
}

// frame lays one picture out as boxes and labels, culled and merged. Its x is
// from the left of the lanes, so the names have negative x. It is reused.
type frame struct {
	*state
	*theme.Palette
	boxes, late []box // late ones are slivers and outlines, which go on top of their row
	labels      []label
	clip        rect
	ghosts      []ghost
	cues        cuesInView
}

func (f *frame) layOut(s *state, palette *theme.Palette) {
	f.state, f.Palette, f.boxes, f.labels = s, palette, f.boxes[:0], f.labels[:0]
	for _, l := range s.lanes {
		if top := lanesTop + l.top - s.scroll; top < s.height && top+l.height() > lanesTop {
			f.lane(l, top)
		}
	}
	f.clip = rect{-namesWidth, 0, s.view.width + rightMargin, s.height}
	f.scrollBar()
	f.text(-namesWidth+10, overviewTop+7, namesWidth, "Timeline", theme.Bold, f.Text)
	f.clip = rect{0, 0, s.view.width, s.height}
	f.overview()
	f.ruler()
	f.drawCuts()
	f.measured()
	if at, ok := s.guide.Get(); ok {
		f.add(flat, s.view.x(at), rulerTop, s.view.x(at)+1, s.height, f.Accent)
	}
}

// add clips a box. One that is cut loses its rounding, and an outline its cut side.
func (f *frame) add(kind shape, x0, y0, x1, y1 float32, colour color.NRGBA) {
	c := f.clip
	if x1 <= c.x0 || x0 >= c.x1 || y1 <= c.y0 || y0 >= c.y1 {
		return
	}
	r := rect{max(x0, c.x0), max(y0, c.y0), min(x1, c.x1), min(y1, c.y1)}
	switch cut := r != (rect{x0, y0, x1, y1}); {
	case cut && kind == outlined:
		const t = outlineWidth
		f.add(flat, x0, y0, x1, y0+t, colour)
		f.add(flat, x0, y1-t, x1, y1, colour)
		f.add(flat, x0, y0, x0+t, y1, colour)
		f.add(flat, x1-t, y0, x1, y1, colour)
		return
	case cut && kind == rounded:
		kind = flat
	}
	f.boxes = append(f.boxes, box{rect: r, shape: kind, colour: colour})
}

// text adds a label that is shortened to end by x1. Labels cannot be clipped,
// so one that would cross the top or bottom is left out.
func (f *frame) text(x0, middle, x1 float32, text string, face *theme.Face, colour color.NRGBA) {
	if middle-6 < f.clip.y0 || middle+7 > f.clip.y1 {
		return
	}
	text = face.Fit(text, min(x1, f.clip.x1)-x0)
	if text != "" {
		f.labels = append(f.labels, label{x0, middle, text, face, colour})
	}
}

// badge marks a severity by shape as well as by colour.
func (f *frame) badge(severity check.Severity, x, y, size float32) {
	if severity == check.Error {
		f.add(dot, x, y, x+size, y+size, f.Error)
	} else {
		f.add(triangle, x-1, y, x+size+1, y+size, f.Warning)
	}
}

func (s *state) maxScroll() float32 { return max(0, s.extent-(s.height-lanesTop)) }

func (f *frame) scrollBar() {
	if f.maxScroll() == 0 {
		return
	}
	room := f.height - lanesTop
	length := max(16, room*room/f.extent)
	top := lanesTop + (room-length)*f.scroll/f.maxScroll()
	f.add(rounded, f.view.width+4, top, f.view.width+9, top+length, f.Faint)
}

// whole gives the view of the overview strip.
func (s *state) whole() *viewport {
	all := s.view
	all.end = s.End
	all.fit()
	return &all
}

func (f *frame) overview() {
	const top, bottom = overviewTop, overviewTop + 14
	all := f.whole()
	f.add(rounded, 0, top, f.view.width, bottom, f.Well)
	for _, r := range f.reels.rows {
		r.each(all, func(x0, x1 float32) { f.add(flat, x0, top+4, max(x0+1, x1-1), bottom-4, f.Composition) })
	}
	f.watched.each(all, func(x0, x1 float32) { f.add(flat, x0, bottom-4, x1, bottom-2, f.Good) })
	for severity, colour := range []color.NRGBA{f.Warning, f.Error} {
		f.marks.points[check.Warning-check.Severity(severity)].each(all,
			func(x0, x1 float32) { f.add(flat, x0, top+2, x1+1, bottom-2, colour) })
	}
	x0 := min(all.x(f.view.start), f.view.width-6)
	x1 := min(f.view.width, max(x0+6, all.x(f.view.at(f.view.width))))
	f.add(washed, x0, top, x1, bottom, f.Accent)
	f.add(outlined, x0, top, x1, bottom, f.Accent)
}

func (f *frame) measured() {
	from, hasFrom := f.measure[0].Get()
	to, hasTo := f.measure[1].Get()
	if hasFrom && hasTo {
		f.add(washed, f.view.x(min(from, to)), rulerTop, f.view.x(max(from, to)), f.height, f.Good)
	}
	for _, mark := range f.measure {
		if at, ok := mark.Get(); ok {
			f.add(flat, f.view.x(at), rulerTop, f.view.x(at)+1.5, f.height, f.Good)
		}
	}
}
