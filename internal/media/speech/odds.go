package speech

import (
	"math"
	"sort"
)

const (
	reach = 30.0 // seconds of offset that are tried, either way
	grid  = 0.02
	tries = int(2*reach/grid) + 1
	// bumpReach is how many steps of the grid from an onset a cue may be, and still gain from it.
	bumpReach = 16
)

func offsetAt(try int) float64 { return float64(try)*grid - reach }

// hand is a way of timing: the share of cues that start on an onset, and their spread around it in seconds.
type hand struct{ share, spread float64 }

// hands are a close and a loose one. A track is given the benefit of both.
var hands = [...]hand{{0.75, 0.07}, {0.5, 0.12}}

const loose = 1

// miss is the logarithm of the odds that a cue on no onset gives a fit.
func (h hand) miss() float64 { return math.Log(1 - h.share) }

// Speech is the onsets of a sound, ready to be held against tracks.
type Speech struct {
	onsets []Onset
	// bumps has what a cue at each distance from each onset gains over a miss.
	bumps [len(hands)][][2*bumpReach + 1]float32
}

// New takes onsets in order. A cue on one counts for the more, the more it stands out from those around it:
// where onsets are dense, any cue is near one.
func New(onsets []Onset) *Speech {
	const around = 20.0 // seconds either way
	s := &Speech{onsets: onsets}
	for i, onset := range onsets {
		near := 0.0
		for _, other := range onsets[s.from(onset.At-around):s.from(onset.At+around)] {
			near += other.Weight
		}
		span := min(onset.At+around, onsets[len(onsets)-1].At+1) - max(onset.At-around, onsets[0].At-1)
		rarity := onset.Weight * span / (near + 1)
		for k, h := range hands {
			s.bumps[k] = append(s.bumps[k], [2*bumpReach + 1]float32{})
			for step := range s.bumps[k][i] {
				z := float64(step-bumpReach) * grid / h.spread
				density := math.Exp(-z*z/2) / (h.spread * math.Sqrt(2*math.Pi))
				s.bumps[k][i][step] = float32(math.Log1p(h.share * rarity * density / (1 - h.share)))
			}
		}
	}
	return s
}

// from gives the index of the first onset at or after a time.
func (s *Speech) from(at float64) int {
	return sort.Search(len(s.onsets), func(i int) bool { return s.onsets[i].At >= at })
}

// addCue adds what one cue gains at each offset.
func (s *Speech) addCue(gains []float32, hand int, cue, speed float64) {
	for i := s.from((cue - reach - 1) / speed); i < len(s.onsets) && cue-speed*s.onsets[i].At > -reach-1; i++ {
		first := int(math.Round((cue-speed*s.onsets[i].At+reach)/grid)) - bumpReach
		for step := max(0, -first); step < min(2*bumpReach+1, tries-first); step++ {
			gains[first+step] += s.bumps[hand][i][step]
		}
	}
}

// scan is the logarithm of the odds of each offset at one speed, against cues that have nothing to do with the sound.
type scan struct {
	speed float64
	odds  []float64
}

func (s *Speech) scan(cues []float64, speed float64) scan {
	var gains [len(hands)][tries]float32
	for k := range hands {
		for _, cue := range cues {
			s.addCue(gains[k][:], k, cue, speed)
		}
	}
	odds, count := make([]float64, tries), float64(len(cues))
	for i := range odds {
		a, b := float64(gains[0][i])+count*hands[0].miss(), float64(gains[1][i])+count*hands[1].miss()
		odds[i] = max(a, b) + math.Log((1+math.Exp(-math.Abs(a-b)))/2) + expectation(speed, offsetAt(i))
	}
	return scan{speed, odds}
}

// expectation is the logarithm of how likely a try is before anything is heard. Most tracks are at the right speed, and near.
func expectation(speed, offset float64) float64 {
	const near, otherSpeed = 2.0, 0.05
	share := otherSpeed
	if speed == 1 {
		share = 1 - otherSpeed*float64(len(ratios)-1)
	}
	return math.Log(share * grid / (near + math.Abs(offset)) / (2 * math.Log(1+reach/near)))
}
