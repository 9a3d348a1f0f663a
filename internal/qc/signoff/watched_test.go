package signoff_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"rpleditor/internal/captions/importer"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// gathered reads all that a check of an opened show needs.
func gathered(t *testing.T, o *showtest.Opened) check.Options {
	o.Library.Forget()
	return o.Library.Gather(t.Context(), o.Show, check.Options{})
}

func TestWatchedStretchesAreCutAtReelsAndJoinedWhereTheyTouch(t *testing.T) {
	show := showtest.Open(Put(t.TempDir(), Film("Film", 400, 600))).Show
	layout, viewing := show.Layout(), signoff.ViewingIn(show)
	for _, c := range []struct {
		played  [2]model.Position
		grew    bool
		watched string
	}{
		{[2]model.Position{100, 100}, false, "[] [] 0%"},
		{[2]model.Position{100, 200}, true, "[{100 200}] [] 10%"},
		{[2]model.Position{100, 200}, false, "[{100 200}] [] 10%"},
		{[2]model.Position{0, 99}, true, "[{0 99} {100 200}] [] 19%"},
		{[2]model.Position{201, 300}, true, "[{0 99} {100 200} {201 300}] [] 29%"},
		{[2]model.Position{99, 100}, true, "[{0 200} {201 300}] [] 29%"},
		{[2]model.Position{390, 410}, true, "[{0 200} {201 300} {390 400}] [{0 10}] 31%"},
		{[2]model.Position{1000, 1100}, false, "[{0 200} {201 300} {390 400}] [{0 10}] 31%"},
		{[2]model.Position{150, 1100}, true, "[{0 400}] [{0 600}] 100%"},
	} {
		what := fmt.Sprint("after ", c.played)
		Equal(t, what+", grew", viewing.Add(layout, check.Options{}, c.played[0], c.played[1]), c.grew)
		first, second := viewing.Watched[layout.Reels[0].Reel.Key], viewing.Watched[layout.Reels[1].Reel.Key]
		Equal(t, what, fmt.Sprintf("%v %v %d%%", first, second, viewing.Percent(layout)), c.watched)
	}
	Equal(t, "of an empty show", viewing.Percent(new(model.Show).Layout()), 0)
}

func TestWhatWasWatchedGoesIntoAShowAndComesOutAgain(t *testing.T) {
	show := showtest.Open(Put(t.TempDir(), Film("Film", 400, 600))).Show
	nothing, viewing := signoff.ViewingIn(show), signoff.ViewingIn(show)
	Equal(t, "nothing watched leaves the show as it is", nothing.Into(show), show)
	viewing.Add(show.Layout(), check.Options{}, 400, 650)
	with := viewing.Into(show)
	Same(t, "reel 2", with.Items[0].Reels[1].Watched, model.Span{From: 0, To: 250})
	Equal(t, "read back", signoff.ViewingIn(with).Percent(with.Layout()), 25)
	Same(t, "forgotten again", nothing.Into(with).Items[0].Reels[1].Watched)

	damaged := Must(model.ChangeReel("", show.Items[0].Reels[0].Key, func(r *model.Reel) {
		r.Watched = []model.Span{{From: -100, To: 100}, {From: 300, To: 200}}
	}).Apply(show))
	Equal(t, "stretches that cannot be", len(signoff.ViewingIn(damaged).Watched), 0)
}

// subtitled has two reels, and German subtitles with a font on the first.
func subtitled() sample.Package {
	film := WholeFilm("Film", 400, 600)
	cues := []sample.Cue{{In: 120, Out: 168, Text: "Hallo."}}
	film.Reels[0].Tracks = append(film.Reels[0].Tracks, sample.Track{Type: model.MainSubtitle, Language: "de", Cues: cues})
	return film
}

func lengthen(dir, name string) { Write(dir, name, Read(filepath.Join(dir, name))+"\n") }

func TestAReelCountsAsUnwatchedOnceItHasAnotherFile(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(dir string, o *showtest.Opened)
		percent int
	}{
		"nothing": {func(string, *showtest.Opened) {}, 100},
		"text":    {func(dir string, _ *showtest.Opened) { lengthen(dir, "reel2-caption-fr.xml") }, 40},
		"font":    {func(dir string, _ *showtest.Opened) { lengthen(dir, sample.FontID.Bare()+".ttf") }, 60},
		"picture": {func(dir string, _ *showtest.Opened) { lengthen(dir, "reel1-picture.mxf") }, 60},
		"sound":   {func(dir string, _ *showtest.Opened) { lengthen(dir, "reel2-sound.mxf") }, 40},
		"offline": {func(dir string, _ *showtest.Opened) {
			OK(errors.Join(os.Remove(filepath.Join(dir, "reel1-sound.mxf")), os.Remove(filepath.Join(dir, "reel2-caption-en.xml"))))
		}, 100},
		"an import": {func(_ string, o *showtest.Opened) {
			o.Take(Write(t.TempDir(), "es.srt", "1\n00:00:06,000 --> 00:00:08,000\nUno\n"), importer.Request{Track: showtest.Spanish})
		}, 0},
	} {
		dir := Put(t.TempDir(), subtitled())
		o := showtest.Open(dir)
		viewing := signoff.ViewingIn(o.Show)
		viewing.Add(o.Show.Layout(), gathered(t, o), 0, 1000)
		c.change(dir, o)
		Equal(t, name+": pruned", viewing.Prune(o.Show.Layout(), gathered(t, o)), c.percent < 100)
		Equal(t, name, viewing.Percent(o.Show.Layout()), c.percent)
	}
}

func TestFilesThatWereOfflineWhileWatchingAreTakenAsTheyAreFirstSeen(t *testing.T) {
	dir := Put(t.TempDir(), subtitled())
	o := showtest.Open(dir)
	layout, viewing := o.Show.Layout(), signoff.ViewingIn(o.Show)
	viewing.Add(layout, check.Options{}, 0, 1000)
	Equal(t, "pruned, when they come back", viewing.Prune(layout, gathered(t, o)), false)
	lengthen(dir, "reel1-caption-en.xml")
	Equal(t, "pruned, when one then changes", viewing.Prune(layout, gathered(t, o)), true)
}

func TestAnImportThatWasWatchedStaysWatched(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), Film("Film", 400)))
	o.Take(Write(t.TempDir(), "es.srt", "1\n00:00:06,000 --> 00:00:08,000\nUno\n"), importer.Request{Track: showtest.Spanish})
	viewing := signoff.ViewingIn(o.Show)
	viewing.Add(o.Show.Layout(), gathered(t, o), 0, 400)
	Equal(t, "pruned", viewing.Prune(o.Show.Layout(), gathered(t, o)), false)
	for _, f := range signoff.Files(o.Show.Layout(), gathered(t, o)) {
		Equal(t, f.Name+" is a file that was read", f.Digest.Known() && f.Path != "", true)
	}
}
