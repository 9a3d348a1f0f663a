package caption

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/language"

	"rpleditor/model"
)

// Encodings are those that a user is offered. Any other name of the WHATWG's list works too.
var Encodings = []string{
	"utf-8", "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1255", "windows-1256",
	"windows-1257", "windows-1258", "windows-874", "shift_jis", "gbk", "big5", "euc-kr", "macintosh",
}

var (
	pageOfScript = map[string]string{
		"Cyrl": "windows-1251", "Grek": "windows-1253", "Hebr": "windows-1255", "Arab": "windows-1256", "Thai": "windows-874",
		"Jpan": "shift_jis", "Hans": "gbk", "Hant": "big5", "Kore": "euc-kr",
	}
	languagesOfPage = map[string]string{
		"windows-1250": " bs cs hr hu pl ro sk sl sq sr ", "windows-1254": " az tr ", "windows-1257": " et lt lv ",
		"windows-1258": " vi ", "gbk": " cmn ", "big5": " yue ",
	}
)

// codePage gives the encoding in which Windows saves a language.
func codePage(tag model.Language) string {
	parsed := language.Make(string(tag))
	if script, _ := parsed.Script(); pageOfScript[script.String()] != "" {
		return pageOfScript[script.String()]
	}
	base, _, _ := strings.Cut(strings.ToLower(string(tag)), "-")
	for page, languages := range languagesOfPage {
		if strings.Contains(languages, " "+base+" ") {
			return page
		}
	}
	return "windows-1252"
}

var marks = []struct {
	mark, name string
	encoding   encoding.Encoding
}{
	{"\xFF\xFE\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xFE\xFF", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\uFEFF", "", "\x00", "", "\x1a", "")

// Decode gives a text file with line feeds, and says how it was read. chosen, if set, names its encoding.
func Decode(data []byte, tag model.Language, chosen string) (text, how string, err error) {
	text, how, err = decode(data, tag, chosen)
	return lineEnds.Replace(text), how, err
}

func decode(data []byte, tag model.Language, chosen string) (text, how string, err error) {
	with := func(e encoding.Encoding, how string) (string, string, error) {
		decoded, err := e.NewDecoder().Bytes(data)
		return string(decoded), how, err
	}
	if chosen != "" {
		e, err := htmlindex.Get(chosen)
		if err != nil {
			return "", "", errors.New(
				"the encoding " + strconv.Quote(chosen) + " is not known; try one of " + strings.Join(Encodings, ", "),
			)
		}
		return with(e, chosen+", as was asked")
	}
	for _, m := range marks {
		if bytes.HasPrefix(data, []byte(m.mark)) {
			return with(m.encoding, m.name)
		}
	}
	switch {
	case len(data) > 3 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		return with(marks[2].encoding, "UTF-16")
	case len(data) > 3 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		return with(marks[3].encoding, "UTF-16")
	case utf8.Valid(data):
		return string(data), "UTF-8", nil
	}
	name := codePage(tag)
	page, _ := htmlindex.Get(name)
	good, bad, first := 0, 0, 0
	lines := bytes.SplitAfter(data, []byte{'\n'})
	for n, line := range lines {
		switch {
		case !utf8.Valid(line) && bad == 0:
			bad, first = 1, n+1
		case !utf8.Valid(line):
			bad++
		case utf8.RuneCount(line) < len(line):
			good++
		}
	}
	if good < bad {
		return with(page, fmt.Sprintf("%s, the Windows code page for %s, since line %d is not UTF-8", name, tag, first))
	}
	for n, line := range lines { // a file that two programs have edited
		if !utf8.Valid(line) {
			lines[n], _ = page.NewDecoder().Bytes(line) // a code page reads any bytes
		}
	}
	return string(bytes.Join(lines, nil)), fmt.Sprintf("UTF-8, but %s where that fails, first on line %d", name, first), nil
}
