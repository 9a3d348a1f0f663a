package model_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// cpl makes a composition. A negative length is a reel without captions.
func cpl(title string, lengths ...model.Units) *model.CPL {
	c := &model.CPL{ID: sample.ID(title), Title: title}
	for _, length := range lengths {
		reel := model.NewReel(fps(24), max(length, -length))
		reel.Offset = model.Valid(model.Position(c.Length))
		if length > 0 {
			reel.Resources = []*model.Resource{model.NewResource(model.ClosedCaption, length)}
		}
		c.Reels, c.Length = append(c.Reels, reel), c.Length+reel.Extent()
	}
	return c
}

func showOf(cpls ...*model.CPL) *model.Show {
	show := &model.Show{}
	for i, c := range cpls {
		show = apply(show, model.InsertItems("", i, model.NewComposition(c)))
	}
	return show
}

func TestLaterOffsetsFollow(t *testing.T) {
	show := showOf(cpl("a", 100), cpl("b", -50), cpl("c", 200, 300))
	a, b, c := show.Items[0], show.Items[1], show.Items[2]
	gap := model.NewGap(24)
	for name, test := range map[string]struct {
		edit model.Edit
		want []model.Position
	}{
		"move":               {model.MoveItem(c.Key, 0), []model.Position{0, 200, 500}},
		"remove":             {model.Remove(b.Key), []model.Position{0, 100, 300}},
		"duplicate":          {model.Duplicate(a.Key), []model.Position{0, 100, 250, 450}},
		"replace":            {model.ReplaceItem(b.Key, model.NewComposition(cpl("d", -7))), []model.Position{0, 107, 307}},
		"gap":                {model.Batch("", model.InsertItems("", 1, gap), model.ResizeGap(gap.Key, 30)), []model.Position{0, 180, 380}},
		"start":              {model.SetStart(1000), []model.Position{1000, 1150, 1350}},
		"reel alone":         {model.MoveReel(c.Reels[0].Key, 162, false), []model.Position{0, 162, 350}},
		"reel with ripple":   {model.MoveReel(c.Reels[0].Key, 162, true), []model.Position{0, 162, 362}},
		"reel length":        {model.ResizeReel(a.Reels[0].Key, 90), []model.Position{0, 140, 340}},
		"remove a reel":      {model.Remove(c.Reels[0].Key), []model.Position{0, 350}},
		"add a reel":         {model.AddReel(a.Key, model.NewReel(fps(24), 10)), []model.Position{0, 160, 360}},
		"switch a track off": {model.SwitchTrack(model.Track{Type: model.ClosedCaption}, false), nil},
	} {
		Same(t, name, Offsets(apply(show, test.edit)), test.want...)
	}
	Same(t, "the first show", Offsets(show), 0, 150, 350)
}

func drawEdit(t *rapid.T, show *model.Show, cpls []*model.CPL) model.Edit {
	keys := []model.Key{0}
	for node := range show.Layout().Nodes() {
		keys = append(keys, node.Key())
	}
	key := rapid.SampledFrom(keys).Draw(t, "key")
	n := rapid.IntRange(0, 900).Draw(t, "n")
	some := cpls[n%len(cpls)]
	edits := []model.Edit{
		model.InsertItems("Add", n%4, model.NewComposition(some)),
		model.InsertItems("Gap", n%4, model.NewGap(model.Units(n))),
		model.MoveItem(key, n%4),
		model.ReplaceItem(key, model.NewComposition(some)),
		model.Remove(key),
		model.Duplicate(key),
		model.ResizeGap(key, model.Units(n)),
		model.ResizeReel(key, model.Units(n)),
		model.RenameItem(key, fmt.Sprint(n)),
		model.SetStart(model.Position(n)),
		model.MoveReel(key, model.Position(n), n%2 == 0),
		model.AddReel(key, model.NewReel(fps(25), model.Units(n))),
		model.AddResources("Add", key, model.NewResource(model.MainSubtitle, 9)),
		model.SortReels(),
		model.Flatten("flat"),
		model.Attach(some),
		model.SwitchTrack(model.Track{Type: model.ClosedCaption}, n%2 == 0),
		model.ChangeResources("Change", []model.Key{key},
			func(r *model.Resource) { r.Duration = model.Invalid[model.Units](fmt.Sprint("x", n)) }),
		model.ChangeSettings("Playout", func(s *model.Settings) { s.PlayoutID = model.Valid(model.PlayoutID(n)) }),
	}
	return edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]
}

