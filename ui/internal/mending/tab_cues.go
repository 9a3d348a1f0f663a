package mending

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/ui/internal/shared/panel"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// CuesTab lists every cue that shows, or those that were changed, and edits the selected one.
type CuesTab struct {
	panel.Tab
	panel.Env
	Editor *editor

	rows    []model.Showing
	changed []model.Mended
	// onlyChanged lists changed in place of rows.
	onlyChanged, fastestFirst bool
	switcher                  *controls.Button
	summary                   *controls.Line
	queue                     background.Queue
	listing                   background.Scope
}

const (
	narrowList  = 760
	speedHeader = "Chars/s"
)

func NewCuesTab(e panel.Env, a *panel.Actions, nav panel.Navigator) *CuesTab {
	t := &CuesTab{Env: e, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.Tab = panel.Tab{Name: "Cues", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Edited | document.FilesRead}
	t.Editor = newEditor(e, a, func() { e.Kit.Focus(t.List) })
	t.Footer = t.Editor.object
	e.Doc.Listen(document.KeysChanged|document.Replaced, func() {
		t.listing.End()
		t.rows, t.changed = nil, nil
		t.List.SetCount(0)
	})
	e.Doc.Listen(document.Selected|document.FilesRead, func() {
		was := t.Footer.Visible()
		t.Editor.refresh()
		if t.Footer.Visible() != was {
			t.Body.Refresh()
		}
		t.followSelection()
	})
	t.List.OnPress = func(i int, _ fyne.KeyModifier) {
		switch {
		case i == 0:
		case t.onlyChanged:
			nav.GoToCue(t.changed[i-1].Ref, t.changed[i-1].At())
		default:
			nav.GoToCue(t.rows[i-1].Ref(), t.rows[i-1].Start)
		}
	}
	t.List.OnButton = func(i int) { e.Edit(e.Doc.Sources().RevertCue(t.changed[i-1].Ref)) }
	t.List.OnHeader = func(column int) { t.sort(t.row(0).Cells[column].Text == speedHeader) }
	t.List.OnMenu = func(at fyne.Position) { e.Kit.PopUp(a.PopUpItems(a.OfCue...), at) }
	t.Search = e.Kit.FilterEntry("Search the cues", t.List, t.rebuild)
	t.switcher = e.Kit.Button("Changed", fynetheme.CheckButtonIcon(), t.ToggleChanged)
	t.switcher.Importance = widget.LowImportance
	t.Tools = container.NewBorder(nil, nil, nil, container.NewHBox(t.switcher, controls.AtLeast(t.Search, 160, 0), a.Button(a.Import)),
		controls.Inset(t.summary, 0, 6))
	return t
}

func (t *CuesTab) OnlyChanged() bool  { return t.onlyChanged }
func (t *CuesTab) FastestFirst() bool { return t.fastestFirst }
func (t *CuesTab) ToggleOrder()       { t.sort(!t.fastestFirst) }

func (t *CuesTab) ToggleChanged() {
	t.onlyChanged, t.rows, t.changed = !t.onlyChanged, nil, nil
	t.switcher.SetOn(t.onlyChanged, fynetheme.CheckButtonCheckedIcon(), fynetheme.CheckButtonIcon())
	t.List.SetCount(0)
	t.rebuild()
}

func (t *CuesTab) sort(fastestFirst bool) {
	t.fastestFirst, t.List.First = fastestFirst, 0
	t.rebuild()
}

func (t *CuesTab) followSelection() {
	cue, selected := t.Doc.Cue()
	if i := slices.IndexFunc(t.rows, func(c model.Showing) bool { return selected && c.Ref() == cue.Ref() }); i >= 0 {
		t.List.MoveTo(i + 1)
	} else {
		t.List.Refresh()
	}
}

func (t *CuesTab) rebuild() {
	layout, sources, search, onlyChanged, fastestFirst := t.Doc.Layout(), t.Doc.Sources(), t.Search.Text, t.onlyChanged, t.fastestFirst
	unwanted := func(cue *model.Cue, res *model.Resource) bool {
		return search != "" && !panel.Matches(cue.Label()+"\n"+res.Track().String(), search)
	}
	t.queue.Replace(t.Kit.Runner, background.While(t.listing.Renew(t.Doc.WhileOpen()), func() func() {
		if onlyChanged {
			changed := slices.DeleteFunc(layout.MendedCues(sources), func(m model.Mended) bool {
				return unwanted(cmp.Or(m.Now.Cue, m.Was.Cue, &model.Cue{}), m.Node.Resource)
			})
			return func() {
				t.changed = changed
				t.listed(len(changed), words.Count(len(changed), "changed cue"), "No cue has been changed.")
			}
		}
		rows := slices.DeleteFunc(
			layout.Showings(sources, 0, model.MaxPosition),
			func(c model.Showing) bool { return unwanted(c.Cue, c.Resource) },
		)
		if fastestFirst {
			sortBySpeed(rows)
		}
		summary, unread := words.Count(len(rows), "cue"), len(diff.Version{Layout: layout, Sources: sources}.Unread())
		if unread > 0 {
			summary += " · the cues of " + words.Count(unread, "resource") + " cannot be read; see Findings"
		}
		return func() {
			t.rows = rows
			t.listed(len(rows), summary, "No cue to list.")
		}
	}))
}

func sortBySpeed(rows []model.Showing) {
	speeds := make(map[model.CueRef]float64, len(rows))
	for _, c := range rows {
		speeds[c.Ref()] = speedOf(c)
	}
	slices.SortStableFunc(rows, func(a, b model.Showing) int { return cmp.Compare(speeds[b.Ref()], speeds[a.Ref()]) })
}

func (t *CuesTab) listed(count int, summary, empty string) {
	t.List.Empty = empty
	t.summary.Set(summary)
	t.List.SetCount(count + min(count, 1))
	t.followSelection()
}

func (t *CuesTab) row(i int) controls.Row {
	if t.onlyChanged {
		return t.changedRow(i)
	}
	cells := []controls.Cell{
		panel.Small("Start", 92), panel.Small("Time in file", 98), panel.Small("Length", 98), panel.Small(speedHeader, 52),
		panel.Small("Track", 116), panel.Small("", 12), panel.Small("Text", 0),
	}
	var row controls.Row
	if i == 0 && t.fastestFirst {
		cells[3].Ink = controls.Plain
	} else if i > 0 {
		c := t.rows[i-1]
		selected, isSelected := t.Doc.Cue()
		row.Selected = isSelected && selected.Ref() == c.Ref()
		for n, text := range [...]string{
			t.Playhead.PositionIn(*c.Reel, c.Start), c.Reel.Rate.Timecode(c.InFile), t.Playhead.Length(c.Start, c.End), fmt.Sprintf("%4.1f", speedOf(c)),
		} {
			cells[n].Text, cells[n].Face = text, theme.Mono
		}
		cells[0].Ink, cells[4].Text = controls.Plain, c.Resource.Track().String()
		if change := c.Cue.Change; change != nil && !change.Imported {
			cells[5] = controls.Cell{Text: "•", Width: 12, Face: theme.Bold, Ink: controls.Caution}
		}
		cells[6] = controls.Cell{Text: c.Cue.Label(), Face: theme.Body.With(t.Doc.Sources().FontOf(c.Resource))}
	}
	row.Cells = cells
	if t.List.Size().Width < narrowList {
		row.Cells = slices.Delete(cells, 1, 3)
	}
	return row
}

func (t *CuesTab) changedRow(i int) controls.Row {
	if i == 0 {
		return controls.Row{Cells: []controls.Cell{panel.Small("Start", 92), panel.Small("Change", 70), panel.Small("It was", 0)}}
	}
	m := t.changed[i-1]
	was := cmp.Or(m.Was.Cue, m.Now.Cue, &model.Cue{}).Label()
	if m.Was.Cue != nil && (m.Was.Start != m.Now.Start || m.Was.End != m.Now.End) {
		at := func(n model.Units) string { return t.Playhead.Position(m.Node.Item.Start.Plus(n)) }
		was = at(m.Was.Start) + "–" + at(m.Was.End) + "  " + was
	}
	return controls.Row{Selected: i == t.List.Cursor, Button: "Revert", Cells: []controls.Cell{
		panel.TimeCell(t.Playhead.Position(m.At())), panel.Small(strings.Replace(m.Kind(), "retimed, reworded", "both", 1), 70),
		{Text: was, Face: theme.Small.With(t.Doc.Sources().FontOf(m.Node.Resource))},
	}}
}
