// Package captions is the one model of vendors' caption files. The packages below it each read or write one format.
package captions

import (
	"fmt"
	"slices"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// File is what a reader found.
type File struct {
	Format string
	Unit   Unit // of its places; lines, where it is empty
	Cues   []Cue
	Faults Remarks // what could not be read
	Notes  Remarks // what was assumed or dropped
	// Rate is that of the frames that the file counts in, or zero where it counts in seconds.
	Rate model.Rate
	// Counting says how its timecodes become seconds.
	Counting Counting
	// Programme is the time at which the file says that the programme starts.
	Programme model.Exact
	size      size
}

// size is what the cues hold in all.
type size struct{ lines, spans, bytes int }

// Counting is a way to count timecodes.
type Counting uint8

// The ways.
const (
	ByClock  Counting = iota // hours, minutes and seconds are real ones
	ByFrames                 // each second has a whole number of frames, however long those take
	DropNTSC                 // and two frames are left out of nine minutes in ten
	DropPAL
)

// Cue is some lines that show during [In, Out), in seconds.
type Cue struct {
	In, Out model.Exact
	Lines   []Line
	Place   int     // its line in the file, or its block
	Last    int     // the last of its lines or blocks, if it has several
	Down    float64 // as a Builder's
	order   int
}

// Line is a line of words.
type Line struct {
	Spans []Span
	Top   bool // of the picture
}

// Span is words in one style.
type Span struct {
	Text, Ruby string
	Style
}

// Style is all that is kept of a format's styles.
type Style struct {
	Italic, Bold, Underline bool
	Colour                  uint32 // ARGB, or zero for none
}

// MostHours is the limit of a time.
const MostHours = 1000

// TooMany is the error for a file that is past a limit.
func TooMany(most int, things string) error {
	return fmt.Errorf("it has more than the limit of %s %s", words.Number(most), things)
}

// Lines splits text that has line feeds.
func Lines(text string) ([]string, error) {
	if strings.Count(text, "\n") > limit.CaptionFileLines {
		return nil, TooMany(limit.CaptionFileLines, "lines")
	}
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n"), nil
}

// Take is Add for a cue whose words a Builder has. It says what they lost.
func (f *File) Take(cue Cue, b *Builder) error {
	cue.Lines, cue.Down = b.Lines(), b.Down
	f.SayLosses(cue.Place, b)
	return f.Add(cue)
}

// SayLosses records what the words of a Builder lost.
func (f *File) SayLosses(place int, b *Builder) {
	for _, loss := range b.losses {
		f.Drop(place, loss)
	}
}

// Add takes a cue, unless it has no words. One that has no length, or is too large, is named instead.
func (f *File) Add(cue Cue) error {
	if len(cue.Lines) == 0 {
		return nil
	}
	spans, bytes := 0, 0
	for _, line := range cue.Lines {
		spans += len(line.Spans)
		for _, span := range line.Spans {
			bytes += len(span.Text) + len(span.Ruby)
		}
	}
	place := Range{From: cue.Place, To: max(cue.Place, cue.Last)}
	switch {
	case len(cue.Lines) > limit.CueLines:
		f.FailOver(place, "the cue has more than the limit of %d lines", limit.CueLines)
	case spans > limit.CueSpans:
		f.FailOver(place, "the cue has more than the limit of %s changes of style", words.Number(limit.CueSpans))
	case cue.Out.Compare(cue.In) <= 0:
		f.FailOver(place, "the cue ends at or before its start")
	default:
		cue.order = len(f.Cues)
		f.Cues = append(f.Cues, cue)
		return f.Grow(len(cue.Lines), spans, bytes)
	}
	return nil
}

// Grow counts what one more cue holds, and gives an error once the file is past a limit.
func (f *File) Grow(lines, spans, bytes int) error {
	f.size.lines += lines
	f.size.spans += spans
	f.size.bytes += bytes
	switch {
	case len(f.Cues) > limit.CaptionCues:
		return TooMany(limit.CaptionCues, "cues")
	case f.size.lines > limit.CaptionLines:
		return TooMany(limit.CaptionLines, "lines of words")
	case f.size.spans > limit.CaptionSpans:
		return TooMany(limit.CaptionSpans, "runs of words in one style")
	case f.size.bytes > limit.CaptionWordBytes:
		return TooMany(limit.CaptionWordBytes, "bytes of words")
	}
	return nil
}

// Timecode gives the seconds of a timecode. rate serves where the file has none.
func (f *File) Timecode(hours, minutes, seconds int64, frames model.Exact, rate model.Rate) model.Exact {
	if f.Rate.Num != 0 {
		rate = f.Rate
	}
	minutes += 60 * hours
	whole := model.Units(60*minutes + seconds)
	if f.Counting == ByClock {
		return whole.Exact().Plus(frames.Over(rate.Exact()))
	}
	count := whole * rate.Nominal()
	switch f.Counting {
	case DropNTSC:
		count -= model.Units(minutes-minutes/10) * ((rate.Nominal() + 7) / 15)
	case DropPAL:
		count -= model.Units(minutes/2-minutes/20) * 4
	case ByClock, ByFrames:
	}
	return count.Exact().Plus(frames).Over(rate.Exact())
}

// Text gives the words, with a line feed between lines.
func (c Cue) Text() string {
	var text strings.Builder
	for i, line := range c.Lines {
		if i > 0 {
			text.WriteByte('\n')
		}
		for _, span := range line.Spans {
			text.WriteString(span.Text)
		}
	}
	return text.String()
}

// Top reports a cue that is wholly at the top.
func (c Cue) Top() bool { return !slices.ContainsFunc(c.Lines, func(l Line) bool { return !l.Top }) }
