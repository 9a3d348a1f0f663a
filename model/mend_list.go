package model

import (
	"cmp"
	"slices"
)

// CueState is a cue's times in the show, and its words. It is zero for a cue that is not there.
type CueState struct {
	Start, End Units // from its item's start
	Cue        *Cue
}

// Mended is a cue that is not as it came.
type Mended struct {
	Ref      CueRef
	Node     Node
	Was, Now CueState
	Secret   bool // its words are from encrypted text
	// WithTrack is set where the cue has only moved with its track, so that there is nothing of its own to revert.
	WithTrack bool
	// joined is set where another cue has its words.
	joined bool
}

// At gives where the cue is, or else where it was.
func (m Mended) At() Position {
	if m.Now.Cue == nil {
		return m.Node.Item.Start.Plus(m.Was.Start)
	}
	return m.Node.Item.Start.Plus(m.Now.Start)
}

// Kind says what was done to it.
func (m Mended) Kind() string {
	switch {
	case m.joined:
		return "joined"
	case m.Was.Cue == nil:
		return "added"
	case m.Now.Cue == nil:
		return "deleted"
	}
	timed, worded := m.Was.Start != m.Now.Start || m.Was.End != m.Now.End, m.Was.Cue.Markup() != m.Now.Cue.Markup()
	switch {
	case timed && worded:
		return "retimed, reworded"
	case worded:
		return "reworded"
	case !timed && !sameRows(m.Was.Cue.Rows, m.Now.Cue.Rows):
		return "placed"
	}
	return "retimed"
}

// mendedResource is a resource that has a mend, with the placement of its track.
type mendedResource struct {
	Node
	sources Sources
	track   *trackLayout
	index   int
	*placedReel
}

// mendedResources lists the resources that are switched on and mended.
func (l *Layout) mendedResources(sources Sources) (all []mendedResource) {
	for p, res := range l.Resources() {
		if m := res.Mend; m != nil && m.track != nil {
			all = append(all, mendedResource{Node{p, res}, sources, m.track, m.reel, &m.track.placed(sources).reels[m.reel]})
		}
	}
	return all
}

// was gives a cue as its file or its import has it, and that file. It is zero for one that was added, or whose file cannot be read.
func (r mendedResource) was(c *CueChange) (CueState, *Source) {
	reel, src := &r.track.reels[r.index], r.src
	if c.Origin.File.URL != "" {
		src = r.sources[c.Origin.File]
	}
	switch imported := reel.edits.imported(c.Number); {
	case imported != nil:
		return CueState{imported.In.Round() + reel.origin(), imported.Out.Round() + reel.origin(), &Cue{Rows: c.Origin.Rows}}, nil
	case c.Origin.imported():
		return CueState{c.Origin.In.Round(), c.Origin.Out.Round(), &Cue{Rows: c.Origin.Rows}}, nil
	case !c.Origin.inFile() || !src.hasText() || src.Text.Numbered(c.Origin.Number) == nil:
		return CueState{}, src
	}
	cue := src.Text.Numbered(c.Origin.Number)
	in, out := reel.rate.Convert(cue.In, src.Text.Timebase), reel.rate.Convert(cue.Out, src.Text.Timebase)
	return CueState{in + reel.origin(), out + reel.origin(), cue}, src
}

// MendedCues lists the cues that are not as their files, or their imports, had them. A cue that a reel's end splits is listed once.
func (l *Layout) MendedCues(sources Sources) (all []Mended) {
	resources, listed := l.mendedResources(sources), map[CueRef]int{}
	for _, r := range resources {
		for _, c := range r.cues {
			was, src := r.was(c)
			own := findNumber(r.changes, c.Number) != nil
			if c.Imported || (!own && !c.Timed) || (was.Cue == nil && (c.Origin.inFile() || c.Fate != Stays)) {
				continue
			}
			m := Mended{Ref: CueRef{r.Resource.Key, c.Number}, Node: r.Node, Was: was, Secret: src != nil && src.Decrypted, WithTrack: !own}
			m.joined = c.Fate == Deleted && c.Join.Into != 0
			if c.Fate == Stays {
				m.Now = was
				if origin := r.track.reels[r.index].origin(); c.Timed {
					m.Now.Start, m.Now.End = c.In.Round()+origin, c.Out.Round()+origin
				}
				if c.Rows != nil {
					m.Now.Cue = &Cue{Rows: c.Rows}
				}
			}
			if m.Now.Cue != nil || m.Was.Cue != nil {
				listed[m.Ref], all = len(all), append(all, m)
			}
		}
	}
	for _, r := range resources {
		for _, part := range r.parts {
			i, isListed := listed[r.Resource.CueID(part.Number)]
			if !isListed || part.Fate != Stays || part.Continues {
				continue
			}
			all[i].Ref, all[i].Node = CueRef{r.Resource.Key, part.Number}, r.Node
			if text := sources.Text(r.Resource); text != nil {
				all[i].Now.Cue = cmp.Or(text.Numbered(part.Number), all[i].Now.Cue)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Mended) int { return cmp.Compare(a.At(), b.At()) })
	return all
}

// FindCue gives the first part of the cue that a CueID names, on whichever reel that now is.
func (l *Layout) FindCue(sources Sources, id CueRef) (Showing, bool) {
	home, found := l.Find(id.Resource)
	if !found || home.Resource == nil {
		return Showing{}, false
	}
	m := home.Resource.Mend
	if m == nil || m.track == nil {
		return sources.CueOf(home, id.Number)
	}
	for _, r := range l.mendedResources(sources) {
		number := id.Number
		if r.index != m.reel {
			number += (m.reel + 1) * numbersPerReel
		}
		if part := findNumber(r.parts, number); r.track == m.track && part != nil && part.Fate == Stays && !part.Continues {
			return sources.CueOf(r.Node, number)
		}
	}
	return sources.CueOf(home, id.Number)
}

// SecretWords counts the cues of encrypted tracks whose words the show holds, and a show file therefore would.
func (l *Layout) SecretWords(sources Sources) (n int) {
	for _, res := range l.Resources() {
		if res.Mend == nil || !slices.ContainsFunc(res.Needs(), func(f File) bool { return sources[f] != nil && sources[f].Decrypted }) {
			continue
		}
		changes := res.Mend.Changes
		if edits := res.Mend.Edits; edits != nil {
			changes = slices.Concat(edits.Changes, edits.Lapsed)
		}
		for _, c := range changes {
			if c.Rows != nil {
				n++
			}
		}
	}
	return n
}
