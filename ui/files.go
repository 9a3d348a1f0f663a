package ui

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
)

func (e *editor) addFile() {
	keys := keysOf(e.selection.resources())
	e.pick(pickFile, "Add a file to the resource", "", func(path string) {
		e.do(model.ChangeResources("Add file", keys, func(r *model.Resource) { r.Files = append(r.Files, rplio.LocalFile(path)) }))
	})
}

// locate asks where a resource's file is. For a remote one it proposes a mapping, and leaves the URL alone.
func (e *editor) locate(res *model.Resource, index int) {
	f := res.Files[index]
	remote := e.sources[f] != nil && e.sources[f].State == model.Remote
	dir := e.folder()
	if node, _ := e.layout.Find(res.Key); node.Item != nil && node.Item.CPL != nil {
		dir = filepath.Dir(node.Item.CPL.Path)
	} else if src := e.sources[f]; src != nil && src.Path != "" {
		dir = filepath.Dir(src.Path)
	}
	e.pickIn(dir, pickFile, "Locate "+f.Name(), "", func(path string) {
		if mapping, ok := rplio.ProposeMapping(f.URL, path); remote && ok {
			e.confirmMapping(mapping)
			return
		}
		e.doWithFiles(func(*model.Show) model.Edit { return e.library.Relink(res, index, rplio.LocalFile(path)) }, func() {})
	})
}

// fileIn gives the first of a resource's files that is in a state.
func (e *editor) fileIn(state model.FileState, res *model.Resource) int {
	return slices.IndexFunc(res.Files, func(f model.File) bool { return e.sources[f] != nil && e.sources[f].State == state })
}

func (e *editor) relinkFromFolder() {
	e.pick(pickFolder, "Choose the folder that has the missing files", "", func(dir string) {
		var found, missing int
		e.doWithFiles(func(show *model.Show) (edit model.Edit) {
			edit, found, missing = e.library.RelinkFrom(show, dir)
			return edit
		}, func() {
			e.say("Relinked " + words.Count(found, "file") + "; " + words.Number(missing) + " still missing.")
		})
	})
}

func (e *editor) confirmMapping(m model.Mapping) {
	e.ask("Read a server's files from local copies", "URLs that start with this prefix will be read from "+m.Dir+
		". The RPL keeps its URLs, and the server is never contacted.", m.Prefix, "Map", func(prefix string) (func(), error) {
		if m.Prefix = strings.TrimSpace(prefix); m.Prefix == "" {
			return nil, errors.New("type the start of the URLs, such as http://server/captions/")
		}
		return func() {
			e.do(model.ChangeSettings("Add URL mapping", func(s *model.Settings) {
				s.Mappings = append(slices.DeleteFunc(slices.Clone(s.Mappings), func(o model.Mapping) bool { return o.Prefix == m.Prefix }), m)
			}))
		}, nil
	})
}

func (e *editor) editMappings() {
	list := e.newTable(func(i int) tableRow {
		m := e.show().Mappings[i]
		return tableRow{button: "Remove", cells: []cell{{text: m.Prefix, width: 280, face: theme.Mono}, {text: m.Dir, face: theme.Small}}}
	})
	list.count, list.empty = len(e.show().Mappings), "There is no mapping yet."
	list.onButton = func(i int) {
		list.count--
		e.do(model.ChangeSettings("Remove URL mapping", func(s *model.Settings) { s.Mappings = slices.Delete(slices.Clone(s.Mappings), i, i+1) }))
		list.setCount(len(e.show().Mappings))
	}
	choices := []choice{{label: "Map a folder…", run: func() {
		e.pick(pickFolder, "Choose the folder of local copies", "", func(dir string) { e.confirmMapping(model.Mapping{Dir: filepath.Clean(dir)}) })
	}}}
	for _, res := range e.layout.Resources() {
		if i := e.fileIn(model.Remote, res); i >= 0 {
			choices = append(choices, choice{label: theme.Body.Fit("Locate "+res.Files[i].Name(), 300) + "…", run: func() { e.locate(res, i) }})
			break
		}
	}
	help := paragraph("This program opens no network connection. A mapping lets it read a server's files from copies on this computer.")
	e.showModal("URL mappings", container.NewBorder(help, nil, nil, nil, atLeast(list, 700, 5*rowHeight)), append(choices, closeChoice)...)
}
