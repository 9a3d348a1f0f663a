package testkit

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// MainHeader gives a frame that has the main header of its cinema profile, and no picture.
func MainHeader(width, height uint32) []byte {
	marker := func(code byte, value ...byte) []byte {
		return append(binary.BigEndian.AppendUint16([]byte{0xFF, code}, uint16(2+len(value))), value...)
	}
	var capabilities, levels, parts, guardBits byte = 3, 5, 3, 1
	var order []byte
	if width > 2048 {
		capabilities, levels, parts, guardBits = 4, 6, 6, 2
		order = marker(0x5F, 0, 0, 0, 1, 6, 3, 4, 6, 0, 0, 1, 7, 3, 4)
	}
	size := Must(binary.Append([]byte{0, capabilities}, binary.BigEndian, []uint32{width, height, 0, 0, width, height, 0, 0}))
	coding := append([]byte{1, 4, 0, 1, 1, levels, 3, 3, 0, 0, 0x77}, bytes.Repeat([]byte{0x88}, int(levels))...)
	return slices.Concat([]byte{0xFF, 0x4F}, marker(0x51, append(size, 0, 3, 11, 1, 1, 11, 1, 1, 11, 1, 1)...), marker(0x52, coding...),
		marker(0x5C, guardBits<<5|2), order, marker(0x55, 0, 0x50), marker(0x90, 0, 0, 0, 0, 0, 0, 0, parts))
}
