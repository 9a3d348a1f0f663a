package testkit

import (
	"encoding/binary"
	"slices"

	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// TrackFile describes a small timed-text MXF at 24 fps.
type TrackFile struct {
	AssetID, ResourceID dcml.UUID
	XML                 string
	FontID              dcml.UUID
	Font                string
	Encrypted           bool
}

// Packet gives a KLV triplet whose length field may lie.
func Packet(key ul.Label, length uint64, value ...[]byte) []byte {
	return slices.Concat(binary.BigEndian.AppendUint64(append(key[:], 0x88), length), slices.Concat(value...))
}

// PictureHeader gives the start of an MXF that is not timed text, up to a packet of 128 GB.
func PictureHeader() string {
	return string(slices.Concat(Packet(ul.Partition, 88, make([]byte, 88)), Packet(ul.EncryptedTriplet, 1<<37)))
}

// String gives the file's bytes.
func (f TrackFile) String() string {
	klv := func(key ul.Label, value ...[]byte) []byte {
		return Packet(key, uint64(len(slices.Concat(value...))), value...)
	}
	item := func(tag uint16, value ...byte) []byte {
		return append([]byte{byte(tag >> 8), byte(tag), 0, byte(len(value))}, value...)
	}
	partition := make([]byte, 88)
	partition[63] = 10 // BodySID
	header := slices.Concat(
		klv(ul.Partition, partition),
		klv(ul.Primer, make([]byte, 8), []byte{0xFF, 1}, ul.ResourceID[:], []byte{0xFF, 2}, ul.AncillaryResourceID[:],
			[]byte{0xFF, 3}, ul.EssenceStreamID[:]),
		klv(ul.SourcePackage, item(0x4401, append(make([]byte, 16), f.AssetID[:]...)...)),
		klv(ul.TimedTextDescriptor, item(0x3001, 0, 0, 0, 24, 0, 0, 0, 1), item(0x3002, 0, 0, 0, 0, 0, 0, 1, 224),
			item(0xFF01, f.ResourceID[:]...)),
		klv(ul.ResourceDescriptor, item(0xFF02, f.FontID[:]...), item(0xFF03, 0, 0, 0, 10)),
	)
	if f.Encrypted {
		return string(slices.Concat(header, klv(ul.CryptographicContext), klv(ul.EncryptedTriplet, []byte("sealed"))))
	}
	return string(
		slices.Concat(header, klv(ul.TimedTextEssence, []byte(f.XML)), klv(ul.GenericPartition, partition),
			klv(ul.GenericStreamData, []byte(f.Font))),
	)
}
