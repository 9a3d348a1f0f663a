package shots

import (
	"image"
	"math"
	"slices"
)

// The size of a Thumbnail, whatever the picture's shape.
const (
	width  = 64
	height = 32
)

// Thumbnail is a frame's luma, from 0 to 255.
type Thumbnail [width * height]uint8

// Fill scales samples from 0 to 1 into the thumbnail, and spoils them.
func (t *Thumbnail) Fill(samples []float32, w, h int) {
	var lefts [width + 1]int
	for x := range lefts {
		lefts[x] = x * w / width
	}
	for y := range height {
		top := y * h / height
		bottom := max(top+1, (y+1)*h/height)
		line, gain := samples[top*w:][:w], 255/float32(bottom-top)
		for row := top + 1; row < bottom; row++ {
			for x, v := range samples[row*w:][:w] {
				line[x] += v
			}
		}
		for x := range width {
			left, right := lefts[x], lefts[x+1]
			mean := line[left]
			if right > left+1 {
				for _, v := range line[left+1 : right] {
					mean += v
				}
				mean /= float32(right - left)
			}
			t[y*width+x] = uint8(min(max(int32(gain*mean+0.5), 0), 255))
		}
	}
}

// abs has no branch, which would be guessed wrongly half of the time.
func abs(n int32) int32 { return (n ^ n>>31) - n>>31 }

// change is the mean difference of two frames.
func change(a, b *Thumbnail) float64 {
	var sum int32
	for i := range a {
		sum += abs(int32(a[i]) - int32(b[i]))
	}
	return float64(sum) / float64(len(a))
}

var whole = image.Rect(0, 0, width, height)

// spread gives the mean and the standard deviation within an area.
func (t *Thumbnail) spread(area image.Rectangle) (mean, deviation float64) {
	var sum, squares int
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, v := range t[y*width+area.Min.X : y*width+area.Max.X] {
			sum, squares = sum+int(v), squares+int(v)*int(v)
		}
	}
	n := float64(area.Dx() * area.Dy())
	mean = float64(sum) / n
	return mean, math.Sqrt(max(0, float64(squares)/n-mean*mean))
}

// lit gives the area without the black bars that two frames share, which would make any two look alike.
func lit(a, b *Thumbnail) image.Rectangle {
	const black = 4
	area := image.Rectangle{Min: whole.Max}
	for y := range height {
		dark := func(x int) bool { return max(a[y*width+x], b[y*width+x]) <= black }
		left, right := 0, width
		for left < right && dark(left) {
			left++
		}
		for left < right && dark(right-1) {
			right--
		}
		if left < right {
			area.Min.X, area.Max.X = min(area.Min.X, left), max(area.Max.X, right)
			area.Min.Y, area.Max.Y = min(area.Min.Y, y), y+1
		}
	}
	if area.Dx() < width/3 || area.Dy() < height/2 {
		return whole
	}
	if area != whole {
		return area.Inset(1)
	}
	return area
}

// pattern is a frame without its brightness and contrast, in units of a 64th of its deviation.
type pattern [width * height]int32

const perDeviation = 64

// set reports whether the frame has anything to see.
func (p *pattern) set(t *Thumbnail, area image.Rectangle) (flat bool) {
	const noise = 2.0
	mean, deviation := t.spread(area)
	gain := perDeviation / max(deviation, noise)
	for i, v := range t {
		p[i] = int32((float64(v) - mean) * gain)
	}
	return deviation < noise
}

// mismatch gives the mean difference of a block from the one that lies some way off in another pattern.
// It gives up, with some figure above enough, once that is passed.
func mismatch(a, b *pattern, block image.Rectangle, by image.Point, step int, enough float64) float64 {
	scale := float64((block.Dx() + step - 1) / step * ((block.Dy() + step - 1) / step) * perDeviation)
	sum, most := int32(0), int32(min(enough*scale+1, math.MaxInt32))
	for y := block.Min.Y; y < block.Max.Y && sum <= most; y += step {
		from := a[y*width+block.Min.X : y*width+block.Max.X]
		to := b[(y+by.Y)*width+block.Min.X+by.X:][:len(from)]
		for x := uint(0); x < uint(len(from)); x += uint(step) {
			sum += abs(from[x] - to[x])
		}
	}
	return float64(sum) / scale
}

// outwards gives the moves up to some reach, the short ones first, since the best is most often among them.
func outwards(reach image.Point) (moves []image.Point) {
	for y := -reach.Y; y <= reach.Y; y++ {
		for x := -reach.X; x <= reach.X; x++ {
			moves = append(moves, image.Pt(x, y))
		}
	}
	slices.SortStableFunc(moves, func(a, b image.Point) int { return distance(a) - distance(b) })
	return moves
}

func distance(p image.Point) int { return max(p.X, -p.X) + max(p.Y, -p.Y) }

// The moves of the camera, and those of a block after that.
var pans, nudges = outwards(image.Pt(width/4, height/6)), outwards(image.Pt(2, 2))

// unlikeness is what is left of the difference of two frames once light, a move of the camera and
// small moves within the picture are allowed for. It is near 0 within a shot, and about 0.6 between two.
func unlikeness(from, to *Thumbnail) float64 {
	area := lit(from, to)
	var a, b pattern
	if flatA, flatB := a.set(from, area), b.set(to, area); flatA || flatB {
		const plain = 24 // the change that makes a flat frame wholly another picture
		return 0.8 * min(1, change(from, to)/plain)
	}
	pan, least := image.Point{}, math.Inf(1)
	for _, by := range pans {
		if max(by.X, -by.X) > area.Dx()/4 || max(by.Y, -by.Y) > area.Dy()/6 {
			continue
		}
		penalty := 1 + 0.02*float64(distance(by)) // a far move must be clearly better, since it compares less of the picture
		if m := penalty * mismatch(&a, &b, area.Intersect(area.Sub(by)), by, 3, least/penalty); m < least {
			pan, least = by, m
		}
	}
	const side = 8
	shared, sum := area.Intersect(area.Sub(pan)), 0.0
	for top := shared.Min.Y; top < shared.Max.Y; top += side {
		for left := shared.Min.X; left < shared.Max.X; left += side {
			block := image.Rect(left, top, left+side, top+side).Intersect(shared)
			least := mismatch(&a, &b, block, image.Point{}, 1, math.Inf(1))
			for _, nudge := range nudges {
				if by := pan.Add(nudge); block.Add(by).In(area) {
					least = min(least, mismatch(&a, &b, block, by, 1, least))
				}
			}
			sum += least * float64(block.Dx()*block.Dy())
		}
	}
	return sum / float64(shared.Dx()*shared.Dy())
}
