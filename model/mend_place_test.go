package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestASplitCueIsSharedOutAgainWhenItsReelsChange(t *testing.T) {
	f := newFilm("80-90 One", "10-20 Two")
	f.move(0, 15)
	split := f.show
	f.do(model.MoveReel(f.show.Items[0].Reels[1].Key, 102, false))
	f.shows(t, "95-100 One, 102-105 One, 112-122 Two")
	f.show = apply(split, model.Remove(f.resource(2).Key))
	Equal(t, "its end, where no later reel has the track", f.source(1).Text.Cues[0].Out, 105)
}

func TestAnEditThatMovesNoCueKeepsEachMendAndItsText(t *testing.T) {
	f := newFilm("80-90 One", "10-20 Two", "none")
	f.move(0, 15)
	mend, text := f.resource(2).Mend, f.source(2)
	f.do(model.RenameItem(f.show.Items[0].Key, "mine"), model.SetStart(1000))
	Equal(t, "the same mend", f.resource(2).Mend, mend)
	Equal(t, "the same text", f.source(2), text)
}

func TestAnImportIsCutOffAtItsStartOnlyByAnEntryPoint(t *testing.T) {
	f := newFilm("", "")
	f.importCues(0, "-20--10 Early, 110-120 Slipped")
	f.do(model.Slip(f.resource(2).Key, 30))
	f.shows(t, "")
	f.lists(t, "-20 Early: outside the composition", "80 Slipped: cut off by its resource")
}

func TestAChangeToACueThatAFileLacksIsLeftOut(t *testing.T) {
	f := newFilm("10-20 One")
	res := *f.resource(1)
	res.Mend = &model.Mend{Rate: fps(24), Changes: []*model.CueChange{{Number: 2, Fate: model.Deleted}}}
	Equal(t, "cues", len(f.sources.Text(&res).Cues), 1)
}
