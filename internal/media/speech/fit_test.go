package speech

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

// lines gives the starts of some lines, from 3 to 7 s apart.
func lines(seed uint64, count int) (starts []float64) {
	random, at := rand.New(rand.NewPCG(seed, 0)), 40.0
	for range count {
		at += 3 + 4*random.Float64()
		starts = append(starts, at)
	}
	return starts
}

func spoken(starts []float64) *Speech {
	var onsets []Onset
	for _, at := range starts {
		onsets = append(onsets, Onset{at, 1})
	}
	return New(onsets)
}

func timed(starts []float64, speed, offset float64) (cues []float64) {
	for _, at := range starts {
		cues = append(cues, at*speed+offset)
	}
	return cues
}

func TestTheSpeedAndOffsetOfATrackAreFound(t *testing.T) {
	starts := lines(1, 20)
	s := spoken(starts)
	for _, want := range []Fit{
		{Verdict: InSync, Speed: 1, Offset: 0.253},
		{Verdict: Offset, Speed: 1, Offset: 0.267},
		{Verdict: Offset, Speed: 1, Offset: -29.5},
		{Verdict: Drift, Speed: 25.0 / 24, Offset: 0.007},
		{Verdict: Drift, Speed: 24.0 / 25, Offset: 12.345},
	} {
		got := s.Match(timed(starts, want.Speed, want.Offset))
		Equal(t, "verdict", got.Verdict, want.Verdict)
		Equal(t, "speed", got.Speed, want.Speed)
		near(t, "the offset", got.Offset, want.Offset, 1e-9)
	}
}

func TestASlightDriftIsNamedOnlyWhereItAddsUpToMoreThanTheTolerance(t *testing.T) {
	for count, want := range map[int]Verdict{40: InSync, 120: Drift} { // 0.2 s in 200 s, and 0.6 s in 600
		starts := lines(1, count)
		Equal(t, fmt.Sprint(count, " cues"), spoken(starts).Match(timed(starts, 1.001, -0.1)).Verdict, want)
	}
	late := timed(lines(1, 40), 1, 3000)
	Equal(t, "the speed of a short track that starts late", spoken(late).Match(timed(late, 1.001, -3.1)).Speed, 1)
}

func TestThinEvidenceGivesNoAnswer(t *testing.T) {
	starts := lines(1, 20)
	var beat []float64
	for n := range 60 {
		beat = append(beat, 4*float64(n))
	}
	for _, c := range []struct {
		onsets, cues []float64
		why          string
	}{
		{starts, starts[:5], "too few cues"},
		{starts, slices.Sorted(slices.Values(append(timed(starts[:5], 1, 0.4), starts[:5]...))), "too few cues"},
		{starts[:5], starts, "too little speech"},
		{starts, lines(2, 20), "no offset fits"},
		{starts, timed(starts, 1, 32), "no offset fits"},
		{beat, beat[20:40], "no offset fits"},
	} {
		fit := spoken(c.onsets).Match(c.cues)
		Equal(t, c.why, fit.Verdict, CannotTell)
		Contains(t, fit.Why, c.why)
	}
}

func TestTheExampleIsATypicalCueAfterTheLongestPause(t *testing.T) {
	starts := []float64{100, 103, 109, 111, 114.5, 119.5, 122, 127.5}
	misses := []float64{-0.01, 0.09, 0.08, 0, 0.01, 0.02, -0.08, -0.09}
	for _, speed := range []float64{1, 25.0 / 24} {
		cues := timed(starts, speed, 2)
		for i := range cues {
			cues[i] += misses[i]
		}
		fit := Fit{Speed: speed, Offset: 2}
		spoken(starts).refine(&fit, append(cues, 140))
		Equal(t, "the example", fit.Example, 5)
		near(t, "the offset, moved by the median", fit.Offset, 2.01, 1e-9)
	}
}

func TestADriftIsShownByALateCue(t *testing.T) {
	starts := []float64{100, 110, 120, 130, 140, 150, 160, 170}
	cues := timed(starts, 0.96, 0)
	for i := range cues {
		cues[i] += 0.001 * float64(i)
	}
	fit := Fit{Speed: 0.96}
	spoken(starts).refine(&fit, cues)
	Equal(t, "the last of the middle half", fit.Example, 5)
}

func TestASpeedGivesItsFraction(t *testing.T) {
	for _, ratio := range ratios {
		Equal(t, "ratio", RatioOf(ratio.speed()+1e-6), ratio)
	}
}
