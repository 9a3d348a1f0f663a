package captions_test

import (
	"strings"
	"testing"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/captions"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestABuilderKeepsNothingBeyondTheFirstLineOrSpanPastALimit(t *testing.T) {
	var tall, wide captions.Builder
	tall.Write(strings.Repeat("a\n", 2*limit.CueLines))
	Equal(t, "lines", len(tall.Lines()), limit.CueLines+1)
	for range 2 * limit.CueSpans {
		wide.Italic = !wide.Italic
		wide.Write("a")
	}
	Equal(t, "spans", len(wide.Lines()[0].Spans), limit.CueSpans+1)
}

func TestWhatXMLCannotHoldIsASpaceInAnAnnotation(t *testing.T) {
	var b captions.Builder
	b.Write("base")
	b.Annotate("a\x01b\uFFFEc\uFFFFd")
	Equal(t, "annotation", b.Lines()[0].Spans[0].Ruby, "a b c d")
}

func TestAnnotationsCountTowardsTheLimitOfWords(t *testing.T) {
	var f captions.File
	OK(f.Grow(0, 0, limit.CaptionWordBytes-5))
	annotated := captions.Cue{Out: model.Fraction(1, 1), Lines: []captions.Line{{Spans: []captions.Span{{Text: "abc", Ruby: "def"}}}}}
	Fails(t, f.Add(annotated), "bytes of words")
}
