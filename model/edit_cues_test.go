package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestEitherEndOfACueMovesByItself(t *testing.T) {
	f := newFilm("10-20 One")
	f.do(f.sources.MoveCue("", f.ref(0), 0, 0))
	Equal(t, "mended by no move", f.show.Mended(), false)
	f.do(f.sources.MoveCue("", f.ref(0), 3, 0))
	f.shows(t, "13-20 One")
	f.refuses(t, f.sources.MoveCue("", f.ref(0), 0, -7), "must end after it starts")
}

func TestOnlyWhatShowsOfACutCueIsTakenToAnotherReel(t *testing.T) {
	for _, c := range []struct {
		in, out model.Units
		want    string
	}{ // the file plays from 30 to 130, and the cue is cut at both ends
		{-5, -5, "95-100 Cut, 100-195 Cut"},
		{5, 5, "105-200 Cut, 200-205 Cut"},
		{0, 5, "100-200 Cut, 200-215 Cut"},
		{-5, 0, "85-100 Cut, 100-200 Cut"},
		{5, 0, "100-200 Cut"},
		{0, -5, "100-200 Cut"},
		{15, -15, "105-195 Cut"},
	} {
		f := newFilm("", "20-140 Cut", "")
		f.do(model.Slip(f.resource(2).Key, 30))
		f.do(f.sources.MoveCue("", f.ref(0), c.in, c.out))
		f.shows(t, c.want)
	}
}

func TestOnlyTwoCuesOfWordsOfOneTrackAreJoined(t *testing.T) {
	f := newFilm("10-20 One, 30-40 a, 50-60 b, 70-80 b", "10-20 Other, 30-40 Track")
	for n, name := range []string{"a.png", "b.png", "b.png"} {
		f.cue(1, n+1).Rows = []model.Row{{Image: name}}
	}
	f.change(2, func(r *model.Resource) { r.Type = model.Valid(model.MainSubtitle) })
	f.refuses(t, f.sources.JoinCues(f.ref(0), f.ref(0)), "two cues of one track")
	f.refuses(t, f.sources.JoinCues(f.ref(0), f.ref(5)), "two cues of one track")
	f.refuses(t, f.sources.JoinCues(f.ref(1), f.ref(2)), "image")
	f.do(f.sources.JoinCues(f.ref(2), f.ref(3)))
	f.shows(t, "10-20 One, 30-40 [image a.png], 50-80 [image b.png], 110-120 Other, 130-140 Track")
}

func (f *film) change(reel int, change func(*model.Resource)) {
	f.do(model.ChangeResources("", []model.Key{f.resource(reel).Key}, change))
}

func (f *film) add(start, end model.Position, words string) {
	f.do(f.sources.AddCue(f.show.Items[0].Key, f.track, start, end, words, nil))
}

func TestRevertingACueThatWasTakenInUndoesItsJoinAlone(t *testing.T) {
	f := newFilm("10-20 A, 30-40 B, 80-90 C", "10-20 D")
	taken := f.ref(3)
	f.do(f.sources.JoinCues(f.ref(0), f.ref(1)), f.sources.JoinCues(f.ref(2), taken))
	f.refuses(t, f.sources.DeleteCue("", taken), "no longer there")
	f.do(f.sources.RevertCue(taken))
	f.shows(t, "10-40 A / B, 80-90 C, 110-120 D")
	Same(t, "mended", f.mendedReels(), 1)
	f.lists(t)
}

func TestRevertingOneCueLeavesTheOthers(t *testing.T) {
	f := newFilm("10-20 A, 30-40 B")
	f.move(0, 1)
	f.move(1, 1)
	f.add(50, 60, "Mine")
	f.add(70, 80, "Mine too")
	f.do(f.sources.RevertCue(f.ref(0)), f.sources.RevertCue(f.ref(2)))
	f.shows(t, "10-20 A, 31-41 B, 70-80 Mine too")
}

