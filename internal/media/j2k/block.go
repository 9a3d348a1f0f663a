package j2k

import (
	"cmp"
	"image"
	"math"
	"math/bits"
)

// A block is coded in stripes of four rows, column by column. Here each 16
// columns of a stripe are a word, whose bit 4x+y stands for one sample. A pass
// then finds its samples by counting zeros, and not by a test of each.

const (
	flagStride = 72 // a row of flags, with room for a border
	wordStride = 6  // likewise of words
	topRow     = 0x1111111111111111
	bottomRow  = topRow << 3
)

// The flags of a sample: which of its neighbours are significant, and which of the nearest four are negative.
const (
	flagN = 1 << iota
	flagS
	flagW
	flagE
	flagNW
	flagNE
	flagSW
	flagSE
	negativeShift = 8
)

type word struct{ significant, visited, refined, inside uint64 }

// blockDecoder runs the coding passes of T.800 Annex D.
type blockDecoder struct {
	mq
	contextOf *[256]uint8 // by flags, for the band
	one       uint32      // the value of this bit plane, doubled
	half      uint32
	// The word in hand: the index of its first flag and value, and its masks.
	origin               int64
	significant, visited uint64
	near, todo, refined  uint64

	flags  [flagStride * 66]uint16
	values [flagStride * 66]uint32 // doubled magnitudes, with the sign on top
	words  [wordStride * 18]word
}

var (
	// offsets gives a sample's distance from its word's origin.
	offsets = func() (all [64]uint8) {
		for bit := range all {
			all[bit] = uint8(bit%4*flagStride + bit/4)
		}
		return all
	}()
	// neighbours gives those of a sample that are in its word.
	neighbours = func() (all [64]uint64) {
		for bit := range all {
			column := upAndDown(1 << bit)
			all[bit] = column | (column|1<<bit)<<4 | (column|1<<bit)>>4
		}
		return all
	}()
	significanceContexts = func() (all [4][256]uint8) {
		for band := range all {
			for flags := range all[band] {
				all[band][flags] = significanceContext(orientation(band), uint8(flags))
			}
		}
		return all
	}()
	// signContexts gives twice the context, plus one where the sign is flipped (T.800 Table D.3).
	signContexts = func() (all [256]uint8) {
		for flags := range all {
			vote := func(flag int) int { return min(flags&flag, 1) * (1 - 2*min(flags>>4&flag, 1)) }
			sum := 3*cmp.Compare(vote(flagW)+vote(flagE), 0) + cmp.Compare(vote(flagN)+vote(flagS), 0)
			all[flags] = uint8(2*(contextSign+max(sum, -sum)) + min(max(-sum, 0), 1))
		}
		return all
	}()
)

func upAndDown(m uint64) uint64 { return (m&^bottomRow)<<1 | (m&^topRow)>>1 }

// significanceContext is T.800 Table D.1.
func significanceContext(band orientation, flags uint8) uint8 {
	h, v, d := bits.OnesCount8(flags&(flagW|flagE)), bits.OnesCount8(flags&(flagN|flagS)), bits.OnesCount8(flags>>4)
	if band == bandHL {
		h, v = v, h
	}
	switch {
	case band == bandHH && d >= 3, band != bandHH && h == 2:
		return 8
	case band == bandHH && d == 2:
		return uint8(6 + min(h+v, 1))
	case band == bandHH:
		return uint8(3*d + min(h+v, 2))
	case h == 1 && v > 0:
		return 7
	case h == 1:
		return uint8(5 + min(d, 1))
	case v > 0:
		return uint8(2 + v)
	}
	return uint8(min(d, 2))
}

// nearSignificant gives the samples of a word that have a significant neighbour.
func (d *blockDecoder) nearSignificant(at int) uint64 {
	w := (*[2*wordStride + 3]word)(d.words[at-wordStride-1:])
	column := func(i int) uint64 {
		return upAndDown(w[i+wordStride].significant) | (w[i].significant&bottomRow)>>3 | (w[i+2*wordStride].significant&topRow)<<3
	}
	own := column(1)
	wide := own | w[1+wordStride].significant
	return own | wide<<4 | wide>>4 | (column(0)|w[wordStride].significant)>>60 | (column(2)|w[2+wordStride].significant)<<60
}

// run decodes passes from a bit plane down, into values and words.
func (d *blockDecoder) run(b *codeBlock, plane, passes int) {
	size := b.rect.Size()
	stripes, across := halved(size.Y, 2), halved(size.X, 4)
	clear(d.flags[:flagStride*(size.Y+2)])
	clear(d.words[:wordStride*(stripes+2)])
	for y := range stripes {
		for x := range across {
			rows, cols := min(4, size.Y-4*y), min(16, size.X-16*x)
			d.words[(y+1)*wordStride+x+1].inside = topRow * (1<<rows - 1) >> (64 - 4*cols)
		}
	}
	d.start(b.data)
	d.contextOf = &significanceContexts[b.band]
	for pass := 2; pass < 2+passes; pass++ { // the first is a cleanup
		d.one = 2 << (plane - pass/3)
		d.half = d.one / 2
		for y := range stripes {
			for x := range across {
				d.origin = int64((4*y+1)*flagStride + 16*x + 1)
				d.pass(pass%3, (y+1)*wordStride+x+1)
			}
		}
	}
}

