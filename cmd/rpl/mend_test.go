package main

import (
	"os"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

// inFilm changes to a folder that has the package Film.
func inFilm(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("Film", 480, 480))
}

func TestThePlayingThatWasMendedGoesOut(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "mend Film --track ClosedCaption:en --shift 24 -o late.rplshow")
	rpl(t, 0, "mend Film --track ClosedCaption:en --shift 48 -o later.rplshow")
	const export = "export twice.rplshow --track ClosedCaption:en --format srt"
	rpl(t, 0, "build Film late.rplshow -o twice.rplshow")
	out, _ := rpl(t, 0, export)
	Contains(t, out, "1\n00:00:06,000")
	_, messages := rpl(t, 0, "package twice.rplshow -o vf")
	Contains(t, messages, "en: mended")

	rpl(t, 0, "build late.rplshow later.rplshow -o twice.rplshow")
	_, messages = rpl(t, 2, export)
	Contains(t, messages, "different mends", "--playing")
	out, _ = rpl(t, 0, export+" --playing 2")
	Contains(t, out, "1\n00:00:07,000")
	rpl(t, 2, export+" --playing 3")
}

func TestALapsedChangeIsNamedByEveryWayOutUntilItIsDropped(t *testing.T) {
	inFilm(t)
	Replace("Film/reel1-caption-en.xml", "Good morning.", "Good morning to all of you, in a line that is too lnog.")
	rpl(t, 0, "mend Film --fix --profile rdd52 -o w.rplshow")
	Replace("Film/reel1-caption-en.xml", "lnog", "long")
	const export = "export w.rplshow --track ClosedCaption:en --format "
	for line, code := range map[string]int{
		export + "srt": 0, export + "smpte -o reels": 0, "convert w.rplshow -o a.xml": 0, "build w.rplshow --extract -o bundle": 0,
		"mend w.rplshow --shift 1 -o x.rplshow": 0, "package w.rplshow -o vf": 1,
	} {
		_, messages := rpl(t, code, line)
		Contains(t, messages, "1 change left out", "Reel 1, at 00:00:05:00")
	}
	rpl(t, 0, "mend w.rplshow --drop-lapsed -o w.rplshow")
	_, messages := rpl(t, 0, export+"srt")
	Equal(t, "messages", messages, "")
}

func TestFixAllMendsACueThatIsInTheFilesOfTwoReels(t *testing.T) {
	t.Chdir(t.TempDir())
	const long = "This line is much too long for a device"
	film := Film("Film", 480, 480)
	film.Reels[0].Tracks[0].Cues[1] = sample.Cue{In: 440, Out: 480, Text: long}
	film.Reels[1].Tracks[0].Cues[0] = sample.Cue{In: 0, Out: 40, Text: long}
	rpl(t, 0, "mend "+Put(".", film)+" --fix --profile rdd52 -o w.rplshow")
	out, _ := rpl(t, 0, "export w.rplshow --track ClosedCaption:en --format srt")
	Contains(t, out, "00:00:18,333 --> 00:00:21,667\nThis line is much too\nlong for a device\n")
}

func TestFixAllTakesAMovedReelEndOnce(t *testing.T) {
	inFilm(t)
	Write(".", "it.srt", "1\n00:00:17,000 --> 00:00:19,000\nCiao\n")
	rpl(t, 0, "import Film it.srt --type ClosedCaption --language it -o w.rplshow")
	Put(".", Film("Film", 400, 560))
	rpl(t, 0, "mend w.rplshow --fix -o w.rplshow")
	out, _ := rpl(t, 0, "export w.rplshow --track ClosedCaption:it --format srt")
	Contains(t, out, "00:00:17,000 --> 00:00:19,000")
}

func TestWhatDoesNotShowIsNamed(t *testing.T) {
	inFilm(t)
	_, messages := rpl(t, 0, "mend Film --track ClosedCaption:en --shift -200 -o w.rplshow")
	Contains(t, messages, "1 cue left out, as outside the composition")
	Replace("Film/reel1-caption-fr.xml", `TimeOut="00:00:07:00"`, `TimeOut="soon"`)
	_, messages = rpl(t, 0, "export Film --track ClosedCaption:fr --format vtt")
	Contains(t, messages, "1 cue left out, as unreadable", "of reel1-caption-fr.xml")
	OK(os.Remove("Film/reel2-caption-fr.xml"))
	_, messages = rpl(t, 0, "mend Film --fix -o w.rplshow")
	Contains(t, messages, "Reel 2 · Closed caption · fr was not read: reel2-caption-fr.xml")
}

func TestDiffSeesMendsByTheirResult(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "mend Film --shift 4 -o four.rplshow")
	rpl(t, 0, "mend Film --shift 5 -o five.rplshow")
	rpl(t, 0, "mend five.rplshow --shift -1 -o back.rplshow")
	out, _ := rpl(t, 1, "diff Film four.rplshow")
	Equal(t, "changes", strings.Count(out, "the cues were mended"), 4)
	rpl(t, 1, "diff four.rplshow five.rplshow")
	rpl(t, 0, "diff four.rplshow back.rplshow")
}

func TestAMendExcusesNoTimingError(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "build Film -o show.xml")
	Replace("show.xml", `Duration="480" Intrinsic`, `Duration="300" Intrinsic`)
	rpl(t, 0, "mend show.xml --shift 24 -o w.rplshow") // which lengthens that resource
	out, _ := rpl(t, 1, "validate w.rplshow --against Film")
	Contains(t, out, "Duration is 300 where the CPL has 480")
}

func TestAFileThatChangedSinceItWasReadIsNotReplaced(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "convert Film -o w.rplshow")
	doc := Must(new(rplio.Library).Open("w.rplshow"))
	saves := 0
	save := func() error { saves++; return nil }
	OK(unlessChanged(doc, "w.rplshow", save))
	rpl(t, 0, "mend w.rplshow --shift 1 -o w.rplshow")
	Fails(t, unlessChanged(doc, "w.rplshow", save), "w.rplshow was not saved", "has changed since")
	OK(unlessChanged(doc, "other.rplshow", save))
	Equal(t, "saves", saves, 2)
}

func TestTheLookGoesToTracksOnTheScreen(t *testing.T) {
	inFilm(t)
	_, messages := rpl(t, 1, "mend Film --size 50 -o w.rplshow")
	Contains(t, messages, "each viewer's device")
	rpl(t, 2, "mend Film --open -o w.rplshow")
	rpl(t, 0, "mend Film --track ClosedCaption:en --open --colour FFFF00 -o w.rplshow")
	rpl(t, 0, "mend w.rplshow --size 50 -o w.rplshow")
	Write(".", "it.srt", "1\n00:00:05,000 --> 00:00:07,000\nCiao\n")
	rpl(t, 0, "import w.rplshow it.srt --type MainSubtitle --language it --bottom 12 --fade 2 -o w.rplshow")
	rpl(t, 0, "export w.rplshow --track MainSubtitle:en --format smpte -o en")
	Contains(t, Read("en/reel01.xml"), `Size="50"`, `Color="FFFFFF00"`, "Good morning.")
	rpl(t, 0, "export w.rplshow --track MainSubtitle:it --format smpte -o it")
	Contains(t, Read("it/reel01.xml"), `Size="42"`, `Vposition="12"`, `FadeUpTime="00:00:00:02"`)
}
