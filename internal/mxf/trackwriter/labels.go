package trackwriter

import (
	"fmt"

	"rpleditor/internal/mxf/labels"
)

type label = [16]byte

// property is an item's local tag, with the label that the primer gives it.
type property struct {
	tag   int
	label label
}

func propertyOf(tag int, digits string) property {
	return property{tag, labels.Label("010101" + digits)}
}

// The properties (ST 377-1 Annexes A, B and F, and ST 429-5 §9). A tag from 8000 on is the writer's choice.
var (
	instanceUID        = propertyOf(0x3C0A, "01 01011502 00000000")
	lastModified       = propertyOf(0x3B02, "02 07020110 02040000")
	mxfVersion         = propertyOf(0x3B05, "02 03010201 05000000")
	objectModel        = propertyOf(0x3B07, "02 03010201 04000000")
	primaryPackage     = propertyOf(0x3B08, "04 06010104 01080000")
	identifications    = propertyOf(0x3B06, "02 06010104 06040000")
	contentStorage     = propertyOf(0x3B03, "02 06010104 02010000")
	operationalPattern = propertyOf(0x3B09, "05 01020203 00000000")
	essenceContainers  = propertyOf(0x3B0A, "05 01020210 02010000")
	dmSchemes          = propertyOf(0x3B0B, "05 01020210 02020000")
	generationUID      = propertyOf(0x3C09, "02 05200701 01000000")
	companyName        = propertyOf(0x3C01, "02 05200701 02010000")
	productName        = propertyOf(0x3C02, "02 05200701 03010000")
	productVersion     = propertyOf(0x3C03, "02 05200701 04000000")
	versionString      = propertyOf(0x3C04, "02 05200701 05010000")
	productUID         = propertyOf(0x3C05, "02 05200701 07000000")
	modificationDate   = propertyOf(0x3C06, "02 07020110 02030000")
	toolkitVersion     = propertyOf(0x3C07, "02 05200701 0a000000")
	platform           = propertyOf(0x3C08, "02 05200701 06010000")
	packages           = propertyOf(0x1901, "02 06010104 05010000")
	containerData      = propertyOf(0x1902, "02 06010104 05020000")
	linkedPackage      = propertyOf(0x2701, "02 06010106 01000000")
	indexSID           = propertyOf(0x3F06, "04 01030405 00000000")
	bodySID            = propertyOf(0x3F07, "04 01030404 00000000")
	packageUID         = propertyOf(0x4401, "01 01011510 00000000")
	packageName        = propertyOf(0x4402, "01 01030302 01000000")
	packageCreated     = propertyOf(0x4405, "02 07020110 01030000")
	packageModified    = propertyOf(0x4404, "02 07020110 02050000")
	tracks             = propertyOf(0x4403, "02 06010104 06050000")
	descriptor         = propertyOf(0x4701, "02 06010104 02030000")
	trackID            = propertyOf(0x4801, "02 01070101 00000000")
	trackNumber        = propertyOf(0x4804, "02 01040103 00000000")
	trackName          = propertyOf(0x4802, "02 01070102 01000000")
	sequence           = propertyOf(0x4803, "02 06010104 02040000")
	editRate           = propertyOf(0x4B01, "02 05300405 00000000")
	origin             = propertyOf(0x4B02, "02 07020103 01030000")
	dataDefinition     = propertyOf(0x0201, "02 04070100 00000000")
	duration           = propertyOf(0x0202, "02 07020201 01030000")
	components         = propertyOf(0x1001, "02 06010104 06090000")
	timecodeBase       = propertyOf(0x1502, "02 04040101 02060000")
	startTimecode      = propertyOf(0x1501, "02 07020103 01050000")
	dropFrame          = propertyOf(0x1503, "01 04040101 05000000")
	startPosition      = propertyOf(0x1201, "02 07020103 01040000")
	sourcePackageID    = propertyOf(0x1101, "02 06010103 01000000")
	sourceTrackID      = propertyOf(0x1102, "02 06010103 02000000")
	linkedTrack        = propertyOf(0x3006, "05 06010103 05000000")
	sampleRate         = propertyOf(0x3001, "01 04060101 00000000")
	containerDuration  = propertyOf(0x3002, "01 04060102 00000000")
	essenceContainer   = propertyOf(0x3004, "02 06010104 01020000")
	dataCoding         = propertyOf(0x3E01, "05 04030302 00000000")
	subDescriptors     = propertyOf(0xFFFF, "09 06010104 06100000")
	resourceID         = propertyOf(0xFFFE, "0c 01011512 00000000")
	ucsEncoding        = propertyOf(0xFFFD, "0c 04090500 00000000")
	namespaceURI       = propertyOf(0xFFFC, "08 01020105 01000000")
	ancillaryID        = propertyOf(0xFFFB, "0c 01011513 00000000")
	mimeType           = propertyOf(0xFFFA, "07 04090201 00000000")
	keyID              = propertyOf(0xFFF9, "09 02090301 02000000")
	storedWidth        = propertyOf(0x3203, "01 04010502 02000000")
	storedHeight       = propertyOf(0x3202, "01 04010502 01000000")
	audioRate          = propertyOf(0x3D03, "05 04020301 01010000")
	channelCount       = propertyOf(0x3D07, "05 04020101 04000000")
	sampleBits         = propertyOf(0x3D01, "04 04020303 04000000")
	indexRate          = propertyOf(0x3F0B, "05 05300406 00000000")
	indexStart         = propertyOf(0x3F0C, "05 07020103 010a0000")
	indexDuration      = propertyOf(0x3F0D, "05 07020201 01020000")
	unitBytes          = propertyOf(0x3F05, "04 04060201 00000000")
	sliceCount         = propertyOf(0x3F08, "04 04040401 01000000")
	posTableCount      = propertyOf(0x3F0E, "05 04040401 07000000")
	deltaEntries       = propertyOf(0x3F09, "05 04040401 06000000")
	indexEntries       = propertyOf(0x3F0A, "05 04040402 05000000")
)

