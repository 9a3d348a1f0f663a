package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// action is one thing that the user can do.
type action struct {
	label   string
	key     key
	run     func()
	enabled func() bool   // nil for always
	on      func() bool   // of a switch
	name    func() string // of a label that changes
	short   string        // on a button, where the label is long
	icon    fyne.Resource
}

type menu struct {
	name    string
	actions []*action // nil is a separator
}

// actions is the one table that feeds the menus, the buttons, the keys and the sheet of keys.
type actions struct {
	*editor
	menus    []menu
	byKey    map[key]*action
	items    map[*action]*fyne.MenuItem
	buttons  map[*button]*action
	mainMenu *fyne.MainMenu

	// Those that also stand on a button or in a context menu.
	newShow, open, openFolder, saveRPL, urls, bundle, report          *action
	undo, redo, cut, copy, paste, duplicate, remove, selectTrack      *action
	addCPL, addFolder, insertCPL, replace, gap, earlier, later        *action
	addReel, addResource, addText, addFile, switchTrack               *action
	zoomIn, zoomOut, fit, zoomSelection, units, snap, ripple          *action
	play, previousCue, nextCue, markIn, markOut                       *action
	attach, attachFolder, fixAll, compare, demo, faultyDemo, recentAt *action
}

func newActions(e *editor) *actions {
	a := &actions{editor: e, byKey: map[key]*action{}, buttons: map[*button]*action{}}
	a.menus = []menu{a.fileMenu(), a.editMenu(), a.showMenu(), a.viewMenu(), a.playMenu(), a.checkMenu(), a.helpMenu()}
	for _, m := range a.menus {
		for _, act := range m.actions {
			if act != nil && act.key.name != "" {
				a.byKey[act.key] = act
			}
		}
	}
	return a
}

func always(label string, k key, run func()) *action { return &action{label: label, key: k, run: run} }

func when(enabled func() bool, label string, k key, run func()) *action {
	return &action{label: label, key: k, run: run, enabled: enabled}
}

// keep stores an action for a button, with the text and icon that it has there.
func keep(at **action, short string, icon fyne.Resource, act *action) *action {
	act.short, act.icon, *at = short, icon, act
	return act
}

func switched(act *action, on func() bool) *action {
	act.on = on
	return act
}

func (a *actions) hasShow() bool      { return a.doc != nil }
func (a *actions) hasSelection() bool { return len(a.selection.nodes) > 0 }
func (a *actions) hasReel() bool      { return a.targetReel().Reel != nil }

func (a *actions) hasResource() bool {
	return slices.ContainsFunc(a.selection.nodes, func(n model.Node) bool { return n.Resource != nil })
}

func (a *actions) fileMenu() menu {
	e := a.editor
	a.recentAt = always("Open recent", key{}, nil)
	return menu{"File", []*action{
		keep(&a.newShow, "New show", fynetheme.DocumentCreateIcon(), always("New show", ctrl(fyne.KeyN), e.newShow)),
		keep(&a.open, "Open", fynetheme.FolderOpenIcon(), always("Open…", ctrl(fyne.KeyO), func() { e.pickAndTake(pickFile, "Open an RPL, CPL or show file", opening, place{}) })),
		keep(&a.openFolder, "", nil, always("Open DCP folder…", ctrlShift(fyne.KeyO), func() { e.pickAndTake(pickFolder, "Open a DCP, or a folder of DCPs", opening, place{}) })),
		a.recentAt, nil,
		when(a.hasShow, "Save", ctrl(fyne.KeyS), func() { e.save(nil) }),
		keep(&a.saveRPL, "Save RPL", fynetheme.DocumentSaveIcon(), when(a.hasShow, "Save RPL as…", ctrlShift(fyne.KeyS), func() { e.saveRPLAs(nil) })),
		when(a.hasShow, "Save show file as…", key{}, func() { e.saveShowAs(nil) }),
		keep(&a.urls, "URLs", nil, when(a.hasShow, "URL settings…", key{}, func() { e.chooseURLs("URL settings", "OK", func() {}) })), nil,
		keep(&a.bundle, "Export bundle", fynetheme.UploadIcon(), when(a.hasShow, "Export bundle…", ctrl(fyne.KeyE), e.exportBundle)),
		keep(&a.report, "QC report", fynetheme.DocumentIcon(), when(a.hasShow, "Export QC report…", ctrl(fyne.KeyP), e.exportReport)), nil,
		when(a.hasShow, "Close show", ctrl(fyne.KeyW), func() { e.whenSafe(func() { e.setDocument(nil) }) }),
		always(quitLabel, ctrl(fyne.KeyQ), e.quit),
	}}
}

