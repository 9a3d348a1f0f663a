package controls

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

// Ink picks a colour from whichever palette is in use.
type Ink func(*theme.Palette) color.NRGBA

// Plain is the ink of text.
func Plain(p *theme.Palette) color.NRGBA { return p.Text }

// Quiet is the ink of what matters less.
func Quiet(p *theme.Palette) color.NRGBA { return p.Quiet }

// Alarm is the ink of an error.
func Alarm(p *theme.Palette) color.NRGBA { return p.Error }

// Line is one line of text that shortens to fit, and so never stretches the window. Hovering shows it whole.
type Line struct {
	widget.BaseWidget
	Text     string
	face     *theme.Face
	Ink      Ink
	Trailing bool
}

// NewLine makes a line.
func NewLine(text string, face *theme.Face, colour Ink) *Line {
	l := &Line{Text: text, face: face, Ink: colour}
	l.ExtendBaseWidget(l)
	return l
}

// Set changes the text.
func (l *Line) Set(text string) {
	if l.Text != text {
		l.Text = text
		l.Refresh()
	}
}

// TextWidth gives the width at which the text is whole.
func (l *Line) TextWidth() float32 {
	if l.Text == "" {
		return 0
	}
	return l.face.Width(l.Text) + 1
}

// MouseIn is called by Fyne.
func (l *Line) MouseIn(ev *desktop.MouseEvent) {
	if l.face.Fit(l.Text, l.Size().Width) != l.Text {
		showTip(l, ev.AbsolutePosition, l.Text)
	}
}

// MouseMoved is called by Fyne.
func (l *Line) MouseMoved(*desktop.MouseEvent) {}

// MouseOut is called by Fyne.
func (l *Line) MouseOut() { hideTip(l) }

// CreateRenderer is called by Fyne.
func (l *Line) CreateRenderer() fyne.WidgetRenderer {
	var texts theme.Texts
	return &drawn{widget: l, min: fyne.NewSize(0, l.face.Size+8), draw: func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		text, x := l.face.Fit(l.Text, l.Size().Width), float32(0)
		if l.Trailing {
			x = l.Size().Width - l.face.Width(text)
		}
		texts.Reset()
		texts.Add(text, l.face, l.Ink(theme.Colours()), x, l.Size().Height/2)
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
type surface struct {
	widget.BaseWidget
	card bool
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	fill := canvas.NewRectangle(color.Transparent)
	return &drawn{widget: s, draw: func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		fill.FillColor = theme.Colours().Panel
		if s.card {
			fill.FillColor, fill.StrokeColor = theme.Colours().Well, theme.Colours().Line
			fill.StrokeWidth, fill.CornerRadius = 1, 8
		}
		fill.Resize(s.Size())
		return append(objects, fill)
	}}
}

// Panel puts content on a panel's background.
func Panel(content fyne.CanvasObject) fyne.CanvasObject { return (&surface{}).under(content) }

// Card sets content apart within a panel.
func Card(content fyne.CanvasObject) fyne.CanvasObject { return (&surface{card: true}).under(content) }

func (s *surface) under(content fyne.CanvasObject) fyne.CanvasObject {
	s.ExtendBaseWidget(s)
	return container.NewStack(s, content)
}

// Inset puts room round content.
func Inset(content fyne.CanvasObject, vertical, horizontal float32) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), content)
}

// AtLeast gives content a least size.
func AtLeast(content fyne.CanvasObject, width, height float32) *fyne.Container {
	return container.New(leastSize{fyne.NewSize(width, height)}, content)
}

type leastSize struct{ size fyne.Size }

func (l leastSize) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return l.size.Max(objects[0].MinSize())
}

func (l leastSize) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// Paragraph makes text that wraps.
func Paragraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

// SetVisible shows or hides an object only if that changes.
func SetVisible(o fyne.CanvasObject, visible bool) {
	if visible && !o.Visible() {
		o.Show()
	} else if !visible && o.Visible() {
		o.Hide()
	}
}

// Labelled puts a name before a field. after may be nil.
func Labelled(name string, field, after fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(nil, nil, AtLeast(NewLine(name, theme.Body, Quiet), 90, 0), after, field)
}

// Caution is the ink of a warning.
func Caution(p *theme.Palette) color.NRGBA { return p.Warning }

// OnAir is the ink of what goes out on the network.
func OnAir(p *theme.Palette) color.NRGBA { return p.Playhead }

// Good is the ink of what has passed.
func Good(p *theme.Palette) color.NRGBA { return p.Good }

// Drawn gives the renderer of a widget that lists its objects afresh at each change.
func Drawn(w fyne.Widget, least fyne.Size, draw func([]fyne.CanvasObject) []fyne.CanvasObject) fyne.WidgetRenderer {
	return &drawn{widget: w, min: least, draw: draw}
}
