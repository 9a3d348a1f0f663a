package markup

import (
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/captions"
)

var setting = regexp.MustCompile(`^(?i)(line|position|size|align|vertical|region|[xy][12]|[adlst]):([\w.,%-]+)(?:[ \t]+|$)`)

// Settings applies what follows a cue's times: the settings of WebVTT, with their first short names, or SubRip's coordinates.
// regions gives the height of each region, in percent from the top. What is no setting is given back, as words.
func Settings(b *captions.Builder, rest string, regions map[string]float64) (words string) {
	lined := false
	for rest != "" {
		m := setting.FindStringSubmatch(rest)
		if m == nil {
			break
		}
		rest = rest[len(m[0]):]
		value, _, _ := strings.Cut(m[2], ",")
		switch strings.ToLower(m[1]) {
		case "line", "l":
			lined = placeOnLine(b, value)
		case "region":
			down, known := regions[m[2]]
			if known && !lined {
				b.Place(down)
			} else if !known {
				b.Drop(captions.Heights)
			}
		case "position", "t":
			if n, _ := Percent(value); n != 50 && value != "auto" {
				b.Drop(captions.Across)
			}
		case "align", "a":
			if value != "center" && value != "middle" {
				b.Drop(captions.Across)
			}
		case "size", "s":
			if n, _ := Percent(value); n != 100 {
				b.Drop(captions.Spacing)
			}
		case "vertical", "d":
			b.Drop(captions.Vertical)
			defer func() { b.Top = false }() // its line counts across the picture
		default:
			b.Drop(captions.Heights)
		}
	}
	return rest
}

// LineHeight is the share of the picture, in percent, that a line of WebVTT takes.
const LineHeight = 6

// placeOnLine reads a percentage, or a number of lines from the top, or from the bottom if it is negative.
func placeOnLine(b *captions.Builder, value string) bool {
	down, ok := Percent(value)
	if lines, err := strconv.ParseFloat(value, 64); err == nil {
		down, ok = lines*LineHeight, true
		if lines < 0 {
			down += 100
		}
	}
	if ok {
		b.Place(down)
	} else if value != "auto" {
		b.Drop(captions.Heights)
	}
	return ok
}

// Percent reads "12.5%".
func Percent(text string) (float64, bool) {
	number, marked := strings.CutSuffix(text, "%")
	n, err := strconv.ParseFloat(number, 64)
	return n, marked && err == nil
}