const quitLabel = "Quit"

func (a *actions) editMenu() menu {
	e := a.editor
	history := func(verb string, k key, run func(), name func(*model.History) string) *action {
		act := when(func() bool { return e.doc != nil && name(e.doc.History) != "" }, verb, k, run)
		act.name = func() string {
			if act.enabled() {
				return verb + " " + theme.Body.Fit(name(e.doc.History), 260)
			}
			return verb
		}
		return act
	}
	redoKey := ctrl(fyne.KeyY)
	if onMac {
		redoKey = ctrlShift(fyne.KeyZ)
	}
	return menu{"Edit", []*action{
		keep(&a.undo, "Undo", fynetheme.ContentUndoIcon(), history("Undo", ctrl(fyne.KeyZ), e.undo, (*model.History).UndoName)),
		keep(&a.redo, "Redo", fynetheme.ContentRedoIcon(), history("Redo", redoKey, e.redo, (*model.History).RedoName)), nil,
		keep(&a.cut, "", nil, when(a.hasResource, "Cut", ctrl(fyne.KeyX), e.cutResources)),
		keep(&a.copy, "", nil, when(a.hasResource, "Copy", ctrl(fyne.KeyC), e.copyResources)),
		keep(&a.paste, "", nil, when(func() bool { return e.clipboard != nil && a.hasReel() }, "Paste", ctrl(fyne.KeyV), e.paste)),
		keep(&a.duplicate, "", nil, when(a.hasSelection, "Duplicate", ctrl(fyne.KeyD), func() { e.do(model.Duplicate(keysOf(e.outermost())...)) })),
		keep(&a.remove, "", nil, when(a.hasSelection, "Remove", bare(fyne.KeyDelete), func() { e.do(model.Remove(e.selection.list()...)) })), nil,
		when(a.hasShow, "Select all resources", ctrl(fyne.KeyA), func() { e.selectResources(func(model.Node) bool { return true }) }),
		keep(&a.selectTrack, "", nil, when(a.hasResource, "Select whole track", bare(fyne.KeyT), func() { e.selectTrack(e.selection.resources()[0].Resource.Track()) })),
		when(a.hasSelection, "Select nothing", bare(fyne.KeyEscape), func() { e.selectKeys() }),
		when(a.hasShow, "Edit in the inspector", bare(fyne.KeyReturn), func() { e.inspector.focusFirstField() }), nil,
		when(a.hasSelection, "Nudge earlier", bare(fyne.KeyComma), func() { e.nudge(-1, false) }),
		when(a.hasSelection, "Nudge later", bare(fyne.KeyPeriod), func() { e.nudge(1, false) }),
		when(a.hasSelection, "Nudge a second earlier", shift(fyne.KeyComma), func() { e.nudge(-1, true) }),
		when(a.hasSelection, "Nudge a second later", shift(fyne.KeyPeriod), func() { e.nudge(1, true) }),
	}}
}

func (a *actions) showMenu() menu {
	e := a.editor
	pick := func(kind pickKind, title string, why purpose, atSelection bool) func() {
		return func() {
			at := place{reel: e.targetReel().Key()}
			if atSelection {
				at.before = e.selectedItem()
			}
			e.pickAndTake(kind, title, why, at)
		}
	}
	return menu{"Show", []*action{
		keep(&a.addCPL, "Add CPL", fynetheme.ContentAddIcon(), always("Add CPL…", ctrl(fyne.KeyI), pick(pickFile, "Add a CPL", adding, false))),
		keep(&a.addFolder, "Add DCPs", fynetheme.FolderNewIcon(), always("Add DCP or folder of DCPs…", ctrlShift(fyne.KeyI), pick(pickFolder, "Add a DCP, or a folder of DCPs", adding, false))),
		keep(&a.insertCPL, "", nil, when(a.hasSelection, "Insert CPL before…", key{}, pick(pickFile, "Insert a CPL", adding, true))),
		keep(&a.replace, "", nil, when(a.hasSelection, "Replace with CPL…", key{}, pick(pickFile, "Replace with a CPL", replacing, true))),
		keep(&a.gap, "", nil, when(a.hasShow, "Insert gap…", bare(fyne.KeyG), e.insertGap)),
		keep(&a.earlier, "", nil, when(a.hasSelection, "Move earlier in the show", ctrl(fyne.KeyUp), func() { e.moveItem(-1) })),
		keep(&a.later, "", nil, when(a.hasSelection, "Move later in the show", ctrl(fyne.KeyDown), func() { e.moveItem(1) })), nil,
		keep(&a.addReel, "", fynetheme.ContentAddIcon(), when(a.hasShow, "Add reel", ctrl(fyne.KeyR), e.addReel)),
		keep(&a.addText, "", fynetheme.FileTextIcon(), when(a.hasReel, "Add timed text to reel…", ctrl(fyne.KeyT), pick(pickFile, "Add timed text", adding, false))),
		keep(&a.addResource, "", fynetheme.ContentAddIcon(), when(a.hasReel, "Add empty resource", ctrlShift(fyne.KeyR), e.addResource)),
		keep(&a.addFile, "Add file…", fynetheme.ContentAddIcon(), when(a.hasResource, "Add file to resource…", key{}, e.addFile)),
		keep(&a.switchTrack, "", nil, when(a.hasResource, "Switch track on or off", bare(fyne.KeyD), e.switchSelectedTracks)), nil,
		when(a.hasShow, "Set show start…", key{}, e.askStart),
		when(a.hasShow, "New PlayoutID", key{}, e.newPlayoutID),
	}}
}

