package exporter_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strconv"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// reelText is of a reel that has one document, which may load mono.ttf and show a.png.
func reelText(t *testing.T, kind model.ResourceType, content string) exporter.ReelText {
	t.Helper()
	dir := t.TempDir()
	Write(dir, "mono.ttf", string(gomono.TTF))
	Write(dir, "a.png", PNG(2, 2))
	o := showtest.Open(Write(dir, "in.xml", showtest.Interop(1, content)))
	reel := o.Show.Layout().Reels[0]
	res := reel.Reel.Resources[0]
	res.Type = model.Valid(kind)
	return exporter.ReelText{Reel: reel, Track: res.Track(), Resource: res, Sources: o.Sources()}
}

const loadMono = `<LoadFont Id="mono" URI="mono.ttf"/>`

func TestTextGetsAFontAndAFillerThatSuitIt(t *testing.T) {
	latin, han := showtest.Subtitle(5, showtest.Low("a")), showtest.Subtitle(5, showtest.Low("港"))
	image := showtest.Subtitle(5, "<Image>a.png</Image>")
	const added, blank, clearImage = "a font is added, ", "U+00A0", "clear-filler.png"
	for name, c := range map[string]struct {
		kind     model.ResourceType
		content  string
		standard model.Standard
		want     string
	}{
		"with a font":        {kind: model.MainSubtitle, content: loadMono + latin, standard: model.SMPTE, want: blank},
		"without one":        {kind: model.MainSubtitle, content: latin, standard: model.Interop, want: added + blank},
		"with other letters": {kind: model.MainSubtitle, content: han, standard: model.SMPTE, want: clearImage},
		"images":             {kind: model.MainSubtitle, content: loadMono + image, standard: model.SMPTE, want: clearImage},
		"closed, in SMPTE":   {kind: model.ClosedCaption, content: han, standard: model.SMPTE, want: added},
		"closed, in Interop": {kind: model.ClosedCaption, content: latin, standard: model.Interop},
	} {
		job := Must(reelText(t, c.kind, c.content).Job(c.standard))
		got := job.Filler.Image
		if job.Filler.Blank != 0 {
			got = fmt.Sprintf("%U", job.Filler.Blank)
		}
		if job.Font.Ref != "" {
			got = added + got
		}
		Equal(t, name, got, c.want)
		Equal(t, name+": each part is at hand", len(job.Source.Ancillary), len(job.Source.Refs))
	}
}

func TestAReelWithoutTheTrackGetsTheFontOfAnotherReel(t *testing.T) {
	text := reelText(t, model.MainSubtitle, loadMono+showtest.Subtitle(5, showtest.Low("a")))
	text.Resource = nil
	job := Must(text.Job(model.SMPTE))
	Equal(t, "it is Go Mono", bytes.Equal(Must(rplio.ReadBlob(job.Source.Ancillary[job.Font.Ref])), gomono.TTF), true)
}

func TestAFontThatWasNotLookedIntoGivesNoBlank(t *testing.T) {
	text := reelText(t, model.MainSubtitle, loadMono+showtest.Subtitle(5, showtest.Low("a")))
	_, src := text.Sources.Main(text.Resource)
	src.Attachments = nil
	Equal(t, "filler", Must(text.Job(model.SMPTE)).Filler.Image, "clear-filler.png")
}

func TestImagesOfOneNameShareAFileOnlyIfTheyAreAlike(t *testing.T) {
	for width, want := range map[int]int{2: 1, 3: 2} {
		dir := t.TempDir()
		o := showtest.Open(Put(dir, Film("Film", 480, 480)))
		for reel, png := range []string{PNG(2, 2), PNG(width, 2)} {
			folder := filepath.Join(dir, strconv.Itoa(reel))
			Write(folder, "a.png", png)
			path := Write(folder, "in.xml", showtest.Interop(reel+1, showtest.Subtitle(5, "<Image>a.png</Image>")))
			o.Take(path, importer.Request{Track: showtest.Spanish})
		}
		out := filepath.Join(dir, "out")
		OK(exportOf(o).WriteFolder(t.Context(), out, exporter.Interop))
		Equal(t, fmt.Sprint("images, where the second is ", width, " wide"), len(Must(filepath.Glob(filepath.Join(out, "*.png")))), want)
	}
}
