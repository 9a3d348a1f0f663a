package controls

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	. "rpleditor/internal/test/testkit"
)

func TestAFieldShowsWhatIsTooLongForItButNeverAPassword(t *testing.T) {
	w, long := newTestWindow(t), strings.Repeat("long ", 30)
	field := NewEntry("", w.DialogKey)
	w.show(field)
	field.SetText("short")
	Equal(t, "short", w.hover(field, 5, 5), "")
	field.SetText(long)
	Equal(t, "long", w.hover(field, 5, 5), long)
	field.Password = true
	Equal(t, "a password", w.hover(field, 5, 5), "")
	field.Password, field.MultiLine = false, true
	Equal(t, "wrapped", w.hover(field, 5, 5), "")
}

func TestAFieldIsEditedFromItsFirstChangeUntilEnterOrEscape(t *testing.T) {
	w := newTestWindow(t)
	field := NewEntry("", w.DialogKey)
	w.show(field)
	w.Focus(field)
	for _, end := range []fyne.KeyName{fyne.KeyReturn, fyne.KeyEscape} {
		w.keys(fyne.KeyLeft)
		Equal(t, "after an arrow", field.Edited(), false)
		w.typeText("a")
		w.keys(fyne.KeyBackspace, fyne.KeyLeft)
		Equal(t, "after a change that was taken back", field.Edited(), true)
		w.keys(end)
		Equal(t, "after "+string(end), field.Edited(), false)
	}
}

func TestAFilterHandsTheKeyboardToItsList(t *testing.T) {
	w, changes := newTestWindow(t), 0
	list := w.NewTable(func(int) Row { return Row{} })
	filter := w.FilterEntry("", list, func() { changes++ })
	w.show(container.NewVBox(filter, list))
	for key, left := range map[fyne.KeyName]string{fyne.KeyReturn: "ab", fyne.KeyDown: "ab", fyne.KeyEscape: ""} {
		filter.SetText("")
		w.Focus(filter)
		changes = 0
		w.typeText("ab")
		Equal(t, "changes", changes, 2)
		Equal(t, "the list has it while typing", list.HasFocus(), false)
		w.keys(key)
		Equal(t, "the list has it after "+string(key), list.HasFocus(), true)
		Equal(t, "the text after "+string(key), filter.Text, left)
	}
}
