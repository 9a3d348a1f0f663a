package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// groupFrom is how many findings of one kind fold into a group.
const groupFrom = 5

// findingsTab lists the findings that pass its filters.
type findingsTab struct {
	tab
	*editor
	hidden                  [check.Info + 1]bool
	track                   *model.Track // nil for all
	open                    map[check.Code]bool
	shown                   []*check.Finding // in the order of the rows, with every group unfolded
	rows                    []findingRow
	visited                 *check.Finding
	severities, trackButton *button
}

// findingRow is a finding, or the head of a group of them.
type findingRow struct {
	*check.Finding
	group, fixable int
	inGroup        bool
}

func newFindingsTab(e *editor) *findingsTab {
	t := &findingsTab{editor: e, open: map[check.Code]bool{}}
	t.list, t.tab.rebuild = e.newTable(t.row), t.rebuild
	t.list.onPress = func(i int, _ fyne.KeyModifier) {
		if row := t.rows[i]; row.group == 0 {
			t.visit(*row.Finding)
			t.visited = row.Finding
		}
	}
	t.list.onFold = func(i int) {
		t.open[t.rows[i].Code] = !t.open[t.rows[i].Code]
		t.rebuild()
	}
	t.list.onButton = func(i int) {
		_, run := t.remedy(t.rows[i])
		run()
	}
	t.search = e.filterEntry("Filter", t.list, t.rebuild)
	t.severities, t.trackButton = e.menuButton("Severity", t.severityMenu), e.menuButton("Track", t.trackMenu)
	t.tools = container.NewHBox(layout.NewSpacer(), t.severities, t.trackButton, atLeast(t.search, 150, 0), e.actions.button(e.actions.fixAll))
	return t
}

func (t *findingsTab) reset() {
	t.hidden, t.track, t.open = [check.Info + 1]bool{}, nil, map[check.Code]bool{}
	t.search.SetText("")
	t.rebuild()
}

func (t *findingsTab) severityMenu() (items []*fyne.MenuItem) {
	for severity, name := range []string{"Errors", "Warnings", "Notes"} {
		items = append(items, ticked(name, !t.hidden[severity], func() { t.hidden[severity] = !t.hidden[severity]; t.rebuild() }))
	}
	return items
}

func (t *findingsTab) trackMenu() []*fyne.MenuItem {
	items := []*fyne.MenuItem{ticked("All tracks", t.track == nil, func() { t.track = nil; t.rebuild() })}
	for _, track := range t.layout.Tracks() {
		items = append(items, ticked(theme.Body.Fit(track.String(), 300), t.track != nil && *t.track == track, func() { t.track = &track; t.rebuild() }))
	}
	return items
}

func (t *findingsTab) passes(f *check.Finding) bool {
	res := f.Node.Resource
	return !t.hidden[f.Severity()] && (t.track == nil || (res != nil && res.Track().Folded() == t.track.Folded())) &&
		(t.search.Text == "" || matches(f.Message+"\n"+string(f.Code)+"\n"+placeOf(f), t.search.Text))
}

func (t *findingsTab) rebuild() {
	byCode := map[check.Code][]*check.Finding{}
	var passed []*check.Finding
	for i := range t.findings {
		if f := &t.findings[i]; t.passes(f) {
			passed, byCode[f.Code] = append(passed, f), append(byCode[f.Code], f)
		}
	}
	t.rows, t.shown = t.rows[:0], t.shown[:0]
	for _, f := range passed {
		switch group := byCode[f.Code]; {
		case len(group) < groupFrom:
			t.rows, t.shown = append(t.rows, findingRow{Finding: f}), append(t.shown, f)
		case f == group[0]:
			head := len(t.rows)
			t.rows, t.shown = append(t.rows, findingRow{Finding: f, group: len(group)}), append(t.shown, group...)
			for _, member := range group {
				if member.Fix != nil {
					t.rows[head].fixable++
				}
				if t.open[f.Code] {
					t.rows = append(t.rows, findingRow{Finding: member, inGroup: true})
				}
			}
		}
	}
	label := "Findings"
	switch t.list.empty = "No findings."; {
	case len(passed) < len(t.findings):
		label, t.list.empty = label+" ("+words.Number(len(passed))+" of "+words.Number(len(t.findings))+")", "No finding passes the filters."
	case len(passed) > 0:
		label += " (" + words.Number(len(passed)) + ")"
	case !t.analysis.current:
		t.list.empty = "No findings so far. Not every file has been read."
	}
	t.header.set(label, nil, t.header.Importance)
	t.list.setCount(len(t.rows))
}

