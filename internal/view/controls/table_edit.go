package controls

import (
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"

	"rpleditor/internal/view/theme"
)

// CellEdit is what editing a cell starts from, and leads to. One without Commit cannot be edited.
type CellEdit struct {
	Text, Placeholder string
	// Commit reports whether it took the text. It is not called for text that is as it was.
	Commit func(text string) bool
}

// cellField is the field that lies over a cell while that is edited. Tab takes it to the next cell.
type cellField struct {
	Entry
	edit CellEdit // zero while no cell is edited
}

// AcceptsTab is called by Fyne.
func (*cellField) AcceptsTab() bool { return true }

// Editing reports whether a cell is being edited.
func (t *Table) Editing() bool { return t.field != nil && t.field.edit.Commit != nil }

// EditCell puts a field over the cell at the cursor, with its text selected. It reports whether the cell can be edited.
func (t *Table) EditCell() bool {
	if t.OnEdit == nil || t.Cursor < 0 {
		return false
	}
	edit := t.OnEdit(t.Cursor, t.Column)
	if edit.Commit == nil {
		return false
	}
	if t.field == nil {
		t.field = &cellField{}
		t.field.setUp("", t.fieldKey)
		t.field.ExtendBaseWidget(t.field)
		t.field.OnLeave = t.leaveField
	}
	t.field.edit = edit
	t.field.SetPlaceHolder(edit.Placeholder)
	t.field.SetText(edit.Text)
	t.MoveTo(t.Cursor) // which draws the field, so that it can take the focus
	t.kit.Focus(t.field)
	t.field.TypedShortcut(&fyne.ShortcutSelectAll{})
	return true
}

// CommitCell takes in what is being typed, and gives the keyboard back to the table.
// It reports false for text that was refused, which stays in its field.
func (t *Table) CommitCell() bool {
	if !t.Editing() {
		return true
	}
	edit := t.field.edit
	if !t.closeField() {
		t.field.edit = edit
		t.Refresh()
		return false
	}
	t.kit.Focus(t)
	return true
}

// CancelCell drops what is being typed.
func (t *Table) CancelCell() {
	if t.Editing() {
		t.field.edit = CellEdit{}
		t.kit.Focus(t)
	}
}

// closeField ends the editing before it commits, since the owner's edit draws the table afresh.
func (t *Table) closeField() (taken bool) {
	edit := t.field.edit
	t.field.edit = CellEdit{}
	return t.field.Text == edit.Text || edit.Commit(t.field.Text)
}

func (t *Table) leaveField() {
	if !t.Editing() {
		return
	}
	t.closeField()
	t.Refresh()
	// Where it is the window that lost the focus, Fyne would give it back to the field.
	t.kit.Runner.Spawn(func() func() {
		return func() {
			if t.kit.Window.Canvas().Focused() == t.field && !t.Editing() {
				t.kit.Focus(t)
			}
		}
	})
}

func (t *Table) fieldKey(key *fyne.KeyEvent) bool {
	switch {
	case key.Name == fyne.KeyEscape:
		t.CancelCell()
	case IsEnter(key):
		t.CommitCell()
	case key.Name == fyne.KeyUp || key.Name == fyne.KeyDown:
		if t.CommitCell() {
			t.TypedKey(key)
		}
	case key.Name == fyne.KeyTab:
		step := 1
		if t.kit.Modifiers()&fyne.KeyModifierShift != 0 {
			step = -1
		}
		if t.CommitCell() && t.stepColumn(step) {
			t.EditCell()
		}
	default:
		return false
	}
	return true
}

// stepColumn reports whether there was a column to go to.
func (t *Table) stepColumn(step int) bool {
	next := t.Column + step
	if t.Cursor < 0 || next < 0 || next >= len(t.Row(t.Cursor).Cells) {
		return false
	}
	t.Column = next
	t.MoveTo(t.Cursor)
	return true
}

// cellKey takes the keys that mean something else where cells are edited. It reports whether it took the key.
func (t *Table) cellKey(key *fyne.KeyEvent) bool {
	switch {
	case key.Name == fyne.KeyLeft:
		t.stepColumn(-1)
	case key.Name == fyne.KeyRight:
		t.stepColumn(1)
	case key.Name == fyne.KeyHome:
		t.stepRow(-t.Count)
	case key.Name == fyne.KeyEnd:
		t.stepRow(t.Count)
	case IsEnter(key):
		t.EditCell()
	case key.Name == fyne.KeyDelete || key.Name == fyne.KeyBackspace:
		if t.EditCell() {
			t.field.SetText("")
		}
	default:
		return utf8.RuneCountInString(string(key.Name)) == 1 // its character is on the way to TypedRune
	}
	return true
}

// TypedRune is called by Fyne. As in a spreadsheet, typing replaces what a cell holds.
func (t *Table) TypedRune(r rune) {
	if !unicode.IsSpace(r) && t.EditCell() {
		t.field.TypedRune(r)
	}
}

// placeField lays the field over its cell, with room for a timecode at least.
func (t *Table) placeField() {
	place, height := t.places(t.Row(t.Cursor))[t.Column], t.field.MinSize().Height
	width := min(max(place.width, 120, theme.Body.Width(t.field.edit.Text)+30), t.Size().Width-BarWidth)
	t.field.Resize(fyne.NewSize(width, height))
	t.field.Move(fyne.NewPos(min(place.left-cellGap, t.Size().Width-BarWidth-width), t.rowTop(t.Cursor)-(height-RowHeight)/2))
}
