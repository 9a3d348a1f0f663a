package j2k

import (
	"image"
	"math/bits"
	"slices"
)

// orientation has a bit for each direction in which a band is high-pass.
type orientation uint8

const (
	bandLL orientation = iota
	bandHL
	bandLH
	bandHH
)

// precinct is the part of one resolution that one packet holds.
type precinct struct {
	comp, res int
	col, row  int
	x, y      int // of its corner in the picture
	read      bool
}

// codeBlock is the coded data of one block, and its place in its band.
type codeBlock struct {
	data           []byte
	comp, res      int
	band           orientation
	rect           image.Rectangle
	passes, zeroes int // coding passes, and leading bit planes without any
}

func halved(n, times int) int { return (n + 1<<times - 1) >> times }

func (cs *codestream) precincts() ([]*precinct, error) {
	const most = 1 << 15
	var all []*precinct
	for comp, c := range cs.comps {
		for res, size := range c.precincts {
			w, h := int(size&15)+c.levels-res, int(size>>4)+c.levels-res
			if len(all)+halved(cs.height, h)*halved(cs.width, w) > most {
				return nil, unsupported("very small precincts")
			}
			for row := range halved(cs.height, h) {
				for col := range halved(cs.width, w) {
					all = append(all, &precinct{comp: comp, res: res, col: col, row: row, x: col << w, y: row << h})
				}
			}
		}
	}
	return all, nil
}

// inOrder sorts precincts by a progression order (T.800 §B.12). With one layer, the first two are the same.
func inOrder(all []*precinct, order int) {
	key := func(p *precinct) [4]int {
		return [...][4]int{
			{p.res, p.comp, p.y, p.x}, {p.res, p.comp, p.y, p.x}, {p.res, p.y, p.x, p.comp},
			{p.y, p.x, p.comp, p.res}, {p.comp, p.y, p.x, p.res},
		}[order]
	}
	slices.SortFunc(all, func(a, b *precinct) int {
		ka, kb := key(a), key(b)
		return slices.Compare(ka[:], kb[:])
	})
}

// blocks reads the packets until it has all those that are wanted.
func (cs *codestream) blocks(wanted func(*precinct) bool) ([]codeBlock, error) {
	all, err := cs.precincts()
	if err != nil {
		return nil, err
	}
	lacking := len(slices.DeleteFunc(slices.Clone(all), func(p *precinct) bool { return !wanted(p) }))
	changes := cs.changes
	if changes == nil {
		changes = []progression{{res1: mostLevels + 1, comp1: components, order: cs.order}}
	}
	r := packetReader{codestream: cs}
	for _, change := range changes {
		if change.order > 4 {
			return nil, damaged("its progression order")
		}
		inOrder(all, change.order)
		for _, p := range all {
			if lacking == 0 || p.read || p.res < change.res0 || p.res >= change.res1 || p.comp < change.comp0 || p.comp >= change.comp1 {
				continue
			}
			from := len(r.found)
			if !r.packet(p) {
				return nil, damaged("a packet")
			}
			p.read = true
			if wanted(p) {
				lacking--
			} else {
				r.found = r.found[:from]
			}
		}
	}
	if lacking > 0 {
		return nil, damaged("its progression order, which leaves some packets out")
	}
	return r.found, nil
}

type packetReader struct {
	*codestream
	rest    []byte // of the current tile-part
	current byte
	left    int // bits of current
	short   bool
	found   []codeBlock
	lengths []int
	trees   [2]tagTree
}

// bit reads from a packet header, in which a byte after FF holds seven (T.800 §B.10.1).
func (r *packetReader) bit() int {
	if r.left == 0 {
		if len(r.rest) == 0 {
			r.short = true
			return 0
		}
		r.left = 8
		if r.current == 0xFF {
			r.left = 7
		}
		r.current, r.rest = r.rest[0], r.rest[1:]
	}
	r.left--
	return int(r.current>>r.left) & 1
}

func (r *packetReader) number(width int) (n int) {
	for range width {
		n = n<<1 | r.bit()
	}
	return n
}

func (r *packetReader) skip(marker string, size int) {
	if len(r.rest) >= size && string(r.rest[:2]) == marker {
		r.rest = r.rest[size:]
	}
}

