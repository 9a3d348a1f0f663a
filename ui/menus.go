package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// menus is the one table of all that the user can do. It is made before the panels, so it reaches them only when an action runs.
func (w *window) menus() []menu {
	return []menu{w.fileMenu(), w.editMenu(), w.showMenu(), w.viewMenu(), w.playMenu(), w.checkMenu(), w.reviewMenu(), w.helpMenu()}
}

func (w *window) hasSelection() bool { return len(w.doc.Selection().Nodes) > 0 }
func (w *window) hasReel() bool      { return w.targetReel().Reel != nil }

func (w *window) hasResource() bool {
	return slices.ContainsFunc(w.doc.Selection().Nodes, func(n model.Node) bool { return n.Resource != nil })
}

func (w *window) fileMenu() menu {
	a, open, o, s := w.actions, w.doc.IsOpen, w.opener, w.saver
	recent := submenu("Open recent").keep(&a.recent, "", nil)
	recent.enabled = func() bool { return len(w.prefs.recent()) > 0 }
	return menu{"File", []*action{
		always("New show", ctrl(fyne.KeyN), o.newShow).keep(&a.newShow, "", fynetheme.DocumentCreateIcon()),
		always("Open…", ctrl(fyne.KeyO), o.asks(pickFile, "Open an RPL, CPL or show file", opening)).
			keep(&a.open, "Open", fynetheme.FolderOpenIcon()),
		always("Open DCP folder…", ctrlShift(fyne.KeyO), o.asks(pickFolder, "Open a DCP, or a folder of DCPs", opening)),
		recent,
		always("Open from cinema server…", key{}, w.cinema.ask).keep(&a.fromServer, "From cinema server", fynetheme.DownloadIcon()),
		when(w.cinema.hasDelivery, "Save what the server sent…", key{}, w.cinema.save),
		when(w.cinema.connected, "Disconnect from the server", key{}, w.cinema.disconnect), nil,
		when(open, "Save", ctrl(fyne.KeyS), func() { s.save(nil) }),
		when(open, "Save RPL as…", ctrlShift(fyne.KeyS), func() { s.saveRPLAs(nil) }).
			keep(&a.saveRPL, "Save RPL", fynetheme.DocumentSaveIcon()),
		when(open, "Save show file as…", key{}, func() { s.saveShowAs(nil) }),
		when(open, "URL settings…", key{}, func() { s.chooseURLs("URL settings", "OK", func() {}) }).keep(&a.urls, "URLs", nil).
			dressed(func(b *controls.Button) { b.Set("URLs: "+urlsName(w.doc.Layout()), nil, b.Importance) }), nil,
		when(open, "Export bundle…", ctrl(fyne.KeyE), s.exportBundle).keep(&a.bundle, "Export bundle", fynetheme.UploadIcon()),
		when(open, "Export QC report…", ctrl(fyne.KeyP), s.exportReport).keep(&a.report, "QC report", fynetheme.DocumentIcon()),
		when(open, "Export findings and notes as CSV…", key{}, s.exportCSV), nil,
		when(open, "Close show", ctrl(fyne.KeyW), func() { s.whenSafe(func() { w.doc.Replace(nil) }) }),
		always(quitLabel, ctrl(fyne.KeyQ), w.quit),
	}}
}

