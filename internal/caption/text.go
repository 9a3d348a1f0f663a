package caption

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/colornames"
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

var clockForm = regexp.MustCompile(`^(?:(\d{1,4}) ?: ?)?(\d{1,2}) ?: ?(\d{1,2})(?:[,.] ?(\d{1,9})|:(\d{3}))?$`)

// Clock reads "1:02:03.456" in seconds. The hours and the fraction may be absent, and a comma may stand for the point.
func Clock(text string) (model.Exact, bool) {
	m := clockForm.FindStringSubmatch(text)
	if m == nil {
		return model.Exact{}, false
	}
	var n [4]int64
	for i, digits := range []string{m[1], m[2], m[3], ((m[4] + m[5]) + "000000000")[:9]} {
		n[i], _ = strconv.ParseInt(digits, 10, 64)
	}
	const nano = 1_000_000_000
	return model.Fraction((n[0]*3600+n[1]*60+n[2])*nano+n[3], nano), n[0] < MostHours && n[1] < 60 && n[2] < 60
}

// FormatClock writes seconds as "01:02:03.456", to the nearest millisecond, with some mark for the point.
func FormatClock(seconds model.Exact, point string) string {
	ms := max(0, seconds.Times(model.Fraction(1000, 1)).Round())
	return fmt.Sprintf("%02d:%02d:%02d%s%03d", ms/3_600_000, ms/60_000%60, ms/1000%60, point, ms%1000)
}

// Colour reads "#RRGGBB", "#RRGGBBAA" or a name. It gives zero for white, for a colour that the picture would hide, and for anything else.
func Colour(text string) (argb uint32) {
	text = strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimPrefix(text, "#")
	if named, ok := colornames.Map[text]; ok {
		argb = uint32(named.R)<<16 | uint32(named.G)<<8 | uint32(named.B)
	} else if n, err := strconv.ParseUint(digits[:min(6, len(digits))], 16, 32); err == nil && len(digits) >= 6 {
		argb = uint32(n)
	}
	if argb == 0 || argb == 0xFFFFFF {
		return 0
	}
	return 0xFF000000 | argb
}

// Tagged writes a line with the tags <i>, <b> and <u>, which SRT and WebVTT share. span writes the words of each span.
func (l Line) Tagged(span func(Span) string) string {
	var line strings.Builder
	for _, s := range l.Spans {
		text := span(s)
		for i, on := range [...]bool{s.Underline, s.Bold, s.Italic} {
			if on {
				text = "<" + "ubi"[i:i+1] + ">" + text + "</" + "ubi"[i:i+1] + ">"
			}
		}
		line.WriteString(text)
	}
	return line.String()
}

// Tag applies one of those tags, by its name without the slash. It reports whether it is one.
func (s *Style) Tag(name string, opens bool) bool {
	switch strings.ToLower(name) {
	case "i":
		s.Italic = opens
	case "b":
		s.Bold = opens
	case "u":
		s.Underline = opens
	default:
		return false
	}
	return true
}
