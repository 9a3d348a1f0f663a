package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// resourceForm is the fields of one or many resources. A change goes to them all, as one edit.
type resourceForm struct {
	*inspector
	nodes []model.Node
}

func (n *inspector) resourceParts(nodes []model.Node) []part {
	f := resourceForm{n, nodes}
	first := nodes[0].Resource
	parts := []part{
		heading(nodes[0].Label()), f.typeField(), f.languageField(),
		f.countField("Entry point", "EntryPoint", "0", func(r *model.Resource) *model.Value[model.Units] { return &r.EntryPoint }, (*model.Resource).Entry),
		f.countField("Duration", "Duration", "to the end", func(r *model.Resource) *model.Value[model.Units] { return &r.Duration }, (*model.Resource).Length),
		f.countField("Intrinsic", "IntrinsicDuration", "", func(r *model.Resource) *model.Value[model.Units] { return &r.Intrinsic },
			func(r *model.Resource) model.Units { return r.Intrinsic.Or(0) }),
	}
	if len(nodes) > 1 {
		parts[0] = heading(words.Count(len(nodes), "resource"))
		return append(parts, f.prefixField())
	}
	parts = append(parts, idField("Id", first.ID, "", func(id model.Value[dcml.UUID]) error { return f.change("Id", func(r *model.Resource) { r.ID = id }) }))
	if first.Off {
		parts = append(parts, note("This track is switched off, so it is not in the RPL.", widget.WarningImportance), pushButton("Switch the track on", nil, n.switchSelectedTracks))
	}
	if first.DataType != "" {
		parts = append(parts, heading("DataType"))
		if label, err := ul.Parse(first.DataType); err == nil {
			parts = append(parts, n.labelPart(label))
		} else {
			parts = append(parts, note(words.Sentence(err.Error()), widget.WarningImportance))
		}
	}
	return append(parts, f.fileParts(first)...)
}

func (f resourceForm) change(name string, change func(*model.Resource)) error {
	return f.apply(model.ChangeResources("Change "+name, keysOf(f.nodes), change))
}

// shared blanks a field whose resources differ.
func (f resourceForm) shared(p part, same func(a, b *model.Resource) bool) part {
	if slices.ContainsFunc(f.nodes, func(n model.Node) bool { return !same(n.Resource, f.nodes[0].Resource) }) {
		p.text, p.hint, p.problem, p.placeholder = "", "", "", "mixed"
	}
	return p
}

func (f resourceForm) typeField() part {
	set := func(text string) error {
		return f.change("ResourceType", func(r *model.Resource) { r.Type = typed(text, model.ParseType) })
	}
	p := valueField("Type", f.nodes[0].Resource.Type, "This cannot hold control characters.", "", set)
	p.icon, p.tapped = fynetheme.MenuDropDownIcon(), func(from fyne.CanvasObject) {
		var items []*fyne.MenuItem
		for _, kind := range []model.ResourceType{model.ClosedCaption, model.ClosedSubtitle, model.MainSubtitle, model.MainCaption, model.OpenCaption, model.MainClosedCaption, model.AuxData} {
			items = append(items, fyne.NewMenuItem(string(kind), func() { _ = set(string(kind)) }))
		}
		f.popUp(items, f.below(from))
	}
	return f.shared(p, func(a, b *model.Resource) bool { return a.Type.Equal(b.Type) })
}

func (f resourceForm) languageField() part {
	set := func(text string) error {
		language := typed(text, model.ParseLanguage)
		if tag, named := model.LanguageOf(text); named && !language.Or("").IsTag() {
			language = model.Valid(tag) // a name was typed
		}
		return f.change("Language", func(r *model.Resource) { r.Language = language })
	}
	language := f.nodes[0].Resource.Language
	p := valueField("Language", language, "Type a name, or a tag such as en or pt-BR.", "none", set)
	p.wide, p.hint, p.icon = false, language.Or("").Name(), fynetheme.MenuDropDownIcon()
	p.tapped = func(fyne.CanvasObject) { f.chooseLanguage(func(tag model.Language) { _ = set(string(tag)) }) }
	return f.shared(p, func(a, b *model.Resource) bool { return a.Language.Equal(b.Language) })
}

