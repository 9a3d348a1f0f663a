package filing

import (
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// findAwaited looks for the CPLs of playlists below the folder that the user last named. It is for any goroutine.
func findAwaited(library *rplio.Library, docs []*rplio.Document, folder string) (lacking []*model.Item) {
	for _, doc := range docs {
		if doc.Kind != rplio.KindPlaylist {
			continue
		}
		if folder != "" && doc.Show.Awaited() != nil {
			library.AddFolders(folder)
			if found, err := library.FindAwaited(doc.Show).Apply(doc.Show); err == nil {
				doc.Show = found
			}
		}
		lacking = append(lacking, doc.Show.Awaited()...)
	}
	return lacking
}

// askForLibrary names every CPL that was not found. again is called with a new folder, and without if the user does without.
func (o *Opener) askForLibrary(lacking []*model.Item, again func(), without ...controls.Choice) {
	list := o.Kit.NewTable(func(i int) controls.Row {
		return controls.Row{
			Cells: []controls.Cell{{Text: lacking[i].Awaited.Bare(), Width: 270, Face: theme.Mono}, {Text: lacking[i].Title}},
		}
	})
	list.Count = len(lacking)
	help := "A playlist names each composition by its Id alone. Choose the folder that holds the DCPs; it is remembered."
	if folder := o.Prefs.String(panel.PrefLibrary); folder != "" {
		help = "The search went through " + folder + ". Choose another folder that holds DCPs; it is remembered."
	}
	o.Kit.ShowModal(
		words.Count(len(lacking), "CPL")+" of the playlist cannot be found",
		container.NewBorder(
			controls.Paragraph(help),
			nil,
			nil,
			nil,
			controls.AtLeast(list, 640, controls.RowHeight*float32(min(len(lacking), 12))),
		),
		append(without, controls.Cancel, controls.Choice{Label: "Choose folder…", Primary: true, Run: func() { o.pickLibrary(again) }})...)
}

func (o *Opener) pickLibrary(then func()) {
	o.Files.Pick(panel.PickFolder, "Choose the folder that holds the DCPs", "", func(dir string) {
		o.Prefs.SetString(panel.PrefLibrary, dir)
		then()
	})
}

func (o *Opener) Awaits() bool { return o.Doc.Show().Awaited() != nil }

// FindAwaited asks where the CPLs are that the open show still lacks.
func (o *Opener) FindAwaited() { o.pickLibrary(o.lookInLibrary) }

func (o *Opener) lookInLibrary() {
	folder := o.Prefs.String(panel.PrefLibrary)
	o.Doc.Prepare(func(show *model.Show) model.Edit {
		o.Doc.Library.AddFolders(folder)
		return o.Doc.Library.FindAwaited(show)
	}, func(edit model.Edit, err error) {
		o.Nav.Fit()
		if o.Edited(edit, err) && o.Awaits() {
			o.askForLibrary(o.Doc.Show().Awaited(), o.lookInLibrary)
		}
	})
}
