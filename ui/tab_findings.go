package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// narrowList is the width below which a list shows titles, and the whole of one finding at its foot.
const narrowList = 760

// findingCalls are the dialogs that a finding can lead to.
type findingCalls struct {
	locate func(res *model.Resource, state model.FileState)
	accept func([]check.Finding)
	fixAll func(only check.Code)
}

// findingsTab lists the findings that pass its filters, with the repeats of each folded, and then what was not checked.
type findingsTab struct {
	tab
	env
	findingCalls
	actions *actions
	nav     navigator

	hidden  [check.Info + 1]bool
	track   *model.Track // nil for all
	open    map[foldKey]bool
	rows    []findingRow
	passed  int
	fixable bool
	visited *check.Finding

	detail                  *widget.Label
	fixButton, acceptButton *controls.Button
}

type foldKey struct {
	code check.Code
	file string
}

// findingRow is one finding, the head of several, or a remark.
type findingRow struct {
	findings []check.Finding
	inGroup  bool
	remark   string
}

func (r findingRow) key() foldKey { return foldKey{r.findings[0].Code, r.findings[0].File} }

func newFindingsTab(e env, a *actions, nav navigator, calls findingCalls) *findingsTab {
	t := &findingsTab{env: e, findingCalls: calls, actions: a, nav: nav, open: map[foldKey]bool{}}
	t.tab = tab{name: "Findings", list: e.kit.NewTable(t.row), rebuild: t.rebuild, rebuildOn: document.Checked, count: t.counted}
	t.list.OnPress = func(i int, _ fyne.KeyModifier) {
		if found := t.rows[i].findings; found != nil {
			t.visited = &found[0]
			nav.visit(t.visited)
		}
		t.showDetail()
		a.refresh()
	}
	t.list.OnFold = func(i int) {
		t.open[t.rows[i].key()] = !t.open[t.rows[i].key()]
		t.rebuild()
	}
	t.list.OnButton = func(i int) {
		_, run := t.remedy(t.rows[i].findings)
		run()
	}
	t.list.OnResize = t.showDetail
	t.search = e.kit.FilterEntry("Filter", t.list, t.rebuild)
	t.fixButton = e.kit.Button("Fix", nil, func() { t.list.OnButton(t.list.Cursor) })
	t.acceptButton = e.kit.Button("Accept…", nil, func() { t.accept(t.current()) })
	t.tools = container.NewHBox(layout.NewSpacer(), e.kit.MenuButton("Show", t.filterMenu), controls.AtLeast(t.search, 130, 0),
		t.acceptButton, a.button(a.fixAll))
	t.detail = controls.Paragraph("")
	t.detail.SizeName = fynetheme.SizeNameCaptionText
	t.footer = container.NewBorder(widget.NewSeparator(),
		controls.Inset(container.NewHBox(layout.NewSpacer(), t.fixButton), 2, 6), nil, nil,
		controls.AtLeast(container.NewVScroll(t.detail), 0, 84))
	e.doc.Listen(document.Replaced, func() {
		t.hidden, t.track, t.open = [check.Info + 1]bool{}, nil, map[foldKey]bool{}
		t.list.MoveTo(-1)
		t.search.SetText("")
	})
	return t
}

func (t *findingsTab) filterMenu() (items []*fyne.MenuItem) {
	item := func(label string, on bool, set func()) {
		items = append(items, controls.Ticked(label, on, func() {
			set()
			t.rebuild()
		}))
	}
	for severity, name := range []string{"Errors", "Warnings", "Notes"} {
		item(name, !t.hidden[severity], func() { t.hidden[severity] = !t.hidden[severity] })
	}
	items = append(items, fyne.NewMenuItemSeparator())
	item("All tracks", t.track == nil, func() { t.track = nil })
	for _, track := range t.doc.Layout().Tracks() {
		item(theme.Body.Fit(track.String(), 300), t.track != nil && *t.track == track, func() { t.track = &track })
	}
	return items
}

func (t *findingsTab) passes(f *check.Finding) bool {
	res := f.Node.Resource
	return !t.hidden[f.Severity()] && (t.track == nil || (res != nil && sameTrack(*t.track)(res.Track()))) &&
		(t.search.Text == "" || matches(f.Title()+"\n"+f.Message+"\n"+string(f.Code)+"\n"+placeOf(f), t.search.Text))
}

