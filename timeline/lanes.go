package timeline

import (
	"cmp"
	"image/color"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// labelWidth is the least width that is worth a label.
const labelWidth = 36

func (f *frame) lane(l *lane, top float32) {
	f.clip = rect{-namesWidth, lanesTop, 0, f.height}
	f.laneName(l, top)
	f.clip = rect{0, lanesTop, f.view.width, f.height}
	bottom := top + l.height() - laneGap
	f.add(flat, 0, top, f.view.width, bottom, f.Well)
	l.holes.sweep(&f.view, func(_ int, x0, x1 float32) {
		f.add(dashed, x0, top, x1-1, top+trackHeight, f.Faint)
		f.text(max(x0, 0)+8, top+trackHeight/2, x1-4, "Not on this reel", theme.Small, f.Quiet)
	}, func(float32, float32) {})
	for n, r := range l.rows {
		y0 := top + float32(n)*(l.rowHeight()+laneGap)
		y1 := y0 + l.rowHeight()
		if l.kind == markerLane {
			f.markers(l, r, y0, y1)
			continue
		}
		f.late = f.late[:0]
		r.sweep(&f.view, func(i int, x0, x1 float32) {
			covered := x1 // from where the next span lies over this one
			if i+1 < len(r) && r[i+1].start > r[i].start && r[i+1].end >= r[i].end {
				covered = min(x1, f.view.x(r[i+1].start))
			}
			f.span(l, r[i], rect{x0, y0, x1 - 1, y1}, covered-1)
		}, func(x0, x1 float32) {
			f.late = append(f.late, box{rect{x0, y0, max(x1, x0+detailWidth), y1}, flat, f.mergedColour(l, x1-x0)})
		})
		for _, b := range f.late {
			f.add(b.shape, b.x0, b.y0, b.x1, b.y1, b.colour)
		}
	}
	if l.kind != trackLane {
		return
	}
	f.drawGhosts()
	ranges := f.marks.ranges[l.track.Folded()]
	for severity, colour := range []color.NRGBA{f.Warning, f.Error} {
		ranges[check.Warning-check.Severity(severity)].each(&f.view, func(x0, x1 float32) { f.add(flat, x0, bottom-3, max(x1, x0+3), bottom, colour) })
	}
}

// mergedColour makes a thin sliver bright, so that it shows against its neighbours.
func (f *frame) mergedColour(l *lane, width float32) color.NRGBA {
	switch colours := f.trackColours(l, !l.on); {
	case l.kind == trackLane && width < 2*detailWidth:
		return colours.Cue
	case l.kind == trackLane:
		return colours.Body
	case width < 2*detailWidth:
		return f.Quiet
	}
	return f.Composition
}

func (f *frame) trackColours(l *lane, off bool) theme.TrackColours {
	if off {
		return theme.TrackColours{Body: f.Reel, Cue: f.Faint, OnCue: f.Panel}
	}
	return f.Tracks[l.colour%len(f.Tracks)]
}

func (f *frame) laneName(l *lane, top float32) {
	const left = -namesWidth + 10
	if l.kind != trackLane {
		f.text(left, top+barHeight/2, -4, l.name, theme.Small, f.Quiet)
		return
	}
	// The box is the track's switch: full when on, empty when off.
	kind, detail := rounded, "no language"
	if tag := l.track.Language; tag != "" {
		detail = string(tag) + " · " + cmp.Or(tag.Name(), "unknown")
	}
	if !l.on {
		kind, detail = outlined, "off · "+detail
	}
	f.add(kind, left, top+14, left+12, top+26, f.trackColours(l, !l.on).Cue)
	f.text(left+19, top+12, -2, model.Track{Type: l.track.Type}.String(), theme.Small, f.Text)
	f.text(left+19, top+28, -2, detail, theme.Small, f.Quiet)
}

func (f *frame) markers(l *lane, r row, y0, y1 float32) {
	r.each(&f.view, func(x0, x1 float32) { f.add(flat, x0, y0+2, x1+1, y1-2, f.Quiet) })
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
			f.text(x+5, (y0+y1)/2, offScreen, text, theme.Small, f.Quiet)
			x += width
		case x-width >= free:
			f.text(x-width+4, (y0+y1)/2, offScreen, text, theme.Small, f.Quiet)
		}
		free = x
	}
}

// span draws one thing that is wide enough to be seen alone.
func (f *frame) span(l *lane, sp span, r rect, covered float32) {
	node := f.node(l, sp)
	ink, middle := f.Text, r.y0+barHeight/2
	switch {
	case l.kind == trackLane:
		middle = r.y0 + 10
		f.resource(l, node, r)
	case l.kind == expectedLane:
		f.add(dashed, r.x0, r.y0, r.x1, r.y1, f.Error)
	case l.kind == reelLane:
		f.add(rounded, r.x0, r.y0, r.x1, r.y1, f.Reel)
	case node.Item.Kind == model.Gap:
		ink = f.Quiet
		f.add(hatched, r.x0, r.y0, r.x1, r.y1, f.Reel)
	default:
		f.add(rounded, r.x0, r.y0, r.x1, r.y1, f.Composition)
	}
	left, right := max(r.x0, 0)+6, min(covered, f.view.width)-4
	if l.kind != expectedLane {
		if finding := f.marks.gravest[node.Key()]; finding != nil && right-left > 8 {
			right -= 14
			f.badge(finding.Severity(), right+3, middle-5, 10)
		}
		if f.selected[node.Key()] {
			f.late = append(f.late, box{r, outlined, f.Text})
		} else if covered < r.x1-1 {
			f.late = append(f.late, box{rect{covered, r.y0, r.x1, r.y1}, dashed, f.Warning})
		}
	}
	if right-left > labelWidth-12 {
		f.text(left, middle, right, f.title(l, node, right-left), theme.Small, ink)
	}
}

