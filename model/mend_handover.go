package model

import (
	"cmp"
	"slices"
)

// handover keeps what other reels show of a track when one reel's resource goes, or is given other text.
type handover struct {
	*trackLayout
	placed  *placement
	going   []bool      // by reel
	changed []*CueEdits // by reel; nil where they stay as they are
	// incoming has the times of the cues of the new text, by their words.
	incoming map[string][]Span
}

// handOver readies an item's tracks for the loss of some resources. incoming are the cues that take their place, if any.
// Cues that were moved from them to other reels stay there, and one that the new text has too does not show twice.
func (d *draft) handOver(item int, going func(*Resource) bool, incoming []ImportedCue) {
	if !d.Items[item].hasResource(func(res *Resource) bool { return res.Mend != nil && going(res) }) {
		return
	}
	tracks, resources := tracksOf(d.Items[item], func(res *Resource) bool { return res.Mend != nil && going(res) })
	for n, t := range tracks {
		t.listFiles()
		h := handover{trackLayout: t, placed: t.place(d.sourcesOf(t)), changed: make([]*CueEdits, len(t.reels))}
		for _, res := range resources[n] {
			h.going = append(h.going, res != nil && going(res))
		}
		h.incoming = map[string][]Span{}
		for _, cue := range incoming {
			words := (&Cue{Rows: cue.Rows}).Label()
			h.incoming[words] = append(h.incoming[words], Span{cue.In.Round(), cue.Out.Round()})
		}
		h.run()
		for i, edits := range h.changed {
			if r := &t.reels[i]; edits != nil && !h.going[i] {
				at, _ := d.find(r.res.Key)
				d.changeResource(at, func(res *Resource) { res.Mend = &Mend{Rate: r.rate, Own: r.own, Edits: edits, track: t, reel: i} })
			}
		}
	}
}

func (h *handover) run() {
	for reel := range h.reels {
		if h.going[reel] {
			h.leaveJoins(reel)
		}
	}
	for reel := range h.reels {
		for _, c := range h.placed.reels[reel].cues {
			switch {
			case c.Fate != Stays || !c.Timed || c.CutOff:
			case h.going[reel]:
				h.keepElsewhere(reel, c)
			case len(h.incoming) > 0:
				h.makeWay(reel, c)
			}
		}
	}
}

// edits gives a reel's edits to change.
func (h *handover) edits(reel int) *CueEdits {
	if h.changed[reel] == nil {
		edits, now := *h.reels[reel].edits, h.placed.reels[reel].rebased
		edits.Changes, edits.Lapsed, edits.Released = slices.Clone(now.changes), now.lapsed, ""
		h.changed[reel] = &edits
	}
	return h.changed[reel]
}

func (h *handover) changes(reel int) []*CueChange {
	if h.changed[reel] != nil {
		return h.changed[reel].Changes
	}
	return h.placed.reels[reel].changes
}

func (h *handover) put(reel int, c *CueChange) {
	edits := h.edits(reel)
	at, found := slices.BinarySearchFunc(edits.Changes, c, byNumber)
	if found {
		edits.Changes[at] = c
	} else {
		edits.Changes = slices.Insert(edits.Changes, at, c)
	}
}

// original gives a cue as it came, or nil, and its file, if it has one.
func (h *handover) original(reel int, c *CueChange) (*Cue, *Source) {
	src := h.placed.reels[reel].src
	switch {
	case !c.Origin.inFile():
		return &Cue{Rows: c.Origin.Rows}, nil
	case c.Origin.File.URL != "":
		src = h.placed.sources[c.Origin.File]
	}
	if !src.hasText() {
		return nil, nil
	}
	return src.Text.Numbered(c.Origin.Number), src
}

func (h *handover) originalWords(reel int, c *CueChange) string {
	cue, _ := h.original(reel, c)
	return cmp.Or(cue, &Cue{}).Label()
}

// arriving gives the times at which the new text has a cue's words, as they are or as they came.
func (h *handover) arriving(reel int, c *CueChange) []Span {
	return slices.Concat(h.incoming[(&Cue{Rows: c.Rows}).Label()], h.incoming[h.originalWords(reel, c)])
}

func (s Span) meets(o Span) bool { return s.From < o.To && o.From < s.To }

// leaveJoins takes a reel's cues out of the joins that they are in. Where the new text has such a cue by itself, the join is undone.
func (h *handover) leaveJoins(reel int) {
	for _, was := range h.placed.reels[reel].changes {
		taken := findNumber(h.changes(reel), was.Number)
		other, found := h.taker(taken)
		if found == nil {
			continue
		}
		taker, words := *found, h.originalWords(reel, taken)
		if h.incoming[words] != nil && words != h.originalWords(other, &taker) && taker.Origin.canComeBack() && !h.going[other] {
			edits := h.edits(other)
			edits.Changes = slices.DeleteFunc(edits.Changes, func(c *CueChange) bool { return c.Origin.sameCue(&taker.Origin) })
			continue
		}
		left := *taken
		left.Join = Join{}
		h.put(reel, &left)
		taker.Join.Count += h.passOn(taken.Join) - 1
		h.put(other, &taker)
	}
}

// taker gives the change of the cue that has taken another in, and its reel. It is nil where there is none.
func (h *handover) taker(taken *CueChange) (int, *CueChange) {
	for reel := 0; reel < len(h.reels) && taken.Join.Into != 0; reel++ {
		if i := slices.IndexFunc(h.changes(reel), func(c *CueChange) bool { return c.Join.Takes == taken.Join.Into }); i >= 0 {
			return reel, h.changes(reel)[i]
		}
	}
	return 0, nil
}

