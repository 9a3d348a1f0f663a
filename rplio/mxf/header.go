package mxf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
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
		r.file.Encrypted, read = true, r.context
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

// eachItem walks a local set, with the label that the primer gives each tag.
func (r *reader) eachItem(set []byte, visit func(tag uint16, label ul.Label, value []byte)) error {
	return klv.EachItem(set, func(tag uint16, value []byte) { visit(tag, r.tags[tag], value) })
}

func (r *reader) context(set []byte) error {
	return r.eachItem(set, func(_ uint16, label ul.Label, value []byte) {
		switch {
		case len(value) != 16:
		case label.Is(labels.KeyID):
			r.file.KeyID = model.Valid(dcml.UUID(value))
		case label.Is(labels.ContextID):
			r.file.Context = dcml.UUID(value)
		case label.Is(labels.MICAlgorithm):
			r.file.HasMIC = ul.Label(value) != ul.Label{}
		}
	})
}

func (r *reader) sourcePackage(set []byte) error {
	return r.eachItem(set, func(tag uint16, _ ul.Label, value []byte) {
		if tag == labels.TagPackageUID && len(value) == 32 && r.file.AssetID.IsAbsent() {
			r.file.AssetID = model.Valid(dcml.UUID(value[16:]))
		}
	})
}

func (r *reader) descriptor(set []byte) error {
	r.file.TimedText = true
	return r.eachItem(set, func(tag uint16, label ul.Label, value []byte) {
		switch {
		case tag == labels.TagRate && len(value) == 8:
			if num, den := int32(be.Uint32(value)), int32(be.Uint32(value[4:])); num > 0 && den > 0 {
				r.file.Rate = model.Valid(model.Rate{Num: int64(num), Den: int64(den)})
			}
		case tag == labels.TagDuration && len(value) == 8:
			r.file.Duration = max(0, model.Units(be.Uint64(value)))
		case label.Is(ul.ResourceID) && len(value) == 16:
			r.file.ResourceID = model.Valid(dcml.UUID(value))
		case label.Is(ul.NamespaceURI):
			r.file.Namespace = klv.Text(value)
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
