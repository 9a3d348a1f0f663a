package trackwriter

import (
	"bytes"
	"encoding/binary"
	"slices"

	"rpleditor/internal/mxf/labels"
)

// Picture is frames that repeat for as long as the file lasts. A clear file stores each once, so only one
// with a frame for every edit unit can be read without its index.
type Picture struct {
	Frames        [][]byte
	Width, Height int
}

func (Picture) kind() kind {
	const randomAccess = 0x80
	return kind{
		name:       "Picture",
		container:  pictureContainer,
		definition: pictureDefinition,
		descriptor: labels.RGBADescriptor,
		element:    labels.PictureElement,
		flags:      randomAccess,
	}
}

func (p Picture) describe() []item {
	const fullFrame, twelveBits = 0, 4095
	coding := codingOf2K
	if p.Width > 2048 {
		coding = codingOf4K
	}
	return []item{
		{frameLayout, []byte{fullFrame}},
		{storedWidth, u32(p.Width)},
		{storedHeight, u32(p.Height)},
		{aspectRatio, slices.Concat(u32(p.Width), u32(p.Height))},
		{pictureCoding, coding[:]},
		{componentMax, u32(twelveBits)},
		{componentMin, u32(0)},
	}
}

// subDescriptors repeats the main header of the first frame (ST 422), if that is JPEG 2000.
func (p Picture) subDescriptors(*File) []set {
	const siz, cod, qcd = 0xFF51, 0xFF52, 0xFF5C
	const componentsAt = 2 + 8*4 + 2
	segments := mainHeader(p.Frames[0])
	size := segments[siz]
	if len(size) < componentsAt {
		return nil
	}
	items := []item{{capabilities, size[:2]}}
	for i, measure := range imageMeasures {
		items = append(items, item{measure, size[2+4*i:][:4]})
	}
	items = append(items,
		item{componentCount, size[componentsAt-2 : componentsAt]},
		item{componentSizing, batch(slices.Collect(slices.Chunk(size[componentsAt:], 3))...)},
		item{codingStyle, segments[cod]},
		item{quantisation, segments[qcd]})
	return []set{{codestreamSet, items}}
}

// mainHeader gives the marker segments before a codestream's first tile (T.800 Annex A).
func mainHeader(frame []byte) map[uint16][]byte {
	const startOfTile = 0xFF90
	segments := map[uint16][]byte{}
	rest, _ := bytes.CutPrefix(frame, []byte{0xFF, 0x4F})
	for len(rest) >= 4 {
		marker, end := binary.BigEndian.Uint16(rest), 2+int(binary.BigEndian.Uint16(rest[2:]))
		if marker == startOfTile || end < 4 || end > len(rest) {
			break
		}
		segments[marker] = rest[4:end]
		rest = rest[end:]
	}
	return segments
}

func (p Picture) write(f *File, put func(label, []byte) int) (x index) {
	for n := range f.Units {
		if n < len(p.Frames) || f.Key != nil { // each triplet has its own sequence number
			x.offsets = append(x.offsets, put(labels.PictureElement, p.Frames[n%len(p.Frames)]))
		} else {
			x.offsets = append(x.offsets, x.offsets[n%len(p.Frames)])
		}
	}
	return x
}

func (Picture) streams() []Resource { return nil }
