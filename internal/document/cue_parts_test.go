package document

import (
	"fmt"
	"testing"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// cutFilm has two reels of 480 edit units, with one English caption on each.
func cutFilm(before, after sample.Cue) sample.Package {
	film := Film("Film", 480, 480)
	film.Reels[0].Tracks[0].Cues, film.Reels[1].Tracks[0].Cues = []sample.Cue{before}, []sample.Cue{after}
	return film
}

// englishCues gives the track's whole cues, and the cue that picking each of its parts selects.
func (k *desk) englishCues() (whole, picked string) {
	parts := k.Layout().Showings(k.Sources(), 0, model.MaxPosition)
	for _, cue := range WholeCues(parts, showtest.English) {
		whole += fmt.Sprintf("[%d %d]", cue.Start, cue.End)
	}
	for _, part := range parts {
		if part.Resource.Track() == showtest.English {
			k.SelectCue(part.Ref())
			cue, _ := k.Cue()
			picked += fmt.Sprintf("[%d %d]", cue.Start, cue.End)
		}
	}
	return whole, picked
}

func TestPiecesAreOneCueWhereTheSameWordsMeetAtAReelsEnd(t *testing.T) {
	ending, starting := sample.Cue{In: 440, Out: 480, Text: "Across"}, sample.Cue{In: 0, Out: 40, Text: "Across"}
	for _, c := range []struct {
		film          sample.Package
		whole, picked string
	}{
		{cutFilm(ending, starting), "[440 520]", "[440 520][440 520]"},
		{cutFilm(ending, sample.Cue{In: 0, Out: 40, Text: "Other"}), "[440 480][480 520]", "[440 480][480 520]"},
		{cutFilm(ending, sample.Cue{In: 1, Out: 40, Text: "Across"}), "[440 480][481 520]", "[440 480][481 520]"},
		{cutFilm(sample.Cue{In: 440, Out: 479, Text: "Across"}, starting), "[440 479][480 520]", "[440 479][480 520]"},
	} {
		k := deskIn(t.TempDir())
		t.Cleanup(k.Close)
		k.open(Put(k.dir, c.film))
		k.settle()
		whole, picked := k.englishCues()
		Same(t, "whole, and as picked", []string{whole, picked}, c.whole, c.picked)
	}
}

func TestNoCueGoesOnIntoTheNextComposition(t *testing.T) {
	k := deskIn(t.TempDir())
	t.Cleanup(k.Close)
	k.open(Put(k.dir, cutFilm(sample.Cue{In: 0, Out: 40, Text: "Across"}, sample.Cue{In: 440, Out: 480, Text: "Across"})))
	OK(k.Do(model.Duplicate(k.Show().Items[0].Key)))
	k.settle()
	whole, picked := k.englishCues()
	const want = "[0 40][920 960][960 1000][1880 1920]"
	Same(t, "whole, and as picked", []string{whole, picked}, want, want)
}

func TestACueThatWasMovedToAReelsStartDoesNotJoinItsTwinBeforeIt(t *testing.T) {
	k := deskIn(t.TempDir())
	t.Cleanup(k.Close)
	k.open(Put(k.dir, cutFilm(sample.Cue{In: 440, Out: 480, Text: "No!"}, sample.Cue{In: 10, Out: 40, Text: "No!"})))
	k.settle()
	OK(k.Do(k.Sources().MoveCue("", k.Show().Items[0].Reels[1].Resources[0].CueID(1), -10, 0)))
	whole, picked := k.englishCues()
	Same(t, "whole, and as picked", []string{whole, picked}, "[440 480][480 520]", "[440 480][480 520]")
}
