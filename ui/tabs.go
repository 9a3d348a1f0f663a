package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
)

// tab is one of the lists, with its own tools. It is built only while it is in view, unless it has a count to show.
type tab struct {
	name      string
	list      *controls.Table
	tools     fyne.CanvasObject
	footer    fyne.CanvasObject // may be nil
	search    *controls.Entry   // may be nil
	rebuild   func()
	rebuildOn document.Change
	count     func() string // beside its name; may be nil

	header *controls.Button
	body   fyne.CanvasObject
}

// tabs shows one list at a time. Along the bottom of a window it folds to its headers while there are no findings.
type tabs struct {
	env
	object   fyne.CanvasObject
	onFold   func(folded bool)
	onWanted func()

	all         []*tab
	current     *tab
	offered     []string
	bodies      *fyne.Container
	frame       *fyne.Container
	foldButton  *controls.Button
	folded      bool
	foldChosen  bool // by the user, so that findings no longer decide
	tall        bool // at the side of a window
	headerRow   *fyne.Container
	toolsHolder *fyne.Container
}

func newTabs(e env, all ...*tab) *tabs {
	t := &tabs{
		env: e, all: all, current: all[0], bodies: container.NewStack(),
		headerRow: container.NewHBox(), toolsHolder: container.NewStack(),
	}
	for _, one := range all {
		one.header = e.kit.Button(one.name, nil, func() { t.choose(one) })
		one.body = container.NewBorder(nil, one.footer, nil, nil, one.list)
		t.headerRow.Add(one.header)
		t.toolsHolder.Add(one.tools)
		t.bodies.Add(one.body)
		e.doc.Listen(one.rebuildOn, func() {
			if one == t.current || one.count != nil {
				one.rebuild()
				t.label()
			}
		})
	}
	t.foldButton = e.kit.Button("", fynetheme.MenuDropDownIcon(), func() {
		t.foldChosen = true
		t.setFolded(!t.folded)
	})
	t.foldButton.Importance = widget.LowImportance
	e.doc.Listen(document.Replaced, func() { t.foldChosen = false })
	e.doc.Listen(document.Checked, func() {
		if !t.foldChosen && e.doc.Current() {
			t.setFolded(t.current == all[0] && all[0].list.Count == 0)
		}
	})
	e.playhead.onForm = append(e.playhead.onForm, func() { t.current.list.Refresh() })
	t.frame, t.folded = container.NewStack(), true
	t.object = controls.Panel(t.frame)
	return t
}

// offer shows the headers of a workspace's lists. Those with the notes stand at the side of the window.
func (t *tabs) offer(names []string) {
	t.offered, t.tall = names, slices.Contains(names, "Notes")
	if names != nil && !slices.Contains(names, t.current.name) {
		t.current = t.all[0]
	}
	head := container.NewBorder(nil, nil, t.headerRow, t.foldButton, t.toolsHolder)
	if t.tall {
		head = container.NewVBox(t.headerRow, t.toolsHolder)
	}
	t.frame.Objects = []fyne.CanvasObject{container.NewBorder(controls.Inset(head, 3, 6), nil, nil, nil, t.bodies)}
	t.present()
	t.onFold(t.folded)
}

func (t *tabs) setFolded(folded bool) {
	if folded != t.folded {
		t.folded = folded
		t.present()
		t.onFold(folded)
	}
}

func (t *tabs) label() {
	for _, one := range t.all {
		text, importance := one.name, widget.LowImportance
		if one.count != nil && one.count() != "" {
			text += " (" + one.count() + ")"
		}
		if one == t.current && t.bodies.Visible() {
			importance = widget.MediumImportance
		}
		one.header.Set(text, nil, importance)
	}
	t.headerRow.Refresh()
}

func (t *tabs) present() {
	open := t.tall || !t.folded
	controls.SetVisible(t.bodies, open)
	t.foldButton.SetOn(open, fynetheme.MenuDropDownIcon(), fynetheme.MenuDropUpIcon())
	for _, one := range t.all {
		controls.SetVisible(one.header, one == t.current || slices.Contains(t.offered, one.name))
		controls.SetVisible(one.body, one == t.current)
		controls.SetVisible(one.tools, one == t.current && open)
	}
	t.label()
	t.frame.Refresh()
}

// choose brings a list into view.
func (t *tabs) choose(chosen *tab) {
	t.onWanted()
	if chosen != t.current || t.folded {
		t.current, t.foldChosen = chosen, true
		t.setFolded(false)
		t.present()
		chosen.rebuild()
	}
}

// focus chooses a list from the keyboard.
func (t *tabs) focus(name string) {
	t.choose(t.all[slices.IndexFunc(t.all, func(one *tab) bool { return one.name == name })])
	t.kit.Focus(t.current.list)
}

func (t *tabs) find() {
	if t.current.search == nil {
		t.focus("Cues")
	}
	t.choose(t.current)
	t.kit.Focus(t.current.search)
}
