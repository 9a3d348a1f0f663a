package render

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// drawn gives a picture of one cue, on grey, at an edit unit. The cue runs from 24 to 72.
func drawn(t *testing.T, year, subtitle, rows string, at model.Position) *image.RGBA {
	t.Helper()
	dir := t.TempDir()
	Write(dir, sample.FontID.Bare(), string(goregular.TTF))
	Write(dir, "a.png", PNG(200, 100))
	var library rplio.Library
	show := Must(library.Open(Write(dir, "a.xml", `<SubtitleReel xmlns="http://www.smpte-ra.org/schemas/428-7/`+year+`/DCST">`+
		`<EditRate>24 1</EditRate><LoadFont ID="f">`+sample.FontID.String()+`</LoadFont><SubtitleList>`+
		`<Subtitle TimeIn="00:00:01:00" TimeOut="00:00:03:00" `+subtitle+`>`+rows+`</Subtitle></SubtitleList></SubtitleReel>`))).Show
	sources := library.Load(t.Context(), show, nil)
	img := image.NewRGBA(image.Rect(0, 0, 1998, 1080))
	draw.Draw(img, img.Rect, image.NewUniform(color.Gray{Y: 100}), image.Point{}, draw.Src)
	OK(new(Painter).Draw(img, typeset.Flat, show.Layout().Showings(sources, at, at+1), sources, at))
	return img
}

// where gives the box of the pixels whose red passes a test.
func where(img *image.RGBA, is func(red uint8) bool) (box image.Rectangle) {
	for i := 0; i < len(img.Pix); i += 4 {
		x, y := i/4%1998, i/4/1998
		if is(img.Pix[i]) {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

func bright(red uint8) bool { return red > 200 }
func dark(red uint8) bool   { return red < 30 }

func inkOf(t *testing.T, rows string) image.Rectangle {
	return where(drawn(t, "2014", "", rows, 48), bright)
}

func TestEachVersionHasItsRuleOfPosition(t *testing.T) {
	const row = `<Text Valign="top" Vposition="50" Halign="left" Hposition="10">HH</Text>`
	baseline, box := inkOf(t, row), where(drawn(t, "2010", "", row, 48), bright)
	Equal(t, "baseline in 2014", baseline.Max.Y, 540)
	Equal(t, "the top of the box in 2010", box.Min.Y > 540 && box.Min.Y < 560, true)
	Equal(t, "left end", baseline.Min.X >= 200 && baseline.Min.X < 208, true)
	Equal(t, "height of a capital at 42 points", baseline.Dy(), 41)
	Equal(t, "an image, pixel for pixel", inkOf(t, `<Image Valign="bottom" Vposition="10" Halign="right">a.png</Image>`),
		image.Rect(1798, 872, 1998, 972))
}

func TestStyles(t *testing.T) {
	plain := inkOf(t, `<Text>HHHH</Text>`)
	styled := func(font string) image.Rectangle { return inkOf(t, `<Font `+font+`><Text>HHHH</Text></Font>`) }
	near := func(what string, got, want int) {
		t.Helper()
		Equal(t, fmt.Sprint(what, " ", got, " is near ", want), max(got-want, want-got) <= 3, true)
	}
	near("AspectAdjust", styled(`AspectAdjust="2"`).Dx(), 2*plain.Dx())
	near("Spacing", styled(`Spacing="1"`).Dx(), plain.Dx()+3*57)
	near("Size", styled(`Size="84"`).Dy(), 2*plain.Dy())
	Equal(t, "a colour without red", styled(`Color="FF00FF00"`).Empty(), true)
	effect := func(kind string) image.Rectangle {
		return where(drawn(t, "2014", "", `<Font Effect="`+kind+`"><Text>HHHH</Text></Font>`, 48), dark)
	}
	Same(t, "effects",
		[]bool{effect("none").Empty(), effect("shadow").Min.X > plain.Min.X, effect("border").Min.X < plain.Min.X}, true, true,
		true)
	column := inkOf(t, `<Text Direction="ttb">HHHH</Text>`)
	Equal(t, "a column is tall", column.Dy() > 3*column.Dx(), true)
	ruby := inkOf(t, `<Text><Ruby><Rb>HHHH</Rb><Rt>h</Rt></Ruby></Text>`)
	Same(t, "Ruby stands above", []bool{ruby.Min.Y < plain.Min.Y-20, ruby.Dx() == plain.Dx()}, true, true)
	Equal(t, "a glyph that the font lacks is its box", inkOf(t, `<Text>日</Text>`), inkOf(t, "<Text>\uE123</Text>"))
}

func TestFades(t *testing.T) {
	var levels []uint8
	for _, at := range []model.Position{23, 24, 29, 48, 71, 72} {
		levels = append(levels,
			drawn(t, "2014", `FadeUpTime="00:00:00:11" FadeDownTime="00:00:00:00"`, `<Image>a.png</Image>`, at).RGBAAt(999, 540).R)
	}
	Same(t, "levels", levels, 100, 107, 178, 255, 255, 100)
}

func TestOnlyOpenTextIsOnTheScreen(t *testing.T) {
	for kind, want := range map[model.ResourceType]bool{model.MainSubtitle: true, model.ClosedCaption: false, "MainSound": false} {
		Equal(t, string(kind), OnScreen(model.Track{Type: kind}), want)
	}
}

func TestACueFadesOutByTheMiddleOfEachFrame(t *testing.T) {
	c := model.Showing{
		Reel: &model.Placed{
			Rate: model.DefaultRate,
		},
		Resource: model.NewResource(model.MainSubtitle, 48),
		Cue:      &model.Cue{Out: 24, FadeDown: 4},
	}
	for at, want := range map[model.Position]float64{19: 1, 20: 0.875, 23: 0.125, 24: 0} {
		Equal(t, fmt.Sprint(at), Opacity(c, &model.Text{Timebase: model.DefaultRate}, at), want)
	}
}

func TestAnImageThatCannotBeUsedIsNamed(t *testing.T) {
	res := model.NewResource(model.MainSubtitle, 48)
	res.Files = []model.File{{URL: "a.xml"}}
	data := []byte(PNG(2, 2))
	blobs := map[string]model.Blob{"a.png": {Memory: &data, Size: int64(len(data))}}
	for _, c := range []struct {
		src  model.Source
		says string
	}{
		{model.Source{}, "is absent"},
		{model.Source{Ancillary: blobs}, "is absent"},
		{model.Source{Ancillary: blobs, Attachments: map[string]*model.Attachment{"a.png": {}}}, "cannot be read"},
		{model.Source{Ancillary: blobs, Attachments: map[string]*model.Attachment{"a.png": {Width: 2, Height: 3}}}, "has changed"},
	} {
		_, err := imageLayer(&model.Row{Image: "a.png"}, res, model.Sources{res.Files[0]: &c.src}, typeset.Flat, 1, image.Rect(0, 0, 9, 9))
		Fails(t, err, "the image a.png", c.says)
	}
}
