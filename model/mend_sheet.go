package model

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"rpleditor/model/dcml"
)

// sheet is one resource's cues under edit. A draft keeps it until the whole edit is made, so that a thousand fixes cost one copy.
type sheet struct {
	key     Key
	file    File
	src     *Source // nil for text that only the show holds
	own     *OwnText
	rate    Rate
	changes map[int]*CueChange
	next    int
	touched bool
}

// desk is one track of one item, as a single run of cues. Its times are edit units from the item's start.
type desk struct {
	*draft
	sources Sources
	index   int
	track   Track
	reels   []deskReel
}

type deskReel struct {
	Placed
	start Units
	res   *Resource // nil where the reel lacks the track
}

// origin gives the time at which the resource's file starts.
func (r *deskReel) origin() Exact { return (r.start - r.res.Entry()).Exact() }

// held is a cue that has been taken from a sheet, with the desk's times.
type held struct {
	CueChange
	reel int
}

var errNoCue = errors.New("that cue is no longer there")

func (d *draft) desk(s Sources, index int, track Track) *desk {
	k := &desk{draft: d, sources: s, index: index, track: track}
	item := d.Items[index]
	for _, p := range (&Show{Items: []*Item{item}}).Layout().Reels {
		reel := deskReel{Placed: p, start: p.Start.Since(item.Start)}
		if i := slices.IndexFunc(
			p.Reel.Resources,
			func(r *Resource) bool { return !r.Off && r.Track().Folded() == track.Folded() },
		); i >= 0 {
			reel.res = p.Reel.Resources[i]
		}
		k.reels = append(k.reels, reel)
	}
	slices.SortStableFunc(k.reels, func(a, b deskReel) int { return cmp.Compare(a.start, b.start) })
	return k
}

// take gives a cue, and the desk of its track.
func (d *draft) take(s Sources, ref CueRef) (*desk, held, error) {
	at, ok := d.find(ref.Resource)
	if !ok || at.resource < 0 {
		return nil, held{}, errGone
	}
	reel := d.Items[at.item].Reels[at.reel]
	res := reel.Resources[at.resource]
	k := d.desk(s, at.item, res.Track())
	i := slices.IndexFunc(k.reels, func(r deskReel) bool { return r.Reel.Key == reel.Key })
	k.reels[i].res = res // the very one, where a reel has the track twice
	sh, err := k.sheet(i)
	if err != nil {
		return nil, held{}, err
	}
	h, ok := k.hold(i, sh, ref.Number)
	if !ok {
		return nil, held{}, errNoCue
	}
	return k, h, nil
}

func (k *desk) sheet(reel int) (*sheet, error) {
	r := &k.reels[reel]
	if sh := k.sheets[r.res.Key]; sh != nil {
		return sh, nil
	}
	sh := &sheet{key: r.res.Key, rate: r.Rate, changes: map[int]*CueChange{}, next: FirstAdded}
	mend := r.res.Mend
	if mend != nil {
		sh.own = mend.Own
	}
	if sh.own == nil {
		sh.file, sh.src = k.sources.unmended(r.res)
		if sh.src == nil || sh.src.Text == nil {
			return nil, fmt.Errorf("the cues of %s cannot be changed: %s", Node{r.Placed, r.res}.Label(), sh.src.Status())
		}
	}
	if mend != nil {
		for _, f := range mend.borrowed() {
			if src := k.sources[f]; (src == nil || src.Text == nil) && (sh.own == nil || (f != sh.own.Font && f != sh.own.Images)) {
				return nil, fmt.Errorf("%s has cues from %s: %s", Node{r.Placed, r.res}.Label(), f.Name(), src.Status())
			}
		}
		changes, _, _ := mend.rebased(k.sources, sh.src)
		sh.changes = make(map[int]*CueChange, len(changes))
		for _, c := range changes {
			if !mend.Rate.Equal(sh.rate) {
				c = new(*c)
				c.In, c.Out = c.In.Over(mend.Rate.Exact()).Times(sh.rate.Exact()), c.Out.Over(mend.Rate.Exact()).Times(sh.rate.Exact())
			}
			sh.changes[c.Number], sh.next = c, max(sh.next, c.Number+1)
		}
	}
	if k.sheets == nil {
		k.sheets = map[Key]*sheet{}
	}
	k.sheets[sh.key] = sh
	return sh, nil
}

