package building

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
	"rpleditor/ui/internal/shared/panel"
)

// Tree lists the show, its items, their reels and their resources.
type Tree struct {
	panel.Env
	nav      panel.Navigator
	revealed model.Key
	Object   fyne.CanvasObject
	List     *controls.Table
	rows     []model.Node // the first is the show itself
	open     map[model.Key]bool
	gravest  map[model.Key]check.Severity // of a thing and of all that it holds
	numbers  map[model.Key]int            // of the compositions
}

func NewTree(e panel.Env, nav panel.Navigator, contextMenu func(fyne.Position)) *Tree {
	t := &Tree{Env: e, nav: nav, open: map[model.Key]bool{}}
	t.List = e.Kit.NewTable(t.row)
	t.List.OnMenu, t.List.OnDrop = contextMenu, t.dropRow
	t.List.OnPress = func(i int, held fyne.KeyModifier) {
		node := t.rows[i]
		e.SelectByClick(node, held)
		if node.Key() != 0 {
			nav.Reveal(node)
		}
	}
	t.List.OnFold = func(i int) {
		key := t.rows[i].Key()
		t.open[key] = !t.isOpen(t.rows[i])
		t.rebuild()
	}
	t.Object = controls.Panel(container.NewPadded(t.List))
	e.Doc.Listen(document.Replaced, func() { t.open, t.List.First = map[model.Key]bool{}, 0 })
	e.Doc.Listen(document.Edited, t.rebuild)
	e.Doc.Listen(document.Selected, t.revealSelection)
	e.Doc.Listen(document.Checked, t.markFindings)
	e.Playhead.OnForm = append(e.Playhead.OnForm, t.List.Refresh)
	return t
}

// isOpen unfolds an item, until the user says otherwise, where that does not hide the running order.
func (t *Tree) isOpen(node model.Node) bool {
	if open, set := t.open[node.Key()]; set {
		return open
	}
	return node.Reel == nil && (len(t.Doc.Show().Items) == 1 || (len(node.Item.Reels) > 1 && len(t.Doc.Layout().Reels) < 8))
}

func (t *Tree) rebuild() {
	t.rows, t.numbers = append(t.rows[:0], model.Node{}), map[model.Key]int{}
	reels := t.Doc.Layout().Reels
	for _, item := range t.Doc.Show().Items {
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
	t.List.SetCount(len(t.rows))
}

func (t *Tree) markFindings() {
	t.gravest = map[model.Key]check.Severity{}
	for _, f := range slices.Backward(t.Doc.Result().Findings) { // the gravest come first, and so are written last
		if node, severity := f.Node, f.Severity(); f.Key != 0 && node.Item != nil && severity != check.Info && f.Accepted == "" {
			t.gravest[f.Key], t.gravest[node.Item.Key] = severity, severity
			if node.Reel != nil {
				t.gravest[node.Reel.Key] = severity
			}
		}
	}
	t.List.Refresh()
}

func (t *Tree) revealSelection() {
	node := t.Doc.Selection().Last()
	same := node.Key() == t.revealed && node.Reel != nil // so that an edit does not unfold what the user has folded
	t.revealed = node.Key()
	if len(t.Doc.Selection().Nodes) > 1 || same {
		t.List.Refresh()
		return
	}
	if node.Reel != nil {
		t.open[node.Item.Key] = true
		t.open[node.Reel.Key] = t.open[node.Reel.Key] || node.Resource != nil
		t.rebuild()
	}
	t.List.MoveTo(slices.IndexFunc(t.rows, func(row model.Node) bool { return row.Key() == node.Key() }))
}

func (t *Tree) row(i int) controls.Row {
	length := func(text string) controls.Cell {
		return controls.Cell{Text: text, Width: 86, Face: theme.Mono, Ink: controls.Quiet}
	}
	node := t.rows[i]
	if node.Item == nil {
		return controls.Row{
			Indent: -1, Selected: len(t.Doc.Selection().Nodes) == 0,
			Cells: []controls.Cell{{Text: "Show", Face: theme.Bold}, length(t.end())},
		}
	}
	row, name, badge := controls.Row{
		Selected: t.Doc.Selection().Keys[node.Key()],
	}, controls.Cell{
		Text: node.Label(),
	}, controls.Cell{
		Width: 18,
	}
	if severity, marked := t.gravest[node.Key()]; marked {
		badge.Icon = panel.SeverityIcons[severity]
	}
	start, end := node.Range()
	children, size := len(node.Item.Reels), length(t.Playhead.Length(start, end))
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
func (t *Tree) dropRow(from, before int) {
	node, above := t.rows[from], t.rows[max(before, 1)-1]
	switch {
	case node.Resource != nil && above.Reel != nil && above.Reel != node.Reel:
		if t.Edit(model.Batch("Move resource", model.Remove(node.Key()), model.AddResources("", above.Reel.Key, node.Resource))) {
			panel.GoToNewResource(t.Doc, t.nav, above.Reel.Key)
		}
	case node.Item != nil && node.Reel == nil:
		index := 0
		for _, row := range t.rows[:before] {
			if row.Item != nil && row.Reel == nil && row.Item != node.Item {
				index++
			}
		}
		t.Edit(model.MoveItem(node.Key(), index))
	}
}

func (t *Tree) end() string {
	layout := t.Doc.Layout()
	if t.Playhead.EditUnits {
		return words.Number(layout.End)
	}
	return layout.Clock.Timecode(layout.End)
}
