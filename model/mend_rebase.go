package model

import (
	"encoding/binary"
	"hash/fnv"
	"slices"
)

func (s *Source) sum() uint64 { return binary.BigEndian.Uint64(s.Digest.SHA256[:]) }

func (s *Source) hasText() bool { return s != nil && s.Text != nil }

func (s *Source) wordsOf(cue *Cue) uint64 {
	if s.Decrypted {
		return 0
	}
	sum := fnv.New64a()
	for i := range cue.Rows {
		for _, run := range cue.Rows[i].Runs {
			_, _ = sum.Write([]byte(run.Text))
		}
		_, _ = sum.Write([]byte(cue.Rows[i].Image + "\n"))
	}
	return sum.Sum64()
}

func (s *Source) originOf(cue *Cue, rate Rate) CueOrigin {
	return CueOrigin{
		Number: cue.Number, In: cue.In.Exact(), Out: cue.Out.Exact(), Sum: s.sum(), Words: s.wordsOf(cue),
		At: Span{rate.Convert(cue.In, s.Text.Timebase), rate.Convert(cue.Out, s.Text.Timebase)},
	}
}

// rebased is a resource's changes as they apply to the files now.
type rebased struct {
	changes, lapsed []*CueChange
	stale           bool // one of the files is another version than the user has seen
}

// rebase finds the cue of each change in files that may have changed since. own is the resource's file.
// A change whose file cannot be read stays as it is.
func (e *CueEdits) rebase(s Sources, own *Source, rate Rate) rebased {
	sourceOf := func(c *CueChange) *Source {
		switch {
		case !c.Origin.inFile():
			return nil
		case c.Origin.File.URL == "":
			return own
		}
		return s[c.Origin.File]
	}
	current := func(c *CueChange) bool {
		src := sourceOf(c)
		return !src.hasText() || (c.Origin.Sum == src.sum() && src.Text.Numbered(c.Origin.Number) != nil)
	}
	r := rebased{changes: e.Changes, stale: own.hasText() && e.FileSum != 0 && e.FileSum != own.sum()}
	if len(e.Lapsed) == 0 && !slices.ContainsFunc(e.Changes, func(c *CueChange) bool { return !current(c) }) {
		return r
	}

	r.changes = make([]*CueChange, 0, len(e.Changes))
	finders := map[*Source]*cueFinder{}
	changed := map[int]bool{} // the cues that a change has been found for
	since := map[int]bool{}   // those whose change is newer than any that lapsed
	for i, c := range slices.Concat(e.Changes, e.Lapsed) {
		src, retried := sourceOf(c), i >= len(e.Changes)
		found := c
		switch {
		case retried && c.Origin.inFile() && !src.hasText():
			found = nil
		case !current(c):
			if finders[src] == nil {
				finders[src] = &cueFinder{src: src, rate: rate}
			}
			r.stale = r.stale || (!retried && (src != own || e.FileSum == 0))
			found = finders[src].rebase(c, changed)
		}
		if found == nil || changed[found.Number] || (retried && since[found.Origin.key()]) {
			r.lapsed = append(r.lapsed, c)
			continue
		}
		if !retried && found.Origin.canComeBack() {
			since[found.Origin.key()] = true
		}
		r.changes, changed[found.Number] = append(r.changes, found), true
	}
	slices.SortFunc(r.changes, byNumber)
	return r
}

// key tells apart the cues of one resource's file and import.
func (o *CueOrigin) key() int {
	if o.imported() {
		return -o.Number
	}
	return o.Number
}

// cueFinder finds the cues of changes in a later version of their file.
type cueFinder struct {
	src     *Source
	rate    Rate
	byWords map[uint64][]*Cue
}

// rebase gives a change as it applies to the file now, or nil. changed has the cues that are spoken for.
func (f *cueFinder) rebase(c *CueChange, changed map[int]bool) *CueChange {
	cue := f.find(c, changed)
	if cue == nil {
		return nil
	}
	found := *c
	found.Origin = f.src.originOf(cue, f.rate)
	found.Origin.File, found.Origin.Fades = c.Origin.File, c.Origin.Fades
	if c.Number < FirstAdded {
		found.Number = cue.Number
	}
	return &found
}

