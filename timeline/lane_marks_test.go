package timeline

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func TestAMarkersLabelGoesToTheSideThatHasRoom(t *testing.T) {
	reels := reelsOf(1000, "en")
	reels[0].Markers = []model.Marker{
		{Label: "FFOC", Offset: 100}, {Label: "FFTC", Offset: 110}, {Label: "LFTC", Offset: 120}, {Label: "LFOC", Offset: 990},
	}
	r := rigOf(loose(reels), nil)
	Same(t, "labels", r.written(108), "FFOC", "LFTC", "LFOC")
	Equal(t, "to the right", r.placeOf("LFTC").X, 125)
	for text, marker := range map[string]float32{"FFOC": 100, "LFOC": 990} {
		Equal(t, "room between "+text+" and its marker", int(marker-r.placeOf(text).X-theme.Small.Width(text)+0.5), 4)
	}
	Equal(t, "ticks", len(r.drawn(flat, dark.Quiet)), 4)
}

func noteRig() *rig {
	reels := reelsOf(2000, "en")
	reels[0].Notes = []model.Note{
		{Key: model.NewKey(), Offset: 120, Grade: model.GradeError, Text: "Typo"},
		{Key: model.NewKey(), Offset: 480, Length: 100, Grade: model.GradeWarning, Text: "Late"},
	}
	return rigOf(loose(reels), nil)
}

func TestANoteIsDrawnByItsGradeAndLength(t *testing.T) {
	r := noteRig()
	Same(t, "one of an instant", r.drawn(washed, dark.Error), rect{120, 100, 120 + noteWidth, 122})
	Same(t, "one that lasts", r.drawn(washed, dark.Warning), rect{480, 100, 580, 122})
	Same(t, "a disc and a triangle", []int{len(r.drawn(dot, dark.Error)), len(r.drawn(triangle, dark.Warning))}, 1, 1)
	Equal(t, "its words", r.placeOf("Typo"), fyne.NewPos(135, 111))
	r.look(200, 1)
	Equal(t, "the words of one that has left the view", r.placeOf("Typo"), fyne.Position{})
}

func TestAClickOnANoteGoesToIt(t *testing.T) {
	r := noteRig()
	const typo, late = "Note · error · 00:00:05:00|Typo", "Note · warning · 00:00:20:00|Late"
	for x, want := range map[float32]string{117: "", 118: typo, 131: typo, 132: "", 579: late, 580: ""} {
		Equal(t, fmt.Sprint("at ", x), strings.Join(r.hover(x, 110), "|"), want)
	}
	var clicked model.Key
	r.OnNote = func(key model.Key) { clicked = key }
	r.drag(110, 550)
	Equal(t, "playhead", r.playhead, 480)
	Equal(t, "note", clicked, r.state.Notes()[1].Key)
}
