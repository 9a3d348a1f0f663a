package ui

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/rplio"
)

// compareTab lists how the open show differs from another, and follows each edit.
type compareTab struct {
	tab
	*editor
	other   *rplio.Document
	changes []diff.Change
	summary *line
}

func newCompareTab(e *editor) *compareTab {
	t := &compareTab{editor: e, summary: newLine("", theme.Small, quiet)}
	t.list, t.tab.rebuild, t.summary.trailing = e.newTable(t.row), t.rebuild, true
	t.list.onPress = func(i int, _ fyne.KeyModifier) {
		c := t.changes[i]
		if c.B.Reel != nil {
			e.goTo(c.B.Key(), model.Valid(c.B.Start))
		} else if c.A.Reel != nil {
			e.goTo(0, model.Valid(c.A.Start))
		}
	}
	t.tools = container.NewBorder(nil, nil, nil, e.actions.button(e.actions.compare), inset(t.summary, 0, 6))
	return t
}

func (t *compareTab) pickOther() {
	t.pick(pickFile, "Compare with", "", func(path string) {
		t.spawn(func() func() {
			other, err := t.library.Open(path)
			return func() {
				if err != nil {
					t.fail("There is nothing to compare with", err)
					return
				}
				t.other = other
				t.tabs.choose(&t.tab)
			}
		})
	})
}

func (t *compareTab) rebuild() {
	other, show := t.other, t.show()
	t.queue(&t.worker, func() func() {
		var changes []diff.Change
		summary, empty := "", "Choose another RPL or show file to see how this show differs from it."
		if other != nil {
			changes = diff.Compare(other.Show, show, rplio.SameFile(other.Show, show))
			summary, empty = words.Count(len(changes), "change")+" from "+filepath.Base(other.Path)+" to this show", "The two mean the same."
		}
		return func() {
			t.changes, t.list.empty = changes, empty
			t.summary.set(summary)
			t.list.setCount(len(changes))
		}
	})
}

func (t *compareTab) row(i int) tableRow {
	c, at := t.changes[i], ""
	if c.B.Reel != nil {
		at = t.position(c.B.Start)
	} else if c.A.Reel != nil {
		at = t.position(c.A.Start)
	}
	return tableRow{selected: i == t.list.cursor, cells: []cell{
		{text: string(c.Kind), width: 72, face: theme.Bold}, {text: at, width: 98, face: theme.Mono, ink: quiet}, {text: c.Message},
	}}
}
