package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestThePiecesOfACueOnThreeLaterReelsAreEditedAsOne(t *testing.T) {
	f := newFilm("", "10-20 Other, 80-100 Long", "0-100 Long", "0-20 Long")
	f.move(0, 1)
	Same(t, "mended by an edit of another cue", f.mendedReels(), 2)
	f.do(f.sources.MoveCue("", f.ref(2), 0, 5))
	f.shows(t, "111-121 Other, 180-200 Long, 200-300 Long, 300-325 Long")
	f.do(f.sources.MoveCue("", f.ref(2), 0, -5))
	Same(t, "mended after its opposite", f.mendedReels(), 2)
	f.do(f.sources.MoveCue("", f.ref(3), -5, 0))
	f.shows(t, "111-121 Other, 175-200 Long, 200-300 Long, 300-320 Long")
}

func TestARevertedCueStillMovesWithItsTrackAsOne(t *testing.T) {
	f := newFilm("80-100 Over", "0-20 Over")
	f.shift(5)
	f.reword("New")
	f.do(f.sources.RevertCue(f.ref(0)))
	f.shows(t, "85-100 Over, 100-125 Over")
}

func TestCuesAreNotOneUnlessTheirWordsShowOnBothSidesOfAReelsEnd(t *testing.T) {
	for name, part := range map[string]func(*film){
		"the first ends early":        func(f *film) { f.cue(1, 0).Out = 99 },
		"the second starts late":      func(f *film) { f.cue(2, 0).In = 1 },
		"the first is trimmed":        func(f *film) { f.do(model.Trim(f.resource(1).Key, 99)) },
		"the first plays on":          func(f *film) { f.do(model.Trim(f.resource(1).Key, 101)) },
		"the second does not play":    func(f *film) { f.do(model.Trim(f.resource(2).Key, 0)) },
		"the second is not to be had": func(f *film) { delete(f.sources, f.resource(2).Files[0]) },
		"they are images": func(f *film) {
			f.cue(1, 0).Rows, f.cue(2, 0).Rows = []model.Row{{Image: "1.png"}}, []model.Row{{Image: "1.png"}}
		},
	} {
		f := newFilm("80-100 Over", "0-20 Over")
		part(f)
		f.do(f.sources.DeleteCue("", f.ref(0)))
		Same(t, name, f.mendedReels(), 1)
	}
}
