package controls

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"

	"rpleditor/internal/view/theme"
)

// Cell is one column of a row. One without a width takes the room that is left.
// Hovering over a cell shows it whole if it is cut short.
type Cell struct {
	Text string
	// Tails are the forms, from the fullest to the briefest, of a quiet text that follows Text, and for which that is cut.
	Tails []string
	// Whole stands for Text on hovering, and Tip is said after it. With either, hovering always shows something.
	Whole, Tip string
	Width      float32
	Face       *theme.Face                        // Body if nil
	Ink        Ink                                // plain if nil
	Icon       func(*theme.Palette) fyne.Resource // in place of text
	// Mark tints the cell, and puts a bar at its start. It may be nil.
	Mark     Ink
	Sorted   Order // of the column that it heads
	Trailing bool  // set to the right, as figures are
	KeepEnd  bool  // cut at its start, as a URL is
	Wrap     bool  // set in as many lines as it needs, in a table that Grows
}

// Order is the way in which a column is sorted.
type Order uint8

// The orders.
const (
	Unsorted Order = iota
	Ascending
	Descending
)

// cellGap is kept clear after a cell's text, and figureGap after one that is set to the right.
const cellGap, figureGap = 4, 14

// markLead is how far before its text the mark of a cell starts.
const markLead = 6

// fitted gives as much of the text, and of a tail, as a width has room for.
func (c Cell) fitted(width float32) (text, tail string) {
	face := cmp.Or(c.Face, theme.Body)
	if c.Mark != nil && !c.Trailing {
		width -= markLead
	}
	switch {
	case c.Tails != nil:
		return face.FitWithTail(c.Text, c.Tails, width-cellGap)
	case c.KeepEnd:
		return face.FitEnd(c.Text, width-cellGap), ""
	case c.Trailing:
		return face.Fit(c.Text, width-figureGap), ""
	}
	return face.Fit(c.Text, width-cellGap), ""
}

// tip gives what hovering shows of a cell of a width.
func (c Cell) tip(width float32) string {
	whole := c.Whole
	text, _ := c.fitted(width)
	cut := text != c.Text
	if c.Wrap {
		cut = len(c.lines(width)) == mostCellLines
	}
	if whole == "" && cut {
		whole = c.Text
	}
	return strings.TrimSpace(whole + "\n" + c.Tip)
}

// cellPlace is where a cell lies across its table.
type cellPlace struct{ left, width float32 }

// places lays out the cells of a row. Those beyond its end have no width.
func (t *Table) places(row Row) []cellPlace {
	x, right := 10+float32(row.Indent)*IndentStep, t.Size().Width-BarWidth
	if t.OnFold != nil {
		x += IndentStep
	}
	if row.Button != "" {
		right = t.ButtonLeft(row)
	}
	spare := right - x
	for _, c := range row.Cells {
		spare -= c.Width
	}
	places := make([]cellPlace, len(row.Cells))
	for i, c := range row.Cells {
		width := cmp.Or(c.Width, max(spare, 0))
		places[i] = cellPlace{left: x, width: max(0, min(width, right-x))}
		x += width
	}
	return places
}

// columnAt gives the nearest column, or -1 for a row without cells.
func (t *Table) columnAt(row Row, x float32) int {
	for i, place := range t.places(row) {
		if x < place.left+place.width-cellGap {
			return i
		}
	}
	return len(row.Cells) - 1
}

// tipAt gives what hovering shows at a point of the table.
func (t *Table) tipAt(p fyne.Position) string {
	var row Row
	switch i := t.rowAt(p.Y); {
	case i >= 0:
		row = t.Row(i)
	case p.Y < t.top():
		row = t.Head()
	case t.Count == 0 && p.Y < t.top()+2*RowHeight:
		return Cell{Text: t.Empty}.tip(t.Size().Width - 20)
	}
	column := t.columnAt(row, p.X)
	if column < 0 || (row.Button != "" && p.X >= t.ButtonLeft(row)) {
		return ""
	}
	return row.Cells[column].tip(t.places(row)[column].width)
}
