package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// notesTab lists the reviewer's notes.
type notesTab struct {
	tab
	env
	notes []model.PlacedNote
}

var gradeIcons = map[model.Grade]func(*theme.Palette) fyne.Resource{
	model.GradeError: theme.ErrorIcon, model.GradeWarning: theme.WarningIcon, model.GradeInfo: theme.InfoIcon,
}

func newNotesTab(e env, a *actions, nav navigator, edit func(model.PlacedNote)) *notesTab {
	t := &notesTab{env: e}
	t.tab = tab{name: "Notes", list: e.kit.NewTable(t.row), rebuild: t.rebuild, rebuildOn: document.Edited}
	t.count = func() string { return strings.TrimLeft(words.Number(len(t.notes)), "0") }
	t.list.Empty = "No notes. M adds one at the playhead, or over the marked range."
	t.list.OnPress = func(i int, _ fyne.KeyModifier) { nav.goTo(0, model.Valid(t.notes[i].Start)) }
	t.list.OnButton = func(i int) { edit(t.notes[i]) }
	t.list.OnDelete = func(i int) { e.edit(model.RemoveNote(t.notes[i].Key)) }
	t.tools = container.NewHBox(layout.NewSpacer(), a.button(a.addNote))
	return t
}

func (t *notesTab) rebuild() {
	t.notes = t.doc.Layout().Notes()
	t.list.SetCount(len(t.notes))
}

// show puts the cursor on a note.
func (t *notesTab) show(key model.Key) {
	t.list.MoveTo(slices.IndexFunc(t.notes, func(n model.PlacedNote) bool { return n.Key == key }))
}

func (t *notesTab) row(i int) controls.Row {
	n := t.notes[i]
	return controls.Row{Selected: i == t.list.Cursor, Button: "Edit…", Cells: []controls.Cell{
		{
			Icon:  gradeIcons[n.Grade],
			Width: 18,
		},
		timeCell(t.playhead.positionIn(n.Reel, n.Start)),
		{Text: n.Text},
		small(review.TrackOf(n.Note), 120),
	}}
}
