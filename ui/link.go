package ui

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
)

// linker is the dialogs that say where a show's files are.
type linker struct {
	env
	files *fileChooser
}

func (l *linker) addFile() {
	keys := document.KeysOf(l.doc.Selection().Resources())
	l.files.pick(pickFile, "Add a file to the resource", "", func(path string) {
		l.edit(model.ChangeResources("Add file", keys, func(r *model.Resource) { r.Files = append(r.Files, rplio.LocalFile(path)) }))
	})
}

// locate asks where a resource's file is. For a remote one it proposes a mapping, and leaves the URL alone.
func (l *linker) locate(res *model.Resource, index int) {
	f := res.Files[index]
	remote := l.doc.Sources()[f] != nil && l.doc.Sources()[f].State == model.Remote
	dir := l.files.folder()
	if node, _ := l.doc.Layout().Find(res.Key); node.Item != nil && node.Item.CPL != nil {
		dir = filepath.Dir(node.Item.CPL.Path)
	} else if src := l.doc.Sources()[f]; src != nil && src.Path != "" {
		dir = filepath.Dir(src.Path)
	}
	l.files.pickIn(dir, pickFile, "Locate "+f.Name(), "", func(path string) {
		if mapping, ok := rplio.ProposeMapping(f.URL, path); remote && ok {
			l.confirmMapping(mapping)
			return
		}
		l.editWithFiles(func(*model.Show) model.Edit { return l.doc.Library.Relink(res, index, rplio.LocalFile(path)) }, func() {})
	})
}

// fileIn gives the first of a resource's files that is in a state.
func fileIn(sources model.Sources, state model.FileState, res *model.Resource) int {
	return slices.IndexFunc(res.Files, func(f model.File) bool { return sources[f] != nil && sources[f].State == state })
}

func (l *linker) locateFirst(res *model.Resource, state model.FileState) {
	l.locate(res, fileIn(l.doc.Sources(), state, res))
}

// editWithFiles makes an edit that has to read files first.
func (l *linker) editWithFiles(prepare func(*model.Show) model.Edit, then func()) {
	l.doc.Prepare(prepare, func(edit model.Edit, err error) {
		if l.edited(edit, err) {
			then()
		}
	})
}

func (l *linker) relinkFromFolder() {
	l.files.pick(pickFolder, "Choose the folder that has the missing files", "", func(dir string) {
		var found, missing int
		l.editWithFiles(func(show *model.Show) (edit model.Edit) {
			edit, found, missing = l.doc.Library.RelinkFrom(show, dir)
			return edit
		}, func() {
			l.announce("Relinked " + words.Count(found, "file") + "; " + words.Number(missing) + " still missing.")
		})
	})
}

func (l *linker) confirmMapping(m model.Mapping) {
	l.kit.Ask("Read a server's files from local copies", "URLs that start with this prefix will be read from "+m.Dir+
		". The RPL keeps its URLs, and the server is never contacted.", m.Prefix, "Map", func(prefix string) (func(), error) {
		m.Prefix = strings.TrimSpace(prefix)
		if m.Prefix == "" {
			return nil, errors.New("type the start of the URLs, such as http://server/captions/")
		}
		return func() {
			l.edit(model.ChangeSettings("Add URL mapping", func(s *model.Settings) {
				s.Mappings = append(
					slices.DeleteFunc(slices.Clone(s.Mappings), func(o model.Mapping) bool { return o.Prefix == m.Prefix }),
					m,
				)
			}))
		}, nil
	})
}

func (l *linker) editMappings() {
	list := l.kit.NewTable(func(i int) controls.Row {
		m := l.doc.Show().Mappings[i]
		return controls.Row{
			Button: "Remove",
			Cells:  []controls.Cell{{Text: m.Prefix, Width: 280, Face: theme.Mono}, {Text: m.Dir, Face: theme.Small}},
		}
	})
	list.Count, list.Empty = len(l.doc.Show().Mappings), "There is no mapping yet."
	list.OnButton = func(i int) {
		list.Count--
		l.edit(
			model.ChangeSettings("Remove URL mapping",
				func(s *model.Settings) { s.Mappings = slices.Delete(slices.Clone(s.Mappings), i, i+1) }),
		)
		list.SetCount(len(l.doc.Show().Mappings))
	}
	choices := []controls.Choice{{Label: "Map a folder…", Run: func() {
		l.files.pick(pickFolder, "Choose the folder of local copies", "",
			func(dir string) { l.confirmMapping(model.Mapping{Dir: filepath.Clean(dir)}) })
	}}}
	for _, res := range l.doc.Layout().Resources() {
		if i := fileIn(l.doc.Sources(), model.Remote, res); i >= 0 {
			choices = append(choices,
				controls.Choice{Label: theme.Body.Fit("Locate "+res.Files[i].Name(), 300) + "…", Run: func() { l.locate(res, i) }})
			break
		}
	}
	help := controls.Paragraph(
		"Checking a show opens no network connection. A mapping lets it read a server's files from copies on this computer.",
	)
	l.kit.ShowModal(
		"URL mappings",
		container.NewBorder(help, nil, nil, nil, controls.AtLeast(list, 700, 5*controls.RowHeight)),
		append(choices, controls.Close)...)
}
