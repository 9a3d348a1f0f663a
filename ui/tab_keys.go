package ui

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/keys"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// keysTab lists each KDM with its window, and the tracks that it opens.
type keysTab struct {
	tab
	env
	rows []controls.Row
}

func newKeysTab(e env, a *actions) *keysTab {
	t := &keysTab{env: e}
	t.tab = tab{name: "Keys", list: e.kit.NewTable(func(i int) controls.Row { return t.rows[i] }), rebuild: t.rebuild}
	t.rebuildOn = document.KeysChanged | document.FilesRead | document.Edited
	t.list.Empty = "No KDM has been given. Drop one on the window."
	t.tools = container.NewHBox(layout.NewSpacer(), a.button(a.addKDM), a.button(a.chooseKey), a.button(a.forgetKeys))
	return t
}

func (t *keysTab) rebuild() {
	t.rows = nil
	line := func(indent int, cells ...controls.Cell) {
		t.rows = append(t.rows, controls.Row{Indent: indent, Cells: cells})
	}
	if ring, keyPath := t.doc.Keys(); ring != nil {
		for i := range ring.Entries {
			entry := &ring.Entries[i]
			status, ink := ring.Status(entry), controls.Ink(controls.Caution)
			if entry.Problem.Reason == "" && entry.Window.Holds(time.Now()) {
				ink = controls.Good
			}
			line(0, controls.Cell{Text: cmp.Or(entry.Title, "Untitled"), Face: theme.Bold}, small(filepath.Base(entry.Path), 150))
			line(1, controls.Cell{Text: words.Sentence(status), Ink: ink})
			line(1, small(entry.Window.String(), 0))
			line(1, small(t.opened(entry), 0))
		}
		line(0, small("Private key: "+cmp.Or(keyPath, "none has been chosen"), 0))
	}
	t.list.SetCount(len(t.rows))
}

func (t *keysTab) opened(entry *keys.Entry) string {
	var names []string
	add := func(name string) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, res := range t.doc.Layout().Resources() {
		if _, src := t.doc.Sources().Main(res); src != nil && src.Decrypted && entry.Opens(src.Wrapper.KeyID.Or(dcml.UUID{})) {
			add(res.Track().String())
		}
	}
	plays := slices.ContainsFunc(t.doc.Show().CPLs(), func(c *model.CPL) bool { return c.ID == entry.CPL })
	for _, key := range entry.Keys {
		if plays && entry.Opens(key.ID) && (key.Type == "MDIK" || key.Type == "MDAK") {
			add(key.Use())
		}
	}
	if names == nil {
		return "Opens nothing in this show"
	}
	return "Opens " + strings.Join(names, ", ")
}
