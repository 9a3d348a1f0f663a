package mending

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// Listing is what the list of cues shows.
type Listing uint8

const (
	TrackCues   Listing = iota // of one track
	ChangedCues                // of every track
	UnshownCues                // likewise
)

// CuesTab lists the cues of a track, or those that were changed or show nowhere, and edits the selected one.
type CuesTab struct {
	panel.Tab
	panel.Env
	Editor *editor
	mender *Mender

	query
	listed
	faults   map[model.CueRef][]fault
	selected map[model.CueRef]bool
	followed model.CueRef // the selected cue that was last scrolled to
	// neighbours are the rows round that when it was selected, since typing may take it elsewhere in a search or a sort.
	neighbours [2]model.CueRef
	playing    playingRow

	tracks   *controls.Button
	switches map[Listing]*controls.Button
	summary  *controls.Line
	queue    background.Queue
	listing  background.Scope
}

func NewCuesTab(m *Mender, a *panel.Actions) *CuesTab {
	e := m.Env
	t := &CuesTab{Env: e, mender: m, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.Tab = panel.Tab{Name: "Cues", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Edited | document.FilesRead}
	menu := func() []*fyne.MenuItem {
		return a.PopUpItems(append(a.OfCue[:len(a.OfCue):len(a.OfCue)], nil, a.Cut, a.Copy, a.Paste, a.Duplicate)...)
	}
	t.Editor = newEditor(e, e.Kit.MenuButton("Cue", menu), func() { e.Kit.Focus(t.List) })
	t.Editor.Words.OnNext, t.Editor.Words.OnGrow = t.typeNext, t.fitEditor
	t.Footer, t.Typing, t.Tall = t.Editor.object, t.Editor.hasFocus, true

	t.List.Grows, t.List.Head, t.List.OnPress, t.List.OnHeader = true, t.head, t.press, t.sortBy
	t.List.OnButton, t.List.OnEnter = t.takeBack, t.enter
	t.List.OnMenu = func(at fyne.Position) { e.Kit.PopUp(menu(), at) }
	t.makeTools(a)

	e.Doc.Listen(document.Replaced, func() { t.track, t.beside = model.Track{}, model.Track{} })
	e.Doc.Listen(document.KeysChanged|document.Replaced, func() {
		m.forgetSecrets()
		t.listing.End()
		t.clear()
	})
	e.Doc.Listen(document.Selected|document.FilesRead, t.followSelection)
	e.Doc.Listen(document.Selected, m.followLoop)
	e.Doc.Listen(document.Checked, func() {
		t.faults = faultsOf(e.Doc.Result().Findings)
		t.refreshList()
	})
	e.Playhead.OnMove = append(e.Playhead.OnMove, t.followPlayhead)
	return t
}

func (t *CuesTab) makeTools(a *panel.Actions) {
	t.Search = t.Kit.FilterEntry("Search", t.List, t.rebuild)
	t.tracks = t.Kit.MenuButton("No track", t.trackMenu)
	t.tracks.Tip = "The track that is listed, and another beside it"
	t.switches = map[Listing]*controls.Button{}
	for what, label := range map[Listing]string{ChangedCues: "Changed", UnshownCues: "Not shown"} {
		t.switches[what] = t.Kit.Button(label, fynetheme.CheckButtonIcon(), func() { t.Toggle(what) })
		t.switches[what].Importance = widget.LowImportance
	}
	t.switches[UnshownCues].Tip = "The cues that show nowhere, each with the reason"
	right := container.NewHBox(t.switches[ChangedCues], t.switches[UnshownCues], controls.AtLeast(t.Search, 110, 0), a.Button(a.Import))
	t.Tools = container.NewBorder(nil, nil, t.tracks, right, controls.Inset(t.summary, 0, 6))
}

func (t *CuesTab) Listing() Listing   { return t.what }
func (t *CuesTab) FastestFirst() bool { return t.fastestFirst }

// Toggle lists something in place of the track's cues, or goes back to those.
func (t *CuesTab) Toggle(what Listing) {
	if t.what == what {
		what = TrackCues
	}
	t.what = what
	for each, b := range t.switches {
		b.SetOn(each == what, fynetheme.CheckButtonCheckedIcon(), fynetheme.CheckButtonIcon())
	}
	t.clear()
	t.rebuild()
}

func (t *CuesTab) ToggleOrder() {
	t.fastestFirst, t.List.First = !t.fastestFirst, 0
	t.rebuild()
}

func (t *CuesTab) sortBy(column int) {
	if t.what == TrackCues && t.fastestFirst != (t.head().Cells[column].Text == speedHeader) {
		t.ToggleOrder()
	}
}

func (t *CuesTab) inView() bool { return t.Body != nil && t.Body.Visible() }

func (t *CuesTab) refreshList() {
	if t.inView() {
		t.List.Refresh()
	}
}

func (t *CuesTab) clear() {
	t.listed, t.followed, t.playing = listed{}, model.CueRef{}, playingRow{}
	t.List.SetCount(0)
}

func (t *CuesTab) rebuild() {
	t.settleTracks()
	t.search = t.Search.Text
	layout, sources, q := t.Doc.Layout(), t.Doc.Sources(), t.query
	t.queue.Replace(t.Kit.Runner, background.While(t.listing.Renew(t.Doc.WhileOpen()), func() func() {
		found := q.list(layout, sources)
		return func() { t.show(found) }
	}))
}

func (t *CuesTab) show(found listed) {
	t.listed, t.List.Empty = found, found.empty
	t.summary.Set(found.count)
	label, b := "Not shown", t.switches[UnshownCues]
	if found.unshownCount > 0 {
		label += " (" + words.Number(found.unshownCount) + ")"
	}
	b.Set(label, b.Icon, b.Importance)
	t.Tools.Refresh()
	t.playing.row, t.playing.shows = t.rowAt(t.Playhead.At())
	t.List.SetCount(len(found.cues) + len(found.changed) + len(found.unshown))
	t.scrollToSelected()
}

// fitEditor gives the list the room that the editor leaves, with the selected cue still in view.
func (t *CuesTab) fitEditor() {
	wasInView := t.List.InView(t.List.Cursor)
	t.Body.Refresh()
	if wasInView {
		t.List.MoveTo(t.List.Cursor)
	}
}

// takeBack reverts a row of the changed cues, or of those that do not show.
func (t *CuesTab) takeBack(i int) {
	switch sources := t.Doc.Sources(); {
	case t.what == ChangedCues:
		t.Edit(sources.RevertCue(t.changed[i].Ref))
	case t.unshown[i].Why == model.ChangeLapsed:
		t.dropLapsed(t.unshown[i].Node)
	default:
		t.Edit(sources.RevertCue(t.unshown[i].ID))
	}
}

func (t *CuesTab) dropLapsed(node model.Node) {
	t.Kit.ShowModal("Drop the changes that no longer apply?",
		controls.Paragraph("This drops every such change of "+node.Label()+". Its other changes are kept."),
		controls.Choice{Label: "Drop them", Run: func() { t.Edit(t.Doc.Sources().AcceptChangedText(node.Key())) }}, controls.Cancel)
}
