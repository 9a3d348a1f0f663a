package reviewing

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// NotesTab lists the reviewer's notes.
type NotesTab struct {
	panel.Tab
	panel.Env
	notes []model.PlacedNote
}

var gradeIcons = map[model.Grade]func(*theme.Palette) fyne.Resource{
	model.GradeError: theme.ErrorIcon, model.GradeWarning: theme.WarningIcon, model.GradeInfo: theme.InfoIcon,
}

func NewNotesTab(e panel.Env, a *panel.Actions, nav panel.Navigator, edit func(model.PlacedNote)) *NotesTab {
	t := &NotesTab{Env: e}
	t.Tab = panel.Tab{Name: "Notes", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Edited}
	t.Count = func() string { return strings.TrimLeft(words.Number(len(t.notes)), "0") }
	t.List.Empty = "No notes. M adds one at the playhead, or over the marked range."
	t.List.OnPress = func(i int, _ fyne.KeyModifier) { nav.GoTo(0, model.Valid(t.notes[i].Start)) }
	t.List.OnButton = func(i int) { edit(t.notes[i]) }
	t.List.OnDelete = func(i int) { e.Edit(model.RemoveNote(t.notes[i].Key)) }
	t.Tools = container.NewHBox(layout.NewSpacer(), a.Button(a.AddNote))
	return t
}

func (t *NotesTab) rebuild() {
	t.notes = t.Doc.Layout().Notes()
	t.List.SetCount(len(t.notes))
}

// Show puts the cursor on a note.
func (t *NotesTab) Show(key model.Key) {
	t.List.MoveTo(slices.IndexFunc(t.notes, func(n model.PlacedNote) bool { return n.Key == key }))
}

func (t *NotesTab) row(i int) controls.Row {
	n := t.notes[i]
	return controls.Row{Selected: i == t.List.Cursor, Button: "Edit…", Cells: []controls.Cell{
		{
			Icon:  gradeIcons[n.Grade],
			Width: 18,
		},
		panel.TimeCell(t.Playhead.PositionIn(n.Reel, n.Start)),
		{Text: n.Text},
		panel.Small(review.TrackOf(n.Note), 120),
	}}
}
