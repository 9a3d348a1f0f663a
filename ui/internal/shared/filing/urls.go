package filing

import (
	"strings"

	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// URLsName says how the first file will be named.
func URLsName(layout *model.Layout) string {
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
	panel.Env
	form          int // an index of urlForms
	options       *controls.Radio
	base, root    *controls.Entry
	sample, fault *controls.Line
	queue         background.Queue
	folder        func() string
}

var urlForms = []string{
	"Relative to the RPL, but leave absolute URLs as they are",
	"Relative to the RPL, for every file that is on this computer",
	"Absolute file: URLs, for this computer",
	"Absolute, below the base URL of a server",
}

const (
	asTypedForm = iota
	relativeForm
	fileForm
	baseForm
)

func (s *Saver) ChooseURLs(title, verb string, then func()) {
	d := &urlDialog{
		Env: s.Env, folder: s.Files.Folder, sample: controls.NewLine("", theme.Mono, controls.Quiet),
		fault: controls.NewLine("", theme.Small, controls.Alarm),
	}
	d.base, d.root = controls.NewEntry(
		"http://server/captions/",
		s.Kit.DialogKey,
	), controls.NewEntry(
		"The RPL's folder, or the one above the packages",
		s.Kit.DialogKey,
	)
	current := s.Doc.Show().URLs
	switch {
	case current.Form == model.Absolute && current.BaseURL != "":
		d.form = baseForm
	case current.Form == model.Absolute:
		d.form = fileForm
	case current.Form == model.Relative:
		d.form = relativeForm
	}
	if d.form != baseForm {
		current = s.Prefs.LastURLs()(s.Doc.Show())
	}
	d.base.SetText(current.BaseURL)
	d.root.SetText(current.Root)
	body := container.NewVBox(controls.Paragraph("How should the RPL name its files?"))
	d.options = s.Kit.NewRadio(urlForms, d.form, d.choose)
	d.options.In(body)
	d.base.OnChanged = func(string) { d.choose(baseForm) }
	d.root.OnChanged = d.base.OnChanged
	browse := s.Kit.IconButton("Choose the folder", fynetheme.FolderOpenIcon(),
		func() { s.Files.Pick(panel.PickFolder, "Choose the folder that is served", "", d.root.SetText) })
	body.Add(
		controls.Inset(
			container.NewVBox(controls.Labelled("Base URL", d.base, nil), controls.Labelled("Served folder", d.root, browse),
				d.sample, d.fault),
			4,
			6,
		),
	)
	if missing := countMissing(s.Doc); missing > 0 {
		remark := "The URL of a file that was not found stays as it is, whichever you choose. This show lacks " + words.Count(
			missing,
			"file",
		) + "."
		body.Add(controls.Inset(controls.NewLine(remark, theme.Small, controls.Caution), 0, 6))
	}
	d.choose(d.form)
	s.Kit.ShowModal(
		title,
		controls.AtLeast(body, 620, 0),
		controls.Cancel,
		controls.Choice{Label: verb, Primary: true, Allowed: d.valid, Run: func() {
			urls := d.settings()
			s.Prefs.RememberURLs(urls)
			s.Edit(model.ChangeSettings("Change URL settings", func(s *model.Settings) { s.URLs = urls }))
			then()
		}},
	)
	d.options.Focus()
}

// countMissing leaves out the files that a package lists, whose place is known though they are not there.
func countMissing(doc *document.Document) (n int) {
	for file, src := range doc.Sources() {
		if src.State == model.Missing && file.Origin != model.Located {
			n++
		}
	}
	return n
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
	d.options.Mark(form)
	show, dir, valid := *d.Doc.Show(), d.folder(), d.valid()
	show.URLs = d.settings()
	d.queue.Replace(d.Kit.Runner, func() func() {
		url, err := rplio.FirstURL(&show, panel.SavingFolder(dir))
		if !valid {
			err = rplio.CheckBaseURL(show.URLs.BaseURL)
		}
		return func() {
			d.sample.Set("")
			d.fault.Set("")
			if err != nil {
				d.fault.Set(words.Sentence(err.Error()))
			} else if url != "" {
				d.sample.Set("For example: " + url)
			}
		}
	})
}
