package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func (f *film) retime(retimings ...model.Retiming) {
	f.do(f.sources.Retime("", f.show.Items[0].Key, f.track, retimings...))
}

// shiftOf moves the cues that start in [from, to).
func shiftOf(from, to, by model.Units) model.Retiming {
	return model.Retiming{From: from, To: to, Speed: model.Fraction(1, 1), Shift: by.Exact()}
}

// mendedReels gives the numbers of the reels whose first resource has a mend.
func (f *film) mendedReels() (numbers []int) {
	for _, p := range f.show.Layout().Reels {
		if len(p.Reel.Resources) > 0 && p.Reel.Resources[0].Mend != nil {
			numbers = append(numbers, p.Number)
		}
	}
	return numbers
}

func TestAStretchCountsFromTheCompositionsStart(t *testing.T) {
	f := newFilm("0-10 First, 20-30 Own", "40-50 Slipped", "")
	f.do(model.Slip(f.resource(2).Key, 30))
	f.retime(model.WholeTrack(model.Fraction(2, 1), model.Exact{}))
	f.shows(t, "0-20 First, 40-60 Own, 220-240 Slipped")
	f.retime(model.WholeTrack(model.Fraction(1, 2), model.Exact{}))
	Equal(t, "mended after its opposite", f.show.Mended(), false)

	f.do(f.sources.MoveCue("", f.ref(1), -20, 0))
	f.retime(model.Retiming{From: 0, To: 1, Speed: model.Fraction(2, 1)})
	f.shows(t, "0-20 First, 0-60 Own, 110-120 Slipped")
	f.refuses(t, f.sources.Retime("", f.show.Items[0].Key, f.track, model.WholeTrack(model.Exact{}, model.Exact{})), "more than 0")
}

func TestACueWithItsOwnTimesIsStretchedAboutEitherEnd(t *testing.T) {
	f := newFilm("30-40 Own")
	f.move(0, 10)
	f.retime(model.WholeTrack(model.Fraction(2, 1), model.Fraction(-50, 1)))
	f.shows(t, "30-50 Own")

	f = newFilm("0-10 Only")
	f.retime(model.Retiming{From: 0, To: 1, Speed: model.Fraction(2, 1)})
	f.shows(t, "0-20 Only")
}

func TestARetimingOfARangeMendsOnlyTheReelsThatHaveCuesInIt(t *testing.T) {
	whole := model.WholeTrack(model.Fraction(1, 1), model.Exact{})
	f := newFilm("10-20 A, 30-40 B", "10-20 C", "10-20 D")
	f.retime(shiftOf(whole.From, 30, 1))
	f.shows(t, "11-21 A, 30-40 B, 110-120 C, 210-220 D")
	Same(t, "mended", f.mendedReels(), 1)
	f.shift(2)
	f.retime(shiftOf(212, whole.To, 4))
	f.shows(t, "13-23 A, 32-42 B, 112-122 C, 216-226 D")
}

func TestARetimingLeavesOtherTracks(t *testing.T) {
	f := newFilm("10-20 Mine", "10-20 Other")
	f.change(2, func(r *model.Resource) { r.Language = model.Valid[model.Language]("fr") })
	f.shift(5)
	f.shows(t, "15-25 Mine, 110-120 Other")
}

func TestAFileThatWasAnHourLateKeepsNoMoveOfItsOwn(t *testing.T) {
	f := newFilm("86410-86420 Late")
	f.shift(-86400)
	f.do(f.sources.RevertCue(f.ref(0)))
	Equal(t, "mended", f.show.Mended(), false)
}

func TestAnImportGivesEveryReelTheTrack(t *testing.T) {
	f := newFilm("10-20 One", "none", "10-20 Off")
	f.change(3, func(r *model.Resource) { r.Off = true })
	for _, reel := range []int{-1, 4} {
		f.refuses(t, f.sources.Import(f.show.Items[0].Key, f.track, model.OwnText{}, reel, nil), "there is no reel")
	}
	f.importCues(2, "130-140 A, 150-160 B")
	f.shows(t, "10-20 One, 130-140 A, 150-160 B")
	reels := f.show.Items[0].Reels
	Same(t, "resources", []int{len(reels[0].Resources), len(reels[1].Resources), len(reels[2].Resources)}, 1, 1, 2)
	Same(t, "places in the import", []int{f.showings()[1].Cue.Change.Origin.Number, f.showings()[2].Cue.Change.Origin.Number}, 1, 2)
	Equal(t, "changed cues", f.resource(2).Mend.Changed(), 0)
}

func TestATrimCutsAnImportAsItDoesAFile(t *testing.T) {
	f := newFilm("", "")
	f.importCues(0, "10-20 A, 90-110 Over")
	f.do(model.Trim(f.resource(1).Key, 50))
	f.shows(t, "10-20 A")
	f.move(0, 50)
	f.shows(t, "60-70 A")
	f.lists(t, "90 Over: cut off by its resource")
}

func TestAResourceIsLengthenedOnlyForAMovedCueThatShows(t *testing.T) {
	f := newFilm("10-20 One, 40-60 Half, 70-80 Cut")
	f.do(model.Trim(f.resource(1).Key, 50))
	f.move(1, -1)
	Equal(t, "for a cue that is still cut", f.resource(1).Length(), 50)
	f.move(0, 50)
	f.shows(t, "39-50 Half, 60-70 One")
	f.do(f.sources.DeleteCue("", f.ref(1)))
	Equal(t, "for a deleted cue", f.resource(1).Length(), 50)
}

func TestWhatAResourceCutOffStaysOffWhenAGuestLengthensIt(t *testing.T) {
	f := newFilm("10-20 Guest", "10-20 One, 40-60 Half, 70-80 Cut")
	f.do(model.Trim(f.resource(2).Key, 50))
	f.move(0, 175)
	f.shows(t, "110-120 One, 140-150 Half, 185-195 Guest")
	Same(t, "changed", f.changed(), "retimed 10-20 to 185-195")
}

func TestACueThatWasMovedPastItsResourcesStartIsNotCutOffByASlip(t *testing.T) {
	f := newFilm("", "10-20 Early, 40-50 Back", "")
	f.move(1, -60)
	f.move(1, 50)
	f.add(180, 190, "Mine")
	f.move(2, -130)
	f.do(model.Slip(f.resource(2).Key, 30))
	f.shows(t, "20-30 Mine, 50-60 Back, 130-140 Early")
}
