package ui

import (
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/timeline"
	"rpleditor/ui/internal/building"
	"rpleditor/ui/internal/mending"
	"rpleditor/ui/internal/playing"
	"rpleditor/ui/internal/reviewing"
	"rpleditor/ui/internal/shared/filing"
	"rpleditor/ui/internal/shared/panel"
	"rpleditor/ui/internal/shared/viewer"
)

// window is the frame: it makes the panels and the commands, joins them with
// callbacks, and owns the toolbar and the status bar. Nothing else refers to it.
type window struct {
	panel.Env
	host    host
	win     fyne.Window
	prefs   panel.Preferences
	actions *panel.Actions

	files   *panel.FileChooser
	saver   *filing.Saver
	opener  *filing.Opener
	editing *building.Editing
	linker  *filing.Linker
	review  *reviewing.Reviewer
	mender  *mending.Mender
	keyring *filing.Keyring
	cinema  *playing.CinemaLink
	folder  *reviewing.FolderCheck
	sound   *viewer.Sound

	timeline  *viewer.TimelinePanel
	tree      *building.Tree
	inspector *building.Inspector
	preview   *viewer.Preview
	devices   *playing.DevicesPanel
	tabs      *panel.Tabs
	findings  *reviewing.FindingsTab
	notes     *reviewing.NotesTab
	cues      *mending.CuesTab
	table     *building.TableTab
	xml       *building.XMLTab
	compare   *building.CompareTab
	packages  *reviewing.PackageTab

	spaces *workspaces
	chrome chrome

	windowed fyne.Size // the size to come back to from full screen
}

func newWindow(app fyne.App, h host) *window {
	w := &window{host: h, win: app.NewWindow(version.AppName), prefs: panel.Preferences{Preferences: app.Preferences()}}
	app.Settings().SetTheme(theme.Theme{Mode: w.prefs.ThemeMode()}) // before any text is measured, since Fyne keeps the first fonts
	w.Doc = document.New(document.Config{Runner: h.runner, Now: h.now, DataDir: h.dataDir, CacheDir: h.cacheDir})
	w.Doc.OnProblem = func(err error) { w.Announce(words.Sentence(err.Error())) }
	w.Playhead, w.Announce = panel.NewPlayhead(w.Doc, h.now), w.setMessage
	w.Kit = &controls.Kit{
		Window: w.win, Runner: h.runner, Modifiers: h.modifiers, Every: h.every,
		OnKey: func(key *fyne.KeyEvent) { w.actions.TypedKey(key) },
		BeforeAction: func() {
			w.Kit.HideTip()
			w.inspector.Form.Commit()
			w.table.List.CommitCell()
			w.cues.Editor.Commit()
		},
		OnDialogs:    w.placeMenus,
		BeforeDialog: func() { w.timeline.View.CancelDrag() },
	}
	w.actions = panel.NewActions(w.Kit)
	w.actions.MayEdit, w.actions.Announce = w.mayEdit, w.Announce
	w.makeCommands()
	w.actions.Define(w.menus())
	w.makePanels()
	w.buildChrome()
	w.loadPreferences()

	w.Doc.Listen(document.Replaced, w.win.Canvas().Unfocus)
	w.Doc.Listen(document.KeysChanged, theme.ForgetLabels)
	w.Doc.Listen(document.Edited, func() { w.nameEdit(w.Doc.UndoName(), w.actions.Undo) })
	w.Doc.Listen(document.Edited|document.KeysChanged, func() { w.Announce("") })
	w.Doc.Listen(document.Edited|document.Selected|document.Checked|document.Saved|document.MediaFound, w.refreshChrome)
	w.Doc.Listen(document.Progressed, w.refreshProgress)
	w.Playhead.OnSpeed = append(w.Playhead.OnSpeed, w.refreshChrome)
	w.actions.AfterRun, w.devices.OnChange, w.cinema.OnChange = w.refreshChrome, w.refreshChrome, w.refreshChrome
	w.win.Canvas().SetOnTypedKey(w.actions.TypedKey)
	w.win.SetOnDropped(w.dropped)
	w.win.SetCloseIntercept(w.quit)
	w.win.SetMaster()
	w.Doc.Replace(nil)
	return w
}

