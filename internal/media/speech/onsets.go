// Package speech holds the starts of cues against the starts of speech. It
// advises: where the evidence is thin it says that it cannot tell.
package speech

import (
	"math"
	"slices"
)

// step is the spacing of the levels that a Meter keeps, in seconds.
const step = 0.01

// Meter follows the level of the speech band of one channel.
type Meter struct {
	levels       []float32 // dB
	perStep      float64   // samples
	due, energy  float64
	count        int
	low, high    float64 // the filters' weights
	rumble, band [2]float64
}

// NewMeter measures samples of some rate.
func NewMeter(rate int) *Meter {
	weight := func(hertz float64) float64 { return 1 - math.Exp(-2*math.Pi*hertz/float64(rate)) }
	return &Meter{perStep: float64(rate) * step, low: weight(220), high: weight(3400)}
}

// Add takes the next sample.
func (m *Meter) Add(sample float32) {
	v := float64(sample) + 1e-10 // keeps the filters from numbers so small that they are slow
	for i := range m.rumble {
		m.rumble[i] += m.low * (v - m.rumble[i])
		m.band[i] += m.high * (v - m.rumble[i] + 1e-10 - m.band[i])
		v = m.band[i]
	}
	m.energy += v * v
	m.count++
	m.due++
	if m.due >= m.perStep {
		const floor = 1e-7 // -70 dB
		m.levels = append(m.levels, float32(10*math.Log10(m.energy/float64(m.count)+floor)))
		m.due, m.energy, m.count = m.due-m.perStep, 0, 0
	}
}

// Onset is a place, in seconds, at which the level rises after a pause and stays up.
type Onset struct {
	At float64
	// Weight, from 0 to 1, says how much it is like the start of a line: a steep rise, and then the beat of syllables.
	Weight float64
}

// Onsets gives them in order.
func (m *Meter) Onsets() (onsets []Onset) {
	const (
		before, after = 40, 20 // steps
		least         = 5.0    // dB
		apart         = 50     // steps between two onsets
	)
	sums := make([]float64, len(m.levels)+1)
	for i, level := range m.levels {
		sums[i+1] = sums[i] + float64(level)
	}
	mean := func(from, to int) float64 { return (sums[to] - sums[from]) / float64(to-from) }
	rises := make([]float64, len(m.levels))
	for i := before; i+after < len(rises); i++ {
		// The louder of the two halves before, so that a gap between words is no pause.
		rises[i] = mean(i, i+after) - max(mean(i-before, i-before/2), mean(i-before/2, i))
	}
	for i, rise := range rises {
		if rise >= least && rise > slices.Max(rises[max(0, i-apart):i]) && rise >= slices.Max(rises[i:min(len(rises), i+apart)]) {
			const steep, lively, second = 20.0, 3.0, 100 // dB, dB and steps
			beat := 0.0
			for j := i + after; j < min(i+after+second, len(rises)-13); j++ {
				beat += math.Abs(mean(j-2, j+3)-mean(j-12, j+13)) / second
			}
			onsets = append(onsets, Onset{At: float64(i) * step, Weight: math.Pow(min(1, rise/steep), 2) * min(1, max(0.2, beat/lively))})
		}
	}
	return onsets
}
