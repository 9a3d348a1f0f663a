package caption

import (
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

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
