package timeline

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"rpleditor/internal/view/theme"
)

// renderer is one raster, a pool of labels, and on top the playhead and the
// tip, which move without the raster's being painted again.
type renderer struct {
	w       *Widget
	frame   frame
	painter painter
	raster  *canvas.Raster
	labels  theme.Texts
	objects []fyne.CanvasObject

	focus, unit, line, head, tipBox *canvas.Rectangle
	tip                             theme.Texts
}

func newRenderer(w *Widget) *renderer {
	rectangle := func() *canvas.Rectangle { return canvas.NewRectangle(color.Transparent) }
	r := &renderer{w: w, focus: rectangle(), unit: rectangle(), line: rectangle(), head: rectangle(), tipBox: rectangle()}
	r.head.CornerRadius, r.tipBox.CornerRadius, r.tipBox.StrokeWidth = 3, 5, 1
	r.focus.CornerRadius, r.focus.StrokeWidth = 4, 1
	r.raster = canvas.NewRaster(func(width, height int) image.Image {
		return r.painter.paint(&r.frame, width, height, float32(width)/max(1, w.Size().Width))
	})
	r.raster.ScaleMode = canvas.ImageScalePixels
	return r
}

func (r *renderer) Destroy() {}

func (r *renderer) MinSize() fyne.Size { return fyne.NewSize(namesWidth+200, lanesTop+2*barHeight) }

func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *renderer) Layout(size fyne.Size) {
	s := &r.w.state
	s.height = size.Height
	s.view.resize(size.Width-namesWidth-rightMargin, s.view.end)
	r.raster.Resize(size)
	r.Refresh()
}

func (r *renderer) Refresh() {
	s, colours := &r.w.state, theme.Colours()
	s.arrange()
	s.scroll = min(max(s.scroll, 0), s.maxScroll())
	r.frame.layOut(s, colours)
	r.labels.Reset()
	for _, l := range r.frame.labels {
		r.labels.Add(l.text, l.face, l.colour, l.x+namesWidth, l.y)
	}
	r.line.FillColor, r.head.FillColor, r.focus.StrokeColor = colours.Playhead, colours.Playhead, colours.Accent
	r.unit.FillColor = color.NRGBA{colours.Playhead.R, colours.Playhead.G, colours.Playhead.B, 0x30}
	r.focus.Hidden = !r.w.focused
	r.focus.Resize(r.w.Size())
	r.placePlayhead()
	r.placeTip()
	r.raster.Refresh()
	r.w.tellHeights()
}

// placePlayhead also shades the edit unit under it, once that is wide enough to see.
func (r *renderer) placePlayhead() {
	s := &r.w.state
	x := float32(math.Round(float64(s.view.x(r.w.playhead))))
	hidden := x < 0 || x > s.view.width
	r.line.Hidden, r.head.Hidden, r.unit.Hidden = hidden, hidden, hidden || s.view.scale > 0.25
	place := func(o *canvas.Rectangle, x, width, height float32) {
		o.Move(fyne.NewPos(namesWidth+x, rulerTop))
		o.Resize(fyne.NewSize(width, height))
	}
	place(r.line, x, 1, s.height-rulerTop)
	place(r.head, x-4, 9, 7)
	place(r.unit, x, min(float32(1/s.view.scale), s.view.width-x), s.height-rulerTop)
}

// placeTip puts the tip beside the pointer and within the widget.
func (r *renderer) placeTip() {
	const pad, lineHeight, tipWidth, mostTipBytes = 8, 17, 640, 2000
	p, size, colours := &r.w.pointer, r.w.Size(), theme.Colours()
	var lines []string
	for _, text := range p.tip {
		lines = append(lines, theme.Small.Wrap(text[:min(len(text), mostTipBytes)], min(size.Width, tipWidth)-2*pad-1)...)
	}
	lines = lines[:min(len(lines), int(max(0, size.Height-pad)/lineHeight))]
	box := fyne.NewSize(0, float32(len(lines))*lineHeight+pad)
	for _, line := range lines {
		box.Width = min(max(box.Width, theme.Small.Width(line)+2*pad+1), size.Width, tipWidth)
	}
	at := fyne.NewPos(max(0, min(p.at.X+14, size.Width-box.Width)), p.at.Y+26)
	if at.Y+box.Height > size.Height {
		at.Y = max(0, min(p.at.Y-26, size.Height)-box.Height)
	}
	r.tip.Reset()
	for i, line := range lines {
		ink := colours.Quiet
		if i == 0 {
			ink = colours.Text
		}
		r.tip.Add(theme.Small.Fit(line, box.Width-2*pad), theme.Small, ink, at.X+pad, at.Y+pad/2+(float32(i)+0.5)*lineHeight)
	}
	if wasHidden := r.tipBox.Hidden; !wasHidden || len(lines) > 0 {
		r.tipBox.Hidden, r.tipBox.FillColor, r.tipBox.StrokeColor = len(lines) == 0, colours.Chrome, colours.Line
		r.tipBox.Move(at)
		r.tipBox.Resize(box)
		r.tipBox.Refresh()
	}
	r.objects = r.labels.AppendTo(append(r.objects[:0], r.raster))
	r.objects = r.tip.AppendTo(append(r.objects, r.focus, r.unit, r.line, r.head, r.tipBox))
}
