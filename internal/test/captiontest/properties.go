package captiontest

import (
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rpleditor/internal/captions"
	"rpleditor/internal/test/testkit"
)

// Format is a reader of text, with a writer of the test's own that has two ways to write.
type Format struct {
	Read  func(string) (*captions.File, error)
	Write func(cues []Cue, otherWay bool) string
}

// ReadsWhatWasWritten holds that any cues are read back.
func (f Format) ReadsWhatWasWritten(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		cues := Draw(rt, Scripts, Awkward)
		text := f.Write(cues, rapid.Bool().Draw(rt, "other way"))
		file, err := f.Read(text)
		Compare(rt, text, file, err, cues)
	})
}

// ReadsWhatWeWrite holds that any words, markup among them, go out by the product's writer and in again.
func (f Format) ReadsWhatWeWrite(t *testing.T, write func(io.Writer, []captions.Cue) error) {
	testkit.Property(t, func(rt *rapid.T) {
		cues := Draw(rt, Markup, Awkward)
		var text strings.Builder
		testkit.OK(write(&text, Model(cues)))
		file, err := f.Read(text.String())
		Compare(rt, text.String(), file, err, cues)
	})
}

// LosesNothingUnsaid damages one line of a file, and holds that each letter is in a cue or on a line that was named.
func (f Format) LosesNothingUnsaid(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		whole := f.Write(Marked(rt), rapid.Bool().Draw(rt, "other way"))
		for range 10 {
			text := Damage(rt, whole)
			file := testkit.Must(f.Read(text))
			Account(rt, text, file)
			NoTimesInWords(rt, text, file)
		}
	})
}
