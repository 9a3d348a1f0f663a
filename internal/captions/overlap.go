package captions

import (
	"cmp"
	"fmt"
	"slices"

	"rpleditor/internal/base/limit"
	"rpleditor/model"
)

// Sort puts the cues in order of their starts. Those that start together keep the file's order.
func (f *File) Sort() {
	byStart := func(a, b Cue) int { return a.In.Compare(b.In) }
	if !slices.IsSortedFunc(f.Cues, byStart) {
		slices.SortStableFunc(f.Cues, byStart)
	}
}

// fromTheTop orders cues that show together as they stand on the picture, and else as they stand in the file.
func fromTheTop(a, b Cue) int {
	switch {
	case a.Top() == b.Top():
		return cmp.Or(cmp.Compare(a.Down, b.Down), a.order-b.order)
	case a.Top():
		return -1
	}
	return 1
}

// SameTimes is the note for cues that were joined.
const SameTimes = "A cue with the same times as another became lines of that one"

// JoinSameTimes makes one cue of those that start and end together, which would else be drawn over each other. The cues are sorted.
func (f *File) JoinSameTimes() {
	joined := f.Cues[:0]
	for rest := f.Cues; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].In == rest[0].In {
			n++
		}
		together := rest[:n]
		rest = rest[n:]
		if n > 1 {
			slices.SortStableFunc(together, func(a, b Cue) int { return cmp.Or(a.Out.Compare(b.Out), fromTheTop(a, b)) })
		}
		for i, cue := range together {
			last := len(joined) - 1
			if i == 0 || joined[last].Out != cue.Out || len(joined[last].Lines)+len(cue.Lines) > limit.CueLines {
				joined = append(joined, cue)
				continue
			}
			joined[last].Lines = slices.Concat(joined[last].Lines, cue.Lines)
			f.NoteAt(cue.Place, SameTimes)
		}
	}
	f.Cues = joined
}

// Flatten turns cues that overlap into a run of cues that do not, each with all the lines that show in its time.
func (f *File) Flatten() error {
	f.Sort()
	waiting := f.Cues
	f.Cues, f.size = nil, size{}
	var showing []Cue
	var now model.Exact
	for len(waiting)+len(showing) > 0 {
		if len(showing) == 0 {
			now = waiting[0].In
		}
		for len(waiting) > 0 && waiting[0].In == now {
			showing = append(showing, waiting[0])
			waiting = waiting[1:]
		}
		if len(showing) > limit.CueLines {
			unit := cmp.Or(f.Unit, InLines)
			return fmt.Errorf("%s %d: more than the limit of %d cues show at once", unit, showing[0].Place, limit.CueLines)
		}
		slices.SortFunc(showing, fromTheTop)
		cue := Cue{In: now, Out: showing[0].Out, Place: showing[0].Place}
		for _, c := range showing {
			cue.Lines = append(cue.Lines, c.Lines...)
			if c.Out.Compare(cue.Out) < 0 {
				cue.Out = c.Out
			}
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

// ByPlace gives two cues for each that has lines both at the top and at the bottom, for formats in which a cue has one place.
func ByPlace(cues []Cue) []Cue {
	parted := make([]Cue, 0, len(cues))
	for _, cue := range cues {
		for _, top := range []bool{true, false} {
			part := cue
			part.Lines = slices.DeleteFunc(slices.Clone(cue.Lines), func(l Line) bool { return l.Top != top })
			if len(part.Lines) > 0 {
				parted = append(parted, part)
			}
		}
	}
	return parted
}
