package building

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// Tree lists the show, its items, their reels and their resources.
type Tree struct {
	panel.Env
	nav      panel.Navigator
	holder   model.Key // of the row within which the selection is folded
	Object   fyne.CanvasObject
	List     *controls.Table
	rows     []model.Node // the first is the show itself
	open     map[model.Key]bool
	gravest  map[model.Key]*check.Finding // of a thing and of all that it holds
	titles   titles
	hasParts bool // some title follows the naming convention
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
		t.holder = 0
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
	return node.Reel == nil && t.opensAtFirst(node.Item)
}

func (t *Tree) opensAtFirst(item *model.Item) bool {
	items := len(t.Doc.Show().Items)
	return items == 1 || (len(item.Reels) > 1 && items < 5 && len(t.Doc.Layout().Reels) < 6)
}

func (t *Tree) rebuild() {
	t.rows, t.titles, t.hasParts = append(t.rows[:0], model.Node{}), titlesOf(t.Doc.Show()), false
	reels := t.Doc.Layout().Reels
	for _, item := range t.Doc.Show().Items {
		t.hasParts = t.hasParts || t.titles[item.Key].Kind != ""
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
	t.gravest = map[model.Key]*check.Finding{}
	findings := t.Doc.Result().Findings
	for i := range slices.Backward(findings) { // the gravest come first, and so are written last
		if f := &findings[i]; f.Key != 0 && f.Node.Item != nil && f.Severity() != check.Info && f.Accepted == "" {
			t.gravest[f.Key], t.gravest[f.Node.Item.Key] = f, f
			if f.Node.Reel != nil {
				t.gravest[f.Node.Reel.Key] = f
			}
		}
	}
	t.List.Refresh()
}

// revealSelection goes to the selected thing, or to the row that holds it. Unfolding that would push the running order out of view.
func (t *Tree) revealSelection() {
	node := t.Doc.Selection().Last()
	t.holder = 0
	if len(t.Doc.Selection().Nodes) > 1 {
		t.List.Refresh()
		return
	}
	at := 0
	for i, row := range t.rows {
		if row.Item == node.Item && (row.Reel == nil || row.Reel == node.Reel) && (row.Resource == nil || row.Resource == node.Resource) {
			at = i
		}
	}
	if t.rows[at].Key() != node.Key() {
		t.holder = t.rows[at].Key()
	}
	t.List.MoveTo(at)
}

// Height gives what the running order takes, in whole rows and within a limit. Unfolding does not change it, so that nothing moves.
func (t *Tree) Height(most float32) float32 {
	const padding = 7
	rows := 1
	for _, item := range t.Doc.Show().Items {
		rows++
		if t.opensAtFirst(item) {
			rows += len(item.Reels)
		}
	}
	return float32(min(max(rows, 2), int((most-padding)/controls.RowHeight)))*controls.RowHeight + padding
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
