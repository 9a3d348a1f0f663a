package model

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// trackEditor edits the cues of one track of one item.
type trackEditor struct {
	*trackLayout
	sources Sources
	item    *Item
	before  *placement
	open    []*openEdits // by reel; nil until one is looked at
	links   *reelLinks   // nil until they are needed
	// namedBy has, for each piece of a cue that this editor has joined, the piece that the edit named.
	namedBy map[cuePlace]cuePlace
	touched bool
}

// openEdits is one reel's edits while they are being changed. Its changes are those that apply to the file as it is now.
type openEdits struct {
	CueEdits
	src     *Source // nil for text that only the show holds
	changes map[int]*CueChange
	next    int
	touched bool
}

// editedCue is a whole cue in an editor. Its times are from the start of its own reel's file, and are set even where it is not Timed.
type editedCue struct {
	CueChange
	reel int
}

var (
	errNoCue = errors.New("that cue is no longer there")
	// errDone is for a batch that names two pieces of one cue. The edit of the first has changed them all.
	errDone = errors.New("those are two parts of one cue")
)

// editorOf gives the editor of a resource's track, and the resource's reel in it.
func (d *draft) editorOf(s Sources, resource Key) (*trackEditor, int, error) {
	if d.writes != d.opened {
		d.closeEditors()
	}
	d.sources, d.opened = s, d.writes
	for _, e := range d.editors {
		if reel := e.reelOf(resource); reel >= 0 {
			return e, reel, nil
		}
	}
	at, ok := d.find(resource)
	if !ok || at.resource < 0 {
		return nil, 0, errGone
	}
	tracks, _ := tracksOf(d.Items[at.item], func(res *Resource) bool { return res.Key == resource })
	t := tracks[0]
	t.listFiles()
	e := &trackEditor{trackLayout: t, sources: s, item: d.Items[at.item], before: t.place(s), open: make([]*openEdits, len(t.reels))}
	e.namedBy, d.editors = map[cuePlace]cuePlace{}, append(d.editors, e)
	return e, e.reelOf(resource), nil
}

// locate gives the editor of a cue's track, the reel that the cue came with, and its Number there.
func (d *draft) locate(s Sources, ref CueRef) (e *trackEditor, reel, number int, err error) {
	e, reel, err = d.editorOf(s, ref.Resource)
	if err != nil {
		return nil, 0, 0, err
	}
	if ref.Number >= numbersPerReel {
		reel = ref.Number/numbersPerReel - 1
	}
	if reel >= len(e.reels) || e.reels[reel].res == nil {
		return nil, 0, 0, errNoCue
	}
	return e, reel, ref.Number % numbersPerReel, e.openReel(reel)
}

// take gives the whole of a cue that has not been deleted, and the editor of its track.
func (d *draft) take(s Sources, ref CueRef) (*trackEditor, editedCue, error) {
	e, reel, number, err := d.locate(s, ref)
	if err != nil {
		return nil, editedCue{}, err
	}
	if first, joined := e.namedBy[cuePlace{reel, number}]; joined && first != (cuePlace{reel, number}) {
		return nil, editedCue{}, errDone
	} else if joined {
		head := e.linked().headOf(first)
		reel, number = head.reel, head.number
	}
	c, found := e.cue(reel, number)
	if !found || c.Fate != Stays || e.taker(c) != nil {
		return nil, c, errNoCue
	}
	c.Join.Into = 0 // of a join that no longer holds
	whole, pieces := e.joinAcrossReels(c)
	for _, piece := range pieces {
		e.namedBy[cuePlace{piece.reel, piece.Number}] = cuePlace{reel, number}
	}
	return e, whole, nil
}

