package building

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/rplio"
)

func (r *rig) table() *TableTab {
	t := NewTableTab(r.Env, TableCalls{Reveal: r.Reveal, Ripple: func() bool { return false }, Folder: func() string { return r.dir }})
	r.display(&t.Tab, 984, 300)
	return t
}

func TestASecondClickOnAHeadReversesTheOrder(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 2))
	rows := func() (text string) {
		for _, node := range table.rows {
			text += node.Start.String() + string(node.Resource.Track().Language) + " "
		}
		for _, cell := range table.List.Head().Cells {
			text += map[controls.Order]string{controls.Ascending: cell.Text + " up", controls.Descending: cell.Text + " down"}[cell.Sorted]
		}
		return text
	}
	Equal(t, "at first", rows(), "0en 0fr 480en 480fr ")
	for _, step := range []struct {
		click column
		want  string
	}{
		{languageColumn, "0en 480en 0fr 480fr Language up"},
		{languageColumn, "0fr 480fr 0en 480en Language down"},
		{languageColumn, "0en 480en 0fr 480fr Language up"},
		{reelColumn, "0en 0fr 480en 480fr "},
		{reelColumn, "480fr 480en 0fr 0en Reel down"},
	} {
		table.List.OnHeader(int(step.click))
		Equal(t, "after a click on "+columns[step.click].name, rows(), step.want)
		Equal(t, "the cursor with nothing selected", table.List.Cursor, 0)
	}
	r.pick(r.node(0, 1, 1))
	table.List.OnHeader(int(languageColumn))
	Equal(t, "the cursor on what is selected", table.List.Cursor, 3)
}

func TestTheRowsOfWhatIsSelectedAreMarkedAndGetTheCursor(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 2), loose("B", 1))
	list := table.List
	for _, c := range []struct {
		at   []int
		rows []int
	}{{[]int{0, 0, 1}, []int{1}}, {[]int{0, 1}, []int{2, 3}}, {[]int{1}, []int{4, 5}}} {
		r.pick(r.node(c.at...))
		Same(t, "marked", rowsThat(list, isSelected), c.rows...)
		Equal(t, "cursor", list.Cursor, c.rows[0])
	}
	list.MoveTo(3)
	r.pick(r.node(0))
	Equal(t, "a cursor that is within the selection already", list.Cursor, 3)
	r.pick(r.node(0, 0, 0), r.node(0, 1, 1))
	list.OnPress(3, fyne.KeyModifierControl)
	Same(t, "after Ctrl and a click", rowsThat(list, isSelected), 0)
	Equal(t, "the cursor on the row that was let go", list.Cursor, 3)

	r.pick()
	r.do(model.Remove(r.node(0, 0, 0).Key()))
	Equal(t, "the cursor after a row above has gone", list.Cursor, 2)
	r.do(model.Remove(r.node(0, 1, 1).Key()))
	Equal(t, "and after its own has", list.Cursor, 2)
}

func TestHiddenRowsAreNeitherSelectedNorChangedFromTheTable(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 2))
	table.Search.SetText("fr.xml")
	table.SelectAll()
	Equal(t, "selected from elsewhere", len(r.Doc.Selection().Nodes), 4)
	table.List.OnEdit(0, int(durationColumn)).Commit("99")
	r.Kit.Focus(table.List)
	table.SelectAll()
	Equal(t, "selected from the table", len(r.Doc.Selection().Nodes), 2)
	table.Search.SetText("")
	table.List.OnEdit(0, int(durationColumn)).Commit("7") // a row that is not selected changes alone
	Same(t, "durations", columnOf(table.List, durationColumn), "7", "99", "480", "99")
	table.List.OnEdit(3, int(urlColumn)).Commit("http://server.invalid/last.xml")
	Equal(t, "the URL that was typed", r.node(0, 1, 1).Resource.Files[0].Name(), "last.xml")
	Equal(t, "that of the other selected row", r.node(0, 0, 1).Resource.Files[0].Name(), "fr.xml")
}

func TestAnEndCannotBeBeforeItsReel(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 2))
	Equal(t, "479 is taken", table.List.OnEdit(2, int(endColumn)).Commit("479"), false)
	Contains(t, r.said, "End was not changed", "at 480")
	Equal(t, "480 is taken", table.List.OnEdit(2, int(endColumn)).Commit("480"), true)
	Equal(t, "Duration", r.node(0, 1, 0).Resource.Length(), 0)
}

func TestURLsAreShownAndSortedAsTheyWouldBeSaved(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(r.film(480))
	r.change(r.node(0, 0, 1), func(res *model.Resource) { res.Files = nil })
	Same(t, "at first", columnOf(table.List, urlColumn), "Film/reel1-caption-en.xml", "none")
	table.List.OnEdit(1, int(urlColumn)).Commit("http://m.invalid/fr.xml")
	r.settle()
	table.Folder = func() string { return filepath.Join(r.dir, "out") }
	r.Doc.Save(filepath.Join(r.dir, "show.rplshow"), rplio.KindShow, func(_ bool, err error) { OK(err) })
	r.settle()
	table.List.OnHeader(int(urlColumn))
	Same(t, "once saved elsewhere", columnOf(table.List, urlColumn), "../Film/reel1-caption-en.xml", "http://m.invalid/fr.xml")
	r.do(model.ChangeSettings("", func(s *model.Settings) {
		s.URLs = model.URLSettings{Form: model.Absolute, BaseURL: "http://z.invalid/", Root: r.dir}
	}))
	Same(t, "below a base URL", columnOf(table.List, urlColumn), "http://m.invalid/fr.xml", "http://z.invalid/Film/reel1-caption-en.xml")
}

func TestTheSelectedRowsOrElseAllAreCopied(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 1))
	copied := func() []string {
		table.CopyRows()
		return strings.Split(fyne.CurrentApp().Clipboard().Content(), "\n")[1:]
	}
	const (
		english = "A\t1\t0\tClosedCaption\ten\t0\t480\t480\t480\thttp://server.invalid/en.xml"
		french  = "A\t1\t0\tClosedCaption\tfr\t0\t480\t480\t480\thttp://server.invalid/fr.xml"
	)
	Same(t, "all", copied(), english, french, "")
	r.pick(r.node(0, 0, 1))
	Same(t, "one", copied(), french, "")
}
