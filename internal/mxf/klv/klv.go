// Package klv reads and writes the key, length and value packets of SMPTE ST 336,
// of which MXF files and the messages of ST 430-10 are made.
package klv

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
)

// Packet is the place of one packet in a file.
type Packet struct {
	Key          [16]byte
	At           int64 // of the key
	Offset, Size int64 // of the value
}

// End gives the offset after the packet.
func (p Packet) End() int64 { return p.Offset + p.Size }

// The faults of a length.
var (
	ErrLength = errors.New("a packet's length is not a valid BER length")
	ErrShort  = errors.New("the file ends inside a packet's key or length")
)

// Length reads a BER length of any form, and gives how many bytes it takes.
func Length(b []byte) (length int64, width int, err error) {
	if len(b) == 0 {
		return 0, 0, ErrShort
	}
	if b[0] < 0x80 {
		return int64(b[0]), 1, nil
	}
	digits := int(b[0] & 0x7F)
	switch {
	case digits == 0 || digits > 8:
		return 0, 0, ErrLength
	case len(b) <= digits:
		return 0, 0, ErrShort
	case digits == 8 && b[1] >= 0x80:
		return 0, 0, ErrLength
	}
	for _, digit := range b[1 : 1+digits] {
		length = length<<8 | int64(digit)
	}
	return length, 1 + digits, nil
}

// At reads the key and length at an offset. The caller holds the length against the file's size.
func At(src io.ReaderAt, at int64) (Packet, error) {
	var head [16 + 9]byte
	n, err := src.ReadAt(head[:], at)
	if err != nil && !errors.Is(err, io.EOF) {
		return Packet{}, err
	}
	size, width, err := Length(head[16:max(n, 16)])
	return Packet{Key: [16]byte(head[:16]), At: at, Offset: at + 16 + int64(width), Size: size}, err
}

// EachItem walks a local set: 2-byte tags with 2-byte lengths.
func EachItem(set []byte, visit func(tag uint16, value []byte)) error {
	for len(set) > 0 {
		if len(set) < 4 || len(set) < 4+int(binary.BigEndian.Uint16(set[2:])) {
			return errors.New("an item runs past the end of its metadata set")
		}
		end := 4 + int(binary.BigEndian.Uint16(set[2:]))
		visit(binary.BigEndian.Uint16(set), set[4:end])
		set = set[end:]
	}
	return nil
}

// AppendSized appends a value of under 16 MB after its length, in the four-byte form.
func AppendSized(to, value []byte) []byte {
	n := len(value)
	return append(append(to, 0x83, byte(n>>16), byte(n>>8), byte(n)), value...)
}

// Make gives a packet whose value is the parts together.
func Make(key [16]byte, parts ...[]byte) []byte { return AppendSized(key[:], slices.Concat(parts...)) }

// Text reads a string of a local set, which is UTF-16BE.
func Text(value []byte) string {
	units := make([]uint16, len(value)/2)
	for i := range units {
		units[i] = binary.BigEndian.Uint16(value[2*i:])
	}
	return strings.TrimRight(string(utf16.Decode(units)), "\x00")
}
