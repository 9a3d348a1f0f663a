package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// cuesTab lists every cue that shows.
type cuesTab struct {
	tab
	*editor
	rows  []model.Showing
	count *line
}

func newCuesTab(e *editor) *cuesTab {
	t := &cuesTab{editor: e, count: newLine("", theme.Small, quiet)}
	t.list, t.tab.rebuild, t.count.trailing = e.newTable(t.row), t.rebuild, true
	t.list.onPress = func(i int, _ fyne.KeyModifier) {
		if i > 0 {
			e.goTo(t.rows[i-1].Resource.Key, model.Valid(t.rows[i-1].Start))
		}
	}
	t.search = e.filterEntry("Search the cues", t.list, t.rebuild)
	t.tools = container.NewBorder(nil, nil, nil, atLeast(t.search, 220, 0), inset(t.count, 0, 6))
	return t
}

func (t *cuesTab) rebuild() {
	layout, sources, search := t.layout, t.sources, t.search.Text
	t.queue(&t.worker, func() func() {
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
			summary := words.Count(len(rows), "cue")
			if unread > 0 {
				summary += " · the cues of " + words.Count(unread, "resource") + " cannot be read; see Findings"
			}
			t.rows, t.list.empty = rows, "No cue to list."
			t.count.set(summary)
			t.list.setCount(len(rows) + min(len(rows), 1))
		}
	})
}

func (t *cuesTab) row(i int) tableRow {
	texts, face, ink := [...]string{"Show time", "Time in file", "Length", "Track", "Text"}, theme.Small, ink(quiet)
	if i > 0 {
		c := t.rows[i-1]
		texts = [...]string{t.position(c.Start), c.Reel.Rate.Timecode(c.InFile), t.length(c.Start, c.End), c.Resource.Track().String(), c.Cue.Label()}
		face, ink = theme.Mono, plain
	}
	return tableRow{selected: i > 0 && i == t.list.cursor, cells: []cell{
		{text: texts[0], width: 98, face: face, ink: ink}, {text: texts[1], width: 98, face: face, ink: quiet}, {text: texts[2], width: 98, face: face, ink: quiet},
		{text: texts[3], width: 160, face: theme.Small, ink: quiet}, {text: texts[4], ink: ink},
	}}
}
