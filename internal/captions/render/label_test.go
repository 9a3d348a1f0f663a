package render

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/typeset"
	. "rpleditor/internal/test/testkit"
)

func TestALineIsInTheOrderOfUAX9(t *testing.T) {
	l := Labeller{Plain: typeface.StandIn()}
	for text, want := range map[string]string{
		"a אב 12 גד b":      "a דג 12 בא b",
		"\u202bab אב\u202c": "בא ab",
		"אב 12 ab":          "ab 12 בא",
	} {
		runes, seen := []rune(text), ""
		for _, g := range l.Set(text, nil, false).Glyphs {
			if g.Advance > 0 {
				seen += strings.Trim(string(runes[g.Cluster:][:1]), "\u202c")
			}
		}
		Equal(t, text, strings.ReplaceAll(seen, "\u202b", "a"), want)
	}
	label := l.Set("אב", nil, false)
	start, end := label.Extent(0)
	Same(t, "the first letter is at the right", []bool{start > label.Width*0.99, end < start}, true, true)
	Same(t, "lacking", l.Set("a\U000E0200\U0003FFF0", nil, false).Lacking, 0x3FFF0)
}

func TestAGlyphWithABitmapIsDrawnByItsOutline(t *testing.T) {
	face := font.NewFace(typeface.StandIn().Font)
	id, _ := face.NominalGlyph('A')
	outline := face.GlyphData(id).(font.GlyphOutline)
	got, found := outlineOf(font.GlyphBitmap{Outline: &outline})
	_, bare := outlineOf(font.GlyphBitmap{})
	Same(t, "found, and without one", []bool{found, len(got.Segments) == len(outline.Segments), bare}, true, true, false)
}

func TestTheLettersOfALabelFollowEachOther(t *testing.T) {
	label := (&Labeller{Plain: typeface.StandIn()}).Set("HHH", nil, false)
	for i := range 3 {
		start, end := label.Extent(i)
		Same(t, "thirds of its width", []int{int(start/label.Width*3 + 0.5), int(end/label.Width*3 + 0.5)}, i, i+1)
	}
	ligature := Label{Line: typeset.Line{Glyphs: []typeset.Glyph{{Advance: 2 * labelSize}}}, length: 2}
	start, end := ligature.Extent(1)
	Same(t, "the second half of a ligature", []float32{start, end}, 1, 2)
}

func TestALabelIsDrawnOnItsBaseline(t *testing.T) {
	img := (&Labeller{Plain: typeface.StandIn()}).Set("H", nil, false).Draw(40, 35, 50, color.White)
	hasInk := func(y int) bool { return slices.Max(img.Pix[y*img.Stride:][:img.Stride]) > 0 }
	Same(t, "above the letter, on it and below it", []bool{hasInk(2), hasInk(34), hasInk(36)}, false, true, false)
}
