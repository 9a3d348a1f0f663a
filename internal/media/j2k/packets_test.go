package j2k

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestTheNumberOfPassesIsReadByTableB4(t *testing.T) {
	for want, code := range map[int][]byte{
		1: {0}, 2: {0x80}, 3: {0xC0}, 5: {0xE0}, 6: {0xF0, 0}, 36: {0xFF, 0}, 37: {0xFF, 0x40, 0}, 164: {0xFF, 0x7F, 0x80},
	} {
		r := packetReader{rest: code}
		Equal(t, fmt.Sprintf("% x", code), r.passes(), want)
	}
}

// onePass is a packet of one block with one coding pass and one byte: the bits 1 1 1 0 0 001, and that byte.
func onePass(data byte) []byte { return []byte{0xE1, data} }

func TestEachProgressionTakesOnlyItsOwnPackets(t *testing.T) {
	// One pixel has nothing but its lowest band, so a packet that is out of its place shows as another's data.
	poc := marked(markPOC,
		1, 1, 0, 1, 2, 2, 0, // the second resolution of the second component
		0, 2, 0, 1, 1, 3, 0, // the first of the third
		0, 0, 0, 1, 1, 1, 0, // the first of the first
		0, 0, 0, 1, 2, 3, 0) // the rest
	packets := slices.Concat([]byte{0}, onePass('c'), onePass('a'), onePass('b'), []byte{0, 0})
	data := stream(sized(1, 1), cod(1, 5, 5), qcd(4), poc, tilePart(packets...))
	var got []string
	for _, b := range Must(Must(parse(data)).blocks(func(*precinct) bool { return true })) {
		got = append(got, fmt.Sprintf("%d%s", b.comp, b.data))
	}
	Same(t, "components and their data", got, "2c", "0a", "1b")
}

func TestTheLowestResolutionIsFoundWhereItIsNotTheFirstPacket(t *testing.T) {
	first := func(res, comp byte) []byte {
		return marked(markPOC, res, comp, 0, 1, res+1, comp+1, 0, 0, 0, 0, 1, 2, 3, 0)
	}
	for name, c := range map[string]struct {
		header, packets []byte
		want            string
	}{
		"after another component":  {first(0, 1), slices.Concat(onePass('x'), onePass('a')), "a"},
		"after another resolution": {first(1, 0), slices.Concat([]byte{0}, onePass('a')), "a"},
		"after both":               {first(1, 1), slices.Concat([]byte{0}, onePass('a')), "a"},
		"in two precincts across":  {sized(16, 8), slices.Concat(onePass('a'), onePass('b')), "ab"},
		"in two precincts down":    {sized(8, 16), slices.Concat(onePass('a'), onePass('b')), "ab"},
	} {
		data := stream(sized(8, 8), cod(1, 5, 5, 0x22, 0x66), qcd(4), c.header, tilePart(c.packets...))
		got := ""
		for _, b := range Must(Must(parseStart(data)).lowestBlocks()) {
			got += string(b.data)
		}
		Equal(t, name, got, c.want)
	}
}

func TestAPacketHeaderThatEndsInFFHasAByteMore(t *testing.T) {
	// A block is there (1 1) with six empty planes (0000001) and one pass (0). Its length is widened (111110) to eight bits, all ones.
	header := []byte{0b11000000, 0b10111110, 0xFF, 0}
	data := stream(sized(1, 1), cod(0, 5, 5), qcd(1), tilePart(append(header, bytes.Repeat([]byte{7}, 255)...)...))
	blocks := Must(Must(parse(data)).lowestBlocks())
	Equal(t, "leading planes", blocks[0].zeroes, 6)
	Same(t, "data", blocks[0].data, bytes.Repeat([]byte{7}, 255)...)
}

func TestALengthOfMoreThan24BitsIsDamage(t *testing.T) {
	data := stream(sized(1, 1), cod(0, 5, 5), qcd(1), tilePart(0xEF, 0xFF, 0x7F, 0xFE, 0, 0, 0, 0, 0, 0))
	_, err := new(Decoder).Lowest(data)
	Fails(t, err, "damaged in a packet")
}

func TestABlockHasThreePassesForEachPlaneButTheFirst(t *testing.T) {
	for _, c := range []struct {
		exponent, zeroes, passes int
	}{{12, 12, 1}, {12, 10, 5}, {31, 0, 1}} {
		cs, d := Must(parse(grey(marked(markQCD, 1<<5|1, byte(c.exponent<<3), 0)))), new(Decoder)
		d.prepare(cs, 0, 0)
		b := codeBlock{rect: image.Rect(0, 0, 2, 2), zeroes: c.zeroes, passes: c.passes}
		Equal(t, fmt.Sprintf("%+v is taken", c), d.block(cs, &b, 0, 0), false)
		b.zeroes, b.passes = c.exponent-2, 4
		Equal(t, "four passes of two planes are taken", d.block(cs, &b, 0, 0), true)
	}
}

func TestACoarseDecodingIsOutByAboutWhatItSkips(t *testing.T) {
	Need(t, "opj_compress")
	for _, flags := range []string{"-I -mct 0 -n 1", "-I -mct 0 -n 4"} {
		data := []byte(Read(Must(Codestream(t.TempDir(), 48, 48, 1, flags))))
		for _, reduce := range []int{0, 1} {
			fine := Must(new(Decoder).Decode(data, Options{Reduce: reduce}))
			sum := 0.0
			for i, v := range Must(new(Decoder).Decode(data, Options{Reduce: reduce, Coarse: 3})).Pix {
				sum += math.Abs(float64(v) - float64(fine.Pix[i]))
			}
			if mean := sum / float64(len(fine.Pix)); mean < 1 || mean > 6 {
				t.Errorf("%s at 1/%d: skipping what is under 8 gives a mean error of %.2f", flags, 1<<reduce, mean)
			}
		}
	}
}

func TestAFrameOfOneRowOrColumnKeepsItsLevel(t *testing.T) {
	// The one coefficient has two empty planes and then a one: 768, with the half that is added for the rest.
	packets := append([]byte{0b11001000, 0b01000000, 0}, make([]byte, 8)...)
	for _, size := range [][2]uint32{{1, 1}, {2, 1}, {1, 2}, {2, 2}} {
		data := stream(sized(size[0], size[1]), cod(2, 5, 5), qcd(7), tilePart(packets...))
		for _, v := range Must(new(Decoder).Decode(data, Options{})).Pix {
			Equal(t, fmt.Sprint("the distance from grey at ", size), math.Abs(float64(v)-2048), 768)
		}
	}
}
