package building

import (
	"cmp"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/ui/internal/shared/panel"
)

// Inspector edits every value of what is selected. A value that is not valid
// goes into the show as it was typed: it is marked, and nothing is lost.
type Inspector struct {
	panel.Env
	InspectorCalls
	actions  *panel.Actions
	Form     *controls.Form
	Object   fyne.CanvasObject
	shownOf  []model.Key
	filePage int // of a resource with many files
}

// InspectorCalls is what the inspector needs of the rest of the window.
type InspectorCalls struct {
	Leave  func() // gives the keyboard back
	Ripple func() bool
	Folder func() string
	Locate func(res *model.Resource, file int)
}

func NewInspector(e panel.Env, a *panel.Actions, calls InspectorCalls) *Inspector {
	form, scroll := e.Kit.NewForm()
	n := &Inspector{Env: e, InspectorCalls: calls, actions: a, Form: form, Object: controls.Panel(controls.AtLeast(scroll, 300, 0))}
	form.OnCommit, form.OnEscape = n.refresh, calls.Leave
	e.Doc.Listen(document.Edited|document.Selected|document.Checked, n.refresh)
	return n
}

func (n *Inspector) refresh() {
	var parts []controls.Part
	nodes, resources := n.Doc.Selection().Nodes, n.Doc.Selection().Resources()
	switch {
	case len(resources) > 0:
		parts = n.resourceParts(resources)
	case len(nodes) == 0:
		parts = n.showParts()
	case len(nodes) > 1:
		parts = []controls.Part{
			controls.Heading(words.Number(len(nodes)) + " selected"),
			controls.PushButton("Select their resources", nil, n.selectInside),
		}
	case nodes[0].Reel != nil:
		parts = n.reelParts(nodes[0].Placed)
	default:
		parts = n.itemParts(nodes[0].Item)
	}
	if len(nodes) < 2 && panel.FirstStep(n.Doc) == "" {
		parts = append(parts, n.findingParts(n.Doc.Selection().Last().Key())...)
	}
	keys := n.Doc.Selection().List()
	fresh := !slices.Equal(keys, n.shownOf)
	n.shownOf = keys
	n.Form.Set(parts, fresh)
}

func (n *Inspector) selectInside() {
	n.Doc.SelectResources(func(node model.Node) bool {
		return n.Doc.Selection().Keys[node.Reel.Key] || n.Doc.Selection().Keys[node.Item.Key]
	})
}

// apply makes an edit for a field, which shows in place why it cannot be made.
func (n *Inspector) apply(edit model.Edit) error { return n.Doc.Do(edit) }

// lengthField is a length that the show cannot hold as an invalid value.
func (n *Inspector) lengthField(label string, rate model.Rate, length model.Units, edit func(model.Units) model.Edit) controls.Part {
	return controls.Part{Label: label, Text: length.String(), Hint: rate.Timecode(length), Commit: func(text string) error {
		entered, err := rate.EnterLength(text, length)
		if err != nil {
			return err
		}
		return n.apply(edit(entered))
	}}
}

func (n *Inspector) showParts() []controls.Part {
	show := n.Doc.Show()
	playout := valueField(
		"PlayoutID",
		show.PlayoutID,
		"This must be a whole number from 0 to 4294967295.",
		"none",
		func(text string) error {
			return n.apply(
				model.ChangeSettings("Change PlayoutID", func(s *model.Settings) { s.PlayoutID = typed(text, model.ParsePlayoutID) }),
			)
		},
	)
	playout.Tip = "Make a new PlayoutID"
	playout.Icon, playout.Tapped = fynetheme.ViewRefreshIcon(), func(fyne.CanvasObject) { n.actions.Run(n.actions.PlayoutID) }
	start := controls.Part{
		Label: "Start",
		Text:  show.Start.String(),
		Hint:  n.Doc.Layout().Clock.Timecode(show.Start),
		Commit: func(text string) error {
			at, err := n.Doc.Layout().EnterStart(text)
			if err != nil {
				return err
			}
			return n.apply(model.SetStart(at))
		},
	}
	parts := []controls.Part{controls.Heading("Show"), playout, start}
	if len(show.Items) == 0 {
		return append(parts,
			controls.Note("Add packages, or drop them on the window. Or start from nothing with a reel.", widget.MediumImportance),
			n.actions.Part(n.actions.AddCPL), n.actions.Part(n.actions.AddFolder), n.actions.Part(n.actions.AddReel))
	}
	on, names := map[model.Track]bool{}, map[model.Track]model.Track{}
	for node := range n.Doc.Layout().Nodes() {
		if res := node.Resource; res != nil {
			track := res.Track().Folded()
			names[track], on[track] = res.Track(), on[track] || !res.Off
		}
	}
	if len(names) > 0 {
		parts = append(parts, controls.Heading("Tracks in the RPL"))
	}
	const most = 40 // the timeline's lanes switch the rest
	for _, track := range slices.SortedFunc(maps.Values(names), model.Track.Compare)[:min(len(names), most)] {
		isOn, icon := on[track.Folded()], fynetheme.CheckButtonIcon()
		if isOn {
			icon = fynetheme.CheckButtonCheckedIcon()
		}
		p := controls.PushButton(track.String(), icon, func() { n.Edit(model.SwitchTrack(track, !isOn)) })
		p.Importance = widget.LowImportance
		parts = append(parts, p)
	}
	if slices.ContainsFunc(show.Items, func(it *model.Item) bool { return it.Kind == model.Loose }) {
		parts = append(
			parts,
			controls.Heading("CPLs"),
			controls.Note("Attach the CPLs to see titles, markers and true reel lengths, and to check the RPL against them.",
				widget.MediumImportance),
			n.actions.Part(n.actions.Attach),
			n.actions.Part(n.actions.AttachFolder),
		)
	}
	return parts
}