func (a *actions) viewMenu() menu {
	e, view := a.editor, a.timeline
	tab := func(label string, name fyne.KeyName, i int) *action {
		return when(a.hasShow, label, ctrl(name), func() { e.tabs.focus(e.tabs.all[i]) })
	}
	mode := func(label string, mode theme.Mode) *action {
		return switched(always(label, key{}, func() { e.setTheme(mode) }), func() bool { return e.themeMode() == mode })
	}
	return menu{"View", []*action{
		keep(&a.zoomIn, "", fynetheme.ZoomInIcon(), when(a.hasShow, "Zoom in", bare(fyne.KeyEqual), func() { view.Zoom(2) })),
		keep(&a.zoomOut, "", fynetheme.ZoomOutIcon(), when(a.hasShow, "Zoom out", bare(fyne.KeyMinus), func() { view.Zoom(0.5) })),
		keep(&a.fit, "Fit", nil, when(a.hasShow, "Fit the show", bare(fyne.Key0), view.Fit)),
		keep(&a.zoomSelection, "", nil, when(a.hasSelection, "Zoom to selection", bare(fyne.KeyZ), e.zoomToSelection)),
		when(a.hasShow, "Scroll lanes up", bare(fyne.KeyPageUp), func() { view.ScrollLanes(-2) }),
		when(a.hasShow, "Scroll lanes down", bare(fyne.KeyPageDown), func() { view.ScrollLanes(2) }), nil,
		keep(&a.units, "Edit units", nil, switched(always("Edit units, not timecode", bare(fyne.KeyU), e.toggleUnits), func() bool { return e.editUnits })),
		keep(&a.snap, "Snap", nil, switched(always("Snap", bare(fyne.KeyS), func() { view.Snap = !view.Snap }), func() bool { return view.Snap })),
		keep(&a.ripple, "Ripple", nil, switched(always("Ripple later reels", bare(fyne.KeyR), func() { view.Ripple = !view.Ripple }), func() bool { return view.Ripple })), nil,
		when(a.hasShow, "Show tree", ctrl(fyne.Key1), func() { e.win.Canvas().Focus(e.tree.list) }),
		when(a.hasShow, "Timeline", ctrl(fyne.Key2), func() { e.win.Canvas().Focus(view) }),
		tab("Findings", fyne.Key3, 0), tab("Cues", fyne.Key4, 1), tab("XML", fyne.Key5, 2), tab("Compare", fyne.Key6, 3),
		when(a.hasShow, "Search the list", ctrl(fyne.KeyF), func() { e.tabs.find() }), nil,
		mode("Dark theme", theme.DarkMode), mode("Light theme", theme.LightMode), mode("The system's theme", theme.System),
	}}
}

