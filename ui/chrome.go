package ui

import (
	"cmp"
	"fmt"
	"image/color"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/version"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/ui/internal/shared/filing"
	"rpleditor/ui/internal/shared/panel"
)

// chrome is what surrounds the panels: the toolbar, the status bar and the start page.
type chrome struct {
	root, welcome, recent     *fyne.Container
	toolbar, loading, status  *fyne.Container
	message, verdict, network *controls.Line
	networkBox                *fyne.Container
	menus                     *fyne.MainMenu
	progress                  *widget.ProgressBar
	spaceButtons              map[spaceName]*controls.Button
	tools                     map[spaceName][]fyne.CanvasObject
}

func (w *window) buildChrome() {
	c, a := &w.chrome, w.actions
	c.message, c.verdict = controls.NewLine("", theme.Small, controls.Quiet), controls.NewLine("", theme.Small, controls.Quiet)
	c.network = controls.NewLine("", theme.Small, func(p *theme.Palette) color.NRGBA { return p.Playhead })
	c.verdict.Trailing, c.progress, c.networkBox = true, widget.NewProgressBar(), controls.AtLeast(c.network, 250, 0)
	c.loading = container.NewHBox(controls.AtLeast(c.progress, 240, 0), w.Kit.Button("Cancel", nil, w.cancelTask))
	c.loading.Hide()
	c.welcome = w.newWelcome()

	spaces := container.NewHBox()
	c.spaceButtons = map[spaceName]*controls.Button{}
	for _, name := range spaceNames {
		c.spaceButtons[name] = w.Kit.Button(string(name), nil, func() { w.spaces.choose(name) })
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
	c.toolbar = container.NewHBox(spaces, gap(), a.Button(a.Open), a.IconButton(a.Undo), a.IconButton(a.Redo),
		w.Kit.MenuButton("Panels", w.spaces.panelMenu), layout.NewSpacer(), c.loading, gap())
	for _, name := range spaceNames {
		c.toolbar.Objects = append(c.toolbar.Objects, c.tools[name]...)
	}
	c.status = container.NewBorder(nil, nil, c.networkBox, controls.AtLeast(c.verdict, 640, 0), c.message)
	c.root = w.Kit.WithTips(container.NewBorder(controls.Inset(c.toolbar, 2, 6), controls.Inset(c.status, 0, 8), nil, nil,
		container.NewStack(w.spaces.object, c.welcome)))
	w.win.SetPadded(false)
	w.win.SetContent(c.root)
	w.buildMenus()
}

func (w *window) buildMenus() {
	recent := fyne.NewMenu("")
	for _, path := range w.prefs.Recent() {
		recent.Items = append(recent.Items,
			fyne.NewMenuItem(recentName(path), func() { w.opener.OpenPaths([]string{path}, filing.Opening, filing.Place{}) }))
	}
	w.chrome.menus = w.actions.BuildMenus(recent)
	if w.win.MainMenu() != nil {
		w.win.SetMainMenu(w.chrome.menus)
	}
	w.placeMenus()
}

func recentName(path string) string {
	return theme.Body.Fit(filepath.Base(path), 300) + "  (" + theme.Body.Fit(filepath.Base(filepath.Dir(path)), 140) + ")"
}

func (w *window) newWelcome() *fyne.Container {
	a := w.actions
	centred := func(text string, style fyne.TextStyle, size fyne.ThemeSizeName) *widget.Label {
		return &widget.Label{Text: text, Alignment: fyne.TextAlignCenter, TextStyle: style, SizeName: size}
	}
	open := a.Button(a.Open)
	open.Importance = widget.HighImportance
	buttons := container.NewGridWithColumns(3,
		controls.AtLeast(open, 190, 38), a.Button(a.AddFolder), a.Button(a.NewShow),
		a.Button(a.CheckFolder), a.Button(a.FromServer), a.Button(a.AddCPL),
		a.Button(a.Demo), a.Button(a.FaultyDemo), a.Button(a.EncryptedDemo))
	w.chrome.recent = container.NewVBox()
	return container.NewStack(controls.Panel(container.NewCenter(container.NewVBox(
		panel.Logo(84),
		centred(version.AppName, theme.Strong, fynetheme.SizeNameHeadingText),
		centred("Drop DCP folders here to build a show, an RPL to review it, or a KDM to open encrypted captions.",
			fyne.TextStyle{}, fynetheme.SizeNameText),
		controls.Inset(buttons, 10, 0),
		w.chrome.recent,
	))))
}

// setMessage shows the show's summary for an empty message.
func (w *window) setMessage(message string) {
	if message == "" && w.Doc.IsOpen() {
		message = w.Doc.Layout().Summary()
	}
	w.chrome.message.Set(message)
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
	network := cmp.Or(w.devices.Status(), w.cinema.Status())
	c.network.Set(network)
	if c.networkBox.Visible() != (network != "") {
		controls.SetVisible(c.networkBox, network != "")
		c.status.Refresh()
	}
	controls.SetVisible(w.spaces.object, open)
	controls.SetVisible(c.welcome, !open)
	text, ink := panel.VerdictLine(w.Doc)
	c.verdict.Ink = ink
	c.verdict.Set(text)
	if open {
		return
	}
	c.recent.RemoveAll()
	for _, path := range w.prefs.Recent()[:min(len(w.prefs.Recent()), 5)] {
		b := w.Kit.Option(recentName(path), func() { w.opener.OpenPaths([]string{path}, filing.Opening, filing.Place{}) })
		b.Icon = fynetheme.HistoryIcon()
		c.recent.Add(b)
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
