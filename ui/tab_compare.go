package ui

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
)

// compareTab lists how the open show differs from another, and follows each edit.
type compareTab struct {
	tab
	env
	other   *rplio.Document
	changes []diff.Change
	summary *controls.Line
	queue   background.Queue
}

func newCompareTab(e env, a *actions, nav navigator) *compareTab {
	t := &compareTab{env: e, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.tab = tab{name: "Compare", list: e.kit.NewTable(t.row), rebuild: t.rebuild, rebuildOn: document.Edited}
	t.summary.Trailing = true
	e.doc.Listen(document.Replaced, func() { t.other = nil })
	t.list.OnPress = func(i int, _ fyne.KeyModifier) {
		c := t.changes[i]
		if c.B.Reel != nil {
			nav.goTo(c.B.Key(), model.Valid(c.B.Start))
		} else if c.A.Reel != nil {
			nav.goTo(0, model.Valid(c.A.Start))
		}
	}
	t.tools = container.NewBorder(nil, nil, nil, a.button(a.compare), controls.Inset(t.summary, 0, 6))
	return t
}

// open takes another show to compare with, and then calls opened.
func (t *compareTab) open(path string, opened func()) {
	var other *rplio.Document
	t.kit.Busy("Opening "+filepath.Base(path), func(context.Context) (err error) {
		other, err = t.doc.Library.Open(path)
		return err
	}, func() {
		t.other = other
		t.rebuild()
		opened()
	})
}

func (t *compareTab) rebuild() {
	other, show := t.other, t.doc.Show()
	t.queue.Replace(t.kit.Runner, func() func() {
		var changes []diff.Change
		summary, empty := "", "Choose another RPL or show file to see how this show differs from it."
		if other != nil {
			changes = diff.Compare(other.Show, show, rplio.SameFile(other.Show, show))
			summary, empty = words.Count(len(changes), "change")+" from "+filepath.Base(
				other.Path,
			)+" to this show", "The two mean the same."
		}
		return func() {
			t.changes, t.list.Empty = changes, empty
			t.summary.Set(summary)
			t.list.SetCount(len(changes))
		}
	})
}

func (t *compareTab) row(i int) controls.Row {
	c, at := t.changes[i], ""
	if c.B.Reel != nil {
		at = t.playhead.position(c.B.Start)
	} else if c.A.Reel != nil {
		at = t.playhead.position(c.A.Start)
	}
	return controls.Row{Selected: i == t.list.Cursor, Cells: []controls.Cell{
		{
			Text:  string(c.Kind),
			Width: 72,
			Face:  theme.Bold,
		},
		{Text: at, Width: 98, Face: theme.Mono, Ink: controls.Quiet},
		{Text: c.Message},
	}}
}
