package building

import (
	"math/rand/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/review"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// Editing is the commands that change the show.
type Editing struct {
	panel.Env
	Nav       panel.Navigator
	Ripple    func() bool
	Clipboard []*model.Resource
}

func (e *Editing) Duplicate() {
	e.Edit(model.Duplicate(document.KeysOf(e.Doc.Selection().Outermost())...))
}
func (e *Editing) Remove() { e.Edit(model.Remove(e.Doc.Selection().List()...)) }

const timeHelp = "Type edit units (720), a timecode (00:00:30:00) or a duration (30 s)."

func (e *Editing) InsertGap() {
	index, at, where := e.Doc.IndexOf(e.Doc.Selection().Item()), e.Doc.Layout().End, "at the end of the show"
	if item := e.Doc.Selection().Last().Item; item != nil {
		at, where = item.Start, "before "+isdcf.LabelOf(item.Name()).Film
	}
	rate := e.Doc.Layout().Clock.At(at).Rate
	e.Kit.Ask("Insert a gap "+where, timeHelp+" It counts at "+rate.FPS()+".", "30 s", "Insert", func(text string) (func(), error) {
		length, err := rate.EnterLength(text, 0)
		return func() {
			if gap := model.NewGap(length); e.Edit(model.InsertItems("Insert gap", index, gap)) {
				e.SelectKeys(gap.Key)
			}
		}, err
	})
}

func (e *Editing) AskStart() {
	e.Kit.Ask(
		"Set the show's start",
		timeHelp+" Everything moves with it.",
		e.Doc.Layout().Clock.Timecode(e.Doc.Show().Start),
		"Set",
		func(text string) (func(), error) {
			start, err := e.Doc.Layout().EnterStart(text)
			return func() { e.Edit(model.SetStart(start)) }, err
		},
	)
}

func (e *Editing) AskPosition() {
	e.Kit.Ask(
		"Go to "+string(e.Playhead.Base)+" time",
		timeHelp+" Start with + or - to step from the playhead.",
		e.Playhead.Position(e.Playhead.At()),
		"Go",
		func(text string) (func(), error) {
			p, err := review.Enter(e.Doc.Layout(), e.Playhead.Base, text, e.Playhead.At())
			return func() { e.Playhead.GoTo(p) }, err
		},
	)
}

func (e *Editing) AddReel() {
	rate := e.Doc.Layout().Clock.At(e.Doc.Layout().End).Rate
	if node := e.Doc.Selection().Last(); node.Reel != nil {
		rate = node.Rate
	}
	reel := model.NewReel(rate, rate.Convert(20*60, model.Rate{Num: 1, Den: 1})) // the usual 20 minutes
	if e.Edit(model.AddReel(e.Doc.Selection().Last().Key(), reel)) {
		e.Nav.GoTo(reel.Key, panel.Nowhere)
	}
}

func (e *Editing) AddResource() {
	if reel := e.TargetReel(); e.Edit(model.AddResources("Add resource", reel.Key(), model.NewResource(model.ClosedCaption, reel.Length))) {
		panel.GoToNewResource(e.Doc, e.Nav, reel.Key())
	}
}

func (e *Editing) NewPlayoutID() {
	id := model.Valid(model.PlayoutID(rand.Uint32()))
	if e.Edit(model.ChangeSettings("New PlayoutID", func(s *model.Settings) { s.PlayoutID = id })) {
		e.Announce("The PlayoutID is now " + id.String() + ".")
	}
}

func (e *Editing) MoveItem(by int) {
	if key := e.Doc.Selection().Item(); e.Edit(model.MoveItem(key, e.Doc.IndexOf(key)+by)) {
		e.Doc.Select(e.Doc.Selection().List()...) // which brings it into view
	}
}

func (e *Editing) Copy() {
	e.Clipboard = nil
	for _, node := range e.Doc.Selection().Resources() {
		e.Clipboard = append(e.Clipboard, node.Resource)
	}
	e.Announce("Copied " + words.Count(len(e.Clipboard), "resource") + ". Select a reel and paste.")
}

func (e *Editing) Cut() {
	e.Copy()
	e.Edit(model.Batch("Cut", model.Remove(document.KeysOf(e.Doc.Selection().Resources())...)))
}

// Paste puts the copied resources on every selected reel.
func (e *Editing) Paste() {
	target := e.TargetReel().Key()
	edits, seen := []model.Edit{model.AddResources("", target, e.Clipboard...)}, map[model.Key]bool{target: true}
	for _, node := range e.Doc.Selection().Nodes {
		if node.Reel != nil && !seen[node.Reel.Key] {
			seen[node.Reel.Key], edits = true, append(edits, model.AddResources("", node.Reel.Key, e.Clipboard...))
		}
	}
	if e.Edit(model.Batch("Paste", edits...)) && len(edits) == 1 {
		panel.GoToNewResource(e.Doc, e.Nav, target)
	}
}

// Nudge moves the selection as a drag would: a reel's offset, a resource's
// content, a gap's end, or a whole composition.
func (e *Editing) Nudge(direction model.Units, bySecond bool) {
	var edits []model.Edit
	for _, node := range e.Doc.Selection().Outermost() {
		by := direction
		if bySecond {
			by *= e.Doc.Layout().Clock.At(node.Start).Rate.Nominal()
		}
		switch start, end := node.Range(); {
		case node.Resource != nil:
			edits = append(edits, model.Slip(node.Key(), node.Resource.Entry().Plus(-by)))
		case node.Reel != nil:
			edits = append(edits, model.MoveReel(node.Key(), start.Plus(by), e.Ripple()))
		case node.Item.Kind == model.Gap:
			edits = append(edits, model.ResizeGap(node.Key(), max(0, end.Since(start).Plus(by))))
		case len(node.Item.Reels) > 0:
			first := node.Item.Reels[0]
			edits = append(edits, model.MoveReel(first.Key, first.Offset.Or(start).Plus(by), true))
		}
	}
	e.Edit(model.Batch("Nudge", edits...))
}

func (e *Editing) SwitchTracks() {
	var edits []model.Edit
	resources, seen := e.Doc.Selection().Resources(), map[model.Track]bool{}
	for _, node := range resources {
		if track := node.Resource.Track().Folded(); !seen[track] {
			seen[track], edits = true, append(edits, model.SwitchTrack(track, resources[0].Resource.Off))
		}
	}
	e.Edit(model.Batch(edits[0].Name, edits...))
}
