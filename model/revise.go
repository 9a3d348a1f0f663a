package model

import (
	"fmt"
	"slices"
	"sync"

	"rpleditor/internal/base/words"
)

// Differences says in words how a later version of a CPL differs from c, in
// anything that a show takes from it.
func (c *CPL) Differences(later *CPL) []string {
	if c == later {
		return nil
	}
	var all []string
	note := func(differs bool, format string, args ...any) {
		if differs {
			all = append(all, fmt.Sprintf(format, args...))
		}
	}
	note(c.ID != later.ID, "its Id is now %s", later.ID)
	note(c.Title != later.Title, "its title is now %s", words.Quote(later.Title))
	note(c.Standard != later.Standard, "it is now %s", later.Standard)
	note(len(c.Reels) != len(later.Reels), "it has %s, not %d", words.Count(len(later.Reels), "reel"), len(c.Reels))
	for i := range min(len(c.Reels), len(later.Reels)) {
		was, now, n := c.Reels[i], later.Reels[i], i+1
		note(!was.ID.Equal(now.ID), "reel %d has another Id", n)
		note(!was.Rate.Equal(now.Rate), "reel %d has the rate %s", n, now.Rate)
		note(was.Extent() != now.Extent(), "reel %d lasts %s, not %s", n, words.Count(now.Extent(), "edit unit"),
			words.Number(was.Extent()))
		note(!slices.Equal(was.Markers, now.Markers), "reel %d has other markers", n)
		note(!slices.EqualFunc(was.Resources, now.Resources, sameAsset), "reel %d has other text assets or timing", n)
		note(mediaDiffers(was.Picture, now.Picture) || mediaDiffers(was.Sound, now.Sound), "reel %d has another picture or sound", n)
	}
	return all
}

// mediaDiffers lets a show file of version 1, which holds no media, match any.
func mediaDiffers(was, now *Media) bool {
	return was != nil && (now == nil || !was.ID.Equal(now.ID) || !was.EntryPoint.Equal(now.EntryPoint))
}

func sameAsset(a, b *Resource) bool {
	values := *b
	values.Files, values.Mend = a.Files, a.Mend // where the files are is no part of a CPL
	return a.equal(&values)
}

// Revise takes a later version of a CPL in place of the one that the show holds.
// A composition that was built from it is built again, with the edits that
// still apply. An RPL that is checked against it keeps every value.
func Revise(old, later *CPL) Edit {
	var fresh sync.Map // by item, so that edits which were made for one result of this one fit the next
	return Edit{"Take the revised CPL", func(d *draft) error {
		d.placeCues()
		if slices.Contains(d.Attached, old) {
			d.Attached = slices.DeleteFunc(slices.Clone(d.Attached), func(c *CPL) bool { return c == old })
			d.attach([]*CPL{later}, func(c *CPL) bool { return c == old })
			return nil
		}
		for i := range d.Items {
			if d.Items[i].CPL != old {
				continue
			}
			item := d.item(i)
			end, fits := item.Start.Add(later.Length)
			if !fits {
				return errOffTimeline
			}
			if err := d.shiftItems(i+1, len(d.Items), shift{item.End, end}); err != nil {
				return err
			}
			if item.Title == old.Title {
				item.Title = later.Title
			}
			composition, _ := fresh.LoadOrStore(item.Key, NewComposition(later))
			r := revise(item, composition.(*Item))
			item.Reels, item.End, item.CPL = r.reels, end, later
			for _, files := range r.moved {
				d.followFile(i, files[0], files[1])
			}
		}
		d.reshaped()
		return nil
	}}
}

// LostByRevising names the user's work for which a later version of a CPL has no place, so that Revise would drop it.
func (s *Show) LostByRevising(old, later *CPL) (lost []string) {
	for _, item := range s.Items {
		if item.CPL == old && !slices.Contains(s.Attached, old) {
			lost = append(lost, revise(item, NewComposition(later)).lost...)
		}
	}
	return slices.Compact(lost)
}

// revision is a composition as a later version of its CPL has it.
type revision struct {
	item  *Item // as it was
	later *CPL
	reels []*Reel
	// gone are the item's reels that the later CPL has nothing like.
	gone  []*Reel
	moved [][2]File // from where to where the assets' files have gone
	lost  []string
}

// revise carries an item's edits over to a playing of the later CPL.
func revise(item, fresh *Item) *revision {
	r := &revision{item: item, later: fresh.CPL, gone: slices.Clone(item.Reels)}
	for i, from := range fresh.Reels {
		reel := new(*from)
		reel.Resources = nil
		for _, res := range from.Resources {
			reel.Resources = append(reel.Resources, new(*res))
		}
		reel.Offset, r.reels = Valid(item.Start.Plus(reel.Offset.Or(0).Since(0))), append(r.reels, reel)
		was := r.earlierReel(i)
		n := slices.IndexFunc(r.gone, func(mine *Reel) bool { return was != nil && mine.ID.Equal(was.ID) })
		if n < 0 {
			continue
		}
		mine := r.gone[n]
		r.gone = slices.Delete(r.gone, n, n+1)
		moved := mine.Offset.Or(item.Start).Since(item.Start) - was.Offset.Or(0).Since(0)
		if mine.Offset == reel.Offset { // the user has already taken it from the later CPL
			moved = 0
		}
		reel.Key, reel.Notes, reel.Offset = mine.Key, mine.Notes, Valid(reel.Offset.Or(0).Plus(moved))
		keepEdit(&reel.Rate, was.Rate, mine.Rate)
		r.reviseResources(reel, was, mine)
	}
	for _, gone := range r.gone {
		if len(r.reels) > 0 {
			r.reels[0].adoptNotes(gone, gone.Offset.Or(item.Start).Since(item.Start))
		}
		r.noteEditsOf(gone)
	}
	r.recutMends()
	return r
}

