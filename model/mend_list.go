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
	}
	return "retimed"
}

// MendedCues lists the cues that are not as their files, or their imports, had them.
func (l *Layout) MendedCues(sources Sources) (all []Mended) {
	type home struct {
		item Key
		file File
	}
	starts := map[home]Units{}
	for p, res := range l.Resources() {
		file, _ := sources.unmended(res)
		starts[home{p.Item.Key, file}] = p.Start.Since(p.Item.Start) - res.Entry()
	}
	for p, res := range l.Resources() {
		_, src := sources.Main(res)
		if src == nil || src.Mending == nil {
			continue
		}
		start := p.Start.Since(p.Item.Start) - res.Entry()
		state := func(start Units, text *Text, number int) CueState {
			if cue := text.Numbered(number); cue != nil {
				return CueState{start + p.Rate.Convert(cue.In, text.Timebase), start + p.Rate.Convert(cue.Out, text.Timebase), cue}
			}
			return CueState{}
		}
		changes, _, _ := res.Mend.rebased(sources, src.Mending.Base)
		for _, c := range changes {
			if c.Fate == MovedAway || c.Imported {
				continue
			}
			m := Mended{Ref: CueRef{res.Key, c.Number}, Node: Node{p, res}, Now: state(start, src.Text, c.Number), Secret: src.Decrypted}
			switch from := c.Origin; {
			case c.Number < FirstAdded:
				m.Was = state(start, src.Mending.Base.Text, c.Number)
			case from.File.URL != "":
				m.Was = state(starts[home{p.Item.Key, from.File}], sources[from.File].Text, from.Number)
			case from.Rows != nil:
				m.Was = CueState{from.In.Round(), from.Out.Round(), &Cue{Rows: from.Rows}}
			}
			all = append(all, m)
		}
	}
	slices.SortStableFunc(all, func(a, b Mended) int { return cmp.Compare(a.At(), b.At()) })
	return all
}

// SecretWords counts the cues of encrypted tracks whose words the show holds, and a show file therefore would.
func (l *Layout) SecretWords(sources Sources) (n int) {
	for _, res := range l.Resources() {
		if res.Mend == nil || !slices.ContainsFunc(res.Needs(), func(f File) bool { return sources[f] != nil && sources[f].Decrypted }) {
			continue
		}
		for _, c := range res.Mend.Changes {
			if c.Rows != nil {
				n++
			}
		}
	}
	return n
}
