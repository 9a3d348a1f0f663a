package ui

import (
	"cmp"
	"path/filepath"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/timeline"
)

const appName = "RPL Editor"

// document is the open show, and how it stands to its file.
type document struct {
	*model.History
	name    string
	path    string // where Save writes; empty until there is such a file
	kind    rplio.Kind
	stamp   disk.Stamp // of path, when it was last read or written
	saved   model.Revision
	opening []check.Finding // the reader's, until saving mends them
	// toldOfStructure is set once the user knows that an RPL cannot hold all of the show.
	toldOfStructure bool
}

// neverSaved is the saved revision of work that is in no file.
const neverSaved model.Revision = -1

func (d *document) dirty() bool { return d != nil && d.Revision() != d.saved }

// editor is the window's state. All of it belongs to the UI goroutine.
type editor struct {
	host
	app     fyne.App
	win     fyne.Window
	library rplio.Library

	doc       *document // nil with nothing open
	layout    *model.Layout
	sources   model.Sources
	findings  []check.Finding
	profile   check.Profile
	selection selection
	playhead  model.Position
	marks     [2]model.Value[model.Position]
	clipboard []*model.Resource
	editUnits bool

	actions   *actions
	chrome    chrome
	timeline  *timeline.Widget
	tree      *tree
	inspector *inspector
	preview   *preview
	tabs      *tabs
	player    player
	analysis  analysis
	recovery  recovery
	modals    []*modal
	picking   bool

	saver worker
	// lastWritten belongs to the saver. It tells our own last save from a change by others.
	lastWritten disk.Stamp
}

func newEditor(app fyne.App, h host) *editor {
	e := &editor{host: h, app: app, win: app.NewWindow(appName), layout: new(model.Show).Layout()}
	app.Settings().SetTheme(theme.Theme{Mode: e.themeMode()}) // before any text is measured, since Fyne keeps the first fonts
	e.player.editor, e.recovery.editor = e, e
	e.timeline = timeline.New(timeline.Callbacks{
		OnSelect: e.selectByClick, OnSelectTrack: e.selectTrack, OnSeek: e.seek, OnEdit: func(edit model.Edit) { e.do(edit) },
		OnMenu: e.contextMenu, OnKey: e.typedKey, Modifiers: func() fyne.KeyModifier { return e.modifiers() },
	})
	e.loadPreferences()
	e.actions = newActions(e)
	e.tree, e.inspector, e.preview, e.tabs = newTree(e), newInspector(e), newPreview(e), newTabs(e)
	e.buildWindow()
	e.win.Canvas().SetOnTypedKey(e.typedKey)
	e.win.SetOnDropped(e.dropped)
	e.win.SetCloseIntercept(e.quit)
	e.win.SetMaster()
	e.changed()
	return e
}

func (e *editor) show() *model.Show { return e.layout.Show }

// do makes an edit, and reports whether it was possible.
func (e *editor) do(edit model.Edit) bool {
	if e.doc == nil {
		return false
	}
	before := e.doc.Revision()
	if err := e.doc.Do(edit); err != nil {
		e.say(edit.Name + ": " + err.Error() + ".")
		return false
	}
	if e.doc.Revision() != before {
		e.changed()
	}
	return true
}

// changed brings every panel up to date with the show.
func (e *editor) changed() {
	mappings := e.show().Mappings
	if e.layout = new(model.Show).Layout(); e.doc != nil {
		e.layout = e.doc.Show().Layout()
	}
	e.say("")
	e.selection.resolve(e.layout)
	e.timeline.SetSelection(e.selection.keys)
	e.timeline.SetShow(e.layout, e.sources)
	e.tree.rebuild()
	e.inspector.refresh()
	e.preview.refresh()
	e.tabs.showChanged()
	e.refreshChrome()
	e.analyse(mappings)
}

// setDocument puts another show in the window, or none.
func (e *editor) setDocument(doc *document) {
	e.win.Canvas().Unfocus()
	e.player.stop()
	e.analysis.reset()
	e.analysis.tally, e.analysis.fixable = check.Tally{}, false
	e.doc, e.sources, e.findings, e.playhead = doc, nil, nil, 0
	e.selection, e.marks = selection{}, [2]model.Value[model.Position]{}
	e.tree.reset()
	e.preview.chosen, e.tabs.compare.other = nil, nil
	e.tabs.findings.reset()
	e.timeline.SetMarks(e.marks)
	e.timeline.SetFindings(nil)
	e.timeline.SetPlayhead(0)
	e.changed()
	e.timeline.Fit()
	e.recovery.autosave()
}

func (e *editor) seek(p model.Position) {
	e.playhead = p
	e.timeline.SetPlayhead(p)
	e.preview.refresh()
}

func (e *editor) title() string {
	switch {
	case e.doc == nil:
		return appName
	case e.doc.dirty():
		return "*" + e.doc.name + " - " + appName
	}
	return e.doc.name + " - " + appName
}

// folder gives where the show's file lies, or else the last folder that was used.
func (e *editor) folder() string {
	if e.doc != nil && e.doc.path != "" {
		return filepath.Dir(e.doc.path)
	}
	return cmp.Or(e.app.Preferences().String(prefFolder), homeFolder())
}

// position writes a place in the form that the user has chosen.
func (e *editor) position(p model.Position) string {
	if e.editUnits {
		return words.Number(p)
	}
	return e.layout.Clock.Timecode(p)
}

// quit closes the window, once nothing would be lost.
func (e *editor) quit() {
	if e.picking {
		return
	}
	e.whenSafe(func() {
		e.savePreferences()
		e.doc = nil
		e.win.Close()
	})
}
