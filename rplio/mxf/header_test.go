package mxf_test

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"
	"testing"

	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/mxf"
	"rpleditor/rplio/ul"
)

// The tags that the primer of fileOf gives to labels, and one that it does not know.
const (
	tagResource = 0x8000 + iota
	tagNamespace
	tagAncillary
	tagStream
	tagKey
	tagContext
	tagMIC
	tagOther
)

func item(tag uint16, value ...byte) []byte {
	return slices.Concat(binary.BigEndian.AppendUint16(nil, tag), []byte{0, byte(len(value))}, value)
}

func uuid(first byte) []byte { return append([]byte{first}, make([]byte, 15)...) }

func fileOf(packets ...[]byte) []byte {
	primer := make([]byte, 8)
	for i, label := range []ul.Label{
		ul.ResourceID, ul.NamespaceURI, ul.AncillaryResourceID, ul.EssenceStreamID, labels.KeyID, labels.ContextID, labels.MICAlgorithm,
	} {
		primer = slices.Concat(primer, []byte{0x80, byte(i)}, label[:])
	}
	return slices.Concat(klv.Make(ul.Partition, make([]byte, 88)), klv.Make(ul.Primer, primer), slices.Concat(packets...))
}

func read(data []byte) (*mxf.File, error) {
	return mxf.Read(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}

func partitionOf(stream byte) []byte {
	return klv.Make(ul.GenericPartition, make([]byte, 63), []byte{stream})
}

var (
	descriptor = klv.Make(ul.TimedTextDescriptor)
	document   = klv.Make(ul.TimedTextEssence, []byte("<a/>"))
	// font is in stream 10. Other items of the same sizes follow its own.
	font = klv.Make(ul.ResourceDescriptor,
		item(tagAncillary, uuid(5)...), item(tagStream, 0, 0, 0, 10), item(tagOther, uuid(9)...), item(tagOther, 0, 0, 0, 9))
)

func TestEachValueIsTakenFromItsOwnItem(t *testing.T) {
	umid := func(tag uint16, id byte) []byte { return item(tag, append(uuid(0), uuid(id)...)...) }
	data := fileOf(
		klv.Make(ul.SourcePackage, umid(tagOther, 9), umid(labels.TagPackageUID, 1)),
		klv.Make(ul.SourcePackage, umid(labels.TagPackageUID, 8)),
		klv.Make(ul.TimedTextDescriptor,
			item(labels.TagRate, 0, 0, 0, 25, 0, 0, 0, 1), item(labels.TagDuration, 0, 0, 0, 0, 0, 0, 1, 0), item(tagResource, uuid(2)...),
			item(tagNamespace, 0, 'n', 0, 's'), item(tagOther, 0, 0, 0, 9, 0, 0, 0, 9), item(tagOther, uuid(9)...)),
		font, document,
		partitionOf(10), klv.Make(ul.GenericStreamData, []byte("font")),
		partitionOf(11), klv.Make(ul.GenericStreamData, []byte("not listed")),
	)
	file := Must(read(data))
	text := func(s mxf.Section) string { return string(data[s.Offset:][:s.Size]) }
	Same(t, "Ids", []dcml.UUID{file.AssetID.Or(dcml.UUID{}), file.ResourceID.Or(dcml.UUID{})}, dcml.UUID{1}, dcml.UUID{2})
	Equal(t, "rate", file.Rate.Or(model.Rate{}), model.Rate{Num: 25, Den: 1})
	Equal(t, "duration", file.Duration, 256)
	Same(t, "texts", []string{file.Namespace, text(file.XML), text(file.Ancillary[dcml.UUID{5}])}, "ns", "<a/>", "font")
	Equal(t, "resources", len(file.Ancillary), 1)
}

func TestARateWithAZeroIsNoRate(t *testing.T) {
	for _, rate := range [][]byte{{0, 0, 0, 0, 0, 0, 0, 1}, {0, 0, 0, 24, 0, 0, 0, 0}} {
		file := Must(read(fileOf(klv.Make(ul.TimedTextDescriptor, item(labels.TagRate, rate...)), document)))
		Equal(t, "absent", file.Rate.IsAbsent(), true)
	}
}

func TestAnEncryptedFileGivesItsKeyAndItsTriplets(t *testing.T) {
	for algorithm, hasMIC := range map[byte]bool{0: false, 6: true} {
		data := fileOf(descriptor, font,
			klv.Make(ul.CryptographicContext, item(tagKey, uuid(3)...), item(tagContext, uuid(4)...), item(tagMIC, uuid(algorithm)...)),
			klv.Make(ul.EncryptedTriplet, []byte("text")), partitionOf(10), klv.Make(ul.EncryptedTriplet, []byte("a font")))
		file := Must(read(data))
		Same(t, "key and context", []dcml.UUID{file.KeyID.Or(dcml.UUID{}), file.Context}, dcml.UUID{3}, dcml.UUID{4})
		Same(t, "triplets", file.Triplets, file.SealedXML, file.SealedAncillary[dcml.UUID{5}])
		Equal(t, "it has integrity codes", file.HasMIC, hasMIC)
	}
}

func TestEachLabelIsNotedOnce(t *testing.T) {
	pattern, container := labels.Label("04010102 0d010201 10000000"), labels.Label("0401010a 0d010301 02130101")
	header := klv.Make(ul.Partition, make([]byte, 64), pattern[:], make([]byte, 8), container[:], container[:], []byte("stray"))
	Same(t, "labels", Must(read(header)).Labels, pattern, container)
}

func TestADamagedFileIsRefusedWithItsFault(t *testing.T) {
	partition := klv.Make(ul.Partition, make([]byte, 88))
	for _, c := range []struct {
		data []byte
		says string
	}{
		{descriptor, "byte 0: no MXF packet starts here"},
		{slices.Concat(partition, make([]byte, 20)), "byte 108: no MXF packet starts here"},
		{klv.Make(ul.Partition, make([]byte, 87)), "header partition pack is too short"},
		{slices.Concat(partition, klv.Make(ul.Primer, make([]byte, 7))), "primer is not a list"},
		{slices.Concat(partition, klv.Make(ul.Primer, make([]byte, 8+17))), "primer is not a list"},
		{fileOf(descriptor), "holds no XML"},
		{fileOf(descriptor, document, document), "a second XML document"},
		{fileOf(descriptor, document[:len(document)-1]), "claims 4 bytes, and only 3 follow"},
		{fileOf(descriptor, document, klv.Make(ul.GenericPartition, make([]byte, 63))), "a partition pack is too short"},
	} {
		_, err := read(c.data)
		Fails(t, err, c.says)
	}
}

func TestOtherEssenceIsNotTakenForTheDocument(t *testing.T) {
	other := ul.TimedTextEssence
	other[14]++
	file := Must(read(fileOf(descriptor, klv.Make(other, []byte("other data")), document)))
	Equal(t, "size", file.XML.Size, 4)
}
