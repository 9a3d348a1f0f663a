package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/verdict"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/filing"
	"rpleditor/ui/internal/shared/panel"
)

// menus is the one table of all that the user can do. It is made before the panels, so it reaches them only when an action runs.
func (w *window) menus() []panel.Menu {
	return []panel.Menu{
		w.fileMenu(),
		w.editMenu(),
		w.showMenu(),
		w.captionsMenu(),
		w.viewMenu(),
		w.playMenu(),
		w.checkMenu(),
		w.reviewMenu(),
		w.helpMenu(),
	}
}

func (w *window) hasSelection() bool { return len(w.Doc.Selection().Nodes) > 0 }
func (w *window) hasReel() bool      { return w.TargetReel().Reel != nil }

func (w *window) hasResource() bool {
	return slices.ContainsFunc(w.Doc.Selection().Nodes, func(n model.Node) bool { return n.Resource != nil })
}

func (w *window) fileMenu() panel.Menu {
	a, open, o, s := w.actions, w.Doc.IsOpen, w.opener, w.saver
	recent := panel.Submenu("Open recent").Keep(&a.Recent, "", nil)
	recent.Enabled = func() bool { return len(w.prefs.Recent()) > 0 }
	return panel.Menu{Name: "File", Actions: []*panel.Action{
		panel.Always("New show", panel.Ctrl(fyne.KeyN), o.NewShow).Keep(&a.NewShow, "", fynetheme.DocumentCreateIcon()),
		panel.Always("Open…", panel.Ctrl(fyne.KeyO), o.Asks(panel.PickFile, "Open an RPL, a show, or a DCP by any of its documents", filing.Opening)).
			Keep(&a.Open, "Open", fynetheme.FolderOpenIcon()),
		panel.Always(
			"Open DCP folder…",
			panel.CtrlShift(fyne.KeyO),
			o.Asks(panel.PickFolder, "Open a DCP, or a folder of DCPs", filing.Opening),
		).Keep(&a.OpenFolder, "", fynetheme.FolderIcon()),
		recent,
		panel.Always("Open from cinema server…", panel.Key{}, w.cinema.Ask).
			Keep(&a.FromServer, "From cinema server", fynetheme.DownloadIcon()),
		panel.When(w.cinema.HasDelivery, "Save what the server sent…", panel.Key{}, w.cinema.Save),
		panel.When(w.cinema.Connected, "Disconnect from the server", panel.Key{}, w.cinema.Disconnect),
		nil,
		panel.When(open, "Save", panel.Ctrl(fyne.KeyS), func() { s.Save(nil) }),
		panel.When(open, "Save RPL as…", panel.CtrlShift(fyne.KeyS), func() { s.SaveRPLAs(nil) }).
			Keep(&a.SaveRPL, "Save RPL", fynetheme.DocumentSaveIcon()),
		panel.When(open, "Save show file as…", panel.Key{}, func() { s.SaveShowAs(nil) }),
		panel.When(open, "URL settings…", panel.Key{}, func() { s.ChooseURLs("URL settings", "OK", func() {}) }).Keep(&a.URLs, "URLs", nil).
			Dressed(func(b *controls.Button) { b.Set("URLs: "+filing.URLsName(w.Doc.Layout()), nil, b.Importance) }),
		nil,
		panel.When(open, "Export bundle…", panel.Ctrl(fyne.KeyE), s.ExportBundle).Keep(&a.Bundle, "Export bundle", fynetheme.UploadIcon()),
		panel.When(w.mender.HasReels, "Export version file…", panel.CtrlShift(fyne.KeyE), w.mender.ExportVersion),
		panel.When(open, "Export QC report…", panel.Ctrl(fyne.KeyP), s.ExportReport).Keep(&a.Report, "QC report", fynetheme.DocumentIcon()),
		panel.When(open, "Export findings and notes as CSV…", panel.Key{}, s.ExportCSV),
		nil,
		panel.When(open, "Close show", panel.Ctrl(fyne.KeyW), func() { s.WhenSafe(func() { w.Doc.Replace(nil) }) }),
		panel.Always(panel.QuitLabel, panel.Ctrl(fyne.KeyQ), w.quit),
	}}
}

