package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"rpleditor/model/dcml"
)

// Attribute is a type that an RPL attribute can have. String gives its XML form.
type Attribute interface {
	comparable
	fmt.Stringer
}

// Value is an attribute that is absent (the zero Value), valid or invalid. An
// invalid value keeps its text, so that it can be shown and mended.
type Value[T Attribute] struct {
	v     T
	valid bool
	text  *string // of an invalid value
}

// Valid makes a valid value.
func Valid[T Attribute](v T) Value[T] { return Value[T]{v: v, valid: true} }

// Invalid makes a value that holds text which is not of its type.
func Invalid[T Attribute](text string) Value[T] { return Value[T]{text: &text} }

// Get gives the value, and whether it is valid.
func (v Value[T]) Get() (T, bool) { return v.v, v.valid }

// Or gives the value if it is valid, and otherwise the fallback.
func (v Value[T]) Or(fallback T) T {
	if v.valid {
		return v.v
	}
	return fallback
}

// IsValid reports whether the attribute is present and of its type.
func (v Value[T]) IsValid() bool { return v.valid }

// IsInvalid reports whether the attribute is present and not of its type.
func (v Value[T]) IsInvalid() bool { return v.text != nil }

// IsAbsent reports whether the attribute is left out.
func (v Value[T]) IsAbsent() bool { return !v.valid && v.text == nil }

// Equal reports whether two values are in the same state with the same content.
func (v Value[T]) Equal(o Value[T]) bool {
	if v.text != nil && o.text != nil {
		return *v.text == *o.text
	}
	return v == o
}

// String gives the XML form, the text of an invalid value, or nothing.
func (v Value[T]) String() string {
	switch {
	case v.valid:
		return v.v.String()
	case v.text != nil:
		return *v.text
	}
	return ""
}

// PlayoutID ties an RPL to one playout (ST 430-11 §6.3.1).
type PlayoutID uint32

// String gives the XML form.
func (p PlayoutID) String() string { return strconv.FormatUint(uint64(p), 10) }

// Misspelt is true for text that is against the schema but plain in meaning,
// such as "24/1". The value that comes with it is valid.
type Misspelt bool

func trim(text string) string {
	if text != "" && text[0] > ' ' && text[len(text)-1] > ' ' {
		return text
	}
	return strings.Trim(text, " \t\r\n")
}

func parseCount(text string, most uint64) (uint64, bool) {
	text = trim(text)
	if zeros, ok := strings.CutPrefix(text, "-"); ok {
		return 0, zeros != "" && strings.Trim(zeros, "0") == ""
	}
	n, err := strconv.ParseUint(strings.TrimPrefix(text, "+"), 10, 64)
	return n, err == nil && n <= most
}

// ParseUnits reads a count, which must not be negative.
func ParseUnits(text string) (Value[Units], Misspelt) {
	if n, ok := parseCount(text, math.MaxInt64); ok {
		return Valid(Units(n)), false
	}
	return Invalid[Units](text), false
}

// ParsePosition reads a TimelineOffset.
func ParsePosition(text string) (Value[Position], Misspelt) {
	if n, ok := parseCount(text, math.MaxUint64); ok {
		return Valid(Position(n)), false
	}
	return Invalid[Position](text), false
}

// ParsePlayoutID reads a PlayoutID.
func ParsePlayoutID(text string) (Value[PlayoutID], Misspelt) {
	if n, ok := parseCount(text, math.MaxUint32); ok {
		return Valid(PlayoutID(n)), false
	}
	return Invalid[PlayoutID](text), false
}

// ParseUUID reads a UUID. One without urn:uuid: is misspelt.
func ParseUUID(text string) (Value[dcml.UUID], Misspelt) {
	if id, err := dcml.ParseUUID(text); err == nil {
		return Valid(id), false
	}
	// uuid.Parse would take any two characters for the braces of {…}.
	if t := trim(text); len(t) != 38 || (t[0] == '{' && t[37] == '}') {
		if id, err := uuid.Parse(t); err == nil {
			return Valid(dcml.UUID(id)), true
		}
	}
	return Invalid[dcml.UUID](text), false
}

// ParseRate reads an edit rate. "24/1" and "24" are misspelt; "23.976" is
// invalid, since it could mean 24000/1001 or 2997/125.
func ParseRate(text string) (Value[Rate], Misspelt) {
	for i, form := range [...]string{text, strings.Replace(text, "/", " ", 1), text + " 1"} {
		if r, err := dcml.ParseRational(form); err == nil && r.Num > 0 && (i != 1 || !strings.HasSuffix(trim(text), "/")) {
			return Valid(Rate(r)), i > 0
		}
	}
	return Invalid[Rate](text), false
}

// ParseType reads a ResourceType, which may be any text that XML can hold.
func ParseType(text string) (Value[ResourceType], Misspelt) {
	if !fitsXML(text) {
		return Invalid[ResourceType](text), false
	}
	return Valid(ResourceType(trim(text))), false
}
