package model

import (
	"slices"
)

// placement is where a track's cues show, for one state of its files.
type placement struct {
	sources Sources
	reels   []placedReel
	// whole is false where a file was not at hand, so that more cues may cross to other reels than are known.
	whole bool
}

// placedReel is one reel of a placement.
type placedReel struct {
	rebased
	file File
	src  *Source // the resource's own file; nil where it has no edits, or text of its own

	// moved are the cues that the track's moves or an import account for, before their own changes.
	moved     []*CueChange
	movedFrom movedFrom
	// cues are all the cues that came with the resource and are not as its file has them, each whole.
	cues []*CueChange
	// parts are what the resource shows of them, and of the cues of other reels.
	parts []*CueChange
}

// movedFrom is all that placedReel.moved depends on.
type movedFrom struct {
	src        *Source
	moves      *TrackMove
	imported   **CueChange
	plays      Span
	reelLength Units
	rate       Rate
	lengthened bool
}

// placed gives the placement for some files. It is worked out once for each state of them.
func (t *trackLayout) placed(s Sources) *placement {
	last := t.last.Load()
	if !slices.ContainsFunc(t.files, func(f File) bool { return s[f] != last.sources[f] }) {
		return last
	}
	return t.place(s)
}

// place works out where each cue shows. What has not changed since the last time keeps its slices, and so its text.
func (t *trackLayout) place(s Sources) *placement {
	p := &placement{sources: Sources{}, reels: make([]placedReel, len(t.reels)), whole: true}
	for _, f := range t.files {
		if src := s[f]; src != nil {
			p.sources[f] = src
		}
	}
	before := make([]placedReel, len(t.reels))
	if last := t.last.Load(); last != nil {
		copy(before, last.reels)
	}
	for i := range t.reels {
		p.reels[i] = t.reels[i].rebase(s)
		if r := &t.reels[i]; r.edited() && r.own == nil && !p.reels[i].src.hasText() {
			p.whole = false
		}
	}
	joins := holdJoins(p.reels)
	for i := range t.reels {
		if r, reel := &t.reels[i], &p.reels[i]; r.res != nil {
			reel.movedFrom, reel.moved = r.movedFrom(reel.src), before[i].moved
			if reel.movedFrom != before[i].movedFrom {
				reel.moved = r.movedCues(reel.src)
			}
			reel.cues = keepSame(before[i].cues, r.wholeCues(reel, joins))
		}
	}
	t.shareOut(p)
	for i := range p.reels {
		p.reels[i].parts = keepSame(before[i].parts, p.reels[i].parts)
	}
	t.last.Store(p)
	return p
}

func keepSame(before, now []*CueChange) []*CueChange {
	if slices.EqualFunc(before, now, (*CueChange).equal) {
		return before
	}
	return now
}

// rebase starts the reel's part of a placement.
func (r *trackReel) rebase(s Sources) (p placedReel) {
	if r.res == nil || (r.edits.empty() && r.edits.Lengthened == nil) {
		return p
	}
	if r.own == nil {
		p.file, p.src = s.unmended(r.res)
	}
	p.rebased = r.edits.rebase(s, p.src, r.rate)
	return p
}

func (r *trackReel) movedFrom(src *Source) movedFrom {
	from := movedFrom{src: src, plays: r.plays(false), reelLength: r.length, rate: r.rate, lengthened: r.edits.Lengthened != nil}
	if len(r.edits.Moves) > 0 {
		from.moves = &r.edits.Moves[0]
	}
	if len(r.edits.Imported) > 0 {
		from.imported = &r.edits.Imported[0]
	}
	return from
}

// movedCues gives the imported cues, and those of the file that the track's moves or a lengthening alter, in order of Number.
func (r *trackReel) movedCues(src *Source) (cues []*CueChange) {
	lengthened := r.edits.Lengthened != nil
	if src.hasText() && (len(r.edits.Moves) > 0 || lengthened) {
		all := make([]CueChange, 0, len(src.Text.Cues))
		for i := range src.Text.Cues {
			if src.Text.Cues[i].Blank() {
				continue
			}
			c := r.fileCue(src, &src.Text.Cues[i])
			r.followMoves(&c, r.edits.Moves)
			if c.Timed || (c.CutOff && lengthened) {
				all = append(all, c)
				cues = append(cues, &all[len(all)-1])
			}
		}
		if !slices.IsSortedFunc(cues, byNumber) {
			slices.SortFunc(cues, byNumber)
		}
	}
	if cues == nil && len(r.edits.Moves) == 0 && r.plays(true) == (Span{-endless, endless}) {
		return r.edits.Imported
	}
	all := make([]CueChange, len(r.edits.Imported))
	for i, c := range r.edits.Imported {
		all[i] = *c
		r.markCutOff(&all[i])
		r.followMoves(&all[i], r.edits.Moves)
		cues = append(cues, &all[i])
	}
	return cues
}

