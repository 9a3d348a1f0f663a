package shots

import (
	"math"
	"math/rand/v2"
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
