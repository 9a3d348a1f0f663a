package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// revision gives a changed copy of a CPL, laid out again.
func revision(old *model.CPL, change func(*model.CPL)) *model.CPL {
	later := *old
	later.Reels, later.Length = model.NewComposition(old).Reels, 0
	for i, reel := range later.Reels {
		reel.Picture, reel.Sound = old.Reels[i].Picture, old.Reels[i].Sound
	}
	change(&later)
	for _, reel := range later.Reels {
		reel.Offset = model.Valid(model.Position(later.Length))
		later.Length += reel.Extent()
	}
	return &later
}

func units(n model.Units) model.Value[model.Units] { return model.Valid(n) }

func itemsOf(show *model.Show) (items []string) {
	for _, item := range show.Items {
		items = append(items, fmt.Sprintf("%s %d-%d/%d", item.Name(), item.Start, item.End, len(item.Reels)))
	}
	return items
}

func TestEachDifferenceOfACPLIsNamed(t *testing.T) {
	old, other := cpl("a", 100, 200), model.Valid(sample.ID("other"))
	old.Reels[0].Picture, old.Reels[0].Sound = &model.Media{}, &model.Media{}
	for i, c := range []struct {
		change func(*model.CPL)
		want   string
	}{
		{func(c *model.CPL) { c.Reels[0].Resources[0].Files = []model.File{{URL: "elsewhere.xml"}} }, ""},
		{func(c *model.CPL) { c.Reels[1].Picture = &model.Media{ID: other} }, ""},
		{func(c *model.CPL) { c.ID = sample.ID("other") }, "its Id is now " + other.String()},
		{func(c *model.CPL) { c.Title = "b" }, `its title is now "b"`},
		{func(c *model.CPL) { c.Standard = model.Interop }, "it is now Interop"},
		{func(c *model.CPL) { c.Reels = c.Reels[:1] }, "it has 1 reel, not 2"},
		{func(c *model.CPL) { c.Reels[1].ID = other }, "reel 2 has another Id"},
		{func(c *model.CPL) { c.Reels[0].Rate = model.Valid(fps(25)) }, "reel 1 has the rate 25 1"},
		{func(c *model.CPL) { c.Reels[1].Length = units(201) }, "reel 2 lasts 201 edit units, not 200"},
		{func(c *model.CPL) { c.Reels[0].Markers = []model.Marker{{}} }, "reel 1 has other markers"},
		{func(c *model.CPL) { c.Reels[0].Resources[0].EntryPoint = units(1) }, "reel 1 has other text assets or timing"},
		{func(c *model.CPL) { c.Reels[0].Picture = nil }, "reel 1 has another picture or sound"},
		{func(c *model.CPL) { c.Reels[0].Picture = &model.Media{ID: other} }, "reel 1 has another picture or sound"},
		{func(c *model.CPL) { c.Reels[0].Sound = &model.Media{EntryPoint: units(1)} }, "reel 1 has another picture or sound"},
	} {
		Equal(t, fmt.Sprint("case ", i), strings.Join(old.Differences(revision(old, c.change)), "; "), c.want)
	}
}

func TestARevisionKeepsTheUsersEditsAndTakesTheRest(t *testing.T) {
	old := cpl("a", 100, 200, 300, 40)
	show := showOf(cpl("before", -10), old, cpl("after", 50))
	reels := show.Items[1].Reels
	mine, edited := model.NewResource(model.MainSubtitle, 100), reels[1].Resources[0]
	show = apply(show, model.AddResources("", reels[0].Key, mine), model.MoveReel(reels[1].Key, 113, false),
		model.ChangeReel("", reels[1].Key, func(r *model.Reel) { r.Rate = model.Valid(fps(25)) }),
		model.ChangeResources("", []model.Key{edited.Key}, func(r *model.Resource) {
			r.Type, r.Language, r.Off = model.Valid(model.OpenCaption), model.Valid[model.Language]("sv"), true
			r.EntryPoint, r.Duration, r.Intrinsic, r.Files = units(1), units(2), units(3), []model.File{{URL: "mine.xml"}}
		}),
		model.Remove(reels[3].Resources[0].Key), model.AddNote(320, model.Note{Text: "on a reel that goes"}))
	added := model.NewResource(model.ClosedSubtitle, 120)
	later := revision(old, func(c *model.CPL) {
		c.Title, c.Reels[0].Length, c.Reels[0].Resources[0].Duration = "b", units(120), units(120)
		c.Reels[0].Resources = append(c.Reels[0].Resources, added)
		c.Reels = append(slices.Delete(c.Reels, 2, 3), model.NewReel(fps(24), 7))
	})
	revised := apply(show, model.Revise(old, later))
	Same(t, "items", itemsOf(revised), "before 0-10/1", "b 10-377/4", "after 377-427/1")
	Same(t, "notes", notesOf(revised), "on a reel that goes 320-321 in b")
	now := revised.Items[1].Reels
	var first []string
	for _, res := range now[0].Resources {
		first = append(first, fmt.Sprint(res.Type, " ", res.Length()))
	}
	Same(t, "the first reel", first, "ClosedCaption 120", "ClosedSubtitle 120", "MainSubtitle 100")
	r := now[1].Resources[0]
	Equal(
		t,
		"the edited reel",
		fmt.Sprintln(now[1].Offset, now[1].Rate, r.Type, r.Language, r.Off, r.EntryPoint, r.Duration, r.Intrinsic, r.Files[0].URL),
		"133 25 1 OpenCaption sv true 1 2 3 mine.xml\n",
	)
	Same(t, "keys", []model.Key{now[1].Key, r.Key}, reels[1].Key, edited.Key)
	Equal(t, "resources where the user removed one", len(now[2].Resources), 0)
	Equal(t, "the user's title", apply(show, model.RenameItem(show.Items[1].Key, "mine"), model.Revise(old, later)).Items[1].Title, "mine")
}

