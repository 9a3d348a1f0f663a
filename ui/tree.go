package ui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// tree lists the show, its items, their reels and their resources.
type tree struct {
	*editor
	object  fyne.CanvasObject
	list    *table
	rows    []model.Node // the first is the show itself
	open    map[model.Key]bool
	gravest map[model.Key]check.Severity // of a thing and of all that it holds
	numbers map[model.Key]int            // of the compositions
}

func newTree(e *editor) *tree {
	t := &tree{editor: e, open: map[model.Key]bool{}}
	t.list = e.newTable(t.row)
	t.list.onMenu, t.list.onDrop = e.contextMenu, t.dropRow
	t.list.onPress = func(i int, held fyne.KeyModifier) {
		node := t.rows[i]
		if e.selectByClick(node, held); node.Key() != 0 {
			e.timeline.Reveal(node)
		}
	}
	t.list.onFold = func(i int) {
		key := t.rows[i].Key()
		t.open[key] = !t.isOpen(t.rows[i])
		t.rebuild()
	}
	t.object = panel(container.NewPadded(t.list))
	return t
}

func (t *tree) reset() { t.open, t.gravest, t.list.first = map[model.Key]bool{}, nil, 0 }

// isOpen unfolds an item, until the user says otherwise, where that does not hide the running order.
func (t *tree) isOpen(node model.Node) bool {
	if open, set := t.open[node.Key()]; set {
		return open
	}
	return node.Reel == nil && (len(t.show().Items) == 1 || (len(node.Item.Reels) > 1 && len(t.layout.Reels) < 8))
}

func (t *tree) rebuild() {
	t.rows, t.numbers = append(t.rows[:0], model.Node{}), map[model.Key]int{}
	reels := t.layout.Reels
	for _, item := range t.show().Items {
		if item.Kind != model.Gap {
			t.numbers[item.Key] = len(t.numbers) + 1
		}
		node := model.Node{Placed: model.Placed{Item: item, Start: item.Start}}
		if t.rows = append(t.rows, node); t.isOpen(node) {
			for _, p := range reels[:len(item.Reels)] {
				if t.rows = append(t.rows, model.Node{Placed: p}); t.open[p.Reel.Key] {
					for _, res := range p.Reel.Resources {
						t.rows = append(t.rows, model.Node{Placed: p, Resource: res})
					}
				}
			}
		}
		reels = reels[len(item.Reels):]
	}
	t.list.setCount(len(t.rows))
}

func (t *tree) markFindings() {
	t.gravest = map[model.Key]check.Severity{}
	for _, f := range slices.Backward(t.findings) { // the gravest come first, and so are written last
		if node, severity := f.Node, f.Severity(); f.Key != 0 && node.Item != nil && severity != check.Info {
			t.gravest[f.Key], t.gravest[node.Item.Key] = severity, severity
			if node.Reel != nil {
				t.gravest[node.Reel.Key] = severity
			}
		}
	}
	t.list.Refresh()
}

func (t *tree) revealSelection() {
	node := t.selection.last()
	if len(t.selection.nodes) > 1 {
		t.list.Refresh()
		return
	}
	if node.Reel != nil {
		t.open[node.Item.Key] = true
		t.open[node.Reel.Key] = t.open[node.Reel.Key] || node.Resource != nil
		t.rebuild()
	}
	t.list.moveTo(slices.IndexFunc(t.rows, func(row model.Node) bool { return row.Key() == node.Key() }))
}

var severityIcons = [...]func(*theme.Palette) fyne.Resource{theme.ErrorIcon, theme.WarningIcon, theme.InfoIcon}

func (t *tree) row(i int) tableRow {
	length := func(text string) cell { return cell{text: text, width: 86, face: theme.Mono, ink: quiet} }
	node := t.rows[i]
	if node.Item == nil {
		return tableRow{indent: -1, selected: len(t.selection.nodes) == 0, cells: []cell{{text: "Show", face: theme.Bold}, length(t.position(t.layout.End))}}
	}
	row, name, badge := tableRow{selected: t.selection.keys[node.Key()]}, cell{text: node.Label()}, cell{width: 18}
	if severity, marked := t.gravest[node.Key()]; marked {
		badge.icon = severityIcons[severity]
	}
	start, end := node.Range()
	children, size := len(node.Item.Reels), length(t.length(start, end))
	switch res := node.Resource; {
	case res != nil:
		row.indent, children, name.text = 2, 0, res.Track().String()
		if res.Off {
			name.text, name.ink = name.text+" (off)", quiet
		}
		row.cells = []cell{name, badge}
	case node.Reel != nil:
		row.indent, children = 1, len(node.Reel.Resources)
	case node.Item.Kind == model.Gap:
		name.ink = quiet
	default:
		name.text = strconv.Itoa(t.numbers[node.Key()]) + "  " + name.text
	}
	if row.cells == nil {
		row.cells = []cell{name, badge, size}
	}
	if children > 0 {
		if row.fold = folded; t.isOpen(node) {
			row.fold = unfolded
		}
	}
	return row
}

// length writes the length of a range in the form that the user has chosen.
func (e *editor) length(start, end model.Position) string {
	if e.editUnits {
		return e.position(end - start)
	}
	return e.layout.Clock.At(start).Rate.Timecode(end.Since(start))
}

// dropRow reorders an item, or moves a resource to another reel.
func (t *tree) dropRow(from, before int) {
	node, above := t.rows[from], t.rows[max(before, 1)-1]
	switch {
	case node.Resource != nil && above.Reel != nil && above.Reel != node.Reel:
		if t.do(model.Batch("Move resource", model.Remove(node.Key()), model.AddResources("", above.Reel.Key, node.Resource))) {
			t.selectNewResource(above.Reel.Key)
		}
	case node.Item != nil && node.Reel == nil:
		index := 0
		for _, row := range t.rows[:before] {
			if row.Item != nil && row.Reel == nil && row.Item != node.Item {
				index++
			}
		}
		t.do(model.MoveItem(node.Key(), index))
	}
}
