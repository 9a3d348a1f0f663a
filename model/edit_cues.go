package model

import (
	"errors"
	"fmt"
	"slices"
)

// The edits of cues are methods of Sources, since a change is made against the file that it changes.

var errNoLength = errors.New("a cue must end after it starts")

func (s Sources) editCue(name string, ref CueRef, change func(*desk, held) error) Edit {
	return Edit{name, func(d *draft) error {
		k, h, err := d.take(s, ref)
		if err != nil {
			return err
		}
		return change(k, h)
	}}
}

// MoveCue moves a cue's start and its end by some edit units each, into another reel if need be.
func (s Sources) MoveCue(name string, ref CueRef, in, out Units) Edit {
	return s.editCue(name, ref, func(k *desk, h held) error {
		stays := k.hidden(h) || !k.crosses(h, h.In.Plus(in.Exact()), h.Out.Plus(out.Exact()))
		h.In, h.Out = h.In.Plus(in.Exact()), h.Out.Plus(out.Exact())
		switch {
		case in != out && h.Out.Round() <= h.In.Round():
			return errNoLength
		case in == 0 && out == 0:
		case stays:
			h.Imported = false
			k.keep(h)
			if !k.hidden(h) {
				k.lengthen(h.reel, h)
			}
		default:
			return k.place(h, false)
		}
		return nil
	})
}

// crosses reports that new times take a cue further out of its reel than it is.
func (k *desk) crosses(h held, in, out Exact) bool {
	return in.Round() < min(k.reels[h.reel].start, h.In.Round()) ||
		(h.reel+1 < len(k.reels) && out.Round() > max(k.reels[h.reel+1].start, h.Out.Round()))
}

// hidden reports a cue that its resource's EntryPoint or Duration keeps from showing, and that is not beyond the item's ends.
func (k *desk) hidden(h held) bool {
	r := &k.reels[h.reel]
	return (h.Out.Round() <= r.start && h.reel > 0) || (h.In.Round() >= r.start.Plus(r.Length) && h.reel < len(k.reels)-1)
}

// ChangeWords gives a cue the lines that change makes of its own, which are joined by line feeds.
// Each character that stays keeps its style, and each line its place.
func (s Sources) ChangeWords(name string, ref CueRef, change func(string) string) Edit {
	return s.editCue(name, ref, func(k *desk, h held) error {
		rows := k.rows(h)
		return k.reword(h, reworded(rows, plainLetters(change(textOf(lettersOf(rows)))), false))
	})
}

// TypeWords gives a cue the words of some Markup.
func (s Sources) TypeWords(ref CueRef, markup string) Edit {
	return s.editCue("Change words", ref, func(k *desk, h held) error {
		return k.reword(h, reworded(k.rows(h), markedLetters(markup), true))
	})
}

func (k *desk) reword(h held, rows []Row) error {
	if (&Cue{Rows: rows}).Blank() {
		return errors.New("a cue needs some words; delete it instead")
	}
	if !sameRows(rows, k.rows(h)) {
		h.Rows, h.Imported = rows, false
		k.keep(h)
	}
	return nil
}

// AddCue adds a cue to a track of an item. It takes the style of the cue like, which may be nil.
func (s Sources) AddCue(item Key, track Track, start, end Position, markup string, like *Cue) Edit {
	return Edit{"Add cue", func(d *draft) error {
		k, err := d.deskOf(s, item, track)
		if err != nil {
			return err
		}
		var rows []Row
		if like != nil {
			rows = slices.DeleteFunc(slices.Clone(like.Rows), func(r Row) bool { return r.Image != "" })
		}
		origin := d.Items[k.index].Start
		h := held{CueChange: CueChange{Number: FirstAdded, In: start.Since(origin).Exact(), Out: end.Since(origin).Exact()}}
		h.Rows = reworded(rows, markedLetters(markup), true)
		if end <= start {
			return errNoLength
		}
		return k.place(h, true)
	}}
}

func (d *draft) deskOf(s Sources, item Key, track Track) (*desk, error) {
	i, err := d.findItem(item)
	if err == nil && len(d.Items[i].Reels) == 0 {
		err = errors.New("there is no reel there to hold a cue")
	}
	if err != nil {
		return nil, err
	}
	return d.desk(s, i, track), nil
}

// DeleteCue deletes a cue.
func (s Sources) DeleteCue(name string, ref CueRef) Edit {
	return s.editCue(name, ref, func(k *desk, h held) error {
		k.delete(h)
		return nil
	})
}

func (k *desk) delete(h held) {
	h.Fate, h.Rows, h.Imported = Deleted, nil, false
	k.keep(h)
}

