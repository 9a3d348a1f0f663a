package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func (f *film) source(reel int) *model.Source {
	_, src := f.sources.Main(f.resource(reel))
	return src
}

func TestOnlyNewWordsFollowACueThatItsFileHasMoved(t *testing.T) {
	const later = "12-22 One, 32-42 Two"
	for name, c := range map[string]struct {
		edit       func(*film)
		file, want string
	}{
		"new words":            {func(f *film) { f.reword("Uno") }, later, "12-22 Uno, 32-42 Two"},
		"new words, now twice": {func(f *film) { f.reword("Uno") }, "12-22 One, 32-42 One", "12-22 One, 32-42 One"},
		"a move":               {func(f *film) { f.move(0, 1) }, later, later},
		"a deletion":           {func(f *film) { f.do(f.sources.DeleteCue("", f.ref(0))) }, later, later},
		"the second of a join": {
			func(f *film) { f.do(f.sources.JoinCues(f.ref(0), f.ref(1))) }, "10-20 One, 32-42 Two", "10-20 One, 32-42 Two",
		},
		"a move of other words": {func(f *film) { f.move(0, 1) }, "10-20 Eins", "11-21 Eins"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFilm("10-20 One, 30-40 Two")
			c.edit(f)
			f.rewrite(1, c.file)
			f.shows(t, c.want)
		})
	}
}

func TestOfTwoCuesAlikeTheLastIsDeletedAndTheFirstReworded(t *testing.T) {
	const twice, later = "10-20 Same, 10-20 Same", "1-2 New, 10-20 Same, 10-20 Same"
	f := newFilm(twice)
	f.do(f.sources.DeleteCue("", f.ref(1)))
	f.rewrite(1, later)
	Equal(t, "the one that stays", f.ref(1).Number, 2)

	f = newFilm(twice)
	f.reword("Other")
	f.rewrite(1, later)
	f.shows(t, "1-2 New, 10-20 Other, 10-20 Same")

	f = newFilm(twice)
	f.do(f.sources.TypeWords(f.ref(0), "A"), f.sources.TypeWords(f.ref(1), "B"))
	f.rewrite(1, later)
	f.shows(t, "1-2 New, 10-20 A, 10-20 B")
}

func TestALapsedChangeAppliesAgainWhenItsFileIsPutBack(t *testing.T) {
	const file = "10-20 Moved, 30-40 Split here, 50-60 Other"
	f := newFilm("", file, "", "")
	f.do(f.sources.SplitCue(f.ref(1), 135, 0))
	f.move(0, 100)
	f.rewrite(2, "12-22 Moved, 32-42 Split here, 50-60 Other")
	f.do(f.sources.TypeWords(f.ref(2), "New"))
	f.shows(t, "112-122 Moved, 132-142 Split here, 150-160 New")
	Same(t, "reels that wait for it", f.mendedReels(), 2, 3)
	first := f.show.Layout().UnshownCues(f.sources)[0]
	Same(t, "where it was", []model.Units{first.Start, first.End}, 110, 120)
	Equal(t, "secret", first.Secret, false)
	f.rewrite(2, file)
	f.shows(t, "130-135 Split, 135-140 here, 150-160 New, 210-220 Moved")
}

func TestANewerChangeComesBeforeOneThatLapsed(t *testing.T) {
	f := newFilm("10-20 One two")
	f.do(f.sources.SplitCue(f.ref(0), 15, 0))
	f.rewrite(1, "10-20 Eins")
	f.move(0, 2)
	f.rewrite(1, "10-20 One two")
	f.shows(t, "12-22 One two")
	Equal(t, "lapsed halves", f.source(1).Mending.Lapsed, 2)
}

func TestAChangedFileIsStaleUntilItIsAccepted(t *testing.T) {
	f := newFilm("10-20 One")
	f.reword("Uno")
	history := model.NewHistory(f.show)
	OK(history.Do(f.sources.AcceptChangedText(f.resource(1).Key)))
	Equal(t, "steps while it is unchanged", history.Revision(), 0)
	f.rewrite(1, "10-20 One, 30-40 Two")
	Equal(t, "stale", f.source(1).Mending.Stale, true)
	f.do(f.sources.AcceptChangedText(f.resource(1).Key))
	Equal(t, "stale afterwards", f.source(1).Mending.Stale, false)
	f.shows(t, "10-20 Uno, 30-40 Two")
}

func TestTextIsStaleWhenAFileThatItBorrowsFromHasChanged(t *testing.T) {
	f := newFilm("80-90 Secret", "50-60 Two")
	f.source(1).Decrypted = true
	f.move(1, 1)
	f.move(0, 30)
	f.do(model.Remove(f.resource(1).Key))
	Equal(t, "stale at first", f.source(2).Mending.Stale, false)
	f.rewrite(1, "80-90 Changed")
	Equal(t, "stale", f.source(2).Mending.Stale, true)
	f.shows(t, "110-120 Changed, 151-161 Two")
}

func TestAChangeThatHoldsOnlyTicksFindsItsCueByThem(t *testing.T) {
	f := newFilm("", "10-20 One, 30-40 Two")
	f.move(0, 1)
	change := *f.resource(2).Mend.Changes[0]
	change.Origin.At = model.Span{}
	made := *f.resource(2)
	made.Mend = &model.Mend{Rate: fps(24), Changes: []*model.CueChange{&change}}
	f.rewrite(2, "1-2 New, 10-20 One")
	_, src := f.sources.Main(&made)
	Equal(t, "start", src.Text.Cues[1].In, 11)
	Equal(t, "stale", src.Mending.Stale, true)

	f.change(2, func(r *model.Resource) { r.Mend = made.Mend })
	f.rewrite(2, "1-2 New")
	f.lists(t, "110 : a change that no longer applies")
}

func TestNoChangeLapsesOrComesBackWhileItsFileCannotBeRead(t *testing.T) {
	f := newFilm("10-20 One, 30-40 Two")
	f.reword("Uno")
	f.rewrite(1, "10-20 Eins, 30-40 Two")
	f.move(1, 1)
	f.sources = model.Sources{}
	f.lists(t, "10 Uno: a change that no longer applies", "31 : unreadable")
}
