// Package srt reads and writes SubRip text, as people save it.
package srt

import (
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	"rpleditor/model"
)

// Is reports whether some text has a line of times with an arrow between them.
func Is(text string) bool {
	for line := range strings.Lines(text) {
		if !strings.Contains(line, ">") && !strings.Contains(line, "&gt;") && !strings.Contains(line, "→") {
			continue
		}
		if _, ok := markup.ParseTimes(strings.TrimSuffix(line, "\n")); ok {
			return true
		}
	}
	return false
}

// Resembles reports whether some text has a line that was meant as one of times, below a number or with an arrow.
func Resembles(text string) bool {
	numbered := false
	for line := range strings.Lines(text) {
		if (numbered || strings.Contains(line, "->")) && markup.MeantAsTimes(line, markup.AfterGap) {
			return true
		}
		_, numbered = markup.Number(line)
	}
	return false
}

// reader gives each line of a file one part: a number, times, words, a gap, or a fault. It counts lines from 0, and names them from 1.
type reader struct {
	*captions.File
	lines []string
}

// Read reads text with line feeds. rate is that of its frames, if it has any and the user gave one.
func Read(text string, rate model.Rate) (*captions.File, error) {
	lines, err := captions.Lines(text)
	if err != nil {
		return nil, err
	}
	r := reader{File: &captions.File{Format: "SRT"}, lines: lines}
	cues, err := r.findCues()
	if err != nil {
		return nil, err
	}
	clock, err := markup.NewClock(r.File, rate, cues)
	if err != nil {
		return nil, err
	}
	r.Cues = make([]captions.Cue, 0, len(cues))
	for _, timed := range cues {
		cue, ok := clock.Cue(timed, lines[timed.Line-1])
		if !ok {
			continue
		}
		if err := r.take(cue, timed.Rest, lines[timed.Line:timed.Last]); err != nil {
			return nil, err
		}
	}
	return r.File, nil
}

func (r *reader) blank(i int) bool { return i < 0 || strings.TrimSpace(r.lines[i]) == "" }

// above gives the last line before i that is not blank, or -1.
func (r *reader) above(i int) int {
	i--
	for i >= 0 && r.blank(i) {
		i--
	}
	return i
}

// findTimes gives the lines that were meant as times.
func (r *reader) findTimes() (found []int) {
	where := markup.AfterGap
	for i, line := range r.lines {
		_, isNumber := markup.Number(line)
		switch {
		case r.blank(i):
			where = markup.AfterGap
		case isNumber && where == markup.AfterGap:
			where = markup.AfterNumber
		case isNumber:
			where = markup.AfterGap
		case markup.MeantAsTimes(line, where):
			found = append(found, i)
			where = markup.InWords
		default:
			where = markup.InWords
		}
	}
	return found
}

// findCues gives each cue whose times can be read, and names all other lines but numbers and gaps.
func (r *reader) findCues() ([]markup.Timed, error) {
	const none = -1
	found := r.findTimes()
	if len(found) > limit.CaptionCues {
		return nil, captions.TooMany(limit.CaptionCues, "cues")
	}
	cues := make([]markup.Timed, 0, len(found))
	at, number := none, none // of the cue before
	for _, next := range append(found, len(r.lines)) {
		end, nextNumber := next, none
		if next < len(r.lines) {
			end, nextNumber = r.head(at, next, number)
		}
		last := r.above(end)
		switch {
		case at != none:
			cues = r.addCue(cues, at, last, number)
		case last != none:
			r.FailOver(captions.Range{From: 1, To: last + 1}, "the words before the first times belong to no cue")
		}
		at, number = next, nextNumber
	}
	return cues, nil
}

// head gives the line on which a cue starts, and its number or -1. Its times are on the line next.
// Those of the cue before, which had a number or -1, are on the line at, or that is -1.
func (r *reader) head(at, next, number int) (start, nextNumber int) {
	i := r.above(next)
	if i == at {
		return next, -1
	}
	n, isNumber := markup.Number(r.lines[i])
	apart, adjoins, alone := r.blank(i-1), i == next-1, at >= 0 && r.above(i) == at
	switch {
	case !isNumber && apart && adjoins && at >= 0 && (!alone || number >= 0):
		r.Fail(i+1, "%s stands where the number of a cue should", words.Quote(r.lines[i]))
		return i, number + 1
	case !isNumber, alone && number < 0 && (!apart || !adjoins): // a cue's only words may be a number
		return next, -1
	case at < 0, apart && (!alone || adjoins || n == number+1):
		return i, n
	case adjoins, number >= 0 && n == number+1 && !alone:
		r.NoteAt(i+1, "A number above a line of times starts a cue, though no empty line comes before it")
		return i, n
	}
	return next, -1
}

// addCue takes the lines from at to last, which start with times. number is the cue's own, or -1.
func (r *reader) addCue(cues []markup.Timed, at, last, number int) []markup.Timed {
	times, ok := markup.ParseTimes(r.lines[at])
	if !ok {
		place := captions.Range{From: at + 1, To: last + 1}
		r.FailOver(place, "the times %s are not like 00:01:02,500 --> 00:01:04,000", words.Quote(r.lines[at]))
		return cues
	}
	for i := at + 1; i <= last; i++ {
		if r.blank(i) || !r.blank(i-1) {
			continue
		}
		n, isNumber := markup.Number(r.lines[i])
		hasWords := r.above(i) > at
		if !isNumber || (!hasWords && n != number+1) {
			r.NoteAt(i+1, "Words after an empty line were kept with the cue above them")
			continue
		}
		place := captions.Range{From: i + 1, To: last + 1}
		if i == r.above(len(r.lines)) {
			r.FailOver(place, "the file ends with the number of a cue; it may have been cut short")
		} else {
			r.FailOver(place, "the number of a cue has no times below it")
		}
		last = r.above(i)
	}
	return append(cues, markup.Timed{Times: times, Line: at + 1, Last: last + 1})
}

func (r *reader) take(cue captions.Cue, afterTimes string, lines []string) error {
	var t markup.Text
	if rest := markup.Settings(&t.Builder, afterTimes, nil); rest != "" {
		r.NoteAt(cue.Place, "Words on the line of the times were kept")
		readLine(&t, rest)
	}
	for _, line := range lines {
		readLine(&t, strings.TrimPrefix(line, markup.Joiner))
	}
	return r.Take(cue, &t.Builder)
}
