package ui

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/version"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/ui/internal/shared/filing"
	"rpleditor/ui/internal/shared/panel"
)

const (
	startPageWidth = 860
	recentRows     = 6
)

// newStartPage offers the job of each workspace, the recent files and the demos.
func (w *window) newStartPage() fyne.CanvasObject {
	a := w.actions
	open := w.startButton("Open an RPL…", a.Open, buildSpace)
	open.Importance = widget.HighImportance
	jobs := container.NewGridWithColumns(len(spaceNames),
		jobCard(
			"Build an RPL",
			"Open one to see and edit it, or make one from the DCPs of a show.",
			open,
			w.startButton("Make one from DCPs…", a.AddFolder, buildSpace),
			w.startButton("Start an empty show", a.NewShow, buildSpace),
		),
		jobCard("Review a delivery", "Check DCPs, watch them with their captions, and mend those.",
			w.startButton("Open a DCP…", a.OpenFolder, reviewSpace), w.startButton("Check a folder of DCPs…", a.CheckFolder, reviewSpace)),
		jobCard("Play to caption devices", "Stand in for a cinema server, or see what a real one sends.",
			w.startButton("Open a show to play…", a.Open, playSpace), w.startButton("Connect to a server…", a.FromServer, playSpace)))

	demos := container.NewVBox(startHeading("Demos"))
	for _, demo := range []*panel.Action{a.Demo, a.FaultyDemo, a.EncryptedDemo} {
		b := a.Button(demo)
		b.Alignment, b.Importance, b.Tip = widget.ButtonAlignLeading, widget.LowImportance, ""
		demos.Add(b)
	}
	w.chrome.recent = w.newRecentList()
	recent := container.NewBorder(
		startHeading("Recent"),
		nil,
		nil,
		nil,
		controls.AtLeast(w.chrome.recent, 0, recentRows*controls.RowHeight),
	)

	name := container.NewVBox(layout.NewSpacer(), controls.NewLine(version.AppName, theme.Banner, controls.Plain),
		controls.NewLine("Drop an RPL, DCP folders or a KDM anywhere on this window.", theme.Body, controls.Quiet), layout.NewSpacer())
	page := container.NewVBox(
		controls.Inset(container.NewBorder(nil, nil, panel.Logo(60), nil, controls.Inset(name, 0, 10)), 8, 4),
		jobs,
		controls.Inset(container.NewBorder(nil, nil, nil, controls.AtLeast(demos, startPageWidth/3-18, 0), recent), 10, 10))
	return controls.Panel(container.NewCenter(controls.AtLeast(page, startPageWidth, 0)))
}

func startHeading(text string) fyne.CanvasObject {
	return controls.Inset(controls.NewLine(text, theme.Bold, controls.Plain), 0, 10)
}

func jobCard(title, text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	about := controls.Paragraph(text)
	head := []fyne.CanvasObject{
		controls.NewLine(title, theme.Title, controls.Plain),
		controls.Inset(controls.AtLeast(about, 0, 54), -4, -6),
	}
	return controls.Inset(controls.Card(controls.Inset(container.NewVBox(append(head, buttons...)...), 12, 14)), 0, 4)
}

// startButton runs an action in the workspace of its job.
func (w *window) startButton(label string, act *panel.Action, space spaceName) *controls.Button {
	b := w.Kit.Button(label, act.Icon(), func() {
		w.spaces.choose(space)
		w.actions.Run(act)
	})
	b.Alignment = widget.ButtonAlignLeading
	return b
}

func (w *window) newRecentList() *controls.Table {
	list := w.Kit.NewTable(func(i int) controls.Row {
		path := w.chrome.recentPaths[i]
		folder := panel.Small(filepath.Dir(path), 0)
		folder.KeepEnd = true
		return controls.Row{Cells: []controls.Cell{{Text: filepath.Base(path), Width: 240}, folder}}
	})
	list.Empty = "The files that you open will be listed here."
	list.OnClick = func(i int) { w.openRecent(w.chrome.recentPaths[i]) }
	list.OnEnter = list.OnClick
	return list
}

func (w *window) openRecent(path string) {
	w.opener.OpenPaths([]string{path}, filing.Opening, filing.Place{})
}

func (w *window) recentItems() (items []*fyne.MenuItem) {
	for _, path := range w.prefs.Recent() {
		name := theme.Body.Fit(filepath.Base(path), 480) + "  (" + theme.Body.FitEnd(filepath.Dir(path), 240) + ")"
		items = append(items, fyne.NewMenuItem(name, func() { w.openRecent(path) }))
	}
	return items
}
