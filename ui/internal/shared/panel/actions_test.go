package panel

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
)

// menuOf makes a table of one menu, whose keys may edit.
func (r *rig) menuOf(acts ...*Action) *Actions {
	a := NewActions(r.Kit)
	a.MayEdit, a.Announce, a.AfterRun = func() bool { return true }, r.Announce, func() {}
	a.Define([]Menu{{Name: "Edit", Actions: acts}})
	return a
}

// saying is an action that only announces its label.
func (r *rig) saying(label string, k Key) *Action {
	return Always(label, k, func() { r.said = label })
}

func TestAMenuHasTheShapeOfItsTable(t *testing.T) {
	r := newRig(t)
	one, two := r.saying("One", Key{}), r.saying("Two", Key{})
	acts := []*Action{one, nil, Submenu("More", two, nil)}
	Same(t, "leaves", Leaves(acts), one, two)
	items := r.menuOf(acts...).PopUpItems(append(acts, r.saying(QuitLabel, Key{}))...)
	Same(t, "separators", []bool{items[0].IsSeparator, items[1].IsSeparator}, false, true)
	Same(t, "which item quits", []bool{items[0].IsQuit, items[3].IsQuit}, false, true)
	items[2].ChildMenu.Items[0].Action()
	Equal(t, "what ran", r.said, "Two")
}

func TestItemsAndButtonsFollowTheirAction(t *testing.T) {
	r := newRig(t)
	name, enabled, on := "Snap", true, false
	act := When(func() bool { return enabled }, name, Key{}, func() { r.said = "ran" }).Ticked(func() bool { return on })
	act.Name = func() string { return name }
	a := r.menuOf(act, Submenu("Recent"))
	a.Recent = a.Menus[0].Actions[1]
	item, button := a.BuildMenus(fyne.NewMenu("")).Items[0].Items[0], a.Button(act)
	Equal(t, "a change where there is none", updateItem(item, act), false)
	for _, change := range []func(){func() { name = "Snap again" }, func() { enabled = false }, func() { on = true }} {
		change()
		Equal(t, fmt.Sprint("a change to ", name, enabled, on), updateItem(item, act), true)
	}
	a.Refresh()
	Equal(t, "the item", fmt.Sprintln(item.Label, item.Disabled, item.Checked), "Snap again true true\n")
	Equal(t, "the button is disabled", button.Disabled(), true)
	Equal(t, "its icon", button.Icon.Name(), fynetheme.CheckButtonCheckedIcon().Name())
	item.Action()
	Equal(t, "what a disabled item's shortcut does", r.said, "")
	act.Key = Ctrl(fyne.KeyC)
	a.Refresh()
	Equal(t, "an item whose key the fields need is disabled", item.Disabled, !OnMac)
}

// redrawCounter is a window that counts how often its menu bar is set.
type redrawCounter struct {
	fyne.Window
	redraws int
}

func (w *redrawCounter) SetMainMenu(menu *fyne.MainMenu) {
	w.redraws++
	w.Window.SetMainMenu(menu)
}

// oneWindowApp is an app whose driver lists one window.
type oneWindowApp struct {
	fyne.App
	window fyne.Window
}

type oneWindowDriver struct {
	fyne.Driver
	window fyne.Window
}

func (a oneWindowApp) Driver() fyne.Driver          { return oneWindowDriver{a.App.Driver(), a.window} }
func (d oneWindowDriver) AllWindows() []fyne.Window { return []fyne.Window{d.window} }

func TestTheMenuBarIsRedrawnOnlyWhenAnItemChanges(t *testing.T) {
	r, on := newRig(t), false
	a := r.menuOf(r.saying("Snap", Key{}).Ticked(func() bool { return on }), Submenu("Recent"))
	a.Recent = a.Menus[0].Actions[1]
	r.Kit.Window.SetMainMenu(a.BuildMenus(fyne.NewMenu("")))
	app, window := fyne.CurrentApp(), &redrawCounter{Window: r.Kit.Window}
	fyne.SetCurrentApp(oneWindowApp{app, window})
	defer fyne.SetCurrentApp(app)
	a.Refresh()
	Equal(t, "redraws without a change", window.redraws, 0)
	on = true
	a.Refresh()
	Equal(t, "redraws after one", window.redraws, 1)
}

func TestABorrowedKeyIsTheBorrowersOnlyWhilePressedAndWanted(t *testing.T) {
	r, wanted := newRig(t), false
	owner := r.saying("Add CPL", Ctrl(fyne.KeyI))
	a := r.menuOf(owner, r.saying("Italics", Ctrl(fyne.KeyI)).Borrows(func() bool { return wanted }))
	for _, c := range []struct {
		held   fyne.KeyModifier
		wanted bool
		ran    string
	}{{fyne.KeyModifierShortcutDefault, true, "Italics"}, {fyne.KeyModifierShortcutDefault, false, "Add CPL"}, {0, true, "Add CPL"}} {
		r.held, wanted = c.held, c.wanted
		a.PopUpItems(owner)[0].Action()
		Equal(t, fmt.Sprint(c), r.said, c.ran)
	}
}

func TestACommandIsListedWithItsStateAndRunsOnlyIfItCan(t *testing.T) {
	r := newRig(t)
	yes, no := func() bool { return true }, func() bool { return false }
	a := r.menuOf(When(no, "Paste", Key{}, func() {}), nil, r.saying("Ripple", Key{}).Ticked(no),
		Submenu("Drag", r.saying("Snap", Key{}).Ticked(yes)), r.saying("Undo", Key{}))
	a.FindCommand()
	list, search := inDialog[*controls.Table](r), inDialog[*controls.Entry](r)
	var rows []string
	for i := range list.Count {
		cells := list.Row(i).Cells
		rows = append(rows, cells[0].Text+"|"+cells[1].Text+"|"+cells[2].Text)
	}
	Same(t, "rows", rows, "Paste|not now|Edit", "Ripple||Edit", "Snap|on|Edit > Drag", "Undo||Edit")
	Same(t, "marked", selectedRows(list), 0)
	for _, text := range []string{"paste", "no such command"} {
		search.SetText(text)
		r.choose("Run")
		Equal(t, "the dialog after "+text, r.dialog(), "Find a command")
	}
	search.SetText("drag")
	r.choose("Run")
	Equal(t, "what ran", r.said, "Snap")
}
