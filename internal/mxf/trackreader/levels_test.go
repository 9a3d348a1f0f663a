package trackreader_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"testing"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackreader"
	. "rpleditor/internal/test/testkit"
)

func TestAccessChannelsSoundAboveMinus80AndThroughShortPauses(t *testing.T) {
	const left, hi, vin, channels, units = 0, 6, 7, 8, 60
	// At 16 bits, -80 dBFS is 3.3.
	levels := map[[2]int]int16{
		{0, left}: 9000, {2, hi}: 4, {26, hi}: -4, {51, hi}: 9000, {5, vin}: 3, {6, vin}: -3, {7, vin}: 4,
	}
	k := track{sets: sound(units, item(labels.TagChannels, u32(channels)), item(labels.TagBits, u32(16))), index: fixedSize(36)}
	for n := range units {
		var samples []byte
		for c := range channels {
			samples = binary.LittleEndian.AppendUint16(samples, uint16(levels[[2]int{n, c}]))
		}
		k.essence = append(k.essence, klv.Make(labels.SoundElement, samples))
	}
	m := trackreader.NewMeter(open(t, k.String()), nil)
	m.Follow(0)
	Same(t, "before the first unit", m.Levels().Sounding[hi])
	m.Follow(math.MaxInt64)
	for channel, want := range map[int][]inventory.Span{
		left: nil,
		hi:   {{From: 2, To: 27}, {From: 51, To: 52}}, // pauses of 23 units and of 24
		vin:  {{From: 7, To: 8}},
	} {
		Same(t, fmt.Sprint("channel ", channel), m.Levels().Sounding[channel], want...)
	}
}

func TestAnAccessChannelMayBeTheFirst(t *testing.T) {
	sets := append(sound(2), primer(labels.ChannelSymbol), klv.Make(labels.ChannelLabel, item(0x8000, []byte{0, 'H', 0, 'I'})))
	essence := [][]byte{
		klv.Make(labels.SoundElement, []byte{0, 0, 0, 9, 9, 9, 0, 0, 0, 9, 9, 9}),
		klv.Make(labels.SoundElement, []byte{9, 9, 9, 0, 0, 0, 0, 0, 0, 0, 0, 0}),
	}
	m := trackreader.NewMeter(open(t, track{sets: sets, essence: essence}.String()), nil)
	m.Follow(math.MaxInt64)
	Same(t, "sounding", m.Levels().Sounding[0], inventory.Span{From: 1, To: 2})
}
