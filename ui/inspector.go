package ui

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// inspector edits every value of what is selected. A value that is not valid
// goes into the show as it was typed: it is marked, and nothing is lost.
type inspector struct {
	form
	object   fyne.CanvasObject
	shownOf  []model.Key
	filePage int // of a resource with many files
}

func newInspector(e *editor) *inspector {
	n := &inspector{form: form{editor: e, box: container.NewVBox()}}
	n.scroll = container.NewVScroll(inset(n.box, 6, 10))
	n.object = panel(atLeast(n.scroll, 300, 0))
	return n
}

func (n *inspector) refresh() {
	var parts []part
	nodes, resources := n.selection.nodes, n.selection.resources()
	switch {
	case len(resources) > 0:
		parts = n.resourceParts(resources)
	case len(nodes) == 0:
		parts = n.showParts()
	case len(nodes) > 1:
		parts = []part{heading(words.Number(len(nodes)) + " selected"), pushButton("Select their resources", nil, n.selectInside)}
	case nodes[0].Reel != nil:
		parts = n.reelParts(nodes[0].Placed)
	default:
		parts = n.itemParts(nodes[0].Item)
	}
	if len(nodes) < 2 {
		parts = append(parts, n.findingParts(n.selection.last().Key())...)
	}
	keys := n.selection.list()
	fresh := !slices.Equal(keys, n.shownOf)
	n.shownOf = keys
	n.set(parts, fresh)
}

func (n *inspector) selectInside() {
	n.selectResources(func(node model.Node) bool { return n.selection.keys[node.Reel.Key] || n.selection.keys[node.Item.Key] })
}

