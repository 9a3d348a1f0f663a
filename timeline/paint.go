package timeline

import (
	"image"
	"image/color"
	"math"
)

const (
	outlineWidth = 1.5
	cornerRadius = 3
)

// painter fills one image with a frame's boxes. As canvas objects, each would be
// a draw call; as one texture, a busy show costs no more than an empty one.
type painter struct {
	*image.RGBA
	scale float32 // device pixels per unit
}

func (p *painter) paint(f *frame, width, height int, scale float32) image.Image {
	if p.RGBA == nil || p.Rect.Dx() != width || p.Rect.Dy() != height {
		p.RGBA = image.NewRGBA(image.Rect(0, 0, width, height))
	}
	p.scale = scale
	p.fill(p.Rect, f.Panel)
	for _, b := range f.boxes {
		p.box(b)
	}
	return p.RGBA
}

func (p *painter) pixels(units float32) int { return int(units*p.scale + 0.5) }

func (p *painter) box(b box) {
	r := image.Rect(p.pixels(b.x0+namesWidth), p.pixels(b.y0), p.pixels(b.x1+namesWidth), p.pixels(b.y1))
	r.Max.X = max(r.Max.X, r.Min.X+1)
	one := max(1, p.pixels(1))
	switch b.shape {
	case flat:
		p.fill(r, b.colour)
	case pictured:
		p.picture(r, b.picture)
	case rounded:
		p.rounded(r, min(p.pixels(cornerRadius), r.Dx()/4), b.colour)
	case dot:
		p.rounded(r, min(r.Dx(), r.Dy())/2, b.colour)
	case outlined:
		p.outline(r, p.pixels(outlineWidth), func(edge image.Rectangle) { p.fill(edge, b.colour) })
	case dashed:
		p.outline(r, one, func(edge image.Rectangle) {
			p.shade(edge, b.colour, func(x, y int) float64 { return float64((x + y) / (4 * one) % 2) })
		})
	case hatched:
		p.shade(r, b.colour, func(x, y int) float64 { return float64((x + y) / (2 * one) % 3 / 2) })
	case washed:
		p.shade(r, b.colour, func(int, int) float64 { return 0.14 })
	case triangle:
		p.shade(r, b.colour, func(x, y int) float64 {
			half := float64(r.Dx()) / 2
			return (float64(y-r.Min.Y)+0.5)/float64(r.Dy())*half - math.Abs(float64(x-r.Min.X)+0.5-half) + 0.5
		})
	}
}

func (p *painter) outline(r image.Rectangle, width int, draw func(image.Rectangle)) {
	draw(image.Rect(r.Min.X, r.Min.Y, r.Max.X, r.Min.Y+width))
	draw(image.Rect(r.Min.X, r.Max.Y-width, r.Max.X, r.Max.Y))
	draw(image.Rect(r.Min.X, r.Min.Y, r.Min.X+width, r.Max.Y))
	draw(image.Rect(r.Max.X-width, r.Min.Y, r.Max.X, r.Max.Y))
}

func (p *painter) rounded(r image.Rectangle, radius int, c color.NRGBA) {
	p.fill(image.Rect(r.Min.X, r.Min.Y+radius, r.Max.X, r.Max.Y-radius), c)
	if radius == 0 {
		return
	}
	for _, y := range [...][2]int{{r.Min.Y, r.Min.Y + radius}, {r.Max.Y - radius, r.Max.Y - radius}} {
		p.fill(image.Rect(r.Min.X+radius, y[0], r.Max.X-radius, y[0]+radius), c)
		for _, x := range [...][2]int{{r.Min.X, r.Min.X + radius}, {r.Max.X - radius, r.Max.X - radius}} {
			p.shade(image.Rect(x[0], y[0], x[0]+radius, y[0]+radius), c, func(px, py int) float64 {
				return float64(radius) + 0.5 - math.Hypot(float64(px-x[1])+0.5, float64(py-y[1])+0.5)
			})
		}
	}
}

func (p *painter) fill(r image.Rectangle, c color.NRGBA) {
	r = r.Intersect(p.Rect)
	if r.Empty() {
		return
	}
	first := p.Pix[p.PixOffset(r.Min.X, r.Min.Y):][:4*r.Dx()]
	for done := copy(first, []byte{c.R, c.G, c.B, 0xFF}); done < len(first); {
		done += copy(first[done:], first[:done])
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(p.Pix[p.PixOffset(r.Min.X, y):], first)
	}
}

// shade blends a colour in, by a cover from 0 to 1 at each pixel.
func (p *painter) shade(r image.Rectangle, c color.NRGBA, cover func(x, y int) float64) {
	r = r.Intersect(p.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if a := min(256, int(cover(x, y)*256)); a > 0 {
				pixel := p.Pix[p.PixOffset(x, y):][:3]
				for i, channel := range [...]uint8{c.R, c.G, c.B} {
					pixel[i] = uint8((int(pixel[i])*(256-a) + int(channel)*a) >> 8)
				}
			}
		}
	}
}

// picture scales an image to the height of r, and shows as much of its middle as fits.
func (p *painter) picture(r image.Rectangle, img *image.RGBA) {
	size := img.Rect.Size()
	shown := r.Intersect(p.Rect).Intersect(image.Rect(p.pixels(namesWidth), 0, math.MaxInt32, math.MaxInt32))
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		from := img.Pix[(y-r.Min.Y)*size.Y/r.Dy()*img.Stride:]
		for x := shown.Min.X; x < shown.Max.X; x++ {
			if at := size.X/2 + (x-r.Min.X-r.Dx()/2)*size.Y/r.Dy(); at >= 0 && at < size.X {
				copy(p.Pix[p.PixOffset(x, y):][:4], from[4*at:])
			}
		}
	}
}
