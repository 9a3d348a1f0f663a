package controls

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/bidi"
	"rpleditor/internal/captions/render"
	"rpleditor/internal/view/theme"
)

// TextBox is a field for a few lines in any script. Fyne's own puts right-to-left text, and its caret, in the wrong order.
type TextBox struct {
	widget.BaseWidget
	Face        *theme.Face
	PlaceHolder string
	OnChanged   func(text string) // by the user; may be nil
	// OnKey reports whether it has dealt with a key.
	OnKey func(*fyne.KeyEvent) bool
	// MayChange is asked before each change, unless it is nil.
	MayChange func() bool
	// OnNext is told of Tab and Ctrl+Enter, with 1, and of those with Shift, with -1. Without it, Tab moves the focus.
	OnNext func(step int)
	// OnGrow is told when it needs another height, and OnFocus when it gains or loses the keyboard. Both may be nil.
	OnGrow, OnFocus func()

	kit           *Kit
	rows          int
	text          []rune
	caret, anchor int
	scroll        float32
	focused, deaf bool
}

const (
	textBoxPitch = 20
	textBoxPad   = 6
	// mostInTextBox is about what is shaped of one line.
	mostInTextBox = 400
	// mostTextBoxRows is as tall as a field grows. Beyond that it scrolls.
	mostTextBoxRows = 8
)

// NewTextBox makes a field that shows some rows. With more than one, Enter starts a line, and it grows to show them all.
func (k *Kit) NewTextBox(placeholder string, rows int, onKey func(*fyne.KeyEvent) bool) *TextBox {
	b := &TextBox{Face: theme.Body, PlaceHolder: placeholder, OnKey: onKey, kit: k, rows: rows}
	b.ExtendBaseWidget(b)
	return b
}

// Text gives what it holds.
func (b *TextBox) Text() string { return string(b.text) }

// SetText replaces the text, and puts the caret at its end.
func (b *TextBox) SetText(text string) {
	if text != b.Text() {
		b.hold([]rune(text))
		b.moveTo(len(b.text), false)
	}
}

func (b *TextBox) hold(text []rune) {
	rows := b.shownRows()
	b.text = text
	if b.shownRows() != rows && b.OnGrow != nil {
		b.OnGrow()
	}
}

func (b *TextBox) shownRows() int {
	if b.rows == 1 {
		return 1
	}
	return min(max(b.rows, strings.Count(b.Text(), "\n")+1), mostTextBoxRows)
}

// Select selects the characters [from, to), and puts the caret after them.
func (b *TextBox) Select(from, to int) {
	b.moveTo(from, false)
	b.moveTo(to, true)
}

// SelectAll selects the whole text.
func (b *TextBox) SelectAll() { b.Select(0, len(b.text)) }

// Retype replaces the whole text as the user would, and selects some characters of the new.
func (b *TextBox) Retype(text string, from, to int) {
	b.SelectAll()
	b.insert(text)
	b.Select(from, to)
}

// Focused reports whether it has the keyboard.
func (b *TextBox) Focused() bool { return b.focused }

// Take gives it the keyboard, without the character of the key that did so.
func (b *TextBox) Take() {
	b.deaf = true
	b.kit.Focus(b)
	b.kit.Runner.Spawn(func() func() { return func() { b.deaf = false } })
}

// Selection gives the characters [from, to) that are selected.
func (b *TextBox) Selection() (from, to int) { return min(b.caret, b.anchor), max(b.caret, b.anchor) }

func (b *TextBox) insert(text string) {
	from, to := b.Selection()
	if (text == "" && from == to) || (b.MayChange != nil && !b.MayChange()) {
		return
	}
	added := []rune(strings.ReplaceAll(text, "\r", ""))
	if b.rows == 1 {
		added = []rune(strings.ReplaceAll(string(added), "\n", " "))
	}
	added = added[:min(len(added), max(0, b.rows*mostInTextBox-len(b.text)+to-from))]
	b.hold(slices.Concat(b.text[:from], added, b.text[to:]))
	b.moveTo(from+len(added), false)
	if b.OnChanged != nil {
		b.OnChanged(b.Text())
	}
}

func (b *TextBox) moveTo(at int, selecting bool) {
	b.caret = min(max(at, 0), len(b.text))
	if !selecting {
		b.anchor = b.caret
	}
	b.Refresh()
}

// boxLine is one line, with the index of its first character.
type boxLine struct {
	first, length int
	label         *render.Label
	size          float32
	backward      bool
}

func (b *TextBox) lines() (all []boxLine) {
	first := 0
	for line := range strings.SplitSeq(b.Text(), "\n") {
		shown := []rune(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return unicode.ReplacementChar
			}
			return r
		}, line))
		all = append(all, boxLine{
			first:    first,
			length:   len(shown),
			label:    b.Face.Label(string(shown)),
			size:     b.Face.Size,
			backward: bidi.Base(shown).RightToLeft(),
		})
		first += len(shown) + 1
	}
	return all
}

// x gives the place of the caret before a character of the text.
func (l boxLine) x(at int) float32 {
	if at == l.first {
		start, _ := l.label.Extent(0)
		return start * l.size
	}
	_, end := l.label.Extent(at - l.first - 1)
	return end * l.size
}

func (l boxLine) nearest(x float32) int {
	best := l.first
	for at := l.first; at <= l.first+l.length; at++ {
		if math.Abs(float64(l.x(at)-x)) < math.Abs(float64(l.x(best)-x)) {
			best = at
		}
	}
	return best
}

func (b *TextBox) caretLine(lines []boxLine) int {
	return slices.IndexFunc(lines, func(l boxLine) bool { return b.caret <= l.first+l.length })
}

func (b *TextBox) firstShown(lines []boxLine) int { return max(0, b.caretLine(lines)-b.shownRows()+1) }

func (b *TextBox) pointAt(p fyne.Position, selecting bool) {
	lines := b.lines()
	n := b.firstShown(lines) + int(max(0, p.Y-textBoxPad/2)/textBoxPitch)
	b.moveTo(lines[min(n, len(lines)-1)].nearest(p.X-textBoxPad+b.scroll), selecting)
}

// MouseDown is called by Fyne.
func (b *TextBox) MouseDown(ev *desktop.MouseEvent) {
	b.kit.Focus(b)
	b.pointAt(ev.Position, ev.Modifier&fyne.KeyModifierShift != 0)
}

// DoubleTapped is called by Fyne. It selects the word under the pointer.
func (b *TextBox) DoubleTapped(*fyne.PointEvent) {
	from, to := b.caret, b.caret
	for from > 0 && inWord(b.text[from-1]) {
		from--
	}
	for to < len(b.text) && inWord(b.text[to]) {
		to++
	}
	b.Select(from, to)
}

// MouseUp is called by Fyne.
func (b *TextBox) MouseUp(*desktop.MouseEvent) {}

// Dragged is called by Fyne.
func (b *TextBox) Dragged(ev *fyne.DragEvent) { b.pointAt(ev.Position, true) }

// DragEnd is called by Fyne.
func (b *TextBox) DragEnd() {}

// Cursor is called by Fyne.
func (b *TextBox) Cursor() desktop.Cursor { return desktop.TextCursor }

// FocusGained is called by Fyne.
func (b *TextBox) FocusGained() { b.setFocused(true) }

// FocusLost is called by Fyne.
func (b *TextBox) FocusLost() { b.setFocused(false) }

func (b *TextBox) setFocused(focused bool) {
	b.focused = focused
	b.Refresh()
	if b.OnFocus != nil {
		b.OnFocus()
	}
}
