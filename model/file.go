package model

import (
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"

	"rpleditor/model/dcml"
)

// Origin says where a File's URL came from, which decides how it is saved.
type Origin uint8

const (
	// Typed is a URL from an RPL or from the user.
	Typed Origin = iota
	// Located is a local file that an asset map or the user pointed at. Its URL is made on saving.
	Located
	// Placeholder stands for an asset that no asset map lists.
	Placeholder
)

// File is a ResourceFile (ST 430-11 §6.3.4).
type File struct {
	URL    string
	ID     Value[dcml.UUID] // ResourceID
	Base   string           // the local folder that a relative URL starts from
	Origin Origin
}

// Name gives the last segment of the URL, decoded, for labels.
func (f File) Name() string {
	name := f.URL[strings.LastIndexAny(f.URL, `/\`)+1:]
	if decoded, err := url.PathUnescape(name); err == nil && utf8.ValidString(decoded) {
		return decoded
	}
	return name
}

// uriForm is the URI-reference of RFC 3986 §4.1. The class \x{80}-\x{10FFFF}
// and the characters before it are those that xs:anyURI escapes before it checks.
var uriForm = func() *regexp.Regexp {
	const (
		char      = `(?:[-\w.~!$&'()*+,;=\s<>"{}|\\^` + "`" + `\x{7F}-\x{10FFFF}]|%[0-9A-Fa-f]{2})`
		pchar     = `(?:` + char + `|[:@])`
		authority = `//(?:(?:` + char + `|:)*@)?(?:\[[0-9A-Fa-f:.]+\]|` + char + `*)(?::\d{1,9})?`
		segments  = `(?:/` + pchar + `*)*`
		rooted    = authority + segments + `|/(?:` + pchar + `+` + segments + `)?`
		tail      = `(?:` + pchar + `|[/?])*`
	)
	return regexp.MustCompile(`^(?:[A-Za-z][-A-Za-z0-9+.]*:(?:` + rooted + `|` + pchar + `+` + segments + `)?|` +
		rooted + `|(?:` + char + `|@)+` + segments + `|)(?:\?` + tail + `)?(?:#` + tail + `)?$`)
}()

// ValidURL reports whether text is an xs:anyURI that names something.
func ValidURL(text string) bool {
	if trim(text) == "" {
		return false
	}
	// Nearly every URL is a plain path, perhaps after a scheme, and is known good without the grammar.
	rest := text
	for _, scheme := range [...]string{"http://", "https://", "file://"} {
		if after, ok := strings.CutPrefix(text, scheme); ok {
			rest = after
		}
	}
	for i := range len(rest) {
		if c := rest[i]; (c < '-' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') && c != '_' {
			return fitsXML(text) && uriForm.MatchString(trim(text))
		}
	}
	return true
}

// fitsXML reports whether XML 1.0 can hold every character of text.
func fitsXML(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool {
		return (r < ' ' && r != '\t' && r != '\n' && r != '\r') || r == 0xFFFE || r == 0xFFFF
	})
}

// URLForm says how local files are named in a saved RPL.
type URLForm string

const (
	// AsTyped names located files relatively, and leaves absolute URLs as they are.
	AsTyped URLForm = ""
	// Relative names every local file from the RPL's folder.
	Relative URLForm = "relative"
	// Absolute names every local file with file:, or below a base URL.
	Absolute URLForm = "absolute"
)

// URLSettings is the choice of URLs for a saved RPL.
type URLSettings struct {
	Form    URLForm
	BaseURL string // with Absolute: the address at which Root is served
	Root    string // empty for the default
}

// Mapping reads the URLs that start with Prefix from a local folder. A Prefix that is a whole URL maps that to one file.
type Mapping struct{ Prefix, Dir string }
