package building

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
	"rpleditor/ui/internal/shared/panel"
)

// resourceForm is the fields of one or many resources. A change goes to them all, as one edit.
type resourceForm struct {
	*Inspector
	nodes []model.Node
}

func (n *Inspector) resourceParts(nodes []model.Node) []controls.Part {
	f := resourceForm{n, nodes}
	first := nodes[0].Resource
	parts := []controls.Part{
		controls.Heading(nodes[0].Label()),
		f.typeField(),
		f.languageField(),
		f.countField("Entry point", "EntryPoint", "0",
			func(r *model.Resource) *model.Value[model.Units] { return &r.EntryPoint }, (*model.Resource).Entry),
		f.countField("Duration", "Duration", "to the end",
			func(r *model.Resource) *model.Value[model.Units] { return &r.Duration }, (*model.Resource).Length),
		f.countField("Intrinsic", "IntrinsicDuration", "", func(r *model.Resource) *model.Value[model.Units] { return &r.Intrinsic },
			func(r *model.Resource) model.Units { return r.Intrinsic.Or(0) }),
	}
	if len(nodes) > 1 {
		parts[0] = controls.Heading(words.Count(len(nodes), "resource"))
		return append(parts, f.prefixField())
	}
	parts = append(
		parts,
		idField("Id", first.ID, "", func(id model.Value[dcml.UUID]) error { return f.change("Id", func(r *model.Resource) { r.ID = id }) }),
	)
	if first.Off {
		parts = append(parts, controls.Note("This track is switched off, so it is not in the RPL.", widget.WarningImportance),
			controls.PushButton("Switch the track on", nil, func() { n.actions.Run(n.actions.SwitchTrack) }))
	}
	if first.DataType != "" {
		parts = append(parts, controls.Heading("DataType"))
		if label, err := ul.Parse(first.DataType); err == nil {
			parts = append(parts, n.labelPart(label))
		} else {
			parts = append(parts, controls.Note(words.Sentence(err.Error()), widget.WarningImportance))
		}
	}
	return append(parts, f.fileParts(first)...)
}

func (f resourceForm) change(name string, change func(*model.Resource)) error {
	return f.apply(model.ChangeResources("Change "+name, document.KeysOf(f.nodes), change))
}

// shared blanks a field whose resources differ.
func (f resourceForm) shared(p controls.Part, same func(a, b *model.Resource) bool) controls.Part {
	if slices.ContainsFunc(f.nodes, func(n model.Node) bool { return !same(n.Resource, f.nodes[0].Resource) }) {
		p.Text, p.Hint, p.Problem, p.Placeholder = "", "", "", "mixed"
	}
	return p
}

func (f resourceForm) typeField() controls.Part {
	set := func(text string) error {
		return f.change("ResourceType", func(r *model.Resource) { r.Type = typed(text, model.ParseType) })
	}
	p := valueField("Type", f.nodes[0].Resource.Type, "This cannot hold control characters.", "", set)
	p.Icon, p.Tapped = fynetheme.MenuDropDownIcon(), func(from fyne.CanvasObject) {
		var items []*fyne.MenuItem
		for _, kind := range offeredTypes {
			items = append(items, fyne.NewMenuItem(string(kind), func() { _ = set(string(kind)) }))
		}
		f.Kit.PopUp(items, f.Kit.Below(from))
	}
	return f.shared(p, func(a, b *model.Resource) bool { return a.Type.Equal(b.Type) })
}

func (f resourceForm) languageField() controls.Part {
	set := func(text string) error {
		language := typed(text, model.ParseLanguage)
		if tag, named := model.LanguageOf(text); named && !language.Or("").IsTag() {
			language = model.Valid(tag) // a name was typed
		}
		return f.change("Language", func(r *model.Resource) { r.Language = language })
	}
	language := f.nodes[0].Resource.Language
	p := valueField("Language", language, "Type a name, or a tag such as en or pt-BR.", "none", set)
	if tag, ok := language.Get(); ok {
		p.Text = string(tag.Spelt())
	}
	p.Wide, p.Hint, p.Icon = false, language.Or("").Name(), fynetheme.MenuDropDownIcon()
	p.Tapped = func(fyne.CanvasObject) {
		panel.ChooseLanguage(f.Kit, func(tag model.Language) { _ = set(string(tag)) })
	}
	return f.shared(p, func(a, b *model.Resource) bool { return a.Language.Equal(b.Language) })
}

// countField reads a time at each resource's own rate, and a step from each one's own value.
func (f resourceForm) countField(label, name, absent string, field func(*model.Resource) *model.Value[model.Units],
	effective func(*model.Resource) model.Units) controls.Part {
	first := f.nodes[0]
	value := *field(first.Resource)
	_, err := first.Rate.EnterLength(value.String(), 0)
	p := valueField(label, value, whyNot(err), absent, func(text string) error {
		rates := make(map[model.Key]model.Rate, len(f.nodes))
		for _, node := range f.nodes {
			rates[node.Key()] = node.Rate
		}
		return f.change(name, func(r *model.Resource) {
			if n, err := rates[r.Key].EnterLength(text, effective(r)); err == nil {
				*field(r) = model.Valid(n)
			} else {
				*field(r) = typed(text, asInvalid[model.Units])
			}
		})
	})
	p.Wide = false
	if !value.IsInvalid() {
		p.Hint = first.Rate.Timecode(effective(first.Resource))
	}
	return f.shared(p, func(a, b *model.Resource) bool { return field(a).Equal(*field(b)) })
}

