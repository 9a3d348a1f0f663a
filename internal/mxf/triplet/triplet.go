// Package triplet decrypts and encrypts the packets of an encrypted track file (SMPTE ST 429-6).
package triplet

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hmac"
	cryptorand "crypto/rand"
	"crypto/sha1"
	"encoding"
	"encoding/binary"
	"errors"
	"slices"

	"rpleditor/internal/mxf/klv"
	"rpleditor/model/dcml"
)

// Cipher opens and seals the triplets of one content key.
type Cipher struct {
	block   cipher.Block
	micKeys [2][]byte // SMPTE's and Interop's
}

// NewCipher makes the cipher of a content key.
func NewCipher(secret [16]byte) *Cipher {
	block, _ := aes.NewCipher(secret[:]) // 16 bytes is always a size of AES
	interop := sha1.Sum(append(secret[:], "\x00\x11\x22\x33\x44\x55\x66\x77\x88\x99\xaa\xbb\xcc\xdd\xee\xff"...))
	return &Cipher{block: block, micKeys: [2][]byte{smpteMICKey(secret), interop[:16]}}
}

// smpteMICKey takes the second output of the generator of FIPS 186-2 (ST 429-6 §7.10).
func smpteMICKey(secret [16]byte) []byte {
	state := func(x []byte) []byte { // SHA-1's, after one block and no padding
		h := sha1.New()
		h.Write(append(slices.Clone(x), make([]byte, sha1.BlockSize-len(x))...))
		saved, _ := h.(encoding.BinaryMarshaler).MarshalBinary()
		return saved[4:24]
	}
	x := append(secret[:], 0, 0, 0, 0)
	g, carry := state(x), 1
	for i := len(x) - 1; i >= 0; i-- {
		carry += int(x[i]) + int(g[i])
		x[i], carry = byte(carry), carry>>8
	}
	return state(x)[:16]
}

// The faults of a triplet.
var (
	ErrCheckValue = errors.New("its check value is wrong: the KDM holds another key, or the data is damaged")
	ErrMIC        = errors.New("its integrity code is wrong: the data is damaged or was changed")
	ErrTriplet    = errors.New("its encrypted data is damaged: the lengths in a triplet do not agree")
	ErrContext    = errors.New("a triplet names another cryptographic context than the file's header")
	ErrTrackFile  = errors.New("a triplet names another track file")
	ErrSequence   = errors.New("a triplet has the wrong sequence number, so the data was reordered or spliced")
	ErrNoMIC      = errors.New("a triplet lacks the integrity code that the header declares")
)

const checkBlock = "CHUKCHUKCHUKCHUK"

// The items of a triplet.
const (
	itemContext = iota
	itemClearLength
	itemLabel
	itemLength
	itemData
	itemAsset
	itemSequence
	itemMIC
	tripletItems
)

// Place is what a file's header says that one of its triplets must be. A zero field is not held against it.
type Place struct {
	Context, Asset dcml.UUID
	Sequence       uint64 // from 1
	MIC            bool
}

func (p Place) admits(items *[tripletItems][]byte) error {
	differs := func(want dcml.UUID, item []byte) bool { return want != dcml.UUID{} && !bytes.Equal(want[:], item) }
	switch sequence := items[itemSequence]; {
	case differs(p.Context, items[itemContext]):
		return ErrContext
	case len(items[itemMIC]) == 0 && p.MIC:
		return ErrNoMIC
	case len(items[itemMIC]) == 0:
		return nil
	case differs(p.Asset, items[itemAsset]):
		return ErrTrackFile
	case p.Sequence > 0 && (len(sequence) != 8 || binary.BigEndian.Uint64(sequence) != p.Sequence):
		return ErrSequence
	}
	return nil
}

// Open decrypts the value of a triplet into new memory.
func (c *Cipher) Open(value []byte, place Place) ([]byte, error) { return c.open(value, place, -1) }