func (w *window) editMenu() panel.Menu {
	a, doc := w.actions, w.Doc
	history := func(verb string, k panel.Key, run func(), name func() string) *panel.Action {
		act := panel.When(func() bool { return name() != "" }, verb, k, run)
		act.Name = func() string { return strings.TrimSpace(verb + " " + theme.Body.Fit(name(), 260)) }
		return act
	}
	redoKey := panel.Ctrl(fyne.KeyY)
	if panel.OnMac {
		redoKey = panel.CtrlShift(fyne.KeyZ)
	}
	return panel.Menu{Name: "Edit", Actions: []*panel.Action{
		history("Undo", panel.Ctrl(fyne.KeyZ), w.undo, doc.UndoName).Keep(&a.Undo, "", fynetheme.ContentUndoIcon()),
		history("Redo", redoKey, doc.Redo, doc.RedoName).Keep(&a.Redo, "", fynetheme.ContentRedoIcon()),
		nil,
		panel.When(w.hasResource, "Cut", panel.Ctrl(fyne.KeyX), w.cut).Keep(&a.Cut, "", nil),
		panel.When(w.hasResource, "Copy", panel.Ctrl(fyne.KeyC), w.copy).Keep(&a.Copy, "", nil),
		panel.When(w.canPaste, "Paste", panel.Ctrl(fyne.KeyV), w.paste).Keep(&a.Paste, "", nil),
		panel.When(w.hasSelection, "Duplicate", panel.Ctrl(fyne.KeyD), w.duplicate).Keep(&a.Duplicate, "", nil),
		panel.When(w.hasSelection, "Remove", panel.Bare(fyne.KeyDelete), w.remove).Edits().Keep(&a.Remove, "", nil),
		nil,
		panel.When(doc.IsOpen, "Select all resources", panel.Ctrl(fyne.KeyA),
			func() { w.table.SelectAll() }),
		panel.When(w.mender.HasText, "Select all listed cues", panel.Ctrl(fyne.KeyA), w.inCues(func() { w.cues.SelectAll() })).
			Borrows(func() bool { return w.cues.List.HasFocus() }),
		panel.When(w.hasResource, "Select whole track", panel.Bare(fyne.KeyT),
			func() { doc.SelectTrack(doc.Selection().Resources()[0].Resource.Track()) }).
			Keep(&a.SelectTrack, "", nil),
		panel.When(func() bool { return w.hasSelection() || w.win.FullScreen() }, "Select nothing", panel.Bare(fyne.KeyEscape), w.escape),
		panel.When(doc.IsOpen, "Edit in the inspector", panel.Bare(fyne.KeyReturn), func() {
			if w.mender.HasCue() {
				w.editWords()
				return
			}
			if w.lacksCue() {
				return
			}
			w.spaces.need(inspectorPane)
			w.inspector.Form.FocusFirst()
		}),
		nil,
		panel.When(w.hasSelection, "Nudge earlier", panel.Bare(fyne.KeyComma), w.nudge(-1, false)).Edits(),
		panel.When(w.hasSelection, "Nudge later", panel.Bare(fyne.KeyPeriod), w.nudge(1, false)).Edits(),
		panel.When(w.hasSelection, "Nudge a second earlier", panel.Shift(fyne.KeyComma), w.nudge(-1, true)).Edits(),
		panel.When(w.hasSelection, "Nudge a second later", panel.Shift(fyne.KeyPeriod), w.nudge(1, true)).Edits(),
	}}
}

func (w *window) escape() {
	if w.win.FullScreen() {
		w.toggleFullScreen()
	} else {
		w.SelectKeys()
	}
}

