// Package vtt reads and writes WebVTT.
package vtt

import (
	"fmt"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/caption"
)

// Is reports whether some text starts as WebVTT does.
func Is(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "WEBVTT") }

var (
	other   = regexp.MustCompile(`^(NOTE|STYLE|REGION|WEBVTT)\b`)
	setting = regexp.MustCompile(`\bline:(-?[\d.]+)(%?)`)
	tag     = regexp.MustCompile(`<(/?)([\w:]*)([^<>]*)>`)
)

// Read reads text with line feeds.
func Read(text string) (*caption.File, error) {
	f := &caption.File{Format: "WebVTT"}
	var block []string
	first, n, timed := 0, 0, false
	end := func() error {
		defer func() { block, timed = block[:0], false }()
		return readBlock(f, block, first)
	}
	for line := range strings.Lines(text) {
		n++
		line = strings.TrimSpace(line)
		arrow := strings.Contains(line, "-->") && (len(block) == 0 || !strings.HasPrefix(block[0], "NOTE"))
		if line == "" || (arrow && (timed || len(block) > 1 || len(block) == 1 && other.MatchString(block[0]))) {
			if err := end(); err != nil {
				return nil, err
			}
		}
		if len(block) == 0 {
			first = n
		}
		if line != "" {
			block, timed = append(block, line), timed || arrow
		}
	}
	return f, end()
}

func readBlock(f *caption.File, block []string, line int) error {
	if len(block) == 0 || other.MatchString(block[0]) {
		return nil
	}
	if len(block) > 1 && !strings.Contains(block[0], "-->") && strings.Contains(block[1], "-->") {
		block, line = block[1:], line+1
	}
	from, rest, _ := strings.Cut(block[0], "-->")
	to := append(strings.Fields(rest), "")[0]
	in, okIn := caption.Clock(strings.TrimSpace(from))
	out, okOut := caption.Clock(to)
	if !okIn || !okOut {
		f.Fail(line, "%s stands where times like 00:01:02.500 --> 00:01:04.000 should", words.Quote(block[0]))
		return nil
	}
	var b caption.Builder
	if m := setting.FindStringSubmatch(rest); m != nil {
		at, _ := strconv.ParseFloat(m[1], 64)
		b.Top = at >= 0 && (at < 8 || (m[2] == "%" && at < 50))
	}
	for _, text := range block[1:] {
		readLine(&b, text)
	}
	return f.Add(caption.Cue{In: in, Out: out, Lines: b.Lines(), Place: line})
}

func readLine(b *caption.Builder, line string) {
	from, annotating := 0, false
	write := func(to int) {
		if text := html.UnescapeString(line[from:to]); annotating {
			b.Annotate(text)
		} else {
			b.Write(text)
		}
	}
	for _, m := range tag.FindAllStringSubmatchIndex(line, -1) {
		name, opens := line[m[4]:m[5]], m[2] == m[3]
		if name == "" {
			continue
		}
		write(m[0])
		from = m[1]
		switch {
		case b.Tag(name, opens):
		case name == "ruby" || name == "rt":
			if annotating = name == "rt" && opens; !annotating {
				b.Part()
			}
		case name == "c":
			b.Colour = caption.Colour(append(strings.Split(line[m[6]:m[7]], "."), "")[1])
		}
	}
	write(len(line))
	b.Break()
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// Write writes cues.
func Write(w io.Writer, cues []caption.Cue) error {
	var out strings.Builder
	out.WriteString("WEBVTT\n")
	for _, cue := range caption.ByPlace(cues) {
		fmt.Fprintf(&out, "\n%s --> %s", caption.FormatClock(cue.In, "."), caption.FormatClock(cue.Out, "."))
		if cue.Top() {
			out.WriteString(" line:0")
		}
		for _, line := range cue.Lines {
			out.WriteString("\n" + line.Tagged(func(s caption.Span) string {
				if s.Ruby != "" {
					return "<ruby>" + escaper.Replace(s.Text) + "<rt>" + escaper.Replace(s.Ruby) + "</rt></ruby>"
				}
				return escaper.Replace(s.Text)
			}))
		}
		out.WriteByte('\n')
	}
	_, err := io.WriteString(w, out.String())
	return err
}
