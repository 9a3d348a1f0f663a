package controls

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
)

func newTestBox(t *testing.T, rows int, text string) *TextBox {
	w := newTestWindow(t)
	b := w.NewTextBox("", rows, func(key *fyne.KeyEvent) bool { w.OnKey(key); return true })
	b.SetText(text)
	return b
}

// withCtrl presses keys with Ctrl. "+Left" has Shift too.
func withCtrl(b *TextBox, keys ...fyne.KeyName) {
	for _, key := range keys {
		name, shifted := strings.CutPrefix(string(key), "+")
		held := fyne.KeyModifierControl
		if shifted {
			held |= fyne.KeyModifierShift
		}
		b.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyName(name), Modifier: held})
	}
}

func TestATextBoxGoesByWords(t *testing.T) {
	const text = "It's late,  Åse.\nGo"
	b := newTestBox(t, 2, text)
	stops := func(key fyne.KeyName) (all []int) {
		for range 8 {
			withCtrl(b, key)
			all = append(all, b.caret)
		}
		return all
	}
	Same(t, "to the left", stops(fyne.KeyLeft), 17, 16, 15, 12, 9, 5, 0, 0)
	Same(t, "to the right", stops(fyne.KeyRight), 5, 9, 12, 15, 16, 17, 19, 19)
	for want, keys := range map[string][]fyne.KeyName{
		"It's late,  Åse.\n":   {fyne.KeyBackspace},
		"late,  Åse.\nGo":      {fyne.KeyHome, fyne.KeyDelete},
		"It's Åse.\nGo":        {fyne.KeyHome, fyne.KeyRight, "+Right", "+Right", fyne.KeyBackspace},
		"It's ":                {fyne.KeyHome, fyne.KeyRight, "+End", fyne.KeyDelete},
		"It's late,  Åse.\nGo": {fyne.KeyDelete, fyne.KeyHome, fyne.KeyBackspace},
	} {
		b = newTestBox(t, 2, text)
		withCtrl(b, keys...)
		Equal(t, "the text", b.Text(), want)
	}
	b = newTestBox(t, 2, text)
	b.Select(6, 6)
	b.DoubleTapped(nil)
	from, to := b.Selection()
	Equal(t, "the word of a double click", text[from:to], "late")
	b.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft})
	Same(t, "an arrow goes to the selection's end", []int{b.caret, b.anchor}, 5, 5)
}

func TestEnterStartsALineAndTheTextBoxGrows(t *testing.T) {
	b, grown := newTestBox(t, 2, "One"), 0
	b.OnGrow = func() { grown++ }
	least := b.MinSize().Height
	for range 3 {
		b.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
		b.TypedRune('x')
	}
	Equal(t, "the text", b.Text(), "One\nx\nx\nx")
	Same(t, "growth", []int{grown, int(b.MinSize().Height - least), b.firstShown(b.lines())}, 2, 2*textBoxPitch, 0)

	var steps []int
	Equal(t, "Tab moves the focus", b.AcceptsTab(), false)
	b.OnNext = func(step int) { steps = append(steps, step) }
	b.TypedKey(&fyne.KeyEvent{Name: fyne.KeyTab})
	withCtrl(b, fyne.KeyReturn, "+Return")
	Same(t, "steps", steps, 1, 1, -1)

	line := newTestBox(t, 1, "One")
	line.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	Equal(t, "a field of one line", line.Text(), "One")
}
