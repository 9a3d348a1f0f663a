package ui

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"rpleditor/internal/look"
	"rpleditor/internal/words"
	"rpleditor/model"
	"rpleditor/rplio"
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
			{text: number, width: 26, face: look.Bold}, {text: found[i].Title},
			{text: filepath.Base(filepath.Dir(found[i].Path)), width: 150, face: look.Small, ink: quiet},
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
		return tableRow{selected: i == list.cursor, cells: []cell{{text: offered[i].Name()}, {text: string(offered[i]), width: 90, face: look.Mono, ink: quiet}}}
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
		offered = slices.DeleteFunc(model.Languages(), func(l model.Language) bool { return !matches(l.Name()+" "+string(l), text) })
		list.setCount(len(offered))
		list.moveTo(min(0, len(offered)-1))
	}
	search.OnChanged("")
	m = e.showModal("Language", container.NewBorder(inset(search, 2, 6), nil, nil, nil, atLeast(list, 0, 11*rowHeight)), cancelChoice, use)
	e.win.Canvas().Focus(search)
}

// matches reports whether text has what was typed in a search, in any letter case.
func matches(text, search string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(strings.TrimSpace(search)))
}

func urlsName(urls model.URLSettings) string {
	switch {
	case urls.Form != model.Absolute:
		return "Relative"
	case urls.BaseURL == "":
		return "Absolute, file:"
	}
	return "Absolute, base URL"
}

// urlDialog is the choice of how a saved RPL names its files.
type urlDialog struct {
	*editor
	form          int // an index of urlForms
	options       []*button
	base, root    *entry
	sample, fault *line
	worker        worker
}

var urlForms = []string{
	"Relative to the RPL; absolute URLs stay as they are",
	"Relative, also for file: URLs and mapped files",
	"Absolute file: URLs, for this computer",
	"Absolute, below the base URL of a server",
}

const (
	asTypedForm = iota
	relativeForm
	fileForm
	baseForm
)

func (e *editor) chooseURLs(title, verb string, then func()) {
	d := &urlDialog{editor: e, sample: newLine("", look.Mono, quiet), fault: newLine("", look.Small, alarm)}
	d.base, d.root = newEntry("http://server/captions/", e.dialogKey), newEntry("The RPL's folder, or the one above the packages", e.dialogKey)
	current := e.show().URLs
	switch {
	case current.Form == model.Absolute && current.BaseURL != "":
		d.form = baseForm
	case current.Form == model.Absolute:
		d.form = fileForm
	case current.Form == model.Relative:
		d.form = relativeForm
	}
	if d.form != baseForm {
		current = e.lastURLs(e.show())
	}
	d.base.SetText(current.BaseURL)
	d.root.SetText(current.Root)
	body := container.NewVBox(paragraph("How should the RPL name its files?"))
	for i, label := range urlForms {
		option := e.option(label, func() { d.choose(i) })
		d.options = append(d.options, option)
		body.Add(option)
	}
	d.base.OnChanged = func(string) { d.choose(baseForm) }
	d.root.OnChanged = d.base.OnChanged
	browse := e.button("", theme.FolderOpenIcon(), func() { e.pick(pickFolder, "Choose the folder that is served", "", d.root.SetText) })
	body.Add(inset(container.NewVBox(labelled("Base URL", d.base, nil), labelled("Served folder", d.root, browse), d.sample, d.fault), 4, 6))
	d.choose(d.form)
	e.showModal(title, atLeast(body, 620, 0), cancelChoice, choice{label: verb, primary: true, allowed: d.valid, run: func() {
		urls := d.settings()
		e.rememberURLs(urls)
		e.do(model.ChangeSettings("Change URL settings", func(s *model.Settings) { s.URLs = urls }))
		then()
	}})
}

func (d *urlDialog) settings() model.URLSettings {
	if d.form != baseForm {
		return model.URLSettings{Form: []model.URLForm{model.AsTyped, model.Relative, model.Absolute}[d.form]}
	}
	return model.URLSettings{Form: model.Absolute, BaseURL: strings.TrimSpace(d.base.Text), Root: strings.TrimSpace(d.root.Text)}
}

func (d *urlDialog) valid() bool {
	return d.form != baseForm || rplio.CheckBaseURL(d.settings().BaseURL) == nil
}

// choose also shows the URL that the first file would get.
func (d *urlDialog) choose(form int) {
	d.form = form
	for i, option := range d.options {
		option.setOn(i == form, theme.RadioButtonCheckedIcon(), theme.RadioButtonIcon())
	}
	show, dir, valid := *d.show(), d.folder(), d.valid()
	show.URLs = d.settings()
	d.queue(&d.worker, func() func() {
		url, err := rplio.FirstURL(&show, dir)
		if !valid {
			err = rplio.CheckBaseURL(show.URLs.BaseURL)
		}
		return func() {
			d.sample.set("")
			if d.fault.set(""); err != nil {
				d.fault.set(words.Sentence(err.Error()))
			} else if url != "" {
				d.sample.set("For example: " + url)
			}
		}
	})
}
