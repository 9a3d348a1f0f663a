package markup

import (
	"errors"
	"fmt"
	"strconv"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// ErrNeedsRate is given for a file whose times count frames, where no rate was given.
var ErrNeedsRate = errors.New(
	"its times count frames, and it does not say how many make a second; give the rate that it was timed to (--rate)",
)

// Timed is a cue whose times are yet to be given a meaning. Its places are lines, from 1.
type Timed struct {
	Times
	Line, Last int
}

// Clock gives the times of one file their meaning.
type Clock struct {
	file *captions.File
	rate model.Rate
	fine bool // the file's fractions have four digits
}

// NewClock looks at all the times of a file. rate is that of its frames, if the user gave one.
func NewClock(f *captions.File, rate model.Rate, cues []Timed) (Clock, error) {
	c := Clock{file: f, rate: rate}
	inFrames, fine, first, drops := 0, 0, 0, false
	for _, cue := range cues {
		for _, s := range [...]Stamp{cue.In, cue.Out} {
			if s.InFrames() && inFrames == 0 {
				first = cue.Line
			}
			if s.InFrames() {
				inFrames++
				drops = drops || s.point == ';'
			} else if len(s.last) == 4 && s.last != "1000" {
				fine++
			}
		}
	}
	c.fine = fine > len(cues)/2
	switch {
	case inFrames <= len(cues): // the few that there are do not make it a file of timecodes
		return c, nil
	case rate.Num == 0:
		return c, fmt.Errorf("line %d: %w", first, ErrNeedsRate)
	}
	f.Rate, f.Counting = rate, captions.ByFrames
	if drops && rate.Den == 1001 && rate.Nominal()%30 == 0 {
		f.Counting = captions.DropNTSC
	}
	return c, nil
}

// Cue gives a cue without its words, or names it. line is its line of times.
func (c Clock) Cue(t Timed, line string) (cue captions.Cue, ok bool) {
	in, okIn := c.seconds(t.In)
	out, okOut := c.seconds(t.Out)
	place := captions.Range{From: t.Line, To: t.Last}
	switch {
	case (!okIn || !okOut) && c.rate.Num == 0:
		c.file.FailOver(place, "the times %s count frames, at a rate that was not given (--rate)", words.Quote(line))
	case !okIn || !okOut:
		c.file.FailOver(place, "the times %s have more frames than a second at %s", words.Quote(line), c.rate.FPS())
	case t.In.InFrames() || t.Out.InFrames():
		c.file.NoteAt(t.Line, "Times with frames were read at %s", c.rate.FPS())
	case t.Loose:
		c.file.NoteAt(t.Line, "Times that are not in the format's form were read, such as %s as %s --> %s",
			words.Quote(line), captions.FormatClock(in, "."), captions.FormatClock(out, "."))
	}
	return captions.Cue{In: in, Out: out, Place: t.Line, Last: t.Last}, okIn && okOut
}

func (c Clock) seconds(s Stamp) (model.Exact, bool) {
	if !s.InFrames() {
		return s.exact(c.fine), true
	}
	frames, _ := strconv.ParseInt(s.last, 10, 64) // one or two digits
	// A whole second's frames are what rounding gives.
	if c.rate.Num == 0 || model.Units(frames) > c.rate.Nominal() {
		return model.Exact{}, false
	}
	return c.file.Timecode(s.hours, s.minutes, s.seconds, model.Units(frames).Exact(), c.rate), true
}
