// Package mxf reads timed-text track files (SMPTE ST 429-5). Of any other MXF
// file it reads the header and stops, since picture runs to hundreds of gigabytes.
package mxf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/mxf/klv"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// Section is a run of bytes in the file.
type Section struct{ Offset, Size int64 }

// File is an MXF file's header, and the places of its text, fonts and images.
type File struct {
	model.Wrapper
	AssetID   model.Value[dcml.UUID] // the Id that a CPL uses
	TimedText bool
	Encrypted bool
	XML       Section
	Ancillary map[dcml.UUID]Section
	// SealedXML and SealedAncillary are the values of the triplets that replace them in an encrypted file.
	SealedXML       Section
	SealedAncillary map[dcml.UUID]Section
	// Triplets are all of them, in order. Context and HasMIC are what the header says of each (ST 429-6).
	Triplets []Section
	Context  dcml.UUID
	HasMIC   bool
}

// Is reports whether a file that starts with head is MXF.
func Is(head []byte) bool { return len(head) >= 16 && ul.Label(head).Under(ul.Partition, 14) }

// packet is one KLV triplet. Its Section is the value.
type packet struct {
	key ul.Label
	at  int64
	Section
}

type reader struct {
	src     *io.SectionReader
	file    File
	tags    map[uint16]ul.Label  // the primer
	streams map[uint32]dcml.UUID // EssenceStreamID → AncillaryResourceID
	stream  uint32               // the BodySID of the current partition
}

// Read walks the packets of an MXF file.
func Read(src *io.SectionReader) (*File, error) {
	r := reader{src: src, tags: map[uint16]ul.Label{}, streams: map[uint32]dcml.UUID{}}
	r.file.Ancillary, r.file.SealedAncillary = map[dcml.UUID]Section{}, map[dcml.UUID]Section{}
	inHeader := true
	for at, count := int64(0), 0; at < src.Size(); count++ {
		if count == limit.MXFPackets {
			return nil, fmt.Errorf("it has more than the limit of %s", words.Count(limit.MXFPackets, "MXF packet"))
		}
		p, err := r.packet(at)
		if err != nil {
			return nil, fmt.Errorf("byte %d: %w", at, err)
		}
		inHeader = inHeader && (at == 0 || isMetadata(p.key))
		if !inHeader && !r.file.TimedText {
			break
		}
		switch {
		case p.Size > src.Size()-p.Offset:
			err = fmt.Errorf("a packet claims %s, and only %s follow; the file is damaged or cut short",
				words.Count(p.Size, "byte"), words.Number(src.Size()-p.Offset))
		case inHeader:
			err = r.header(p)
		default:
			err = r.body(p)
		}
		if err != nil {
			return nil, fmt.Errorf("byte %d: %w", at, err)
		}
		at = p.Offset + p.Size
	}
	if r.file.TimedText && !r.file.Encrypted && r.file.XML.Size == 0 {
		return nil, errors.New("the MXF describes timed text, but holds no XML; it may have been cut short")
	}
	return &r.file, nil
}

// isMetadata is true for the primer, fill, and the local sets that follow them.
func isMetadata(key ul.Label) bool {
	return key.Is(ul.Primer) || key.Is(ul.Fill) || key.Under(ul.SourcePackage, 6)
}

func (r *reader) packet(at int64) (packet, error) {
	p, err := klv.At(r.src, at)
	if err == nil && (!ul.Label(p.Key).IsSMPTE() || (at == 0 && !Is(p.Key[:]))) {
		err = errors.New("no MXF packet starts here")
	}
	return packet{p.Key, at, Section{p.Offset, p.Size}}, err
}

func (r *reader) value(p packet, most int64) ([]byte, error) {
	value := make([]byte, min(p.Size, most))
	_, err := io.ReadFull(io.NewSectionReader(r.src, p.Offset, p.Size), value)
	return value, err
}

func (r *reader) note(label ul.Label) {
	const most = 32
	if len(r.file.Labels) < most && !slices.Contains(r.file.Labels, [16]byte(label)) {
		r.file.Labels = append(r.file.Labels, label)
	}
}

func (r *reader) body(p packet) error {
	switch {
	case p.key.Is(ul.GenericPartition):
		const bodySID = 60
		value, err := r.value(p, bodySID+4)
		if err != nil || len(value) < bodySID+4 {
			return errors.Join(errors.New("a partition pack is too short"), err)
		}
		r.stream = binary.BigEndian.Uint32(value[bodySID:])
	case p.key.Under(ul.TimedTextEssence, 13) && p.key[14] == ul.TimedTextEssence[14]: // bytes 14 and 16 count elements
		if r.file.XML.Size > 0 {
			return errors.New("the MXF holds a second XML document")
		}
		r.file.XML = p.Section
	case p.key.Under(ul.GenericStreamData, 11):
		if id, ok := r.streams[r.stream]; ok {
			r.file.Ancillary[id] = p.Section
		}
	case p.key.Is(ul.EncryptedTriplet):
		r.file.Encrypted, r.file.Triplets = true, append(r.file.Triplets, p.Section)
		if r.file.SealedXML.Size == 0 {
			r.file.SealedXML = p.Section
		} else if id, ok := r.streams[r.stream]; ok {
			r.file.SealedAncillary[id] = p.Section
		}
	default:
		return nil
	}
	r.note(p.key)
	return nil
}
