package bidi_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/base/bidi"
	. "rpleditor/internal/test/testkit"
)

const lre, rle, pdf, lri, fsi, pdi = "\u202a", "\u202b", "\u202c", "\u2066", "\u2068", "\u2069"

func TestLevelsFollowTheRulesOfUAX9(t *testing.T) {
	for _, c := range []struct {
		rule, text string
		base       bidi.Level
		want       string
	}{
		{rule: "L1, a space before the end of an embedding", text: rle + "א " + pdf, want: "[0 1 0 0]"},
		{rule: "L1, before an isolate", text: rle + "א " + lri + pdi, want: "[0 1 0 0 0]"},
		{rule: "L1, before a tab", text: "א \tא", want: "[1 0 0 1]"},
		{rule: "X5c, from the right", text: fsi + "א!" + pdi, want: "[0 1 1 0]"},
		{rule: "X5c, from the left", text: fsi + "a!" + pdi, want: "[0 2 2 0]"},
		{rule: "W1", text: "א\u05b0b", want: "[1 1 0]"},
		{rule: "W5, before a number", text: "$1", base: 1, want: "[2 2]"},
		{rule: "W5, after one", text: "1%", base: 1, want: "[2 2]"},
		{rule: "W5, without one", text: "א%א", base: 1, want: "[1 1 1]"},
		{rule: "N2, a sign that is no terminator", text: "!1", base: 1, want: "[1 2]"},
	} {
		Equal(t, c.rule, fmt.Sprint(bidi.Levels([]rune(c.text), c.base)), c.want)
	}
}

func TestWhatIsNestedPastLevel125IsCountedAndChangesNothing(t *testing.T) {
	for rest, want := range map[string]bidi.Level{
		rle:                   126, // a Latin letter in a run at 125
		lre + rle:             124,
		lre + lre + pdf + pdf: 124,
		lre + pdf + pdf:       122,
		lri + "a" + pdf:       124,
		lri + lre + pdi + pdf: 122,
	} {
		levels := bidi.Levels([]rune(strings.Repeat(lre, 62)+rest+"a"), 0)
		Equal(t, fmt.Sprintf("at 124, after %+q", rest), levels[len(levels)-1], want)
	}
}