// units gives a time of the sheet's file in edit units.
func (sh *sheet) units(ticks Exact) Exact {
	if sh.src.Text.Timebase == sh.rate {
		return ticks
	}
	return ticks.Times(sh.rate.Exact().Over(sh.src.Text.Timebase.Exact()))
}

func (k *desk) hold(reel int, sh *sheet, number int) (held, bool) {
	h := held{reel: reel}
	if c := sh.changes[number]; c != nil {
		h.CueChange = *c
	} else if sh.src != nil && sh.src.Text.Numbered(number) != nil {
		h.Number, h.Origin = number, sh.src.originOf(sh.src.Text.Numbered(number))
	} else {
		return h, false
	}
	if !h.Timed && number < FirstAdded {
		h.In, h.Out = sh.units(h.Origin.In), sh.units(h.Origin.Out)
	}
	origin := k.reels[reel].origin()
	h.In, h.Out = h.In.Plus(origin), h.Out.Plus(origin)
	return h, h.Fate == Stays
}

// all gives the cues of a reel, without a filler and those whose times cannot be read.
func (k *desk) all(reel int) (cues []held, err error) {
	if k.reels[reel].res == nil {
		return nil, nil
	}
	sh, err := k.sheet(reel)
	if err != nil {
		return nil, err
	}
	add := func(number int) {
		if h, ok := k.hold(reel, sh, number); ok {
			cues = append(cues, h)
		}
	}
	if sh.src != nil {
		cues = make([]held, 0, len(sh.src.Text.Cues))
		for i := range sh.src.Text.Cues {
			if cue := &sh.src.Text.Cues[i]; sh.changes[cue.Number] != nil || (!cue.Blank() && (cue.Fault == "" || cue.In != cue.Out)) {
				add(cue.Number)
			}
		}
	}
	for number := FirstAdded; number < sh.next; number++ {
		add(number)
	}
	return cues, nil
}

func (k *desk) sheetOf(h held) *sheet { return k.sheets[k.reels[h.reel].res.Key] }

// source gives the file of a cue's origin, which is zero where it has none.
func (k *desk) source(h held) File {
	if h.Number < FirstAdded {
		return k.sheetOf(h).file
	}
	return h.Origin.File
}

// originalRows gives the words that a cue started with.
func (k *desk) originalRows(h held) []Row {
	if src := k.sources[k.source(h)]; src != nil {
		return src.Text.Numbered(h.Origin.Number).Rows
	}
	return h.Origin.Rows
}

func (k *desk) rows(h held) []Row {
	if h.Rows != nil {
		return h.Rows
	}
	return k.originalRows(h)
}

// keep writes a cue back where it is. A change that changes nothing is dropped.
func (k *desk) keep(h held) {
	sh, origin := k.sheetOf(h), k.reels[h.reel].origin()
	c := h.CueChange
	c.In, c.Out = c.In.Minus(origin), c.Out.Minus(origin)
	c.Timed = c.Number >= FirstAdded || c.In != sh.units(c.Origin.In) || c.Out != sh.units(c.Origin.Out)
	if c.Rows != nil && sameRows(c.Rows, k.originalRows(h)) {
		c.Rows = nil
	}
	switch old := sh.changes[c.Number]; {
	case c.Fate == Stays && !c.Timed && c.Rows == nil,
		c.Fate == MovedAway && c.Number >= FirstAdded,
		c.Fate == Deleted && c.Origin.Number == 0:
		sh.touched = sh.touched || old != nil
		delete(sh.changes, c.Number)
	case old == nil || !old.equal(&c):
		sh.changes[c.Number], sh.touched = &c, true
	}
}

func (c *CueChange) equal(o *CueChange) bool {
	return c.Fate == o.Fate && c.In == o.In && c.Out == o.Out && c.Continues == o.Continues && c.Imported == o.Imported &&
		(c.Rows == nil) == (o.Rows == nil) && sameRows(c.Rows, o.Rows)
}

// lift takes a cue out of its reel, to be put elsewhere.
func (k *desk) lift(h held) {
	h.Fate, h.Rows = MovedAway, nil
	k.keep(h)
}

