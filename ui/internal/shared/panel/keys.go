package panel

import (
	"cmp"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

const OnMac = runtime.GOOS == "darwin"

// Key is a binding. command is Ctrl, or Cmd on macOS.
type Key struct {
	Name           fyne.KeyName
	command, shift bool
}

func Bare(name fyne.KeyName) Key      { return Key{Name: name} }
func Shift(name fyne.KeyName) Key     { return Key{Name: name, shift: true} }
func Ctrl(name fyne.KeyName) Key      { return Key{Name: name, command: true} }
func CtrlShift(name fyne.KeyName) Key { return Key{name, true, true} }

// takesOption reports a key that macOS keeps for screenshots, or one of its row. There, Option stands for its Shift.
func (k Key) takesOption(mac bool) bool {
	return mac && k.command && k.shift && len(k.Name) == 1 && k.Name >= fyne.Key1 && k.Name <= fyne.Key9
}

var keyNames = map[fyne.KeyName]string{fyne.KeyPageUp: "Page Up", fyne.KeyPageDown: "Page Down", fyne.KeyReturn: "Enter"}

func (k Key) Text(mac bool) string {
	text := cmp.Or(keyNames[k.Name], string(k.Name))
	if k.takesOption(mac) {
		text = "Option+" + text
	} else if k.shift {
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
var editingShortcuts = map[Key]fyne.Shortcut{
	Ctrl(fyne.KeyZ): &fyne.ShortcutUndo{}, Ctrl(fyne.KeyY): &fyne.ShortcutRedo{}, Ctrl(fyne.KeyA): &fyne.ShortcutSelectAll{},
	Ctrl(fyne.KeyX): &fyne.ShortcutCut{}, Ctrl(fyne.KeyC): &fyne.ShortcutCopy{}, Ctrl(fyne.KeyV): &fyne.ShortcutPaste{},
}

// inField gives what a key means to a field that has the focus, or nil. Fyne's own Redo is Cmd+Y on macOS, where users press Cmd+Shift+Z.
func (k Key) inField() fyne.Shortcut {
	if k == CtrlShift(fyne.KeyZ) {
		return &fyne.ShortcutRedo{}
	}
	return editingShortcuts[k]
}

// shortcut gives what a menu shows and listens for. A bare key is only shown,
// and not on macOS, whose menus would take it away from the fields.
func (k Key) shortcut() fyne.Shortcut {
	if standard := editingShortcuts[k]; standard != nil {
		return standard
	}
	if k.Name == "" || (OnMac && !k.command) {
		return nil
	}
	s := &desktop.CustomShortcut{KeyName: k.Name}
	if k.command {
		s.Modifier = fyne.KeyModifierShortcutDefault
	}
	if k.takesOption(OnMac) {
		s.Modifier |= fyne.KeyModifierAlt
	} else if k.shift {
		s.Modifier |= fyne.KeyModifierShift
	}
	return s
}

// TypedKey takes the keys that no field or list wanted. Fyne makes no shortcuts of those without Ctrl.
func (a *Actions) TypedKey(event *fyne.KeyEvent) {
	if a.kit.DialogKey(event) || a.kit.Top() != nil || a.kit.Window.Canvas().Overlays().Top() != nil {
		return
	}
	pressed := Key{Name: event.Name, shift: a.kit.Modifiers()&fyne.KeyModifierShift != 0}
	if alias, ok := keyAliases[pressed]; ok {
		pressed = alias
	}
	switch act := a.byKey[pressed]; {
	case act == nil:
	case act.edits == nil || !act.edits() || a.MayEdit():
		a.Run(act)
	case act.available():
		a.Announce(act.tip() + " was not done. Its key works only while the timeline or a list has the blue outline: click one.")
	}
}

var keyAliases = map[Key]Key{
	Bare(fyne.KeyPlus): Bare(fyne.KeyEqual), Shift(fyne.KeyEqual): Bare(fyne.KeyEqual),
	Bare(fyne.KeyBackspace): Bare(fyne.KeyDelete), Bare(fyne.KeyEnter): Bare(fyne.KeyReturn),
}

// passToField hands an editing shortcut to the text that has the focus, since a
// menu's shortcut wins over it. Undo and redo go to the show unless text is being typed.
func (a *Actions) passToField(k Key) bool {
	field, ok := a.kit.Window.Canvas().Focused().(fyne.Shortcutable)
	if ok && (k.Name == fyne.KeyUp || k.Name == fyne.KeyDown) && a.commandHeld() { // a slip from Ctrl+Left must not reorder the show
		return true
	}
	if !ok || k.inField() == nil {
		return false
	}
	switch clipboard := fyne.CurrentApp().Clipboard(); k.Name {
	case fyne.KeyX:
		field.TypedShortcut(&fyne.ShortcutCut{Clipboard: clipboard})
	case fyne.KeyC:
		field.TypedShortcut(&fyne.ShortcutCopy{Clipboard: clipboard})
	case fyne.KeyV:
		field.TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	default:
		entry, isEntry := field.(interface{ Edited() bool })
		if typing := isEntry && entry.Edited(); k.Name != fyne.KeyA && a.kit.Top() == nil && !typing {
			return false
		}
		field.TypedShortcut(k.inField())
	}
	return true
}
