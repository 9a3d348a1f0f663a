package model

import (
	"cmp"
	"slices"
)

// takeMend gives a resource the mend of an earlier version of itself, whose reel had another length.
func (r *Resource) takeMend(earlier *Resource, was, length Units) {
	mend := earlier.Mend
	r.Mend = mend
	if mend == nil {
		return
	}
	if mend.Own != nil {
		own := earlier.Unmended()
		r.Files, r.AssetRate, r.EntryPoint, r.Duration, r.Intrinsic = nil, own.AssetRate, own.EntryPoint, own.Duration, own.Intrinsic
		if own.Length() == was {
			r.Duration, r.Intrinsic = Valid(length), Valid(r.Entry().Plus(length))
		}
	}
	if mend.Edits != nil && mend.Edits.Lengthened != nil {
		edits := *mend.Edits
		edits.Lengthened = nil
		if r.Length() < length {
			edits.Lengthened = r.lengthen(length)
		}
		r.Mend = mend.withEdits(&edits)
	}
}

// lengthen makes a resource that is being written play for longer.
func (r *Resource) lengthen(to Units) *Lengthening {
	was := &Lengthening{Duration: r.Duration, Intrinsic: r.Intrinsic, Plays: r.Length(), To: to}
	r.Duration, r.Intrinsic = Valid(to), Valid(max(r.Intrinsic.Or(0), r.Entry().Plus(to)))
	return was
}

// keepMends carries the mends of some reels over to those of the show with the same Ids, in order.
func keepMends(earlier []Placed) Edit {
	return Edit{"", func(d *draft) error {
		earlier := slices.Clone(earlier)
		for i, item := range d.Items {
			for j, now := range item.Reels {
				n := slices.IndexFunc(earlier, func(p Placed) bool { return p.Reel.ID.Equal(now.ID) })
				if n < 0 {
					continue
				}
				was := earlier[n].Reel
				earlier = slices.Delete(earlier, n, n+1)
				if slices.ContainsFunc(was.Resources, isMended) {
					d.reel(address{i, j, -1}).takeMends(was)
				}
			}
		}
		d.reshaped()
		return nil
	}}
}

func (r *Reel) takeMends(earlier *Reel) {
	r.Resources = slices.Clone(r.Resources)
	length := r.Extent()
	for _, mine := range earlier.Resources {
		if mine.Mend == nil {
			continue
		}
		i := slices.Index(r.Resources, twinOf(r.Resources, mine))
		if i < 0 {
			i = slices.IndexFunc(
				r.Resources,
				func(res *Resource) bool { return res.Mend == nil && res.Track().Folded() == mine.Track().Folded() },
			)
		}
		if i < 0 {
			i, r.Resources = len(r.Resources), append(r.Resources, mine.Unmended())
		}
		r.Resources[i] = new(*r.Resources[i])
		r.Resources[i].takeMend(mine, earlier.Extent(), length)
	}
}

// recut shares one track's edits out again, by the composition's time, among reels that start at other places than before.
type recut struct {
	*revision
	from, to  *trackLayout
	resources []*Resource // of to
	edits     []*CueEdits // likewise; nil where they stay as they are
	// importedAt has the time in its old file at which each imported cue was, so that its halves stay together.
	importedAt map[importedID]Units
}

type importedID struct {
	reel   *trackReel
	number int
}

// recutMends carries over the edits that cannot simply stay with their reels.
func (r *revision) recutMends() {
	if !r.item.hasResource(isMended) || len(r.reels) == 0 {
		return
	}
	tracks, _ := tracksOf(r.item, isMended)
	for _, from := range tracks {
		now := &Item{Start: r.item.Start, Reels: r.reels}
		c := recut{revision: r, from: from, edits: make([]*CueEdits, len(r.reels)), importedAt: map[importedID]Units{}}
		c.to, c.resources = layOutNth(now, from.track, from.nth)
		c.carry()
	}
}

