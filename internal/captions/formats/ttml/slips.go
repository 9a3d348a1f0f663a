package ttml

import (
	"bytes"
	"fmt"
	"regexp"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/formats/markup"
)

// slip finds what is HTML and no XML. It also finds the sound pieces of XML that may hold the same, so that those are passed over.
var slip = regexp.MustCompile(`(?s)<!\[CDATA\[.*?\]\]>|<!--.*?-->|<br>\s*</br>|<br>|&(?:#?\w+;)?`)

// withoutSlips gives a document with HTML's entities, a bare & and <br> as XML has them, and says so. It gives nil where there are none.
func (r *reader) withoutSlips(data []byte) (mended []byte) {
	from, line := 0, 1
	for _, at := range slip.FindAllIndex(data, limit.CaptionLines) {
		found := string(data[at[0]:at[1]])
		inXML := asXML(found)
		if inXML == found {
			continue
		}
		line += bytes.Count(data[from:at[0]], []byte("\n"))
		r.NoteAt(line, "What is HTML and no XML, such as %s, was read as HTML has it", words.Quote(found))
		mended = append(append(mended, data[from:at[0]]...), inXML...)
		from = at[1]
	}
	if mended == nil {
		return nil
	}
	return append(mended, data[from:]...)
}

func asXML(found string) (inXML string) {
	switch found {
	case "<br>":
		return "<br/>"
	case "&":
		return "&amp;"
	case "&amp;", "&lt;", "&gt;", "&quot;", "&apos;":
		return found
	}
	characters, length := markup.EntityAt(found)
	if length == 0 || found[1] == '#' {
		return found
	}
	for _, c := range characters {
		inXML += fmt.Sprintf("&#%d;", c)
	}
	return inXML
}
