package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/media"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/timeline"
)

// timelinePanel is the timeline with its tools. It is the window's navigator.
type timelinePanel struct {
	env
	object  fyne.CanvasObject
	view    *timeline.Widget
	measure *controls.Line
	media   *laneMedia
}

func newTimelinePanel(e env, contextMenu func(fyne.Position)) *timelinePanel {
	t := &timelinePanel{env: e, measure: controls.NewLine("", theme.Small, controls.Plain)}
	t.view = timeline.New(timeline.Callbacks{
		OnSelect: e.selectByClick, OnSelectTrack: e.doc.SelectTrack, OnSeek: e.playhead.seek,
		OnEdit: func(edit model.Edit) { e.edit(edit) }, OnMenu: contextMenu, OnKey: e.kit.OnKey,
		Modifiers: e.kit.Modifiers,
	})
	t.view.OnLaneMenu = func(lane string, at fyne.Position) {
		hide := fyne.NewMenuItem("Hide "+theme.Body.Fit(lane, 260), func() { t.toggleLane(lane) })
		e.kit.PopUp(append([]*fyne.MenuItem{hide, fyne.NewMenuItemSeparator()}, t.laneMenu()...), at)
	}
	t.media = &laneMedia{runner: e.kit.Runner, channel: media.Centre, ready: t.view.Refresh}
	doc := e.doc
	doc.Listen(document.Selected, func() { t.view.SetSelection(doc.Selection().Keys) })
	doc.Listen(document.Edited|document.FilesRead, func() {
		t.view.SetShow(doc.Layout(), doc.Sources())
		t.view.SetWatched(doc.Watched())
	})
	doc.Listen(document.Checked, func() { t.view.SetFindings(doc.Result().Findings) })
	doc.Listen(document.MediaFound, func() { t.media.set(doc.Programme(), func() { t.view.SetMedia(t.media) }) })
	doc.Listen(document.Progressed, func() {
		doc.Focus(t.view.Start())
		t.view.Refresh()
	})
	doc.Listen(document.Replaced, t.view.Fit)
	p := e.playhead
	p.onMove = append(p.onMove, func() { t.view.SetPlayhead(p.at()) })
	p.onSpeed = append(p.onSpeed, t.everySecond)
	p.onForm = append(p.onForm, func() {
		t.view.SetEditUnits(p.editUnits)
		t.view.SetMarks(p.marks)
		t.measure.Set(t.measurement())
	})
	return t
}

func (t *timelinePanel) addTools(a *actions) {
	form := t.kit.MenuButton("", func() []*fyne.MenuItem { return a.popUpItems(a.timeForm.sub...) })
	t.playhead.onForm = append(t.playhead.onForm, func() {
		unit := " timecode"
		if t.playhead.editUnits {
			unit = " edit units"
		}
		form.Set(words.Capital(string(t.playhead.base))+unit, form.Icon, form.Importance)
	})
	left := container.NewHBox(t.kit.MenuButton("Lanes", t.laneMenu), controls.AtLeast(form, 180, 0), a.button(a.snap), a.button(a.ripple))
	right := container.NewHBox(a.iconButton(a.zoomOut), a.iconButton(a.zoomIn), a.button(a.fit))
	tools := container.NewBorder(nil, nil, left, right, controls.Inset(t.measure, 0, 10))
	t.object = controls.Panel(container.NewBorder(nil, controls.Inset(tools, 1, 6), nil, nil, t.view))
}

func (t *timelinePanel) everySecond() { t.view.SetWatched(t.doc.Watched()) }

func (t *timelinePanel) setChannel(channel int, name string) {
	t.media.channel, t.media.channelName = channel, name
	t.view.Refresh()
}

func (t *timelinePanel) measurement() string {
	p := t.playhead
	if from, to, both := p.marked(); both {
		return p.position(from) + " to " + p.position(to) + ": " + t.doc.Layout().Clock.Describe(from, to)
	}
	if p.marks[0].IsValid() || p.marks[1].IsValid() {
		return "Move the playhead, and press I or O for the other mark"
	}
	return ""
}