// SplitCue makes two cues of one, gap units apart at a place. The words part between two lines, or else at the nearest space.
func (s Sources) SplitCue(ref CueRef, at Position, gap Units) Edit {
	return s.editCue("Split cue", ref, func(k *desk, h held) error {
		cut := at.Since(k.Items[k.index].Start)
		if cut-gap <= h.In.Round() || cut >= h.Out.Round() {
			return errors.New("a cue is split at a place within it, so move the playhead there first")
		}
		second := h
		h.Out, h.Imported, second.In = (cut - gap).Exact(), false, cut.Exact()
		before, after := splitRows(k.rows(h), int64(cut-h.In.Round()), int64(second.Out.Round()-h.In.Round()))
		h.Rows, second.Rows = before, after
		k.keep(h)
		return k.place(second, true)
	})
}

// JoinCues makes one cue of two of a track, with the lines of both.
func (s Sources) JoinCues(first, second CueRef) Edit {
	return s.editCue("Join cues", first, func(k *desk, a held) error {
		other, b, err := k.take(s, second)
		if err != nil {
			return err
		}
		if other.index != k.index || other.track.Folded() != k.track.Folded() || a.reel != b.reel || first == second {
			return errors.New("only two cues of one track in one reel can be joined")
		}
		a.Rows, a.Imported = joinRows(k.rows(a), other.rows(b)), false
		a.In, a.Out = slices.MinFunc([]Exact{a.In, b.In}, Exact.Compare), slices.MaxFunc([]Exact{a.Out, b.Out}, Exact.Compare)
		other.delete(b)
		k.keep(a)
		return nil
	})
}

// RevertCue takes back all that was done to a cue, on whichever reels its parts now are.
func (s Sources) RevertCue(ref CueRef) Edit {
	return Edit{"Revert cue", func(d *draft) error {
		at, ok := d.find(ref.Resource)
		if !ok || at.resource < 0 {
			return errGone
		}
		k := d.desk(s, at.item, d.Items[at.item].Reels[at.reel].Resources[at.resource].Track())
		var all []held
		for i, r := range k.reels {
			if r.res == nil || r.res.Mend == nil {
				continue
			}
			sh, err := k.sheet(i)
			if err != nil {
				return err
			}
			for _, c := range sh.changes {
				all = append(all, held{*c, i})
			}
		}
		i := slices.IndexFunc(all, func(h held) bool { return k.sheetOf(h).key == ref.Resource && h.Number == ref.Number })
		if i < 0 {
			return nil
		}
		cue := all[i]
		for j, h := range all {
			if j == i || (h.Origin.Number == cue.Origin.Number && h.Origin.Number != 0 && k.source(h) == k.source(cue)) {
				delete(k.sheetOf(h).changes, h.Number)
				k.sheetOf(h).touched = true
			}
		}
		if cue.Origin.Rows == nil {
			return nil
		}
		return k.place(held{CueChange: CueChange{Number: FirstAdded, Origin: cue.Origin, In: cue.Origin.In, Out: cue.Origin.Out}}, true)
	}}
}

// AcceptChangedText keeps those of a resource's changes that still apply to its changed file, and forgets the rest.
func (s Sources) AcceptChangedText(key Key) Edit {
	return Edit{"Keep the changes that still apply", func(d *draft) error {
		at, ok := d.find(key)
		if !ok || at.resource < 0 {
			return errGone
		}
		d.changeResource(at, func(r *Resource) {
			if r.Mend != nil {
				_, base := s.unmended(r)
				changes, _, _ := r.Mend.rebased(s, base)
				r.Mend = &Mend{Rate: r.Mend.Rate, Own: r.Mend.Own, Changes: changes}
			}
			if r.Mend != nil && r.Mend.Own == nil && len(r.Mend.Changes) == 0 {
				r.Mend = nil
			}
		})
		return nil
	}}
}

// Retiming takes each cue that starts in [From, To) from the time t to t × Speed + Shift.
// Times are edit units from the item's start.
type Retiming struct {
	From, To     Units
	Speed, Shift Exact
}

// WholeTrack gives the Retiming of every cue.
func WholeTrack(speed, shift Exact) Retiming { return Retiming{-1 << 62, 1 << 62, speed, shift} }

// Retime moves the cues of a track of an item. Each cue follows the first Retiming that holds it.
func (s Sources) Retime(name string, item Key, track Track, retimings ...Retiming) Edit {
	return Edit{name, func(d *draft) error {
		k, err := d.deskOf(s, item, track)
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(retimings, func(r Retiming) bool { return r.Speed.num <= 0 }); i >= 0 {
			return fmt.Errorf("the speed is %s; it must be more than 0", retimings[i].Speed)
		}
		cues, err := k.whole()
		if err != nil {
			return err
		}
		for _, parts := range cues {
			in := parts[0].In.Round()
			if i := slices.IndexFunc(retimings, func(r Retiming) bool { return r.From <= in && in < r.To }); i >= 0 {
				if err := k.retime(parts, retimings[i]); err != nil {
					return err
				}
			}
		}
		return nil
	}}
}

