// Package labels has the labels and tags of picture and sound track files
// (SMPTE ST 377-1, ST 429-3, ST 429-4 and ST 429-6), for their reader and their writer.
package labels

import (
	"encoding/hex"
	"strings"
)

// The labels.
var (
	KeyID             = Label("01010109 02090301 02000000")
	ContextID         = Label("01010109 01011511 00000000")
	MICAlgorithm      = Label("01010109 02090302 01000000")
	ChannelLabel      = Label("02530101 0d010101 01016b00") // of ST 377-4
	ChannelSymbol     = Label("0101010e 01030701 02000000")
	ChannelNumber     = Label("0101010e 0103040a 00000000")
	TransferPQ        = Label("0401010d 04010101 010a0000") // ST 2084
	BodyPartition     = Label("02050101 0d010201 01030400")
	FooterPartition   = Label("02050101 0d010201 01040400")
	RandomIndex       = Label("02050101 0d010201 01110100")
	IndexSegment      = Label("02530101 0d010201 01100100")
	RGBADescriptor    = Label("02530101 0d010101 01012900")
	MPEGDescriptor    = Label("02530101 0d010101 01015100")
	CDCIDescriptor    = Label("02530101 0d010101 01012800")
	SoundDescriptor   = Label("02530101 0d010101 01014800")
	StereoDescriptor  = Label("02530101 0d010101 01016300")
	PictureElement    = Label("01020101 0d010301 15010801")
	SoundElement      = Label("01020101 0d010301 16010101")
	ChannelAssignment = Label("0401010b 04020210 03010000") // with its number in byte 15
)

// The static local tags.
const (
	TagRate       = 0x3001
	TagDuration   = 0x3002
	TagContainer  = 0x3004
	TagTransfer   = 0x3210
	TagHeight     = 0x3202
	TagWidth      = 0x3203
	TagBits       = 0x3D01
	TagSampleRate = 0x3D03
	TagChannels   = 0x3D07
	TagAssignment = 0x3D32
	TagUnitBytes  = 0x3F05
	TagEntries    = 0x3F0A
	TagIndexRate  = 0x3F0B
	TagIndexStart = 0x3F0C
	TagIndexCount = 0x3F0D
	TagPackageUID = 0x4401
)

// Label reads the twelve bytes that follow the prefix of every SMPTE label, in hexadecimal.
func Label(digits string) [16]byte {
	b, err := hex.DecodeString("060e2b34" + strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		panic(err)
	}
	return [16]byte(b)
}
