package model

import "slices"

// CueEdits is all that was done to the cues that came with one resource, wherever they now show.
// Its times are edit units from the start of that resource's file, and may lie on any reel. So the cues
// keep their places among their neighbours when the reel moves, or joins another composition.
type CueEdits struct {
	// Imported are the cues of an import that start on this reel, with the Numbers from FirstAdded on.
	Imported []*CueChange
	// OfReel is set where that import was for this reel, and not for the whole composition.
	OfReel bool
	// Moves are the shifts and stretches of the track, in order. They move each cue that has no times of its own.
	Moves []TrackMove
	// Changes has one entry for each cue that was edited by itself, in order of Number.
	Changes []*CueChange
	// Lapsed are the changes whose cues were not found in a changed file. They are tried again until they are dropped.
	Lapsed []*CueChange
	// FileSum tells the version of the file that the user has seen. It is zero where none was read.
	FileSum    uint64
	Lengthened *Lengthening
	// Look is the track's, and is given to whatever shows on this reel.
	Look Look
	// Released is the Sum that a show file of version 3 gave the mend, and that its review rests on. The next edit clears it.
	Released string
}

// TrackMove is one Retime, with the resource's place in its item at the time.
type TrackMove struct {
	ReelStart Units
	Retimings []Retiming
}

// Lengthening says that a resource which was shorter than its reel was made as long, to reach cues that were moved.
type Lengthening struct {
	Duration, Intrinsic Value[Units] // as they were
	// Plays is how much of the file itself still plays, and To the length that the resource was given.
	Plays, To Units
}

var noEdits = &CueEdits{}

// empty reports edits that change no cue.
func (e *CueEdits) empty() bool {
	return len(e.Imported)+len(e.Moves)+len(e.Changes)+len(e.Lapsed) == 0 && e.Look == Look{}
}

// nextNumber gives a Number for a cue that is added.
func (e *CueEdits) nextNumber() int {
	next := FirstAdded + len(e.Imported)
	for _, c := range slices.Concat(e.Changes[max(0, len(e.Changes)-1):], e.Lapsed) {
		next = max(next, c.Number+1)
	}
	return next
}

// imported gives the cue with a Number as it was imported, or nil.
func (e *CueEdits) imported(number int) *CueChange {
	if i := number - FirstAdded; i >= 0 && i < len(e.Imported) {
		return e.Imported[i]
	}
	return nil
}

// withEach gives a copy in which change has been applied to a copy of every cue.
func (e *CueEdits) withEach(change func(*CueChange)) *CueEdits {
	edits := *e
	for _, list := range []*[]*CueChange{&edits.Imported, &edits.Changes, &edits.Lapsed} {
		*list = slices.Clone(*list)
		for i, c := range *list {
			(*list)[i] = new(*c)
			change((*list)[i])
		}
	}
	return &edits
}

// atRate gives the edits for a reel whose rate has been changed. Seconds stay seconds, as they do in a file.
func (e *CueEdits) atRate(from, to Rate) *CueEdits {
	if from.Num <= 0 || from.Equal(to) {
		return e
	}
	scale := to.Exact().Over(from.Exact())
	edits := e.withEach(func(c *CueChange) {
		c.In, c.Out = c.In.Times(scale), c.Out.Times(scale)
		c.Origin.Fades = [2]Units{to.Convert(c.Origin.Fades[0], from), to.Convert(c.Origin.Fades[1], from)}
		c.Origin.At = Span{}
	})
	edits.Moves = nil
	for _, move := range e.Moves {
		scaled := TrackMove{ReelStart: to.Convert(move.ReelStart, from)}
		for _, r := range move.Retimings {
			r.Shift = r.Shift.Times(scale)
			if !r.wholeTrack() {
				r.From, r.To = to.Convert(r.From, from), to.Convert(r.To, from)
			}
			scaled.Retimings = append(scaled.Retimings, r)
		}
		edits.Moves = append(edits.Moves, scaled)
	}
	return edits
}

// Unmended gives the resource without its mend, and with the timing that it had before a mend lengthened it.
func (r *Resource) Unmended() *Resource {
	if r.Mend == nil {
		return r
	}
	res := *r
	res.Mend = nil
	if edits := r.Mend.Edits; edits != nil && edits.Lengthened != nil {
		res.Duration, res.Intrinsic = edits.Lengthened.Duration, edits.Lengthened.Intrinsic
	}
	return &res
}

// withEdits gives a mend of the same text with other edits. Its Changes are yet to be derived.
func (m *Mend) withEdits(edits *CueEdits) *Mend {
	mend := &Mend{Rate: m.Rate, Own: m.Own, Edits: edits, track: m.track, reel: m.reel}
	mend.made.Store(m.made.Load())
	return mend
}

// relinked gives the mend with another file in place of one that it borrows from.
func (m *Mend) relinked(from, to File) *Mend {
	if m == nil || m.Edits == nil || to.URL == "" {
		return m
	}
	borrowed := lendersOf(m.Own, slices.Concat(m.Edits.Imported, m.Edits.Changes, m.Edits.Lapsed))
	if !slices.Contains(appendFiles(borrowed, m.Edits.Look.Font), from) {
		return m
	}
	swap := func(f *File) {
		if *f == from {
			*f = to
		}
	}
	texts := map[*OwnText]*OwnText{nil: nil}
	swapIn := func(text *OwnText) *OwnText {
		if _, done := texts[text]; !done {
			texts[text] = new(*text)
			swap(&texts[text].Font)
			swap(&texts[text].Images)
		}
		return texts[text]
	}
	mend := m.withEdits(m.Edits.withEach(func(c *CueChange) {
		swap(&c.Origin.File)
		c.Origin.Import = swapIn(c.Origin.Import)
	}))
	mend.Own = swapIn(m.Own)
	swap(&mend.Edits.Look.Font)
	return mend
}

// RelinkBorrowed points the mends that take cues, images or a font from one file at another.
func RelinkBorrowed(from, to File) Edit {
	return Edit{"Relink file", func(d *draft) error {
		d.placeCues()
		for i := range d.Items {
			d.followFile(i, from, to)
		}
		return nil
	}}
}
