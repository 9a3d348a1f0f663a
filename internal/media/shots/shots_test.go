package shots

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

// scene gives a view of some blobs from a place, in some light.
func scene(seed uint64, x, gain, lift float64) (t Thumbnail) {
	random := rand.New(rand.NewPCG(seed, 1))
	var waves [8][3]float64
	for i := range waves {
		waves[i] = [3]float64{random.Float64()*0.5 - 0.25, random.Float64()*0.6 - 0.3, random.Float64() * 6}
	}
	for i := range t {
		v := 110.0
		for _, w := range waves {
			v += 16 * math.Sin(w[0]*(float64(i%width)+x)+w[1]*float64(i/width)+w[2])
		}
		t[i] = uint8(min(max(v*gain+lift, 0), 255))
	}
	return t
}

func TestOnlyHardCutsAreFound(t *testing.T) {
	within := func(n, from, to int) float64 {
		if n >= from && n < to {
			return 1
		}
		return 0
	}
	for name, c := range map[string]struct {
		frame func(n int) Thumbnail
		cuts  []int
	}{
		"two cuts":        {func(n int) Thumbnail { return scene(uint64(n/20), float64(n)/4, 1, 0) }, []int{20, 40}},
		"in the dark":     {func(n int) Thumbnail { return scene(uint64(n/30), 0, 0.12, 0) }, []int{30}},
		"a short insert":  {func(n int) Thumbnail { return scene(uint64(within(n, 30, 36)), 0, 1, 0) }, []int{30, 36}},
		"to black":        {func(n int) Thumbnail { return scene(1, 0, within(n, 0, 30), 0) }, []int{30}},
		"a cut in a pan":  {func(n int) Thumbnail { return scene(uint64(n/30), float64(n)*3, 1, 0) }, []int{30}},
		"a flash":         {func(n int) Thumbnail { return scene(1, float64(n)/4, 1, 255*within(n, 30, 34)) }, nil},
		"a light goes on": {func(n int) Thumbnail { return scene(1, 0, 0.4+0.6*within(n, 30, 60), 0) }, nil},
		"a fade":          {func(n int) Thumbnail { return scene(1, 0, min(1, max(0, float64(40-n)/8)), 0) }, nil},
		"a whip pan":      {func(n int) Thumbnail { return scene(1, 14*float64(min(max(n-30, 0), 6)), 1, 0) }, nil},
	} {
		frames := make([]Thumbnail, 60)
		for n := range frames {
			frames[n] = c.frame(n)
		}
		Same(t, name, Find(frames, 0, len(frames), 24), c.cuts...)
	}
}

func TestTheMarginIsHalfASecondAndAtLeastFiveFrames(t *testing.T) {
	Same(t, "at 2, 24 and 48 fps", []int{Margin(2), Margin(24), Margin(48)}, 5, 12, 24)
}

func TestWhatIsUsualPassesOverOneOtherCutButNotOverANeighbour(t *testing.T) {
	for _, c := range []struct {
		changes map[int]float64
		want    float64
	}{
		{map[int]float64{9: 7}, 7},
		{map[int]float64{11: 7}, 7},
		{map[int]float64{10: 50, 13: 7}, 0},
		{map[int]float64{6: 9, 12: 7}, 7},
		{map[int]float64{5: 9, 15: 7}, 0},
	} {
		Equal(t, fmt.Sprint(c.changes), usual(10, func(n int) float64 { return c.changes[n] }), c.want)
	}
}

func TestOnlyAChangeThatStandsOutIsWorthALook(t *testing.T) {
	for changes, want := range map[[3]float64]bool{
		{0, 1.5, 0}: true, {0, 1.4, 0}: false, {9, 10, 8}: true, {8, 10, 9}: true, {9, 10, 9}: false, {1, 10, 9.9}: false,
	} {
		r := run{frames: make([]Thumbnail, 4), changes: append([]float64{0}, changes[:]...)}
		Equal(t, fmt.Sprint(changes), r.worthALook(2), want)
	}
}

func TestAJumpIsSuddenByItsUnlikenessOrByItsChange(t *testing.T) {
	picture, black := scene(1, 0, 1, 0), Thumbnail{}
	for name, c := range map[string]struct {
		to Thumbnail
		// The jump and the change are held against an unlikeness of 0.25 and a change of 10 just before.
		jump, change float64
		want         bool
	}{
		"much more unlike":           {to: picture, jump: 0.46, change: 11, want: true},
		"a little more unlike":       {to: picture, jump: 0.44, change: 29},
		"unlike, and a large change": {to: picture, jump: 0.35, change: 31, want: true},
		"a large change of light":    {to: picture, jump: 0.33, change: 99},
		"the last step of a fade":    {to: black, jump: 0.8, change: 24},
		"a cut to black from a move": {to: black, jump: 0.8, change: 26, want: true},
	} {
		r := run{
			frames:  []Thumbnail{picture, picture, c.to},
			changes: []float64{0, 10, c.change},
			unlike:  map[int]float64{1: 0.25, 2: c.jump},
		}
		Equal(t, name, r.sudden(2), c.want)
	}
}

func TestAPictureThatComesBackEndsAFlashOrAShot(t *testing.T) {
	plain, other := scene(1, 0, 0.6, 0), scene(2, 0, 0.6, 0)
	glare, bright := scene(2, 0, 0.6, 110), scene(2, 0, 2.5, -180)
	for name, c := range map[string]struct {
		insert     Thumbnail
		at, length int
		cuts       []int
	}{
		"a moment of anything":         {insert: other, at: 20, length: 2},
		"a moment of a bright picture": {insert: bright, at: 20, length: 2},
		"three frames":                 {insert: other, at: 20, length: 3, cuts: []int{20, 23}},
		"a long flash":                 {insert: glare, at: 20, length: 11},
		"half a second of glare":       {insert: glare, at: 20, length: 12, cuts: []int{20, 32}},
		"a bright shot with shadows":   {insert: bright, at: 20, length: 6, cuts: []int{20, 26}},
		"the first frame":              {insert: other, at: 0, length: 1, cuts: []int{1}},
		"the last frame":               {insert: other, at: 39, length: 1, cuts: []int{39}},
	} {
		frames := slices.Repeat([]Thumbnail{plain}, 40)
		copy(frames[c.at:], slices.Repeat([]Thumbnail{c.insert}, c.length))
		Same(t, name, Find(frames, 0, len(frames), 24), c.cuts...)
	}
}
