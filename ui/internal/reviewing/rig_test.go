package reviewing

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"rpleditor/internal/base/background"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// rig is a Reviewer in an empty window. Work that would run in the background waits until settle.
type rig struct {
	Reviewer
	panel.Navigator
	actions *panel.Actions
	dir     string
	said    string   // in the status bar
	visited []string // the messages of the findings
	waiting []background.Job
}

func newRig(t *testing.T) *rig {
	app := test.NewTempApp(t)
	app.Settings().SetTheme(theme.Theme{Mode: theme.DarkMode})
	r := &rig{dir: t.TempDir()}
	runner := background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: func(func()) {}}
	r.Doc = document.New(document.Config{Runner: runner, Now: time.Now, DataDir: t.TempDir()})
	r.Doc.OnProblem = func(err error) { t.Error(err) }
	r.Playhead, r.Announce = panel.NewPlayhead(r.Doc, time.Now), func(message string) { r.said = message }
	r.Kit = &controls.Kit{
		Window: app.NewWindow(""), Runner: runner, Modifiers: func() fyne.KeyModifier { return 0 },
		OnKey: func(*fyne.KeyEvent) {}, BeforeAction: func() {}, BeforeDialog: func() {},
	}
	r.Kit.Window.Resize(fyne.NewSize(1280, 720))
	r.Prefs, r.Nav, r.SaveShow = panel.Preferences{Preferences: app.Preferences()}, r, func() {}
	r.actions = panel.NewActions(r.Kit)
	for _, at := range []**panel.Action{&r.actions.FixAll, &r.actions.AddNote, &r.actions.TextOnly, &r.actions.Hash} {
		*at = panel.Always("", panel.Key{}, func() {})
	}
	t.Cleanup(r.Doc.Close)
	return r
}

func (r *rig) Visit(f *check.Finding) { r.visited = append(r.visited, f.Message) }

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

func (r *rig) read(path string) *model.Show { return Must(r.Doc.Library.Open(path)).Show }

// resource finds one of the show's first reel.
func (r *rig) resource(i int) model.Node {
	p := r.Doc.Layout().Reels[0]
	return model.Node{Placed: p, Resource: p.Reel.Resources[i]}
}

func (r *rig) choose(label string) {
	m := r.Kit.Top()
	for _, c := range m.Choices {
		if c.Label == label {
			m.Take(c)
			r.settle()
			return
		}
	}
	panic("the dialog has no choice " + label)
}

// within lists the controls of a type that an object holds.
func within[T any](o fyne.CanvasObject) (found []T) {
	for _, part := range test.LaidOutObjects(o) {
		if control, ok := part.(T); ok {
			found = append(found, control)
		}
	}
	return found
}

// tap presses a button in the body of the top dialog.
func (r *rig) tap(label string) {
	for _, b := range within[*controls.Button](r.Kit.Top().Body) {
		if b.Text == label {
			b.OnTapped()
			return
		}
	}
	panic("the dialog has no button " + label)
}

func selectedRows(list *controls.Table) (rows []int) {
	for i := range list.Count {
		if list.Row(i).Selected {
			rows = append(rows, i)
		}
	}
	return rows
}

// columnOf gives the text of one cell of each row.
func columnOf(list *controls.Table, c int) (texts []string) {
	for i := range list.Count {
		texts = append(texts, list.Row(i).Cells[c].Text)
	}
	return texts
}
