package ui

import (
	"cmp"
	"path/filepath"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func (act *action) available() bool { return act.enabled == nil || act.enabled() }

// run guards every action itself, since a menu's shortcut fires even when its item is disabled.
func (a *actions) run(act *action) {
	if len(a.modals) > 0 {
		return
	}
	if a.commitField(); act.available() {
		act.run()
		a.refreshChrome()
	}
}

func (a *actions) menuItem(act *action) *fyne.MenuItem {
	if act == nil {
		return fyne.NewMenuItemSeparator()
	}
	item := &fyne.MenuItem{Shortcut: act.key.shortcut(), IsQuit: act.label == quitLabel, Action: func() {
		if !a.passToField(act.key) {
			a.run(act)
		}
	}}
	updateItem(item, act)
	return item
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

func (e *editor) buildMenus() {
	a := e.actions
	a.items, a.mainMenu = map[*action]*fyne.MenuItem{}, fyne.NewMainMenu()
	for _, m := range a.menus {
		built := fyne.NewMenu(m.name)
		for _, act := range m.actions {
			item := a.menuItem(act)
			if act == a.recentAt {
				item.Action, item.ChildMenu, item.Disabled = nil, e.recentMenu(), len(e.recent()) == 0
			} else if act != nil {
				a.items[act] = item
			}
			built.Items = append(built.Items, item)
		}
		a.mainMenu.Items = append(a.mainMenu.Items, built)
	}
	e.win.SetMainMenu(a.mainMenu)
}

func (e *editor) recentMenu() *fyne.Menu {
	m := fyne.NewMenu("")
	for _, path := range e.recent() {
		m.Items = append(m.Items, fyne.NewMenuItem(recentName(path), func() { e.take([]string{path}, opening, place{}) }))
	}
	return m
}

func recentName(path string) string {
	return theme.Body.Fit(filepath.Base(path), 300) + "  (" + theme.Body.Fit(filepath.Base(filepath.Dir(path)), 140) + ")"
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
		switch b.setEnabled(act.available()); {
		case act.on != nil:
			b.setOn(act.on(), fynetheme.CheckButtonCheckedIcon(), fynetheme.CheckButtonIcon())
		case act == a.play:
			b.setOn(a.player.speed != 0, fynetheme.MediaPauseIcon(), fynetheme.MediaPlayIcon())
		case act == a.urls:
			b.set("URLs: "+urlsName(a.layout), nil, b.Importance)
		}
	}
}

func (a *actions) button(act *action) *button {
	b := a.editor.button(cmp.Or(act.short, act.label), act.icon, func() { a.run(act) })
	if a.buttons[b] = act; act.on != nil {
		b.Importance = widget.LowImportance
	}
	return b
}

func (a *actions) iconButton(act *action) *button {
	b := a.button(act)
	b.Text = ""
	return b
}

// part gives an action as a line of the inspector.
func (a *actions) part(act *action) part {
	return pushButton(act.label, act.icon, func() { a.run(act) })
}

func (e *editor) contextMenu(at fyne.Position) {
	a := e.actions
	acts := []*action{a.addCPL, a.addFolder, a.gap, a.addReel, a.paste, nil, a.markIn, a.markOut, a.fit}
	switch node := e.selection.last(); {
	case node.Resource != nil:
		acts = []*action{a.cut, a.copy, a.paste, a.duplicate, a.remove, nil, a.addFile, a.selectTrack, a.switchTrack, a.zoomSelection}
	case node.Reel != nil:
		acts = []*action{a.addText, a.addResource, a.paste, nil, a.addReel, a.duplicate, a.remove, nil, a.zoomSelection}
	case node.Item != nil && node.Item.Kind == model.Loose:
		acts = []*action{a.attach, a.addReel, nil, a.insertCPL, a.gap, a.earlier, a.later, a.duplicate, a.remove, nil, a.zoomSelection}
	case node.Item != nil:
		acts = []*action{a.insertCPL, a.gap, a.replace, nil, a.earlier, a.later, a.duplicate, a.remove, nil, a.zoomSelection}
	}
	var items []*fyne.MenuItem
	for _, act := range acts {
		items = append(items, a.menuItem(act))
	}
	e.popUp(items, at)
}
