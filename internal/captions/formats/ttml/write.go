package ttml

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"strings"

	"rpleditor/internal/captions"
	"rpleditor/model"
)

// separateCues marks a document in which each paragraph is a cue of its own, even where two overlap.
const separateCues = "separateCues"

const head = `<?xml version="1.0" encoding="UTF-8"?>
<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" xmlns:ttp="http://www.w3.org/ns/ttml#parameter"
    xml:lang="%s" ttp:contentProfiles="http://www.w3.org/ns/ttml/profile/imsc1.1/text"%s>
  <head>
    <layout>
      <region xml:id="top" tts:origin="10%% 5%%" tts:extent="80%% 40%%" tts:displayAlign="before" tts:textAlign="center"/>
      <region xml:id="bottom" tts:origin="10%% 55%%" tts:extent="80%% 40%%" tts:displayAlign="after" tts:textAlign="center"/>
    </layout>
  </head>
  <body>
    <div>
`

// Write writes cues, which are in order of their starts.
func Write(w io.Writer, cues []captions.Cue, tag model.Language) error {
	var out strings.Builder
	cues = captions.ByPlace(cues)
	mark := ""
	for i := 1; i < len(cues); i++ {
		if cues[i].In.Compare(cues[i-1].Out) < 0 {
			mark = ` xmlns:rpl="urn:rpleditor" rpl:` + separateCues + `="true"`
		}
	}
	fmt.Fprintf(&out, head, html.EscapeString(cmp.Or(string(tag), "und")), mark)
	for _, cue := range cues {
		fmt.Fprintf(
			&out,
			`      <p begin="%s" end="%s" region="%s"%s>`,
			captions.FormatClock(cue.In, "."),
			captions.FormatClock(cue.Out, "."),
			map[bool]string{true: "top", false: "bottom"}[cue.Top()],
			map[bool]string{true: ` xml:space="preserve"`}[strings.Contains(cue.Text(), "  ")],
		)
		for i, line := range cue.Lines {
			if i > 0 {
				out.WriteString("<br/>")
			}
			for _, span := range line.Spans {
				out.WriteString(spanOf(span))
			}
		}
		out.WriteString("</p>\n")
	}
	_, err := io.WriteString(w, out.String()+"    </div>\n  </body>\n</tt>\n")
	return err
}

func spanOf(s captions.Span) string {
	text, style := html.EscapeString(s.Text), ""
	for i, on := range [...]bool{s.Italic, s.Bold, s.Underline} {
		if on {
			style += [...]string{` tts:fontStyle="italic"`, ` tts:fontWeight="bold"`, ` tts:textDecoration="underline"`}[i]
		}
	}
	if s.Colour != 0 {
		style += fmt.Sprintf(` tts:color="#%06X"`, s.Colour&0xFFFFFF)
	}
	if s.Ruby != "" {
		style += ` tts:ruby="container"`
		text = `<span tts:ruby="base">` + text + `</span><span tts:ruby="text">` + html.EscapeString(s.Ruby) + `</span>`
	}
	if style == "" {
		return text
	}
	return "<span" + style + ">" + text + "</span>"
}
