package sample

import (
	"bufio"
	"encoding/binary"
	"slices"
	"strings"

	"rpleditor/internal/base/essence"
	"rpleditor/internal/base/klv"
	"rpleditor/internal/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// Essence describes a track file (ST 429-3, -4 and -5), with as much of MXF as this program reads.
type Essence struct {
	ID    dcml.UUID
	Rate  model.Rate
	Units int
	Key   *ContentKey // nil for a clear file

	// A picture has Frames, which repeat for as long as it lasts. In a clear file each is stored once.
	Frames        [][]byte
	Width, Height int

	// Sound gives the PCM of an edit unit.
	Sound                      func(unit int) []byte
	Channels, Bits, SampleRate int

	// Timed text has XML, and may have a font.
	XML, Font      []byte
	TextID, FontID dcml.UUID
}

// ContentKey is an AES key with its Id.
type ContentKey struct {
	ID     dcml.UUID
	Type   string
	Secret [16]byte
}

func u32(n int) []byte { return binary.BigEndian.AppendUint32(nil, uint32(n)) }
func u64(n int) []byte { return binary.BigEndian.AppendUint64(nil, uint64(n)) }

func item(tag uint16, parts ...[]byte) []byte {
	value := slices.Concat(parts...)
	return append([]byte{byte(tag >> 8), byte(tag), byte(len(value) >> 8), byte(len(value))}, value...)
}

func partition(key [16]byte, stream int) []byte {
	return klv.Make(key, make([]byte, 60), u32(stream), make([]byte, 24))
}

// The tags that the primer defines.
const (
	tagKeyID = 0xFF00 + iota
	tagResourceID
	tagAncillaryID
	tagStreamID
)

const fontStream = 10

func (e Essence) header() []byte {
	primer := slices.Concat(u32(4), u32(18))
	for i, label := range [][16]byte{essence.KeyID, ul.ResourceID, ul.AncillaryResourceID, ul.EssenceStreamID} {
		primer = slices.Concat(primer, []byte{0xFF, byte(i)}, label[:])
	}
	head := slices.Concat(partition(ul.Partition, 0), klv.Make(ul.Primer, primer),
		klv.Make(ul.SourcePackage, item(essence.TagPackageUID, make([]byte, 16), e.ID[:])))
	if e.Key != nil {
		head = append(head, klv.Make(ul.CryptographicContext, item(tagKeyID, e.Key.ID[:]))...)
	}
	timing := slices.Concat(item(essence.TagRate, u32(int(e.Rate.Num)), u32(int(e.Rate.Den))), item(essence.TagDuration, u64(e.Units)))
	switch {
	case e.Frames != nil:
		head = append(
			head,
			klv.Make(essence.RGBADescriptor, timing, item(essence.TagWidth, u32(e.Width)), item(essence.TagHeight, u32(e.Height)))...)
	case e.Sound != nil:
		head = append(head, klv.Make(essence.SoundDescriptor, timing, item(essence.TagSampleRate, u32(e.SampleRate), u32(1)),
			item(essence.TagChannels, u32(e.Channels)), item(essence.TagBits, u32(e.Bits)))...)
	default:
		head = append(head, klv.Make(ul.TimedTextDescriptor, timing, item(tagResourceID, e.TextID[:]))...)
	}
	if e.Font != nil {
		head = append(head, klv.Make(ul.ResourceDescriptor, item(tagAncillaryID, e.FontID[:]), item(tagStreamID, u32(fontStream)))...)
	}
	return append(head, partition(essence.BodyPartition, 1)...)
}

// Write writes the file. It leaves errors to the caller's Flush.
func (e Essence) Write(w *bufio.Writer) {
	written, count := 0, uint64(0)
	put := func(data []byte) {
		_, _ = w.Write(data)
		written += len(data)
	}
	var key *keys.Key
	if e.Key != nil {
		key = keys.NewKey(e.Key.Secret)
	}
	element := func(label [16]byte, data []byte) {
		count++
		if key != nil {
			label, data = ul.EncryptedTriplet, key.Seal(label, data, e.ID, count)
		}
		put(klv.AppendSized(label[:], data))
	}
	put(e.header())
	start := written
	var index []byte
	switch {
	case e.Frames != nil:
		var offsets []int
		stored := len(e.Frames)
		if key != nil { // each triplet has its own sequence number
			stored = e.Units
		}
		for n := range stored {
			offsets = append(offsets, written-start)
			element(essence.PictureElement, e.Frames[n%len(e.Frames)])
		}
		index = pictureIndex(offsets, e.Units)
	case e.Sound != nil:
		for n := range e.Units {
			element(essence.SoundElement, e.Sound(n))
		}
		index = klv.Make(essence.IndexSegment, item(essence.TagUnitBytes, u32((written-start)/max(1, e.Units))))
	default:
		element(ul.TimedTextEssence, e.XML)
	}
	if e.Font != nil {
		put(partition(ul.GenericPartition, fontStream))
		element(ul.GenericStreamData, e.Font)
	}
	const ripLength = 20 + 12 + 4
	put(slices.Concat(partition(essence.FooterPartition, 0), index, klv.Make(essence.RandomIndex, u32(0), u64(written), u32(ripLength))))
}

func pictureIndex(offsets []int, units int) (index []byte) {
	const perSegment, entrySize = 5000, 11
	for first := 0; first < units; first += perSegment {
		count := min(perSegment, units-first)
		entries := slices.Concat(u32(count), u32(entrySize))
		for n := range count {
			entries = append(append(entries, 0, 0, 0x80), u64(offsets[(first+n)%len(offsets)])...)
		}
		index = append(index, klv.Make(essence.IndexSegment, item(essence.TagIndexStart, u64(first)), item(essence.TagEntries, entries))...)
	}
	return index
}

// String gives the file's bytes.
func (e Essence) String() string {
	var out strings.Builder
	w := bufio.NewWriter(&out)
	e.Write(w)
	_ = w.Flush() // a Builder takes everything
	return out.String()
}