// passOn gives the cues that one took in to the cue that took it in, and counts them.
func (h *handover) passOn(join Join) (count int) {
	for reel := 0; reel < len(h.reels) && join.Takes != 0; reel++ {
		for _, c := range h.changes(reel) {
			if c.Join.Into == join.Takes {
				passed := *c
				passed.Join.Into = join.Into
				h.put(reel, &passed)
				count++
			}
		}
	}
	return count
}

// reelSpan gives the stretch of the item from a reel's start to the next one's.
func (h *handover) reelSpan(reel int) Span {
	span := Span{-endless, endless}
	if reel > 0 {
		span.From = h.reels[reel].start
	}
	if reel+1 < len(h.reels) {
		span.To = h.reels[reel+1].start
	}
	return span
}

// keepElsewhere gives the parts of a going reel's cue that lie on other reels to those.
func (h *handover) keepElsewhere(reel int, c *CueChange) {
	origin, own := h.reels[reel].origin(), h.reelSpan(reel)
	in, out := c.In.Plus(origin.Exact()), c.Out.Plus(origin.Exact())
	was := Span{c.Origin.At.From + origin, c.Origin.At.To + origin}
	if imported := h.reels[reel].edits.imported(c.Number); imported != nil {
		was = Span{imported.In.Round() + origin, imported.Out.Round() + origin}
	}
	// The new text has it where it came, and not only as the part that goes on in the next reel or from the one before.
	if slices.ContainsFunc(h.arriving(reel, c), func(s Span) bool { return s.meets(was) && s.From != own.From && s.To != own.To }) {
		return
	}
	kept := h.byItself(reel, c)
	if in.Round() < own.From {
		h.give(kept, in, slices.MinFunc([]Exact{out, own.From.Exact()}, Exact.Compare))
	}
	if out.Round() > own.To {
		h.give(kept, slices.MaxFunc([]Exact{in, own.To.Exact()}, Exact.Compare), out)
	}
}

// byItself gives a cue that no longer needs its reel. It holds its own words, unless they are secret, are images, or cannot be read.
func (h *handover) byItself(reel int, c *CueChange) CueChange {
	kept, r := *c, &h.reels[reel]
	kept.Imported, kept.Join = false, Join{}
	if change := findNumber(h.changes(reel), c.Number); change != nil {
		kept.Join = Join{Takes: change.Join.Takes, Count: change.Join.Count}
	}
	cue, src := h.original(reel, c)
	switch {
	case !c.Origin.inFile():
	case cue == nil || src.Decrypted || slices.ContainsFunc(cue.Rows, func(row Row) bool { return row.Image != "" }):
		kept.Origin.File = cmp.Or(c.Origin.File, h.placed.reels[reel].file)
	default:
		timebase, origin := src.Text.Timebase, r.origin()
		kept.Origin = CueOrigin{
			In: (c.Origin.At.From + origin).Exact(), Out: (c.Origin.At.To + origin).Exact(), Rows: cue.Rows,
			Fades:  [2]Units{r.rate.Convert(cue.FadeUp, timebase), r.rate.Convert(cue.FadeDown, timebase)},
			Import: &OwnText{Standard: src.Text.Standard, From: h.placed.reels[reel].file.Name()},
		}
	}
	// It may be half of a cue, so its words are now its own. Those of a join must still come apart.
	if kept.Origin.imported() && kept.Rows != nil && kept.Join.Takes == 0 {
		kept.Origin.Rows, kept.Rows = kept.Rows, nil
	}
	return kept
}

// give puts a cue, with some times of the item, on the first reel that they lie on and that stays.
func (h *handover) give(c CueChange, in, out Exact) {
	first := h.reelAt(in.Round())
	for reel := first; reel < len(h.reels) && (reel == first || h.reels[reel].start < out.Round()); reel++ {
		r := &h.reels[reel]
		if r.res == nil || h.going[reel] {
			continue
		}
		if reel > first {
			in = r.start.Exact()
		}
		c.Number, c.In, c.Out = h.edits(reel).nextNumber(), in.Minus(r.origin().Exact()), out.Minus(r.origin().Exact())
		if c.Origin.imported() {
			c.Origin.Number = c.Number
		}
		h.put(reel, &c)
		return
	}
}

// makeWay takes from another reel's cue the part that the new text has too.
func (h *handover) makeWay(reel int, c *CueChange) {
	origin, replaced := h.reels[reel].origin(), h.reelSpan(slices.Index(h.going, true))
	shows := Span{c.In.Round() + origin, c.Out.Round() + origin}
	own := findNumber(h.changes(reel), c.Number)
	undone := own == nil && findNumber(h.placed.reels[reel].changes, c.Number) != nil
	if undone || !shows.meets(replaced) || !slices.ContainsFunc(h.arriving(reel, c), shows.meets) {
		return
	}
	change := *c
	change.Imported = false
	if own != nil {
		change.Join = own.Join
	}
	switch {
	case shows.From < replaced.From && shows.To > replaced.To:
		h.give(h.byItself(reel, c), replaced.To.Exact(), c.Out.Plus(origin.Exact()))
		fallthrough
	case shows.From < replaced.From:
		change.Out = (replaced.From - origin).Exact()
	case shows.To > replaced.To:
		change.In = (replaced.To - origin).Exact()
	default:
		change.Fate = Deleted
	}
	h.put(reel, &change)
}