func (f *frame) title(l *lane, node model.Node, room float32) string {
	switch l.kind {
	case trackLane:
		file, _ := f.sources.Main(node.Resource)
		return cmp.Or(file.Name(), "No file")
	case expectedLane:
		return node.Name() + " is " + lateness(node.Placed)
	case reelLane:
		if room < 48 {
			return node.Name()[len("Reel "):]
		}
		if f.Clock.Mixed() && room > 130 {
			return node.Name() + " · " + node.Rate.FPS()
		}
		return node.Name()
	}
	return node.Item.Name()
}

// lateness says how far a reel is from where its CPL puts it.
func lateness(p model.Placed) string {
	_, start := p.Expected()
	if p.Start < start {
		return p.Rate.Describe(p.Start.Since(start)) + " early"
	}
	return p.Rate.Describe(p.Start.Since(start)) + " late"
}

func (f *frame) resource(l *lane, node model.Node, r rect) {
	res, colours := node.Resource, f.trackColours(l, node.Resource.Off)
	f.add(rounded, r.x0, r.y0, r.x1, r.y1, colours.Body)
	if res.Off {
		f.add(hatched, r.x0, r.y0, r.x1, r.y1, f.Well)
		return
	}
	if r.x1-r.x0 < 2*detailWidth && res.Key != f.ghostOf {
		f.add(flat, r.x0, r.y1-19, r.x1, r.y1-4, colours.Cue) // too narrow for cues to be told apart
		return
	}
	_, src := f.sources.Main(res)
	entry, exit := res.Entry(), res.Entry().Plus(res.Length())
	if src != nil && src.Text != nil {
		f.cuesOf(node, src.Text, entry, exit, r, colours)
	} else if src != nil && res.Type.Or("").IsText() {
		// Cues that cannot be read must not look like none.
		from, x, status := r.x0, max(r.x0, 0)+6, shortStatus[src.State]
		if end := x + theme.Small.Width(status) + 6; end < min(r.x1, f.view.width) {
			f.text(x, r.y1-12, offScreen, status, theme.Small, f.Text)
			from = end
		}
		f.add(hatched, from, r.y1-19, r.x1, r.y1-4, colours.Cue)
	}
	if res.Key != f.ghostOf {
		return
	}
	// The parts of the file that do not play.
	for _, part := range [][2]model.Units{{0, entry}, {exit, res.Intrinsic.Or(0)}} {
		if part[0] < part[1] {
			area := rect{f.view.x(node.Start.Plus(part[0] - entry)), r.y0, f.view.x(node.Start.Plus(part[1] - entry)), r.y1}
			f.ghosts = append(f.ghosts, ghost{node, part, area, colours})
		}
	}
}

var shortStatus = map[model.FileState]string{
	model.Missing: "File not found", model.Remote: "Remote, not read", model.Encrypted: "Encrypted: cues cannot be read", model.Foreign: "Cannot be read",
}

// ghost is an unplayed part of a file. Ghosts go over the neighbours, so they are drawn last.
type ghost struct {
	node    model.Node
	part    [2]model.Units
	rect    rect
	colours theme.TrackColours
}

func (f *frame) drawGhosts() {
	for _, g := range f.ghosts {
		r := g.rect
		f.add(flat, r.x0, r.y1-22, r.x1, r.y1, f.Well)
		f.add(dashed, r.x0, r.y0, r.x1, r.y1, g.colours.Cue)
		if text := f.sources.Text(g.node.Resource); text != nil {
			f.cuesOf(g.node, text, g.part[0], g.part[1], r, theme.TrackColours{Cue: f.Faint, OnCue: f.Panel})
		}
	}
	f.ghosts = f.ghosts[:0]
}

// cuesOf draws the cues in [from, to) of a resource's file, which takes up r.
func (f *frame) cuesOf(node model.Node, text *model.Text, from, to model.Units, r rect, colours theme.TrackColours) {
	entry, c := node.Resource.Entry(), &f.cues
	origin := f.view.at(max(r.x0, 0))
	*c = cuesInView{text.At(node.Rate), entry.Plus(origin.Since(node.Start)), float64(f.view.x(origin)), 1 / f.view.scale}
	first, last := c.Between(max(from, c.origin), min(to, entry.Plus(f.view.at(f.view.width).Since(node.Start)).Plus(1)))
	top, bottom := r.y1-19, r.y1-4
	sweep(c, first, last, func(i int, x0, x1 float32) {
		x0, x1 = max(x0, r.x0), min(x1-1, r.x1)
		f.add(rounded, x0, top, x1, bottom, colours.Cue)
		// A clipped cue has a torn, hatched end.
		left, right := max(x0, 0)+4, x1-2
		if c.In[i] < from {
			left = max(left, x0+12)
			f.torn(x0, top, min(x0+10, x1), bottom)
		}
		if c.Out[i] > to {
			right -= 10
			f.torn(max(x1-10, x0), top, x1, bottom)
		}
		if right-left > labelWidth {
			f.text(left, (top+bottom)/2, right, text.Cues[i].Label(), theme.Small, colours.OnCue)
		}
	}, func(x0, x1 float32) { f.add(flat, max(x0, r.x0), top, max(min(x1, r.x1), x0+1), bottom, colours.Cue) })
}

func (f *frame) torn(x0, y0, x1, y1 float32) {
	f.add(flat, x0, y0, x1, y1, f.Warning)
	f.add(hatched, x0, y0, x1, y1, f.Well)
}
