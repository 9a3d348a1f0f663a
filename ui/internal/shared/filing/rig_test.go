package filing

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// app is made once, since each new one reads the fonts again.
var app = sync.OnceValue(func() fyne.App {
	a := test.NewApp()
	a.Settings().SetTheme(theme.Theme{Mode: theme.DarkMode})
	return a
})

// rig is the commands without the rest of the window. Background work waits until settle.
type rig struct {
	panel.Env
	t     *testing.T
	dir   string
	prefs panel.Preferences

	opener  *Opener
	saver   *Saver
	linker  *Linker
	keyring *Keyring

	said              string // in the status bar
	answer            string // of the native dialog
	startedIn, offers string // the folder and the name of the last one
	recent            []string
	waiting           []background.Job
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, dir: t.TempDir(), prefs: panel.Preferences{Preferences: app().Preferences()}}
	r.prefs.RememberURLs(model.URLSettings{})
	for _, key := range []string{panel.PrefLibrary, panel.PrefKey, panel.PrefKDMFolder} {
		r.prefs.RemoveValue(key)
	}
	runner := background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: func(func()) {}}
	r.Doc = document.New(document.Config{Runner: runner, Now: time.Now, DataDir: r.path("data")})
	r.Doc.OnProblem = func(err error) { t.Error(err) }
	r.Kit = &controls.Kit{Window: app().NewWindow(""), Runner: runner, BeforeAction: func() {}, BeforeDialog: func() {}}
	r.Kit.Window.Resize(fyne.NewSize(1280, 720))
	r.Playhead, r.Announce = panel.NewPlayhead(r.Doc, time.Now), func(text string) { r.said = text }
	files, nav := &panel.FileChooser{Env: r.Env, Picker: r, Prefs: r.prefs}, navigator{r.Env}
	remember := func(path string) { r.recent = append(r.recent, filepath.Base(path)) }
	r.keyring = &Keyring{Env: r.Env, Files: files, Prefs: r.prefs, OnAdded: func() {}}
	r.linker = &Linker{Env: r.Env, Files: files}
	r.saver = &Saver{Env: r.Env, Files: files, Prefs: r.prefs, Nav: nav, Remember: remember}
	r.opener = &Opener{
		Env: r.Env, Files: files, Prefs: r.prefs, Nav: nav, Remember: remember,
		WhenSafe: func(then func()) { then() }, TakeKeys: r.keyring.Add,
	}
	t.Cleanup(func() {
		r.Doc.Close()
		r.Kit.Window.Close()
	})
	return r
}

func (r *rig) Pick(_ panel.PickKind, _, dir, name string) (string, error) {
	r.startedIn, r.offers = dir, name
	return r.answer, nil
}

// navigator only selects. It has no timeline to scroll.
type navigator struct{ panel.Env }

func (n navigator) GoTo(key model.Key, _ model.Value[model.Position]) { n.SelectKeys(key) }

func (navigator) GoToCue(model.CueRef, model.Position) {}
func (navigator) Reveal(model.Node)                    {}
func (navigator) Visit(*check.Finding)                 {}
func (navigator) Fit()                                 {}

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

// run runs a command to its end, and answers any native dialog.
func (r *rig) run(command func(), answer string) {
	r.answer = answer
	command()
	r.settle()
}

func (r *rig) path(name string) string { return filepath.Join(r.dir, name) }

func (r *rig) film(title string) string { return Put(r.dir, Film(title, 480)) }

// rpl writes the RPL of a film, and gives its path.
func (r *rig) rpl(title string) string {
	OK(rplio.SaveRPL(r.path(title+".xml"), Must(new(rplio.Library).Open(r.film(title))).Show))
	return r.path(title + ".xml")
}

func (r *rig) open(why purpose, paths ...string) {
	r.opener.OpenPaths(paths, why, Place{})
	r.settle()
}

func (r *rig) hasItems(want ...string) {
	r.t.Helper()
	var names []string
	for _, item := range r.Doc.Show().Items {
		names = append(names, item.Name())
	}
	Same(r.t, "the items", names, want...)
}

func (r *rig) firstResource() *model.Resource { return r.Doc.Show().Items[0].Reels[0].Resources[0] }

// dialog gives the title and the text of the top dialog.
func (r *rig) dialog() string {
	m := r.Kit.Top()
	if m == nil {
		return ""
	}
	lines := []string{m.Title}
	for _, o := range test.LaidOutObjects(m.Body) {
		switch o := o.(type) {
		case *widget.Label:
			lines = append(lines, o.Text)
		case *controls.Line:
			lines = append(lines, o.Text)
		}
	}
	return strings.Join(lines, "\n")
}

func (r *rig) choices() (labels []string) {
	if m := r.Kit.Top(); m != nil {
		for _, c := range m.Choices {
			labels = append(labels, c.Label)
		}
	}
	return labels
}

// choose takes a choice of the top dialog, and answers any native one.
func (r *rig) choose(label, answer string) {
	r.t.Helper()
	i := slices.Index(r.choices(), label)
	if i < 0 {
		r.t.Fatalf("the dialog %q has no choice %q", r.dialog(), label)
	}
	r.run(func() { r.Kit.Top().Take(r.Kit.Top().Choices[i]) }, answer)
}
