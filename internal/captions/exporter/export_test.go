package exporter_test

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// subtitled has Spanish subtitles, with some cues on each reel of 480 frames.
func subtitled(reels ...[]sample.Cue) sample.Package {
	film := sample.Package{Title: "Film"}
	for _, cues := range reels {
		film.Reels = append(
			film.Reels,
			sample.Reel{Length: 480, Tracks: []sample.Track{{Type: model.MainSubtitle, Language: "es", Cues: cues}}},
		)
	}
	return film
}

func exportOf(o *showtest.Opened) exporter.Export {
	return exporter.Export{Item: o.Show.Items[0], Track: showtest.Spanish, Sources: o.Sources()}
}

// imported gives a film of two reels, with Interop text as its Spanish subtitles.
func imported(t *testing.T, dir string, subtitles ...string) *showtest.Opened {
	t.Helper()
	o := showtest.Open(Put(dir, Film("Film", 480, 480)))
	o.Take(Write(dir, "in.xml", showtest.Interop(1, subtitles...)), importer.Request{Track: showtest.Spanish})
	return o
}

func TestImagesAreLeftOutOfAFileOfWords(t *testing.T) {
	image := showtest.Subtitle(5, "<Image>a.png</Image>")
	_, err := exportOf(imported(t, t.TempDir(), image)).WriteFile(io.Discard, exporter.SRT)
	Fails(t, err, "has images and no words")
	_, says := exported(t, showtest.Interop(1, image, showtest.Subtitle(7, showtest.Low("a"))), exporter.SRT)
	Contains(t, says, "Left out, as images: 1 cue.")
}

func TestATrackWithoutCuesIsAnEmptyFile(t *testing.T) {
	var out strings.Builder
	Same(t, "left out", Must(exportOf(showtest.Open(Put(t.TempDir(), subtitled(nil)))).WriteFile(&out, exporter.SRT)))
	Equal(t, "the file", out.String(), "")
}

func TestTextThatWasNotReadIsNotExported(t *testing.T) {
	e := exportOf(showtest.Open(Put(t.TempDir(), subtitled(nil))))
	for _, src := range []*model.Source{nil, {State: model.Missing}} {
		e.Sources[e.Item.Reels[0].Resources[0].Files[0]] = src
		_, err := e.WriteFile(io.Discard, exporter.SRT)
		Fails(t, err, "cannot be exported")
	}
}

func TestCuesAreOneOnlyWhereTheSameWordsCrossTheEndOfAReel(t *testing.T) {
	film := subtitled([]sample.Cue{{In: 24, Out: 48, Text: "a"}, {In: 48, Out: 480, Text: "a"}},
		[]sample.Cue{{In: 0, Out: 24, Text: "a"}, {In: 24, Out: 480, Text: "b"}}, []sample.Cue{{In: 0, Out: 24, Text: "c"}})
	var parts []int
	for _, cue := range exportOf(showtest.Open(Put(t.TempDir(), film))).Parts() {
		parts = append(parts, len(cue))
	}
	Same(t, "parts of each cue", parts, 1, 2, 1, 1)
}

func TestCuesThatShowNowhereAreCountedButNotThoseThatWereDeleted(t *testing.T) {
	cues := []sample.Cue{{In: 24, Out: 48, Text: "deleted"}, {In: 500, Out: 520, Text: "late"}, {In: 540, Out: 560, Text: "later"}}
	for count, want := range map[int][]string{2: {"1 cue left out", "It is in"}, 3: {"2 cues left out", "The first is in"}} {
		o := showtest.Open(Put(t.TempDir(), subtitled(cues[:count])))
		o.Do(o.Sources().DeleteCue("Delete", o.Cues()[0].Ref()))
		e := exportOf(o)
		Equal(t, "sentences", len(e.LeftOut()), 1)
		Contains(t, e.LeftOut()[0], want...)
		e.Track = showtest.English
		Same(t, "of another track", e.LeftOut())
	}
}

func TestATrackThatIsSwitchedOffIsNamedOnlyIfItWasMended(t *testing.T) {
	for mended, want := range map[bool]int{false: 0, true: 1} {
		o := showtest.Open(Put(t.TempDir(), subtitled([]sample.Cue{{In: 24, Out: 48, Text: "a"}})))
		if mended {
			o.Do(o.Sources().TypeWords(o.Cues()[0].Ref(), "b"))
		}
		o.Do(model.ChangeResources("", []model.Key{o.Cues()[0].Resource.Key}, func(r *model.Resource) { r.Off = true }))
		Equal(t, fmt.Sprint("mended: ", mended), strings.Count(strings.Join(exportOf(o).LeftOut(), ""), "is switched off"), want)
	}
}

func TestBlobsAreTheSameOnlyIfBothCanBeRead(t *testing.T) {
	blob := func(text string) model.Blob { return model.Blob{Memory: new([]byte(text)), Size: int64(len(text))} }
	absent := model.Blob{Path: filepath.Join(t.TempDir(), "absent"), Size: 1}
	for name, c := range map[string][2]model.Blob{
		"other bytes": {blob("a"), blob("b")}, "both absent": {absent, absent}, "first": {absent, blob("")}, "second": {blob(""), absent},
	} {
		Equal(t, name, exporter.SameBytes(c[0], c[1]), false)
	}
	Equal(t, "alike", exporter.SameBytes(blob("a"), blob("a")), true)
}
