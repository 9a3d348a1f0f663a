package ui

import (
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// describeFinding gives all of a finding, with the times that its maker knows.
func describeFinding(layout *model.Layout, f *check.Finding) string {
	text := f.Message
	if times := review.TimesOf(layout, f); f.Node.Reel != nil && times.Show != "" {
		text += "\n" + f.Node.Item.Name() + ", " + f.Node.Name() + " · " + strings.TrimSuffix("show "+times.Show+", "+times.Local(), ", ")
	}
	if f.Accepted != "" {
		text += "\nAccepted: " + f.Accepted
	}
	return text + "\n" + string(f.Code) + " · " + f.Source()
}

func placeOf(f *check.Finding) string {
	switch {
	case f.Node.Resource != nil && f.Node.Item.Kind == model.Composition && len(f.Node.Item.Reels) == 1:
		return theme.Small.Fit(f.Node.Item.Name(), 60) + " · " + f.Node.Resource.Track().String()
	case f.Node.Item != nil:
		return f.Node.Label()
	case f.Line > 0:
		return "Line " + words.Number(f.Line)
	}
	return "Show"
}

func (t *findingsTab) row(i int) controls.Row {
	r := t.rows[i]
	row := controls.Row{Selected: i == t.list.Cursor}
	if r.findings == nil {
		row.Cells = []controls.Cell{small(r.remark, 0)}
		return row
	}
	f, at, title := &r.findings[0], "", controls.Cell{Text: r.findings[0].Title(), Width: 210}
	row.Button, _ = t.remedy(r.findings)
	if p, ok := f.Position.Get(); ok {
		at = t.playhead.positionIn(f.Node.Placed, p)
	}
	if f.Accepted != "" {
		title.Ink = controls.Quiet
	}
	if len(r.findings) > 1 {
		title.Text, title.Face = words.Number(len(r.findings))+" × "+title.Text, theme.Bold
		row.Fold = controls.Folded
		if t.open[r.key()] {
			row.Fold = controls.Unfolded
		}
	}
	row.Cells = []controls.Cell{{Icon: severityIcons[f.Severity()], Width: 18}, timeCell(at), title, small(placeOf(f), 0)}
	if r.inGroup {
		row.Indent, row.Cells[2].Width = 1, title.Width-controls.IndentStep
	}
	if !t.narrow() {
		row.Cells[3].Width = 170
		row.Cells = append(row.Cells, controls.Cell{Text: f.Message})
	}
	return row
}

// remedy gives the button for some findings of one kind, or no label.
func (t *findingsTab) remedy(found []check.Finding) (label string, run func()) {
	if found == nil || found[0].Accepted != "" {
		return "", nil
	}
	f, a := &found[0], t.actions
	act := func(act *action) func() { return func() { a.run(act) } }
	has := func(state model.FileState) bool {
		return f.Node.Resource != nil && fileIn(t.doc.Sources(), state, f.Node.Resource) >= 0
	}
	switch {
	case len(found) > 1 && countFixable(found[:min(len(found), 1000)]) > 0:
		return "Fix all", func() { t.fixAll(f.Code) }
	case f.Fix != nil && f.Edited:
		return "Revert", func() { t.fix(f) }
	case f.Fix != nil:
		return "Fix", func() { t.fix(f) }
	case f.Code == check.WrappedFile:
		return "Export…", act(a.bundle)
	case f.Code == check.MissingFile && len(found) > 1:
		return "Relink…", act(a.relink)
	case f.Code == check.MissingFile && has(model.Missing):
		return "Locate…", func() { t.locate(f.Node.Resource, model.Missing) }
	case f.Code == check.UncheckedFile && has(model.Remote):
		return "Map…", func() { t.locate(f.Node.Resource, model.Remote) }
	case f.Code == check.MissingKey || f.Code == check.ExpiredKey || (f.Code == check.UncheckedFile && has(model.Encrypted)):
		return "Add KDM…", act(a.addKDM)
	}
	return "", nil
}

func (e env) fix(f *check.Finding) {
	if e.edited(*f.Fix, e.doc.Fix(f)) {
		e.announce(f.Fix.Name + ": done.")
	}
}
