package captions_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/captions"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func cue(in, out model.Units, top bool, text string) captions.Cue {
	b := captions.Builder{Top: top}
	b.Write(text)
	return captions.Cue{In: in.Exact(), Out: out.Exact(), Lines: b.Lines(), Place: 1}
}

func fileOf(cues ...captions.Cue) *captions.File {
	f := &captions.File{}
	for _, c := range cues {
		OK(f.Add(c))
	}
	return f
}

func TestABuilderKeepsAllButPlainSpacesAtTheEnds(t *testing.T) {
	for text, want := range map[string]string{
		"  a\tb  ": "a b", "\u3000a\u3000": "\u3000a\u3000", "\u00a0a": "\u00a0a", "a\n\u00a0\u3000\nb": "a\nb",
		"a\u2028b\u2029c\u0085d\ve": "a\nb\nc\nd\ne", "a\x01\x7f\u009f\uFFFF\uFEFF~": "a~",
	} {
		Equal(t, fmt.Sprintf("%q", text), cue(0, 1, false, text).Text(), want)
	}
}

func TestAnAnnotationWithoutABaseIsWords(t *testing.T) {
	var b captions.Builder
	b.Annotate("first")
	b.Part()
	b.Write("base")
	b.Annotate(" over ")
	Same(t, "spans", b.Lines()[0].Spans, captions.Span{Text: "first"}, captions.Span{Text: "base", Ruby: "over"})
}

func TestRepeatsAreOneLineWithACount(t *testing.T) {
	var f captions.File
	for n := range 37 {
		f.FailOver(captions.Range{From: 4*n + 2, To: 4*n + 3}, "cue %d is bad", n)
		var b captions.Builder
		b.Write("a\x01b\x02")
		OK(f.Take(captions.Cue{Out: model.Fraction(1, 1), Place: n + 5}, &b))
	}
	f.Warn(9, "a doubt")
	f.Note("Of the whole")
	Equal(t, "faults", len(f.Faults), 2)
	Contains(
		t,
		f.Faults[0].String(),
		"line 2: cue 0 is bad; left out as far as line 3 (37 times in all, also at line 6-7, 10-11",
		"146-147",
	)
	Equal(t, "a warning", f.Faults[1].String(), "line 9: a doubt")
	Equal(t, "a loss", f.Notes[0].Sentence(), "Dropped: control characters (37 times, first at line 5).")
	Equal(t, "a note", f.Notes[1].Sentence(), "Of the whole.")
	Same(t, "named", []bool{f.Faults.Names(5), f.Faults.Names(6), f.Faults.Names(7), f.Faults.Names(8)}, false, true, true, false)
}

func TestCuesWithTheSameTimesBecomeLinesOfOne(t *testing.T) {
	f := fileOf(
		cue(5, 6, false, "later"),
		cue(1, 2, false, "a"),
		cue(1, 3, false, "longer"),
		cue(1, 2, false, "b"),
		cue(1, 2, true, "sign"),
	)
	f.Sort()
	f.JoinSameTimes()
	Same(t, "cues", captiontest.Describe(f.Cues), "1-2 ^sign/a/b", "1-3 longer", "5-6 later")
	Contains(t, captiontest.Said(f), "same times", "2 times")
	Same(t, "by place", captiontest.Describe(captions.ByPlace(f.Cues[:2])), "1-2 ^sign", "1-2 a/b", "1-3 longer")
}

func TestFlattenKeepsTheOrderOfThePictureAndThenOfTheFile(t *testing.T) {
	low := cue(1, 4, false, "low")
	low.Down = 90
	f := fileOf(low, cue(3, 5, false, "first"), cue(2, 4, false, "second"))
	OK(f.Flatten())
	Same(t, "cues", captiontest.Describe(f.Cues), "1-2 low", "2-3 second/low", "3-4 first/second/low", "4-5 first")
}

func TestLimits(t *testing.T) {
	tall := cue(0, 1, false, strings.Repeat("x\n", limit.CueLines))
	f := fileOf(cue(0, 1, false, strings.Repeat("x\n", limit.CueLines+1)), cue(1, 1, false, "x"))
	Contains(t, captiontest.Said(f), "limit of 100 lines", "ends at or before")
	for range limit.CaptionLines / limit.CueLines {
		OK(f.Add(tall))
	}
	Fails(t, f.Add(tall), "limit of 400,000 lines")
	Fails(t, new(captions.File).Grow(1, limit.CaptionSpans+1, 1), "style")
	Fails(t, new(captions.File).Grow(1, 1, limit.CaptionWordBytes+1), "bytes")
	_, err := captions.Lines(strings.Repeat("\n", limit.CaptionFileLines+1))
	Fails(t, err, "2,000,000 lines")
}

func TestColours(t *testing.T) {
	for text, want := range map[string]uint32{
		"Red": 0xFFFF0000, "#0f0": 0xFF00FF00, "00ffff": 0xFF00FFFF, "#11223344": 0xFF112233, "rgb(1, 2,3)": 0xFF010203,
		"rgba(100%,0,0,0.5)": 0xFFFF0000, "white": 0, "black": 0, "rgb(256,0,0)": 0, "rgb(1,2)": 0, "bad": 0,
	} {
		Equal(t, text, captions.Colour(text), want)
	}
}
