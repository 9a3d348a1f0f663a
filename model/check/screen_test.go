package check_test

import (
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

func TestATextByItselfIsOnScreenOnlyIfSomethingSaysSo(t *testing.T) {
	alone := func(then func(*facts)) func(*facts) {
		return func(f *facts) { f.TextOnly, f.text().Text.Fonts, f.text().Text.DisplayType = true, nil, ""; then(f) }
	}
	testFacts(t, benchOf(t, subtitles), saidOf(check.MissingFont).andSkips(), map[string]fact{
		"nothing":         {alone(asRead), "skipped: The file has no font, and does not say"},
		"the user":        {alone(func(f *facts) { f.TypeGiven = true }), "no LoadFont"},
		"its DisplayType": {alone(func(f *facts) { f.text().Text.DisplayType = "MainSubtitle" }), "no LoadFont"},
		"its font":        {func(f *facts) { f.TextOnly, f.text().Text.DisplayType = true, "" }, ""},
		"its CPL":         {alone(func(f *facts) { f.TextOnly = false }), "no LoadFont"},
	})
}

func TestLinesOverlapOnlyWhereTheirInkMeets(t *testing.T) {
	text := func(place, words string) string { return `<Text Valign="top" ` + place + `>` + words + `</Text>` }
	at := `Vposition="50"`
	for name, c := range map[string]struct{ rows, says string }{
		"two":                    {text(at, "Hi") + text(at, "Ho"), "Two lines of a cue"},
		"three have one finding": {text(at, "Hi") + text(at, "Ho") + text(at, "Ha"), "Two lines of a cue"},
		"low letters, close":     {text(at, "ace") + text(`Vposition="53"`, "ace"), ""},
		"empty ones":             {text(at, "Hi") + strings.Repeat(text(at, ""), 6), ""},
	} {
		t.Run(name, func(t *testing.T) {
			b := benchOf(t, subtitles, inText(`<Text .*?</Text>`, c.rows))
			says(t, saidOf(check.OverlappingLines, check.TooManyCues)(b.judge()), c.says)
		})
	}
}

func TestOverlappingSubtitlesAreMendedAsCaptionsAre(t *testing.T) {
	pair := func(second model.Units) breakage {
		return remake(func(p *sample.Package) {
			onScreen(p)
			p.Reels[0].Tracks[0].Cues = []sample.Cue{said(100, 160, "Hi"), said(second, 200, "Ho")}
		})
	}
	testRemedies(t, check.OverlappingLines, timesOf, map[string]remedy{
		"by a frame": {pair(159), "the cue on line", "100-157 159-200"},
		"not at all": {pair(160), "", noFinding},
	})
}

func TestALineWithoutAFontIsStillHeldToThePicture(t *testing.T) {
	// A line that is set from a point near the right edge lies almost wholly outside the picture.
	placed := func(position string) *check.Result {
		return benchOf(t, interop, noFont, inText(`<Text [^>]*>`, `<Text HAlign="left" HPosition="`+position+`">`)).judge()
	}
	says(t, saidOf(check.InvalidPosition)(placed("99")), "leaves the picture at the right")
	says(t, saidOf(check.InvalidPosition)(placed("80")), "")
}

func TestOddCharactersAreCountedOnceAndPlacedAtTheFirst(t *testing.T) {
	b := benchOf(t, english(said(100, 140, "Hi"), said(150, 190, "… …"), said(200, 240, "Ho"), said(250, 290, "…€")), rdd52)
	f := withCode(b.judge().Findings, check.UnsupportedCharacter)[0]
	Contains(t, f.Message, "2 characters in 2 cues", "… (U+2026), € (U+20AC) (")
	Equal(t, "cue", f.Cue, 2)
}
