package trackreader_test

import (
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackreader"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

func TestTheIdIsThatOfTheFirstSourcePackage(t *testing.T) {
	umid := func(tag int, id dcml.UUID) []byte { return item(tag, make([]byte, 16), id[:]) }
	const name = 0x4402 // which may be as long as a UMID
	s := inspect(t, track{sets: [][]byte{
		klv.Make(ul.SourcePackage, umid(name, dcml.UUID{1}), umid(labels.TagPackageUID, dcml.UUID{2})),
		klv.Make(ul.SourcePackage, umid(labels.TagPackageUID, dcml.UUID{3})),
	}}.String())
	Equal(t, "Id", s.ID, dcml.UUID{2})
	Equal(t, "standard", s.Standard, model.SMPTE)
}

func TestAPictureIsPQOnlyByItsTransferFunction(t *testing.T) {
	gamma, other := labels.Label("04010108 04010101 01060000"), item(0x3C0A, make([]byte, 16))
	for transfer, want := range map[ul.Label]bool{labels.TransferPQ: true, gamma: false} {
		size := slices.Concat(item(labels.TagWidth, u32(1998)), item(labels.TagHeight, u32(1080)))
		s := inspect(t, track{sets: picture(5, item(labels.TagTransfer, transfer[:]), other, size)}.String())
		Equal(t, "PQ", s.PQ, want)
		Same(t, "size and duration", []int{s.Width, s.Height, int(s.Declared)}, 1998, 1080, 5)
	}
}

func TestSoundGivesItsAssignmentAndBlockSize(t *testing.T) {
	third := labels.ChannelAssignment
	third[14] = 3
	for label, want := range map[ul.Label]int{third: 3, labels.Label("0401010d 04020210 04010500"): 0} {
		items := slices.Concat(item(labels.TagAssignment, label[:]), item(0x3D0A, u16(6)), item(0x3D0B, u16(9)))
		s := inspect(t, track{sets: sound(1, items)}.String())
		Same(t, "assignment and block", []int{s.Assignment, s.BlockAlign}, want, 6)
	}
}

func TestAuxiliaryDataGivesItsCodingAndLimits(t *testing.T) {
	coding := labels.Label("04010105 0e090604 00000000")
	s := inspect(t, track{sets: [][]byte{
		primer(labels.Label("01010105 0e090507 00000000"), labels.Label("01010105 0e090508 00000000")),
		descriptor(labels.Label("02530101 0d010101 01014300"), 7, item(0x3E01, coding[:]), item(0x3C0A, make([]byte, 16))),
		klv.Make(labels.Label("02530105 0e090606 00000000"), item(0x8000, u16(10)), item(0x8001, u16(118))),
	}}.String())
	Equal(t, "coding", s.DataCoding, coding)
	Same(t, "channels, objects and duration", []int{s.MostChannels, s.MostObjects, int(s.Declared)}, 10, 118, 7)
}

func TestASampleRateInPlaceOfTheEditRateIsReadAs24(t *testing.T) {
	for name, c := range map[string]struct {
		sets [][]byte
		want int64
	}{
		"the sample rate":  {sound(1, rate(48000, 1)), 24},
		"an edit rate":     {sound(1, rate(25, 1)), 25},
		"neither is given": {sound(1, rate(0, 1), item(labels.TagSampleRate, u32(0), u32(1))), 0},
		"a picture":        {picture(1, rate(48, 1), item(labels.TagSampleRate, u32(48), u32(1))), 48},
	} {
		Equal(t, name, inspect(t, track{sets: c.sets}.String()).Rate, model.Rate{Num: c.want, Den: 1})
	}
}

func TestAChannelLabelGoesToItsNumberOrToTheNextChannel(t *testing.T) {
	label := func(symbol byte, items ...[]byte) []byte {
		return klv.Make(labels.ChannelLabel, item(0x8000, []byte{0, 'c', 0, 'h', 0, symbol}), slices.Concat(items...))
	}
	number := func(n int) []byte { return item(0x8001, u32(n)) }
	s := inspect(t, track{sets: [][]byte{
		primer(labels.ChannelSymbol, labels.ChannelNumber),
		label('C', number(3), item(0x8002, []byte("enUS"))), label('L', number(1)), label('N'),
		label('X', number(0)), label('Y', number(65)),
	}}.String())
	Same(t, "labels", s.Labels, "L", "", "C", "N")
}

func TestChannelsAreNamedByTheirLabelsOrTheirAssignment(t *testing.T) {
	for want, h := range map[string]trackreader.Header{
		"Mono":                          {Channels: 1},
		"L R":                           {Channels: 2},
		"C 2 VI-N 4":                    {Channels: 4, Labels: []string{"C", "", "VIN"}},
		"L R C LFE Ls Rs HI VI-N 9":     {Channels: 9, Assignment: 1},
		"L R C LFE Ls Rs Cs 8 HI VI-N":  {Channels: 10, Assignment: 2},
		"L R C LFE Ls Rs Lc Rc HI VI-N": {Channels: 10, Assignment: 3},
		"L R C LFE Ls Rs HI VI-N Lc Rc Lrs Rrs 13": {Channels: 13, Assignment: 4},
		"L R C LFE Ls Rs Lrs Rrs HI VI-N":          {Channels: 10, Assignment: 5},
	} {
		Equal(t, "names", strings.Join(h.ChannelNames(), " "), want)
	}
}

func TestWhatCannotBePlayedIsRefusedWithItsReason(t *testing.T) {
	channels := func(n int) [][]byte { return sound(1, item(labels.TagChannels, u32(n))) }
	hertz := func(n int) [][]byte { return sound(1, item(labels.TagSampleRate, u32(n), u32(1))) }
	bits := func(n int) [][]byte { return sound(1, item(labels.TagBits, u32(n))) }
	path := t.TempDir()
	for _, c := range []struct {
		sets [][]byte
		says string
	}{
		{nil, "neither picture nor sound"},
		{[][]byte{descriptor(labels.MPEGDescriptor, 1)}, "MPEG-2"},
		{picture(1, rate(0, 1)), "edit rate"},
		{picture(1, rate(24, -1)), "edit rate"},
		{picture(1, rate(1001, 1)), "edit rate"},
		{channels(0), "0 channels"},
		{channels(65), "65 channels"},
		{hertz(999), "999 Hz"},
		{hertz(384_001), "384001 Hz"},
		{bits(20), "20 bits"},
	} {
		_, err := trackreader.Open(Write(path, "a.mxf", track{sets: c.sets}.String()))
		Fails(t, err, "a.mxf", c.says)
	}
	for _, sets := range [][][]byte{channels(1), channels(64), hertz(1000), hertz(384_000), bits(16), bits(32), sound(1, rate(1000, 1))} {
		Equal(t, "kind", open(t, track{sets: sets}.String()).Kind, trackreader.Sound)
	}
}
