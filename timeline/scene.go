package timeline

import (
	"slices"

	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
	"rpleditor/model/check"
)

// The measures of the picture, in Fyne's units.
const (
	namesWidth  = 144
	rightMargin = 12 // holds the scroll bar
	overviewTop = 6
	rulerTop    = 24
	lanesTop    = 50
	laneGap     = 3
	barHeight   = 22
	trackHeight = 40
)

type laneKind uint8

const (
	itemLane laneKind = iota
	reelLane
	expectedLane // where the CPL puts the reels that are elsewhere
	trackLane
)

// spanLane shows things of the show that can be selected.
type spanLane struct {
	kind             laneKind
	title            string
	track            model.Track
	colour           int
	on               bool // some resource of the track is switched on
	rows             []row
	holes            row    // reels of a composition that lack the track
	locked, unlocked bool   // some file of the track is encrypted, and some has been decrypted
	spans            []span // while the scene is built
}

// scene is a show sorted into lanes. It does not depend on the view.
type scene struct {
	*model.Layout
	sources   model.Sources
	titles    []isdcf.Label // of the items
	structure []lane
	tracks    []*spanLane
	reels     *spanLane
}

func newScene(layout *model.Layout, sources model.Sources) *scene {
	s := &scene{Layout: layout, sources: sources, titles: isdcf.LabelsOf(layout.Show)}
	items := &spanLane{kind: itemLane, title: "Compositions"}
	reels := &spanLane{kind: reelLane, title: "Reels", spans: make([]span, 0, len(layout.Reels))}
	expected := &spanLane{kind: expectedLane, title: "Place in the CPL"}

	for i, item := range layout.Show.Items {
		items.spans = append(items.spans, span{start: item.Start, end: item.End, index: i})
	}
	for i, p := range layout.Reels {
		reels.spans = append(reels.spans, span{start: p.Start, end: p.End(), index: i})
		if want, start := p.Expected(); want != nil && start != p.Start {
			expected.spans = append(expected.spans, span{start: start, end: start.Plus(want.Extent()), index: i})
		}
	}
	s.reels, s.tracks = reels, trackLanes(layout)
	s.structure = []lane{items, reels, expected, newMarkerLane(layout), noteLane{layout.Notes()}}
	for _, l := range append([]*spanLane{items, reels, expected}, s.tracks...) {
		if len(l.spans) > 0 {
			l.rows, l.spans = pack(l.spans), nil
		}
	}
	s.markLocks()
	return s
}

func trackLanes(layout *model.Layout) []*spanLane {
	var lanes, previous []*spanLane
	byTrack := map[model.Track]*spanLane{}
	for i, p := range layout.Reels {
		for k, res := range p.Reel.Resources {
			// Most reels list the same tracks as the one before, which saves the look-up.
			if k == len(previous) {
				previous = append(previous, nil)
			}
			l, track := previous[k], res.Track()
			if l == nil || l.track != track {
				l = byTrack[track.Folded()]
				if l == nil {
					l = &spanLane{kind: trackLane, title: track.String(), track: track}
					if len(lanes) < 32 {
						l.spans = make([]span, 0, len(layout.Reels)-i)
					}
					byTrack[track.Folded()], lanes = l, append(lanes, l)
				}
				previous[k] = l
			}
			l.on = l.on || !res.Off
			l.spans = append(l.spans, span{start: p.Start, end: p.Start.Plus(res.Length()), index: i, resource: res})
		}
	}
	slices.SortFunc(lanes, func(a, b *spanLane) int { return a.track.Compare(b.track) })
	for i, l := range lanes {
		l.colour = i
		if l.on {
			l.holes = holes(layout, l.spans)
		}
	}
	return lanes
}

// holes takes a track's spans in the order of the reels.
func holes(layout *model.Layout, spans []span) row {
	var found []span
	for at := 0; at < len(spans); {
		p := layout.Reels[spans[at].index]
		if p.Item.Kind != model.Composition {
			at++
			continue
		}
		first := spans[at].index - p.Number + 1
		for i := first; i < first+len(p.Item.Reels); i++ {
			if reel := &layout.Reels[i]; (at == len(spans) || spans[at].index != i) && reel.Length > 0 {
				found = append(found, span{start: reel.Start, end: reel.End(), index: i})
			}
			for at < len(spans) && spans[at].index == i {
				at++
			}
		}
	}
	return newRow(found)
}

// node gives the thing that a span of a lane stands for.
func (s *scene) node(l *spanLane, sp span) model.Node {
	if l.kind == itemLane {
		item := s.Show.Items[sp.index]
		return model.Node{Placed: model.Placed{Item: item, Start: item.Start}}
	}
	return model.Node{Placed: s.Reels[sp.index], Resource: sp.resource}
}

// marks is where the findings are. Notes are not marked.
type marks struct {
	gravest map[model.Key]*check.Finding
	points  [check.Info]row                 // by severity
	ranges  map[model.Track][check.Info]row // the faulty stretches within resources
}

func newMarks(findings []check.Finding) marks {
	m := marks{gravest: map[model.Key]*check.Finding{}, ranges: map[model.Track][check.Info]row{}}
	for i := range findings {
		f := &findings[i]
		severity := f.Severity()
		at, placed := f.Position.Get()
		if severity == check.Info || !placed || f.Accepted != "" {
			continue
		}
		if m.gravest[f.Key] == nil { // findings come gravest first
			m.gravest[f.Key] = f
		}
		m.points[severity] = append(m.points[severity], span{start: at, end: at})
		if res := f.Node.Resource; res != nil && f.Length > 0 {
			rows := m.ranges[res.Track().Folded()]
			rows[severity] = append(rows[severity], span{start: at, end: at.Plus(f.Length)})
			m.ranges[res.Track().Folded()] = rows
		}
	}
	for severity := range m.points {
		newRow(m.points[severity])
		for _, rows := range m.ranges {
			newRow(rows[severity])
		}
	}
	return m
}

func (s *scene) markLocks() {
	sealed := map[model.File]*model.Source{}
	for f, src := range s.sources {
		if src.State == model.Encrypted || src.Decrypted {
			sealed[f] = src
		}
	}
	if len(sealed) == 0 {
		return
	}
	for _, l := range s.tracks {
		for _, sp := range slices.Concat(l.rows...) {
			if f, _ := s.sources.Main(sp.resource); sealed[f] != nil {
				l.locked, l.unlocked = l.locked || !sealed[f].Decrypted, l.unlocked || sealed[f].Decrypted
			}
		}
	}
}