func (w *window) editMenu() menu {
	a, e, doc := w.actions, w.editing, w.doc
	history := func(verb string, k key, run func(), name func() string) *action {
		act := when(func() bool { return name() != "" }, verb, k, run)
		act.name = func() string { return strings.TrimSpace(verb + " " + theme.Body.Fit(name(), 260)) }
		return act
	}
	redoKey := ctrl(fyne.KeyY)
	if onMac {
		redoKey = ctrlShift(fyne.KeyZ)
	}
	return menu{"Edit", []*action{
		history("Undo", ctrl(fyne.KeyZ), doc.Undo, doc.UndoName).keep(&a.undo, "", fynetheme.ContentUndoIcon()),
		history("Redo", redoKey, doc.Redo, doc.RedoName).keep(&a.redo, "", fynetheme.ContentRedoIcon()), nil,
		when(w.hasResource, "Cut", ctrl(fyne.KeyX), e.cut).keep(&a.cut, "", nil),
		when(w.hasResource, "Copy", ctrl(fyne.KeyC), e.copy).keep(&a.copy, "", nil),
		when(func() bool { return e.clipboard != nil && w.hasReel() }, "Paste", ctrl(fyne.KeyV), e.paste).keep(&a.paste, "", nil),
		when(w.hasSelection, "Duplicate", ctrl(fyne.KeyD), e.duplicate).keep(&a.duplicate, "", nil),
		when(w.hasSelection, "Remove", bare(fyne.KeyDelete), e.remove).keep(&a.remove, "", nil), nil,
		when(doc.IsOpen, "Select all resources", ctrl(fyne.KeyA),
			func() { doc.SelectResources(func(model.Node) bool { return true }) }),
		when(w.hasResource, "Select whole track", bare(fyne.KeyT),
			func() { doc.SelectTrack(doc.Selection().Resources()[0].Resource.Track()) }).
			keep(&a.selectTrack, "", nil),
		when(func() bool { return w.hasSelection() || w.win.FullScreen() }, "Select nothing", bare(fyne.KeyEscape), w.escape),
		when(doc.IsOpen, "Edit in the inspector", bare(fyne.KeyReturn), func() {
			w.spaces.need(inspectorPane)
			w.inspector.form.FocusFirst()
		}), nil,
		when(w.hasSelection, "Nudge earlier", bare(fyne.KeyComma), func() { e.nudge(-1, false) }),
		when(w.hasSelection, "Nudge later", bare(fyne.KeyPeriod), func() { e.nudge(1, false) }),
		when(w.hasSelection, "Nudge a second earlier", shift(fyne.KeyComma), func() { e.nudge(-1, true) }),
		when(w.hasSelection, "Nudge a second later", shift(fyne.KeyPeriod), func() { e.nudge(1, true) }),
	}}
}

func (w *window) escape() {
	if w.win.FullScreen() {
		w.toggleFullScreen()
	} else {
		w.selectKeys()
	}
}

func (w *window) showMenu() menu {
	a, e, o, open := w.actions, w.editing, w.opener, w.doc.IsOpen
	return menu{"Show", []*action{
		always("Add CPL…", ctrl(fyne.KeyI), o.asks(pickFile, "Add a CPL", adding)).keep(&a.addCPL, "Add CPL", fynetheme.ContentAddIcon()),
		always("Add DCP or folder of DCPs…", ctrlShift(fyne.KeyI), o.asks(pickFolder, "Add a DCP, or a folder of DCPs", adding)).
			keep(&a.addFolder, "Add DCPs", fynetheme.FolderNewIcon()),
		when(w.hasSelection, "Insert CPL before…", key{}, o.asks(pickFile, "Insert a CPL", inserting)).keep(&a.insertCPL, "", nil),
		when(w.hasSelection, "Replace with CPL…", key{}, o.asks(pickFile, "Replace with a CPL", replacing)).keep(&a.replace, "", nil),
		when(open, "Insert gap…", bare(fyne.KeyG), e.insertGap).keep(&a.gap, "", nil),
		when(w.hasSelection, "Move earlier in the show", ctrl(fyne.KeyUp), func() { e.moveItem(-1) }).keep(&a.earlier, "", nil),
		when(w.hasSelection, "Move later in the show", ctrl(fyne.KeyDown), func() { e.moveItem(1) }).keep(&a.later, "", nil), nil,
		when(open, "Add reel", ctrl(fyne.KeyR), e.addReel).keep(&a.addReel, "", fynetheme.ContentAddIcon()),
		when(w.hasReel, "Add timed text to reel…", ctrl(fyne.KeyT), o.asks(pickFile, "Add timed text", adding)).
			keep(&a.addText, "", fynetheme.FileTextIcon()),
		when(w.hasReel, "Add empty resource", ctrlShift(fyne.KeyR), e.addResource).keep(&a.addResource, "", fynetheme.ContentAddIcon()),
		when(w.hasResource, "Add file to resource…", key{}, w.linker.addFile).keep(&a.addFile, "Add file…", fynetheme.ContentAddIcon()),
		when(w.hasResource, "Switch track on or off", bare(fyne.KeyD), e.switchTracks).keep(&a.switchTrack, "", nil), nil,
		when(open, "Set show start…", key{}, e.askStart),
		when(open, "New PlayoutID", key{}, e.newPlayoutID).keep(&a.playoutID, "", nil), nil,
		always("Add KDM…", key{}, w.keyring.asksKDM(pickFile)).keep(&a.addKDM, "", nil),
		always("Add folder of KDMs…", key{}, w.keyring.asksKDM(pickFolder)),
		always("Choose private key…", key{}, w.keyring.askKey).keep(&a.chooseKey, "Private key…", nil),
		when(w.keyring.holdsAny, "Forget keys", key{}, w.keyring.forget).keep(&a.forgetKeys, "", nil),
	}}
}

