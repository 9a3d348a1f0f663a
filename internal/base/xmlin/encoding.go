package xmlin

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// charset is how a file's bytes are to be read.
type charset struct {
	name     string
	encoding encoding.Encoding // nil for UTF-8
	skip     int64             // the byte-order mark
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']*)["']`)

// detect believes the bytes before the declaration, since programs that
// convert a file to UTF-16 or UTF-8 often leave the declaration as it was.
func detect(head []byte) (charset, error) {
	le := charset{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 0}
	be := charset{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 0}
	switch start := string(head[:min(4, len(head))]); {
	case strings.HasPrefix(start, "\xEF\xBB\xBF"):
		return charset{"UTF-8", nil, 3}, nil
	case start == "\xFF\xFE\x00\x00", start == "\x00\x00\xFE\xFF":
		return charset{}, &Error{1, "the file is in UTF-32; save it as UTF-8"}
	case strings.HasPrefix(start, "\xFF\xFE"):
		le.skip = 2
		return le, nil
	case strings.HasPrefix(start, "\xFE\xFF"):
		be.skip = 2
		return be, nil
	case len(start) == 4 && start[0] != 0 && start[1] == 0 && start[3] == 0:
		return le, nil
	case len(start) == 4 && start[0] == 0 && start[1] != 0 && start[2] == 0:
		return be, nil
	}
	m := declaredEncoding.FindSubmatch(head)
	if m == nil {
		return charset{name: "UTF-8"}, nil
	}
	name := string(m[1])
	enc, err := htmlindex.Get(name)
	canonical, _ := htmlindex.Name(enc)
	switch {
	case err != nil || canonical == "replacement":
		return charset{}, &Error{1, fmt.Sprintf("the encoding %q is not known; save the file as UTF-8", name)}
	case strings.HasPrefix(canonical, "utf-"), strings.Contains(strings.ToLower(name), "ascii"):
		return charset{name: "UTF-8"}, nil
	}
	return charset{name: name, encoding: enc}, nil
}

// singleByte reports a code page in which any bytes are legal, UTF-8 included.
func (c charset) singleByte() bool {
	_, ok := c.encoding.(*charmap.Charmap)
	return ok
}

func (c charset) reader(src *io.SectionReader) io.Reader {
	raw := io.NewSectionReader(src, c.skip, src.Size()-c.skip)
	if c.encoding == nil {
		return raw
	}
	return transform.NewReader(raw, c.encoding.NewDecoder())
}

// newlines turns CR and CRLF into LF, so that lines are counted as an editor shows them.
type newlines struct {
	io.Reader
	afterCR bool
}

func (n *newlines) Read(p []byte) (int, error) {
	for {
		count, err := n.Reader.Read(p)
		if !n.afterCR && bytes.IndexByte(p[:count], '\r') < 0 {
			return count, err
		}
		out := p[:0]
		for _, b := range p[:count] {
			skip := b == '\n' && n.afterCR
			n.afterCR = b == '\r'
			if n.afterCR {
				b = '\n'
			}
			if !skip {
				out = append(out, b)
			}
		}
		if len(out) > 0 || err != nil {
			return len(out), err
		}
	}
}

// Decoded gives a whole document as UTF-8 with LF line ends, as Open reads it.
func Decoded(data []byte) ([]byte, error) {
	c, err := detect(data[:min(len(data), 4096)])
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(&newlines{Reader: c.reader(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))})
	return bytes.TrimRight(bytes.TrimLeft(text, " \t\n\uFEFF"), "\x00\x1a\uFFFD"), err
}

// plainAttributes turns the tabs and line feeds within tags into spaces, as XML 1.0 §3.3.3 has a parser do and encoding/xml does not.
func plainAttributes(text []byte) []byte {
	for at := 0; ; {
		start := bytes.IndexByte(text[at:], '<')
		if start < 0 {
			return text
		}
		at += start + 1
		if i := slices.IndexFunc(
			quoting[:],
			func(q struct{ start, end []byte }) bool { return bytes.HasPrefix(text[at:], q.start) },
		); i >= 0 {
			at += max(0, bytes.Index(text[at:], quoting[i].end))
			continue
		}
		for quote := byte(0); at < len(text) && (quote != 0 || text[at] != '>'); at++ {
			switch c := text[at]; {
			case c == '\n' || c == '\t':
				text[at] = ' '
			case c == quote:
				quote = 0
			case quote == 0 && (c == '"' || c == '\''):
				quote = c
			}
		}
	}
}

// Tree reads a whole document, for work that must keep all of it.
func Tree(data []byte) (*etree.Document, error) {
	text, err := Decoded(data)
	if err != nil {
		return nil, err
	}
	doc := etree.NewDocument()
	doc.ReadSettings.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := doc.ReadFromBytes(plainAttributes(text)); err != nil || doc.Root() == nil {
		return nil, errors.Join(errors.New("the XML cannot be read"), err)
	}
	return doc, nil
}
