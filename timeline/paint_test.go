package timeline

import (
	"image"
	"image/color"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
)

var white = color.NRGBA{0xFF, 0xFF, 0xFF, 0xFF}

// paintedOnBlack gives the pixels right of the names, row by row: # for white, . for black, and + for a blend.
func paintedOnBlack(b box, size image.Point, scale int) (rows []string) {
	b.colour = white
	left := namesWidth * scale
	var p painter
	p.paint(&frame{Palette: &theme.Palette{}, boxes: []box{b}}, left+size.X, size.Y, float32(scale))
	for y := range size.Y {
		var line strings.Builder
		for x := range size.X {
			switch p.RGBAAt(left+x, y).R {
			case 0:
				line.WriteByte('.')
			case 0xFF:
				line.WriteByte('#')
			default:
				line.WriteByte('+')
			}
		}
		rows = append(rows, line.String())
	}
	return rows
}

func TestEachShapeCoversItsPixels(t *testing.T) {
	for name, c := range map[string]struct {
		shape shape
		rect  rect
		want  string
	}{
		"flat":                  {flat, rect{1, 1, 4, 3}, "..... .###. .###. ....."},
		"on the nearest pixels": {flat, rect{0.6, 0.4, 2.5, 1.6}, ".##. .##. ...."},
		"at least a pixel wide": {flat, rect{1, 0, 1.1, 1}, ".#. ..."},
		"past the edge":         {flat, rect{1, -5, 9, 9}, ".## .##"},
		"wholly outside":        {flat, rect{5, 0, 9, 9}, "... ..."},
		"outlined":              {outlined, rect{0, 0, 6, 5}, "######. ######. ##..##. ######. ######. ......."},
		"dashed":                {dashed, rect{0, 0, 12, 4}, "....####.... ...........# ...........# .####....###"},
		"hatched":               {hatched, rect{0, 0, 8, 3}, "....##.. ...##... ..##...."},
		"a triangle":            {triangle, rect{0, 1, 6, 4}, "...... ..++.. .+##+. +####+"},
		"a dot":                 {dot, rect{0, 0, 6, 6}, ".++++. +####+ +####+ +####+ +####+ .++++."},
		"too narrow to round":   {rounded, rect{0, 0, 3, 2}, "###. ###. ...."},
		"rounded": {rounded, rect{0, 0, 12, 7}, `
			.++######++..
			+##########+.
			+##########+.
			############.
			+##########+.
			+##########+.
			.++######++..
			.............`},
	} {
		want := strings.Fields(c.want)
		Same(t, name, paintedOnBlack(box{rect: c.rect, shape: c.shape}, image.Pt(len(want[0]), len(want)), 1), want...)
	}
	Same(t, "on a screen of twice the pixels", paintedOnBlack(box{rect: rect{1, 0, 2, 1}}, image.Pt(5, 3), 2), "..##.", "..##.", ".....")
}

func TestAWashLetsWhatIsBelowShowThrough(t *testing.T) {
	var p painter
	wash := box{rect: rect{0, 0, 1, 1}, shape: washed, colour: white}
	p.paint(&frame{Palette: &theme.Palette{Panel: color.NRGBA{0, 100, 200, 0xFF}}, boxes: []box{wash}}, namesWidth+1, 1, 1)
	Equal(t, "35 parts of white in 256", p.RGBAAt(namesWidth, 0), color.RGBA{34, 121, 207, 0xFF})
}

func TestAThumbnailIsScaledToItsTilesHeightAndCentred(t *testing.T) {
	for name, c := range map[string]struct {
		tile          rect
		picture, want string
	}{
		"a narrow tile":  {rect{0, 0, 2, 2}, "##.# #.##", "#.. .#. ..."},
		"a wide tile":    {rect{0, 0, 6, 2}, "##.# #.##", ".##.#. .#.##."},
		"half the size":  {rect{0, 1, 4, 3}, "##..#### ##..#### ..##..## ..##..##", ".... #.## .#.#"},
		"partly in view": {rect{-2, 0, 2, 2}, "##.# #.##", ".#. ##."},
	} {
		rows, want := strings.Fields(c.picture), strings.Fields(c.want)
		picture := image.NewRGBA(image.Rect(0, 0, len(rows[0]), len(rows)))
		for y, line := range rows {
			for x, mark := range line {
				if mark == '#' {
					picture.Set(x, y, white)
				}
			}
		}
		Same(t, name, paintedOnBlack(box{rect: c.tile, shape: pictured, picture: picture}, image.Pt(len(want[0]), len(want)), 1), want...)
	}
}

func TestThePictureFollowsTheWidgetsSize(t *testing.T) {
	var p painter
	for _, size := range []image.Point{{4, 3}, {5, 3}, {5, 2}} {
		img := p.paint(&frame{Palette: dark}, size.X, size.Y, 1)
		Equal(t, "size", img.Bounds().Size(), size)
		Equal(t, "the far corner", color.NRGBAModel.Convert(img.At(size.X-1, size.Y-1)), color.Color(dark.Panel))
	}
}

func TestABoxIsCutToItsPartOfTheFrame(t *testing.T) {
	added := func(kind shape, r rect) []box {
		f := &frame{clip: rect{10, 10, 50, 50}}
		f.add(kind, r.x0, r.y0, r.x1, r.y1, color.NRGBA{})
		return f.boxes
	}
	for _, outside := range []rect{{0, 20, 10, 30}, {50, 20, 60, 30}, {20, 0, 30, 10}, {20, 50, 30, 60}} {
		Same(t, "outside", added(flat, outside))
	}
	Same(t, "whole", added(rounded, rect{20, 20, 30, 30}), box{rect: rect{20, 20, 30, 30}, shape: rounded})
	Same(t, "a cut one is not rounded", added(rounded, rect{0, 20, 30, 30}), box{rect: rect{10, 20, 30, 30}})
	Same(t, "hatching stays", added(hatched, rect{0, 0, 60, 60}), box{rect: rect{10, 10, 50, 50}, shape: hatched})
	Same(t, "an outline is open on its cut side", added(outlined, rect{0, 20, 30, 30}),
		box{rect: rect{10, 20, 30, 21.5}}, box{rect: rect{10, 28.5, 30, 30}}, box{rect: rect{28.5, 20, 30, 30}})
}

func TestALabelThatWouldCrossTheTopOrBottomIsLeftOut(t *testing.T) {
	f := &frame{clip: rect{0, 10, 100, 50}}
	for middle, text := range map[float32]string{15: "high", 16: "in", 43: "in", 44: "low"} {
		f.text(0, middle, 100, text, theme.Small, white)
	}
	Equal(t, "labels", f.texts(), "in|in")
}