func (w *window) viewMenu() menu {
	a, view, open, p := w.actions, w.timeline.view, w.doc.IsOpen, w.playhead
	space := func(name spaceName, k fyne.KeyName) *action {
		return always(string(name), bare(k), func() { w.spaces.choose(name) }).ticked(func() bool { return w.spaces.current.name == name })
	}
	pane := func(name paneName, k fyne.KeyName) *action {
		offered := func() bool { return open() && slices.Contains(w.spaces.current.panes, name) }
		return when(offered, string(name), ctrlShift(k), func() { w.spaces.toggle(name) }).
			ticked(func() bool { return w.spaces.shows(name) })
	}
	tab := func(name string, k fyne.KeyName) *action {
		return when(open, name, ctrl(k), func() { w.tabs.focus(name) })
	}
	base := func(label string, k key, b review.Base) *action {
		return always(label, k, func() { p.setForm(p.editUnits, b) }).ticked(func() bool { return p.base == b })
	}
	mode := func(label string, mode theme.Mode) *action {
		return always(label, key{}, func() { w.setTheme(mode) }).ticked(func() bool { return w.prefs.themeMode() == mode })
	}
	return menu{"View", []*action{
		space(buildSpace, fyne.KeyF2),
		space(reviewSpace, fyne.KeyF3),
		space(playSpace, fyne.KeyF4),
		submenu("Show or fold", pane(treePane, fyne.Key1), pane(previewPane, fyne.Key2), pane(listsPane, fyne.Key3),
			pane(inspectorPane, fyne.Key4), pane(devicesPane, fyne.Key5)),
		submenu("Go to panel",
			when(open, "Show tree", ctrl(fyne.Key1), func() { w.spaces.need(treePane); w.kit.Focus(w.tree.list) }),
			when(open, "Timeline", ctrl(fyne.Key2), func() { w.kit.Focus(view) }),
			tab("Findings", fyne.Key3), tab("Cues", fyne.Key4), tab("XML", fyne.Key5), tab("Compare", fyne.Key6),
			tab("Notes", fyne.Key7), tab("Keys", fyne.Key8)),
		when(open, "Search the list", ctrl(fyne.KeyF), func() { w.tabs.find() }),
		when(open, "Full screen", bare(fyne.KeyF), w.toggleFullScreen).keep(&a.fullScreen, "", fynetheme.ViewFullScreenIcon()), nil,
		when(open, "Zoom in", bare(fyne.KeyEqual), func() { view.Zoom(2) }).keep(&a.zoomIn, "", fynetheme.ZoomInIcon()),
		when(open, "Zoom out", bare(fyne.KeyMinus), func() { view.Zoom(0.5) }).keep(&a.zoomOut, "", fynetheme.ZoomOutIcon()),
		when(open, "Fit the show", bare(fyne.Key0), view.Fit).keep(&a.fit, "Fit", nil),
		when(w.hasSelection, "Zoom to selection", bare(fyne.KeyZ), w.timeline.zoomToSelection).keep(&a.zoomSelection, "", nil),
		when(open, "Scroll lanes up", bare(fyne.KeyPageUp), func() { view.ScrollLanes(-2) }),
		when(open, "Scroll lanes down", bare(fyne.KeyPageDown), func() { view.ScrollLanes(2) }),
		when(open, "Compact or normal lanes", bare(fyne.KeyH), w.timeline.toggleDensity), nil,
		submenu(
			"Time",
			base("Show timecode", shift(fyne.Key1), review.ShowTime),
			base("Composition timecode", shift(fyne.Key2), review.CompositionTime),
			base("Reel timecode", shift(fyne.Key3), review.ReelTime), nil,
			always("Edit units, not timecode", bare(fyne.KeyU), func() { p.setForm(!p.editUnits, p.base) }).
				ticked(func() bool { return p.editUnits }),
		).keep(&a.timeForm, "", nil),
		always("Snap", bare(fyne.KeyS), func() { view.Snap = !view.Snap }).ticked(func() bool { return view.Snap }).
			keep(&a.snap, "", nil),
		always("Ripple later reels", bare(fyne.KeyR), func() { view.Ripple = !view.Ripple }).
			ticked(func() bool { return view.Ripple }).keep(&a.ripple, "Ripple", nil),
		submenu("Theme", mode("Dark theme", theme.DarkMode), mode("Light theme", theme.LightMode),
			mode("The system's theme", theme.System)),
	}}
}

