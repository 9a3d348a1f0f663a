package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func (r *rig) columnOf(name string) int {
	return slices.IndexFunc(r.table.List.Head().Cells, func(c controls.Cell) bool { return c.Text == name })
}

func (r *rig) cell(row int, column string) controls.Cell {
	return r.table.List.Row(row).Cells[r.columnOf(column)]
}

func (r *rig) column(name string) (texts []string) {
	for i := range r.table.List.Count {
		texts = append(texts, r.cell(i, name).Text)
	}
	return texts
}

// goToCell gets there by the arrow keys.
func (r *rig) goToCell(row int, column string) {
	r.menu("Table")
	r.keys(fyne.KeyHome)
	r.keys(slices.Repeat([]fyne.KeyName{fyne.KeyDown}, row)...)
	r.keys(slices.Repeat([]fyne.KeyName{fyne.KeyLeft}, r.table.List.Column)...)
	r.keys(slices.Repeat([]fyne.KeyName{fyne.KeyRight}, r.columnOf(column))...)
}

func (r *rig) typeInCell(row int, column, text string) {
	r.goToCell(row, column)
	r.typeWords(text)
	r.keys(fyne.KeyReturn)
}

// marked names the columns of a row that have a finding.
func (r *rig) marked(row int) (names []string) {
	for c, cell := range r.table.List.Row(row).Cells {
		if cell.Mark != nil {
			names = append(names, r.table.List.Head().Cells[c].Text)
		}
	}
	return names
}

func TestTheTableEditsEachValueAsTheInspectorDoes(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480))
	for _, step := range []struct{ column, typed, shown, edit string }{
		{"TimelineOffset", "+1 s", "504", "Move reel"},
		{"Type", "ClosedSubtitle", "ClosedSubtitle", "Change ResourceType"},
		{"Language", "Welsh", "cy", "Change Language"},
		{"EntryPoint", "00:00:01:00", "24", "Change EntryPoint"},
		{"Duration", "soon", "soon", "Change Duration"},
		{"IntrinsicDuration", "1,200", "1,200", "Change IntrinsicDuration"},
		{"End", "700", "700", "Change Duration"},
		{"URL", "http://server.invalid/a.xml", "http://server.invalid/a.xml", "Change ResourceFile"},
	} {
		r.menu("Table")
		before := textOf(r.table.List)
		r.typeInCell(3, step.column, step.typed)
		Equal(t, step.column, r.cell(3, step.column).Text, step.shown)
		Equal(t, "the edit of "+step.column, r.Doc.UndoName(), step.edit)
		r.Doc.Undo()
		r.settle()
		Equal(t, "the table after undoing "+step.column, textOf(r.table.List), before)
	}
	r.typeInCell(3, "End", "479")
	Contains(t, r.chrome.message.Text, "cannot end before its reel starts")
	Equal(t, "the refused text is still being edited", r.table.List.Editing(), true)
	r.enterInCell("700")
	Equal(t, "Duration", r.node(0, 1, 1).Resource.Duration, model.Valid(model.Units(220)))
}

func (r *rig) enterInCell(text string) {
	r.menu("Select all resources") // which a field takes for its own text
	r.typeWords(text)
	r.keys(fyne.KeyReturn)
}

func TestACellWithAFindingIsMarkedAndGivesTheCPLsValue(t *testing.T) {
	r, film := newRig(t), Film("Film", 480, 480)
	film.Wrapped = true
	r.drop(Put(r.dir, film))
	r.typeInCell(0, "Duration", "400")
	Same(t, "marked", r.marked(0), "Duration")
	Contains(t, r.cell(0, "Duration").Tip, "The CPL has 480.")
	Same(t, "marked in the next row", r.marked(1))
	r.typeInCell(1, "EntryPoint", "soon")
	Same(t, "marked for a bad value", r.marked(1), "EntryPoint")
	r.typeInCell(2, "TimelineOffset", "500")
	Same(t, "marked in the reel's other row", r.marked(3), "TimelineOffset")
	Contains(t, r.cell(3, "TimelineOffset").Tip, "The CPL has 480.")
	r.goToCell(3, "Type")
	r.keys(fyne.KeyDelete, fyne.KeyReturn)
	Contains(t, r.cell(3, "Type").Tip, "The CPL has ClosedCaption.", "required")
	Contains(t, r.cell(3, "Reel").Tip, "Track absent") // which is about no one value
}

