// Package caption is the one model of vendors' caption files. The packages below it each read or write one format.
package caption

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
	Cues   []Cue
	Faults []Fault
	Notes  []string // what was assumed or dropped
	// Rate is that of the frames that the file counts in, or zero where it counts in seconds.
	Rate model.Rate
	// Counting says how its timecodes become seconds.
	Counting Counting
	// Programme is the time at which the file says that the programme starts.
	Programme model.Exact
}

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
	Place   int // its line in the file, or its block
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

// Fault is a cue that could not be read.
type Fault struct {
	Place string // "line 12"
	Cause string
}

func (f Fault) String() string { return f.Place + ": " + f.Cause }

// ErrTooMany is given for a file past the limit.
var ErrTooMany = fmt.Errorf("it has more than the limit of %s cues", words.Number(limit.CaptionCues))

// MostHours is the limit of a time.
const MostHours = 1000

// Fail records a cue at a line that cannot be read.
func (f *File) Fail(line int, format string, args ...any) {
	if len(f.Faults) < limit.Repeats {
		f.Faults = append(f.Faults, Fault{fmt.Sprint("line ", line), fmt.Sprintf(format, args...)})
	}
}

// Note records a sentence, once.
func (f *File) Note(sentence string) {
	if !slices.Contains(f.Notes, sentence) {
		f.Notes = append(f.Notes, sentence)
	}
}

// Add takes a cue, unless it has no words or no length.
func (f *File) Add(cue Cue) error {
	const mostLines = 100
	switch {
	case len(f.Cues) >= limit.CaptionCues:
		return ErrTooMany
	case len(cue.Lines) == 0:
	case len(cue.Lines) > mostLines:
		f.Fail(cue.Place, "the cue has more than the limit of %d lines", mostLines)
	case cue.Out.Compare(cue.In) <= 0:
		f.Fail(cue.Place, "the cue ends at or before its start")
	default:
		f.Cues = append(f.Cues, cue)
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

// Flatten turns cues that overlap into a run of cues that do not, each with all the lines that show in its time.
func (f *File) Flatten() error {
	slices.SortStableFunc(f.Cues, func(a, b Cue) int { return a.In.Compare(b.In) })
	waiting := f.Cues
	f.Cues = nil
	var showing []Cue
	var now model.Exact
	for len(waiting)+len(showing) > 0 {
		if len(showing) == 0 {
			now = waiting[0].In
		}
		for len(waiting) > 0 && waiting[0].In == now {
			showing, waiting = append(showing, waiting[0]), waiting[1:]
		}
		if len(showing) > 100 {
			return fmt.Errorf("line %d: more than the limit of 100 cues show at once", showing[0].Place)
		}
		slices.SortStableFunc(showing, func(a, b Cue) int { return a.Place - b.Place })
		cue := Cue{In: now, Out: showing[0].Out, Place: showing[0].Place}
		for _, c := range showing {
			cue.Lines = append(cue.Lines, c.Lines...)
			cue.Out = slices.MinFunc([]model.Exact{cue.Out, c.Out}, model.Exact.Compare)
		}
		if len(waiting) > 0 && waiting[0].In.Compare(cue.Out) < 0 {
			cue.Out = waiting[0].In
		}
		if err := f.Add(cue); err != nil {
			return err
		}
		now = cue.Out
		showing = slices.DeleteFunc(showing, func(c Cue) bool { return c.Out == now })
	}
	return nil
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
