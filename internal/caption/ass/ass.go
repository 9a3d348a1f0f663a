// Package ass reads SubStation Alpha and Advanced SubStation Alpha: the words, their italics, and whether they are at the top.
package ass

import (
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/caption"
)

var section = regexp.MustCompile(`(?im)^\s*\[(script info|events|v4\+? styles)\]`)

// Is reports whether some text has the format's sections.
func Is(text string) bool {
	return section.MatchString(text[:min(len(text), 4096)]) && !strings.Contains(text[:min(len(text), 80)], "-->")
}

type style struct {
	caption.Style
	top bool
}

type reader struct {
	*caption.File
	styles  map[string]style
	columns []string
	old     bool // SSA, which numbers its alignments otherwise
}

const dropped = "Fonts, colours, positions and effects of the file were dropped; italics, bold and the top of the picture were kept"

// Read reads text with line feeds.
func Read(text string) (*caption.File, error) {
	r := reader{File: &caption.File{Format: "ASS"}, styles: map[string]style{}}
	r.Note(dropped)
	n := 0
	for line := range strings.Lines(text) {
		n++
		key, value, _ := strings.Cut(strings.TrimSpace(line), ":")
		switch strings.ToLower(strings.TrimSpace(key)) {
		case "[v4 styles]":
			r.old = true
		case "[events]":
			r.columns = strings.Fields("layer start end style name marginl marginr marginv effect text")
		case "format":
			r.columns = strings.Split(strings.ToLower(strings.Join(strings.Fields(value), "")), ",")
		case "style":
			f := r.fields(value)
			on := func(name string) bool { return f[name] != "" && f[name] != "0" }
			r.styles[strings.ToLower(f["name"])] = style{
				caption.Style{Italic: on("italic"), Bold: on("bold"), Underline: on("underline")}, isTop(f["alignment"], r.old),
			}
		case "dialogue":
			if err := r.dialogue(r.fields(value), n); err != nil {
				return nil, err
			}
		}
	}
	return r.File, nil
}

func (r *reader) fields(line string) map[string]string {
	fields := map[string]string{}
	for i, value := range strings.SplitN(line, ",", len(r.columns)) {
		fields[r.columns[i]] = strings.TrimSpace(value)
	}
	return fields
}

func isTop(alignment string, old bool) bool {
	n, _ := strconv.Atoi(alignment)
	return (old && n >= 5 && n <= 7) || (!old && n >= 7)
}

var (
	markup   = regexp.MustCompile(`\{[^{}]*\}|\\[Nnh]`)
	override = regexp.MustCompile(`\\(an|a|i|b|u|p)(\d+)|\\r([^\\}]*)`)
)

func (r *reader) dialogue(f map[string]string, line int) error {
	in, okIn := caption.Clock(f["start"])
	out, okOut := caption.Clock(f["end"])
	text, whole := f["text"]
	switch {
	case !okIn || !okOut:
		r.Fail(line, "the times %s and %s are not like 0:01:02.50", words.Quote(f["start"]), words.Quote(f["end"]))
		return nil
	case !whole:
		r.Fail(line, "the line has fewer fields than its Format, and so no words")
		return nil
	}
	base := r.styles[strings.ToLower(strings.TrimPrefix(f["style"], "*"))]
	b := caption.Builder{Style: base.Style, Top: base.top}
	from, drawing := 0, false
	for _, m := range append(markup.FindAllStringIndex(text, -1), []int{len(text), len(text)}) {
		if !drawing {
			b.Write(text[from:m[0]])
		}
		from = m[1]
		switch tag := text[m[0]:m[1]]; tag {
		case `\N`, `\n`:
			b.Break()
		case `\h`:
			b.Write("\u00a0")
		default:
			for _, o := range override.FindAllStringSubmatch(tag, -1) {
				switch {
				case b.Tag(o[1], o[2] != "0"):
				case o[1] == "p":
					drawing = o[2] != "0"
				case o[1] != "":
					b.Top = isTop(o[2], o[1] == "a")
				case o[3] == "":
					b.Style = base.Style
				default:
					b.Style = r.styles[strings.ToLower(o[3])].Style
				}
			}
		}
	}
	return r.Add(caption.Cue{In: in, Out: out, Lines: b.Lines(), Place: line})
}
