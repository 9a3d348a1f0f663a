package captions

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
)

// Unit is what the places of a file are counted in.
type Unit string

// A text file has lines, and a binary one blocks.
const (
	InLines  Unit = "line"
	InBlocks Unit = "block"
)

// Range is some lines or blocks, with both of its ends.
type Range struct{ From, To int }

// Remark is one thing to say of a file, however often it holds.
type Remark struct {
	Text    string // of the first time
	LeftOut bool   // what stands at its places did not come in
	Count   int
	Places  []Range // none where it is of the whole file
	unit    Unit
	kind    string // the format of Text, which its repeats share
}

// String gives a fault on one line, with its places.
func (r Remark) String() string {
	const mostListed = 60
	first := r.Places[0]
	text := fmt.Sprintf("%s %d: %s", r.unit, first.From, r.Text)
	if r.LeftOut {
		text += "; left out"
	}
	if r.LeftOut && first.To > first.From {
		text += fmt.Sprintf(" as far as %s %d", r.unit, first.To)
	}
	if r.Count == 1 {
		return text
	}
	text += " (" + words.Count(r.Count, "time") + " in all"
	var others []string
	for _, place := range r.Places[1:min(len(r.Places), mostListed)] {
		name := strconv.Itoa(place.From)
		if place.To > place.From {
			name += "-" + strconv.Itoa(place.To)
		}
		others = append(others, name)
	}
	if len(r.Places) > mostListed {
		others = append(others, "and later")
	}
	if others != nil {
		text += fmt.Sprintf(", also at %s %s", r.unit, strings.Join(others, ", "))
	}
	return text + ")"
}

// Sentence gives a note, with its count and its first place.
func (r Remark) Sentence() string {
	switch {
	case r.Places == nil:
		return r.Text + "."
	case r.Count == 1:
		return fmt.Sprintf("%s (%s %d).", r.Text, r.unit, r.Places[0].From)
	}
	return fmt.Sprintf("%s (%s, first at %s %d).", r.Text, words.Count(r.Count, "time"), r.unit, r.Places[0].From)
}

// Remarks holds one remark of each kind.
type Remarks []Remark

// add counts one more of a kind. The place is zero for the whole file.
func (all *Remarks) add(unit Unit, place Range, format string, args []any) *Remark {
	i := slices.IndexFunc(*all, func(r Remark) bool { return r.kind == format })
	if i < 0 {
		i = len(*all)
		*all = append(*all, Remark{Text: fmt.Sprintf(format, args...), unit: cmp.Or(unit, InLines), kind: format})
	}
	r := &(*all)[i]
	r.Count++
	repeated := len(r.Places) > 0 && r.Places[len(r.Places)-1] == place
	if place.From > 0 && !repeated && len(r.Places) < limit.Repeats {
		r.Places = append(r.Places, place)
	}
	return r
}

// Names reports whether some remark is of a line or block.
func (all Remarks) Names(place int) bool {
	return slices.ContainsFunc(all, func(r Remark) bool {
		return slices.ContainsFunc(r.Places, func(p Range) bool { return p.From <= place && place <= p.To })
	})
}

// Fail records that what stands at a place was left out. Faults with one format count as repeats of the first.
func (f *File) Fail(place int, format string, args ...any) {
	f.FailOver(Range{From: place, To: place}, format, args...)
}

// FailOver is Fail for several lines or blocks.
func (f *File) FailOver(place Range, format string, args ...any) {
	place.From = max(place.From, 1)
	f.Faults.add(f.Unit, place, format, args).LeftOut = true
}

// Warn records a fault at a place whose cue comes in all the same.
func (f *File) Warn(place int, format string, args ...any) {
	place = max(place, 1)
	f.Faults.add(f.Unit, Range{From: place, To: place}, format, args)
}

// Note records what was assumed of the whole file, as a sentence without its full stop.
func (f *File) Note(format string, args ...any) { f.NoteAt(0, format, args...) }

// NoteAt is Note for one place.
func (f *File) NoteAt(place int, format string, args ...any) {
	f.Notes.add(f.Unit, Range{From: place, To: place}, format, args)
}

// Loss is a kind of style, position or detail that a cue cannot keep.
type Loss string

// The kinds.
const (
	Fonts       Loss = "fonts and their sizes"
	Colours     Loss = "colours"
	DarkColours Loss = "colours that would not be legible on the picture, or are not known"
	Backgrounds Loss = "backgrounds and boxes"
	Outlines    Loss = "outlines and shadows"
	Decorations Loss = "lines through or over words, and marks of emphasis"
	Effects     Loss = "effects and animation"
	Spacing     Loss = "spacing and wrapping"
	Across      Loss = "places to the left or right, since each cue is centred"
	Heights     Loss = "exact places, since each cue goes to the top or the bottom"
	Vertical    Loss = "vertical writing"
	Classes     Loss = "classes without a style"
	Speakers    Loss = "the names of speakers, which are not shown"
	WordTimes   Loss = "the times of single words"
	Comments    Loss = "comments"
	Drawings    Loss = "drawings"
	Controls    Loss = "control characters"
	OtherStyles Loss = "other styles"
)

// Drop records a loss at a place.
func (f *File) Drop(place int, loss Loss) { f.NoteAt(place, dropped(loss)) }

func dropped(loss Loss) string { return "Dropped: " + string(loss) }
