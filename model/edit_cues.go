package model

import (
	"errors"
	"slices"
)

// The edits of cues are methods of Sources, since a change is made against the file that it changes.
// Each takes the whole cue, whichever of its parts is named.

var errNoLength = errors.New("a cue must end after it starts")

func (s Sources) editCue(name string, ref CueRef, change func(*trackEditor, editedCue) error) Edit {
	return Edit{name, func(d *draft) error {
		e, c, err := d.take(s, ref)
		switch {
		case errors.Is(err, errDone):
			return nil
		case err != nil:
			return err
		}
		return change(e, c)
	}}
}

// MoveCue moves a cue's start and its end by some edit units each, into another reel if need be.
func (s Sources) MoveCue(name string, ref CueRef, in, out Units) Edit {
	return s.editCue(name, ref, func(e *trackEditor, c editedCue) error {
		if in == 0 && out == 0 {
			return nil
		}
		r, moved := &e.reels[c.reel], c
		moved.In, moved.Out = c.In.Plus(in.Exact()), c.Out.Plus(out.Exact())
		if c.CutOff {
			r.moveCutCue(&moved.CueChange, &c.CueChange, in, out)
		}
		if in != out && moved.Out.Round() <= moved.In.Round() {
			return errNoLength
		}
		e.put(moved)
		return nil
	})
}

// moveCutCue keeps off what the resource cut from a cue. Only what showed of it can be taken to another reel.
func (r *trackReel) moveCutCue(moved, was *CueChange, in, out Units) {
	plays := r.plays(was.Origin.imported())
	shownIn, shownOut, shows := r.shown(was)
	leaves := (in < 0 && moved.In.Round() < plays.From) || (out > 0 && moved.Out.Round() > plays.To)
	if !shows || !leaves {
		r.markCutOff(moved)
		return
	}
	if in == out || in == 0 {
		moved.In = shownIn.Plus(in.Exact())
	}
	if in == out || out == 0 {
		moved.Out = shownOut.Plus(out.Exact())
	}
	moved.CutOff = false
}

// ChangeWords gives a cue the lines that change makes of its own, which are joined by line feeds.
// Each character that stays keeps its style, and each line its place.
func (s Sources) ChangeWords(name string, ref CueRef, change func(string) string) Edit {
	return s.editCue(name, ref, func(e *trackEditor, c editedCue) error {
		rows := e.rows(c)
		return e.reword(c, reworded(rows, plainLetters(change(textOf(lettersOf(rows)))), false))
	})
}

// TypeWords gives a cue the words of some Markup.
func (s Sources) TypeWords(ref CueRef, markup string) Edit {
	return s.editCue("Change words", ref, func(e *trackEditor, c editedCue) error {
		return e.reword(c, reworded(e.rows(c), markedLetters(markup), true))
	})
}

var errNoWords = errors.New("a cue needs some words; delete it instead")

func (e *trackEditor) reword(c editedCue, rows []Row) error {
	if (&Cue{Rows: rows}).Blank() {
		return errNoWords
	}
	if !sameRows(rows, e.rows(c)) {
		c.Rows = rows
		e.put(c)
	}
	return nil
}

// AddCue adds a cue to a track of an item. It takes the style of the cue like, which may be nil.
func (s Sources) AddCue(item Key, track Track, start, end Position, markup string, like *Cue) Edit {
	var rows []Row
	if like != nil {
		rows = slices.DeleteFunc(slices.Clone(like.ownRows()), func(r Row) bool { return r.Image != "" })
	}
	cue := &Cue{Rows: reworded(rows, markedLetters(markup), true)}
	return Edit{"Add cue", s.PasteCue(item, track, start, end, cue, [2]Units{}).change}
}

func (d *draft) findReeledItem(item Key) (int, error) {
	i, err := d.findItem(item)
	if err == nil && len(d.Items[i].Reels) == 0 {
		err = errors.New("there is no reel there to hold a cue")
	}
	return i, err
}

// resourceAt gives the key of a track's resource on the reel at some time of an item, and adds one where that lacks it.
func (d *draft) resourceAt(item int, track Track, at Units) Key {
	t, resources := layOut(d.Items[item], track)
	reel := t.reelAt(at)
	if res := resources[reel]; res != nil && !res.Off {
		return res.Key
	}
	res := d.newTextResource(item, t, &t.reels[reel], resources)
	written := d.reel(address{item, t.reels[reel].index, -1})
	written.Resources = append(slices.Clip(written.Resources), res)
	d.reshaped()
	return res.Key
}

