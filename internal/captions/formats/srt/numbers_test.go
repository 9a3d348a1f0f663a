package srt_test

import (
	"testing"

	"rpleditor/internal/test/captiontest"
)

func TestALineAboveTimesIsANumberByItsPlaceAndItsValue(t *testing.T) {
	const third = "00:00:05,000 --> 00:00:06,000\n"
	captiontest.Run(t, read, map[string]captiontest.Case{
		"any number, apart from words and times": {Text: one + "\n7\n\n" + second + "Two", Cues: both},
		"any number on times, below no words":    {Text: "1\n" + first + "\n7\n" + second + "Two", Cues: "3-4 Two"},
		"the next number, below no words":        {Text: "1\n" + first + "\n2\n\n" + second + "Two", Cues: "3-4 Two"},
		"another number, which is the words": {
			Text: "1\n" + first + "\n7\n\n" + second + "Two", Cues: "1-2 7 | 3-4 Two", Says: says("after an empty line"),
		},
		"another number, as the last line of words": {Text: one + "7\n\n" + second + "Two", Cues: "1-2 One/7 | 3-4 Two"},
		"a word in its place, below no words": {
			Text: "1\n" + first + "\nx\n" + second + "Two", Cues: "3-4 Two", Says: says(`line 4: "x" stands where the number`),
		},
		"a word in its place, where no cue has one": {
			Text: first + "One\n\nx\n" + second + "Two", Cues: both, Says: says(`line 4: "x" stands where the number`),
		},
		"counting goes on past such a word": {
			Text: one + "\nx\n" + second + "Two\n3\n\n" + third + "Three", Cues: both + " | 5-6 Three", Says: says(`"x"`, "starts a cue"),
		},
		"without times, below words": {Text: one + "\n7\nLost\n\n8\n" + second + "Two", Cues: both, Says: says("line 5", "has no times")},
		"the next without times": {
			Text: "1\n" + first + "\n2\nLost\n\n3\n" + second + "Two",
			Cues: "3-4 Two",
			Says: says("has no times"),
		},
	})
}
