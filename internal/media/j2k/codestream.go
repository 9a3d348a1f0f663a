// Package j2k decodes the JPEG 2000 of the cinema profiles (ISO/IEC 15444-1,
// ITU-T T.800): one tile, three components, one layer and the 9/7 wavelet.
package j2k

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// The markers (T.800 Table A.2).
const (
	markSOC = 0xFF4F
	markSIZ = 0xFF51
	markCOD = 0xFF52
	markCOC = 0xFF53
	markQCD = 0xFF5C
	markQCC = 0xFF5D
	markRGN = 0xFF5E
	markPOC = 0xFF5F
	markPPM = 0xFF60
	markPPT = 0xFF61
	markSOT = 0xFF90
	markSOD = 0xFF93
	markEOC = 0xFFD9
)

const (
	components = 3
	mostLevels = 8
	mostWidth  = 4096
	mostHeight = 3112
)

var be = binary.BigEndian

// ErrDamaged is given for a codestream that breaks the format.
var ErrDamaged = errors.New("the frame's JPEG 2000 data is damaged")

func damaged(where string) error { return fmt.Errorf("%w in %s", ErrDamaged, where) }

func unsupported(what string) error {
	return fmt.Errorf("the picture is JPEG 2000 with %s, which is outside the cinema profiles and cannot be shown", what)
}

// coding is how one component is coded. Sizes are exponents of two.
type coding struct {
	levels, blockW, blockH int
	precincts              []byte // by resolution: height in the upper four bits, width in the lower
	ownStyle               bool   // a COC has set it
	guard                  int
	steps                  []uint16 // by band: 5 bits of exponent and 11 of mantissa
	derived                bool     // from the one step of LL
	ownSteps               bool
}

// progression is an order for the packets of some resolutions and components.
type progression struct{ res0, res1, comp0, comp1, order int }

type codestream struct {
	width, height, bits int
	ict, sop, eph       bool
	order               int
	changes             []progression
	comps               [components]coding
	parts               [][]byte // the packets of each tile-part
}

func parse(data []byte) (*codestream, error) { return parseSome(data, false) }

// parseStart lets the data end inside a tile-part.
func parseStart(data []byte) (*codestream, error) { return parseSome(data, true) }

func parseSome(data []byte, mayBeCut bool) (*codestream, error) {
	if len(data) < 4 || be.Uint16(data) != markSOC || be.Uint16(data[2:]) != markSIZ {
		return nil, damaged("its first bytes")
	}
	cs := &codestream{}
	partEnd := 0
	for at := 2; at+2 <= len(data) && be.Uint16(data[at:]) != markEOC; {
		marker := be.Uint16(data[at:])
		if marker == markSOD {
			if mayBeCut {
				partEnd = min(partEnd, len(data))
			}
			if partEnd < at+2 || partEnd > len(data) {
				return nil, damaged("a tile-part's length")
			}
			cs.parts, at = append(cs.parts, data[at+2:partEnd]), partEnd
			continue
		}
		if marker < 0xFF00 || at+4 > len(data) || be.Uint16(data[at+2:]) < 2 || at+2+int(be.Uint16(data[at+2:])) > len(data) {
			return nil, damaged("a marker")
		}
		body := data[at+4 : at+2+int(be.Uint16(data[at+2:]))]
		if marker == markSOT && len(body) == 8 {
			partEnd = at + int(be.Uint32(body[2:]))
			if partEnd == at { // it runs to the end
				partEnd = len(data)
			}
		} else if err := cs.segment(marker, body); err != nil {
			return nil, err
		}
		at += 4 + len(body)
	}
	for _, c := range cs.comps {
		if c.precincts == nil || len(c.steps) == 0 || (!c.derived && len(c.steps) < 3*c.levels+1) || cs.parts == nil {
			return nil, damaged("its header")
		}
	}
	return cs, nil
}

