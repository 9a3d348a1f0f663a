package controls

import (
	"cmp"

	"fyne.io/fyne/v2"

	"rpleditor/internal/view/theme"
)

const (
	// linePitch and linesPad make up the height of a row of several lines.
	linePitch, linesPad = 15, 3
	// mostCellLines keeps any row lower than its table.
	mostCellLines = 8
)

// lines gives the lines of a cell that wraps.
func (c Cell) lines(width float32) []string {
	if width < RowHeight {
		return nil
	}
	lines := cmp.Or(c.Face, theme.Body).Wrap(c.Text, width-cellGap)
	if len(lines) > mostCellLines {
		lines = append(lines[:mostCellLines-1], "…")
	}
	return lines
}

func (t *Table) heightOf(row Row) float32 {
	height := float32(RowHeight)
	if !t.Grows {
		return height
	}
	for i, place := range t.places(row) {
		if c := row.Cells[i]; c.Wrap {
			height = max(height, float32(len(c.lines(place.width))*linePitch+linesPad))
		}
	}
	return height
}

// height gives that of a row, which may lie beyond the ends.
func (t *Table) height(i int) float32 {
	if !t.Grows || i < 0 || i >= t.Count {
		return RowHeight
	}
	return t.heightOf(t.Row(i))
}

// fitting counts the rows that there is room for, from one row down, or with way -1 up.
func (t *Table) fitting(from, way int) (n int) {
	for room := t.Size().Height - t.top() - t.height(from); room >= 0; room -= t.height(from + n*way) {
		n++
	}
	return max(1, n)
}

func (t *Table) visible() int { return t.fitting(t.First, 1) }

// firstToShow gives the First that has a row at the bottom of the view.
func (t *Table) firstToShow(last int) int { return last - t.fitting(last, -1) + 1 }

func (t *Table) rowTop(i int) float32 {
	if !t.Grows {
		return t.top() + float32(i-t.First)*RowHeight
	}
	y := t.top()
	for above := t.First; above < i; above++ {
		y += t.height(above)
	}
	return y
}

func (t *Table) rowAt(y float32) int {
	y -= t.top()
	for i, end := t.First, min(t.Count, t.First+t.visible()); y >= 0 && i < end; i++ {
		y -= t.height(i)
		if y < 0 {
			return i
		}
	}
	return -1
}

// Sized gives a table in a dialog a width, and the height that its rows then need, up to a limit.
func (t *Table) Sized(width, mostHeight float32) fyne.CanvasObject {
	t.Resize(fyne.NewSize(width, mostHeight))
	return AtLeast(t, width, min(mostHeight, t.rowTop(min(t.Count, t.First+t.visible()+1))))
}
