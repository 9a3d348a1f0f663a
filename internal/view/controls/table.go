package controls

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

// The measures of a Table.
const (
	RowHeight  = 23
	IndentStep = 14
	BarWidth   = 12
)

// Cell is one column of a row. One without a width takes the room that is left.
type Cell struct {
	Text  string
	Width float32
	Face  *theme.Face                        // Body if nil
	Ink   Ink                                // plain if nil
	Icon  func(*theme.Palette) fyne.Resource // in place of text
}

// Fold says whether a row has rows below it, and shows them.
type Fold uint8

// The states of a row.
const (
	Leaf Fold = iota
	Folded
	Unfolded
)

// Row is what a Table shows on one line.
type Row struct {
	Indent   int
	Fold     Fold
	Cells    []Cell
	Button   string // at the right end
	Selected bool
}

// Table is the list behind the tree, the findings, the cues and the choosers. It
// draws only the rows in view, and asks its owner for each, so a million cost nothing.
type Table struct {
	widget.BaseWidget
	Count int
	Row   func(i int) Row
	Empty string // shown where there is no row

	// Each of these may be nil.
	OnPress  func(i int, held fyne.KeyModifier) // by a click, or by the arrow keys
	OnClick  func(i int)                        // by a click or Space, in place of a press
	OnFold   func(i int)
	OnButton func(i int)
	OnMenu   func(at fyne.Position)
	OnDrop   func(from, before int)
	// OnHeader is told the column of a click on row 0.
	OnHeader func(column int)
	OnDelete func(i int)
	OnResize func()
	OnPoint  func(i int) // by the pointer or the cursor

	kit               *Kit
	First, Cursor     int
	hover, from, drop int
	wheel             float32
	focused, onBar    bool
}

// NewTable makes an empty list that asks row for each line.
func (k *Kit) NewTable(row func(int) Row) *Table {
	t := &Table{kit: k, Row: row, Cursor: -1, hover: -1, from: -1, drop: -1}
	t.ExtendBaseWidget(t)
	return t
}

func (t *Table) visible() int { return max(1, int(t.Size().Height/RowHeight)) }

// SetCount says how many rows there are, and draws them afresh.
func (t *Table) SetCount(count int) {
	t.Count, t.Cursor = count, min(t.Cursor, count-1)
	t.Refresh()
}

// MoveTo puts the cursor on a row, and scrolls it into view.
func (t *Table) MoveTo(i int) {
	t.Cursor, t.First = i, min(max(t.First, i-t.visible()+1), max(i, 0))
	t.point(i)
}

func (t *Table) point(i int) {
	if t.OnPoint != nil && i >= 0 {
		t.OnPoint(i)
	}
	t.Refresh()
}

func (t *Table) rowAt(y float32) int {
	if i := t.First + int(y/RowHeight); y >= 0 && i < min(t.Count, t.First+t.visible()) {
		return i
	}
	return -1
}

// ButtonLeft gives where a row's button starts.
func (t *Table) ButtonLeft(row Row) float32 {
	return t.Size().Width - BarWidth - theme.Small.Width(row.Button) - 16
}

// MouseDown is called by Fyne.
func (t *Table) MouseDown(ev *desktop.MouseEvent) {
	t.kit.Window.Canvas().Focus(t)
	i, x := t.rowAt(ev.Position.Y), ev.Position.X
	t.from, t.onBar = -1, x > t.Size().Width-BarWidth && t.Count > t.visible()
	if t.onBar {
		t.Dragged(&fyne.DragEvent{PointEvent: ev.PointEvent})
	}
	if i < 0 || t.onBar {
		return
	}
	t.MoveTo(i)
	switch row := t.Row(i); {
	case ev.Button != desktop.MouseButtonPrimary:
		if !row.Selected {
			t.press(i, 0)
		}
	case i == 0 && t.OnHeader != nil:
		t.OnHeader(t.columnAt(row, x))
	case row.Fold != Leaf && (t.OnDrop == nil || x < float32(row.Indent+1)*IndentStep+10) && (row.Button == "" || x < t.ButtonLeft(row)):
		t.OnFold(i)
	case row.Button != "" && x >= t.ButtonLeft(row):
		t.OnButton(i)
	case t.OnClick != nil:
		t.OnClick(i)
	default:
		t.from = i
		t.press(i, ev.Modifier)
	}
}

