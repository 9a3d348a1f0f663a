package check_test

import (
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// At 24 fps, the built-in rules let a cue last from 20 to 168 frames, 2 frames before the next, with 20 characters to 24 frames.
var builtIn = ruled("")

func TestAShortCueIsLengthenedWhereThereIsRoom(t *testing.T) {
	testRemedies(t, check.ShortCue, timesOf, map[string]remedy{
		"up to the gap":           {both(hi(120, 130, 142, 200), builtIn), "10 frames; the least is 20", "120-140 142-200"},
		"into the gap":            {both(hi(120, 130, 141, 200), builtIn), "", noRemedy},
		"up to the reel's end":    {both(hi(100, 200, 460, 470), builtIn), "", "100-200 460-480"},
		"past the reel's end":     {both(hi(461, 470), builtIn), "", noRemedy},
		"on to a cut":             {both(hi(120, 130), builtIn, cutsAt(150)), "", "120-148"},
		"clear of a cut":          {both(hi(120, 130, 150, 200), builtIn, cutsAt(135)), "", "120-148 150-200"},
		"no room to clear a cut":  {both(hi(120, 130, 149, 200), builtIn, cutsAt(135)), "", "120-140 149-200"},
		"the profile is stricter": {both(hi(120, 134), rdd52, ruled("short-cue = 0.5")), "the least is 15", "120-135"},
		"the rules are stricter":  {both(hi(120, 135), rdd52, builtIn), "the least is 20", "120-140"},
		"a part of a frame":       {both(hi(120, 132), ruled("short-cue = 0.51")), "the least is 13", "120-133"},
	})
}

func TestALongCueIsEndedSoonerIfItCanStillBeRead(t *testing.T) {
	testRemedies(t, check.LongCue, timesOf, map[string]remedy{
		"140 characters":    {both(english(said(120, 300, strings.Repeat("x", 140))), builtIn), "the most is 168", "120-288"},
		"141 characters":    {both(english(said(120, 300, strings.Repeat("x", 141))), builtIn), "lasts 180", noRemedy},
		"a part of a frame": {both(hi(120, 169), ruled("long-cue = 2.04")), "the most is 48", "120-168"},
		"over twice":        {both(hi(20, 420), builtIn), "", "20-188"},
		"switched off":      {both(hi(20, 420), ruled("long-cue = false")), "", noFinding},
	})
}

func TestALongCueOverAReelsEndIsCutAtItsOwnEnd(t *testing.T) {
	long := twoReels(one(120, 300, "Hi"), nil) // 12 frames too long
	for name, c := range map[string]remedy{
		"moved there":            {breaks: both(long, moved(280, 280)), gives: "400-480 480-568"},
		"with a short last part": {breaks: both(long, moved(185, 185)), gives: "305-473"},
		"in both files":          {breaks: twoReels(one(400, 480, "Hi"), one(0, 100, "Hi")), gives: "400-480 480-568"},
	} {
		show, opts := benchOf(t, c.breaks, builtIn).open()
		fix, _ := check.MendAll(show, opts, func(f check.Finding) bool { return f.Code == check.LongCue })
		Equal(t, name, cuesOf(Must(fix.Apply(show)), opts.Sources, timesOf), c.gives)
	}
}

func TestAFastCueIsLengthenedIfItIsNotThenTooLong(t *testing.T) {
	fast := func(characters int) breakage { return english(said(120, 280, strings.Repeat("x", characters))) }
	testRemedies(t, check.FastCue, timesOf, map[string]remedy{
		"140 characters": {both(fast(140), builtIn), "21 characters a second", "120-288"},
		"141 characters": {both(fast(141), builtIn), "21.2 characters a second; the most is 20", noRemedy},
		"no longest cue": {both(fast(141), ruled("long-cue = false")), "", "120-290"},
	})
}

func TestAShortGapIsTakenFromTheCueThatCanSpareIt(t *testing.T) {
	testRemedies(t, check.ShortGap, timesOf, map[string]remedy{
		"the first":             {both(hi(120, 141, 142, 200), builtIn), "1 frame after", "120-140 142-200"},
		"the second":            {both(hi(120, 140, 141, 162), builtIn), "", "120-140 142-162"},
		"neither":               {both(hi(120, 140, 141, 161), builtIn), "", noRemedy},
		"a wider gap":           {both(hi(20, 60, 120, 168, 170, 220), ruled("short-gap = 5")), "the least is 5", "20-60 120-165 170-220"},
		"an overlap":            {both(hi(120, 168, 167, 220), builtIn), "", noFinding},
		"after the later end":   {both(hi(100, 200, 150, 250, 251, 300), builtIn), "", "100-200 150-249 251-300"},
		"before an entry point": {both(hi(120, 168, 169, 220), plays(168, 300), builtIn), "", noFinding},
		"past the resource":     {both(hi(120, 168, 169, 220), plays(0, 169), builtIn), "", noFinding},
		"a cue within":          {both(hi(100, 200, 120, 150, 201, 250), builtIn), "1 frame after", "100-199 120-150 201-250"},
	})
}

func TestACueThatAReelsEndSplitsLastsAsLongAsBothParts(t *testing.T) {
	french := inCPL(`(.*<x:Language>)en`, "${1}fr")
	for name, c := range map[string]struct {
		breaks breakage
		want   []string
	}{
		"20 frames":       {twoReels(one(468, 480, "Hi"), one(0, 8, "Hi")), nil},
		"19 frames":       {twoReels(one(468, 480, "Hi"), one(0, 7, "Hi")), []string{"19", "19"}},
		"other words":     {twoReels(one(468, 480, "Hi"), one(0, 8, "Ho")), []string{"12", "8"}},
		"a frame later":   {twoReels(one(468, 480, "Hi"), one(1, 9, "Hi")), []string{"12", "8"}},
		"a frame sooner":  {twoReels(one(467, 479, "Hi"), one(0, 8, "Hi")), []string{"12", "8"}},
		"another track":   {both(twoReels(one(468, 480, "Hi"), one(0, 8, "Hi")), french), []string{"12", "8"}},
		"the show's ends": {twoReels(one(0, 12, "Hi"), one(472, 480, "Hi")), []string{"12", "8"}},
		"the profile":     {both(twoReels(one(465, 480, "Hi"), one(0, 14, "Hi")), rdd52), []string{"14"}},
	} {
		var frames []string
		for _, f := range withCode(benchOf(t, c.breaks, builtIn).judge().Findings, check.ShortCue) {
			frames = append(frames, strings.Fields(f.Message)[3])
		}
		Same(t, name, frames, c.want...)
	}
}

func TestTheStricterLimitOfALineIsCited(t *testing.T) {
	for toml, want := range map[string]string{"31": "house rules", "32": "RDD 52 §7.2.6", "33": "RDD 52 §7.2.6", "false": "RDD 52 §7.2.6"} {
		b := benchOf(t, english(said(120, 240, strings.Repeat("x", 40))), rdd52, ruled("[type.ClosedCaption]\nlong-line = "+toml))
		Contains(t, withCode(b.judge().Findings, check.LongLine)[0].Source(), want)
	}
}

func TestTextsSideBySideAreOneLine(t *testing.T) {
	text := func(place, words string) string { return `<Text Valign="top" ` + place + `>` + words + `</Text>` }
	left := text(`Vposition="10" Halign="left"`, "one two")
	with := func(second string) breakage {
		return both(hi(120, 240), inText(`<Text .*</Text>`, left+second), ruled("[type.ClosedCaption]\nlong-line = 12"))
	}
	const long = "one two three"
	testRemedies(t, check.LongLine, wordsOf, map[string]remedy{
		"at the other side":  {with(text(`Vposition="10" Halign="right"`, "eleven")), "13 characters", noRemedy},
		"further along":      {with(text(`Vposition="10" Halign="left" Hposition="50"`, "eleven")), "13 characters", noRemedy},
		"short enough":       {with(text(`Vposition="10" Halign="right"`, "seven")), "", noFinding},
		"below":              {with(text(`Vposition="20" Halign="right"`, "eleven")), "", noFinding},
		"in the same place":  {with(text(`Vposition="10" Halign="left"`, "eleven")), "", noFinding},
		"a column":           {with(text(`Vposition="10" Halign="right" Direction="ttb"`, "eleven")), "", noFinding},
		"close enough below": {with(text(`Vposition="29" Halign="left"`, long)), "13 characters", "one two|one two|three"},
		"set far apart":      {with(text(`Vposition="30" Halign="left"`, long)), "13 characters", noRemedy},
	})
}

func TestLinesAreBrokenAgainEvenlyAndBetweenWords(t *testing.T) {
	broken := func(text string) breakage {
		return both(english(said(120, 280, text)), ruled("[type.ClosedCaption]\nlong-line = 12\ntoo-many-lines = 2"))
	}
	testRemedies(t, check.LongLine, wordsOf, map[string]remedy{
		"evenly":                {broken("aa bb cc dd ee ff"), "17 characters; the limit is 12", "aa bb cc|dd ee ff"},
		"two full lines":        {broken("aaaaaa bbbbb cccccc ddddd"), "", "aaaaaa bbbbb|cccccc ddddd"},
		"too many words":        {broken("aaaaaa bbbbb cccccc dddddd"), "", noRemedy},
		"one long word":         {broken("incomprehensible"), "", noRemedy},
		"not at a hyphen":       {broken("a well-known man"), "", "a well-known|man"},
		"lines are joined":      {broken("aa bb cc dd ee\nff"), "", "aa bb cc|dd ee ff"},
		"speakers stay apart":   {broken("aa bb cc dd ee\n- ff"), "", noRemedy},
		"without spaces":        {broken("一二三四五六七八九十百千万億"), "", "一二三四五六七|八九十百千万億"},
		"joined without spaces": {broken("一二三四五六七八九十百千万\n億"), "", "一二三四五六七|八九十百千万億"},
		"joined at a comma":     {broken("一二三四五六七八九十百千、\n億"), "", "一二三四五六七|八九十百千、億"},
	})
	testRemedies(t, check.TooManyLines, wordsOf, map[string]remedy{
		"into one":    {broken("a\nb\nc"), "3 lines; the limit is 2", "a b c"},
		"by speakers": {broken("- a\n- b\nc"), "", "- a|- b c"},
	})
}

func TestOnlySubtitlesThatShowTogetherShareTheProfilesLines(t *testing.T) {
	pair := func(kind model.ResourceType, first string, in model.Units) breakage {
		return both(remake(func(p *sample.Package) {
			p.Reels[0].Tracks[0].Type = kind
			p.Reels[0].Tracks[0].Cues = []sample.Cue{said(120, 168, first), said(in, 240, "z")}
		}), inText(`(.*<Text) [^>]*`, `$1 Valign="top" Vposition="5"`))
	}
	for name, c := range map[string]struct {
		breaks breakage
		want   int
	}{
		"for a frame":        {both(pair(model.MainSubtitle, "a\nb\nc", 167), rdd52), 1},
		"one after another":  {both(pair(model.MainSubtitle, "a\nb\nc", 168), rdd52), 0},
		"one has too many":   {both(pair(model.MainSubtitle, "a\nb\nc\nd", 167), rdd52), 0},
		"closed captions":    {both(pair(model.ClosedCaption, "a\nb\nc", 167), rdd52), 0},
		"by the house rules": {both(pair(model.MainSubtitle, "a\nb\nc", 167), builtIn), 0},
	} {
		said := messagesOf(benchOf(t, c.breaks).judge().Findings)
		Equal(t, name, strings.Count(said, "Two cues show"), c.want)
	}
}

func TestCharactersAreThoseThatTakeRoom(t *testing.T) {
	for text, want := range map[string]int{"a b": 3, "é\u200f": 1, "x\u0301": 1, "ж\u0301я": 2, "日本": 2, "a\u00adb": 2} {
		cue := model.Cue{Rows: []model.Row{{Runs: []model.Run{{Text: text}}}}}
		Equal(t, text, check.Characters(&cue), want)
	}
}