func (c *recut) carry() {
	samePlaces := slices.EqualFunc(c.from.reels, c.to.reels, func(a, b trackReel) bool { return a.start == b.start })
	sameLength := c.item.CPL.Length == c.later.Length
	var leaving []*trackReel
	for i := range c.from.reels {
		old := &c.from.reels[i]
		if old.res == nil {
			continue
		}
		next := c.to.reelOf(old.res.Key)
		wholeImport := old.own != nil && old.own.From != "" && !old.edits.OfReel
		newFile := next >= 0 && old.own == nil && !c.to.reels[next].res.ID.Equal(old.res.ID)
		if slices.Contains(c.gone, c.item.Reels[old.index]) || (next >= 0 && !samePlaces && (wholeImport || (sameLength && newFile))) {
			leaving = append(leaving, old)
			if next >= 0 {
				c.edits[next] = &CueEdits{Look: old.edits.Look}
			}
		}
	}
	imported := !slices.ContainsFunc(c.from.reels, func(r trackReel) bool { return r.own == nil || r.own.From == "" })
	for i := range c.to.reels {
		if old := &c.from.reels[c.from.reelAt(c.to.reels[i].start)]; imported && c.to.reels[i].own == nil {
			c.ownText(i, old)
		}
	}
	for _, old := range leaving {
		c.carryMoves(old)
	}
	c.moveNewFiles()
	for _, old := range leaving {
		c.carryImport(old)
	}
	for _, old := range leaving {
		c.carryChanges(old)
	}
	for i, edits := range c.edits {
		if r := &c.to.reels[i]; edits != nil {
			edits.Changes = slices.SortedFunc(slices.Values(edits.Changes), byNumber)
			res := new(*c.resources[i].Unmended())
			res.Mend = &Mend{Rate: r.rate, Own: r.own, Edits: edits}
			edits.Lengthened = nil
			if res.Length() < r.length && slices.ContainsFunc(leaving, isLengthened) {
				edits.Lengthened = res.lengthen(r.length)
			}
			c.put(i, res)
		}
	}
}

func isLengthened(r *trackReel) bool { return r.edits.Lengthened != nil }

// put sets the track's resource on a reel.
func (c *recut) put(reel int, res *Resource) {
	written := c.reels[c.to.reels[reel].index]
	if at := slices.Index(written.Resources, c.resources[reel]); at >= 0 {
		written.Resources[at] = res
	} else {
		written.Resources = append(written.Resources, res)
	}
	c.resources[reel] = res
	c.to.reels[reel].take(res)
}

// ownText gives a reel text that only the show holds, like that of an old reel, in place of any file.
func (c *recut) ownText(reel int, like *trackReel) {
	r, own := &c.to.reels[reel], like.own
	if own == nil {
		own = &OwnText{Standard: c.later.Standard, Font: BuiltInFont}
	}
	res := newOwnResource(like.res.Track(), r.length, r.rate, own)
	if r.res != nil {
		res.Key, res.ID = r.res.Key, r.res.ID
	}
	res.Off, res.Mend.Edits = like.res.Off, &CueEdits{Look: like.edits.Look}
	c.put(reel, res)
}

// editsOf gives a reel's edits to add to.
func (c *recut) editsOf(reel int) *CueEdits {
	if c.edits[reel] == nil {
		edits := *c.to.reels[reel].edits
		edits.Imported, edits.Changes, edits.Lapsed = slices.Clip(edits.Imported), slices.Clip(edits.Changes), slices.Clip(edits.Lapsed)
		edits.Released, c.edits[reel] = "", &edits
	}
	return c.edits[reel]
}

// carryMoves gives the moves and the look of an old reel's file to the files that now play in its time.
func (c *recut) carryMoves(old *trackReel) {
	if old.own != nil || (len(old.edits.Moves) == 0 && old.edits.Look == Look{}) {
		return
	}
	carried := false
	for i := range c.to.reels {
		r := &c.to.reels[i]
		if r.res == nil || r.own != nil || r.start >= old.start+old.length || r.start+r.length <= old.start {
			continue
		}
		carried = true
		c.takeMoves(i, old)
	}
	if !carried {
		c.lose("the mended cues of", old.res)
	}
}

func (c *recut) takeMoves(reel int, old *trackReel) {
	edits := c.editsOf(reel)
	edits.Look = old.edits.Look
	if len(edits.Moves) >= len(old.edits.Moves) {
		return
	}
	edits.Moves, edits.FileSum = slices.Clone(old.edits.Moves), old.edits.FileSum
	for n := range edits.Moves {
		edits.Moves[n].ReelStart += c.to.reels[reel].start - old.start
	}
}

