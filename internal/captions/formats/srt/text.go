package srt

import (
	"regexp"
	"strings"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
)

// special has the characters that markup starts with.
const special = `<&{\`

var (
	// braced is the tags {i} and {/i}, and MicroDVD's {y:i}, which lasts to the end of its line.
	braced = regexp.MustCompile(`^\{(?:(/?)([ibu])|[yY]:([ibu]))\}`)
	path   = regexp.MustCompile(`\b[A-Za-z]:\\`)
)

func readLine(t *markup.Text, line string) {
	hasPath := strings.Contains(line, `:\`) && path.MatchString(line)
	forLine := ""
	for {
		i := strings.IndexAny(line, special)
		if i < 0 {
			break
		}
		t.Words(line[:i])
		line = line[i:]
		length := t.Markup(line)
		m := bracedAt(line)
		switch {
		case length > 0:
		case m != nil:
			t.Tag(m[2]+m[3], m[1] == "")
			length = len(m[0])
			if m[3] != "" && line[1] == 'y' {
				forLine = m[3]
			}
		case blockAt(line) != "":
			length = len(blockAt(line))
			override(t, line[1:length-1])
		case isEscape(line) && !hasPath:
			t.Words(map[byte]string{'N': "\n", 'h': " "}[line[1]])
			length = len(`\N`)
		default:
			t.Words(line[:1])
			length = len(line) - len(strings.TrimPrefix(line[1:], markup.Joiner))
		}
		line = line[length:]
	}
	t.Words(line)
	t.Break()
	t.Tag(forLine, false)
}

func bracedAt(text string) []string {
	if text[0] != '{' {
		return nil
	}
	return braced.FindStringSubmatch(text[:min(len(text), len("{y:i}"))])
}

// isEscape reports the line break or the hard space of ASS, which converters leave.
func isEscape(text string) bool {
	return strings.HasPrefix(text, `\N`) || strings.HasPrefix(text, `\h`)
}

// blockAt gives the override block that a text starts with, if it has only codes of ASS.
func blockAt(text string) string {
	const longest = 500
	if !strings.HasPrefix(text, `{\`) {
		return ""
	}
	end := 1 + strings.IndexAny(text[1:min(len(text), longest)], "{}")
	if text[end] != '}' || end == len(`{\`) {
		return ""
	}
	for o := range markup.Overrides(text[1:end]) {
		if !o.IsCode() || (o.Name == "r" && o.Value != "" && o.Value == strings.ToLower(o.Value)) { // as in {\right}
			return ""
		}
	}
	return text[:end+1]
}

func override(t *markup.Text, block string) {
	for o := range markup.Overrides(block) {
		alignment, ok := markup.ParseAlignment(o.Value, o.Name == "a")
		if ok && (o.Name == "an" || o.Name == "a") {
			t.Align(alignment)
		} else {
			o.Apply(&t.Builder, captions.Style{})
		}
	}
}
