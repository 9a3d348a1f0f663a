package model_test

import (
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// rplOf gives the reels of a CPL as an RPL has them, at some offsets.
func rplOf(c *model.CPL, offsets ...model.Position) *model.Show {
	reels := model.NewComposition(c).Reels
	for i, reel := range reels {
		reel.Offset, reel.Length = model.Valid(offsets[i]), model.Value[model.Units]{}
	}
	return &model.Show{Items: []*model.Item{model.NewLoose("rpl", reels)}}
}

func TestACompositionStartsWhereItsReelsSayThatItDoes(t *testing.T) {
	a := cpl("a", 100, 100, 100)
	for name, c := range map[string]struct {
		offsets []model.Position
		want    []string
	}{
		"straight on, if any says so": {[]model.Position{10, 110, 200}, []string{"a 0-300/3"}},
		"or as most do":               {[]model.Position{10, 120, 220}, []string{"Gap 0-20/0", "a 20-320/3"}},
		"or as the first does":        {[]model.Position{10, 120, 230}, []string{"Gap 0-10/0", "a 10-310/3"}},
	} {
		Same(t, name, itemsOf(apply(rplOf(a, c.offsets...), model.Attach(a))), c.want...)
	}
}

func TestReelsThatNoCPLHasStayLooseAroundTheCompositions(t *testing.T) {
	a, b := cpl("a", 100), cpl("b", 50)
	show := apply(showOf(cpl("x", 10), a, cpl("y", 20), cpl("quiet", -5), b, cpl("z", 30)), model.Flatten("rpl"))
	show = apply(show, model.Attach(a), model.Attach(b), model.Attach(cpl("absent", 1)))
	want := []string{"rpl 0-10/1", "a 10-110/1", "rpl 110-135/1", "b 135-185/1", "rpl 185-215/1"}
	Same(t, "items", itemsOf(show), want...)
	want[1] = "later 10-110/1"
	later := revision(a, func(c *model.CPL) { c.Title = "later" })
	Same(t, "after a revision", itemsOf(apply(show, model.Revise(a, later)))[:2], want[:2]...)
	Same(t, "the CPL after it", itemsOf(apply(show, model.Revise(a, later)))[3:4], want[3])
}

func TestAnRPLsReelIsLooseAgainWhenItsCPLHasLostIt(t *testing.T) {
	a := cpl("a", 100, 50)
	show := apply(rplOf(a, 0, 100), model.Attach(a))
	show = apply(show, model.RenameItem(show.Items[0].Key, "mine"))
	Same(t, "items", itemsOf(apply(show, model.Revise(a, revision(a, func(c *model.CPL) { c.Reels = c.Reels[:1] })))),
		"mine 0-100/1", "mine 100-150/1")
}

func TestAGapStaysWhenACPLThatDoesNotFillItIsAttached(t *testing.T) {
	show := apply(rplOf(cpl("a", 100), 0), model.InsertItems("", 0, model.NewGap(20)))
	Same(t, "items", itemsOf(apply(show, model.Attach(cpl("b", 1)))), "Gap 0-20/0", "rpl 20-120/1")
}

func TestSortingPutsLooseReelsInOrderAndLeavesACompositionsAsItsCPLHasThem(t *testing.T) {
	a := cpl("a", 100, 100)
	loose := apply(rplOf(a, 100, 0), model.SortReels())
	Equal(t, "loose", outline(loose), "rpl 0-200 0+100×1 100+100×1")
	attached := apply(rplOf(a, 100, 0), model.Attach(a), model.SortReels())
	Equal(t, "attached", outline(attached), "a 0-200 100+100×1 0+100×1")
	Same(t, "written", Offsets(attached), 0, 100)
}

func TestEachPlaceThatAwaitsACPLGetsAPlayingOfIt(t *testing.T) {
	a, b := cpl("a", 100), cpl("b", 50)
	awaiting := func(c *model.CPL) *model.Item {
		return &model.Item{Key: model.NewKey(), Kind: model.Gap, Title: c.Title, Awaited: c.ID}
	}
	show := apply(&model.Show{}, model.InsertItems("", 0, awaiting(a), model.NewGap(10), awaiting(b), awaiting(a)))
	Same(t, "awaited", show.Awaited(), show.Items[0], show.Items[2])
	show = apply(show, model.FillAwaited(nil), model.FillAwaited(map[dcml.UUID]*model.Item{a.ID: model.NewComposition(a)}))
	Same(t, "items", itemsOf(show), "a 0-100/1", "Gap 100-110/0", "Not found: b 110-110/0", "a 110-210/1")
}

func TestAPlaylistGivesTheOrderAndThePlacesOfItsCPLs(t *testing.T) {
	a := cpl("a", 100)
	show := apply(rplOf(a, 0), model.AttachPlaylist(apply(showOf(a), model.InsertItems("", 0, model.NewGap(10)))))
	Same(t, "playlist", show.Playlist, model.Playing{CPL: a.ID, Start: 10})
	Same(t, "items", itemsOf(show), "a 0-100/1")
}

func TestACPLOnDiskComesBeforeTheOneThatTheShowHolds(t *testing.T) {
	held, onDisk := cpl("a", 100), cpl("a", 50)
	Equal(t, "read", model.Playlists{"": {CPL: onDisk}}.Current(held), onDisk)
	Equal(t, "out of reach", model.Playlists{"": {Problem: "gone"}}.Current(held), held)
	Equal(t, "none", model.Playlists{}.Current(nil), nil)
}

func TestAReelWhoseIdItsCPLRepeatsIsKnownByItsNumber(t *testing.T) {
	a := cpl("a", 100, 50)
	a.Reels[1].ID = a.Reels[0].ID
	show := apply(rplOf(a, 0, 100), model.Attach(a))
	reel, start := show.Layout().Reels[1].Expected()
	Equal(t, "reel", slices.Index(a.Reels, reel), 1)
	Equal(t, "start", start, 100)
}

func TestALooseReelJoinsTheCompositionWhoseLaterCPLHasIt(t *testing.T) {
	later, b := cpl("a", 100, 50, -10), cpl("b", 20, -5)
	old := revision(later, func(c *model.CPL) { c.Reels = c.Reels[:1] })
	show := apply(showOf(later, b), model.Flatten("rpl"), model.Attach(old, b))
	Same(t, "before", itemsOf(show), "a 0-100/1", "rpl 100-160/1", "b 160-185/2")
	revised := apply(show, model.Revise(old, later))
	Same(t, "after", itemsOf(revised), "a 0-160/3", "b 160-185/2")
	Equal(t, "the other's empty reel", revised.Items[1].Reels[1].Key, show.Items[2].Reels[1].Key)
}
