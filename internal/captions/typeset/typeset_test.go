package typeset_test

import (
	"fmt"
	"slices"
	"testing"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/typeset"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// page is 1000 points wide, and has the stand-in for every font.
var page = typeset.Page{Width: 1000, Font: func(string) *typeface.Font { return typeface.StandIn() }}

// near compares measures in points, to a tenth of one.
func near(t *testing.T, what string, got []float32, want ...float32) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float32) bool { return max(a-b, b-a) < 0.1 }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func box(x0, y0, x1, y1 float32) typeset.Box { return typeset.Box{X0: x0, Y0: y0, X1: x1, Y1: y1} }

func sides(b typeset.Box) []float32 { return []float32{b.X0, b.Y0, b.X1, b.Y1} }

func TestBoxesMeetOnlyWhereTheyShareArea(t *testing.T) {
	square := box(10, 10, 20, 20)
	for other, want := range map[typeset.Box]bool{box(19, 19, 30, 30): true, box(20, 10, 30, 20): false, box(10, 20, 20, 30): false} {
		Equal(t, fmt.Sprint(other), square.Meets(other), want)
	}
	Equal(t, "a union", square.Union(box(5, 15, 15, 30)), box(5, 10, 20, 30))
	Same(t, "with an empty box", []typeset.Box{square.Union(typeset.Box{}), typeset.Box{}.Union(square)}, square, square)
}

func TestLinesMeetOnlyWhereTheirGlyphsDo(t *testing.T) {
	line := func(inks ...typeset.Box) *typeset.Line {
		var l typeset.Line
		for _, ink := range inks {
			l.Glyphs = append(l.Glyphs, typeset.Glyph{Ink: ink})
			l.Ink = l.Ink.Union(ink)
		}
		return &l
	}
	apart := line(box(0, 0, 10, 10), box(30, 0, 40, 10))
	Equal(t, "in the gap", line(box(15, 0, 25, 10)).Meets(apart), false)
	Equal(t, "on a glyph", line(box(25, 0, 35, 10)).Meets(apart), true)
}

func TestAMatrixTakesAPointToThePicture(t *testing.T) {
	x, y := typeset.Matrix{XX: 1, XY: 2, YX: 3, YY: 4, X: 5, Y: 6}.Apply(10, 100)
	near(t, "the point", []float32{x, y}, 215, 436)
}

func TestAPositionCountsFromItsEdge(t *testing.T) {
	for edge, want := range map[model.Align]float32{model.AlignStart: 100, model.AlignCentre: 500, model.AlignEnd: 700} {
		near(t, fmt.Sprint("10% from ", edge), []float32{typeset.Align(edge, 10_000, 200, 1000)}, want)
	}
}

func TestAPageHasTheFontsAndTheRuleOfItsText(t *testing.T) {
	first, second := new(typeface.Font), new(typeface.Font)
	pageOf := func(text *model.Text) typeset.Page {
		src := &model.Source{Text: text, Attachments: map[string]*model.Attachment{"a.ttf": {Font: first}, "b.ttf": {Font: second}}}
		return typeset.NewPage(nil, model.NewResource(model.MainSubtitle, 24), src, 2)
	}
	fonts := []model.Font{{ID: "a", Ref: "a.ttf"}, {ID: "b", Ref: "b.ttf"}}
	smpte, interop := pageOf(&model.Text{Standard: model.SMPTE, Fonts: fonts}), pageOf(&model.Text{Standard: model.Interop, Fonts: fonts})
	Same(t, "SMPTE", []*typeface.Font{smpte.Font("a"), smpte.Font("b"), smpte.Font("unknown")}, first, second, first)
	Equal(t, "Interop loads only the first", interop.Font("b"), first)
	Equal(t, "without fonts", pageOf(&model.Text{}).Font("a"), nil)
	Equal(t, "width", smpte.Width, 1584)
	for edition, want := range map[int]bool{0: false, 2007: true, 2010: true, 2014: false} {
		Equal(t, fmt.Sprint("by the box in ", edition), pageOf(&model.Text{Edition: edition}).ByBox, want)
	}
}

