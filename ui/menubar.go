package ui

import (
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/view/controls"
	"rpleditor/ui/internal/shared/panel"
)

// placeMenus takes the menu bar away in full screen, and under a dialog, where Alt would open it. macOS keeps its own.
// Under a dialog an empty strip holds its place, so that nothing moves.
func (w *window) placeMenus() {
	c, covered := &w.chrome, w.Kit.Top() != nil
	wanted := panel.OnMac || (!covered && !w.win.FullScreen())
	if wanted == (w.win.MainMenu() != nil) {
		return
	}
	c.menuRoom.RemoveAll()
	if wanted {
		w.win.SetMainMenu(c.menus)
	} else {
		if !w.win.FullScreen() {
			c.menuRoom.Add(controls.AtLeast(layout.NewSpacer(), 0, w.win.Content().Position().Y))
		}
		w.win.SetMainMenu(nil)
	}
	c.root.Layout.Layout(c.root.Objects, c.root.Size())
}
