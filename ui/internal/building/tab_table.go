package building

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// TableTab is the RPL with a row for each resource, whose cells are edited in place.
type TableTab struct {
	panel.Tab
	panel.Env
	TableCalls

	rows      []model.Node
	layout    *model.Layout // that the rows are of
	titles    titles
	sortedBy  column
	reversed  bool
	pressing  bool // a row, so that the cursor stays on one that Ctrl has let go
	timecode  bool // in place of edit units
	result    *check.Result
	findings  map[model.Key][]*check.Finding // of result, gravest first
	saved     savedURLs
	queue     background.Queue
	about     *controls.Line // the cell at the cursor
	timeCheck *controls.Button
}

// savedURLs are the URLs that saving in a folder would rewrite.
type savedURLs struct {
	folder string
	urls   map[model.File]string
}

// TableCalls is what the table needs of the rest of the window.
type TableCalls struct {
	Reveal      func(model.Node)
	ContextMenu func(fyne.Position)
	Ripple      func() bool
	Folder      func() string
}

func NewTableTab(e panel.Env, calls TableCalls) *TableTab {
	t := &TableTab{Env: e, TableCalls: calls, layout: e.Doc.Layout(), about: controls.NewLine("", theme.Small, controls.Quiet)}
	t.Tab = panel.Tab{
		Name: "Table", List: e.Kit.NewTable(t.row),
		Rebuild: t.rebuild, RebuildOn: document.Edited | document.Checked | document.Selected | document.Saved,
	}
	t.List.Head, t.List.OnHeader = t.head, func(c int) { t.sortBy(column(c)) }
	t.List.OnPress, t.List.OnEdit, t.List.OnMenu = t.press, t.editCell, calls.ContextMenu
	t.List.OnPoint = func(int) { t.describeCell() }
	t.Search = e.Kit.FilterEntry("Filter", t.List, t.relist)
	t.timeCheck = e.Kit.Button("Timecode", fynetheme.CheckButtonIcon(), t.ToggleTimecode)
	t.timeCheck.Importance, t.timeCheck.Tip = widget.LowImportance, "Show timecode in place of the RPL's edit units"
	copyRows := e.Kit.IconButton("Copy the selected rows, or else all, for a spreadsheet  ("+panel.Ctrl(fyne.KeyC).Text(panel.OnMac)+")",
		fynetheme.ContentCopyIcon(), t.CopyRows)
	t.Tools = container.NewBorder(nil, nil, nil, container.NewHBox(t.timeCheck, controls.AtLeast(t.Search, 90, 0), copyRows),
		controls.Inset(t.about, 0, 8))
	e.Doc.Listen(document.Replaced, func() {
		t.List.CancelCell()
		t.List.MoveTo(-1)
		t.sortedBy, t.reversed, t.saved = reelColumn, false, savedURLs{}
		t.Search.SetText("")
		t.relist()
	})
	e.Doc.Listen(document.Saved, func() {
		if t.layout == e.Doc.Layout() {
			t.findSavedURLs()
		}
	})
	return t
}

func (t *TableTab) InTimecode() bool { return t.timecode }

func (t *TableTab) ToggleTimecode() {
	t.timecode = !t.timecode
	t.timeCheck.SetOn(t.timecode, fynetheme.CheckButtonCheckedIcon(), fynetheme.CheckButtonIcon())
	t.List.Refresh()
}

// SortByCursor sorts by the column that the cursor is in.
func (t *TableTab) SortByCursor() { t.sortBy(column(t.List.Column)) }

// sortBy reverses the order if it is that already.
func (t *TableTab) sortBy(c column) {
	t.sortedBy, t.reversed = c, c == t.sortedBy && !t.reversed
	t.relist()
	if len(t.Doc.Selection().Nodes) == 0 {
		t.List.MoveTo(min(0, len(t.rows)-1))
	}
}

// rebuild does only as much as has changed, since it is called for each move of the selection too.
func (t *TableTab) rebuild() {
	if t.result != t.Doc.Result() {
		t.result, t.findings = t.Doc.Result(), nil
	}
	if t.layout != t.Doc.Layout() {
		t.relist()
		t.findSavedURLs()
	}
	t.followSelection()
	t.describeCell()
	t.List.Refresh()
}

// relist keeps the cursor on its resource.
func (t *TableTab) relist() {
	atCursor := t.cursorNode().Key()
	t.layout, t.titles, t.rows = t.Doc.Layout(), titlesOf(t.Doc.Show()), t.rows[:0]
	for node := range t.layout.Nodes() {
		if node.Resource != nil && t.passes(node) {
			t.rows = append(t.rows, node)
		}
	}
	t.sort()
	t.List.Empty = cmp.Or(panel.FirstStep(t.Doc), "The show has no resource, so it has no RPL.")
	if t.Search.Text != "" {
		t.List.Empty = "No resource passes the filter."
	}
	t.List.SetCount(len(t.rows))
	if i := slices.IndexFunc(t.rows, func(n model.Node) bool { return n.Key() == atCursor }); i >= 0 && i != t.List.Cursor {
		t.List.MoveTo(i)
	}
}

func (t *TableTab) passes(node model.Node) bool {
	if t.Search.Text == "" {
		return true
	}
	text := node.Item.Name() + "\n" + node.Name()
	for _, c := range []column{typeColumn, languageColumn, urlColumn} {
		text += "\n" + t.value(node, c).text
	}
	return panel.Matches(text, t.Search.Text)
}

