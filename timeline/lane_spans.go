package timeline

import (
	"cmp"
	"image/color"
	"slices"

	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// labelWidth is the least width that is worth a label.
const labelWidth = 36

// roomyTrack is the least height at which a track has a line for its file's name.
const roomyTrack = 36

// compactTrack has room for its cues alone.
const compactTrack = 19

// cueBand gives the top and the bottom of the cues in a track's row.
func (r rect) cueBand() (top, bottom float32) {
	const height = 15
	bottom = r.y1 - min(4, (r.y1-r.y0-height)/2)
	return bottom - height, bottom
}

func (l *spanLane) name() string  { return l.title }
func (l *spanLane) rowCount() int { return len(l.rows) }

func (l *spanLane) heights() (compact, normal float32) {
	if l.kind == trackLane {
		return compactTrack, trackHeight
	}
	return barHeight, barHeight
}

func (l *spanLane) pick(s *state, row int, x float32) (h hit) {
	h.node, h.atEnd = s.hitRow(l, l.rows[row], x)
	h.fixed = l.kind == expectedLane
	if at := s.view.at(x); h.node.Key() == 0 && slices.ContainsFunc(l.holes, func(sp span) bool { return sp.start <= at && at < sp.end }) {
		h.remark = l.title + " is not on this reel"
	}
	return h
}

func (l *spanLane) drawName(f *frame, row rect) {
	if l.kind != trackLane {
		f.plainName(l.title, row)
		return
	}
	// The box is the track's switch: full when on, empty when off.
	kind, detail, middle := rounded, "no language", min(row.middle(), row.y0+trackHeight/2)
	if tag := l.track.Language; tag != "" {
		detail = string(tag.Spelt()) + " · " + cmp.Or(tag.Name(), "unknown")
	}
	if !l.on {
		kind, detail = outlined, "off · "+detail
	}
	f.add(kind, row.x0, middle-6, row.x0+12, middle+6, f.trackColours(l, !l.on).Cue)
	right := row.x1 + 2
	if l.locked || l.unlocked {
		right -= 13
		f.padlock(right+2, middle, l.locked)
	}
	kindName := model.Track{Type: l.track.Type}.String()
	if row.y1-row.y0 >= roomyTrack {
		f.text(row.x0+19, middle-8, right, kindName, theme.Small, f.Text)
		f.text(row.x0+19, middle+8, right, detail, theme.Small, f.Quiet)
		return
	}
	short := map[string]string{"Closed caption": "CC", "Interop caption": "CC", "Closed subtitle": "Closed sub"}[kindName]
	f.text(row.x0+19, middle, right,
		model.Track{Type: model.ResourceType(cmp.Or(short, kindName)), Language: l.track.Language}.String(), theme.Small,
		f.Text)
}

// padlock is open by its shape, as well as by its colour.
func (f *frame) padlock(x, middle float32, closed bool) {
	colour, lift := f.Warning, float32(0)
	if !closed {
		colour, lift = f.Good, 2
	}
	f.add(rounded, x, middle-1, x+10, middle+6, colour)
	f.add(flat, x+1.5, middle-6-lift, x+3, middle, colour)
	f.add(flat, x+1.5, middle-6-lift, x+8.5, middle-4.5-lift, colour)
	f.add(flat, x+7, middle-6-lift, x+8.5, middle-2*lift, colour)
}

func (l *spanLane) draw(f *frame, first rect) {
	l.holes.sweep(&f.view, func(_ int, x0, x1 float32) {
		f.add(dashed, x0, first.y0, x1-1, first.y1, f.Faint)
		if left, text := max(x0, 0)+8, "Not on this reel"; left+theme.Small.Width(text) <= x1-4 {
			f.text(left, first.middle(), x1-4, text, theme.Small, f.Quiet)
		}
	}, func(float32, float32) {})
	for n, r := range l.rows {
		y0, y1 := first.below(n).y0, first.below(n).y1
		f.late = f.late[:0]
		r.sweep(&f.view, func(i int, x0, x1 float32) {
			covered := x1 // from where the next span lies over this one
			if i+1 < len(r) && r[i+1].start > r[i].start && r[i+1].end >= r[i].end {
				covered = min(x1, f.view.x(r[i+1].start))
			}
			f.span(l, r[i], rect{x0, y0, x1 - 1, y1}, covered-1)
		}, func(x0, x1 float32) {
			f.late = append(f.late, box{rect: rect{x0, y0, max(x1, x0+detailWidth), y1}, colour: f.mergedColour(l, x1-x0)})
		})
		for _, b := range f.late {
			f.add(b.shape, b.x0, b.y0, b.x1, b.y1, b.colour)
		}
	}
	bottom := first.below(len(l.rows) - 1).y1
	if l.kind == reelLane {
		f.watched.each(&f.view, func(x0, x1 float32) { f.add(flat, x0, bottom-3, max(x1, x0+1), bottom, f.Good) })
	}
	if l.kind != trackLane {
		return
	}
	f.drawGhosts()
	ranges := f.marks.ranges[l.track.Folded()]
	for severity, colour := range []color.NRGBA{f.Warning, f.Error} {
		ranges[check.Warning-check.Severity(severity)].each(&f.view,
			func(x0, x1 float32) { f.add(flat, x0, bottom-3, max(x1, x0+3), bottom, colour) })
	}
}

// mergedColour makes a thin sliver bright, so that it shows against its neighbours.
func (f *frame) mergedColour(l *spanLane, width float32) color.NRGBA {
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

func (f *frame) trackColours(l *spanLane, off bool) theme.TrackColours {
	if off {
		return theme.TrackColours{Body: f.Reel, Cue: f.Faint, OnCue: f.Panel}
	}
	return f.Tracks[l.colour%len(f.Tracks)]
}

// span draws one thing that is wide enough to be seen alone.
func (f *frame) span(l *spanLane, sp span, r rect, covered float32) {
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
	case node.Item.IsAwaited():
		f.add(dashed, r.x0, r.y0, r.x1, r.y1, f.Error)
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
		if f.selected[node.Key()] && f.cue.Resource != node.Key() {
			f.late = append(f.late, box{rect: r, shape: outlined, colour: f.Text})
		} else if covered < r.x1-1 {
			f.late = append(f.late, box{rect: rect{covered, r.y0, r.x1, r.y1}, shape: dashed, colour: f.Warning})
		}
	}
	switch {
	case right-left <= labelWidth-12:
	case l.kind == itemLane:
		f.itemTitle(f.titles[sp.index], rect{left, r.y0, right, r.y0 + barHeight}, ink)
	case l.kind != trackLane || r.y1-r.y0 >= roomyTrack:
		f.text(left, middle, right, f.title(l, node, right-left), theme.Small, ink)
	}
}

// itemTitle cuts the film's name before what tells its versions apart.
func (f *frame) itemTitle(title isdcf.Label, r rect, ink color.NRGBA) {
	film, version := theme.Small.FitWithTail(title.Film, title.Versions(), r.x1-r.x0)
	f.text(r.x0, r.middle(), offScreen, film, theme.Small, ink)
	f.text(r.x0+theme.Small.Width(film)+theme.TailGap, r.middle(), offScreen, version, theme.Small, ink)
}

func (f *frame) title(l *spanLane, node model.Node, room float32) string {
	switch l.kind {
	case trackLane:
		file, _ := f.sources.Main(node.Resource)
		return cmp.Or(file.Name(), "No file")
	case expectedLane:
		return node.Name() + " is " + lateness(node.Placed)
	}
	if room < 48 {
		return node.Name()[len("Reel "):]
	}
	if f.Clock.Mixed() && room > 130 {
		return node.Name() + " · " + node.Rate.FPS()
	}
	return node.Name()
}

// lateness says how far a reel is from where its CPL puts it.
func lateness(p model.Placed) string {
	_, start := p.Expected()
	if p.Start < start {
		return p.Rate.Describe(p.Start.Since(start)) + " early"
	}
	return p.Rate.Describe(p.Start.Since(start)) + " late"
}

func (f *frame) resource(l *spanLane, node model.Node, r rect) {
	res, colours := node.Resource, f.trackColours(l, node.Resource.Off)
	f.add(rounded, r.x0, r.y0, r.x1, r.y1, colours.Body)
	if res.Off {
		f.add(hatched, r.x0, r.y0, r.x1, r.y1, f.Well)
		return
	}
	top, bottom := r.cueBand()
	if r.x1-r.x0 < 2*detailWidth && res.Key != f.ghostOf {
		f.add(flat, r.x0, top, r.x1, bottom, colours.Cue) // too narrow for cues to be told apart
		return
	}
	_, src := f.sources.Main(res)
	entry, exit := res.Entry(), res.Entry().Plus(res.Length())
	if src != nil && src.Text != nil {
		f.cuesOf(node, src.Text, entry, exit, r, colours)
	} else if src != nil && res.Type.Or("").Meant().IsText() {
		// Cues that cannot be read must not look like none.
		from, x, status := r.x0, max(r.x0, 0)+6, shortStatus[src.State]
		if end := x + theme.Small.Width(status) + 6; end < min(r.x1, f.view.width) {
			f.text(x, (top+bottom)/2, offScreen, status, theme.Small, f.Text)
			from = end
		}
		f.add(hatched, from, top, r.x1, bottom, colours.Cue)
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
	model.Missing: "File not found", model.Remote: "Remote, not read", model.Encrypted: "Encrypted: cues cannot be read",
	model.Foreign: "Cannot be read",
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
		f.add(flat, r.x0, max(r.y0, r.y1-22), r.x1, r.y1, f.Well)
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
	top, bottom := r.cueBand()
	sweep(c, first, last, func(i int, x0, x1 float32) {
		x0, x1 = max(x0, r.x0), min(x1-1, r.x1)
		f.add(rounded, x0, top, x1, bottom, colours.Cue)
		f.markCue(node.Resource, &text.Cues[i], rect{x0, top, x1, bottom}, colours)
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
			f.text(left, (top+bottom)/2, right, text.Cues[i].Label(), theme.Small.With(f.sources.FontOf(node.Resource)), colours.OnCue)
		}
	}, func(x0, x1 float32) { f.add(flat, max(x0, r.x0), top, max(min(x1, r.x1), x0+1), bottom, colours.Cue) })
}

func (f *frame) torn(x0, y0, x1, y1 float32) {
	f.add(flat, x0, y0, x1, y1, f.Warning)
	f.add(hatched, x0, y0, x1, y1, f.Well)
}
