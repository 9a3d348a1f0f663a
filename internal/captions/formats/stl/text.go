package stl

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/charset"
)

// table gives the first character of some bytes, and how many it takes. A control code comes back as its own number.
type table struct {
	next         func([]byte) (rune, int)
	accentsFirst bool
}

var tables = map[string]table{
	"00": {next: latin, accentsFirst: true},
	"01": singleBytes(charmap.ISO8859_5),
	"02": singleBytes(charmap.ISO8859_6),
	"03": singleBytes(charmap.ISO8859_7),
	"04": singleBytes(charmap.ISO8859_8),
	"U8": {next: inUTF8},
}

// upper is ISO 6937 from 0xA0 on. Its row 0xC0 holds accents, which come before their letters.
var upper = []rune("\u00a0¡¢£$¥#§¤‘“«←↑→↓" + "°±²³×µ¶·÷’”»¼½¾¿" +
	"\ufffd\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0327\u0332\u030b\u0328\u030c" +
	"―¹®©™♪¬¦\ufffd\ufffd\ufffd\ufffd⅛⅜⅝⅞" + "\u03a9ÆĐªĦ\ufffdĲĿŁØŒºÞŦŊŉ" + "ĸæđðħıĳŀłøœßþŧŋ\u00ad")

// alone has what each accent is before a space.
var alone = map[rune]string{
	'\u0300': "`", '\u0301': "´", '\u0302': "^", '\u0303': "~", '\u0304': "¯", '\u0306': "˘", '\u0307': "˙",
	'\u0308': "¨", '\u030a': "˚", '\u0327': "¸", '\u0332': "_", '\u030b': "˝", '\u0328': "˛", '\u030c': "ˇ",
}

const firstUpper = 0xA0

func latin(text []byte) (rune, int) {
	if text[0] >= firstUpper {
		return upper[text[0]-firstUpper], 1
	}
	return rune(text[0]), 1
}

func singleBytes(page *charmap.Charmap) table {
	return table{next: func(text []byte) (rune, int) {
		c := text[0]
		r := page.DecodeByte(c)
		// A code page of Windows has its dashes and quotes where the format has no codes.
		if c < firstUpper && (c <= boxingOff || c == newLine || c == unused || r == utf8.RuneError) {
			return rune(c), 1
		}
		return r, 1
	}}
}

// inUTF8 tells a control code from the same byte within a character by where it stands.
func inUTF8(text []byte) (rune, int) {
	if text[0] < firstUpper {
		return rune(text[0]), 1
	}
	return utf8.DecodeRune(text)
}

func (r *reader) chooseTable(code, encoding string) error {
	named, known := tables[code]
	switch {
	case encoding != "":
		return r.askedTable(encoding)
	case known:
		r.table = named
	case strings.Trim(code, "0") == "":
		r.table = tables["00"]
		r.Note("Its header names no character code table, so the Latin one was taken")
	default:
		return fmt.Errorf("its header has the character code table %s; 00 to 04 and U8 are known, or give an encoding", words.Quote(code))
	}
	return nil
}

func (r *reader) askedTable(name string) error {
	e, err := charset.Named(name)
	page, isPage := e.(*charmap.Charmap)
	switch {
	case err != nil:
		return err
	case isPage:
		r.table = singleBytes(page)
	case e == xunicode.UTF8:
		r.table = tables["U8"]
	default:
		return fmt.Errorf("EBU STL cannot be in %s; leave the encoding to its header", name)
	}
	r.Note("Its words were read as %s, as was asked, and not by the table that its header names", name)
	return nil
}

var colours = [8]string{"black", "red", "lime", "yellow", "blue", "magenta", "cyan", "white"}

// The control codes of a text field. Those below a space are teletext's.
const (
	flash           = 0x08
	doubleHeight    = 0x0D
	doubleSize      = 0x0F
	firstMosaic     = 0x10
	blackBackground = 0x1C
	newBackground   = 0x1D
	italicOn        = 0x80
	italicOff       = 0x81
	underlineOn     = 0x82
	underlineOff    = 0x83
	boxingOn        = 0x84
	boxingOff       = 0x85
	newLine         = 0x8A
	unused          = 0x8F
)

