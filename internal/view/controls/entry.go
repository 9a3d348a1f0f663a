package controls

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

// Entry is a one-line field that tells its owner of Enter, Escape and the loss of focus.
type Entry struct {
	widget.Entry
	onKey            func(*fyne.KeyEvent) bool // true if it has dealt with the key
	OnEnter, OnLeave func()                    // of the focus; may be nil
	edited           bool                      // since it got the focus, or its text was last taken
	deaf             bool                      // to characters
}

// NewEntry makes a field. onKey reports whether it has dealt with a key.
func NewEntry(placeholder string, onKey func(*fyne.KeyEvent) bool) *Entry {
	n := &Entry{}
	n.setUp(placeholder, onKey)
	n.ExtendBaseWidget(n)
	return n
}

func (n *Entry) setUp(placeholder string, onKey func(*fyne.KeyEvent) bool) {
	n.PlaceHolder, n.onKey = placeholder, onKey
	n.Wrapping, n.Scroll = fyne.TextWrap(fyne.TextTruncateClip), container.ScrollHorizontalOnly
}

// AcceptsTab is called by Fyne. A field that wraps its one line lets Tab go on too.
func (n *Entry) AcceptsTab() bool { return false }

// MouseIn is called by Fyne.
func (n *Entry) MouseIn(ev *desktop.MouseEvent) {
	const padding = 14
	if !n.Password && !n.MultiLine && theme.Body.Width(n.Text) > n.Size().Width-padding {
		showTip(n, ev.AbsolutePosition, n.Text)
	}
}

// MouseMoved is called by Fyne.
func (n *Entry) MouseMoved(*desktop.MouseEvent) {}

// MouseOut is called by Fyne.
func (n *Entry) MouseOut() { hideTip(n) }

// TypedKey is called by Fyne.
func (n *Entry) TypedKey(key *fyne.KeyEvent) {
	if IsEnter(key) || key.Name == fyne.KeyEscape {
		n.edited = false
	}
	if !n.onKey(key) {
		n.noteEdit(func() { n.Entry.TypedKey(key) })
	}
}

// TypedShortcut is called by Fyne.
func (n *Entry) TypedShortcut(shortcut fyne.Shortcut) {
	n.noteEdit(func() { n.Entry.TypedShortcut(shortcut) })
}

func (n *Entry) noteEdit(act func()) {
	before := n.Text
	act()
	n.edited = n.edited || n.Text != before
}

// Edited reports whether the user has changed the text since it was last taken, even if they then undid that.
func (n *Entry) Edited() bool { return n.edited }

// TypedRune is called by Fyne.
func (n *Entry) TypedRune(r rune) {
	if !n.deaf {
		n.noteEdit(func() { n.Entry.TypedRune(r) })
	}
}

// FocusGained is called by Fyne.
func (n *Entry) FocusGained() {
	n.edited = false
	n.Entry.FocusGained()
	if n.OnEnter != nil {
		n.OnEnter()
	}
}

// FocusLost is called by Fyne.
func (n *Entry) FocusLost() {
	n.Entry.FocusLost()
	if n.OnLeave != nil {
		n.OnLeave()
	}
}

// FilterEntry hands the focus to its list on Enter or Down, and empties on Escape.
func (k *Kit) FilterEntry(placeholder string, list *Table, changed func()) *Entry {
	var n *Entry
	n = NewEntry(placeholder, func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyEscape {
			n.SetText("")
		} else if !IsEnter(key) && key.Name != fyne.KeyDown {
			return false
		}
		k.Window.Canvas().Focus(list)
		return true
	})
	n.OnChanged = func(string) { changed() }
	return n
}
