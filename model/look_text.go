package model

import (
	"cmp"
	"slices"
)

// lookFont is the Ref of the font of a Look.
const lookFont = "look.ttf"

// takeFont has a text load the lender's font under each ID that it uses.
func (s *Source) takeFont(lender *Source) {
	blob, font := lender.font()
	if font == nil {
		return
	}
	fonts := slices.Clone(s.Text.Fonts)
	if len(fonts) == 0 {
		fonts = []Font{{ID: OwnFontID}}
	}
	for i := range fonts {
		fonts[i].Ref = lookFont
	}
	s.Text.Fonts, s.Ancillary[lookFont], s.Attachments[lookFont] = fonts, blob, font
}

// apply gives the look to a text that is being made. plays is the part of it that its resource plays, at the rate.
func (l Look) apply(t *Text, rate Rate, plays Span) {
	if fade, named := l.Fade.Get(); named {
		from, to := t.Timebase.Convert(plays.From, rate), t.Timebase.Convert(plays.To, rate)
		for i := range t.Cues {
			t.Cues[i].fade(t.Timebase.Convert(fade, rate), from, to)
		}
	}
	if !l.MovesOrRestyles() {
		return
	}
	l.restyle(t.Cues)
	if l.Size == 0 && !l.Bottom.IsValid() {
		return
	}
	var together []*Row
	for first := 0; first < len(t.Cues); {
		end, next := t.Cues[first].Out, first+1
		for ; next < len(t.Cues) && t.Cues[next].In < end; next++ {
			end = max(end, t.Cues[next].Out)
		}
		together = appendLines(together[:0], t.Cues[first:next])
		l.place(together)
		first = next
	}
}

// fade gives a cue that shows something its fades, but not at an end where it goes on in another reel.
func (cue *Cue) fade(length, from, to Units) {
	if cue.Blank() || cue.Out <= cue.In {
		return
	}
	part := cmp.Or(cue.Change, &CueChange{})
	up := part.before == Exact{} && (cue.In > from || cue.FadeUp != 0 || part.Timed)
	down := part.after == Exact{} && (cue.Out < to || cue.FadeDown != 0 || part.Timed)
	most := cue.Out - cue.In
	if up && down {
		most /= 2
	}
	cue.FadeUp, cue.FadeDown = 0, 0
	if up {
		cue.FadeUp = min(length, most)
	}
	if down {
		cue.FadeDown = min(length, most)
	}
}

// restyle gives each cue rows of its own, in the look's size, colour and effect.
func (l Look) restyle(cues []Cue) {
	rowCount, runCount := 0, 0
	for i := range cues {
		rowCount += len(cues[i].Rows)
		for j := range cues[i].Rows {
			runCount += len(cues[i].Rows[j].Runs)
		}
	}
	rows, runs, styles := make([]Row, 0, rowCount), make([]Run, 0, runCount), map[*Style]*Style{}
	for i := range cues {
		cue := &cues[i]
		rows = append(rows, cue.Rows...)
		cue.withoutLook, cue.Rows = cue.Rows, slices.Clip(rows[len(rows)-len(cue.Rows):])
		for j := range cue.Rows {
			row := &cue.Rows[j]
			runs = append(runs, row.Runs...)
			row.Runs = slices.Clip(runs[len(runs)-len(row.Runs):])
			for k, run := range row.Runs {
				if styles[run.Style] == nil {
					styles[run.Style] = l.style(*run.Style)
				}
				row.Runs[k].Style = styles[run.Style]
			}
		}
	}
}

func (l Look) style(s Style) *Style {
	if l.Size != 0 {
		s.Size = min(largestSize, max(1, (s.Size*l.Size+l.UsualSize/2)/max(1, l.UsualSize)))
	}
	if l.Colour != 0 && s.Colour == l.UsualColour {
		s.Colour = l.Colour
	}
	s.Effect = l.Effect.Or(s.Effect)
	return &s
}

// appendLines adds the rows of some cues that are words across the screen.
func appendLines(lines []*Row, cues []Cue) []*Row {
	for i := range cues {
		for j := range cues[i].Rows {
			if row := &cues[i].Rows[j]; len(row.Runs) > 0 && row.Direction < TopToBottom && !row.Stray && !cues[i].Blank() {
				lines = append(lines, row)
			}
		}
	}
	return lines
}

// Heights, in the units of Row.Top.
const (
	screenHeight = 100_000
	// lowerThird is where the lines start that stand at the foot of the picture. Those above it have a place of their own.
	lowerThird = 66_000
	// furthestNeighbour is how far apart two lines of one block can be.
	furthestNeighbour = 15_000
)

// LineStep gives the distance from one line of a size to the next, in the units of Row.Top: 1.23 of the size.
func LineStep(size int) int32 { return int32(155*size) / 100 * 100 }

// place moves the lines that are on the screen together. The block at the foot grows upwards, and pushes any that it meets.
// One with a place of its own grows downwards.
func (l Look) place(lines []*Row) {
	slices.SortStableFunc(lines, func(a, b *Row) int { return cmp.Compare(b.Top(), a.Top()) })
	ceiling := int32(2 * screenHeight) // the lowest place that is free
	for first := true; len(lines) > 0; first = false {
		n := 1
		for n < len(lines) && lines[n-1].Top()-lines[n].Top() < furthestNeighbour {
			n++
		}
		block := lines[:n]
		lines = lines[n:]
		switch lowest := block[0].Top(); {
		case lowest < lowerThird && lowest <= ceiling:
			slices.Reverse(block)
			l.space(block, block[0].Top(), 1)
			slices.Reverse(block)
		case first && l.Bottom.IsValid():
			for _, row := range block {
				row.VAlign, row.VPos = AlignEnd, screenHeight-row.Top()
			}
			l.space(block, screenHeight-int32(l.Bottom.Or(0)), -1)
		default:
			l.space(block, min(lowest, ceiling), -1)
		}
		ceiling = block[n-1].Top() - LineStep(block[n-1].size())
	}
}

// space puts the first of some lines at a height, and the others after it, down the screen or up.
func (l Look) space(lines []*Row, top, down int32) {
	was := lines[0].Top()
	for i, row := range lines {
		gap := (row.Top() - was) * down
		was = row.Top()
		if gap > 0 && l.Size != 0 && l.Size != l.UsualSize {
			gap = LineStep(max(row.size(), lines[i-1].size()))
		}
		top += gap * down
		if row.VAlign == AlignEnd {
			row.VPos -= top - was
		} else {
			row.VPos += top - was
		}
	}
}

// size gives the largest size of the row's words.
func (r *Row) size() (size int) {
	for _, run := range r.Runs {
		size = max(size, run.Size)
	}
	return size
}
