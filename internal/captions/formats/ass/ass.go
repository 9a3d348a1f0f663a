// Package ass reads SubStation Alpha and Advanced SubStation Alpha: the words, their italics, and whether they are at the top.
package ass

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
)

var (
	sign = regexp.MustCompile(
		`(?im)^\s*(\[(script info|v4\+* styles\+?)\]|dialogue: *(marked=)?\d+, *\d+:\d\d:\d\d)|^\s*\[events\]\s+format:`,
	)
	// twoTimes is in every line of an event, however its start was mistyped.
	twoTimes = regexp.MustCompile(`\d:\d\d[.:]\d+ *, *\d+:\d\d`)
)

// Is reports whether some text has the format's sections or events.
func Is(text string) bool {
	head := text[:min(len(text), 4096)]
	at := sign.FindStringIndex(head)
	return at != nil && !strings.Contains(head[:at[0]], "-->")
}

// columns names the fields of a line, in lower case.
type columns []string

var (
	eventColumns = columns(strings.Fields("layer start end style name marginl marginr marginv effect text"))
	styleColumns = columns(strings.Fields("name fontname fontsize primarycolour secondarycolour outlinecolour backcolour bold italic " +
		"underline strikeout scalex scaley spacing angle borderstyle outline shadow alignment marginl marginr marginv encoding"))
	oldStyleColumns = columns(strings.Fields("name fontname fontsize primarycolour secondarycolour tertiarycolour backcolour bold italic " +
		"borderstyle outline shadow alignment marginl marginr marginv alphalevel encoding"))
)

// record is the fields of a line. The last has the rest of it.
type record struct {
	columns columns
	values  []string
}

func (c columns) split(line string) record {
	return record{columns: c, values: strings.SplitN(line, ",", len(c))}
}

func (r record) get(column string) string {
	i := slices.Index(r.columns, column)
	if i < 0 || i >= len(r.values) {
		return ""
	}
	return strings.Trim(r.values[i], " \t")
}

func (r record) number(column string) float64 {
	n, _ := strconv.ParseFloat(r.get(column), 64) // what is no number counts as zero, as it does in a player
	return n
}

// event is a Dialogue, whose lines are counted from 1.
type event struct {
	record
	line, last int
}

type section uint8

const (
	info section = iota
	styles
	events
	private // fonts, pictures, or an editor's own data
)

type reader struct {
	*captions.File
	lines         []string
	section       section
	old           bool // SSA, which numbers its alignments otherwise
	styleColumns  columns
	eventColumns  columns
	styles        map[string]style
	events        []event
	width, height float64 // of the picture that positions count in
	wrapStyle     string
}

// Read reads text with line feeds.
func Read(text string) (*captions.File, error) {
	lines, err := captions.Lines(text)
	if err != nil {
		return nil, err
	}
	r := reader{
		File: &captions.File{
			Format: "ASS",
		},
		lines:        lines,
		styles:       map[string]style{},
		styleColumns: styleColumns,
		eventColumns: eventColumns,
	}
	for i, line := range lines {
		r.line(i+1, strings.Trim(line, " \t"))
		if len(r.events)+len(r.styles) > limit.CaptionCues {
			return nil, captions.TooMany(limit.CaptionCues, "cues and styles")
		}
	}
	const plainHeight = 288
	r.height = cmp.Or(r.height, r.width*3/4, plainHeight)
	shown := map[string]string{}
	for _, e := range r.events {
		if err := r.dialogue(e, shown); err != nil {
			return nil, err
		}
	}
	return r.File, nil
}

