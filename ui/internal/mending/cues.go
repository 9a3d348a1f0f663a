package mending

import (
	"cmp"
	"maps"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// Mender is the commands that change cues, and bring them in and out.
type Mender struct {
	panel.Env
	Files *panel.FileChooser
	Nav   panel.Navigator
	// Followed gives the tracks through whose cues the user steps.
	Followed func() []model.Track
	// EditWords puts the keyboard in the selected cue's words.
	EditWords func()
	// OpenVersion opens a package that has been written, with those that it plays from.
	OpenVersion func(dir string, needs []string)
	// Listed gives the track that the list of cues shows.
	Listed func() model.Track
	// BorrowPicture takes the preview's picture for a dialog.
	BorrowPicture func() panel.Picture

	copied   *copiedCues // nil while there are none
	loopsCue bool        // and not the marked range, if it loops at all
}

// leastGap is the frames that are left between two cues (RDD 52 §7.2.5).
const leastGap = 2

func (m *Mender) HasCue() bool {
	_, ok := m.Doc.Cue()
	return ok
}

// item gives the composition that is selected, or under the playhead, or else the longest.
func (m *Mender) item() *model.Item {
	items, _ := texttrack.Items(m.Doc.Show(), "")
	if item := cmp.Or(m.Doc.Selection().Last().Item, m.TargetReel().Item); slices.Contains(items, item) || items == nil {
		return item
	}
	return slices.MaxFunc(items, func(a, b *model.Item) int { return cmp.Compare(a.End-a.Start, b.End-b.Start) })
}

func (m *Mender) HasReels() bool { return len(m.Doc.Layout().Reels) > 0 }

func (m *Mender) HasText() bool {
	for _, res := range m.Doc.Layout().Resources() {
		if res.Type.Or("").Meant().IsText() {
			return true
		}
	}
	return false
}

func (m *Mender) follows(track model.Track) bool {
	return slices.ContainsFunc(m.Followed(), panel.SameTrack(track))
}

// SelectAtPlayhead selects the cue that shows, of a track that is in view.
func (m *Mender) SelectAtPlayhead() bool {
	at := m.Playhead.At()
	showing := m.Doc.Layout().Showings(m.Doc.Sources(), at, at.Plus(1))
	for _, wanted := range []func(model.Track) bool{panel.SameTrack(m.Listed()), m.follows} {
		for _, cue := range slices.Backward(showing) {
			if track := cue.Resource.Track(); wanted(track) && m.follows(track) && !cue.Cue.Blank() {
				m.SelectCue(cue.Ref())
				return true
			}
		}
	}
	return false
}

// OnCue gives an action on the selected cue, or else on the one at the playhead.
func (m *Mender) OnCue(act func(model.Showing)) func() {
	return func() {
		if !m.HasCue() && !m.SelectAtPlayhead() {
			m.Announce("Select a cue first: click it in Review, or press C to go to the next.")
			return
		}
		cue, _ := m.Doc.Cue()
		act(cue)
	}
}

// Nudge reports whether a cue was selected.
func (m *Mender) Nudge(direction model.Units, bySecond bool) bool {
	cue, ok := m.Doc.Cue()
	if ok && bySecond {
		direction *= cue.Reel.Rate.Nominal()
	}
	if ok {
		m.editSelected("Nudge", func(ref model.CueRef) model.Edit { return m.Doc.Sources().MoveCue("", ref, direction, direction) })
	}
	return ok
}

// SetStart starts the cue at the playhead. Past its end, the whole cue moves.
func (m *Mender) SetStart(cue model.Showing) {
	m.Playhead.Follow()
	in, out := m.Playhead.At().Since(cue.Start), model.Units(0)
	if m.Playhead.At() >= cue.End {
		out = in
	}
	m.Edit(m.Doc.Sources().MoveCue("Set the cue's start", cue.Ref(), in, out))
}

// SetEnd ends the cue at the playhead. While the show plays, the next cue is then selected, so that a scene is timed in one pass.
func (m *Mender) SetEnd(cue model.Showing) {
	m.Playhead.Follow()
	next, hasNext := m.after(cue)
	_, repeats := m.Playhead.Range() // and so stays with this cue
	moved := m.Edit(m.Doc.Sources().MoveCue("Set the cue's end", cue.Ref(), 0, m.Playhead.At().Since(cue.End)))
	if moved && hasNext && m.Playhead.Shown.Speed != 0 && !repeats {
		m.SelectCue(next.Ref())
	}
}

// trackCues gives the cues of one track of one item that show in a range.
func (m *Mender) trackCues(item *model.Item, track model.Track, from, to model.Position) []model.Showing {
	cues := document.WholeCues(m.Doc.Layout().Showings(m.Doc.Sources(), from, to), track)
	return slices.DeleteFunc(cues, func(c model.Showing) bool { return c.Reel.Item.Key != item.Key })
}

func (m *Mender) after(cue model.Showing) (model.Showing, bool) {
	cues := m.trackCues(cue.Reel.Item, cue.Resource.Track(), cue.Start, cue.Reel.Item.End)
	if i := indexOfCue(cues, document.CueID(cue)); i+1 < len(cues) {
		return cues[i+1], true
	}
	return model.Showing{}, false
}

func indexOfCue(cues []model.Showing, id model.CueRef) int {
	return slices.IndexFunc(cues, func(c model.Showing) bool { return document.CueID(c) == id })
}

// trackInHand gives the track of an item that new cues go to: the listed one, or one that is in view, or else the first.
func (m *Mender) trackInHand(item *model.Item) (model.Track, bool) {
	tracks := texttrack.Tracks(item)
	if len(tracks) == 0 {
		return model.Track{}, false
	}
	i := slices.IndexFunc(tracks, panel.SameTrack(m.Listed()))
	if i < 0 {
		i = max(0, slices.IndexFunc(tracks, m.follows))
	}
	return tracks[i], true
}

// trackAt gives the reel at a position, and the track that a new cue goes to there. It says so if there is none.
func (m *Mender) trackAt(at model.Position) (reel model.Placed, track model.Track, found bool) {
	reel, found = m.Doc.Layout().ReelAt(at)
	if found {
		track, found = m.trackInHand(reel.Item)
	}
	if !found {
		m.Announce("There is no text track at the playhead to add a cue to. Captions > Import makes one.")
	}
	return reel, track, found
}

// Add makes a cue over the marked range, or for two seconds from the playhead.
func (m *Mender) Add() {
	from, to, marked := m.Playhead.Marked()
	if !marked {
		from = m.Playhead.At()
	}
	reel, track, found := m.trackAt(from)
	if !found {
		return
	}
	cues := m.trackCues(reel.Item, track, reel.Start, reel.End())
	next := slices.IndexFunc(cues, func(c model.Showing) bool { return c.Start > from.Plus(leastGap) })
	if !marked {
		to = from.Plus(2 * reel.Rate.Nominal())
	}
	if !marked && next >= 0 {
		to = min(to, cues[next].Start.Plus(-leastGap))
	}
	var like *model.Cue
	if len(cues) > 0 {
		like = cues[max(0, next)].Cue
	}
	m.MayReword(func() {
		if m.Edit(m.Doc.Sources().AddCue(reel.Item.Key, track, from, to, "…", like)) {
			m.Playhead.ClearMarks()
			added := slices.MaxFunc(
				m.trackCues(reel.Item, track, from, from.Plus(1)),
				func(a, b model.Showing) int { return a.Cue.Number - b.Cue.Number },
			)
			m.SelectCue(added.Ref())
			m.EditWords()
		}
	}, texttrack.ResourceOn(reel.Reel, track))
}

func (m *Mender) Split(cue model.Showing) {
	m.MayReword(func() { m.Edit(m.Doc.Sources().SplitCue(cue.Ref(), m.Playhead.At(), leastGap)) }, cue.Resource)
}

func (m *Mender) Join(cue model.Showing) {
	next, ok := m.after(cue)
	if !ok {
		m.Announce("This is the track's last cue, so there is none to join it with.")
		return
	}
	m.MayReword(func() { m.Edit(m.Doc.Sources().JoinCues(cue.Ref(), next.Ref())) }, cue.Resource)
}

// FindCuts scans the picture. The cuts then join the verdict.
func (m *Mender) FindCuts() {
	m.Announce("Finding cuts…")
	m.Doc.Ask(func(o *verdict.Options) { o.Cuts = true }, func(v *verdict.Verdict) {
		cuts := cmp.Or(v.Options.Cuts, &check.Cuts{})
		text := "Found " + words.Count(len(cuts.At), "cut") + ". Y goes to the next, and cues snap to them."
		if why := slices.Sorted(maps.Values(cuts.Unscanned)); len(why) > 0 {
			text = "Found " + words.Count(
				len(cuts.At),
				"cut",
			) + "; " + words.Count(
				len(why),
				"reel",
			) + " could not be scanned: " + why[0] + "."
		}
		m.Announce(text)
	})
}

func (m *Mender) HasCuts() bool { return m.Doc.Verdict().Options.Cuts != nil }

func (m *Mender) ToCut(forward bool) { m.Playhead.ToNearest(m.Doc.Verdict().Options.Cuts.At, forward) }
