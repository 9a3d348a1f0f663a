package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

const (
	rowHeight  = 23
	indentStep = 14
	barWidth   = 12
)

// cell is one column of a row. One without a width takes the room that is left.
type cell struct {
	text  string
	width float32
	face  *theme.Face                        // Body if nil
	ink   ink                                // plain if nil
	icon  func(*theme.Palette) fyne.Resource // in place of text
}

type fold uint8

const (
	leaf fold = iota
	folded
	unfolded
)

type tableRow struct {
	indent   int
	fold     fold
	cells    []cell
	button   string // at the right end
	selected bool
}

// table is the list behind the tree, the findings, the cues and the choosers. It
// draws only the rows in view, and asks its owner for each, so a million cost nothing.
type table struct {
	widget.BaseWidget
	count int
	row   func(i int) tableRow
	empty string // shown where there is no row

	// Each of these may be nil.
	onPress  func(i int, held fyne.KeyModifier) // by a click, or by the arrow keys
	onClick  func(i int)                        // by a click or Space, in place of a press
	onFold   func(i int)
	onButton func(i int)
	onMenu   func(at fyne.Position)
	onDrop   func(from, before int)

	editor            *editor
	first, cursor     int
	hover, from, drop int
	wheel             float32
	focused, onBar    bool
}

func (e *editor) newTable(row func(int) tableRow) *table {
	t := &table{editor: e, row: row, cursor: -1, hover: -1, from: -1, drop: -1}
	t.ExtendBaseWidget(t)
	return t
}

func (t *table) visible() int { return max(1, int(t.Size().Height/rowHeight)) }

func (t *table) setCount(count int) {
	t.count, t.cursor = count, min(t.cursor, count-1)
	t.Refresh()
}

// moveTo puts the cursor on a row, and scrolls it into view.
func (t *table) moveTo(i int) {
	t.cursor, t.first = i, min(max(t.first, i-t.visible()+1), max(i, 0))
	t.Refresh()
}

func (t *table) rowAt(y float32) int {
	if i := t.first + int(y/rowHeight); y >= 0 && i < min(t.count, t.first+t.visible()) {
		return i
	}
	return -1
}

func (t *table) buttonLeft(row tableRow) float32 {
	return t.Size().Width - barWidth - theme.Small.Width(row.button) - 16
}

func (t *table) MouseDown(ev *desktop.MouseEvent) {
	t.editor.win.Canvas().Focus(t)
	i, x := t.rowAt(ev.Position.Y), ev.Position.X
	t.from, t.onBar = -1, x > t.Size().Width-barWidth && t.count > t.visible()
	if t.onBar {
		t.Dragged(&fyne.DragEvent{PointEvent: ev.PointEvent})
	}
	if i < 0 || t.onBar {
		return
	}
	t.moveTo(i)
	switch row := t.row(i); {
	case ev.Button != desktop.MouseButtonPrimary:
		if !row.selected {
			t.press(i, 0)
		}
	case row.fold != leaf && (t.onDrop == nil || x < float32(row.indent+1)*indentStep+10) && (row.button == "" || x < t.buttonLeft(row)):
		t.onFold(i)
	case row.button != "" && x >= t.buttonLeft(row):
		t.onButton(i)
	case t.onClick != nil:
		t.onClick(i)
	default:
		t.from = i
		t.press(i, ev.Modifier)
	}
}

func (t *table) press(i int, held fyne.KeyModifier) {
	if t.onPress != nil {
		t.onPress(i, held)
	}
}

func (t *table) MouseUp(*desktop.MouseEvent) {}

func (t *table) TappedSecondary(ev *fyne.PointEvent) {
	if t.onMenu != nil {
		t.onMenu(ev.AbsolutePosition)
	}
}

func (t *table) Dragged(ev *fyne.DragEvent) {
	switch y := ev.Position.Y; {
	case t.onBar:
		t.first = int(float64(y/t.Size().Height)*float64(t.count)) - t.visible()/2
	case t.from >= 0 && t.onDrop != nil:
		t.drop = min(max(t.first+int(y/rowHeight+0.5), 0), t.count)
		t.first = min(max(t.first, t.drop-t.visible()), t.drop)
	}
	t.Refresh()
}

func (t *table) DragEnd() {
	from, drop := t.from, t.drop
	t.from, t.drop = -1, -1
	if t.Refresh(); from >= 0 && drop >= 0 && from < t.count {
		t.onDrop(from, drop)
	}
}

func (t *table) Scrolled(ev *fyne.ScrollEvent) {
	t.wheel -= ev.Scrolled.DY * 2 / rowHeight
	t.first += int(t.wheel)
	t.wheel -= float32(int(t.wheel))
	t.Refresh()
}

func (t *table) MouseIn(ev *desktop.MouseEvent) { t.MouseMoved(ev) }
func (t *table) MouseOut()                      { t.setHover(-1) }

