package mending

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

var (
	english = model.Track{Type: model.ClosedCaption, Language: "en"}
	french  = model.Track{Type: model.ClosedCaption, Language: "fr"}
	german  = model.Track{Type: model.MainSubtitle, Language: "de"}
)

// app is made once, since each new one reads the fonts again.
var app = sync.OnceValue(func() fyne.App {
	a := test.NewApp()
	a.Settings().SetTheme(theme.Theme{Mode: theme.DarkMode})
	return a
})

// rig is the commands and the list of cues without the rest of the window. Background work waits until settle.
type rig struct {
	*Mender
	t       *testing.T
	dir     string
	clock   Clock
	tab     *CuesTab
	said    string        // in the status bar
	answer  string        // of the native dialog
	inView  []model.Track // of the preview
	trial   *panel.Trial  // that the picture shows
	waiting []background.Job
}

func newRig(t *testing.T, films ...sample.Package) *rig {
	r := &rig{t: t, dir: t.TempDir(), inView: []model.Track{english, french, german}}
	runner := background.Runner{Spawn: func(job background.Job) { r.waiting = append(r.waiting, job) }, Post: func(func()) {}}
	doc := document.New(document.Config{Runner: runner, Now: r.clock.Now, DataDir: r.dir})
	doc.OnProblem = func(err error) { t.Error(err) }
	kit := &controls.Kit{
		Window: app().NewWindow(""), Runner: runner, Modifiers: func() fyne.KeyModifier { return 0 },
		OnKey: func(*fyne.KeyEvent) {}, BeforeAction: func() {}, BeforeDialog: func() {},
	}
	e := panel.Env{Doc: doc, Kit: kit, Playhead: panel.NewPlayhead(doc, r.clock.Now), Announce: func(text string) { r.said = text }}
	r.Mender = &Mender{
		Env: e, Nav: navigator{e}, Files: &panel.FileChooser{Env: e, Picker: r, Prefs: panel.Preferences{Preferences: app().Preferences()}},
		Followed: func() []model.Track { return r.inView }, Listed: func() model.Track { return r.tab.Track() },
		EditWords: func() { kit.Focus(r.tab.Editor.Words) },
		BorrowPicture: func() panel.Picture {
			return panel.Picture{
				Object:   container.NewStack(),
				Try:      func(t *panel.Trial) { r.trial = t },
				GiveBack: func() { r.trial = nil },
			}
		},
	}
	actions := panel.NewActions(kit)
	actions.Import = panel.Always("Import…", panel.Key{}, r.AskImport)
	r.tab = NewCuesTab(r.Mender, actions)
	r.tab.Body = container.NewBorder(nil, r.tab.Footer, nil, nil, r.tab.List)
	doc.Listen(r.tab.RebuildOn, r.tab.Rebuild)
	kit.Window.SetPadded(false)
	kit.Window.SetContent(r.tab.Body)
	kit.Window.Resize(fyne.NewSize(800, 330))
	t.Cleanup(func() {
		doc.Close()
		kit.Window.Close()
	})
	var paths []string
	for _, film := range films {
		paths = append(paths, Put(r.dir, film))
	}
	if paths != nil {
		r.open(paths...)
	}
	return r
}

func (r *rig) open(paths ...string) {
	r.Doc.Replace(Must(document.ReadFiles(r.Doc.Library, paths).Join(r.Doc.Library, r.Files.Prefs.LastURLs())))
	r.settle()
}

func (r *rig) unlock(film sample.Package) {
	r.Doc.AddKDMs([]string{Write(r.dir, "kdm.xml", KDMFor(film, -1))}, func(_ int, err error) { OK(err) })
	r.Doc.SetKey(Write(r.dir, "key.pem", sample.PEM(Recipient())), nil, OK)
	r.settle()
}

func (r *rig) Pick(panel.PickKind, string, string, string) (string, error) { return r.answer, nil }

func (r *rig) settle() {
	for len(r.waiting) > 0 {
		job := r.waiting[0]
		r.waiting = r.waiting[1:]
		if apply := job(); apply != nil {
			apply()
		}
	}
}

// navigator selects, and moves the playhead. It has no timeline to scroll.
type navigator struct{ panel.Env }

func (n navigator) GoTo(key model.Key, at model.Value[model.Position]) {
	n.SelectKeys(key)
	n.Playhead.GoTo(at.Or(n.Playhead.At()))
}

func (n navigator) GoToCue(ref model.CueRef, at model.Position) {
	n.SelectCue(ref)
	n.Playhead.GoTo(at)
}

func (navigator) Reveal(model.Node)    {}
func (navigator) Visit(*check.Finding) {}
func (navigator) Fit()                 {}

// trackOf makes a track of cues such as "120-168 One".
func trackOf(track model.Track, cues ...string) sample.Track {
	made := sample.Track{Type: track.Type, Language: string(track.Language)}
	for _, text := range cues {
		var cue sample.Cue
		Must(fmt.Sscanf(text, "%d-%d", &cue.In, &cue.Out))
		_, cue.Text, _ = strings.Cut(text, " ")
		made.Cues = append(made.Cues, cue)
	}
	return made
}