// fileCue gives a cue of the resource's file, as it is there.
func (r *trackReel) fileCue(src *Source, cue *Cue) CueChange {
	c := CueChange{Number: cue.Number, Origin: src.originOf(cue, r.rate), In: cue.In.Exact(), Out: cue.Out.Exact()}
	if timebase := src.Text.Timebase; timebase != r.rate {
		scale := r.rate.Exact().Over(timebase.Exact())
		c.In, c.Out = c.In.Times(scale), c.Out.Times(scale)
	}
	r.markCutOff(&c)
	return c
}

func (r *trackReel) markCutOff(c *CueChange) {
	plays := r.plays(c.Origin.imported())
	c.CutOff = c.In.Round() < plays.From || c.Out.Round() > plays.To
}

// shown gives the times at which a cue shows. ok is false where it does not.
func (r *trackReel) shown(c *CueChange) (in, out Exact, ok bool) {
	in, out = c.In, c.Out
	if plays := r.plays(c.Origin.imported()); c.CutOff {
		if in.Round() < plays.From {
			in = plays.From.Exact()
		}
		if out.Round() > plays.To {
			out = plays.To.Exact()
		}
	}
	return in, out, in.Round() < out.Round()
}

// followMoves moves what shows of a cue.
func (r *trackReel) followMoves(c *CueChange, moves []TrackMove) {
	shownIn, shownOut, shows := r.shown(c)
	if !shows && (c.CutOff || c.Out.Compare(c.In) <= 0) {
		return
	}
	in, out := shownIn, shownOut
	for _, move := range moves {
		in, out = move.apply(in, out, r.res.Entry())
	}
	if in != shownIn || out != shownOut {
		c.In, c.Out = in, out
		c.Timed, c.CutOff, c.Imported = true, false, false
	}
}

// apply takes times of a file to where the first Retiming that holds their start puts them.
func (m TrackMove) apply(in, out Exact, entry Units) (Exact, Exact) {
	origin := (m.ReelStart - entry).Exact()
	start := in.Plus(origin)
	for _, r := range m.Retimings {
		if at := start.Round(); r.From <= at && at < r.To {
			shift := r.Shift.Minus(origin)
			return start.Times(r.Speed).Plus(shift), out.Plus(origin).Times(r.Speed).Plus(shift)
		}
	}
	return in, out
}

// wholeCues lays the cues' own changes over the track's moves.
func (r *trackReel) wholeCues(p *placedReel, joins map[uint64]bool) []*CueChange {
	if len(p.changes) == 0 {
		return p.moved
	}
	moved := p.moved
	cues := make([]*CueChange, 0, len(moved)+len(p.changes))
	for _, c := range p.changes {
		for len(moved) > 0 && moved[0].Number < c.Number {
			cues, moved = append(cues, moved[0]), moved[1:]
		}
		var base *CueChange
		if len(moved) > 0 && moved[0].Number == c.Number {
			base, moved = moved[0], moved[1:]
		}
		c = r.overlay(c, base)
		if c.Join.Into != 0 {
			c = new(*c)
			if joins[c.Join.Into] {
				c.Fate = Deleted
			} else {
				c.Join.Into = 0
			}
		}
		cues = append(cues, c)
	}
	return append(cues, moved...)
}

// overlay gives a cue with its own change made. base is the cue without that, if it has other times than its file's.
func (r *trackReel) overlay(c, base *CueChange) *CueChange {
	switch {
	case !c.Timed && base != nil:
		c = new(*c)
		c.In, c.Out, c.Timed, c.CutOff = base.In, base.Out, base.Timed, base.CutOff
	case c.Timed && !c.CutOff && r.cutSince(c):
		c = new(*c)
		c.CutOff = true
	}
	return c
}

