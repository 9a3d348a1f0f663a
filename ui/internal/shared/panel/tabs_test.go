package panel

import (
	"testing"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

// tabsRig has four empty lists, of which a workspace offers the first three.
type tabsRig struct {
	*rig
	tabs                           *Tabs
	findings, table, cues, compare *Tab
	rebuilt                        []string
}

func newTabsRig(t *testing.T) *tabsRig {
	r := &tabsRig{rig: newRig(t)}
	tab := func(name string) *Tab {
		return &Tab{
			Name: name, List: r.Kit.NewTable(func(int) controls.Row { return controls.Row{} }), Tools: container.NewHBox(),
			RebuildOn: document.Edited, Rebuild: func() { r.rebuilt = append(r.rebuilt, name) },
		}
	}
	r.findings, r.table, r.cues, r.compare = tab("Findings"), tab("Table"), tab("Cues"), tab("Compare")
	r.cues.Search = r.Kit.FilterEntry("", r.cues.List, func() {})
	r.cues.Tools = r.cues.Search
	r.tabs = NewTabs(r.Env, r.findings, r.table, r.cues, r.compare)
	r.tabs.OnFold, r.tabs.OnWanted, r.tabs.OnShown = func(bool) {}, func() {}, func() {}
	r.Kit.Window.SetContent(r.tabs.Object)
	r.tabs.Offer([]string{"Findings", "Table", "Cues"})
	return r
}

func (r *tabsRig) those(holds func(*Tab) bool) (names []string) {
	for _, one := range r.tabs.all {
		if holds(one) {
			names = append(names, one.Name)
		}
	}
	return names
}

// recheck has the show checked again, with some findings.
func (r *tabsRig) recheck(findings int) string {
	r.findings.List.SetCount(findings)
	r.do(model.SetStart(r.Doc.Show().Start + 1))
	return r.tabs.Current.Name
}

func TestOneListShowsWithItsToolsUntilItIsFolded(t *testing.T) {
	r := newTabsRig(t)
	check := func(when string, want ...string) {
		t.Helper()
		Same(t, "lists "+when, r.those(func(one *Tab) bool { return one.Body.Visible() && r.tabs.bodies.Visible() }), want...)
		Same(t, "tools "+when, r.those(func(one *Tab) bool { return one.Tools.Visible() }), want...)
		Same(t, "raised "+when, r.those(func(one *Tab) bool { return one.Header.Importance == widget.MediumImportance }), want...)
	}
	check("at first", "Findings")
	r.cues.Header.OnTapped()
	check("after a click", "Cues")
	r.tabs.foldButton.OnTapped()
	check("when folded")
	r.cues.Header.OnTapped()
	check("after a click on the same tab", "Cues")
}

func TestATabThatIsNotOfferedShowsWhileItIsCurrentOrStays(t *testing.T) {
	r, stays := newTabsRig(t), true
	headers := func() []string { return r.those(func(one *Tab) bool { return one.Header.Visible() }) }
	Same(t, "offered", headers(), "Findings", "Table", "Cues")
	r.tabs.Choose(r.compare)
	Same(t, "with the current one", headers(), "Findings", "Table", "Cues", "Compare")
	r.tabs.Offer(nil)
	Equal(t, "after a workspace without lists", r.tabs.Current.Name, "Compare")
	r.compare.Stays = func() bool { return stays }
	r.tabs.Offer([]string{"Findings"})
	Equal(t, "while it stays", r.tabs.Current.Name, "Compare")
	stays = false
	r.compare.Closed()
	Same(t, "once it is closed", headers(), "Findings")
}

func TestOnlyTheListInViewAndThoseWithACountAreRebuilt(t *testing.T) {
	r := newTabsRig(t)
	r.open(LargeShow(1))
	r.tabs.Choose(r.cues)
	r.compare.Count, r.rebuilt = func() string { return "3" }, nil
	r.do(model.SetStart(1))
	Same(t, "rebuilt", r.rebuilt, "Cues", "Compare")
	Equal(t, "header", r.compare.Header.Text, "Compare (3)")
}

func TestFindingsDecideTheListUntilTheUserDoes(t *testing.T) {
	r := newTabsRig(t)
	r.open(LargeShow(1))
	Equal(t, "with findings", r.recheck(2), "Findings")
	Equal(t, "without", r.recheck(0), "Table")
	Equal(t, "with findings again", r.recheck(1), "Findings")

	r.findings.List.SetCount(0)
	OK(r.Doc.Do(model.SetStart(100)))
	r.tabs.Offer([]string{"Findings", "Table"})
	Equal(t, "while the check runs", r.tabs.Current.Name, "Findings")
	r.tabs.Offer([]string{"Findings", "Cues"})
	Equal(t, "in a workspace without the table", r.recheck(0), "Findings")

	r.tabs.Offer([]string{"Findings", "Table"})
	r.Kit.Focus(r.table.List)
	Equal(t, "with the keyboard in the table", r.recheck(1), "Table")
	r.open(LargeShow(1))
	r.tabs.Choose(r.findings)
	Equal(t, "after a choice", r.recheck(0), "Findings")
	r.tabs.Choose(r.compare)
	r.open(LargeShow(1))
	Equal(t, "a third list in the next show", r.recheck(1), "Compare")
}

func TestAListTakesTheKeyboardAwayWithItOnlyIfItHasIt(t *testing.T) {
	r, typing := newTabsRig(t), false
	field := controls.NewEntry("", r.Kit.DialogKey)
	r.Kit.Window.SetContent(container.NewBorder(field, nil, nil, nil, r.tabs.Object))
	r.cues.Typing = func() bool { return typing }
	r.tabs.Focus("Table")
	Equal(t, "the table has the keyboard", r.table.List.HasFocus(), true)
	r.tabs.Choose(r.cues)
	Equal(t, "the focus once the table has gone", r.Kit.Window.Canvas().Focused(), nil)
	for _, typing = range []bool{false, true} {
		r.tabs.Choose(r.cues)
		r.Kit.Focus(field)
		r.tabs.Choose(r.table)
		Equal(t, "a field loses the keyboard", r.Kit.Window.Canvas().Focused() == nil, typing)
	}
}

func TestFindGoesToTheCuesFromAListWithoutASearch(t *testing.T) {
	r := newTabsRig(t)
	r.tabs.Find()
	Equal(t, "the list", r.tabs.Current.Name, "Cues")
	Equal(t, "its search has the keyboard", r.Kit.Window.Canvas().Focused() == r.cues.Search, true)
}
