package panel

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"rpleditor/internal/base/background"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// rig is an Env in an empty window. Work that would run in the background waits until settle.
type rig struct {
	Env
	dir     string
	clock   Clock
	held    fyne.KeyModifier
	said    string // in the status bar
	waiting []background.Job
}

func newRig(t *testing.T) *rig {
	app := test.NewTempApp(t)
	app.Settings().SetTheme(theme.Theme{Mode: theme.DarkMode})
	r := &rig{dir: t.TempDir()}
	runner := background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: func(func()) {}}
	r.Doc = document.New(document.Config{Runner: runner, Now: r.clock.Now, DataDir: t.TempDir()})
	r.Doc.OnProblem = func(err error) { t.Error(err) }
	r.Playhead, r.Announce = NewPlayhead(r.Doc, r.clock.Now), func(message string) { r.said = message }
	r.Kit = &controls.Kit{
		Window: app.NewWindow(""), Runner: runner, Modifiers: func() fyne.KeyModifier { return r.held },
		OnKey: func(*fyne.KeyEvent) {}, BeforeAction: func() {}, BeforeDialog: func() {},
	}
	r.Kit.Window.Resize(fyne.NewSize(1280, 720))
	t.Cleanup(r.Doc.Close)
	return r
}

func (r *rig) settle() {
	for len(r.waiting) > 0 {
		job := r.waiting[0]
		r.waiting = r.waiting[1:]
		if apply := job(); apply != nil {
			apply()
		}
	}
}

func (r *rig) open(show *model.Show) {
	r.Doc.Replace(&document.Opened{Show: show})
	r.settle()
}

func (r *rig) openPath(path string) { r.open(Must(r.Doc.Library.Open(path)).Show) }

func (r *rig) do(edit model.Edit) {
	OK(r.Doc.Do(edit))
	r.settle()
}

// dialog gives the title of the top dialog, or nothing.
func (r *rig) dialog() string {
	if m := r.Kit.Top(); m != nil {
		return m.Title
	}
	return ""
}

func (r *rig) choose(label string) {
	m := r.Kit.Top()
	for _, c := range m.Choices {
		if c.Label == label {
			m.Take(c)
			return
		}
	}
	panic("the dialog has no choice " + label)
}

// inDialog gives the last control of a type in the top dialog.
func inDialog[T any](r *rig) (found T) {
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if control, ok := o.(T); ok {
			found = control
		}
	}
	return found
}

// selectedRows lists the rows that a list marks.
func selectedRows(list *controls.Table) (rows []int) {
	for i := range list.Count {
		if list.Row(i).Selected {
			rows = append(rows, i)
		}
	}
	return rows
}