func (d *blockDecoder) pass(kind, at int) {
	w := &d.words[at]
	switch kind {
	case 0:
		d.todo = w.inside &^ w.significant
		if d.todo == 0 {
			return
		}
		d.near, d.significant = d.nearSignificant(at), w.significant
		if d.todo&d.near != 0 {
			propagate(d)
			w.significant, w.visited = d.significant, d.visited
		}
	case 1:
		d.todo, d.refined = w.significant&^w.visited, w.refined
		if d.todo != 0 {
			refine(d)
			w.refined |= w.significant &^ w.visited
		}
	default:
		d.todo = w.inside &^ (w.significant | w.visited)
		w.visited = 0
		if d.todo != 0 {
			d.near, d.significant = d.nearSignificant(at), w.significant
			cleanUp(d)
			w.significant = d.significant
		}
	}
}

// The passes over one word. Assembly takes their place where the processor allows.
var (
	propagate = (*blockDecoder).propagatePlain
	refine    = (*blockDecoder).refinePlain
	cleanUp   = (*blockDecoder).cleanUpPlain
)

func (d *blockDecoder) at(bit int) int64 { return d.origin + int64(offsets[bit&63]) }

// signify reads the sign of a sample that has become significant, and tells its neighbours.
func (d *blockDecoder) signify(bit int) {
	at := d.at(bit)
	f := (*[2*flagStride + 3]uint16)(d.flags[at-flagStride-1:])
	own := f[flagStride+1]
	context := signContexts[uint8(own&15|own>>4&0xF0)]
	negative := d.decode(context>>1) ^ uint64(context&1)
	d.values[at] = uint32(negative)<<31 | d.one | d.half
	signed := 1 | uint16(negative)<<negativeShift
	f[0] |= flagSE
	f[1] |= flagS * signed
	f[2] |= flagSW
	f[flagStride] |= flagE * signed
	f[flagStride+2] |= flagW * signed
	f[2*flagStride] |= flagNE
	f[2*flagStride+1] |= flagN * signed
	f[2*flagStride+2] |= flagNW
	d.significant |= 1 << (bit & 63)
	d.near |= neighbours[bit&63]
}

func (d *blockDecoder) test(bit int) {
	if d.decode(d.contextOf[uint8(d.flags[d.at(bit)])]) != 0 {
		d.signify(bit)
	}
}

func (d *blockDecoder) propagatePlain() {
	d.visited = 0
	for todo := d.todo; todo&d.near != 0; {
		bit := bits.TrailingZeros64(todo&d.near) & 63
		todo &= ^uint64(1) << bit
		d.visited |= 1 << bit
		d.test(bit)
	}
}

func (d *blockDecoder) refinePlain() {
	for todo := d.todo; todo != 0; todo &= todo - 1 {
		bit := bits.TrailingZeros64(todo) & 63
		at := d.at(bit)
		context := contextRefine + min(uint8(d.flags[at]), 1)
		if d.refined>>bit&1 != 0 {
			context = contextRefine + 2
		}
		d.values[at] += uint32(d.decode(context))*d.one - d.half
	}
}

func (d *blockDecoder) cleanUpPlain() {
	for todo := d.todo; todo != 0; {
		bit := bits.TrailingZeros64(todo) & 63
		switch {
		case bit&3 != 0 || (todo&^d.near)>>bit&15 != 15:
			d.test(bit)
		case d.decode(contextRun) == 0: // the whole column stays insignificant
			bit += 3
		default:
			bit += 2 * int(d.decode(contextUniform))
			bit += int(d.decode(contextUniform))
			d.signify(bit)
		}
		todo &= ^uint64(1) << bit
	}
}

// store writes the block's significant samples, times a factor, to rows that are some way apart.
func (d *blockDecoder) store(size image.Point, to []float32, stride int, factor float32) {
	for y := range halved(size.Y, 2) {
		for x := range halved(size.X, 4) {
			from, corner := d.values[(4*y+1)*flagStride+16*x+1:], to[4*y*stride+16*x:]
			for m := d.words[(y+1)*wordStride+x+1].significant; m != 0; m &= m - 1 {
				bit := bits.TrailingZeros64(m) & 63
				v := from[offsets[bit]]
				corner[bit&3*stride+bit>>2] = math.Float32frombits(math.Float32bits(float32(int32(v&math.MaxInt32))*factor) | v&(1<<31))
			}
		}
	}
}