func (cs *codestream) segment(marker uint16, body []byte) error {
	switch {
	case marker == markSIZ:
		return cs.size(body)
	case marker == markCOD && len(body) >= 10:
		if be.Uint16(body[2:]) != 1 {
			return unsupported("several quality layers")
		}
		cs.sop, cs.eph, cs.order, cs.ict = body[0]&2 != 0, body[0]&4 != 0, int(body[1]), body[4] != 0
		return cs.eachCoding(func(c *coding) error { return c.style(body[0], body[5:], false) })
	case marker == markCOC && len(body) >= 7 && body[0] < components:
		return cs.comps[body[0]].style(body[1], body[2:], true)
	case marker == markQCD && len(body) >= 3:
		return cs.eachCoding(func(c *coding) error { return c.quantise(body, false) })
	case marker == markQCC && len(body) >= 4 && body[0] < components:
		return cs.comps[body[0]].quantise(body[1:], true)
	case marker == markPOC && len(body)%7 == 0 && len(cs.changes)+len(body)/7 <= 32:
		for p := range slices.Chunk(body, 7) {
			cs.changes = append(cs.changes,
				progression{res0: int(p[0]), comp0: int(p[1]), res1: int(p[4]), comp1: int(p[5]), order: int(p[6])})
		}
	case marker == markRGN || marker == markPPM || marker == markPPT:
		return unsupported("regions of interest or packed packet headers")
	case slices.Contains([]uint16{markCOD, markCOC, markQCD, markQCC, markPOC, markSOT}, marker):
		return damaged("its header")
	}
	return nil
}

func (cs *codestream) eachCoding(set func(*coding) error) error {
	return cmp.Or(set(&cs.comps[0]), set(&cs.comps[1]), set(&cs.comps[2]))
}

func (cs *codestream) size(body []byte) error {
	if len(body) < 39 {
		return damaged("its size")
	}
	field := func(i int) int { return int(be.Uint32(body[2+4*i:])) }
	cs.width, cs.height, cs.bits = field(0), field(1), int(body[36])+1
	switch {
	case cs.width == 0 || cs.height == 0:
		return damaged("its size")
	case cs.width > mostWidth || cs.height > mostHeight:
		return unsupported("a size above 4K")
	case field(2)|field(3)|field(6)|field(7) != 0 || field(4) < cs.width || field(5) < cs.height:
		return unsupported("tiles or an offset")
	case cs.bits > 16 || !bytes.Equal(body[36:], bytes.Repeat([]byte{body[36], 1, 1}, components)):
		return unsupported("other than three unsigned components of full size")
	}
	return nil
}

func (c *coding) style(flags byte, body []byte, own bool) error {
	if c.ownStyle && !own {
		return nil
	}
	c.levels, c.blockW, c.blockH, c.ownStyle = int(body[0]), int(body[1])+2, int(body[2])+2, own
	switch {
	case c.levels > mostLevels || c.blockW > 6 || c.blockH > 6 || c.blockW+c.blockH < 8:
		return unsupported("unusual levels or code-blocks")
	case body[3] != 0:
		return unsupported("a special code-block style")
	case body[4] != 0:
		return unsupported("the reversible wavelet")
	case flags&1 == 0:
		c.precincts = bytes.Repeat([]byte{0xFF}, c.levels+1)
	case len(body) < 6+c.levels:
		return damaged("its precincts")
	default:
		c.precincts = body[5 : 6+c.levels]
	}
	// Tiny ones would take far more memory than the picture.
	if slices.ContainsFunc(c.precincts, func(p byte) bool { return p&15 < 2 || p>>4 < 2 }) || c.precincts[c.levels]&15 < 6 ||
		c.precincts[c.levels]>>4 < 6 {
		return unsupported("very small precincts")
	}
	return nil
}

func (c *coding) quantise(body []byte, own bool) error {
	if c.ownSteps && !own {
		return nil
	}
	if body[0]&31 == 0 {
		return unsupported("no quantisation")
	}
	c.guard, c.derived, c.ownSteps, c.steps = int(body[0]>>5), body[0]&31 == 1, own, nil
	for at := 1; at+2 <= len(body); at += 2 {
		c.steps = append(c.steps, be.Uint16(body[at:]))
	}
	return nil
}

// step gives a band's number of bit planes, and its quantisation step (T.800 §E.1.1).
func (c *coding) step(res int, band orientation, depth int) (planes int, step float64) {
	entry := c.steps[0]
	exponent := int(entry>>11) - max(0, res-1)
	if !c.derived && res > 0 {
		entry = c.steps[3*(res-1)+int(band)]
		exponent = int(entry >> 11)
	}
	return c.guard + exponent - 1, math.Ldexp(1+float64(entry&0x7FF)/2048, depth+bits.OnesCount(uint(band))-exponent)
}
