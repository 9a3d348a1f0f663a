package reviewing

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// folderList is the rows of a folder check, in the order that the user has chosen.
type folderList struct {
	rows     []folderRow
	column   int // that the rows are sorted by
	reversed bool
	widest   []float32 // of each column's cells
}

type folderRow struct {
	foldercheck.Row
	label isdcf.Label
}

// folderColumn has a width of its own, or at most a share of what those leave. The last takes the rest.
type folderColumn struct {
	name         string
	width, share float32
	cell         func(folderRow) controls.Cell
	compare      func(a, b folderRow) int // nil goes by the text
}

var folderColumns = []folderColumn{
	{name: "Verdict", width: 84, compare: gravestFirst, cell: func(r folderRow) controls.Cell {
		return controls.Cell{Text: words.Capital(string(r.Verdict)), Ink: panel.VerdictInk(r.Verdict), Tip: words.Capital(r.Summary)}
	}},
	{name: "Title", share: 0.42, cell: func(r folderRow) controls.Cell { return panel.TitleCell(r.label, 0) }},
	{name: "Folder", share: 0.22, cell: func(r folderRow) controls.Cell {
		// A CPL that shares its folder is named too, and its name must not push the folder out.
		namesFile := filepath.Base(r.Below) == filepath.Base(r.Path) && strings.EqualFold(filepath.Ext(r.Below), ".xml")
		return controls.Cell{Text: r.Below, KeepEnd: !namesFile, Whole: r.Path}
	}},
	{name: "Length", width: 90, cell: func(r folderRow) controls.Cell { return panel.TimeCell(r.Length) }},
	{name: "Findings", width: 150, compare: mostFindingsFirst, cell: func(r folderRow) controls.Cell {
		if r.Problem != "" {
			return panel.Small("not checked", 0)
		}
		// There is no room for notes beside errors and warnings.
		gravest := r.Tally
		if gravest[check.Error] > 0 && gravest[check.Warning] > 0 {
			gravest[check.Info] = 0
		}
		cell := panel.Small(strings.Replace(gravest.String(), " and ", ", ", 1), 0)
		cell.Whole = r.Tally.String()
		return cell
	}},
	{name: "First finding", cell: func(r folderRow) controls.Cell { return controls.Cell{Text: r.First} }},
}

// gravestFirst relies on "failed", "incomplete" and "passed" being in that order as words too.
func gravestFirst(a, b folderRow) int {
	return cmp.Or(cmp.Compare(a.Verdict, b.Verdict), mostFindingsFirst(a, b))
}

func mostFindingsFirst(a, b folderRow) int { return slices.Compare(b.Tally[:], a.Tally[:]) }

func newFolderList(checked []foldercheck.Row) folderList {
	titles := make([]string, len(checked))
	for i, row := range checked {
		titles[i] = row.Title
	}
	var l folderList
	for i, label := range isdcf.Labels(titles) {
		l.rows = append(l.rows, folderRow{Row: checked[i], label: label})
	}
	for _, column := range folderColumns {
		widest := theme.Bold.Width(column.name)
		for _, row := range l.rows {
			cell := column.cell(row)
			widest = max(widest, theme.Body.Width(strings.Join(append([]string{cell.Text}, cell.Tails[:min(len(cell.Tails), 1)]...), "  ")))
		}
		l.widest = append(l.widest, widest)
	}
	l.sort()
	return l
}

// sortBy turns the order round where the rows are sorted by that column already.
func (l *folderList) sortBy(column int) {
	l.reversed = column == l.column && !l.reversed
	l.column = column
	l.sort()
}

func (l *folderList) sort() {
	column := folderColumns[l.column]
	compare := column.compare
	if compare == nil {
		text := func(r folderRow) string {
			cell := column.cell(r)
			return strings.ToLower(cell.Text + "\x00" + cell.Whole)
		}
		compare = func(a, b folderRow) int { return strings.Compare(text(a), text(b)) }
	}
	slices.SortStableFunc(l.rows, func(a, b folderRow) int {
		if l.reversed {
			return compare(b, a)
		}
		return compare(a, b)
	})
}

func (l *folderList) widthOf(c int, table float32) float32 {
	const margins, gap = 10 + controls.BarWidth, 20
	column := folderColumns[c]
	if column.share == 0 {
		return column.width
	}
	spare := table - margins
	for _, other := range folderColumns {
		spare -= other.width
	}
	return min(column.share*max(spare, 1), l.widest[c]+gap)
}

func (l *folderList) head(width float32) (row controls.Row) {
	for c, column := range folderColumns {
		cell := panel.Small(column.name, l.widthOf(c, width))
		if c == l.column {
			cell.Face, cell.Ink = theme.Bold, controls.Plain
		}
		row.Cells = append(row.Cells, cell)
	}
	return row
}

func (l *folderList) row(i int, width float32) (row controls.Row) {
	for c, column := range folderColumns {
		cell := column.cell(l.rows[i])
		cell.Width = l.widthOf(c, width)
		row.Cells = append(row.Cells, cell)
	}
	return row
}