// The properties of encryption (ST 429-6).
var (
	dmFramework     = propertyOf(0x6101, "05 06010104 020c0000")
	contextLink     = propertyOf(0xFFF8, "09 06010104 020d0000")
	contextID       = property{0xFFF7, labels.ContextID}
	sourceContainer = propertyOf(0xFFF6, "09 06010102 02000000")
	cipherAlgorithm = propertyOf(0xFFF5, "09 02090301 01000000")
	micAlgorithm    = property{0xFFF4, labels.MICAlgorithm}
)

// The properties of picture (ST 377-1 Annex F and ST 422).
var (
	frameLayout   = propertyOf(0x320C, "01 04010301 04000000")
	aspectRatio   = propertyOf(0x320E, "01 04010101 01000000")
	pictureCoding = propertyOf(0x3201, "02 04010601 00000000")
	componentMax  = propertyOf(0x3406, "05 04010503 0b000000")
	componentMin  = propertyOf(0x3407, "05 04010503 0c000000")
	capabilities  = codestreamProperty(1)
	// imageMeasures are the sizes and offsets of the image and of its tiles, in the order of SIZ.
	imageMeasures = []property{
		codestreamProperty(2), codestreamProperty(3), codestreamProperty(4), codestreamProperty(5),
		codestreamProperty(6), codestreamProperty(7), codestreamProperty(8), codestreamProperty(9),
	}
	componentCount  = codestreamProperty(10)
	componentSizing = codestreamProperty(11)
	codingStyle     = codestreamProperty(12)
	quantisation    = codestreamProperty(13)
)

func codestreamProperty(n int) property {
	return propertyOf(0xFFE0+n, fmt.Sprintf("0a 04010603 %02x000000", n))
}

// The properties of sound (ST 382 and ST 377-4).
var (
	locked            = propertyOf(0x3D02, "04 04020301 04000000")
	blockAlign        = propertyOf(0x3D0A, "05 04020302 01000000")
	bytesPerSecond    = propertyOf(0x3D09, "05 04020303 05000000")
	channelAssignment = propertyOf(0x3D32, "07 04020101 05000000")
	dictionaryID      = propertyOf(0xFFD1, "0e 01030701 01000000")
	tagSymbol         = property{0xFFD2, labels.ChannelSymbol}
	tagName           = propertyOf(0xFFD3, "0e 01030701 03000000")
	linkID            = propertyOf(0xFFD4, "0e 01030701 05000000")
	soundFieldLink    = propertyOf(0xFFD5, "0e 01030701 06000000")
	channelID         = property{0xFFD6, labels.ChannelNumber}
	spokenLanguage    = propertyOf(0xFFD7, "0d 03010102 03150000")
)

func setKey(digits string) label { return labels.Label("02530101 0d010101 0101" + digits + "00") }

// The sets.
var (
	prefaceSet         = setKey("2f")
	identificationSet  = setKey("30")
	storageSet         = setKey("18")
	essenceDataSet     = setKey("23")
	materialPackageSet = setKey("36")
	trackSet           = setKey("3b")
	sequenceSet        = setKey("0f")
	timecodeSet        = setKey("14")
	sourceClipSet      = setKey("11")
	staticTrackSet     = setKey("3a")
	segmentSet         = setKey("41")
	codestreamSet      = setKey("5a")
	soundFieldSet      = setKey("6c")
	frameworkSet       = labels.Label("02530101 0d010401 02010000")
)

// The values that are labels.
var (
	patternAtom           = labels.Label("04010102 0d010201 10000000")
	genericContainer      = labels.Label("04010103 0d010301 027f0100")
	textContainer         = labels.Label("0401010a 0d010301 02130101")
	pictureContainer      = labels.Label("04010107 0d010301 020c0100")
	soundContainer        = labels.Label("04010101 0d010301 02060100")
	timecodeDefinition    = labels.Label("04010101 01030201 01000000")
	pictureDefinition     = labels.Label("04010101 01030202 01000000")
	soundDefinition       = labels.Label("04010101 01030202 02000000")
	dataEssenceDefinition = labels.Label("04010101 01030202 03000000")
	descriptiveDefinition = labels.Label("04010101 01030201 10000000")
	encryptedContainer    = labels.Label("04010107 0d010301 020b0100")
	encryptionScheme      = labels.Label("04010107 0d010401 02010100")
	aesCipher             = labels.Label("04010107 02090201 01000000")
	hmacSHA1              = labels.Label("04010107 02090202 01000000")
	codingOf2K            = labels.Label("04010109 04010202 03010103")
	codingOf4K            = labels.Label("04010109 04010202 03010104")
	openAssignment        = labels.Label("0401010b 04020210 03010400")
	soundField51          = labels.Label("0401010d 03020201 00000000")
	leftChannel           = labels.Label("0401010d 03020101 00000000")
)