func (w *window) makeCommands() {
	e, h := w.Env, w.host
	remember := func(path string) {
		w.prefs.Remember(path)
		w.buildMenus()
	}
	w.timeline = viewer.NewTimelinePanel(e, w.contextMenu)
	w.sound = viewer.NewSound(e, h.openSound)
	w.files = &panel.FileChooser{Env: e, Picker: h.picker, Prefs: w.prefs}
	w.keyring = &filing.Keyring{Env: e, Files: w.files, Prefs: w.prefs}
	w.saver = &filing.Saver{
		Env: e, Files: w.files, Prefs: w.prefs, Nav: w.timeline, Remember: remember,
		Devices: func() []string { return w.devices.Sentences() },
	}
	w.mender = &mending.Mender{
		Env: e, Files: w.files, Nav: w.timeline, EditWords: w.editWords, Followed: func() []model.Track { return w.preview.Followed() },
		Listed: func() model.Track { return w.cues.Track() }, BorrowPicture: w.lendPicture,
		OpenVersion: func(dir string, needs []string) {
			w.Doc.Library.AddFolders(needs...)
			w.opener.OpenPaths([]string{dir}, filing.Opening, filing.Place{})
		},
	}
	w.opener = &filing.Opener{
		Env: e, Files: w.files, Prefs: w.prefs, Nav: w.timeline, Remember: remember, DataDir: h.dataDir,
		WhenSafe: w.saver.WhenSafe, TakeKeys: w.keyring.Add, Import: w.mender.Import,
	}
	w.editing = &building.Editing{Env: e, Nav: w.timeline, Ripple: func() bool { return w.timeline.View.Ripple }}
	w.linker = &filing.Linker{Env: e, Files: w.files}
	w.review = &reviewing.Reviewer{Env: e, Prefs: w.prefs, Nav: w.timeline, SaveShow: func() { w.saver.Save(nil) }}
	w.cinema = &playing.CinemaLink{Env: e, Files: w.files, Prefs: w.prefs, DataDir: h.dataDir, Every: h.every, WhenSafe: w.saver.WhenSafe}
	w.folder = &reviewing.FolderCheck{Env: e, Files: w.files, Open: func(path string) {
		w.spaces.choose(reviewSpace)
		w.tabs.Choose(&w.findings.Tab)
		w.opener.OpenPaths([]string{path}, filing.Opening, filing.Place{})
	}}
}

func (w *window) makePanels() {
	e, a := w.Env, w.actions
	w.timeline.AddTools(a)
	w.timeline.View.OnNote = func(key model.Key) { w.tabs.Choose(&w.notes.Tab); w.notes.Show(key) }
	w.tree = building.NewTree(e, w.timeline, w.contextMenu)
	w.inspector = building.NewInspector(e, a, building.InspectorCalls{
		Leave: func() { w.Kit.Focus(w.timeline.View) }, Ripple: w.editing.Ripple, Folder: w.files.Folder, Locate: w.linker.Locate,
	})
	w.preview = viewer.NewPreview(e, a, w.sound.Controls(w.timeline.SetChannel))
	w.devices = playing.NewDevicesPanel(e, w.files, w.prefs, w.host.every)
	w.findings = reviewing.NewFindingsTab(e, a, w.timeline, reviewing.FindingCalls{
		Locate: w.linker.LocateFirst, Accept: w.review.Accept, FixAll: w.review.FixAll,
		ShowFile: func(name string) { w.tabs.Choose(&w.packages.Tab); w.packages.Show(name) },
	})
	w.notes = reviewing.NewNotesTab(e, a, w.timeline, w.review.EditNote)
	w.cues, w.xml = mending.NewCuesTab(w.mender, a), building.NewXMLTab(e, w.files.Folder, w.timeline.Reveal)
	w.compare = building.NewCompareTab(e, a, w.timeline, w.timeline.View.SetEarlier)
	w.table = building.NewTableTab(e, building.TableCalls{
		Reveal: w.timeline.Reveal, ContextMenu: w.contextMenu, Ripple: w.editing.Ripple, Folder: w.files.Folder,
	})
	keysTab := filing.NewKeysTab(e, a)
	w.packages = reviewing.NewPackageTab(e, a, w.timeline)
	w.tabs = panel.NewTabs(
		e,
		&w.findings.Tab,
		&w.table.Tab,
		&w.notes.Tab,
		&w.cues.Tab,
		&w.packages.Tab,
		&keysTab.Tab,
		&w.xml.Tab,
		&w.compare.Tab,
	)
	w.keyring.OnAdded = func() { w.tabs.Choose(&keysTab.Tab) }
	w.spaces = newWorkspaces(w.prefs, panes{
		tree: w.tree, preview: w.preview, timeline: w.timeline,
		inspector: w.inspector.Object, lists: w.tabs.Object, devices: w.devices.Object,
	})
	w.spaces.onChange = func() {
		w.Doc.Reviewing = w.spaces.current.name == reviewSpace
		w.tabs.Offer(w.spaces.current.tabs)
		w.refreshChrome()
	}
	w.spaces.onHide = w.win.Canvas().Unfocus
	w.preview.OnFold, w.timeline.View.OnHeights = w.spaces.arrange, w.spaces.refit
	w.Doc.Listen(document.Edited, w.spaces.refit)
	w.tabs.OnFold = w.spaces.setListsFolded
	w.tabs.OnShown = func() {
		listsCues := w.tabs.Current == &w.cues.Tab
		w.timeline.View.PickCues(w.Doc.Reviewing || listsCues)
		if listsCues != w.spaces.listsCues {
			w.spaces.setListsCues(listsCues)
			w.timeline.View.SetPlayhead(w.Playhead.At()) // which a narrower timeline may have lost from view
		}
	}
	w.spaces.onLeaveCues = func() { w.tabs.Choose(&w.findings.Tab) }
	w.tabs.OnWanted = func() { w.spaces.need(listsPane) }
}

