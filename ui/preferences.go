package ui

import (
	"os"
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// The keys of the stored preferences. Users' files hold them, so they never change.
const (
	prefFolder    = "folder"
	prefRecent    = "recent"
	prefTheme     = "theme"
	prefSize      = "windowSize"
	prefPanes     = "panes"
	prefURLForm   = "urlForm"
	prefBaseURL   = "baseURL"
	prefRoot      = "urlRoot"
	prefProfile   = "profile"
	prefEditUnits = "editUnits"
	prefSnap      = "snap"
	prefRipple    = "ripple"
)

func homeFolder() string {
	home, _ := os.UserHomeDir()
	return home
}

func (e *editor) themeMode() theme.Mode {
	return theme.Mode(e.app.Preferences().StringWithFallback(prefTheme, string(theme.DarkMode)))
}

func (e *editor) setTheme(mode theme.Mode) {
	e.app.Preferences().SetString(prefTheme, string(mode))
	e.app.Settings().SetTheme(theme.Theme{Mode: mode})
}

func (e *editor) loadPreferences() {
	p := e.app.Preferences()
	e.profile = check.Profile(p.StringWithFallback(prefProfile, string(check.RPL)))
	e.editUnits, e.timeline.Snap, e.timeline.Ripple = p.Bool(prefEditUnits), p.BoolWithFallback(prefSnap, true), p.Bool(prefRipple)
	e.timeline.SetEditUnits(e.editUnits)
}

func (e *editor) restoreGeometry() {
	p, size := e.app.Preferences(), fyne.NewSize(1280, 720)
	if saved := p.FloatList(prefSize); len(saved) == 2 {
		size = fyne.NewSize(float32(saved[0]), float32(saved[1]))
	}
	if saved := p.FloatList(prefPanes); len(saved) == len(e.chrome.splits) {
		for i, split := range e.chrome.splits {
			split.Offset = saved[i]
		}
	}
	e.win.Resize(size)
}

func (e *editor) savePreferences() {
	p, size := e.app.Preferences(), e.win.Canvas().Size()
	var panes []float64
	for _, split := range e.chrome.splits {
		panes = append(panes, split.Offset)
	}
	p.SetFloatList(prefPanes, panes)
	p.SetFloatList(prefSize, []float64{float64(size.Width), float64(size.Height)})
	p.SetString(prefProfile, string(e.profile))
	p.SetBool(prefEditUnits, e.editUnits)
	p.SetBool(prefSnap, e.timeline.Snap)
	p.SetBool(prefRipple, e.timeline.Ripple)
}

func (e *editor) recent() []string { return e.app.Preferences().StringList(prefRecent) }

func (e *editor) remember(path string) {
	const most = 8
	list := append([]string{path}, slices.DeleteFunc(slices.Clone(e.recent()), func(p string) bool { return p == path })...)
	e.app.Preferences().SetStringList(prefRecent, list[:min(len(list), most)])
	e.buildMenus()
}

// lastURLs gives the URL settings that were chosen last, without a root that cannot hold the show.
func (e *editor) lastURLs(show *model.Show) model.URLSettings {
	p := e.app.Preferences()
	urls := model.URLSettings{Form: model.URLForm(p.String(prefURLForm)), BaseURL: p.String(prefBaseURL), Root: p.String(prefRoot)}
	if slices.ContainsFunc(show.Items, func(it *model.Item) bool { return it.CPL != nil && !disk.Below(urls.Root, it.CPL.Path) }) {
		urls.Root = ""
	}
	return urls
}

func (e *editor) rememberURLs(urls model.URLSettings) {
	p := e.app.Preferences()
	p.SetString(prefURLForm, string(urls.Form))
	p.SetString(prefBaseURL, urls.BaseURL)
	p.SetString(prefRoot, urls.Root)
}
