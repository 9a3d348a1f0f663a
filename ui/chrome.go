package ui

import (
	"cmp"
	"fmt"
	"image/color"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
)

// chrome is what surrounds the panels: the toolbar, the status bar and the start page.
type chrome struct {
	root, welcome, recent     *fyne.Container
	toolbar, loading, status  *fyne.Container
	message, verdict, network *controls.Line
	networkBox                *fyne.Container
	progress                  *widget.ProgressBar
	spaceButtons              map[spaceName]*controls.Button
	tools                     map[spaceName][]fyne.CanvasObject
}

func (w *window) buildChrome() {
	c, a := &w.chrome, w.actions
	c.message, c.verdict = controls.NewLine("", theme.Small, controls.Quiet), controls.NewLine("", theme.Small, controls.Quiet)
	c.network = controls.NewLine("", theme.Small, func(p *theme.Palette) color.NRGBA { return p.Playhead })
	c.verdict.Trailing, c.progress, c.networkBox = true, widget.NewProgressBar(), controls.AtLeast(c.network, 250, 0)
	c.loading = container.NewHBox(controls.AtLeast(c.progress, 190, 0), w.kit.Button("Cancel", nil, w.cancelTask))
	c.loading.Hide()
	c.welcome = w.newWelcome()

	spaces := container.NewHBox()
	c.spaceButtons = map[spaceName]*controls.Button{}
	for _, name := range spaceNames {
		c.spaceButtons[name] = w.kit.Button(string(name), nil, func() { w.spaces.choose(name) })
		spaces.Add(controls.AtLeast(c.spaceButtons[name], 68, 0))
	}
	primary := func(act *action) fyne.CanvasObject {
		b := a.button(act)
		b.Importance = widget.HighImportance
		return b
	}
	c.tools = map[spaceName][]fyne.CanvasObject{
		buildSpace:  {a.button(a.addCPL), a.button(a.addFolder), a.button(a.urls), a.button(a.bundle), primary(a.saveRPL)},
		reviewSpace: {a.button(a.addNote), a.button(a.sync), a.button(a.report), primary(a.signOff)},
		playSpace:   {a.button(a.fromServer)},
	}
	gap := func() fyne.CanvasObject { return controls.AtLeast(layout.NewSpacer(), 8, 0) }
	c.toolbar = container.NewHBox(spaces, gap(), a.button(a.open), a.iconButton(a.undo), a.iconButton(a.redo),
		w.kit.MenuButton("Panels", w.spaces.panelMenu), layout.NewSpacer(), c.loading, gap())
	for _, name := range spaceNames {
		c.toolbar.Objects = append(c.toolbar.Objects, c.tools[name]...)
	}
	c.status = container.NewBorder(nil, nil, c.networkBox, controls.AtLeast(c.verdict, 640, 0), c.message)
	c.root = container.NewBorder(controls.Inset(c.toolbar, 2, 6), controls.Inset(c.status, 0, 8), nil, nil,
		container.NewStack(w.spaces.object, c.welcome))
	w.win.SetPadded(false)
	w.win.SetContent(c.root)
	w.buildMenus()
}

func (w *window) buildMenus() {
	recent := fyne.NewMenu("")
	for _, path := range w.prefs.recent() {
		recent.Items = append(recent.Items,
			fyne.NewMenuItem(recentName(path), func() { w.opener.openPaths([]string{path}, opening, place{}) }))
	}
	w.win.SetMainMenu(w.actions.buildMenus(recent))
}

func recentName(path string) string {
	return theme.Body.Fit(filepath.Base(path), 300) + "  (" + theme.Body.Fit(filepath.Base(filepath.Dir(path)), 140) + ")"
}

