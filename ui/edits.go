package ui

import (
	"math/rand/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/review"
	"rpleditor/model"
)

// editing is the commands that change the show.
type editing struct {
	env
	nav       navigator
	ripple    func() bool
	clipboard []*model.Resource
}

func (e *editing) duplicate() {
	e.edit(model.Duplicate(document.KeysOf(e.doc.Selection().Outermost())...))
}
func (e *editing) remove() { e.edit(model.Remove(e.doc.Selection().List()...)) }

const timeHelp = "Type edit units (720), a timecode (00:00:30:00) or a duration (30 s)."

func (e *editing) insertGap() {
	index, at, where := e.doc.IndexOf(e.doc.Selection().Item()), e.doc.Layout().End, "at the end of the show"
	if item := e.doc.Selection().Last().Item; item != nil {
		at, where = item.Start, "before "+item.Name()
	}
	rate := e.doc.Layout().Clock.At(at).Rate
	e.kit.Ask("Insert a gap "+where, timeHelp+" It counts at "+rate.FPS()+".", "30 s", "Insert", func(text string) (func(), error) {
		length, err := rate.EnterLength(text, 0)
		return func() {
			if gap := model.NewGap(length); e.edit(model.InsertItems("Insert gap", index, gap)) {
				e.selectKeys(gap.Key)
			}
		}, err
	})
}

func (e *editing) askStart() {
	e.kit.Ask(
		"Set the show's start",
		timeHelp+" Everything moves with it.",
		e.doc.Layout().Clock.Timecode(e.doc.Show().Start),
		"Set",
		func(text string) (func(), error) {
			start, err := e.doc.Layout().EnterStart(text)
			return func() { e.edit(model.SetStart(start)) }, err
		},
	)
}

func (e *editing) askPosition() {
	e.kit.Ask(
		"Go to "+string(e.playhead.base)+" time",
		timeHelp+" Start with + or - to step from the playhead.",
		e.playhead.position(e.playhead.at()),
		"Go",
		func(text string) (func(), error) {
			p, err := review.Enter(e.doc.Layout(), e.playhead.base, text, e.playhead.at())
			return func() { e.playhead.seek(p) }, err
		},
	)
}

func (e *editing) addReel() {
	rate := e.doc.Layout().Clock.At(e.doc.Layout().End).Rate
	if node := e.doc.Selection().Last(); node.Reel != nil {
		rate = node.Rate
	}
	reel := model.NewReel(rate, rate.Convert(20*60, model.Rate{Num: 1, Den: 1})) // the usual 20 minutes
	if e.edit(model.AddReel(e.doc.Selection().Last().Key(), reel)) {
		e.nav.goTo(reel.Key, nowhere)
	}
}

func (e *editing) addResource() {
	if reel := e.targetReel(); e.edit(model.AddResources("Add resource", reel.Key(), model.NewResource(model.ClosedCaption, reel.Length))) {
		goToNewResource(e.doc, e.nav, reel.Key())
	}
}

func (e *editing) newPlayoutID() {
	id := model.Valid(model.PlayoutID(rand.Uint32()))
	if e.edit(model.ChangeSettings("New PlayoutID", func(s *model.Settings) { s.PlayoutID = id })) {
		e.announce("The PlayoutID is now " + id.String() + ".")
	}
}

func (e *editing) moveItem(by int) {
	if key := e.doc.Selection().Item(); e.edit(model.MoveItem(key, e.doc.IndexOf(key)+by)) {
		e.doc.Select(e.doc.Selection().List()...) // which brings it into view
	}
}

func (e *editing) copy() {
	e.clipboard = nil
	for _, node := range e.doc.Selection().Resources() {
		e.clipboard = append(e.clipboard, node.Resource)
	}
	e.announce("Copied " + words.Count(len(e.clipboard), "resource") + ". Select a reel and paste.")
}

func (e *editing) cut() {
	e.copy()
	e.edit(model.Batch("Cut", model.Remove(document.KeysOf(e.doc.Selection().Resources())...)))
}

// paste puts the copied resources on every selected reel.
func (e *editing) paste() {
	target := e.targetReel().Key()
	edits, seen := []model.Edit{model.AddResources("", target, e.clipboard...)}, map[model.Key]bool{target: true}
	for _, node := range e.doc.Selection().Nodes {
		if node.Reel != nil && !seen[node.Reel.Key] {
			seen[node.Reel.Key], edits = true, append(edits, model.AddResources("", node.Reel.Key, e.clipboard...))
		}
	}
	if e.edit(model.Batch("Paste", edits...)) && len(edits) == 1 {
		goToNewResource(e.doc, e.nav, target)
	}
}

// nudge moves the selection as a drag would: a reel's offset, a resource's
// content, a gap's end, or a whole composition.
func (e *editing) nudge(direction model.Units, bySecond bool) {
	var edits []model.Edit
	for _, node := range e.doc.Selection().Outermost() {
		by := direction
		if bySecond {
			by *= e.doc.Layout().Clock.At(node.Start).Rate.Nominal()
		}
		switch start, end := node.Range(); {
		case node.Resource != nil:
			edits = append(edits, model.Slip(node.Key(), node.Resource.Entry().Plus(-by)))
		case node.Reel != nil:
			edits = append(edits, model.MoveReel(node.Key(), start.Plus(by), e.ripple()))
		case node.Item.Kind == model.Gap:
			edits = append(edits, model.ResizeGap(node.Key(), max(0, end.Since(start).Plus(by))))
		case len(node.Item.Reels) > 0:
			first := node.Item.Reels[0]
			edits = append(edits, model.MoveReel(first.Key, first.Offset.Or(start).Plus(by), true))
		}
	}
	e.edit(model.Batch("Nudge", edits...))
}

func (e *editing) switchTracks() {
	var edits []model.Edit
	resources, seen := e.doc.Selection().Resources(), map[model.Track]bool{}
	for _, node := range resources {
		if track := node.Resource.Track().Folded(); !seen[track] {
			seen[track], edits = true, append(edits, model.SwitchTrack(track, resources[0].Resource.Off))
		}
	}
	e.edit(model.Batch(edits[0].Name, edits...))
}
