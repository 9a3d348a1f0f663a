package check

import (
	"slices"
	"sort"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
)

// MissingCue is the code of the rule below.
const MissingCue Code = "missing-cue"

var coverageRules = newGroup("composition",
	define(Rule{
		Code: MissingCue, Family: House, Severity: Warning, Source: "house rules",
		title: "Cues may be missing", passed: "No track lacks what the others have",
		When: "Most other tracks have a run of spoken cues where this one has none. Not for a track that is sparse throughout.",
	}),
)

// trackCues is one track of one item.
type trackCues struct {
	track       model.Track
	all, spoken []model.Showing
	unread      bool
}

func (c *checker) coverage() {
	if c.Rules == nil {
		c.without(RulesOption, houseRules, cutRules, silenceRules, coverageRules)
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
			if t.all = append(t.all, cue); houserules.Spoken(cue.Cue) {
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
	run := c.Rules.For(t.track).Whole(houserules.MissingCue)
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
