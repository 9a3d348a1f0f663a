package j2k

// Plane is the samples of one component, from 0 to 1.
type Plane struct {
	Width, Height int
	Samples       []float32
}

// Lowest decodes the lowest resolution of the first component, which is luma, to about eight bits.
// data may be just the start of the codestream, and gives ErrDamaged if that is too little. The Plane lasts until the next call.
func (d *Decoder) Lowest(data []byte) (Plane, error) {
	const coarse = 4
	cs, err := parseStart(data)
	if err != nil {
		return Plane{}, err
	}
	levels := cs.comps[0].levels
	blocks, err := cs.lowestBlocks()
	if err != nil {
		return Plane{}, err
	}
	p := d.prepare(cs, 0, levels)
	for i := range blocks {
		if !d.block(cs, &blocks[i], levels, coarse) {
			return Plane{}, damaged("a code-block")
		}
	}
	scale := 1 / float32(int(1)<<cs.bits)
	for i, v := range p.samples {
		p.samples[i] = v*scale + 0.5
	}
	return Plane{Width: p.width, Height: p.height, Samples: p.samples}, nil
}

// lowestBlocks reads one packet alone where that is the whole resolution, as it is in the cinema profiles.
func (cs *codestream) lowestBlocks() ([]codeBlock, error) {
	c := &cs.comps[0]
	single := halved(cs.width, c.levels+int(c.precincts[0]&15)) == 1 && halved(cs.height, c.levels+int(c.precincts[0]>>4)) == 1
	if !single || (cs.changes != nil && cs.changes[0].res0+cs.changes[0].comp0 > 0) {
		return cs.blocks(func(p *precinct) bool { return p.comp == 0 && p.res == 0 })
	}
	r := packetReader{codestream: cs}
	if !r.packet(&precinct{}) {
		return nil, damaged("a packet")
	}
	return r.found, nil
}
