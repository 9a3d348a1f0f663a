package ui

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/batch"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
)

// folderCheck judges every DCP below a folder, and keeps the list while the user looks into each.
type folderCheck struct {
	env
	files *fileChooser
	open  func(path string)

	name     string
	rows     []folderRow
	column   int // that the rows are sorted by
	reversed bool
	cursor   int
}

type folderRow struct {
	batch.Facts
	verdict check.Verdict
	tally   check.Tally
}

var folderColumns = []struct {
	name  string
	width float32
	text  func(folderRow) string
}{
	{"Verdict", 90, func(r folderRow) string { return string(r.verdict) }},
	{"Title", 0, func(r folderRow) string { return r.Title }},
	{"Findings", 230, func(r folderRow) string { return cmp.Or(r.Problem, r.tally.String()) }},
	{"Kind", 80, func(r folderRow) string { return r.Kind }},
	{"Length", 90, func(r folderRow) string { return r.Length }},
	{"Folder", 150, func(r folderRow) string { return filepath.Base(filepath.Dir(r.Path)) }},
}

func (f *folderCheck) hasResults() bool { return f.rows != nil }

func (f *folderCheck) ask() { f.files.pick(pickFolder, "Check a folder of DCPs", "", f.run) }

func (f *folderCheck) run(dir string) {
	ctx, cancel := context.WithCancel(context.Background())
	bar, profile := widget.NewProgressBar(), f.doc.Profile()
	wait := f.kit.ShowModal("Checking "+filepath.Base(dir)+"…", controls.Inset(bar, 0, 6),
		controls.Choice{Label: "Cancel", Cancel: true, Run: cancel})
	f.kit.Runner.Spawn(func() func() {
		rows := batch.Each(ctx, f.doc.Library, batch.Expand(f.doc.Library, []string{dir}), func(e batch.Entry) folderRow {
			row := folderRow{Facts: batch.Describe(e), verdict: check.Failed}
			if e.Err == nil {
				opts := e.Library.Gather(ctx, e.Document.Show, e.Document.Options())
				opts.Profile = profile
				result := check.Judge(e.Document.Show, opts)
				row.verdict, row.tally = result.Verdict, check.Count(result.Findings)
			}
			return row
		}, func(done, total int) { f.kit.Runner.Post(func() { bar.SetValue(float64(done) / float64(total)) }) })
		return func() {
			defer cancel()
			wait.Close()
			if ctx.Err() == nil {
				f.name, f.rows, f.column, f.reversed, f.cursor = filepath.Base(dir), rows, 0, false, 1
				f.sort()
				f.show()
			}
		}
	})
}

// sort puts the gravest first: "failed", "incomplete" and "passed" are in that order as words too.
func (f *folderCheck) sort() {
	column := folderColumns[f.column]
	slices.SortStableFunc(f.rows, func(a, b folderRow) int {
		order := strings.Compare(strings.ToLower(column.text(a)), strings.ToLower(column.text(b)))
		if column.name == "Findings" {
			order = slices.Compare(b.tally[:], a.tally[:])
		}
		if f.reversed {
			return -order
		}
		return order
	})
}

func (f *folderCheck) row(i int) (row controls.Row) {
	for c, column := range folderColumns {
		cell := small(column.name, column.width)
		switch {
		case i > 0 && c == 0:
			cell = controls.Cell{Text: column.text(f.rows[i-1]), Width: column.width, Ink: verdictInk(f.rows[i-1].verdict)}
		case i > 0:
			cell = controls.Cell{Text: column.text(f.rows[i-1]), Width: column.width}
		case c == f.column:
			cell.Face, cell.Ink = theme.Bold, controls.Plain
		}
		row.Cells = append(row.Cells, cell)
	}
	return row
}

func (f *folderCheck) show() {
	list := f.kit.NewTable(f.row)
	list.Count, list.OnHeader = len(f.rows)+1, func(column int) {
		f.column, f.reversed = column, column == f.column && !f.reversed
		f.sort()
		list.Refresh()
	}
	open := controls.Choice{Label: "Open", Primary: true, Allowed: func() bool { return list.Cursor > 0 }, Run: func() {
		f.cursor = list.Cursor
		f.open(f.rows[list.Cursor-1].Path)
	}}
	totals := map[check.Verdict]int{}
	for _, r := range f.rows {
		totals[r.verdict]++
	}
	sortMenu := f.kit.MenuButton("Sort by", func() (items []*fyne.MenuItem) {
		for c, column := range folderColumns {
			items = append(items, controls.Ticked(column.name, c == f.column, func() { list.OnHeader(c) }))
		}
		return items
	})
	head := container.NewBorder(nil, nil, nil, sortMenu,
		controls.Paragraph("Click one to open it. "+ctrl(fyne.KeyB).text(onMac)+" brings this list back."))
	title := fmt.Sprintf("%s: %d passed, %d incomplete, %d failed", f.name, totals[check.Passed], totals[check.Incomplete],
		totals[check.Failed])
	m := f.kit.ShowModal(title,
		container.NewBorder(head, nil, nil, nil, controls.AtLeast(list, 1000, controls.RowHeight*float32(min(list.Count, 18)))),
		controls.Choice{Label: "Close", Cancel: true}, open)
	list.OnClick = func(int) { m.Take(open) }
	f.kit.Focus(list)
	list.MoveTo(f.cursor)
}