// cutSince reports a cue that a later EntryPoint or Duration has cut off, like the cues around it: it came there, and is there still.
func (r *trackReel) cutSince(c *CueChange) bool {
	came := c.Origin.At
	if imported := r.edits.imported(c.Number); imported != nil {
		came = Span{imported.In.Round(), imported.Out.Round()}
	} else if !c.Origin.inOwnFile() || came == (Span{}) {
		return false
	}
	plays := r.plays(c.Origin.imported())
	return (came.To <= plays.From && c.Out.Round() <= plays.From) || (came.From >= plays.To && c.In.Round() >= plays.To)
}

// shareOut gives each reel its parts. A reel takes all from its start to that of the next which takes cues,
// and the first and the last take what lies outside the item. So every cue is in some resource, though that may cut it off.
func (t *trackLayout) shareOut(p *placement) {
	var takers []int
	for i := range t.reels {
		if t.reels[i].takesCues {
			takers = append(takers, i)
		}
	}
	guests := make([][]*CueChange, len(t.reels))
	for n, home := range takers {
		r, reel := &t.reels[home], &p.reels[home]
		from, to := t.territory(takers, n)
		from, to = from.Plus(-r.origin()), to.Plus(-r.origin())
		reel.parts = make([]*CueChange, 0, len(reel.cues))
		for _, c := range reel.cues {
			switch in, out := c.In.Round(), c.Out.Round(); {
			case c.Fate != Stays:
			case c.CutOff && r.edits.Lengthened != nil:
				c = r.cutShort(c)
			case c.Timed && !c.CutOff && (in < from || in >= to || out > to):
				c = t.split(c, home, reel.file, takers, guests)
			}
			if c == nil {
				continue
			}
			if c.Number >= FirstAdded && c.Origin.inOwnFile() {
				c = new(*c)
				c.Origin.File = reel.file
			}
			reel.parts = append(reel.parts, c)
		}
	}
	for i := range p.reels {
		p.reels[i].parts = append(p.reels[i].parts, guests[i]...)
	}
}

// territory gives the stretch of the item whose cues go to the nth of some reels.
func (t *trackLayout) territory(takers []int, n int) (from, to Units) {
	from, to = -endless, endless
	if n > 0 {
		from = t.reels[takers[n]].start
	}
	if n+1 < len(takers) {
		to = t.reels[takers[n+1]].start
	}
	return from, to
}

// cutShort cuts from a cue what the resource did before it was lengthened.
func (r *trackReel) cutShort(c *CueChange) *CueChange {
	exit := r.plays(false).To
	switch {
	case c.Out.Round() <= exit:
		return c
	case c.In.Round() >= exit:
		return c.movedAway()
	}
	part := *c
	part.Out, part.Timed = exit.Exact(), true
	return &part
}

// movedAway gives what a resource keeps of a cue that it does not show, which is nil unless its file has the cue.
func (c *CueChange) movedAway() *CueChange {
	if c.Number >= FirstAdded {
		return nil
	}
	return &CueChange{Number: c.Number, Origin: c.Origin, Fate: MovedAway}
}

// split adds the parts of a cue to the guests of the other reels that it lies on, and gives what its own reel keeps.
func (t *trackLayout) split(c *CueChange, home int, file File, takers []int, guests [][]*CueChange) *CueChange {
	origin := t.reels[home].origin().Exact()
	in, out := c.In.Plus(origin), c.Out.Plus(origin)
	kept := c.movedAway()
	first, _ := slices.BinarySearch(takers, t.reelAt(in.Round())+1)
	first = max(0, first-1)
	for n := first; n < len(takers); n++ {
		from, to := t.territory(takers, n)
		if n > first && from >= out.Round() {
			break
		}
		if from == to {
			continue
		}
		part, reel := *c, takers[n]
		part.In, part.Out, part.Continues = in, out, n > first
		if part.Continues {
			part.In = from.Exact()
		}
		if out.Round() > to {
			part.Out = to.Exact()
		}
		part.before, part.after = part.In.Minus(in), out.Minus(part.Out)
		start := t.reels[reel].origin().Exact()
		part.In, part.Out = part.In.Minus(start), part.Out.Minus(start)
		if reel == home {
			kept = &part
			continue
		}
		part.Number += (home + 1) * numbersPerReel
		if part.Origin.inOwnFile() {
			part.Origin.File = file
		}
		guests[reel] = append(guests[reel], &part)
	}
	return kept
}