func (w *window) showMenu() panel.Menu {
	a, e, o, open := w.actions, w.editing, w.opener, w.Doc.IsOpen
	return panel.Menu{Name: "Show", Actions: []*panel.Action{
		panel.Always("Add CPL…", panel.Ctrl(fyne.KeyI), o.Asks(panel.PickFile, "Add a CPL", filing.Adding)).
			Keep(&a.AddCPL, "Add CPL", fynetheme.ContentAddIcon()),
		panel.Always("Add DCP or folder of DCPs…", panel.CtrlShift(fyne.KeyI), o.Asks(panel.PickFolder, "Add a DCP, or a folder of DCPs", filing.Adding)).
			Keep(&a.AddFolder, "Add DCPs", fynetheme.FolderNewIcon()),
		panel.When(w.hasSelection, "Insert CPL before…", panel.Key{}, o.Asks(panel.PickFile, "Insert a CPL", filing.Inserting)).
			Keep(&a.InsertCPL, "", nil),
		panel.When(w.hasSelection, "Replace with CPL…", panel.Key{}, o.Asks(panel.PickFile, "Replace with a CPL", filing.Replacing)).
			Keep(&a.Replace, "", nil),
		panel.When(o.Awaits, "Find the playlist's CPLs…", panel.Key{}, o.FindAwaited).Keep(&a.FindCPLs, "", nil),
		panel.When(open, "Insert gap…", panel.Bare(fyne.KeyG), e.InsertGap).Keep(&a.Gap, "", nil),
		panel.When(w.hasSelection, "Move earlier in the show", panel.Ctrl(fyne.KeyUp), func() { e.MoveItem(-1) }).Keep(&a.Earlier, "", nil),
		panel.When(w.hasSelection, "Move later in the show", panel.Ctrl(fyne.KeyDown), func() { e.MoveItem(1) }).
			Keep(&a.Later, "", nil),
		nil,
		panel.When(open, "Add reel", panel.Ctrl(fyne.KeyR), e.AddReel).Keep(&a.AddReel, "", fynetheme.ContentAddIcon()),
		panel.When(w.hasReel, "Add timed text to reel…", panel.Ctrl(fyne.KeyT), o.Asks(panel.PickFile, "Add timed text", filing.Adding)).
			Keep(&a.AddText, "", fynetheme.FileTextIcon()),
		panel.When(w.hasReel, "Add empty resource", panel.CtrlShift(fyne.KeyR), e.AddResource).
			Keep(&a.AddResource, "", fynetheme.ContentAddIcon()),
		panel.When(w.hasResource, "Add file to resource…", panel.Key{}, w.linker.AddFile).
			Keep(&a.AddFile, "Add file…", fynetheme.ContentAddIcon()),
		panel.When(w.hasResource, "Switch track on or off", panel.Bare(fyne.KeyD), e.SwitchTracks).Edits().Keep(&a.SwitchTrack, "", nil),
		nil,
		panel.When(open, "Set show start…", panel.Key{}, e.AskStart),
		panel.When(open, "New PlayoutID", panel.Key{}, e.NewPlayoutID).Keep(&a.PlayoutID, "", nil),
		nil,
		panel.Submenu(
			"KDMs and private key",
			panel.Always("Add KDM…", panel.Key{}, w.keyring.AsksKDM(panel.PickFile)).Keep(&a.AddKDM, "", nil),
			panel.Always("Add folder of KDMs…", panel.Key{}, w.keyring.AsksKDM(panel.PickFolder)),
			panel.Always("Choose private key…", panel.Key{}, w.keyring.AskKey).Keep(&a.ChooseKey, "Private key…", nil),
			panel.Always("Make a private key and certificates…", panel.Key{}, w.keyring.MakeKey).Keep(&a.NewKey, "New key…", nil),
			panel.When(w.keyring.HoldsAny, "Forget KDMs and private key", panel.Key{}, w.keyring.Forget).
				Keep(&a.ForgetKeys, "Forget all", nil),
		),
	}}
}