// place puts a cue on the reels that its times lie in, split at their ends. One beyond the item stays with its first or last reel.
// lifted says that the cue is on no reel yet.
func (k *desk) place(h held, lifted bool) error {
	first := max(0, len(k.reels)-1)
	for first > 0 && k.reels[first].start > h.In.Round() {
		first--
	}
	from, out, asImported := k.source(h), h.Out, h.Origin.Rows != nil && h.Rows == nil && h.In == h.Origin.In && h.Out == h.Origin.Out
	h.Imported, h.Continues = asImported, false
	home := h
	for i := first; ; i++ {
		last := i == len(k.reels)-1 || out.Round() <= k.reels[i+1].start
		h.Out = out
		if !last {
			h.Out = k.reels[i+1].start.Exact()
		}
		if i == home.reel && !lifted {
			h.reel, h.Number, h.Origin, lifted = i, home.Number, home.Origin, true
		} else if err := k.seat(&h, i, from); err != nil {
			return err
		}
		k.keep(h)
		k.lengthen(i, h)
		if last {
			break
		}
		h.In, h.Continues = h.Out, true
	}
	if !lifted {
		k.lift(home)
	}
	return nil
}

// seat gives a cue a number on another reel: its old one, if that reel's file is where it came from.
func (k *desk) seat(h *held, reel int, from File) error {
	r := &k.reels[reel]
	if r.res == nil {
		k.addResource(reel, &OwnText{Standard: k.standard(), Issued: time.Now().UTC().Truncate(time.Second)})
	}
	sh, err := k.sheet(reel)
	if err != nil {
		return err
	}
	h.reel, h.Origin.File = reel, from
	if old := sh.changes[h.Origin.Number]; from.URL != "" && sh.file == from && old != nil && old.Fate == MovedAway {
		h.Number, h.Origin.File = h.Origin.Number, File{}
		return nil
	}
	h.Number = sh.next
	sh.next++
	if sh.own != nil && sh.own.Font.URL == "" && from.URL == "" && !k.track.Type.IsClosed() {
		sh.own = new(*sh.own)
		sh.own.Font = k.font()
	}
	return nil
}

// font gives the file that the track's font is in.
func (k *desk) font() File {
	for _, r := range k.reels {
		if r.res != nil && r.res.Mend != nil && r.res.Mend.Own != nil && r.res.Mend.Own.Font.URL != "" {
			return r.res.Mend.Own.Font
		} else if r.res != nil {
			if f, src := k.sources.unmended(r.res); src != nil && src.Text != nil && len(src.Text.Fonts) > 0 {
				return f
			}
		}
	}
	return BuiltInFont
}

func (k *desk) standard() Standard {
	if cpl := k.Items[k.index].CPL; cpl != nil {
		return cpl.Standard
	}
	for _, r := range k.reels {
		for _, res := range r.Reel.Resources {
			if text := k.sources.Text(res); text != nil {
				return text.Standard
			}
		}
	}
	return SMPTE
}

// addResource gives a reel the track, with text of its own and no cues.
func (k *desk) addResource(reel int, own *OwnText) {
	r := &k.reels[reel]
	r.res = NewResource(k.track.Type, r.Length)
	r.res.ID, r.res.Mend = Valid(dcml.NewUUID()), &Mend{Rate: r.Rate, Own: own}
	if k.track.Language != "" {
		r.res.Language = Valid(k.track.Language)
	}
	at, _ := k.find(r.Reel.Key)
	written := k.reel(at)
	written.Resources = append(slices.Clip(written.Resources), r.res)
	k.reshaped()
}

// lengthen lets a resource that is shorter than its reel reach a cue that was put after its end.
func (k *desk) lengthen(reel int, h held) {
	r := &k.reels[reel]
	if h.Out.Round() <= r.start.Plus(r.res.Length()) || r.res.Length() >= r.Length {
		return
	}
	at, _ := k.find(r.res.Key)
	k.changeResource(at, func(res *Resource) {
		res.Duration, res.Intrinsic = Valid(r.Length), Valid(max(res.Intrinsic.Or(0), res.Entry().Plus(r.Length)))
		r.res = res
	})
}

// closeSheets makes a Mend of each sheet that was written to.
func (d *draft) closeSheets() {
	for key, sh := range d.sheets {
		at, ok := d.find(key)
		if !ok || !sh.touched {
			continue
		}
		var mend *Mend
		if len(sh.changes) > 0 || sh.own != nil {
			mend = &Mend{Rate: sh.rate, Own: sh.own, Changes: make([]*CueChange, 0, len(sh.changes))}
			for _, number := range slices.Sorted(maps.Keys(sh.changes)) {
				mend.Changes = append(mend.Changes, sh.changes[number])
			}
		}
		d.changeResource(at, func(r *Resource) { r.Mend = mend })
	}
	d.sheets = nil
}
