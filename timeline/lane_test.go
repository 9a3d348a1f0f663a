package timeline

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheWidgetTellsWhatHeightItsLanesTake(t *testing.T) {
	r, told := newRig(t), 0
	r.OnHeights = func() { told++ }
	r.SetLanes(Lanes{})
	const structure = lanesTop + 2*(barHeight+laneGap)
	compact, normal := r.Heights()
	Same(t, "ten tracks", []float32{compact, normal}, structure+10*(compactTrack+laneGap), structure+10*(trackHeight+laneGap))
	r.Refresh()
	Equal(t, "times told", told, 1)
}

func TestTheEndOfALongTitleIsDrawn(t *testing.T) {
	r := newRig(t)
	const title = "AVeryLongNameOfAFilmThatNoBarHasRoomFor_FTR-1_F_EN-XX_UK-15_51_2K_STUDIO_20260101_LAB_SMPTE_VF"
	r.calls.OnEdit(model.RenameItem(r.history.Show().Items[0].Key, title))
	r.state.view.scale = 20
	r.Refresh()
	var drawn strings.Builder
	for _, l := range r.renderer.frame.labels {
		drawn.WriteString(l.text + "|")
	}
	Contains(t, drawn.String(), "|AVeryLong", "…|VF|")
}

func TestHoveringNamesAMarker(t *testing.T) {
	r := newRig(t)
	r.calls.OnEdit(model.ChangeReel("", r.history.Show().Items[0].Reels[0].Key, func(reel *model.Reel) {
		reel.Markers = []model.Marker{{Label: "FFEC", Offset: 480}}
	}))
	r.Resize(fyne.NewSize(900, 300))
	r.state.view.scale = 10
	r.MouseMoved(&desktop.MouseEvent{PointEvent: point(50, lanesTop+2*(barHeight+laneGap)+5)})
	Same(t, "tip", r.pointer.tip, "FFEC at 00:00:20:00")
}
