package media

import (
	"fmt"
	"image"
	"math"
	"path/filepath"
	"sync"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/media/j2k"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
)

// Frame is a picture in sRGB.
type Frame struct {
	*image.RGBA
	Stored    typeset.Picture // its full size
	HDR       bool            // it is ST 2084, and has been mapped to the screen's range
	Decrypted bool            // so that it must not leave the program
}

// Quality says how much of a frame to decode.
type Quality struct {
	Width    int // the least that is wanted, in pixels; zero for all
	Coarse   int // as in j2k.Options
	Parallel bool
}

type frameDecoder struct {
	j2k.Decoder
	data []byte
}

var frameDecoders = sync.Pool{New: func() any { return new(frameDecoder) }}

// Frame decodes the picture at a position.
func (p *Programme) Frame(at model.Position, q Quality) (*Frame, error) {
	reel := p.At(at)
	if reel == nil {
		return nil, ErrNone
	}
	f, key, err := p.Open(reel.Picture, trackreader.Picture)
	if err != nil {
		return nil, err
	}
	d := frameDecoders.Get().(*frameDecoder)
	defer frameDecoders.Put(d)
	n := reel.Picture.Entry.Plus(at.Since(reel.Start))
	d.data, err = f.Unit(n, key, d.data)
	if err != nil {
		return nil, err
	}
	opts := j2k.Options{Coarse: q.Coarse, Parallel: q.Parallel}
	for q.Width > 0 && f.Width>>(opts.Reduce+1) >= q.Width {
		opts.Reduce++
	}
	img, err := d.Decode(d.data, opts)
	if err != nil {
		return nil, fmt.Errorf("%s, frame %s: %w", filepath.Base(f.Path), words.Number(n), err)
	}
	stored := typeset.Picture{Width: f.Width, Height: f.Height}
	if opts.Reduce == 0 || f.Height <= 0 {
		stored = typeset.Picture{Width: img.Width, Height: img.Height}
	}
	return &Frame{RGBA: toSRGB(img, f.PQ), Stored: stored, HDR: f.PQ, Decrypted: key != nil}, nil
}

const displaySteps = 1 << 14 // fine enough for sRGB's steep start

var (
	// linearOf undoes the gamma of ST 428-1, and linearOfPQ the curve of ST 2084, with white at 100 cd/m².
	linearOf   = tablesOf(func(v float64) float64 { return math.Pow(v, 2.6) * 52.37 / 48 })
	linearOfPQ = tablesOf(func(v float64) float64 {
		const m1, m2, c1, c2, c3 = 2610.0 / 16384, 2523.0 / 32, 107.0 / 128, 2413.0 / 128, 2392.0 / 128
		root := math.Pow(v, 1/m2)
		return math.Pow(max(0, root-c1)/(c2-c3*root), 1/m1) * 10_000 / 100
	})
	display = sync.OnceValue(func() *[displaySteps + 1]uint8 {
		var table [displaySteps + 1]uint8
		for i := range table {
			v := float64(i) / displaySteps
			if v <= 0.0031308 {
				v *= 12.92
			} else {
				v = 1.055*math.Pow(v, 1/2.4) - 0.055
			}
			table[i] = uint8(255*v + 0.5)
		}
		return &table
	})
)

// tablesOf gives a curve for each bit depth, in steps of display.
func tablesOf(curve func(float64) float64) (tables [17]func() []float32) {
	for depth := range tables {
		tables[depth] = sync.OnceValue(func() []float32 {
			table := make([]float32, 1<<depth)
			for v := range table {
				table[v] = float32(curve(float64(v)/float64(len(table)-1)) * displaySteps)
			}
			return table
		})
	}
	return tables
}

// toSRGB converts X′Y′Z′ (IEC 61966-2-1), without white adaptation.
func toSRGB(img *j2k.Image, pq bool) *image.RGBA {
	out := image.NewRGBA(image.Rect(0, 0, img.Width, img.Height))
	linear, table := linearOf[img.Bits](), display()
	if pq {
		linear = linearOfPQ[img.Bits]()
	}
	shown := func(v float32) uint8 { return table[min(max(int32(v+0.5), 0), displaySteps)] }
	for i := range img.Width * img.Height {
		from, to := img.Pix[3*i:3*i+3], out.Pix[4*i:4*i+4]
		x, y, z := linear[from[0]], linear[from[1]], linear[from[2]]
		const knee = displaySteps / 2
		if pq && y > knee { // highlights roll off towards white, and keep their colour
			scale := (displaySteps - knee*knee/y) / y
			x, y, z = x*scale, y*scale, z*scale
		}
		to[0] = shown(3.2406*x - 1.5372*y - 0.4986*z)
		to[1] = shown(-0.9689*x + 1.8758*y + 0.0415*z)
		to[2] = shown(0.0557*x - 0.2040*y + 1.0570*z)
		to[3] = 0xFF
	}
	return out
}
