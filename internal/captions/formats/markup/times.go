// Package markup reads what SRT and WebVTT share, and what converters carry from one text format into another:
// lines of times, their settings, tags, entities and the override blocks of ASS.
package markup

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"rpleditor/internal/captions"
	"rpleditor/model"
)

// Stamp is a time as it is written. What its last field means may depend on the rest of its file.
type Stamp struct {
	hours, minutes, seconds int64
	point                   byte   // before the last field, or zero without one
	last                    string // digits
	short                   bool   // it has no hours
}

// Times is a line of times.
type Times struct {
	In, Out Stamp
	Rest    string // what follows them
	Loose   bool   // it is mistyped, but has one plain meaning
}

const (
	stampForm = `(?:(\d{1,4}) ?[:.] ?)?(\d{1,3}) ?: ?(\d{1,2})(?: ?([,.:;]) ?(\d{1,9}))?|(\d{1,4})[.,](\d\d)[.,](\d\d)([,.:])(\d{1,9})`
	arrowForm = `[-–—−=]+ ?[-–—]* ?(?:>|&gt;)+|→|>+|[-–—]+`
)

var (
	looseTimes = regexp.MustCompile(`^(?:\d{1,9}[.)]? +)??(?:` + stampForm + `) *(?:` + arrowForm + `) *(?:` + stampForm + `)(.*)$`)
	// runsOn is the rest of a time that was only read in part.
	runsOn = regexp.MustCompile(`^(?:\d|[^\s\d]{1,2}\d|[^\s\d]{1,2}$|[,.:;]| ?\d*[,.:;]\d[\d,.:;]*$)`)

	arrow      = regexp.MustCompile(`[-–—] ?(?:>|&gt;)|→`)
	longStamp  = regexp.MustCompile(`\d[:.] ?\w\w?: ?\w\w?[,.:;] ?\w|\d:\d\d[,.]\d\d\d`)
	startsLong = regexp.MustCompile(`^-?\d+:\d+:\d`)
	clockLike  = regexp.MustCompile(`\d ?: ?\d`)
)

// plain takes the forms of other keyboards to ASCII, and drops the marks of direction that an editor puts around digits.
func plain(r rune) rune {
	switch {
	case r < unicode.MaxASCII && r != '\t':
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Bidi_Control, r) || r == '\u200b':
		return -1
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r >= '٠' && r <= '٩':
		return r - '٠' + '0'
	case r >= '۰' && r <= '۹':
		return r - '۰' + '0'
	case r == '،':
		return ','
	}
	return r
}

// ParseTimes reads a line such as "00:01:02,500 --> 00:01:04,000", however it was spaced and punctuated.
func ParseTimes(line string) (Times, bool) {
	if t, ok := strictTimes(line); ok {
		return t, true
	}
	text := strings.TrimSpace(strings.Map(plain, line))
	m := looseTimes.FindStringSubmatch(text)
	if m == nil {
		return Times{}, false
	}
	rest := m[len(m)-1]
	t := Times{In: stampOf(m[1:11]), Out: stampOf(m[11:21]), Rest: tail(line, rest), Loose: true}
	// One time that lacks its fraction and its hours beside one that has both was cut, and has no plain meaning.
	alike := t.In.short == t.Out.short || (t.In.point != 0 && t.Out.point != 0)
	return t, alike && t.In.valid() && t.Out.valid() && !runsOn.MatchString(rest)
}

// tail gives the end of a line, as it is written, whose plain form is rest.
func tail(line, rest string) string {
	line = strings.TrimRight(line, " \t")
	left := len([]rune(strings.TrimSpace(rest)))
	if left == 0 {
		return ""
	}
	runes := []rune(line)
	from := len(runes)
	for from > 0 && (plain(runes[from-1]) == ' ' || plain(runes[from-1]) < 0) {
		from--
	}
	for ; from > 0 && left > 0; from-- {
		if plain(runes[from-1]) >= 0 {
			left--
		}
	}
	return string(runes[from:])
}

func stampOf(m []string) Stamp {
	if m[1] == "" {
		m = m[5:]
	}
	number := func(digits string) int64 {
		n, _ := strconv.ParseInt(digits, 10, 64) // the pattern has a few digits here, or none
		return n
	}
	s := Stamp{hours: number(m[0]), minutes: number(m[1]), seconds: number(m[2]), last: m[4], short: m[0] == ""}
	if m[3] != "" {
		s.point = m[3][0]
	}
	return s
}

