package diff

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// CueKind says what happened to a cue between two versions.
type CueKind string

// The kinds. A cue that has other times and other words gives two changes.
const (
	CueAdded    CueKind = "added"
	CueRemoved  CueKind = "removed"
	CueRetimed  CueKind = "retimed"
	CueReworded CueKind = "reworded"
)

// Cue is a cue of a track, whole even where a reel's end splits it.
type Cue struct {
	model.Showing
	words string
}

// CueChange is one difference. From is nil for an added cue, and To for a removed one.
type CueChange struct {
	Kind     CueKind
	From, To *Cue
}

// Cue gives the cue as it is, or else as it was.
func (c CueChange) Cue() *Cue { return cmp.Or(c.To, c.From) }

// shift gives how far a retimed cue has moved, if it has kept its length.
func (c CueChange) shift() (by model.Units, whole bool) {
	if c.Kind != CueRetimed {
		return 0, false
	}
	by = c.To.Start.Since(c.From.Start)
	return by, c.To.End.Since(c.From.End) == by
}

// TrackDiff is how one track differs.
type TrackDiff struct {
	Track   model.Track
	Old     []Cue
	Changes []CueChange // in order of time
	// Moved is how far the track has moved as a whole, if it has.
	Moved model.Units
	// Secret is set where either version's words are from encrypted text.
	Secret bool
}

// Explained reports a change that is only the move of the whole track.
func (t *TrackDiff) Explained(c CueChange) bool {
	by, whole := c.shift()
	return t.Moved != 0 && whole && by == t.Moved
}

// Version is one side of a comparison.
type Version struct {
	Layout  *model.Layout
	Sources model.Sources
}

// TrackKey gives the form in which the same track of two versions compares equal.
func TrackKey(t model.Track) model.Track {
	t = model.Track{Type: t.Type.Meant(), Language: t.Language.Spelt()}.Folded()
	if t.Type.IsClosedCaption() {
		t.Type = model.ClosedCaption
	}
	return t
}

// Unread lists the text resources whose cues are not known. Their tracks are not compared.
func (v Version) Unread() (nodes []model.Node) {
	for p, res := range v.Layout.Resources() {
		if res.Type.Or("").Meant().IsText() && v.Sources.Text(res) == nil {
			nodes = append(nodes, model.Node{Placed: p, Resource: res})
		}
	}
	return nodes
}

func (v Version) tracks() map[model.Track][]Cue {
	type content struct {
		track model.Track
		words string
	}
	all, keys := map[model.Track][]Cue{}, map[*model.Resource]model.Track{}
	for _, res := range v.Layout.Resources() {
		keys[res] = TrackKey(res.Track())
	}
	contentOf := func(s model.Showing) content { return content{keys[s.Resource], v.wordsOf(s)} }
	for _, whole := range captions.JoinParts(v.Layout.Showings(v.Sources, 0, model.MaxPosition), contentOf) {
		cue := Cue{whole.Parts[0], whole.Content.words}
		cue.End = whole.Parts[len(whole.Parts)-1].End
		all[whole.Content.track] = append(all[whole.Content.track], cue)
	}
	return all
}

func (v Version) secret(track model.Track) bool {
	for _, res := range v.Layout.Resources() {
		if _, src := v.Sources.Main(res); src != nil && src.Decrypted && TrackKey(res.Track()) == track {
			return true
		}
	}
	return false
}

// wordsOf tells images by their content, since their names change.
func (v Version) wordsOf(s model.Showing) string {
	text := strings.Join(s.Cue.Lines(), "\n")
	for _, row := range s.Cue.Rows {
		if row.Image == "" {
			continue
		}
		_, src := v.Sources.Main(s.Resource)
		if a := v.Sources.Attachment(s.Resource, src, row.Image); a != nil {
			text += fmt.Sprint("\x00", a.Content)
		} else {
			text += "\x00" + row.Image
		}
	}
	return text
}

// Cues compares the cues of two versions, track by track, whatever their Ids and reels. It lists every track of either.
func Cues(a, b Version) (all []TrackDiff) {
	old, now := a.tracks(), b.tracks()
	for _, node := range slices.Concat(a.Unread(), b.Unread()) {
		delete(old, TrackKey(node.Resource.Track()))
		delete(now, TrackKey(node.Resource.Track()))
	}
	keys := slices.AppendSeq(slices.Collect(maps.Keys(old)), maps.Keys(now))
	slices.SortFunc(keys, model.Track.Compare)
	for _, key := range slices.Compact(keys) {
		t := TrackDiff{Old: old[key], Secret: a.secret(key) || b.secret(key)}
		if cues := now[key]; cues != nil {
			t.Track = cues[0].Resource.Track()
		} else {
			t.Track = t.Old[0].Resource.Track()
		}
		m := matcher{old: t.Old, now: now[key]}
		m.align(0, len(m.old), 0, len(m.now), 0, 0)
		m.rejoin()
		t.Changes, t.Moved = m.changes, m.moved()
		slices.SortStableFunc(t.Changes, func(x, y CueChange) int { return cmp.Compare(x.Cue().Start, y.Cue().Start) })
		all = append(all, t)
	}
	return all
}

func laterOrEarlier(rate model.Rate, by model.Units) string {
	if by < 0 {
		return rate.Describe(by) + " earlier"
	}
	return rate.Describe(by) + " later"
}

// DescribeMove says how the whole track has moved.
func (t *TrackDiff) DescribeMove() string {
	return "the whole track is " + laterOrEarlier(t.Old[0].Reel.Rate, t.Moved)
}

// Describe says what the change is, with the cue's words.
func (c CueChange) Describe() string {
	label, rate := `"`+c.Cue().Cue.Label()+`"`, c.Cue().Reel.Rate
	if c.Kind == CueReworded {
		return label + `, which was "` + c.From.Cue.Label() + `"`
	} else if c.Kind != CueRetimed {
		return label
	}
	start, whole := c.shift()
	if whole {
		return label + " is " + laterOrEarlier(rate, start)
	}
	var parts []string
	if start != 0 {
		parts = append(parts, "starts "+laterOrEarlier(rate, start))
	}
	if end := c.To.End.Since(c.From.End); end != 0 {
		parts = append(parts, "ends "+laterOrEarlier(rate, end))
	}
	return label + " " + words.List(parts)
}
