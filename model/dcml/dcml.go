// Package dcml holds the D-Cinema XML data types of SMPTE ST 433 §5.1–5.8.
// Each type marshals with encoding/xml and refuses what the schema refuses.
package dcml

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/google/uuid"
)

const (
	urnPrefix = "urn:uuid:"
	xmlSpace  = " \t\r\n"
)

// UUID is the UUIDType of §5.1.
type UUID uuid.UUID

// NewUUID draws a random UUID.
func NewUUID() UUID { return UUID(uuid.New()) }

// ParseUUID reads the urn:uuid: form, with digits in either letter case.
func ParseUUID(text string) (UUID, error) {
	digits, ok := strings.CutPrefix(strings.Trim(text, xmlSpace), urnPrefix)
	if ok && len(digits) == 36 {
		if id, err := uuid.Parse(digits); err == nil {
			return UUID(id), nil
		}
	}
	return UUID{}, fmt.Errorf("%q is not urn:uuid: and 8-4-4-4-12 hexadecimal digits", text)
}

// String gives the urn:uuid: form in lower case.
func (u UUID) String() string { return uuid.UUID(u).URN() }

// Bare gives the digits without urn:uuid:.
func (u UUID) Bare() string { return uuid.UUID(u).String() }

// MarshalText implements encoding.TextMarshaler.
func (u UUID) MarshalText() ([]byte, error) { return []byte(u.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (u *UUID) UnmarshalText(text []byte) (err error) {
	*u, err = ParseUUID(string(text))
	return err
}

// UserText is the UserTextType of §5.2.
type UserText struct {
	Text     string `xml:",chardata"`
	Language string `xml:"language,attr,omitempty"`
}

// Lang gives the text's language, which is English where none is stated.
func (t UserText) Lang() string {
	if t.Language == "" {
		return "en"
	}
	return t.Language
}

// Rational is the RationalType of §5.3. The denominator is positive.
type Rational struct{ Num, Den int64 }

// ParseRational reads two whole numbers with white space between them. It
// follows the published schema: the ^ in the printed pattern is not part of it.
func ParseRational(text string) (Rational, error) {
	trimmed := strings.Trim(text, xmlSpace)
	if i := strings.IndexAny(trimmed, xmlSpace); i > 0 {
		den := strings.TrimLeft(trimmed[i:], xmlSpace)
		n, errNum := strconv.ParseInt(trimmed[:i], 10, 64)
		d, errDen := strconv.ParseInt(den, 10, 64)
		if errNum == nil && errDen == nil && d > 0 && den[0] != '+' {
			return Rational{n, d}, nil
		}
	}
	return Rational{}, fmt.Errorf("%q is not a numerator and a positive denominator, such as \"24 1\"", text)
}

// String gives the XML form, such as "24 1".
func (r Rational) String() string {
	return strconv.FormatInt(r.Num, 10) + " " + strconv.FormatInt(r.Den, 10)
}

// MarshalText implements encoding.TextMarshaler.
func (r Rational) MarshalText() ([]byte, error) {
	if r.Den <= 0 {
		return nil, errors.New("a rational needs a positive denominator")
	}
	return []byte(r.String()), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (r *Rational) UnmarshalText(text []byte) (err error) {
	*r, err = ParseRational(string(text))
	return err
}
