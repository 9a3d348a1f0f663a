package typeface

import (
	"encoding/binary"
	"slices"
)

// The places in a collection's header.
const fontCountAt, firstFontAt = 8, 12

func isCollection(data []byte) bool { return len(data) >= firstFontAt+4 && string(data[:4]) == "ttcf" }

// firstOnly gives a collection that lists only its first font, since the font library reads the directory of each.
func firstOnly(data []byte) []byte {
	if isCollection(data) {
		data = slices.Clone(data)
		binary.BigEndian.PutUint32(data[fontCountAt:], 1)
	}
	return data
}

// checkDirectory refuses a font, or the first of a collection, that has a table longer than its file.
// The font library takes the memory that a table claims before it reads any, so a small file could cost 4 GB for each.
func checkDirectory(data []byte) error {
	const (
		headerSize = 12
		countAt    = 4
		recordSize = 16
		lengthAt   = 12
	)
	be, size := binary.BigEndian, uint64(len(data))
	if isCollection(data) {
		data = data[min(size, uint64(be.Uint32(data[firstFontAt:]))):]
	}
	if len(data) < headerSize || !slices.Contains([]string{"\x00\x01\x00\x00", "OTTO", "true"}, string(data[:4])) {
		return errNoFont
	}
	count, records := int(be.Uint16(data[countAt:])), data[headerSize:]
	if count*recordSize > len(records) {
		return errNoFont
	}
	for record := range slices.Chunk(records[:count*recordSize], recordSize) {
		if uint64(be.Uint32(record[lengthAt:])) > size {
			return ErrDamaged
		}
	}
	return nil
}
