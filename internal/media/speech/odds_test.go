package speech

import (
	"math"
	"testing"
)

func TestTheExpectationsOfAllTriesAddUpToOne(t *testing.T) {
	sum := 0.0
	for _, ratio := range ratios {
		for try := range tries {
			sum += math.Exp(expectation(ratio.speed(), offsetAt(try)))
		}
	}
	near(t, "the sum", sum, 1, 0.001)
	near(t, "the right speed against another", math.Exp(expectation(1, 0)-expectation(0.96, 0)), 16, 1e-9)
}

// The two onsets span 6 s with their margins, so each has a rarity of 6 / (2 + 1). A cue gives the odds of a miss, 1 - share,
// and share × 2 × the normal density at its distance.
func TestTheOddsOfAnOffsetAreTheMeanOfBothHands(t *testing.T) {
	s := New([]Onset{{10, 1}, {14, 1}})
	for _, c := range []struct{ offset, close, loose float64 }{
		{0, 0.25 + 1.5*5.6992, 0.5 + 3.3245},
		{0.14, 0.25 + 1.5*0.7713, 0.5 + 1.6833},
		{-0.14, 0.25 + 1.5*0.7713, 0.5 + 1.6833},
		{2, 0.25, 0.5},
	} {
		for _, shift := range []float64{0, 29.8, -29.8} {
			try := int(math.Round((c.offset + shift + reach) / grid))
			if try < tries {
				odds := s.scan([]float64{10 + shift}, 1).odds[try] - expectation(1, offsetAt(try))
				near(t, "the odds", math.Exp(odds), (c.close+c.loose)/2, 0.001)
			}
		}
		near(t, "the loose hand's", math.Exp(s.gain(Fit{Speed: 2, Offset: 3}, 2*(10+c.offset)+3)), c.loose, 0.001)
	}
}

func TestAnOnsetJustBeyondReachStillCountsAtTheEdge(t *testing.T) {
	s := New([]Onset{{100, 1}, {104, 1}})
	for cue, try := range map[float64]int{100 - reach - 0.14: 0, 104 + reach + 0.14: tries - 1} {
		odds := s.scan([]float64{cue}, 1).odds[try] - expectation(1, reach)
		near(t, "the odds", math.Exp(odds), (0.25+1.5*0.7713+0.5+1.6833)/2, 0.001)
	}
}

func TestOnlyOnsetsWithinTwentySecondsMakeOneLessRare(t *testing.T) {
	s := New([]Onset{{0, 1}, {85, 1}, {100, 1}, {115, 1}, {200, 1}})
	near(t, "the odds with 3 in 40 s", math.Exp(s.gain(Fit{Speed: 1}, 100)), 0.5+0.5*40/(3+1)*3.3245, 0.001)
}