func TestThePictureThatACPLImplies(t *testing.T) {
	size := func(width, height int) typeset.Picture { return typeset.Picture{Width: width, Height: height} }
	fallback := size(7, 7)
	for given, want := range map[typeset.Picture]typeset.Picture{
		size(0, 1080):    fallback,
		size(2048, 0):    fallback,
		size(1280, 720):  size(1280, 720),
		size(4096, 1716): size(4096, 1716),
		size(2390, 100):  typeset.Scope,
		size(1279, 1000): typeset.Flat,
		size(8192, 4320): size(2048, 1080),
		size(239, 100):   typeset.Scope,
		size(190, 100):   size(2048, 1080),
		size(185, 100):   typeset.Flat,
	} {
		reel := &model.Reel{Picture: &model.Media{Width: given.Width, Height: given.Height}}
		Equal(t, fmt.Sprint(given), typeset.PictureOf(reel, fallback), want)
	}
	Equal(t, "no reel", typeset.PictureOf(nil, fallback), fallback)
	Equal(t, "no picture", typeset.PictureOf(&model.Reel{}, fallback), fallback)
}

func TestAnImageThatIsTooLargeFor2KIsHalved(t *testing.T) {
	row := &model.Row{HAlign: model.AlignStart, HPos: 10_000, VAlign: model.AlignStart, VPos: 50_000}
	small, large := typeset.Picture{Width: 2000, Height: 792}, typeset.Picture{Width: 4000, Height: 1584}
	near(t, "the largest for 2K", sides(small.ImageBox(row, 2048, 1080)), 200, 396, 2248, 1476)
	near(t, "too wide", sides(small.ImageBox(row, 2050, 100)), 200, 396, 1225, 446)
	near(t, "too high", sides(small.ImageBox(row, 100, 1082)), 200, 396, 250, 937)
	near(t, "on a larger picture", sides(large.ImageBox(row, 2050, 100)), 200, 396, 1225, 446)
}

func TestABoundHoldsTheInkOfItsRowAndLittleMore(t *testing.T) {
	for _, text := range []string{"Hg", "WIDE Égyptian words, jiggling", "Паром", "Ώρα", "“so”—", "™→"} {
		for _, style := range []model.Style{{Size: 100}, {Size: 100, Italic: true, Spacing: 500}, {Size: 100, Aspect: 2000}} {
			row := &model.Row{Runs: []model.Run{{Text: text, Style: &style}, {Text: text, Style: &style}}, HAlign: model.AlignStart}
			bound, ok := page.Bound(row)
			ink := Must(new(typeset.Setter).Set(row, page)).Ink
			Equal(t, text+" is bounded", ok && bound.Union(ink) == bound, true)
			Equal(t, text+" has room above and below", ink.Y0-bound.Y0 > 1 && ink.Y0-bound.Y0 < 5 && bound.Y1-ink.Y1 > 1, true)
			Equal(t, text+" has room for a slant", ink.X0-bound.X0 > 20 && bound.X1-ink.X1 > 20, true)
		}
	}
}

func TestABoundLeavesRoomForMarksInScriptsThatStackThem(t *testing.T) {
	for r, room := range map[rune]float32{
		'a': 2, 0x2FF: 2, 0x301: 42, 'Ω': 2, 0x483: 42, 'ب': 42, '—': 2, 0x20D0: 42, '™': 2, 0x2800: 42, '港': 2, 0xA000: 42,
	} {
		bound, _ := page.Bound(&model.Row{Runs: []model.Run{{Text: string(r), Style: &model.Style{Size: 100}}}, VAlign: model.AlignStart})
		m := typeface.StandIn().Metrics(r)
		near(t, fmt.Sprintf("above %U", r), []float32{-bound.Y0 - 100*m.Top}, room)
		Equal(t, fmt.Sprintf("beside %U", r), bound.X1-bound.X0 >= 100+m.Advance*(100+room), true)
	}
}

func TestARowThatNeedsShapingHasNoBound(t *testing.T) {
	plain := model.Run{Text: "a", Style: &model.Style{Size: 42}}
	for name, row := range map[string]model.Row{
		"a column":      {Runs: []model.Run{plain}, Direction: model.TopToBottom},
		"a ruby":        {Runs: []model.Run{{Text: "a", Style: plain.Style, Inline: &model.Inline{Kind: model.Ruby}}}},
		"a superscript": {Runs: []model.Run{{Text: "a", Style: &model.Style{Size: 42, Script: model.Superscript}}}},
	} {
		_, ok := page.Bound(&row)
		Equal(t, name, ok, false)
	}
	_, ok := typeset.Page{Font: func(string) *typeface.Font { return nil }}.Bound(&model.Row{Runs: []model.Run{plain}})
	Equal(t, "without a font", ok, false)
}
