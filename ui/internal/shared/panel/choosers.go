package panel

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func factsRow(number string, title isdcf.Label, folder string, f foldercheck.Facts) []controls.Cell {
	remark := controls.Cell{Width: 150, Face: theme.Small, Ink: controls.Caution}
	lacks := "lacks files" // as an OV does whose CPL lies alone
	if strings.HasPrefix(title.Package, "VF") {
		lacks = "needs its OV"
	}
	var remarks []string
	for text, holds := range map[string]bool{"encrypted": f.Encrypted, lacks: f.NeedsOV, "cannot be read": f.Problem != ""} {
		if holds {
			remarks = append(remarks, text)
		}
	}
	slices.Sort(remarks)
	remark.Text = strings.Join(remarks, ", ")
	remark.Tip = f.Problem
	place := Small(folder, 130)
	place.KeepEnd, place.Whole = true, f.Path
	return []controls.Cell{
		{Text: number, Width: 26, Face: theme.Bold}, TitleCell(title, 0), place, Small(f.Kind, 70), TimeCell(f.Length), Small(f.Rate, 56),
		Small(f.Standard, 62), languagesCell(f.Captions), languagesCell(f.Subtitles), remark,
	}
}

// languagesCell counts the languages that it has no room for.
func languagesCell(list string) controls.Cell {
	const width = 84
	list = strings.ReplaceAll(list, "?", "unnamed")
	cell, tags := Small(list, width), strings.Fields(list)
	for shown := len(tags) - 1; shown > 0 && theme.Small.Width(cell.Text) > width-6; shown-- {
		cell.Text, cell.Whole = strings.Join(tags[:shown], " ")+" +"+strconv.Itoa(len(tags)-shown), list
	}
	return cell
}

func languagesInWords(list string) string {
	return cmp.Or(strings.NewReplacer(" ", ", ", "?", "an unnamed language").Replace(list), "none")
}

// titlesAndFolders gives each CPL's title by its parts, and its folder below the one that holds them all.
func titlesAndFolders(found []foldercheck.Facts) (titles []isdcf.Label, folders []string) {
	var names []string
	for _, f := range found {
		names, folders = append(names, f.Title), append(folders, filepath.Dir(f.Path))
	}
	root := disk.Common(folders...)
	for i, folder := range folders {
		folders[i] = cmp.Or(strings.TrimLeft(strings.TrimPrefix(folder, root), `/\`), filepath.Base(folder))
	}
	return isdcf.Labels(names), folders
}

// ChooseCPLs asks which CPLs are wanted. They play in the order in which they are picked.
func ChooseCPLs(kit *controls.Kit, found []foldercheck.Facts, picked []int, then func(paths []string)) {
	var shown []int // indexes of found
	titles, folders := titlesAndFolders(found)
	cells := func(number string, i int) []controls.Cell { return factsRow(number, titles[i], folders[i], found[i]) }
	list := kit.NewTable(func(i int) controls.Row {
		order, number := slices.Index(picked, shown[i]), ""
		if order >= 0 {
			number = strconv.Itoa(order + 1)
		}
		return controls.Row{Selected: order >= 0, Cells: cells(number, shown[i])}
	})
	languages := controls.Paragraph("")
	list.OnPoint = func(i int) {
		f := found[shown[i]]
		languages.SetText(f.Title + "\nCaptions: " + languagesInWords(f.Captions) + ". Subtitles: " + languagesInWords(f.Subtitles) + ".")
	}
	list.Empty, list.OnClick = "No composition matches.", func(i int) {
		if at := slices.Index(picked, shown[i]); at >= 0 {
			picked = slices.Delete(picked, at, at+1)
		} else {
			picked = append(picked, shown[i])
		}
		list.Refresh()
	}
	var search *controls.Entry
	filter := func() {
		shown = nil
		for i, f := range found {
			text := f.Title + "\n" + f.Path + "\n" + f.Captions + "\n" + f.Subtitles
			for _, cell := range cells("", i) {
				text += "\n" + cell.Text
			}
			if Matches(text, search.Text) {
				shown = append(shown, i)
			}
		}
		list.SetCount(len(shown))
		list.MoveTo(min(0, len(shown)-1))
	}
	search = kit.FilterEntry("Search", list, filter)
	finish := func() {
		var paths []string
		for _, i := range picked {
			paths = append(paths, found[i].Path)
		}
		then(paths)
	}
	pickShown := func() bool {
		picked = append(picked, slices.DeleteFunc(slices.Clone(shown), func(i int) bool { return slices.Contains(picked, i) })...)
		return len(picked) > 0
	}
	pickCursor := func() bool {
		if len(picked) == 0 && list.Cursor >= 0 {
			list.OnClick(list.Cursor)
		}
		return len(picked) > 0
	}
	names := kit.NewHeader(
		factsRow(
			"", isdcf.LabelOf("Title"), "Folder",
			foldercheck.Facts{
				Kind: "Kind", Length: "Length", Rate: "Rate", Standard: "Standard",
				Captions: "Captions", Subtitles: "Subtitles",
			},
		),
	)
	help := controls.Paragraph("Click them, or press Space on them, in the order in which they play.")
	head := container.NewVBox(container.NewBorder(nil, nil, nil, controls.AtLeast(search, 220, 0), help), names)
	kit.ShowModal(
		"Which of these "+words.Count(len(found), "composition")+"?",
		container.NewBorder(
			head,
			controls.AtLeast(languages, 0, 46),
			nil,
			nil,
			controls.AtLeast(list, 1120, controls.RowHeight*float32(min(len(found), 14))),
		),
		controls.Choice{Label: "Use all", Run: finish, Allowed: pickShown},
		controls.Cancel,
		controls.Choice{Label: "Use these", Primary: true, Run: finish, Allowed: pickCursor},
	)
	filter()
	kit.Focus(list)
}

func ChooseLanguage(kit *controls.Kit, then func(model.Language)) {
	var offered []model.Language
	var list *controls.Table
	var m *controls.Modal
	list = kit.NewTable(func(i int) controls.Row {
		return controls.Row{
			Selected: i == list.Cursor,
			Cells: []controls.Cell{
				{Text: offered[i].Name()}, {Text: string(offered[i]), Width: 90, Face: theme.Mono, Ink: controls.Quiet},
			},
		}
	})
	use := controls.Choice{
		Label: "Use", Primary: true, Run: func() { then(offered[list.Cursor]) },
		Allowed: func() bool { return list.Cursor >= 0 },
	}
	list.Empty, list.OnClick = "No language has that name. Any tag can be typed in the field itself.", func(int) { m.Take(use) }
	search := searchAbove(kit, list, "Search by name", func(text string) int {
		offered = LanguagesFor(text)
		return len(offered)
	})
	m = kit.ShowModal("Language",
		container.NewBorder(controls.Inset(search, 2, 6), nil, nil, nil, controls.AtLeast(list, 0, 11*controls.RowHeight)),
		controls.Cancel, use)
	kit.FocusInDialog(search)
}

// LanguagesFor lists the languages that match a search: its tag first, then the names that start with it.
func LanguagesFor(search string) []model.Language {
	search = strings.ToLower(strings.TrimSpace(search))
	var tag, start, rest []model.Language
	for _, l := range model.Languages() {
		switch name := strings.ToLower(l.Name()); {
		case strings.EqualFold(string(l), search):
			tag = append(tag, l)
		case strings.HasPrefix(name, search):
			start = append(start, l)
		case Matches(name+" "+string(l), search):
			rest = append(rest, l)
		}
	}
	return slices.Concat(tag, start, rest)
}
