package controls

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
)

func TestRowsGrowToTheirLines(t *testing.T) {
	// The rows have 1, 2, 3, 1, 2, 3… lines, and so are 23, 33 and 48 high.
	table := newTestWindow(t).NewTable(func(i int) Row {
		return Row{Cells: []Cell{{Text: "x" + strings.Repeat("\nx", i%3), Wrap: true}}}
	})
	table.Grows, table.Count = true, 30
	table.Resize(fyne.NewSize(200, 130))
	Equal(t, "rows in view", table.RowsInView(), 4)
	var rows []int
	for _, y := range []float32{22, 23, 55, 56, 103, 104, 127} {
		rows = append(rows, table.rowAt(y))
	}
	Same(t, "rows under the pointer", rows, 0, 1, 1, 2, 2, 3, -1)
	table.MoveTo(5)
	Same(t, "scrolled no further than it must", []bool{table.InView(2), table.InView(3), table.InView(5)}, false, true, true)
	table.First = 99
	table.Refresh()
	Equal(t, "the first row at the end", table.First, 27)

	table.Row = func(int) Row { return Row{Cells: []Cell{{Text: strings.Repeat("word ", 10), Wrap: true}}} }
	table.First, table.Count = 0, 2
	Same(t, "heights that a dialog gives it", []float32{
		table.Sized(900, 200).MinSize().Height, table.Sized(250, 200).MinSize().Height, table.Sized(250, 50).MinSize().Height,
	}, 46, 66, 50)
	long := Cell{Text: strings.Repeat("word ", 10), Wrap: true}
	Same(t, "tips of a cell that is whole, and of one with too many lines", []bool{long.tip(200) != "", long.tip(50) != ""}, false, true)
}
