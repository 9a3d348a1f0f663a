// Package trackreader finds the frames of picture and sound track files (SMPTE ST 429-3
// and ST 429-4) by their index, so that one of a 200 GB file costs one or two reads.
package trackreader

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/triplet"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

var be, le = binary.BigEndian, binary.LittleEndian

// Kind is what a track file holds.
type Kind uint8

// The kinds.
const (
	Other Kind = iota
	Picture
	Sound
	Text
)

const mostChannels = 64

// Header is what a track file says of itself.
type Header struct {
	ID        dcml.UUID // by which a CPL knows it
	Kind      Kind
	Standard  model.Standard // empty where its operational pattern does not say
	Rate      model.Rate
	Declared  model.Units // its duration
	Encrypted bool
	KeyID     dcml.UUID

	Width, Height      int
	Stereoscopic, MPEG bool
	PQ                 bool // its transfer function is that of ST 2084

	Channels, Bits, SampleRate int
	Assignment                 int      // of ST 429-2 Annex A, or zero
	Labels                     []string // of ST 377-4, by channel
	BlockAlign                 int

	MostChannels, MostObjects int      // of immersive sound (ST 429-18)
	DataCoding                ul.Label // of auxiliary data
}

// Eyes counts the frames in one edit unit.
func (h *Header) Eyes() int {
	if h.Stereoscopic {
		return 2
	}
	return 1
}

// KeyType gives the type of key that the file takes.
func (h *Header) KeyType() keys.Type {
	return [...]keys.Type{Other: keys.AnyType, Picture: keys.PictureType, Sound: keys.SoundType, Text: keys.TextType}[h.Kind]
}

// File is an open track file. It is safe for concurrent use.
type File struct {
	Header
	Path     string
	Stamp    disk.Stamp
	Duration model.Units // that is there to be read

	src       *disk.File
	sum       hash.Hash
	place     triplet.Place
	copied    *inventory.Codestream
	start     int64 // of the essence
	footer    int64
	unitBytes int64   // where all units have one size
	offsets   []int64 // otherwise, from start
}

