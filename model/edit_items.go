package model

import (
	"errors"
	"slices"
)

// InsertItems puts items before the one at index, and moves all that follows.
// An index past the end appends.
func InsertItems(name string, index int, items ...*Item) Edit {
	return Edit{name, func(d *draft) error {
		at := min(max(index, 0), len(d.Items))
		for i, item := range items {
			if err := d.insert(at+i, item); err != nil {
				return err
			}
		}
		return nil
	}}
}

// MoveItem gives an item a new index in the running order.
func MoveItem(key Key, index int) Edit {
	return Edit{"Reorder", func(d *draft) error {
		from, err := d.findItem(key)
		to := min(max(index, 0), len(d.Items)-1)
		if err != nil || from == to {
			return err
		}
		item := d.Items[from]
		if err := d.remove(from); err != nil {
			return err
		}
		return d.insert(to, item)
	}}
}

// ReplaceItem puts items in the place of another.
func ReplaceItem(key Key, items ...*Item) Edit {
	return Edit{"Replace", func(d *draft) error {
		i, err := d.findItem(key)
		if err != nil {
			return err
		}
		d.detach(d.Items[i])
		if err := d.remove(i); err != nil {
			return err
		}
		return InsertItems("", i, items...).change(d)
	}}
}

// ResizeGap sets a gap's length, and moves all that follows.
func ResizeGap(key Key, length Units) Edit {
	return Edit{"Change gap", func(d *draft) error {
		i, err := d.findItem(key)
		if err != nil {
			return err
		}
		gap := d.Items[i]
		end, ok := gap.Start.Add(length)
		if gap.Kind != Gap || length < 0 || !ok {
			return errors.New("only a gap can be resized, to a length that fits the timeline")
		}
		return d.ripple(i, 0, shift{gap.End, end})
	}}
}

// RenameItem sets an item's title.
func RenameItem(key Key, title string) Edit {
	return Edit{"Rename", func(d *draft) error {
		i, err := d.findItem(key)
		if err == nil {
			d.item(i).Title = title
		}
		return err
	}}
}

// SetStart moves the whole show so that it starts at a position.
func SetStart(start Position) Edit {
	return Edit{"Set show start", func(d *draft) error {
		by := shift{d.Start, start}
		d.Start = start
		return d.shiftItems(0, len(d.Items), by)
	}}
}

// Remove deletes items, reels and resources. Only the removal of an item moves what follows.
func Remove(keys ...Key) Edit {
	return Edit{"Remove", func(d *draft) error {
		gone := make(map[Key]bool, len(keys))
		for _, key := range keys {
			gone[key] = true
		}
		goneResource := func(r *Resource) bool { return gone[r.Key] }
		goneReel := func(r *Reel) bool { return gone[r.Key] }
		d.placeCues()
		defer d.reshaped()
		for i := len(d.Items) - 1; i >= 0; i-- {
			if gone[d.Items[i].Key] {
				d.detach(d.Items[i])
				if err := d.remove(i); err != nil {
					return err
				}
				continue
			}
			for _, reel := range d.Items[i].Reels {
				for _, res := range reel.Resources {
					if gone[reel.Key] {
						gone[res.Key] = true
					}
				}
			}
			d.handOver(i, goneResource, nil)
			for j, reel := range d.Items[i].Reels {
				if slices.ContainsFunc(reel.Resources, goneResource) {
					d.reel(address{i, j, -1}).Resources = slices.DeleteFunc(slices.Clone(reel.Resources), goneResource)
				}
			}
			if slices.ContainsFunc(d.Items[i].Reels, goneReel) {
				item := d.item(i)
				item.Reels = slices.DeleteFunc(item.Reels, goneReel)
			}
		}
		return nil
	}}
}

// Duplicate puts a copy after each item, reel or resource.
func Duplicate(keys ...Key) Edit {
	return Edit{"Duplicate", func(d *draft) (err error) {
		d.placeCues()
		for _, key := range keys {
			at, ok := d.find(key)
			switch {
			case !ok:
				return errGone
			case at.resource >= 0:
				reel := d.Items[at.item].Reels[at.reel]
				err = AddResources("", reel.Key, reel.Resources[at.resource]).change(d)
			case at.reel >= 0:
				err = d.insertReel(at.item, at.reel+1, d.Items[at.item].Reels[at.reel].copyWithNewKeys())
			default:
				err = d.insert(at.item+1, d.Items[at.item].copyWithNewKeys())
			}
			if err != nil {
				return err
			}
		}
		return nil
	}}
}

func (d *draft) insert(i int, item *Item) error {
	start := d.Start
	if i > 0 {
		start = d.Items[i-1].End
	}
	d.Items = slices.Insert(d.Items, i, item)
	d.FileOrder = nil
	d.reshaped()
	if err := d.shiftItems(i, i+1, shift{item.Start, start}); err != nil {
		return err
	}
	return d.shiftItems(i+1, len(d.Items), shift{start, d.Items[i].End})
}

func (d *draft) remove(i int) error {
	item := d.Items[i]
	d.Items = slices.Delete(d.Items, i, i+1)
	d.reshaped()
	return d.shiftItems(i, len(d.Items), shift{item.End, item.Start})
}

// detach stops checking against the CPL of an item that is taken out on purpose.
func (d *draft) detach(item *Item) {
	if slices.Contains(d.Attached, item.CPL) {
		d.Attached = slices.DeleteFunc(slices.Clone(d.Attached), func(c *CPL) bool { return c == item.CPL })
	}
}