func placeOf(f *check.Finding) string {
	switch {
	case f.Node.Reel != nil && f.Node.Item.Kind == model.Composition && len(f.Node.Item.Reels) == 1 && f.Node.Resource != nil:
		return theme.Small.Fit(f.Node.Item.Name(), 60) + " · " + f.Node.Resource.Track().String()
	case f.Node.Item != nil:
		return f.Node.Label()
	case f.Line > 0:
		return "Line " + words.Number(f.Line)
	}
	return "Show"
}

func (t *findingsTab) row(i int) tableRow {
	r := t.rows[i]
	row, at := tableRow{selected: i == t.list.cursor}, ""
	row.button, _ = t.remedy(r)
	badge := cell{icon: severityIcons[r.Severity()], width: 20}
	if r.group > 0 {
		if row.fold = folded; t.open[r.Code] {
			row.fold = unfolded
		}
		row.cells = []cell{badge, {text: words.Number(r.group) + " × " + string(r.Code), width: 272, face: theme.Bold}, {text: r.Code.Rule().When}}
		return row
	}
	if p, ok := r.Position.Get(); ok {
		at = t.position(p)
	}
	row.cells = []cell{badge, {text: at, width: 92, face: theme.Mono, ink: quiet}, {text: placeOf(r.Finding), width: 180, face: theme.Small, ink: quiet}, {text: r.Message}}
	if r.inGroup {
		row.indent, row.cells[2].width = 1, row.cells[2].width-indentStep
	}
	if t.list.Size().Width > 1200 {
		row.cells = append(row.cells, cell{text: r.Code.Rule().Source, width: 230 - (t.list.Size().Width - barWidth - t.list.buttonLeft(row)), face: theme.Small, ink: quiet})
	}
	return row
}

// remedy gives the button of a row, or no label.
func (t *findingsTab) remedy(r findingRow) (label string, run func()) {
	switch res := r.Node.Resource; {
	case r.fixable > 0:
		return "Fix " + words.Number(r.fixable), func() { t.fixAll(func(f check.Finding) bool { return f.Code == r.Code }) }
	case r.Fix != nil:
		return "Fix", func() { t.fix(r.Finding) }
	case r.Code == check.WrappedFile:
		return "Export…", t.exportBundle
	case r.Code == check.MissingFile && r.group > 0:
		return "Relink…", t.relinkFromFolder
	case res == nil:
	case r.Code == check.MissingFile && t.fileIn(model.Missing, res) >= 0:
		return "Locate…", func() { t.locate(res, t.fileIn(model.Missing, res)) }
	case r.Code == check.UncheckedFile && t.fileIn(model.Remote, res) >= 0:
		return "Map…", func() { t.locate(res, t.fileIn(model.Remote, res)) }
	}
	return "", nil
}

// fix applies a finding's fix, unless the show has changed since it was worked out.
func (e *editor) fix(f *check.Finding) {
	if e.analysis.checked == e.layout && e.do(*f.Fix) {
		e.say(f.Fix.Name + ": done.")
	}
}

func (e *editor) fixAll(want func(check.Finding) bool) {
	layout, opts := e.layout, e.checkOptions()
	e.spawn(func() func() {
		edit, mended := check.FixAll(layout.Show, opts, want)
		return func() {
			if e.layout == layout && e.do(edit) {
				e.say("Fixed " + words.Count(len(mended), "finding") + ". Undo takes them all back.")
			}
		}
	})
}

// visit selects what a finding is about, and zooms to it.
func (t *findingsTab) visit(f check.Finding) {
	t.goTo(f.Key, f.Position)
	if at, ok := f.Position.Get(); ok && f.Length > 0 {
		margin := max(f.Length, 2*f.Node.Rate.Nominal())
		t.timeline.ZoomTo(at.Plus(-margin), at.Plus(f.Length).Plus(margin))
	} else if f.Code == check.MismatchedOffset {
		_, expected := f.Node.Expected()
		from, to := min(at, expected), max(at, expected)
		t.timeline.ZoomTo(from.Plus(-4*min(to.Since(from), 1<<60)), to.Plus(4*min(to.Since(from), 1<<60)))
	} else {
		t.zoomToSelection()
	}
	t.say(f.Message)
}

// step visits the next or the previous finding, and unfolds its group.
func (t *findingsTab) step(by int) {
	if t.tabs.choose(&t.tab); len(t.shown) == 0 {
		return
	}
	at := slices.Index(t.shown, t.visited)
	if at < 0 && t.list.cursor >= 0 { // the findings are new, so go on from the row that took its place
		at = slices.Index(t.shown, t.rows[t.list.cursor].Finding) - max(by, 0)
	}
	f := t.shown[(max(at+by, -1)+len(t.shown))%len(t.shown)]
	t.open[f.Code] = true
	t.rebuild()
	t.list.moveTo(slices.IndexFunc(t.rows, func(r findingRow) bool { return r.Finding == f && r.group == 0 }))
	t.list.onPress(t.list.cursor, 0)
}