func (w *window) viewMenu() panel.Menu {
	a, view, open, p := w.actions, w.timeline.View, w.Doc.IsOpen, w.Playhead
	space := func(name spaceName, k fyne.KeyName) *panel.Action {
		return panel.Always(string(name), panel.Bare(k), func() { w.spaces.choose(name) }).
			Ticked(func() bool { return w.spaces.current.name == name })
	}
	pane := func(name paneName, k fyne.KeyName) *panel.Action {
		offered := func() bool { return open() && slices.Contains(w.spaces.current.panes, name) }
		return panel.When(offered, string(name), panel.CtrlShift(k), func() { w.spaces.toggle(name) }).
			Ticked(func() bool { return w.spaces.shows(name) })
	}
	tab := func(name string, k fyne.KeyName) *panel.Action {
		return panel.When(open, name, panel.Ctrl(k), func() { w.tabs.Focus(name) })
	}
	base := func(label string, k panel.Key, b review.Base) *panel.Action {
		return panel.Always(label, k, func() { p.SetForm(p.EditUnits, b) }).Ticked(func() bool { return p.Base == b })
	}
	mode := func(label string, mode theme.Mode) *panel.Action {
		return panel.Always(label, panel.Key{}, func() { w.setTheme(mode) }).Ticked(func() bool { return w.prefs.ThemeMode() == mode })
	}
	inTable := func() bool { return open() && w.tabs.Current == &w.table.Tab }
	return panel.Menu{Name: "View", Actions: []*panel.Action{
		space(buildSpace, fyne.KeyF2),
		space(reviewSpace, fyne.KeyF3),
		space(playSpace, fyne.KeyF4),
		panel.Submenu("Show or fold", pane(treePane, fyne.Key1), pane(previewPane, fyne.Key2), pane(listsPane, fyne.Key3),
			pane(inspectorPane, fyne.Key4), pane(devicesPane, fyne.Key5), nil,
			panel.Always(resetLayout, panel.Key{}, func() { w.spaces.reset() })),
		panel.Submenu("Go to panel",
			panel.When(open, "Running order", panel.Ctrl(fyne.Key1), func() { w.spaces.need(treePane); w.Kit.Focus(w.tree.List) }),
			panel.When(open, "Timeline", panel.Ctrl(fyne.Key2), func() { w.Kit.Focus(view) }),
			panel.When(open, "Table", panel.Ctrl(fyne.Key0), func() { w.spaces.choose(buildSpace); w.tabs.Focus("Table") }),
			tab("Findings", fyne.Key3), tab("Cues", fyne.Key4), tab("XML", fyne.Key5), tab("Compare", fyne.Key6),
			tab("Notes", fyne.Key7), tab("KDMs", fyne.Key8), tab("Package", fyne.Key9)),
		panel.Submenu("Table",
			panel.When(inTable, "Sort the table by this column", panel.CtrlShift(fyne.KeyDown), func() { w.table.SortByCursor() }),
			panel.When(inTable, "Timecode in the table", panel.CtrlShift(fyne.Key0), func() { w.table.ToggleTimecode() }).
				Ticked(func() bool { return w.table.InTimecode() })),
		panel.When(open, "Search the list", panel.Ctrl(fyne.KeyF), func() { w.tabs.Find() }),
		panel.When(open, "Full screen", panel.Bare(fyne.KeyF), w.toggleFullScreen).
			Keep(&a.FullScreen, "", fynetheme.ViewFullScreenIcon()),
		nil,
		panel.When(open, "Zoom in", panel.Bare(fyne.KeyEqual), func() { view.Zoom(2) }).Keep(&a.ZoomIn, "", fynetheme.ZoomInIcon()),
		panel.When(open, "Zoom out", panel.Bare(fyne.KeyMinus), func() { view.Zoom(0.5) }).Keep(&a.ZoomOut, "", fynetheme.ZoomOutIcon()),
		panel.When(open, "Fit the show", panel.Bare(fyne.Key0), view.Fit).Keep(&a.Fit, "Fit", nil),
		panel.When(w.hasSelection, "Zoom to selection", panel.Bare(fyne.KeyZ), w.timeline.ZoomToSelection).Keep(&a.ZoomSelection, "", nil),
		panel.When(open, "Scroll lanes up", panel.Bare(fyne.KeyPageUp), func() { view.ScrollLanes(-2) }),
		panel.When(open, "Scroll lanes down", panel.Bare(fyne.KeyPageDown), func() { view.ScrollLanes(2) }),
		panel.When(open, "Compact or normal lanes", panel.Bare(fyne.KeyH), w.timeline.ToggleDensity),
		nil,
		panel.Submenu(
			"Time",
			base("Show timecode", panel.Shift(fyne.Key1), review.ShowTime),
			base("Composition timecode", panel.Shift(fyne.Key2), review.CompositionTime),
			base("Reel timecode", panel.Shift(fyne.Key3), review.ReelTime), nil,
			panel.Always("Edit units, not timecode", panel.Bare(fyne.KeyU), func() { p.SetForm(!p.EditUnits, p.Base) }).
				Ticked(func() bool { return p.EditUnits }),
		).Keep(&a.TimeForm, "", nil),
		panel.Always("Snap", panel.Bare(fyne.KeyS), func() { view.Snap = !view.Snap }).Ticked(func() bool { return view.Snap }).
			Keep(&a.Snap, "", nil),
		panel.Always("Ripple later reels", panel.Bare(fyne.KeyR), func() { view.Ripple = !view.Ripple }).
			Ticked(func() bool { return view.Ripple }).Keep(&a.Ripple, "Ripple", nil),
		panel.Submenu("Theme", mode("Dark theme", theme.DarkMode), mode("Light theme", theme.LightMode),
			mode("The system's theme", theme.System)),
	}}
}

