package building

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestPasteReachesEachSelectedReelOnce(t *testing.T) {
	r := newRig(t)
	editing := &Editing{Env: r.Env, Nav: r}
	r.open(model.NewGap(24), loose("A", 3))
	r.pick(r.node(1, 0, 0))
	editing.Copy()
	r.pick(r.node(0), r.node(1, 0, 0), r.node(1, 0, 1), r.node(1, 2))
	editing.Paste()
	var counts []int
	for _, p := range r.Doc.Layout().Reels {
		counts = append(counts, len(p.Reel.Resources))
	}
	Same(t, "resources", counts, 3, 2, 3)
}

func TestANudgeResizesAGapAndMovesAWholeItem(t *testing.T) {
	r := newRig(t)
	editing := &Editing{Env: r.Env, Nav: r}
	r.open(model.NewGap(24), loose("A", 2))
	r.pick(r.node(0))
	editing.Nudge(1, true)
	Same(t, "after a second more of the gap", Offsets(r.Doc.Show()), 48, 528)
	r.pick(r.node(1))
	editing.Nudge(1, false)
	Same(t, "after an edit unit for the item", Offsets(r.Doc.Show()), 49, 529)
}
