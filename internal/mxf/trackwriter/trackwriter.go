// Package trackwriter writes D-Cinema track files: MXF in the operational pattern Atom (SMPTE ST 377-1, ST 390 and ST 429-3).
// Timed text is whole by ST 429-5. Picture and sound are what the demo needs: one eye of JPEG 2000, and PCM.
package trackwriter

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"time"
	"unicode/utf16"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// File is one track file. The same File gives the same bytes, unless it is sealed.
type File struct {
	ID      dcml.UUID
	Rate    model.Rate
	Units   int
	Made    time.Time
	Essence Essence
	Interop bool // it has that standard's label of the pattern
	// Key, unless it is nil, encrypts the essence.
	Key   *keys.Key
	KeyID dcml.UUID
}

// Essence is Text, Picture or Sound.
type Essence interface {
	kind() kind
	// describe gives the descriptor's own items.
	describe() []item
	subDescriptors(f *File) []set
	// write gives each element to put, which answers with its offset in the stream.
	write(f *File, put func(label, []byte) int) index
	streams() []Resource
}

// index is where the edit units are: at offsets, or else all of one size.
type index struct {
	offsets   []int
	unitBytes int
}

const (
	bodyStream    = 1
	indexStream   = 129
	firstResource = 10 // the stream of the first font or image
)

// parts is a file in pieces, so that frames are not copied.
type parts struct {
	all   [][]byte
	size  int
	count uint64 // of elements
}

func (p *parts) add(data ...[]byte) {
	for _, d := range data {
		p.all, p.size = append(p.all, d), p.size+len(d)
	}
}

func (f *File) element(p *parts, key label, data []byte) {
	p.count++
	if f.Key != nil {
		key, data = ul.EncryptedTriplet, f.Key.Seal(key, data, f.ID, p.count)
	}
	length := []byte{0x83, byte(len(data) >> 16), byte(len(data) >> 8), byte(len(data))}
	if len(data) >= 1<<24 {
		length = append([]byte{0x84}, u32(len(data))...)
	}
	p.add(key[:], length, data)
}

// partition is a partition pack (ST 377-1 §7.1).
type partition struct {
	key                     label
	at, previous, footer    int
	headerBytes, indexBytes int
	stream                  int
}

func (f *File) pack(p partition) []byte {
	indexed := 0
	if p.indexBytes > 0 {
		indexed = indexStream
	}
	return klv.Make(p.key, u16(1), u16(2), u32(1), u64(p.at), u64(p.previous), u64(p.footer), u64(p.headerBytes), u64(p.indexBytes),
		u32(indexed), u64(0), u32(p.stream), f.pattern(), f.containers())
}

func (f *File) pattern() []byte {
	const versionAt = 7
	pattern := patternAtom
	if f.Interop {
		pattern[versionAt] = 1
	}
	return pattern[:]
}

func (f *File) containers() []byte {
	own := f.Essence.kind().container
	if f.Key != nil {
		own = encryptedContainer
	}
	return batch(genericContainer[:], own[:])
}

// WriteTo writes the file.
func (f *File) WriteTo(w io.Writer) (written int64, err error) {
	var p parts
	metadata := f.metadata()
	p.add(f.pack(partition{}), metadata) // the pack follows once the footer's place is known
	listed, previous := slices.Concat(u32(0), u64(0)), 0
	open := func(next partition) {
		next.at, next.previous, previous = p.size, previous, p.size
		listed = slices.Concat(listed, u32(next.stream), u64(p.size))
		p.add(f.pack(next))
	}
	open(partition{key: labels.BodyPartition, stream: bodyStream})
	start := p.size
	segments := f.segments(f.Essence.write(f, func(key label, data []byte) int {
		at := p.size - start
		f.element(&p, key, data)
		return at
	}))
	for i, r := range f.Essence.streams() {
		open(partition{key: ul.GenericPartition, stream: firstResource + i})
		f.element(&p, ul.GenericStreamData, r.Data)
	}
	p.all[0] = f.pack(partition{key: ul.Partition, footer: p.size, headerBytes: len(metadata)})
	open(partition{key: labels.FooterPartition, footer: p.size, indexBytes: len(segments)})
	const framing = 16 + 4 + 4 // the pack's key and its two lengths
	p.add(segments, klv.Make(labels.RandomIndex, listed, u32(len(listed)+framing)))
	for _, part := range p.all {
		n, err := w.Write(part)
		if written += int64(n); err != nil {
			return written, err
		}
	}
	return written, nil
}

// Bytes gives the whole file.
func (f *File) Bytes() []byte {
	var out bytes.Buffer
	_, _ = f.WriteTo(&out) // a Buffer takes everything
	return out.Bytes()
}

// segments gives the index table (ST 377-1 §11).
func (f *File) segments(x index) (all []byte) {
	const perSegment = 5000 // an item holds 65,535 bytes
	for first := 0; first == 0 || first < len(x.offsets); first += perSegment {
		var entries [][]byte
		for _, offset := range x.offsets[first:min(first+perSegment, len(x.offsets))] {
			entries = append(entries, append([]byte{0, 0, f.Essence.kind().flags}, u64(offset)...))
		}
		items := []item{
			{instanceUID, f.derived(fmt.Sprint("index ", first))}, {indexRate, f.rate()}, {indexStart, u64(first)},
			{indexDuration, u64(cmp.Or(len(entries), f.Units))}, {unitBytes, u32(x.unitBytes)},
			{indexSID, u32(indexStream)}, {bodySID, u32(bodyStream)}, {sliceCount, []byte{0}}, {posTableCount, []byte{0}},
		}
		if entries != nil {
			items = append(items, item{deltaEntries, batch(make([]byte, 6))}, item{indexEntries, batch(entries...)})
		}
		all = append(all, localSet(labels.IndexSegment, items)...)
	}
	return all
}

func (f *File) rate() []byte { return slices.Concat(u32(int(f.Rate.Num)), u32(int(f.Rate.Den))) }

// derived gives a UUID of version 4 that depends on the file's Id and a name.
func (f *File) derived(name string) []byte {
	sum := sha256.Sum256(append(f.ID[:], name...))
	sum[6], sum[8] = sum[6]&0x0F|0x40, sum[8]&0x3F|0x80
	return sum[:16]
}

func u16(n int) []byte { return binary.BigEndian.AppendUint16(nil, uint16(n)) }
func u32(n int) []byte { return binary.BigEndian.AppendUint32(nil, uint32(n)) }
func u64(n int) []byte { return binary.BigEndian.AppendUint64(nil, uint64(n)) }

// batch gives values of one size after their count and that size. An empty one is of labels.
func batch(values ...[]byte) []byte {
	size := 16
	if len(values) > 0 {
		size = len(values[0])
	}
	return slices.Concat(u32(len(values)), u32(size), slices.Concat(values...))
}

func text(s string) (out []byte) {
	for _, unit := range utf16.Encode([]rune(s)) {
		out = binary.BigEndian.AppendUint16(out, unit)
	}
	return out
}
