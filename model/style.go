package model

// Effect is what sets text off from the picture.
type Effect uint8

// The effects.
const (
	NoEffect Effect = iota
	Shadow
	Border
)

// Script raises or lowers text.
type Script int8

// The scripts.
const (
	Subscript Script = iota - 1
	NormalScript
	Superscript
)

// Direction is the way that a row runs.
type Direction uint8

// The directions.
const (
	LeftToRight Direction = iota
	RightToLeft
	TopToBottom
	BottomToTop
)

// Milli is a number of thousandths: of an em, or of one.
type Milli int32

// InlineKind tells apart the elements that stand within a Text.
type InlineKind uint8

// The kinds.
const (
	Ruby InlineKind = iota
	Space
	HGroup
	RotateLeft
	RotateRight
)

// Inline describes a run that is more than words in a style.
type Inline struct {
	Kind InlineKind
	Size Milli // of a Space, or of a Ruby's annotation
	// The rest is of a Ruby's annotation.
	Annotation              string
	After                   bool
	Offset, Spacing, Aspect Milli
}

// TextFault is a place where a text file is against its schema.
type TextFault struct {
	Line    int
	Cue     int    // the Number of the cue that it is in, or zero
	Message string // holds none of the file's own words
	Quote   string // those of them that it is about
	// Harmless is set where no word is lost or misplaced.
	Harmless bool
}