func (t *table) MouseMoved(ev *desktop.MouseEvent) { t.setHover(t.rowAt(ev.Position.Y)) }

func (t *table) setHover(i int) {
	if t.hover != i {
		t.hover = i
		t.Refresh()
	}
}

func (t *table) FocusGained()   { t.focused = true; t.Refresh() }
func (t *table) FocusLost()     { t.focused = false; t.Refresh() }
func (t *table) TypedRune(rune) {}

func (t *table) TypedKey(key *fyne.KeyEvent) {
	var row tableRow
	if t.cursor >= 0 {
		row = t.row(t.cursor)
	}
	step, moves := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -t.visible(), fyne.KeyPageDown: t.visible()}[key.Name]
	switch {
	case key.Name == fyne.KeyEscape && t.drop >= 0:
		t.from = -1
		t.DragEnd()
	case moves && t.count > 0:
		t.moveTo(min(max(t.cursor+step, 0), t.count-1))
		t.press(t.cursor, t.editor.modifiers()&fyne.KeyModifierShift)
	case (key.Name == fyne.KeyRight && row.fold == folded) || (key.Name == fyne.KeyLeft && row.fold == unfolded):
		t.onFold(t.cursor)
	case isEnter(key) && row.button != "":
		t.onButton(t.cursor)
	case key.Name == fyne.KeySpace && t.onClick != nil && t.cursor >= 0:
		t.onClick(t.cursor)
	default:
		t.editor.typedKey(key)
	}
}

// tablePainter holds the pooled objects of a table.
type tablePainter struct {
	*table
	texts           theme.Texts
	boxes           []*canvas.Rectangle
	icons           []*canvas.Image
	used, iconsUsed int
	colours         *theme.Palette
}

func (t *table) CreateRenderer() fyne.WidgetRenderer {
	return &drawn{widget: t, min: fyne.NewSize(180, 2*rowHeight), draw: (&tablePainter{table: t}).draw}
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
	p.colours, p.used, p.first = theme.Colours(), 0, max(0, min(p.first, p.count-p.visible()))
	p.texts.Reset()
	p.iconsUsed = 0
	size := p.Size()
	if p.count == 0 {
		p.texts.Add(theme.Body.Fit(p.empty, size.Width-24), theme.Body, p.colours.Quiet, 12, rowHeight*0.75)
	}
	for i := p.first; i < min(p.count, p.first+p.visible()); i++ {
		p.drawRow(i, float32(i-p.first)*rowHeight)
	}
	if p.drop >= 0 {
		p.box(4, float32(p.drop-p.first)*rowHeight-1, size.Width-barWidth-4, 2, p.colours.Accent)
	}
	if p.count > p.visible() {
		length := max(16, size.Height*float32(p.visible())/float32(p.count))
		p.box(size.Width-8, (size.Height-length)*float32(p.first)/float32(p.count-p.visible()), 5, length, p.colours.Faint)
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
	if icon.Move(fyne.NewPos(x, float32(int(middle-side/2)))); icon.Resource != resource {
		icon.Resource = resource
		icon.Refresh()
	}
}

func (p *tablePainter) drawRow(i int, y float32) {
	row, right, middle := p.row(i), p.Size().Width-barWidth, y+rowHeight/2
	var fill color.Color = color.Transparent
	if row.selected {
		fill = p.colours.Selected
	} else if i == p.hover {
		fill = p.colours.Hover
	}
	if cursor := p.focused && i == max(p.cursor, 0); cursor || fill != color.Transparent {
		if back := p.box(4, y, right-2, rowHeight, fill); cursor {
			back.StrokeColor, back.StrokeWidth = p.colours.Accent, 1
		}
	}
	x := 10 + float32(row.indent)*indentStep
	if p.onFold != nil {
		if row.fold != leaf {
			p.icon(theme.Chevron(row.fold == unfolded, p.colours.Quiet), x-1, middle)
		}
		x += indentStep
	}
	if row.button != "" {
		left := p.buttonLeft(row)
		p.box(left, y+2, right-left, rowHeight-4, p.colours.Raised)
		p.texts.Add(row.button, theme.Small, p.colours.Text, left+8, middle)
		right = left
	}
	spare := right - x
	for _, c := range row.cells {
		spare -= c.width
	}
	for _, c := range row.cells {
		if c.width == 0 {
			c.width = max(spare, 0)
		}
		if c.icon != nil {
			p.icon(c.icon(p.colours), x, middle)
		}
		if c.face == nil {
			c.face = theme.Body
		}
		if c.ink == nil {
			c.ink = plain
		}
		p.texts.Add(c.face.Fit(c.text, min(c.width, right-x)-4), c.face, c.ink(p.colours), x, middle)
		x += c.width
	}
}