// valid allows the 60 seconds that rounding gives, and any number of minutes where there are no hours.
func (s Stamp) valid() bool {
	return s.hours < captions.MostHours && (s.minutes < 60 || s.short) && s.seconds <= 60
}

// strictTimes reads the form of the specifications, which nearly every line has, without a regular expression.
func strictTimes(line string) (t Times, ok bool) {
	from, rest, found := strings.Cut(line, " --> ")
	to, rest, _ := strings.Cut(rest, " ")
	in, okIn := strictStamp(from)
	out, okOut := strictStamp(to)
	return Times{In: in, Out: out, Rest: strings.Trim(rest, " \t")}, found && okIn && okOut
}

func strictStamp(text string) (s Stamp, ok bool) {
	const form = "00:50:50,999" // the greatest tens of minutes and seconds
	if len(text) != len(form) && len(text) != len(form)-len("00:") {
		return s, false
	}
	for i, want := range []byte(form[len(form)-len(text):]) {
		c := text[i]
		switch {
		case want == ':' && c == ':', want == ',' && (c == ',' || c == '.'):
		case want == ':', want == ',', c < '0', c > '9', want == '5' && c > '5':
			return s, false
		}
	}
	pair := func(fromEnd int) int64 {
		return int64(text[len(text)-fromEnd]-'0')*10 + int64(text[len(text)-fromEnd+1]-'0')
	}
	s = Stamp{minutes: pair(9), seconds: pair(6), point: text[len(text)-4], last: text[len(text)-3:], short: len(text) < len(form)}
	if !s.short {
		s.hours = pair(12)
	}
	return s, true
}

// Where is what stands above a line.
type Where uint8

// The more that stands above a line says that a cue starts, the less the line itself must look like times.
const (
	InWords     Where = iota
	AfterGap          // an empty line, or a number among words
	AfterNumber       // a number that has an empty line above it
)

// MeantAsTimes reports a line that is one of times, or was before it was mistyped.
func MeantAsTimes(line string, where Where) bool {
	digits := 0
	for _, r := range line {
		if unicode.IsDigit(r) {
			digits++
		}
	}
	const fewest = 4
	if digits < fewest || strings.HasPrefix(line, Joiner) {
		return false
	}
	if _, ok := strictTimes(line); ok {
		return true
	}
	if !strings.ContainsAny(line, ":：>→") && where != AfterNumber {
		return false
	}
	line = strings.TrimSpace(strings.Map(plain, line))
	pointed := arrow.MatchString(line)
	long := len(longStamp.FindAllStringIndex(line, 2))
	_, parses := ParseTimes(line)
	mostlyDigits := 2*digits >= len(strings.ReplaceAll(line, " ", ""))
	switch {
	case pointed && (startsLong.MatchString(line) || (long > 0 && (mostlyDigits || parses))), long == 2 && (mostlyDigits || parses):
		return true
	case where == AfterGap:
		mistyped := strings.Contains(line, "-->") && clockLike.MatchString(line)
		return mistyped || (pointed && (parses || long > 0)) || (long > 0 && mostlyDigits)
	case where == AfterNumber:
		return pointed || parses || long > 0 || (mostlyDigits && (digits >= 12 || clockLike.MatchString(line)))
	}
	return false
}

// Number reads the number of a cue, which may be written as "2." or "#2".
func Number(line string) (n int, ok bool) {
	const longest = 40
	if line == "" || len(line) > longest || (line[0] >= 'A' && line[0] <= 'z') {
		return 0, false
	}
	line = strings.TrimSpace(strings.Map(plain, line))
	line = strings.TrimRight(strings.TrimLeft(line, "#(["), ".):] ")
	if line == "" || len(line) > 9 {
		return 0, false
	}
	for _, c := range []byte(line) {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = 10*n + int(c-'0')
	}
	return n, true
}

// InFrames reports a timecode, such as 00:00:05:12.
func (s Stamp) InFrames() bool {
	return (s.point == ':' || s.point == ';') && len(s.last) <= 2 && !s.short
}

// exact gives a time that is not in frames. Unless fine is set, a fraction of 1000 is milliseconds that were rounded up.
func (s Stamp) exact(fine bool) model.Exact {
	var fraction, unit int64 = 0, 1
	for _, c := range []byte(s.last) {
		fraction = 10*fraction + int64(c-'0')
		unit *= 10
	}
	if s.last == "1000" && !fine {
		fraction = unit
	}
	return model.Fraction((s.hours*3600+s.minutes*60+s.seconds)*unit+fraction, unit)
}
