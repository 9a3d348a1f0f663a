package captions_test

import (
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
)

func TestOnlyAFaultThatLeavesLinesOutSaysHowFarItGoes(t *testing.T) {
	var f captions.File
	f.Fail(3, "one line")
	f.FailOver(captions.Range{From: 5, To: 7}, "three lines")
	f.Warn(9, "a doubt")
	Equal(t, "faults", captiontest.Said(&f), "line 3: one line; left out\nline 5: three lines; left out as far as line 7\nline 9: a doubt")
}

func TestAFaultListsSixtyOfItsPlaces(t *testing.T) {
	for count, end := range map[int]string{2: "also at line 2)", 60: "59, 60)", 61: "59, 60, and later)"} {
		var f captions.File
		for line := range count {
			f.Warn(line+1, "a doubt")
		}
		Contains(t, f.Faults[0].String(), end)
	}
}
