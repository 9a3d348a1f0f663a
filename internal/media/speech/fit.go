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
	Example       int    // the index of a cue that shows the fit clearly
}

const (
	// Tolerance is how far from its speech a track may be and still be in sync, in seconds.
	// Subtitlers cue a few frames early on purpose.
	Tolerance = 0.26
	reach     = 30.0 // seconds of offset that are tried, either way
	grid      = 0.02
	fewest    = 6 // cues
	// The evidence, as the logarithm of the odds against chance, that an alarm and an all-clear need.
	// An alarm is the best of thousands of tries, and so needs more.
	alarmEvidence, calmEvidence = 11.0, 5.5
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

// nearness is 1 for a cue that is on an onset, and falls to 0 at a fifth of a second.
func nearness(distance float64) float64 { return min(1, max(0, (0.2-math.Abs(distance))/0.13)) }

// scan is the mean nearness of the cues to the onsets at each offset, for one speed.
type scan struct {
	speed  float64
	scores []float64
	best   int
}

func (s *scan) offset(i int) float64 { return float64(i)*grid - reach }

func newScan(cues, onsets []float64, speed float64) *scan {
	s := &scan{speed: speed, scores: make([]float64, int(2*reach/grid)+1)}
	for _, cue := range cues {
		first, _ := slices.BinarySearch(onsets, (cue-reach-1)/speed)
		for _, onset := range onsets[first:] {
			offset := cue - speed*onset
			if offset < -reach-1 {
				break
			}
			middle := int((offset + reach) / grid)
			for i := max(0, middle-11); i <= min(middle+11, len(s.scores)-1); i++ {
				s.scores[i] += nearness(offset-s.offset(i)) / float64(len(cues))
			}
		}
	}
	s.best = slices.Index(s.scores, slices.Max(s.scores))
	return s
}

// Match finds the speed and offset that put most cues on an onset. Both lists are seconds, in order.
func Match(cues, onsets []float64) Fit {
	unsure := func(why string) Fit { return Fit{Verdict: CannotTell, Speed: 1, Why: why} }
	switch {
	case len(cues) < fewest:
		return unsure("it has too few cues of speech")
	case len(onsets) < fewest:
		return unsure("too little speech was heard")
	}
	var scans []*scan
	for _, ratio := range ratios {
		scans = append(scans, newScan(cues, onsets, ratio.speed()))
	}
	count, span := float64(len(cues)), cues[len(cues)-1]-cues[0]
	chance := chanceOf(scans[0])
	evidence := func(score float64) float64 { return count * divergence(score, chance) }
	best := scans[0]
	for _, s := range scans[1:] {
		// Another speed must matter over this length, and must be clearly better than none.
		plain, score := evidence(scans[0].scores[scans[0].best]), s.scores[s.best]
		if math.Abs(s.speed-1)*span > Tolerance && evidence(score) > 1.2*plain+2 && score > best.scores[best.best] {
			best = s
		}
	}
	fit := Fit{Verdict: InSync, Speed: best.speed, Offset: best.offset(best.best)}
	fit.refine(cues, onsets)
	needed, lead := calmEvidence, 1.0
	if best.speed != 1 || math.Abs(fit.Offset) > Tolerance {
		fit.Verdict, needed, lead = Offset, alarmEvidence, 1.5
	}
	if best.speed != 1 {
		fit.Verdict = Drift
	}
	// A beat fits at many offsets, and so none of them stands out.
	const own = int(0.6 / grid)
	rival := slices.Max(slices.Concat(best.scores[:max(0, best.best-own)], best.scores[min(len(best.scores), best.best+own):]))
	if found := evidence(best.scores[best.best]); found < needed || found < lead*evidence(rival)+2 {
		return unsure("no offset fits the speech clearly better than others")
	}
	return fit
}

// chanceOf gives the score of a wrong offset. It takes those nearby, at which the cues still lie over the sound.
func chanceOf(s *scan) float64 {
	near := s.scores[len(s.scores)/3 : 2*len(s.scores)/3]
	sum := 0.0
	for _, score := range near {
		sum += score
	}
	return min(max(sum/float64(len(near)), 0.02), 0.9)
}

// divergence bounds the chance of a mean score by Hoeffding's inequality.
func divergence(score, chance float64) float64 {
	if score <= chance {
		return 0
	}
	score = min(score, 0.999)
	return score*math.Log(score/chance) + (1-score)*math.Log((1-score)/(1-chance))
}

// refine takes the median distance of the cues that fit, and chooses one that is typical and well apart from other onsets.
func (f *Fit) refine(cues, onsets []float64) {
	type pair struct {
		cue         int
		miss, pause float64
	}
	var pairs []pair
	for i, cue := range cues {
		at, _ := slices.BinarySearch(onsets, (cue-f.Offset-0.2)/f.Speed)
		if at < len(onsets) && nearness(cue-f.Offset-f.Speed*onsets[at]) > 0 {
			pairs = append(pairs, pair{i, cue - f.Offset - f.Speed*onsets[at], onsets[at] - onsets[max(0, at-1)]})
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

// Contradicts reports a stretch with many cues, which lie no nearer to the onsets under a fit than by chance.
func (f Fit) Contradicts(cues, onsets []float64) bool {
	const support = 1.5 // as evidence
	if len(cues) < 2*fewest {
		return false
	}
	s := newScan(cues, onsets, f.Speed)
	at := min(max(int((f.Offset+reach)/grid), 0), len(s.scores)-1)
	return float64(len(cues))*divergence(s.scores[at], chanceOf(s)) < support
}
