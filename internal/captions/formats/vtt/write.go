package vtt

import (
	"fmt"
	"io"
	"strings"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
)

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// Write writes cues.
func Write(w io.Writer, cues []captions.Cue) error {
	var out strings.Builder
	out.WriteString("WEBVTT\n")
	for _, cue := range captions.ByPlace(cues) {
		fmt.Fprintf(&out, "\n%s --> %s", captions.FormatClock(cue.In, "."), captions.FormatClock(cue.Out, "."))
		if cue.Top() {
			out.WriteString(" line:0")
		}
		for _, line := range cue.Lines {
			text := line.Tagged(spanOf)
			// Words must not be read as times, or as a converter's code.
			if markup.MeantAsTimes(text, markup.InWords) {
				text = strings.NewReplacer(":", "&#58;", "：", "&#65306;", "→", "&#8594;", "&gt;", "&#62;").Replace(text)
			} else if alignment.MatchString(text) {
				text = "<c>" + text + "</c>"
			}
			out.WriteString("\n" + text)
		}
		out.WriteByte('\n')
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func spanOf(s captions.Span) string {
	if s.Ruby != "" {
		return "<ruby>" + escaper.Replace(s.Text) + "<rt>" + escaper.Replace(s.Ruby) + "</rt></ruby>"
	}
	return escaper.Replace(s.Text)
}
