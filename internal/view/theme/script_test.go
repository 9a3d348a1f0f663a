package theme

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"rpleditor/internal/base/typeface"
	. "rpleditor/internal/test/testkit"
)

// shaped is scripted by its first character, which the window's own font has.
const shaped = "™0123456789"

func TestFyneIsLeftLatinGreekCyrillicAndCommonPunctuation(t *testing.T) {
	for _, r := range "aéΩЖ\u052F\u1E00\u1EFF\u2010…\u2027−€" {
		Equal(t, fmt.Sprintf("%U", r), Scripted(string(r)), false)
	}
	for _, r := range "\u0530אع\u1DFF\u1F00\u200F\u2028™字" {
		Equal(t, fmt.Sprintf("%U", r), Scripted("a"+string(r)), true)
	}
}

func TestScriptedTextIsCutInStepsToo(t *testing.T) {
	whole := Body.Width(shaped)
	Equal(t, "with room", Body.Fit(shaped, whole), shaped)
	Equal(t, "without", Body.Fit(shaped, Body.Width("™01234…")), "™01234…")
	Equal(t, "with a little less", Body.Fit(shaped, Body.Width("™01234…")-1), "™01…")
	Equal(t, "with none", Body.Fit(shaped, Body.Width("™01…")-1), "")
	Equal(t, "of two lines", Body.Fit("™01\n2", whole), "™01…")
	Equal(t, "as a path", Body.FitEnd(shaped, Body.Width("™01234…")), "™01234…")
}

func TestACharacterThatNoFontHasIsNamed(t *testing.T) {
	const unassigned = "a\u0530"
	Same(t, "with all there", []string{Body.Lacking("abc"), Body.Lacking(shaped)}, "", "")
	if Body.Label(unassigned).Lacking == nil {
		t.Skip("this system has a font of last resort")
	}
	Equal(t, "fitted", Body.Fit(unassigned, 500), "(no font has U+0530) "+unassigned)
}

func TestShapedTextIsKeptUntilItIsForgotten(t *testing.T) {
	ForgetLabels()
	label, own := Body.Label(shaped), Body.With(typeface.StandIn())
	Equal(t, "a face without a font", Body.With(nil), Body)
	Equal(t, "a track's own font is used", own.Label(shaped).Width != label.Width, true)
	Equal(t, "at the face's size", Small.With(typeface.StandIn()).Size, Small.Size)
	Same(t, "kept", []bool{Body.Label(shaped) == label, Body.With(typeface.StandIn()) == own}, true, true)
	ForgetLabels()
	Same(t, "forgotten", []bool{Body.Label(shaped) == label, Body.With(typeface.StandIn()) == own}, false, false)
}

func TestAPoolGivesTheLabelsAddedSinceItWasReset(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(Theme{})
	var pool Texts
	for _, texts := range []string{"a|™||b|™™", "c", "™|d|e|f"} {
		pool.Reset()
		for text := range strings.SplitSeq(texts, "|") {
			pool.Add(text, &Face{Size: 13}, color.White, 10.4, 50)
		}
		var plain []string
		for _, o := range pool.AppendTo(nil) {
			Equal(t, "on a whole pixel", o.Position().X, 10)
			if text, ok := o.(*canvas.Text); ok {
				plain = append(plain, text.Text)
				Equal(t, "about its middle", o.Position().Y, 41) // a line is 17.7 high
			}
		}
		Same(t, "plain", plain, strings.FieldsFunc(texts, func(r rune) bool { return r == '|' || r == '™' })...)
		Equal(t, "all", len(pool.AppendTo(nil)), len(strings.FieldsFunc(texts, func(r rune) bool { return r == '|' })))
	}
}

func TestScriptedTextIsDrawnAgainForOtherWordsColourOrScale(t *testing.T) {
	app := test.NewTempApp(t)
	var pool Texts
	draw := func(text string, colour color.Color) *canvas.Image {
		pool.Reset()
		pool.Add(text, Body, colour, 0, 0)
		return pool.AppendTo(nil)[0].(*canvas.Image)
	}
	last := draw("™", color.White).Image
	again := func(text string, colour color.Color) bool {
		before := last
		last = draw(text, colour).Image
		return last != before
	}
	Equal(t, "for the same", again("™", color.White), false)
	Equal(t, "for other words", again(shaped, color.White), true)
	Equal(t, "for another colour", again(shaped, color.Black), true)
	Equal(t, "pixels high", last.Bounds().Dy(), 23)
	app.Driver().AllWindows()[0].Canvas().(test.WindowlessCanvas).SetScale(2)
	label := draw(shaped, color.Black)
	Equal(t, "pixels high on a finer screen", label.Image.Bounds().Dy(), 46)
	Equal(t, "its size there", label.Size(), fyne.NewSize(float32(label.Image.Bounds().Dx())/2, 23))
}
