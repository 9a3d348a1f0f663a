package playing

import (
	"path/filepath"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"rpleditor/internal/base/background"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/ui/internal/shared/panel"
)

// app is made once, since each new one reads the fonts again.
var app = sync.OnceValue(func() fyne.App {
	a := test.NewApp()
	a.Settings().SetTheme(theme.Theme{Mode: theme.DarkMode})
	return a
})

// rig is the Play workspace without the rest of the window. Background work waits until settle.
type rig struct {
	panel.Env
	t       *testing.T
	dir     string
	clock   Clock
	devices *DevicesPanel
	cinema  *CinemaLink
	said    string                    // in the status bar
	polls   map[*func()]time.Duration // what would be called every so often
	waiting []background.Job
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, dir: t.TempDir(), polls: map[*func()]time.Duration{}}
	runner := background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: func(func()) {}}
	r.Doc = document.New(document.Config{Runner: runner, Now: r.clock.Now, DataDir: r.dir})
	r.Doc.OnProblem = func(err error) { t.Error(err) }
	r.Kit = &controls.Kit{Window: app().NewWindow(""), Runner: runner, BeforeAction: func() {}, BeforeDialog: func() {}}
	r.Playhead, r.Announce = panel.NewPlayhead(r.Doc, r.clock.Now), func(text string) { r.said = text }
	prefs := panel.Preferences{Preferences: app().Preferences()}
	files := &panel.FileChooser{Env: r.Env, Picker: r, Prefs: prefs}
	r.devices = NewDevicesPanel(r.Env, files, prefs, r.every)
	r.devices.OnChange = func() {}
	r.devices.Port.SetText("0") // a free one of this computer
	r.cinema = &CinemaLink{
		Env: r.Env, Files: files, Prefs: prefs, DataDir: r.dir, Every: r.every, WhenSafe: func(then func()) { then() }, OnChange: func() {},
	}
	r.Kit.Window.SetContent(r.devices.Object)
	t.Cleanup(func() {
		r.devices.Close()
		r.cinema.Close()
		r.Doc.Close()
		r.Kit.Window.Close()
	})
	return r
}

// Pick takes the name that is on offer.
func (r *rig) Pick(_ panel.PickKind, _, _, name string) (string, error) {
	return filepath.Join(r.dir, name), nil
}

func (r *rig) every(period time.Duration, f func()) (stop func()) {
	r.polls[&f] = period
	return func() { delete(r.polls, &f) }
}

func (r *rig) open(film sample.Package) {
	files := document.ReadFiles(r.Doc.Library, []string{Put(r.dir, film)})
	r.Doc.Replace(Must(files.Join(r.Doc.Library, r.cinema.Prefs.LastURLs())))
	r.settle()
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

func (r *rig) run(command func()) {
	command()
	r.settle()
}

// await runs all that the UI goroutine would, until a condition is met.
func (r *rig) await(what string, met func() bool) {
	r.t.Helper()
	Eventually(r.t, what, func() bool {
		for poll := range r.polls {
			(*poll)()
		}
		r.settle()
		return met()
	})
}