// mayEdit reports whether a single key may change the show. What then has the focus is outlined.
func (w *window) mayEdit() bool {
	switch w.win.Canvas().Focused().(type) {
	case *timeline.Widget, *controls.Table:
		return true
	}
	return false
}

func (w *window) start(start Start) {
	w.keyring.Restore()
	w.Kit.Runner.Spawn(func() func() {
		disk.Sweep()

		return nil
	})
	switch {
	case start.Demo:
		w.opener.OpenDemo(filing.CleanDemo)
	case len(start.Paths) > 0:
		w.opener.OpenPaths(start.Paths, filing.Opening, filing.Place{})
	}
	w.saver.OfferRecovery()
}

func (w *window) everySecond() {
	w.Doc.Tick()
	w.timeline.EverySecond()
	w.sound.EverySecond()
}

func (w *window) dropped(at fyne.Position, uris []fyne.URI) {
	if w.Kit.Top() != nil || len(uris) == 0 {
		return
	}
	w.Kit.BeforeAction()
	var paths []string
	for _, uri := range uris {
		paths = append(paths, filepath.FromSlash(uri.Path()))
	}
	w.opener.OpenPaths(paths, filing.Dropping, w.timeline.PlaceAt(at))
}

// quit closes the window, once nothing would be lost.
func (w *window) quit() {
	if w.files.Picking {
		return
	}
	w.saver.WhenSafe(func() {
		w.savePreferences()
		w.Doc.Replace(nil)
		w.win.Close()
	})
}

// close ends all that runs beside the window.
func (w *window) close() {
	w.Doc.Close()
	w.devices.Close()
	w.cinema.Close()
	w.sound.Close()
	w.preview.Stage.Projector.Close()
}

// toggleFullScreen shows the picture and the captions alone.
func (w *window) toggleFullScreen() {
	full := !w.win.FullScreen()
	w.win.Canvas().Unfocus()
	w.preview.Lend(full)
	if full {
		w.windowed = w.win.Canvas().Size()
		w.win.SetContent(w.preview.Stage.Object)
	} else {
		w.win.SetContent(w.chrome.root)
	}
	w.win.SetFullScreen(full)
	w.placeMenus()
	if !full && !panel.OnMac { // Fyne forgets the size when the content changes in full screen; macOS restores it itself
		w.win.Resize(w.windowed)
		w.holdSize()
	}
	w.spaces.arrange()
}

// holdSize asks for the window's size again for a moment, since a busy window manager may leave full screen after it has answered.
func (w *window) holdSize() {
	tries := 5
	var stop func()
	stop = w.host.every(200*time.Millisecond, func() {
		tries--
		if tries == 0 {
			stop()
		}
		if !w.win.FullScreen() && w.win.Canvas().Size() != w.windowed {
			w.win.Resize(w.windowed)
		}
	})
}

func (w *window) setTheme(mode theme.Mode) {
	w.prefs.SetString(panel.PrefTheme, string(mode))
	fyne.CurrentApp().Settings().SetTheme(theme.Theme{Mode: mode})
}

func (w *window) loadPreferences() {
	p, view := w.prefs, w.timeline.View
	w.Doc.SetProfile(check.Profile(p.StringWithFallback(panel.PrefProfile, string(check.RPL))))
	view.Snap, view.Ripple = p.BoolWithFallback(panel.PrefSnap, true), p.Bool(panel.PrefRipple)
	w.Playhead.SetForm(p.Bool(panel.PrefEditUnits), review.Base(p.StringWithFallback(panel.PrefTimeBase, string(review.ShowTime))))
	w.sound.Slider.SetValue(p.FloatWithFallback(panel.PrefVolume, 1))
	w.sound.SetDelay(time.Duration(p.Int(panel.PrefDelay)) * time.Millisecond)
	w.spaces.restore()
	size := fyne.NewSize(1280, 720)
	if saved := p.FloatList(panel.PrefSize); len(saved) == 2 {
		size = fyne.NewSize(float32(saved[0]), float32(saved[1]))
	}
	w.win.Resize(size)
}

func (w *window) savePreferences() {
	p, size := w.prefs, w.win.Canvas().Size()
	w.spaces.save()
	if w.win.FullScreen() {
		size = w.windowed
	}
	p.SetFloatList(panel.PrefSize, []float64{float64(size.Width), float64(size.Height)})
	p.SetString(panel.PrefProfile, string(w.Doc.Usual().Profile))
	p.SetString(panel.PrefTimeBase, string(w.Playhead.Base))
	p.SetBool(panel.PrefEditUnits, w.Playhead.EditUnits)
	p.SetBool(panel.PrefSnap, w.timeline.View.Snap)
	p.SetBool(panel.PrefRipple, w.timeline.View.Ripple)
	p.SetInt(panel.PrefDelay, int(w.sound.Delay.Milliseconds()))
	p.SetFloat(panel.PrefVolume, w.sound.Slider.Value)
}
