package reviewing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// CuesTab lists every cue that shows.
type CuesTab struct {
	panel.Tab
	panel.Env
	rows    []model.Showing
	summary *controls.Line
	queue   background.Queue
	listing background.Scope
}

func NewCuesTab(e panel.Env, nav panel.Navigator) *CuesTab {
	t := &CuesTab{Env: e, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.Tab = panel.Tab{Name: "Cues", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Edited | document.FilesRead}
	t.summary.Trailing = true
	e.Doc.Listen(document.KeysChanged|document.Replaced, func() {
		t.listing.End()
		t.rows = nil
		t.List.SetCount(0)
	})
	t.List.OnPress = func(i int, _ fyne.KeyModifier) {
		if i > 0 {
			nav.GoTo(t.rows[i-1].Resource.Key, model.Valid(t.rows[i-1].Start))
		}
	}
	t.Search = e.Kit.FilterEntry("Search the cues", t.List, t.rebuild)
	t.Tools = container.NewBorder(nil, nil, nil, controls.AtLeast(t.Search, 220, 0), controls.Inset(t.summary, 0, 6))
	return t
}

func (t *CuesTab) rebuild() {
	layout, sources, search := t.Doc.Layout(), t.Doc.Sources(), t.Search.Text
	t.queue.Replace(t.Kit.Runner, background.While(t.listing.Renew(t.Doc.WhileOpen()), func() func() {
		all, unread := layout.Showings(sources, 0, model.MaxPosition), 0
		rows := all[:0]
		for _, cue := range all {
			if search == "" || panel.Matches(cue.Cue.Label()+"\n"+cue.Resource.Track().String(), search) {
				rows = append(rows, cue)
			}
		}
		for _, res := range layout.Resources() {
			if res.Type.Or("").IsText() && sources.Text(res) == nil {
				unread++
			}
		}
		return func() {

			summary := words.Count(len(rows), "cue")
			if unread > 0 {
				summary += " · the cues of " + words.Count(unread, "resource") + " cannot be read; see Findings"
			}
			t.rows, t.List.Empty = rows, "No cue to list."
			t.summary.Set(summary)
			t.List.SetCount(len(rows) + min(len(rows), 1))
		}
	}))
}

func (t *CuesTab) row(i int) controls.Row {
	texts, face, ink := [...]string{"Start", "Time in file", "Length", "Track", "Text"}, theme.Small, controls.Ink(controls.Quiet)
	if i > 0 {
		c := t.rows[i-1]
		texts = [...]string{
			t.Playhead.PositionIn(*c.Reel, c.Start), c.Reel.Rate.Timecode(c.InFile), t.Playhead.Length(c.Start, c.End),
			c.Resource.Track().String(), c.Cue.Label(),
		}
		face, ink = theme.Mono, controls.Plain
	}
	row := controls.Row{Selected: i > 0 && i == t.List.Cursor, Cells: []controls.Cell{
		{Text: texts[0], Width: 98, Face: face, Ink: ink}, {Text: texts[1], Width: 98, Face: face, Ink: controls.Quiet},
		{Text: texts[2], Width: 98, Face: face, Ink: controls.Quiet}, panel.Small(texts[3], 130), {Text: texts[4], Ink: ink},
	}}
	if t.List.Size().Width < narrowList {
		row.Cells = slices.Delete(row.Cells, 1, 3)
	}
	return row
}
