package model

import (
	"fmt"
	"slices"
)

// Retiming takes each cue that starts in [From, To) from the time t to t × Speed + Shift.
// Times are edit units from the item's start.
type Retiming struct {
	From, To     Units
	Speed, Shift Exact
}

// WholeTrack gives the Retiming of every cue.
func WholeTrack(speed, shift Exact) Retiming { return Retiming{-endless, endless, speed, shift} }

func (r Retiming) wholeTrack() bool { return r.From <= -endless && r.To >= endless }
func (r Retiming) moves() bool      { return r.Speed != Fraction(1, 1) || r.Shift != Exact{} }

// Retime moves the cues of a track of an item. Each cue follows the first Retiming that holds it.
// Only what shows is moved: what a resource's timing cuts off stays off.
func (s Sources) Retime(name string, item Key, track Track, retimings ...Retiming) Edit {
	return Edit{name, func(d *draft) error {
		if n := slices.IndexFunc(retimings, func(r Retiming) bool { return r.Speed.num <= 0 }); n >= 0 {
			return fmt.Errorf("the speed is %s; it must be more than 0", retimings[n].Speed)
		}
		return d.editTrack(s, item, track, func(e *trackEditor) error { return e.retime(slices.Clone(retimings)) })
	}}
}

// editTrack edits a track of an item, as often as a reel has it.
func (d *draft) editTrack(s Sources, item Key, track Track, edit func(*trackEditor) error) error {
	i, err := d.findReeledItem(item)
	if err != nil {
		return err
	}
	var edited []*trackEditor
	for _, reel := range d.Items[i].Reels {
		for _, res := range reel.Resources {
			if res.Off || res.Track().Folded() != track.Folded() {
				continue
			}
			e, _, err := d.editorOf(s, res.Key)
			if err == nil && !slices.Contains(edited, e) {
				edited, err = append(edited, e), edit(e)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *trackEditor) openAll() error {
	for reel := range e.reels {
		if e.reels[reel].res == nil {
			continue
		}
		if err := e.openReel(reel); err != nil {
			return err
		}
	}
	return nil
}

func (e *trackEditor) retime(retimings []Retiming) error {
	if err := e.openAll(); err != nil || !slices.ContainsFunc(retimings, Retiming.moves) {
		return err
	}
	e.joinAtReelEnds()
	for reel, o := range e.open {
		if o == nil {
			continue
		}
		r := &e.reels[reel]
		move := TrackMove{ReelStart: r.start, Retimings: retimings}
		// A cue with times of its own is moved here and now. The others follow the track's moves.
		moveOwn := func(c *CueChange) *CueChange {
			moved := *r.overlay(c, nil)
			r.followMoves(&moved, []TrackMove{move})
			if !c.Timed || (moved.In == c.In && moved.Out == c.Out) {
				return c
			}
			o.touched, e.touched = true, true
			return &moved
		}
		for number, c := range o.changes {
			o.changes[number] = moveOwn(c)
		}
		o.Lapsed = slices.Clone(o.Lapsed)
		for n, c := range o.Lapsed {
			o.Lapsed[n] = moveOwn(c)
		}
		if !e.moveLateFile(reel, move) && e.follows(reel, move) {
			o.addMove(move)
			o.touched, e.touched = true, true
		}
	}
	return nil
}

// follows reports that a move is of consequence to the cues that came with a reel.
func (e *trackEditor) follows(reel int, move TrackMove) bool {
	r, o := &e.reels[reel], e.open[reel]
	if r.own == nil && (move.Retimings[0].wholeTrack() || !o.src.hasText()) {
		return true // of the cues of a later version of the file too
	}
	moves := func(number int) bool {
		c, _ := e.unedited(reel, number)
		after := c.CueChange
		r.followMoves(&after, []TrackMove{move})
		return after.In != c.In || after.Out != c.Out
	}
	return slices.ContainsFunc(o.Imported, func(c *CueChange) bool { return moves(c.Number) }) ||
		(o.src.hasText() && slices.ContainsFunc(o.src.Text.Cues, func(c Cue) bool { return !c.Blank() && moves(c.Number) }))
}

// addMove joins two moves of the whole track into one, so that a move and its opposite leave no mend.
func (e *CueEdits) addMove(move TrackMove) {
	moves := slices.Clone(e.Moves)
	if n := len(moves) - 1; n >= 0 && moves[n].ReelStart == move.ReelStart {
		if first, then := moves[n].Retimings[0], move.Retimings[0]; first.wholeTrack() && then.wholeTrack() {
			both := WholeTrack(first.Speed.Times(then.Speed), first.Shift.Times(then.Speed).Plus(then.Shift))
			moves, move.Retimings = moves[:n], []Retiming{both}
		}
	}
	if slices.ContainsFunc(move.Retimings, Retiming.moves) {
		moves = append(moves, move)
	}
	e.Moves = moves
}

// moveLateFile moves the cues of a file that shows nothing because it counts from a later hour, if that brings any into its resource.
// They were never meant to be cut off.
func (e *trackEditor) moveLateFile(reel int, move TrackMove) bool {
	r, o := &e.reels[reel], e.open[reel]
	if !o.src.hasText() || len(o.changes) > 0 {
		return false
	}
	var cues []editedCue
	plays, brought := r.plays(false), false
	for i := range o.src.Text.Cues {
		if o.src.Text.Cues[i].Blank() {
			continue
		}
		c := r.fileCue(o.src, &o.src.Text.Cues[i])
		if c.In.Round() < max(plays.To, 3600*min(r.rate.Nominal(), 1<<40)) {
			return false
		}
		for _, move := range append(slices.Clip(o.Moves), move) {
			c.In, c.Out = move.apply(c.In, c.Out, r.res.Entry())
		}
		r.markCutOff(&c)
		cues, brought = append(cues, editedCue{c, reel}), brought || !c.CutOff
	}
	for _, c := range cues {
		if brought {
			e.put(c)
		}
	}
	return brought
}

// ImportedCue is a cue from a vendor's file. Its times are edit units from the item's start.
type ImportedCue struct {
	In, Out Exact
	Rows    []Row
	Fades   [2]Units
}

// Import puts cues into a track of an item, with a resource on every reel. They take the place of
// those that came with the track: on the reel with the number only, or on all if that is zero.
// What a file for one reel has beyond that reel is cut off, as it would be in a package.
func (s Sources) Import(item Key, track Track, text OwnText, only int, cues []ImportedCue) Edit {
	return Edit{"Import " + text.From, func(d *draft) error {
		i, err := d.findReeledItem(item)
		if err != nil {
			return err
		}
		if only < 0 || only > len(d.Items[i].Reels) {
			return fmt.Errorf("there is no reel %d", only)
		}
		if len(cues) >= numbersPerReel-FirstAdded {
			return fmt.Errorf("a track cannot hold %d cues", len(cues))
		}
		d.sources = s
		d.placeCues()
		text := text
		text.Standard = d.standardOf(i)
		t, resources := layOut(d.Items[i], track)
		if n := t.reelNumbered(only); n >= 0 && resources[n] != nil && !resources[n].Off {
			d.handOver(i, func(res *Resource) bool { return res == resources[n] }, cues)
			t, resources = layOut(d.Items[i], track)
		}
		edits := t.shareImport(&text, only, cues)
		look := lookOf(resources) // the track keeps it, in the import's font
		look.Font = File{}
		var usual usualStyle
		for n := 0; n < len(cues) && look != (Look{}); n++ {
			usual.count(cues[n].Rows, true)
		}
		look = usual.into(look)
		for n, r := range t.reels {
			res := resources[n]
			replaced := only == 0 || only == r.index+1
			if res != nil && !res.Off && !replaced {
				continue
			}
			fresh := newOwnResource(track, r.length, r.rate, &text)
			fresh.Mend.Edits, edits[n].Look = edits[n], look
			reel := d.reel(address{i, r.index, -1})
			reel.Resources = slices.Clone(reel.Resources)
			if res == nil || res.Off {
				reel.Resources = append(reel.Resources, fresh)
				continue
			}
			fresh.Key, fresh.ID, fresh.Type, fresh.Language = res.Key, res.ID, res.Type, res.Language
			fresh.DataType, fresh.Line = res.DataType, res.Line
			reel.Resources[slices.Index(reel.Resources, res)] = fresh
		}
		d.reshaped()
		return nil
	}}
}

// shareImport gives each reel the imported cues that start on it, or the reel with the number only all of them.
func (t *trackLayout) shareImport(text *OwnText, only int, cues []ImportedCue) []*CueEdits {
	edits := make([]*CueEdits, len(t.reels))
	for i := range edits {
		edits[i] = &CueEdits{OfReel: only != 0}
	}
	one := t.reelNumbered(only)
	all := make([]CueChange, len(cues))
	for i, cue := range cues {
		reel := one
		if only == 0 {
			reel = t.reelAt(cue.In.Round())
		}
		start := t.reels[reel].start.Exact()
		all[i] = CueChange{
			Number: FirstAdded + len(edits[reel].Imported), In: cue.In.Minus(start), Out: cue.Out.Minus(start), Timed: true, Imported: true,
			Origin: CueOrigin{Number: i + 1, In: cue.In, Out: cue.Out, Rows: cue.Rows, Fades: cue.Fades, Import: text},
		}
		edits[reel].Imported = append(edits[reel].Imported, &all[i])
	}
	return edits
}
