package render

import (
	"strings"
	"testing"

	"github.com/go-text/typesetting/font"

	"rpleditor/internal/base/typeface"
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
