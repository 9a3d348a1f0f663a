package viewer

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/document"
	"rpleditor/internal/media"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/timeline"
	"rpleditor/ui/internal/shared/filing"
	"rpleditor/ui/internal/shared/panel"
)

// TimelinePanel is the timeline with its tools. It is the window's navigator.
type TimelinePanel struct {
	panel.Env
	Object  fyne.CanvasObject
	View    *timeline.Widget
	Measure *controls.Line
	media   *laneMedia
}

func NewTimelinePanel(e panel.Env, contextMenu func(fyne.Position)) *TimelinePanel {
	t := &TimelinePanel{Env: e, Measure: controls.NewLine("", theme.Small, controls.Plain)}
	t.View = timeline.New(timeline.Callbacks{
		OnSelect: e.SelectByClick, OnSelectTrack: e.Doc.SelectTrack, OnSeek: e.Playhead.GoTo,
		OnEdit: func(edit model.Edit) { e.Edit(edit) }, OnMenu: contextMenu, OnKey: e.Kit.OnKey,
		Modifiers: e.Kit.Modifiers,
	})
	t.View.OnLaneMenu = func(lane string, at fyne.Position) {
		hide := fyne.NewMenuItem("Hide "+theme.Body.Fit(lane, 260), func() { t.toggleLane(lane) })
		e.Kit.PopUp(append([]*fyne.MenuItem{hide, fyne.NewMenuItemSeparator()}, t.laneMenu()...), at)
	}
	t.media = &laneMedia{runner: e.Kit.Runner, channel: media.Centre, ready: t.View.Refresh}
	doc := e.Doc
	t.View.OnCue, t.View.OnMoreCues, t.View.OnCueClick = e.SelectCue, e.SelectCueByClick, t.clickCue
	doc.Listen(document.Selected, func() {
		var ref model.CueRef
		if cue, selected := doc.Cue(); selected {
			ref = cue.Ref()
		}
		t.View.SetCue(ref)
		t.View.SetCues(doc.CueIDs())
		t.View.SetSelection(doc.Selection().Keys)
	})
	doc.Listen(document.Edited|document.FilesRead, func() {
		t.View.SetShow(doc.Layout(), doc.Sources())
		t.View.SetWatched(doc.Watched())
	})
	doc.Listen(document.Checked, func() {
		t.View.SetCuts(cmp.Or(doc.Verdict().Options.Cuts, &check.Cuts{}).At)
		t.View.SetFindings(doc.Result().Findings)
	})
	doc.Listen(document.MediaFound, func() { t.media.set(doc.Programme(), func() { t.View.SetMedia(t.media) }) })
	doc.Listen(document.Progressed, func() {
		doc.Focus(t.View.Start())
		t.View.Refresh()
	})
	doc.Listen(document.Replaced, t.View.Fit)
	p := e.Playhead
	p.OnMove = append(p.OnMove, func() { t.View.SetPlayhead(p.At()) })
	p.OnSpeed = append(p.OnSpeed, t.EverySecond)
	p.OnForm = append(p.OnForm, func() {
		t.View.SetEditUnits(p.EditUnits)
		t.View.SetMarks(p.Marks)
		t.Measure.Set(t.measurement())
	})
	return t
}

func (t *TimelinePanel) AddTools(a *panel.Actions) {
	form := t.Kit.MenuButton("", func() []*fyne.MenuItem { return a.PopUpItems(a.TimeForm.Sub...) })
	t.Playhead.OnForm = append(t.Playhead.OnForm, func() {
		unit := "Timecode in "
		if t.Playhead.EditUnits {
			unit = "Edit units in "
		}
		form.Set(unit+string(t.Playhead.Base), form.Icon, form.Importance)
	})
	left := container.NewHBox(t.Kit.MenuButton("Lanes", t.laneMenu), controls.AtLeast(form, 186, 0), a.Button(a.Snap), a.Button(a.Ripple))
	right := container.NewHBox(a.IconButton(a.ZoomOut), a.IconButton(a.ZoomIn), a.Button(a.Fit))
	tools := container.NewBorder(nil, nil, left, right, controls.Inset(t.Measure, 0, 10))
	t.Object = controls.Panel(container.NewBorder(nil, controls.Inset(tools, 1, 6), nil, nil, t.View))
}

// Heights gives what the panel takes with compact lanes, and with normal ones.
func (t *TimelinePanel) Heights() (compact, normal float32) {
	const slack = 2 // so that rounding never makes the lanes compact
	tools := t.Object.MinSize().Height - t.View.MinSize().Height + slack
	compact, normal = t.View.Heights()
	return compact + tools, normal + tools
}

func (t *TimelinePanel) EverySecond() { t.View.SetWatched(t.Doc.Watched()) }

func (t *TimelinePanel) SetChannel(channel int, name string) {
	t.media.channel, t.media.channelName = channel, name
	t.View.Refresh()
}

func (t *TimelinePanel) measurement() string {
	p := t.Playhead
	if from, to, both := p.Marked(); both {
		return p.Position(from) + " to " + p.Position(to) + ": " + t.Doc.Layout().Clock.Describe(from, to)
	}
	if p.Marks[0].IsValid() || p.Marks[1].IsValid() {
		return "Move the playhead, and press I or O for the other mark"
	}
	return ""
}

