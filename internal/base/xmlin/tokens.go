package xmlin

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

type kind uint8

const (
	done kind = iota
	started
	ended
	text
	declaration
	doctype
	remark // a comment or a processing instruction
)

// tokens gives what encoding/xml's RawToken would, several times faster: it takes
// plain tags and text straight from the buffer, and leaves every other token,
// and so every error, to encoding/xml. FuzzTokens holds the two to one result.
type tokens struct {
	in       *bufio.Reader
	nextLine int

	// The last token. text lasts until the next.
	line  int
	name  xml.Name
	attrs []xml.Attr
	text  []byte

	closing bool       // the last tag was <a/>, whose end is yet to be given
	spare   []xml.Attr // allocated for many tags at once
}

func (t *tokens) next() (kind, error) {
	t.line = t.nextLine
	if t.closing {
		t.closing = false
		return ended, nil
	}
	buffered, _ := t.in.Peek(t.in.Buffered())
	k, size := t.plain(buffered)
	if k == done {
		return t.decode()
	}
	t.nextLine += bytes.Count(buffered[:size], []byte{'\n'})
	_, err := t.in.Discard(size)
	return k, err
}

// What a byte can be in a plain token.
const (
	inText = 1 << iota
	inName
	nameStart
	space
)

var class = func() (c [256]uint8) {
	for b := range c {
		switch {
		case b >= 'a' && b <= 'z', b >= 'A' && b <= 'Z', b == '_':
			c[b] = inText | inName | nameStart
		case b >= '0' && b <= '9', b == '-', b == '.':
			c[b] = inText | inName
		case b == ' ', b == '\t', b == '\n':
			c[b] = inText | space
		case b > ' ' && b != '<' && b != '&' && b != 0xEF: // U+FFFE and U+FFFF start with EF
			c[b] = inText
		}
	}
	return c
}()

// span counts the bytes of a class at the start of s.
func span[T string | []byte](s T, of uint8) (n int) {
	for n < len(s) && class[s[n]]&of != 0 {
		n++
	}
	return n
}

// plain gives done unless b starts with the whole of a plain token. The survey has found b to be UTF-8.
func (t *tokens) plain(b []byte) (k kind, size int) {
	if len(b) > 0 && b[0] != '<' {
		size = span(b, inText)
		t.text = b[:size]
		if size == len(b) || b[size] != '<' || bytes.Contains(t.text, []byte("]]>")) {
			return done, 0
		}
		return text, size
	}
	size = bytes.IndexByte(b, '>') + 1
	if size == 0 || span(b[1:size], inText) < size-1 {
		return done, 0
	}
	tag, isEnd := strings.CutPrefix(string(b[1:size-1]), "/")
	var ok bool
	t.name, tag, ok = cutName(tag)
	if !ok || isEnd && tag != "" {
		return done, 0
	} else if isEnd {
		return ended, size
	}
	tag, closing := strings.CutSuffix(tag, "/")
	if !t.plainAttrs(tag) {
		return done, 0
	}
	t.closing = closing
	return started, size
}

func (t *tokens) plainAttrs(rest string) bool {
	if cap(t.spare) < 8 {
		t.spare = make([]xml.Attr, 0, 128)
	}
	attrs := t.spare
	for rest = rest[span(rest, space):]; rest != ""; rest = rest[span(rest, space):] {
		name, after, ok := cutName(rest)
		if !ok || len(after) < 2 || after[0] != '=' || (after[1] != '"' && after[1] != '\'') {
			return false
		}
		end := 2 + strings.IndexByte(after[2:], after[1])
		if end < 2 {
			return false
		}
		attrs, rest = append(attrs, xml.Attr{Name: name, Value: after[2:end]}), after[end+1:]
	}
	t.attrs, t.spare = attrs[:len(attrs):len(attrs)], attrs[len(attrs):]
	return true
}

func cutName(s string) (name xml.Name, rest string, ok bool) {
	if s == "" || class[s[0]]&nameStart == 0 {
		return name, s, false
	}
	n := span(s, inName)
	if n == len(s) || s[n] != ':' {
		return xml.Name{Local: s[:n]}, s[n:], true
	}
	end := n + 1 + span(s[n+1:], inName)
	return xml.Name{Space: s[:n], Local: s[n+1 : end]}, s[end:], end > n+1
}

// tally is the input of a decoder that reads one token.
type tally struct {
	*bufio.Reader
	read int64
	last [2]byte
}

func (t *tally) ReadByte() (byte, error) {
	b, err := t.Reader.ReadByte()
	if err == nil {
		t.read, t.last = t.read+1, [2]byte{t.last[1], b}
	}
	return b, err
}

func newDecoder(in io.Reader) *xml.Decoder {
	dec := xml.NewDecoder(in)
	dec.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return dec
}

func (t *tokens) decode() (kind, error) {
	in := &tally{Reader: t.in}
	dec := newDecoder(in)
	token, err := dec.RawToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		syntax.Line += t.line - 1
	}
	if err == nil && in.read > dec.InputOffset() {
		err = t.in.UnreadByte() // the < after a text
	}
	lines, _ := dec.InputPos()
	t.nextLine += lines - 1
	k := t.take(token)
	t.closing = k == started && in.last == [2]byte{'/', '>'}
	return k, err
}

func (t *tokens) take(token xml.Token) kind {
	switch token := token.(type) {
	case xml.CharData:
		t.text = token
		return text
	case xml.StartElement:
		t.name, t.attrs = token.Name, token.Attr
		return started
	case xml.EndElement:
		t.name = token.Name
		return ended
	case xml.Directive:
		t.text = token
		return doctype
	case xml.ProcInst:
		if token.Target == "xml" {
			return declaration
		}
		return remark
	case xml.Comment:
		return remark
	}
	return done
}