// SelectAll leaves out what the filter hides while the table has the focus, so that no unseen row is changed or removed.
func (t *TableTab) SelectAll() {
	filtered := t.List.HasFocus()
	t.Doc.SelectResources(func(node model.Node) bool { return !filtered || t.passes(node) })
}

// sort leaves equal rows in the show's order.
func (t *TableTab) sort() {
	if t.sortedBy == reelColumn {
		if t.reversed {
			slices.Reverse(t.rows)
		}
		return
	}
	values, order := make([]cellValue, len(t.rows)), make([]int, len(t.rows))
	for i, node := range t.rows {
		values[i], order[i] = t.value(node, t.sortedBy), i
	}
	direction := 1
	if t.reversed {
		direction = -1
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(direction*values[a].compare(values[b]), a-b) })
	sorted := make([]model.Node, len(order))
	for i, from := range order {
		sorted[i] = t.rows[from]
	}
	t.rows = sorted
}

// value is valueOf, with the URL as it would be saved.
func (t *TableTab) value(node model.Node, c column) cellValue {
	v := valueOf(node, c)
	if c == urlColumn && !v.absent {
		v.text = cmp.Or(t.saved.urls[node.Resource.Files[0]], v.text)
	}
	return v
}

func (t *TableTab) findSavedURLs() {
	layout, folder := t.layout, t.Folder()
	t.queue.Replace(t.Kit.Runner, background.While(t.Doc.WhileOpen(), func() func() {
		saved := savedURLs{folder: panel.SavingFolder(folder)}
		saved.urls, _ = rplio.SavedURLs(layout, saved.folder) // saving says why it cannot name a file
		return func() {
			t.saved = saved
			if t.sortedBy == urlColumn && len(saved.urls) > 0 && !t.List.Editing() {
				t.relist()
			}
			t.List.Refresh()
		}
	}))
}

func (t *TableTab) cursorNode() model.Node {
	if i := t.List.Cursor; i >= 0 && i < len(t.rows) {
		return t.rows[i]
	}
	return model.Node{}
}

// selected is also true of a resource whose reel or composition is selected.
func (t *TableTab) selected(node model.Node) bool {
	keys := t.Doc.Selection().Keys
	return node.Resource != nil && (keys[node.Resource.Key] || keys[node.Reel.Key] || keys[node.Item.Key])
}

func (t *TableTab) followSelection() {
	if len(t.Doc.Selection().Nodes) == 0 || t.selected(t.cursorNode()) || t.pressing {
		return
	}
	if i := slices.IndexFunc(t.rows, t.selected); i >= 0 {
		t.List.MoveTo(i)
	}
}

func (t *TableTab) press(i int, held fyne.KeyModifier) {
	node := t.rows[i]
	t.pressing = true
	defer func() { t.pressing = false }()
	if held&fyne.KeyModifierShift != 0 { // the range is that of the rows, which may be sorted
		first, last := t.List.Range()
		t.SelectKeys(document.KeysOf(t.rows[first : last+1])...)
	} else {
		t.SelectByClick(node, held)
	}
	t.Reveal(node)
}

// editCell changes the selected resources that the filter shows. An offset is its reel's, and a URL one resource's.
func (t *TableTab) editCell(i, index int) controls.CellEdit {
	node, c := t.rows[i], column(index)
	fields := resourceFields{Env: t.Env, nodes: []model.Node{node}}
	if t.Doc.Selection().Keys[node.Key()] && c != urlColumn {
		fields.nodes = slices.DeleteFunc(slices.Clone(t.Doc.Selection().Resources()), func(n model.Node) bool { return !t.passes(n) })
	}
	var part controls.Part
	switch c {
	case offsetColumn:
		part = offsetField(t.Doc, node.Placed, t.Ripple)
	case typeColumn:
		part = fields.typeField()
	case languageColumn:
		part = fields.languageField()
	case entryColumn:
		part = fields.entryField()
	case durationColumn:
		part = fields.durationField()
	case intrinsicColumn:
		part = fields.intrinsicField()
	case endColumn:
		part = fields.endField()
	case urlColumn:
		part = t.urlField(fields)
	default:
		return controls.CellEdit{}
	}
	if t.timecode && columns[c].figure && part.Text != "" {
		part.Text = cmp.Or(part.Hint, part.Text)
	}
	return controls.CellEdit{Text: part.Text, Placeholder: part.Placeholder, Commit: func(text string) bool {
		err := part.Commit(text)
		if err != nil {
			t.Announce(columns[c].name + " was not changed. " + words.Sentence(err.Error()))
		}
		return err == nil
	}}
}

// urlField is a resource's first file as the table shows it: from the folder that the RPL would be saved in.
func (t *TableTab) urlField(fields resourceFields) controls.Part {
	node := fields.nodes[0]
	file := model.File{Base: cmp.Or(t.saved.folder, t.Folder())}
	if files := node.Resource.Files; len(files) > 0 {
		if _, rewritten := t.saved.urls[files[0]]; !rewritten {
			return fields.urlField(0, t.Folder)
		}
		file.ID = files[0].ID
	}
	return controls.Part{Text: t.value(node, urlColumn).text, Commit: func(text string) error { return fields.setFile(0, file, text) }}
}
