package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestEachStateOfAHistoryHasItsRevisionAndItsNames(t *testing.T) {
	h := model.NewHistory(showOf(cpl("a", 100, 100), cpl("b", 50)))
	is := func(revision model.Revision, undo, redo string) {
		t.Helper()
		Equal(t, "revision", h.Revision(), revision)
		Same(t, "names", []string{h.UndoName(), h.RedoName()}, undo, redo)
	}
	item := h.Show().Items[0]
	h.Undo()
	is(0, "", "")
	OK(h.Do(model.RenameItem(item.Key, "mine")))
	OK(h.Do(model.MoveReel(item.Reels[1].Key, 101, false)))
	OK(h.Do(model.Accept("known", "a")))
	h.Redo()
	is(3, "Accept finding", "")
	h.Undo()
	h.Undo()
	is(1, "Rename", "Move reel")
	Equal(t, "show", outline(h.Show()), "mine 0-200 0+100×1 100+100×1 | b 200-250 200+50×1")
	OK(h.Do(model.RenameItem(item.Key, "mine")))
	is(1, "Rename", "Move reel")
	OK(h.Do(model.InsertItems("Add", 1, model.NewGap(10))))
	is(4, "Add", "")
	h.Undo()
	Equal(t, "show", outline(h.Show()), "mine 0-200 0+100×1 100+100×1 | b 200-250 200+50×1")
	h.Redo()
	Equal(t, "show", outline(h.Show()), "mine 0-200 0+100×1 100+100×1 | Gap 200-210 | b 210-260 210+50×1")
}

func TestAChangeOfAnyOneValueOfAResourceIsAStep(t *testing.T) {
	show := showOf(cpl("a", 100))
	for name, change := range map[string]func(*model.Resource){
		"Id":                func(r *model.Resource) { r.ID = model.NewReel(fps(24), 1).ID },
		"ResourceType":      func(r *model.Resource) { r.Type = model.Valid(model.AuxData) },
		"Language":          func(r *model.Resource) { r.Language = model.Valid[model.Language]("fr") },
		"off":               func(r *model.Resource) { r.Off = true },
		"EntryPoint":        func(r *model.Resource) { r.EntryPoint = units(1) },
		"Duration":          func(r *model.Resource) { r.Duration = units(1) },
		"IntrinsicDuration": func(r *model.Resource) { r.Intrinsic = units(1) },
		"the asset's rate":  func(r *model.Resource) { r.AssetRate = model.Valid(fps(25)) },
		"DataType":          func(r *model.Resource) { r.DataType = "a" },
		"ResourceFile":      func(r *model.Resource) { r.Files = []model.File{{URL: "a.xml"}} },
	} {
		h := model.NewHistory(show)
		OK(h.Do(model.ChangeResources(name, []model.Key{show.Items[0].Reels[0].Resources[0].Key}, change)))
		Equal(t, "step", h.UndoName(), name)
	}
}
