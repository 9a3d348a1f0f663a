package trackreader_test

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackreader"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio/ul"
)

// track lays a file out by hand (ST 377-1), so that it can be what the writer would never make.
type track struct {
	sets    [][]byte
	essence [][]byte // whole packets, each 20 bytes longer than its value
	index   [][]byte
	// open leaves the footer's place out of the header partition.
	open, noRIP bool
}

func (k track) String() string {
	partition := func(key ul.Label, footer int) []byte {
		value := make([]byte, 88)
		copy(value[24:], u64(footer))
		value[64+7] = 2 // SMPTE's version of the operational pattern
		return klv.Make(key, value)
	}
	body := slices.Concat(slices.Concat(k.sets...), slices.Concat(k.essence...))
	footer := len(partition(ul.Partition, 0)) + len(body)
	header := partition(ul.Partition, footer)
	if k.open {
		header = partition(ul.Partition, 0)
	}
	data := slices.Concat(header, body, partition(labels.FooterPartition, footer), slices.Concat(k.index...))
	if !k.noRIP {
		data = append(data, klv.Make(labels.RandomIndex, u32(0), u64(footer), u32(20+16))...)
	}
	return string(data)
}

func open(t *testing.T, data string) *trackreader.File {
	t.Helper()
	f := Must(trackreader.Open(Write(t.TempDir(), "a.mxf", data)))
	t.Cleanup(f.Close)
	return f
}

func inspect(t *testing.T, data string) *trackreader.Survey {
	t.Helper()
	return Must(trackreader.Inspect(Write(t.TempDir(), "a.mxf", data)))
}

func u16(n int) []byte { return binary.BigEndian.AppendUint16(nil, uint16(n)) }
func u32(n int) []byte { return binary.BigEndian.AppendUint32(nil, uint32(n)) }
func u64(n int) []byte { return binary.BigEndian.AppendUint64(nil, uint64(n)) }

func item(tag int, parts ...[]byte) []byte {
	value := slices.Concat(parts...)
	return slices.Concat(u16(tag), u16(len(value)), value)
}

// primer gives some labels the tags from 0x8000 on.
func primer(all ...ul.Label) []byte {
	value := append(u32(len(all)), u32(18)...)
	for i, label := range all {
		value = slices.Concat(value, u16(0x8000+i), label[:])
	}
	return klv.Make(ul.Primer, value)
}

func rate(num, den int) []byte { return item(labels.TagRate, u32(num), u32(den)) }

// descriptor is of 24 units a second, unless one of its items says otherwise.
func descriptor(key ul.Label, duration int, items ...[]byte) []byte {
	return klv.Make(key, rate(24, 1), item(labels.TagDuration, u64(duration)), slices.Concat(items...))
}

func picture(duration int, items ...[]byte) [][]byte {
	return [][]byte{descriptor(labels.RGBADescriptor, duration, items...)}
}

// sound is of two channels of 24 bits at 48 kHz, unless one of its items says otherwise.
func sound(duration int, items ...[]byte) [][]byte {
	return [][]byte{descriptor(labels.SoundDescriptor, duration,
		item(labels.TagChannels, u32(2)), item(labels.TagBits, u32(24)), item(labels.TagSampleRate, u32(48000), u32(1)),
		slices.Concat(items...))}
}

// elements gives a packet for each word.
func elements(key ul.Label, words string) (packets [][]byte) {
	for word := range strings.FieldsSeq(words) {
		packets = append(packets, klv.Make(key, []byte(word)))
	}
	return packets
}

func frames(words string) [][]byte { return elements(labels.PictureElement, words) }

// segment is an index of the units from one on, with an item after its entries.
func segment(first int, offsets ...int) []byte {
	entries := append(u32(len(offsets)), u32(11)...)
	for _, offset := range offsets {
		entries = slices.Concat(entries, []byte{0, 0, 0x80}, u64(offset))
	}
	return klv.Make(labels.IndexSegment,
		item(labels.TagIndexStart, u64(first)), item(labels.TagEntries, entries), item(labels.TagIndexRate, u32(24), u32(1)))
}

func entries(offsets ...int) [][]byte { return [][]byte{segment(0, offsets...)} }

func fixedSize(bytes int) [][]byte {
	return [][]byte{klv.Make(labels.IndexSegment, item(labels.TagUnitBytes, u32(bytes)))}
}
