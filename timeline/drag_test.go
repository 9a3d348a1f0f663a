package timeline

import (
	"testing"

	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// spacedRig has a reel of 80 at 0, and reels of 100 at 200 and 450.
func spacedRig() *rig {
	reels := reelsOf(100, "en", "en", "en")
	reels[0] = reelsOf(80, "en")[0]
	reels[1].Offset, reels[2].Offset = model.Valid(model.Position(200)), model.Valid(model.Position(450))
	return rigOf(loose(reels), nil)
}

func TestAReelSnapsToTheReelsThatStayWhereTheyAre(t *testing.T) {
	for name, c := range map[string]struct {
		to           float32
		want, ripple model.Position
	}{
		"to the end of the one before":    {135, 80, 80},
		"from 7 pixels off":               {137, 80, 80},
		"not from 8":                      {138, 88, 88},
		"not to its own end":              {345, 295, 295},
		"to the next, if that is to stay": {395, 350, 345},
	} {
		for ripple, want := range map[bool]model.Position{false: c.want, true: c.ripple} {
			r := spacedRig()
			r.Ripple = ripple
			r.drag(reelY, 250, c.to)
			Equal(t, name, Offsets(r.history.Show())[1], want)
		}
	}
}

func TestATrimSnapsToALaterReelAndShowsAGuideThere(t *testing.T) {
	r := spacedRig()
	r.Ripple = true
	r.pull(desktop.MouseButtonPrimary, englishY, 298, 445)
	Same(t, "guide", r.drawn(flat, dark.Accent), rect{450, rulerTop, 451, 400})
	Same(t, "readout", r.pointer.tip[:2], "Duration 250 · 00:00:10:10", "+150 edit units (6.25 s)")
	r.dragTo(274, englishY)
	Same(t, "guide, far from all", r.drawn(flat, dark.Accent))
	Same(t, "readout", r.pointer.tip[:2], "Duration 76 · 00:00:03:04", "−24 edit units (1 s)")
	r.DragEnd()
	Equal(t, "Duration", r.resource(1, 0).Resource.Length(), 76)
}

func TestFilesThatFinishLoadingDoNotEndADragButAnotherShowDoes(t *testing.T) {
	r := spacedRig()
	layout := r.state.Layout
	r.pull(desktop.MouseButtonPrimary, reelY, 250, 270)
	r.SetShow(layout, model.Sources{})
	r.DragEnd()
	Same(t, "after files", Offsets(r.history.Show()), 0, 220, 450)

	for name, through := range map[string][]float32{"during a drag": {290}, "after the press": nil} {
		r.pull(desktop.MouseButtonPrimary, reelY, 270, through...)
		r.SetShow(r.history.Show().Layout(), nil)
		r.dragTo(300, reelY)
		r.DragEnd()
		Same(t, "another show "+name, Offsets(r.history.Show()), 0, 220, 450)
	}
}

func TestAnotherHeightIsToldOnlyOnceTheDragHasEnded(t *testing.T) {
	r, told := rigOf(composition(reelsOf(300, "en", "en")), nil), 0
	_, before := r.Heights()
	r.OnHeights = func() { told++ }
	r.pull(desktop.MouseButtonPrimary, reelY, 450, 498)
	Equal(t, "told during the drag", told, 0)
	r.DragEnd()
	_, after := r.Heights()
	Equal(t, "told", told, 1)
	Equal(t, "room for the reel's place in the CPL", after-before, barHeight+laneGap)
}
