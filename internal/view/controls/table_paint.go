package controls

import (
	"cmp"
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
	p.colours, p.used, p.First = theme.Colours(), 0, max(0, min(p.First, p.firstToShow(p.Count-1)))
	p.texts.Reset()
	p.iconsUsed = 0
	size := p.Size()
	if p.Count == 0 {
		p.texts.Add(theme.Body.Fit(p.Empty, size.Width-24), theme.Body, p.colours.Quiet, 12, p.top()+RowHeight*0.75)
	}
	if p.Head != nil {
		p.drawCells(p.Head(), 0, RowHeight)
		p.box(4, RowHeight-1, size.Width-BarWidth-2, 1, p.colours.Line)
	}
	visible, y := p.visible(), p.top()
	for i := p.First; i < min(p.Count, p.First+visible); i++ {
		y += p.drawRow(i, y)
	}
	if p.drop >= 0 {
		p.box(4, p.rowTop(p.drop)-1, size.Width-BarWidth-4, 2, p.colours.Accent)
	}
	if p.Count > visible {
		length := max(16, size.Height*float32(visible)/float32(p.Count))
		p.box(size.Width-8, (size.Height-length)*min(1, float32(p.First)/float32(p.Count-visible)), 5, length, p.colours.Faint)
	}
	if p.HasFocus() && p.kit.Top() == nil { // single keys may now change the show
		ring := p.box(0, 0, size.Width, size.Height, color.Transparent)
		ring.StrokeColor, ring.StrokeWidth = p.colours.Accent, 1
	}
	for _, r := range p.boxes[:p.used] {
		objects = append(objects, r)
	}
	for _, icon := range p.icons[:p.iconsUsed] {
		objects = append(objects, icon)
	}
	objects = p.texts.AppendTo(objects)
	if p.Editing() {
		p.placeField()
		objects = append(objects, p.field)
	}
	return objects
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

func (p *tablePainter) drawRow(i int, y float32) (height float32) {
	row, right, middle := p.Row(i), p.Size().Width-BarWidth, y+RowHeight/2
	height = p.heightOf(row)
	var fill color.Color = color.Transparent
	if row.Selected {
		fill = p.colours.Selected
	} else if i == p.hover {
		fill = p.colours.Hover
	}
	if fill != color.Transparent {
		p.box(4, y, right-2, height, fill)
	} else if p.Grows { // or it is hard to tell which lines are one row's
		p.box(4, y+height-1, right-2, 1, p.colours.Hover)
	}
	if p.OnFold != nil && row.Fold != Leaf {
		p.icon(theme.Chevron(row.Fold == Unfolded, p.colours.Quiet), 9+float32(row.Indent)*IndentStep, middle)
	}
	if row.Button != "" {
		left := p.ButtonLeft(row)
		p.box(left, y+2, right-left, RowHeight-4, p.colours.Raised)
		p.texts.Add(row.Button, theme.Small, p.colours.Text, left+8, middle)
	}
	p.drawCells(row, y, height)
	if p.focused && i == max(p.Cursor, 0) {
		p.drawCursor(row, y, height)
	}
	return height
}

func (p *tablePainter) drawCursor(row Row, y, height float32) {
	left, width, stroke := float32(4), p.Size().Width-BarWidth-2, float32(1)
	if p.OnEdit != nil && p.Column < len(row.Cells) {
		place := p.places(row)[p.Column]
		left, width, stroke = place.left-cellGap-3, place.width+1, 2
	}
	cursor := p.box(left, y, width, height, color.Transparent)
	cursor.StrokeColor, cursor.StrokeWidth = p.colours.Accent, stroke
}

// mark leaves a cell untinted for the accent, in which it would look selected.
func (p *tablePainter) mark(colour color.NRGBA, place cellPlace, y, height float32) {
	p.box(place.left-markLead, y+3, 3, height-6, colour)
	if colour != p.colours.Accent {
		colour.A = 0x38
		p.box(place.left-markLead, y+3, place.width-1, height-6, colour)
	}
}

func (p *tablePainter) drawCells(row Row, y, height float32) {
	middle := y + height/2
	for i, place := range p.places(row) {
		c, x := row.Cells[i], place.left
		if c.Mark != nil && place.width > 0 {
			p.mark(c.Mark(p.colours), place, y, height)
		}
		if c.Icon != nil {
			p.icon(c.Icon(p.colours), x, middle)
		}
		face, ink := cmp.Or(c.Face, theme.Body), p.colours.Text
		if c.Ink != nil {
			ink = c.Ink(p.colours)
		}
		if p.Grows && c.Wrap {
			lines := c.lines(place.width)
			for n, line := range lines {
				p.texts.Add(face.Fit(line, place.width), face, ink, x, middle+linePitch*(float32(n)-float32(len(lines)-1)/2))
			}
			continue
		}
		text, tail := c.fitted(place.width)
		if c.Trailing {
			x += place.width - figureGap - face.Width(text)
		}
		p.texts.Add(text, face, ink, x, middle)
		if c.Sorted != Unsorted {
			p.icon(theme.SortIcon(c.Sorted == Ascending, p.colours.Accent), x+face.Width(text)+1, middle)
		}
		if tail != "" {
			p.texts.Add(tail, theme.Small, p.colours.Quiet, x+face.Width(text)+theme.TailGap, middle)
		}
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
