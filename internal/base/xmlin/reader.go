// Package xmlin is the one way in for XML. It decodes files as people save
// them, holds them to the limits, and hands out elements with their lines.
package xmlin

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
)

// Error is a fault at a line of a document.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// ErrNotXML is given for a file that does not start with a tag.
var ErrNotXML = errors.New("it is not XML")

// Element is a start tag. Names have their namespace, not their prefix, and
// Attrs has no namespace declarations.
type Element struct {
	Name  xml.Name
	Attrs []xml.Attr
	Line  int
}

// Attr gives an attribute, trimmed, whatever the letter case of its name.
func (e Element) Attr(name string) string {
	for _, a := range e.Attrs {
		if strings.EqualFold(a.Name.Local, name) {
			return Trim(a.Value)
		}
	}
	return ""
}

// Trim takes XML white space off both ends.
func Trim(text string) string { return strings.Trim(text, " \t\r\n") }

// Reader streams a document. After the first fault it hands out nothing more,
// and Close gives the fault.
type Reader struct {
	Root Element
	// Extras counts the comments, processing instructions and DOCTYPE, and ExtraLine is the first one's.
	Extras, ExtraLine int
	// LateDeclaration is set where white space stands before <?xml, which a strict parser refuses.
	LateDeclaration bool

	tokens
	open   []frame
	scopes []xml.Attr // prefix in Name.Local, namespace in Value
	start  Element    // the last start tag
	err    error
}

type frame struct {
	raw          xml.Name
	line, scopes int
}

// Open reads as far as the root's start tag.
func Open(src *io.SectionReader) (*Reader, error) {
	head := make([]byte, min(4096, src.Size()))
	if _, err := src.ReadAt(head, 0); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	c, err := detect(head)
	if err != nil {
		return nil, err
	}
	lead, _ := io.ReadAll(c.reader(io.NewSectionReader(bytes.NewReader(head), 0, int64(len(head)))))
	spaced := len(lead) > 0 && lead[0] != '<'
	lead = bytes.TrimLeft(lead, " \t\r\n\uFEFF")
	if (len(lead) == 0 && src.Size() <= 4096) || (len(lead) > 0 && lead[0] != '<') {
		return nil, ErrNotXML
	}
	if src.Size() > limit.XMLBytes {
		return nil, fmt.Errorf("the XML is %s; the limit is %s", words.Bytes(src.Size()), words.Bytes(limit.XMLBytes))
	}
	if c.singleByte() {
		if err := mislabelled(src, c); err != nil {
			return nil, err
		}
	}
	s := survey{charset: c, line: 1}
	if err := eachChunk(&newlines{Reader: c.reader(src)}, src.Size(), s.visit); err != nil {
		return nil, err
	}
	whole := func() *io.LimitedReader { return &io.LimitedReader{R: &newlines{Reader: c.reader(src)}, N: s.length} }
	body := whole()
	r := &Reader{tokens: tokens{in: bufio.NewReaderSize(body, int(min(64<<10, s.length))), nextLine: 1}}
	r.LateDeclaration = spaced && bytes.HasPrefix(lead, []byte("<?xml "))
	r.outside()
	if r.err != nil {
		return nil, r.err
	}
	r.Root = r.start
	if len(r.open) == 0 {
		return nil, &Error{r.line, "the file has no element"}
	}
	if s.length > lookAheadFrom {
		rest := whole()
		_, _ = io.CopyN(io.Discard, rest, s.length-body.N-int64(r.in.Buffered())) // a fault shows again in the parsing
		r.lookAhead(rest)
		if r.err != nil {
			return nil, r.err
		}
	}
	return r, nil
}

// Close reads to the end, and gives the first fault in the document.
func (r *Reader) Close() error {
	for len(r.open) > 0 && r.step() != done {
	}
	r.outside()
	if len(r.open) > 0 {
		r.Fail(r.line, "there is a second root element, <%s>", r.start.Name.Local)
	}
	return r.err
}

// outside passes over what may stand before or after the root.
func (r *Reader) outside() {
	for r.step() == text {
		if len(bytes.Trim(r.text, " \t\n\uFEFF")) > 0 {
			r.Fail(r.TextLine(), "there is text outside the root element")
		}
	}
}

// Fail stops the reading with a fault of the caller's.
func (r *Reader) Fail(line int, format string, args ...any) {
	if r.err == nil {
		r.err = &Error{line, fmt.Sprintf(format, args...)}
	}
}

// Content reads the rest of the element that was last handed out. It calls
// child for each child element, and skips whatever child leaves unread. It
// calls chars, if not nil, for each piece of text, which lasts only for the call.
func (r *Reader) Content(child func(Element), chars func([]byte)) {
	for depth := len(r.open); len(r.open) >= depth; {
		switch e := r.step(); {
		case e == done:
			return
		case e == started && len(r.open) == depth+1 && child != nil:
			child(r.start)
		case e == text && len(r.open) == depth && chars != nil:
			chars(r.text)
		}
	}
}