func TestADeletedJoinIsListedWithAllItsWords(t *testing.T) {
	f := newFilm("10-20 A, 30-40 B")
	f.do(f.sources.JoinCues(f.ref(0), f.ref(1)), f.sources.DeleteCue("", f.ref(0)))
	f.lists(t, "10 A / B: deleted")
}

func TestAPlacedCueFollowsOnlyLinesAtThatEdge(t *testing.T) {
	f := newFilm("10-20 One\nTwo, 30-40 Low, 50-60 Column, 70-80 Sign, 90-95 Example")
	place := func(n int, pos int32) *model.Row {
		row := &f.cue(1, n).Rows[0]
		row.VAlign, row.VPos = model.AlignStart, pos
		return row
	}
	place(2, 5_000).Direction = model.TopToBottom
	place(3, 16_001)
	place(4, 16_000)
	first := f.cue(1, 0)
	styled(&first.Rows[0], func(s *model.Style) { s.Size = 60 })
	first.Rows = append([]model.Row{{Image: "a.png"}}, first.Rows...)
	f.do(f.sources.PlaceCue(f.ref(0), true))
	Same(t, "rows", rowsOf(f.showings()[0].Cue), "1 One 16000", "2 Two 25300", "3 a.png 50000")

	f = newFilm("10-20 Top, 30-40 Sign, 50-60 Example")
	place(0, 10_000)
	place(1, 83_999)
	place(2, 84_000)
	f.cue(1, 0).Rows = append(f.cue(1, 0).Rows, model.Row{Image: "a.png"})
	f.do(f.sources.PlaceCue(f.ref(0), false))
	Same(t, "at the bottom", rowsOf(f.showings()[0].Cue), "1 a.png 50000", "2 Top 84000")
}

func TestAnEditOfACueThatIsNotThereIsRefused(t *testing.T) {
	f := newFilm("10-20 One, 30-40 Moved", "", "none")
	f.importCues(2, "110-120 Imported")
	deleted := f.ref(0)
	f.move(1, 100)
	f.do(f.sources.DeleteCue("", deleted), model.Remove(f.resource(3).Key))
	guest := f.ref(1)
	perReel := guest.Number - 2 // what is added to the Number of a cue for each reel up to its own
	for _, ref := range []model.CueRef{
		deleted,
		{Resource: deleted.Resource, Number: 3},
		{Resource: guest.Resource, Number: 1},
		{Resource: guest.Resource, Number: 3*perReel + 1},
		{Resource: guest.Resource, Number: 4*perReel + 1},
		{Resource: f.show.Items[0].Reels[0].Key, Number: 1},
		{Resource: model.NewKey(), Number: 1},
	} {
		f.refuses(t, f.sources.MoveCue("", ref, 1, 1), "no longer there")
		Equal(t, "its name", f.resource(2).CueID(ref.Number), model.CueRef{Resource: guest.Resource, Number: ref.Number})
	}
}

func TestACueWhoseWordsAreInAFileThatHasGoneCannotBeEdited(t *testing.T) {
	f := newFilm("80-90 Secret", "")
	f.source(1).Decrypted = true
	f.move(0, 30)
	file := f.resource(1).Files[0]
	f.do(model.Remove(f.resource(1).Key))
	ref := f.ref(0)
	delete(f.sources, file)
	f.refuses(t, f.sources.MoveCue("", ref, 1, 1), "no longer there")
}

func TestACueThatAnotherHasTakenInIsEditedAgainWhenTheJoinLapses(t *testing.T) {
	f := newFilm("10-20 A", "10-20 B, 30-40 C")
	f.move(2, 1)
	f.do(f.sources.JoinCues(f.ref(0), f.ref(1)))
	f.rewrite(1, "10-20 Other")
	f.move(1, 1)
	f.shows(t, "10-20 Other, 111-121 B, 131-141 C")
}
