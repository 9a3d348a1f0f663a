package ui

import (
	"math/rand/v2"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

const timeHelp = "Type edit units (720), a timecode (00:00:30:00) or a duration (30 s)."

// selectedItem gives the key of the item that is, or holds, the selection. It is zero without one.
func (e *editor) selectedItem() model.Key {
	if item := e.selection.last().Item; item != nil {
		return item.Key
	}
	return 0
}

// targetReel gives the reel that new resources go to: the selected one, or the one under the playhead.
func (e *editor) targetReel() model.Node {
	if node := e.selection.last(); node.Reel != nil {
		return model.Node{Placed: node.Placed}
	}
	p, _ := e.layout.ReelAt(e.playhead)
	return model.Node{Placed: p}
}

func (e *editor) insertGap() {
	index, at, where := e.indexOf(e.selectedItem()), e.layout.End, "at the end of the show"
	if item := e.selection.last().Item; item != nil {
		at, where = item.Start, "before "+item.Name()
	}
	rate := e.layout.Clock.At(at).Rate
	e.ask("Insert a gap "+where, timeHelp+" It counts at "+rate.FPS()+".", "30 s", "Insert", func(text string) (func(), error) {
		length, err := rate.EnterLength(text, 0)
		return func() {
			if gap := model.NewGap(length); e.do(model.InsertItems("Insert gap", index, gap)) {
				e.selectKeys(gap.Key)
			}
		}, err
	})
}

func (e *editor) askStart() {
	e.ask("Set the show's start", timeHelp+" Everything moves with it.", e.position(e.show().Start), "Set", func(text string) (func(), error) {
		start, err := e.layout.EnterStart(text)
		return func() { e.do(model.SetStart(start)) }, err
	})
}

func (e *editor) askPosition() {
	e.ask("Go to", timeHelp+" Start with + or - to step from the playhead.", e.position(e.playhead), "Go", func(text string) (func(), error) {
		p, err := e.layout.Clock.EnterPosition(text, e.playhead)
		return func() { e.seek(p) }, err
	})
}

func (e *editor) addReel() {
	rate := e.layout.Clock.At(e.layout.End).Rate
	if node := e.selection.last(); node.Reel != nil {
		rate = node.Rate
	}
	reel := model.NewReel(rate, rate.Convert(20*60, model.Rate{Num: 1, Den: 1})) // the usual 20 minutes
	if e.do(model.AddReel(e.selection.last().Key(), reel)) {
		e.goTo(reel.Key, model.Value[model.Position]{})
	}
}

func (e *editor) addResource() {
	if reel := e.targetReel(); e.do(model.AddResources("Add resource", reel.Key(), model.NewResource(model.ClosedCaption, reel.Length))) {
		e.selectNewResource(reel.Key())
	}
}

func (e *editor) selectNewResource(reelKey model.Key) {
	if node, ok := e.layout.Find(reelKey); ok && len(node.Reel.Resources) > 0 {
		e.goTo(node.Reel.Resources[len(node.Reel.Resources)-1].Key, model.Value[model.Position]{})
	}
}

func (e *editor) newPlayoutID() {
	id := model.Valid(model.PlayoutID(rand.Uint32()))
	if e.do(model.ChangeSettings("New PlayoutID", func(s *model.Settings) { s.PlayoutID = id })) {
		e.say("The PlayoutID is now " + id.String() + ".")
	}
}

func (e *editor) moveItem(by int) {
	if key := e.selectedItem(); e.do(model.MoveItem(key, e.indexOf(key)+by)) {
		e.tree.revealSelection()
	}
}

// outermost leaves out the selected things that other selected things hold.
func (e *editor) outermost() []model.Node {
	keys := e.selection.keys
	return slices.DeleteFunc(slices.Clone(e.selection.nodes), func(n model.Node) bool {
		return (n.Reel != nil && keys[n.Item.Key]) || (n.Resource != nil && keys[n.Reel.Key])
	})
}

func (e *editor) copyResources() {
	e.clipboard = nil
	for _, node := range e.selection.resources() {
		e.clipboard = append(e.clipboard, node.Resource)
	}
	e.say("Copied " + words.Count(len(e.clipboard), "resource") + ". Select a reel and paste.")
}

func (e *editor) cutResources() {
	e.copyResources()
	e.do(model.Batch("Cut", model.Remove(keysOf(e.selection.resources())...)))
}

// paste puts the copied resources on every selected reel.
func (e *editor) paste() {
	target := e.targetReel().Key()
	edits, seen := []model.Edit{model.AddResources("", target, e.clipboard...)}, map[model.Key]bool{target: true}
	for _, node := range e.selection.nodes {
		if node.Reel != nil && !seen[node.Reel.Key] {
			seen[node.Reel.Key], edits = true, append(edits, model.AddResources("", node.Reel.Key, e.clipboard...))
		}
	}
	if e.do(model.Batch("Paste", edits...)) && len(edits) == 1 {
		e.selectNewResource(target)
	}
}

// nudge moves the selection as a drag would: a reel's offset, a resource's
// content, a gap's end, or a whole composition.
func (e *editor) nudge(direction model.Units, bySecond bool) {
	var edits []model.Edit
	for _, node := range e.outermost() {
		by := direction
		if bySecond {
			by *= e.layout.Clock.At(node.Start).Rate.Nominal()
		}
		switch start, end := node.Range(); {
		case node.Resource != nil:
			edits = append(edits, model.Slip(node.Key(), node.Resource.Entry().Plus(-by)))
		case node.Reel != nil:
			edits = append(edits, model.MoveReel(node.Key(), start.Plus(by), e.timeline.Ripple))
		case node.Item.Kind == model.Gap:
			edits = append(edits, model.ResizeGap(node.Key(), max(0, end.Since(start).Plus(by))))
		case len(node.Item.Reels) > 0:
			first := node.Item.Reels[0]
			edits = append(edits, model.MoveReel(first.Key, first.Offset.Or(start).Plus(by), true))
		}
	}
	e.do(model.Batch("Nudge", edits...))
}

func (e *editor) switchSelectedTracks() {
	var edits []model.Edit
	resources, seen := e.selection.resources(), map[model.Track]bool{}
	for _, node := range resources {
		if track := node.Resource.Track().Folded(); !seen[track] {
			seen[track], edits = true, append(edits, model.SwitchTrack(track, resources[0].Resource.Off))
		}
	}
	e.do(model.Batch(edits[0].Name, edits...))
}

func (e *editor) undo() {
	e.doc.Undo()
	e.changed()
}

func (e *editor) redo() {
	e.doc.Redo()
	e.changed()
}
