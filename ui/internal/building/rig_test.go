package building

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
	"rpleditor/ui/internal/shared/panel"
)

// rig is an Env in an empty window. Work that would run in the background waits until settle.
type rig struct {
	panel.Env
	panel.Navigator
	actions *panel.Actions
	dir     string
	said    string // in the status bar
	went    string // where the navigator was last sent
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
	a := panel.NewActions(r.Kit)
	for label, at := range map[string]**panel.Action{
		"Add CPL": &a.AddCPL, "Add DCPs": &a.AddFolder, "Add reel": &a.AddReel, "Attach CPL": &a.Attach, "Attach DCPs": &a.AttachFolder,
		"Replace": &a.Replace, "Add text": &a.AddText, "Add resource": &a.AddResource, "Add file": &a.AddFile, "Compare": &a.Compare,
	} {
		*at = panel.Always(label, panel.Key{}, func() {})
	}
	r.actions = a
	t.Cleanup(r.Doc.Close)
	return r
}

func (r *rig) Reveal(model.Node) {}

func (r *rig) GoTo(key model.Key, at model.Value[model.Position]) {
	node, _ := r.Doc.Layout().Find(key)
	r.went = node.Label() + "@" + at.String()
}

func (r *rig) GoToCue(_ model.CueRef, at model.Position) { r.went = "cue@" + at.String() }

// display fills the window with a list, which then follows the show as the one in view does.
func (r *rig) display(tab *panel.Tab, width, height float32) {
	tab.Body = tab.List
	r.Kit.Window.SetPadded(false)
	r.Kit.Window.SetContent(tab.List)
	r.Kit.Window.Resize(fyne.NewSize(width, height))
	r.Doc.Listen(tab.RebuildOn, tab.Rebuild)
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

// open makes a show of some items, one after another.
func (r *rig) open(items ...*model.Item) {
	r.Doc.Replace(&document.Opened{Show: Must(model.InsertItems("", 0, items...).Apply(&model.Show{}))})
	r.settle()
}

// film is a composition with English and French captions on each reel.
func (r *rig) film(lengths ...model.Units) *model.Item {
	return Must(r.Doc.Library.Open(Put(r.dir, Film("Film", lengths...)))).Show.Items[0]
}

// loose is some reels of 480 edit units, each with an English and a French caption on a server.
func loose(title string, reels int) *model.Item {
	all := make([]*model.Reel, reels)
	for i := range all {
		all[i] = model.NewReel(model.DefaultRate, 480)
		all[i].Offset = model.Valid(model.Position(480 * i))
		for _, language := range []model.Language{"en", "fr"} {
			res := model.NewResource(model.ClosedCaption, 480)
			res.Language, res.Files = model.Valid(language), []model.File{{URL: "http://server.invalid/" + string(language) + ".xml"}}
			all[i].Resources = append(all[i].Resources, res)
		}
	}
	return model.NewLoose(title, all)
}

func (r *rig) do(edit model.Edit) {
	OK(r.Doc.Do(edit))
	r.settle()
}

func (r *rig) change(node model.Node, change func(*model.Resource)) {
	r.do(model.ChangeResources("", []model.Key{node.Key()}, change))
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

func (r *rig) pick(nodes ...model.Node) { r.Doc.Select(document.KeysOf(nodes)...) }

// rowsThat lists the rows of which something holds.
func rowsThat(list *controls.Table, holds func(controls.Row) bool) (rows []int) {
	for i := range list.Count {
		if holds(list.Row(i)) {
			rows = append(rows, i)
		}
	}
	return rows
}

func isSelected(row controls.Row) bool { return row.Selected }

func inInk(cell controls.Cell, ink controls.Ink) bool {
	return cell.Ink != nil && cell.Ink(theme.Dark) == ink(theme.Dark)
}

// columnOf gives the text of one cell of each row.
func columnOf[T ~int](list *controls.Table, c T) (texts []string) {
	for i := range list.Count {
		texts = append(texts, list.Row(i).Cells[c].Text)
	}
	return texts
}
