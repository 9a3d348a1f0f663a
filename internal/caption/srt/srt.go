// Package srt reads and writes SubRip text, as people save it.
package srt

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/caption"
)

var (
	timing = regexp.MustCompile(`^(\d[\d:,. ]*?) *(?:-+|–|—) ?> *(\d[\d:,.]*(?: \d{3}$)?)(?:\s.*)?$`)
	// timingLike is a line that was meant as one.
	timingLike = regexp.MustCompile(`^\S*\d+:\S+\s*-*>|^\d+:\d+:\d+[,.]\d+\W*(\d+:\d|$)|-->\s*\d+:\d`)
	markup     = regexp.MustCompile(`(?i)<\s*(/?)\s*(i|b|u|s|font|br)(\s[^<>]*)?/?>|\{(/?)([ibu])\}|\{\\[^{}]*\}`)
	colour     = regexp.MustCompile(`(?i)color\s*=\s*["']?([#\w]+)`)
	atTop      = regexp.MustCompile(`\\an[789]|\\a[567]\b`)
)

// Is reports whether some text has a line of times as SubRip writes them.
func Is(text string) bool {
	for line := range strings.Lines(text) {
		if strings.Contains(line, ">") && timingLike.MatchString(strings.TrimSpace(line)) {
			return true
		}
	}
	return false
}

func isNumber(line string) bool {
	return line != "" && len(line) < 10 && strings.Trim(line, "0123456789") == ""
}

// Read reads text with line feeds.
func Read(text string) (*caption.File, error) {
	f := &caption.File{Format: "SRT"}
	var body []string
	var cue caption.Cue
	good, number, n := false, 0, 0
	end := func() error {
		if !good {
			return nil
		}
		cue.Lines = lines(body)
		return f.Add(cue)
	}
	for line := range strings.Lines(text) {
		n++
		line = strings.TrimSpace(line)
		afterNumber := len(body) > 0 && isNumber(body[len(body)-1]) &&
			(len(body) == 1 && cue.Place == 0 || len(body) > 1 && body[len(body)-2] == "")
		if !afterNumber || !strings.Contains(line, "-->") {
			if !strings.Contains(line, ":") || !timingLike.MatchString(line) {
				body = append(body, line)
				continue
			}
		}
		body, number = withoutNumber(body, number, cue.Place == 0)
		if cue.Place == 0 && strings.TrimSpace(strings.Join(body, "")) != "" {
			f.Fail(1, "the words before the first times belong to no cue")
		}
		if err := end(); err != nil {
			return nil, err
		}
		cue, body, good = caption.Cue{Place: n}, body[:0], false
		if m := timing.FindStringSubmatch(strings.NewReplacer("\u00a0", " ", "\t", " ").Replace(line)); m != nil {
			var okIn, okOut bool
			cue.In, okIn = caption.Clock(m[1])
			cue.Out, okOut = caption.Clock(m[2])
			good = okIn && okOut
		}
		if !good {
			f.Fail(n, "the times %s are not like 00:01:02,500 --> 00:01:04,000", words.Quote(line))
		}
	}
	if last := len(body) - 1; last > 1 && body[last] == strconv.Itoa(number+1) && body[last-1] == "" {
		f.Fail(n, "the file ends with the number of a cue; it may have been cut short")
		body = body[:last]
	}
	return f, end()
}

// withoutNumber takes the next cue's number off the lines before its times. A cue's last line may be a number too.
func withoutNumber(body []string, before int, first bool) ([]string, int) {
	last := len(body) - 1
	for last >= 0 && body[last] == "" {
		last--
	}
	if last < 0 || !isNumber(body[last]) {
		return body, 0
	}
	number, _ := strconv.Atoi(body[last])
	apart := last > 0 && body[last-1] == ""
	if first || apart || (number == before+1 && before > 0 && last == len(body)-1) {
		return body[:last], number
	}
	return body, 0
}

// joiner keeps words that look like markup from being read as that.
const joiner = "\u2060"

func lines(body []string) []caption.Line {
	var b caption.Builder
	for _, line := range body {
		from := 0
		write := func(to int) { b.Write(strings.ReplaceAll(line[from:to], joiner, "")) }
		if strings.ContainsAny(line, "<{") {
			for _, m := range markup.FindAllStringSubmatchIndex(line, -1) {
				write(m[0])
				from = m[1]
				apply(&b, line, m)
			}
		}
		write(len(line))
		b.Break()
	}
	return b.Lines()
}

func apply(b *caption.Builder, line string, m []int) {
	group := func(n int) string { return line[max(0, m[2*n]):max(0, m[2*n+1])] }
	name, opens := strings.ToLower(group(2)+group(5)), group(1)+group(4) == ""
	switch {
	case b.Tag(name, opens):
	case name == "br":
		b.Break()
	case name == "font" && !opens:
		b.Colour = 0
	case name == "font":
		if c := colour.FindStringSubmatch(group(3)); c != nil {
			b.Colour = caption.Colour(c[1])
		}
	case name == "":
		b.Top = b.Top || atTop.MatchString(group(0))
		b.Italic = strings.Contains(group(0), `\i1`) || (b.Italic && !strings.Contains(group(0), `\i0`))
	}
}

// Write writes cues in UTF-8.
func Write(w io.Writer, cues []caption.Cue) error {
	var out strings.Builder
	inert := func(tag string) string { return tag[:1] + joiner + tag[1:] }
	for i, cue := range caption.ByPlace(cues) {
		fmt.Fprintf(&out, "%d\n%s --> %s\n", i+1, caption.FormatClock(cue.In, ","), caption.FormatClock(cue.Out, ","))
		if cue.Top() {
			out.WriteString(`{\an8}`)
		}
		for _, line := range cue.Lines {
			text := line.Tagged(func(s caption.Span) string {
				text := markup.ReplaceAllStringFunc(s.Text, inert)
				if s.Colour != 0 {
					return fmt.Sprintf(`<font color="#%06X">%s</font>`, s.Colour&0xFFFFFF, text)
				}
				return text
			})
			if timingLike.MatchString(text) {
				text = strings.ReplaceAll(text, ":", joiner+":"+joiner)
			}
			out.WriteString(text + "\n")
		}
		out.WriteByte('\n')
	}
	_, err := io.WriteString(w, out.String())
	return err
}
