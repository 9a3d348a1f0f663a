package document

import (
	"cmp"
	"maps"
	"slices"

	"rpleditor/model"
)

// CueID gives the name that all the parts of a cue share, and that lasts through edits.
func CueID(cue model.Showing) model.CueRef { return cue.Resource.CueID(cue.Cue.Number) }

// Cue gives the selected cue, with all its length, even where its resource hides some of that.
// Of several, it is the one that was picked last.
func (d *Document) Cue() (model.Showing, bool) {
	if len(d.selection.Nodes) != 1 || d.selection.Nodes[0].Key() != d.selection.cue.Resource {
		return model.Showing{}, false
	}
	cue, there := d.Sources().CueOf(d.selection.Nodes[0], d.selection.cue.Number)
	if !there {
		return cue, false
	}
	return d.withLaterPieces(cue), true
}

// CueIDs gives the set of the selected cues. The caller must not change it.
func (d *Document) CueIDs() map[model.CueRef]bool {
	cue, selected := d.Cue()
	switch {
	case !selected:
		return nil
	case d.selection.cues != nil:
		return d.selection.cues
	}
	return map[model.CueRef]bool{CueID(cue): true}
}

// Cues gives the selected cues, in order of start.
func (d *Document) Cues() []model.Showing {
	cues := d.findCues(d.CueIDs())
	slices.SortFunc(cues, func(a, b model.Showing) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), a.Resource.Track().Compare(b.Resource.Track()), a.Cue.Number-b.Cue.Number)
	})
	return cues
}

// findCues gives those of some cues that are still there. Finding one costs as much as listing a hundred, so many are picked from a list.
func (d *Document) findCues(ids map[model.CueRef]bool) (cues []model.Showing) {
	const few = 8
	left := maps.Clone(ids)
	if len(ids) > few {
		for _, cue := range d.layout.Showings(d.Sources(), 0, model.MaxPosition) {
			start, end := model.Node{Placed: *cue.Reel, Resource: cue.Resource}.Range()
			if whole := cue.Start > start && cue.End < end; whole && left[CueID(cue)] {
				delete(left, CueID(cue))
				cues = append(cues, cue)
			}
		}
	}
	for id := range left {
		if cue, there := d.layout.FindCue(d.Sources(), id); there {
			cues = append(cues, d.withLaterPieces(cue))
		}
	}
	return cues
}

// SelectCue selects a cue, and with it its resource.
func (d *Document) SelectCue(ref model.CueRef) { d.SelectCues(ref, nil) }

// SelectCues selects a cue, and those with some IDs too.
func (d *Document) SelectCues(ref model.CueRef, others []model.CueRef) {
	anchor := d.selection.cueAnchor
	d.holdCue(ref)
	if cue, there := d.Cue(); there {
		cue = d.firstPiece(cue)
		d.holdCue(cue.Ref())
		d.selection.cueAnchor = CueID(cue)
		if len(others) > 0 {
			d.selection.cues, d.selection.cueAnchor = map[model.CueRef]bool{CueID(cue): true}, cmp.Or(anchor, CueID(cue))
		}
		for _, id := range others {
			d.selection.cues[id] = true
		}
	}
	d.notify(Selected)
}

func (d *Document) holdCue(ref model.CueRef) {
	d.selection = Selection{Keys: map[model.Key]bool{ref.Resource: true}, anchor: ref.Resource, cue: ref}
	d.selection.resolve(d.layout)
}

// SelectCueAlso adds a cue to the selection, or takes it away.
func (d *Document) SelectCueAlso(ref model.CueRef) {
	cue, there := d.layout.FindCue(d.Sources(), d.idOf(ref))
	if !there {
		return
	}
	id := CueID(d.firstPiece(cue))
	others := slices.DeleteFunc(d.Cues(), func(c model.Showing) bool { return CueID(c) == id })
	switch {
	case !d.CueIDs()[id]:
		d.SelectCues(ref, CueIDsOf(others))
		d.selection.cueAnchor = id
	case len(others) > 0:
		d.SelectCues(others[len(others)-1].Ref(), CueIDsOf(others))
	default:
		d.Select()
	}
}

// SelectCuesTo selects the cues of a track from the last one that was picked by itself.
func (d *Document) SelectCuesTo(ref model.CueRef) {
	to, there := d.layout.FindCue(d.Sources(), d.idOf(ref))
	from, anchored := d.layout.FindCue(d.Sources(), d.selection.cueAnchor)
	if !there || !anchored || d.CueIDs() == nil {
		d.SelectCue(ref)
		return
	}
	first, last := min(from.Start, to.Start), max(from.Start, to.Start)
	between := WholeCues(d.layout.Showings(d.Sources(), first, last.Plus(1)), to.Resource.Track())
	d.SelectCues(ref, CueIDsOf(slices.DeleteFunc(between, func(c model.Showing) bool { return c.Start < first })))
}

// CueIDsOf gives the ID of each cue.
func CueIDsOf(cues []model.Showing) []model.CueRef {
	ids := make([]model.CueRef, len(cues))
	for i, cue := range cues {
		ids[i] = CueID(cue)
	}
	return ids
}

func (d *Document) idOf(ref model.CueRef) model.CueRef {
	if node, found := d.layout.Find(ref.Resource); found && node.Resource != nil {
		return node.Resource.CueID(ref.Number)
	}
	return ref
}

// followCue keeps a cue selected that an edit has taken to another reel. One that is gone leaves nothing selected,
// so that a second Delete does not remove its resource.
func (d *Document) followCue(was model.Showing) {
	cues, anchor := d.selection.cues, d.selection.cueAnchor
	if now, there := d.Cue(); !there || CueID(now) != CueID(was) {
		now, there = d.layout.FindCue(d.Sources(), CueID(was))
		if !there {
			d.selection = Selection{}
			d.selection.resolve(d.layout)
			return
		}
		d.holdCue(now.Ref())
	}
	d.selection.cues, d.selection.cueAnchor = nil, anchor
	if cues != nil {
		d.selection.cues = map[model.CueRef]bool{}
	}
	for _, cue := range d.findCues(cues) {
		d.selection.cues[CueID(cue)] = true
	}
}

// Amend is Do, but takes the place of the edit that gave the revision after, if that is still the last.
// So a run of typing is one undo. It gives the revision to pass next time, or zero.
func (d *Document) Amend(after model.Revision, edit model.Edit) (model.Revision, error) {
	w := d.work
	if w == nil {
		return 0, errNothingOpen
	}
	shown, amends := w.Revision(), after != 0 && w.Revision() == after
	if amends {
		w.Undo()
	}
	base := w.Revision()
	if err := w.Do(edit); err != nil {
		if amends {
			w.Redo()
		}
		return after, err
	}
	if w.Revision() != shown {
		d.changed(Edited | Selected | Saved)
	}
	if w.Revision() == base {
		return 0, nil
	}
	return w.Revision(), nil
}

// MayHoldSecrets reports whether the user has agreed that this show may hold words of its encrypted tracks.
func (d *Document) MayHoldSecrets() bool { return d.work != nil && d.work.secretsAllowed }

// AllowSecrets records that they have.
func (d *Document) AllowSecrets() { d.work.secretsAllowed = true }
