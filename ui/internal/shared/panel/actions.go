package panel

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/controls"
)

// Action is one thing that the user can do.
type Action struct {
	Label   string
	Key     Key
	run     func()
	Enabled func() bool   // nil for always
	on      func() bool   // of a switch
	Name    func() string // of a label that changes
	Sub     []*Action     // of a submenu
	edits   func() bool   // see Edits; nil for never
	borrows func() bool   // see Borrows; nil for never
	// These are of its buttons.
	short string
	icon  fyne.Resource
	dress func(*controls.Button) // of one whose looks change
}

type Menu struct {
	Name    string
	Actions []*Action // nil is a separator
}

// Actions feeds the menus, the buttons, the keys and the sheet of keys from the one table in menus.go.
type Actions struct {
	kit *controls.Kit
	// The owner sets these three. MayEdit reports whether the timeline or a list has the focus.
	MayEdit  func() bool
	Announce func(message string)
	AfterRun func()
	Menus    []Menu
	byKey    map[Key]*Action
	borrowed map[Key]*Action
	items    map[*Action]*fyne.MenuItem
	buttons  map[*controls.Button]*Action
	mainMenu *fyne.MainMenu

	// Those that also stand on a button or in a context menu.
	NewShow, Open, Recent, FromServer, SaveRPL, URLs, Bundle, Report *Action
	Undo, Redo, Cut, Copy, Paste, Duplicate, Remove, SelectTrack     *Action
	AddCPL, AddFolder, InsertCPL, Replace, Gap, Earlier, Later       *Action
	AddReel, AddResource, AddText, AddFile, SwitchTrack, PlayoutID   *Action
	ZoomIn, ZoomOut, Fit, ZoomSelection, Snap, Ripple, FullScreen    *Action
	Play, PreviousCue, NextCue, MarkIn, MarkOut, TimeForm            *Action
	Attach, AttachFolder, FixAll, Compare, Relink, Sync, CheckFolder *Action
	AddNote, SignOff, AddKDM, ChooseKey, ForgetKeys                  *Action
	Demo, FaultyDemo, EncryptedDemo, OpenFolder, Explain, Find       *Action
	Hash, TextOnly, NewKey, Import, FindCPLs                         *Action
	OfCue                                                            []*Action
}

const QuitLabel = "Quit"

func NewActions(kit *controls.Kit) *Actions {
	return &Actions{kit: kit, byKey: map[Key]*Action{}, borrowed: map[Key]*Action{}, buttons: map[*controls.Button]*Action{}}
}

func (a *Actions) Define(menus []Menu) {
	a.Menus = menus
	for _, m := range menus {
		for _, act := range Leaves(m.Actions) {
			if act.borrows != nil {
				a.borrowed[act.Key] = act
				continue
			}
			if act.HasOwnKey() {
				a.byKey[act.Key] = act
			}
			if act.Key.command { // the canvas gets these while the menu bar is away
				a.kit.Window.Canvas().AddShortcut(act.Key.shortcut(), func(fyne.Shortcut) { a.Run(a.meant(act)) })
			}
		}
	}
}

// Leaves lists the actions of a menu and of its submenus.
func Leaves(acts []*Action) (all []*Action) {
	for _, act := range acts {
		if act != nil && act.run != nil {
			all = append(all, act)
		} else if act != nil {
			all = append(all, Leaves(act.Sub)...)
		}
	}
	return all
}

func Always(label string, k Key, run func()) *Action { return &Action{Label: label, Key: k, run: run} }

func When(enabled func() bool, label string, k Key, run func()) *Action {
	return &Action{Label: label, Key: k, run: run, Enabled: enabled}
}

func Submenu(label string, acts ...*Action) *Action { return &Action{Label: label, Sub: acts} }

// Keep stores an action for a button, with the text and icon that it has there.
func (act *Action) Keep(at **Action, short string, icon fyne.Resource) *Action {
	act.short, act.icon, *at = short, icon, act
	return act
}

// Edits marks an action that changes the show at once, and has a key without Ctrl.
// That key works only while the timeline or a list has the focus, so that a stray letter changes nothing.
func (act *Action) Edits() *Action { return act.EditsWhen(func() bool { return true }) }

// EditsWhen is Edits for an action that at other times opens a dialog.
func (act *Action) EditsWhen(edits func() bool) *Action {
	act.edits = edits
	return act
}

