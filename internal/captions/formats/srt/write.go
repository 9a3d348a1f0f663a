package srt

import (
	"fmt"
	"io"
	"strings"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
)

// Write writes cues in UTF-8.
func Write(w io.Writer, cues []captions.Cue) error {
	var out strings.Builder
	for i, cue := range captions.ByPlace(cues) {
		fmt.Fprintf(&out, "%d\n%s --> %s\n", i+1, captions.FormatClock(cue.In, ","), captions.FormatClock(cue.Out, ","))
		number := false
		for n, line := range cue.Lines {
			text := lineOf(line)
			if n == 0 && cue.Top() {
				text = `{\an8}` + text
			}
			where := markup.InWords
			if number {
				where = markup.AfterGap
			}
			if markup.MeantAsTimes(text, where) || strings.HasPrefix(text, markup.Joiner) {
				text = markup.Joiner + text
			}
			_, number = markup.Number(text)
			out.WriteString(text + "\n")
		}
		out.WriteByte('\n')
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// lineOf writes a line from its end, since what follows a character decides whether it would be read as markup.
func lineOf(line captions.Line) (text string) {
	for i := len(line.Spans) - 1; i >= 0; i-- {
		span := line.Spans[i]
		opening, closing := span.Tags()
		if span.Colour != 0 {
			opening += fmt.Sprintf(`<font color="#%06X">`, span.Colour&0xFFFFFF)
			closing = "</font>" + closing
		}
		text = opening + inert(span.Text, closing+text)
	}
	return text
}

// inert gives some words and what follows them, with a joiner wherever the words would start markup.
func inert(words, after string) string {
	text := words + after
	for i := strings.LastIndexAny(words, special); i >= 0; i = strings.LastIndexAny(words[:i], special) {
		if isMarkup(text[i:]) || strings.HasPrefix(text[i+1:], markup.Joiner) {
			text = text[:i+1] + markup.Joiner + text[i+1:]
		}
	}
	return text
}

func isMarkup(text string) bool {
	var scratch markup.Text
	return scratch.Markup(text) > 0 || bracedAt(text) != nil || blockAt(text) != "" || isEscape(text)
}
