package check_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

const hour = 24 * 3600

func TestAClippedCueIsEndedWithItsResourceOrMovedBackAnHour(t *testing.T) {
	const late = "on; they look an hour late"
	afterFiller := func(end model.Units) breakage { return english(said(70, end, ""), said(hour+100, hour+150, "Hi")) }
	testRemedies(t, check.ClippedCue, timesOf, map[string]remedy{
		"cut":                {hi(400, 490), "ends 10 edit units", "offer 400-480"},
		"all":                {hi(hour, hour+480), late, "0-480"},
		"after one on time":  {hi(20, 60, hour+100, hour+150), "01:00:04:04 on (", noRemedy},
		"after a filler":     {afterFiller(100), late, "70-100 100-150"},
		"onto a filler":      {afterFiller(101), late, noRemedy},
		"past the end still": {hi(hour+100, hour+481), late, noRemedy},
		"under an hour":      {hi(hour-1, hour+50), "00:59:59:23 on (", noRemedy},
		"an hour and a reel": {hi(hour+480, hour+500), "01:00:20:00 on (", noRemedy},
	})
}

func TestCuesOfWhichNoneShowsAreMovedByTheLikeliestOffset(t *testing.T) {
	testRemedies(t, check.EmptyTrack, timesOf, map[string]remedy{
		"two hours":            {hi(2*hour+100, 2*hour+150, 2*hour+200, 2*hour+480), "(7200 s) earlier", "100-150 200-480"},
		"an hour early":        {both(hi(100, 150), inText(`<StartTime>00`, "<StartTime>01")), "(3600 s) later", "100-150"},
		"an hour and an entry": {both(hi(hour+100, hour+150), plays(24, 456)), "(3600 s) earlier", "76-126"},
		"the reel's place":     {twoReels(nil, one(600, 650, "Hi")), "480 edit units (20 s) earlier", "offer 600-650"},
		"the entry point":      {both(hi(100, 150), plays(200, 280)), "200 edit units", "offer 100-150"},
		"the least":            {both(hi(1000, 1050), plays(24, 456)), "976 edit units", "offer 0-50"},
		"too long to fit":      {hi(hour, hour+100, hour+400, hour+481), "(3600 s) earlier", "offer 0-100 400-480"},
	})
}

func TestAnOverlapIsMendedByEndingTheEarlierCue(t *testing.T) {
	testRemedies(t, check.OverlappingCues, timesOf, map[string]remedy{
		"its end":              {hi(100, 160, 150, 200), "starts 10 edit units", "100-148 150-200"},
		"to the same end":      {hi(100, 200, 150, 200), "", "100-148 150-200"},
		"wholly within":        {hi(100, 200, 150, 199), "", "offer 100-148 150-199"},
		"a frame is left":      {hi(100, 160, 103, 200), "", "100-101 103-200"},
		"nothing is left":      {hi(100, 160, 102, 200), "", noRemedy},
		"after an entry point": {both(hi(100, 160, 150, 200), plays(24, 456)), "", "76-124 126-176"},
		"not the first":        {hi(20, 60, 100, 160, 150, 200), "", "20-60 100-148 150-200"},
		"split by the reels": {
			both(twoReels([]sample.Cue{said(400, 440, "Hi"), said(450, 470, "Ho")}, nil), moved(0, 100)),
			"",
			"offer 400-448 450-470",
		},
	})
}

func TestADuplicateIsDeleted(t *testing.T) {
	twice := func(second sample.Cue) breakage { return english(said(120, 168, "Hi"), second) }
	testRemedies(t, check.DuplicateCue, timesOf, map[string]remedy{
		"the same":    {twice(said(120, 168, "Hi")), "as the one on line", "120-168"},
		"another end": {twice(said(120, 169, "Hi")), "", noFinding},
		"other words": {twice(said(120, 168, "Ho")), "", noFinding},
	})
}

func TestAControlCharacterIsTakenOutOrMadeASpace(t *testing.T) {
	with := func(text string) breakage { return both(hi(120, 168), inText(`Hi 0`, text)) }
	testRemedies(t, check.InvalidCharacter, wordsOf, map[string]remedy{
		"delete":      {with("a~\u007fb é"), "U+007F", "a~b é"},
		"the last":    {with("a\u009f¡b"), "U+009F", "a¡b"},
		"next line":   {with("a\u0085b"), "U+0085", "a b"},
		"tab":         {with("a\tb"), "a tab", "a b"},
		"paragraph":   {with("a\u2029b"), "U+2029", "a b"},
		"on two rows": {both(english(said(120, 168, "Hi\nHo")), inText(`Hi`, "H\u0080i")), "U+0080", "Hi|Ho"},
		"by itself":   {with("\u007f"), "U+007F", noRemedy},
	})
}

func TestFadesMayBeLongerThanACueThatTheShowHasMovedToAReelsEnd(t *testing.T) {
	fading := both(hi(120, 168), inText(`SpotNumber="1"`, `FadeUpTime="00:00:01:00" FadeDownTime="00:00:01:00"`))
	testRemedies(t, check.InvalidFade, timesOf, map[string]remedy{
		"to the start": {both(fading, moved(-120, -121)), "", noFinding},
		"to the end":   {both(fading, moved(313, 312)), "", noFinding},
		"elsewhere":    {both(fading, moved(1, 0)), "take 2 s", noRemedy},
	})
}

func TestACueThatTheShowHasMovedBeforeItsStartIsKept(t *testing.T) {
	found := withCode(benchOf(t, hi(120, 168), moved(-130, -130)).judge().Findings, check.ClippedCue)
	Contains(t, messagesOf(found), "1 cue would start before the composition does")
}

