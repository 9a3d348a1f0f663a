package speech

import (
	"cmp"
	"math"
	"slices"
)

// Part is the cues from one on, up to the next Part's, with their own fit.
type Part struct {
	First int
	Fit
}

// Split finds the stretches of a track that have offsets of their own, at one speed. It gives nothing where one offset serves.
// A stretch that stands apart from the rest, but is not sure by itself, has the verdict CannotTell.
func (s *Speech) Split(cues []float64, speed float64) (parts []Part) {
	if len(cues) < 2*fewest {
		return nil
	}
	starts := s.changes(cues, speed)
	for len(starts) > 1 {
		parts = nil
		for i, first := range starts {
			fit := s.match(cues[first:append(starts, len(cues))[i+1]], speed)
			fit.Example += first
			parts = append(parts, Part{first, fit})
		}
		same := 1
		for same < len(parts) && (parts[same].Verdict == CannotTell || parts[same-1].Verdict == CannotTell ||
			math.Abs(parts[same].Offset-parts[same-1].Offset) > Tolerance) {
			same++
		}
		if same == len(parts) {
			return parts
		}
		starts = slices.Delete(starts, same, same+1)
	}
	return nil
}

// changes gives the first cue of each stretch on the best path through the offsets, where each change of offset has a price.
func (s *Speech) changes(cues []float64, speed float64) (starts []int) {
	// A change may come at any cue, and go to any of some hundred offsets that differ.
	price := float32(math.Log(float64(len(cues))*reach/Tolerance) + sureEnough)
	type stretch struct {
		first, try int // its first cue, and the offset of the stretch before
		before     *stretch
	}
	scores, paths := make([]float32, tries), make([]*stretch, tries)
	for n, cue := range cues {
		best := slices.Index(scores, slices.Max(scores))
		changed, floor := &stretch{n, best, paths[best]}, scores[best]-price
		for i, score := range scores {
			if score < floor {
				scores[i], paths[i] = floor, changed
			}
		}
		if n == 0 || cue-cues[n-1] >= 0.5 {
			s.addCue(scores, loose, cue, speed)
		}
	}
	try := slices.Index(scores, slices.Max(scores))
	end := len(cues)
	for at := paths[try]; at != nil; at = at.before {
		end = s.boundary(cues[:end], at.first, Fit{Speed: speed, Offset: offsetAt(at.try)}, Fit{Speed: speed, Offset: offsetAt(try)})
		starts, try = append(starts, end), at.try
	}
	starts = append(starts, 0)
	slices.Sort(starts)
	return slices.Compact(starts)
}

// gain gives the logarithm of the odds that one cue gives a fit.
func (s *Speech) gain(f Fit, cue float64) float64 {
	heard, gain := (cue-f.Offset)/f.Speed, hands[loose].miss()
	for i := s.from(heard - bumpReach*grid); i < len(s.onsets) && s.onsets[i].At <= heard+bumpReach*grid; i++ {
		gain += float64(s.bumps[loose][i][int(math.Round((heard-s.onsets[i].At)/grid))+bumpReach])
	}
	return gain
}

// boundary places a change near a cue. Where the cues there speak for neither side, it takes the longest pause, as a scene ends in one.
func (s *Speech) boundary(cues []float64, near int, before, after Fit) int {
	const around = 12
	best, most, sum := near, math.Inf(-1), 0.0
	for n := max(1, near-around); n < min(len(cues), near+around); n++ {
		if score := sum + math.Log(max(0.1, cues[n]-cues[n-1]-max(0, after.Offset-before.Offset))); score > most {
			best, most = n, score
		}
		sum += s.gain(before, cues[n]) - s.gain(after, cues[n])
	}
	return best
}

// MayChangeAt reports that a part could as well start at another cue.
func (s *Speech) MayChangeAt(cues []float64, before Fit, part Part, first int) bool {
	const doubt = 4.0
	loss := 0.0
	for _, cue := range cues[min(first, part.First):max(first, part.First)] {
		loss += (s.gain(before, cue) - s.gain(part.Fit, cue)) * float64(cmp.Compare(part.First, first))
	}
	return loss < doubt
}

// Contradicts reports a long run of cues that lie no nearer to the onsets under a fit than by chance.
func (s *Speech) Contradicts(f Fit, cues []float64) bool {
	cues = distinct(cues)
	run, worst := 0.0, 0.0
	for _, cue := range cues {
		run = min(0, run+s.gain(f, cue))
		worst = min(worst, run)
	}
	return worst < 0.75*hands[loose].miss()*float64(max(2*fewest, len(cues)/10))
}
