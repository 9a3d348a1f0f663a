package check

import (
	"cmp"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
)

// NearCut is the code of the rule below.
const NearCut Code = "near-cut"

var cutRules = newGroup("text file",
	define(Rule{
		Code: NearCut, Family: House, Severity: Warning, Source: "house rules",
		title: "A cue is near a cut", passed: "Cues keep to the cuts",
		When: "With cuts: a cue starts just after a cut, or ends near one and not just before it.",
		Fix:  "Moves that end to the cut, where there is room",
	}),
)

// Cuts is what a scan of the picture gave.
type Cuts struct {
	At        []model.Position     // the first edit unit of each new shot, in order
	Unscanned map[model.Key]string // why a reel could not be scanned
}

// reach is how near to a cut a cue may not start or end.
func (p *cueLimits) reach() model.Units {
	return floor(p.figures[houserules.NearCut].Times(p.at.Rate.Exact()))
}

// cutsNear gives the cuts within reach of a time of the file, in its terms.
func (p *cueLimits) cutsNear(at model.Units) (cuts []model.Units) {
	if p.Cuts == nil || p.reach() == 0 {
		return nil
	}
	here := p.at.Start.Plus(at - p.entry)
	first, _ := slices.BinarySearch(p.Cuts.At, here.Plus(-p.reach()))
	for _, cut := range p.Cuts.At[first:] {
		if cut > here.Plus(p.reach()) {
			break
		}
		cuts = append(cuts, at+cut.Since(here))
	}
	return cuts
}

// endsNearCut gives the cut that an end is near, unless it is rightly just before one.
func (p *cueLimits) endsNearCut(end model.Units) (model.Units, bool) {
	cuts := p.cutsNear(end)
	if cuts == nil ||
		slices.ContainsFunc(cuts, func(cut model.Units) bool { return end <= cut && cut-end <= p.figures[houserules.BeforeCut].Round() }) {
		return 0, false
	}
	return slices.MinFunc(cuts, func(a, b model.Units) int { return int(max(a-end, end-a) - max(b-end, end-b)) }), true
}

func (p *cueLimits) cuts() {
	switch {
	case p.Cuts == nil:
		p.without(CutsOption, cutRules)
		return
	case p.reach() == 0:
		p.notAsked("the house rules switch near-cut off", cutRules)
		return
	case p.Cuts.Unscanned[p.at.Reel.Key] != "":
		p.skip(p.name(), "cuts cannot be found: "+p.Cuts.Unscanned[p.at.Reel.Key], cutRules)
		return
	}
	p.ran(cutRules)
	for n, i := range p.order {
		split := p.lasts(i) > p.Out[i]-p.In[i]
		if !split || p.In[i] > p.entry {
			p.startAtCut(n)
		}
		if !split || p.Out[i] < p.exit {
			p.endAtCut(n)
		}
	}
}

func (p *cueLimits) startAtCut(n int) {
	i := p.order[n]
	cuts := slices.DeleteFunc(p.cutsNear(p.In[i]), func(cut model.Units) bool { return cut > p.In[i] })
	if len(cuts) == 0 || cuts[len(cuts)-1] == p.In[i] {
		return
	}
	cut := cuts[len(cuts)-1]
	note := p.report(NearCut, i, "A cue starts %s after a cut; it should start on it", words.Count(p.In[i]-cut, "frame"))
	note.cite(p.houseClause())
	if cut >= p.entry && (n == 0 || p.Out[p.order[n-1]]+max(p.gap.value, shortestGap) <= cut) {
		p.move(note, "Start the cue on the cut", i, cut-p.In[i], 0)
	}
}

func (p *cueLimits) endAtCut(n int) {
	i := p.order[n]
	cut, near := p.endsNearCut(p.Out[i])
	if !near {
		return
	}
	before := p.figures[houserules.BeforeCut].Round()
	way, by := "after", p.Out[i]-cut
	if by < 0 {
		way, by = "before", -by
	}
	note := p.report(NearCut, i, "A cue ends %s %s a cut; it should end 0 to %d frames before it", words.Count(by, "frame"), way, before)
	note.cite(p.houseClause())
	_, needs := p.reading(i)
	for _, end := range []model.Units{cut - before, cut, cut + p.reach() + 1} {
		_, stillNear := p.endsNearCut(end)
		length := end - p.In[i]
		if !stillNear && end <= p.room(n) && (end > p.Out[i] || length >= max(1, p.shortest.value, needs)) &&
			length <= cmp.Or(p.longest.value, length) {
			p.move(note, "End the cue clear of the cut", i, 0, end-p.Out[i])
			return
		}
	}
}
