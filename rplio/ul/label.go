// Package ul reads, prints and explains SMPTE Universal Labels (ST 298), by the
// AMWA Application Specification UL Guidelines, revision 1.1.
package ul

import (
	"encoding/hex"
	"fmt"
	"strings"

	"rpleditor/internal/base/words"
)

// Label is a 16-byte Universal Label. The standards count its bytes from 1.
type Label [16]byte

// Indexes of the fields.
const (
	category = 4 + iota
	registry
	structure
	version
	class
	organisation
	subclass
	asVersion
	asNumber
	scheme
	framework
	element
)

// Values of the category byte.
const (
	categoryElement = 1 + iota
	categoryGroup
	categoryWrapper
	categoryLabel
)

// Parse reads a label as hex, as dotted hex, or after urn:smpte:ul:.
func Parse(text string) (Label, error) {
	digits := strings.ToLower(strings.TrimSpace(text))
	for _, prefix := range []string{"urn:smpte:ul:", "urn:x-ul:", "0x"} {
		digits = strings.TrimPrefix(digits, prefix)
	}
	var all []byte
	for _, group := range strings.FieldsFunc(digits, func(r rune) bool { return strings.ContainsRune(".- \t", r) }) {
		bytes, err := hex.DecodeString(group)
		if err != nil {
			return Label{}, fmt.Errorf("%s is not a Universal Label: %s is not pairs of hexadecimal digits", words.Quote(text),
				words.Quote(group))
		}
		all = append(all, bytes...)
	}
	if len(all) != len(Label{}) {
		return Label{}, fmt.Errorf("%s is not a Universal Label: it has %s, not 16", words.Quote(text), words.Count(len(all), "byte"))
	}
	return Label(all), nil
}

// Hex gives the 32 digits.
func (l Label) Hex() string { return hex.EncodeToString(l[:]) }

// Dotted gives the bytes with dots between them.
func (l Label) Dotted() string { return strings.ReplaceAll(fmt.Sprintf("% x", l[:]), " ", ".") }

// String gives the urn:smpte:ul: form.
func (l Label) String() string {
	return fmt.Sprintf("urn:smpte:ul:%x.%x.%x.%x", l[:4], l[4:8], l[8:12], l[12:])
}

// Is compares labels without their version byte, in which real files differ.
func (l Label) Is(o Label) bool { return l.Under(o, len(l)) }

// Under reports whether the first n bytes are those of o, but for the version.
func (l Label) Under(o Label, n int) bool {
	l[version] = o[version]
	return string(l[:n]) == string(o[:n])
}

// IsSMPTE reports whether the label starts with 06 0E 2B 34.
func (l Label) IsSMPTE() bool { return string(l[:4]) == "\x06\x0e\x2b\x34" }