func TestTheTableSortsAndSharesTheSelection(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 1000, 480, 600))
	r.goToCell(0, "Duration")
	r.menu("Sort the table by this column")
	Same(t, "by number", r.column("Duration"), "480", "480", "600", "600", "1,000", "1,000")
	Equal(t, "the cursor stays on its resource", r.table.List.Cursor, 4)
	r.keys("+Up", "+Up")
	Same(t, "selection", r.Doc.Selection().List(), r.node(0, 0, 0).Key(), r.node(0, 2, 0).Key(), r.node(0, 2, 1).Key())
	r.keys(fyne.KeyLeft)
	r.typeWords("+5")
	r.keys(fyne.KeyReturn)
	Same(t, "a change of all that is selected", r.column("EntryPoint"), "0", "0", "5", "5", "5", "0")
	r.table.List.OnHeader(r.columnOf("EntryPoint"))
	r.table.List.OnHeader(r.columnOf("EntryPoint"))
	Same(t, "reversed", r.column("EntryPoint"), "5", "5", "5", "0", "0", "0")

	r.click(0, 0, 1, 1)
	Equal(t, "the cursor follows the timeline", r.table.List.Cursor, 5)
	Equal(t, "its row is selected", r.table.List.Row(5).Selected, true)
	r.table.Search.SetText("FR")
	Same(t, "filtered", r.column("Language"), "fr", "fr", "fr")
}

func TestCopiedRowsStayTextInASpreadsheet(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 1200))
	r.Edit(model.RenameItem(r.node(0).Key(), "=1+1"))
	for typed, want := range map[string]string{"@sum": "'@sum", "1e5": "'1e5", "1/2": "'1/2", `"a`: `'"a`, "a\tb": `a\u0009b`, "1.xml": "1.xml"} {
		r.Edit(model.ChangeResources("", []model.Key{r.node(0, 0, 1).Key()}, func(res *model.Resource) {
			res.Files, res.EntryPoint = []model.File{{URL: typed}}, model.Value[model.Units]{}
		}))
		r.goToCell(1, "Reel")
		r.menu("Copy")
		lines := strings.Split(fyne.CurrentApp().Clipboard().Content(), "\n")
		Same(t, "rows", lines, "Composition\tReel\tTimelineOffset\tType\tLanguage\tEntryPoint\tDuration\tIntrinsicDuration\tEnd\tURL",
			"'=1+1\t1\t0\tClosedCaption\tfr\t\t1200\t1200\t1200\t"+want, "")
	}
}

func TestTheTableShowsURLsAsTheyAreSaved(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("Save RPL as…")
	r.choose("Choose file…", r.path("show.xml"))
	r.choose("Not now")
	r.typeInCell(1, "URL", "Film/reel1-caption-en.xml")
	Same(t, "relative", r.column("URL"), "Film/reel1-caption-en.xml", "Film/reel1-caption-en.xml")
	r.Edit(model.ChangeSettings("", func(s *model.Settings) {
		s.URLs = model.URLSettings{Form: model.Absolute, BaseURL: "http://server.invalid/"}
	}))
	r.settle()
	Same(t, "absolute", r.column("URL"), slices.Repeat([]string{"http://server.invalid/Film/reel1-caption-en.xml"}, 2)...)
}

// BenchmarkTable is what the UI goroutine does, up to the pixels, with the table of 50,000 resources in view.
func BenchmarkTable(b *testing.B) {
	r := newRig(b)
	r.Doc.Replace(&document.Opened{Show: LargeShow(5_000)})
	r.settle()
	r.goToCell(0, "Duration")
	list, length := r.table.List, model.Units(0)
	list.MoveTo(list.Count / 2)
	edit := func() {
		length++
		r.Edit(model.Trim(r.Doc.Selection().Last().Key(), length))
	}
	for _, step := range []struct {
		name string
		run  func()
	}{
		{"scroll", func() { list.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.NewDelta(0, -12)}) }},
		{"select", func() { list.TypedKey(&fyne.KeyEvent{Name: fyne.KeyUp}) }},
		{"edit", edit},
		{"sort", func() { list.OnHeader(r.columnOf("URL")) }},
		{"edit-sorted", edit},
	} {
		b.Run(step.name, func(b *testing.B) {
			for b.Loop() {
				step.run()
			}
		})
	}
}

func TestAnEditInAFilteredTableLeavesTheHiddenRowsAlone(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480))
	r.menu("Select all resources")
	r.menu("Table")
	r.table.Search.SetText("FR")
	r.table.List.MoveTo(0)
	r.keys(slices.Repeat([]fyne.KeyName{fyne.KeyRight}, r.columnOf("Duration"))...)
	r.typeWords("99")
	r.keys(fyne.KeyReturn)
	r.table.SelectAll()
	Equal(t, "the rows that are selected", len(r.Doc.Selection().Resources()), 2)
	r.table.Search.SetText("")
	Same(t, "durations", r.column("Duration"), "480", "99", "480", "99")
}

func TestTheTableMarksTheValueThatCutsOrHidesACue(t *testing.T) {
	r := newRig(t)
	film := WholeFilm("Film", 480)
	film.Wrapped = true
	r.drop(Put(r.dir, film))
	r.typeInCell(0, "Duration", "260")
	Contains(t, r.cell(0, "Duration").Tip, "before this cue does")
	r.typeInCell(0, "EntryPoint", "200")
	Contains(t, r.cell(0, "EntryPoint").Tip, "hides 1 cue")
	Same(t, "marked", r.marked(0), "EntryPoint", "Duration")
}
