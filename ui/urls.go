package ui

import (
	"strings"

	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
)

// urlsName says how the first file will be named.
func urlsName(layout *model.Layout) string {
	urls, typed := layout.Show.URLs, false
	for _, res := range layout.Resources() {
		typed = len(res.Files) > 0 && res.Files[0].Origin == model.Typed
		break
	}
	switch {
	case urls.Form == model.AsTyped && typed:
		return "As typed"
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
	d := &urlDialog{editor: e, sample: newLine("", theme.Mono, quiet), fault: newLine("", theme.Small, alarm)}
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
	browse := e.button("", fynetheme.FolderOpenIcon(), func() { e.pick(pickFolder, "Choose the folder that is served", "", d.root.SetText) })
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
		option.setOn(i == form, fynetheme.RadioButtonCheckedIcon(), fynetheme.RadioButtonIcon())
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
