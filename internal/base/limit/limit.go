// Package limit states how large input may be. Each limit is far above real
// use, and docs/formats.md lists them.
package limit

// The limits.
const (
	XMLBytes        = 256 << 20 // of one XML document
	XMLElements     = 2_000_000
	XMLDepth        = 64
	XMLTokenBytes   = 1 << 20 // of one tag with the text after it
	ShowBytes       = 512 << 20
	TrackBytes      = 512 << 20 // of a timed-text track file
	FrameBytes      = 32 << 20  // of one frame of picture or sound
	MXFHeader       = 16 << 20  // bytes of header metadata
	MXFPackets      = 200_000   // in a timed-text track file
	MediaBytes      = 64 << 20  // of a font or image
	ImageSide       = 8192      // pixels
	ImagePixels     = 4096 * 4096
	FolderDepth     = 200      // searched below a folder of packages
	Repeats         = 10_000   // findings of one kind that a reader keeps; the rest are counted
	CaptionBytes    = 64 << 20 // of a vendor's caption file
	PlaylistEntries = 5000     // of a server's playlist, with its repeats
	CaptionCues     = 200_000  // in one such file
)

// The limits of a vendor's caption file besides its bytes and cues. Together they keep an import within 1 GB of memory.
const (
	CaptionFileLines = 2_000_000 // of its text, with times and empty lines
	CaptionLines     = 400_000   // of words
	CaptionSpans     = 600_000   // runs of words in one style
	CaptionWordBytes = 16_000_000
	CaptionXMLParts  = 2_000_000 // elements, attributes and pieces of text in TTML
	CueLines         = 100
	CueSpans         = 2000
)
