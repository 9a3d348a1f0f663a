package trackreader

import (
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/rplio/ul"
)

// The markers of a main header (ISO/IEC 15444-1 Table A.2).
const (
	markerSOC = 0xFF4F
	markerSIZ = 0xFF51
	markerCOD = 0xFF52
	markerTLM = 0xFF55
	markerQCD = 0xFF5C
	markerPOC = 0xFF5F
	markerSOT = 0xFF90
)

// sizeBytes is the part of SIZ before its components.
const sizeBytes = 36

// The JPEG 2000 sub-descriptor of ST 422, and its items, whose byte 13 numbers them.
var (
	codestreamDescriptor = labels.Label("02530101 0d010101 01015a00")
	codestreamItem       = labels.Label("0101010a 04010603 00000000")
)

// Codestream reads the main header of the first frame. key is needed for an encrypted file.
func (f *File) Codestream(key *keys.Key) (*inventory.Codestream, error) {
	const headerBytes = 128 << 10 // has room for the longest comment
	data, err := f.unit(0, headerBytes, key, nil)
	if err != nil {
		return nil, err
	}
	return mainHeader(data), nil
}

func mainHeader(data []byte) *inventory.Codestream {
	if len(data) < 4 || be.Uint16(data) != markerSOC || be.Uint16(data[2:]) != markerSIZ {
		return &inventory.Codestream{Problem: "it does not start as JPEG 2000 does"}
	}
	c := &inventory.Codestream{GuardBits: -1}
	for data = data[2:]; len(data) >= 4 && data[0] == 0xFF; {
		marker, end := be.Uint16(data), 2+int(be.Uint16(data[2:]))
		if end < 4 || end > len(data) {
			break
		}
		value := data[4:end]
		switch marker {
		case markerSIZ:
			readSize(c, value)
		case markerCOD:
			c.Coding = codingOf(value)
		case markerQCD:
			c.GuardBits = guardBitsOf(value)
		case markerPOC:
			c.Progressions = append(c.Progressions, append([]byte{}, value...))
		case markerTLM:
			c.HasTLM = true
		case markerSOT:
			if len(value) == 8 {
				c.TileParts = int(value[7])
			}
			return c
		}
		data = data[end:]
	}
	return &inventory.Codestream{Problem: "its main header is damaged, or leads to no tile"}
}

func readSize(c *inventory.Codestream, value []byte) {
	if len(value) < sizeBytes {
		return
	}
	number := func(i int) int { return int(be.Uint32(value[2+4*i:])) }
	c.Capabilities = int(be.Uint16(value))
	c.Width, c.Height = number(0)-number(2), number(1)-number(3)
	c.TileWidth, c.TileHeight = number(4), number(5)
	c.Offset = number(2)|number(3)|number(6)|number(7) != 0
	for rest := value[sizeBytes:]; len(rest) >= 3; rest = rest[3:] {
		c.Components = append(c.Components, inventory.Component{Bits: int(rest[0]&0x7F) + 1, Subsampled: rest[1] != 1 || rest[2] != 1})
	}
}

func codingOf(value []byte) *inventory.Coding {
	const fixed = 10
	if len(value) < fixed {
		return nil
	}
	c := &inventory.Coding{
		Order: int(value[1]), Layers: int(be.Uint16(value[2:])), ColourTransform: value[4] == 1, Levels: int(value[5]),
		BlockWidth: 4 << (value[6] & 0xF), BlockHeight: 4 << (value[7] & 0xF), BlockStyle: value[8], Reversible: value[9] == 1,
	}
	if value[0]&1 != 0 {
		c.Precincts = append([]byte{}, value[fixed:min(len(value), fixed+c.Levels+1)]...)
	}
	return c
}

func guardBitsOf(value []byte) int {
	if len(value) == 0 {
		return -1
	}
	return int(value[0] >> 5)
}

// copiedHeader reads the copy of the main header that the MXF's own header has. It gives nil for one that is not whole.
func copiedHeader(set []byte, tags map[uint16]ul.Label) *inventory.Codestream {
	const lastOfSize, components, coding, quantization, batchHeader = 10, 11, 12, 13, 8
	var items [quantization + 1][]byte
	err := klv.EachItem(set, func(tag uint16, item []byte) {
		if label := tags[tag]; label.Under(codestreamItem, 12) && int(label[12]) < len(items) {
			items[label[12]] = item
		}
	})
	var size []byte
	for _, item := range items[1 : lastOfSize+1] {
		size = append(size, item...)
	}
	c := &inventory.Codestream{Copied: true, Coding: codingOf(items[coding]), GuardBits: guardBitsOf(items[quantization])}
	if err != nil || len(size) != sizeBytes || len(items[components]) < batchHeader {
		return nil
	}
	readSize(c, append(size, items[components][batchHeader:]...))
	return c
}
