package document

import "rpleditor/model"

// Cue gives the selected cue, with all its length, even where its resource hides some of that.
func (d *Document) Cue() (model.Showing, bool) {
	if len(d.selection.Nodes) != 1 || d.selection.Nodes[0].Key() != d.selection.cue.Resource {
		return model.Showing{}, false
	}
	return d.Sources().CueOf(d.selection.Nodes[0], d.selection.cue.Number)
}

// SelectCue selects a cue, and with it its resource.
func (d *Document) SelectCue(ref model.CueRef) {
	d.selection = Selection{Keys: map[model.Key]bool{ref.Resource: true}, anchor: ref.Resource, cue: ref}
	d.selection.resolve(d.layout)
	d.notify(Selected)
}

// followCue keeps a cue selected that an edit has taken to another reel. One that is gone leaves nothing selected,
// so that a second Delete does not remove its resource.
func (d *Document) followCue(was model.Showing) {
	if now, there := d.Cue(); there && now.Resource.CueID(now.Cue.Number) == was.Resource.CueID(was.Cue.Number) {
		return
	}
	d.selection = Selection{}
	if now, there := d.layout.FindCue(d.Sources(), was.Resource.CueID(was.Cue.Number)); there {
		d.selection = Selection{Keys: map[model.Key]bool{now.Resource.Key: true}, anchor: now.Resource.Key, cue: now.Ref()}
	}
	d.selection.resolve(d.layout)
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
