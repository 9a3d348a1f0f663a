package mending

import (
	"slices"
	"testing"

	fynetheme "fyne.io/fyne/v2/theme"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// listedWords gives the last cell of each row.
func (r *rig) listedWords() (all []string) {
	r.settle()
	for i := range r.tab.List.Count {
		cells := r.tab.List.Row(i).Cells
		all = append(all, cells[len(cells)-1].Text)
	}
	return all
}

func (r *rig) list(what Listing) {
	r.tab.Toggle(what)
	r.settle()
}

func (r *rig) search(text string) {
	r.tab.Search.SetText(text)
	r.settle()
}

func TestOneSwitchAtATimeListsOtherCues(t *testing.T) {
	r := newRig(t, talk())
	for _, step := range []struct{ pressed, want Listing }{{ChangedCues, ChangedCues}, {UnshownCues, UnshownCues}, {UnshownCues, TrackCues}} {
		r.list(step.pressed)
		Equal(t, "the listing", r.tab.Listing(), step.want)
		for what, b := range r.tab.switches {
			Equal(t, b.Text+" is on", b.Icon.Name() == fynetheme.CheckButtonCheckedIcon().Name(), what == step.want)
		}
	}
}

func TestOnlyTheSpeedHeaderListsTheFastestFirst(t *testing.T) {
	r := newRig(t, talk())
	for _, step := range []struct {
		header column
		want   []string
	}{
		{startColumn, []string{"One", "Two", "Three"}}, {speedColumn, []string{"Three", "One", "Two"}},
		{speedColumn, []string{"Three", "One", "Two"}}, {startColumn, []string{"One", "Two", "Three"}},
	} {
		r.tab.List.OnHeader(int(step.header))
		Same(t, "after "+columnNames[step.header], r.listedWords(), step.want...)
	}
}

func TestChangedCuesSayWhatTheyWereAndAreReverted(t *testing.T) {
	r := newRig(t, talk())
	r.Playhead.GoTo(180)
	r.SetEnd(r.selectCues(english, 0))
	r.selectCues(english, 1)
	r.tab.Editor.Words.Retype("Too", 0, 0)
	r.Playhead.GoTo(720)
	r.Add()
	r.list(ChangedCues)
	Same(t, "rows", rowsOf(r.tab.List),
		"00:00:05:00|Closed caption · en|retimed|00:00:05:00–00:00:07:00  One|Revert",
		"00:00:10:00|Closed caption · en|reworded|Two|Revert",
		"00:00:30:00|Closed caption · en|added|…|Revert")

	for _, either := range []string{"two", "too"} {
		r.search(either)
		Same(t, "found by "+either, r.listedWords(), "Two")
	}
	r.search("")
	r.tab.List.OnPress(1, 0)
	r.hasSelected("240-300 Too")
	Same(t, "selected rows", []bool{r.tab.List.Row(0).Selected, r.tab.List.Row(1).Selected}, false, true)
	r.tab.List.OnButton(1)
	r.has(english, "120-180 One", "240-300 Two", "400-448 Three", "720-768 …")
}

func TestCuesThatShowNowhereAreCountedAndRestored(t *testing.T) {
	r := newRig(t, talk())
	Equal(t, "the switch", r.tab.switches[UnshownCues].Text, "Not shown")
	r.selectCues(english, 1)
	r.Delete()
	r.Edit(r.Doc.Sources().Retime("", r.item().Key, french, model.WholeTrack(model.Fraction(1, 1), model.Units(-202).Exact())))
	r.list(UnshownCues)
	Equal(t, "the switch", r.tab.switches[UnshownCues].Text, "Not shown (2)")
	Equal(t, "the count", r.tab.summary.Text, "2 cues")
	Same(t, "rows", rowsOf(r.tab.List),
		"-00:00:03:00|Closed caption · fr|Outside the composition|Un|", "00:00:10:00|Closed caption · en|Deleted|Two|Restore")

	r.tab.List.MoveTo(1)
	r.tab.List.OnPress(1, 0)
	Equal(t, "the playhead", r.Playhead.At(), 240)
	Same(t, "selected rows", []bool{r.tab.List.Row(0).Selected, r.tab.List.Row(1).Selected}, false, true)
	r.tab.List.OnButton(1)
	r.has(english, "120-168 One", "240-300 Two", "400-448 Three")
}

func TestTheTracksAreListedInTurnWithTheirNextCueSelected(t *testing.T) {
	newRig(t).tab.NextTrack() // with none, it does nothing
	r := newRig(t, talk())
	r.Playhead.GoTo(500)
	r.tab.NextTrack()
	Equal(t, "rows of the other track, while this one is read", r.tab.List.Count, 0)
	Same(t, "words", r.listedWords(), "Un", "Quatre")
	r.hasSelected("600-648 Quatre")
	r.tab.NextTrack()
	Same(t, "words", r.listedWords(), "One", "Two", "Three")
	r.hasSelected()
}

func TestAnotherTrackStandsBesideTheListWhileTheShowHasIt(t *testing.T) {
	r := newRig(t, talk())
	r.tab.NextBeside()
	Same(t, "beside", r.listedWords(), "Un", "", "Quatre")
	Equal(t, "the message", r.said, "")
	menu := r.tab.trackMenu()
	Same(t, "the tracks", labelsOf(menu[:2]), "Closed caption · en*", "Closed caption · fr")
	Same(t, "beside it", labelsOf(menu[3].ChildMenu.Items), "Nothing", "Closed caption · fr*")

	r.Edit(model.ChangeResources("", []model.Key{r.showings(french)[0].Resource.Key}, func(res *model.Resource) {
		res.Type = model.Valid(model.AuxData)
	}))
	Same(t, "alone again", r.listedWords(), "One", "Two", "Three")
	r.tab.NextBeside()
	Equal(t, "the message", r.said, "The show has no other text track.")
	Same(t, "still alone", r.listedWords(), "One", "Two", "Three")
}

func TestTheListGoesToAResourceThatIsSelectedAloneAndPlays(t *testing.T) {
	r := newRig(t, Film("Film", 480, 480))
	cues := r.showings(french)
	on, off := cues[0].Resource.Key, cues[1].Resource.Key
	r.Edit(model.ChangeResources("", []model.Key{off}, func(res *model.Resource) { res.Off = true }))
	for _, keys := range [][]model.Key{{off}, {on, off}, {r.item().Key}, {on}} {
		r.SelectKeys(keys...)
		Equal(t, "French is listed", r.tab.Track() == french, slices.Equal(keys, []model.Key{on}))
	}
	Same(t, "words, without those that are off", r.listedWords(), "Déjà vu.")
}