func (r *packetReader) packet(p *precinct) bool {
	for len(r.rest) == 0 && len(r.parts) > 0 {
		r.rest, r.parts = r.parts[0], r.parts[1:]
	}
	if r.sop {
		r.skip("\xFF\x91", 6)
	}
	r.current, r.left, r.lengths = 0, 0, r.lengths[:0]
	from := len(r.found)
	switch {
	case r.bit() == 0:
	case p.res == 0:
		r.band(p, bandLL)
	default:
		r.band(p, bandHL)
		r.band(p, bandLH)
		r.band(p, bandHH)
	}
	if r.current == 0xFF {
		r.left = 0
		r.bit()
	}
	if r.eph {
		r.skip("\xFF\x92", 2)
	}
	for i, length := range r.lengths {
		if length > len(r.rest) {
			return false
		}
		r.found[from+i].data, r.rest = r.rest[:length], r.rest[length:]
	}
	return !r.short
}

func (r *packetReader) band(p *precinct, band orientation) {
	c := &r.comps[p.comp]
	w, h := halved(r.width, c.levels-p.res), halved(r.height, c.levels-p.res)
	pw, ph := int(c.precincts[p.res]&15), int(c.precincts[p.res]>>4)
	if band != bandLL {
		w, h, pw, ph = (w+1-int(band&1))/2, (h+1-int(band>>1))/2, pw-1, ph-1
	}
	area := image.Rect(p.col<<pw, p.row<<ph, (p.col+1)<<pw, (p.row+1)<<ph).Intersect(image.Rect(0, 0, w, h))
	bw, bh := min(c.blockW, pw), min(c.blockH, ph)
	cols, rows := halved(area.Dx(), bw), halved(area.Dy(), bh)
	included, zeroes := &r.trees[0], &r.trees[1]
	included.reset(cols, rows)
	zeroes.reset(cols, rows)
	const mostPlanes, mostLengthBits = 40, 24
	for i := 0; i < cols*rows && !r.short; i++ {
		col, row := i%cols, i/cols
		if included.value(r, col, row, 1) >= 1 {
			continue
		}
		corner := area.Min.Add(image.Pt(col<<bw, row<<bh))
		block := codeBlock{comp: p.comp, res: p.res, band: band, zeroes: zeroes.value(r, col, row, mostPlanes)}
		block.rect = image.Rectangle{Min: corner, Max: corner.Add(image.Pt(1<<bw, 1<<bh))}.Intersect(area)
		block.passes = r.passes()
		width := 3 + bits.Len(uint(block.passes)) - 1
		for r.bit() == 1 {
			width++
		}
		r.short = r.short || width > mostLengthBits
		r.found, r.lengths = append(r.found, block), append(r.lengths, r.number(min(width, mostLengthBits)))
	}
}

// passes reads the number of coding passes (T.800 Table B.4).
func (r *packetReader) passes() int {
	n := 1
	for _, width := range [...]int{1, 1, 2, 5} {
		more := r.number(width)
		n += more
		if more < 1<<width-1 {
			return n
		}
	}
	return n + r.number(7)
}

// tagTree codes a grid of numbers by the least of each square of four (T.800 §B.10.2).
type tagTree struct {
	nodes  []tagNode
	levels []struct{ start, cols int }
}

type tagNode struct {
	least int
	known bool
}

func (t *tagTree) reset(cols, rows int) {
	t.levels = t.levels[:0]
	count := 0
	for ; cols*rows > 0; cols, rows = halved(cols, 1), halved(rows, 1) {
		t.levels = append(t.levels, struct{ start, cols int }{count, cols})
		count += cols * rows
		if cols*rows == 1 {
			break
		}
	}
	t.nodes = append(t.nodes[:0], make([]tagNode, count)...)
}

// value gives a leaf's number, or limit if it is at least that.
func (t *tagTree) value(r *packetReader, col, row, limit int) (least int) {
	for depth, level := range slices.Backward(t.levels) {
		node := &t.nodes[level.start+(row>>depth)*level.cols+col>>depth]
		node.least = max(node.least, least)
		for !node.known && node.least < limit {
			node.known = r.bit() == 1
			if !node.known {
				node.least++
			}
		}
		least = node.least
	}
	return least
}