func (a *actions) playMenu() menu {
	e, p := a.editor, &a.player
	return menu{"Play", []*action{
		keep(&a.play, "", fynetheme.MediaPlayIcon(), when(a.hasShow, "Play or pause", bare(fyne.KeySpace), p.toggle)),
		when(a.hasShow, "Shuttle back", bare(fyne.KeyJ), func() { p.shuttle(-1) }),
		when(a.hasShow, "Stop", bare(fyne.KeyK), p.stop),
		when(a.hasShow, "Shuttle forward", bare(fyne.KeyL), func() { p.shuttle(1) }), nil,
		when(a.hasShow, "Back one edit unit", bare(fyne.KeyLeft), func() { p.step(-1, false) }),
		when(a.hasShow, "On one edit unit", bare(fyne.KeyRight), func() { p.step(1, false) }),
		when(a.hasShow, "Back one second", shift(fyne.KeyLeft), func() { p.step(-1, true) }),
		when(a.hasShow, "On one second", shift(fyne.KeyRight), func() { p.step(1, true) }),
		when(a.hasShow, "Previous boundary", bare(fyne.KeyUp), func() { p.toBoundary(false) }),
		when(a.hasShow, "Next boundary", bare(fyne.KeyDown), func() { p.toBoundary(true) }),
		keep(&a.previousCue, "", fynetheme.MediaSkipPreviousIcon(), when(a.hasShow, "Previous cue", shift(fyne.KeyC), func() { p.toCue(false) })),
		keep(&a.nextCue, "", fynetheme.MediaSkipNextIcon(), when(a.hasShow, "Next cue", bare(fyne.KeyC), func() { p.toCue(true) })),
		when(a.hasShow, "Start", bare(fyne.KeyHome), func() { e.seek(0) }),
		when(a.hasShow, "End", bare(fyne.KeyEnd), func() { e.seek(e.layout.End) }),
		when(a.hasShow, "Go to…", ctrl(fyne.KeyG), e.askPosition), nil,
		keep(&a.markIn, "", nil, when(a.hasShow, "Measure from the playhead", bare(fyne.KeyI), func() { e.setMark(0) })),
		keep(&a.markOut, "", nil, when(a.hasShow, "Measure to the playhead", bare(fyne.KeyO), func() { e.setMark(1) })),
		when(a.hasShow, "Clear the marks", bare(fyne.KeyX), e.clearMarks),
	}}
}

func (a *actions) checkMenu() menu {
	e := a.editor
	hasFindings := func() bool { return len(e.findings) > 0 }
	fixable := func() bool { return e.analysis.fixable }
	return menu{"Check", []*action{
		when(hasFindings, "Next finding", bare(fyne.KeyN), func() { e.tabs.findings.step(1) }),
		when(hasFindings, "Previous finding", shift(fyne.KeyN), func() { e.tabs.findings.step(-1) }),
		keep(&a.fixAll, "Fix all", nil, when(fixable, "Fix all that is certain", ctrlShift(fyne.KeyF), func() { e.fixAll(func(check.Finding) bool { return true }) })),
		switched(always("Apply the RDD 52 profile", key{}, e.toggleProfile), func() bool { return e.profile == check.RDD52 }), nil,
		keep(&a.attach, "", fynetheme.MailAttachmentIcon(), when(a.hasShow, "Attach CPL…", ctrl(fyne.KeyK), func() { e.pickAndTake(pickFile, "Attach a CPL", attaching, place{}) })),
		keep(&a.attachFolder, "", fynetheme.FolderIcon(), when(a.hasShow, "Attach DCP or folder of DCPs…", ctrlShift(fyne.KeyK), func() {
			e.pickAndTake(pickFolder, "Attach a DCP, or a folder of DCPs", attaching, place{})
		})),
		keep(&a.compare, "", nil, when(a.hasShow, "Compare with…", key{}, func() { e.tabs.compare.pickOther() })), nil,
		when(a.hasShow, "Relink missing files from folder…", ctrl(fyne.KeyL), e.relinkFromFolder),
		when(a.hasShow, "URL mappings…", key{}, e.editMappings),
		when(a.hasShow, "Read the files again", bare(fyne.KeyF5), e.loadFiles),
	}}
}

func (a *actions) helpMenu() menu {
	e := a.editor
	return menu{"Help", []*action{
		always("Keys and gestures", bare(fyne.KeyF1), e.showKeys),
		keep(&a.demo, "Demo show", fynetheme.MediaPlayIcon(), always("Open the demo show", key{}, func() { e.openDemo(false) })),
		keep(&a.faultyDemo, "Demo with faults", fynetheme.WarningIcon(), always("Open the demo with faults", key{}, func() { e.openDemo(true) })),
		always("About", key{}, e.showAbout), // Fyne moves this label to the application menu of macOS
	}}
}

func (e *editor) toggleUnits() {
	e.editUnits = !e.editUnits
	e.timeline.SetEditUnits(e.editUnits)
	e.tree.list.Refresh()
	e.tabs.current.list.Refresh()
}

func (e *editor) toggleProfile() {
	if e.profile == check.RDD52 {
		e.profile = check.RPL
	} else {
		e.profile = check.RDD52
	}
	e.analyse(e.show().Mappings)
}