// DeleteCue deletes a cue.
func (s Sources) DeleteCue(name string, ref CueRef) Edit {
	return s.editCue(name, ref, func(e *trackEditor, c editedCue) error {
		c.Fate = Deleted
		if c.Origin.Number != 0 && c.Join.Takes == 0 {
			c.Rows = nil
		}
		e.put(c)
		return nil
	})
}

// SplitCue makes two cues of one, gap units apart at a place. The words part between two lines, or else at the nearest space.
func (s Sources) SplitCue(ref CueRef, at Position, gap Units) Edit {
	return s.editCue("Split cue", ref, func(e *trackEditor, c editedCue) error {
		r := &e.reels[c.reel]
		cut := at.Since(e.item.Start) - r.origin()
		if cut-gap <= c.In.Round() || cut >= c.Out.Round() {
			return errors.New("a cue is split at a place within it, so move the playhead there first")
		}
		second := c
		c.Out, second.In = (cut - gap).Exact(), cut.Exact()
		c.Rows, second.Rows = splitRows(e.rows(c), int64(cut-c.In.Round()), int64(second.Out.Round()-c.In.Round()))
		if c.CutOff {
			r.markCutOff(&c.CueChange)
			r.markCutOff(&second.CueChange)
		}
		e.put(c)
		e.add(second)
		return nil
	})
}

// JoinCues makes one cue of two of a track, with the lines of both.
func (s Sources) JoinCues(first, second CueRef) Edit {
	return Edit{"Join cues", func(d *draft) error {
		e, a, err := d.take(s, first)
		if err != nil {
			return err
		}
		other, b, err := d.take(s, second)
		if err != nil {
			return err
		}
		if other != e || (a.reel == b.reel && a.Number == b.Number) {
			return errors.New("only two cues of one track can be joined")
		}
		hasImage := func(r Row) bool { return r.Image != "" }
		if slices.ContainsFunc(e.rows(b), hasImage) && !sameRows(e.rows(a), e.rows(b)) {
			return errors.New("a cue that is an image cannot be joined to another")
		}
		rows := joinRows(e.rows(a), e.rows(b))
		if b.Origin.canComeBack() && !a.Origin.canComeBack() { // so that both can, if the join does not hold
			a, b = b, a
		}
		a = e.join(a, b)
		a.Rows = rows
		e.put(a)
		return nil
	}}
}

// RevertCue takes back all that was done to a cue, and keeps what was done to its track.
// The halves of a split become one again, and the cues that it took in by a join come back.
func (s Sources) RevertCue(ref CueRef) Edit {
	return Edit{"Revert cue", func(d *draft) error {
		e, reel, number, err := d.locate(s, ref)
		if err != nil {
			return err
		}
		if c := e.open[reel].changes[number]; c != nil {
			e.revert(reel, c)
			e.rejoinMoved()
		}
		return nil
	}}
}

// revert drops a change, with those of the cue's other halves. Where another cue took one of them in, that join goes too.
func (e *trackEditor) revert(reel int, c *CueChange) {
	halves := slices.DeleteFunc(e.changesOf(reel), func(o *CueChange) bool { return o != c && !o.Origin.sameCue(&c.Origin) })
	for _, half := range halves {
		e.drop(reel, half.Number)
	}
	// A cue whose own resource has gone has no other place to go back to.
	if _, hasBase := e.unedited(reel, halves[0].Number); !hasBase && c.Origin.Number != 0 {
		e.put(editedCue{*asItCame(halves), reel})
	}
	for _, half := range halves {
		e.release(half)
		e.revertTaker(half.Join.Into)
	}
}

func (e *trackEditor) revertTaker(join uint64) {
	for reel := 0; reel < len(e.reels) && join != 0; reel++ {
		for _, c := range e.changesOf(reel) {
			if c.Join.Takes == join && e.openReel(reel) == nil {
				e.revert(reel, c)
				return
			}
		}
	}
}

// AcceptChangedText keeps those of a resource's changes that still apply to its changed file, and forgets the rest.
func (s Sources) AcceptChangedText(key Key) Edit {
	return Edit{"Keep the changes that still apply", func(d *draft) error {
		e, reel, err := d.editorOf(s, key)
		if err == nil {
			err = e.openReel(reel)
		}
		if err != nil {
			return err
		}
		o := e.open[reel]
		if len(o.Lapsed) == 0 && !e.before.reels[reel].stale {
			return nil
		}
		for _, c := range o.Lapsed {
			e.release(c)
		}
		o.Lapsed, o.FileSum = nil, 0
		if o.src.hasText() {
			o.FileSum = o.src.sum()
		}
		o.touched, e.touched = true, true
		e.rejoinMoved()
		return nil
	}}
}