// filmOf makes a film of one reel of 40 seconds.
func filmOf(title string, tracks ...sample.Track) sample.Package {
	return sample.Package{Title: title, Reels: []sample.Reel{{Length: 960, Tracks: tracks}}}
}

func talk() sample.Package {
	return filmOf("Talk", trackOf(english, "120-168 One", "240-300 Two", "400-448 Three"), trackOf(french, "130-178 Un", "600-648 Quatre"))
}

func (r *rig) showings(track model.Track) []model.Showing {
	return document.WholeCues(r.Doc.Layout().Showings(r.Doc.Sources(), 0, model.MaxPosition), track)
}

func written(cues []model.Showing) (all []string) {
	for _, c := range cues {
		all = append(all, fmt.Sprint(c.Start, "-", c.End, " ", c.Cue.Label()))
	}
	return all
}

func (r *rig) has(track model.Track, want ...string) {
	r.t.Helper()
	Same(r.t, track.String(), written(r.showings(track)), want...)
}

func (r *rig) hasSelected(want ...string) {
	r.t.Helper()
	Same(r.t, "the selection", written(r.Doc.Cues()), want...)
}

// selectCues selects some of a track's cues by their places, from 0, and gives the first.
func (r *rig) selectCues(track model.Track, places ...int) model.Showing {
	cues := r.showings(track)
	r.Doc.SelectCue(cues[places[0]].Ref())
	for _, i := range places[1:] {
		r.Doc.SelectCueAlso(cues[i].Ref())
	}
	r.settle()
	return cues[places[0]]
}

func (r *rig) mark(places ...model.Position) {
	r.Playhead.ClearMarks()
	for i, at := range places {
		r.Playhead.GoTo(at)
		r.Playhead.SetMark(i)
	}
}

// inDialog lists the top dialog's controls of one type.
func inDialog[T fyne.CanvasObject](r *rig) (all []T) {
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if control, is := o.(T); is {
			all = append(all, control)
		}
	}
	return all
}

// dialog gives the title and the text of the top dialog, once its work is done.
func (r *rig) dialog() string {
	r.settle()
	if r.Kit.Top() == nil {
		return ""
	}
	lines := []string{r.Kit.Top().Title}
	for _, o := range inDialog[fyne.CanvasObject](r) {
		switch o := o.(type) {
		case *widget.Label:
			lines = append(lines, o.Text)
		case *controls.Line:
			lines = append(lines, o.Text)
		case *controls.Table:
			lines = append(lines, rowsOf(o)...)
		}
	}
	return strings.Join(lines, "\n")
}

func (r *rig) buttons() (labels []string) {
	for _, b := range inDialog[*controls.Button](r) {
		labels = append(labels, b.Text)
	}
	return labels
}

func (r *rig) button(label string) *controls.Button {
	r.t.Helper()
	i := slices.Index(r.buttons(), label)
	if i < 0 {
		r.t.Fatalf("%q is not among the buttons %q", label, r.buttons())
	}
	return inDialog[*controls.Button](r)[i]
}

func (r *rig) tap(label string) {
	r.t.Helper()
	r.button(label).OnTapped()
	r.settle()
}

func (r *rig) choose(label string) {
	r.t.Helper()
	if m := r.Kit.Top(); m != nil {
		if i := slices.IndexFunc(m.Choices, func(c controls.Choice) bool { return c.Label == label }); i >= 0 {
			m.Take(m.Choices[i])
			r.settle()
			return
		}
	}
	r.t.Fatalf("the dialog %q has no choice %q", r.dialog(), label)
}

// menuOf gives the items that a button of the dialog offers.
func (r *rig) menuOf(label string) (items []*fyne.MenuItem) {
	r.t.Helper()
	r.tap(label)
	menu := r.Kit.Window.Canvas().Focused().(*widget.PopUpMenu)
	for _, o := range menu.Items {
		items = append(items, reflect.ValueOf(o).Elem().FieldByName("Item").Interface().(*fyne.MenuItem))
	}
	menu.Dismiss()
	return items
}

// labelsOf puts a star after each item that is ticked.
func labelsOf(items []*fyne.MenuItem) (labels []string) {
	for _, item := range items {
		labels = append(labels, item.Label+map[bool]string{true: "*"}[item.Checked])
	}
	return labels
}

func textOf(row controls.Row) string {
	var cells []string
	for _, c := range row.Cells {
		cells = append(cells, c.Text)
	}
	return strings.Join(append(cells, row.Button), "|")
}

func rowsOf(list *controls.Table) (rows []string) {
	for i := range list.Count {
		rows = append(rows, textOf(list.Row(i)))
	}
	return rows
}

func (r *rig) press(key fyne.KeyName) {
	r.Kit.Window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
	r.settle()
}

func (r *rig) field(i int) *controls.Entry { return inDialog[*controls.Entry](r)[i] }
