package typeset_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// In a column each letter is centred in a square of one em, with its baseline 0.38 em below the middle of that.
func TestAColumnHasASquareForEachLetter(t *testing.T) {
	x := 150 - widthOfH/2
	near(t, "down", origins(set(model.TopToBottom, plain("H\u200bH"))), x, 396+88, x, 396+188)
	near(t, "up", origins(set(model.BottomToTop, plain("HH"))), x, 396+188, x, 396+88)
	near(t, "spaced", origins(set(model.TopToBottom, run("HH", model.Style{Spacing: 200}, nil))), x-10, 396+88, x-10, 396+208)
	space := run(" ", model.Style{}, &model.Inline{Kind: model.Space, Size: 500})
	near(t, "after a Space", origins(set(model.TopToBottom, space, plain("H"))), x, 396+138)
	group := run("HH", model.Style{}, &model.Inline{Kind: model.HGroup})
	near(t, "a group shares one", origins(set(model.TopToBottom, group)), 150-widthOfH, 396+88, 150, 396+88)
}

func TestLettersOfAColumnAreTurnedWhereThatIsAskedOrUsual(t *testing.T) {
	turned := func(kind model.InlineKind) []float32 {
		return origins(set(model.TopToBottom, run("H", model.Style{}, &model.Inline{Kind: kind})))
	}
	near(t, "to the right", turned(model.RotateRight), 150-38, 446-widthOfH/2)
	near(t, "to the left", turned(model.RotateLeft), 150+38, 446+widthOfH/2)
	// The stand-in has no vertical form of an ellipsis.
	for _, sign := range []string{"—", "…"} {
		g := set(model.TopToBottom, plain(sign)).Glyphs[0]
		Equal(t, sign+" stands on end", g.ID != 0 && g.Ink.Y1-g.Ink.Y0 > 3*(g.Ink.X1-g.Ink.X0), true)
	}
}

func TestAnAnnotationIsCentredBesideItsBaseInAColumn(t *testing.T) {
	// The base runs from 496 to 696. Two squares of 50 points, each with a gap of 10, start 60 above the middle of that.
	for after, middle := range map[bool]float32{false: 150 + 50 + 10 + 25, true: 150 - 50 - 10 - 25} {
		ruby := &model.Inline{Kind: model.Ruby, Annotation: "HH", Size: 500, Offset: 100, Spacing: 200, After: after}
		line := set(model.TopToBottom, plain("H"), run("HH", model.Style{}, ruby))
		x := middle - (widthOfH/2+10)/2
		near(t, fmt.Sprint("after: ", after), origins(line)[6:], x, 536+44, x, 596+44)
	}
}

func TestNoMoreThan400LettersOfARowAreSet(t *testing.T) {
	long := plain(strings.Repeat("H", 250))
	for _, direction := range []model.Direction{model.LeftToRight, model.TopToBottom} {
		Equal(t, fmt.Sprint(direction), len(set(direction, long, long).Glyphs), 400)
	}
}
