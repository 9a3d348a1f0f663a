package reviewing

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"rpleditor/internal/qc/foldercheck"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
)

func checked(title string, verdict check.Verdict, tally check.Tally) foldercheck.Row {
	return foldercheck.Row{Facts: foldercheck.Facts{Title: title}, Verdict: verdict, Tally: tally}
}

func (r *rig) showFolder(rows ...foldercheck.Row) (*FolderCheck, *controls.Table) {
	f := &FolderCheck{Env: r.Env, folder: foldercheck.Folder{Dir: "delivery"}, list: newFolderList(rows)}
	f.Show()
	return f, within[*controls.Table](r.Kit.Top().Body)[0]
}

func TestAFolderIsListedGravestFirstUntilAHeadIsClicked(t *testing.T) {
	r := newRig(t)
	f, list := r.showFolder(checked("able", check.Passed, check.Tally{0, 1, 2}), checked("Baker", check.Failed, check.Tally{1, 0, 2}),
		checked("Charlie", check.Failed, check.Tally{2, 1, 3}))
	Same(t, "findings", columnOf(list, 4), "2 errors, 1 warning", "1 error, 2 notes", "1 warning, 2 notes")
	for _, step := range []struct {
		column int
		want   string
	}{{1, "able Baker Charlie"}, {1, "Charlie Baker able"}, {1, "able Baker Charlie"}, {4, "Charlie Baker able"}} {
		list.OnHeader(step.column)
		Equal(t, "order", strings.Join(columnOf(list, 1), " "), step.want)
		Equal(
			t,
			"the bold head",
			slices.IndexFunc(list.Head().Cells, func(c controls.Cell) bool { return c.Face == theme.Bold }),
			step.column,
		)
	}
	r.tap("Sort by")
	Equal(t, "the ticked item", slices.IndexFunc(r.menuItems(), func(item fyne.CanvasObject) bool {
		return slices.ContainsFunc(within[*canvas.Image](item), (*canvas.Image).Visible)
	}), 4)

	const totals = "delivery: 1 passed, 0 incomplete, 2 failed; picture and sound not hashed"
	Equal(t, "heading", f.heading(), totals)
	f.folder.Options.Profile = check.RDD52
	Equal(t, "with the profile", f.heading(), totals+"; RDD 52")
}

func TestALongTitleTakesNoMoreThanItsShareOfTheList(t *testing.T) {
	newRig(t)
	list := newFolderList([]foldercheck.Row{checked(strings.Repeat("Long", 100), check.Passed, check.Tally{})})
	const margins, fixed = 22, 84 + 90 + 150
	cells := list.row(0, margins+fixed+1000).Cells
	Same(t, "Verdict and Title", []float64{float64(cells[0].Width), math.Round(float64(cells[1].Width))}, 84, 420)
}
