package ui

import (
	"cmp"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

const onMac = runtime.GOOS == "darwin"

// key is a binding. command is Ctrl, or Cmd on macOS.
type key struct {
	name           fyne.KeyName
	command, shift bool
}

func bare(name fyne.KeyName) key      { return key{name: name} }
func shift(name fyne.KeyName) key     { return key{name: name, shift: true} }
func ctrl(name fyne.KeyName) key      { return key{name: name, command: true} }
func ctrlShift(name fyne.KeyName) key { return key{name, true, true} }

func (k key) text(mac bool) string {
	text := cmp.Or(map[fyne.KeyName]string{fyne.KeyPageUp: "Page Up", fyne.KeyPageDown: "Page Down", fyne.KeyReturn: "Enter"}[k.name],
		string(k.name))
	if k.shift {
		text = "Shift+" + text
	}
	if k.command && mac {
		return "Cmd+" + text
	} else if k.command {
		return "Ctrl+" + text
	}
	return text
}

// editingShortcuts never arrive as a CustomShortcut, and belong to a field that has the focus.
var editingShortcuts = map[key]fyne.Shortcut{
	ctrl(fyne.KeyZ): &fyne.ShortcutUndo{}, ctrl(fyne.KeyY): &fyne.ShortcutRedo{}, ctrl(fyne.KeyA): &fyne.ShortcutSelectAll{},
	ctrl(fyne.KeyX): &fyne.ShortcutCut{}, ctrl(fyne.KeyC): &fyne.ShortcutCopy{}, ctrl(fyne.KeyV): &fyne.ShortcutPaste{},
}

// shortcut gives what a menu shows and listens for. A bare key is only shown,
// and not on macOS, whose menus would take it away from the fields.
func (k key) shortcut() fyne.Shortcut {
	if standard := editingShortcuts[k]; standard != nil {
		return standard
	}
	if k.name == "" || (onMac && !k.command) {
		return nil
	}
	s := &desktop.CustomShortcut{KeyName: k.name}
	if k.command {
		s.Modifier = fyne.KeyModifierShortcutDefault
	}
	if k.shift {
		s.Modifier |= fyne.KeyModifierShift
	}
	return s
}

// typedKey takes the keys that no field or list wanted. Fyne makes no shortcuts of those without Ctrl.
func (a *actions) typedKey(event *fyne.KeyEvent) {
	if a.kit.DialogKey(event) || a.kit.Top() != nil || a.kit.Window.Canvas().Overlays().Top() != nil {
		return
	}
	pressed := key{name: event.Name, shift: a.kit.Modifiers()&fyne.KeyModifierShift != 0}
	if alias, ok := keyAliases[pressed]; ok {
		pressed = alias
	}
	if act := a.byKey[pressed]; act != nil {
		a.run(act)
	}
}

var keyAliases = map[key]key{
	bare(fyne.KeyPlus): bare(fyne.KeyEqual), shift(fyne.KeyEqual): bare(fyne.KeyEqual),
	bare(fyne.KeyBackspace): bare(fyne.KeyDelete), bare(fyne.KeyEnter): bare(fyne.KeyReturn),
}

// passToField hands an editing shortcut to the text that has the focus, since a
// menu's shortcut wins over it. Undo and redo go to the show unless text is being typed.
func (a *actions) passToField(k key) bool {
	field, ok := a.kit.Window.Canvas().Focused().(fyne.Shortcutable)
	if !ok || editingShortcuts[k] == nil {
		return false
	}
	switch clipboard := fyne.CurrentApp().Clipboard(); k.name {
	case fyne.KeyX:
		field.TypedShortcut(&fyne.ShortcutCut{Clipboard: clipboard})
	case fyne.KeyC:
		field.TypedShortcut(&fyne.ShortcutCopy{Clipboard: clipboard})
	case fyne.KeyV:
		field.TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	default:
		if k.name != fyne.KeyA && a.kit.Top() == nil && !a.typing() {
			return false
		}
		field.TypedShortcut(editingShortcuts[k])
	}
	return true
}
