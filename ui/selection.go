package ui

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/model"
)

// selection is shared by the tree, the timeline, the lists and the inspector.
// With nothing selected, the inspector shows the show itself.
type selection struct {
	keys   map[model.Key]bool
	nodes  []model.Node // in the show's order
	anchor model.Key    // where a range starts
	serial int          // changes whenever the user selects
}

// resolve looks the keys up, and drops those that are gone.
func (s *selection) resolve(layout *model.Layout) {
	wanted := s.keys
	s.keys, s.nodes = map[model.Key]bool{}, nil
	if len(wanted) == 0 {
		return
	}
	for node := range layout.Nodes() {
		if wanted[node.Key()] {
			if s.keys[node.Key()], s.nodes = true, append(s.nodes, node); len(s.nodes) == len(wanted) {
				break
			}
		}
	}
}

func (s *selection) list() []model.Key { return keysOf(s.nodes) }

func keysOf(nodes []model.Node) []model.Key {
	keys := make([]model.Key, len(nodes))
	for i, node := range nodes {
		keys[i] = node.Key()
	}
	return keys
}

// last gives the latest selected thing in the show's order, or the zero Node.
func (s *selection) last() model.Node {
	if len(s.nodes) == 0 {
		return model.Node{}
	}
	return s.nodes[len(s.nodes)-1]
}

// resources gives the selected resources.
func (s *selection) resources() []model.Node {
	return slices.DeleteFunc(slices.Clone(s.nodes), func(n model.Node) bool { return n.Resource == nil })
}

func (e *editor) selectKeys(keys ...model.Key) {
	e.commitField()
	e.selection.keys = map[model.Key]bool{}
	for _, key := range keys {
		e.selection.keys[key] = true
	}
	if e.selection.serial++; len(keys) == 1 {
		e.selection.anchor = keys[0]
	}
	e.selection.resolve(e.layout)
	e.timeline.SetSelection(e.selection.keys)
	e.tree.revealSelection()
	e.inspector.refresh()
	e.preview.refresh()
	e.refreshChrome()
}

// selectByClick adds or takes away with Ctrl, and selects a range with Shift.
func (e *editor) selectByClick(node model.Node, held fyne.KeyModifier) {
	key := node.Key()
	anchor, anchored := e.layout.Find(e.selection.anchor)
	switch {
	case key == 0 && held != 0:
	case held&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0:
		keys := maps.Clone(e.selection.keys)
		if keys[key] = !keys[key]; !keys[key] {
			delete(keys, key)
		}
		e.selectKeys(slices.Collect(maps.Keys(keys))...)
		e.selection.anchor = key
	case held&fyne.KeyModifierShift != 0 && anchored:
		e.selectKeys(between(e.layout, anchor, node)...)
	default:
		e.selectKeys(key)
	}
}

// between gives the things of b's level from a to b. Two resources of one track give that track alone.
func between(layout *model.Layout, a, b model.Node) (keys []model.Key) {
	oneTrack := a.Resource != nil && b.Resource != nil && a.Resource.Track().Folded() == b.Resource.Track().Folded()
	inside := false
	for node := range layout.Nodes() {
		end := node.Key() == a.Key() || node.Key() == b.Key()
		sameLevel := (node.Resource == nil) == (b.Resource == nil) && (node.Reel == nil) == (b.Reel == nil)
		if (inside || end) && sameLevel && (!oneTrack || node.Resource.Track().Folded() == b.Resource.Track().Folded()) {
			keys = append(keys, node.Key())
		}
		inside = inside != (end && a.Key() != b.Key())
	}
	return keys
}

func (e *editor) selectResources(want func(model.Node) bool) {
	var keys []model.Key
	for node := range e.layout.Nodes() {
		if node.Resource != nil && want(node) {
			keys = append(keys, node.Key())
		}
	}
	e.selectKeys(keys...)
}

func (e *editor) selectTrack(track model.Track) {
	e.selectResources(func(n model.Node) bool { return n.Resource.Track().Folded() == track.Folded() })
}

// goTo selects a thing, and brings it into view with the playhead at a position.
func (e *editor) goTo(key model.Key, at model.Value[model.Position]) {
	if e.selectKeys(key); len(e.selection.nodes) > 0 {
		e.timeline.Reveal(e.selection.last())
	}
	if p, ok := at.Get(); ok {
		e.seek(p)
	}
}

func (e *editor) zoomToSelection() {
	from, to := model.MaxPosition, model.Position(0)
	for _, node := range e.selection.nodes {
		start, end := node.Range()
		from, to = min(from, start), max(to, end)
	}
	if from <= to {
		e.timeline.ZoomTo(from, to)
	}
}