// OpenStart decrypts at least the first bytes of a triplet, of which value may be only the start.
// The integrity code covers the whole, and so is not checked.
func (c *Cipher) OpenStart(value []byte, count int) ([]byte, error) {
	return c.open(value, Place{}, count)
}

func (c *Cipher) open(value []byte, place Place, count int) ([]byte, error) {
	var items [tripletItems][]byte
	var starts [tripletItems]int
	at := 0
	for i := 0; i < tripletItems && (i <= itemData || (count < 0 && at < len(value))); i++ {
		size, width, err := klv.Length(value[at:])
		if i == itemData && count >= 0 {
			size = min(size, int64(len(value)-at-width))
		}
		if err != nil || size > int64(len(value)-at-width) {
			return nil, ErrTriplet
		}
		starts[i] = at + width
		at = starts[i] + int(size)
		items[i] = value[starts[i]:at]
	}
	if len(items[itemClearLength]) != 8 || len(items[itemLength]) != 8 {
		return nil, ErrTriplet
	}
	plain, length := binary.BigEndian.Uint64(items[itemClearLength]), binary.BigEndian.Uint64(items[itemLength])
	data := items[itemData]
	if count >= 0 && plain <= length && plain < uint64(len(data)) && uint64(len(data)) >= 48+plain {
		blocks := min(uint64(len(data))-32-plain, uint64(count)+16) / 16
		data, length = data[:32+plain+16*blocks], min(length, plain+16*blocks)
	} else if plain > length || length > uint64(len(data)) || uint64(len(data)) != 32+plain+16*((length-plain)/16+1) {
		return nil, ErrTriplet
	}
	chain := cipher.NewCBCDecrypter(c.block, data[:16])
	var check [16]byte
	chain.CryptBlocks(check[:], data[16:32])
	if string(check[:]) != checkBlock {
		return nil, ErrCheckValue
	}
	if mic := items[itemMIC]; len(mic) > 0 {
		covered := value[starts[itemData]:starts[itemMIC]]
		if !hmac.Equal(mic, micOf(c.micKeys[0], covered)) && !hmac.Equal(mic, micOf(c.micKeys[1], covered)) {
			return nil, ErrMIC
		}
	}
	if err := place.admits(&items); err != nil {
		return nil, err
	}
	out := make([]byte, len(data)-32)
	copy(out, data[32:32+plain])
	chain.CryptBlocks(out[plain:], data[32+plain:])
	return out[:length], nil
}

func micOf(key, covered []byte) []byte {
	mac := hmac.New(sha1.New, key)
	mac.Write(covered)
	return mac.Sum(nil)
}

// Seal makes the value of a triplet, with a MIC, of the packet that has some label.
func (c *Cipher) Seal(label [16]byte, plain []byte, asset dcml.UUID, sequence uint64) []byte {
	number := func(n uint64) []byte { return binary.BigEndian.AppendUint64(nil, n) }
	data := slices.Concat(make([]byte, 16), []byte(checkBlock), plain)
	_, _ = cryptorand.Read(data[:16]) // which never fails
	for pad := range 16 - len(plain)%16 {
		data = append(data, byte(pad))
	}
	cipher.NewCBCEncrypter(c.block, data[:16]).CryptBlocks(data[16:], data[16:])
	var value []byte
	for _, item := range [][]byte{asset[:], number(0), label[:], number(uint64(len(plain)))} {
		value = klv.AppendSized(value, item)
	}
	from := len(value) + 4
	for _, item := range [][]byte{data, asset[:], number(sequence), make([]byte, sha1.Size)} {
		value = klv.AppendSized(value, item)
	}
	end := len(value) - sha1.Size
	copy(value[end:], micOf(c.micKeys[0], value[from:end]))
	return value
}

// IsDamage reports an error that says a triplet is not what its key sealed.
func IsDamage(err error) bool {
	faults := []error{ErrCheckValue, ErrMIC, ErrTriplet, ErrContext, ErrTrackFile, ErrSequence, ErrNoMIC}
	return slices.ContainsFunc(faults, func(fault error) bool { return errors.Is(err, fault) })
}
