package ui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// tree lists the show, its items, their reels and their resources.
type tree struct {
	env
	nav      navigator
	revealed model.Key
	object   fyne.CanvasObject
	list     *controls.Table
	rows     []model.Node // the first is the show itself
	open     map[model.Key]bool
	gravest  map[model.Key]check.Severity // of a thing and of all that it holds
	numbers  map[model.Key]int            // of the compositions
}

func newTree(e env, nav navigator, contextMenu func(fyne.Position)) *tree {
	t := &tree{env: e, nav: nav, open: map[model.Key]bool{}}
	t.list = e.kit.NewTable(t.row)
	t.list.OnMenu, t.list.OnDrop = contextMenu, t.dropRow
	t.list.OnPress = func(i int, held fyne.KeyModifier) {
		node := t.rows[i]
		e.selectByClick(node, held)
		if node.Key() != 0 {
			nav.reveal(node)
		}
	}
	t.list.OnFold = func(i int) {
		key := t.rows[i].Key()
		t.open[key] = !t.isOpen(t.rows[i])
		t.rebuild()
	}
	t.object = controls.Panel(container.NewPadded(t.list))
	e.doc.Listen(document.Replaced, func() { t.open, t.list.First = map[model.Key]bool{}, 0 })
	e.doc.Listen(document.Edited, t.rebuild)
	e.doc.Listen(document.Selected, t.revealSelection)
	e.doc.Listen(document.Checked, t.markFindings)
	e.playhead.onForm = append(e.playhead.onForm, t.list.Refresh)
	return t
}

// isOpen unfolds an item, until the user says otherwise, where that does not hide the running order.
func (t *tree) isOpen(node model.Node) bool {
	if open, set := t.open[node.Key()]; set {
		return open
	}
	return node.Reel == nil && (len(t.doc.Show().Items) == 1 || (len(node.Item.Reels) > 1 && len(t.doc.Layout().Reels) < 8))
}

func (t *tree) rebuild() {
	t.rows, t.numbers = append(t.rows[:0], model.Node{}), map[model.Key]int{}
	reels := t.doc.Layout().Reels
	for _, item := range t.doc.Show().Items {
		if item.Kind != model.Gap {
			t.numbers[item.Key] = len(t.numbers) + 1
		}
		node := model.Node{Placed: model.Placed{Item: item, Start: item.Start}}
		t.rows = append(t.rows, node)
		if t.isOpen(node) {
			for _, p := range reels[:len(item.Reels)] {
				t.rows = append(t.rows, model.Node{Placed: p})
				if t.open[p.Reel.Key] {
					for _, res := range p.Reel.Resources {
						t.rows = append(t.rows, model.Node{Placed: p, Resource: res})
					}
				}
			}
		}
		reels = reels[len(item.Reels):]
	}
	t.list.SetCount(len(t.rows))
}

func (t *tree) markFindings() {
	t.gravest = map[model.Key]check.Severity{}
	for _, f := range slices.Backward(t.doc.Result().Findings) { // the gravest come first, and so are written last
		if node, severity := f.Node, f.Severity(); f.Key != 0 && node.Item != nil && severity != check.Info && f.Accepted == "" {
			t.gravest[f.Key], t.gravest[node.Item.Key] = severity, severity
			if node.Reel != nil {
				t.gravest[node.Reel.Key] = severity
			}
		}
	}
	t.list.Refresh()
}

func (t *tree) revealSelection() {
	node := t.doc.Selection().Last()
	same := node.Key() == t.revealed && node.Reel != nil // so that an edit does not unfold what the user has folded
	t.revealed = node.Key()
	if len(t.doc.Selection().Nodes) > 1 || same {
		t.list.Refresh()
		return
	}
	if node.Reel != nil {
		t.open[node.Item.Key] = true
		t.open[node.Reel.Key] = t.open[node.Reel.Key] || node.Resource != nil
		t.rebuild()
	}
	t.list.MoveTo(slices.IndexFunc(t.rows, func(row model.Node) bool { return row.Key() == node.Key() }))
}

func (t *tree) row(i int) controls.Row {
	length := func(text string) controls.Cell {
		return controls.Cell{Text: text, Width: 86, Face: theme.Mono, Ink: controls.Quiet}
	}
	node := t.rows[i]
	if node.Item == nil {
		return controls.Row{
			Indent: -1, Selected: len(t.doc.Selection().Nodes) == 0,
			Cells: []controls.Cell{{Text: "Show", Face: theme.Bold}, length(t.end())},
		}
	}
	row, name, badge := controls.Row{
		Selected: t.doc.Selection().Keys[node.Key()],
	}, controls.Cell{
		Text: node.Label(),
	}, controls.Cell{
		Width: 18,
	}
	if severity, marked := t.gravest[node.Key()]; marked {
		badge.Icon = severityIcons[severity]
	}
	start, end := node.Range()
	children, size := len(node.Item.Reels), length(t.playhead.length(start, end))
	switch res := node.Resource; {
	case res != nil:
		row.Indent, children, name.Text = 2, 0, res.Track().String()
		if res.Off {
			name.Text, name.Ink = name.Text+" (off)", controls.Quiet
		}
		row.Cells = []controls.Cell{name, badge}
	case node.Reel != nil:
		row.Indent, children = 1, len(node.Reel.Resources)
	case node.Item.Kind == model.Gap:
		name.Ink = controls.Quiet
	default:
		name.Text = strconv.Itoa(t.numbers[node.Key()]) + "  " + name.Text
	}
	if row.Cells == nil {
		row.Cells = []controls.Cell{name, badge, size}
	}
	if children > 0 {
		row.Fold = controls.Folded
		if t.isOpen(node) {
			row.Fold = controls.Unfolded
		}
	}
	return row
}

// dropRow reorders an item, or moves a resource to another reel.
func (t *tree) dropRow(from, before int) {
	node, above := t.rows[from], t.rows[max(before, 1)-1]
	switch {
	case node.Resource != nil && above.Reel != nil && above.Reel != node.Reel:
		if t.edit(model.Batch("Move resource", model.Remove(node.Key()), model.AddResources("", above.Reel.Key, node.Resource))) {
			goToNewResource(t.doc, t.nav, above.Reel.Key)
		}
	case node.Item != nil && node.Reel == nil:
		index := 0
		for _, row := range t.rows[:before] {
			if row.Item != nil && row.Reel == nil && row.Item != node.Item {
				index++
			}
		}
		t.edit(model.MoveItem(node.Key(), index))
	}
}

func (t *tree) end() string {
	layout := t.doc.Layout()
	if t.playhead.editUnits {
		return words.Number(layout.End)
	}
	return layout.Clock.Timecode(layout.End)
}