func (t *Table) press(i int, held fyne.KeyModifier) {
	if t.OnPress != nil {
		t.OnPress(i, held)
	}
}

// MouseUp is called by Fyne.
func (t *Table) MouseUp(*desktop.MouseEvent) {}

// TappedSecondary is called by Fyne.
func (t *Table) TappedSecondary(ev *fyne.PointEvent) {
	if t.OnMenu != nil {
		t.OnMenu(ev.AbsolutePosition)
	}
}

// Dragged is called by Fyne.
func (t *Table) Dragged(ev *fyne.DragEvent) {
	switch y := ev.Position.Y; {
	case t.onBar:
		t.First = int(float64(y/t.Size().Height)*float64(t.Count)) - t.visible()/2
	case t.from >= 0 && t.OnDrop != nil:
		t.drop = min(max(t.First+int(y/RowHeight+0.5), 0), t.Count)
		t.First = min(max(t.First, t.drop-t.visible()), t.drop)
	}
	t.Refresh()
}

// DragEnd is called by Fyne.
func (t *Table) DragEnd() {
	from, drop := t.from, t.drop
	t.from, t.drop = -1, -1
	t.Refresh()
	if from >= 0 && drop >= 0 && from < t.Count {
		t.OnDrop(from, drop)
	}
}

// Scrolled is called by Fyne.
func (t *Table) Scrolled(ev *fyne.ScrollEvent) {
	t.wheel -= ev.Scrolled.DY * 2 / RowHeight
	t.First += int(t.wheel)
	t.wheel -= float32(int(t.wheel))
	t.Refresh()
}

// MouseIn is called by Fyne.
func (t *Table) MouseIn(ev *desktop.MouseEvent) { t.MouseMoved(ev) }

// MouseOut is called by Fyne.
func (t *Table) MouseOut() { t.setHover(-1) }

// MouseMoved is called by Fyne.
func (t *Table) MouseMoved(ev *desktop.MouseEvent) { t.setHover(t.rowAt(ev.Position.Y)) }

func (t *Table) setHover(i int) {
	if t.hover != i {
		t.hover = i
		t.point(i)
	}
}

// FocusGained is called by Fyne.
func (t *Table) FocusGained() { t.focused = true; t.Refresh() }

// FocusLost is called by Fyne.
func (t *Table) FocusLost() { t.focused = false; t.Refresh() }

// TypedRune is called by Fyne.
func (t *Table) TypedRune(rune) {}

// TypedKey is called by Fyne.
func (t *Table) TypedKey(key *fyne.KeyEvent) {
	var row Row
	if t.Cursor >= 0 {
		row = t.Row(t.Cursor)
	}
	step, moves := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -t.visible(), fyne.KeyPageDown: t.visible()}[key.Name]
	switch {
	case key.Name == fyne.KeyEscape && t.drop >= 0:
		t.from = -1
		t.DragEnd()
	case moves && t.Count > 0:
		t.MoveTo(min(max(t.Cursor+step, 0), t.Count-1))
		t.press(t.Cursor, t.kit.Modifiers()&fyne.KeyModifierShift)
	case (key.Name == fyne.KeyRight && row.Fold == Folded) || (key.Name == fyne.KeyLeft && row.Fold == Unfolded):
		t.OnFold(t.Cursor)
	case IsEnter(key) && row.Button != "":
		t.OnButton(t.Cursor)
	case (key.Name == fyne.KeyDelete || key.Name == fyne.KeyBackspace) && t.OnDelete != nil:
		if t.Cursor >= 0 {
			t.OnDelete(t.Cursor)
		}
	case key.Name == fyne.KeySpace && t.OnClick != nil && t.Cursor >= 0:
		t.OnClick(t.Cursor)
	default:
		t.kit.OnKey(key)
	}
}

func (t *Table) columnAt(row Row, x float32) int {
	spare := t.Size().Width - BarWidth - 10
	for _, c := range row.Cells {
		spare -= c.Width
	}
	for i, c := range row.Cells {
		x -= cmp.Or(c.Width, spare)
		if x < 10 {
			return i
		}
	}
	return len(row.Cells) - 1
}

// Resize is called by Fyne.
func (t *Table) Resize(size fyne.Size) {
	wider := size.Width != t.Size().Width
	t.BaseWidget.Resize(size)
	if wider && t.OnResize != nil {
		t.OnResize()
	}
}
