package controls

import (
	"errors"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
)

// testWindow is a kit in a window without a screen.
type testWindow struct {
	*Kit
	held     fyne.KeyModifier
	timer    func()         // that runs, or nil
	passedOn []fyne.KeyName // the keys that no control wanted
}

func newTestWindow(t *testing.T) *testWindow {
	app := test.NewTempApp(t)
	app.Settings().SetTheme(theme.Theme{})
	w := &testWindow{}
	w.Kit = &Kit{
		Window:    app.NewWindow(""),
		Runner:    background.Runner{Spawn: func(background.Job) {}},
		Modifiers: func() fyne.KeyModifier { return w.held },
		Every: func(_ time.Duration, f func()) func() {
			w.timer = f
			return func() { w.timer = nil }
		},
		OnKey:        func(key *fyne.KeyEvent) { w.passedOn = append(w.passedOn, key.Name) },
		BeforeAction: func() {},
		BeforeDialog: func() {},
	}
	return w
}

func (w *testWindow) show(content fyne.CanvasObject) {
	w.Window.SetPadded(false)
	w.Window.SetContent(w.WithTips(content))
	w.Window.Resize(fyne.NewSize(400, 200))
}

func (w *testWindow) keys(names ...fyne.KeyName) {
	for _, name := range names {
		w.Window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
	}
}

// typeText sends each key before its character, as the real driver does.
func (w *testWindow) typeText(text string) {
	for _, r := range text {
		w.keys(fyne.KeyName(strings.ToUpper(string(r))))
		w.Window.Canvas().Focused().TypedRune(r)
	}
}

func pointAt(x, y float32) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x, y)}, Button: desktop.MouseButtonPrimary}
}

// hover gives the tip once the pointer has rested at a point of a control.
func (w *testWindow) hover(control desktop.Hoverable, x, y float32) string {
	control.MouseOut()
	control.MouseIn(pointAt(x, y))
	if w.timer != nil {
		w.timer()
	}
	return w.Tip()
}

// newSheet shows a table of three columns of 100, of which the first cannot be edited. It refuses the text "bad".
func (w *testWindow) newSheet(cells [][]string) (table *Table) {
	rowOf := func(texts ...string) (row Row) {
		for _, text := range texts {
			row.Cells = append(row.Cells, Cell{Text: text, Width: 100})
		}
		return row
	}
	table = w.NewTable(func(i int) Row {
		row := rowOf(cells[i]...)
		row.Selected = i == table.Cursor
		return row
	})
	table.Count, table.Head = len(cells), func() Row { return rowOf("A", "B", "C") }
	table.OnEdit = func(i, column int) CellEdit {
		if column == 0 {
			return CellEdit{}
		}
		return CellEdit{Text: cells[i][column], Commit: func(text string) bool {
			if text != "bad" {
				cells[i][column] = text
			}
			return text != "bad"
		}}
	}
	w.show(table)
	w.Focus(table)
	return table
}

func TestCellsAreEditedFromTheKeyboard(t *testing.T) {
	w, cells := newTestWindow(t), [][]string{{"a", "b", "c"}, {"d", "e", "f"}}
	table := w.newSheet(cells)
	w.keys(fyne.KeyDown)
	w.typeText("d")
	Equal(t, "editing a cell that cannot be", table.Editing(), false)
	w.keys(fyne.KeyRight)
	w.typeText("de")
	w.keys(fyne.KeyTab)
	w.typeText("12")
	w.keys(fyne.KeyDown, fyne.KeyDelete, fyne.KeyReturn, fyne.KeyLeft)
	w.typeText("dropped")
	w.keys(fyne.KeyEscape)
	Same(t, "first row", cells[0], "a", "de", "12")
	Same(t, "second row", cells[1], "d", "e", "")
	Same(t, "keys that ran as commands", w.passedOn)
	Equal(t, "the table has the keyboard again", w.Window.Canvas().Focused() == table, true)
}

