package document

import (
	"slices"

	"rpleditor/model"
)

// Selection is what the user has picked. Every panel shows the same one.
type Selection struct {
	Keys   map[model.Key]bool
	Nodes  []model.Node // in the show's order
	cue    model.CueRef // within the one node, or zero
	anchor model.Key    // where a range starts
	// cues are the IDs of the selected cues, where there are several. They count only while cue is set.
	cues      map[model.CueRef]bool
	cueAnchor model.CueRef // the ID of the cue where a range starts
}

// resolve looks the keys up, and drops those that are gone.
func (s *Selection) resolve(layout *model.Layout) {
	wanted := s.Keys
	s.Keys, s.Nodes = map[model.Key]bool{}, nil
	for node := range layout.Nodes() {
		if len(s.Nodes) == len(wanted) {
			break
		}
		if wanted[node.Key()] {
			s.Keys[node.Key()], s.Nodes = true, append(s.Nodes, node)
		}
	}
}

// KeysOf gives the key of each node.
func KeysOf(nodes []model.Node) []model.Key {
	keys := make([]model.Key, len(nodes))
	for i, node := range nodes {
		keys[i] = node.Key()
	}
	return keys
}

// List gives the keys in the show's order.
func (s Selection) List() []model.Key { return KeysOf(s.Nodes) }

// Last gives the latest selected thing in the show's order, or the zero Node.
func (s Selection) Last() model.Node {
	if len(s.Nodes) == 0 {
		return model.Node{}
	}
	return s.Nodes[len(s.Nodes)-1]
}

// Resources gives the selected resources.
func (s Selection) Resources() []model.Node {
	return slices.DeleteFunc(slices.Clone(s.Nodes), func(n model.Node) bool { return n.Resource == nil })
}

// Outermost leaves out the selected things that other selected things hold.
func (s Selection) Outermost() []model.Node {
	return slices.DeleteFunc(slices.Clone(s.Nodes), func(n model.Node) bool {
		return (n.Reel != nil && s.Keys[n.Item.Key]) || (n.Resource != nil && s.Keys[n.Reel.Key])
	})
}

// Item gives the key of the item that is, or holds, the selection. It is zero without one.
func (s Selection) Item() model.Key {
	if item := s.Last().Item; item != nil {
		return item.Key
	}
	return 0
}

// Selection gives what is selected.
func (d *Document) Selection() Selection { return d.selection }

// Select selects some things, and no others.
func (d *Document) Select(keys ...model.Key) {
	d.selection.Keys, d.selection.cue = map[model.Key]bool{}, model.CueRef{}
	for _, key := range keys {
		d.selection.Keys[key] = true
	}
	if len(keys) == 1 {
		d.selection.anchor = keys[0]
	}
	d.selection.resolve(d.layout)
	d.notify(Selected)
}

// SelectAlso adds a thing to the selection, or takes it away.
func (d *Document) SelectAlso(key model.Key) {
	keys := slices.DeleteFunc(d.selection.List(), func(k model.Key) bool { return k == key })
	if !d.selection.Keys[key] {
		keys = append(keys, key)
	}
	d.Select(keys...)
	d.selection.anchor = key
}

// SelectTo selects the things of a node's level from the last one that was picked.
// Two resources of one track select in that track alone.
func (d *Document) SelectTo(to model.Node) {
	from, anchored := d.layout.Find(d.selection.anchor)
	if !anchored {
		from = to
	}
	oneTrack := from.Resource != nil && to.Resource != nil && from.Resource.Track().Folded() == to.Resource.Track().Folded()
	var keys []model.Key
	inside := false
	for node := range d.layout.Nodes() {
		end := node.Key() == from.Key() || node.Key() == to.Key()
		sameLevel := (node.Resource == nil) == (to.Resource == nil) && (node.Reel == nil) == (to.Reel == nil)
		if (inside || end) && sameLevel && (!oneTrack || node.Resource.Track().Folded() == to.Resource.Track().Folded()) {
			keys = append(keys, node.Key())
		}
		inside = inside != (end && from.Key() != to.Key())
	}
	d.Select(keys...)
}

// SelectResources selects each resource that want accepts.
func (d *Document) SelectResources(want func(model.Node) bool) {
	var keys []model.Key
	for node := range d.layout.Nodes() {
		if node.Resource != nil && want(node) {
			keys = append(keys, node.Key())
		}
	}
	d.Select(keys...)
}

// SelectTrack selects every resource of a track.
func (d *Document) SelectTrack(track model.Track) {
	d.SelectResources(func(n model.Node) bool { return n.Resource.Track().Folded() == track.Folded() })
}

// IndexOf gives an item's place in the running order, or the end.
func (d *Document) IndexOf(key model.Key) int {
	items := d.Show().Items
	if i := slices.IndexFunc(items, func(it *model.Item) bool { return it.Key == key }); i >= 0 {
		return i
	}
	return len(items)
}
