package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model/check"
)

// chrome is what surrounds the panels.
type chrome struct {
	splits                     []*container.Split
	workspace, welcome, recent *fyne.Container
	message, tally, measure    *line
	progress                   *widget.ProgressBar
	toolbar, loading           *fyne.Container
}

func (e *editor) buildWindow() {
	c, a := &e.chrome, e.actions
	split := func(s *container.Split, offset float64) *container.Split {
		s.Offset, c.splits = offset, append(c.splits, s)
		return s
	}
	c.message, c.tally, c.measure = newLine("", theme.Small, quiet), newLine("", theme.Small, quiet), newLine("", theme.Small, plain)
	c.tally.trailing, c.progress = true, widget.NewProgressBar()
	stop := e.button("Cancel", nil, e.stopLoading)
	c.loading = container.NewHBox(atLeast(c.progress, 200, 0), stop)
	c.loading.Hide()

	tools := container.NewBorder(nil, nil, container.NewHBox(a.button(a.units), a.button(a.snap), a.button(a.ripple)),
		container.NewHBox(a.iconButton(a.zoomOut), a.iconButton(a.zoomIn), a.button(a.fit)), inset(c.measure, 0, 10))
	timeline := panel(container.NewBorder(nil, inset(tools, 1, 6), nil, nil, e.timeline))
	upper := split(container.NewHSplit(e.tree.object, e.preview.object), 0.33)
	lower := split(container.NewVSplit(timeline, e.tabs.object), 0.67)
	c.workspace = container.NewStack(split(container.NewHSplit(split(container.NewVSplit(upper, lower), 0.3), e.inspector.object), 0.76))
	c.welcome = e.newWelcome()

	save := a.button(a.saveRPL)
	save.Importance = widget.HighImportance
	gap := func() fyne.CanvasObject { return atLeast(layout.NewSpacer(), 8, 0) }
	c.toolbar = container.NewHBox(a.button(a.open), a.button(a.addCPL), a.button(a.addFolder), gap(), a.button(a.undo), a.button(a.redo),
		layout.NewSpacer(), c.loading, gap(), a.button(a.urls), a.button(a.report), a.button(a.bundle), save)
	status := inset(container.NewBorder(nil, nil, nil, atLeast(c.tally, 300, 0), c.message), 0, 8)
	e.win.SetPadded(false)
	e.win.SetContent(container.NewBorder(inset(c.toolbar, 2, 6), status, nil, nil, container.NewStack(c.workspace, c.welcome)))
	e.buildMenus()
	e.restoreGeometry()
}

func (e *editor) newWelcome() *fyne.Container {
	a := e.actions
	centred := func(text string, style fyne.TextStyle, size fyne.ThemeSizeName) *widget.Label {
		return &widget.Label{Text: text, Alignment: fyne.TextAlignCenter, TextStyle: style, SizeName: size}
	}
	open := a.button(a.open)
	open.Importance = widget.HighImportance
	buttons := container.NewGridWithColumns(3, atLeast(open, 170, 38), a.button(a.addCPL), a.button(a.addFolder), a.button(a.newShow), a.button(a.demo), a.button(a.faultyDemo))
	e.chrome.recent = container.NewVBox()
	return container.NewStack(panel(container.NewCenter(container.NewVBox(
		logo(84), centred(appName, theme.Strong, fynetheme.SizeNameHeadingText),
		centred("Drop DCP folders here to build a show, or an RPL to review it.", fyne.TextStyle{}, fynetheme.SizeNameText),
		inset(buttons, 10, 0), e.chrome.recent,
	))))
}

// say puts a message in the status bar until the next edit.
func (e *editor) say(message string) {
	if message == "" && e.doc != nil {
		message = e.layout.Summary()
	}
	e.chrome.message.set(message)
}

func (c *chrome) showProgress(done, total int) {
	if c.loading.Visible() != (total > 0) {
		setVisible(c.loading, total > 0)
		c.toolbar.Refresh() // a container that is shown is neither laid out nor painted by itself
	}
	if total > 0 {
		c.progress.TextFormatter = func() string { return "Reading " + words.Number(done) + " of " + words.Count(total, "file") }
		c.progress.SetValue(float64(done) / float64(total))
	}
}

func (e *editor) refreshChrome() {
	c := &e.chrome
	if title := e.title(); title != e.win.Title() {
		e.win.SetTitle(title)
	}
	e.actions.refresh()
	setVisible(c.workspace, e.doc != nil)
	if setVisible(c.welcome, e.doc == nil); e.doc == nil {
		c.tally.set("")
		c.recent.RemoveAll()
		for _, path := range e.recent()[:min(len(e.recent()), 5)] {
			b := e.option(recentName(path), func() { e.take([]string{path}, opening, place{}) })
			b.Icon = fynetheme.HistoryIcon()
			c.recent.Add(b)
		}
		return
	}
	tally := e.analysis.tally.String()
	switch {
	case e.analysis.stopped:
		tally = "Reading was cancelled (F5 resumes) · " + tally
	case !e.analysis.current:
		tally = "Checking… · " + tally
	case e.profile == check.RDD52:
		tally = "RDD 52 · " + tally
	}
	c.tally.set(tally)
	c.measure.set(e.measurement())
}

func (e *editor) measurement() string {
	from, hasFrom := e.marks[0].Get()
	to, hasTo := e.marks[1].Get()
	switch {
	case hasFrom && hasTo:
		return e.position(from) + " to " + e.position(to) + ": " + e.layout.Clock.Describe(from, to)
	case hasFrom || hasTo:
		return "Move the playhead, and press I or O for the other mark"
	}
	return ""
}
