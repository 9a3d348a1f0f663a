package building

import (
	"cmp"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
	"rpleditor/ui/internal/shared/panel"
)

// resourceForm is the inspector's page for one or many resources.
type resourceForm struct {
	resourceFields
	inspector *Inspector
}

func (n *Inspector) resourceParts(nodes []model.Node) []controls.Part {
	f := resourceForm{resourceFields{n.Env, nodes}, n}
	first := nodes[0].Resource
	parts := []controls.Part{
		controls.Heading(nodes[0].Label()),
		f.typeField(),
		f.languageField(),
		f.entryField(),
		f.durationField(),
		f.intrinsicField(),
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

func (f resourceForm) fileParts(res *model.Resource) []controls.Part {
	const most = 8 // a track of PNGs may list thousands
	parts := []controls.Part{controls.Heading(words.Count(len(res.Files), "file"))}
	page := min(f.inspector.filePage, max(0, len(res.Files)-1)/most)
	for i := page * most; i < min(len(res.Files), (page+1)*most); i++ {
		parts = append(parts, f.oneFile(res, i)...)
	}
	if len(res.Files) > most {
		parts = append(parts, controls.PushButton("Show more files", fynetheme.MoreHorizontalIcon(), func() {
			f.inspector.filePage = (page + 1) % ((len(res.Files) + most - 1) / most)
			f.inspector.refresh()
		}))
	}
	parts = append(parts, f.inspector.actions.Part(f.inspector.actions.AddFile))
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
			parts = append(parts, f.inspector.labelPart(label))
		}
	}
	return parts
}

func (f resourceForm) oneFile(res *model.Resource, i int) []controls.Part {
	file, number := res.Files[i], ""
	if i > 0 {
		number = " " + strconv.Itoa(i+1)
	}
	url := f.urlField(i, f.inspector.Folder)
	url.Label, url.Icon = "URL"+number, fynetheme.MoreVerticalIcon()
	url.Tip = "Relink or remove this file"
	url.Tapped = func(from fyne.CanvasObject) {
		f.Kit.PopUp([]*fyne.MenuItem{
			fyne.NewMenuItem("Locate or relink…", func() { f.inspector.Locate(res, i) }),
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