// line gives a line its part, or names it.
func (r *reader) line(n int, line string) {
	key, value, keyed := strings.Cut(line, ":")
	key = strings.ToLower(strings.TrimSpace(key))
	if !keyed {
		key = ""
	}
	wraps := r.section == events && len(r.events) > 0 && r.events[len(r.events)-1].last == n-1
	switch {
	case strings.TrimSpace(line) == "", r.startsSection(line, wraps):
	case key == "dialogue":
		r.section = events
		r.events = append(r.events, event{record: r.eventColumns.split(value), line: n, last: n})
	case key == "comment" && r.section == events && (!wraps || twoTimes.MatchString(line)):
		r.Drop(n, captions.Comments)
	case line[0] == ';' && twoTimes.MatchString(line):
		r.Fail(n, "the event has been made a comment by the semicolon before it")
	case twoTimes.MatchString(line) && r.section != private:
		r.Fail(n, "%s is no Dialogue", words.Quote(line))
	case key == "format" && (!wraps || strings.Count(value, ",") > 1):
		r.format(n, value)
	case wraps && !strings.HasPrefix(line, "; "):
		r.events[len(r.events)-1].last = n
	case line[0] == ';', key == "!", r.section == private:
	case key == "style":
		r.addStyle(r.styleColumns.split(value))
	case keyed && r.section == info:
		r.info(key, strings.TrimSpace(value))
	default:
		r.Fail(n, "%s is no part of the format", words.Quote(line))
	}
}

// startsSection takes a heading. One that is not known, right below a Dialogue, is that one's words, such as [door slams].
func (r *reader) startsSection(line string, belowDialogue bool) bool {
	if line[0] != '[' || line[len(line)-1] != ']' {
		return false
	}
	name := strings.ToLower(line[1 : len(line)-1])
	switch {
	case name == "script info":
		r.section = info
	case name == "events":
		r.section = events
	case strings.HasPrefix(name, "v4") && strings.Contains(name, "styles"):
		r.section = styles
		r.setVersion(!strings.Contains(name, "+"))
	case name == "fonts", name == "graphics", strings.HasPrefix(name, "aegisub"), !belowDialogue:
		r.section = private
	default:
		return false
	}
	return true
}

func (r *reader) setVersion(old bool) {
	r.old, r.Format, r.styleColumns = old, "ASS", styleColumns
	if old {
		r.Format, r.styleColumns = "SSA", oldStyleColumns
	}
}

func (r *reader) info(key, value string) {
	n, _ := strconv.ParseUint(value, 10, 32) // what is no number counts as absent
	switch key {
	case "scripttype":
		r.setVersion(!strings.Contains(value, "+"))
	case "playresx":
		r.width = float64(n)
	case "playresy":
		r.height = float64(n)
	case "wrapstyle":
		r.wrapStyle = value
	}
}

func (r *reader) format(n int, value string) {
	const most = 40
	c := columns(strings.SplitN(strings.ToLower(strings.Join(strings.Fields(value), "")), ",", most))
	if i := slices.Index(c, "actor"); i >= 0 {
		c[i] = "name"
	}
	switch {
	case slices.Contains(c, "start") && slices.Contains(c, "end") && c[len(c)-1] == "text":
		r.section, r.eventColumns = events, c
	case r.section != events && slices.Contains(c, "name"):
		r.styleColumns = c
	case r.section != private:
		r.Warn(n, "the Format lacks a field that is needed, so the usual one was taken")
	}
}

// style is what a Style line gives each cue.
type style struct {
	captions.Style
	alignment markup.Alignment
	margin    float64
	losses    []captions.Loss
}

func styleKey(name string) string { return strings.ToLower(strings.TrimPrefix(name, "*")) }

func (r *reader) addStyle(f record) {
	s := style{margin: f.number("marginv")}
	s.Italic, s.Underline, s.Bold = f.number("italic") != 0, f.number("underline") != 0, markup.IsBold(int(f.number("bold")))
	alignment, ok := markup.ParseAlignment(f.get("alignment"), r.old)
	if ok {
		s.alignment = alignment
	}
	colour := strings.ToUpper(strings.TrimRight(f.get("primarycolour"), "&"))
	lose := func(loss captions.Loss, used bool) {
		if used {
			s.losses = append(s.losses, loss)
		}
	}
	lose(captions.Fonts, f.get("fontname") != "")
	lose(captions.Colours, colour != "" && colour != "16777215" && !strings.HasSuffix(colour, "FFFFFF"))
	lose(captions.Outlines, f.number("outline") != 0 || f.number("shadow") != 0)
	lose(captions.Backgrounds, f.get("borderstyle") == "3")
	lose(captions.Decorations, f.number("strikeout") != 0)
	lose(captions.Spacing, f.number("spacing") != 0)
	lose(captions.Effects, f.number("angle") != 0)
	r.styles[styleKey(f.get("name"))] = s
}
