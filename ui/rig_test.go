package ui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/media/speaker"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// rig is the window without a screen. Work that would run in the background waits until settle.
type rig struct {
	*window
	t         testing.TB
	dir       string
	clock     Clock
	answers   []string // of the native dialog
	startedIn string   // the folder of the last one
	held      fyne.KeyModifier
	waiting   []background.Job
	polls     map[*func()]bool // what would be called every so often

	mu     sync.Mutex
	posted []func()
}

func (r *rig) Pick(_ panel.PickKind, _, dir, _ string) (string, error) {
	r.startedIn = dir
	answer := r.answers[0]
	r.answers = r.answers[1:]
	return answer, nil
}

func newRig(t testing.TB) *rig { return rigOn(t, test.NewTempApp(t), t.TempDir()) }

func rigOn(t testing.TB, app fyne.App, dir string) *rig {
	r := &rig{t: t, dir: dir, polls: map[*func()]bool{}}
	r.window = newWindow(app, host{
		picker: r, dataDir: filepath.Join(dir, "data"), modifiers: func() fyne.KeyModifier { return r.held }, now: r.clock.Now,
		runner: background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: r.post},
		every: func(_ time.Duration, f func()) func() {
			r.polls[&f] = true
			return func() { delete(r.polls, &f) }
		},
		openSound: func(int, speaker.Fill) (func(), error) { return nil, errors.New("no device") },
	})
	t.Cleanup(r.end)
	return r
}

// end stops the program as a signal would. It may be called again.
func (r *rig) end() {
	if r.polls != nil {
		r.polls = nil
		r.close()
	}
}

func (r *rig) post(f func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.posted = append(r.posted, f)
}

// await runs all that the UI goroutine would, until a condition is met.
func (r *rig) await(what string, met func() bool) {
	r.t.Helper()
	Eventually(r.t, what, func() bool {
		r.mu.Lock()
		posted := r.posted
		r.posted = nil
		r.mu.Unlock()
		panel.Tell(posted)
		for poll := range r.polls {
			(*poll)()
		}
		r.settle()
		return met()
	})
}

// pass lets time go by, and then draws a frame.
func (r *rig) pass(d time.Duration) {
	r.clock.Advance(d)
	r.Playhead.Follow()
	r.everySecond()
	r.settle()
}

func (r *rig) settle() {
	for len(r.waiting) > 0 {
		r.runOne()
	}
}

func (r *rig) runOne() {
	job := r.waiting[0]
	r.waiting = r.waiting[1:]
	if apply := job(); apply != nil {
		apply()
	}
}

func (r *rig) film(title string, lengths ...model.Units) string {
	return Put(r.dir, Film(title, lengths...))
}

func (r *rig) path(name string) string { return filepath.Join(r.dir, name) }

func (r *rig) dropAt(at fyne.Position, paths ...string) {
	var uris []fyne.URI
	for _, path := range paths {
		uris = append(uris, storage.NewFileURI(path))
	}
	r.dropped(at, uris)
	r.settle()
}

func (r *rig) drop(paths ...string) { r.dropAt(fyne.Position{}, paths...) }

// menu takes the menu item that has a label, and answers any native dialog.
func (r *rig) menu(label string, answers ...string) {
	r.t.Helper()
	r.answers = answers
	var items []*fyne.MenuItem
	for _, m := range r.win.MainMenu().Items {
		items = append(items, m.Items...)
	}
	for i := 0; i < len(items); i++ {
		if items[i].ChildMenu != nil {
			items = append(items, items[i].ChildMenu.Items...)
		} else if items[i].Label == label {
			items[i].Action()
			r.settle()
			return
		}
	}
	r.t.Fatalf("no menu item is %q", label)
}

// keys presses keys that have no Ctrl. "+N" is Shift and N.
func (r *rig) keys(names ...fyne.KeyName) {
	for _, name := range names {
		if rest, shifted := strings.CutPrefix(string(name), "+"); shifted {
			name, r.held = fyne.KeyName(rest), fyne.KeyModifierShift
		}
		if focused := r.win.Canvas().Focused(); focused != nil {
			focused.TypedKey(&fyne.KeyEvent{Name: name})
		} else {
			r.actions.TypedKey(&fyne.KeyEvent{Name: name})
		}
		r.held = 0
		r.settle()
	}
}