// find gives the cue that a change still applies to, or nil. A change of times needs the old times, and any other the old words.
func (f *cueFinder) find(c *CueChange, changed map[int]bool) *Cue {
	timed := f.atTimes(c.Origin)
	same := slices.DeleteFunc(slices.Clone(timed), func(cue *Cue) bool {
		return c.Origin.Words == 0 || f.src.wordsOf(cue) != c.Origin.Words || (c.Number < FirstAdded && changed[cue.Number])
	})
	onlyTimes := c.Rows == nil && c.Fate == Stays && c.Join.Into == 0
	switch {
	case len(same) > 1 && c.Fate == Deleted:
		return same[len(same)-1]
	case len(same) > 0:
		return same[0]
	case len(timed) == 1 && onlyTimes:
		return timed[0]
	case c.Timed || c.Fate != Stays || c.Join.Into != 0 || c.Origin.Words == 0:
		return nil
	}
	if worded := f.withWords(c.Origin.Words); len(worded) == 1 {
		return worded[0]
	}
	return nil
}

// atTimes gives the cues that start and end on the edit units that a cue did.
func (f *cueFinder) atTimes(was CueOrigin) (cues []*Cue) {
	text, at := f.src.Text, was.At
	if at == (Span{}) {
		at = Span{f.rate.Convert(was.In.Round(), text.Timebase), f.rate.Convert(was.Out.Round(), text.Timebase)}
	}
	timing := text.At(f.rate)
	from, _ := slices.BinarySearch(timing.In, at.From)
	for i := from; i < len(timing.In) && timing.In[i] == at.From; i++ {
		if timing.Out[i] == at.To {
			cues = append(cues, &text.Cues[i])
		}
	}
	return cues
}

func (f *cueFinder) withWords(sum uint64) []*Cue {
	if f.byWords == nil {
		f.byWords = map[uint64][]*Cue{}
		for i := range f.src.Text.Cues {
			cue := &f.src.Text.Cues[i]
			words := f.src.wordsOf(cue)
			f.byWords[words] = append(f.byWords[words], cue)
		}
	}
	return f.byWords[sum]
}

// holdJoins lapses the change of each joined cue that has lost one of the cues which it took in,
// since that one shows again by itself. It gives the joins that hold.
func holdJoins(reels []placedReel) map[uint64]bool {
	for {
		taken, holds := map[uint64]int{}, map[uint64]bool{}
		for i := range reels {
			for _, c := range reels[i].changes {
				if c.Join.Into != 0 {
					taken[c.Join.Into]++
				}
			}
		}
		broken := false
		for i := range reels {
			r := &reels[i]
			var gone []*CueChange // a later split's other half goes too
			for _, c := range r.changes {
				switch {
				case c.Join.Takes == 0:
				case taken[c.Join.Takes] < c.Join.Count && c.Origin.Number != 0:
					gone = append(gone, c)
				default:
					holds[c.Join.Takes] = true
				}
			}
			if len(gone) == 0 {
				continue
			}
			broken = true
			for _, c := range gone {
				r.lapse(c.Origin)
			}
		}
		if !broken {
			return holds
		}
	}
}

// lapse takes back all that was done to a cue. One whose own resource has gone stays where it is, with the words that it came with.
func (r *rebased) lapse(cue CueOrigin) {
	var halves []*CueChange
	r.changes = slices.DeleteFunc(slices.Clone(r.changes), func(c *CueChange) bool {
		if c.Origin.sameCue(&cue) {
			halves = append(halves, c)
		}
		return c.Origin.sameCue(&cue)
	})
	r.lapsed = append(slices.Clip(r.lapsed), halves...)
	if len(halves) > 0 && !cue.canComeBack() {
		r.changes = append(r.changes, asItCame(halves))
		slices.SortFunc(r.changes, byNumber)
	}
}

// asItCame gives a cue that has no times to go back to, in one piece again and with its own words.
func asItCame(halves []*CueChange) *CueChange {
	whole := *halves[0]
	whole.Out, whole.Fate, whole.Rows, whole.Join = halves[len(halves)-1].Out, Stays, nil, Join{}
	return &whole
}