func (n *Inspector) itemParts(item *model.Item) []controls.Part {
	clock := n.Doc.Layout().Clock
	span := controls.Note(clock.Timecode(item.Start)+" to "+clock.Timecode(item.End)+"\n"+clock.Describe(item.Start, item.End),
		widget.MediumImportance)
	if item.Kind == model.Gap {
		return []controls.Part{controls.Heading(item.Name()), n.lengthField("Length", clock.At(item.Start).Rate, item.End.Since(item.Start),
			func(length model.Units) model.Edit { return model.ResizeGap(item.Key, length) }), span}
	}
	title := controls.Part{
		Label: "Title", Text: item.Title, Long: true,
		Commit: func(text string) error { return n.apply(model.RenameItem(item.Key, text)) },
	}
	if item.CPL == nil {
		return []controls.Part{
			controls.Heading("Reels without a CPL"), title, span, n.actions.Part(n.actions.Attach),
			n.actions.Part(n.actions.AddReel),
		}
	}
	cpl := item.CPL
	return []controls.Part{
		controls.Heading("Composition"),
		title,
		span,
		controls.Note(string(cpl.Standard)+" CPL of "+words.Count(len(cpl.Reels), "reel")+"\n"+cpl.ID.String()+"\n"+cpl.Path,
			widget.MediumImportance),
		n.actions.Part(n.actions.Replace),
	}
}

func (n *Inspector) reelParts(p model.Placed) []controls.Part {
	reel, clock := p.Reel, n.Doc.Layout().Clock
	change := func(name string, change func(*model.Reel)) error {
		return n.apply(model.ChangeReel("Change "+name, reel.Key, change))
	}
	rate := valueField("Edit rate", reel.Rate, "Type two whole numbers, such as 24 1 or 24000 1001.", "", func(text string) error {
		return change("EditRate", func(r *model.Reel) { r.Rate = typed(text, model.ParseRate) })
	})
	rate.Wide = false
	if reel.Rate.IsValid() {
		rate.Hint = p.Rate.FPS()
	}
	parts := []controls.Part{
		controls.Heading(p.Name() + " of " + isdcf.LabelOf(p.Item.Name()).String()),
		offsetField(n.Doc, p, n.Ripple),
		rate,
		n.lengthField("Length", p.Rate, p.Length, func(length model.Units) model.Edit { return model.ResizeReel(reel.Key, length) }),
		idField("ReelID", reel.ID, "",
			func(id model.Value[dcml.UUID]) error { return change("ReelID", func(r *model.Reel) { r.ID = id }) }),
	}
	if !reel.Written() {
		parts = append(parts,
			controls.Note("This reel takes up time, but has no resource, so it is not in the RPL.", widget.MediumImportance))
	}
	for _, m := range reel.Markers[:min(len(reel.Markers), 20)] {
		parts = append(parts, controls.Note("Marker "+m.Label+" at "+clock.Timecode(p.Start.Plus(m.Offset)), widget.MediumImportance))
	}
	return append(parts, n.actions.Part(n.actions.AddText), n.actions.Part(n.actions.AddResource))
}

// findingParts gives the findings of a thing in full, since the list shortens them.
func (n *Inspector) findingParts(key model.Key) (parts []controls.Part) {
	const most = 5
	count := 0
	for i := range n.Doc.Result().Findings {
		f := &n.Doc.Result().Findings[i]
		if f.Key != key || f.Accepted != "" {
			continue
		}
		count++
		if count > most {
			continue
		}
		importance := [check.Info + 1]widget.Importance{widget.DangerImportance, widget.WarningImportance, widget.MediumImportance}[f.Severity()]
		parts = append(parts, controls.Note(f.Title(), importance),
			controls.Note(panel.DescribeFinding(n.Doc.Layout(), f), widget.MediumImportance))
		if edit := cmp.Or(f.Fix, f.Offer); edit != nil {
			parts = append(parts, controls.PushButton(edit.Name, fynetheme.ConfirmIcon(), func() { n.Fix(f) }))
		}
	}
	if count > 0 {
		parts = slices.Insert(parts, 0, controls.Heading(words.Count(count, "finding")))
	}
	return parts
}
