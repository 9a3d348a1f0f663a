package j2k

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"rpleditor/internal/base/parallel"
)

// Options trade quality for time.
type Options struct {
	// Reduce halves the size so many times.
	Reduce int
	// Coarse skips the bit planes worth less than 2^Coarse in 4,096. Zero skips none.
	Coarse int
	// Parallel uses every processor for the one frame.
	Parallel bool
}

// Image is three components of some bits each, side by side.
type Image struct {
	Width, Height, Bits int
	Pix                 []uint16
}

// Decoder keeps its memory from frame to frame. It is for one goroutine at a time.
type Decoder struct {
	planes [components][mostLevels + 1]plane
	image  Image
}

var blockDecoders = sync.Pool{New: func() any { return new(blockDecoder) }}

// Decode decodes a codestream. The Image lasts until the next call.
func (d *Decoder) Decode(data []byte, opts Options) (*Image, error) {
	cs, err := parse(data)
	if err != nil {
		return nil, err
	}
	reduce := max(0, min(opts.Reduce, cs.comps[0].levels, cs.comps[1].levels, cs.comps[2].levels))
	blocks, err := cs.blocks(func(p *precinct) bool { return p.res <= cs.comps[p.comp].levels-reduce })
	if err != nil {
		return nil, err
	}
	each := func(count int, work func(int)) {
		if opts.Parallel {
			parallel.Each(context.Background(), count, work)
			return
		}
		for i := range count {
			work(i)
		}
	}
	var top [components]*plane
	each(components, func(comp int) { top[comp] = d.prepare(cs, comp, reduce) })
	var broken atomic.Bool
	each(len(blocks), func(i int) {
		if !d.block(cs, &blocks[i], reduce, opts.Coarse) {
			broken.Store(true)
		}
	})
	if broken.Load() {
		return nil, damaged("a code-block")
	}
	each(components, func(comp int) {
		for res := 1; res <= cs.comps[comp].levels-reduce; res++ {
			d.planes[comp][res].synthesise(&d.planes[comp][res-1])
		}
	})
	img := &d.image
	img.Width, img.Height, img.Bits = top[0].width, top[0].height, cs.bits
	img.Pix = slices.Grow(img.Pix[:0], components*img.Width*img.Height)[:components*img.Width*img.Height]
	each(img.Height, func(y int) { img.setRow(y, top, cs.ict) })
	return img, nil
}

// prepare clears a component's planes, and gives the largest.
func (d *Decoder) prepare(cs *codestream, comp, reduce int) (p *plane) {
	levels := cs.comps[comp].levels
	for res := range levels - reduce + 1 {
		p = &d.planes[comp][res]
		p.width, p.height = halved(cs.width, levels-res), halved(cs.height, levels-res)
		p.samples = append(p.samples[:0], make([]float32, p.width*p.height)...)
	}
	return p
}

func (d *Decoder) block(cs *codestream, b *codeBlock, reduce, coarse int) bool {
	const mostPlanes = 30
	c := &cs.comps[b.comp]
	planes, step := c.step(b.res, b.band, cs.bits)
	planes -= b.zeroes
	if planes < 1 || planes > mostPlanes || b.passes > 3*planes-2 {
		return false
	}
	passes, finest := b.passes, c.levels-reduce
	if coarse > 0 { // a coarser band spreads its error wider, and so keeps more
		_, skipped := math.Frexp(math.Ldexp(1, coarse+cs.bits-12-(finest-b.res)) / step)
		passes = min(passes, 3*(planes-max(0, skipped))-2)
	}
	if passes <= 0 {
		return true
	}
	p := &d.planes[b.comp][b.res]
	for res := b.res + 1; res <= finest; res++ {
		step *= d.planes[b.comp][res].gain(bandLL)
	}
	at, stride := b.rect.Min.Y*p.width+b.rect.Min.X, p.width
	if b.res > 0 {
		step *= p.gain(b.band)
		at, stride = (2*b.rect.Min.Y+int(b.band>>1))*p.width+int(b.band&1)*halved(p.width, 1)+b.rect.Min.X, 2*p.width
	}
	decoder := blockDecoders.Get().(*blockDecoder)
	decoder.run(b, planes-1, passes)
	decoder.store(b.rect.Size(), p.samples[at:], stride, float32(step/2))
	blockDecoders.Put(decoder)
	return true
}

// setRow undoes the colour transform and the level shift (T.800 Annex G).
func (img *Image) setRow(y int, planes [components]*plane, ict bool) {
	first := planes[0].row(y)
	second, third := planes[1].row(y)[:len(first)], planes[2].row(y)[:len(first)]
	out := img.Pix[components*y*img.Width:]
	shift, most := float32(int(1)<<(img.Bits-1))+0.5, int32(1)<<img.Bits-1
	for x, a := range first {
		b, c := second[x], third[x]
		if ict {
			a, b, c = a+1.402*c, a-0.344136*b-0.714136*c, a+1.772*b
		}
		pixel := out[components*x : components*x+components]
		pixel[0] = uint16(min(max(int32(a+shift), 0), most))
		pixel[1] = uint16(min(max(int32(b+shift), 0), most))
		pixel[2] = uint16(min(max(int32(c+shift), 0), most))
	}
}
