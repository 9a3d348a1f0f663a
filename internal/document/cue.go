package document

import (
	"math"

	"rpleditor/model"
)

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
	if _, there := d.Cue(); there {
		return
	}
	d.selection = Selection{}
	nearest := model.Units(math.MaxInt64)
	for p, res := range d.layout.Resources() {
		text := d.Sources().Text(res)
		if text == nil || p.Item.Key != was.Reel.Item.Key || res.Key == was.Resource.Key ||
			res.Track().Folded() != was.Resource.Track().Folded() {
			continue
		}
		for i := range text.Cues {
			if cue := &text.Cues[i]; cue.Label() == was.Cue.Label() && (cue.Change != nil || was.Cue.Change != nil) &&
				sameOrigin(cue, was.Cue) {
				now, _ := d.Sources().CueOf(model.Node{Placed: p, Resource: res}, cue.Number)
				if far := max(now.Start.Since(was.Start), was.Start.Since(now.Start)); far < nearest {
					nearest, d.selection.cue = far, now.Ref()
					d.selection.Keys = map[model.Key]bool{res.Key: true}
				}
			}
		}
	}
	d.selection.resolve(d.layout)
}

func sameOrigin(a, b *model.Cue) bool {
	origin := func(c *model.Cue) int {
		if c.Change != nil {
			return c.Change.Origin.Number
		}
		return c.Number
	}
	return origin(a) == origin(b)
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
