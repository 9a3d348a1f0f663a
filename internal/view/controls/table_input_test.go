package controls

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
)

// testList is a table 400 wide with room for eight rows, which notes what it tells its owner.
type testList struct {
	*Table
	notes []string
}

// newList starts with some rows, and goes on with plain ones that show their numbers.
func (w *testWindow) newList(count int, first ...Row) *testList {
	l := &testList{Table: w.NewTable(func(i int) Row {
		if i < len(first) {
			return first[i]
		}
		return Row{Cells: []Cell{{Text: fmt.Sprint(i)}}}
	})}
	l.Count = count
	l.OnPress = func(i int, _ fyne.KeyModifier) { l.note("press")(i) }
	w.show(l.Table)
	return l
}

func (l *testList) note(what string) func(int) {
	return func(i int) { l.notes = append(l.notes, fmt.Sprint(what, " ", i)) }
}

// told gives what has been noted since it was last asked.
func (l *testList) told() string {
	all := strings.Join(l.notes, ", ")
	l.notes = nil
	return all
}

func (l *testList) click(x float32, row int) string {
	at := pointAt(x, (float32(row)+0.5)*RowHeight)
	l.MouseDown(at)
	l.MouseUp(at)
	return l.told()
}

func (l *testList) dragTo(y float32) {
	l.Dragged(&fyne.DragEvent{PointEvent: pointAt(100, y).PointEvent})
}

func TestAClickGoesToWhatIsUnderIt(t *testing.T) {
	l := newTestWindow(t).newList(5, Row{Cells: []Cell{{Width: 100}, {}}}, Row{Fold: Folded, Indent: 1, Button: "Fix"})
	l.OnFold, l.OnButton = l.note("fold"), l.note("button")
	button := 400 - BarWidth - theme.Small.Width("Fix") - 16
	Equal(t, "a row", l.click(200, 0), "press 0")
	Equal(t, "where a longer list has its bar", l.click(395, 2), "press 2")
	Equal(t, "below the rows", l.click(200, 6), "")
	Equal(t, "a row that folds", l.click(button-1, 1), "fold 1")
	Equal(t, "its button", l.click(button+1, 1), "button 1")
	l.OnDrop = func(int, int) {}
	Equal(t, "the chevron of one that can be dragged", l.click(37, 1), "fold 1")
	Equal(t, "the rest of it", l.click(38, 1), "press 1")
	l.OnHeader, l.OnClick = l.note("column"), l.note("click")
	Equal(t, "a first row that heads the others", l.click(200, 0), "column 1")
	Equal(t, "a row that is clicked", l.click(200, 2), "click 2")
}

func TestTheBarAndTheWheelScrollALongList(t *testing.T) {
	l := newTestWindow(t).newList(100)
	Equal(t, "beside the bar", l.click(388, 3), "press 3")
	l.MouseDown(pointAt(389, 100))
	Equal(t, "on the bar", l.told(), "")
	Equal(t, "half way down, row 50 is in the middle", l.First, 46)
	l.dragTo(500)
	Equal(t, "past the end", l.First, 92)
	l.DragEnd()
	for range 4 {
		l.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: RowHeight / 4.0}})
	}
	Equal(t, "small turns of the wheel add up", l.First, 90)
}

func TestARowIsDroppedBeforeTheNearestEdge(t *testing.T) {
	w := newTestWindow(t)
	l := w.newList(5)
	drop := func(from int, y float32, meanwhile func()) string {
		l.MouseDown(pointAt(100, (float32(from)+0.5)*RowHeight))
		l.told()
		l.dragTo(y)
		meanwhile()
		l.DragEnd()
		return l.told()
	}
	nothing := func() {}
	Equal(t, "where the owner takes no drops", drop(1, 80, nothing), "")
	l.OnDrop = func(from, before int) { l.note(fmt.Sprint(from, " before"))(before) }
	Equal(t, "just above the middle of row 3", drop(1, 80, nothing), "1 before 3")
	Equal(t, "just below it", drop(1, 81, nothing), "1 before 4")
	Equal(t, "past the end", drop(1, 190, nothing), "1 before 5")
	Equal(t, "from below the rows", drop(6, 80, nothing), "")
	Equal(t, "after another key", drop(1, 80, func() { w.keys(fyne.KeyF1) }), "1 before 3")
	Equal(t, "after Escape", drop(1, 80, func() { w.keys(fyne.KeyEscape) }), "")
	Equal(t, "once the row has gone", drop(4, 0, func() { l.SetCount(4) }), "")
	l.click(100, 1)
	l.DragEnd()
	Equal(t, "without a move", l.told(), "")
	w.keys(fyne.KeyEscape)
	Same(t, "keys passed on", w.passedOn, fyne.KeyF1, fyne.KeyEscape)
}

