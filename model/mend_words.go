package model

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// letter is a character of a cue, or the line feed between two of its rows.
type letter struct {
	r      rune
	style  *Style
	inline *Inline
	italic bool
}

func lettersOf(rows []Row) (letters []letter) {
	for _, row := range rows {
		if len(row.Runs) > 0 && letters != nil {
			letters = append(letters, letter{r: '\n'})
		}
		for _, run := range row.Runs {
			for _, r := range run.Text {
				letters = append(letters, letter{r, run.Style, run.Inline, run.Italic})
			}
		}
	}
	return letters
}

func textOf(letters []letter) string {
	var text strings.Builder
	for _, l := range letters {
		text.WriteRune(l.r)
	}
	return text.String()
}

func plainLetters(text string) (letters []letter) {
	for _, r := range text {
		letters = append(letters, letter{r: r})
	}
	return letters
}

// Markup gives the cue's lines as they are typed: joined by line feeds, with italics between <i> and </i>.
func (c *Cue) Markup() string {
	var text strings.Builder
	italic := false
	for _, l := range append(lettersOf(c.Rows), letter{}) {
		if l.italic != italic {
			text.WriteString(map[bool]string{true: "<i>", false: "</i>"}[l.italic])
			italic = l.italic
		}
		if l.r != 0 {
			text.WriteRune(l.r)
		}
	}
	return text.String()
}

func markedLetters(markup string) (letters []letter) {
	italic, skip := false, 0
	for i, r := range markup {
		switch {
		case i < skip, r == '\r':
		case strings.HasPrefix(markup[i:], "<i>"):
			italic, skip = true, i+len("<i>")
		case strings.HasPrefix(markup[i:], "</i>"):
			italic, skip = false, i+len("</i>")
		case fitsXML(string(r)):
			letters = append(letters, letter{r: r, italic: italic})
		}
	}
	return letters
}

