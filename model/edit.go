package model

import (
	"errors"
	"slices"
)

// Edit is one named change to a show.
type Edit struct {
	Name   string // as the Undo menu shows it
	change func(*draft) error
}

// Apply gives the show after the edit. s itself stays as it is.
func (e Edit) Apply(s *Show) (*Show, error) {
	d := &draft{Show: *s, owned: map[Key]bool{}, placed: s.Items}
	d.Items = slices.Clone(s.Items)
	if err := e.change(d); err != nil {
		return nil, err
	}
	d.placeCues()
	// Loose reels have no length but their own. Only the last item can follow
	// them without moving something else.
	if n := len(d.Items); n > 0 && d.Items[n-1].Kind == Loose && d.owned[d.Items[n-1].Key] {
		d.Items[n-1].fit()
	}
	show := d.Show
	return &show, nil
}

// Batch joins edits into one step, which happens whole or not at all.
func Batch(name string, edits ...Edit) Edit {
	return Edit{name, func(d *draft) error {
		for _, e := range edits {
			if err := e.change(d); err != nil {
				return err
			}
		}
		if d.editors != nil { // so that a batch of batches does what they do in turn
			d.placeCues()
		}
		return nil
	}}
}

// ChangeSettings edits the settings. change must replace Mappings, not write into it.
func ChangeSettings(name string, change func(*Settings)) Edit {
	return Edit{name, func(d *draft) error {
		change(&d.Settings)
		return nil
	}}
}

var errGone = errors.New("that part of the show is no longer there")

// draft is a show under edit. It copies a part the first time that it is written to.
type draft struct {
	Show
	owned map[Key]bool
	// A search is cheaper than an index for the few look-ups of most edits.
	searches int
	index    map[Key]address
	placed   []*Item // before the edit, when every cue was in its place
	mending
}

// address is an index at each level, and -1 below the level of the thing.
type address struct{ item, reel, resource int }

func (d *draft) walk(visit func(Key, address) bool) {
	for i, item := range d.Items {
		if !visit(item.Key, address{i, -1, -1}) {
			return
		}
		for j, reel := range item.Reels {
			if !visit(reel.Key, address{i, j, -1}) {
				return
			}
			for k, res := range reel.Resources {
				if !visit(res.Key, address{i, j, k}) {
					return
				}
			}
		}
	}
}

func (d *draft) find(key Key) (at address, found bool) {
	d.searches++
	if d.index == nil && d.searches > 8 {
		d.index = map[Key]address{}
		d.walk(func(k Key, a address) bool { d.index[k] = a; return true })
	}
	at, found = d.index[key]
	if found {
		return at, true
	}
	d.walk(func(k Key, a address) bool {
		at, found = a, k == key
		return !found
	})
	return at, found
}

// reshaped must follow each change that moves a thing to another address.
func (d *draft) reshaped() {
	d.index, d.searches = nil, 0
	d.writes++
}

func (d *draft) findReel(key Key) (address, error) {
	if at, ok := d.find(key); ok && at.reel >= 0 {
		return at, nil
	}
	return address{}, errGone
}

func (d *draft) findItem(key Key) (int, error) {
	if at, ok := d.find(key); ok {
		return at.item, nil
	}
	return 0, errGone
}

func (d *draft) item(i int) *Item {
	d.writes++
	if item := *d.Items[i]; !d.owned[item.Key] {
		item.Reels = slices.Clone(item.Reels)
		d.Items[i], d.owned[item.Key] = &item, true
	}
	return d.Items[i]
}

// reel gives a reel to write to. Its Resources are still shared.
func (d *draft) reel(at address) *Reel {
	item := d.item(at.item)
	reel := *item.Reels[at.reel]
	item.Reels[at.reel] = &reel
	return &reel
}

// shiftReels moves the reels of item i, from reel j on.
func (d *draft) shiftReels(i, j int, by shift) error {
	for ; j < len(d.Items[i].Reels); j++ {
		if offset, ok := d.Items[i].Reels[j].Offset.Get(); ok {
			moved, err := by.apply(offset)
			if err != nil {
				return err
			}
			d.reel(address{i, j, -1}).Offset = Valid(moved)
		}
	}
	return nil
}

// shiftItems moves the items [from, to) with all that they hold.
func (d *draft) shiftItems(from, to int, by shift) error {
	for i := from; i < to && by.from != by.to; i++ {
		item := d.item(i)
		start, errStart := by.apply(item.Start)
		end, errEnd := by.apply(item.End)
		if errStart != nil || errEnd != nil {
			return errOffTimeline
		}
		item.Start, item.End = start, end
		if err := d.shiftReels(i, 0, by); err != nil {
			return err
		}
	}
	return nil
}

// ripple moves all that follows the first j reels of item i, and the item's end with it.
func (d *draft) ripple(i, j int, by shift) error {
	item := d.item(i)
	end, err := by.apply(item.End)
	if err != nil {
		return err
	}
	item.End = max(item.Start, end)
	if err := d.shiftReels(i, j, by); err != nil {
		return err
	}
	return d.shiftItems(i+1, len(d.Items), by)
}
