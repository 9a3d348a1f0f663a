package ui

import (
	"path/filepath"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// window is the frame: it makes the panels and the commands, joins them with
// callbacks, and owns the toolbar and the status bar. Nothing else refers to it.
type window struct {
	env
	host    host
	win     fyne.Window
	prefs   preferences
	actions *actions

	files   *fileChooser
	saver   *saver
	opener  *opener
	editing *editing
	linker  *linker
	review  *reviewer
	keyring *keyring
	cinema  *cinemaLink
	folder  *folderCheck
	sound   *sound

	timeline  *timelinePanel
	tree      *tree
	inspector *inspector
	preview   *preview
	devices   *devicesPanel
	tabs      *tabs
	findings  *findingsTab
	notes     *notesTab
	cues      *cuesTab
	xml       *xmlTab
	compare   *compareTab

	spaces *workspaces
	chrome chrome
}

func newWindow(app fyne.App, h host) *window {
	w := &window{host: h, win: app.NewWindow(appName), prefs: preferences{app.Preferences()}}
	app.Settings().SetTheme(theme.Theme{Mode: w.prefs.themeMode()}) // before any text is measured, since Fyne keeps the first fonts
	w.doc = document.New(document.Config{Runner: h.runner, Now: h.now, DataDir: h.dataDir, CacheDir: h.cacheDir})
	w.doc.OnProblem = func(err error) { w.announce(words.Sentence(err.Error())) }
	w.playhead, w.announce = newPlayhead(w.doc, h.now), w.setMessage
	w.kit = &controls.Kit{
		Window: w.win, Runner: h.runner, Modifiers: h.modifiers,
		OnKey:        func(key *fyne.KeyEvent) { w.actions.typedKey(key) },
		BeforeAction: func() { w.inspector.form.Commit() },
		BeforeDialog: func() { w.timeline.view.CancelDrag() },
	}
	w.actions = newActions(w.kit, func() bool { return w.inspector.form.Typing() != nil })
	w.makeCommands()
	w.actions.define(w.menus())
	w.makePanels()
	w.buildChrome()
	w.loadPreferences()

	w.doc.Listen(document.Replaced, w.win.Canvas().Unfocus)
	w.doc.Listen(document.Edited|document.KeysChanged, func() { w.announce("") })
	w.doc.Listen(document.Edited|document.Selected|document.Checked|document.Saved|document.MediaFound, w.refreshChrome)
	w.doc.Listen(document.Progressed, w.refreshProgress)
	w.playhead.onSpeed = append(w.playhead.onSpeed, w.refreshChrome)
	w.actions.afterRun, w.devices.onChange, w.cinema.onChange = w.refreshChrome, w.refreshChrome, w.refreshChrome
	w.win.Canvas().SetOnTypedKey(w.actions.typedKey)
	w.win.SetOnDropped(w.dropped)
	w.win.SetCloseIntercept(w.quit)
	w.win.SetMaster()
	w.doc.Replace(nil)
	return w
}

func (w *window) makeCommands() {
	e, h := w.env, w.host
	remember := func(path string) {
		w.prefs.remember(path)
		w.buildMenus()
	}
	w.timeline = newTimelinePanel(e, w.contextMenu)
	w.sound = newSound(e, h.openSound)
	w.files = &fileChooser{env: e, picker: h.picker, prefs: w.prefs}
	w.keyring = &keyring{env: e, files: w.files, prefs: w.prefs}
	w.saver = &saver{
		env: e, files: w.files, prefs: w.prefs, nav: w.timeline, remember: remember,
		devices: func() []string { return w.devices.sentences() },
	}
	w.opener = &opener{
		env: e, files: w.files, prefs: w.prefs, nav: w.timeline, remember: remember, dataDir: h.dataDir,
		whenSafe: w.saver.whenSafe, takeKeys: w.keyring.add,
	}
	w.editing = &editing{env: e, nav: w.timeline, ripple: func() bool { return w.timeline.view.Ripple }}
	w.linker = &linker{env: e, files: w.files}
	w.review = &reviewer{env: e, prefs: w.prefs, nav: w.timeline, saveShow: func() { w.saver.save(nil) }}
	w.cinema = &cinemaLink{env: e, files: w.files, prefs: w.prefs, dataDir: h.dataDir, every: h.every, whenSafe: w.saver.whenSafe}
	w.folder = &folderCheck{env: e, files: w.files, open: func(path string) {
		w.spaces.choose(reviewSpace)
		w.tabs.choose(&w.findings.tab)
		w.opener.openPaths([]string{path}, opening, place{})
	}}
}

func (w *window) makePanels() {
	e, a := w.env, w.actions
	w.timeline.addTools(a)
	w.timeline.view.OnNote = func(key model.Key) { w.tabs.choose(&w.notes.tab); w.notes.show(key) }
	w.tree = newTree(e, w.timeline, w.contextMenu)
	w.inspector = newInspector(e, a, inspectorCalls{
		leave: func() { w.kit.Focus(w.timeline.view) }, ripple: w.editing.ripple, folder: w.files.folder, locate: w.linker.locate,
	})
	w.preview = newPreview(e, a, w.sound.controls(w.timeline.setChannel))
	w.devices = newDevicesPanel(e, w.files, w.prefs, w.host.every)
	w.findings = newFindingsTab(e, a, w.timeline, findingCalls{
		locate: w.linker.locateFirst, accept: w.review.accept, fixAll: w.review.fixAll,
	})
	w.notes = newNotesTab(e, a, w.timeline, w.review.editNote)
	w.cues, w.xml, w.compare = newCuesTab(e, w.timeline), newXMLTab(e, w.files.folder), newCompareTab(e, a, w.timeline)
	keysTab := newKeysTab(e, a)
	w.tabs = newTabs(e, &w.findings.tab, &w.notes.tab, &w.cues.tab, &keysTab.tab, &w.xml.tab, &w.compare.tab)
	w.keyring.onAdded = func() { w.tabs.choose(&keysTab.tab) }
	w.spaces = newWorkspaces(w.prefs, w.timeline.view, panes{
		tree: w.tree.object, preview: w.preview.object, timeline: w.timeline.object,
		inspector: w.inspector.object, lists: w.tabs.object, devices: w.devices.object,
	})
	w.spaces.onChange = func() {
		w.tabs.offer(w.spaces.current.tabs)
		w.refreshChrome()
	}
	w.tabs.onFold = w.spaces.setListsFolded
	w.tabs.onWanted = func() { w.spaces.need(listsPane) }
}

func (w *window) start(start Start) {
	w.keyring.restore()
	switch {
	case start.Demo:
		w.opener.openDemo(cleanDemo)
	case len(start.Paths) > 0:
		w.opener.openPaths(start.Paths, opening, place{})
	}
	w.saver.offerRecovery()
}

func (w *window) everySecond() {
	w.doc.Tick()
	w.timeline.everySecond()
}

func (w *window) dropped(at fyne.Position, uris []fyne.URI) {
	if w.kit.Top() != nil || len(uris) == 0 {
		return
	}
	w.kit.BeforeAction()
	var paths []string
	for _, uri := range uris {
		paths = append(paths, filepath.FromSlash(uri.Path()))
	}
	w.opener.openPaths(paths, dropping, w.timeline.placeAt(at))
}

// quit closes the window, once nothing would be lost.
func (w *window) quit() {
	if w.files.picking {
		return
	}
	w.saver.whenSafe(func() {
		w.savePreferences()
		w.doc.Replace(nil)
		w.win.Close()
	})
}

// close ends all that runs beside the window.
func (w *window) close() {
	w.doc.Close()
	w.devices.close()
	w.cinema.close()
	w.sound.close()
	w.preview.stage.projector.Close()
}

// toggleFullScreen shows the picture and the captions alone.
func (w *window) toggleFullScreen() {
	full := !w.win.FullScreen()
	w.win.Canvas().Unfocus()
	w.preview.lend(full)
	if full {
		w.win.SetContent(w.preview.stage.object)
	} else {
		w.win.SetContent(w.chrome.root)
	}
	w.win.SetFullScreen(full)
	w.spaces.arrange()
}

func (w *window) setTheme(mode theme.Mode) {
	w.prefs.SetString(prefTheme, string(mode))
	fyne.CurrentApp().Settings().SetTheme(theme.Theme{Mode: mode})
}

func (w *window) loadPreferences() {
	p, view := w.prefs, w.timeline.view
	w.doc.SetProfile(check.Profile(p.StringWithFallback(prefProfile, string(check.RPL))))
	view.Snap, view.Ripple = p.BoolWithFallback(prefSnap, true), p.Bool(prefRipple)
	w.playhead.setForm(p.Bool(prefEditUnits), review.Base(p.StringWithFallback(prefTimeBase, string(review.ShowTime))))
	w.sound.slider.SetValue(p.FloatWithFallback(prefVolume, 1))
	w.spaces.restore()
	size := fyne.NewSize(1280, 720)
	if saved := p.FloatList(prefSize); len(saved) == 2 {
		size = fyne.NewSize(float32(saved[0]), float32(saved[1]))
	}
	w.win.Resize(size)
}

func (w *window) savePreferences() {
	p, size := w.prefs, w.win.Canvas().Size()
	w.spaces.save()
	if !w.win.FullScreen() {
		p.SetFloatList(prefSize, []float64{float64(size.Width), float64(size.Height)})
	}
	p.SetString(prefProfile, string(w.doc.Profile()))
	p.SetString(prefTimeBase, string(w.playhead.base))
	p.SetBool(prefEditUnits, w.playhead.editUnits)
	p.SetBool(prefSnap, w.timeline.view.Snap)
	p.SetBool(prefRipple, w.timeline.view.Ripple)
	p.SetFloat(prefVolume, w.sound.slider.Value)
}