func (w *window) playMenu() menu {
	a, p, open := w.actions, w.playhead, w.doc.IsOpen
	inPlay := func(run func()) func() { return func() { w.spaces.need(devicesPane); run() } }
	return menu{"Play", []*action{
		when(open, "Play or pause", bare(fyne.KeySpace), p.toggle).keep(&a.play, "", fynetheme.MediaPlayIcon()).
			dressed(func(b *controls.Button) {
				b.SetOn(p.state.Speed != 0, fynetheme.MediaPauseIcon(), fynetheme.MediaPlayIcon())
			}),
		when(open, "Shuttle back", bare(fyne.KeyJ), func() { p.shuttle(-1) }),
		when(open, "Stop", bare(fyne.KeyK), p.stop),
		when(open, "Shuttle forward", bare(fyne.KeyL), func() { p.shuttle(1) }), nil,
		submenu("Step",
			when(open, "Back one edit unit", bare(fyne.KeyLeft), func() { p.step(-1, false) }),
			when(open, "On one edit unit", bare(fyne.KeyRight), func() { p.step(1, false) }),
			when(open, "Back one second", shift(fyne.KeyLeft), func() { p.step(-1, true) }),
			when(open, "On one second", shift(fyne.KeyRight), func() { p.step(1, true) }),
			when(open, "Previous boundary", bare(fyne.KeyUp), func() { p.toBoundary(false) }),
			when(open, "Next boundary", bare(fyne.KeyDown), func() { p.toBoundary(true) }),
			when(open, "Start", bare(fyne.KeyHome), func() { p.seek(0) }),
			when(open, "End", bare(fyne.KeyEnd), func() { p.seek(w.doc.Layout().End) })),
		when(open, "Previous cue", shift(fyne.KeyC), func() { p.toCue(w.preview.followed(), false) }).
			keep(&a.previousCue, "", fynetheme.MediaSkipPreviousIcon()),
		when(open, "Next cue", bare(fyne.KeyC), func() { p.toCue(w.preview.followed(), true) }).
			keep(&a.nextCue, "", fynetheme.MediaSkipNextIcon()),
		when(open, "Go to…", ctrl(fyne.KeyG), w.editing.askPosition), nil,
		when(open, "Mark in", bare(fyne.KeyI), func() { p.setMark(0) }).keep(&a.markIn, "", nil),
		when(open, "Mark out", bare(fyne.KeyO), func() { p.setMark(1) }).keep(&a.markOut, "", nil),
		when(open, "Clear the marks", bare(fyne.KeyX), p.clearMarks), nil,
		always("Mute", shift(fyne.KeyM), w.sound.toggleMute).ticked(func() bool { return w.sound.muted }),
		always("Quieter", bare(fyne.KeyLeftBracket), func() { w.sound.nudge(-1) }),
		always("Louder", bare(fyne.KeyRightBracket), func() { w.sound.nudge(1) }), nil,
		when(open, "Start or stop playout", ctrlShift(fyne.KeyP), inPlay(func() { w.devices.toggle() })),
		when(open, "Add a test device", ctrlShift(fyne.KeyT), inPlay(func() { w.devices.addTestDevice() })),
	}}
}