// Borrows marks an action whose key, which has Ctrl, is that of one in an earlier menu. It has the key while a condition holds.
func (act *Action) Borrows(while func() bool) *Action {
	act.borrows = while
	return act
}

// HasOwnKey is false of an action that has no key, or borrows one.
func (act *Action) HasOwnKey() bool { return act.Key.Name != "" && act.borrows == nil }

// meant gives the action that has borrowed another's key, if it was the key that was pressed. Fyne reports that as it does a click.
func (a *Actions) meant(act *Action) *Action {
	if other := a.borrowed[act.Key]; other != nil && a.commandHeld() && other.borrows() {
		return other
	}
	return act
}

func (a *Actions) commandHeld() bool { return a.kit.Modifiers()&fyne.KeyModifierShortcutDefault != 0 }

func (act *Action) Icon() fyne.Resource { return act.icon }

func (act *Action) Ticked(on func() bool) *Action {
	act.on = on
	return act
}

func (act *Action) Dressed(dress func(*controls.Button)) *Action {
	act.dress = dress
	return act
}

// tip names an action with its key.
func (act *Action) tip() string {
	name := strings.TrimSuffix(act.Label, "…")
	if act.Key.Name == "" {
		return name
	}
	return name + "  (" + act.Key.Text(OnMac) + ")"
}

func (act *Action) available() bool { return act.Enabled == nil || act.Enabled() }

// Run guards every action itself, since a menu's shortcut fires even when its item is disabled.
func (a *Actions) Run(act *Action) {
	if a.kit.Top() != nil {
		return
	}
	a.kit.BeforeAction()
	if act.available() {
		act.run()
		a.AfterRun()
	}
}

// menuItems makes items that a menu shows once. Those of the main menu are recorded in keep.
func (a *Actions) menuItems(acts []*Action, keep map[*Action]*fyne.MenuItem) (items []*fyne.MenuItem) {
	for _, act := range acts {
		if act == nil {
			items = append(items, fyne.NewMenuItemSeparator())
			continue
		}
		item := &fyne.MenuItem{Shortcut: act.Key.shortcut(), IsQuit: act.Label == QuitLabel}
		if act.run == nil {
			item.ChildMenu = fyne.NewMenu("", a.menuItems(act.Sub, keep)...)
		} else {
			item.Action = func() {
				if !a.passToField(act.Key) {
					a.Run(a.meant(act))
				}
			}
		}
		updateItem(item, act)
		items, keep[act] = append(items, item), item
	}
	return items
}

func (a *Actions) PopUpItems(acts ...*Action) []*fyne.MenuItem {
	return a.menuItems(acts, map[*Action]*fyne.MenuItem{})
}

func (a *Actions) BuildMenus(recent *fyne.Menu) *fyne.MainMenu {
	a.items, a.mainMenu = map[*Action]*fyne.MenuItem{}, fyne.NewMainMenu()
	for _, m := range a.Menus {
		a.mainMenu.Items = append(a.mainMenu.Items, fyne.NewMenu(m.Name, a.menuItems(m.Actions, a.items)...))
	}
	a.items[a.Recent].ChildMenu = recent
	return a.mainMenu
}

// Refresh brings the menus and buttons up to date.
func (a *Actions) Refresh() {
	changed := false
	for act, item := range a.items {
		changed = updateItem(item, act) || changed
	}
	if changed && a.kit.Window.MainMenu() != nil {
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

func (a *Actions) Button(act *Action) *controls.Button {
	b := a.kit.Button(cmp.Or(act.short, act.Label), act.icon, func() { a.Run(act) })
	a.buttons[b], b.Tip = act, act.tip()
	if act.on != nil {
		b.Importance = widget.LowImportance
	}
	return b
}

func (a *Actions) IconButton(act *Action) *controls.Button {
	b := a.Button(act)
	b.Text = ""
	return b
}

// Part gives an action as a line of a form.
func (a *Actions) Part(act *Action) controls.Part {
	return controls.PushButton(act.Label, act.icon, func() { a.Run(act) })
}

func updateItem(item *fyne.MenuItem, act *Action) (changed bool) {
	label, disabled, checked := act.Label, !act.available(), act.on != nil && act.on()
	if act.Name != nil {
		label = act.Name()
	}
	if OnMac && act.Key.inField() != nil {
		disabled = false // macOS would keep a disabled item's key from the fields
	}
	changed = item.Label != label || item.Disabled != disabled || item.Checked != checked
	item.Label, item.Disabled, item.Checked = label, disabled, checked
	return changed
}