func (w *window) playMenu() panel.Menu {
	a, p, open := w.actions, w.Playhead, w.Doc.IsOpen
	inPlay := func(run func()) func() { return func() { w.spaces.need(devicesPane); run() } }
	return panel.Menu{Name: "Play", Actions: []*panel.Action{
		panel.When(open, "Play or pause", panel.Bare(fyne.KeySpace), p.PlayOrPause).Keep(&a.Play, "", fynetheme.MediaPlayIcon()).
			Dressed(func(b *controls.Button) {
				b.SetOn(p.Shown.Speed != 0, fynetheme.MediaPauseIcon(), fynetheme.MediaPlayIcon())
			}),
		panel.When(w.mender.HasText, "Play the cue", panel.Bare(fyne.KeyF6), w.mender.OnCue(w.mender.PlayCue)),
		panel.When(open, "Loop the cue or the marked range", panel.Bare(fyne.KeyF7), w.mender.ToggleLoop).Ticked(w.mender.Looping),
		panel.When(open, "Shuttle back", panel.Bare(fyne.KeyJ), func() { p.Wind(-1) }),
		panel.When(open, "Stop", panel.Bare(fyne.KeyK), p.Stop),
		panel.When(open, "Shuttle forward", panel.Bare(fyne.KeyL), func() { p.Wind(1) }), nil,
		panel.Submenu("Step",
			panel.When(open, "Back one edit unit", panel.Bare(fyne.KeyLeft), func() { p.Step(-1, false) }),
			panel.When(open, "Forward one edit unit", panel.Bare(fyne.KeyRight), func() { p.Step(1, false) }),
			panel.When(open, "Back one second", panel.Shift(fyne.KeyLeft), func() { p.Step(-1, true) }),
			panel.When(open, "Forward one second", panel.Shift(fyne.KeyRight), func() { p.Step(1, true) }),
			panel.When(open, "Previous boundary", panel.Bare(fyne.KeyUp), func() { p.ToBoundary(false) }),
			panel.When(open, "Next boundary", panel.Bare(fyne.KeyDown), func() { p.ToBoundary(true) }),
			panel.When(open, "Start", panel.Bare(fyne.KeyHome), func() { p.GoTo(0) }),
			panel.When(open, "End", panel.Bare(fyne.KeyEnd), func() { p.GoTo(w.Doc.Layout().End) })),
		panel.When(open, "Previous cue", panel.Shift(fyne.KeyC), w.toCue(false)).
			Keep(&a.PreviousCue, "", fynetheme.MediaSkipPreviousIcon()),
		panel.When(open, "Next cue", panel.Bare(fyne.KeyC), w.toCue(true)).
			Keep(&a.NextCue, "", fynetheme.MediaSkipNextIcon()),
		panel.When(w.mender.HasCuts, "Previous cut", panel.Shift(fyne.KeyY), func() { w.mender.ToCut(false) }),
		panel.When(w.mender.HasCuts, "Next cut", panel.Bare(fyne.KeyY), func() { w.mender.ToCut(true) }),
		panel.When(open, "Go to…", panel.Ctrl(fyne.KeyG), w.editing.AskPosition), nil,
		panel.When(open, "Mark in", panel.Bare(fyne.KeyI), func() { p.SetMark(0) }).Keep(&a.MarkIn, "", nil),
		panel.When(open, "Mark out", panel.Bare(fyne.KeyO), func() { p.SetMark(1) }).Keep(&a.MarkOut, "", nil),
		panel.When(open, "Clear the marks", panel.Bare(fyne.KeyX), p.ClearMarks), nil,
		panel.Always("Mute", panel.Shift(fyne.KeyM), w.sound.ToggleMute).Ticked(func() bool { return w.sound.Muted }),
		panel.Always("Quieter", panel.Bare(fyne.KeyLeftBracket), func() { w.sound.Nudge(-1) }),
		panel.Always("Louder", panel.Bare(fyne.KeyRightBracket), func() { w.sound.Nudge(1) }), nil,
		panel.When(open, "Start or stop playout", panel.CtrlShift(fyne.KeyP), inPlay(func() { w.devices.Toggle() })),
		panel.When(open, "Add a test device", panel.CtrlShift(fyne.KeyT), inPlay(func() { w.devices.AddTestDevice() })),
	}}
}