func (n *inspector) focusFirstField() {
	if i := slices.IndexFunc(n.rows, func(r *formRow) bool { return r.input != nil }); i >= 0 {
		n.win.Canvas().Focus(n.rows[i].input)
		n.rows[i].input.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// apply makes an edit for a field, which shows in place why it cannot be made.
func (n *inspector) apply(edit model.Edit) error {
	if n.doc == nil {
		return nil
	}
	err := n.doc.Do(edit)
	if err == nil {
		n.changed()
	}
	return err
}

// typed turns a field's text into a value. An empty field is an absent attribute.
func typed[T model.Attribute](text string, parse func(string) (model.Value[T], model.Misspelt)) (v model.Value[T]) {
	if strings.TrimSpace(text) != "" {
		v, _ = parse(text)
	}
	return v
}

// valueField describes an attribute. want says what it must be, and absent is
// what leaving it out means, or nothing if it is required.
func valueField[T model.Attribute](label string, v model.Value[T], want, absent string, commit func(string) error) part {
	p := part{kind: fieldPart, label: label, text: v.String(), placeholder: absent, commit: commit, wide: true}
	if v.IsInvalid() {
		p.problem = want
	} else if v.IsAbsent() && absent == "" {
		p.problem = "This is required."
	}
	return p
}

const wantUUID = "This must be a UUID: 8-4-4-4-12 hexadecimal digits."

func idField(label string, id model.Value[dcml.UUID], absent string, set func(model.Value[dcml.UUID]) error) part {
	p := valueField(label, id, wantUUID, absent, func(text string) error { return set(typed(text, model.ParseUUID)) })
	if absent == "" {
		p.icon, p.tapped = fynetheme.ViewRefreshIcon(), func(fyne.CanvasObject) { _ = set(model.Valid(dcml.NewUUID())) }
	}
	if uuid, ok := id.Get(); ok {
		p.text = uuid.Bare()
	}
	return p
}

// whyNot gives the reason that an invalid time was refused.
func whyNot(err error) string {
	if err == nil {
		err = errors.New("this is out of range")
	}
	return words.Sentence(err.Error())
}

// lengthField is a length that the show cannot hold as an invalid value.
func (n *inspector) lengthField(label string, rate model.Rate, length model.Units, edit func(model.Units) model.Edit) part {
	return part{kind: fieldPart, label: label, text: length.String(), hint: rate.Timecode(length), commit: func(text string) error {
		entered, err := rate.EnterLength(text, length)
		if err != nil {
			return err
		}
		return n.apply(edit(entered))
	}}
}

func (n *inspector) showParts() []part {
	show := n.show()
	playout := valueField("PlayoutID", show.PlayoutID, "This must be a whole number from 0 to 4294967295.", "none", func(text string) error {
		return n.apply(model.ChangeSettings("Change PlayoutID", func(s *model.Settings) { s.PlayoutID = typed(text, model.ParsePlayoutID) }))
	})
	playout.icon, playout.tapped = fynetheme.ViewRefreshIcon(), func(fyne.CanvasObject) { n.newPlayoutID() }
	start := part{kind: fieldPart, label: "Start", text: show.Start.String(), hint: n.layout.Clock.Timecode(show.Start), commit: func(text string) error {
		at, err := n.layout.EnterStart(text)
		if err != nil {
			return err
		}
		return n.apply(model.SetStart(at))
	}}
	parts := []part{heading("Show"), playout, start}
	if len(show.Items) == 0 {
		return append(parts, note("Add packages, or drop them on the window. Or start from nothing with a reel.", widget.MediumImportance),
			n.actions.part(n.actions.addCPL), n.actions.part(n.actions.addFolder), n.actions.part(n.actions.addReel))
	}
	on, names := map[model.Track]bool{}, map[model.Track]model.Track{}
	for node := range n.layout.Nodes() {
		if res := node.Resource; res != nil {
			track := res.Track().Folded()
			names[track], on[track] = res.Track(), on[track] || !res.Off
		}
	}
	if len(names) > 0 {
		parts = append(parts, heading("Tracks in the RPL"))
	}
	const most = 40 // the timeline's lanes switch the rest
	for _, track := range slices.SortedFunc(maps.Values(names), model.Track.Compare)[:min(len(names), most)] {
		isOn, icon := on[track.Folded()], fynetheme.CheckButtonIcon()
		if isOn {
			icon = fynetheme.CheckButtonCheckedIcon()
		}
		p := pushButton(track.String(), icon, func() { n.do(model.SwitchTrack(track, !isOn)) })
		p.importance = widget.LowImportance
		parts = append(parts, p)
	}
	if slices.ContainsFunc(show.Items, func(it *model.Item) bool { return it.Kind == model.Loose }) {
		parts = append(parts, heading("CPLs"), note("Attach the CPLs to see titles, markers and true reel lengths, and to check the RPL against them.", widget.MediumImportance),
			n.actions.part(n.actions.attach), n.actions.part(n.actions.attachFolder))
	}
	return parts
}

func (n *inspector) itemParts(item *model.Item) []part {
	clock := n.layout.Clock
	span := note(clock.Timecode(item.Start)+" to "+clock.Timecode(item.End)+"\n"+clock.Describe(item.Start, item.End), widget.MediumImportance)
	if item.Kind == model.Gap {
		return []part{heading("Gap"), n.lengthField("Length", clock.At(item.Start).Rate, item.End.Since(item.Start),
			func(length model.Units) model.Edit { return model.ResizeGap(item.Key, length) }), span}
	}
	title := part{kind: fieldPart, label: "Title", text: item.Title, wide: true, commit: func(text string) error { return n.apply(model.RenameItem(item.Key, text)) }}
	if item.CPL == nil {
		return []part{heading("Reels without a CPL"), title, span, n.actions.part(n.actions.attach), n.actions.part(n.actions.addReel)}
	}
	cpl := item.CPL
	return []part{heading("Composition"), title, span,
		note(string(cpl.Standard)+" CPL of "+words.Count(len(cpl.Reels), "reel")+"\n"+cpl.ID.String()+"\n"+cpl.Path, widget.MediumImportance),
		n.actions.part(n.actions.replace)}
}

func (n *inspector) reelParts(p model.Placed) []part {
	reel, clock := p.Reel, n.layout.Clock
	change := func(name string, change func(*model.Reel)) error {
		return n.apply(model.ChangeReel("Change "+name, reel.Key, change))
	}
	_, err := clock.EnterPosition(reel.Offset.String(), p.Start)
	offset := valueField("Offset", reel.Offset, whyNot(err), "", func(text string) error {
		if at, err := clock.EnterPosition(text, p.Start); err == nil {
			return n.apply(model.MoveReel(reel.Key, at, n.timeline.Ripple))
		}
		return change("TimelineOffset", func(r *model.Reel) { r.Offset = typed(text, asInvalid[model.Position]) })
	})
	rate := valueField("Edit rate", reel.Rate, "Type two whole numbers, such as 24 1 or 24000 1001.", "", func(text string) error {
		return change("EditRate", func(r *model.Reel) { r.Rate = typed(text, model.ParseRate) })
	})
	if offset.wide, rate.wide = false, false; reel.Offset.IsValid() {
		offset.hint = clock.Timecode(p.Start)
	}
	if reel.Rate.IsValid() {
		rate.hint = p.Rate.FPS()
	}
	parts := []part{
		heading(p.Name() + " of " + p.Item.Name()), offset, rate,
		n.lengthField("Length", p.Rate, p.Length, func(length model.Units) model.Edit { return model.ResizeReel(reel.Key, length) }),
		idField("ReelID", reel.ID, "", func(id model.Value[dcml.UUID]) error { return change("ReelID", func(r *model.Reel) { r.ID = id }) }),
	}
	if !reel.Written() {
		parts = append(parts, note("This reel takes up time, but has no resource, so it is not in the RPL.", widget.MediumImportance))
	}
	for _, m := range reel.Markers[:min(len(reel.Markers), 20)] {
		parts = append(parts, note("Marker "+m.Label+" at "+clock.Timecode(p.Start.Plus(m.Offset)), widget.MediumImportance))
	}
	return append(parts, n.actions.part(n.actions.addText), n.actions.part(n.actions.addResource))
}

func asInvalid[T model.Attribute](text string) (model.Value[T], model.Misspelt) {
	return model.Invalid[T](text), false
}

// findingParts gives the findings of a thing in full, since the list shortens them.
func (n *inspector) findingParts(key model.Key) (parts []part) {
	const most = 5
	count := 0
	for i := range n.findings {
		f := &n.findings[i]
		if f.Key != key {
			continue
		}
		if count++; count > most {
			continue
		}
		importance := [check.Info + 1]widget.Importance{widget.DangerImportance, widget.WarningImportance, widget.MediumImportance}[f.Severity()]
		parts = append(parts, note([...]string{"Error", "Warning", "Note"}[f.Severity()]+": "+f.Message+" ("+f.Code.Rule().Source+")", importance))
		if f.Fix != nil {
			parts = append(parts, pushButton(f.Fix.Name, fynetheme.ConfirmIcon(), func() { n.fix(f) }))
		}
	}
	if count > 0 {
		parts = slices.Insert(parts, 0, heading(words.Count(count, "finding")))
	}
	return parts
}