// matches gives, for each new letter, the old one that it is, or -1: their longest common subsequence.
func matches(old, now []letter) []int {
	const most = 1 << 22 // pairs; no cue comes near
	found := slices.Repeat([]int{-1}, len(now))
	if len(old)*len(now) > most {
		return found
	}
	same := func(i, j int) bool { return old[i].r == now[j].r }
	width := len(now) + 1
	longest := make([]int32, (len(old)+1)*width)
	for i := range slices.Backward(old) {
		for j := range slices.Backward(now) {
			longest[i*width+j] = max(longest[(i+1)*width+j], longest[i*width+j+1])
			if same(i, j) {
				longest[i*width+j] = longest[(i+1)*width+j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(old) && j < len(now); {
		switch {
		case same(i, j):
			found[j] = i
			i, j = i+1, j+1
		case longest[(i+1)*width+j] >= longest[i*width+j+1]:
			i++
		default:
			j++
		}
	}
	return found
}

// PlainStyle is the style of words that have been given none.
var PlainStyle = Style{Font: OwnFontID, Size: 42, Colour: 0xFFFFFFFF, Effect: Border, EffectColour: 0xFF000000}

// reworded gives rows with other letters. marked says that those carry their own italics.
func reworded(rows []Row, now []letter, marked bool) []Row {
	old := lettersOf(rows)
	style, leaning := &PlainStyle, map[*Style]*Style{}
	if len(old) > 0 {
		style = old[0].style
	}
	found := matches(old, now)
	for j, i := range found {
		l := &now[j]
		switch {
		case i >= 0 && old[i].style != nil:
			style, l.inline = old[i].style, old[i].inline
		case j > 0 && j+1 < len(now) && found[j+1] >= 0 && old[found[j+1]].inline == now[j-1].inline:
			l.inline = now[j-1].inline
		case (j == 0 || unicode.IsSpace(now[j-1].r)) && slices.Max(found[:j+1])+1 < len(old): // a new word takes the style of the one it replaces
			style = cmp.Or(old[slices.Max(found[:j+1])+1].style, style)
		}
		l.style = style
		if marked && l.italic != style.Italic {
			if leaning[style] == nil {
				leaning[style] = new(*style)
				leaning[style].Italic, leaning[style].LeansLeft = l.italic, false
			}
			l.style = leaning[style]
		}
	}
	return rowsOf(rows, now)
}

// rowsOf sets letters in the places of some rows. Images stay.
func rowsOf(places []Row, letters []letter) []Row {
	var lines [][]Run
	for len(letters) > 0 {
		end := slices.IndexFunc(letters, func(l letter) bool { return l.r == '\n' })
		if end < 0 {
			end = len(letters)
		}
		var row Row
		for _, l := range letters[:end] {
			if n := len(row.Runs) - 1; n >= 0 && *row.Runs[n].Style == *l.style && row.Runs[n].Inline == l.inline {
				row.Runs[n].Text += string(l.r)
			} else {
				row.Runs = append(row.Runs, Run{string(l.r), l.style, l.inline})
			}
		}
		if runs := TrimRuns(row.Runs); len(runs) > 0 {
			lines = append(lines, runs)
		}
		letters = letters[min(end+1, len(letters)):]
	}
	images := slices.DeleteFunc(slices.Clone(places), func(r Row) bool { return r.Image == "" })
	rows := append(Stack(slices.DeleteFunc(slices.Clone(places), func(r Row) bool { return len(r.Runs) == 0 }), lines), images...)
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.Top(), b.Top()) })
	for i := range rows {
		rows[i].Number = i + 1
	}
	return rows
}

// TrimRuns takes the spaces off both ends of a line, in place.
func TrimRuns(runs []Run) []Run {
	for len(runs) > 0 {
		first, last := &runs[0], &runs[len(runs)-1]
		first.Text = strings.TrimLeft(first.Text, " \t")
		last.Text = strings.TrimRight(last.Text, " \t")
		switch {
		case first.Text == "":
			runs = runs[1:]
		case last.Text == "":
			runs = runs[:len(runs)-1]
		default:
			return runs
		}
	}
	return runs
}

// Stack sets lines in the places of some rows, if there are as many. Otherwise they
// stack from the row that is nearest to its edge, or from the foot of the picture.
func Stack(places []Row, lines [][]Run) []Row {
	const foot = 8_000
	rows := make([]Row, len(lines))
	anchor, step := Row{VAlign: AlignEnd, VPos: foot}, LineStep(PlainStyle.Size)
	if n := len(places); n > 0 {
		anchor = places[n-1]
		if places[0].Top() < 50_000 && places[0].Direction < TopToBottom {
			anchor = places[0]
		}
		if n > 1 && places[1].Top() > places[0].Top() && places[1].Top()-places[0].Top() < 12_000 {
			step = places[1].Top() - places[0].Top()
		} else if len(anchor.Runs) > 0 {
			step = LineStep(anchor.Runs[0].Size)
		}
	}
	for i, runs := range lines {
		row, down := anchor, int32(i)*step
		if anchor.Top() >= 50_000 {
			down -= int32(len(lines)-1) * step
		}
		switch {
		case len(places) == len(lines):
			row = places[i]
		case anchor.Direction >= TopToBottom: // columns follow each other to the left
			row.HPos += map[bool]int32{true: 1, false: -1}[anchor.HAlign == AlignEnd] * int32(i) * step / 2
		case anchor.VAlign == AlignEnd:
			row.VPos -= down
		default:
			row.VPos += down
		}
		row.Runs, row.Number, row.Broken, row.Stray = runs, i+1, false, false
		rows[i] = row
	}
	return rows
}

// splitRows parts a cue's words near the share part/whole of them. Both halves have all of a single word.
func splitRows(rows []Row, part, whole int64) (before, after []Row) {
	letters := lettersOf(rows)
	want, best := int(int64(len(letters))*part/whole), -1
	for _, parts := range []func(rune) bool{func(r rune) bool { return r == '\n' }, unicode.IsSpace, unicode.IsPunct} {
		for i, l := range letters[:max(0, len(letters)-1)] {
			if parts(l.r) && (best < 0 || max(i-want, want-i) < max(best-want, want-best)) {
				best = i
			}
		}
		if best >= 0 {
			return rowsOf(rows, letters[:best+1]), rowsOf(rows, letters[best+1:])
		}
	}
	return rows, rows
}

func joinRows(a, b []Row) []Row {
	if sameRows(a, b) {
		return a
	}
	return rowsOf(a, slices.Concat(lettersOf(a), []letter{{r: '\n'}}, lettersOf(b)))
}

func sameRows(a, b []Row) bool {
	sameRun := func(x, y Run) bool {
		return x.Text == y.Text && *x.Style == *y.Style &&
			(x.Inline == y.Inline || (x.Inline != nil && y.Inline != nil && *x.Inline == *y.Inline))
	}
	return slices.EqualFunc(a, b, func(x, y Row) bool {
		return x.Image == y.Image && x.VAlign == y.VAlign && x.HAlign == y.HAlign && x.VPos == y.VPos && x.HPos == y.HPos &&
			x.Broken == y.Broken && x.Stray == y.Stray && slices.EqualFunc(x.Runs, y.Runs, sameRun)
	})
}
