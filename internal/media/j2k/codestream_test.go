package j2k

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func marked(marker uint16, body ...byte) []byte {
	return append(be.AppendUint16(be.AppendUint16(nil, marker), uint16(2+len(body))), body...)
}

// siz has the eight measures of T.800 Table A.9, and then the components.
func siz(measures [8]uint32, comps ...byte) []byte {
	body := Must(binary.Append([]byte{0, 0}, be, measures))
	return marked(markSIZ, slices.Concat(body, []byte{0, byte(len(comps) / 3)}, comps)...)
}

var twelveBits = []byte{11, 1, 1, 11, 1, 1, 11, 1, 1}

func sized(width, height uint32) []byte {
	return siz([8]uint32{width, height, 0, 0, width, height}, twelveBits...)
}

// cod has the sizes of a block as exponents of two.
func cod(levels, blockW, blockH byte, precincts ...byte) []byte {
	return marked(markCOD, append([]byte{byte(min(1, len(precincts))), 0, 0, 1, 1, levels, blockW - 2, blockH - 2, 0, 0}, precincts...)...)
}

// qcd has one guard bit, and gives each band 12 bit planes.
func qcd(bands int) []byte {
	return marked(markQCD, append([]byte{1<<5 | 2}, bytes.Repeat([]byte{12 << 3, 0}, bands)...)...)
}

func tilePart(packets ...byte) []byte {
	return slices.Concat(marked(markSOT, 0, 0, 0, 0, byte((14+len(packets))>>8), byte(14+len(packets)), 0, 1), []byte{0xFF, 0x93}, packets)
}

func stream(segments ...[]byte) []byte {
	return slices.Concat([]byte{0xFF, 0x4F}, slices.Concat(segments...))
}

// grey is a frame of 8 by 6 with two levels, whose packets are all empty. Its header ends with some more segments.
func grey(more ...[]byte) []byte {
	return stream(sized(8, 6), cod(2, 5, 5), qcd(7), slices.Concat(more...), tilePart(make([]byte, 27)...))
}

func fault(data []byte) error {
	_, err := new(Decoder).Decode(data, Options{Reduce: mostLevels})
	return err
}

func TestAFrameOfEmptyPacketsIsGrey(t *testing.T) {
	const comment = 0xFF64
	open := stream(sized(8, 6), cod(2, 5, 5), qcd(7), marked(markSOT, 0, 0, 0, 0, 0, 0, 0, 1), []byte{0xFF, 0x93}, make([]byte, 9))
	for name, data := range map[string][]byte{
		"without its end marker":       grey(),
		"with bytes after that":        append(grey(), 0xFF, 0xD9, 1, 2, 3),
		"with a stray byte":            append(grey(), 0),
		"with comments":                grey(marked(comment, make([]byte, 8)...), marked(comment, make([]byte, 14)...)),
		"with a tile-part of no bytes": grey(tilePart()),
		"without a tile-part's length": open,
	} {
		img := Must(new(Decoder).Decode(data, Options{}))
		Same(t, name, img.Pix, slices.Repeat([]uint16{2048}, 8*6*3)...)
	}
}

func TestDamageIsNamedByItsPlace(t *testing.T) {
	head, tile := stream(sized(8, 6), cod(2, 5, 5), qcd(7)), tilePart(make([]byte, 9)...)
	change := []byte{0, 0, 0, 1, 3, 3, 0}
	for where, frames := range map[string][][]byte{
		"its first bytes": {head[:3], slices.Concat([]byte{0, 0}, head[2:]), stream(cod(2, 5, 5))},
		"its size":        {stream(sized(0, 6)), stream(sized(8, 0)), stream(marked(markSIZ, make([]byte, 38)...))},
		"a marker": {
			grey(marked(0xFE64)), grey([]byte{0xFF, 0x64, 0, 1}), slices.Concat(head, []byte{0xFF, 0x64, 0}), head[:len(head)-1],
		},
		"a tile-part's length": {
			slices.Concat(head, tile[:len(tile)-1]), slices.Concat(head, marked(markSOT, 0, 0, 0, 0, 0, 13, 0, 1), tile[12:]),
		},
		"its header": {
			head, stream(sized(8, 6), qcd(7), tile), stream(sized(8, 6), cod(2, 5, 5), tile), grey(qcd(6)),
			grey(marked(markCOD, make([]byte, 9)...)), grey(marked(markQCD, 2, 0)), grey(marked(markSOT, 0)),
			grey(marked(markCOC, 0, 0, 2, 3, 3, 0)), grey(marked(markCOC, 3, 0, 2, 3, 3, 0, 0)),
			grey(marked(markQCC, 0, 1, 0)), grey(marked(markQCC, 3, 1, 0, 0)),
			grey(marked(markPOC, change[:6]...)), grey(marked(markPOC, change...), marked(markPOC, bytes.Repeat(change, 32)...)),
		},
		"its precincts":         {grey(cod(2, 5, 5, 0x77, 0x88))},
		"its progression order": {grey(marked(markPOC, 0, 0, 0, 1, 3, 3, 5))},
		"a packet":              {slices.Concat(head, tilePart(0, 0))},
	} {
		for _, data := range frames {
			Fails(t, fault(slices.Clip(data)), "damaged in "+where)
		}
	}
}

