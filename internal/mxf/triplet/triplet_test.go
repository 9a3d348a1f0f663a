package triplet_test

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hmac"
	"crypto/sha1"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/triplet"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/dcml"
)

const secret = "0123456789abcdef"

var (
	opener         = triplet.NewCipher([16]byte([]byte(secret)))
	context, asset = dcml.UUID{1}, dcml.UUID{2}
)

func number(n uint64) []byte { return binary.BigEndian.AppendUint64(nil, n) }

// itemsOf gives the five items that every triplet has (ST 429-6 §7), of a text whose start is left clear.
func itemsOf(open, hidden string) [][]byte {
	const vector = "a vector of 16 B"
	data := []byte("CHUKCHUKCHUKCHUK" + hidden + strings.Repeat("\x00", 16-len(hidden)%16))
	cipher.NewCBCEncrypter(Must(aes.NewCipher([]byte(secret))), []byte(vector)).CryptBlocks(data, data)
	return [][]byte{
		context[:], number(uint64(len(open))), make([]byte, 16), number(uint64(len(open + hidden))),
		slices.Concat([]byte(vector), data[:16], []byte(open), data[16:]),
	}
}

func joined(items ...[]byte) (value []byte) {
	for _, item := range items {
		value = klv.AppendSized(value, item)
	}
	return value
}

// signed gives the seventh triplet of a file, with an integrity code.
func signed(micKey []byte) []byte {
	items := itemsOf("", "words")
	value := joined(append(items, asset[:], number(7), make([]byte, sha1.Size))...)
	value = value[:len(value)-sha1.Size]
	mac := hmac.New(sha1.New, micKey)
	mac.Write(value[len(joined(items[:4]...))+4:])
	return mac.Sum(value)
}

// smpteKey is the second output of the generator of FIPS 186-2, seeded with the secret.
var smpteKey = Must(hex.DecodeString("018cb83682ff82b10c71f357901263b9"))

func TestTheIntegrityCodeOfEitherStandardIsTaken(t *testing.T) {
	interop := sha1.Sum(append([]byte(secret), Must(hex.DecodeString("00112233445566778899aabbccddeeff"))...))
	for name, key := range map[string][]byte{"SMPTE": smpteKey, "Interop": interop[:16]} {
		Equal(t, name, string(Must(opener.Open(signed(key), triplet.Place{MIC: true}))), "words")
	}
	_, err := opener.Open(signed([]byte(secret)), triplet.Place{})
	Equal(t, "under another key", err, triplet.ErrMIC)
	_, err = triplet.NewCipher([16]byte{}).Open(signed(smpteKey), triplet.Place{})
	Equal(t, "with another content key", err, triplet.ErrCheckValue)
}

func TestATripletMustBeWhereItSaysItIs(t *testing.T) {
	for place, want := range map[triplet.Place]error{
		{Context: context, Asset: asset, Sequence: 7}: nil,
		{Context: asset}: triplet.ErrContext,
		{Asset: context}: triplet.ErrTrackFile,
		{Sequence: 6}:    triplet.ErrSequence,
	} {
		_, err := opener.Open(signed(smpteKey), place)
		Equal(t, fmt.Sprint(place), err, want)
		Equal(t, "it is damage", triplet.IsDamage(err), want != nil)
	}
}

func TestTheLastThreeItemsMayBeLeftOutUnlessTheHeaderDeclaresThem(t *testing.T) {
	short := joined(itemsOf("clear ", "and hidden")...)
	for _, value := range [][]byte{short, slices.Concat(short, joined(nil, nil, nil))} {
		Equal(t, "text", string(Must(opener.Open(value, triplet.Place{Asset: asset, Sequence: 3}))), "clear and hidden")
		_, err := opener.Open(value, triplet.Place{MIC: true})
		Equal(t, "with a code declared", err, triplet.ErrNoMIC)
	}
}

func TestLengthsThatDisagreeAreDamage(t *testing.T) {
	const offset, length, data = 1, 3, 4
	with := func(i int, item []byte) []byte { return joined(slices.Replace(itemsOf("", "words"), i, i+1, item)...) }
	whole := joined(itemsOf("", "words")...)
	for name, value := range map[string][]byte{
		"a short offset":         with(offset, make([]byte, 4)),
		"a short length":         with(length, make([]byte, 4)),
		"an offset past the end": with(offset, number(6)),
		"a block too few":        with(length, number(16)),
		"a length that wraps":    with(length, number(1<<64-1)),
		"a part of a block":      with(data, make([]byte, 49)),
		"cut in its data":        whole[:len(whole)-1],
		"cut in its first item":  whole[:10],
	} {
		_, err := opener.Open(value, triplet.Place{})
		Equal(t, name, err, triplet.ErrTriplet)
	}
}

func TestTheStartOfATripletOpensWithoutTheRest(t *testing.T) {
	text := strings.Repeat("0123456789", 30)
	for _, open := range []int{0, 10} {
		value := joined(itemsOf(text[:open], text[open:])...)
		got := string(Must(opener.OpenStart(value[:200], 40)))
		Equal(t, "it has what was asked for", len(got) >= 40, true)
		Equal(t, "text", got, text[:len(got)])
		Equal(t, "more than there is", string(Must(opener.OpenStart(value, 1000))), text)
		_, err := opener.OpenStart(value[:100], 40)
		Equal(t, "cut before the first block", err, triplet.ErrTriplet)
	}
}

func TestWhatIsSealedOpensAtEveryLength(t *testing.T) {
	for size := range 34 {
		text := strings.Repeat("x", size)
		value := opener.Seal([16]byte{}, []byte(text), asset, 3)
		Equal(t, "text", string(Must(opener.Open(value, triplet.Place{Asset: asset, Sequence: 3, MIC: true}))), text)
	}
}
