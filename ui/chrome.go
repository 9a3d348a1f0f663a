package ui

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/version"
	"rpleditor/internal/view/controls"
	"rpleditor/ui/internal/shared/panel"
)

// chrome is what surrounds the panels: the toolbar, the status bar and the start page.
type chrome struct {
	statusBar
	root, toolbar, loading *fyne.Container
	startPage              fyne.CanvasObject
	recent                 *controls.Table
	recentPaths            []string
	menus                  *fyne.MainMenu
	progress               *widget.ProgressBar
	spaceButtons           map[spaceName]*controls.Button
	tools                  map[spaceName][]fyne.CanvasObject
}

var spaceTips = map[spaceName]string{
	buildSpace:  "Build and edit the RPL  (F2)",
	reviewSpace: "Watch, check and mend  (F3)",
	playSpace:   "Play to caption devices  (F4)",
}

func (w *window) buildChrome() {
	c, a := &w.chrome, w.actions
	w.buildStatusBar()
	c.progress = widget.NewProgressBar()
	c.loading = container.NewHBox(controls.AtLeast(c.progress, 200, 0), w.Kit.Button("Cancel", nil, w.cancelTask))
	c.loading.Hide()
	c.startPage = w.newStartPage()

	spaces := container.NewHBox()
	c.spaceButtons = map[spaceName]*controls.Button{}
	for _, name := range spaceNames {
		c.spaceButtons[name] = w.Kit.Button(string(name), nil, func() { w.spaces.choose(name) })
		c.spaceButtons[name].Tip = spaceTips[name]
		spaces.Add(controls.AtLeast(c.spaceButtons[name], 68, 0))
	}
	primary := func(act *panel.Action) fyne.CanvasObject {
		b := a.Button(act)
		b.Importance = widget.HighImportance
		return b
	}
	c.tools = map[spaceName][]fyne.CanvasObject{
		buildSpace:  {a.Button(a.AddCPL), a.Button(a.AddFolder), a.Button(a.URLs), a.Button(a.Bundle), primary(a.SaveRPL)},
		reviewSpace: {a.Button(a.AddNote), a.Button(a.Sync), a.Button(a.Report), primary(a.SignOff)},
		playSpace:   {a.Button(a.FromServer)},
	}
	gap := func() fyne.CanvasObject { return controls.AtLeast(layout.NewSpacer(), 8, 0) }
	more := w.Kit.MenuButton("", w.openMenu)
	more.Tip = "Open a DCP folder (" + a.OpenFolder.Key.Text(panel.OnMac) + ") or a recent file"
	open := container.New(layout.NewCustomPaddedHBoxLayout(1), a.Button(a.Open), more)
	c.toolbar = container.NewHBox(spaces, gap(), open, a.IconButton(a.Undo), a.IconButton(a.Redo),
		w.Kit.MenuButton("Panels", w.spaces.panelMenu), a.IconButton(a.Find), layout.NewSpacer(), c.loading, gap())
	for _, name := range spaceNames {
		c.toolbar.Objects = append(c.toolbar.Objects, c.tools[name]...)
	}
	c.root = w.Kit.WithTips(container.NewBorder(controls.Inset(c.toolbar, 2, 6), controls.Inset(c.status, 0, 8), nil, nil,
		container.NewStack(w.spaces.object, c.startPage)))
	w.win.SetPadded(false)
	w.win.SetContent(c.root)
	w.buildMenus()
}

func (w *window) buildMenus() {
	w.chrome.menus = w.actions.BuildMenus(fyne.NewMenu("", w.recentItems()...))
	if w.win.MainMenu() != nil {
		w.win.SetMainMenu(w.chrome.menus)
	}
	w.placeMenus()
}

// openMenu is beside the Open button, since no system's dialog takes both a file and a folder.
func (w *window) openMenu() []*fyne.MenuItem {
	items := w.actions.PopUpItems(w.actions.Open, w.actions.OpenFolder)
	if recent := w.recentItems(); recent != nil {
		items = append(append(items, fyne.NewMenuItemSeparator()), recent...)
	}
	return items
}

func (w *window) cancelTask() {
	if p, running := w.Doc.Progress(); running {
		p.Cancel()
	}
}

func (w *window) refreshProgress() {
	c := &w.chrome
	p, running := w.Doc.Progress()
	if c.loading.Visible() != running {
		controls.SetVisible(c.loading, running)
		c.toolbar.Refresh() // a container that is shown is neither laid out nor painted by itself
	}
	if running {
		c.progress.TextFormatter = func() string {
			return strings.TrimSuffix(fmt.Sprintf("%s, %d%%, %s", p.Task, 100*p.Done/max(1, p.Total), p.Left), ", ")
		}
		c.progress.SetValue(float64(p.Done) / float64(max(1, p.Total)))
	}
}

func (w *window) title() string {
	switch {
	case !w.Doc.IsOpen():
		return version.AppName
	case w.Doc.Dirty():
		return "*" + w.Doc.Origin().Name + " - " + version.AppName
	}
	return w.Doc.Origin().Name + " - " + version.AppName
}

func (w *window) refreshChrome() {
	c, open := &w.chrome, w.Doc.IsOpen()
	if title := w.title(); title != w.win.Title() {
		w.win.SetTitle(title)
	}
	w.actions.Refresh()
	w.refreshToolbar()
	w.refreshStatusBar(cmp.Or(w.devices.Status(), w.cinema.Status()))
	controls.SetVisible(w.spaces.object, open)
	controls.SetVisible(c.startPage, !open)
	if !open {
		c.recentPaths = w.prefs.Recent()
		c.recent.SetCount(len(c.recentPaths))
	}
}

func (w *window) refreshToolbar() {
	c, changed := &w.chrome, false
	for _, name := range spaceNames {
		current, importance := name == w.spaces.current.name, widget.LowImportance
		if current {
			importance = widget.HighImportance
		}
		c.spaceButtons[name].Set(string(name), nil, importance)
		for _, tool := range c.tools[name] {
			changed = changed || tool.Visible() != current
			controls.SetVisible(tool, current)
		}
	}
	if changed {
		c.toolbar.Refresh()
	}
}
