package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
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
	prefTimeBase  = "timeBase"
	prefWorkspace = "workspace" // alone it names the current one, and before a name that one's layout
	prefVolume    = "volume"
	prefReviewer  = "reviewer"
	prefKey       = "keyPath"
	prefKDMFolder = "kdmFolder"
	prefPort      = "playoutPort"
	prefServer    = "cinemaServer"
)

// preferences is what the window remembers from one run to the next.
type preferences struct{ fyne.Preferences }

func (p preferences) themeMode() theme.Mode {
	return theme.Mode(p.StringWithFallback(prefTheme, string(theme.DarkMode)))
}

func (p preferences) recent() []string { return p.StringList(prefRecent) }

func (p preferences) remember(path string) {
	const most = 8
	list := append([]string{path}, slices.DeleteFunc(slices.Clone(p.recent()), func(other string) bool { return other == path })...)
	p.SetStringList(prefRecent, list[:min(len(list), most)])
}

// lastURLs gives a function, for any goroutine, of the URL settings that were chosen last, without a root that cannot hold a show.
func (p preferences) lastURLs() func(*model.Show) model.URLSettings {
	last := model.URLSettings{Form: model.URLForm(p.String(prefURLForm)), BaseURL: p.String(prefBaseURL), Root: p.String(prefRoot)}
	return func(show *model.Show) model.URLSettings {
		urls := last
		if slices.ContainsFunc(show.CPLs(), func(cpl *model.CPL) bool { return !disk.Below(urls.Root, cpl.Path) }) {
			urls.Root = ""
		}
		return urls
	}
}

func (p preferences) rememberURLs(urls model.URLSettings) {
	p.SetString(prefURLForm, string(urls.Form))
	p.SetString(prefBaseURL, urls.BaseURL)
	p.SetString(prefRoot, urls.Root)
}
