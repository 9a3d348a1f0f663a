package panel

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
)

func TestAKeyIsNamedAsEachSystemHasIt(t *testing.T) {
	for key, want := range map[Key][]string{
		Bare(fyne.KeyReturn):  {"Enter", "Enter"},
		Shift(fyne.Key1):      {"Shift+1", "Shift+1"},
		Ctrl(fyne.Key1):       {"Ctrl+1", "Cmd+1"},
		CtrlShift(fyne.Key0):  {"Ctrl+Shift+0", "Cmd+Shift+0"},
		CtrlShift(fyne.Key1):  {"Ctrl+Shift+1", "Cmd+Option+1"},
		CtrlShift(fyne.Key9):  {"Ctrl+Shift+9", "Cmd+Option+9"},
		CtrlShift(fyne.KeyA):  {"Ctrl+Shift+A", "Cmd+Shift+A"},
		CtrlShift(fyne.KeyUp): {"Ctrl+Shift+Up", "Cmd+Shift+Up"},
	} {
		Same(t, want[0], []string{key.Text(false), key.Text(true)}, want...)
	}
}

func TestTheSheetSaysWhichKeysNeedTheFocus(t *testing.T) {
	key := func(k Key) *Action { return Always("", k, func() {}) }
	for want, act := range map[string]*Action{
		"A":                             key(Bare(fyne.KeyA)),
		"B (in the timeline or a list)": key(Bare(fyne.KeyB)).Edits(),
		"Ctrl+C":                        key(Ctrl(fyne.KeyC)).Edits(),
		"D":                             key(Bare(fyne.KeyD)).EditsWhen(func() bool { return false }),
	} {
		a := Actions{Menus: []Menu{{Name: "Edit", Actions: []*Action{act}}}}
		Equal(t, "the key", a.KeySheet(false)[1][1], want)
	}
}

func TestAKeyThatEditsNeedsTheFocusOnTheTimelineOrAList(t *testing.T) {
	r := newRig(t)
	a := r.menuOf(r.saying("Play", Bare(fyne.KeySpace)), r.saying("Remove", Bare(fyne.KeyDelete)).Edits(),
		r.saying("Accept", Bare(fyne.KeyA)).EditsWhen(func() bool { return false }))
	const refused = "Remove  (Delete) was not done. Its key works only while the timeline or a list has the blue outline: click one."
	for key, want := range map[fyne.KeyName][2]string{ // without the focus, and with it
		fyne.KeySpace: {"Play", "Play"}, fyne.KeyA: {"Accept", "Accept"}, fyne.KeyBackspace: {refused, "Remove"}, fyne.KeyZ: {},
	} {
		for i, focused := range []bool{false, true} {
			r.said, a.MayEdit = "", func() bool { return focused }
			a.TypedKey(&fyne.KeyEvent{Name: key})
			Equal(t, fmt.Sprint(key, " with the focus ", focused), r.said, want[i])
		}
	}
}

func TestKeysAreNoCommandsUnderADialogOrAMenu(t *testing.T) {
	r := newRig(t)
	a := r.menuOf(r.saying("Select nothing", Bare(fyne.KeyEscape)))
	r.Kit.Tell("Hello", "")
	a.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	Same(t, "the dialog, and what else Escape did", []string{r.dialog(), r.said}, "", "")
	r.Kit.PopUp([]*fyne.MenuItem{fyne.NewMenuItem("Item", nil)}, fyne.Position{})
	a.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	Equal(t, "under a menu", r.said, "")
}

func TestAFieldKeepsTheShortcutsThatEditText(t *testing.T) {
	r := newRig(t)
	a := r.menuOf()
	toShow := func(k Key) bool {
		r.said = ""
		a.PopUpItems(r.saying("ran", k))[0].Action()
		return r.said != ""
	}
	all := func() []bool {
		return []bool{toShow(Ctrl(fyne.KeyS)), toShow(Ctrl(fyne.KeyA)), toShow(Ctrl(fyne.KeyC)), toShow(Ctrl(fyne.KeyZ))}
	}
	field := controls.NewEntry("", func(*fyne.KeyEvent) bool { return false })
	r.Kit.Window.SetContent(field)
	Same(t, "Save, Select all, Copy and Undo without a field", all(), true, true, true, true)
	r.Kit.Focus(field)
	Same(t, "in a field", all(), true, false, false, true)
	test.Type(field, "47")
	Same(t, "in a field that was typed in", all(), true, false, false, false)
	Equal(t, "copied", fyne.CurrentApp().Clipboard().Content(), "47")
	Equal(t, "the field after Undo", field.Text, "")
	toShow(CtrlShift(fyne.KeyZ))
	Equal(t, "the field after Redo", field.Text, "47")
}
