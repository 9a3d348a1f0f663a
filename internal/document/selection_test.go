package document

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestSelecting(t *testing.T) {
	k := newDesk(t)
	OK(k.Do(model.InsertItems("", 1, model.NewGap(24))))
	film, gap := k.Show().Items[0], k.Show().Items[1].Key
	reel1, reel2 := film.Reels[0].Key, film.Reels[1].Key
	en1, fr1 := film.Reels[0].Resources[0].Key, film.Reels[0].Resources[1].Key
	en2, fr2 := film.Reels[1].Resources[0].Key, film.Reels[1].Resources[1].Key
	to := func(key model.Key) {
		node, _ := k.Layout().Find(key)
		k.SelectTo(node)
	}
	heard := k.hears()
	for _, step := range []struct {
		name string
		do   func()
		want []model.Key
	}{
		{"a range with no start", func() { to(fr2) }, []model.Key{fr2}},
		{"one", func() { k.Select(en1) }, []model.Key{en1}},
		{"a range in one track", func() { to(en2) }, []model.Key{en1, en2}},
		{"a range across tracks", func() { to(fr2) }, []model.Key{en1, fr1, en2, fr2}},
		{"a range to itself", func() { to(en1) }, []model.Key{en1}},
		{"one more", func() { k.SelectAlso(en2) }, []model.Key{en1, en2}},
		{"a range back from that", func() { to(fr1) }, []model.Key{fr1, en2}},
		{"one less", func() { k.SelectAlso(fr1) }, []model.Key{en2}},
		{"a range of reels", func() { k.Select(reel1); to(reel2) }, []model.Key{reel1, reel2}},
		{"from a reel to a resource", func() { to(fr1) }, []model.Key{en1, fr1}},
		{"from a resource to a reel", func() { k.Select(en1); to(reel2) }, []model.Key{reel2}},
		{"a range of items", func() { k.Select(gap); to(film.Key) }, []model.Key{film.Key, gap}},
		{"a track", func() { k.SelectTrack(model.Track{Type: model.ClosedCaption, Language: "FR"}) }, []model.Key{fr1, fr2}},
		{"after one has gone", func() { OK(k.Do(model.Remove(fr2))) }, []model.Key{fr1}},
		{"in another show", func() { k.Replace(&Opened{Show: k.Show()}) }, nil},
	} {
		step.do()
		Same(t, step.name, k.Selection().List(), step.want...)
		Equal(t, step.name+": told", heard()&Selected, Selected)
	}

	Equal(t, "the item of nothing", k.Selection().Item(), 0)
	k.Select(en2, reel1, en1)
	Same(t, "outermost", KeysOf(k.Selection().Outermost()), reel1, en2)
	Same(t, "resources", KeysOf(k.Selection().Resources()), en1, en2)
	Same(t, "the last, and its item", []model.Key{k.Selection().Last().Key(), k.Selection().Item()}, en2, film.Key)
	k.Select(film.Key, reel2, gap)
	Same(t, "outermost of items", KeysOf(k.Selection().Outermost()), film.Key, gap)
	Same(t, "indexes", []int{k.IndexOf(film.Key), k.IndexOf(gap), k.IndexOf(0)}, 0, 1, 2)
}
