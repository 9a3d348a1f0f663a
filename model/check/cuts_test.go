package check_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// near applies the built-in rules, by which a cue keeps 12 frames clear of a cut, or ends up to 2 frames before it.
func near(film breakage, cuts ...model.Position) breakage {
	return both(film, builtIn, cutsAt(cuts...))
}

func TestACueThatStartsJustAfterACutIsMovedOntoIt(t *testing.T) {
	testRemedies(t, check.NearCut, timesOf, map[string]remedy{
		"12 frames after":        {near(hi(120, 200), 108), "starts 12 frames after", "108-200"},
		"13 frames after":        {near(hi(120, 200), 107), "", noFinding},
		"before":                 {near(hi(120, 200), 121), "", noFinding},
		"the later of two":       {near(hi(120, 200), 110, 115), "starts 5 frames after", "115-200"},
		"on the later of two":    {near(hi(120, 200), 110, 120), "", noFinding},
		"a gap is left":          {near(hi(60, 106, 120, 200), 108), "", "60-106 108-200"},
		"no gap would be left":   {near(hi(60, 107, 120, 200), 108), "", noRemedy},
		"after an entry point":   {near(both(hi(120, 200), plays(24, 456)), 90), "starts 6 frames after", "90-176"},
		"at the start of a reel": {near(twoReels(nil, one(5, 60, "Hi")), 480), "starts 5 frames after", "480-540"},
		"in the reel before":     {near(twoReels(nil, one(5, 60, "Hi")), 479), "starts 6 frames after", noRemedy},
	})
}

func TestACueThatEndsNearACutIsEndedClearOfIt(t *testing.T) {
	testRemedies(t, check.NearCut, timesOf, map[string]remedy{
		"12 frames before":      {near(hi(120, 200), 212), "ends 12 frames before a cut; it should end 0 to 2", "120-210"},
		"13 frames before":      {near(hi(120, 200), 213), "", noFinding},
		"on it":                 {near(hi(120, 200), 200), "", noFinding},
		"12 frames after":       {near(hi(120, 200), 188), "ends 12 frames after", "120-186"},
		"13 frames after":       {near(hi(120, 200), 187), "", noFinding},
		"the later is nearer":   {near(hi(120, 200), 194, 205), "5 frames before", "120-203"},
		"the sooner is nearer":  {near(hi(120, 200), 195, 206), "5 frames after", "120-193"},
		"too short before it":   {near(hi(120, 141), 140), "", "120-140"},
		"too short on it":       {near(hi(120, 141), 139), "", "120-152"},
		"too fast before it":    {near(english(said(120, 170, twenty+twenty)), 169), "", "120-169"},
		"still fast, less so":   {near(english(said(120, 150, twenty+twenty)), 160), "", "120-158"},
		"as long as it may be":  {near(hi(120, 284), 290), "", "120-288"},
		"longer than it may be": {near(hi(120, 284), 291), "", noRemedy},
		"up to the next cue":    {near(hi(120, 200, 210, 260), 210), "", "120-208 210-260"},
		"into the next cue":     {near(hi(120, 200, 209, 260), 210), "", noRemedy},
		"near the next cut":     {near(hi(120, 141), 139, 160), "2 frames after", noRemedy},
	})
}

func TestOnlyTheOuterEndsOfASplitCueKeepToTheCuts(t *testing.T) {
	for second, want := range map[string]int{"Hi": 2, "Other words": 4} {
		b := benchOf(t, near(twoReels(one(440, 480, "Hi"), one(0, 40, second)), 435, 475, 525))
		found := withCode(b.judge().Findings, check.NearCut)
		Equal(t, second, len(found), want)
		Contains(t, found[0].Message, "starts 5 frames after")
		Contains(t, found[len(found)-1].Message, "ends 5 frames before")
	}
}

func TestCutsThatWereNotFoundMatterOnlyIfTheyAreWanted(t *testing.T) {
	show, opts := benchOf(t, hi(120, 200), builtIn).open()
	Equal(t, "not wanted", check.Judge(show, opts).Verdict, check.Passed)
	opts.WantsCuts = true
	Contains(t, check.Judge(show, opts).Summary(), "incomplete: the cuts in the picture have yet to be found; ")
	opts.Cuts = &check.Cuts{Unscanned: map[model.Key]string{show.Items[0].Reels[0].Key: "no picture"}}
	Contains(t, check.Judge(show, opts).Summary(), "incomplete: cuts cannot be found: no picture (reel1-caption-en.xml)")

	result := benchOf(t, hi(120, 200), ruled("near-cut = false"), cutsAt(119)).judge()
	Equal(t, "switched off", codesOf(result.Findings), "")
	Contains(t, fmt.Sprint(result.NotAsked), "switch near-cut off")
}

func TestSilenceIsListenedForWhereTheCueShows(t *testing.T) {
	show, opts := benchOf(t, english(said(10, 60, "Hi"), said(100, 160, "[door]"), said(400, 470, "Ho")), plays(24, 400), builtIn).open()
	var asked []string
	opts.Heard = &check.Heard{Peak: func(from, to model.Position) (float64, bool) {
		asked = append(asked, fmt.Sprintf("%d-%d", from, to))
		return 0, from > 0
	}}
	result := check.Judge(show, opts)
	Equal(t, "stretches", strings.Join(asked, " "), "0-36 76-136 376-400")
	silent := withCode(result.Findings, check.SilentCue)
	Same(t, "findings, and the cue of the first", []int{len(silent), silent[0].Cue}, 1, 3)
	Equal(t, "the first cue was not heard", skipped(result, check.SilentCue), true)
}
