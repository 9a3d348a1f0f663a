package ui

import (
	"rpleditor/ui/internal/shared/panel"
)

// placeMenus takes the menu bar away in full screen, and under a dialog, where Alt would open it. macOS keeps its own.
// Fyne leaves the content where it is.
func (w *window) placeMenus() {
	switch wanted := panel.OnMac || (w.Kit.Top() == nil && !w.win.FullScreen()); {
	case wanted == (w.win.MainMenu() != nil):
	case wanted:
		w.win.SetMainMenu(w.chrome.menus)
	default:
		w.win.SetMainMenu(nil)
	}
}
