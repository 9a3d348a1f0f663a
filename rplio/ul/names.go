package ul

// The keys that the MXF reader looks for (ST 377-1, ST 429-5 and ST 429-6).
var (
	// Partition is the header partition pack. Every partition pack shares its first 13 bytes.
	Partition            = known("02050101.0d010201.01020400", "Header partition")
	GenericPartition     = known("02050101.0d010201.01031100", "Generic stream partition")
	Primer               = known("02050101.0d010201.01050100", "Primer")
	Fill                 = known("01010102.03010210.01000000", "Fill")
	SourcePackage        = known("02530101.0d010101.01013700", "Source package")
	TimedTextDescriptor  = known("02530101.0d010101.01016400", "Timed text descriptor")
	ResourceDescriptor   = known("02530101.0d010101.01016500", "Timed text resource sub-descriptor")
	ResourceID           = known("0101010c.01011512.00000000", "ResourceID")
	AncillaryResourceID  = known("0101010c.01011513.00000000", "AncillaryResourceID")
	NamespaceURI         = known("01010108.01020105.01000000", "NamespaceURI")
	EssenceStreamID      = known("01010104.01030404.00000000", "EssenceStreamID")
	TimedTextEssence     = known("01020101.0d010301.17010b01", "Timed text XML essence")
	GenericStreamData    = known("0101010c.0d010509.01000000", "Generic stream data")
	EncryptedTriplet     = known("02040101.0d010301.027e0100", "Encrypted triplet")
	CryptographicContext = known("02530101.0d010401.02020000", "Cryptographic context")
)

var names = map[Label]string{}

func init() {
	for digits, name := range map[string]string{
		"0101010c.04090500.00000000": "UCSEncoding",
		"01010107.04090201.00000000": "MIME type",
		"0401010a.0d010301.02130101": "Timed text essence container",
		"04010107.0d010301.020b0100": "Encrypted essence container",
		"04010103.0d010301.027f0100": "Generic container, multiple mappings",
		"04010102.0d010201.10000000": "Operational pattern Atom",
		"04010105.0e090604.00000000": "Dolby Atmos data",

		// Table 4 of the guidelines, which prints the Slate group with the category of a label.
		"04010101.0d010701.0c010000": "DMS_AS_12",
		"02530101.0d010701.0c010100": "DMS_AS_12_Framework",
		"01010101.0d010701.0c010101": "AS_12_ShimName",
		"01010101.0d010701.0c010102": "AS_12_Slate",
		"02530101.0d010701.0c010200": "DMS_AS_12_Slate",
		"04530101.0d010701.0c010200": "DMS_AS_12_Slate",

		// Table A.1.
		"04010101.0d010701.0b010000": "DM_AS_11_Core",
		"02530101.0d010701.0b010100": "DM_AS_11_Core_Framework",
		"01010101.0d010701.0b010104": "AS-11 Shim name",
		"01010101.0d010701.0b010102": "AS-11 Programme Title",
		"04010101.0d010701.0b020000": "DM_AS_11_Segmentation",
		"02530101.0d010701.0b020100": "DM_AS_11_Segmentation_Framework",
		"01010101.0d010701.0b020101": "AS-11 Part Number",
		"01010101.0d010701.0b020102": "AS-11 Part Total",
	} {
		known(digits, name)
	}
}

// known names the label that has these digits after the SMPTE header.
func known(digits, name string) Label {
	l, err := Parse("060e2b34." + digits)
	if err != nil {
		panic(err)
	}
	names[l.plain()] = name
	return l
}

// groupEncodings are the registry bytes of one group in each kind of file (§5.1).
var groupEncodings = map[byte]string{0x53: "MXF encoding", 0x06: "AAF encoding", 0x7f: "XML, or as a registry lists it"}

// plain drops what varies between uses of one label.
func (l Label) plain() Label {
	l[version] = 0
	if l[category] == categoryGroup && groupEncodings[l[registry]] != "" {
		l[registry] = 0x7f
	}
	return l
}

// Name gives the label's name, or nothing if it is not known.
func (l Label) Name() string { return names[l.plain()] }
