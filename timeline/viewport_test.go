package timeline

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestPanningKeepsFractionsAndStopsAtTheShowsEnds(t *testing.T) {
	for name, c := range map[string]struct {
		from   model.Position
		pixels float32
		want   float64
	}{
		"within the first unit":              {0, 1, 0.5},
		"backward":                           {10, -1, 9.5},
		"before the start":                   {1, -5, 0},
		"until a quarter of the view is off": {0, 9001, 1000 - 150},
	} {
		v := viewport{start: c.from, scale: 0.5, width: 400, end: 1000}
		v.pan(c.pixels)
		Equal(t, name, float64(v.start)+v.fraction, c.want)
	}
	v := viewport{start: 10, fraction: 0.5, scale: 0.5}
	Same(t, "pixels before and after the start", []float32{v.x(7), v.x(12)}, -7, 3)
	v = viewport{}
	v.resize(400, 1000)
	v.pan(5)
	Equal(t, "a view of the whole show stays", v.x(0), 0)
}

func TestTheViewPagesAfterThePlayhead(t *testing.T) {
	for playhead, want := range map[model.Position]model.Position{1000: 1000, 1998: 1000, 1999: 1899, 999: 99} {
		r := tallRig()
		r.look(1000, 1)
		r.SetPlayhead(playhead)
		Equal(t, "start", r.Start(), want)
	}
}

func TestZoomingKeepsThePlayheadOrElseTheMiddleInPlace(t *testing.T) {
	for playhead, want := range map[model.Position]model.Position{1200: 1100, 500: 1250, 2500: 1250} {
		r := tallRig()
		r.SetPlayhead(playhead)
		r.look(1000, 1)
		r.Zoom(2)
		Equal(t, "start", r.Start(), want)
	}
}

func TestRevealMovesNoMoreThanItMust(t *testing.T) {
	r := tallRig()
	r.look(1200, 0.5)
	reveal := func(node model.Node) []float32 {
		r.Reveal(node)
		return []float32{float32(r.Start()), r.state.scroll}
	}
	Same(t, "in view", reveal(r.resource(1, 0)), 1200, 0)
	// The sixth track ends 50 + 6 × 43 below the top of the lanes.
	Same(t, "below and to the right", reveal(r.resource(2, 5)), 1950, 308-150)
	Same(t, "above and to the left", reveal(r.resource(0, 1)), 0, 93)
	Same(t, "a reel", reveal(model.Node{Placed: r.state.Reels[0]}), 0, 0)
}