// Children is Content for an element whose own text does not matter.
func (r *Reader) Children(child func(Element)) { r.Content(child, nil) }

// Text reads the rest of the element, and gives its own text, trimmed.
func (r *Reader) Text() string {
	var all strings.Builder
	r.Content(nil, func(piece []byte) { all.Write(piece) })
	return Trim(all.String())
}

// TextLine gives the line on which the last text stops being white space.
func (r *Reader) TextLine() int {
	return r.line + bytes.Count(r.text[:len(r.text)-len(bytes.TrimLeft(r.text, " \t\n"))], []byte{'\n'})
}

// A DOCTYPE is never applied, so one that would add attributes cannot be read truly.
var attributeDefault = regexp.MustCompile(`<!ATTLIST[^>]*["']`)

// step keeps the nesting and the namespaces itself, and so notices a prefix or
// an attribute that encoding/xml lets by.
func (r *Reader) step() kind {
	for r.err == nil {
		switch k, err := r.next(); {
		case err != nil:
			r.stop(err)
			return done
		case k == text:
			return text
		case k == started:
			r.push()
			if r.err == nil {
				return started
			}
		case k == ended:
			r.pop()
			if r.err == nil {
				return ended
			}
		case k != declaration:
			r.extra()
			if k == doctype && attributeDefault.Match(r.text) {
				r.Fail(r.line, "the DOCTYPE sets default attributes, which are not applied; write them in the elements")
			}
		}
	}
	return done
}

func (r *Reader) extra() {
	r.Extras++
	if r.Extras == 1 {
		r.ExtraLine = r.line
	}
}

func (r *Reader) stop(err error) {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch n := len(r.open); {
	case n > 0 && (errors.Is(err, io.EOF) || isSyntax && syntax.Msg == "unexpected EOF"):
		r.Fail(r.line, "the file ends inside <%s> of line %d; it may have been cut short", r.open[n-1].raw.Local, r.open[n-1].line)
	case errors.Is(err, io.EOF):
	case isSyntax && strings.HasPrefix(syntax.Msg, "invalid character entity"):
		r.Fail(syntax.Line, "%s; entities are not expanded, and a plain & is written &amp;", syntax.Msg[:min(len(syntax.Msg), 80)])
	case isSyntax:
		r.Fail(syntax.Line, "the XML is not well-formed: %s", syntax.Msg)
	default:
		r.Fail(r.line, "%s", strings.TrimPrefix(err.Error(), "xml: "))
	}
}

func (r *Reader) tooDeep(line int) {
	r.Fail(line, "elements are nested deeper than the limit of %d", limit.XMLDepth)
}

func (r *Reader) push() {
	const mostAttributes = 256 // keeps the search for a repeated one short
	if len(r.open) == limit.XMLDepth {
		r.tooDeep(r.line)
	}
	if len(r.attrs) > mostAttributes {
		r.Fail(r.line, "<%s> has more than the limit of %d attributes", r.name.Local, mostAttributes)
		return
	}
	r.open = append(r.open, frame{r.name, r.line, len(r.scopes)})
	for i, a := range r.attrs {
		for _, earlier := range r.attrs[:i] {
			if earlier.Name == a.Name {
				r.Fail(r.line, "<%s> has the attribute %s twice", r.name.Local, a.Name.Local)
			}
		}
	}
	attrs := r.attrs[:0]
	for _, a := range r.attrs {
		switch {
		case a.Name.Space == "xmlns":
			r.scopes = append(r.scopes, a)
		case a.Name.Space == "" && a.Name.Local == "xmlns":
			r.scopes = append(r.scopes, xml.Attr{Value: a.Value})
		default:
			attrs = append(attrs, a)
		}
	}
	for i := range attrs {
		if attrs[i].Name.Space != "" {
			attrs[i].Name.Space = r.namespace(attrs[i].Name.Space)
		}
	}
	r.start = Element{xml.Name{Space: r.namespace(r.name.Space), Local: r.name.Local}, attrs, r.line}
}

// namespace gives an undeclared prefix as "prefix:", which matches no real namespace.
func (r *Reader) namespace(prefix string) string {
	for i := len(r.scopes) - 1; i >= 0; i-- {
		if r.scopes[i].Name.Local == prefix {
			return r.scopes[i].Value
		}
	}
	if prefix == "" {
		return ""
	}
	return prefix + ":"
}

func (r *Reader) pop() {
	n := len(r.open) - 1
	switch {
	case n < 0:
		r.Fail(r.line, "</%s> closes nothing", r.name.Local)
	case r.open[n].raw != r.name:
		r.Fail(r.line, "<%s> of line %d is closed by </%s>", r.open[n].raw.Local, r.open[n].line, r.name.Local)
	default:
		r.scopes, r.open = r.scopes[:r.open[n].scopes], r.open[:n]
	}
}