func (t *TimelinePanel) laneMenu() []*fyne.MenuItem {
	lanes := t.View.Lanes()
	density := func(label string, d timeline.Density) *fyne.MenuItem {
		return controls.Ticked(label, lanes.Density == d, func() { t.View.SetLanes(timeline.Lanes{Density: d, Hidden: lanes.Hidden}) })
	}
	items := []*fyne.MenuItem{
		density("Heights that fit", timeline.Automatic), density("Compact", timeline.Compact), density("Normal", timeline.Normal),
		fyne.NewMenuItemSeparator(),
	}
	for _, name := range t.View.LaneNames() {
		items = append(items, controls.Ticked(theme.Body.Fit(name, 300), !lanes.Hidden[name], func() { t.toggleLane(name) }))
	}
	return items
}

func (t *TimelinePanel) toggleLane(name string) {
	lanes := t.View.Lanes()
	if lanes.Hidden == nil {
		lanes.Hidden = map[string]bool{}
	}
	lanes.Hidden[name] = !lanes.Hidden[name]
	t.View.SetLanes(lanes)
}

func (t *TimelinePanel) ToggleDensity() {
	lanes := timeline.Lanes{Density: timeline.Compact, Hidden: t.View.Lanes().Hidden}
	if t.View.Lanes().Density == timeline.Compact {
		lanes.Density = timeline.Normal
	}
	t.View.SetLanes(lanes)
}

// PlaceAt gives where in the show files go that are dropped at a point of the canvas.
func (t *TimelinePanel) PlaceAt(at fyne.Position) filing.Place {
	target := filing.Place{Reel: t.TargetReel().Key()}
	p, track, over := t.View.Under(at.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t.View)))
	if !over || !t.Doc.IsOpen() {
		return target
	}
	if reel, ok := t.Doc.Layout().ReelAt(p); ok {
		target.Reel, target.Track = reel.Reel.Key, track
	}
	items := t.Doc.Show().Items
	if i := slices.IndexFunc(items, func(it *model.Item) bool { return p < it.Start+(it.End-it.Start)/2 }); i >= 0 {
		target.Before = items[i].Key
	}
	return target
}

func (t *TimelinePanel) Fit()                   { t.View.Fit() }
func (t *TimelinePanel) Reveal(node model.Node) { t.View.Reveal(node) }

func (t *TimelinePanel) GoTo(key model.Key, at model.Value[model.Position]) {
	t.SelectKeys(key)
	if node := t.Doc.Selection().Last(); node.Key() != 0 {
		t.View.Reveal(node)
	}
	if p, ok := at.Get(); ok {
		t.Playhead.GoTo(p)
	}
}

// GoToCue selects a cue, and takes the picture there.
func (t *TimelinePanel) GoToCue(ref model.CueRef, at model.Position) {
	t.SelectCue(ref)
	cue, there := t.Doc.Cue()
	if !there {
		t.GoTo(0, model.Valid(at))
		return
	}
	t.View.Reveal(t.Doc.Selection().Last())
	t.Playhead.GoTo(max(at, t.SeenAt(cue)))
}

// clickCue takes the picture to a cue, unless that shows already. Where the pointer takes resources, the resource stays selected.
func (t *TimelinePanel) clickCue(ref model.CueRef) {
	if _, selected := t.Doc.Cue(); selected {
		t.SelectCue(ref)
	}
	node, _ := t.Doc.Layout().Find(ref.Resource)
	if cue, there := t.cueOf(node, ref.Number); there && (t.Playhead.At() < cue.Start || t.Playhead.At() >= cue.End) {
		t.Playhead.GoTo(t.SeenAt(cue))
	}
}

func (t *TimelinePanel) cueOf(node model.Node, number int) (model.Showing, bool) {
	if node.Resource == nil {
		return model.Showing{}, false
	}
	return t.Doc.Sources().CueOf(node, number)
}

func (t *TimelinePanel) ZoomToSelection() {
	if cue, selected := t.Doc.Cue(); selected {
		margin := 5 * cue.Reel.Rate.Nominal()
		t.View.ZoomTo(cue.Start.Plus(-margin), cue.End.Plus(margin))
		return
	}
	from, to := model.MaxPosition, model.Position(0)
	for _, node := range t.Doc.Selection().Nodes {
		start, end := node.Range()
		from, to = min(from, start), max(to, end)
	}
	if from <= to {
		t.View.ZoomTo(from, to)
	}
}

// Visit selects what a finding is about, and zooms to it.
func (t *TimelinePanel) Visit(f *check.Finding) {
	t.GoTo(f.Key, f.Position)
	at, placed := f.Position.Get()
	cue, ofCue := t.cueOf(t.Doc.Selection().Last(), f.Cue)
	if ofCue && at >= cue.Start && at < cue.End {
		t.Playhead.GoTo(max(at, t.SeenAt(cue)))
	}
	if ofCue && t.Doc.Reviewing {
		t.SelectCue(cue.Ref())
	}
	switch {
	case placed && f.Length > 0:
		margin := max(f.Length, 2*f.Node.Rate.Nominal())
		t.View.ZoomTo(at.Plus(-margin), at.Plus(f.Length).Plus(margin))
	case f.Code == check.MismatchedOffset:
		_, expected := f.Node.Expected()
		from, to := min(at, expected), max(at, expected)
		margin := 4 * min(to.Since(from), 1<<60)
		t.View.ZoomTo(from.Plus(-margin), to.Plus(margin))
	default:
		t.ZoomToSelection()
	}
	if f.Code == check.OutOfSync && t.View.Lanes().Hidden["Sound"] {
		t.toggleLane("Sound")
	}
	t.Announce(f.Message)
}
