package building

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// resourceFields is the fields of one or many resources, for the inspector and the table alike. A change goes to them all, as one edit.
type resourceFields struct {
	panel.Env
	nodes []model.Node
}

func (f resourceFields) change(name string, change func(*model.Resource)) error {
	return f.Doc.Do(model.ChangeResources("Change "+name, document.KeysOf(f.nodes), change))
}

// shared blanks a field whose resources differ.
func (f resourceFields) shared(p controls.Part, same func(a, b *model.Resource) bool) controls.Part {
	if slices.ContainsFunc(f.nodes, func(n model.Node) bool { return !same(n.Resource, f.nodes[0].Resource) }) {
		p.Text, p.Hint, p.Problem, p.Placeholder = "", "", "", "mixed"
	}
	return p
}

func (f resourceFields) typeField() controls.Part {
	set := func(text string) error {
		return f.change("ResourceType", func(r *model.Resource) { r.Type = typed(text, model.ParseType) })
	}
	p := valueField("Type", f.nodes[0].Resource.Type, "This cannot hold control characters.", "", set)
	p.Tip = "Choose a type"
	p.Icon, p.Tapped = fynetheme.MenuDropDownIcon(), func(from fyne.CanvasObject) {
		var items []*fyne.MenuItem
		for _, kind := range offeredTypes {
			items = append(items, fyne.NewMenuItem(string(kind), func() { _ = set(string(kind)) }))
		}
		f.Kit.PopUp(items, f.Kit.Below(from))
	}
	return f.shared(p, func(a, b *model.Resource) bool { return a.Type.Equal(b.Type) })
}

func (f resourceFields) languageField() controls.Part {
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
	p.Tip = "Choose a language by its name"
	p.Tapped = func(fyne.CanvasObject) {
		panel.ChooseLanguage(f.Kit, func(tag model.Language) { _ = set(string(tag)) })
	}
	return f.shared(p, func(a, b *model.Resource) bool { return a.Language.Equal(b.Language) })
}

// countField reads a time at each resource's own rate, and a step from each one's own value.
func (f resourceFields) countField(label, name, absent string, field func(*model.Resource) *model.Value[model.Units],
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
func (f resourceFields) prefixField() controls.Part {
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
	return controls.Part{Label: "URL prefix", Text: prefix, Placeholder: "none in common", Long: true, Commit: func(text string) error {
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

func (f resourceFields) entryField() controls.Part {
	return f.countField("Entry point", "EntryPoint", "0",
		func(r *model.Resource) *model.Value[model.Units] { return &r.EntryPoint }, (*model.Resource).Entry)
}

func (f resourceFields) durationField() controls.Part {
	return f.countField("Duration", "Duration", "to the end",
		func(r *model.Resource) *model.Value[model.Units] { return &r.Duration }, (*model.Resource).Length)
}

func (f resourceFields) intrinsicField() controls.Part {
	return f.countField("Intrinsic", "IntrinsicDuration", "",
		func(r *model.Resource) *model.Value[model.Units] { return &r.Intrinsic },
		func(r *model.Resource) model.Units { return r.Intrinsic.Or(0) })
}

// urlField is one file of one resource. folder gives where a relative URL starts from if the file does not say.
func (f resourceFields) urlField(i int, folder func() string) controls.Part {
	file := f.nodes[0].Resource.Files[i]
	p := controls.Part{Text: file.URL, Long: true, Commit: func(text string) error {
		return f.setFile(i, model.File{ID: file.ID, Base: cmp.Or(file.Base, folder())}, text)
	}}
	if !model.ValidURL(file.URL) {
		p.Problem = "This must be a URL. In a name, write % as %25."
	}
	return p
}

// setFile puts a file, with a typed URL, in a place that is taken or is the next.
func (f resourceFields) setFile(i int, file model.File, url string) error {
	file.URL = strings.TrimSpace(url)
	return f.change("ResourceFile", func(r *model.Resource) { r.Files = slices.Replace(r.Files, i, min(i+1, len(r.Files)), file) })
}

// endField is where the resources end in the show. The RPL holds no such value, so it sets Duration.
func (f resourceFields) endField() controls.Part {
	clock := f.Doc.Layout().Clock
	endOf := func(node model.Node) model.Position { return node.Start.Plus(node.Resource.Length()) }
	end := endOf(f.nodes[0])
	p := controls.Part{Text: end.String(), Hint: clock.Timecode(end), Commit: func(text string) error {
		lengths := make(map[model.Key]model.Units, len(f.nodes))
		for _, node := range f.nodes {
			at, err := clock.EnterPosition(text, endOf(node))
			if err != nil {
				return err
			}
			if at < node.Start {
				return errors.New("a resource cannot end before its reel starts, at " + words.Number(node.Start))
			}
			lengths[node.Key()] = at.Since(node.Start)
		}
		return f.change("Duration", func(r *model.Resource) { r.Duration = model.Valid(lengths[r.Key]) })
	}}
	if slices.ContainsFunc(f.nodes, func(node model.Node) bool { return endOf(node) != end }) {
		p.Text, p.Placeholder = "", "mixed"
	}
	return p
}

var offeredTypes = []model.ResourceType{
	model.ClosedCaption, model.ClosedSubtitle, model.MainSubtitle, model.MainCaption, model.OpenCaption,
	model.MainClosedCaption, model.AuxData,
}