func (w *window) checkMenu() panel.Menu {
	a, doc, open := w.actions, w.Doc, w.Doc.IsOpen
	hasFindings := func() bool { return len(doc.Result().Findings) > 0 }
	step := func(by int) func() { return func() { w.tabs.Choose(&w.findings.Tab); w.findings.Step(by) } }
	differs := func() bool { return w.compare.HasChanges() }
	return panel.Menu{Name: "Check", Actions: []*panel.Action{
		panel.When(hasFindings, "Next finding", panel.Bare(fyne.KeyN), step(1)),
		panel.When(hasFindings, "Previous finding", panel.Shift(fyne.KeyN), step(-1)),
		panel.When(func() bool { return w.findings.Fixable }, "Fix all that is certain", panel.CtrlShift(fyne.KeyF),
			func() { w.review.FixAll("") }).
			Keep(&a.FixAll, "Fix all", nil),
		panel.When(open, "Explain the verdict", panel.Bare(fyne.KeyV), w.review.ExplainVerdict).Keep(&a.Explain, "", nil),
		nil,
		w.whatToCheckMenu(),
		panel.Submenu("Check against CPLs",
			panel.When(open, "Attach CPL…", panel.Ctrl(fyne.KeyK), w.opener.Asks(panel.PickFile, "Attach a CPL", filing.Attaching)).
				Keep(&a.Attach, "", fynetheme.MailAttachmentIcon()),
			panel.When(open, "Attach DCP or folder of DCPs…", panel.CtrlShift(fyne.KeyK),
				w.opener.Asks(panel.PickFolder, "Attach a DCP, or a folder of DCPs", filing.Attaching)).
				Keep(&a.AttachFolder, "", fynetheme.FolderIcon())),
		panel.Submenu("Compare",
			panel.When(open, "Compare with…", panel.CtrlShift(fyne.KeyM), func() {
				w.files.Pick(panel.PickFile, "Compare with", "",
					func(path string) { w.compare.Open(path, func() { w.tabs.Choose(&w.compare.Tab) }) })
			}).Keep(&a.Compare, "", nil),
			panel.When(differs, "Next change", panel.Bare(fyne.KeyP), func() { w.compare.Step(1) }),
			panel.When(differs, "Previous change", panel.Shift(fyne.KeyP), func() { w.compare.Step(-1) })),
		panel.Submenu("Files",
			panel.When(open, "Relink missing files or an OV from folder…", panel.Ctrl(fyne.KeyL), w.linker.RelinkFromFolder).
				Keep(&a.Relink, "", nil),
			panel.When(open, "URL mappings…", panel.Key{}, w.linker.EditMappings),
			panel.When(open, "Read the files again", panel.Bare(fyne.KeyF5), doc.Reload)),
		nil,
		panel.Always("Check a folder of DCPs…", panel.CtrlShift(fyne.KeyD), w.folder.Ask).
			Keep(&a.CheckFolder, "Check a folder", fynetheme.ConfirmIcon()),
		panel.When(w.folder.HasResults, "Back to the checked folder", panel.Ctrl(fyne.KeyB), w.folder.Show),
	}}
}

