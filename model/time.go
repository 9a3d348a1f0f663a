package model

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model/dcml"
)

// Units is a length, or a place within a reel or a file, in edit units.
type Units int64

// Position is a place on the show's timeline, in edit units. The timeline is
// never rescaled (ST 430-10 §7.2.6.2): 60 s at 25 fps and then 60 s at 48 fps
// end at 1500 + 2880 = 4380.
type Position uint64

// MaxPosition is the largest TimelineOffset.
const MaxPosition Position = math.MaxUint64

var errOffTimeline = errors.New("that would put a reel before the start of the timeline or past its 64-bit end")

// String gives the XML form.
func (u Units) String() string { return strconv.FormatInt(int64(u), 10) }

// Plus adds, and stops at the ends of the range.
func (u Units) Plus(d Units) Units {
	switch sum := u + d; {
	case d > 0 && sum < u:
		return math.MaxInt64
	case d < 0 && sum > u:
		return math.MinInt64
	default:
		return sum
	}
}

// String gives the XML form.
func (p Position) String() string { return strconv.FormatUint(uint64(p), 10) }

// Add moves p by d. It reports false when the result is off the timeline.
func (p Position) Add(d Units) (Position, bool) {
	sum := p + Position(d)
	return sum, (d >= 0) == (sum >= p)
}

// Plus moves p by d, and stops at the ends of the timeline.
func (p Position) Plus(d Units) Position {
	switch sum, ok := p.Add(d); {
	case ok:
		return sum
	case d < 0:
		return 0
	default:
		return MaxPosition
	}
}

// Since gives p − q, and stops at the ends of the range of Units.
func (p Position) Since(q Position) Units {
	if p >= q {
		return Units(min(p-q, math.MaxInt64))
	}
	return -Units(min(q-p, math.MaxInt64))
}

// shift is a move of any size, which a signed 64-bit number could not hold.
type shift struct{ from, to Position }

func (s shift) apply(p Position) (Position, error) {
	moved := p - s.from + s.to
	if (s.to >= s.from) != (moved >= p) {
		return 0, errOffTimeline
	}
	return moved, nil
}

// Rate is an exact, positive number of edit units per second.
type Rate dcml.Rational

// DefaultRate stands in where a show gives no rate.
var DefaultRate = Rate{24, 1}

// String gives the XML form, such as "24 1".
func (r Rate) String() string { return dcml.Rational(r).String() }

// Equal compares by value: "48000 1000" equals "48 1".
func (r Rate) Equal(o Rate) bool {
	hi1, lo1 := bits.Mul64(uint64(r.Num), uint64(o.Den))
	hi2, lo2 := bits.Mul64(uint64(o.Num), uint64(r.Den))
	return hi1 == hi2 && lo1 == lo2
}

// Nominal is the number of edit units in a timecode second: the rate, rounded.
func (r Rate) Nominal() Units {
	return max(1, r.Convert(1, Rate{1, 1}))
}

// FPS gives the rate for people: "24 fps", "23.976 fps".
func (r Rate) FPS() string { return decimal(big.NewRat(r.Num, r.Den)) + " fps" }

// Convert gives n units of another rate in units of r, to the nearest unit.
// Halves round away from zero, and the result stops at the ends of the range.
func (r Rate) Convert(n Units, from Rate) Units {
	if r == from {
		return n
	}
	if n >= 0 && n < 1<<40 && r.Num|r.Den|from.Num|from.Den < 1<<21 && r.Num*from.Den < 1<<21 {
		den := r.Den * from.Num
		return Units((2*int64(n)*r.Num*from.Den + den) / (2 * den))
	}
	exact := new(big.Rat).SetInt64(int64(n))
	units, _ := nearest(exact.Mul(exact, big.NewRat(r.Num, r.Den)).Mul(exact, big.NewRat(from.Den, from.Num)))
	return units
}

// Describe gives the size of a length in both forms: "12 edit units (0.5 s)".
func (r Rate) Describe(n Units) string {
	n = max(n, -max(n, -math.MaxInt64))
	seconds := new(big.Rat).SetInt64(int64(n))
	return words.Count(n, "edit unit") + " (" + decimal(seconds.Mul(seconds, big.NewRat(r.Den, r.Num))) + " s)"
}

// Timecode gives a length as HH:MM:SS:FF.
func (r Rate) Timecode(n Units) string {
	size, sign := uint64(n), ""
	if n < 0 {
		size, sign = -size, "-"
	}
	nominal := uint64(r.Nominal())
	return sign + timecode{size / nominal, size % nominal}.format(nominal)
}

// nearest rounds to a whole number, and reports whether it fits.
func nearest(x *big.Rat) (Units, bool) {
	n, _ := new(big.Int).SetString(x.FloatString(0), 10)
	if !n.IsInt64() {
		return Units(n.Sign()) * math.MaxInt64, false
	}
	return Units(n.Int64()), true
}

func decimal(x *big.Rat) string {
	return strings.TrimSuffix(strings.TrimRight(x.FloatString(3), "0"), ".")
}