func TestWhatLiesOutsideTheCinemaProfilesIsNamed(t *testing.T) {
	plain := [8]uint32{8, 6, 0, 0, 8, 6}
	for what, segments := range map[string][][]byte{
		"a size above 4K": {sized(4097, 6), sized(8, 3113)},
		"tiles or an offset": {
			siz([8]uint32{8, 6, 1, 0, 8, 6}, twelveBits...), siz([8]uint32{8, 6, 0, 0, 7, 6}, twelveBits...),
			siz([8]uint32{8, 6, 0, 0, 8, 5}, twelveBits...),
		},
		"other than three unsigned": {
			siz(plain, 11, 1, 1), siz(plain, 16, 1, 1, 16, 1, 1, 16, 1, 1), siz(plain, 11, 1, 1, 11, 2, 1, 11, 2, 1),
		},
		"unusual levels": {cod(9, 5, 5), cod(2, 7, 5), cod(2, 5, 7), cod(2, 3, 4)},
		"very small precincts": {
			cod(2, 5, 5, 0x21, 0x66, 0x66), cod(2, 5, 5, 0x12, 0x66, 0x66), cod(2, 5, 5, 0x66, 0x66, 0x65), cod(2, 5, 5, 0x66, 0x66, 0x56),
			slices.Concat(sized(4096, 3112), cod(2, 5, 5, 0x33, 0x77, 0x66)), // 12,544 in each component's first resolution
		},
		"no quantisation":     {marked(markQCD, 0, 0, 0)},
		"regions of interest": {marked(markRGN), marked(markPPM), marked(markPPT)},
	} {
		for _, segment := range segments {
			Fails(t, fault(grey(segment)), what, "outside the cinema profiles")
		}
	}
	largest := slices.Concat(sized(4096, 3112), cod(8, 5, 5), qcd(25))
	for _, segment := range [][]byte{cod(2, 4, 4), cod(2, 6, 6, 0x22, 0x22, 0x66), largest} {
		Equal(t, "at the limits", fault(grey(segment)), nil)
	}
}

func TestAComponentsOwnCodingHoldsWhereverItStands(t *testing.T) {
	own := slices.Concat(marked(markCOC, 1, 0, 1, 4, 2, 0, 0), marked(markQCC, 1, 3<<5|1, 10<<3, 0))
	for _, data := range [][]byte{grey(own), grey(own, cod(2, 5, 5), qcd(7))} {
		var got [][4]int
		for _, c := range Must(parse(data)).comps {
			got = append(got, [4]int{c.levels, c.blockW, c.blockH, c.guard})
		}
		Same(t, "levels, block and guard bits", got, [4]int{2, 5, 5, 1}, [4]int{1, 6, 4, 3}, [4]int{2, 5, 5, 1})
	}
}

// By T.800 §E.1.1, a band has guard + exponent - 1 planes, and a step of 2^(depth + gain - exponent) × (1 + mantissa/2048).
func TestDerivedStepsLoseAnExponentAtEachLevel(t *testing.T) {
	c := Must(parse(grey(marked(markQCD, 2<<5|1, 10<<3|4, 0)))).comps[0]
	for _, want := range []struct {
		res  int
		band orientation
		step [2]float64
	}{
		{0, bandLL, [2]float64{11, 6}},
		{1, bandHL, [2]float64{11, 12}},
		{2, bandHH, [2]float64{10, 48}},
	} {
		planes, step := c.step(want.res, want.band, 12)
		Equal(t, "planes and step", [2]float64{float64(planes), step}, want.step)
	}
}
