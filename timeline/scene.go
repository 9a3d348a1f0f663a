package timeline

import (
	"slices"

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
	markerLane
	trackLane
)

type lane struct {
	kind   laneKind
	name   string
	track  model.Track
	colour int
	on     bool // some resource of the track is switched on
	rows   []row
	holes  row      // reels of a composition that lack the track
	labels []string // of the markers, by span index
	top    float32  // from the top of the first lane
	spans  []span   // while the scene is built
}

func (l *lane) rowHeight() float32 {
	if l.kind == trackLane {
		return trackHeight
	}
	return barHeight
}

func (l *lane) height() float32 { return float32(len(l.rows)) * (l.rowHeight() + laneGap) }

// scene is a show sorted into lanes. It does not depend on the view.
type scene struct {
	*model.Layout
	sources model.Sources
	lanes   []*lane
	extent  float32 // the height of all the lanes
}

func newScene(layout *model.Layout, sources model.Sources) *scene {
	s := &scene{Layout: layout, sources: sources}
	items := &lane{kind: itemLane, name: "Compositions"}
	reels := &lane{kind: reelLane, name: "Reels", spans: make([]span, 0, len(layout.Reels))}
	expected := &lane{kind: expectedLane, name: "Place in the CPL"}
	markers := &lane{kind: markerLane, name: "Markers"}
	for i, item := range layout.Show.Items {
		items.spans = append(items.spans, span{start: item.Start, end: item.End, index: i})
	}
	for i, p := range layout.Reels {
		reels.spans = append(reels.spans, span{start: p.Start, end: p.End(), index: i})
		if want, start := p.Expected(); want != nil && start != p.Start {
			expected.spans = append(expected.spans, span{start: start, end: start.Plus(want.Extent()), index: i})
		}
		for _, m := range p.Reel.Markers {
			at := p.Start.Plus(m.Offset)
			markers.spans = append(markers.spans, span{start: at, end: at, index: len(markers.labels)})
			markers.labels = append(markers.labels, m.Label)
		}
	}
	s.lanes = []*lane{items, reels}
	for _, l := range []*lane{expected, markers} {
		if l.spans != nil {
			s.lanes = append(s.lanes, l)
		}
	}
	s.lanes = append(s.lanes, trackLanes(layout)...)
	for _, l := range s.lanes {
		l.rows, l.spans, l.top = pack(l.spans), nil, s.extent
		s.extent += l.height()
	}
	return s
}

func trackLanes(layout *model.Layout) []*lane {
	var lanes, previous []*lane
	byTrack := map[model.Track]*lane{}
	for i, p := range layout.Reels {
		for k, res := range p.Reel.Resources {
			// Most reels list the same tracks as the one before, which saves the look-up.
			if k == len(previous) {
				previous = append(previous, nil)
			}
			l, track := previous[k], res.Track()
			if l == nil || l.track != track {
				if l = byTrack[track.Folded()]; l == nil {
					l = &lane{kind: trackLane, name: track.String(), track: track}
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
	slices.SortFunc(lanes, func(a, b *lane) int { return a.track.Compare(b.track) })
	for i, l := range lanes {
		if l.colour = i; l.on {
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
func (s *scene) node(l *lane, sp span) model.Node {
	switch l.kind {
	case itemLane:
		item := s.Show.Items[sp.index]
		return model.Node{Placed: model.Placed{Item: item, Start: item.Start}}
	case markerLane:
		return model.Node{}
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
		if severity == check.Info || !placed {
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
