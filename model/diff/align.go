package diff

import (
	"cmp"
	"slices"
	"sort"

	"rpleditor/model"
)

// matcher pairs the cues of two versions of a track.
type matcher struct {
	old, now []Cue
	changes  []CueChange
	paired   int
}

type anchor struct{ old, now int }

// align pairs old[a0:a1] with now[b0:b1]. Words that each has once are anchors, and what lies between two is aligned in turn.
// before and after are the shifts of the cues around the stretch.
func (m *matcher) align(a0, a1, b0, b1 int, before, after model.Units) {
	anchors := m.anchors(a0, a1, b0, b1)
	if anchors == nil {
		m.byTime(m.old[a0:a1], m.now[b0:b1], before, after)
		return
	}
	for _, at := range anchors {
		by := m.now[at.now].Start.Since(m.old[at.old].Start)
		if at.old > a0 || at.now > b0 {
			m.align(a0, at.old, b0, at.now, before, by)
		}
		m.pair(&m.old[at.old], &m.now[at.now])
		a0, b0, before = at.old+1, at.now+1, by
	}
	m.align(a0, a1, b0, b1, before, after)
}

// anchors gives the longest run of such cues that keeps its order.
func (m *matcher) anchors(a0, a1, b0, b1 int) (run []anchor) {
	type sightings struct{ old, now, at int }
	seen := make(map[string]sightings, a1-a0)
	for _, cue := range m.old[a0:a1] {
		s := seen[cue.words]
		s.old++
		seen[cue.words] = s
	}
	for j := b0; j < b1; j++ {
		s := seen[m.now[j].words]
		s.now, s.at = s.now+1, j
		seen[m.now[j].words] = s
	}
	var all []anchor
	var earlier, ends []int
	for i := a0; i < a1; i++ {
		if s := seen[m.old[i].words]; s.old == 1 && s.now == 1 {
			length := sort.Search(len(ends), func(k int) bool { return all[ends[k]].now > s.at })
			earlier = append(earlier, -1)
			if length > 0 {
				earlier[len(all)] = ends[length-1]
			}
			ends = slices.Replace(ends, length, min(length+1, len(ends)), len(all))
			all = append(all, anchor{i, s.at})
		}
	}
	for k := len(ends) - 1; k >= 0; k-- {
		run = append(run, all[ends[k]])
		if k > 0 {
			ends[k-1] = earlier[ends[k]]
		}
	}
	slices.Reverse(run)
	return run
}

// byTime pairs cues that no words tell apart: first by the same words at about the same time, then by the same words in turn, then by time alone.
func (m *matcher) byTime(old, now []Cue, before, after model.Units) {
	oldTaken, nowTaken := make([]bool, len(old)), make([]bool, len(now))
	take := func(i, j int) {
		oldTaken[i], nowTaken[j] = true, true
		m.pair(&old[i], &now[j])
	}
	overlapping := func(by model.Units, sameWords bool) {
		for i := range old {
			start, end := old[i].Start.Plus(by), old[i].End.Plus(by)
			middle := sort.Search(len(now), func(j int) bool { return now[j].Start >= start })
			best, most := -1, model.Units(0)
			for j := max(0, middle-3); j < min(len(now), middle+3) && !oldTaken[i]; j++ {
				shared := min(end, now[j].End).Since(max(start, now[j].Start))
				enough := 2*shared >= min(end.Since(start), now[j].End.Since(now[j].Start))
				if !nowTaken[j] && enough && shared > most && (!sameWords || old[i].words == now[j].words) {
					best, most = j, shared
				}
			}
			if best >= 0 {
				take(i, best)
			}
		}
	}
	if slices.EqualFunc(old, now, func(a, b Cue) bool { return a.words == b.words }) {
		for i := range old {
			take(i, i)
		}
	}
	shifts := []model.Units{before, after, 0}
	if len(old) > 0 && len(now) > 0 { // without anchors, the ends are all that says how far the stretch has moved
		shifts = append(shifts, now[0].Start.Since(old[0].Start), now[len(now)-1].Start.Since(old[len(old)-1].Start))
	}
	slices.SortStableFunc(shifts, func(a, b model.Units) int { return exactAt(old, now, b) - exactAt(old, now, a) })
	overlapping(shifts[0], true)
	if exactAt(old, now, shifts[0]) > 0 {
		overlapping(shifts[0], false)
	}
	waiting := map[string][]int{}
	for j := range now {
		if !nowTaken[j] {
			waiting[now[j].words] = append(waiting[now[j].words], j)
		}
	}
	for i := range old {
		if same := waiting[old[i].words]; !oldTaken[i] && len(same) > 0 {
			take(i, same[0])
			waiting[old[i].words] = same[1:]
		}
	}
	for _, by := range []model.Units{before, after, 0} {
		overlapping(by, false)
	}
	for i := range old {
		if !oldTaken[i] {
			m.changes = append(m.changes, CueChange{Kind: CueRemoved, From: &old[i]})
		}
	}
	for j := range now {
		if !nowTaken[j] {
			m.changes = append(m.changes, CueChange{Kind: CueAdded, To: &now[j]})
		}
	}
}

// exactAt counts the cues that a shift takes to one with the same start and words.
func exactAt(old, now []Cue, by model.Units) (n int) {
	for i := range old {
		j, found := slices.BinarySearchFunc(
			now,
			old[i].Start.Plus(by),
			func(c Cue, at model.Position) int { return cmp.Compare(c.Start, at) },
		)
		if found && now[j].words == old[i].words {
			n++
		}
	}
	return n
}

func (m *matcher) pair(old, now *Cue) {
	m.paired++
	if old.Start != now.Start || old.End != now.End {
		m.changes = append(m.changes, CueChange{Kind: CueRetimed, From: old, To: now})
	}
	if old.words != now.words {
		m.changes = append(m.changes, CueChange{Kind: CueReworded, From: old, To: now})
	}
}

// rejoin pairs a removed cue with an added one of the same words: it has moved past others.
func (m *matcher) rejoin() {
	added, removed := map[string][]int{}, map[string][]int{}
	for i, c := range m.changes {
		switch c.Kind {
		case CueAdded:
			added[c.To.words] = append(added[c.To.words], i)
		case CueRemoved:
			removed[c.From.words] = append(removed[c.From.words], i)
		}
	}
	for words, from := range removed {
		if to := added[words]; len(from) == 1 && len(to) == 1 {
			old, now := m.changes[from[0]].From, m.changes[to[0]].To
			m.changes[from[0]], m.changes[to[0]] = CueChange{}, CueChange{}
			if old.Start != now.Start || old.End != now.End {
				m.changes[to[0]] = CueChange{Kind: CueRetimed, From: old, To: now}
			}
		}
	}
	m.changes = slices.DeleteFunc(m.changes, func(c CueChange) bool { return c.Kind == "" })
}

// moved gives the shift that nearly all the cues share, or zero.
func (m *matcher) moved() model.Units {
	counts := map[model.Units]int{}
	for _, c := range m.changes {
		if by, whole := c.shift(); whole {
			counts[by]++
		}
	}
	for by, n := range counts {
		if n >= 2 && 4*n >= 3*m.paired {
			return by
		}
	}
	return 0
}
