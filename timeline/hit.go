package timeline

import (
	"math"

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
	zone   zone
	lane   placedLane // whose lane is nil where there is none
	onEdge bool       // at the bottom of its name, by which it is resized
	note   *model.PlacedNote
	cue    *cueHit    // of the node
	shown  *cueHit    // likewise, even where the pointer does not take cues
	remark string     // on what cannot be selected
	fixed  bool       // the node cannot be dragged here
	node   model.Node // the zero Node where there is nothing
	atEnd  bool       // of a resource or a gap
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
		if x >= 0 {
			h = l.pick(s, min(l.rowCount()-1, int(within/(l.rowHeight+laneGap))), x)
			h.zone = inLanes
			fromBottom := l.rowHeight - float32(math.Mod(float64(within), float64(l.rowHeight+laneGap)))
			if h.node.Resource != nil && fromBottom <= cueStrip {
				h.shown = s.hitCue(h.node, x)
			}
			if s.picksCues {
				h.cue = h.shown
			}
		}
		h.lane, h.onEdge = l, x < 0 && within > l.height()-laneGap-2
	}
	return h
}

// hitRow prefers a sliver, which could not be picked otherwise; then an end; then a body.
func (s *state) hitRow(l *spanLane, r row, x float32) (node model.Node, atEnd bool) {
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
	switch {
	case h.zone == inNames && h.track() != nil:
		return []string{h.lane.name(), "Click the box to switch the track on or off, or the name to select it", laneHelp}
	case h.zone == inNames && h.lane.lane != nil:
		return []string{h.lane.name(), laneHelp}
	case h.remark != "":
		return []string{h.remark}
	case h.note != nil:
		return []string{"Note · " + string(h.note.Grade) + " · " + s.Clock.Timecode(h.note.Start), h.note.Text}
	}
	if node.Key() == 0 {
		return nil
	}
	if c := h.cue; c != nil {
		return []string{c.Cue.Label(), s.Clock.Timecode(c.Start) + " to " + s.Clock.Timecode(c.End) + " · drag the cue, or either edge"}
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

const laneHelp = "Drag its lower edge to resize the lane; right-click to hide it"

// track gives the lane that was hit if that is a track's, or nil.
func (h hit) track() *spanLane {
	if l, ok := h.lane.lane.(*spanLane); ok && l.kind == trackLane {
		return l
	}
	return nil
}
