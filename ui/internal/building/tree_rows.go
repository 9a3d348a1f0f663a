package building

import (
	"strconv"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// wide reports room for a column for each part of a title.
func (t *Tree) wide() bool { return t.List.Size().Width >= 820 }

// versionCells are the columns of a wide tree between the name and the length. Those of titles are there only if one has parts.
func (t *Tree) versionCells(kind, languages, sound, pack, start string) []controls.Cell {
	if !t.wide() {
		return nil
	}
	var cells []controls.Cell
	if t.hasParts {
		cells = []controls.Cell{panel.Small(kind, 84), panel.Small(languages, 104), panel.Small(sound, 90), panel.Small(pack, 56)}
	}
	return append(cells, panel.TimeCell(start))
}

func lengthCell(text string) controls.Cell {
	return controls.Cell{Text: text, Width: 86, Face: theme.Mono, Ink: controls.Quiet}
}

// showRow also names the columns of a wide tree.
func (t *Tree) showRow() controls.Row {
	layout, names := t.Doc.Layout(), t.versionCells("Kind", "Languages", "Sound", "OV/VF", "Start")
	for i := range names {
		names[i].Face = theme.Small
	}
	end := layout.Clock.Timecode(layout.End)
	if t.Playhead.EditUnits {
		end = words.Number(layout.End)
	}
	cells := append([]controls.Cell{{Text: "Show", Face: theme.Bold}, {Width: badgeWidth}}, names...)
	return controls.Row{Indent: -1, Selected: len(t.Doc.Selection().Nodes) == 0, Cells: append(cells, lengthCell(end))}
}

const badgeWidth = 18

func (t *Tree) row(i int) controls.Row {
	node := t.rows[i]
	if node.Item == nil {
		return t.showRow()
	}
	row := controls.Row{Selected: t.Doc.Selection().Keys[node.Key()]}
	name, badge := controls.Cell{Text: node.Label()}, controls.Cell{Width: badgeWidth}
	if f := t.gravest[node.Key()]; f != nil {
		badge.Icon, badge.Tip = panel.SeverityIcons[f.Severity()], f.Title()
	}
	var label title
	children := len(node.Item.Reels)
	switch res := node.Resource; {
	case res != nil:
		row.Indent, children, name.Text = 2, 0, res.Track().String()
		if res.Off {
			name.Text, name.Ink = name.Text+" (off)", controls.Quiet
		}
	case node.Reel != nil:
		row.Indent, children = 1, len(node.Reel.Resources)
	case node.Item.Kind == model.Gap:
		name.Ink = controls.Quiet
	default:
		label = t.titles[node.Key()]
		name = panel.TitleCell(label.Label, 0)
		name.Text = strconv.Itoa(label.number) + "  " + name.Text
		if t.wide() {
			name.Tails = []string{label.Extra}
		}
	}
	if node.Key() == t.holder {
		name.Ink = controls.Accent
	}
	start, end := node.Range()
	row.Cells = append([]controls.Cell{name, badge},
		t.versionCells(label.Kind, label.Languages, label.Sound, label.Package, t.Playhead.PositionIn(node.Placed, start))...)
	if node.Resource == nil || t.wide() {
		row.Cells = append(row.Cells, lengthCell(t.Playhead.Length(start, end)))
	}
	if children > 0 {
		row.Fold = controls.Folded
		if t.isOpen(node) {
			row.Fold = controls.Unfolded
		}
	}
	return row
}
