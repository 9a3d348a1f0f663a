package shots

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func painted(level func(x, y int) uint8) (t Thumbnail) {
	for i := range t {
		t[i] = level(i%width, i/width)
	}
	return t
}

// framed is a picture with black outside an area.
func framed(t Thumbnail, area image.Rectangle) Thumbnail {
	return painted(func(x, y int) uint8 {
		if image.Pt(x, y).In(area) {
			return t[y*width+x]
		}
		return 4
	})
}

func TestAThumbnailHasTheMeanOfTheSamplesUnderEachPixel(t *testing.T) {
	filled := func(w, h int, level func(x, y int) int) (t Thumbnail) {
		samples := make([]float32, w*h)
		for i := range samples {
			samples[i] = float32(level(i%w, i/w)) / 255
		}
		t.Fill(samples, w, h)
		return t
	}
	for name, c := range map[string][2]Thumbnail{
		"larger": {
			filled(3*width, 2*height, func(x, y int) int { return x + y/2 + y%2*20 }),
			painted(func(x, y int) uint8 { return uint8(3*x + 1 + y + 10) }),
		},
		"smaller": {
			filled(width/2, height/2, func(x, y int) int { return x + 10*y }),
			painted(func(x, y int) uint8 { return uint8(x/2 + y/2*10) }),
		},
		"out of range": {
			filled(width, height, func(x, _ int) int { return x%2*400 - 100 }),
			painted(func(x, _ int) uint8 { return uint8(x % 2 * 255) }),
		},
	} {
		Same(t, name, c[0][:], c[1][:]...)
	}
}

func TestChangeAndSpreadAreInLevels(t *testing.T) {
	stripes := painted(func(x, y int) uint8 { return uint8(100 + x%2*20 + y/16*50) })
	other := painted(func(x, y int) uint8 { return uint8(103 + x%2*12 + y/16*50) })
	Equal(t, "change by 3 and by -5", change(&stripes, &other), 4)
	mean, deviation := stripes.spread(image.Rect(10, 16, 20, 30))
	Same(t, "of 150 and 170", []float64{mean, deviation}, 160, 10)
}

func TestBlackBarsAreLeftOutUnlessLittleElseIsLeft(t *testing.T) {
	grey := painted(func(int, int) uint8 { return 5 })
	for area, want := range map[image.Rectangle]image.Rectangle{
		whole:                    whole,
		{}:                       whole,
		image.Rect(0, 4, 64, 28): image.Rect(1, 5, 63, 27),
		image.Rect(8, 0, 50, 32): image.Rect(9, 1, 49, 31),
		image.Rect(8, 0, 28, 32): whole,
		image.Rect(0, 4, 64, 19): whole,
	} {
		a, black := framed(grey, area), Thumbnail{}
		Equal(t, fmt.Sprint(area), lit(&a, &black), want)
	}
}

func TestAMismatchIsInDeviationsAtAnyStep(t *testing.T) {
	var a, b pattern
	for i := range b {
		b[i] = int32(i%width+100*(i/width)) - 1000
		a[i] = b[i] + 2 + 100*3 + perDeviation // what lies 2 to the right and 3 down, and one deviation more
	}
	for _, step := range []int{1, 3} {
		block := image.Rect(5, 4, 12, 14)
		Equal(t, "mismatch", mismatch(&a, &b, block, image.Pt(2, 3), step, 1), 1)
		Equal(t, "it is over what is enough", mismatch(&a, &b, block, image.Pt(2, 3), step, 0.5) > 0.5, true)
	}
}

func TestTheShortMovesAreTriedFirst(t *testing.T) {
	var lengths []int
	for _, move := range outwards(image.Pt(2, 1)) {
		lengths = append(lengths, distance(move))
	}
	Same(t, "lengths", lengths, slices.Concat([]int{0, 1, 1, 1, 1}, slices.Repeat([]int{2}, 6), []int{3, 3, 3, 3})...)
}

func TestUnlikenessAllowsForLightAndMovement(t *testing.T) {
	plain, bars := scene(1, 0, 1, 0), image.Rect(0, 5, 64, 27)
	moved := func(by func(x, y int) (dx, dy int)) Thumbnail {
		return painted(func(x, y int) uint8 {
			dx, dy := by(x, y)
			return plain[min(max(y+dy, 0), height-1)*width+min(max(x+dx, 0), width-1)]
		})
	}
	flat := func(level uint8) Thumbnail { return painted(func(int, int) uint8 { return level }) }
	faint := painted(func(x, _ int) uint8 { return uint8(97 + x%2*6) })
	for name, c := range map[string]struct {
		from, to     Thumbnail
		want, within float64
	}{
		"dimmed":              {from: plain, to: scene(1, 0, 0.5, 20), within: 0.03},
		"a pan":               {from: plain, to: scene(1, 12, 1, 0), within: 0.16},
		"a tilt":              {from: plain, to: moved(func(int, int) (int, int) { return 0, -5 }), within: 0.16},
		"halves that part":    {from: plain, to: moved(func(x, _ int) (int, int) { return x / 32 * 2, 0 }), within: 0.05},
		"another scene":       {from: plain, to: scene(2, 0, 1, 0), want: 0.6, within: 0.25},
		"another within bars": {from: framed(plain, bars), to: framed(scene(2, 0, 1, 0), bars), want: 0.6, within: 0.25},
		"flat, by 6 of 24":    {from: flat(100), to: flat(106), want: 0.2, within: 1e-9},
		"faint, then flat":    {from: faint, to: flat(100), want: 0.1, within: 1e-9},
	} {
		if got := unlikeness(&c.from, &c.to); math.Abs(got-c.want) > c.within {
			t.Errorf("%s: %.3f, want %.2f", name, got, c.want)
		}
	}
}
