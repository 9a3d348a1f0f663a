package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// rig is the window without a screen. Work that would run in the background waits until settle.
type rig struct {
	*editor
	t       testing.TB
	dir     string
	answers []string // of the native dialog
	held    fyne.KeyModifier
	waiting []func() func()
}

func (r *rig) pick(pickKind, string, string, string) (string, error) {
	answer := r.answers[0]
	r.answers = r.answers[1:]
	return answer, nil
}

func newRig(t testing.TB) *rig { return rigOn(t, test.NewTempApp(t), t.TempDir()) }

func rigOn(t testing.TB, app fyne.App, dir string) *rig {
	r := &rig{t: t, dir: dir}
	r.editor = newEditor(app, host{
		picker: r, dataDir: filepath.Join(dir, "data"), modifiers: func() fyne.KeyModifier { return r.held },
		spawn: func(work func() func()) { r.waiting = append(r.waiting, work) }, post: func(func()) {},
	})
	t.Cleanup(r.recovery.stop)
	return r
}

func (r *rig) settle() {
	for len(r.waiting) > 0 {
		work := r.waiting[0]
		r.waiting = r.waiting[1:]
		work()()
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

// menu takes the menu item whose label starts so, and answers any native dialog.
func (r *rig) menu(label string, answers ...string) {
	r.t.Helper()
	r.answers = answers
	for _, m := range r.win.MainMenu().Items {
		if i := slices.IndexFunc(m.Items, func(item *fyne.MenuItem) bool { return item.Label == label }); i >= 0 {
			m.Items[i].Action()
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
			r.typedKey(&fyne.KeyEvent{Name: name})
		}
		r.held = 0
		r.settle()
	}
}

// dialog gives the title and the text of the top dialog.
func (r *rig) dialog() string {
	if len(r.modals) == 0 {
		return ""
	}
	m := r.modals[len(r.modals)-1]
	if label, ok := m.body.(*widget.Label); ok {
		return m.title + "\n" + label.Text
	}
	return m.title
}

func (r *rig) choose(label string, answers ...string) {
	r.t.Helper()
	if r.answers = answers; len(r.modals) > 0 {
		m := r.modals[len(r.modals)-1]
		if i := slices.IndexFunc(m.choices, func(c choice) bool { return c.label == label }); i >= 0 {
			m.take(m.choices[i])
			r.settle()
			return
		}
	}
	r.t.Fatalf("the dialog %q has no choice %q", r.dialog(), label)
}

// enter replaces the text that has the focus, and presses Enter.
func (r *rig) enter(text string) {
	r.win.Canvas().Focused().(*entry).SetText(text)
	r.keys(fyne.KeyReturn)
}

func (r *rig) field(label string) *formRow {
	r.t.Helper()
	for _, row := range r.inspector.rows {
		if row.label == label {
			return row
		}
	}
	r.t.Fatalf("the inspector has no field %q", label)
	return nil
}

func (r *rig) fill(label, text string) {
	r.win.Canvas().Focus(r.field(label).input)
	r.enter(text)
	r.win.Canvas().Unfocus()
}

// node finds a thing by indexes: item, reel, resource.
func (r *rig) node(at ...int) model.Node {
	item := r.show().Items[at[0]]
	key := item.Key
	if len(at) > 1 {
		key = item.Reels[at[1]].Key
	}
	if len(at) > 2 {
		key = item.Reels[at[1]].Resources[at[2]].Key
	}
	node, _ := r.layout.Find(key)
	return node
}

func (r *rig) click(held fyne.KeyModifier, at ...int) {
	r.selectByClick(r.node(at...), held)
	r.settle()
}

func rowPoint(list *table, i int, x float32) fyne.PointEvent {
	return fyne.PointEvent{Position: fyne.NewPos(x, (float32(i-list.first)+0.4)*rowHeight)}
}

func (r *rig) clickRow(list *table, i int, x float32) {
	list.moveTo(i)
	list.MouseDown(&desktop.MouseEvent{PointEvent: rowPoint(list, i, x), Button: desktop.MouseButtonPrimary})
	r.settle()
}

func (r *rig) pressButton(list *table, i int, answers ...string) {
	r.answers = answers
	r.clickRow(list, i, list.Size().Width-barWidth-4)
}

func textOf(list *table) string {
	var text strings.Builder
	for i := range list.count {
		for _, c := range list.row(i).cells {
			fmt.Fprint(&text, c.text, "|")
		}
		fmt.Fprintln(&text, list.row(i).button)
	}
	return text.String()
}

func (r *rig) offsets(want ...model.Position) {
	r.t.Helper()
	Same(r.t, "offsets", Offsets(r.show()), want...)
}

func (r *rig) codes() (codes []string) {
	for _, f := range r.findings {
		codes = append(codes, string(f.Code))
	}
	return codes
}
