package trackreader

import (
	"errors"
	"fmt"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// The sub-descriptor of immersive sound (ST 429-18), and two of its items.
var (
	immersiveDescriptor = labels.Label("02530105 0e090606 00000000")
	mostChannelsItem    = labels.Label("01010105 0e090507 00000000")
	mostObjectsItem     = labels.Label("01010105 0e090508 00000000")
)

const tagBlockAlign, tagDataCoding = 0x3D0A, 0x3E01

// readHeader reads the packets before the essence, and gives the offset at which they say that the footer is.
func (f *File) readHeader() (footer int64, err error) {
	tags := map[uint16]ul.Label{}
	for {
		p, err := f.packet(f.start)
		key := ul.Label(p.Key)
		switch {
		case f.start == 0 && !key.Under(ul.Partition, 14):
			return 0, errors.New("it is not an MXF track file")
		case isElement(key) || key.Under(labels.FooterPartition, 14):
			return footer, nil
		case err != nil:
			return 0, err
		case p.End() > limit.MXFHeader:
			return 0, fmt.Errorf("its header is larger than the limit of %s", words.Bytes(limit.MXFHeader))
		}
		f.start = p.End()
		if key.Is(ul.Fill) {
			continue
		}
		value, err := f.value(p, nil)
		if err != nil {
			return 0, err
		}
		f.sum.Write(value)
		if p.At == 0 {
			footer = f.partition(value)
		}
		if err := f.metadata(key, value, tags); err != nil {
			return 0, fmt.Errorf("byte %d: %w", p.At, err)
		}
	}
}

func (f *File) partition(value []byte) (footer int64) {
	const footerAt, patternVersionAt = 24, 64 + 7
	if len(value) <= patternVersionAt {
		return 0
	}
	f.Standard = map[byte]model.Standard{1: model.Interop, 2: model.SMPTE}[value[patternVersionAt]]
	return int64(be.Uint64(value[footerAt:]))
}

func (f *File) metadata(key ul.Label, value []byte, tags map[uint16]ul.Label) error {
	switch {
	case key.Is(ul.Primer):
		for at := 8; at+18 <= len(value); at += 18 {
			tags[be.Uint16(value[at:])] = ul.Label(value[at+2:])
		}
	case key.Is(ul.SourcePackage):
		return klv.EachItem(value, func(tag uint16, item []byte) {
			if tag == labels.TagPackageUID && len(item) == 32 && f.ID == (dcml.UUID{}) {
				f.ID = dcml.UUID(item[16:])
			}
		})
	case key.Is(ul.CryptographicContext):
		f.Encrypted = true
		return klv.EachItem(value, func(tag uint16, item []byte) { f.context(tags[tag], item) })
	case key.Is(labels.ChannelLabel):
		return f.channelLabel(value, tags)
	case key.Is(codestreamDescriptor):
		f.copied = copiedHeader(value, tags)
	case key.Is(immersiveDescriptor):
		return klv.EachItem(value, func(tag uint16, item []byte) { f.immersive(tags[tag], item) })
	case key.Is(labels.StereoDescriptor):
		f.Stereoscopic = true
	case key.Is(labels.RGBADescriptor), key.Is(labels.CDCIDescriptor), key.Is(labels.MPEGDescriptor):
		f.Kind, f.MPEG = Picture, key.Is(labels.MPEGDescriptor)
		return klv.EachItem(value, f.describe)
	case key.Is(labels.SoundDescriptor):
		f.Kind = Sound
		return klv.EachItem(value, f.describe)
	case key.Is(ul.TimedTextDescriptor):
		f.Kind = Text
		return klv.EachItem(value, f.describe)
	case f.Kind == Other && key.Under(ul.SourcePackage, 6): // auxiliary data has descriptors of several labels
		_ = klv.EachItem(value, f.describe) // a set that is not understood is passed over
	}
	return nil
}

func (f *File) context(label ul.Label, item []byte) {
	switch {
	case len(item) != 16:
	case label.Is(labels.KeyID):
		f.KeyID = dcml.UUID(item)
	case label.Is(labels.ContextID):
		f.place.Context = dcml.UUID(item)
	case label.Is(labels.MICAlgorithm):
		f.place.MIC = ul.Label(item) != ul.Label{}
	}
}

func (f *File) immersive(label ul.Label, item []byte) {
	switch {
	case len(item) != 2:
	case label.Is(mostChannelsItem):
		f.MostChannels = int(be.Uint16(item))
	case label.Is(mostObjectsItem):
		f.MostObjects = int(be.Uint16(item))
	}
}

// channelLabel reads the label of one channel (ST 377-4). One without a number is that of the next channel.
func (f *File) channelLabel(set []byte, tags map[uint16]ul.Label) error {
	symbol, number := "", len(f.Labels)+1
	err := klv.EachItem(set, func(tag uint16, item []byte) {
		switch {
		case tags[tag].Is(labels.ChannelSymbol):
			symbol = strings.TrimPrefix(klv.Text(item), "ch")
		case tags[tag].Is(labels.ChannelNumber) && len(item) == 4:
			number = int(be.Uint32(item))
		}
	})
	if number >= 1 && number <= mostChannels {
		f.Labels = append(f.Labels, make([]string, max(0, number-len(f.Labels)))...)
		f.Labels[number-1] = symbol
	}
	return err
}

func (f *File) describe(tag uint16, item []byte) {
	switch {
	case tag == labels.TagRate && len(item) == 8:
		f.Rate = model.Rate{Num: int64(int32(be.Uint32(item))), Den: int64(int32(be.Uint32(item[4:])))}
	case tag == labels.TagSampleRate && len(item) == 8:
		f.SampleRate = int(be.Uint32(item) / max(1, be.Uint32(item[4:])))
	case tag == labels.TagDuration && len(item) == 8:
		f.Declared = max(0, model.Units(be.Uint64(item)))
	case tag == labels.TagTransfer && len(item) == 16:
		f.PQ = ul.Label(item).Is(labels.TransferPQ)
	case tag == labels.TagAssignment && len(item) == 16 && ul.Label(item).Under(labels.ChannelAssignment, 14):
		f.Assignment = int(item[14])
	case tag == tagDataCoding && len(item) == 16:
		f.DataCoding = ul.Label(item)
	case tag == tagBlockAlign && len(item) == 2:
		f.BlockAlign = int(be.Uint16(item))
	case len(item) == 4:
		numbers := map[uint16]*int{
			labels.TagWidth: &f.Width, labels.TagHeight: &f.Height, labels.TagChannels: &f.Channels, labels.TagBits: &f.Bits,
		}
		if number := numbers[tag]; number != nil {
			*number = int(int32(be.Uint32(item)))
		}
	}
}