// prefixField is the folder part that all the URLs share.
func (f resourceForm) prefixField() controls.Part {
	prefix, first := "", true
	for _, node := range f.nodes {
		for _, file := range node.Resource.Files {
			if first {
				prefix, first = file.URL[:strings.LastIndex(file.URL, "/")+1], false
			}
			for !strings.HasPrefix(file.URL, prefix) {
				prefix = prefix[:strings.LastIndex(prefix[:len(prefix)-1], "/")+1]
			}
		}
	}
	return controls.Part{Label: "URL prefix", Text: prefix, Placeholder: "none in common", Wide: true, Commit: func(text string) error {
		text = strings.TrimSpace(text)
		if text != "" && !strings.HasSuffix(text, "/") {
			text += "/"
		}
		return f.change("URL prefix", func(r *model.Resource) {
			for i := range r.Files {
				r.Files[i].URL, r.Files[i].Origin = text+strings.TrimPrefix(r.Files[i].URL, prefix), model.Typed
			}
		})
	}}
}

func (f resourceForm) fileParts(res *model.Resource) []controls.Part {
	const most = 8 // a track of PNGs may list thousands
	parts := []controls.Part{controls.Heading(words.Count(len(res.Files), "file"))}
	page := min(f.filePage, max(0, len(res.Files)-1)/most)
	for i := page * most; i < min(len(res.Files), (page+1)*most); i++ {
		parts = append(parts, f.oneFile(res, i)...)
	}
	if len(res.Files) > most {
		parts = append(parts, controls.PushButton("Show more files", fynetheme.MoreHorizontalIcon(), func() {
			f.filePage = (page + 1) % ((len(res.Files) + most - 1) / most)
			f.refresh()
		}))
	}
	parts = append(parts, f.actions.Part(f.actions.AddFile))
	if _, src := f.Doc.Sources().Main(res); src != nil && src.Wrapper != nil {
		w := src.Wrapper
		parts = append(
			parts,
			controls.Heading("Track file"),
			controls.Note("Asset Id "+src.AssetID.String()+"\nResourceID "+w.ResourceID.String()+"\n"+
				words.Count(
					w.Duration,
					"edit unit",
				)+" at "+w.Rate.String()+" · fonts and images: "+words.Number(w.Resources)+"\n"+w.Namespace, widget.MediumImportance),
		)
		for _, label := range w.Labels {
			parts = append(parts, f.labelPart(label))
		}
	}
	return parts
}

func (f resourceForm) oneFile(res *model.Resource, i int) []controls.Part {
	file, number := res.Files[i], ""
	if i > 0 {
		number = " " + strconv.Itoa(i+1)
	}
	url := controls.Part{
		Label: "URL" + number,
		Text:  file.URL,
		Wide:  true,
		Icon:  fynetheme.MoreVerticalIcon(),
		Commit: func(text string) error {
			base := cmp.Or(file.Base, f.Folder())
			return f.change("ResourceFile", func(r *model.Resource) {
				r.Files[i] = model.File{URL: strings.TrimSpace(text), ID: file.ID, Base: base}
			})
		},
	}
	if !model.ValidURL(file.URL) {
		url.Problem = "This must be a URL. In a name, write % as %25."
	}
	url.Tapped = func(from fyne.CanvasObject) {
		f.Kit.PopUp([]*fyne.MenuItem{
			fyne.NewMenuItem("Locate or relink…", func() { f.Locate(res, i) }),
			fyne.NewMenuItem("Remove this file", func() {
				f.Edit(
					model.ChangeResources("Remove file", []model.Key{res.Key},
						func(r *model.Resource) { r.Files = slices.Delete(r.Files, i, i+1) }),
				)
			}),
		}, f.Kit.Below(from))
	}
	id := idField("ResourceID", file.ID, "none", func(id model.Value[dcml.UUID]) error {
		return f.change("ResourceID", func(r *model.Resource) { r.Files[i].ID = id })
	})
	src := f.Doc.Sources()[file]
	status := controls.Note(words.Sentence(src.Status()), widget.WarningImportance)
	switch main, _ := f.Doc.Sources().Main(res); {
	case src != nil && src.State == model.Found:
		status = controls.Note("Found · "+src.Status(), widget.SuccessImportance)
	case src != nil && src.State == model.Foreign && src.Size > 0 && (file != main || !res.Type.Or("").IsText()):
		status = controls.Note("Found · "+words.Bytes(src.Size), widget.SuccessImportance)
	}
	return []controls.Part{url, id, status}
}

func (n *Inspector) labelPart(label ul.Label) controls.Part {
	p := controls.PushButton(cmp.Or(label.Name(), label.Hex()), fynetheme.InfoIcon(), func() { panel.ExplainLabel(n.Kit, label) })
	p.Importance = widget.LowImportance
	return p
}

var offeredTypes = []model.ResourceType{
	model.ClosedCaption, model.ClosedSubtitle, model.MainSubtitle, model.MainCaption, model.OpenCaption,
	model.MainClosedCaption, model.AuxData,
}
