package controls

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"rpleditor/internal/view/theme"
)

// Accent is the ink of what can be clicked.
func Accent(p *theme.Palette) color.NRGBA { return p.Accent }

// Link is a Line that can be clicked, where there is no room for a button. It takes no focus, so its command needs a key.
type Link struct {
	Line
	OnTapped func()
}

// NewLink makes a link.
func NewLink(text string, colour Ink, tapped func()) *Link {
	l := &Link{OnTapped: tapped}
	l.Text, l.face, l.Ink = text, theme.Small, colour
	l.ExtendBaseWidget(l)
	return l
}

// Tapped is called by Fyne.
func (l *Link) Tapped(*fyne.PointEvent) { l.OnTapped() }

// Cursor is called by Fyne.
func (l *Link) Cursor() desktop.Cursor { return desktop.PointerCursor }
