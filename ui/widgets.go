package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

// button passes on the keys that it has no use for, so that Escape and the
// window's keys work while it has the focus.
type button struct {
	widget.Button
	onKey func(*fyne.KeyEvent)
}

func (e *editor) button(label string, icon fyne.Resource, tapped func()) *button {
	b := &button{onKey: e.typedKey}
	b.Text, b.Icon, b.OnTapped = label, icon, func() {
		e.commitField()
		tapped()
	}
	b.ExtendBaseWidget(b)
	return b
}

func (b *button) TypedKey(key *fyne.KeyEvent) {
	if isEnter(key) || key.Name == fyne.KeySpace {
		b.Tapped(nil)
	} else {
		b.onKey(key)
	}
}

func isEnter(key *fyne.KeyEvent) bool { return key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter }

// set refreshes the button only if it changes.
func (b *button) set(label string, icon fyne.Resource, importance widget.Importance) {
	if b.Text != label || b.Importance != importance || (b.Icon == nil) != (icon == nil) || (icon != nil && b.Icon.Name() != icon.Name()) {
		b.Text, b.Icon, b.Importance = label, icon, importance
		b.Refresh()
	}
}

func (b *button) setOn(on bool, onIcon, offIcon fyne.Resource) {
	if on {
		offIcon = onIcon
	}
	b.set(b.Text, offIcon, b.Importance)
}

func (b *button) setEnabled(enabled bool) {
	if enabled && b.Disabled() {
		b.Enable()
	} else if !enabled && !b.Disabled() {
		b.Disable()
	}
}

// menuButton opens a menu below itself.
func (e *editor) menuButton(label string, items func() []*fyne.MenuItem) *button {
	var b *button
	b = e.button(label, fynetheme.MenuDropDownIcon(), func() { e.popUp(items(), e.below(b)) })
	b.IconPlacement = widget.ButtonIconTrailingText
	return b
}

func (e *editor) below(o fyne.CanvasObject) fyne.Position {
	return e.app.Driver().AbsolutePositionForObject(o).AddXY(0, o.Size().Height)
}

func (e *editor) popUp(items []*fyne.MenuItem, at fyne.Position) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), e.win.Canvas(), at)
}

func ticked(label string, on bool, run func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Checked: on, Action: run}
}

// entry is a one-line field that tells its owner of Enter, Escape and the loss of focus.
type entry struct {
	widget.Entry
	onKey            func(*fyne.KeyEvent) bool // true if it has dealt with the key
	onEnter, onLeave func()                    // of the focus; may be nil
	deaf             bool                      // to characters
}

func newEntry(placeholder string, onKey func(*fyne.KeyEvent) bool) *entry {
	n := &entry{onKey: onKey}
	n.PlaceHolder, n.Wrapping, n.Scroll = placeholder, fyne.TextWrap(fyne.TextTruncateClip), container.ScrollHorizontalOnly
	n.ExtendBaseWidget(n)
	return n
}

func (n *entry) TypedKey(key *fyne.KeyEvent) {
	if !n.onKey(key) {
		n.Entry.TypedKey(key)
	}
}

func (n *entry) TypedRune(r rune) {
	if !n.deaf {
		n.Entry.TypedRune(r)
	}
}

func (n *entry) FocusGained() {
	if n.Entry.FocusGained(); n.onEnter != nil {
		n.onEnter()
	}
}

func (n *entry) FocusLost() {
	if n.Entry.FocusLost(); n.onLeave != nil {
		n.onLeave()
	}
}

// filterEntry hands the focus to its list on Enter or Down, and empties on Escape.
func (e *editor) filterEntry(placeholder string, list *table, changed func()) *entry {
	var n *entry
	n = newEntry(placeholder, func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyEscape {
			n.SetText("")
		} else if !isEnter(key) && key.Name != fyne.KeyDown {
			return false
		}
		e.win.Canvas().Focus(list)
		return true
	})
	n.OnChanged = func(string) { changed() }
	return n
}

// ink picks a colour from whichever palette is in use.
type ink func(*theme.Palette) color.NRGBA

func plain(p *theme.Palette) color.NRGBA { return p.Text }
func quiet(p *theme.Palette) color.NRGBA { return p.Quiet }
func alarm(p *theme.Palette) color.NRGBA { return p.Error }

// line is one line of text that shortens to fit, and so never stretches the window.
type line struct {
	widget.BaseWidget
	text     string
	face     *theme.Face
	ink      ink
	trailing bool
}

func newLine(text string, face *theme.Face, colour ink) *line {
	l := &line{text: text, face: face, ink: colour}
	l.ExtendBaseWidget(l)
	return l
}

func (l *line) set(text string) {
	if l.text != text {
		l.text = text
		l.Refresh()
	}
}

func (l *line) CreateRenderer() fyne.WidgetRenderer {
	var texts theme.Texts
	return &drawn{widget: l, min: fyne.NewSize(0, l.face.Size+8), draw: func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		text, x := l.face.Fit(l.text, l.Size().Width), float32(0)
		if l.trailing {
			x = l.Size().Width - l.face.Width(text)
		}
		texts.Reset()
		texts.Add(text, l.face, l.ink(theme.Colours()), x, l.Size().Height/2)
		return texts.AppendTo(objects)
	}}
}

// drawn renders a widget that lists its objects afresh at each change.
type drawn struct {
	widget  fyne.Widget
	min     fyne.Size
	draw    func([]fyne.CanvasObject) []fyne.CanvasObject
	objects []fyne.CanvasObject
}

func (d *drawn) Destroy()                     {}
func (d *drawn) MinSize() fyne.Size           { return d.min }
func (d *drawn) Objects() []fyne.CanvasObject { return d.objects }
func (d *drawn) Layout(fyne.Size)             { d.Refresh() }

func (d *drawn) Refresh() {
	d.objects = d.draw(d.objects[:0])
	canvas.Refresh(d.widget)
}

// surface is the background of a panel.
type surface struct{ widget.BaseWidget }

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	fill := canvas.NewRectangle(color.Transparent)
	return &drawn{widget: s, draw: func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		fill.FillColor = theme.Colours().Panel
		fill.Resize(s.Size())
		return append(objects, fill)
	}}
}

func panel(content fyne.CanvasObject) fyne.CanvasObject {
	s := &surface{}
	s.ExtendBaseWidget(s)
	return container.NewStack(s, content)
}

func inset(content fyne.CanvasObject, vertical, horizontal float32) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), content)
}

// atLeast gives content a least size.
func atLeast(content fyne.CanvasObject, width, height float32) *fyne.Container {
	return container.New(leastSize{fyne.NewSize(width, height)}, content)
}

type leastSize struct{ size fyne.Size }

func (l leastSize) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return l.size.Max(objects[0].MinSize())
}

func (l leastSize) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func paragraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

func setVisible(o fyne.CanvasObject, visible bool) {
	if visible && !o.Visible() {
		o.Show()
	} else if !visible && o.Visible() {
		o.Hide()
	}
}

// option is one line of a list of switches or alternatives. setOn gives it its mark.
func (e *editor) option(label string, tapped func()) *button {
	b := e.button(label, nil, tapped)
	b.Alignment, b.Importance = widget.ButtonAlignLeading, widget.LowImportance
	return b
}

// labelled puts a name before a field. after may be nil.
func labelled(name string, field, after fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(nil, nil, atLeast(newLine(name, theme.Body, quiet), 90, 0), after, field)
}
