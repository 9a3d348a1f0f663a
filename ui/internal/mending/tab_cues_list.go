package mending

import (
	"cmp"
	"slices"
	"sort"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/ui/internal/shared/panel"
)

// query is what the user has asked to have listed.
type query struct {
	what          Listing
	track, beside model.Track // beside is zero for none
	search        string
	fastestFirst  bool
}

// listed is the answer, which is worked out in the background. Of its three lists, one has the rows.
type listed struct {
	cues    []cueRow
	changed []model.Mended
	unshown []model.Unshown

	index        map[model.CueRef]int // of each cue's ID
	besideTrack  model.Track
	inSpeedOrder bool
	unshownCount int
	count, empty string
}

// cueRow is a whole cue of the listed track.
type cueRow struct {
	model.Showing
	id     model.CueRef
	number int                      // in its composition
	gap    model.Value[model.Units] // since the cues before it ended
	beside []model.Showing
}

func (q query) list(layout *model.Layout, sources model.Sources) (l listed) {
	l.index = map[model.CueRef]int{}
	unshown := layout.UnshownCues(sources)
	l.unshownCount = len(unshown)
	switch q.what {
	case ChangedCues:
		l.changed = slices.DeleteFunc(layout.MendedCues(sources), func(m model.Mended) bool {
			return !q.finds(m.Now.Cue) && !q.finds(m.Was.Cue)
		})
		for i, m := range l.changed {
			l.index[m.Node.Resource.CueID(m.Ref.Number)] = i
		}
		l.count, l.empty = words.Count(len(l.changed), "changed cue"), "No cue has been changed."
	case UnshownCues:
		l.unshown = slices.DeleteFunc(unshown, func(u model.Unshown) bool { return !q.finds(u.Cue) })
		l.count, l.empty = words.Count(len(l.unshown), "cue"), "Every cue that can be read shows."
	case TrackCues:
		q.listTrack(&l, layout, sources)
	}
	if q.search != "" && q.what != TrackCues {
		l.empty = "None has those words."
	}
	return l
}

func (q query) finds(cue *model.Cue) bool {
	return q.search == "" || (cue != nil && panel.Matches(cue.Label(), q.search))
}

func (q query) listTrack(l *listed, layout *model.Layout, sources model.Sources) {
	all := layout.Showings(sources, 0, model.MaxPosition)
	rows := numbered(document.WholeCues(all, q.track))
	if q.beside != (model.Track{}) {
		l.besideTrack = q.beside
		matchByTime(rows, document.WholeCues(all, q.beside))
	}
	total := len(rows)
	l.cues = slices.DeleteFunc(rows, func(r cueRow) bool {
		return !q.finds(r.Cue) && !slices.ContainsFunc(r.beside, func(c model.Showing) bool { return q.finds(c.Cue) })
	})
	if q.fastestFirst {
		l.inSpeedOrder = true
		sortBySpeed(l.cues)
	}
	for i := range l.cues {
		l.index[l.cues[i].id] = i
	}
	l.count, l.empty = words.Count(total, "cue"), "No cue to list."
	if q.search != "" {
		l.count, l.empty = words.Number(len(l.cues))+" of "+l.count, "No cue of this track has those words."
	}
	if q.search != "" && len(l.cues) == 0 {
		if i := slices.IndexFunc(all, func(c model.Showing) bool { return q.finds(c.Cue) }); i >= 0 {
			l.empty += " " + all[i].Resource.Track().String() + " has them."
		}
	}
	unread := slices.DeleteFunc(diff.Version{Layout: layout, Sources: sources}.Unread(), func(n model.Node) bool {
		return !panel.SameTrack(q.track)(n.Resource.Track())
	})
	if len(unread) > 0 {
		fault := "the cues of " + words.Count(len(unread), "resource") + " cannot be read; see Findings"
		l.count, l.empty = l.count+" · "+fault, words.Sentence(fault)
	}
}

func numbered(cues []model.Showing) []cueRow {
	rows := make([]cueRow, len(cues))
	var reach model.Position
	for i, cue := range cues {
		rows[i] = cueRow{Showing: cue, id: document.CueID(cue), number: 1}
		if i > 0 && cues[i-1].Reel.Item == cue.Reel.Item {
			rows[i].number, rows[i].gap = rows[i-1].number+1, model.Valid(cue.Start.Since(reach))
		}
		reach = max(reach, cue.End)
	}
	return rows
}

// matchByTime puts each cue of another track beside the row that it shares most time with, or else beside the nearest.
func matchByTime(rows []cueRow, others []model.Showing) {
	for _, other := range others {
		shared := func(i int) model.Units { return min(rows[i].End, other.End).Since(max(rows[i].Start, other.Start)) }
		best := -1
		i := max(0, sort.Search(len(rows), func(i int) bool { return rows[i].Start > other.Start })-1)
		for ; i < len(rows) && (best < 0 || rows[i-1].Start < other.End); i++ {
			if rows[i].Reel.Item == other.Reel.Item && (best < 0 || shared(i) > shared(best)) {
				best = i
			} else if best < 0 && rows[i].Start > other.End {
				break
			}
		}
		if best >= 0 {
			rows[best].beside = append(rows[best].beside, other)
		}
	}
}

func sortBySpeed(rows []cueRow) {
	speeds := make(map[model.CueRef]float64, len(rows))
	for _, r := range rows {
		speeds[r.id] = speedOf(r.Showing)
	}
	slices.SortStableFunc(rows, func(a, b cueRow) int { return cmp.Compare(speeds[b.id], speeds[a.id]) })
}
