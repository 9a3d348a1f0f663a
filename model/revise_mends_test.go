package model_test

import (
	"fmt"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// newCut gives a later CPL with a reel of each length, each with a new asset in a new file. "none" is a reel without the track.
// The first kept reels have the Ids of the old ones.
func (f *film) newCut(kept int, lengths []model.Units, reels ...string) *model.CPL {
	later := cpl("film", lengths...)
	later.Standard = model.SMPTE
	for i, reel := range later.Reels {
		if i < kept {
			reel.ID = f.show.Items[0].CPL.Reels[i].ID
		}
		file := model.File{URL: fmt.Sprintf("new%d.xml", i+1)}
		reel.Resources[0].Files, f.sources[file] = []model.File{file}, textOf(reels[i])
		if reels[i] == "none" {
			reel.Resources = nil
		}
	}
	return later
}

func (f *film) revise(later *model.CPL) {
	f.do(model.Revise(f.show.Items[0].CPL, later), f.sources.PlaceCues())
}

func (f *film) lost(later *model.CPL) []string {
	return f.show.LostByRevising(f.show.Items[0].CPL, later)
}

func TestEditsKeepTheirTimesWhenTheSameFilmIsCutIntoOtherReels(t *testing.T) {
	for name, kept := range map[string]int{"with their Ids": 4, "with new Ids": 0} {
		t.Run(name, func(t *testing.T) {
			f := newFilm("10-20 A", "10-20 B", "10-15 C, 30-40 D E, 50-60 F", "10-20 G")
			f.retime(shiftOf(250, 260, 3))
			f.do(f.sources.TypeWords(f.ref(2), "Sea"), f.sources.SplitCue(f.ref(3), 235, 0))
			f.add(216, 219, "Mine")
			lengths, texts := []model.Units{100, 120, 80, 100}, []string{"10-20 A", "10-20 B, 110-115 C", "10-20 D E, 30-40 F", "10-20 G"}
			if kept == 0 {
				lengths, texts = append(lengths, 10), append(texts, "")
			}
			later := f.newCut(kept, lengths, texts...)
			Same(t, "lost", f.lost(later))
			f.revise(later)
			f.shows(t, "10-20 A, 110-120 B, 210-215 Sea, 216-219 Mine, 230-235 D, 235-240 E, 253-263 F, 310-320 G")
			Same(t, "mended", f.mendedReels(), 2, 3)
			Equal(t, "the new file is to be looked at", f.source(2).Mending.Stale, true)
		})
	}
}

func TestEditsStayWithTheirReelsWhereTheFilmOrItsAssetsSaySo(t *testing.T) {
	edited := func() *film {
		f := newFilm("", "10-20 One")
		f.reword("Uno")
		f.add(150, 160, "Mine")
		return f
	}
	f := edited()
	f.revise(f.newCut(2, []model.Units{120, 100}, "", "10-20 One"))
	f.shows(t, "130-140 Uno, 170-180 Mine")

	f = edited()
	f.revise(revision(f.show.Items[0].CPL, func(c *model.CPL) { c.Reels[0].Length, c.Reels[1].Length = units(120), units(80) }))
	f.shows(t, "130-140 Uno, 170-180 Mine")

	f = edited()
	f.move(1, -100)
	f.revise(f.newCut(2, []model.Units{100, 100}, "none", "10-20 One"))
	f.lists(t, "50 Mine: cut off by its resource")
}

func TestALookAndAMoveReachEachFileOfANewCut(t *testing.T) {
	f := newFilm("10-20 One")
	f.setLook(model.Look{Colour: yellow})
	f.revise(f.newCut(1, []model.Units{50, 50, 50}, "10-20 One", "10-20 Two", "none"))
	Same(t, "lines", f.lines(), "One 920 42 FFFF00", "Two 920 42 FFFF00")

	f = newFilm("10-20 One", "10-20 Two")
	f.change(1, func(r *model.Resource) { r.Off = true })
	f.shift(1)
	f.retime(shiftOf(0, 1000, 2))
	f.revise(f.newCut(2, []model.Units{100, 100, 100}, "10-20 One", "10-20 Two", "10-20 Three"))
	f.shows(t, "113-123 Two, 213-223 Three")
}

func TestAMoveOrALookIsLostWithTheLastFileOfItsTime(t *testing.T) {
	for name, edit := range map[string]func(*film){
		"a move": func(f *film) { f.shift(1) }, "a look": func(f *film) { f.setLook(model.Look{Size: 50}) },
	} {
		f := newFilm("10-20 One", "10-20 Two")
		edit(f)
		Same(t, name, f.lost(f.newCut(1, []model.Units{100, 50, 50, 50}, "", "none", "none", "")), "the mended cues of Closed caption")
		Same(t, name+", with a file", f.lost(f.newCut(1, []model.Units{100, 50, 50, 50}, "", "none", "", "")))
	}
}

func TestAnAddedCueGetsTextOfItsOwnWhereANewCutLacksTheTrack(t *testing.T) {
	f := newFilm("", "")
	f.add(160, 170, "Mine")
	later := f.newCut(1, []model.Units{100, 50, 50}, "", "none", "none")
	Same(t, "lost", f.lost(later))
	f.revise(later)
	f.shows(t, "160-170 Mine")
	Equal(t, "font", f.resource(3).Mend.Own.Font, model.BuiltInFont)
}

func TestAnImportTakesThePlaceOfEveryFileOfANewCut(t *testing.T) {
	f := newFilm("", "")
	f.importCues(0, "10-20 A, 110-150 B C, 170-180 D")
	f.do(f.sources.SplitCue(f.ref(1), 135, 0))
	f.add(185, 195, "Mine")
	f.revise(f.newCut(0, []model.Units{60, 70, 70}, "1-2 File", "1-2 File", "none"))
	f.shows(t, "10-20 A, 110-130 B, 130-135 B, 135-150 C, 170-180 D, 185-195 Mine")
	Same(t, "changed", f.changed()[2:], "added 0-0 to 185-195")
	f.do(f.sources.RevertCue(f.ref(3)))
	f.shows(t, "10-20 A, 110-130 B C, 130-150 B C, 170-180 D, 185-195 Mine")
}

func TestAnImportedCueIsNotMovedAgainByTheReelThatItComesTo(t *testing.T) {
	f := newFilm("10-20 One", "")
	f.importCues(2, "150-160 New")
	f.shift(2)
	f.revise(f.newCut(1, []model.Units{200}, "10-20 One"))
	f.shows(t, "12-22 One, 152-162 New")
}

func TestAResourceThatAMoveLengthenedStaysLongEnough(t *testing.T) {
	for name, c := range map[string]struct {
		kept    int
		lengths []model.Units
	}{"the same reels": {1, []model.Units{100}}, "another cut": {0, []model.Units{90, 10}}} {
		f := newFilm("10-20 One")
		f.show.Items[0].CPL.Reels[0].Resources[0].Duration = units(50)
		f.do(model.Trim(f.resource(1).Key, 50))
		f.move(0, 50)
		later := f.newCut(c.kept, c.lengths, "10-20 One", "")
		later.Reels[0].Resources[0].Duration = units(40)
		f.revise(later)
		f.shows(t, "60-70 One")
		Same(t, name, []model.Units{f.resource(1).Length(), f.resource(1).Unmended().Length()}, c.lengths[0], 40)

		f = newFilm("10-20 One")
		f.move(0, 1)
		later = f.newCut(c.kept, c.lengths, "10-20 One", "")
		later.Reels[0].Resources[0].Duration = units(40)
		f.revise(later)
		Equal(t, name+", where no move lengthened it", f.resource(1).Length(), 40)
	}
}

func TestAMendGoesToTheSameTrackOfAChangedRPL(t *testing.T) {
	f := newFilm("10-20 One")
	f.reword("Uno")
	mended := f.show
	other := model.NewResource(model.MainSubtitle, 100)
	later := f.newCut(1, []model.Units{100}, "10-20 One, 30-40 Two")
	later.Reels[0].Resources = []*model.Resource{other, later.Reels[0].Resources[0]}
	f.do(model.TakeRPL(apply(showOf(later), model.Flatten(""))))
	f.shows(t, "10-20 Uno, 30-40 Two")

	later.Reels[0].Resources = []*model.Resource{other}
	f.show = apply(mended, model.TakeRPL(apply(showOf(later), model.Flatten(""))))
	f.shows(t, "10-20 Uno")
}

func TestALooksFontFollowsItsFileToALaterCPL(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	f.setLook(model.Look{Font: f.resource(1).Files[0]})
	later := f.newCut(2, []model.Units{100, 100}, "10-20 One", "10-20 Two")
	later.Reels[1].Resources[0].Files = nil
	f.revise(later)
	Equal(t, "font", f.resource(2).Look().Font.URL, "new1.xml")
	f.revise(f.newCut(2, []model.Units{100, 100}, "", ""))
	Same(t, "an asset that has a file again", f.resource(2).Files, model.File{URL: "new2.xml"})
}

func TestEachEditOfAReelThatGoesIsNamedAsLost(t *testing.T) {
	french, subtitle, otherID := model.Valid[model.Language]("fr"), model.Valid(model.MainSubtitle), model.NewReel(fps(24), 1).ID
	for name, c := range map[string]struct {
		change func(*model.Resource)
		want   []string
	}{
		"nothing":    {func(*model.Resource) {}, nil},
		"off":        {func(r *model.Resource) { r.Off = true }, []string{"the edited values of Closed caption · en"}},
		"EntryPoint": {func(r *model.Resource) { r.EntryPoint = units(1) }, []string{"the edited values of Closed caption · en"}},
		"Duration":   {func(r *model.Resource) { r.Duration = units(1) }, []string{"the edited values of Closed caption · en"}},
		"type":       {func(r *model.Resource) { r.Type = subtitle }, []string{"the edited values of Subtitle · en"}},
		"language":   {func(r *model.Resource) { r.Language = french }, []string{"the edited values of Closed caption · fr"}},
		"Id":         {func(r *model.Resource) { r.ID = otherID }, []string{"an added resource of Closed caption · en"}},
	} {
		old := cpl("a", 100, 100)
		old.Reels[1].Resources[0].Language = model.Valid[model.Language]("en")
		f := &film{show: showOf(old)}
		f.change(2, c.change)
		Same(t, name, f.lost(revision(old, func(c *model.CPL) { c.Reels = c.Reels[:1] })), c.want...)
		Same(t, name+", of another CPL", f.show.LostByRevising(cpl("b", 100), cpl("b", 50)))
	}
}

func TestAReelWithANewIdIsKnownByItsPlace(t *testing.T) {
	for name, c := range map[string]struct {
		lengths []model.Units
		want    []bool
	}{
		"the same start and length": {[]model.Units{40, 60, 100}, []bool{false, false, true}},
		"only the same start":       {[]model.Units{100, 40, 60}, []bool{false, false, false}},
		"as many reels":             {[]model.Units{120, 80}, []bool{false, true}},
	} {
		f := newFilm("", "")
		f.change(2, func(r *model.Resource) { r.Off = true })
		f.revise(f.newCut(0, c.lengths, "", "", ""))
		var off []bool
		for reel := range c.lengths {
			off = append(off, f.resource(reel+1).Off)
		}
		Same(t, name, off, c.want...)
	}
}

func TestACPLMayLoseAllOfAMendedCompositionsReels(t *testing.T) {
	f := newFilm("10-20 One")
	f.reword("Uno")
	f.revise(f.newCut(0, nil))
	Same(t, "items", itemsOf(f.show), "film 0-0/0")
}

func TestANewFileTakesTheMovesOfTheNearestFileBeforeIt(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two", "none", "10-20 Four")
	f.retime(shiftOf(100, 300, 2))
	f.revise(f.newCut(4, []model.Units{100, 100, 100, 100}, "10-20 One", "10-20 Two", "10-20 Three", "10-20 Four"))
	f.shows(t, "10-20 One, 112-122 Two, 212-222 Three, 310-320 Four")

	f = newFilm("none")
	f.add(10, 20, "Mine")
	f.revise(f.newCut(1, []model.Units{100, 100}, "none", "10-20 Two"))
	f.shows(t, "10-20 Mine, 110-120 Two")
}

func TestNothingIsLostWithAnAssetWhoseCuesWereNotMended(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	Same(t, "unmended", f.lost(f.newCut(2, []model.Units{100, 100}, "", "none")))
	f.move(0, 120)
	Same(t, "with a cue of another reel", f.lost(f.newCut(2, []model.Units{100, 100}, "", "none")))
}

func TestAFileThatAChangeIsCarriedToIsToBeLookedAt(t *testing.T) {
	f := newFilm("10-20 One")
	f.reword("Uno")
	f.revise(f.newCut(0, []model.Units{50, 50}, "10-20 One, 60-70 Cut off", ""))
	f.shows(t, "10-20 Uno")
	Equal(t, "stale", f.source(1).Mending.Stale, true)
}
