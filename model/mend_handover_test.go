package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// bothWays runs a test on a film whose second reel has two cues, once from its file and once from an import.
func bothWays(t *testing.T, test func(*testing.T, *film)) {
	t.Helper()
	t.Run("of a file", func(t *testing.T) { test(t, newFilm("", "5-20 Back, 80-95 On", "")) })
	t.Run("of an import", func(t *testing.T) {
		f := newFilm("", "", "")
		f.importCues(0, "105-120 Back, 180-195 On")
		test(t, f)
	})
}

func TestCuesMovedEitherWayOutlastTheirResource(t *testing.T) {
	bothWays(t, func(t *testing.T, f *film) {
		f.move(0, -30)
		f.move(1, 30)
		Same(t, "changed", f.changed(), "retimed 105-120 to 75-90", "retimed 180-195 to 210-225")
		f.do(model.Remove(f.resource(2).Key))
		f.shows(t, "75-90 Back, 210-225 On")
		Same(t, "changed, without it", f.changed(), "retimed 105-120 to 75-90", "retimed 180-195 to 210-225")
	})
}

func TestAMovedCueGoesOnlyWhereTheNewTextHasItAsItCame(t *testing.T) {
	bothWays(t, func(t *testing.T, f *film) {
		f.move(1, 10)
		f.move(0, -10)
		moved := f.show
		for text, want := range map[string]string{
			"105-120 Back, 180-195 On": "105-120 Back, 180-195 On",
			"100-110 Back, 190-200 On": "95-100 Back, 100-110 Back, 190-200 On, 200-205 On",
			"140-150 Back, 150-160 On": "95-100 Back, 140-150 Back, 150-160 On, 200-205 On",
		} {
			f.show = moved
			f.importCues(2, text)
			f.shows(t, want)
		}
	})
}

func TestALongCueGoesToTheFirstOfItsReelsThatStays(t *testing.T) {
	for end, want := range map[model.Units]string{150: "", 250: "200-250 Long"} {
		f := newFilm("80-90 Long", "", "")
		f.do(f.sources.MoveCue("", f.ref(0), 0, end-90))
		long, first, second := f.show, f.resource(1).Key, f.resource(2).Key
		for _, edits := range [][]model.Edit{{model.Remove(first, second)}, {model.Remove(second), model.Remove(first)}} {
			f.show = apply(long, edits...)
			f.shows(t, want)
			f.lists(t)
		}
	}
	f := newFilm("80-90 Last", "")
	f.move(0, 200)
	f.do(model.Remove(f.resource(1).Key, f.resource(2).Key))
	Equal(t, "mended", f.show.Mended(), false)
}

func TestACueThatDidNotShowOnAnotherReelGoesWithItsResource(t *testing.T) {
	f := newFilm("", "40-50 Reworded, 60-70 Deleted, 120-140 Cut", "")
	f.do(model.Slip(f.resource(2).Key, 30))
	f.move(2, -1)
	f.move(1, 100)
	f.do(f.sources.DeleteCue("", f.ref(2)), f.sources.TypeWords(f.ref(0), "New"))
	f.shows(t, "110-120 New, 189-200 Cut")
	f.do(model.Remove(f.resource(2).Key))
	Equal(t, "mended", f.show.Mended(), false)
}

func TestACueMakesWayForThePartThatNewTextHas(t *testing.T) {
	for name, c := range map[string]struct {
		in, out    model.Units
		reel       int
		text, want string
	}{
		"its start":  {in: -70, reel: 1, text: "85-100 Long", want: "85-100 Long, 100-160 Long"},
		"its end":    {out: 70, reel: 3, text: "200-225 Long", want: "150-200 Long, 200-225 Long"},
		"its middle": {out: 170, reel: 3, text: "210-290 Long", want: "150-200 Long, 210-290 Long, 300-330 Long"},
		"all of it":  {in: 70, out: 70, reel: 3, text: "222-232 Long", want: "222-232 Long"},
		"later":      {in: 70, out: 70, reel: 3, text: "230-240 Long", want: "220-230 Long, 230-240 Long"},
		"earlier":    {in: 70, out: 70, reel: 3, text: "210-220 Long", want: "210-220 Long, 220-230 Long"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFilm("", "50-60 Long", "", "")
			f.do(f.sources.MoveCue("", f.ref(0), c.in, c.out))
			f.importCues(c.reel, c.text)
			f.shows(t, c.want)
		})
	}
	f := newFilm("", "50-60 Long", "")
	f.shift(1)
	f.importCues(3, "151-161 Long")
	f.shows(t, "151-161 Long")
}

func TestAJoinOfThreeOutlastsItsMiddleReel(t *testing.T) {
	f := newFilm("80-90 A", "10-20 B", "10-20 C, 50-60 D")
	f.move(3, 1)
	f.do(f.sources.JoinCues(f.ref(1), f.ref(2)), f.sources.JoinCues(f.ref(0), f.ref(1)))
	f.do(model.Remove(f.resource(2).Key))
	f.shows(t, "80-100 A / B / C, 200-220 A / B / C, 251-261 D")
	f.do(f.sources.RevertCue(f.ref(0)))
	f.shows(t, "80-90 A, 210-220 C, 251-261 D")
}