func (t *timelinePanel) laneMenu() []*fyne.MenuItem {
	lanes := t.view.Lanes()
	density := func(label string, d timeline.Density) *fyne.MenuItem {
		return controls.Ticked(label, lanes.Density == d, func() { t.view.SetLanes(timeline.Lanes{Density: d, Hidden: lanes.Hidden}) })
	}
	items := []*fyne.MenuItem{
		density("Heights that fit", timeline.Automatic), density("Compact", timeline.Compact), density("Normal", timeline.Normal),
		fyne.NewMenuItemSeparator(),
	}
	for _, name := range t.view.LaneNames() {
		items = append(items, controls.Ticked(theme.Body.Fit(name, 300), !lanes.Hidden[name], func() { t.toggleLane(name) }))
	}
	return items
}

func (t *timelinePanel) toggleLane(name string) {
	lanes := t.view.Lanes()
	if lanes.Hidden == nil {
		lanes.Hidden = map[string]bool{}
	}
	lanes.Hidden[name] = !lanes.Hidden[name]
	t.view.SetLanes(lanes)
}

func (t *timelinePanel) toggleDensity() {
	lanes := timeline.Lanes{Density: timeline.Compact, Hidden: t.view.Lanes().Hidden}
	if t.view.Lanes().Density == timeline.Compact {
		lanes.Density = timeline.Normal
	}
	t.view.SetLanes(lanes)
}

// placeAt gives where in the show files go that are dropped at a point of the canvas.
func (t *timelinePanel) placeAt(at fyne.Position) place {
	target := place{reel: t.targetReel().Key()}
	p, track, over := t.view.Under(at.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t.view)))
	if !over || !t.doc.IsOpen() {
		return target
	}
	if reel, ok := t.doc.Layout().ReelAt(p); ok {
		target.reel, target.track = reel.Reel.Key, track
	}
	items := t.doc.Show().Items
	if i := slices.IndexFunc(items, func(it *model.Item) bool { return p < it.Start+(it.End-it.Start)/2 }); i >= 0 {
		target.before = items[i].Key
	}
	return target
}

func (t *timelinePanel) fit()                   { t.view.Fit() }
func (t *timelinePanel) reveal(node model.Node) { t.view.Reveal(node) }

func (t *timelinePanel) goTo(key model.Key, at model.Value[model.Position]) {
	t.selectKeys(key)
	if node := t.doc.Selection().Last(); node.Key() != 0 {
		t.view.Reveal(node)
	}
	if p, ok := at.Get(); ok {
		t.playhead.seek(p)
	}
}

func (t *timelinePanel) zoomToSelection() {
	from, to := model.MaxPosition, model.Position(0)
	for _, node := range t.doc.Selection().Nodes {
		start, end := node.Range()
		from, to = min(from, start), max(to, end)
	}
	if from <= to {
		t.view.ZoomTo(from, to)
	}
}

// visit selects what a finding is about, and zooms to it.
func (t *timelinePanel) visit(f *check.Finding) {
	t.goTo(f.Key, f.Position)
	at, placed := f.Position.Get()
	switch {
	case placed && f.Length > 0:
		margin := max(f.Length, 2*f.Node.Rate.Nominal())
		t.view.ZoomTo(at.Plus(-margin), at.Plus(f.Length).Plus(margin))
	case f.Code == check.MismatchedOffset:
		_, expected := f.Node.Expected()
		from, to := min(at, expected), max(at, expected)
		margin := 4 * min(to.Since(from), 1<<60)
		t.view.ZoomTo(from.Plus(-margin), to.Plus(margin))
	default:
		t.zoomToSelection()
	}
	if f.Code == check.OutOfSync && t.view.Lanes().Hidden["Sound"] {
		t.toggleLane("Sound")
	}
	t.announce(f.Message)
}
