package viewer

import (
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"rpleditor/assets"
	"rpleditor/internal/base/background"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// app is made once, since each new one reads the fonts again.
var app = sync.OnceValue(func() fyne.App {
	a := test.NewApp()
	a.Settings().SetTheme(theme.Theme{Mode: theme.DarkMode})
	return a
})

// rig is what a panel is given, without the rest of the window. Background work waits until settle.
type rig struct {
	panel.Env
	t       *testing.T
	dir     string
	clock   Clock
	actions *panel.Actions
	said    string // in the status bar
	waiting []background.Job
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, dir: t.TempDir()}
	runner := background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: func(func()) {}}
	r.Doc = document.New(document.Config{Runner: runner, Now: r.clock.Now, DataDir: r.dir})
	r.Doc.OnProblem = func(err error) { t.Error(err) }
	r.Kit = &controls.Kit{
		Window: app().NewWindow(""), Runner: runner, Modifiers: func() fyne.KeyModifier { return 0 },
		OnKey: func(*fyne.KeyEvent) {}, BeforeAction: func() {}, BeforeDialog: func() {},
	}
	r.Playhead, r.Announce = panel.NewPlayhead(r.Doc, r.clock.Now), func(text string) { r.said = text }
	a := panel.NewActions(r.Kit)
	for _, act := range []**panel.Action{&a.PreviousCue, &a.Play, &a.NextCue, &a.FullScreen, &a.Snap, &a.Ripple, &a.ZoomIn, &a.ZoomOut, &a.Fit} {
		*act = panel.Always("", panel.Key{}, func() {})
	}
	r.actions = a
	t.Cleanup(func() {
		r.Doc.Close()
		r.Kit.Window.Close()
		runtime.GC() // which closes a file that the projector opened as its show went; Windows removes no open file
	})
	return r
}

func (r *rig) display(content fyne.CanvasObject) {
	r.Kit.Window.SetPadded(false)
	r.Kit.Window.SetContent(content)
	r.Kit.Window.Resize(fyne.NewSize(944, 400))
}

func (r *rig) open(paths ...string) {
	urls := func(*model.Show) model.URLSettings { return model.URLSettings{} }
	r.Doc.Replace(Must(document.ReadFiles(r.Doc.Library, paths).Join(r.Doc.Library, urls)))
	r.settle()
}

func (r *rig) openFilm(film sample.Package) { r.open(Put(r.dir, film)) }

func (r *rig) openWithout(film sample.Package, name string) {
	dir := Put(r.dir, film)
	OK(os.Remove(filepath.Join(dir, name)))
	r.open(dir)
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

func (r *rig) goTo(at model.Position) {
	r.Playhead.GoTo(at)
	r.settle()
}

// resource finds one of the first composition by its reel, from 0, and its language.
func (r *rig) resource(reel int, language model.Language) *model.Resource {
	for _, res := range r.Doc.Show().Items[0].Reels[reel].Resources {
		if res.Track().Language == language {
			return res
		}
	}
	panic("no resource is in " + language)
}

// oneCue makes a track whose cue lasts two seconds, and says its language.
func oneCue(kind model.ResourceType, language string, in model.Units) sample.Track {
	return sample.Track{Type: kind, Language: language, Cues: []sample.Cue{{In: in, Out: in + 48, Text: language}}}
}

func filmOf(tracks ...sample.Track) sample.Package {
	return sample.Package{Title: "Film", Reels: []sample.Reel{{Length: 480, Tracks: tracks}}}
}

// silentFilm has a picture that can be decoded, and nothing else.
func silentFilm() sample.Package {
	picture := &sample.Essence{Frames: assets.DemoFrames()[:1], Width: 1998, Height: 1080}
	return sample.Package{Title: "Silent", Reels: []sample.Reel{{Length: 48, Picture: picture}}}
}

// labelsOf puts a star after each item that is ticked.
func labelsOf(items []*fyne.MenuItem) (labels []string) {
	for _, item := range items {
		labels = append(labels, item.Label+map[bool]string{true: "*"}[item.Checked])
	}
	return labels
}
