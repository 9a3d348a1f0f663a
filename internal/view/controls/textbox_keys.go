package controls

import (
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// AcceptsTab is called by Fyne.
func (b *TextBox) AcceptsTab() bool { return b.OnNext != nil }

// TypedRune is called by Fyne.
func (b *TextBox) TypedRune(r rune) {
	if !b.deaf {
		b.insert(string(r))
	}
}

// TypedKey is called by Fyne.
func (b *TextBox) TypedKey(key *fyne.KeyEvent) {
	shift, lines := b.kit.Modifiers()&fyne.KeyModifierShift != 0, b.lines()
	n := b.caretLine(lines)
	line := lines[n]
	switch step := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1}[key.Name]; {
	case IsEnter(key) && b.rows > 1:
		b.insert("\n")
	case key.Name == fyne.KeyTab && b.OnNext != nil:
		b.next(shift)
	case step != 0 && n+step >= 0 && n+step < len(lines):
		b.moveTo(lines[n+step].nearest(line.x(b.caret)), shift)
	case key.Name == fyne.KeyLeft || key.Name == fyne.KeyRight:
		b.stepAcross(b.wayOf(key.Name), shift)
	case key.Name == fyne.KeyHome:
		b.moveTo(line.first, shift)
	case key.Name == fyne.KeyEnd:
		b.moveTo(line.first+line.length, shift)
	case key.Name == fyne.KeyBackspace:
		b.eraseTo(b.caret - 1)
	case key.Name == fyne.KeyDelete:
		b.eraseTo(b.caret + 1)
	default:
		b.OnKey(key)
	}
}

func (b *TextBox) next(back bool) {
	if back {
		b.OnNext(-1)
	} else {
		b.OnNext(1)
	}
}

// wayOf gives 1 for the arrow that leads on through the caret's line, and -1 for the other.
func (b *TextBox) wayOf(arrow fyne.KeyName) int {
	lines := b.lines()
	if (arrow == fyne.KeyLeft) == lines[b.caretLine(lines)].backward {
		return 1
	}
	return -1
}

// stepAcross moves by a character, or to that end of a selection.
func (b *TextBox) stepAcross(way int, selecting bool) {
	switch from, to := b.Selection(); {
	case from == to || selecting:
		b.moveTo(b.caret+way, selecting)
	case way < 0:
		b.moveTo(from, false)
	default:
		b.moveTo(to, false)
	}
}

// eraseTo erases the selection, or without one from the caret to a place.
func (b *TextBox) eraseTo(at int) {
	if b.caret == b.anchor {
		b.moveTo(at, true)
	}
	b.insert("")
}

func inWord(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) || r == '\'' || r == '’'
}

// wordFrom gives the start of the word before the caret, or with way 1 of the next.
// A line's end is a stop, and so is a run of punctuation.
func (b *TextBox) wordFrom(way int) int {
	at := b.caret
	ahead := func() (r rune, there bool) {
		if i := at + min(way, 0); i >= 0 && i < len(b.text) {
			return b.text[i], true
		}
		return 0, false
	}
	skip := func(over func(rune) bool) {
		for r, there := ahead(); there && r != '\n' && over(r); r, there = ahead() {
			at += way
		}
	}
	if r, _ := ahead(); r == '\n' {
		return at + way
	}
	if way < 0 {
		skip(unicode.IsSpace)
	}
	first, _ := ahead()
	skip(func(r rune) bool { return !unicode.IsSpace(r) && inWord(r) == inWord(first) })
	if way > 0 {
		skip(unicode.IsSpace)
	}
	return at
}

// TypedShortcut is called by Fyne.
func (b *TextBox) TypedShortcut(shortcut fyne.Shortcut) {
	from, to := b.Selection()
	switch s := shortcut.(type) {
	case *fyne.ShortcutSelectAll:
		b.SelectAll()
	case *fyne.ShortcutCopy:
		b.copyTo(s.Clipboard, from, to)
	case *fyne.ShortcutCut:
		b.copyTo(s.Clipboard, from, to)
		b.insert("")
	case *fyne.ShortcutPaste:
		b.insert(s.Clipboard.Content())
	case *desktop.CustomShortcut:
		b.typedWithModifier(s.KeyName, s.Modifier&fyne.KeyModifierShift != 0)
	}
}

func (b *TextBox) copyTo(clipboard fyne.Clipboard, from, to int) {
	if from < to {
		clipboard.SetContent(string(b.text[from:to]))
	}
}

// typedWithModifier takes Ctrl, Cmd and Option alike, since systems differ in which of them goes by words.
func (b *TextBox) typedWithModifier(key fyne.KeyName, shift bool) {
	switch key {
	case fyne.KeyLeft, fyne.KeyRight:
		b.moveTo(b.wordFrom(b.wayOf(key)), shift)
	case fyne.KeyBackspace:
		b.eraseTo(b.wordFrom(-1))
	case fyne.KeyDelete:
		b.eraseTo(b.wordFrom(1))
	case fyne.KeyHome:
		b.moveTo(0, shift)
	case fyne.KeyEnd:
		b.moveTo(len(b.text), shift)
	case fyne.KeyReturn, fyne.KeyEnter:
		if b.OnNext != nil {
			b.next(shift)
		}
	}
}
