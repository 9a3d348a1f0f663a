package timeline

import (
	"rpleditor/internal/base/words"
	"rpleditor/model"
)

type zone uint8

const (
	nowhere zone = iota
	inOverview
	inRuler
	inNames
	inScrollBar
	inLanes
)

// grip is how near an end the pointer must be to take it, in pixels.
const grip = 6

// hit is what lies under a point.
type hit struct {
	zone  zone
	lane  *lane
	node  model.Node // the zero Node where there is nothing
	atEnd bool       // of a resource or a gap
}

// hit takes x from the left of the lanes, and y from the top of the widget.
func (s *state) hit(x, y float32) hit {
	switch {
	case x < 0 && y < lanesTop:
		return hit{}
	case y < rulerTop:
		return hit{zone: inOverview}
	case y < lanesTop:
		return hit{zone: inRuler}
	case x > s.view.width:
		return hit{zone: inScrollBar}
	}
	h := hit{zone: inLanes}
	if x < 0 {
		h.zone = inNames
	}
	for _, l := range s.lanes {
		within := y - lanesTop + s.scroll - l.top
		if within < 0 || within >= l.height() {
			continue
		}
		if h.lane = l; x >= 0 && l.kind != markerLane {
			h.node, h.atEnd = s.hitRow(l, l.rows[min(len(l.rows)-1, int(within/(l.rowHeight()+laneGap)))], x)
		}
	}
	return h
}

// hitRow prefers a sliver, which could not be picked otherwise; then an end; then a body.
func (s *state) hitRow(l *lane, r row, x float32) (node model.Node, atEnd bool) {
	first, last := r.between(s.view.at(x-grip), s.view.at(x+grip))
	best := 0
	for _, sp := range r[first:last] {
		x0, x1, rank := s.view.x(sp.start), s.view.x(sp.end), 0
		sized := l.kind == trackLane || (l.kind == itemLane && s.Show.Items[sp.index].Kind == model.Gap)
		switch {
		case x1-x0 < detailWidth && x > x0-detailWidth && x < x1+detailWidth:
			rank = 3
		case sized && x1-x0 >= 2*grip && x > x1-grip && x < x1+2:
			rank = 2
		case x >= x0 && x < x1:
			rank = 1
		}
		if rank > 0 && rank >= best {
			best, node, atEnd = rank, s.node(l, sp), rank == 2
		}
	}
	return node, atEnd
}

// details gives the lines that describe what the pointer is over.
func (s *state) details(h hit, x float32) []string {
	node := h.node
	if h.zone == inNames && h.lane != nil && h.lane.kind == trackLane {
		return []string{h.lane.name, "Click the box to switch the track on or off, or the name to select it"}
	}
	if node.Key() == 0 {
		return nil
	}
	start, end := node.Range()
	lines := []string{node.Label(), s.Clock.Timecode(start) + " to " + s.Clock.Timecode(end) + " · " + s.Clock.Describe(start, end)}
	switch res := node.Resource; {
	case res != nil:
		file, src := s.sources.Main(res)
		lines = append(lines, "Entry point "+words.Number(res.Entry())+" · "+file.Name()+" · "+src.Status())
		at := s.view.at(x)
		for _, cue := range s.Showings(s.sources, at, at.Plus(1)) {
			if cue.Resource == res && len(lines) < 4 {
				lines = append(lines, "“"+cue.Cue.Label()+"”")
			}
		}
	case node.Reel != nil:
		lines = append(lines, "TimelineOffset "+words.Number(node.Start)+" · "+node.Rate.FPS())
	case node.Item.CPL != nil:
		lines = append(lines, string(node.Item.CPL.Standard)+" · "+words.Count(len(node.Item.Reels), "reel"))
	}
	if finding := s.marks.gravest[node.Key()]; finding != nil {
		lines = append(lines, finding.Severity().String()+": "+finding.Message)
	}
	return lines
}
