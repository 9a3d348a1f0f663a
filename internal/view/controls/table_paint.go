package controls

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

// tablePainter holds the pooled objects of a table.
type tablePainter struct {
	*Table
	texts           theme.Texts
	boxes           []*canvas.Rectangle
	icons           []*canvas.Image
	used, iconsUsed int
	colours         *theme.Palette
}

// CreateRenderer is called by Fyne.
func (t *Table) CreateRenderer() fyne.WidgetRenderer {
	return &drawn{widget: t, min: fyne.NewSize(180, 2*RowHeight), draw: (&tablePainter{Table: t}).draw}
}

func (p *tablePainter) box(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	if p.used == len(p.boxes) {
		p.boxes = append(p.boxes, &canvas.Rectangle{CornerRadius: 4})
	}
	r := p.boxes[p.used]
	r.FillColor, r.StrokeWidth, p.used = fill, 0, p.used+1
	r.Move(fyne.NewPos(x, y))
	r.Resize(fyne.NewSize(width, height))
	return r
}

func (p *tablePainter) draw(objects []fyne.CanvasObject) []fyne.CanvasObject {
	p.colours, p.used, p.First = theme.Colours(), 0, max(0, min(p.First, p.Count-p.visible()))
	p.texts.Reset()
	p.iconsUsed = 0
	size := p.Size()
	if p.Count == 0 {
		p.texts.Add(theme.Body.Fit(p.Empty, size.Width-24), theme.Body, p.colours.Quiet, 12, RowHeight*0.75)
	}
	for i := p.First; i < min(p.Count, p.First+p.visible()); i++ {
		p.drawRow(i, float32(i-p.First)*RowHeight)
	}
	if p.drop >= 0 {
		p.box(4, float32(p.drop-p.First)*RowHeight-1, size.Width-BarWidth-4, 2, p.colours.Accent)
	}
	if p.Count > p.visible() {
		length := max(16, size.Height*float32(p.visible())/float32(p.Count))
		p.box(size.Width-8, (size.Height-length)*float32(p.First)/float32(p.Count-p.visible()), 5, length, p.colours.Faint)
	}
	for _, r := range p.boxes[:p.used] {
		objects = append(objects, r)
	}
	for _, icon := range p.icons[:p.iconsUsed] {
		objects = append(objects, icon)
	}
	return p.texts.AppendTo(objects)
}

// icon draws an SVG again only when a place in the pool gets another.
func (p *tablePainter) icon(resource fyne.Resource, x, middle float32) {
	const side = 12
	if p.iconsUsed == len(p.icons) {
		p.icons = append(p.icons, &canvas.Image{})
		p.icons[p.iconsUsed].Resize(fyne.NewSquareSize(side))
	}
	icon := p.icons[p.iconsUsed]
	p.iconsUsed++
	icon.Move(fyne.NewPos(x, float32(int(middle-side/2))))
	if icon.Resource != resource {
		icon.Resource = resource
		icon.Refresh()
	}
}

func (p *tablePainter) drawRow(i int, y float32) {
	row, right, middle := p.Row(i), p.Size().Width-BarWidth, y+RowHeight/2
	var fill color.Color = color.Transparent
	if row.Selected {
		fill = p.colours.Selected
	} else if i == p.hover {
		fill = p.colours.Hover
	}
	if cursor := p.focused && i == max(p.Cursor, 0); cursor || fill != color.Transparent {
		back := p.box(4, y, right-2, RowHeight, fill)
		if cursor {
			back.StrokeColor, back.StrokeWidth = p.colours.Accent, 1
		}
	}
	x := 10 + float32(row.Indent)*IndentStep
	if p.OnFold != nil {
		if row.Fold != Leaf {
			p.icon(theme.Chevron(row.Fold == Unfolded, p.colours.Quiet), x-1, middle)
		}
		x += IndentStep
	}
	if row.Button != "" {
		left := p.ButtonLeft(row)
		p.box(left, y+2, right-left, RowHeight-4, p.colours.Raised)
		p.texts.Add(row.Button, theme.Small, p.colours.Text, left+8, middle)
		right = left
	}
	spare := right - x
	for _, c := range row.Cells {
		spare -= c.Width
	}
	for _, c := range row.Cells {
		if c.Width == 0 {
			c.Width = max(spare, 0)
		}
		if c.Icon != nil {
			p.icon(c.Icon(p.colours), x, middle)
		}
		if c.Face == nil {
			c.Face = theme.Body
		}
		if c.Ink == nil {
			c.Ink = Plain
		}
		p.texts.Add(c.Face.Fit(c.Text, min(c.Width, right-x)-4), c.Face, c.Ink(p.colours), x, middle)
		x += c.Width
	}
}

// NewHeader makes a row of names to stand above a Table. It takes no focus.
func (k *Kit) NewHeader(cells []Cell) fyne.CanvasObject {
	for i := range cells {
		cells[i].Face, cells[i].Ink = theme.Small, Quiet
	}
	h := &header{row: k.NewTable(func(int) Row { return Row{Cells: cells} })}
	h.row.Count = 1
	h.ExtendBaseWidget(h)
	return h
}

type header struct {
	widget.BaseWidget
	row *Table
}

func (h *header) CreateRenderer() fyne.WidgetRenderer {
	painter := &tablePainter{Table: h.row}
	return Drawn(h, fyne.NewSize(0, RowHeight), func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		h.row.Resize(h.Size())
		return painter.draw(objects)
	})
}
