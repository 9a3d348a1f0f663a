package rplio_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestAnImagesInkIsWhatIsNotTransparent(t *testing.T) {
	bounds, ink := image.Rect(0, 0, 8, 6), image.Rect(2, 1, 5, 4)
	for _, img := range []interface {
		image.Image
		Set(x, y int, c color.Color)
	}{image.NewNRGBA(bounds), image.NewNRGBA64(bounds), image.NewPaletted(bounds, color.Palette{color.Transparent, color.White})} {
		img.Set(2, 3, color.White)
		img.Set(4, 1, color.White)
		var data bytes.Buffer
		OK(png.Encode(&data, img))
		Equal(t, fmt.Sprintf("%T", img), new(rplio.Library).ParseSource(data.Bytes()).Attachment.Ink, ink)
	}
}

// subtitledFilm has one reel of German subtitles, with a font.
func subtitledFilm() sample.Package {
	film := Film("Film", 480)
	film.Reels[0].Tracks = []sample.Track{{Type: model.MainSubtitle, Language: "de", Cues: film.Reels[0].Tracks[0].Cues}}
	return film
}

func firstSource(o *showtest.Opened) *model.Source {
	_, src := o.Sources().Main(firstResource(o.Show))
	return src
}

func TestAFontIsReadAgainWhenItChanges(t *testing.T) {
	dir := Put(t.TempDir(), subtitledFilm())
	o := showtest.Open(dir)
	Equal(t, "width of a font", firstSource(o).Attachments[sample.FontID.String()].Width, 0)
	Write(dir, sample.FontID.Bare()+".ttf", PNG(4, 2))
	Equal(t, "width of the image in its place", firstSource(o).Attachments[sample.FontID.String()].Width, 4)
}

func TestAFontIsParsedOnceForAllTheFilesThatHoldIt(t *testing.T) {
	library := new(rplio.Library)
	Equal(t, "font", library.ParseSource(goregular.TTF).Attachment.Font, library.ParseSource(goregular.TTF).Attachment.Font)
}

func TestOnlyLooseSMPTETextTakesItsAssetIdFromTheMap(t *testing.T) {
	for _, interop := range []bool{false, true} {
		film := subtitledFilm()
		film.Interop = interop
		o := showtest.Open(Put(t.TempDir(), film))
		Equal(t, fmt.Sprint("Interop: ", interop), firstSource(o).AssetID == firstResource(o.Show).ID, !interop)
	}
}

func TestAFontThatATrackFileLacksIsNotFound(t *testing.T) {
	film := subtitledFilm()
	xml := film.Text(sample.ID("text"), film.Reels[0].Tracks[0])
	track := TrackFile{AssetID: sample.ID("asset"), ResourceID: sample.ID("text"), XML: xml, FontID: sample.ID("another"), Font: "font"}
	Equal(t, "fonts", len(firstSource(showtest.Open(Write(t.TempDir(), "text.mxf", track.String()))).Ancillary), 0)

	track.XML = "<SubtitleReel><Id></SubtitleReel>"
	_, err := new(rplio.Library).Open(Write(t.TempDir(), "damaged.mxf", track.String()))
	Fails(t, err, "Id")
}
