package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// tab is a list below the timeline, with its own tools. It is built only while it is in view.
type tab struct {
	header  *button
	list    *table
	tools   fyne.CanvasObject
	search  *entry // may be nil
	rebuild func()
	worker  worker
}

type tabs struct {
	*editor
	object   fyne.CanvasObject
	all      []*tab
	current  *tab
	findings *findingsTab
	cues     *cuesTab
	xml      *xmlTab
	compare  *compareTab
}

func newTabs(e *editor) *tabs {
	t := &tabs{editor: e, findings: newFindingsTab(e), cues: newCuesTab(e), xml: newXMLTab(e), compare: newCompareTab(e)}
	t.all = []*tab{&t.findings.tab, &t.cues.tab, &t.xml.tab, &t.compare.tab}
	headers, tools, lists := container.NewHBox(), container.NewStack(), container.NewStack()
	for i, name := range []string{"Findings", "Cues", "XML", "Compare"} {
		one := t.all[i]
		one.header = e.button(name, nil, func() { t.choose(one) })
		headers.Add(one.header)
		tools.Add(one.tools)
		lists.Add(one.list)
	}
	t.object = panel(container.NewBorder(inset(container.NewBorder(nil, nil, headers, nil, tools), 3, 6), nil, nil, nil, lists))
	t.present(t.all[0])
	return t
}

func (t *tabs) present(chosen *tab) {
	t.current = chosen
	for _, one := range t.all {
		importance := widget.LowImportance
		if one == chosen {
			importance = widget.HighImportance
		}
		one.header.set(one.header.Text, nil, importance)
		setVisible(one.list, one == chosen)
		setVisible(one.tools, one == chosen)
	}
}

func (t *tabs) choose(chosen *tab) {
	t.present(chosen)
	chosen.rebuild()
}

// focus chooses a tab from the keyboard.
func (t *tabs) focus(chosen *tab) {
	t.choose(chosen)
	t.win.Canvas().Focus(chosen.list)
}

func (t *tabs) find() {
	if t.current.search == nil {
		t.choose(&t.cues.tab)
	}
	t.win.Canvas().Focus(t.current.search)
}

// showChanged leaves the findings to the checker, which calls them when it is done.
func (t *tabs) showChanged() {
	if t.current != &t.findings.tab {
		t.current.rebuild()
	}
}
