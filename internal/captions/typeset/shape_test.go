package typeset_test

import (
	"fmt"
	"testing"

	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/typeset"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// run has an em of 100 points.
func run(text string, style model.Style, inline *model.Inline) model.Run {
	style.Size = 100
	return model.Run{Text: text, Style: &style, Inline: inline}
}

func plain(text string) model.Run { return run(text, model.Style{}, nil) }

// set places a row from the point 100, 396.
func set(direction model.Direction, runs ...model.Run) typeset.Line {
	row := model.Row{Runs: runs, Direction: direction, HAlign: model.AlignStart, HPos: 10_000, VAlign: model.AlignStart, VPos: 50_000}
	return Must(new(typeset.Setter).Set(&row, page))
}

func across(runs ...model.Run) typeset.Line { return set(model.LeftToRight, runs...) }

// origins gives the x and the y of each glyph.
func origins(line typeset.Line) (all []float32) {
	for _, g := range line.Glyphs {
		all = append(all, g.Matrix.X, g.Matrix.Y)
	}
	return all
}

// widthOfH is its advance at 100 points.
var widthOfH = 100 * typeface.StandIn().Metrics('H').Advance

func TestGlyphsFollowEachOtherOnTheBaseline(t *testing.T) {
	w := widthOfH
	near(t, "two runs", origins(across(plain("HH"), plain(""), plain("\x01H"))), 100, 396, 100+w, 396, 100+2*w, 396)
	near(t, "spaced", origins(across(run("HH", model.Style{Spacing: 250}, nil))), 100, 396, 125+w, 396)
	near(t, "stretched", origins(across(run("HH", model.Style{Aspect: 2000}, nil))), 100, 396, 100+2*w, 396)
	near(t, "a group", origins(across(run("HH", model.Style{}, &model.Inline{Kind: model.HGroup}))), 100, 396, 100+w, 396)
	space := run(" ", model.Style{}, &model.Inline{Kind: model.Space, Size: 1500})
	near(t, "after a Space", origins(across(space, plain("H"))), 250, 396)
	near(t, "a tab", origins(across(plain("H\tH"))), origins(across(plain("H H")))...)
}

func TestInkIsWhatTheFontSays(t *testing.T) {
	m, ink := typeface.StandIn().Metrics('g'), across(plain("g")).Ink
	near(t, "top and bottom", []float32{ink.Y0, ink.Y1}, 396-100*m.Top, 396-100*m.Bottom)
	Equal(t, "it fills most of its advance", ink.X0 >= 100 && ink.X1 <= 100+100*m.Advance && ink.X1-ink.X0 > 60*m.Advance, true)
}

func TestARowIsPlacedByItsBoxInTheOlderEditions(t *testing.T) {
	byBox, f := page, typeface.StandIn()
	byBox.ByBox = true
	for edge, want := range map[model.Align]float32{model.AlignStart: 100 * f.Ascent, model.AlignEnd: 792 - 100*f.Descent} {
		line := Must(new(typeset.Setter).Set(&model.Row{Runs: []model.Run{plain("H")}, VAlign: edge, HAlign: model.AlignEnd}, byBox))
		near(t, fmt.Sprint("from ", edge), origins(line), 1000-widthOfH, want)
	}
}

func TestScriptsAreSmallerAndLeaveTheBaseline(t *testing.T) {
	for script, y := range map[model.Script]float32{model.Superscript: 396 - 35, model.Subscript: 396 + 15} {
		near(t, fmt.Sprint(script), origins(across(run("HH", model.Style{Script: script}, nil))), 100, y, 100+0.6*widthOfH, y)
	}
}

func TestItalicsLeanByAFifthOfTheirHeight(t *testing.T) {
	upright := across(plain("H")).Ink
	lean := (upright.Y1 - upright.Y0) / 5
	right, left := across(run("H", model.Style{Italic: true}, nil)), across(run("H", model.Style{Italic: true, LeansLeft: true}, nil))
	near(t, "the top right", []float32{right.Ink.X1, left.Ink.X1}, upright.X1+lean, upright.X1-lean)
}

func TestAnUnderlineLiesBelowItsOwnRun(t *testing.T) {
	line := across(plain("H"), run("HH", model.Style{Underline: true}, nil), plain("H"))
	Equal(t, "underlines", len(line.Underlines), 1)
	near(t, "its box", sides(line.Underlines[0].Box), 100+widthOfH, 396+12.5, 100+3*widthOfH, 396+18.75)
}

func TestAnAnnotationIsCentredAboveOrBelowItsBase(t *testing.T) {
	// An em reaches 0.88 above its baseline, and its letters 0.15 below. The offset is a further 10 points.
	for after, y := range map[bool]float32{false: 396 - 88 - 10 - 7.5, true: 396 + 15 + 10 + 44} {
		ruby := &model.Inline{Kind: model.Ruby, Annotation: "H", Size: 500, Offset: 100, After: after}
		line := across(run("HH", model.Style{Underline: true}, ruby))
		near(t, fmt.Sprint("after: ", after), origins(line), 100, 396, 100+widthOfH, 396, 100+0.75*widthOfH, y)
	}
}

func TestTurnedLettersTakeAnEmEach(t *testing.T) {
	// The middle of each square is 38 points above the baseline, and the first is at x = 150.
	turned := func(kind model.InlineKind) []float32 {
		return origins(across(run("HH", model.Style{Spacing: 200}, &model.Inline{Kind: kind})))
	}
	half := (widthOfH + 20) / 2
	near(t, "to the right", turned(model.RotateRight), 112, 358-half, 232, 358-half)
	near(t, "to the left", turned(model.RotateLeft), 188, 358+half, 308, 358+half)
}

func TestARowFromTheRightStartsAtItsRight(t *testing.T) {
	for direction, want := range map[model.Direction][]int{model.LeftToRight: {0, 1, 2}, model.RightToLeft: {2, 0, 1}} {
		var clusters []int
		for _, g := range set(direction, plain("ab!")).Glyphs {
			clusters = append(clusters, g.Cluster)
		}
		Same(t, fmt.Sprint(direction), clusters, want...)
	}
}

func TestAJoinerTakesNoSpacing(t *testing.T) {
	line := across(run("H\u200dH", model.Style{Spacing: 500}, nil))
	near(t, "the last letter", origins(line)[2*len(line.Glyphs)-2:], 150+widthOfH, 396)
}

func TestOnlyTextWithoutAFontIsHelpedOut(t *testing.T) {
	helper := font.NewFace(typeface.StandIn().Font)
	for _, c := range []struct {
		own          *typeface.Font
		text         string
		helped, want bool
	}{
		{text: "港", want: true},
		{text: "a"},
		{own: typeface.StandIn(), text: "港"},
		{own: typeface.StandIn(), text: "港", helped: true, want: true},
	} {
		s := typeset.Setter{Helped: c.helped, StandIn: func(rune) *font.Face { return helper }}
		line := Must(s.Set(&model.Row{Runs: []model.Run{plain(c.text)}}, typeset.Page{Font: func(string) *typeface.Font { return c.own }}))
		Equal(t, fmt.Sprint(c.text, c.own != nil, c.helped), line.Glyphs[0].Face == helper, c.want)
	}
}

func TestALetterThatNoFontHasIsGlyphZero(t *testing.T) {
	Equal(t, "ID", across(plain("港")).Glyphs[0].ID, 0)
}

func TestWordsInOneFontShareAFace(t *testing.T) {
	other := Must(typeface.Parse(goregular.TTF))
	fonts := map[string]*typeface.Font{"other": other}
	row := model.Row{Runs: []model.Run{plain("a"), run("b", model.Style{Font: "other"}, nil), plain("c")}}
	g := Must(new(typeset.Setter).Set(&row, typeset.Page{Font: func(id string) *typeface.Font { return fonts[id] }})).Glyphs
	Same(t, "the other font, and one face", []bool{g[1].Face.Font == other.Font, g[0].Face == g[2].Face}, true, true)
}