func (w *window) checkMenu() menu {
	a, doc, open := w.actions, w.doc, w.doc.IsOpen
	hasFindings := func() bool { return len(doc.Result().Findings) > 0 }
	step := func(by int) func() { return func() { w.tabs.choose(&w.findings.tab); w.findings.step(by) } }
	toggleProfile := func() {
		if doc.Profile() == check.RDD52 {
			doc.SetProfile(check.RPL)
		} else {
			doc.SetProfile(check.RDD52)
		}
	}
	return menu{"Check", []*action{
		when(hasFindings, "Next finding", bare(fyne.KeyN), step(1)),
		when(hasFindings, "Previous finding", shift(fyne.KeyN), step(-1)),
		when(func() bool { return w.findings.fixable }, "Fix all that is certain", ctrlShift(fyne.KeyF),
			func() { w.review.fixAll("") }).
			keep(&a.fixAll, "Fix all", nil),
		when(open, "Explain the verdict", bare(fyne.KeyV), w.review.explainVerdict), nil,
		always("Apply the RDD 52 profile", key{}, toggleProfile).ticked(func() bool { return doc.Profile() == check.RDD52 }),
		when(func() bool { return doc.Programme() != nil }, "Check sync against speech", ctrlShift(fyne.KeyY), w.review.checkSync).
			keep(&a.sync, "Check sync", fynetheme.VolumeUpIcon()),
		always("Check a folder of DCPs…", ctrlShift(fyne.KeyD), w.folder.ask).
			keep(&a.checkFolder, "Check a folder", fynetheme.ConfirmIcon()),
		when(w.folder.hasResults, "Back to the checked folder", ctrl(fyne.KeyB), w.folder.show), nil,
		when(open, "Attach CPL…", ctrl(fyne.KeyK), w.opener.asks(pickFile, "Attach a CPL", attaching)).
			keep(&a.attach, "", fynetheme.MailAttachmentIcon()),
		when(open, "Attach DCP or folder of DCPs…", ctrlShift(fyne.KeyK),
			w.opener.asks(pickFolder, "Attach a DCP, or a folder of DCPs", attaching)).
			keep(&a.attachFolder, "", fynetheme.FolderIcon()),
		when(open, "Compare with…", key{}, func() {
			w.files.pick(pickFile, "Compare with", "",
				func(path string) { w.compare.open(path, func() { w.tabs.choose(&w.compare.tab) }) })
		}).keep(&a.compare, "", nil), nil,
		when(open, "Relink missing files from folder…", ctrl(fyne.KeyL), w.linker.relinkFromFolder).keep(&a.relink, "", nil),
		when(open, "URL mappings…", key{}, w.linker.editMappings),
		when(open, "Read the files again", bare(fyne.KeyF5), doc.Reload),
	}}
}

func (w *window) reviewMenu() menu {
	a := w.actions
	addNote := func() {
		w.review.addNote(func(key model.Key) {
			if !w.win.FullScreen() {
				w.spaces.choose(reviewSpace)
				w.tabs.choose(&w.notes.tab)
				w.notes.show(key)
			}
		})
	}
	return menu{"Review", []*action{
		when(w.doc.IsOpen, "Add note…", bare(fyne.KeyM), addNote).keep(&a.addNote, "Add note", fynetheme.ContentAddIcon()),
		when(func() bool { return w.findings.current() != nil }, "Accept or reopen the finding…", bare(fyne.KeyA),
			func() { w.review.accept(w.findings.current()) }),
		when(w.doc.IsOpen, "Sign off…", ctrlShift(fyne.KeyG), w.review.signOff).keep(&a.signOff, "Sign off", fynetheme.ConfirmIcon()),
	}}
}

func (w *window) helpMenu() menu {
	a := w.actions
	opens := func(which demoShow) func() { return func() { w.opener.openDemo(which) } }
	return menu{"Help", []*action{
		always("Keys and gestures", bare(fyne.KeyF1), a.showKeys),
		always("Open the demo show", key{}, opens(cleanDemo)).keep(&a.demo, "Demo show", fynetheme.MediaPlayIcon()),
		always("Open the demo with faults", key{}, opens(faultyDemo)).keep(&a.faultyDemo, "Demo with faults", fynetheme.WarningIcon()),
		always("Open the encrypted demo", key{}, opens(encryptedDemo)).
			keep(&a.encryptedDemo, "Encrypted demo", fynetheme.VisibilityOffIcon()),
		always("About", key{}, func() { showAbout(w.kit) }), // Fyne moves this label to the application menu of macOS
	}}
}

func (w *window) contextMenu(at fyne.Position) {
	a := w.actions
	acts := []*action{a.addCPL, a.addFolder, a.gap, a.addReel, a.paste, nil, a.addNote, a.markIn, a.markOut, a.fit}
	switch node := w.doc.Selection().Last(); {
	case node.Resource != nil:
		acts = []*action{
			a.cut, a.copy, a.paste, a.duplicate, a.remove, nil, a.addFile, a.selectTrack, a.switchTrack, a.zoomSelection,
			a.addNote,
		}
	case node.Reel != nil:
		acts = []*action{a.addText, a.addResource, a.paste, nil, a.addReel, a.duplicate, a.remove, nil, a.zoomSelection}
	case node.Item != nil && node.Item.Kind == model.Loose:
		acts = []*action{a.attach, a.addReel, nil, a.insertCPL, a.gap, a.earlier, a.later, a.duplicate, a.remove, nil, a.zoomSelection}
	case node.Item != nil:
		acts = []*action{a.insertCPL, a.gap, a.replace, nil, a.earlier, a.later, a.duplicate, a.remove, nil, a.zoomSelection}
	}
	w.kit.PopUp(a.popUpItems(acts...), at)
}
