package reviewing

import (
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

func placeOf(f *check.Finding) string {
	switch {
	case f.Node.Item != nil:
		return f.Node.Label()
	case f.Line > 0:
		return "Line " + words.Number(f.Line)
	}
	return "Show"
}

// placeCell also names the composition, where the show has several.
func (t *FindingsTab) placeCell(f *check.Finding) controls.Cell {
	cell := panel.Small(placeOf(f), 0)
	switch item := f.Node.Item; {
	case item != nil && f.Node.Reel == nil:
		cell = panel.TitleCell(isdcf.LabelOf(item.Name()), 0)
		cell.Face, cell.Ink = theme.Small, controls.Quiet
	case item != nil && len(t.Doc.Show().Items) > 1:
		tails := []string{cell.Text}
		if f.Node.Resource != nil {
			tails = append(tails, f.Node.Name())
		}
		cell.Text, cell.Tails, cell.Whole = isdcf.LabelOf(item.Name()).Film, tails, item.Name()+"\n"+cell.Text
	}
	return cell
}

func (t *FindingsTab) row(i int) controls.Row {
	r := t.rows[i]
	row := controls.Row{Selected: i == t.List.Cursor}
	if r.findings == nil {
		row.Cells = []controls.Cell{panel.Small(r.remark, 0)}
		return row
	}
	f, at, title := &r.findings[0], "", controls.Cell{Text: r.findings[0].Title(), Width: 210}
	row.Button, _ = t.remedy(r.findings)
	if p, ok := f.Position.Get(); ok {
		at = t.Playhead.PositionIn(f.Node.Placed, p)
	}
	if t.narrow() {
		title.Tip = f.Message
	}
	if f.Accepted != "" {
		title.Ink = controls.Quiet
	}
	if len(r.findings) > 1 {
		title.Text, title.Face = words.Number(len(r.findings))+" × "+title.Text, theme.Bold
		row.Fold = controls.Folded
		if t.isOpen(r) {
			row.Fold = controls.Unfolded
		}
	}
	row.Cells = []controls.Cell{{Icon: panel.SeverityIcons[f.Severity()], Width: 18}, panel.TimeCell(at), title, t.placeCell(f)}
	if r.inGroup {
		row.Indent, row.Cells[2].Width = 1, title.Width-controls.IndentStep
	}
	if !t.narrow() {
		row.Cells[3].Width = min(t.List.Size().Width/5, 300)
		row.Cells = append(row.Cells, controls.Cell{Text: f.Message})
	}
	return row
}

// remedy gives the button for some findings of one kind, or no label.
func (t *FindingsTab) remedy(found []check.Finding) (label string, run func()) {
	if found == nil || found[0].Accepted != "" {
		return "", nil
	}
	f, a := &found[0], t.actions
	act := func(act *panel.Action) func() { return func() { a.Run(act) } }
	has := func(state model.FileState) bool {
		return f.Node.Resource != nil && panel.FileIn(t.Doc.Sources(), state, f.Node.Resource) >= 0
	}
	switch {
	case len(found) > 1 && countFixable(found[:min(len(found), 1000)]) > 0:
		return "Fix all", func() { t.FixAll(f.Code) }
	case f.Fix != nil && f.Edited:
		return "Revert", func() { t.Fix(f) }
	case f.Code == check.OutOfSync && f.Offer != nil:
		return "To speech", func() { t.Fix(f) }
	case f.Code == check.MissingCPL:
		return "Find…", act(a.FindCPLs)
	case f.Fix != nil || f.Mend != nil:
		return "Fix", func() { t.Fix(f) }
	case f.Offer != nil:
		return "Adjust", func() { t.Fix(f) }
	case f.Code == check.WrappedFile:
		return "Export…", act(a.Bundle)
	case f.Code == check.MissingFile && (len(found) > 1 || (has(model.Missing) && f.Node.Resource.Files[0].Origin == model.Placeholder)):
		return "Relink…", act(a.Relink)
	case f.Code == check.MissingFile && has(model.Missing):
		return "Locate…", func() { t.Locate(f.Node.Resource, model.Missing) }
	case f.Code == check.UncheckedFile && has(model.Remote):
		return "Map…", func() { t.Locate(f.Node.Resource, model.Remote) }
	case f.Code == check.MissingKey || f.Code == check.ExpiredKey || (f.Code == check.UncheckedFile && has(model.Encrypted)):
		return "Add KDM…", act(a.AddKDM)
	case f.File != "" && f.Cue == 0 && hasRow(t.Doc, f.File):
		return "Show file", func() { t.ShowFile(f.File) }
	}
	return "", nil
}
