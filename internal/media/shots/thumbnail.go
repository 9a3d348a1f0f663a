package shots

import (
	"image"
	"math"
)

// The size of a Thumbnail, whatever the picture's shape.
const (
	width  = 64
	height = 32
)

// Thumbnail is a frame's luma, from 0 to 255.
type Thumbnail [width * height]uint8

// Fill scales samples from 0 to 1 into the thumbnail.
func (t *Thumbnail) Fill(samples []float32, w, h int) {
	var lefts [width + 1]int
	for x := range lefts {
		lefts[x] = x * w / width
	}
	for y := range height {
		top := y * h / height
		bottom := max(top+1, (y+1)*h/height)
		for x := range width {
			left, right := lefts[x], max(lefts[x]+1, lefts[x+1])
			var sum float32
			for row := top; row < bottom; row++ {
				for _, v := range samples[row*w+left : row*w+right] {
					sum += v
				}
			}
			t[y*width+x] = uint8(min(max(int32(255*sum/float32((bottom-top)*(right-left))+0.5), 0), 255))
		}
	}
}

func abs(n int32) int32 { return max(n, -n) }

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
	for i := range a {
		if max(a[i], b[i]) > black {
			x, y := i%width, i/width
			area.Min.X, area.Max.X = min(area.Min.X, x), max(area.Max.X, x+1)
			area.Min.Y, area.Max.Y = min(area.Min.Y, y), max(area.Max.Y, y+1)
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
func mismatch(a, b *pattern, block image.Rectangle, by image.Point, step int) float64 {
	var sum, count int32
	for y := block.Min.Y; y < block.Max.Y; y += step {
		from, to := a[y*width+block.Min.X:y*width+block.Max.X], b[(y+by.Y)*width+block.Min.X+by.X:]
		for x := 0; x < len(from); x += step {
			sum, count = sum+abs(from[x]-to[x]), count+1
		}
	}
	return float64(sum) / float64(count*perDeviation)
}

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
	for y := -area.Dy() / 6; y <= area.Dy()/6; y++ {
		for x := -area.Dx() / 4; x <= area.Dx()/4; x++ {
			by := image.Pt(x, y)
			// A far move must be clearly better, since it compares less of the picture.
			if m := mismatch(&a, &b, area.Intersect(area.Sub(by)), by, 3) * (1 + 0.02*float64(abs(int32(x))+abs(int32(y)))); m < least {
				pan, least = by, m
			}
		}
	}
	const side, reach = 8, 2
	shared, sum := area.Intersect(area.Sub(pan)), 0.0
	for top := shared.Min.Y; top < shared.Max.Y; top += side {
		for left := shared.Min.X; left < shared.Max.X; left += side {
			block := image.Rect(left, top, left+side, top+side).Intersect(shared)
			least := mismatch(&a, &b, block, image.Point{}, 1)
			for i := range (2*reach + 1) * (2*reach + 1) {
				if by := pan.Add(image.Pt(i%(2*reach+1)-reach, i/(2*reach+1)-reach)); block.Add(by).In(area) {
					least = min(least, mismatch(&a, &b, block, by, 1))
				}
			}
			sum += least * float64(block.Dx()*block.Dy())
		}
	}
	return sum / float64(shared.Dx()*shared.Dy())
}