// Open reads a file's header and index.
func Open(path string) (*File, error) {
	f, footer, err := openHeader(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	if err := f.usable(); err != nil {
		f.Close()
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	if f.readIndex(f.footerByRIP()) || f.readIndex(footer) {
		f.countEyes()
	} else {
		f.hop()
	}
	return f, nil
}

func openHeader(path string) (f *File, footer int64, err error) {
	src, _, err := disk.Open(path)
	if err != nil {
		return nil, 0, err
	}
	f = &File{Path: path, Stamp: disk.StampOfOpen(src), src: src, sum: sha256.New()}
	footer, err = f.readHeader()
	if err != nil {
		f.Close()
		return nil, 0, err
	}
	if f.Kind == Sound && f.SampleRate > 0 && f.Rate == (model.Rate{Num: int64(f.SampleRate), Den: 1}) {
		f.Rate = model.DefaultRate // some writers put the sample rate there, and asdcplib reads that so
	}
	f.Duration, f.place.Asset = f.Declared, f.ID
	return f, footer, nil
}

// Close closes the file.
func (f *File) Close() { _ = f.src.Close() }

func (f *File) packet(at int64) (klv.Packet, error) {
	p, err := klv.At(f.src, at)
	switch {
	case err != nil:
	case !ul.Label(p.Key).IsSMPTE():
		err = errors.New("no MXF packet starts here")
	case p.Size > f.Stamp.Size-p.Offset:
		err = errors.New("a packet runs past the end; the file is damaged or cut short")
	}
	if err != nil {
		return p, fmt.Errorf("byte %d: %w", at, disk.Cause(err))
	}
	return p, nil
}

func (f *File) value(p klv.Packet, into []byte) ([]byte, error) {
	if p.Size > limit.FrameBytes {
		return nil, fmt.Errorf("byte %d: a packet is larger than the limit of %s", p.At, words.Bytes(limit.FrameBytes))
	}
	into = slices.Grow(into[:0], int(p.Size))[:p.Size]
	_, err := f.src.ReadAt(into, p.Offset)
	return into, disk.Cause(err)
}

// isElement is true of a frame of any essence, clear or encrypted.
func isElement(key ul.Label) bool {
	const essenceKeys = 7 // which auxiliary data, with its private labels, shares
	return key.Under(labels.PictureElement, essenceKeys) || key.Is(ul.EncryptedTriplet)
}

func (f *File) usable() error {
	switch {
	case f.MPEG:
		return errors.New("the picture is MPEG-2 or another coding than JPEG 2000, and cannot be shown")
	case f.Kind != Picture && f.Kind != Sound:
		return errors.New("it holds neither picture nor sound")
	case f.Rate.Num <= 0 || f.Rate.Den <= 0 || f.Rate.Nominal() > 1000:
		return errors.New("its descriptor has no usable edit rate")
	case f.Kind == Sound && (f.Channels < 1 || f.Channels > mostChannels || f.SampleRate < 1000 || f.SampleRate > 384_000):
		return fmt.Errorf("it claims %d channels at %d Hz, which cannot be played", f.Channels, f.SampleRate)
	case f.Kind == Sound && f.Bits != 16 && f.Bits != 24 && f.Bits != 32:
		return fmt.Errorf("its samples have %d bits; 16, 24 and 32 can be played", f.Bits)
	}
	return nil
}

// Unit gives the bytes of edit unit n: the left eye's, of a stereoscopic picture.
// key is needed for an encrypted file. It may use the memory of into.
func (f *File) Unit(n model.Units, key *keys.Key, into []byte) ([]byte, error) {
	return f.Start(n, 0, key, into)
}

// Start is Unit, but may stop after count bytes unless that is zero. It then cannot check an integrity code.
func (f *File) Start(n model.Units, count int, key *keys.Key, into []byte) ([]byte, error) {
	data, err := f.unit(n, count, key, into)
	if err != nil {
		return nil, fmt.Errorf("%s, frame %s: %w", filepath.Base(f.Path), words.Number(n), err)
	}
	return data, nil
}

func (f *File) unit(n model.Units, count int, key *keys.Key, into []byte) ([]byte, error) {
	if n < 0 || n >= f.Duration {
		return nil, fmt.Errorf("the file has only %s", words.Count(f.Duration, "frame"))
	}
	at := f.offsetOf(n)
	p, err := f.packet(at)
	if err != nil {
		return nil, err
	}
	sealed := ul.Label(p.Key).Is(ul.EncryptedTriplet)
	switch {
	case !isElement(p.Key):
		return nil, fmt.Errorf("byte %d: the index leads to no frame", at)
	case sealed && key == nil:
		return nil, errors.New("it is encrypted")
	}
	const tripletHead = 256 // more than all that comes before a triplet's data
	cut := count > 0 && p.Size > int64(count+tripletHead)
	if cut {
		p.Size = int64(count + tripletHead)
	}
	data, err := f.value(p, into)
	if err != nil || !sealed {
		return data, err
	}
	if cut {
		return key.OpenStart(data, count)
	}
	place := f.place
	place.Sequence = uint64(n)*uint64(f.Eyes()) + 1
	return key.Open(data, place)
}

func (f *File) offsetOf(n model.Units) int64 {
	if f.unitBytes == 0 {
		return f.start + f.offsets[n]
	}
	return f.start + int64(n)*f.unitBytes
}

// Units calls visit with each of the units [from, to). Clear sound takes one read for many.
func (f *File) Units(from, to model.Units, key *keys.Key, buffer *[]byte, visit func(n model.Units, data []byte)) error {
	const readBytes = 256 << 10 // stays in the processor's cache
	for n := from; n < to; {
		if count := min(to-n, f.Duration-n, model.Units(readBytes/max(1, f.unitBytes))); count > 0 && n >= 0 && f.unitBytes > 0 &&
			!f.Encrypted {
			if done := f.run(n, count, buffer, visit); done > 0 {
				n += done
				continue
			}
		}
		data, err := f.Unit(n, key, *buffer)
		if err != nil {
			return err
		}
		*buffer = data
		visit(n, data)
		n++
	}
	return nil
}

// run reads units of one size together, and gives how many were in order.
func (f *File) run(first, count model.Units, buffer *[]byte, visit func(model.Units, []byte)) (done model.Units) {
	size := int(int64(count) * f.unitBytes)
	*buffer = slices.Grow((*buffer)[:0], size)[:size]
	read, _ := f.src.ReadAt(*buffer, f.start+int64(first)*f.unitBytes) // Unit then names the fault
	for unit := range slices.Chunk((*buffer)[:read], int(f.unitBytes)) {
		length, width, err := klv.Length(unit[min(16, len(unit)):])
		if err != nil || !ul.Label(unit).Under(labels.SoundElement, 13) || length > int64(len(unit)-16-width) {
			break
		}
		visit(first+done, unit[16+width:16+width+int(length)])
		done++
	}
	return done
}
