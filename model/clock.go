package model

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"rpleditor/internal/base/words"
)

// timecode counts whole seconds and the edit units after them. It never drops
// frames, so at 24000/1001 a timecode second is 24 edit units.
type timecode struct{ seconds, frames uint64 }

func (t timecode) format(nominal uint64) string {
	width := 2
	if nominal > 100 {
		width = 3
	}
	return fmt.Sprintf("%02d:%02d:%02d:%0*d", t.seconds/3600, t.seconds/60%60, t.seconds%60, width, t.frames)
}

// Stretch is a run of the timeline at one rate: [Start, End).
type Stretch struct {
	Start, End Position
	Rate       Rate
	origin     timecode // at Start
}

// Clock turns positions into timecode and back. Timecode is piecewise, because
// each reel counts at its own rate. Where no reel is known, the next reel's
// rate is assumed.
type Clock struct{ stretches []Stretch }

func newClock(reels []Placed) Clock {
	byStart := func(a, b Placed) int { return cmp.Compare(a.Start, b.Start) }
	if !slices.IsSortedFunc(reels, byStart) {
		reels = slices.Clone(reels)
		slices.SortStableFunc(reels, byStart)
	}
	var c Clock
	elapsed := new(big.Rat) // timecode seconds, exact so that changes of rate do not drift
	for i, reel := range reels {
		if i == 0 {
			c.stretches = []Stretch{{End: MaxPosition, Rate: reel.Rate}}
		}
		last := &c.stretches[len(c.stretches)-1]
		if last.Rate.Equal(reel.Rate) {
			continue
		}
		last.End = max(last.Start, min(reels[i-1].End(), reel.Start))
		elapsed.Add(elapsed, new(big.Rat).SetFrac(
			new(big.Int).SetUint64(uint64(last.End-last.Start)), big.NewInt(int64(last.Rate.Nominal()))))
		nominal := big.NewInt(int64(reel.Rate.Nominal()))
		frames := new(big.Int).Mul(elapsed.Num(), nominal)
		seconds, rest := new(big.Int).QuoRem(frames.Quo(frames, elapsed.Denom()), nominal, new(big.Int))
		if elapsed.Denom().BitLen() > 128 { // only thousands of absurd rates get here
			elapsed.SetFrac(frames, nominal)
		}
		c.stretches = append(c.stretches, Stretch{last.End, MaxPosition, reel.Rate, timecode{seconds.Uint64(), rest.Uint64()}})
	}
	return c
}

// At gives the stretch that holds p.
func (c Clock) At(p Position) Stretch {
	if len(c.stretches) == 0 {
		return Stretch{End: MaxPosition, Rate: DefaultRate}
	}
	i := sort.Search(len(c.stretches)-1, func(i int) bool { return c.stretches[i].End > p })
	return c.stretches[i]
}

// Mixed reports whether the show has more than one rate.
func (c Clock) Mixed() bool { return len(c.stretches) > 1 }

// Timecode gives p as HH:MM:SS:FF.
func (c Clock) Timecode(p Position) string {
	s := c.At(p)
	nominal, n := uint64(s.Rate.Nominal()), uint64(p-s.Start)
	frames := s.origin.frames + n%nominal
	return timecode{s.origin.seconds + n/nominal + frames/nominal, frames % nominal}.format(nominal)
}

// Phase gives how far the stretch's Start lies past a multiple of step in
// timecode, so that a ruler can put its ticks on round times.
func (s Stretch) Phase(step Units) Units {
	frames := new(big.Int).SetUint64(s.origin.seconds)
	frames.Mul(frames, big.NewInt(int64(s.Rate.Nominal()))).Add(frames, new(big.Int).SetUint64(s.origin.frames))
	return Units(frames.Mod(frames, big.NewInt(int64(step))).Int64())
}

// position finds the first edit unit that is labelled t.
func (c Clock) position(t timecode) (Position, error) {
	stretches := c.stretches
	if len(stretches) == 0 {
		stretches = []Stretch{c.At(0)}
	}
	rate := stretches[0].Rate
	for _, s := range stretches {
		if t.seconds < s.origin.seconds {
			break
		}
		rate = s.Rate
		nominal := uint64(rate.Nominal())
		p := new(big.Int).SetUint64(t.seconds - s.origin.seconds)
		p.Mul(p, new(big.Int).SetUint64(nominal)).Add(p, new(big.Int).SetUint64(t.frames))
		p.Sub(p, new(big.Int).SetUint64(s.origin.frames))
		if t.frames >= nominal || p.Sign() < 0 {
			continue
		}
		p.Add(p, new(big.Int).SetUint64(uint64(s.Start)))
		if p.IsUint64() && (Position(p.Uint64()) < s.End || s.End == MaxPosition) {
			return Position(p.Uint64()), nil
		}
	}
	return 0, fmt.Errorf("no edit unit has that timecode; the show runs at %s there", rate.FPS())
}

// Describe gives the distance between two positions in edit units and in
// seconds, each stretch counted at its own rate.
func (c Clock) Describe(a, b Position) string {
	from, to, seconds := min(a, b), max(a, b), new(big.Rat)
	for at := from; at < to; at = c.At(at).End {
		s := c.At(at)
		part := new(big.Rat).SetUint64(uint64(min(s.End, to) - at))
		seconds.Add(seconds, part.Mul(part, big.NewRat(s.Rate.Den, s.Rate.Num)))
	}
	return words.Count(to-from, "edit unit") + " (" + decimal(seconds) + " s)"
}
