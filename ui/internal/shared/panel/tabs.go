package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
)

// Tab is one of the lists, with its own tools. It is built only while it is in view, unless it has a count to show.
type Tab struct {
	Name      string
	List      *controls.Table
	Tools     fyne.CanvasObject
	Footer    fyne.CanvasObject // may be nil
	Search    *controls.Entry   // may be nil
	Rebuild   func()
	RebuildOn document.Change
	Count     func() string // beside its name; may be nil
	Typing    func() bool   // in its Footer; may be nil
	Tall      bool          // it stands at the side of the window in every workspace
	// Stays keeps it among the tabs of every workspace while it holds; it may be nil. Closed, which Tabs sets, is called when that ends.
	Stays  func() bool
	Closed func()

	Header *controls.Button
	Body   fyne.CanvasObject
}

// Tabs shows one list at a time. Until the user chooses, that is the first while it has rows, and otherwise the second.
type Tabs struct {
	Env
	Object   fyne.CanvasObject
	OnFold   func(folded bool)
	OnWanted func()
	OnShown  func() // after another list has become the Current one

	all         []*Tab
	Current     *Tab
	offered     []string
	bodies      *fyne.Container
	frame       *fyne.Container
	foldButton  *controls.Button
	folded      bool
	chosen      bool // by the user, so that findings no longer decide
	tall        bool // at the side of a window
	headerRow   *fyne.Container
	toolsHolder *fyne.Container
}

func NewTabs(e Env, all ...*Tab) *Tabs {
	t := &Tabs{
		Env: e, all: all, Current: all[0], bodies: container.NewStack(),
		headerRow: container.NewHBox(), toolsHolder: container.NewStack(),
	}
	for _, one := range all {
		one.Header = e.Kit.Button(one.Name, nil, func() { t.Choose(one) })
		one.Body = container.NewBorder(nil, one.Footer, nil, nil, one.List)
		one.Closed = func() { t.Offer(t.offered) }
		t.headerRow.Add(one.Header)
		t.toolsHolder.Add(one.Tools)
		t.bodies.Add(one.Body)
		e.Doc.Listen(one.RebuildOn, func() {
			if one == t.Current || one.Count != nil {
				one.Rebuild()
				t.label()
			}
		})
	}
	t.foldButton = e.Kit.IconButton("Fold or unfold the lists", fynetheme.MenuDropDownIcon(), func() {
		t.setFolded(!t.folded)
	})
	t.foldButton.Importance = widget.LowImportance
	e.Doc.Listen(document.Replaced, func() {
		t.chosen = false
		t.present() // since no list Stays now
	})
	e.Doc.Listen(document.Checked, t.followFindings)
	e.Playhead.OnForm = append(e.Playhead.OnForm, func() { t.Current.List.Refresh() })
	t.frame = container.NewStack()
	t.Object = controls.Panel(t.frame)
	return t
}

// Offer shows the headers of a workspace's lists. Those with the notes stand at the side of the window.
func (t *Tabs) Offer(names []string) {
	t.offered = names
	if names != nil && !t.offers(t.Current) {
		t.leaveList()
		t.Current = t.all[0]
	}
	t.placeHead()
	t.present()
	t.OnShown()
	t.followFindings()
}

func (t *Tabs) placeHead() {
	t.tall = t.Current.Tall || slices.Contains(t.offered, "Notes")
	head := container.NewBorder(nil, nil, t.headerRow, t.foldButton, t.toolsHolder)
	if t.tall {
		head = container.NewVBox(t.headerRow, t.toolsHolder)
	}
	t.frame.Objects = []fyne.CanvasObject{container.NewBorder(controls.Inset(head, 3, 6), nil, nil, nil, t.bodies)}
}

func (t *Tabs) offers(one *Tab) bool {
	return slices.Contains(t.offered, one.Name) || (one.Stays != nil && one.Stays())
}

func (t *Tabs) setFolded(folded bool) {
	if folded != t.folded {
		t.leaveList()
		t.folded = folded
		t.present()
		t.OnFold(folded)
	}
}

func (t *Tabs) label() {
	for _, one := range t.all {
		text, importance := one.Name, widget.LowImportance
		if one.Count != nil && one.Count() != "" {
			text += " (" + one.Count() + ")"
		}
		if one == t.Current && t.bodies.Visible() {
			importance = widget.MediumImportance
		}
		one.Header.Set(text, nil, importance)
	}
	t.headerRow.Refresh()
}

func (t *Tabs) present() {
	open := t.tall || !t.folded
	controls.SetVisible(t.bodies, open)
	t.foldButton.SetOn(open, fynetheme.MenuDropDownIcon(), fynetheme.MenuDropUpIcon())
	for _, one := range t.all {
		controls.SetVisible(one.Header, one == t.Current || t.offers(one))
		controls.SetVisible(one.Body, one == t.Current)
		controls.SetVisible(one.Tools, one == t.Current && open)
	}
	t.label()
	t.frame.Refresh()
}

// Choose brings a list into view.
func (t *Tabs) Choose(chosen *Tab) {
	t.OnWanted()
	t.chosen = true
	if chosen != t.Current || t.folded {
		t.setFolded(false)
		t.show(chosen)
	}
}

// leaveList keeps the keys from a list that goes out of sight.
func (t *Tabs) leaveList() {
	if t.Current.List.HasFocus() || (t.Current.Typing != nil && t.Current.Typing()) {
		t.Kit.Window.Canvas().Unfocus()
	}
}

func (t *Tabs) show(one *Tab) {
	if one != t.Current {
		t.leaveList()
	}
	moves := one.Tall != t.Current.Tall
	t.Current = one
	if moves {
		t.placeHead()
	}
	t.present()
	t.OnShown()
	one.Rebuild()
}

func (t *Tabs) followFindings() {
	first, second := t.all[0], t.all[1]
	t.chosen = t.chosen || t.Current.List.HasFocus()
	if t.chosen || !t.Doc.Current() || (t.Current != first && t.Current != second) {
		return
	}
	wanted := first
	if first.List.Count == 0 && slices.Contains(t.offered, second.Name) {
		wanted = second
	}
	if wanted != t.Current {
		t.show(wanted)
	}
}

// Focus chooses a list from the keyboard.
func (t *Tabs) Focus(name string) {
	t.Choose(t.all[slices.IndexFunc(t.all, func(one *Tab) bool { return one.Name == name })])
	list := t.Current.List
	t.Kit.Focus(list)
	if list.OnEdit != nil && list.Cursor < 0 { // so that there is a cell to type in
		list.TypedKey(&fyne.KeyEvent{Name: fyne.KeyHome})
	}
}

func (t *Tabs) Find() {
	if t.Current.Search == nil {
		t.Focus("Cues")
	}
	t.Choose(t.Current)
	t.Kit.Focus(t.Current.Search)
}