// openReel makes a reel's edits ready to be changed, which needs its file.
func (e *trackEditor) openReel(reel int) error {
	if e.open[reel] != nil {
		return nil
	}
	r := &e.reels[reel]
	o := &openEdits{CueEdits: *r.edits, next: r.edits.nextNumber()}
	if r.own == nil {
		_, o.src = e.sources.unmended(r.res)
		if !o.src.hasText() && !r.res.Off {
			return fmt.Errorf("the cues of Reel %d · %s cannot be changed: %s", r.index+1, r.res.Track(), o.src.Status())
		}
	}
	now := e.before.reels[reel].rebased
	o.Lapsed, o.changes = now.lapsed, make(map[int]*CueChange, len(now.changes))
	for _, c := range now.changes {
		o.changes[c.Number] = c
	}
	if o.FileSum == 0 && o.src.hasText() && !now.stale {
		o.FileSum = o.src.sum()
	}
	e.open[reel], r.edits = o, &o.CueEdits
	return nil
}

// unedited gives a cue as its file or its import and the track's moves have it. found is false of one that was added.
func (e *trackEditor) unedited(reel, number int) (c editedCue, found bool) {
	r, o := &e.reels[reel], e.open[reel]
	switch {
	case r.edits.imported(number) != nil:
		c.CueChange = *r.edits.imported(number)
		r.markCutOff(&c.CueChange)
	case number < FirstAdded && o.src.hasText() && o.src.Text.Numbered(number) != nil:
		cue := o.src.Text.Numbered(number)
		c.CueChange = r.fileCue(o.src, cue)
		if cue.Blank() {
			c.reel = reel
			return c, true
		}
	default:
		return c, false
	}
	r.followMoves(&c.CueChange, r.edits.Moves)
	c.reel = reel
	return c, true
}

// cue gives a cue of an open reel as it is now.
func (e *trackEditor) cue(reel, number int) (editedCue, bool) {
	c, found := e.unedited(reel, number)
	change := e.open[reel].changes[number]
	switch {
	case change == nil:
		return c, found
	case change.Origin.inFile() && e.originalRows(editedCue{*change, reel}) == nil && !found:
		return c, false // its file cannot be read
	case found:
		change = e.reels[reel].overlay(change, &c.CueChange)
	}
	return editedCue{*change, reel}, true
}

// originalRows gives the words that a cue started with.
func (e *trackEditor) originalRows(c editedCue) []Row {
	if !c.Origin.inFile() {
		return c.Origin.Rows
	}
	src := e.open[c.reel].src
	if c.Origin.File.URL != "" {
		src = e.sources[c.Origin.File]
	}
	if !src.hasText() || src.Text.Numbered(c.Origin.Number) == nil {
		return nil
	}
	return src.Text.Numbered(c.Origin.Number).Rows
}

func (e *trackEditor) rows(c editedCue) []Row {
	if c.Rows != nil {
		return c.Rows
	}
	return e.originalRows(c)
}

// put notes a cue's change. One that changes nothing is dropped.
func (e *trackEditor) put(cue editedCue) {
	c, o := cue.CueChange, e.open[cue.reel]
	base, hasBase := e.unedited(cue.reel, c.Number)
	c.Timed, c.Imported = !hasBase || c.In != base.In || c.Out != base.Out || c.CutOff != base.CutOff, false
	if !c.Timed {
		c.In, c.Out, c.CutOff = Exact{}, Exact{}, false
	}
	if c.Rows != nil && sameRows(c.Rows, e.originalRows(cue)) {
		c.Rows = nil
	}
	unchanged := c.Fate == Stays && !c.Timed && c.Rows == nil
	byHand := c.Origin.Number == 0
	switch old := o.changes[c.Number]; {
	case c.Join == (Join{}) && (unchanged || (c.Fate == Deleted && byHand)):
		e.drop(cue.reel, c.Number)
	case old == nil || !old.equal(&c):
		o.changes[c.Number] = &c
		o.touched, e.touched = true, true
	}
}

// add puts a new cue on a reel.
func (e *trackEditor) add(c editedCue) {
	o := e.open[c.reel]
	c.Number, c.Join = o.next, Join{}
	o.next++
	e.put(c)
}

// drop forgets a cue's change.
func (e *trackEditor) drop(reel, number int) {
	if o := e.open[reel]; o.changes[number] != nil {
		delete(o.changes, number)
		o.touched, e.touched = true, true
	}
}

