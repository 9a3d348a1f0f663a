package model

import (
	"cmp"
	"slices"

	"rpleditor/model/dcml"
)

// ChangeReel edits a reel's own values. change must not write into the reel's slices.
func ChangeReel(name string, key Key, change func(*Reel)) Edit {
	return Edit{name, func(d *draft) error {
		at, err := d.findReel(key)
		if err == nil {
			change(d.reel(at))
		}
		return err
	}}
}

// MoveReel sets a reel's TimelineOffset. With ripple, all later reels keep their
// distance from it, and a composition's first reel takes the composition along.
func MoveReel(key Key, to Position, ripple bool) Edit {
	return Edit{"Move reel", func(d *draft) error {
		at, err := d.findReel(key)
		if err != nil {
			return err
		}
		item := d.Items[at.item]
		from, valid := item.Reels[at.reel].Offset.Get()
		by := shift{from, to}
		switch {
		case valid && from == to:
			return nil
		case !ripple || !valid:
			d.reel(at).Offset = Valid(to)
			return nil
		case item.Kind != Composition || at.reel > 0 || from != item.Start:
			return d.ripple(at.item, at.reel, by)
		case at.item == 0 && from == d.Start:
			return SetStart(to).change(d)
		case at.item > 0 && d.Items[at.item-1].Kind == Gap && to >= d.Items[at.item-1].Start:
			return d.ripple(at.item-1, 0, by)
		case to > from:
			return d.insert(at.item, &Item{Key: NewKey(), Kind: Gap, End: to - from})
		}
		return d.ripple(at.item, 0, by)
	}}
}

// ResizeReel sets a reel's length, and moves all that follows.
func ResizeReel(key Key, length Units) Edit {
	return Edit{"Change reel length", func(d *draft) error {
		at, err := d.findReel(key)
		if err != nil {
			return err
		}
		reel := d.reel(at)
		by := shift{Position(reel.Extent()), Position(max(0, length))}
		reel.Length = Valid(max(0, length))
		return d.ripple(at.item, at.reel+1, by)
	}}
}

// NewReel makes an empty reel with a fresh ReelID.
func NewReel(rate Rate, length Units) *Reel {
	return &Reel{Key: NewKey(), ID: Valid(dcml.NewUUID()), Rate: Valid(rate), Offset: Valid(Position(0)), Length: Valid(length)}
}

// AddReel puts a reel after the loose reel, or at the end of the loose item,
// that near names, and moves all that follows. Near a composition or a gap it
// starts a new item; near nothing, it goes to the end of the show.
func AddReel(near Key, reel *Reel) Edit {
	return Edit{"Add reel", func(d *draft) error {
		at, ok := d.find(near)
		if !ok {
			at = address{len(d.Items) - 1, -1, -1}
		}
		added := *reel
		if at.item < 0 || d.Items[at.item].Kind != Loose {
			added.Offset = Valid(Position(0))
			return d.insert(at.item+1, NewLoose("Reels", []*Reel{&added}))
		}
		if at.reel < 0 {
			at.reel = len(d.Items[at.item].Reels) - 1
		}
		return d.insertReel(at.item, at.reel+1, &added)
	}}
}

func (d *draft) insertReel(i, j int, reel *Reel) error {
	item := d.item(i)
	start := item.Start
	if j > 0 {
		start = item.Reels[j-1].Offset.Or(start).Plus(item.Reels[j-1].Extent())
	}
	reel.Offset = Valid(start)
	item.Reels = slices.Insert(item.Reels, j, reel)
	d.FileOrder = nil
	d.reshaped()
	return d.ripple(i, j+1, shift{0, Position(reel.Extent())})
}

// SortReels lists the reels in the order of their offsets, and changes no value.
func SortReels() Edit {
	return Edit{"Sort reels", func(d *draft) error {
		byOffset := func(a, b *Reel) int { return cmp.Compare(a.Offset.Or(MaxPosition), b.Offset.Or(MaxPosition)) }
		var all []*Reel
		for i, item := range d.Items {
			if item.Kind == Loose && !slices.IsSortedFunc(item.Reels, byOffset) {
				slices.SortStableFunc(d.item(i).Reels, byOffset)
			}
			all = append(all, d.Items[i].Reels...)
		}
		d.FileOrder = nil
		if !slices.IsSortedFunc(all, byOffset) {
			slices.SortStableFunc(all, byOffset)
			d.FileOrder = keysOf(all)
		}
		d.reshaped()
		return nil
	}}
}

