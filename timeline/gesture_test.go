package timeline

import (
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func TestMain(m *testing.M) {
	test.NewApp().Settings().SetTheme(theme.Theme{})
	os.Exit(m.Run())
}

// rig is a widget of three reels of 1,000 units and a gap, at exactly ten units to a pixel.
type rig struct {
	*Widget
	history  *model.History
	held     fyne.KeyModifier
	selected string
	menus    int
}

// The middle of each lane.
const (
	itemY  = lanesTop + 11
	reelY  = itemY + barHeight + laneGap
	trackY = reelY + barHeight + 10
)

func newRig(t *testing.T) *rig {
	show := LargeShow(3)
	for i, reel := range show.Items[0].Reels {
		reel.Offset = model.Valid(model.Position(1000 * i))
		for _, res := range reel.Resources {
			res.Duration, res.Intrinsic = model.Valid(model.Units(1000)), model.Valid(model.Units(1500))
		}
	}
	show.Items[0].End = 3000
	r := &rig{history: model.NewHistory(Must(model.InsertItems("", 1, model.NewGap(500), model.NewGap(20000)).Apply(show)))}
	r.Widget = New(Callbacks{
		OnSelect:      func(n model.Node, _ fyne.KeyModifier) { r.selected = n.Label() },
		OnSelectTrack: func(track model.Track) { r.selected = track.String() },
		OnSeek:        func(p model.Position) { r.SetPlayhead(p) },
		OnEdit:        func(e model.Edit) { OK(r.history.Do(e)); r.SetShow(r.history.Show().Layout(), nil) },
		OnMenu:        func(fyne.Position) { r.menus++ },
		OnKey:         func(*fyne.KeyEvent) {},
		Modifiers:     func() fyne.KeyModifier { return r.held },
	})
	test.NewTempWindow(t, r.Widget).Resize(fyne.NewSize(900, 300))
	r.state.choices.Density = Normal
	r.SetShow(r.history.Show().Layout(), nil)
	r.state.view.scale, r.state.view.fitted = 10, false
	return r
}

func point(x, y float32) fyne.PointEvent {
	return fyne.PointEvent{Position: fyne.NewPos(namesWidth+x, y)}
}

func (r *rig) pull(button desktop.MouseButton, y, from float32, through ...float32) {
	r.MouseDown(&desktop.MouseEvent{PointEvent: point(from, y), Button: button})
	for _, x := range through {
		r.Dragged(&fyne.DragEvent{PointEvent: point(x, y), Dragged: fyne.Delta{DX: x - from}})
		from = x
	}
}

func (r *rig) drag(y, from float32, through ...float32) {
	r.pull(desktop.MouseButtonPrimary, y, from, through...)
	r.MouseUp(nil)
	r.DragEnd()
}

func (r *rig) german() *model.Resource { return r.history.Show().Items[0].Reels[1].Resources[2] }

const germanY = trackY + trackHeight + laneGap // de comes after da

func TestDraggingAReelIsOneUndoStep(t *testing.T) {
	r := newRig(t)
	r.pull(desktop.MouseButtonPrimary, reelY, 150, 160, 175, 180)
	Equal(t, "selected", r.selected, "Reel 2")
	Contains(t, strings.Join(r.pointer.tip, "\n"), "TimelineOffset 1,300", "+300 edit units (12.5 s)")
	r.DragEnd()
	Same(t, "offsets", Offsets(r.history.Show()), 0, 1300, 2000)
	r.history.Undo()
	Equal(t, "more to undo", r.history.UndoName(), "")
}

func TestRippleTakesLaterReelsAlong(t *testing.T) {
	r := newRig(t)
	r.Ripple = true
	r.drag(reelY, 150, 180)
	Same(t, "offsets", Offsets(r.history.Show()), 0, 1300, 2300)
}

func TestSnappingAndItsSuspension(t *testing.T) {
	for name, c := range map[string]struct {
		set  func(*rig)
		want model.Position
	}{
		"to the playhead": {func(*rig) {}, 1333},
		"Shift":           {func(r *rig) { r.held = fyne.KeyModifierShift }, 1300},
		"switched off":    {func(r *rig) { r.Snap = false }, 1300},
	} {
		r := newRig(t)
		r.SetPlayhead(1333)
		c.set(r)
		r.drag(reelY, 150, 180)
		Equal(t, name, Offsets(r.history.Show())[1], c.want)
	}
}

func TestEscapeCancelsAndAClickEditsNothing(t *testing.T) {
	r := newRig(t)
	r.pull(desktop.MouseButtonPrimary, reelY, 150, 180)
	r.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	r.Dragged(&fyne.DragEvent{PointEvent: point(190, reelY)})
	r.DragEnd()
	r.Snap = false
	r.drag(reelY, 150, 152)
	Equal(t, "edit", r.history.UndoName(), "")
	Equal(t, "drawn offset", r.state.Reels[1].Start, 1000)
}

func TestAResourcesEndChangesDurationAndItsBodySlips(t *testing.T) {
	r := newRig(t)
	r.MouseMoved(&desktop.MouseEvent{PointEvent: point(198, germanY)})
	Equal[desktop.Cursor](t, "cursor", r.Cursor(), desktop.HResizeCursor)
	Contains(t, strings.Join(r.pointer.tip, "\n"), "Reel 2 · Closed caption · de", "1,000 edit units", "caption_de.xml")
	r.drag(germanY, 198, 178)
	Equal(t, "Duration", r.german().Length(), 800)

	r.pull(desktop.MouseButtonPrimary, germanY, 150, 120)
	ghosts := slices.DeleteFunc(slices.Clone(r.renderer.frame.boxes), func(b box) bool { return b.shape != dashed })
	Same(t, "head and tail", []float32{ghosts[0].x0, ghosts[0].x1, ghosts[1].x0, ghosts[1].x1}, 70, 100, 180, 220)
	r.DragEnd()
	Same(t, "EntryPoint and Duration", []model.Units{r.german().Entry(), r.german().Length()}, 300, 800)
	Same(t, "offsets", Offsets(r.history.Show()), 0, 1000, 2000)
}

func TestItemsReorderAndAGapResizes(t *testing.T) {
	r := newRig(t)
	r.drag(itemY, 348, 358)
	r.drag(itemY, 320, 100)
	Same(t, "offsets", Offsets(r.history.Show()), 600, 1600, 2600)
}

func TestMovingAbout(t *testing.T) {
	r := newRig(t)
	view := &r.state.view
	wheel := func(x, by float32) {
		r.Scrolled(&fyne.ScrollEvent{PointEvent: point(x, trackY), Scrolled: fyne.Delta{DY: by}})
	}
	r.drag(rulerTop+5, 10, 42)
	Equal(t, "playhead", r.playhead, 420)
	wheel(100, -10)
	Equal(t, "start after the wheel", view.start, 300)
	r.pull(desktop.MouseButtonTertiary, reelY, 100, 80)
	r.DragEnd()
	Equal(t, "start after a middle drag", view.start, 500)
	r.held = fyne.KeyModifierControl
	wheel(100, 5000)
	Same(t, "scale and anchor after one violent Ctrl+wheel", []float64{view.scale, float64(view.at(100))}, 5, 1500)
	r.held = 0
	wheel(-50, -30)
	Equal(t, "lanes scrolled", r.state.scroll, 30)
	Contains(t, r.renderer.frame.texts(), "00:01:00:00") // the ruler stays
	r.drag(overviewTop+5, 300)
	Equal(t, "middle after a click in the overview", view.at(view.width/2), r.state.whole().at(300))
	r.ZoomTo(2000, 2100)
	Equal(t, "middle of a range", view.at(view.width/2+0.01), 2050)
	r.Fit()
	Equal(t, "the end is in view", view.x(23500) < view.width, true)
}

func TestLaneNamesAndTheContextMenu(t *testing.T) {
	r := newRig(t)
	r.drag(germanY, -60)
	Equal(t, "selected", r.selected, "Closed caption · de")
	r.drag(germanY, 15-namesWidth)
	Equal(t, "switched off", r.german().Off, true)
	r.pull(desktop.MouseButtonSecondary, reelY, 250)
	r.TappedSecondary(&fyne.PointEvent{})
	Equal(t, "menu", r.selected+strings.Repeat("!", r.menus), "Reel 3!")
}
