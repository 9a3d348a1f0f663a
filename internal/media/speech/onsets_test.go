package speech

import (
	"math"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.5f, want %.5f", what, got, want)
	}
}

func TestTheMeterHearsTheSpeechBand(t *testing.T) {
	const rate = 48000
	// A full sine is at -3 dB, and each edge of the band has two poles.
	for hertz, want := range map[float64]float64{0: -70, 100: -18.5, 1000: -4.4, 6800: -16.7} {
		m := NewMeter(rate)
		for i := range rate / 10 {
			m.Add(float32(math.Sin(2 * math.Pi * hertz * float64(i) / rate)))
		}
		Equal(t, "levels in a tenth of a second", len(m.levels), 10)
		near(t, "the level", float64(m.levels[9]), want, 0.5)
	}
}

func TestLevelsKeepTimeWhereAStepIsNoWholeNumberOfSamples(t *testing.T) {
	m := NewMeter(250)
	for range 1001 {
		m.Add(0)
	}
	Equal(t, "levels in four seconds", len(m.levels), 400)
}

func TestAnOnsetIsARiseAfterAPause(t *testing.T) {
	type stretch struct {
		steps int
		level float32
	}
	for name, c := range map[string]struct {
		sound []stretch
		want  []Onset
	}{
		"a steep rise to a drone": {[]stretch{{200, -30}, {200, -10}}, []Onset{{2, 0.2}}},
		"half as steep":           {[]stretch{{200, -30}, {200, -20}}, []Onset{{2, 0.05}}},
		"too slight":              {[]stretch{{200, -30}, {200, -25.5}}, nil},
		"a fall":                  {[]stretch{{200, -10}, {200, -30}}, nil},
		"a gap between words":     {[]stretch{{200, -10}, {10, -25}, {200, -10}}, nil},
		"a pause":                 {[]stretch{{200, -10}, {40, -70}, {200, -10}}, []Onset{{2.4, 0.2}}},
		"just before the end":     {[]stretch{{200, -30}, {40, -10}}, []Onset{{2, 0.2}}},
		"two that are close":      {[]stretch{{200, -70}, {45, -60}, {25, -10}}, []Onset{{2.45, 0.2}}},
		// A dip of 60 dB for one step is 9.6 dB from the mean around it at 5 steps, and 2.4 at 20: 0.96 over a second, of 3.
		"a beat":                  {[]stretch{{200, -30}, {100, -10}, {1, -70}, {200, -10}}, []Onset{{2, 0.32}}},
		"a beat that is too late": {[]stretch{{200, -30}, {140, -10}, {1, -70}, {200, -10}}, []Onset{{2, 0.2}}},
	} {
		var m Meter
		for _, s := range c.sound {
			m.levels = append(m.levels, slices.Repeat([]float32{s.level}, s.steps)...)
		}
		got := m.Onsets()
		Equal(t, name, len(got), len(c.want))
		for i, want := range c.want {
			near(t, name+": its time", got[i].At, want.At, 1e-9)
			near(t, name+": its weight", got[i].Weight, want.Weight, 1e-6)
		}
	}
}