// countField reads a time at each resource's own rate, and a step from each one's own value.
func (f resourceForm) countField(label, name, absent string, field func(*model.Resource) *model.Value[model.Units], effective func(*model.Resource) model.Units) part {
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
	if p.wide = false; !value.IsInvalid() {
		p.hint = first.Rate.Timecode(effective(first.Resource))
	}
	return f.shared(p, func(a, b *model.Resource) bool { return field(a).Equal(*field(b)) })
}

// prefixField is the folder part that all the URLs share.
func (f resourceForm) prefixField() part {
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
	return part{kind: fieldPart, label: "URL prefix", text: prefix, placeholder: "none in common", wide: true, commit: func(text string) error {
		if text = strings.TrimSpace(text); text != "" && !strings.HasSuffix(text, "/") {
			text += "/"
		}
		return f.change("URL prefix", func(r *model.Resource) {
			for i := range r.Files {
				r.Files[i].URL, r.Files[i].Origin = text+strings.TrimPrefix(r.Files[i].URL, prefix), model.Typed
			}
		})
	}}
}

func (f resourceForm) fileParts(res *model.Resource) []part {
	const most = 8 // a track of PNGs may list thousands
	parts := []part{heading(words.Count(len(res.Files), "file"))}
	page := min(f.filePage, max(0, len(res.Files)-1)/most)
	for i := page * most; i < min(len(res.Files), (page+1)*most); i++ {
		parts = append(parts, f.oneFile(res, i)...)
	}
	if len(res.Files) > most {
		parts = append(parts, pushButton("Show more files", fynetheme.MoreHorizontalIcon(), func() {
			f.filePage = (page + 1) % ((len(res.Files) + most - 1) / most)
			f.refresh()
		}))
	}
	parts = append(parts, f.actions.part(f.actions.addFile))
	if _, src := f.sources.Main(res); src != nil && src.Wrapper != nil {
		w := src.Wrapper
		parts = append(parts, heading("Track file"), note("Asset Id "+src.AssetID.String()+"\nResourceID "+w.ResourceID.String()+"\n"+
			words.Count(w.Duration, "edit unit")+" at "+w.Rate.String()+" · fonts and images: "+words.Number(w.Resources)+"\n"+w.Namespace, widget.MediumImportance))
		for _, label := range w.Labels {
			parts = append(parts, f.labelPart(label))
		}
	}
	return parts
}

func (f resourceForm) oneFile(res *model.Resource, i int) []part {
	file, number := res.Files[i], ""
	if i > 0 {
		number = " " + strconv.Itoa(i+1)
	}
	url := part{kind: fieldPart, label: "URL" + number, text: file.URL, wide: true, icon: fynetheme.MoreVerticalIcon(), commit: func(text string) error {
		base := cmp.Or(file.Base, f.folder())
		return f.change("ResourceFile", func(r *model.Resource) {
			r.Files[i] = model.File{URL: strings.TrimSpace(text), ID: file.ID, Base: base}
		})
	}}
	if !model.ValidURL(file.URL) {
		url.problem = "This must be a URL. In a name, write % as %25."
	}
	url.tapped = func(from fyne.CanvasObject) {
		f.popUp([]*fyne.MenuItem{
			fyne.NewMenuItem("Locate or relink…", func() { f.locate(res, i) }),
			fyne.NewMenuItem("Remove this file", func() {
				f.do(model.ChangeResources("Remove file", []model.Key{res.Key}, func(r *model.Resource) { r.Files = slices.Delete(r.Files, i, i+1) }))
			}),
		}, f.below(from))
	}
	id := idField("ResourceID", file.ID, "none", func(id model.Value[dcml.UUID]) error {
		return f.change("ResourceID", func(r *model.Resource) { r.Files[i].ID = id })
	})
	src := f.sources[file]
	status := note(words.Sentence(src.Status()), widget.WarningImportance)
	switch main, _ := f.sources.Main(res); {
	case src != nil && src.State == model.Found:
		status = note("Found · "+src.Status(), widget.SuccessImportance)
	case src != nil && src.State == model.Foreign && src.Size > 0 && (file != main || !res.Type.Or("").IsText()):
		status = note("Found · "+words.Bytes(src.Size), widget.SuccessImportance)
	}
	return []part{url, id, status}
}

func (e *editor) labelPart(label ul.Label) part {
	p := pushButton(cmp.Or(label.Name(), label.Hex()), fynetheme.InfoIcon(), func() { e.explainLabel(label) })
	p.importance = widget.LowImportance
	return p
}