// moveNewFiles gives the track's moves and look to each file that it did not have, as the nearest old file has them.
func (c *recut) moveNewFiles() {
	for i := range c.to.reels {
		r := &c.to.reels[i]
		if r.res == nil || r.own != nil || c.from.reelOf(r.res.Key) >= 0 {
			continue
		}
		var nearest *trackReel
		for j := range c.from.reels {
			if old := &c.from.reels[j]; old.res != nil && old.own == nil && (nearest == nil || old.start <= r.start) {
				nearest = old
			}
		}
		if nearest != nil && (len(nearest.edits.Moves) > 0 || nearest.edits.Look != Look{}) {
			c.takeMoves(i, nearest)
		}
	}
}

// carryImport gives each imported cue of an old reel to the reel that now plays at its time.
func (c *recut) carryImport(old *trackReel) {
	for _, imported := range old.edits.Imported {
		base := *imported
		old.markCutOff(&base)
		old.followMoves(&base, old.edits.Moves)
		reel, by := c.reelFor(old, base.In.Round())
		c.importedAt[importedID{old, base.Origin.Number}] = base.In.Round()
		edits, change := c.editsOf(reel), findNumber(old.edits.Changes, base.Number)
		if len(edits.Moves) > 0 || edits.nextNumber() != FirstAdded+len(edits.Imported) {
			// The reel has edits of its own, which must not move this cue, so it goes as one with times of its own.
			alone := *old.overlay(cmp.Or(change, &base), &base)
			alone.Origin.Number = edits.nextNumber()
			c.addChange(reel, by, &alone)
			continue
		}
		base.Number, base.In, base.Out, base.CutOff = edits.nextNumber(), base.In.Plus(by.Exact()), base.Out.Plus(by.Exact()), false
		edits.Imported = append(edits.Imported, &base)
		if change != nil {
			change = movedBy(change, by)
			change.Number, edits.Changes = base.Number, append(edits.Changes, change)
		}
	}
}

// carryChanges does the same for the changes of its other cues.
func (c *recut) carryChanges(old *trackReel) {
	for _, change := range slices.Concat(old.edits.Changes, old.edits.Lapsed) {
		switch {
		case old.edits.imported(change.Number) != nil:
		case !change.Origin.inOwnFile():
			at, isHalf := c.importedAt[importedID{old, change.Origin.Number}]
			if !isHalf || !change.Origin.imported() {
				at = change.In.Round()
			}
			reel, by := c.reelFor(old, at)
			c.addChange(reel, by, change)
		default: // it is looked for in that reel's file, and listed if it is not there
			reel, by := c.reelFor(old, change.Origin.At.From)
			edits, moved := c.editsOf(reel), movedBy(change, by)
			if moved.Number >= FirstAdded {
				moved.Number = edits.nextNumber()
			}
			edits.Lapsed = append(edits.Lapsed, moved)
			if edits.FileSum == 0 {
				edits.FileSum = old.edits.FileSum
			}
		}
	}
}

// reelFor gives the reel that plays at a time of an old reel's file, with a resource, and what to add for a time in that one's.
func (c *recut) reelFor(old *trackReel, at Units) (reel int, by Units) {
	reel = c.to.reelAt(at + old.origin())
	if c.to.reels[reel].res == nil {
		c.ownText(reel, old)
	}
	return reel, old.origin() - c.to.reels[reel].origin()
}

func (c *recut) addChange(reel int, by Units, change *CueChange) {
	edits, moved := c.editsOf(reel), movedBy(change, by)
	moved.Number, moved.Imported = edits.nextNumber(), false
	edits.Changes = append(edits.Changes, moved)
}

// movedBy gives a change for a file that starts earlier by some edit units.
func movedBy(change *CueChange, by Units) *CueChange {
	c := *change
	if c.Timed {
		c.In, c.Out = c.In.Plus(by.Exact()), c.Out.Plus(by.Exact())
	}
	if c.Origin.inOwnFile() && c.Origin.At != (Span{}) {
		c.Origin.At = Span{c.Origin.At.From + by, c.Origin.At.To + by}
	}
	return &c
}