// frozen prints a show in full, so that a write to a shared part would be seen.
func frozen(show *model.Show) string {
	text := fmt.Sprint(show.Settings, show.Start, show.FileOrder, len(show.Attached))
	for node := range show.Layout().Nodes() {
		text += fmt.Sprintln(node.Key(), node.Item.Title, node.Item.Start, node.Item.End, node.Start, node.Length, node.Resource)
	}
	return text
}

func TestAnyRunOfEditsUndoesAndRedoes(t *testing.T) {
	cpls := []*model.CPL{cpl("a", 100), cpl("b", -50, 70), cpl("c", 200, 300, 40)}
	Property(t, func(t *rapid.T) {
		h := model.NewHistory(showOf(cpls...))
		states, texts := []*model.Show{h.Show()}, []string{frozen(h.Show())}
		for range rapid.IntRange(1, 30).Draw(t, "edits") {
			before := h.Revision()
			if err := h.Do(drawEdit(t, h.Show(), cpls)); err == nil && h.Revision() != before {
				states, texts = append(states, h.Show()), append(texts, frozen(h.Show()))
			}
		}
		expect := func(i int) {
			whole := i == 0 || i == len(states)-1 // a deep comparison is slow
			if frozen(h.Show()) != texts[i] || (whole && !cmp.Equal(states[i], h.Show(), cmpopts.EquateEmpty())) {
				t.Fatalf("state %d differs:\n%s", i, cmp.Diff(states[i], h.Show(), cmpopts.EquateEmpty()))
			}
		}
		for i := len(states) - 2; i >= 0; i-- {
			h.Undo()
			expect(i)
		}
		if h.UndoName() != "" || h.Revision() != 0 {
			t.Fatal("there is more to undo")
		}
		for i := 1; i < len(states); i++ {
			h.Redo()
			expect(i)
		}
	})
}

func TestAttachChangesNoRPLValue(t *testing.T) {
	cpls := []*model.CPL{cpl("a", 100), cpl("b", -50, 70), cpl("c", 200, 300, 40)}
	values := func(show *model.Show) (all []string) {
		for _, p := range show.Layout().Written() {
			all = append(all, fmt.Sprint(p.Reel.ID, p.Reel.Rate, p.Reel.Offset, p.Reel.Resources))
		}
		return all
	}
	Property(t, func(t *rapid.T) {
		show := showOf(cpls...)
		for range rapid.IntRange(0, 12).Draw(t, "edits") {
			if next, err := drawEdit(t, show, cpls).Apply(show); err == nil {
				show = next
			}
		}
		flat := apply(show, model.Flatten(""))
		flat = &model.Show{Items: []*model.Item{model.NewLoose("", rapid.Permutation(flat.Items[0].Reels).Draw(t, "order"))}}
		if got := values(apply(flat, model.Attach(cpls[0]), model.Attach(cpls[1:]...))); !slices.Equal(got, values(flat)) {
			t.Fatalf("got %v, want %v", got, values(flat))
		}
	})
}

func TestAttachFindsEachPlayingAndTheGaps(t *testing.T) {
	trailer, feature := cpl("trailer", 100), cpl("feature", -50, 200, 300)
	show := apply(showOf(trailer, cpl("advert", -40), feature, trailer), model.Flatten(""))
	for name, edit := range map[string]model.Edit{"at once": model.Attach(feature, trailer), "in turn": model.Batch("", model.Attach(trailer), model.Attach(feature))} {
		var got []string
		for _, item := range apply(show, edit).Items {
			got = append(got, fmt.Sprint(item.Name(), " ", item.Start, " ", len(item.Reels)))
		}
		Same(t, name, got, "trailer 0 1", "Gap 100 0", "feature 140 3", "trailer 690 1")
	}
}

func TestAnEditThatChangesNothingLeavesNoStep(t *testing.T) {
	h := model.NewHistory(showOf(cpl("a", 100)))
	reel := h.Show().Items[0].Reels[0]
	OK(h.Do(model.MoveReel(reel.Key, 0, false)))
	OK(h.Do(model.ChangeResources("Same", []model.Key{reel.Resources[0].Key}, func(*model.Resource) {})))
	Equal(t, "undo", h.UndoName(), "")
}