// earlierReel gives the reel of the old CPL that a reel of the later one is: that with its Id, or else that in its place.
func (r *revision) earlierReel(i int) *Reel {
	old, reel := r.item.CPL, r.later.Reels[i]
	if was := old.Reel(reel.ID); was != nil {
		return was
	}
	for j, was := range old.Reels {
		samePlace := was.Offset == reel.Offset && was.Extent() == reel.Extent()
		if r.later.Reel(was.ID) == nil && (samePlace || (j == i && len(old.Reels) == len(r.later.Reels))) {
			return was
		}
	}
	return nil
}

// keepEdit keeps the user's value where it is not the one that the old CPL gave.
func keepEdit[T Attribute](value *Value[T], was, mine Value[T]) {
	if !mine.Equal(was) {
		*value = mine
	}
}

// twinOf gives the resource with another's Id, or nil.
func twinOf(list []*Resource, of *Resource) *Resource {
	if i := slices.IndexFunc(list, func(r *Resource) bool { return of != nil && r.ID.Equal(of.ID) }); i >= 0 {
		return list[i]
	}
	return nil
}

func (r *revision) reviseResources(reel, old, edited *Reel) {
	later := reel.Resources
	replaced := slices.DeleteFunc(slices.Clone(old.Resources), func(was *Resource) bool { return twinOf(later, was) != nil })
	carried := map[*Resource]bool{}
	reel.Resources = nil
	for _, res := range later {
		was, sameAsset := twinOf(old.Resources, res), true
		if i := slices.IndexFunc(
			replaced,
			func(o *Resource) bool { return o.Track().Folded() == res.Track().Folded() },
		); was == nil &&
			i >= 0 {
			was, sameAsset = replaced[i], false
			replaced = slices.Delete(replaced, i, i+1)
		}
		mine := twinOf(edited.Resources, was)
		if was != nil && mine == nil && sameAsset {
			continue // the user removed it
		}
		reel.Resources = append(reel.Resources, res)
		if standIn := standInFor(res, edited); was == nil && standIn != nil && !carried[standIn] {
			carried[standIn] = true
			res.Mend = standIn.Mend.withEdits(standIn.Mend.Edits)
			res.Mend.Own = nil
		}
		if mine != nil {
			carried[mine] = true
			r.keepEdits(res, was, mine, sameAsset)
			res.takeMend(mine, edited.Extent(), reel.Extent())
		}
	}
	for _, mine := range edited.Resources {
		switch {
		case carried[mine] || twinOf(later, mine) != nil:
		case twinOf(old.Resources, mine) == nil || (mine.Mend != nil && mine.Mend.Own != nil): // the user added it
			res := new(*mine.Unmended())
			res.takeMend(mine, edited.Extent(), reel.Extent())
			reel.Resources = append(reel.Resources, res)
		case mine.Mend != nil && !mine.Mend.Edits.empty():
			r.lose("the mended cues of", mine)
		}
	}
}

// standInFor gives the resource that a reel was given for moved or added cues while it lacked an asset's track, or nil.
func standInFor(asset *Resource, edited *Reel) *Resource {
	for _, res := range edited.Resources {
		if m := res.Mend; m != nil && m.Own != nil && m.Own.From == "" && res.Track().Folded() == asset.Track().Folded() {
			return res
		}
	}
	return nil
}

// keepEdits gives an asset of the later CPL the user's values. A new version of a track has its own timing and files.
func (r *revision) keepEdits(res, was, edited *Resource, sameAsset bool) {
	mine := edited.Unmended()
	if len(was.Files) > 0 && len(res.Files) > 0 && was.Files[0] != res.Files[0] {
		r.moved = append(r.moved, [2]File{was.Files[0], res.Files[0]})
	}
	res.Key, res.Off = mine.Key, mine.Off
	keepEdit(&res.Type, was.Type, mine.Type)
	keepEdit(&res.Language, was.Language, mine.Language)
	if !sameAsset {
		return
	}
	keepEdit(&res.EntryPoint, was.EntryPoint, mine.EntryPoint)
	keepEdit(&res.Duration, was.Duration, mine.Duration)
	keepEdit(&res.Intrinsic, was.Intrinsic, mine.Intrinsic)
	if !slices.Equal(was.Files, mine.Files) {
		res.Files = mine.Files
	}
}

// noteEditsOf notes what the user did to the resources of a reel that is going, but for their cues.
func (r *revision) noteEditsOf(gone *Reel) {
	var assets []*Resource
	if was := r.item.CPL.Reel(gone.ID); was != nil {
		assets = was.Resources
	}
	for _, mine := range gone.Resources {
		switch was, res := twinOf(assets, mine), mine.Unmended(); {
		case mine.Mend != nil && mine.Mend.Own != nil:
		case was == nil:
			r.lose("an added resource of", mine)
		case res.Off != was.Off || res.Entry() != was.Entry() || res.Length() != was.Length() || !res.Type.Equal(was.Type) ||
			(!was.Language.IsAbsent() && !res.Language.Equal(was.Language)):
			r.lose("the edited values of", mine)
		}
	}
}

func (r *revision) lose(what string, res *Resource) {
	if text := what + " " + res.Track().String(); !slices.Contains(r.lost, text) {
		r.lost = append(r.lost, text)
	}
}
