package reviewing

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// findings makes the tab, wide, for a film of one reel.
func (r *rig) findings() *FindingsTab {
	t := NewFindingsTab(r.Env, r.actions, r, FindingCalls{})
	r.open(r.read(Put(r.dir, Film("Film", 480))))
	t.List.Resize(fyne.NewSize(narrowList, 300))
	return t
}

// list has the tab show findings as if the check had given them.
func (t *FindingsTab) list(found ...check.Finding) {
	t.Doc.Result().Findings, t.Doc.Result().Skipped = found, nil
	t.Rebuild()
}

// repeats gives findings of one kind, whose messages are a name and a number.
func repeats(code check.Code, name string, count int) (found []check.Finding) {
	for i := range count {
		found = append(found, check.Finding{Code: code, Message: name + strconv.Itoa(i+1)})
	}
	return found
}

func (t *FindingsTab) toggle(label string) {
	items := t.FilterMenu()
	items[slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return item.Label == label })].Action()
}

func TestFiltersLeaveSomeFindingsAndCountThem(t *testing.T) {
	r := newRig(t)
	tab := r.findings()
	tab.list()
	Same(t, "without findings", []string{tab.Count(), tab.List.Empty}, "", "No findings.")
	tab.list(
		check.Finding{Code: check.MissingFile, Message: "error", Node: r.resource(0)},
		check.Finding{Code: check.EmptyResource, Message: "warning", Node: r.resource(1)},
		check.Finding{Code: check.UncheckedFile, Message: "note"},
	)
	Equal(t, "count", tab.Count(), "3")
	for _, step := range []struct{ toggle, listed, count, ticked string }{
		{toggle: "Errors", listed: "warning note", count: "2 of 3", ticked: "Warnings,Notes,All tracks"},
		{toggle: "Closed caption · fr", listed: "warning", count: "1 of 3", ticked: "Warnings,Notes,Closed caption · fr"},
		{toggle: "Closed caption · en", listed: "", count: "0 of 3", ticked: "Warnings,Notes,Closed caption · en"},
		{toggle: "Errors", listed: "error", count: "1 of 3", ticked: "Errors,Warnings,Notes,Closed caption · en"},
	} {
		tab.toggle(step.toggle)
		var ticked []string
		for _, item := range tab.FilterMenu() {
			if item.Checked {
				ticked = append(ticked, item.Label)
			}
		}
		Same(t, step.toggle, []string{strings.Join(columnOf(tab.List, 4), " "), tab.Count(), strings.Join(ticked, ",")},
			step.listed, step.count, step.ticked)
		Equal(t, "what an empty list says", tab.List.Empty, "No finding passes the filters.")
	}
}

func TestRepeatsAreUnfoldedUpToEightFindings(t *testing.T) {
	tab := newRig(t).findings()
	for count, rows := range map[int]int{1: 1, 8: 9, 9: 1} {
		tab.list(repeats(check.EmptyResource, "a", count)...)
		Equal(t, "the rows of "+strconv.Itoa(count), tab.List.Count, rows)
		Equal(t, "the first has a count", strings.HasPrefix(tab.List.Row(0).Cells[2].Text, strconv.Itoa(count)+" × "), count > 1)
	}
}

func TestSteppingUnfoldsAGroupAndGoesRound(t *testing.T) {
	r := newRig(t)
	tab := r.findings()
	walk := func(found []check.Finding, steps ...int) string {
		r.visited = nil
		clear(tab.open)
		tab.list(found...)
		tab.List.MoveTo(-1)
		for _, by := range steps {
			tab.Step(by)
		}
		return strings.Join(r.visited, " ")
	}
	found := slices.Concat(repeats(check.MissingFile, "a", 1), repeats(check.EmptyResource, "b", 9), repeats(check.UncheckedFile, "c", 1))
	Equal(t, "forward", walk(found, 1, 1, 1, -1, -1, -1, 1), "a1 b1 b2 b1 a1 c1 a1")
	Equal(t, "backward", walk(found, -1, -1, -1), "c1 b9 b8")
	Same(t, "marked", selectedRows(tab.List), 9)
	Equal(t, "one", walk(found[:1], 1, 1), "a1 a1")
	Equal(t, "none", walk(nil, 1), "")
}

func TestAfterAFixTheFindingThatTookItsRowIsNext(t *testing.T) {
	r := newRig(t)
	tab := r.findings()
	found := []check.Finding{
		{Code: check.MissingFile, Message: "first", Key: 1}, {Code: check.EmptyResource, Message: "twin", Key: 1},
		{Code: check.EmptyResource, Message: "twin", Key: 2}, {Code: check.UncheckedFile, Message: "last", Key: 3},
	}
	for fixed := range found {
		tab.list(found[fixed:]...)
		tab.Step(1)
	}
	Same(t, "visited", r.visited, "first", "twin", "twin", "last")
	tab.list(found...)
	tab.List.MoveTo(1)
	tab.Step(-1)
	Equal(t, "a step back", r.visited[4], "first")
}

func TestANarrowListGivesTheWholeOfOneRowAtItsFoot(t *testing.T) {
	tab := newRig(t).findings()
	fix := model.Edit{Name: "Trim it"}
	found := repeats(check.InvalidPlayRange, "Too long ", 4)
	for i := range found {
		found[i].Fix = &fix
	}
	tab.list(append(found, check.Finding{Code: check.MissingReel, Message: "No reel."},
		check.Finding{Code: check.MissingTrack, Message: "Absent.", Accepted: "Agreed"})...)
	Equal(t, "a foot below a wide list", tab.Footer.Visible(), false)
	tab.List.Resize(fyne.NewSize(narrowList-1, 300))
	Equal(t, "Accept is disabled without a cursor", tab.acceptButton.Disabled(), true)
	for row, want := range map[int]struct {
		text, fix string
		accept    bool
	}{0: {"Too long 1", "Fix all", true}, 2: {"Too long 2", "Trim it", true}, 5: {"No reel.", "", false}, 6: {"Accepted", "", false}} {
		tab.List.MoveTo(row)
		tab.List.OnPress(row, 0)
		first, _, _ := strings.Cut(tab.detail.Text, "\n")
		Same(t, "the foot", []string{first, tab.fixButton.Text}, want.text, want.fix)
		Same(t, want.text, []bool{tab.Footer.Visible(), !tab.acceptButton.Disabled()}, true, want.accept)
	}
}
