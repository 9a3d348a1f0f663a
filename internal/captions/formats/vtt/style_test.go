package vtt_test

import (
	"testing"

	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
)

func TestTheMoreSpecificOfTwoRulesHoldsWhereverItStands(t *testing.T) {
	styled := func(stronger, weaker string) captiontest.Case {
		sheet := "STYLE\n::cue(c) { font-style: normal }\n::cue" + stronger + " { color: red }\n::cue" + weaker + " { color: lime }\n\n"
		return captiontest.Case{Text: head + sheet + "id\n" + first + "\n<c.a.b>One</c>", Cues: "1-2 #FF0000:One"}
	}
	captiontest.Run(t, read, map[string]captiontest.Case{
		"an id":       styled("(#id)", ""),
		"a class":     styled("(.a)", "(c)"),
		"two classes": styled("(.a.b)", "(c.a)"),
		"a name too":  styled("(c.a)", "(.a)"),
	})
}

func TestARegionIsPlacedByItsMiddle(t *testing.T) {
	// Five lines are 30% of the picture.
	for anchors, want := range map[string]float64{"0%,0% viewportanchor:0%,10%": 25, "0%,100% viewportanchor:0%,90%": 75} {
		f := Must(read(head + "REGION\nid:r lines:5 regionanchor:" + anchors + "\n\n" + first + " region:r\nOne"))
		Equal(t, anchors, f.Cues[0].Down, want)
	}
}
