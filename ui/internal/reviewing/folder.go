package reviewing

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/verdict"
	"rpleditor/internal/view/controls"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// FolderCheck judges every DCP below a folder, and keeps the list while the user looks into each.
type FolderCheck struct {
	panel.Env
	Files *panel.FileChooser
	Open  func(path string)

	folder foldercheck.Folder
	list   folderList
	cursor int
}

func (f *FolderCheck) HasResults() bool { return f.list.rows != nil }

func (f *FolderCheck) Ask() {
	f.Files.Pick(panel.PickFolder, "Check a folder of DCPs", "", func(dir string) {
		asked := f.Doc.Asked()
		f.run(foldercheck.Folder{Dir: dir, Options: verdict.Options{Profile: asked.Profile, NoEssence: asked.NoEssence}})
	})
}

func (f *FolderCheck) hash() {
	folder := f.folder
	folder.Options.Hash, folder.Options.NoEssence = true, false
	f.run(folder)
}

func (f *FolderCheck) run(folder foldercheck.Folder) {
	ctx, cancel := context.WithCancel(context.Background())
	library, hash := f.Doc.Library, folder.Options.Hash
	bar, began := widget.NewProgressBar(), time.Now()
	stop := controls.Choice{Label: "Cancel", Cancel: true, Run: func() {
		cancel()
		if hash {
			f.Show()
		}
	}}
	wait := f.Kit.ShowModal("Checking "+filepath.Base(folder.Dir)+"…", controls.Inset(bar, 0, 6), stop)
	var lastBeat atomic.Int64
	progress := func(task verdict.Task, done, total int64) {
		beat := int64(time.Since(began) / (100 * time.Millisecond))
		if (task == verdict.Hashing) != hash || lastBeat.Swap(beat) == beat {
			return
		}
		text := strings.TrimSuffix(fmt.Sprintf("%d%%, %s", 100*done/max(1, total), words.Left(time.Since(began), done, total)), ", ")
		f.Kit.Runner.Post(func() {
			bar.TextFormatter = func() string { return text }
			bar.SetValue(float64(done) / float64(max(1, total)))
		})
	}
	f.Kit.Runner.Spawn(background.While(ctx, func() func() {
		list := newFolderList(folder.Check(ctx, library, progress))
		return func() {
			cancel()
			wait.Close()
			f.folder, f.list, f.cursor = folder, list, 0
			f.Show()
		}
	}))
}

// heading gives the totals, and says how far the verdicts go.
func (f *FolderCheck) heading() string {
	totals := map[check.Verdict]int{}
	for _, r := range f.list.rows {
		totals[r.Verdict]++
	}
	text := fmt.Sprintf("%s: %d passed, %d incomplete, %d failed", filepath.Base(f.folder.Dir), totals[check.Passed],
		totals[check.Incomplete], totals[check.Failed])
	switch asked := f.folder.Options; {
	case asked.NoEssence:
		text += "; picture and sound left out"
	case asked.Hash:
		text += "; picture and sound hashed"
	default:
		text += "; picture and sound not hashed"
	}
	if f.folder.Options.Profile == check.RDD52 {
		text += "; RDD 52"
	}
	return text
}

func (f *FolderCheck) Show() {
	table := f.Kit.NewTable(nil)
	table.Row = func(i int) controls.Row { return f.list.row(i, table.Size().Width) }
	table.Head = func() controls.Row { return f.list.head(table.Size().Width) }
	table.Count, table.OnHeader = len(f.list.rows), func(column int) {
		f.list.sortBy(column)
		table.Refresh()
	}
	open := controls.Choice{Label: "Open", Primary: true, Allowed: func() bool { return table.Cursor >= 0 }, Run: func() {
		f.cursor = table.Cursor
		f.open(f.list.rows[table.Cursor].Row)
	}}
	sortMenu := f.Kit.MenuButton("Sort by", func() (items []*fyne.MenuItem) {
		for c, column := range folderColumns {
			items = append(items, controls.Ticked(column.name, c == f.list.column, func() { table.OnHeader(c) }))
		}
		return items
	})
	head := container.NewBorder(nil, nil, nil, sortMenu,
		controls.Paragraph("Click one to open it. "+panel.Ctrl(fyne.KeyB).Text(panel.OnMac)+" brings this list back."))
	choices := []controls.Choice{{Label: "Report…", Run: f.report}, {Label: "Close", Cancel: true}, open}
	if !f.folder.Options.Hash {
		choices = slices.Insert(choices, 0, controls.Choice{Label: "Hash every file", Run: f.hash})
	}
	// The list takes the window, but for the dialog's margins, heading and buttons.
	room := f.Kit.Window.Canvas().Size().SubtractWidthHeight(80, 200)
	height := min(controls.RowHeight*float32(table.Count+1), max(room.Height, 4*controls.RowHeight))
	m := f.Kit.ShowModal(f.heading(), container.NewBorder(head, nil, nil, nil, controls.AtLeast(table, min(room.Width, 1700), height)),
		choices...)
	table.OnClick = func(int) { m.Take(open) }
	f.Kit.Focus(table)
	table.MoveTo(f.cursor)
}

// open hands on the options and the hashes, so that a composition has the verdict of its row.
func (f *FolderCheck) open(row foldercheck.Row) {
	f.Doc.Carry(document.Carried{CPL: row.CPL, Options: f.folder.Options, Hashes: row.Hashes})
	f.Open(row.Path)
}

func (f *FolderCheck) report() {
	folder, library := f.folder, f.Doc.Library
	f.Files.PickOutput("Save the QC report", ".html", func(path string) {
		export := f.Doc.ExportFile(path, func(ctx context.Context, w io.Writer) error {
			return folder.WriteReport(ctx, w, library, path, time.Now())
		})
		f.Kit.Busy("Writing the QC report", export, func() { f.Announce("Saved the QC report as " + path) })
	})
}