// dialog gives the title and the text of the top dialog.
func (r *rig) dialog() string {
	m := r.Kit.Top()
	if m == nil {
		return ""
	}
	text := m.Title
	for _, o := range test.LaidOutObjects(m.Body) {
		switch o := o.(type) {
		case *widget.Label:
			text += "\n" + o.Text
		case *controls.Line:
			text += "\n" + o.Text
		case *controls.Table:
			text += "\n" + textOf(o)
		}
	}
	return text
}

func (r *rig) choose(label string, answers ...string) {
	r.t.Helper()
	r.answers = answers
	if m := r.Kit.Top(); m != nil {
		if i := slices.IndexFunc(m.Choices, func(c controls.Choice) bool { return c.Label == label }); i >= 0 {
			m.Take(m.Choices[i])
			r.settle()
			return
		}
	}
	r.t.Fatalf("the dialog %q has no choice %q", r.dialog(), label)
}

// enter replaces the text that has the focus, and presses Enter.
func (r *rig) enter(text string) {
	r.win.Canvas().Focused().(*controls.Entry).SetText(text)
	r.keys(fyne.KeyReturn)
}

func (r *rig) field(label string) *controls.FormRow {
	r.t.Helper()
	for _, row := range r.inspector.Form.Rows {
		if row.Label == label {
			return row
		}
	}
	r.t.Fatalf("the inspector has no field %q", label)
	return nil
}

func (r *rig) fill(label, text string) {
	r.win.Canvas().Focus(r.field(label).Input)
	r.enter(text)
	r.keys(fyne.KeyEscape) // which gives the keyboard to the timeline
}

// node finds a thing by indexes: item, reel, resource.
func (r *rig) node(at ...int) model.Node {
	item := r.Doc.Show().Items[at[0]]
	key := item.Key
	if len(at) > 1 {
		key = item.Reels[at[1]].Key
	}
	if len(at) > 2 {
		key = item.Reels[at[1]].Resources[at[2]].Key
	}
	node, _ := r.Doc.Layout().Find(key)
	return node
}

func (r *rig) click(held fyne.KeyModifier, at ...int) {
	r.SelectByClick(r.node(at...), held)
	r.Kit.Focus(r.timeline.View)
	r.settle()
}

func rowPoint(list *controls.Table, i int, x float32) fyne.PointEvent {
	return fyne.PointEvent{Position: fyne.NewPos(x, (float32(i-list.First)+0.4)*controls.RowHeight)}
}

func (r *rig) clickRow(list *controls.Table, i int, x float32) {
	list.MoveTo(i)
	list.MouseDown(&desktop.MouseEvent{PointEvent: rowPoint(list, i, x), Button: desktop.MouseButtonPrimary})
	r.settle()
}

func (r *rig) pressButton(list *controls.Table, i int, answers ...string) {
	r.answers = answers
	r.clickRow(list, i, list.Size().Width-controls.BarWidth-4)
}

func textOf(list *controls.Table) string {
	var text strings.Builder
	for i := range list.Count {
		for _, c := range list.Row(i).Cells {
			fmt.Fprint(&text, c.Text, "|")
		}
		fmt.Fprintln(&text, list.Row(i).Button)
	}
	return text.String()
}

func (r *rig) offsets(want ...model.Position) {
	r.t.Helper()
	Same(r.t, "offsets", Offsets(r.Doc.Show()), want...)
}

func (r *rig) codes() (codes []string) {
	for _, f := range r.Doc.Result().Findings {
		if !OfPlainText(string(f.Code)) {
			codes = append(codes, string(f.Code))
		}
	}
	return codes
}

// captions gives the rows that the preview's displays show.
func (r *rig) captions() (rows []string) {
	for _, d := range r.preview.Stage.Displays[:r.preview.Stage.Placed.Displays] {
		rows = append(rows, d.Rows...)
	}
	return rows
}

func (r *rig) status() string { return r.chrome.verdict.Text }
