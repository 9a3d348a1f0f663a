package model

import (
	"fmt"
	"slices"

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
	return Edit{"Take the revised CPL", func(d *draft) error {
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
			item.Reels, item.End, item.CPL = revisedReels(item, later), end, later
		}
		d.reshaped()
		return nil
	}}
}

func revisedReels(item *Item, later *CPL) []*Reel {
	reels, edited := NewComposition(later).Reels, slices.Clone(item.Reels)
	for _, reel := range reels {
		reel.Offset = Valid(item.Start.Plus(reel.Offset.Or(0).Since(0)))
		i := slices.IndexFunc(edited, func(r *Reel) bool { return r.ID.Equal(reel.ID) })
		was := item.CPL.Reel(reel.ID)
		if i < 0 || was == nil {
			continue
		}
		mine := edited[i]
		edited = slices.Delete(edited, i, i+1)
		moved := mine.Offset.Or(item.Start).Since(item.Start) - was.Offset.Or(0).Since(0)
		reel.Key, reel.Notes, reel.Offset = mine.Key, mine.Notes, Valid(reel.Offset.Or(0).Plus(moved))
		keepEdit(&reel.Rate, was.Rate, mine.Rate)
		reel.Resources = revisedResources(reel.Resources, was.Resources, mine.Resources)
	}
	for _, gone := range edited {
		reels[0].adoptNotes(gone, gone.Offset.Or(item.Start).Since(item.Start))
	}
	return reels
}

// keepEdit keeps the user's value where it is not the one that the old CPL gave.
func keepEdit[T Attribute](value *Value[T], was, mine Value[T]) {
	if !mine.Equal(was) {
		*value = mine
	}
}

func revisedResources(later, old, edited []*Resource) []*Resource {
	twin := func(list []*Resource, of *Resource) *Resource {
		if i := slices.IndexFunc(list, func(r *Resource) bool { return r.ID.Equal(of.ID) }); i >= 0 {
			return list[i]
		}
		return nil
	}
	var all []*Resource
	for _, res := range later {
		was, mine := twin(old, res), twin(edited, res)
		if was == nil { // a new version of a mended track takes over its changes
			i := slices.IndexFunc(edited, func(r *Resource) bool {
				return r.Mend != nil && r.Track().Folded() == res.Track().Folded() && twin(old, r) != nil && twin(later, r) == nil
			})
			if i >= 0 {
				res.Mend = edited[i].Mend
			}
			if res.Mend != nil && res.Mend.Own != nil {
				res.Files = nil
			}
		}
		if was != nil && mine == nil {
			continue // the user removed it
		}
		all = append(all, res)
		if was == nil {
			continue
		}
		res.Key, res.Off, res.Mend = mine.Key, mine.Off, mine.Mend
		keepEdit(&res.Type, was.Type, mine.Type)
		keepEdit(&res.Language, was.Language, mine.Language)
		keepEdit(&res.EntryPoint, was.EntryPoint, mine.EntryPoint)
		keepEdit(&res.Duration, was.Duration, mine.Duration)
		keepEdit(&res.Intrinsic, was.Intrinsic, mine.Intrinsic)
		if !slices.Equal(was.Files, mine.Files) {
			res.Files = mine.Files
		}
	}
	for _, mine := range edited {
		if twin(old, mine) == nil && twin(later, mine) == nil {
			all = append(all, mine) // the user added it
		}
	}
	return all
}
