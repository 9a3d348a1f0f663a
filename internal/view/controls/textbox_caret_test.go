package controls

import (
	"fmt"
	"image/color"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
)

// figure is the width of any figure in a text box: 0.572 of an em of 13.
const figure = 7.436

// showBox shows a text box of two rows that has the keyboard.
func (w *testWindow) showBox(text string) *TextBox {
	b := w.NewTextBox("", 2, func(key *fyne.KeyEvent) bool { w.OnKey(key); return true })
	b.SetText(text)
	w.show(b)
	w.Focus(b)
	return b
}

func selectionOf(b *TextBox) string {
	from, to := b.Selection()
	return fmt.Sprint(from, "-", to)
}

func TestKeysMoveTheCaretAndWithShiftSelect(t *testing.T) {
	w := newTestWindow(t)
	b := w.showBox("0123\n56\n8901")
	for _, c := range []struct {
		from, to int
		key      fyne.KeyName
		held     fyne.KeyModifier
		want     string
	}{
		{from: 1, to: 1, key: fyne.KeyRight, want: "2-2"},
		{from: 1, to: 1, key: fyne.KeyLeft, want: "0-0"},
		{from: 1, to: 3, key: fyne.KeyRight, want: "3-3"},
		{from: 1, to: 3, key: fyne.KeyRight, held: fyne.KeyModifierShift, want: "1-4"},
		{from: 1, to: 1, key: fyne.KeyDown, want: "6-6"},
		{from: 4, to: 4, key: fyne.KeyDown, want: "7-7"},
		{from: 10, to: 10, key: fyne.KeyUp, want: "7-7"},
		{from: 5, to: 5, key: fyne.KeyUp, held: fyne.KeyModifierShift, want: "0-5"},
		{from: 6, to: 6, key: fyne.KeyHome, want: "5-5"},
		{from: 6, to: 6, key: fyne.KeyEnd, want: "7-7"},
		{from: 1, to: 1, key: fyne.KeyUp, want: "1-1"},
		{from: 9, to: 9, key: fyne.KeyDown, want: "9-9"},
		{from: 9, to: 9, key: fyne.KeyTab, want: "9-9"},
	} {
		b.Select(c.from, c.to)
		w.held = c.held
		w.keys(c.key)
		Equal(t, fmt.Sprint(c.key, " from ", c.from, "-", c.to), selectionOf(b), c.want)
	}
	Same(t, "keys that lead out of it", w.passedOn, fyne.KeyUp, fyne.KeyDown, fyne.KeyTab)
	b.Select(2, 2)
	w.keys(fyne.KeyDelete, fyne.KeyBackspace)
	Equal(t, "after Delete and Backspace", b.Text(), "03\n56\n8901")
}

func TestAClickPutsTheCaretAtTheNearestGapAndADragSelects(t *testing.T) {
	b := newTestWindow(t).showBox("0123\n5678")
	for _, c := range []struct {
		figures, y float32
		want       string
	}{{0.4, 10, "0-0"}, {0.6, 10, "1-1"}, {9, 22, "4-4"}, {2.4, 23, "7-7"}, {1, 150, "6-6"}} {
		b.MouseDown(pointAt(textBoxPad+c.figures*figure, c.y))
		Equal(t, fmt.Sprint("at ", c.figures, ", ", c.y), selectionOf(b), c.want)
	}
	b.Dragged(&fyne.DragEvent{PointEvent: pointAt(textBoxPad+2*figure, 10).PointEvent})
	Equal(t, "dragged", selectionOf(b), "2-6")
}

func TestTheClipboardKeepsItsTextWhenNothingIsSelected(t *testing.T) {
	b, clipboard := newTestWindow(t).showBox("abcd"), fyne.CurrentApp().Clipboard()
	b.Select(1, 3)
	b.TypedShortcut(&fyne.ShortcutCut{Clipboard: clipboard})
	b.TypedShortcut(&fyne.ShortcutCopy{Clipboard: clipboard})
	b.Select(2, 2)
	b.TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	Equal(t, "text", b.Text(), "adbc")
}

func TestTheSelectionAndTheCaretArePaintedWhileItHasTheKeyboard(t *testing.T) {
	w := newTestWindow(t)
	b := w.showBox("0123\n5678")
	// painted gives the first and the last pixel of a colour, above the figures of a line.
	painted := func(line int, colour color.NRGBA) (ends []int) {
		img := b.paint(400, 200)
		for x := range 400 {
			if color.NRGBAModel.Convert(img.At(x, textBoxPad/2+line*textBoxPitch)) == colour {
				ends = append(ends, x)
			}
		}
		if ends == nil {
			return nil
		}
		return []int{ends[0], ends[len(ends)-1]}
	}
	b.Select(2, 6)
	// The gaps between the figures are at 6, 13.4, 20.9, 28.3 and 35.7.
	Same(t, "selected on the first line", painted(0, theme.Dark.Selected), 20, 34)
	Same(t, "selected on the second", painted(1, theme.Dark.Selected), 6, 12)
	Same(t, "a caret on the first", painted(0, theme.Dark.Accent))
	Same(t, "a caret on the second", painted(1, theme.Dark.Accent), 13, 13)
	w.Window.Canvas().Unfocus()
	Same(t, "without the keyboard", append(painted(1, theme.Dark.Selected), painted(1, theme.Dark.Accent)...))
}

func TestThePlaceholderShowsOnlyWhileItIsEmpty(t *testing.T) {
	w := newTestWindow(t)
	b := w.showBox("")
	b.PlaceHolder = "Words"
	Same(t, "empty", textsOf(b), "Words")
	w.typeText("a")
	Same(t, "with text", textsOf(b))
}
