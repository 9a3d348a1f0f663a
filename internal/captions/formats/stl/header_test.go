package stl_test

import (
	"testing"

	"rpleditor/internal/captions/formats/stl"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestARateIsWrittenWithItsFractionCutOff(t *testing.T) {
	for code, want := range map[string]model.Rate{"STL23.01000": {Num: 24000, Den: 1001}, "STL47.01000": {Num: 48000, Den: 1001}} {
		Equal(t, code, Must(read(header(code, 23))).Rate, want)
	}
}

func TestAFileIsToldByTheDigitsOfItsRate(t *testing.T) {
	for start, want := range map[string]bool{"850STL09.01 ": true, "850STL2x.01 ": false, "850STL 5.01 ": false} {
		Equal(t, start, stl.Is([]byte(start)), want)
	}
}

func TestAStartOfProgrammeThatIsNoTimecodeIsPassedOver(t *testing.T) {
	for _, start := range []string{"10x00000", "10600000", "10006000", "10000026"} {
		f := Must(read(open[:256] + start + open[264:]))
		Equal(t, start, f.Programme, model.Exact{})
		Contains(t, captiontest.Said(f), "is no timecode")
	}
}

func TestAHeaderWithTooFewRowsIsSaidToHaveThem(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"as teletext's":  {Text: header("STL25.01000", 11) + at(20, "a"), Cues: "1-2 a", Says: says("11 rows", "against 23")},
		"beyond those":   {Text: header("STL25.01000", 11) + at(40, "a"), Cues: "1-2 a", Says: says("11 rows", "against 40")},
		"none is stated": {Text: header("STL25.01000", 0) + at(20, "a"), Cues: "1-2 a"},
		"in the middle":  {Text: open + at(12, "a"), Cues: "1-2 a", Says: says("exact places")},
	})
}

func TestBlocksAreOneSubtitleByTheirNumbersOrByTheirTimes(t *testing.T) {
	start := open + block{out: 25, row: 20, text: "a"}.String()
	captiontest.Run(t, read, map[string]captiontest.Case{
		"numbers": {Text: start + block{extension: 0xFF, text: "b"}.String(), Cues: "0-1 ab"},
		"times":   {Text: start + block{number: 1, extension: 0xFF, out: 25, text: "b"}.String(), Cues: "0-1 ab"},
	})
}

func TestALineOfASetEndsWhatStandsOnTheRowsThatItCovers(t *testing.T) {
	low := block{extension: 0xFF, set: 1, out: 75, row: 21, text: "a"}.String()
	above := func(set byte, text string) string {
		return block{number: 1, extension: 0xFF, set: set, in: 25, out: 75, row: 20, text: text}.String()
	}
	captiontest.Run(t, read, map[string]captiontest.Case{
		"single height": {Text: teletext + low + above(3, "b"), Cues: "0-1 a | 1-3 b/a"},
		"double height": {Text: teletext + low + above(3, "\x0db"), Cues: "0-1 a | 1-3 b"},
		"double size":   {Text: teletext + low + above(3, "\x0fb"), Cues: "0-1 a | 1-3 b"},
		"no length": {
			Text: teletext + block{extension: 0xFF, set: 1, row: 21, text: "a"}.String(), Says: says("ends at or before its start"),
		},
	})
}

func TestAChosenEncodingIsUTF8OrHasAByteToALetter(t *testing.T) {
	data := []byte(open + at(20, "é"))
	Same(t, "UTF-8", captiontest.Describe(Must(stl.Read(data, "utf-8")).Cues), "1-2 é")
	_, err := stl.Read(data, "shift_jis")
	Fails(t, err, "cannot be in shift_jis")
}
