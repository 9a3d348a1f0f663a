package reviewing

import (
	"cmp"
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
	"rpleditor/ui/internal/shared/panel"
)

// narrowList is the width below which a list shows titles, and the whole of one finding at its foot.
const narrowList = 760

// FindingCalls are the dialogs that a finding can lead to.
type FindingCalls struct {
	Locate   func(res *model.Resource, state model.FileState)
	Accept   func([]check.Finding)
	FixAll   func(only check.Code)
	ShowFile func(name string)
}

// FindingsTab lists the findings that pass its filters, with the repeats of each folded, and then what was not checked.
type FindingsTab struct {
	panel.Tab
	panel.Env
	FindingCalls
	actions *panel.Actions
	nav     panel.Navigator

	hidden  [check.Info + 1]bool
	track   *model.Track // nil for all
	open    map[foldKey]bool
	rows    []findingRow
	passed  int
	Fixable bool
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

func NewFindingsTab(e panel.Env, a *panel.Actions, nav panel.Navigator, calls FindingCalls) *FindingsTab {
	t := &FindingsTab{Env: e, FindingCalls: calls, actions: a, nav: nav, open: map[foldKey]bool{}}
	t.Tab = panel.Tab{Name: "Findings", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Checked, Count: t.counted}
	t.List.OnPress = func(i int, _ fyne.KeyModifier) {
		if found := t.rows[i].findings; found != nil {
			t.visited = &found[0]
			nav.Visit(t.visited)
		}
		t.showDetail()
		a.Refresh()
	}
	t.List.OnFold = func(i int) {
		t.open[t.rows[i].key()] = !t.isOpen(t.rows[i])
		t.rebuild()
	}
	t.List.OnButton = func(i int) {
		_, run := t.remedy(t.rows[i].findings)
		run()
	}
	t.List.OnResize = t.showDetail
	t.Search = e.Kit.FilterEntry("Filter", t.List, t.rebuild)
	t.fixButton = e.Kit.Button("Fix", nil, func() { t.List.OnButton(t.List.Cursor) })
	t.acceptButton = e.Kit.Button("Accept…", nil, func() { t.Accept(t.Current()) })
	t.Tools = container.NewHBox(layout.NewSpacer(), e.Kit.MenuButton("View", t.FilterMenu), controls.AtLeast(t.Search, 130, 0),
		t.acceptButton, a.Button(a.FixAll))
	t.detail = controls.Paragraph("")
	t.detail.SizeName = fynetheme.SizeNameCaptionText
	t.Footer = container.NewBorder(widget.NewSeparator(),
		controls.Inset(container.NewHBox(layout.NewSpacer(), t.fixButton), 2, 6), nil, nil,
		controls.AtLeast(container.NewVScroll(t.detail), 0, 84))
	e.Doc.Listen(document.Replaced, func() {
		t.hidden, t.track, t.open = [check.Info + 1]bool{}, nil, map[foldKey]bool{}
		t.List.MoveTo(-1)
		t.Search.SetText("")
	})
	return t
}

func (t *FindingsTab) FilterMenu() (items []*fyne.MenuItem) {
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
	for _, track := range t.Doc.Layout().Tracks() {
		item(theme.Body.Fit(track.String(), 300), t.track != nil && *t.track == track, func() { t.track = &track })
	}
	return items
}

func (t *FindingsTab) passes(f *check.Finding) bool {
	res := f.Node.Resource
	return !t.hidden[f.Severity()] && (t.track == nil || (res != nil && panel.SameTrack(*t.track)(res.Track()))) &&
		(t.Search.Text == "" || panel.Matches(f.Title()+"\n"+f.Message+"\n"+string(f.Code)+"\n"+t.placeCell(f).Whole+placeOf(f), t.Search.Text))
}

// isOpen unfolds repeats, until the user says otherwise, while all the findings fit in a small list.
func (t *FindingsTab) isOpen(head findingRow) bool {
	const few = 8
	if open, set := t.open[head.key()]; set {
		return open
	}
	return t.passed <= few
}

// result is empty for a show that is only being started.
func (t *FindingsTab) result() *check.Result {
	if panel.FirstStep(t.Doc) != "" {
		return &check.Result{}
	}
	return t.Doc.Result()
}

func (t *FindingsTab) counted() string {
	switch all := len(t.result().Findings); {
	case t.passed < all:
		return words.Number(t.passed) + " of " + words.Number(all)
	case all > 0:
		return words.Number(all)
	}
	return ""
}

func (t *FindingsTab) rebuild() {
	result := t.result()
	passed := result.Findings
	if t.Search.Text != "" || t.track != nil || slices.Contains(t.hidden[:], true) {
		passed = slices.DeleteFunc(slices.Clone(passed), func(f check.Finding) bool { return !t.passes(&f) })
	}
	t.rows, t.passed = nil, len(passed)
	t.Fixable = slices.ContainsFunc(
		result.Findings,
		func(f check.Finding) bool { return cmp.Or(f.Fix, f.Mend) != nil && f.Accepted == "" && !f.Edited },
	)
	apart := false
	for _, entry := range check.Fold(passed) {
		if entry[0].Accepted != "" && !apart {
			apart, t.rows = true, append(t.rows, findingRow{remark: "Accepted"})
		}
		head := findingRow{findings: entry}
		t.rows = append(t.rows, head)
		for i := 0; len(entry) > 1 && t.isOpen(head) && i < len(entry); i++ {
			t.rows = append(t.rows, findingRow{findings: entry[i : i+1], inGroup: true})
		}
	}
	t.List.Empty = "No findings so far. Not every file has been read."
	if t.Doc.Current() {
		t.List.Empty = cmp.Or(panel.FirstStep(t.Doc), "No findings.")
		for _, skip := range result.Skipped {
			t.rows = append(t.rows, findingRow{remark: "Not checked: " + Explain(skip)})
		}
	}
	if len(passed) < len(result.Findings) {
		t.List.Empty = "No finding passes the filters."
	}
	t.List.SetCount(len(t.rows))
	t.showDetail()
	if t.Header != nil && t.counted() != "" {
		t.Header.Set(t.Name+" ("+t.counted()+")", nil, t.Header.Importance)
	}
}

func countFixable(findings []check.Finding) (n int) {
	for i := range findings {
		if cmp.Or(findings[i].Fix, findings[i].Mend) != nil && findings[i].Accepted == "" {
			n++
		}
	}
	return n
}

// Current gives the findings of the row that the cursor is on, or nil.
func (t *FindingsTab) Current() []check.Finding {
	if i := t.List.Cursor; i >= 0 && i < len(t.rows) {
		return t.rows[i].findings
	}
	return nil
}

func (t *FindingsTab) showDetail() {
	found, text := t.Current(), ""
	t.acceptButton.SetEnabled(found != nil && found[0].Acceptable())
	verb := "Accept…"
	if found != nil && found[0].Accepted != "" {
		verb = "Reopen"
	}
	t.acceptButton.Set(verb, nil, widget.MediumImportance)
	label, _ := t.remedy(found)
	if found != nil {
		text = panel.DescribeFinding(t.Doc.Layout(), &found[0]) + "\n" + check.Repeats(found, t.Doc.Layout().Clock)
		if edit := cmp.Or(found[0].Fix, found[0].Offer); len(found) == 1 && edit != nil {
			label = theme.Body.Fit(edit.Name, 320)
		}
	} else if t.List.Cursor >= 0 && t.List.Cursor < len(t.rows) {
		text = t.rows[t.List.Cursor].remark
	}
	t.fixButton.Set(label, nil, widget.MediumImportance)
	controls.SetVisible(t.fixButton, label != "")
	shown := text != "" && t.narrow()
	text = strings.TrimSpace(text)
	if text != t.detail.Text || shown != t.Footer.Visible() {
		t.detail.SetText(text)
		controls.SetVisible(t.Footer, shown)
		if t.Body != nil {
			t.Body.Refresh()
		}
	}
}

func (t *FindingsTab) narrow() bool { return t.List.Size().Width < narrowList }

// Step visits the next or the previous finding, and unfolds its group.
func (t *FindingsTab) Step(by int) {
	at := t.List.Cursor
	if found := t.Current(); found != nil && by > 0 &&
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
			t.List.MoveTo(at)
			t.List.OnPress(at, 0)
			return
		case row.findings != nil && !t.isOpen(row):
			t.List.OnFold(at)
			if by < 0 {
				at += len(row.findings) + 1
			}
		}
	}
}