func (w *window) newWelcome() *fyne.Container {
	a := w.actions
	centred := func(text string, style fyne.TextStyle, size fyne.ThemeSizeName) *widget.Label {
		return &widget.Label{Text: text, Alignment: fyne.TextAlignCenter, TextStyle: style, SizeName: size}
	}
	open := a.button(a.open)
	open.Importance = widget.HighImportance
	buttons := container.NewGridWithColumns(3,
		controls.AtLeast(open, 190, 38), a.button(a.addFolder), a.button(a.newShow),
		a.button(a.checkFolder), a.button(a.fromServer), a.button(a.addCPL),
		a.button(a.demo), a.button(a.faultyDemo), a.button(a.encryptedDemo))
	w.chrome.recent = container.NewVBox()
	return container.NewStack(controls.Panel(container.NewCenter(container.NewVBox(
		logo(84),
		centred(appName, theme.Strong, fynetheme.SizeNameHeadingText),
		centred("Drop DCP folders here to build a show, an RPL to review it, or a KDM to open encrypted captions.",
			fyne.TextStyle{}, fynetheme.SizeNameText),
		controls.Inset(buttons, 10, 0),
		w.chrome.recent,
	))))
}

// setMessage shows the show's summary for an empty message.
func (w *window) setMessage(message string) {
	if message == "" && w.doc.IsOpen() {
		message = w.doc.Layout().Summary()
	}
	w.chrome.message.Set(message)
}

func (w *window) cancelTask() {
	if p, running := w.doc.Progress(); running {
		p.Cancel()
	}
}

func (w *window) refreshProgress() {
	c := &w.chrome
	p, running := w.doc.Progress()
	if c.loading.Visible() != running {
		controls.SetVisible(c.loading, running)
		c.toolbar.Refresh() // a container that is shown is neither laid out nor painted by itself
	}
	if running {
		c.progress.TextFormatter = func() string { return fmt.Sprintf("%s, %d%%", p.Task, 100*p.Done/max(1, p.Total)) }
		c.progress.SetValue(float64(p.Done) / float64(max(1, p.Total)))
	}
}

func (w *window) title() string {
	switch {
	case !w.doc.IsOpen():
		return appName
	case w.doc.Dirty():
		return "*" + w.doc.Origin().Name + " - " + appName
	}
	return w.doc.Origin().Name + " - " + appName
}

func (w *window) refreshChrome() {
	c, open := &w.chrome, w.doc.IsOpen()
	if title := w.title(); title != w.win.Title() {
		w.win.SetTitle(title)
	}
	w.actions.refresh()
	w.refreshToolbar()
	network := cmp.Or(w.devices.status(), w.cinema.status())
	c.network.Set(network)
	if c.networkBox.Visible() != (network != "") {
		controls.SetVisible(c.networkBox, network != "")
		c.status.Refresh()
	}
	controls.SetVisible(w.spaces.object, open)
	controls.SetVisible(c.welcome, !open)
	text, ink := verdictLine(w.doc)
	c.verdict.Ink = ink
	c.verdict.Set(text)
	if open {
		return
	}
	c.recent.RemoveAll()
	for _, path := range w.prefs.recent()[:min(len(w.prefs.recent()), 5)] {
		b := w.kit.Option(recentName(path), func() { w.opener.openPaths([]string{path}, opening, place{}) })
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

// verdictLine never says "passed" of a show whose check is not finished.
func verdictLine(doc *document.Document) (string, controls.Ink) {
	result := doc.Result()
	switch {
	case !doc.IsOpen():
		return "", controls.Quiet
	case doc.Stopped():
		return "Incomplete: reading was cancelled (F5 resumes) · " + check.Count(result.Findings).String(), controls.Caution
	case !doc.Current():
		return "Checking…", controls.Quiet
	}
	text := words.Capital(result.Summary())
	if doc.Profile() == check.RDD52 {
		text = "RDD 52 · " + text
	}
	if s := doc.Standing(); s.SignOff != nil && s.Outdated != "" {
		return "Sign-off out of date · " + text, controls.Caution
	} else if s.SignOff != nil {
		text = "Signed off, " + string(s.Decision) + " · " + text
	}
	return text, verdictInk(result.Verdict)
}

func verdictInk(v check.Verdict) controls.Ink {
	switch v {
	case check.Passed:
		return controls.Good
	case check.Failed:
		return controls.Alarm
	}
	return controls.Caution
}
