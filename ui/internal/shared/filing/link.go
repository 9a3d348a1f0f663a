package filing

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// Linker is the dialogs that say where a show's files are.
type Linker struct {
	panel.Env
	Files *panel.FileChooser
}

func (l *Linker) AddFile() {
	keys := document.KeysOf(l.Doc.Selection().Resources())
	l.Files.Pick(panel.PickFile, "Add a file to the resource", "", func(path string) {
		l.Edit(model.ChangeResources("Add file", keys, func(r *model.Resource) { r.Files = append(r.Files, rplio.LocalFile(path)) }))
	})
}

// Locate asks where a resource's file is. For a remote one it proposes a mapping, and leaves the URL alone.
func (l *Linker) Locate(res *model.Resource, index int) {
	f := res.Files[index]
	remote := l.Doc.Sources()[f] != nil && l.Doc.Sources()[f].State == model.Remote
	dir := l.Files.Folder()
	if node, _ := l.Doc.Layout().Find(res.Key); node.Item != nil && node.Item.CPL != nil {
		dir = filepath.Dir(node.Item.CPL.Path)
	} else if src := l.Doc.Sources()[f]; src != nil && src.Path != "" {
		dir = filepath.Dir(src.Path)
	}
	l.Files.PickIn(dir, panel.PickFile, "Locate "+f.Name(), "", func(path string) {
		if mapping, ok := rplio.ProposeMapping(f.URL, path); remote && ok {
			l.confirmMapping(mapping)
			return
		}
		l.editWithFiles(func(*model.Show) model.Edit { return l.Doc.Library.Relink(res, index, rplio.LocalFile(path)) }, func() {})
	})
}

func (l *Linker) LocateFirst(res *model.Resource, state model.FileState) {
	l.Locate(res, panel.FileIn(l.Doc.Sources(), state, res))
}

// editWithFiles makes an edit that has to read files first.
func (l *Linker) editWithFiles(prepare func(*model.Show) model.Edit, then func()) {
	l.Doc.Prepare(prepare, func(edit model.Edit, err error) {
		if l.Edited(edit, err) {
			then()
		}
	})
}

// RelinkFromFolder takes what a version file lacks from its OV, and then looks for the files that are still missing.
func (l *Linker) RelinkFromFolder() {
	l.Files.Pick(panel.PickFolder, "Choose the folder that has the missing files, or the OV", "", func(dir string) {
		var found, missing int
		packages := len(l.Doc.Show().Packages)
		l.editWithFiles(func(show *model.Show) (edit model.Edit) {
			l.Doc.Library.AddFolders(dir)
			edit, found, missing = l.Doc.Library.RelinkFrom(show, dir)
			if next, err := edit.Apply(show); err == nil {
				edit = model.Batch(edit.Name, edit, l.Doc.Library.Link(next))
			}
			return edit
		}, func() {
			said := "Relinked " + words.Count(found, "file") + "; " + words.Number(missing) + " still missing."
			if len(l.Doc.Show().Packages) > packages {
				said = "Found the OV. " + said
			}
			l.Announce(said)
		})
	})
}

func (l *Linker) confirmMapping(m model.Mapping) {
	l.Kit.Ask("Read a server's files from local copies", "URLs that start with this prefix will be read from "+m.Dir+
		". The RPL keeps its URLs, and the server is never contacted.", m.Prefix, "Map", func(prefix string) (func(), error) {
		m.Prefix = strings.TrimSpace(prefix)
		if m.Prefix == "" {
			return nil, errors.New("type the start of the URLs, such as http://server/captions/")
		}
		return func() {
			l.Edit(model.ChangeSettings("Add URL mapping", func(s *model.Settings) {
				s.Mappings = append(
					slices.DeleteFunc(slices.Clone(s.Mappings), func(o model.Mapping) bool { return o.Prefix == m.Prefix }),
					m,
				)
			}))
		}, nil
	})
}

func (l *Linker) EditMappings() {
	list := l.Kit.NewTable(func(i int) controls.Row {
		m := l.Doc.Show().Mappings[i]
		return controls.Row{
			Button: "Remove",
			Cells:  []controls.Cell{{Text: m.Prefix, Width: 280, Face: theme.Mono}, {Text: m.Dir, Face: theme.Small}},
		}
	})
	list.Count, list.Empty = len(l.Doc.Show().Mappings), "There is no mapping yet."
	list.OnButton = func(i int) {
		list.Count--
		l.Edit(
			model.ChangeSettings("Remove URL mapping",
				func(s *model.Settings) { s.Mappings = slices.Delete(slices.Clone(s.Mappings), i, i+1) }),
		)
		list.SetCount(len(l.Doc.Show().Mappings))
	}
	choices := []controls.Choice{{Label: "Map a folder…", Run: func() {
		l.Files.Pick(panel.PickFolder, "Choose the folder of local copies", "",
			func(dir string) { l.confirmMapping(model.Mapping{Dir: filepath.Clean(dir)}) })
	}}}
	for _, res := range l.Doc.Layout().Resources() {
		if i := panel.FileIn(l.Doc.Sources(), model.Remote, res); i >= 0 {
			choices = append(choices,
				controls.Choice{Label: theme.Body.Fit("Locate "+res.Files[i].Name(), 300) + "…", Run: func() { l.Locate(res, i) }})
			break
		}
	}
	help := controls.Paragraph(
		"Checking a show opens no network connection. A mapping lets it read a server's files from copies on this computer.",
	)
	l.Kit.ShowModal(
		"URL mappings",
		container.NewBorder(help, nil, nil, nil, controls.AtLeast(list, 700, 5*controls.RowHeight)),
		append(choices, controls.Close)...)
}