func (w *window) whatToCheckMenu() *panel.Action {
	a, doc, open := w.actions, w.Doc, w.Doc.IsOpen
	hasMedia := func() bool { return doc.Programme() != nil }
	toggleProfile := func() {
		if doc.Profile() == check.RDD52 {
			doc.SetProfile(check.RPL)
		} else {
			doc.SetProfile(check.RDD52)
		}
	}
	return panel.Submenu(
		"What to check",
		panel.Always("Apply the RDD 52 profile", panel.Key{}, toggleProfile).Ticked(func() bool { return doc.Profile() == check.RDD52 }),
		panel.When(open, "House rules…", panel.CtrlShift(fyne.KeyL), w.mender.EditRules).
			Ticked(func() bool { return doc.Show().Rules != "" }),
		panel.When(w.review.IsLonePackage, "Also check for caption devices", panel.Key{}, w.review.ToggleSubject).
			Ticked(func() bool { return open() && !w.review.JudgesPackage() }),
		nil,
		panel.When(hasMedia, "Check sync against speech", panel.CtrlShift(fyne.KeyY), w.review.CheckSync).
			Keep(&a.Sync, "Check sync", fynetheme.VolumeUpIcon()),
		panel.When(hasMedia, "Find cuts", panel.CtrlShift(fyne.KeyX), w.toggleCuts).Ticked(w.mender.HasCuts),
		panel.When(open, "Hash picture and sound", panel.CtrlShift(fyne.KeyH), w.review.Hash).Keep(&a.Hash, "Hash files", nil),
		panel.Always("Leave picture and sound out", panel.Key{}, func() { doc.Ask(func(o *verdict.Options) { o.NoEssence = !o.NoEssence }, nil) }).
			Ticked(func() bool { return doc.Asked().NoEssence }).
			Keep(&a.TextOnly, "Text only", nil),
	)
}