func TestAFileThatServesTwoReelsMayHaveNoCueOnOne(t *testing.T) {
	b := newBench(t)
	sub(b.rpl, `(.*)EntryPoint="0" Duration="480" IntrinsicDuration="480"(>\s*<ResourceFile>)reel2-caption-fr`,
		`${1}EntryPoint="480" Duration="480" IntrinsicDuration="960"${2}reel1-caption-fr`, 1)
	f := withCode(b.judge().Findings, check.EmptyTrack)[0]
	Equal(t, "severity", f.Severity(), check.Info)
	Equal(t, "remedy", f.Remedy(), nil)
}

func TestMendAllChangesEachCueOnceInARound(t *testing.T) {
	// The first cue is both short and fast.
	show, opts := benchOf(t, english(said(20, 30, twenty), said(100, 110, "Hi")), builtIn).open()
	all := func(check.Finding) bool { return true }
	edit, mended := check.MendAll(show, opts, func(f check.Finding) bool { return f.Cue == 1 })
	Equal(t, "mended", codesOf(mended), "short-cue fast-cue")
	Equal(t, "cues", cuesOf(Must(edit.Apply(show)), opts.Sources, timesOf), "20-44 100-110")

	_, fixed := check.FixAll(show, opts, all)
	Equal(t, "fixes, which change no cue", len(fixed), 0)

	// The first cue wants to end at 110, and the second to start at 108.
	show, opts = benchOf(t, near(hi(90, 100, 120, 200), 108)).open()
	edit, _ = check.MendAll(show, opts, func(f check.Finding) bool { return f.Code == check.ShortCue || f.Cue == 2 })
	Equal(t, "the room goes to one cue", cuesOf(Must(edit.Apply(show)), opts.Sources, timesOf), "90-110 120-200")
}

func TestMissingCuesAreThoseThatMostOtherTracksHave(t *testing.T) {
	// Each track is a row of slots of 20 frames, with a cue at each x, a sound at each s, and a filler at each _.
	film := func(rows ...string) breakage {
		return remake(func(p *sample.Package) {
			p.Reels[0].Length, p.Reels[0].Tracks = 960, nil
			for i, row := range rows {
				track := sample.Track{Type: model.ClosedCaption, Language: []string{"en", "fr", "de", "it"}[i]}
				for slot, mark := range row {
					if text, isCue := map[rune]string{'x': "Hi", 's': "[door]", '_': ""}[mark]; isCue {
						track.Cues = append(track.Cues, said(model.Units(20*slot), model.Units(20*slot+20), text))
					}
				}
				p.Reels[0].Tracks = append(p.Reels[0].Tracks, track)
			}
		})
	}
	full := func(n int) string { return strings.Repeat("x", n) }
	for name, c := range map[string]struct {
		rows []string
		want string
	}{
		"three":                 {[]string{"x...x", "xxxxx"}, "20+60"},
		"two":                   {[]string{"x..xx", "xxxxx"}, ""},
		"a filler does not":     {[]string{"x._.x", "xxxxx"}, "20+60"},
		"sounds":                {[]string{"x...x", "xxsxx"}, ""},
		"a sound fills it":      {[]string{"x.s.x", "xxxxx"}, ""},
		"two holes":             {[]string{"...xxx...", full(9)}, "0+60 120+60"},
		"half of the others":    {[]string{"x...x", "xxxxx", "xx.xx"}, ""},
		"most of the others":    {[]string{"x...x", "xxxxx", "xx.xx", "xxxxx"}, "20+60"},
		"a sparse one abstains": {[]string{"x...xxx", full(7), "x.....x"}, "20+60"},
		"a third votes":         {[]string{"x...xx", full(6), "x..x.."}, ""},
		"few and scattered":     {[]string{"...xxxx......", full(13)}, ""},
		"three in all":          {[]string{"xxx", full(10)}, ""},
		"the rest is lost":      {[]string{"xxxx", full(32)}, "80+560"},
		"under an eighth":       {[]string{"xxxx", full(33)}, ""},
	} {
		var holes []string
		for _, f := range withCode(benchOf(t, film(c.rows...), builtIn).judge().Findings, check.MissingCue) {
			Equal(t, name+": the track", f.Node.Label(), "Reel 1 · Closed caption · en")
			holes = append(holes, fmt.Sprintf("%s+%d", f.Position, f.Length))
		}
		Equal(t, name, strings.Join(holes, " "), c.want)
	}
}

func TestCuesAreInOrderUnlessAUsableOneStartsBeforeTheOneAbove(t *testing.T) {
	testRemedies(t, check.UnorderedCues, timesOf, map[string]remedy{
		"the last of three": {
			hi(100, 140, 200, 240, 150, 190),
			"starts at 00:00:06:06, before the one above it, at 00:00:08:08",
			noRemedy,
		},
		"the first of three": {hi(200, 240, 100, 140, 150, 190), "starts at 00:00:04:04", noRemedy},
		"a filler":           {english(said(200, 240, "Hi"), said(100, 140, "")), "", noFinding},
	})
}

func TestOnlyLinesWithWordsCountForACaptionsLayout(t *testing.T) {
	above := func(words string) breakage {
		return both(hi(120, 168), inText(`<Text `, `<Text Valign="top">`+words+`</Text>$0`))
	}
	testRemedies(t, check.InvalidCaptionLayout, wordsOf, map[string]remedy{
		"words": {above("a"), "different Valign", noRemedy},
		"none":  {above(""), "", noFinding},
	})
}
