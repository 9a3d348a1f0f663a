package timeline

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestOnlyAResourceOrAGapHasAnEndToTake(t *testing.T) {
	r := rigOf(Must(model.InsertItems("", 1, model.NewGap(100)).Apply(loose(reelsOf(300, "en")))), nil)
	for _, c := range []struct {
		x, y float32
		want string
	}{
		{294, englishY, "Reel 1 · Closed caption · en"},
		{295, englishY, "Reel 1 · Closed caption · en, its end"},
		{301, englishY, "Reel 1 · Closed caption · en, its end"},
		{302, englishY, ""},
		{299, reelY, "Reel 1"},
		{300, reelY, ""},
		{299, itemY, "Film"},
		{300, itemY, "Gap"},
		{399, itemY, "Gap, its end"},
		{100, 300, ""},
	} {
		h := r.state.hit(c.x, c.y)
		got := h.node.Label()
		if h.atEnd {
			got += ", its end"
		}
		Equal(t, fmt.Sprint("at ", c.x, ", ", c.y), got, c.want)
	}
}

func TestHoveringDescribesWhatIsThere(t *testing.T) {
	sources := model.Sources{{URL: "en1.xml"}: textOf(48, 96), {URL: "fr1.xml"}: textOf(24, 40, 60, 100, 70, 110)}
	r := rigOf(composition(reelsOf(240, "en fr", "en fr")), sources)
	Same(t, "a composition", r.hover(100, itemY), "Film", "00:00:00:00 to 00:00:20:00 · 480 edit units (20 s)", "SMPTE · 2 reels")
	Same(t, "a reel", r.hover(300, reelY), "Reel 2", "00:00:10:00 to 00:00:20:00 · 240 edit units (10 s)", "TimelineOffset 240 · 24 fps")
	Same(t, "a file", r.hover(300, englishY)[2:], "Entry point 0 · en2.xml · not read")
	Same(t, "the first cue that shows there", r.hover(80, frenchY)[3:], "“Cue 2”")
	Same(t, "no cue of another track", r.hover(50, frenchY)[3:])
	Same(t, "the name of a lane", r.hover(-60, reelY), "Reels", laneHelp)
	Contains(t, r.hover(-60, frenchY)[1], "switch the track on or off")
	Same(t, "below the names", r.hover(-60, 300))
	r.PickCues(true)
	Same(t, "a cue", r.hover(80, cueY), "Cue 1", "00:00:02:00 to 00:00:04:00 · drag the cue, or either edge")
}

func TestUnderGivesThePlaceAndTheTrackOfADrop(t *testing.T) {
	r := tallRig()
	r.look(500, 2)
	r.ScrollLanes(2)
	at, track, ok := r.Under(fyne.NewPos(namesWidth+100, englishY))
	Equal(t, "position", at, 700)
	Equal(t, "the third track", track.Language, "de")
	Equal(t, "in the lanes", ok, true)
	for name, p := range map[string]fyne.PointEvent{
		"on the names": point(-10, englishY), "on the ruler": point(100, 30),
		"on the scroll bar": point(1005, englishY), "below the widget": point(100, 200),
	} {
		_, _, ok = r.Under(p.Position)
		Equal(t, name, ok, false)
	}
}