func (w *window) reviewMenu() panel.Menu {
	a := w.actions
	addNote := func() {
		w.review.AddNote(func(key model.Key) {
			if !w.win.FullScreen() {
				w.spaces.choose(reviewSpace)
				w.tabs.Choose(&w.notes.Tab)
				w.notes.Show(key)
			}
		})
	}
	reopens := func() bool { return w.findings.Current() != nil && w.findings.Current()[0].Accepted != "" }
	return panel.Menu{Name: "Review", Actions: []*panel.Action{
		panel.When(w.Doc.IsOpen, "Add note…", panel.Bare(fyne.KeyM), addNote).Keep(&a.AddNote, "Add note", fynetheme.ContentAddIcon()),
		panel.When(func() bool { return w.findings.Current() != nil }, "Accept or reopen the finding…", panel.Bare(fyne.KeyA),
			func() { w.review.Accept(w.findings.Current()) }).EditsWhen(reopens),
		panel.When(w.Doc.IsOpen, "Sign off…", panel.CtrlShift(fyne.KeyG), w.review.SignOff).
			Keep(&a.SignOff, "Sign off", fynetheme.ConfirmIcon()),
	}}
}

func (w *window) helpMenu() panel.Menu {
	a := w.actions
	opens := func(which filing.DemoShow) func() { return func() { w.opener.OpenDemo(which) } }
	return panel.Menu{Name: "Help", Actions: []*panel.Action{
		panel.Always("Find a command…", panel.CtrlShift(fyne.KeyA), a.FindCommand).Keep(&a.Find, "", fynetheme.SearchIcon()),
		panel.Always("Shortcuts", panel.Bare(fyne.KeyF1), a.ShowKeys),
		nil,
		panel.Always("Open the demo show", panel.Key{}, opens(filing.CleanDemo)).Keep(&a.Demo, "Demo show", fynetheme.MediaPlayIcon()),
		panel.Always("Open the demo with faults", panel.Key{}, opens(filing.FaultyDemo)).
			Keep(&a.FaultyDemo, "Demo with faults", fynetheme.WarningIcon()),
		panel.Always("Open the encrypted demo", panel.Key{}, opens(filing.EncryptedDemo)).
			Keep(&a.EncryptedDemo, "Encrypted demo", fynetheme.VisibilityOffIcon()),
		nil,
		panel.Always("About", panel.Key{}, func() { panel.ShowAbout(w.Kit) }), // Fyne moves this label to the application menu of macOS
	}}
}

func (w *window) contextMenu(at fyne.Position) {
	a := w.actions
	acts := []*panel.Action{a.AddCPL, a.AddFolder, a.Gap, a.AddReel, a.Paste, nil, a.AddNote, a.MarkIn, a.MarkOut, a.Fit}
	switch node := w.Doc.Selection().Last(); {
	case w.mender.HasCue():
		acts = append(slices.Clone(a.OfCue), nil, a.Cut, a.Copy, a.Paste, a.Duplicate, nil, a.ZoomSelection, a.AddNote)
	case node.Resource != nil:
		acts = []*panel.Action{
			a.Cut, a.Copy, a.Paste, a.Duplicate, a.Remove, nil, a.AddFile, a.SelectTrack, a.SwitchTrack, a.ZoomSelection,
			a.AddNote,
		}
	case node.Reel != nil:
		acts = []*panel.Action{a.AddText, a.AddResource, a.Paste, nil, a.AddReel, a.Duplicate, a.Remove, nil, a.ZoomSelection}
	case node.Item != nil && node.Item.Kind == model.Loose:
		acts = []*panel.Action{
			a.Attach,
			a.AddReel,
			nil,
			a.InsertCPL,
			a.Gap,
			a.Earlier,
			a.Later,
			a.Duplicate,
			a.Remove,
			nil,
			a.ZoomSelection,
		}
	case node.Item != nil:
		acts = []*panel.Action{a.InsertCPL, a.Gap, a.Replace, nil, a.Earlier, a.Later, a.Duplicate, a.Remove, nil, a.ZoomSelection}
	}
	w.Kit.PopUp(a.PopUpItems(acts...), at)
}
