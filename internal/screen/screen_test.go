package screen

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"testing"

	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// lit paints one row at 1998 × 1080, with a file of the package as its font and image, and gives the part that is not black.
func lit(t *testing.T, row model.Row, file []byte) (area image.Rectangle, err error) {
	res := &model.Resource{Files: []model.File{{URL: "a"}}}
	src := &model.Source{Text: &model.Text{Fonts: []model.Font{{Ref: "file"}}}}
	if file != nil {
		src.Ancillary = map[string]model.Blob{"file": {Path: Write(t.TempDir(), "file", string(file)), Size: int64(len(file))}}
	}
	p := Painter{Fallback: goregular.TTF}
	img, err := p.Paint([]model.Showing{{Resource: res, Cue: &model.Cue{Rows: []model.Row{row}}}}, model.Sources{res.Files[0]: src}, image.Pt(1998, 1080), 1)
	for i := 0; i < len(img.Pix); i += 4 {
		if x, y := i/4%1998, i/4/1998; img.Pix[i] > 128 {
			area = area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return area, err
}

func textRow(text string, italic bool) model.Row {
	return model.Row{VAlign: model.AlignEnd, VPos: 10_000, Runs: []model.Run{{Text: text, Style: &model.Style{Size: 42, Colour: 0xFFFFFFFF, Italic: italic}}}}
}

func TestTextHasItsPlaceStyleAndFont(t *testing.T) {
	upright := Must(lit(t, textRow("IIII", false), nil))
	Equal(t, "baseline, 10% up", upright.Max.Y, 972)
	Equal(t, "centred", (upright.Min.X+upright.Max.X+4)/8, 1998/8+1)
	Equal(t, "italics lean", Must(lit(t, textRow("IIII", true), nil)).Max.X > upright.Max.X+4, true)
	Equal(t, "the package's wider font is used", Must(lit(t, textRow("IIII", false), gomono.TTF)).Dx() > upright.Dx()+20, true)
	area, err := lit(t, textRow("IIII", false), []byte("no font"))
	Fails(t, err, "not a font")
	Equal(t, "text despite a bad font", area, upright)
}

func TestRightToLeftTextIsReordered(t *testing.T) {
	var setter typesetter
	var starts []int
	for _, p := range setter.shape(textRow("مرحبا abc بكم", false), func(string) *font.Face { return nil }, goregular.TTF).pieces {
		starts = append(starts, p.Runes.Offset)
	}
	Equal(t, "the first word is at the right", starts[len(starts)-1], 0)
	Equal(t, "the last word is at the left", starts[0] >= 9, true)
}

func TestAnImageHasItsPlaceAndItsLimit(t *testing.T) {
	encode := func(width, height int) []byte {
		img := image.NewGray(image.Rect(0, 0, width, height))
		draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
		var out bytes.Buffer
		OK(png.Encode(&out, img))
		return out.Bytes()
	}
	row := model.Row{Image: "file", VAlign: model.AlignStart, VPos: 50_000, HAlign: model.AlignStart}
	Equal(t, "corner", Must(lit(t, row, encode(200, 40))).Min, image.Pt(0, 540))
	_, err := lit(t, row, encode(9000, 1))
	Fails(t, err, "9000 × 1", "limit")
}
