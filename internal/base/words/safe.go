package words

import (
	"fmt"
	"strings"
	"unicode"
)

// Steers reports a character that can move a terminal's cursor, or reorder what follows it.
func Steers(r rune) bool {
	return unicode.IsControl(r) || (r >= 0x2028 && r <= 0x202E) || (r >= 0x2066 && r <= 0x2069)
}

// Inert writes each character that Steers, but for those in keep, as an escape that JSON reads too.
func Inert(text, keep string) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	if !strings.ContainsFunc(text, Steers) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if Steers(r) && !strings.ContainsRune(keep, r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// ListError is an error with a line for each of its items.
type ListError struct {
	Head  string
	Items []string
}

func (e *ListError) Error() string { return e.Head + ":\n  " + strings.Join(e.Items, "\n  ") }
