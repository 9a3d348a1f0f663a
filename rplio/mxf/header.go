package mxf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// The static local tags of ST 377-1.
const (
	tagEditRate   = 0x3001
	tagDuration   = 0x3002
	tagPackageUID = 0x4401
)

var be = binary.BigEndian

// header takes what it needs from one packet of the header partition.
func (r *reader) header(p packet) error {
	if p.key.Is(ul.Fill) {
		return nil
	}
	if p.Offset+p.Size > limit.MXFHeader {
		return fmt.Errorf("the header is larger than the limit of %s", words.Bytes(limit.MXFHeader))
	}
	var read func([]byte) error
	switch {
	case p.at == 0:
		read = r.partition
	case p.key.Is(ul.Primer):
		read = r.primer
	case p.key.Is(ul.SourcePackage):
		read = r.sourcePackage
	case p.key.Is(ul.TimedTextDescriptor):
		r.note(p.key)
		read = r.descriptor
	case p.key.Is(ul.ResourceDescriptor):
		r.note(p.key)
		read = r.resource
	case p.key.Is(ul.CryptographicContext):
		r.note(p.key)
		r.file.Encrypted = true
		return nil
	default:
		return nil
	}
	value, err := r.value(p, p.Size)
	if err != nil {
		return err
	}
	return read(value)
}

// partition notes the operational pattern and the batch of essence containers.
func (r *reader) partition(value []byte) error {
	const pattern, containers = 64, 88
	if len(value) < containers {
		return errors.New("the header partition pack is too short")
	}
	r.note(ul.Label(value[pattern:]))
	for label := range slices.Chunk(value[containers:], 16) {
		if len(label) == 16 {
			r.note(ul.Label(label))
		}
	}
	return nil
}

func (r *reader) primer(value []byte) error {
	const batchHeader, entrySize = 8, 2 + 16
	if len(value) < batchHeader || (len(value)-batchHeader)%entrySize != 0 {
		return errors.New("the primer is not a list of tags and labels")
	}
	for entry := range slices.Chunk(value[batchHeader:], entrySize) {
		r.tags[be.Uint16(entry)] = ul.Label(entry[2:])
	}
	return nil
}

// eachItem walks a local set: 2-byte tags with 2-byte lengths.
func (r *reader) eachItem(set []byte, visit func(tag uint16, label ul.Label, value []byte)) error {
	for len(set) > 0 {
		if len(set) < 4 || len(set) < 4+int(be.Uint16(set[2:])) {
			return errors.New("an item runs past the end of its metadata set")
		}
		end := 4 + int(be.Uint16(set[2:]))
		visit(be.Uint16(set), r.tags[be.Uint16(set)], set[4:end])
		set = set[end:]
	}
	return nil
}

func (r *reader) sourcePackage(set []byte) error {
	return r.eachItem(set, func(tag uint16, _ ul.Label, value []byte) {
		if tag == tagPackageUID && len(value) == 32 && r.file.AssetID.IsAbsent() {
			r.file.AssetID = model.Valid(dcml.UUID(value[16:]))
		}
	})
}

func (r *reader) descriptor(set []byte) error {
	r.file.TimedText = true
	return r.eachItem(set, func(tag uint16, label ul.Label, value []byte) {
		switch {
		case tag == tagEditRate && len(value) == 8:
			if num, den := int32(be.Uint32(value)), int32(be.Uint32(value[4:])); num > 0 && den > 0 {
				r.file.Rate = model.Valid(model.Rate{Num: int64(num), Den: int64(den)})
			}
		case tag == tagDuration && len(value) == 8:
			r.file.Duration = max(0, model.Units(be.Uint64(value)))
		case label.Is(ul.ResourceID) && len(value) == 16:
			r.file.ResourceID = model.Valid(dcml.UUID(value))
		case label.Is(ul.NamespaceURI):
			units := make([]uint16, len(value)/2)
			for i := range units {
				units[i] = be.Uint16(value[2*i:])
			}
			r.file.Namespace = strings.TrimRight(string(utf16.Decode(units)), "\x00")
		}
	})
}

func (r *reader) resource(set []byte) error {
	var id dcml.UUID
	var stream uint32
	err := r.eachItem(set, func(_ uint16, label ul.Label, value []byte) {
		switch {
		case label.Is(ul.AncillaryResourceID) && len(value) == 16:
			id = dcml.UUID(value)
		case label.Is(ul.EssenceStreamID) && len(value) == 4:
			stream = be.Uint32(value)
		}
	})
	r.streams[stream] = id
	r.file.Resources++
	return err
}
