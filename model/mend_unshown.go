package model

import (
	"cmp"
	"slices"
)

// WhyUnshown says why a cue does not show.
type WhyUnshown string

// The reasons.
const (
	CueDeleted    WhyUnshown = "deleted"
	CueOutside    WhyUnshown = "outside the composition"
	CueCutOff     WhyUnshown = "cut off by its resource"
	CueUnreadable WhyUnshown = "unreadable"
	// ChangeLapsed is not of a cue, but of a change to one that its file no longer has.
	ChangeLapsed WhyUnshown = "a change that no longer applies"
)

// Unshown is a cue of a file, an import or the user that shows nowhere.
type Unshown struct {
	ID   CueRef // as CueID gives it
	Node Node
	Why  WhyUnshown
	CueState
	Secret bool // its words are from encrypted text
}

// At gives where it would show, or where it did.
func (u Unshown) At() Position { return u.Node.Item.Start.Plus(u.Start) }

// UnshownCues accounts for each cue that Showings leaves out, but for fillers and those whose words another cue has,
// and for each change that has lapsed. A file that cannot be read has no cues to list.
func (l *Layout) UnshownCues(sources Sources) (all []Unshown) {
	seen := map[cueIdentity]bool{}
	var cut []Unshown
	for p, res := range l.Resources() {
		_, src := sources.Main(res)
		if !src.hasText() {
			continue
		}
		timing, origin := src.Text.At(p.Rate), p.Start.Since(p.Item.Start)-res.Entry()
		for i := range src.Text.Cues {
			cue := &src.Text.Cues[i]
			u := Unshown{ID: res.CueID(cue.Number), Node: Node{p, res}, Why: CueCutOff, Secret: src.Decrypted}
			u.CueState = CueState{timing.In[i].Plus(origin), timing.Out[i].Plus(origin), cue}
			switch {
			case max(timing.In[i], res.Entry()) < min(timing.Out[i], res.Entry().Plus(res.Length())):
				seen[u.identity(sources)] = true
				continue
			case cue.Blank():
				continue
			case cue.Out <= cue.In && (cue.Change == nil || !cue.Change.Timed):
				u.Why = CueUnreadable
			case cue.Change != nil && !cue.Change.CutOff && (u.End <= 0 || u.Start >= p.Item.End.Since(p.Item.Start)):
				u.Why = CueOutside
			}
			cut = append(cut, u)
		}
	}
	for _, r := range l.mendedResources(sources) {
		all = append(all, r.lapsedChanges()...)
		for _, u := range r.withoutText(seen) {
			if u.Why == CueDeleted {
				all, seen[u.identity(sources)] = append(all, u), true
			} else {
				cut = append(cut, u)
			}
		}
	}
	// Of a file that several reels play, the reel that has changed a cue knows why it does not show.
	slices.SortStableFunc(cut, func(a, b Unshown) int { return rank(a.Why == CueOutside) - rank(b.Why == CueOutside) })
	for _, u := range cut {
		if id := u.identity(sources); !seen[id] {
			all, seen[id] = append(all, u), true
		}
	}
	all = slices.DeleteFunc(all, func(u Unshown) bool { return u.Why == CueDeleted && u.Cue == nil })
	slices.SortStableFunc(all, func(a, b Unshown) int { return cmp.Compare(a.At(), b.At()) })
	return all
}

// cueIdentity is the same for one cue of a file that several reels of an item play.
type cueIdentity struct {
	owner  Key // the item, of a file's cue; otherwise the resource
	file   *Source
	number int
}

func (u Unshown) identity(sources Sources) cueIdentity {
	home := u.Node.Resource
	if m := home.Mend; m != nil && u.ID.Resource != home.Key {
		home = m.track.reels[m.track.reelOf(u.ID.Resource)].res
	}
	if u.ID.Number >= FirstAdded {
		return cueIdentity{owner: u.ID.Resource, number: u.ID.Number}
	}
	_, src := sources.unmended(home)
	return cueIdentity{u.Node.Item.Key, src, u.ID.Number}
}

// withoutText lists the changed cues that came with the resource, for the case that no resource's text has them.
// A cue that another has taken in is given as deleted, and without its Cue.
func (r mendedResource) withoutText(shown map[cueIdentity]bool) (all []Unshown) {
	reel := &r.track.reels[r.index]
	for _, c := range r.cues {
		key := cueIdentity{owner: r.Resource.Key, number: c.Number}
		if c.Number < FirstAdded {
			key = cueIdentity{r.Item.Key, r.src, c.Number}
		}
		if shown[key] && c.Fate == Stays {
			continue
		}
		was, src := r.was(c)
		u := Unshown{ID: CueRef{r.Resource.Key, c.Number}, Node: r.Node, Why: CueCutOff, CueState: was, Secret: src != nil && src.Decrypted}
		if c.Timed {
			u.Start, u.End = c.In.Round()+reel.origin(), c.Out.Round()+reel.origin()
		}
		if c.Rows != nil {
			u.Cue = &Cue{Rows: c.Rows}
		}
		landing := &r.track.reels[r.track.reelAt(u.Start)]
		switch {
		case c.Fate != Stays && c.Join.Into != 0:
			u.Why, u.Cue = CueDeleted, nil
		case c.Fate != Stays:
			u.Why = CueDeleted
		case u.Cue == nil || (was.Cue == nil && c.Origin.inFile()):
			u.Why, u.Cue = CueUnreadable, cmp.Or(u.Cue, &Cue{})
		case !c.CutOff && landing.res != nil && landing.own == nil && !landing.res.Off && !r.sources.readable(landing.res):
			u.Why = CueUnreadable
		}
		all = append(all, u)
	}
	return all
}

func (s Sources) readable(res *Resource) bool {
	_, src := s.unmended(res)
	return src.hasText()
}

// lapsedChanges lists the changes that no longer apply, with the words that the user gave their cues, if any.
func (r mendedResource) lapsedChanges() (all []Unshown) {
	origin := r.track.reels[r.index].origin()
	for _, c := range r.lapsed {
		u := Unshown{ID: CueRef{r.Resource.Key, 0}, Node: r.Node, Why: ChangeLapsed, Secret: r.src != nil && r.src.Decrypted}
		at := c.Origin.At
		if at == (Span{}) && r.src.hasText() {
			at = Span{r.Rate.Convert(c.Origin.In.Round(), r.src.Text.Timebase), r.Rate.Convert(c.Origin.Out.Round(), r.src.Text.Timebase)}
		}
		u.CueState = CueState{at.From + origin, at.To + origin, &Cue{Rows: c.Rows, Change: c}}
		all = append(all, u)
	}
	return all
}
