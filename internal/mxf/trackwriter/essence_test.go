package trackwriter_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"testing"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackwriter"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio/mxf"
	"rpleditor/rplio/ul"
)

// valuesOf gives the value of each item that has a label, in any set of a file.
func valuesOf(file *trackwriter.File, label ul.Label) (values []string) {
	data, primer := file.Bytes(), map[uint16]ul.Label{}
	for at := int64(0); at < int64(len(data)); {
		p := Must(klv.At(bytes.NewReader(data), at))
		switch value := data[p.Offset:p.End()]; {
		case ul.Label(p.Key).Is(ul.Primer):
			for entry := range slices.Chunk(value[8:], 18) {
				primer[binary.BigEndian.Uint16(entry)] = ul.Label(entry[2:])
			}
		case p.Key[5] == 0x53:
			OK(klv.EachItem(value, func(tag uint16, item []byte) {
				if primer[tag].Is(label) {
					values = append(values, fmt.Sprintf("%x", item))
				}
			}))
		}
		at = p.End()
	}
	return values
}

func TestEachFontAndImageIsFoundInItsOwnStream(t *testing.T) {
	resources := []trackwriter.Resource{
		{ID: sample.FontID, Type: trackwriter.Font, Data: []byte("font")},
		{ID: sample.ID("a"), Type: trackwriter.Image, Data: []byte("one image")},
		{ID: sample.ID("b"), Type: trackwriter.Image, Data: []byte("another")},
	}
	data := made(someText(resources...)).Bytes()
	file := Must(mxf.Read(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))))
	for _, r := range resources {
		place := file.Ancillary[r.ID]
		Equal(t, "data", string(data[place.Offset:][:place.Size]), string(r.Data))
	}
}

func TestAPictureWiderThan2KHasTheCodingOf4K(t *testing.T) {
	for width, profile := range map[int]string{2048: "03", 2049: "04"} {
		file := made(trackwriter.Picture{Frames: [][]byte{{1}}, Width: width, Height: 1080})
		codings := valuesOf(file, labels.Label("01010102 04010601 00000000"))
		Same(t, fmt.Sprint(width), codings, "060e2b340401010904010202030101"+profile)
	}
}

func TestOnlyTheMainHeaderIsCopiedFromAFrame(t *testing.T) {
	for name, frame := range map[string][]byte{
		"a tile with a QCD of its own": append(MainHeader(1998, 1080), 0xFF, 0x5C, 0, 3, 0x42),
		"a length of less than itself": bytes.Replace(MainHeader(1998, 1080), []byte{0xFF, 0x55, 0, 4}, []byte{0xFF, 0x55, 0, 1}, 1),
	} {
		file := made(trackwriter.Picture{Frames: [][]byte{frame}, Width: 1998, Height: 1080})
		Same(t, name, valuesOf(file, labels.Label("0101010a 04010603 0d000000")), "22")
	}
}

func TestSoundHasNumberedChannelsAndUnitsOfOneSize(t *testing.T) {
	file := made(trackwriter.Sound{
		Unit: func(int) []byte { return make([]byte, 12) }, Channels: 3, Bits: 16, SampleRate: 48, Language: "en",
	})
	Same(t, "channels", valuesOf(file, labels.ChannelNumber), "00000001", "00000002", "00000003")
	unitBytes := labels.Label("01010104 04060201 00000000")
	Same(t, "12 bytes with a key and a length", valuesOf(file, unitBytes), "00000020")
	file.Units = 1
	Same(t, "one unit has an entry instead", valuesOf(file, unitBytes), "00000000")
}
