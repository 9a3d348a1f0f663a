// Package track finds the frames of picture and sound track files (SMPTE ST 429-3
// and ST 429-4) by their index, so that one of a 200 GB file costs one or two reads.
package track

import (
	"encoding/binary"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/essence"
	"rpleditor/internal/base/klv"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

var be = binary.BigEndian

// Kind is what a track file holds.
type Kind uint8

// The kinds.
const (
	Other Kind = iota
	Picture
	Sound
)

// File is an open track file. It is safe for concurrent use.
type File struct {
	Path      string
	Stamp     disk.Stamp
	Kind      Kind
	Rate      model.Rate
	Duration  model.Units
	Encrypted bool
	KeyID     dcml.UUID

	Width, Height int
	Stereoscopic  bool

	Channels, Bits, SampleRate int
	Assignment                 int // of ST 429-2 Annex A, or zero

	src       *disk.File
	mpeg      bool
	start     int64   // of the essence
	unitBytes int64   // where all units have one size
	offsets   []int64 // otherwise, from start
}

// Open reads a file's header and index.
func Open(path string) (*File, error) {
	src, _, err := disk.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	f := &File{Path: path, Stamp: disk.StampOfOpen(src), src: src}
	if err := f.read(); err != nil {
		f.Close()
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return f, nil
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
	return key.Under(essence.PictureElement, 12) || key.Is(ul.EncryptedTriplet)
}

func (f *File) read() error {
	var footer int64
	tags := map[uint16]ul.Label{}
	for {
		p, err := f.packet(f.start)
		key := ul.Label(p.Key)
		if isElement(key) || key.Under(essence.FooterPartition, 14) {
			break
		}
		if err != nil {
			return err
		}
		if p.End() > limit.MXFHeader || (p.At == 0 && !key.Under(ul.Partition, 14)) {
			return errors.New("it is not an MXF track file")
		}
		value, err := f.value(p, nil)
		if err != nil {
			return err
		}
		if p.At == 0 && len(value) >= 32 {
			footer = int64(be.Uint64(value[24:]))
		}
		if err := f.metadata(key, value, tags); err != nil {
			return fmt.Errorf("byte %d: %w", p.At, err)
		}
		f.start = p.End()
	}
	if err := f.usable(); err != nil {
		return err
	}
	if !f.readIndex(f.footerByRIP()) && !f.readIndex(footer) {
		f.hop()
	}
	return nil
}

func (f *File) usable() error {
	const mostChannels = 64
	switch {
	case f.mpeg:
		return errors.New("the picture is MPEG-2 or another coding than JPEG 2000, and cannot be shown")
	case f.Kind == Other:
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

func (f *File) metadata(key ul.Label, value []byte, tags map[uint16]ul.Label) error {
	switch {
	case key.Is(ul.Primer):
		for at := 8; at+18 <= len(value); at += 18 {
			tags[be.Uint16(value[at:])] = ul.Label(value[at+2:])
		}
	case key.Is(ul.CryptographicContext):
		f.Encrypted = true
		return klv.EachItem(value, func(tag uint16, item []byte) {
			if tags[tag].Is(essence.KeyID) && len(item) == 16 {
				f.KeyID = dcml.UUID(item)
			}
		})
	case key.Is(essence.StereoDescriptor):
		f.Stereoscopic = true
	case key.Is(essence.MPEGDescriptor):
		f.mpeg = true
	case key.Is(essence.RGBADescriptor), key.Is(essence.CDCIDescriptor):
		f.Kind = Picture
		return klv.EachItem(value, f.describe)
	case key.Is(essence.SoundDescriptor):
		f.Kind = Sound
		return klv.EachItem(value, f.describe)
	}
	return nil
}

func (f *File) describe(tag uint16, item []byte) {
	numbers := map[uint16]*int{
		essence.TagWidth: &f.Width, essence.TagHeight: &f.Height, essence.TagChannels: &f.Channels,
		essence.TagBits: &f.Bits,
	}
	switch {
	case numbers[tag] != nil && len(item) == 4:
		*numbers[tag] = int(int32(be.Uint32(item)))
	case tag == essence.TagRate && len(item) == 8:
		f.Rate = model.Rate{Num: int64(int32(be.Uint32(item))), Den: int64(int32(be.Uint32(item[4:])))}
	case tag == essence.TagSampleRate && len(item) == 8:
		f.SampleRate = int(be.Uint32(item) / max(1, be.Uint32(item[4:])))
	case tag == essence.TagDuration && len(item) == 8:
		f.Duration = max(0, model.Units(be.Uint64(item)))
	case tag == essence.TagAssignment && len(item) == 16 && ul.Label(item).Under(essence.ChannelAssignment, 14):
		f.Assignment = int(item[14])
	}
}

// Unit gives the bytes of edit unit n: the left eye's, of a stereoscopic picture.
// key is needed for an encrypted file. It may use the memory of into.
func (f *File) Unit(n model.Units, key *keys.Key, into []byte) ([]byte, error) {
	data, err := f.unit(n, key, into)
	if err != nil {
		return nil, fmt.Errorf("%s, frame %s: %w", filepath.Base(f.Path), words.Number(n), err)
	}
	return data, nil
}

func (f *File) unit(n model.Units, key *keys.Key, into []byte) ([]byte, error) {
	if n < 0 || n >= f.Duration {
		return nil, fmt.Errorf("the file has only %s", words.Count(f.Duration, "frame"))
	}
	at := f.start + int64(n)*f.unitBytes
	if f.unitBytes == 0 {
		at = f.start + f.offsets[n]
	}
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
	data, err := f.value(p, into)
	if err != nil || !sealed {
		return data, err
	}
	return key.Open(data)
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
		if err != nil || !ul.Label(unit).Under(essence.SoundElement, 13) || length > int64(len(unit)-16-width) {
			break
		}
		visit(first+done, unit[16+width:16+width+int(length)])
		done++
	}
	return done
}