// changesOf yields the changes of a reel, whether or not it is open.
func (e *trackEditor) changesOf(reel int) []*CueChange {
	if o := e.open[reel]; o != nil {
		return slices.SortedFunc(maps.Values(o.changes), byNumber)
	}
	return e.before.reels[reel].changes
}

// taker gives the change of the cue that c has been joined to, or nil.
func (e *trackEditor) taker(c editedCue) *CueChange {
	for reel := 0; reel < len(e.reels) && c.Join.Into != 0; reel++ {
		changes := e.changesOf(reel)
		if i := slices.IndexFunc(changes, func(o *CueChange) bool { return o.Join.Takes == c.Join.Into }); i >= 0 {
			return changes[i]
		}
	}
	return nil
}

// join gives a cue that lasts as long as it and another, which then no longer shows. The caller gives it its words, and puts it.
func (e *trackEditor) join(c, other editedCue) editedCue {
	offset := (e.reels[other.reel].origin() - e.reels[c.reel].origin()).Exact()
	in, out := e.shownOrWhole(c)
	otherIn, otherOut := e.shownOrWhole(other)
	c.In = slices.MinFunc([]Exact{in, otherIn.Plus(offset)}, Exact.Compare)
	c.Out = slices.MaxFunc([]Exact{out, otherOut.Plus(offset)}, Exact.Compare)
	c.CutOff = false
	if c.Join.Takes == 0 {
		c.Join.Takes = rand.Uint64() | 1
	}
	c.Join.Count++
	c.Join.Into, other.Join.Into = 0, c.Join.Takes
	e.put(other)
	return c
}

func (e *trackEditor) shownOrWhole(c editedCue) (in, out Exact) {
	if in, out, shows := e.reels[c.reel].shown(&c.CueChange); shows {
		return in, out
	}
	return c.In, c.Out
}

// release lets the cues that a change took in show again, as they were before.
func (e *trackEditor) release(change *CueChange) {
	for reel := 0; reel < len(e.reels) && change.Join.Takes != 0; reel++ {
		for _, taken := range e.changesOf(reel) {
			if taken.Join.Into != change.Join.Takes || e.openReel(reel) != nil {
				continue
			}
			if c, found := e.cue(reel, taken.Number); found {
				c.Join.Into = 0
				e.put(c)
			}
		}
	}
}

// closeEditors writes the edits of each editor into its resources. Their cues are yet to be placed.
func (d *draft) closeEditors() {
	editors := d.editors
	d.editors = nil
	for _, e := range editors {
		e.partAtReelEnds()
		if !e.touched {
			continue
		}
		if d.reach == nil {
			d.reach = map[Key][]bool{}
		}
		overran := e.overruns(e.before)
		for i := range e.reels {
			if r := &e.reels[i]; r.res != nil {
				if d.reach[r.res.Key] == nil {
					d.reach[r.res.Key] = overran
				}
				d.storeEdits(e, i)
			}
		}
	}
}

func (d *draft) storeEdits(e *trackEditor, reel int) {
	r, o := &e.reels[reel], e.open[reel]
	at, found := d.find(r.res.Key)
	if !found {
		return
	}
	old := d.Items[at.item].Reels[at.reel].Resources[at.resource].Mend
	edits := *r.edits
	switch {
	case o != nil && o.touched:
		edits.Changes = e.changesOf(reel)
	case old == nil || (old.Edits != nil && edits.Released == ""):
		return
	case o != nil:
		edits.Changes = e.changesOf(reel)
	}
	edits.Released = ""
	if edits.empty() {
		edits = CueEdits{Lengthened: edits.Lengthened}
	}
	mend := &Mend{Rate: r.rate, Own: r.own, Edits: &edits, track: e.trackLayout, reel: reel}
	if old != nil {
		mend.made.Store(old.made.Load())
	}
	d.changeResource(at, func(res *Resource) { res.Mend = mend })
}
