package xmlin

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"io"
	"slices"

	"rpleditor/internal/base/limit"
)

// lookAheadFrom is the size from which parsing as far as a late fault would cost too much.
const lookAheadFrom = 512 << 10

// quoting is the markup within which < and & are plain text.
var quoting = [...]struct{ start, end []byte }{
	{[]byte("!--"), []byte("-->")}, {[]byte("![CDATA["), []byte("]]>")}, {[]byte("?"), []byte("?>")},
}

// lookAhead refuses deep nesting or an entity in what follows the root's start
// tag, without parsing. Where it is unsure it counts too few levels, so it
// refuses nothing that would parse.
func (r *Reader) lookAhead(rest io.Reader) {
	in := bufio.NewReaderSize(rest, 2*limit.XMLTokenBytes)
	depth, line := 1, r.nextLine
	var until []byte // the end of the quoting that is open
	for first := true; r.err == nil; first = false {
		// A piece is a tag without its <, and the text after it.
		piece, err := in.ReadSlice('<')
		if !first && until == nil {
			for _, q := range quoting {
				if after, ok := bytes.CutPrefix(piece, q.start); ok {
					piece, until = after, q.end
					break
				}
			}
			switch {
			case until != nil || len(piece) == 0:
			case piece[0] == '!':
				return // a stray declaration, which only the parser can follow
			case piece[0] == '/':
				depth--
			case !bytes.Contains(piece, []byte("/>")):
				depth++
				if depth > limit.XMLDepth {
					r.tooDeep(line)
				}
			}
		}
		plain := piece
		if until != nil {
			var closed bool
			_, plain, closed = bytes.Cut(piece, until)
			if closed {
				until = nil
			}
		}
		if name, after := firstEntity(plain); name != nil {
			at := line + bytes.Count(piece[:len(piece)-len(after)], []byte{'\n'})
			r.stop(&xml.SyntaxError{Msg: "invalid character entity &" + string(name) + ";", Line: at})
		}
		line += bytes.Count(piece, []byte{'\n'})
		if err != nil {
			return // the parser meets it too
		}
	}
}

// firstEntity finds a reference to an entity that XML does not define itself.
func firstEntity(text []byte) (name, after []byte) {
	for {
		var found bool
		_, text, found = bytes.Cut(text, []byte{'&'})
		if !found {
			return nil, nil
		}
		n := span(text, inName)
		if n > 0 && n < len(text) && text[n] == ';' && !slices.Contains([]string{"amp", "lt", "gt", "quot", "apos"}, string(text[:n])) {
			return text[:n], text[n:]
		}
	}
}
