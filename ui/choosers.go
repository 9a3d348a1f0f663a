package ui

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio/dcp"
)

// chooseCPLs asks which CPLs are wanted. They play in the order in which they are picked.
func (e *editor) chooseCPLs(found []dcp.Listing, picked []int, then func(paths []string)) {
	list := e.newTable(func(i int) tableRow {
		order, number := slices.Index(picked, i), ""
		if order >= 0 {
			number = strconv.Itoa(order + 1)
		}
		return tableRow{selected: order >= 0, cells: []cell{
			{text: number, width: 26, face: theme.Bold}, {text: found[i].Title},
			{text: filepath.Base(filepath.Dir(found[i].Path)), width: 150, face: theme.Small, ink: quiet},
		}}
	})
	list.count, list.onClick = len(found), func(i int) {
		if at := slices.Index(picked, i); at >= 0 {
			picked = slices.Delete(picked, at, at+1)
		} else {
			picked = append(picked, i)
		}
		list.Refresh()
	}
	use := func() {
		var paths []string
		for _, i := range picked {
			paths = append(paths, found[i].Path)
		}
		then(paths)
	}
	help := paragraph("Click them, or press Space on them, in the order in which they play.")
	e.showModal("Which of these "+words.Count(len(found), "composition")+"?",
		container.NewBorder(help, nil, nil, nil, atLeast(list, 760, rowHeight*float32(min(len(found), 12)))),
		choice{label: "Use all", run: func() {
			for i := range found {
				if !slices.Contains(picked, i) {
					picked = append(picked, i)
				}
			}
			use()
		}}, cancelChoice,
		choice{label: "Use these", primary: true, run: use, allowed: func() bool {
			if len(picked) == 0 {
				list.onClick(max(list.cursor, 0))
			}
			return true
		}})
	e.win.Canvas().Focus(list)
	list.moveTo(0)
}

func (e *editor) chooseLanguage(then func(model.Language)) {
	var offered []model.Language
	var list *table
	var m *modal
	list = e.newTable(func(i int) tableRow {
		return tableRow{selected: i == list.cursor, cells: []cell{{text: offered[i].Name()}, {text: string(offered[i]), width: 90, face: theme.Mono, ink: quiet}}}
	})
	use := choice{label: "Use", primary: true, run: func() { then(offered[list.cursor]) }, allowed: func() bool { return list.cursor >= 0 }}
	list.empty, list.onClick = "No language has that name. Any tag can be typed in the field itself.", func(int) { m.take(use) }
	search := newEntry("Search by name", func(key *fyne.KeyEvent) bool {
		if key.Name != fyne.KeyUp && key.Name != fyne.KeyDown {
			return e.dialogKey(key)
		}
		list.TypedKey(key)
		return true
	})
	search.OnChanged = func(text string) {
		offered = languagesFor(text)
		list.setCount(len(offered))
		list.moveTo(min(0, len(offered)-1))
	}
	search.OnChanged("")
	m = e.showModal("Language", container.NewBorder(inset(search, 2, 6), nil, nil, nil, atLeast(list, 0, 11*rowHeight)), cancelChoice, use)
	e.focusInDialog(search)
}

// languagesFor lists the languages that match a search: its tag first, then the names that start with it.
func languagesFor(search string) []model.Language {
	search = strings.ToLower(strings.TrimSpace(search))
	var tag, start, rest []model.Language
	for _, l := range model.Languages() {
		switch name := strings.ToLower(l.Name()); {
		case strings.EqualFold(string(l), search):
			tag = append(tag, l)
		case strings.HasPrefix(name, search):
			start = append(start, l)
		case matches(name+" "+string(l), search):
			rest = append(rest, l)
		}
	}
	return slices.Concat(tag, start, rest)
}

// matches reports whether text has what was typed in a search, in any letter case.
func matches(text, search string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(strings.TrimSpace(search)))
}
