package mending

import (
	"testing"

	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
)

func replacingIn(t *testing.T, find, with string) *rig {
	r := newRig(t, filmOf("Film", trackOf(english, "120-168 a cat,\na cat", "240-300 Cat", "400-448 cat")))
	r.Replace()
	r.settle()
	fields := inDialog[*controls.TextBox](r)
	test.Type(fields[0], find)
	test.Type(fields[1], with)
	return r
}

func TestFindingCountsMatchesAndCuesInEitherLetterCase(t *testing.T) {
	r := replacingIn(t, "cat", "")
	Contains(t, r.dialog(), "Found 3 times, in 2 cues.")
	r.tap("Upper or lower")
	Contains(t, r.dialog(), "Found 4 times, in 3 cues.")
	test.Type(inDialog[*controls.TextBox](r)[0], "s")
	r.choose("Find next")
	Contains(t, r.dialog(), "No cue of the track has those words.")
}

func TestFindNextStartsAtThePlayheadAndGoesRound(t *testing.T) {
	r := replacingIn(t, "cat", "dog")
	r.Playhead.GoTo(168)
	for _, want := range [][]string{
		{"number 3, at 00:00:16:16.", "»cat«"},
		{"number 1, at 00:00:05:00.", "a »cat«, / a cat", "a dog, / a cat"},
		{"number 2, at 00:00:05:00.", "a cat, / a »cat«", "a cat, / a dog"},
	} {
		r.choose("Find next")
		Contains(t, r.dialog(), want...)
	}
}

func TestReplaceFirstFindsAndPassesOverWhatItPutIn(t *testing.T) {
	r := replacingIn(t, "cat", "cats")
	for _, want := range []string{"a »cat«, / a cat\n", "a cats, / a »cat«\n", "\n»cat«\n", "a »cat«s, / a cats\n"} {
		r.choose("Replace")
		Contains(t, r.dialog(), want)
	}
	r.has(english, "120-168 a cats, / a cats", "240-300 Cat", "400-448 cats")
}
