package controls

import (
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
	// Grows makes each row as tall as its cells' lines need. Cells of such a table cannot be edited, nor its rows dragged.
	Grows bool

	// Each of these may be nil.
	Head     func() Row                         // the names of the columns, which stay in view
	OnPress  func(i int, held fyne.KeyModifier) // by a click, or by the arrow keys
	OnClick  func(i int)                        // by a click or Space, in place of a press
	OnEnter  func(i int)                        // on a row without a button
	OnFold   func(i int)
	OnButton func(i int)
	OnMenu   func(at fyne.Position)
	OnDrop   func(from, before int)
	// OnHeader is told the column of a click on Head, or without one on row 0.
	OnHeader func(column int)
	// OnEdit gives the table a cursor of one cell, which Enter, typing or a second click edits in place.
	OnEdit   func(i, column int) CellEdit
	OnDelete func(i int)
	OnResize func()
	OnPoint  func(i int) // by the pointer or the cursor

	kit               *Kit
	First, Cursor     int
	Column            int // of the cursor, where cells are edited
	anchor            int // where a range of rows starts
	field             *cellField
	hover, from, drop int
	wheel             float32
	focused, onBar    bool
	clickedAgain      bool // on the cell that had the cursor
}

// NewTable makes an empty list that asks row for each line.
func (k *Kit) NewTable(row func(int) Row) *Table {
	t := &Table{kit: k, Row: row, Cursor: -1, hover: -1, from: -1, drop: -1}
	t.ExtendBaseWidget(t)
	return t
}

// top gives where the rows start, below any head.
func (t *Table) top() float32 {
	if t.Head == nil {
		return 0
	}
	return RowHeight
}

// RowsInView gives how many rows it has room for.
func (t *Table) RowsInView() int { return t.visible() }

// HasFocus reports whether it, or the field of one of its cells, has the keyboard.
func (t *Table) HasFocus() bool { return t.focused || t.Editing() }

// Range gives the rows from the last one that was pressed without Shift to the cursor, both included.
// An owner that selects several rows takes them when OnPress is told of Shift.
func (t *Table) Range() (first, last int) {
	anchor := min(t.anchor, t.Count-1)
	return min(anchor, t.Cursor), max(anchor, t.Cursor)
}

// InView reports whether a row is drawn.
func (t *Table) InView(i int) bool { return i >= t.First && i < t.First+t.visible() }

// SetCount says how many rows there are, and draws them afresh.
func (t *Table) SetCount(count int) {
	if t.Cursor >= count {
		t.CancelCell()
	}
	t.Count, t.Cursor = count, min(t.Cursor, count-1)
	t.Refresh()
}

// MoveTo puts the cursor on a row, where a range would start, and scrolls it into view.
func (t *Table) MoveTo(i int) {
	if i != t.Cursor {
		t.anchor = max(i, 0)
	}
	t.moveCursor(i)
}

func (t *Table) moveCursor(i int) {
	t.Cursor, t.First = i, min(max(t.First, t.firstToShow(i)), max(i, 0))
	t.point(i)
}

func (t *Table) point(i int) {
	if t.OnPoint != nil && i >= 0 {
		t.OnPoint(i)
	}
	t.Refresh()
}

// ButtonLeft gives where a row's button starts.
func (t *Table) ButtonLeft(row Row) float32 {
	return t.Size().Width - BarWidth - theme.Small.Width(row.Button) - 16
}

// MouseDown is called by Fyne.
func (t *Table) MouseDown(ev *desktop.MouseEvent) {
	hideTip(t)
	hadFocus := t.focused
	t.kit.Focus(t)
	i, x := t.rowAt(ev.Position.Y), ev.Position.X
	t.from, t.onBar = -1, x > t.Size().Width-BarWidth && t.Count > t.visible()
	if t.onBar {
		t.Dragged(&fyne.DragEvent{PointEvent: ev.PointEvent})
	}
	if ev.Position.Y < t.top() && !t.onBar && t.OnHeader != nil {
		t.OnHeader(t.columnAt(t.Head(), x))
	}
	if i < 0 || t.onBar {
		return
	}
	row := t.Row(i)
	column := t.columnAt(row, x)
	t.clickedAgain = hadFocus && i == t.Cursor && column == t.Column && row.Selected && ev.Modifier == 0
	t.Column = column
	t.moveCursor(i)
	switch {
	case ev.Button != desktop.MouseButtonPrimary:
		if !row.Selected {
			t.press(i, 0)
		}
	case i == 0 && t.OnHeader != nil && t.Head == nil:
		t.OnHeader(column)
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
	if held&fyne.KeyModifierShift == 0 {
		t.anchor = i
	}
	if t.OnPress != nil {
		t.OnPress(i, held)
	}
}

// MouseUp is called by Fyne.
func (t *Table) MouseUp(ev *desktop.MouseEvent) {
	if t.clickedAgain && ev.Button == desktop.MouseButtonPrimary {
		t.EditCell()
	}
	t.clickedAgain = false
}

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
		t.drop = min(max(t.First+int((y-t.top())/RowHeight+0.5), 0), t.Count)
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
	hideTip(t)
	if !t.CommitCell() {
		return
	}
	t.wheel -= ev.Scrolled.DY * 2 / RowHeight
	t.First += int(t.wheel)
	t.wheel -= float32(int(t.wheel))
	t.Refresh()
}

// MouseIn is called by Fyne.
func (t *Table) MouseIn(ev *desktop.MouseEvent) { t.MouseMoved(ev) }

// MouseOut is called by Fyne.
func (t *Table) MouseOut() {
	hideTip(t)
	t.setHover(-1)
}

// MouseMoved is called by Fyne.
func (t *Table) MouseMoved(ev *desktop.MouseEvent) {
	t.setHover(t.rowAt(ev.Position.Y))
	if !t.Editing() {
		showTip(t, ev.AbsolutePosition, t.tipAt(ev.Position))
	}
}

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

// TypedKey is called by Fyne.
func (t *Table) TypedKey(key *fyne.KeyEvent) {
	hideTip(t)
	if t.OnEdit != nil && t.cellKey(key) {
		return
	}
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
		t.stepRow(step)
	case (key.Name == fyne.KeyRight && row.Fold == Folded) || (key.Name == fyne.KeyLeft && row.Fold == Unfolded):
		t.OnFold(t.Cursor)
	case IsEnter(key) && row.Button != "":
		t.OnButton(t.Cursor)
	case IsEnter(key) && t.OnEnter != nil && t.Count > 0:
		t.enter()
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

// enter takes the first row where none has been pressed yet, since that one has the outline. Its button waits for another Enter.
func (t *Table) enter() {
	if t.Cursor < 0 {
		t.stepRow(0)
	}
	if t.Cursor >= 0 && t.Row(t.Cursor).Button == "" {
		t.OnEnter(t.Cursor)
	}
}

func (t *Table) stepRow(step int) {
	if t.Count > 0 {
		t.moveCursor(min(max(t.Cursor+step, 0), t.Count-1))
		t.press(t.Cursor, t.kit.Modifiers()&fyne.KeyModifierShift)
	}
}

// Resize is called by Fyne.
func (t *Table) Resize(size fyne.Size) {
	wider := size.Width != t.Size().Width
	t.BaseWidget.Resize(size)
	if t.HasFocus() && t.Cursor >= t.First+t.visible() {
		t.moveCursor(t.Cursor)
	}
	if wider && t.OnResize != nil {
		t.OnResize()
	}
}