func TestEachKeyActsOnTheCursorsRowOrIsPassedOn(t *testing.T) {
	w := newTestWindow(t)
	l := w.newList(30, Row{}, Row{Fold: Folded}, Row{Fold: Unfolded}, Row{Button: "Fix"})
	w.Focus(l.Table)
	w.keys(fyne.KeyDown, fyne.KeyReturn, fyne.KeySpace, fyne.KeyDelete)
	Same(t, "keys that the owner has no use for", w.passedOn, fyne.KeyReturn, fyne.KeySpace, fyne.KeyDelete)
	l.told()
	l.OnFold, l.OnButton, l.OnEnter = l.note("fold"), l.note("button"), l.note("enter")
	l.OnDelete, l.OnClick = l.note("delete"), l.note("click")
	for _, c := range []struct {
		row  int
		key  fyne.KeyName
		want string // nothing, for a key that is passed on
	}{
		{0, fyne.KeyUp, "press 0"},
		{1, fyne.KeyPageDown, "press 9"},
		{29, fyne.KeyDown, "press 29"},
		{0, fyne.KeyLeft, ""},
		{1, fyne.KeyRight, "fold 1"},
		{1, fyne.KeyLeft, ""},
		{2, fyne.KeyLeft, "fold 2"},
		{2, fyne.KeyRight, ""},
		{3, fyne.KeyReturn, "button 3"},
		{4, fyne.KeyReturn, "enter 4"},
		{-1, fyne.KeyReturn, "press 0, enter 0"},
		{4, fyne.KeyDelete, "delete 4"},
		{4, fyne.KeyBackspace, "delete 4"},
		{4, fyne.KeySpace, "click 4"},
		{-1, fyne.KeySpace, ""},
		{4, fyne.KeyF1, ""},
	} {
		w.passedOn = nil
		l.MoveTo(c.row)
		w.keys(c.key)
		what := fmt.Sprint(c.key, " on row ", c.row)
		Equal(t, what, l.told(), c.want)
		Equal(t, what+" is passed on", w.passedOn != nil, c.want == "")
	}
	w.passedOn = nil
	l.SetCount(0)
	w.keys(fyne.KeyReturn, fyne.KeyDown)
	Same(t, "passed on by an empty list", w.passedOn, fyne.KeyReturn, fyne.KeyDown)
}

func TestOnlyAPlainLeftClickOnTheCursorsCellEditsIt(t *testing.T) {
	w := newTestWindow(t)
	table := w.newSheet([][]string{{"a", "b", "c"}, {"d", "e", "f"}})
	rowOf := table.Row
	for name, change := range map[string]func(*desktop.MouseEvent){
		"":                     func(*desktop.MouseEvent) {},
		"in another row":       func(ev *desktop.MouseEvent) { ev.Position.Y += RowHeight },
		"in another column":    func(ev *desktop.MouseEvent) { ev.Position.X += 100 },
		"with Shift":           func(ev *desktop.MouseEvent) { ev.Modifier = fyne.KeyModifierShift },
		"by the right button":  func(ev *desktop.MouseEvent) { ev.Button = desktop.MouseButtonSecondary },
		"without the keyboard": func(*desktop.MouseEvent) { w.Window.Canvas().Unfocus() },
		"in a row not selected": func(*desktop.MouseEvent) {
			table.Row = func(i int) Row { return Row{Cells: rowOf(i).Cells} }
		},
	} {
		table.CancelCell()
		table.Row = func(i int) Row { return Row{Cells: rowOf(i).Cells, Selected: true} }
		table.Cursor, table.Column = 0, 1
		ev := pointAt(150, 1.5*RowHeight)
		change(ev)
		table.MouseDown(ev)
		table.MouseUp(ev)
		Equal(t, "editing after a click "+name, table.Editing(), name == "")
		Equal(t, "it has the keyboard", table.HasFocus(), true)
	}
}

func TestACellIsTakenWhenTheWindowLosesTheKeyboard(t *testing.T) {
	w, cells := newTestWindow(t), [][]string{{"a", "b", "c"}}
	run, table := w.holdJobs(), w.newSheet(cells)
	w.keys(fyne.KeyDown, fyne.KeyRight)
	w.typeText("x")
	table.field.FocusLost()
	run()
	Equal(t, "cell", cells[0][1], "x")
	Equal(t, "the keyboard comes back to", w.Window.Canvas().Focused(), fyne.Focusable(table))
	w.typeText("y")
	w.Window.Canvas().Unfocus()
	run()
	Equal(t, "after it has gone elsewhere", w.Window.Canvas().Focused(), nil)
}

func TestHoveringShowsACutHeadOrTheCutTextOfAnEmptyTable(t *testing.T) {
	w, long := newTestWindow(t), strings.Repeat("long ", 30)+"end"
	l := w.newList(0, Row{Cells: []Cell{{Tip: "Row"}}, Button: "Fix"})
	l.Head, l.Empty = func() Row { return Row{Cells: []Cell{{Text: "CPS", Tip: "Characters a second"}}} }, long
	tips := func() []string {
		return []string{w.hover(l, 20, 22), w.hover(l, 20, 23), w.hover(l, 20, 68), w.hover(l, 20, 69)}
	}
	Same(t, "empty", tips(), "Characters a second", long, long, "")
	l.SetCount(1)
	Same(t, "with a row", tips(), "Characters a second", "Row", "", "")
	Equal(t, "on its button", w.hover(l, 380, 30), "")
}

func TestTheCursorOfACellStaysWithinItsTable(t *testing.T) {
	w := newTestWindow(t)
	table := w.newSheet([][]string{{"a", "b", "c"}})
	table.Column = 1
	w.keys(fyne.KeyRight, fyne.KeyReturn)
	Equal(t, "column before a row is chosen", table.Column, 1)
	Equal(t, "editing then", table.Editing(), false)
	w.keys(fyne.KeyDown, fyne.KeyRight, fyne.KeyRight)
	Equal(t, "at the right", table.Column, 2)
	w.keys(fyne.KeyLeft, fyne.KeyLeft, fyne.KeyLeft)
	Equal(t, "at the left", table.Column, 0)
	table.OnEdit = nil
	Equal(t, "editing where the owner offers none", table.EditCell(), false)
}
