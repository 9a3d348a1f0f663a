package building

import (
	"context"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// CompareTab lists how the open show differs from another, and follows each edit.
type CompareTab struct {
	panel.Tab
	panel.Env
	other   *rplio.Document
	changes []diff.Change
	summary *controls.Line
	queue   background.Queue
}

func NewCompareTab(e panel.Env, a *panel.Actions, nav panel.Navigator) *CompareTab {
	t := &CompareTab{Env: e, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.Tab = panel.Tab{Name: "Compare", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Edited}
	t.summary.Trailing = true
	e.Doc.Listen(document.Replaced, func() { t.other = nil })
	t.List.OnPress = func(i int, _ fyne.KeyModifier) {
		c := t.changes[i]
		if c.B.Reel != nil {
			nav.GoTo(c.B.Key(), model.Valid(c.B.Start))
		} else if c.A.Reel != nil {
			nav.GoTo(0, model.Valid(c.A.Start))
		}
	}
	t.Tools = container.NewBorder(nil, nil, nil, a.Button(a.Compare), controls.Inset(t.summary, 0, 6))
	return t
}

// Open takes another show to compare with, and then calls opened.
func (t *CompareTab) Open(path string, opened func()) {
	var other *rplio.Document
	t.Kit.Busy("Opening "+filepath.Base(path), func(context.Context) (err error) {
		other, err = t.Doc.Library.Open(path)
		return err
	}, func() {
		t.other = other
		t.rebuild()
		opened()
	})
}

func (t *CompareTab) rebuild() {
	other, show := t.other, t.Doc.Show()
	t.queue.Replace(t.Kit.Runner, func() func() {
		var changes []diff.Change
		summary, empty := "", "Choose another RPL or show file to see how this show differs from it."
		if other != nil {
			changes = diff.Compare(other.Show, show, rplio.SameFile(other.Show, show))
			summary, empty = words.Count(len(changes), "change")+" from "+filepath.Base(
				other.Path,
			)+" to this show", "The two mean the same."
		}
		return func() {
			t.changes, t.List.Empty = changes, empty
			t.summary.Set(summary)
			t.List.SetCount(len(changes))
		}
	})
}

func (t *CompareTab) row(i int) controls.Row {
	c, at := t.changes[i], ""
	if c.B.Reel != nil {
		at = t.Playhead.Position(c.B.Start)
	} else if c.A.Reel != nil {
		at = t.Playhead.Position(c.A.Start)
	}
	return controls.Row{Selected: i == t.List.Cursor, Cells: []controls.Cell{
		{
			Text:  string(c.Kind),
			Width: 72,
			Face:  theme.Bold,
		},
		{Text: at, Width: 98, Face: theme.Mono, Ink: controls.Quiet},
		{Text: c.Message},
	}}
}
