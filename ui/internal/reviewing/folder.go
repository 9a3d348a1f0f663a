package reviewing

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/batch"
	"rpleditor/internal/verdict"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
	"rpleditor/rplio/report"
	"rpleditor/ui/internal/shared/panel"
)

// FolderCheck judges every DCP below a folder, and keeps the list while the user looks into each.
type FolderCheck struct {
	panel.Env
	Files *panel.FileChooser
	Open  func(path string)

	name     string
	rows     []folderRow
	column   int // that the rows are sorted by
	reversed bool
	cursor   int
	dir      string
	hashed   bool
}

type folderRow struct {
	batch.Facts
	verdict check.Verdict
	why     string // it is incomplete
	tally   check.Tally
}

var folderColumns = []struct {
	name  string
	width float32
	text  func(folderRow) string
}{
	{"Verdict", 90, func(r folderRow) string { return string(r.verdict) }},
	{"Title", 0, func(r folderRow) string { return r.Title }},
	{"Findings", 330, func(r folderRow) string { return cmp.Or(r.Problem, r.why, r.tally.String()) }},
	{"Kind", 80, func(r folderRow) string { return r.Kind }},
	{"Length", 90, func(r folderRow) string { return r.Length }},
	{"Folder", 150, func(r folderRow) string { return filepath.Base(filepath.Dir(r.Path)) }},
}

func (f *FolderCheck) HasResults() bool { return f.rows != nil }

func (f *FolderCheck) Ask() {
	f.Files.Pick(panel.PickFolder, "Check a folder of DCPs", "", func(dir string) { f.run(dir, false) })
}

func (f *FolderCheck) run(dir string, hash bool) {
	ctx, cancel := context.WithCancel(context.Background())
	asked, library := verdict.Options{Profile: f.Doc.Profile(), NoEssence: f.Doc.Asked().NoEssence, Hash: hash}, f.Doc.Library
	bar, began := widget.NewProgressBar(), time.Now()
	wait := f.Kit.ShowModal(
		"Checking "+filepath.Base(dir)+"…",
		controls.Inset(bar, 0, 6),
		controls.Choice{Label: "Cancel", Cancel: true, Run: func() {
			cancel()
			if hash {
				f.Show()
			}
		}},
	)
	var beat atomic.Int64
	show := func(task verdict.Task, done, total int64) {
		if now := int64(time.Since(began) / (100 * time.Millisecond)); (task == verdict.Hashing) == hash && beat.Swap(now) != now {
			text := strings.TrimSuffix(fmt.Sprintf("%d%%, %s", 100*done/max(1, total), words.Left(time.Since(began), done, total)), ", ")
			f.Kit.Runner.Post(func() {
				bar.TextFormatter = func() string { return text }
				bar.SetValue(float64(done) / float64(max(1, total)))
			})
		}
	}
	f.Kit.Runner.Spawn(background.While(ctx, func() func() {
		reader := verdict.Reader{Hasher: new(verdict.Hasher)}
		if hash {
			reader.Progress = show
		}
		rows := batch.Each(
			ctx,
			library,
			batch.Expand(library, []string{dir}),
			func(e batch.Entry) folderRow { return judgeEntry(ctx, reader, e, asked) },
			func(done, total int) { show(verdict.Reading, int64(done), int64(total)) },
		)
		return func() {
			cancel()
			wait.Close()
			f.dir, f.name, f.rows, f.hashed, f.column, f.reversed, f.cursor = dir, filepath.Base(dir), rows, hash, 0, false, 1
			f.sort()
			f.Show()
		}
	}))
}

func judgeEntry(ctx context.Context, reader verdict.Reader, e batch.Entry, asked verdict.Options) folderRow {
	var result *check.Result
	reader.Library = e.Library
	if e.Err == nil {
		result = reader.Of(ctx, e.Document.Show, asked).Result
	} else {
		result = e.Unopened()
	}
	row := folderRow{Facts: batch.Describe(e), verdict: result.Verdict, tally: check.Count(result.Findings)}
	if result.Verdict == check.Incomplete {
		_, row.why, _ = strings.Cut(result.Summary(), ": ")
	}
	return row
}

