package typeface_test

import (
	"encoding/binary"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/base/typeface"
	. "rpleditor/internal/test/testkit"
)

var be = binary.BigEndian

// records gives where each table's record lies: its tag, checksum, offset and length.
func records(font []byte) (all []int) {
	for n := range int(be.Uint16(font[4:])) {
		all = append(all, 12+16*n)
	}
	return all
}

// collection puts a font behind a header that lists it once.
func collection(font []byte) []byte {
	const header = "ttcf\x00\x01\x00\x00\x00\x00\x00\x01\x00\x00\x00\x10"
	font = slices.Clone(font)
	for _, at := range records(font) {
		be.PutUint32(font[at+8:], be.Uint32(font[at+8:])+uint32(len(header)))
	}
	return append([]byte(header), font...)
}

func parseCheaply(t *testing.T, font []byte) error {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := typeface.Parse(font)
	runtime.ReadMemStats(&after)
	if spent := after.TotalAlloc - before.TotalAlloc; spent > 16<<20 {
		t.Fatalf("a font of %d bytes took %d to read", len(font), spent)
	}
	return err
}

func TestATableThatClaimsGigabytesIsRefusedCheaply(t *testing.T) {
	OK(parseCheaply(t, collection(goregular.TTF)))
	for _, at := range records(goregular.TTF) {
		font := slices.Clone(goregular.TTF)
		be.PutUint32(font[at+12:], 0xFFFF_FFF0)
		Fails(t, parseCheaply(t, font), "damaged")
		Fails(t, parseCheaply(t, collection(font)), "damaged")
	}
}

func TestACountWithinATableTakesNoGigabytes(t *testing.T) {
	for _, at := range records(goregular.TTF) {
		for within := uint32(0); within < min(40, be.Uint32(goregular.TTF[at+12:])-3); within += 4 {
			font := slices.Clone(goregular.TTF)
			be.PutUint32(font[be.Uint32(font[at+8:])+within:], 0x7FFF_FFF0)
			_ = parseCheaply(t, font) // it may still be a font
		}
	}
}

func TestAFontThatEndsInItsDirectoryOrIsForTheWebIsRefused(t *testing.T) {
	for _, font := range [][]byte{goregular.TTF, collection(goregular.TTF)} {
		for size := range 60 {
			Equal(t, "refused", parseCheaply(t, font[:size]) != nil, true)
		}
	}
	Fails(t, parseCheaply(t, append([]byte("wOFF"), goregular.TTF...)), "not a TrueType or OpenType font")
}

func TestOnlyTheFirstFontOfACollectionIsRead(t *testing.T) {
	const fonts, tables = 2000, 60_000
	first := collection(goregular.TTF)[:12]
	be.PutUint32(first[8:], fonts)
	font, start := slices.Clone(goregular.TTF), uint32(12+4*fonts)
	for _, at := range records(font) {
		be.PutUint32(font[at+8:], be.Uint32(font[at+8:])+start)
	}
	others := slices.Repeat(be.AppendUint32(nil, start+uint32(len(font))), fonts-1)
	crowded := slices.Concat(be.AppendUint16([]byte("OTTO"), tables), make([]byte, 6+16*tables))
	OK(parseCheaply(t, slices.Concat(first, be.AppendUint32(nil, start), others, font, crowded)))
}
