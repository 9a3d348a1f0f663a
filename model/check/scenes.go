package check

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"rpleditor/internal/base/words"
	"rpleditor/internal/house"
	"rpleditor/model"
)

// Cuts is what a scan of the picture gave.
type Cuts struct {
	At        []model.Position     // the first edit unit of each new shot, in order
	Unscanned map[model.Key]string // why a reel could not be scanned
}

// reach is how near to a cut a cue may not start or end.
func (p *pace) reach() model.Units { return floor(p.figures[house.NearCut].Times(p.at.Rate.Exact())) }

// cutsNear gives the cuts within reach of a time of the file, in its terms.
func (p *pace) cutsNear(at model.Units) (cuts []model.Units) {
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
func (p *pace) endsNearCut(end model.Units) (model.Units, bool) {
	cuts := p.cutsNear(end)
	if cuts == nil ||
		slices.ContainsFunc(cuts, func(cut model.Units) bool { return end <= cut && cut-end <= p.figures[house.BeforeCut].Round() }) {
		return 0, false
	}
	return slices.MinFunc(cuts, func(a, b model.Units) int { return int(max(a-end, end-a) - max(b-end, end-b)) }), true
}

func (p *pace) cuts() {
	switch {
	case p.Cuts == nil:
		p.notAsked("cuts were not looked for (--cuts, or Find cuts)", cutRules)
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

func (p *pace) startAtCut(n int) {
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

func (p *pace) endAtCut(n int) {
	i := p.order[n]
	cut, near := p.endsNearCut(p.Out[i])
	if !near {
		return
	}
	before := p.figures[house.BeforeCut].Round()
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

func (p *pace) silence() {
	level, wanted := p.figures[house.SilentCue]
	switch {
	case !wanted:
		p.notAsked("the house rules switch silent-cue off", silenceRules)
		return
	case p.Heard == nil || p.Heard.Peak == nil:
		p.notAsked(noSync, silenceRules)
		return
	}
	least, known := math.Pow(10, float64(level.Times(model.Fraction(100, 1)).Round())/2000), true
	for _, i := range p.order {
		peak, heard := p.Heard.Peak(p.at.Start.Plus(max(p.In[i], p.entry)-p.entry), p.at.Start.Plus(min(p.Out[i], p.exit)-p.entry))
		if known = known && heard; heard && peak < least && house.Spoken(&p.text.Cues[i]) {
			p.report(SilentCue, i, "Every channel is under %s dBFS for the whole of a spoken cue", level).cite(p.houseClause())
		}
	}
	if known {
		p.ran(silenceRules)
	} else {
		p.skip(p.name(), "the sound could not be heard", silenceRules)
	}
}

var coverageRules = newGroup("composition", MissingCue)

// trackCues is one track of one item.
type trackCues struct {
	track       model.Track
	all, spoken []model.Showing
	unread      bool
}

func (c *checker) coverage() {
	if c.Rules == nil {
		c.notAsked("no house rules were chosen (--rules subtitling)", houseRules, cutRules, silenceRules, coverageRules)
		return
	}
	for _, item := range c.Show.Items {
		own := &model.Layout{Reels: slices.DeleteFunc(slices.Clone(c.Reels), func(p model.Placed) bool { return p.Item != item })}
		tracks := c.tracksOf(own)
		if slices.ContainsFunc(tracks, func(t *trackCues) bool { return t.unread }) {
			c.skip(item.Name(), "the cues of some tracks cannot be read", coverageRules)
		} else if len(tracks) > 1 {
			c.ran(coverageRules)
		}
		tracks = slices.DeleteFunc(tracks, func(t *trackCues) bool { return t.unread })
		for _, t := range tracks {
			c.missingCues(own, t, tracks)
		}
	}
}

func (c *checker) tracksOf(own *model.Layout) (tracks []*trackCues) {
	of := map[*model.Resource]*trackCues{}
	for _, res := range own.Resources() {
		if track := res.Track().Folded(); track.Type.Meant().IsText() {
			i := slices.IndexFunc(tracks, func(t *trackCues) bool { return t.track == track })
			if i < 0 {
				i, tracks = len(tracks), append(tracks, &trackCues{track: track})
			}
			of[res], tracks[i].unread = tracks[i], tracks[i].unread || c.Sources.Text(res) == nil
		}
	}
	if len(tracks) < 2 {
		return tracks
	}
	for _, cue := range own.Showings(c.Sources, 0, model.MaxPosition) {
		if t := of[cue.Resource]; t != nil && !cue.Cue.Blank() {
			if t.all = append(t.all, cue); house.Spoken(cue.Cue) {
				t.spoken = append(t.spoken, cue)
			}
		}
	}
	return tracks
}

// within gives a track's spoken cues that lie wholly in [from, to).
func (t *trackCues) within(from, to model.Position) []model.Showing {
	first := sort.Search(len(t.spoken), func(i int) bool { return t.spoken[i].Start >= from })
	last := first
	for last < len(t.spoken) && t.spoken[last].End <= to {
		last++
	}
	return t.spoken[first:last]
}

func (c *checker) missingCues(own *model.Layout, t *trackCues, tracks []*trackCues) {
	run := c.Rules.For(t.track).Whole(house.MissingCue)
	most := len(slices.MaxFunc(tracks, func(a, b *trackCues) int { return len(a.spoken) - len(b.spoken) }).spoken)
	others := slices.DeleteFunc(slices.Clone(tracks), func(o *trackCues) bool { return o == t || 3*len(o.spoken) < most })
	var holes [][]model.Showing
	var from model.Position
	for _, next := range append(slices.Clip(t.all), model.Showing{Start: model.MaxPosition}) {
		var runs [][]model.Showing
		for _, other := range others {
			if cues := other.within(from, next.Start); run > 0 && len(cues) >= run {
				runs = append(runs, cues)
			}
		}
		if 2*len(runs) > len(others) {
			holes = append(holes, runs[0])
		}
		from = max(from, next.End)
	}
	// Forced subtitles are few, and scattered. A track that has lost some reels is whole in the rest.
	if few := len(t.all); 3*few < most && (len(holes) > 1 || few <= 3 || 8*few < most) {
		return
	}
	for _, hole := range holes {
		start, end := hole[0].Start, hole[len(hole)-1].End
		at := reelNode(*hole[0].Reel)
		for p, res := range own.Resources() {
			if p.Reel == at.Reel && res.Track().Folded() == t.track {
				at.Resource = res
			}
		}
		n := c.add(MissingCue, at, "%s has no cue from %s to %s, where %s has %s.", t.track, c.Clock.Timecode(start), c.Clock.Timecode(end),
			hole[0].Resource.Track(), words.Count(len(hole), "spoken cue"))
		n.Position, n.Length = model.Valid(start), end.Since(start)
		n.cite(c.houseClause())
	}
}