// whole gives the track's cues, each as the parts into which reels' ends have split it.
func (k *desk) whole() (cues [][]held, err error) {
	var reaching []int // the cues that end with the reel before
	for i, r := range k.reels {
		all, err := k.all(i)
		if err != nil {
			return nil, err
		}
		shared := r.res != nil && k.sharesFile(i)
		var reach []int
		cues = slices.Grow(cues, len(all))
		for n := range all {
			h := &all[n]
			if shared && h.Number < FirstAdded && !h.Timed && !k.clip(h) {
				continue // another reel shows it
			}
			at := len(cues)
			if j := slices.IndexFunc(reaching, func(j int) bool { return k.continues(cues[j][len(cues[j])-1], *h) }); j >= 0 {
				at = reaching[j]
				cues[at] = append(cues[at], *h)
			} else {
				cues = append(cues, all[n:n+1:n+1])
			}
			if i+1 < len(k.reels) && h.Out == k.reels[i+1].start.Exact() {
				reach = append(reach, at)
			}
		}
		reaching = reach
	}
	return cues, nil
}

func (k *desk) continues(a, b held) bool {
	return b.Continues && a.Out == b.In && a.Origin.Number == b.Origin.Number && k.source(a) == k.source(b) &&
		sameRows(k.rows(a), k.rows(b))
}

// sharesFile reports a reel whose file another reel plays too.
func (k *desk) sharesFile(reel int) bool {
	file := k.sheets[k.reels[reel].res.Key].file
	for i, r := range k.reels {
		if i != reel && r.res != nil && slices.Contains(r.res.Files, file) {
			return true
		}
	}
	return false
}

// clip cuts a cue to the part that its resource plays, and reports whether there is one.
func (k *desk) clip(h *held) bool {
	r := &k.reels[h.reel]
	h.In = slices.MaxFunc([]Exact{h.In, r.start.Exact()}, Exact.Compare)
	h.Out = slices.MinFunc([]Exact{h.Out, r.start.Plus(r.res.Length()).Exact()}, Exact.Compare)
	return h.In.Round() < h.Out.Round()
}

func (k *desk) retime(parts []held, by Retiming) error {
	h, hidden := parts[0], k.hidden(parts[0])
	h.In, h.Out = h.In.Times(by.Speed).Plus(by.Shift), parts[len(parts)-1].Out.Times(by.Speed).Plus(by.Shift)
	switch {
	case h.In == parts[0].In && h.Out == parts[len(parts)-1].Out:
		return nil
	case hidden:
		h.Imported = false
		k.keep(h)
		return nil
	case len(parts) == 1:
		return k.place(h, false)
	}
	for _, part := range parts {
		k.lift(part)
	}
	return k.place(h, true)
}

// ImportedCue is a cue from a vendor's file. Its times are edit units from the item's start.
type ImportedCue struct {
	In, Out Exact
	Rows    []Row
	Fades   [2]Units
}

// Import puts cues into a track of an item, with a resource on every reel. They take the place of
// those that the track has: on the reel with the number only, or on all if that is zero.
func (s Sources) Import(item Key, track Track, text OwnText, only int, cues []ImportedCue) Edit {
	return Edit{"Import " + text.From, func(d *draft) error {
		k, err := d.deskOf(s, item, track)
		if err != nil {
			return err
		}
		text := text
		text.Standard = k.standard()
		serial := 0
		for i, r := range k.reels {
			switch {
			case r.res == nil:
				k.addResource(i, &text)
			case only == 0 || only == r.Number:
				at, _ := d.find(r.res.Key)
				delete(d.sheets, r.res.Key)
				d.changeResource(at, func(res *Resource) {
					res.EntryPoint, res.Duration, res.Intrinsic = Valid(Units(0)), Valid(r.Length), Valid(r.Length)
					res.Files, res.Mend, res.AssetRate = nil, &Mend{Rate: r.Rate, Own: &text}, Value[Rate]{}
					k.reels[i].res = res
				})
			case r.res.Mend != nil:
				for _, c := range r.res.Mend.Changes {
					serial = max(serial, c.Origin.Number)
				}
			}
		}
		for i, cue := range cues {
			origin := CueOrigin{Number: serial + i + 1, In: cue.In, Out: cue.Out, Rows: cue.Rows, Fades: cue.Fades}
			if err := k.place(held{CueChange: CueChange{Number: FirstAdded, Origin: origin, In: cue.In, Out: cue.Out}}, true); err != nil {
				return err
			}
		}
		return nil
	}}
}