// sort puts the gravest first: "failed", "incomplete" and "passed" are in that order as words too.
func (f *FolderCheck) sort() {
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

func (f *FolderCheck) row(i int) (row controls.Row) {
	for c, column := range folderColumns {
		cell := panel.Small(column.name, column.width)
		switch {
		case i > 0 && c == 0:
			cell = controls.Cell{Text: column.text(f.rows[i-1]), Width: column.width, Ink: panel.VerdictInk(f.rows[i-1].verdict)}
		case i > 0:
			cell = controls.Cell{Text: column.text(f.rows[i-1]), Width: column.width}
		case c == f.column:
			cell.Face, cell.Ink = theme.Bold, controls.Plain
		}
		row.Cells = append(row.Cells, cell)
	}
	return row
}

func (f *FolderCheck) Show() {
	list := f.Kit.NewTable(f.row)
	list.Count, list.OnHeader = len(f.rows)+1, func(column int) {
		f.column, f.reversed = column, column == f.column && !f.reversed
		f.sort()
		list.Refresh()
	}
	open := controls.Choice{Label: "Open", Primary: true, Allowed: func() bool { return list.Cursor > 0 }, Run: func() {
		f.cursor = list.Cursor
		f.Open(f.rows[list.Cursor-1].Path)
	}}
	totals := map[check.Verdict]int{}
	for _, r := range f.rows {
		totals[r.verdict]++
	}
	sortMenu := f.Kit.MenuButton("Sort by", func() (items []*fyne.MenuItem) {
		for c, column := range folderColumns {
			items = append(items, controls.Ticked(column.name, c == f.column, func() { list.OnHeader(c) }))
		}
		return items
	})
	head := container.NewBorder(nil, nil, nil, sortMenu,
		controls.Paragraph("Click one to open it. "+panel.Ctrl(fyne.KeyB).Text(panel.OnMac)+" brings this list back."))
	title := fmt.Sprintf("%s: %d passed, %d incomplete, %d failed", f.name, totals[check.Passed], totals[check.Incomplete],
		totals[check.Failed])
	choices := []controls.Choice{{Label: "Report…", Run: f.report}, {Label: "Close", Cancel: true}, open}
	if f.hashed {
		title += "; every file hashed"
	} else {
		title += "; picture and sound not hashed"
		choices = slices.Insert(choices, 0, controls.Choice{Label: "Hash every file", Run: func() { f.run(f.dir, true) }})
	}
	m := f.Kit.ShowModal(title,
		container.NewBorder(head, nil, nil, nil, controls.AtLeast(list, 1000, controls.RowHeight*float32(min(list.Count, 18)))),
		choices...)
	list.OnClick = func(int) { m.Take(open) }
	f.Kit.Focus(list)
	list.MoveTo(f.cursor)
}

// report checks the folder again, as it was last checked, and writes one report on all of it.
func (f *FolderCheck) report() {
	asked := verdict.Options{Profile: f.Doc.Profile(), NoEssence: f.Doc.Asked().NoEssence, Hash: f.hashed}
	library, dir, name := f.Doc.Library, f.dir, f.name
	f.Files.PickOutput("Save the QC report", ".html", func(path string) {
		export := f.Doc.ExportFile(path, func(ctx context.Context, w io.Writer) (err error) {
			var mu sync.Mutex
			hasher := new(verdict.Hasher)
			parts := batch.Each(ctx, library, batch.Expand(library, []string{dir}), func(e batch.Entry) report.Part {
				if e.Err != nil {
					return e.Part()
				}
				doc := e.Document
				v := verdict.Reader{Library: e.Library, Hasher: hasher}.Of(ctx, doc.Show, asked)
				part, failure := report.NewPart(report.Subject{
					Name:    e.Title,
					Path:    doc.Path,
					Digest:  doc.Digest,
					Show:    doc.Show,
					Options: v.Options,
					Extras:  &report.Extras{Result: v.Result},
				})
				mu.Lock()
				defer mu.Unlock()
				err = cmp.Or(err, failure, e.Library.Guard(doc.Show, v.Options.Sources, path, ""))
				return part
			}, func(int, int) {})
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			return report.WriteParts(w, name, time.Now(), parts)
		})
		f.Kit.Busy("Writing the QC report", export, func() { f.Announce("Saved the QC report as " + path) })
	})
}
