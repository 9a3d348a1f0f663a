// Package charset turns the bytes of a text file into text, and says which lines it doubts.
package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// Offered are the encodings that a user is offered. Any other name of the WHATWG's list works too.
var Offered = []string{
	"utf-8", "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1255", "windows-1256",
	"windows-1257", "windows-1258", "windows-874", "shift_jis", "gbk", "big5", "euc-kr", "macintosh",
}

// Decoded is a text file that has been read.
type Decoded struct {
	Text    string // with line feeds
	How     string // the encoding, and why it was taken
	Unicode bool   // the bytes were of that alone, so no code page had a part
	Doubts  []Doubt
}

// Doubt is a line that the encoding does not seem to fit.
type Doubt struct {
	Line int
	Word string
}

// Named gives an encoding by its name.
func Named(name string) (encoding.Encoding, error) {
	switch strings.ToLower(name) {
	case "cp850", "ibm850":
		return charmap.CodePage850, nil
	case "cp852", "ibm852":
		return charmap.CodePage852, nil
	}
	e, err := htmlindex.Get(name)
	if err != nil || e == encoding.Replacement {
		return nil, fmt.Errorf("the encoding %s is not known; try one of %s", words.Quote(name), strings.Join(Offered, ", "))
	}
	return e, nil
}

func decodeWith(e encoding.Encoding, data []byte) string {
	text, _ := e.NewDecoder().Bytes(data) // a decoder gives U+FFFD for what it cannot read, and no error
	return string(text)
}

func decodeAs(name string, data []byte) string {
	e, _ := Named(name) // the name is from this package's tables
	return decodeWith(e, data)
}

const utf8Mark = "\xEF\xBB\xBF"

// wide is an encoding with more than a byte to each ASCII character.
type wide struct {
	name, mark string
	at         int // the place of an ASCII character's one byte that is not zero
	encoding   encoding.Encoding
}

var wides = []wide{
	{name: "UTF-32", mark: "\xFF\xFE\x00\x00", at: 0, encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{name: "UTF-32", mark: "\x00\x00\xFE\xFF", at: 3, encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{name: "UTF-16", mark: "\xFF\xFE", at: 0, encoding: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{name: "UTF-16", mark: "\xFE\xFF", at: 1, encoding: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// asciiBytes counts the bytes that are ASCII characters in this encoding.
func (w wide) asciiBytes(data []byte) (n int) {
	size := len(w.mark)
	for ; len(data) >= size; data = data[size:] {
		if data[w.at] > 0 && data[w.at] < utf8.RuneSelf && bytes.Count(data[:size], []byte{0}) == size-1 {
			n += size
		}
	}
	return n
}

// wideOf tells UTF-16 and UTF-32 by their mark, or else by the digits and signs of the times, whatever the alphabet of the words.
func wideOf(data []byte) (found wide, marked, ok bool) {
	head := data[:min(len(data), 16<<10)]
	most := len(head) / 8
	for _, w := range wides {
		if bytes.HasPrefix(data, []byte(w.mark)) {
			return w, true, true
		}
	}
	for _, w := range wides {
		if n := w.asciiBytes(head); n > most {
			found, most, ok = w, n, true
		}
	}
	return found, false, ok
}

// Decode reads a text file. A byte-order mark decides; else chosen, if it names an encoding; else the bytes and the language.
func Decode(data []byte, tag model.Language, chosen string) (Decoded, error) {
	var asked encoding.Encoding
	if chosen != "" {
		var err error
		asked, err = Named(chosen)
		if err != nil {
			return Decoded{}, err
		}
	}
	w, marked, isWide := wideOf(data)
	data, markedUTF8 := bytes.CutPrefix(data, []byte(utf8Mark))
	valid := utf8.Valid(data)
	if !valid && !isWide && highBytes(data) > limit.CaptionWordBytes { // each may become three
		return Decoded{}, captions.TooMany(limit.CaptionWordBytes, "bytes of words")
	}
	var d Decoded
	switch {
	case marked || (isWide && asked == nil):
		d = Decoded{Text: decodeWith(w.encoding, data), How: w.name, Unicode: true}
	case asked != nil && (!markedUTF8 || !valid):
		d = Decoded{Text: decodeWith(asked, data), How: chosen + ", as was asked"}
	case valid && bytes.Contains(data, []byte("\x1b$B")):
		d = Decoded{Text: decodeAs("iso-2022-jp", data), How: "iso-2022-jp"}
	case valid:
		d = Decoded{Text: string(data), How: "UTF-8", Unicode: true}
	default:
		d = guess([]byte(withLineFeeds(string(data))), tag)
	}
	if d.Unicode && asked != nil {
		d.How += ", as its byte-order mark says"
	}
	d.Text = withLineFeeds(d.Text)
	d.doubt(habitsOf(tag), d.Unicode || asked == unicode.UTF8)
	return d, nil
}

// withLineFeeds also drops the marks and the padding that joining and copying files leave.
func withLineFeeds(text string) string {
	for _, swap := range [][2]string{{"\x00", ""}, {"\x1a", ""}, {utf8Mark, ""}, {"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}} {
		text = strings.ReplaceAll(text, swap[0], swap[1])
	}
	return text
}

// doubt finds the lines that have lost letters, and in a code page those with words that no language has.
func (d *Decoded) doubt(h habits, isUnicode bool) {
	if isUnicode && !strings.Contains(d.Text, "\uFFFD") {
		return
	}
	n := 0
	for line := range strings.Lines(d.Text) {
		n++
		if isASCII(line) {
			continue
		}
		for word := range strings.FieldsSeq(line) {
			if strings.Contains(word, "\uFFFD") || (!isUnicode && h.judge(word).wrong > 0) {
				d.Doubts = append(d.Doubts, Doubt{Line: n, Word: word})
				break
			}
		}
		if len(d.Doubts) == limit.CaptionLines {
			return
		}
	}
}

func highBytes(data []byte) (n int) {
	for _, c := range data {
		n += int(c >> 7)
	}
	return n
}

func isASCII[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
