package timeline

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheRulerStepsByRoundTimesThatItsSmallTicksDivide(t *testing.T) {
	for _, c := range []struct {
		fps          model.Units
		scale        float64
		major, minor model.Units
	}{
		{fps: 24, scale: 0.03, major: 4, minor: 1},
		{fps: 24, scale: 0.045, major: 6, minor: 1}, // 5 frames do not divide a second
		{fps: 25, scale: 0.03, major: 5, minor: 1},
		{fps: 25, scale: 0.2, major: 25, minor: 5},
		{fps: 24, scale: 1, major: 5 * 24, minor: 12},
		{fps: 24, scale: 3, major: 15 * 24, minor: 5 * 24}, // 2 s do not divide 15
		{fps: 24, scale: 800, major: 3600 * 24, minor: 600 * 24},
	} {
		f := &frame{state: &state{view: viewport{scale: c.scale}}}
		major, minor := f.steps(c.fps, 100)
		Same(t, fmt.Sprint(c.fps, " fps at ", c.scale), []model.Units{major, minor}, c.major, c.minor)
	}
}

// rulerSeconds gives the ruler's labels, with the whole seconds of the first minute as two figures.
func (r *rig) rulerSeconds() string {
	labels := r.written(rulerTop + 9)
	for i, text := range labels {
		labels[i] = strings.TrimSuffix(strings.TrimPrefix(text, "00:00:"), ":00")
	}
	return strings.Join(labels, " ")
}

func TestTheRulersLabelsStayOnTheirTimesAndWithinTheView(t *testing.T) {
	r := tallRig()
	Equal(t, "40 s, at 960, has no room", r.rulerSeconds(), "00 05 10 15 20 25 30 35")
	r.look(50, 1)
	Equal(t, "panned", r.rulerSeconds(), "05 10 15 20 25 30 35 40")
	Equal(t, "the tick of 5 s", r.drawnAnywhere(flat, dark.Faint)[0].x0, 70)
	r.look(0, 1.1)
	Equal(t, "as close as they come", r.rulerSeconds(), "00 05 10 15 20 25 30 35 40")
	r.SetEditUnits(true)
	Equal(t, "in edit units", r.rulerSeconds(), "0 100 200 300 400 500 600 700 800 900 1,000")
}

func TestTheRulerGoesOnInRoundSecondsWhereTheRateChanges(t *testing.T) {
	reels := reelsOf(132, "en", "en") // 5.5 s
	reels[1].Rate = model.Valid(model.Rate{Num: 60, Den: 1})
	r := rigOf(loose(reels), nil)
	// 6 s is at 162, where it would run into the label of 5 s at 120.
	Equal(t, "labels", r.rulerSeconds(), "00 05 08 10 12 14 16 18")
	Equal(t, "its tick", r.drawnAnywhere(flat, dark.Faint)[2].x0, 162)
}
