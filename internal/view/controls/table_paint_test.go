package controls

import (
	"image/color"
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
)

// area is the left, the top, the width and the height of something drawn.
type area [4]float32

func drawnBy[T fyne.CanvasObject](w fyne.Widget) (found []T) {
	w.Refresh()
	for _, o := range test.WidgetRenderer(w).Objects() {
		if wanted, ok := o.(T); ok {
			found = append(found, wanted)
		}
	}
	return found
}

func textsOf(w fyne.Widget) (texts []string) {
	for _, o := range drawnBy[*canvas.Text](w) {
		texts = append(texts, o.Text)
	}
	return texts
}

// boxesOf gives the boxes that are filled or outlined in a colour.
func boxesOf(w fyne.Widget, colour color.Color) (found []area) {
	for _, r := range drawnBy[*canvas.Rectangle](w) {
		if r.FillColor == colour || (r.StrokeWidth > 0 && r.StrokeColor == colour) {
			found = append(found, area{r.Position().X, r.Position().Y, r.Size().Width, r.Size().Height})
		}
	}
	return found
}

func iconsOf(w fyne.Widget) (icons []fyne.Resource) {
	for _, o := range drawnBy[*canvas.Image](w) {
		icons = append(icons, o.Resource)
	}
	return icons
}

func TestATableDrawsTheRowsInViewAndABarForTheRest(t *testing.T) {
	l := newTestWindow(t).newList(0)
	l.Empty = "Nothing"
	Same(t, "empty", textsOf(l.Table), "Nothing")
	l.SetCount(8)
	Same(t, "the bar where all fit", boxesOf(l.Table, theme.Dark.Faint))
	l.SetCount(16)
	l.First = 4
	Same(t, "rows", textsOf(l.Table), "4", "5", "6", "7", "8", "9", "10", "11")
	Same(t, "the bar for the middle half", boxesOf(l.Table, theme.Dark.Faint), area{392, 50, 5, 100})
	l.Head = func() Row { return Row{Cells: []Cell{{Text: "Head"}}} }
	Same(t, "under a head", textsOf(l.Table), "Head", "4", "5", "6", "7", "8", "9", "10")
	for i, text := range drawnBy[*canvas.Text](l.Table) {
		middle := text.Position().Y + text.MinSize().Height/2
		Equal(t, text.Text+" is in the middle of its row", math.Abs(float64(middle)-(float64(i)+0.5)*RowHeight) <= 0.5, true)
	}
}

func TestSelectionHoveringTheCursorAndADropEachHaveTheirMark(t *testing.T) {
	w := newTestWindow(t)
	l := w.newList(5, Row{}, Row{Selected: true}, Row{Cells: []Cell{{Width: 100}, {Width: 50}}})
	l.MouseIn(pointAt(100, 3.5*RowHeight))
	Same(t, "selected", boxesOf(l.Table, theme.Dark.Selected), area{4, 23, 386, 23})
	Same(t, "hovered", boxesOf(l.Table, theme.Dark.Hover), area{4, 69, 386, 23})
	Same(t, "no cursor without the keyboard", boxesOf(l.Table, theme.Dark.Accent))

	ring := area{0, 0, 400, 200}
	w.Focus(l.Table)
	Same(t, "the cursor starts on the first row", boxesOf(l.Table, theme.Dark.Accent), area{4, 0, 386, 23}, ring)
	l.OnDrop = func(int, int) {}
	l.MouseDown(pointAt(130, 2.5*RowHeight))
	l.dragTo(4 * RowHeight)
	Same(t, "a drop", boxesOf(l.Table, theme.Dark.Accent), area{4, 46, 386, 23}, area{4, 91, 384, 2}, ring)
	l.DragEnd()
	l.OnEdit = func(int, int) CellEdit { return CellEdit{} }
	Same(t, "the cursor of a cell", boxesOf(l.Table, theme.Dark.Accent), area{103, 46, 51, 23}, ring)
	l.MoveTo(3)
	Same(t, "on a row without that cell", boxesOf(l.Table, theme.Dark.Accent), area{4, 69, 386, 23}, ring)
}

func TestIconsShowHowARowIsFoldedAndAColumnSorted(t *testing.T) {
	sorted := Row{Cells: []Cell{{Sorted: Descending}, {}, {Sorted: Ascending}}}
	l := newTestWindow(t).newList(3, sorted, Row{Fold: Unfolded}, Row{Fold: Folded})
	down, up := theme.SortIcon(false, theme.Dark.Accent), theme.SortIcon(true, theme.Dark.Accent)
	Same(t, "in a table that does not fold", iconsOf(l.Table), down, up)
	l.OnFold = func(int) {}
	Same(t, "in one that does", iconsOf(l.Table), down, up, theme.Chevron(true, theme.Dark.Quiet), theme.Chevron(false, theme.Dark.Quiet))
}

func TestCellsAreSetAsTheyAsk(t *testing.T) {
	l := newTestWindow(t).newList(1, Row{Cells: []Cell{
		{Text: "12", Width: 100, Trailing: true},
		{Text: "Bad", Width: 100, Mark: Alarm},
		{Text: "one\ntwo", Width: 300, Wrap: true},
		{Text: "Beyond the end", Width: 100, Mark: Alarm},
	}})
	Same(t, "texts", textsOf(l.Table), "12", "Bad", "one…")
	figure := drawnBy[*canvas.Text](l.Table)[0].Position().X
	Equal(t, "a figure ends before its cell does", math.Round(float64(figure+theme.Body.Width("12"))), 10+100-figureGap)
	Same(t, "marks", boxesOf(l.Table, theme.Dark.Error), area{110 - markLead, 3, 3, 17})
	l.Grows = true
	Same(t, "where rows grow", textsOf(l.Table), "12", "Bad", "one", "two")
}

func TestAGrowingTableAsksForNoRowBeyondItsEnds(t *testing.T) {
	w, texts := newTestWindow(t), []string{"one", "two\nlines"}
	table := w.NewTable(func(i int) Row { return Row{Cells: []Cell{{Text: texts[i], Wrap: true}}} })
	table.Grows, table.Count = true, len(texts)
	w.show(table)
	Same(t, "lines under the rows", boxesOf(table, theme.Dark.Hover), area{4, 22, 386, 1}, area{4, 55, 386, 1})
}

func TestACellWithoutAWidthTakesTheRoomThatIsLeft(t *testing.T) {
	row := Row{Indent: 1, Cells: []Cell{{Width: 50}, {}, {Width: 60}}}
	Same(t, "places", newTestWindow(t).newList(1, row).places(row), cellPlace{24, 50}, cellPlace{74, 254}, cellPlace{328, 60})
	snug := theme.Body.Width("Some words") + cellGap + 1
	Equal(t, "a text that just fits", Cell{Text: "Some words"}.tip(snug), "")
	Equal(t, "a mark takes some of its room", Cell{Text: "Some words", Mark: Alarm}.tip(snug), "Some words")
}