func (t *findingsTab) counted() string {
	switch all := len(t.doc.Result().Findings); {
	case t.passed < all:
		return words.Number(t.passed) + " of " + words.Number(all)
	case all > 0:
		return words.Number(all)
	}
	return ""
}

func (t *findingsTab) rebuild() {
	result := t.doc.Result()
	passed := result.Findings
	if t.search.Text != "" || t.track != nil || slices.Contains(t.hidden[:], true) {
		passed = slices.DeleteFunc(slices.Clone(passed), func(f check.Finding) bool { return !t.passes(&f) })
	}
	t.rows, t.passed = nil, len(passed)
	t.fixable = slices.ContainsFunc(result.Findings, func(f check.Finding) bool { return f.Fix != nil && f.Accepted == "" && !f.Edited })
	apart := false
	for _, entry := range check.Fold(passed) {
		if entry[0].Accepted != "" && !apart {
			apart, t.rows = true, append(t.rows, findingRow{remark: "Accepted"})
		}
		head := findingRow{findings: entry}
		t.rows = append(t.rows, head)
		for i := 0; len(entry) > 1 && t.open[head.key()] && i < len(entry); i++ {
			t.rows = append(t.rows, findingRow{findings: entry[i : i+1], inGroup: true})
		}
	}
	t.list.Empty = "No findings so far. Not every file has been read."
	if t.doc.Current() {
		t.list.Empty = "No findings."
		for _, skip := range result.Skipped {
			t.rows = append(t.rows, findingRow{remark: "Not checked: " + skip.Reason})
		}
	}
	if len(passed) < len(result.Findings) {
		t.list.Empty = "No finding passes the filters."
	}
	t.list.SetCount(len(t.rows))
	t.showDetail()
	if t.header != nil && t.counted() != "" {
		t.header.Set(t.name+" ("+t.counted()+")", nil, t.header.Importance)
	}
}

func countFixable(findings []check.Finding) (n int) {
	for i := range findings {
		if findings[i].Fix != nil && findings[i].Accepted == "" {
			n++
		}
	}
	return n
}

// current gives the findings of the row that the cursor is on, or nil.
func (t *findingsTab) current() []check.Finding {
	if i := t.list.Cursor; i >= 0 && i < len(t.rows) {
		return t.rows[i].findings
	}
	return nil
}

func (t *findingsTab) showDetail() {
	found, text := t.current(), ""
	t.acceptButton.SetEnabled(found != nil && found[0].Acceptable())
	verb := "Accept…"
	if found != nil && found[0].Accepted != "" {
		verb = "Reopen"
	}
	t.acceptButton.Set(verb, nil, widget.MediumImportance)
	label, _ := t.remedy(found)
	if found != nil {
		text = describeFinding(t.doc.Layout(), &found[0]) + "\n" + check.Repeats(found, t.doc.Layout().Clock)
		if len(found) == 1 && found[0].Fix != nil {
			label = theme.Body.Fit(found[0].Fix.Name, 320)
		}
	} else if t.list.Cursor >= 0 && t.list.Cursor < len(t.rows) {
		text = t.rows[t.list.Cursor].remark
	}
	t.fixButton.Set(label, nil, widget.MediumImportance)
	controls.SetVisible(t.fixButton, label != "")
	shown := text != "" && t.narrow()
	text = strings.TrimSpace(text)
	if text != t.detail.Text || shown != t.footer.Visible() {
		t.detail.SetText(text)
		controls.SetVisible(t.footer, shown)
		if t.body != nil {
			t.body.Refresh()
		}
	}
}

func (t *findingsTab) narrow() bool { return t.list.Size().Width < narrowList }

// step visits the next or the previous finding, and unfolds its group.
func (t *findingsTab) step(by int) {
	at := t.list.Cursor
	if found := t.current(); found != nil && by > 0 &&
		(t.visited == nil || t.visited.Message != found[0].Message || t.visited.Key != found[0].Key) {
		at-- // the findings are new, so the row that took the last one's place is next
	}
	for range len(t.rows) + 1 {
		if len(t.rows) == 0 {
			return
		}
		at = (max(at+by, -1) + len(t.rows)) % len(t.rows)
		switch row := t.rows[at]; {
		case len(row.findings) == 1:
			t.list.MoveTo(at)
			t.list.OnPress(at, 0)
			return
		case row.findings != nil && !t.open[row.key()]:
			t.list.OnFold(at)
			if by < 0 {
				at += len(row.findings) + 1
			}
		}
	}
}
