package timeline

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
)

func TestTheCursorSaysWhatADragWouldDo(t *testing.T) {
	r := cueRig()
	r.look(0, 2)
	for name, c := range map[string]struct {
		x, y float32
		want desktop.Cursor
	}{
		"the overview":        {100, 10, desktop.PointerCursor},
		"the ruler":           {100, 30, desktop.CrosshairCursor},
		"a reel":              {100, reelY, desktop.PointerCursor},
		"a resource's end":    {498, englishY, desktop.HResizeCursor},
		"a cue":               {75, cueY, desktop.PointerCursor},
		"a cue's start":       {51, cueY, desktop.HResizeCursor},
		"a name":              {-60, 138, desktop.DefaultCursor},
		"a name's lower edge": {-60, 139, desktop.VResizeCursor},
		"a lane's lower edge": {700, 139, desktop.DefaultCursor},
	} {
		r.hover(c.x, c.y)
		Equal(t, name, r.Cursor(), c.want)
	}
}

func TestDraggingTheEdgeOfItsNameResizesALane(t *testing.T) {
	r, told := rigOf(loose(reelsOf(300, "en fr")), nil), 0
	r.OnHeights = func() { told++ }
	r.pull(desktop.MouseButtonSecondary, 139, -60)
	r.dragTo(-60, 159)
	r.DragEnd()
	r.drag(139, -60)
	Equal(t, "lanes resized by the right button, or by a click", len(r.Lanes().Heights), 0)

	r.pull(desktop.MouseButtonPrimary, 139, -60)
	r.dragTo(-60, 159)
	Equal(t, "told during the drag", told, 0)
	r.DragEnd()
	Equal(t, "told", told, 1)
	r.pull(desktop.MouseButtonPrimary, 202, -60)
	r.dragTo(-60, 192)
	r.DragEnd()
	heights := r.Lanes().Heights
	Same(t, "heights", []float32{heights["Closed caption · en"], heights["Closed caption · fr"]}, 60, 30)
}

func TestOnlyALeftClickOnItsBoxSwitchesATrack(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en")), nil)
	r.drag(reelY, 15-namesWidth)
	r.drag(englishY, 26-namesWidth)
	r.pull(desktop.MouseButtonSecondary, englishY, 15-namesWidth)
	Equal(t, "edit", r.history.UndoName(), "")
	Equal(t, "selected", r.selected, "Closed caption · en")
	r.drag(englishY, 25-namesWidth)
	Contains(t, r.renderer.frame.texts(), "off · en · English")
	Same(t, "hatched", r.drawn(hatched, dark.Well), rect{0, 100, 299, 140})
}

func TestARightClickOnALanesNameOpensThatLanesMenu(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en")), nil)
	tap := func(x, y float32) {
		at := point(x, y)
		r.TappedSecondary(&at)
	}
	tap(-60, reelY)
	Equal(t, "the usual menu, where the owner has no other", r.menus, 1)
	var lanes []string
	r.OnLaneMenu = func(lane string, _ fyne.Position) { lanes = append(lanes, lane) }
	tap(-60, reelY)
	tap(100, englishY)
	tap(-60, 300)
	Same(t, "lanes' menus", lanes, "Reels")
	Equal(t, "usual menus", r.menus, 3)
}

func TestTheScrollBarShowsAndSetsThePartInView(t *testing.T) {
	r := tallRig()
	const length = 150.0 * 150 / 480
	Same(t, "at the top", r.drawn(rounded, dark.Faint), rect{1004, 50, 1009, 50 + length})
	r.drag(125, 1006)
	Equal(t, "a press half way down shows the middle", r.state.scroll, (480-150)/2)
	r.ScrollLanes(99)
	Same(t, "at the bottom", r.drawn(rounded, dark.Faint), rect{1004, 200 - length, 1009, 200})
	Equal(t, "the last track", r.placeOf("pl · Polish").Y, 185)
	r.setHeight(530)
	Same(t, "where all fits", r.drawn(rounded, dark.Faint))
}

func TestATipGoesWithThePointerOrTheWheelButNotDuringADrag(t *testing.T) {
	for name, leave := range map[string]func(*rig){
		"leaving":   func(r *rig) { r.MouseOut() },
		"the wheel": func(r *rig) { r.Scrolled(&fyne.ScrollEvent{PointEvent: point(250, reelY)}) },
	} {
		r := spacedRig()
		r.hover(250, reelY)
		leave(r)
		Equal(t, "hidden by "+name, r.renderer.tipBox.Hidden, true)
		r.pull(desktop.MouseButtonPrimary, reelY, 250, 270)
		leave(r)
		Equal(t, "a readout hidden by "+name, r.renderer.tipBox.Hidden, false)
	}
}

func TestScrubbingOutlastsAnotherShowAndStaysInView(t *testing.T) {
	r := tallRig()
	r.pull(desktop.MouseButtonPrimary, 30, 100)
	r.SetShow(r.history.Show().Layout(), nil)
	r.dragTo(1200, 30)
	Equal(t, "playhead", r.playhead, 1000)
	Equal(t, "start", r.Start(), 0)
}
