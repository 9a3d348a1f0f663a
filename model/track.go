package model

import (
	"cmp"
	"strings"

	"rpleditor/internal/base/words"
)

// ResourceType is the name of the asset's element in the CPL (ST 430-11 §6.3.3.2).
type ResourceType string

// The types that the program knows. Any other is kept as it is.
const (
	ClosedCaption     ResourceType = "ClosedCaption"
	MainClosedCaption ResourceType = "MainClosedCaption" // Interop
	ClosedSubtitle    ResourceType = "ClosedSubtitle"
	MainSubtitle      ResourceType = "MainSubtitle"
	MainCaption       ResourceType = "MainCaption"
	OpenCaption       ResourceType = "OpenCaption"
	AuxData           ResourceType = "AuxData"
)

// String gives the XML form.
func (t ResourceType) String() string { return string(t) }

// Meant gives the known type that t is, or nearly is: "closedCaption" and
// "Closed Captions" mean ClosedCaption. Any other stays as it is.
func (t ResourceType) Meant() ResourceType {
	if t.IsText() || t == AuxData || t == "" {
		return t
	}
	bare := string(t[strings.LastIndex(string(t), ":")+1:])
	for _, known := range [...]ResourceType{ClosedCaption, ClosedSubtitle, MainSubtitle, MainCaption, OpenCaption, MainClosedCaption} {
		if words.Near(bare, string(known)) {
			return known
		}
	}
	return t
}

// IsText reports whether the type promises a timed-text file.
func (t ResourceType) IsText() bool {
	return t.IsClosed() || t == MainSubtitle || t == MainCaption || t == OpenCaption
}

// IsClosed reports whether viewers choose the track on a personal device.
func (t ResourceType) IsClosed() bool { return t.IsClosedCaption() || t == ClosedSubtitle }

// IsClosedCaption is true for the SMPTE and the Interop name.
func (t ResourceType) IsClosedCaption() bool { return t == ClosedCaption || t == MainClosedCaption }

var typeNames = map[ResourceType]string{
	ClosedCaption: "Closed caption", MainClosedCaption: "Interop caption", ClosedSubtitle: "Closed subtitle",
	MainSubtitle: "Subtitle", MainCaption: "Main caption", OpenCaption: "Open caption", AuxData: "Aux data", "": "No type",
}

// Track is the resources of one type and language, through the whole show.
type Track struct {
	Type     ResourceType
	Language Language
}

// Folded gives the form in which equal tracks compare equal: tags have no letter case.
func (t Track) Folded() Track {
	return Track{t.Type, Language(strings.ToLower(string(t.Language)))}
}

// String names the track for people: "Closed caption · en".
func (t Track) String() string {
	name := cmp.Or(typeNames[t.Type], string(t.Type))
	if t.Language == "" {
		return name
	}
	return name + " · " + string(t.Language.Spelt())
}

// Compare orders tracks: closed text, other text, the rest; then by name.
func (t Track) Compare(o Track) int {
	rank := func(t ResourceType) int {
		switch {
		case t.IsClosed():
			return 0
		case t.IsText():
			return 1
		}
		return 2
	}
	return cmp.Or(rank(t.Type)-rank(o.Type), cmp.Compare(t.Type, o.Type), cmp.Compare(t.Folded().Language, o.Folded().Language))
}
