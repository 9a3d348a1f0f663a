package timeline

import (
	"math"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// snapReach is how near a target a dragged edge must come, in pixels.
const snapReach = 8

// drag is an edit under way. Each move works from the show as it was at the
// press, so the whole drag is one edit, and cancelling it costs nothing.
type drag struct {
	hit
	base   *scene
	from   model.Position // under the pointer at the press
	ripple bool
}

// proposal is the edit that releasing the button now would make.
type proposal struct {
	edit    model.Edit
	readout []string
	guide   model.Value[model.Position]
}

// snapper finds the least correction that brings one of some edges onto a target.
type snapper struct {
	edges  []model.Position
	reach  model.Units
	by     model.Units
	target model.Value[model.Position]
}

func (s *snapper) offer(targets ...model.Position) {
	for _, target := range targets {
		for _, edge := range s.edges {
			if by := target.Since(edge); max(by, -by) < s.reach {
				s.by, s.reach, s.target = by, max(by, -by), model.Valid(target)
			}
		}
	}
}

// propose takes the edit unit under the pointer, and the fixed points besides
// the reels' edges. reach is zero with snapping off.
func (d *drag) propose(to model.Position, reach model.Units, points []model.Position) proposal {
	node, by := d.node, to.Since(d.from)
	start, end := node.Range()
	snap := func(edges []model.Position, own ...model.Position) *snapper {
		s := &snapper{edges: edges, reach: reach}
		s.offer(own...)
		s.offer(points...)
		passed := false
		for _, p := range d.base.Reels {
			// A reel does not snap to itself, nor to those that move with it.
			passed = passed || p.Reel == node.Reel
			if node.Resource != nil || (p.Reel != node.Reel && (!passed || !d.ripple)) {
				s.offer(p.Start, p.End())
			}
		}
		return s
	}
	switch res := node.Resource; {
	case res != nil && d.atEnd:
		s := snap([]model.Position{end.Plus(by)}, end, start.Plus(res.Intrinsic.Or(0)-res.Entry()))
		length := max(1, res.Length().Plus(by).Plus(s.by))
		return proposal{model.Trim(res.Key, length), d.readout("Duration", length, res.Length()), s.target}
	case res != nil:
		// The file moves with the pointer, so dragging right brings earlier cues in.
		entry := max(0, res.Entry().Plus(-by))
		s := &snapper{edges: []model.Position{model.Position(entry)}, reach: reach}
		s.offer(0, model.Position(res.Entry()), model.Position(max(0, res.Intrinsic.Or(0)-res.Length())))
		return proposal{edit: model.Slip(res.Key, entry+s.by), readout: d.readout("EntryPoint", entry+s.by, res.Entry())}
	case node.Reel != nil:
		own := []model.Position{start}
		if want, expected := node.Expected(); want != nil {
			own = append(own, expected)
		}
		s := snap([]model.Position{start.Plus(by), end.Plus(by)}, own...)
		offset := start.Plus(by).Plus(s.by)
		return proposal{model.MoveReel(node.Reel.Key, offset, d.ripple), []string{
			"TimelineOffset " + words.Number(offset) + " · " + d.base.Clock.Timecode(offset), d.change(offset.Since(start)),
		}, s.target}
	case d.atEnd:
		length := max(0, end.Since(start).Plus(by))
		return proposal{edit: model.ResizeGap(node.Item.Key, length), readout: d.readout("Gap", length, end.Since(start))}
	}
	index := 0
	for _, item := range d.base.Show.Items {
		if item != node.Item && item.Start+(item.End-item.Start)/2 < to {
			index++
		}
	}
	return proposal{edit: model.MoveItem(node.Item.Key, index), readout: []string{
		node.Item.Name(), "Place " + words.Number(index+1) + " of " + words.Number(len(d.base.Show.Items)),
	}}
}

func (d *drag) rate() model.Rate {
	if d.node.Reel != nil {
		return d.node.Rate
	}
	return d.base.Clock.At(d.node.Start).Rate
}

func (d *drag) readout(name string, now, was model.Units) []string {
	return []string{name + " " + words.Number(now) + " · " + d.rate().Timecode(now), d.change(now - was)}
}

func (d *drag) change(by model.Units) string {
	if by < 0 {
		return "−" + d.rate().Describe(by)
	}
	return "+" + d.rate().Describe(by)
}

func reachAt(scale float64) model.Units { return model.Units(min(math.Ceil(snapReach*scale), 1<<62)) }
