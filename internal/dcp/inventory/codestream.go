package inventory

// Codestream is the main header of a JPEG 2000 frame (ISO/IEC 15444-1 Annex A).
type Codestream struct {
	Problem string // why the frame has none that can be read
	// Copied is set where the frame is encrypted, and this is the MXF header's copy. That has nothing from Progressions on.
	Copied bool

	Capabilities          int // Rsiz
	Width, Height         int
	TileWidth, TileHeight int
	Offset                bool // the picture or its tiles do not start at the origin
	Components            []Component
	Coding                *Coding // nil without COD
	GuardBits             int     // -1 without QCD

	Progressions [][]byte // the values of the POC markers
	HasTLM       bool
	TileParts    int // zero where the first does not say
}

// Component is one colour component.
type Component struct {
	Bits       int
	Subsampled bool
}

// Coding is the values of a COD marker.
type Coding struct {
	Order, Layers, Levels   int
	BlockWidth, BlockHeight int
	BlockStyle              byte
	ColourTransform         bool
	Reversible              bool   // the 5/3 wavelet
	Precincts               []byte // from the lowest resolution up; nil for the largest
}
