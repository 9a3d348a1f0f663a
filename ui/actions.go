package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/controls"
)

// action is one thing that the user can do.
type action struct {
	label   string
	key     key
	run     func()
	enabled func() bool   // nil for always
	on      func() bool   // of a switch
	name    func() string // of a label that changes
	sub     []*action     // of a submenu
	// These are of its buttons.
	short string
	icon  fyne.Resource
	dress func(*controls.Button) // of one whose looks change
}

type menu struct {
	name    string
	actions []*action // nil is a separator
}

// actions feeds the menus, the buttons, the keys and the sheet of keys from the one table in menus.go.
type actions struct {
	kit      *controls.Kit
	typing   func() bool // in a field of the inspector
	afterRun func()
	menus    []menu
	byKey    map[key]*action
	items    map[*action]*fyne.MenuItem
	buttons  map[*controls.Button]*action
	mainMenu *fyne.MainMenu

	// Those that also stand on a button or in a context menu.
	newShow, open, recent, fromServer, saveRPL, urls, bundle, report *action
	undo, redo, cut, copy, paste, duplicate, remove, selectTrack     *action
	addCPL, addFolder, insertCPL, replace, gap, earlier, later       *action
	addReel, addResource, addText, addFile, switchTrack, playoutID   *action
	zoomIn, zoomOut, fit, zoomSelection, snap, ripple, fullScreen    *action
	play, previousCue, nextCue, markIn, markOut, timeForm            *action
	attach, attachFolder, fixAll, compare, relink, sync, checkFolder *action
	addNote, signOff, addKDM, chooseKey, forgetKeys                  *action
	demo, faultyDemo, encryptedDemo                                  *action
}

const quitLabel = "Quit"

func newActions(kit *controls.Kit, typing func() bool) *actions {
	return &actions{kit: kit, typing: typing, byKey: map[key]*action{}, buttons: map[*controls.Button]*action{}}
}

func (a *actions) define(menus []menu) {
	a.menus = menus
	for _, m := range menus {
		for _, act := range leaves(m.actions) {
			if act.key.name != "" {
				a.byKey[act.key] = act
			}
		}
	}
}

// leaves lists the actions of a menu and of its submenus.
func leaves(acts []*action) (all []*action) {
	for _, act := range acts {
		if act != nil && act.run != nil {
			all = append(all, act)
		} else if act != nil {
			all = append(all, leaves(act.sub)...)
		}
	}
	return all
}

func always(label string, k key, run func()) *action { return &action{label: label, key: k, run: run} }

func when(enabled func() bool, label string, k key, run func()) *action {
	return &action{label: label, key: k, run: run, enabled: enabled}
}

func submenu(label string, acts ...*action) *action { return &action{label: label, sub: acts} }

// keep stores an action for a button, with the text and icon that it has there.
func (act *action) keep(at **action, short string, icon fyne.Resource) *action {
	act.short, act.icon, *at = short, icon, act
	return act
}

func (act *action) ticked(on func() bool) *action {
	act.on = on
	return act
}

func (act *action) dressed(dress func(*controls.Button)) *action {
	act.dress = dress
	return act
}

func (act *action) available() bool { return act.enabled == nil || act.enabled() }

// run guards every action itself, since a menu's shortcut fires even when its item is disabled.
func (a *actions) run(act *action) {
	if a.kit.Top() != nil {
		return
	}
	a.kit.BeforeAction()
	if act.available() {
		act.run()
		a.afterRun()
	}
}

// menuItems makes items that a menu shows once. Those of the main menu are recorded in keep.
func (a *actions) menuItems(acts []*action, keep map[*action]*fyne.MenuItem) (items []*fyne.MenuItem) {
	for _, act := range acts {
		if act == nil {
			items = append(items, fyne.NewMenuItemSeparator())
			continue
		}
		item := &fyne.MenuItem{Shortcut: act.key.shortcut(), IsQuit: act.label == quitLabel}
		if act.run == nil {
			item.ChildMenu = fyne.NewMenu("", a.menuItems(act.sub, keep)...)
		} else {
			item.Action = func() {
				if !a.passToField(act.key) {
					a.run(act)
				}
			}
		}
		updateItem(item, act)
		items, keep[act] = append(items, item), item
	}
	return items
}

func (a *actions) popUpItems(acts ...*action) []*fyne.MenuItem {
	return a.menuItems(acts, map[*action]*fyne.MenuItem{})
}

func (a *actions) buildMenus(recent *fyne.Menu) *fyne.MainMenu {
	a.items, a.mainMenu = map[*action]*fyne.MenuItem{}, fyne.NewMainMenu()
	for _, m := range a.menus {
		a.mainMenu.Items = append(a.mainMenu.Items, fyne.NewMenu(m.name, a.menuItems(m.actions, a.items)...))
	}
	a.items[a.recent].ChildMenu = recent
	return a.mainMenu
}

// refresh brings the menus and buttons up to date.
func (a *actions) refresh() {
	changed := false
	for act, item := range a.items {
		changed = updateItem(item, act) || changed
	}
	if changed {
		a.mainMenu.Refresh()
	}
	for b, act := range a.buttons {
		b.SetEnabled(act.available())
		if act.dress != nil {
			act.dress(b)
		} else if act.on != nil {
			b.SetOn(act.on(), fynetheme.CheckButtonCheckedIcon(), fynetheme.CheckButtonIcon())
		}
	}
}

func (a *actions) button(act *action) *controls.Button {
	b := a.kit.Button(cmp.Or(act.short, act.label), act.icon, func() { a.run(act) })
	a.buttons[b] = act
	if act.on != nil {
		b.Importance = widget.LowImportance
	}
	return b
}

func (a *actions) iconButton(act *action) *controls.Button {
	b := a.button(act)
	b.Text = ""
	return b
}

// part gives an action as a line of a form.
func (a *actions) part(act *action) controls.Part {
	return controls.PushButton(act.label, act.icon, func() { a.run(act) })
}

func updateItem(item *fyne.MenuItem, act *action) (changed bool) {
	label, disabled, checked := act.label, !act.available(), act.on != nil && act.on()
	if act.name != nil {
		label = act.name()
	}
	if onMac && editingShortcuts[act.key] != nil {
		disabled = false // macOS would keep a disabled item's key from the fields
	}
	changed = item.Label != label || item.Disabled != disabled || item.Checked != checked
	item.Label, item.Disabled, item.Checked = label, disabled, checked
	return changed
}
