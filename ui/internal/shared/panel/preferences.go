package panel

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
	PrefTheme     = "theme"
	PrefSize      = "windowSize"
	PrefPanes     = "panes"
	prefURLForm   = "urlForm"
	prefBaseURL   = "baseURL"
	prefRoot      = "urlRoot"
	PrefProfile   = "profile"
	PrefEditUnits = "editUnits"
	PrefSnap      = "snap"
	PrefRipple    = "ripple"
	PrefTimeBase  = "timeBase"
	PrefWorkspace = "workspace" // alone it names the current one, and before a name that one's layout
	PrefVolume    = "volume"
	PrefReviewer  = "reviewer"
	PrefKey       = "keyPath"
	PrefKDMFolder = "kdmFolder"
	PrefPort      = "playoutPort"
	PrefLibrary   = "library"
	PrefDelay     = "soundDelay" // in milliseconds
	PrefServer    = "cinemaServer"
)

// Preferences is what the window remembers from one run to the next.
type Preferences struct{ fyne.Preferences }

func (p Preferences) ThemeMode() theme.Mode {
	return theme.Mode(p.StringWithFallback(PrefTheme, string(theme.DarkMode)))
}

func (p Preferences) Recent() []string { return p.StringList(prefRecent) }

func (p Preferences) Remember(path string) {
	const most = 8
	list := append([]string{path}, slices.DeleteFunc(slices.Clone(p.Recent()), func(other string) bool { return other == path })...)
	p.SetStringList(prefRecent, list[:min(len(list), most)])
}

// LastURLs gives a function, for any goroutine, of the URL settings that were chosen last, without a root that cannot hold a show.
func (p Preferences) LastURLs() func(*model.Show) model.URLSettings {
	last := model.URLSettings{Form: model.URLForm(p.String(prefURLForm)), BaseURL: p.String(prefBaseURL), Root: p.String(prefRoot)}
	return func(show *model.Show) model.URLSettings {
		urls := last
		if slices.ContainsFunc(show.CPLs(), func(cpl *model.CPL) bool { return !disk.Below(urls.Root, cpl.Path) }) {
			urls.Root = ""
		}
		return urls
	}
}

func (p Preferences) RememberURLs(urls model.URLSettings) {
	p.SetString(prefURLForm, string(urls.Form))
	p.SetString(prefBaseURL, urls.BaseURL)
	p.SetString(prefRoot, urls.Root)
}