func TestARefusedValueStaysInItsCell(t *testing.T) {
	w, cells := newTestWindow(t), [][]string{{"a", "b", "c"}, {"d", "e", "f"}}
	table := w.newSheet(cells)
	w.keys(fyne.KeyDown, fyne.KeyRight)
	w.typeText("bad")
	w.keys(fyne.KeyReturn, fyne.KeyDown)
	w.typeText("ge")
	w.keys(fyne.KeyReturn)
	Equal(t, "cell", cells[0][1], "badge")
	Equal(t, "cursor", table.Cursor, 0)
}

func TestASecondClickEditsACellAndAClickElsewhereTakesIt(t *testing.T) {
	w, cells := newTestWindow(t), [][]string{{"a", "b", "c"}, {"d", "e", "f"}}
	table, sortedBy := w.newSheet(cells), -1
	table.OnHeader = func(column int) { sortedBy = column }
	click := func(x, y float32) {
		table.MouseDown(pointAt(x, y))
		table.MouseUp(pointAt(x, y))
	}
	click(250, 1.5*RowHeight)
	Equal(t, "editing after one click", table.Editing(), false)
	click(250, 1.5*RowHeight)
	w.typeText("new")
	Equal(t, "a click on the first row sorts", sortedBy, -1)
	click(150, 5)
	Equal(t, "cell", cells[0][2], "new")
	Equal(t, "sorted by", sortedBy, 1)
}

func TestShiftExtendsARangeOfRows(t *testing.T) {
	w := newTestWindow(t)
	table := w.newSheet([][]string{{"a"}, {"b"}, {"c"}, {"d"}})
	w.keys(fyne.KeyEnd, fyne.KeyUp)
	w.held = fyne.KeyModifierShift
	w.keys(fyne.KeyUp, fyne.KeyUp)
	first, last := table.Range()
	Same(t, "range", []int{first, last}, 0, 2)
}

func TestHoveringShowsWhatIsCutShort(t *testing.T) {
	w, long := newTestWindow(t), strings.Repeat("long words ", 20)+"end"
	table := w.newSheet([][]string{{"short", long, ""}})
	Equal(t, "a cell that is whole", w.hover(table, 20, 1.5*RowHeight), "")
	Equal(t, "a cell that is cut", w.hover(table, 120, 1.5*RowHeight), long)
	table.MouseOut()
	Equal(t, "after the pointer has left", w.Tip(), "")

	line := NewLine(long, theme.Body, Plain)
	w.ShowModal("A dialog", line, Close)
	Equal(t, "a line in a dialog", w.hover(line, 5, 5), long)
	line.Set("short")
	Equal(t, "a line that is whole", w.hover(line, 5, 5), "")
}

func TestATipStaysWithinTheWindow(t *testing.T) {
	tip, room := fyne.NewSize(100, 40), fyne.NewSize(400, 200)
	Equal(t, "below the pointer", placeTip(fyne.NewPos(50, 50), tip, room), fyne.NewPos(50, 70))
	Equal(t, "in the far corner", placeTip(fyne.NewPos(390, 190), tip, room), fyne.NewPos(296, 130))
}

func TestEscapeAsksBeforeItDropsWhatWasTyped(t *testing.T) {
	w, typed := newTestWindow(t), true
	escape := &fyne.KeyEvent{Name: fyne.KeyEscape}
	note := w.ShowModal("Note", Paragraph(""), Cancel)
	note.AskBeforeEscape("note", func() bool { return typed })
	w.DialogKey(escape)
	Equal(t, "question", w.Top().Title, "Drop this note?")
	w.DialogKey(escape)
	Equal(t, "a second Escape keeps the note", w.Top(), note)
	typed = false
	w.DialogKey(escape)
	Equal(t, "with nothing typed", w.Top(), nil)
}

func TestAnErrorQuotesNoFlag(t *testing.T) {
	w := newTestWindow(t)
	w.Fail("Export", errors.New("it leaves (as a--b.xml) only when that is asked for (--decrypt)"))
	Equal(t, "text", w.Top().Body.(*widget.Label).Text, "It leaves (as a--b.xml) only when that is asked for.")
}
