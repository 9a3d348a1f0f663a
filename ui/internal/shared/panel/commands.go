package panel

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/view/controls"
)

// command is an action with the menus that lead to it, such as "View > Time".
type command struct {
	*Action
	place string
}

func commandsIn(place string, acts []*Action) (all []command) {
	for _, act := range acts {
		if act != nil && act.run != nil {
			all = append(all, command{act, place})
		} else if act != nil {
			all = append(all, commandsIn(place+" > "+act.Label, act.Sub)...)
		}
	}
	return all
}

// commandsFor lists the commands that have every word of a search in their name or their menu.
// Those whose name starts with it come first, and those that only their menu matches last.
func (a *Actions) commandsFor(search string) []command {
	search = strings.ToLower(strings.TrimSpace(search))
	hasAll := func(text string) bool {
		return !slices.ContainsFunc(strings.Fields(search), func(word string) bool { return !Matches(text, word) })
	}
	var start, name, menu []command
	for _, m := range a.Menus {
		for _, c := range commandsIn(m.Name, m.Actions) {
			switch {
			case strings.HasPrefix(strings.ToLower(c.Label), search):
				start = append(start, c)
			case hasAll(c.Label):
				name = append(name, c)
			case hasAll(c.Label + " " + c.place):
				menu = append(menu, c)
			}
		}
	}
	return slices.Concat(start, name, menu)
}

func (c command) row() controls.Row {
	name, state := controls.Cell{Text: c.Label}, ""
	switch {
	case !c.available():
		name.Ink, state = controls.Quiet, "not now"
	case c.on != nil && c.on():
		state = "on"
	}
	key := controls.Cell{Text: c.Key.Text(OnMac), Width: 130, Trailing: true}
	return controls.Row{Cells: []controls.Cell{name, Small(state, 60), Small(c.place, 190), key}}
}

// FindCommand searches the commands by name, shows their keys, and runs one.
func (a *Actions) FindCommand() {
	var found []command
	var dialog *controls.Modal
	var list *controls.Table
	list = a.kit.NewTable(func(i int) controls.Row {
		row := found[i].row()
		row.Selected = i == list.Cursor
		return row
	})
	run := controls.Choice{
		Label: "Run", Primary: true, Run: func() { a.Run(found[list.Cursor].Action) },
		Allowed: func() bool { return list.Cursor >= 0 && found[list.Cursor].available() },
	}
	list.Empty, list.OnClick = "No command has that name.", func(int) { dialog.Take(run) }
	search := searchAbove(a.kit, list, "Type a part of its name", func(text string) int {
		found = a.commandsFor(text)
		return len(found)
	})
	body := container.NewBorder(controls.Inset(search, 2, 6), nil, nil, nil, controls.AtLeast(list, 720, 14*controls.RowHeight))
	dialog = a.kit.ShowModal("Find a command", body, controls.Cancel, run)
	a.kit.FocusInDialog(search)
}

// searchAbove makes the field of a dialog that keeps the keyboard while the arrows move in a list. filter gives how many rows match.
func searchAbove(kit *controls.Kit, list *controls.Table, placeholder string, filter func(text string) int) *controls.Entry {
	search := controls.NewEntry(placeholder, func(key *fyne.KeyEvent) bool {
		if !slices.Contains([]fyne.KeyName{fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown}, key.Name) {
			return kit.DialogKey(key)
		}
		list.TypedKey(key)
		return true
	})
	search.OnChanged = func(text string) {
		list.SetCount(filter(text))
		list.MoveTo(min(0, list.Count-1))
	}
	search.OnChanged("")
	return search
}
