package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestFrameNamesOnlyTheTextThatItCannotDrawThere(t *testing.T) {
	t.Chdir(t.TempDir())
	film := Film("Film", 480, 480, 480)
	for i := range film.Reels {
		film.Reels[i].Tracks[1].Type = model.MainSubtitle
	}
	Put(".", film)
	OK(errors.Join(os.Remove("Film/reel2-subtitle-fr.xml"), os.Remove("Film/reel2-caption-en.xml")))
	for at, want := range map[string]int{"479": 0, "480": 1, "959": 1, "960": 0} {
		_, messages := rpl(t, 1, "frame Film --at "+at)
		Equal(t, messages, strings.Count(messages, "is not drawn"), want)
		Equal(t, messages, strings.Count(messages, "reel2-subtitle-fr.xml is not drawn"), want)
	}
}

func TestSoundThatIsAbsentIsNamedAndSoundThatIsShortFails(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", WholeFilm("Film", 4, 4))
	OK(os.Remove("Film/reel2-sound.mxf"))
	_, messages := rpl(t, 0, "sound Film")
	Contains(t, messages, "the sound of Film, Reel 2")
	Write("Film", "reel2-sound.mxf", WholeFilm("Film", 4, 3).Files()["reel2-sound.mxf"])
	out, _ := rpl(t, 1, "sound Film --json")
	Contains(t, out, `"missingFrames": 1`)
}

func TestADamagedAssetMapStopsTheSoundOnlyOfALoneComposition(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", WholeFilm("Film", 4))
	Put(".", WholeFilm("Other", 4))
	rpl(t, 0, "build Film Other -o both.rplshow")
	Write("Film", "ASSETMAP.xml", "<AssetMap>")
	var out, messages strings.Builder
	run([]string{"sound", "both.rplshow"}, &out, &messages)
	Contains(t, out.String(), "Other, Reel 1")
	Contains(t, messages.String(), "The asset map cannot be read")
}

func TestSyncSaysWhenThereIsNoTextToHoldAgainstTheSpeech(t *testing.T) {
	t.Chdir(t.TempDir())
	film := WholeFilm("Film", 4)
	film.Reels[0].Tracks = nil
	_, messages := rpl(t, 0, "sync "+Put(".", film))
	Contains(t, messages, "has no text track")
}
