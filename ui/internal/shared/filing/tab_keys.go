package filing

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/ui/internal/shared/panel"
)

// keysTab lists each KDM with its window, and the tracks that it opens.
type keysTab struct {
	panel.Tab
	panel.Env
	rows []controls.Row
}

func NewKeysTab(e panel.Env, a *panel.Actions) *keysTab {
	t := &keysTab{Env: e}
	t.Tab = panel.Tab{Name: "KDMs", List: e.Kit.NewTable(func(i int) controls.Row { return t.rows[i] }), Rebuild: t.rebuild}
	t.RebuildOn = document.KeysChanged | document.FilesRead | document.Edited
	t.List.Empty = "No KDM has been given. Drop one on the window."
	t.Tools = container.NewHBox(layout.NewSpacer(), a.Button(a.AddKDM), a.Button(a.ChooseKey), a.Button(a.NewKey), a.Button(a.ForgetKeys))
	return t
}

func (t *keysTab) rebuild() {
	t.rows = nil
	line := func(indent int, cells ...controls.Cell) {
		t.rows = append(t.rows, controls.Row{Indent: indent, Cells: cells})
	}
	if ring, keyPath := t.Doc.Keys(); ring != nil {
		for i := range ring.Entries {
			entry := &ring.Entries[i]
			status, ink := ring.Status(entry), controls.Ink(controls.Caution)
			if entry.Problem.Reason == "" && entry.Window.Holds(time.Now()) {
				ink = controls.Good
			}
			line(0, controls.Cell{Text: cmp.Or(entry.Title, "Untitled"), Face: theme.Bold}, panel.Small(filepath.Base(entry.Path), 150))
			line(1, controls.Cell{Text: words.Sentence(status), Ink: ink})
			line(1, panel.Small(entry.Window.String(), 0))
			line(1, panel.Small(t.opened(entry), 0))
			if entry.Signer != "" {
				line(1, panel.Small("Signed under "+entry.Signer+", which is not verified", 0))
			}
		}
		line(0, panel.Small("Private key: "+cmp.Or(keyPath, "none has been chosen"), 0))
	}
	t.List.SetCount(len(t.rows))
}

func (t *keysTab) opened(entry *keys.Entry) string {
	var names []string
	add := func(name string) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, res := range t.Doc.Layout().Resources() {
		if _, src := t.Doc.Sources().Main(res); src != nil && src.Decrypted && entry.Opens(src.Wrapper.KeyID.Or(dcml.UUID{})) {
			add(res.Track().String())
		}
	}
	plays := slices.ContainsFunc(t.Doc.Show().CPLs(), func(c *model.CPL) bool { return c.ID == entry.CPL })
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