func TestAnRPLKeepsItsValuesWhenAnAttachedCPLIsRevised(t *testing.T) {
	a, b := cpl("a", 100, -50, 30), cpl("b", 200)
	rpl := apply(showOf(a, b), model.Flatten("rpl"))
	show := apply(rpl, model.Attach(a), model.Attach(b))
	show = apply(show, model.RenameItem(show.Items[1].Key, "mine"))
	Same(t, "attached", itemsOf(show), "a 0-180/3", "mine 180-380/1")
	shorter := revision(a, func(c *model.CPL) { c.Reels = slices.Delete(c.Reels, 1, 2); c.Reels[1].Length = units(60) })
	for name, edit := range map[string]model.Edit{"revised": model.Revise(a, shorter), "attached again": model.Attach(shorter)} {
		next := apply(show, edit)
		Same(t, name, itemsOf(next), "a 0-160/2", "Gap 160-180/0", "mine 180-380/1")
		Same(t, name+": offsets", Offsets(next), 0, 150, 180)
		Same(t, name+": CPLs", next.Attached, b, shorter)
	}
	same := revision(a, func(*model.CPL) {})
	Equal(t, "the same CPL, read again", apply(show, model.Attach(same)).Items[0].CPL, same)
	Same(t, "CPLs after one is taken out", apply(show, model.Remove(show.Items[0].Key)).Attached, b)
}

func TestAReelThatOnlyOnePlayingHasJoinsTheNearest(t *testing.T) {
	a := cpl("a", 100, 50)
	for lacking, want := range [][]model.Position{{0, 150, 250}, {0, 100, 150}} {
		show := showOf(a, a)
		show = apply(show, model.Remove(show.Items[lacking].Reels[1].Resources[0].Key), model.Flatten("rpl"), model.Attach(a))
		Same(t, "items", itemsOf(show), "a 0-150/2", "a 150-300/2")
		Same(t, "offsets", Offsets(show), want...)
	}
}

func TestAFirstReelTakesItsCompositionAlong(t *testing.T) {
	show := apply(showOf(cpl("a", 100), cpl("b", 50, 50)), model.InsertItems("", 1, model.NewGap(20)))
	a, b := show.Items[0].Reels, show.Items[2].Reels
	Same(t, "the show's first", itemsOf(apply(show, model.MoveReel(a[0].Key, 7, true))), "a 7-107/1", "Gap 107-127/0", "b 127-227/2")
	Same(t, "into a gap", itemsOf(apply(show, model.MoveReel(b[0].Key, 105, true))), "a 0-100/1", "Gap 100-105/0", "b 105-205/2")
	Same(t, "away from a gap", itemsOf(apply(show, model.MoveReel(b[0].Key, 130, true))), "a 0-100/1", "Gap 100-130/0", "b 130-230/2")
	Same(t, "past a gap", Offsets(apply(show, model.MoveReel(b[0].Key, 90, true))), 0, 90, 140)
}

func TestAReelGoesToTheCPLThatSharesItsAssets(t *testing.T) {
	ov := cpl("ov", 100)
	vf := revision(ov, func(c *model.CPL) {
		c.ID, c.Title, c.Reels[0].Resources = sample.ID("vf"), "vf", []*model.Resource{model.NewResource(model.MainSubtitle, 100)}
	})
	Same(t, "items", itemsOf(apply(showOf(vf), model.Flatten("rpl"), model.Attach(ov, vf))), "vf 0-100/1")
}

func TestAReelThatIsNewToAnUnorderedRPLIsWrittenLast(t *testing.T) {
	show := showOf(cpl("new", 10), cpl("a", 100, 50))
	reels := show.Items[1].Reels
	show.FileOrder = []model.Key{reels[1].Key, reels[0].Key}
	Same(t, "offsets", Offsets(show), 110, 10, 0)
}
