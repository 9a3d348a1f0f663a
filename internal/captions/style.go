package captions

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// ParseColour reads a name, "#RGB", "#RRGGBB", "#RRGGBBAA", "rgb(…)" or "rgba(…)" as ARGB. The "#" of six digits may be absent.
func ParseColour(text string) (argb uint32, ok bool) {
	const opaque = 0xFF000000
	text = strings.ToLower(strings.TrimSpace(text))
	if named, known := colornames.Map[text]; known {
		return opaque | uint32(named.R)<<16 | uint32(named.G)<<8 | uint32(named.B), true
	}
	if text == "transparent" {
		return 0, true
	}
	if strings.HasPrefix(text, "rgb") {
		return parseComponents(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("rgba(), /", r) }))
	}
	digits, marked := strings.CutPrefix(text, "#")
	if marked && len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	n, err := strconv.ParseUint(digits, 16, 32)
	switch {
	case err == nil && len(digits) == 6:
		return opaque | uint32(n), true
	case err == nil && len(digits) == 8:
		return uint32(n)>>8 | uint32(n)<<24, true
	}
	return 0, false
}

// parseComponents reads red, green, blue and perhaps alpha. TTML counts alpha to 255, and CSS to 1: either is clear at zero alone.
func parseComponents(parts []string) (argb uint32, ok bool) {
	if len(parts) == 3 {
		parts = append(parts, "255")
	}
	if len(parts) != 4 {
		return 0, false
	}
	for i, shift := range []int{16, 8, 0, 24} {
		number, percent := strings.CutSuffix(parts[i], "%")
		n, err := strconv.ParseFloat(number, 64)
		if percent {
			n = n * 255 / 100
		}
		if err != nil || math.IsNaN(n) || n < 0 || n > 255 {
			return 0, false
		}
		argb |= uint32(math.Ceil(n)) << shift
	}
	return argb, true
}

// Colour gives a colour as a Style holds it: zero for white, for black, which the picture would hide, and for what is no colour.
func Colour(text string) (argb uint32) {
	argb, _ = ParseColour(text)
	rgb := argb & 0xFFFFFF
	if rgb == 0 || rgb == 0xFFFFFF {
		return 0
	}
	return 0xFF000000 | rgb
}

// SetColour sets the colour of the words that follow, and records one that is not kept.
func (b *Builder) SetColour(text string) {
	b.Colour = Colour(text)
	if argb, _ := ParseColour(text); argb&0xFFFFFF == 0 {
		b.Drop(DarkColours)
	}
}

// Tags gives the tags <i>, <b> and <u> of a style, which SRT and WebVTT share, and their ends.
func (s Style) Tags() (opening, closing string) {
	for i, on := range [...]bool{s.Italic, s.Bold, s.Underline} {
		if on {
			opening += "<" + "ibu"[i:i+1] + ">"
			closing = "</" + "ibu"[i:i+1] + ">" + closing
		}
	}
	return opening, closing
}

// Tagged writes a line with those tags. span writes the words of each span.
func (l Line) Tagged(span func(Span) string) string {
	var line strings.Builder
	for _, s := range l.Spans {
		opening, closing := s.Tags()
		line.WriteString(opening + span(s) + closing)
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
