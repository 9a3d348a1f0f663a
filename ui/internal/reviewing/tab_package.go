package reviewing

import (
	"path"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// PackageTab lists the files of the show's packages, with what was checked of each.
type PackageTab struct {
	panel.Tab
	panel.Env
	rows []packageRow
}

// packageRow is a package's heading, a file, or a line on the file above.
type packageRow struct {
	controls.Row
	file    string
	finding *check.Finding
}

func NewPackageTab(e panel.Env, a *panel.Actions, nav panel.Navigator) *PackageTab {
	t := &PackageTab{Env: e}
	t.Tab = panel.Tab{Name: "Package", Rebuild: t.rebuild, RebuildOn: document.Checked, List: e.Kit.NewTable(func(i int) controls.Row {
		row := t.rows[i].Row
		row.Selected = i == t.List.Cursor
		return row
	})}
	t.List.Empty = "No file of the show is in a package."
	t.List.OnPress = func(i int, _ fyne.KeyModifier) {
		if f := t.rows[i].finding; f != nil {
			nav.Visit(f)
		} else {
			e.Announce(t.rows[i].Cells[len(t.rows[i].Cells)-1].Text)
		}
	}
	t.List.OnResize = t.rebuild
	t.Tools = container.NewHBox(layout.NewSpacer(), a.Button(a.TextOnly), a.Button(a.Hash))
	return t
}

func (t *PackageTab) rebuild() {
	v := t.Doc.Verdict()
	t.rows = nil
	for _, c := range review.ContentsOf(v.Options, v.Findings) {
		name := c.Name
		if !c.Own {
			name = "Taken from " + name
		}
		t.rows = append(t.rows, packageRow{Row: controls.Row{Cells: []controls.Cell{{Text: name, Face: theme.Bold}}}})
		for _, file := range c.Rows {
			t.addFile(file)
		}
	}
	t.List.SetCount(len(t.rows))
}

func (t *PackageTab) addFile(file review.ContentsRow) {
	add := func(indent int, f *check.Finding, cells ...controls.Cell) {
		t.rows = append(t.rows, packageRow{Row: controls.Row{Indent: indent, Cells: cells}, file: path.Base(file.Name), finding: f})
	}
	badge, checked := controls.Cell{Width: 18}, "Checked: "+file.Checked
	if file.Findings != nil {
		badge.Icon = panel.SeverityIcons[file.Findings[0].Severity()]
	}
	if file.Kind == "KDM" || file.Kind == "absent" || file.Kind == "stray" {
		checked = words.Capital(file.Checked)
	}
	if t.List.Size().Width >= narrowList {
		add(
			0,
			nil,
			badge,
			controls.Cell{Text: file.Name, Width: 200},
			panel.Small(file.Kind, 84),
			panel.Small(file.Size, 70),
			panel.Small(checked, 190),
			panel.Small(file.Details, 0),
		)
	} else {
		add(0, nil, badge, controls.Cell{Text: file.Name}, panel.Small(file.Kind, 84), panel.Small(file.Size, 70))
		for _, line := range []string{file.Details, checked} {
			if line != "" {
				add(2, nil, panel.Small(line, 0))
			}
		}
	}
	for _, entry := range file.Findings[:min(len(file.Findings), 3)] {
		add(
			2,
			entry,
			controls.Cell{
				Text: entry.Message,
				Face: theme.Small,
				Ink:  [...]controls.Ink{controls.Alarm, controls.Caution, controls.Quiet}[entry.Severity()],
			},
		)
	}
}

// Show puts the cursor on a file's row.
func (t *PackageTab) Show(name string) {
	t.List.MoveTo(len(t.rows) - 1) // so that the lines below the row come into view too
	t.List.MoveTo(slices.IndexFunc(t.rows, func(r packageRow) bool { return r.file == name }))
}

// hasRow reports whether the Package tab lists a file.
func hasRow(doc *document.Document, name string) bool {
	inv := doc.Verdict().Options.Inventory
	return inv != nil && slices.ContainsFunc(inv.Packages, func(p *inventory.Package) bool {
		return (p.Map != nil && filepath.Base(p.Map.Path) == name) ||
			slices.ContainsFunc(p.Entries, func(e *inventory.Entry) bool { return path.Base(e.Name) == name }) ||
			slices.ContainsFunc(p.Strays, func(s inventory.Stray) bool { return path.Base(s.Name) == name })
	})
}
