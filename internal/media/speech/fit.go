package speech

import (
	"cmp"
	"math"
	"slices"
)

// Verdict is how a track stands to the speech.
type Verdict string

// The verdicts.
const (
	InSync     Verdict = "in-sync"
	Offset     Verdict = "offset"
	Drift      Verdict = "drift"
	CannotTell Verdict = "cannot-tell"
)

// Fit says that a cue sits at Speed × its speech's time + Offset, in seconds.
type Fit struct {
	Verdict       Verdict
	Offset, Speed float64
	Why           string // it cannot be told
	// Sure is the logarithm of the odds for the fit, against every other and against none.
	Sure    float64
	Example int // the index of a cue that shows the fit clearly
}

const (
	// Tolerance is how far from its speech a track may be and still be in sync, in seconds.
	// Subtitlers cue a few frames early on purpose.
	Tolerance = 0.26
	fewest    = 6 // cues
	// sureEnough is the least Sure of an answer: odds of a thousand to one.
	sureEnough = 6.9
)

// Ratio is a speed as a fraction.
type Ratio struct{ Num, Den int64 }

func (r Ratio) speed() float64 { return float64(r.Num) / float64(r.Den) }

// ratios are the speeds that are tried: those between 23.976, 24 and 25 frames a second.
var ratios = []Ratio{{1, 1}, {24, 25}, {25, 24}, {1000, 1001}, {1001, 1000}}

// RatioOf gives the fraction of a Fit's Speed.
func RatioOf(speed float64) Ratio {
	return slices.MinFunc(ratios, func(a, b Ratio) int { return cmp.Compare(math.Abs(a.speed()-speed), math.Abs(b.speed()-speed)) })
}

// Judged gives the fit with the verdict that its speed and offset call for.
func (f Fit) Judged() Fit {
	switch {
	case f.Speed != 1:
		f.Verdict = Drift
	case math.Abs(f.Offset) > Tolerance:
		f.Verdict = Offset
	default:
		f.Verdict = InSync
	}
	return f
}

// Unsure gives the Fit of which nothing can be told.
func Unsure(why string) Fit { return Fit{Verdict: CannotTell, Speed: 1, Why: why} }

// Match finds the speed and offset that best explain the starts of some cues, which are seconds in order.
func (s *Speech) Match(cues []float64) Fit {
	speeds := make([]float64, len(ratios))
	for i, ratio := range ratios {
		speeds[i] = ratio.speed()
	}
	return s.match(cues, speeds...)
}

// match weighs the best answer against all others together, and against cues that have nothing to do with the sound.
// So a handful of cues cannot be sure, since some of the thousands of tries fit them by chance; nor can cues
// that come at a beat, since they fit at many offsets.
func (s *Speech) match(cues []float64, speeds ...float64) Fit {
	apart := distinct(cues)
	switch {
	case len(apart) < fewest:
		return Unsure("it has too few cues of speech")
	case len(s.onsets) < fewest:
		return Unsure("too little speech was heard")
	}
	first, last := apart[0], apart[len(apart)-1]
	var scans []scan
	for i, speed := range speeds {
		if i == 0 || math.Abs(speed-1)*(last-first) > Tolerance { // else it cannot be told from an offset
			scans = append(scans, s.scan(apart, speed))
		}
	}
	best := slices.MaxFunc(scans, func(a, b scan) int { return cmp.Compare(slices.Max(a.odds), slices.Max(b.odds)) })
	top := slices.Max(best.odds)
	fit := Fit{Speed: best.speed, Offset: offsetAt(slices.Index(best.odds, top))}
	own, others := 0.0, math.Exp(-top)
	for _, other := range scans {
		for i, odds := range other.odds {
			differs := func(cue float64) bool {
				return math.Abs((cue-offsetAt(i))/other.speed-(cue-fit.Offset)/fit.Speed) > 1.5*Tolerance
			}
			if differs(first) || differs(last) {
				others += math.Exp(odds - top)
			} else {
				own += math.Exp(odds - top)
			}
		}
	}
	sure := min(math.Log(own/others), top+math.Log(own))
	if sure < sureEnough {
		fit = Unsure("no offset fits the speech clearly better than others")
		fit.Sure = sure
		return fit
	}
	fit.Sure = sure
	s.refine(&fit, cues)
	return fit.Judged()
}

// distinct leaves out a cue that starts with the one before, since it says nothing more.
func distinct(cues []float64) (kept []float64) {
	for _, cue := range cues {
		if kept == nil || cue-kept[len(kept)-1] >= 0.5 {
			kept = append(kept, cue)
		}
	}
	return kept
}

// refine takes the median distance of the cues that fit, and chooses one that is typical and well apart from other onsets.
func (s *Speech) refine(f *Fit, cues []float64) {
	const near = 0.2
	type pair struct {
		cue         int
		miss, pause float64
	}
	var pairs []pair
	for i, cue := range cues {
		heard := (cue - f.Offset) / f.Speed
		if at := s.from(heard - near); at < len(s.onsets) && s.onsets[at].At < heard+near {
			pairs = append(pairs, pair{i, (heard - s.onsets[at].At) * f.Speed, s.onsets[at].At - s.onsets[max(0, at-1)].At})
		}
	}
	if pairs == nil {
		return
	}
	slices.SortFunc(pairs, func(a, b pair) int { return cmp.Compare(a.miss, b.miss) })
	f.Offset += pairs[len(pairs)/2].miss
	clarity := func(p pair) float64 { return min(p.pause, 6) + math.Abs(f.Speed-1)*cues[p.cue] }
	typical := pairs[len(pairs)/4 : len(pairs)-len(pairs)/4]
	f.Example = slices.MaxFunc(typical, func(a, b pair) int { return cmp.Compare(clarity(a), clarity(b)) }).cue
}
