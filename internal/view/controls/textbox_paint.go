package controls

import (
	"image"
	"image/draw"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"rpleditor/internal/view/theme"
)

// MinSize is called by Fyne.
func (b *TextBox) MinSize() fyne.Size {
	return fyne.NewSize(120, float32(b.shownRows())*textBoxPitch+textBoxPad+2)
}

// CreateRenderer is called by Fyne.
func (b *TextBox) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{CornerRadius: 5, StrokeWidth: 1}
	var hint theme.Texts
	words := canvas.NewRaster(func(width, height int) image.Image { return b.paint(width, height) })
	return Drawn(b, b.MinSize(), func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		colours := theme.Colours()
		back.FillColor, back.StrokeColor = colours.Well, colours.Line
		if b.focused {
			back.StrokeColor = colours.Accent
		}
		back.Resize(b.Size())
		words.Resize(b.Size())
		words.Refresh()
		hint.Reset()
		if len(b.text) == 0 {
			hint.Add(
				theme.Body.Fit(b.PlaceHolder, b.Size().Width-2*textBoxPad),
				theme.Body,
				colours.Quiet,
				textBoxPad+2,
				(textBoxPad+textBoxPitch)/2,
			)
		}
		return hint.AppendTo(append(objects, back, words))
	})
}

func (b *TextBox) paint(width, height int) image.Image {
	img, colours, lines := image.NewRGBA(image.Rect(0, 0, width, height)), theme.Colours(), b.lines()
	scale, current := float32(width)/max(1, b.Size().Width), b.caretLine(lines)
	caret := lines[current].x(b.caret)
	b.scroll = max(
		0,
		min(max(b.scroll, caret-b.Size().Width+2*textBoxPad), caret, lines[current].label.Width*b.Face.Size-b.Size().Width+2*textBoxPad),
	)
	from, to := b.Selection()
	first := b.firstShown(lines)
	for n := first; n < min(len(lines), first+b.shownRows()); n++ {
		line, top := lines[n], int((textBoxPad/2+float32(n-first)*textBoxPitch)*scale)
		span := func(x0, x1 float32) image.Rectangle {
			return image.Rect(int((x0+textBoxPad-b.scroll)*scale), top, int((x1+textBoxPad-b.scroll)*scale), top+int(textBoxPitch*scale))
		}
		for at := max(from, line.first); at < min(to, line.first+line.length) && b.focused; at++ {
			start, end := line.label.Extent(at - line.first)
			draw.Draw(img, span(start*line.size, end*line.size), image.NewUniform(colours.Selected), image.Point{}, draw.Src)
		}
		words := line.label.Draw(b.Face.Size*scale, int(15*scale), int((textBoxPitch+3)*scale), colours.Text)
		draw.Draw(img, words.Rect.Add(span(0, 0).Min), words, image.Point{}, draw.Over)
		if n == current && b.focused {
			draw.Draw(img, span(caret, caret+1.5), image.NewUniform(colours.Accent), image.Point{}, draw.Src)
		}
	}
	return img
}
