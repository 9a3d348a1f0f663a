package ui

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// cuesTab lists every cue that shows.
type cuesTab struct {
	tab
	env
	rows    []model.Showing
	summary *controls.Line
	queue   background.Queue
}

func newCuesTab(e env, nav navigator) *cuesTab {
	t := &cuesTab{env: e, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.tab = tab{name: "Cues", list: e.kit.NewTable(t.row), rebuild: t.rebuild, rebuildOn: document.Edited | document.FilesRead}
	t.summary.Trailing = true
	e.doc.Listen(document.KeysChanged|document.Replaced, func() {
		t.rows = nil
		t.list.SetCount(0)
	})
	t.list.OnPress = func(i int, _ fyne.KeyModifier) {
		if i > 0 {
			nav.goTo(t.rows[i-1].Resource.Key, model.Valid(t.rows[i-1].Start))
		}
	}
	t.search = e.kit.FilterEntry("Search the cues", t.list, t.rebuild)
	t.tools = container.NewBorder(nil, nil, nil, controls.AtLeast(t.search, 220, 0), controls.Inset(t.summary, 0, 6))
	return t
}

func (t *cuesTab) rebuild() {
	layout, sources, search := t.doc.Layout(), t.doc.Sources(), t.search.Text
	t.queue.Replace(t.kit.Runner, func() func() {
		all, unread := layout.Showings(sources, 0, model.MaxPosition), 0
		rows := all[:0]
		for _, cue := range all {
			if search == "" || matches(cue.Cue.Label()+"\n"+cue.Resource.Track().String(), search) {
				rows = append(rows, cue)
			}
		}
		for _, res := range layout.Resources() {
			if res.Type.Or("").IsText() && sources.Text(res) == nil {
				unread++
			}
		}
		return func() {
			if layout != t.doc.Layout() || !maps.Equal(sources, t.doc.Sources()) {
				return
			}
			summary := words.Count(len(rows), "cue")
			if unread > 0 {
				summary += " · the cues of " + words.Count(unread, "resource") + " cannot be read; see Findings"
			}
			t.rows, t.list.Empty = rows, "No cue to list."
			t.summary.Set(summary)
			t.list.SetCount(len(rows) + min(len(rows), 1))
		}
	})
}

func (t *cuesTab) row(i int) controls.Row {
	texts, face, ink := [...]string{"Start", "Time in file", "Length", "Track", "Text"}, theme.Small, controls.Ink(controls.Quiet)
	if i > 0 {
		c := t.rows[i-1]
		texts = [...]string{
			t.playhead.positionIn(*c.Reel, c.Start), c.Reel.Rate.Timecode(c.InFile), t.playhead.length(c.Start, c.End),
			c.Resource.Track().String(), c.Cue.Label(),
		}
		face, ink = theme.Mono, controls.Plain
	}
	row := controls.Row{Selected: i > 0 && i == t.list.Cursor, Cells: []controls.Cell{
		{Text: texts[0], Width: 98, Face: face, Ink: ink}, {Text: texts[1], Width: 98, Face: face, Ink: controls.Quiet},
		{Text: texts[2], Width: 98, Face: face, Ink: controls.Quiet}, small(texts[3], 130), {Text: texts[4], Ink: ink},
	}}
	if t.list.Size().Width < narrowList {
		row.Cells = slices.Delete(row.Cells, 1, 3)
	}
	return row
}