func keysOf(reels []*Reel) []Key {
	keys := make([]Key, len(reels))
	for i, reel := range reels {
		keys[i] = reel.Key
	}
	return keys
}

// NewResource makes a resource with a fresh Id, which plays the whole of its length.
func NewResource(kind ResourceType, length Units) *Resource {
	return &Resource{
		Key: NewKey(), ID: Valid(dcml.NewUUID()), Type: Valid(kind),
		EntryPoint: Valid(Units(0)), Duration: Valid(length), Intrinsic: Valid(length),
	}
}

// AddResources puts copies of resources at the end of a reel.
func AddResources(name string, reelKey Key, resources ...*Resource) Edit {
	return ChangeReel(name, reelKey, func(reel *Reel) {
		reel.Resources = slices.Clone(reel.Resources)
		for _, res := range resources {
			reel.Resources = append(reel.Resources, res.copyWithNewKey())
		}
	})
}

// ChangeResources edits each of some resources. change gets a copy, Files included.
func ChangeResources(name string, keys []Key, change func(*Resource)) Edit {
	return Edit{name, func(d *draft) error {
		d.closeEditors()
		for _, key := range keys {
			at, ok := d.find(key)
			if !ok || at.resource < 0 {
				return errGone
			}
			d.changeResource(at, change)
		}
		return nil
	}}
}

// SwitchTrack switches every resource of a track on or off.
func SwitchTrack(track Track, on bool) Edit {
	name := "Switch track off"
	if on {
		name = "Switch track on"
	}
	return Edit{name, func(d *draft) error {
		d.walk(func(_ Key, at address) bool {
			if at.resource >= 0 && d.Items[at.item].Reels[at.reel].Resources[at.resource].Track().Folded() == track.Folded() {
				d.changeResource(at, func(r *Resource) { r.Off = !on })
			}
			return true
		})
		return nil
	}}
}

func (d *draft) changeResource(at address, change func(*Resource)) {
	old := d.Items[at.item].Reels[at.reel].Resources[at.resource]
	res := *old
	res.Files = slices.Clone(old.Files)
	change(&res)
	if res.equal(old) {
		return
	}
	reel := d.reel(at)
	reel.Resources = slices.Clone(reel.Resources)
	reel.Resources[at.resource] = &res
	for i, f := range res.Files {
		if len(res.Files) == len(old.Files) && f != old.Files[i] {
			d.followFile(at.item, old.Files[i], f)
		}
	}
}

// followFile lets the mends that borrow from a file follow it to its new place.
func (d *draft) followFile(item int, from, to File) {
	for j, reel := range d.Items[item].Reels {
		for k, res := range reel.Resources {
			if moved := res.Mend.relinked(from, to); moved != res.Mend {
				d.changeResource(address{item, j, k}, func(r *Resource) { r.Mend = moved })
			}
		}
	}
}

func (r *Resource) equal(o *Resource) bool {
	return r.ID.Equal(o.ID) && r.Type.Equal(o.Type) && r.Language.Equal(o.Language) && r.Off == o.Off &&
		r.EntryPoint.Equal(o.EntryPoint) && r.Duration.Equal(o.Duration) && r.Intrinsic.Equal(o.Intrinsic) &&
		r.AssetRate == o.AssetRate && r.DataType == o.DataType && r.Mend == o.Mend && slices.Equal(r.Files, o.Files)
}

// Trim sets how long a resource plays.
func Trim(key Key, length Units) Edit {
	return ChangeResources("Change Duration", []Key{key}, func(r *Resource) {
		if length != r.Length() {
			r.Duration = Valid(max(0, length))
		}
	})
}

// Slip sets a resource's EntryPoint, and keeps how long it plays.
func Slip(key Key, entry Units) Edit {
	return ChangeResources("Slip EntryPoint", []Key{key}, func(r *Resource) {
		if entry := max(0, entry); entry != r.Entry() {
			r.EntryPoint, r.Duration = Valid(entry), Valid(r.Length())
		}
	})
}
