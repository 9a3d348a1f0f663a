package ttml_test

import (
	"testing"

	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
)

func TestAMultiplierIsTwoWholeNumbersAboveZero(t *testing.T) {
	for _, multiplier := range []string{"0 1", "1 0", "x 1", "1 x", "99999999 1", "1 99999999", "1 1 1"} {
		_, err := read(document(`p:frameRate="24" p:frameRateMultiplier="`+multiplier+`"`, "", p("", "a")))
		Fails(t, err, "frameRateMultiplier is")
	}
}

func TestTheEarliestOfSeveralEndsHolds(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"dur":        {Text: document("", "", `<p begin="1s" end="5s" dur="2s">a</p>`), Cues: "1-3 a"},
		"end":        {Text: document("", "", `<p begin="1s" end="2s" dur="5s">a</p>`), Cues: "1-2 a"},
		"its parent": {Text: document("", "", `<div end="3s"><p begin="1s" end="5s">a</p></div>`), Cues: "1-3 a"},
	})
}
