package xmlin

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
)

// survey is a quick first pass over a document's text. It refuses one that is
// past the limits, or not in its encoding, before any memory is spent on it.
type survey struct {
	charset  charset
	length   int64 // without trailing NULs and Ctrl-Z
	read     int64
	line     int
	elements int
	run      int // bytes since the last '<'
}

// eachChunk feeds r to visit in pieces that end on whole characters.
func eachChunk(r io.Reader, size int64, visit func([]byte) error) error {
	buf, kept := make([]byte, min(64<<10, 3*size+16)), 0
	for {
		n, err := io.ReadFull(r, buf[kept:])
		n += kept
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return visit(buf[:n])
		} else if err != nil {
			return err
		}
		cut := n - 1
		for cut > n-utf8.UTFMax && !utf8.RuneStart(buf[cut]) {
			cut--
		}
		if err := visit(buf[:cut]); err != nil {
			return err
		}
		kept = copy(buf, buf[cut:n])
	}
}

func (s *survey) visit(chunk []byte) error {
	fail := func(at int, format string, args ...any) error {
		return &Error{s.line + bytes.Count(chunk[:at], []byte{'\n'}), fmt.Sprintf(format, args...)}
	}
	if s.charset.encoding != nil {
		if at := bytes.IndexRune(chunk, utf8.RuneError); at >= 0 && at+3 < len(chunk) { // a last one is an odd NUL after UTF-16
			return fail(at, "the text is not valid %s", s.charset.name)
		}
	} else if !utf8.Valid(chunk) {
		return fail(firstInvalid(chunk), "the text is not valid UTF-8; save the file as UTF-8, or declare its encoding in the first line")
	}
	for at := 0; at < len(chunk); {
		i := bytes.IndexByte(chunk[at:], '<')
		if i < 0 {
			s.run += len(bytes.TrimRight(chunk[at:], "\x00"))
			break
		}
		if s.run+i > limit.XMLTokenBytes {
			s.run += i
			break
		}
		at += i + 1
		if at == len(chunk) || chunk[at] != '/' {
			s.elements++
		}
		s.run = 0
	}
	switch {
	case s.run > limit.XMLTokenBytes:
		return fail(0, "a tag or text is longer than the limit of %s", words.Bytes(limit.XMLTokenBytes))
	case s.elements > limit.XMLElements:
		return fail(0, "the file has more than the limit of %s", words.Count(limit.XMLElements, "element"))
	}
	if text := len(bytes.TrimRight(chunk, "\x00\x1a\n\uFFFD")); text > 0 {
		s.length = s.read + int64(text)
	}
	s.read += int64(len(chunk))
	s.line += bytes.Count(chunk, []byte{'\n'})
	return nil
}

func firstInvalid(text []byte) int {
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if r == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
	return 0
}

// mislabelled refuses a file that declares a code page and holds UTF-8. Either
// reading is legal, and the wrong one would garble every accent without a word.
func mislabelled(src *io.SectionReader, c charset) error {
	line, first := 1, 0
	notUTF8 := errors.New("not UTF-8")
	err := eachChunk(&newlines{Reader: io.NewSectionReader(src, 0, src.Size())}, src.Size(), func(chunk []byte) error {
		if !utf8.Valid(chunk) {
			return notUTF8
		}
		if first == 0 {
			if at := bytes.IndexFunc(chunk, func(r rune) bool { return r >= utf8.RuneSelf }); at >= 0 {
				first = line + bytes.Count(chunk[:at], []byte{'\n'})
			}
			line += bytes.Count(chunk, []byte{'\n'})
		}
		return nil
	})
	if err == nil && first > 0 {
		return &Error{first, fmt.Sprintf("the file declares %s, but its text looks like UTF-8; correct the declaration", c.name)}
	}
	return nil
}