// rows is those that a line covers.
type rows struct{ first, last int }

// text is the state of a subtitle's words while they are read.
type text struct {
	captions.Builder
	rows   []rows // of each line
	row    int
	tall   bool // the row has double height
	boxed  bool // on a colour
	spaced bool
	accent rune
	doubt  string
}

func (r *reader) readText(s subtitle) *text {
	t := r.decode(s.words, s.row())
	if t.doubt != "" {
		r.Warn(s.place.From, "%s; the header may name the wrong code table (--encoding)", t.doubt)
	}
	return t
}

// plain gives the words of a text field, for a message.
func (r *reader) plain(field []byte) string {
	return captions.Cue{Lines: r.decode(field, 0).Lines()}.Text()
}

func (r *reader) decode(field []byte, row int) *text {
	t := &text{row: row}
	for len(field) > 0 {
		c, size := r.table.next(field)
		if c == utf8.RuneError {
			t.doubt = fmt.Sprintf("the byte %02X is no character", field[0])
		}
		field = field[size:]
		switch {
		case c == newLine:
			t.endRow()
			if r.teletext { // each row starts plain, but for italics that a later row ends
				t.Style, t.boxed = captions.Style{Italic: t.Italic && endsItalics(field)}, false
			}
		case c <= ' ':
			t.space(c)
		case c >= 0x7F && c < firstUpper:
			t.control(c)
		case r.table.accentsFirst && alone[c] != "":
			t.Write(alone[t.accent])
			t.accent = c
		default:
			t.letter(c)
		}
	}
	t.endRow()
	return t
}

// endsItalics reports text in which italics end before they start.
func endsItalics(field []byte) bool {
	const near = 4 * blockSize
	field = field[:min(len(field), near)]
	off := bytes.IndexByte(field, italicOff)
	return off >= 0 && bytes.IndexByte(field[:off], italicOn) < 0
}

func (t *text) endRow() {
	t.Write(alone[t.accent])
	covers := rows{first: t.row, last: t.row}
	if t.tall {
		covers.last++
	}
	for len(t.Lines()) > len(t.rows) {
		t.rows = append(t.rows, covers)
	}
	t.row++
	t.accent, t.tall = 0, false
}

func (t *text) letter(c rune) {
	switch {
	case t.accent == 0:
		t.Write(string(c))
	case t.accent == '\u0301' && c == 'g': // ISO 6937 writes the cedilla of a small g above it
		t.Write("ģ")
	case unicode.IsLetter(c):
		t.Write(norm.NFC.String(string([]rune{c, t.accent})))
	default:
		t.Write(alone[t.accent] + string(c))
		t.doubt = fmt.Sprintf("the accent %s stands before %q, which is no letter", alone[t.accent], c)
	}
	t.accent, t.spaced = 0, false
}

// space takes a space, or one of teletext's codes, each of which takes the room of one.
func (t *text) space(c rune) {
	if t.accent != 0 && c == ' ' {
		t.Write(alone[t.accent])
		t.accent, t.spaced = 0, false
		return
	}
	if !t.spaced {
		t.Write(" ")
	}
	t.spaced = true
	switch {
	case c == newBackground: // a colour that was chosen against a background may not be legible without it
		t.boxed, t.Colour = true, 0
		t.Drop(captions.Backgrounds)
	case c == blackBackground:
		t.boxed = false
	case c == doubleHeight || c == doubleSize:
		t.tall = true
	case c == flash || (c >= firstMosaic && c < ' '):
		t.Drop(captions.Effects)
	case c < rune(len(colours)):
		t.colour(colours[c])
	}
}

func (t *text) colour(name string) {
	if !t.boxed {
		t.Colour = captions.Colour(name)
	} else if name != "white" {
		t.Drop(captions.Colours)
	}
}

func (t *text) control(c rune) {
	switch c {
	case italicOn, italicOff:
		t.Italic = c == italicOn
	case underlineOn, underlineOff:
		t.Underline = c == underlineOn
	case boxingOn:
		t.Drop(captions.Backgrounds)
	case boxingOff, unused:
	default:
		t.doubt = fmt.Sprintf("the byte %02X is no character and no code", c)
	}
}
