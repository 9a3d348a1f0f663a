package render

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/captions/typeset"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// inked draws a mask with a # for each pixel that is mostly covered, and a / between its lines.
func inked(mask *image.Alpha) string {
	var lines []string
	for row := range slices.Chunk(mask.Pix, mask.Stride) {
		line := ""
		for _, a := range row {
			line += map[bool]string{true: "#", false: "."}[a >= 128]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "/")
}

func TestABorderIsADiscAboutEachPixel(t *testing.T) {
	mask := image.NewAlpha(image.Rect(0, 0, 6, 5))
	mask.SetAlpha(1, 1, color.Alpha{A: 255})
	Equal(t, "a radius of two", inked(spread(mask, 2)), "####../####../####../###.../......")
}

func TestABlankMarkForAMissingLetterIsDrawnAsABox(t *testing.T) {
	missing := typeset.Glyph{Size: 100, Matrix: typeset.Matrix{X: 200, Y: 300}}
	Equal(t, "its box", pixels(missingBox(missing), 1), image.Rect(205, 230, 245, 300))
	space, marked := missing, missing
	space.ID, marked.Ink = 3, typeset.Box{X1: 1, Y1: 1}
	Same(t, "a space, and a font's own mark", []bool{missingBox(space).Empty(), missingBox(marked).Empty()}, true, true)
}

func TestAnUnderlineIsDrawnInItsOwnStyleAndAtLeastAPixelThick(t *testing.T) {
	own, other := new(model.Style), new(model.Style)
	line := &typeset.Line{Underlines: []typeset.Underline{
		{Box: typeset.Box{X0: 1, Y0: 1, X1: 3, Y1: 1.2}, Style: own}, {Box: typeset.Box{X1: 4, Y1: 1}, Style: other},
	}}
	mask, _ := maskOf(line, own, 1, image.Rect(0, 0, 4, 3))
	Equal(t, "the mask", inked(mask), "..../.##./....")
}

func TestALayerHasRoomForEffectsAtAnyScale(t *testing.T) {
	line := &typeset.Line{Ink: typeset.Box{X0: 1000, Y0: 1000, X1: 2000, Y1: 2000}}
	l := Must(lineLayer(line, 0.01, image.Rect(0, 0, 100, 100)))
	Equal(t, "a pixel on each side of the ink", image.Rect(9, 9, 21, 21).In(l.Rect), true)
}
