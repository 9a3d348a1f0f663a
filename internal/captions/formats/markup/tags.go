package markup

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"rpleditor/internal/captions"
)

// Joiner is U+2060, which shows nothing. SRT has no escapes, so it is written where words would else be read as markup.
const Joiner = "\u2060"

// Tag is a tag of HTML or WebVTT.
type Tag struct {
	Name       string // in lower case; empty for the time of a word
	Classes    []string
	Annotation string // a voice's name, a language, or attributes
	closes     bool
}

const (
	names      = `i|b|u|s|c|v|p|em|strong|font|span|div|br|lang|ruby|rb|rt|rp|sub|sup|big|small|strike|del|center`
	classes    = `((?:\.[^\s<>.]*)*)`
	attributes = `(?:\s+[\w:-]+\s*=\s*(?:"[^"<>]*"?|'[^'<>]*'|[^\s<>"']+"?))*`
)

var (
	// A name of one letter between spaces, as in "a < b > c", is a sum and no tag. Only italics are typed so.
	openingTag = regexp.MustCompile(
		`^(?i)<(?:(` + names + `)` + classes + `(` + attributes + `)|(v|lang)` + classes + `[ \t]([^<>]*)|\s+(i))\s*(/?)>`,
	)
	closingTag = regexp.MustCompile(`^(?i)<\s*[/\\]\s*(` + names + `)(?:[. ][^<>]*)?>`)
	timeTag    = regexp.MustCompile(`^<(?:\d+:)?\d\d:\d\d[.,]\d{3}>`)
	entity     = regexp.MustCompile(`^&(?:#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,31});`)
	fontColour = regexp.MustCompile(`(?i)\bcolor\s*=\s*["']?\s*(rgba?\([^)]*\)|[#\w]+)`)
	fontOther  = regexp.MustCompile(`(?i)\b(face|size)\s*=`)
	inlineCSS  = regexp.MustCompile(`(?i)\bstyle\s*=\s*["']([^"']*)`)
)

// TagAt gives the tag that a text starts with, and its length, which is zero where there is none.
func TagAt(text string) (tag Tag, length int) {
	for _, name := range [...]string{"i", "b", "u"} { // nearly all tags, and so without a regular expression
		if strings.HasPrefix(text[1:], name+">") {
			return Tag{Name: name}, len("<i>")
		} else if strings.HasPrefix(text[1:], "/"+name+">") {
			return Tag{Name: name, closes: true}, len("</i>")
		}
	}
	const longest = 500
	end := strings.IndexAny(text[1:min(len(text), longest)], "<>")
	if end < 0 || text[end+1] != '>' {
		return tag, 0
	}
	text = text[:end+2]
	if m := closingTag.FindStringSubmatch(text); m != nil {
		return Tag{Name: strings.ToLower(m[1]), closes: true}, len(text)
	}
	if m := openingTag.FindStringSubmatch(text); m != nil {
		return Tag{
			Name:       strings.ToLower(m[1] + m[4] + m[7]),
			Classes:    strings.FieldsFunc(m[2]+m[5], func(r rune) bool { return r == '.' }),
			Annotation: strings.TrimSpace(m[3] + m[6]),
			closes:     m[8] != "", // <i/> is a slip for </i>
		}, len(text)
	}
	return tag, len(timeTag.FindString(text))
}

// EntityAt gives the characters of the reference that a text starts with, and its length, which is zero where there is none.
func EntityAt(text string) (characters string, length int) {
	reference := entity.FindString(text[:min(len(text), 40)])
	characters = html.UnescapeString(reference)
	// An unknown name comes back as it is, or with only its start replaced.
	if (len(characters) > 1 && strings.HasSuffix(characters, ";")) || characters == "\uFFFD" {
		return "", 0
	}
	return characters, len(reference)
}

// Text reads the words of one cue into a Builder.
type Text struct {
	captions.Builder
	// Styled, if set, applies a file's own styles to the words within a tag. It reports whether there were any.
	Styled  func(Tag) bool
	open    []openTag
	aligned Alignment
}

// Align places the cue by its first alignment, as players do.
func (t *Text) Align(a Alignment) {
	if t.aligned == 0 {
		t.aligned = a
		a.Place(&t.Builder)
	} else if a != t.aligned {
		t.Drop(captions.Heights)
	}
}

// openTag is a tag whose end is yet to come, with the styles outside and inside it.
type openTag struct {
	name            string
	outside, inside captions.Style
}

func (t *Text) isOpen(name string) bool {
	return slices.ContainsFunc(t.open, func(o openTag) bool { return o.name == name })
}

// Words adds plain words, which are a ruby's annotation within <rt>.
func (t *Text) Words(text string) {
	switch {
	case text == "", t.isOpen("rp"): // the brackets for a player that has no ruby
	case t.isOpen("rt"):
		t.Annotate(text)
	default:
		t.Write(text)
	}
}

// Markup applies the tag or entity that a text starts with, and gives its length, which is zero where there is none.
func (t *Text) Markup(text string) int {
	switch text[0] {
	case '&':
		characters, length := EntityAt(text)
		t.Words(characters)
		return length
	case '<':
		tag, length := TagAt(text)
		if length > 0 {
			t.Apply(tag)
		}
		return length
	}
	return 0
}

// Apply opens or closes a tag.
func (t *Text) Apply(tag Tag) {
	const deepest = 32
	switch {
	case tag.Name == "":
		t.Drop(captions.WordTimes)
	case tag.Name == "br", tag.Name == "p", tag.Name == "div":
		t.Break()
	case tag.closes:
		t.close(tag.Name)
	case tag.Name == "i" && t.isOpen("i") && tag.Classes == nil: // each line opens its italics, and the last alone closes them
	case tag.Name == "rt" && !t.isOpen("ruby"), tag.Name == "rp" && !t.isOpen("ruby"), len(t.open) == deepest:
		t.Drop(captions.OtherStyles)
	default:
		outside := t.Style
		t.style(tag)
		t.open = append(t.open, openTag{name: tag.Name, outside: outside, inside: t.Style})
	}
}

func (t *Text) style(tag Tag) {
	switch tag.Name {
	case "i", "em":
		t.Italic = true
	case "b", "strong":
		t.Bold = true
	case "u":
		t.Underline = true
	case "s", "strike", "del":
		t.Drop(captions.Decorations)
	case "sub", "sup", "big", "small":
		t.Drop(captions.Fonts)
	case "v":
		t.Drop(captions.Speakers)
	case "ruby":
		t.Part()
	case "font", "span":
		if m := fontColour.FindStringSubmatch(tag.Annotation); m != nil {
			t.SetColour(m[1])
		}
		if fontOther.MatchString(tag.Annotation) {
			t.Drop(captions.Fonts)
		}
		if m := inlineCSS.FindStringSubmatch(tag.Annotation); m != nil {
			Declare(&t.Builder, m[1])
		}
	}
	unknown := false
	for _, class := range tag.Classes {
		unknown = !t.class(class) || unknown
	}
	styled := t.Styled != nil && t.Styled(tag)
	if unknown && !styled {
		t.Drop(captions.Classes)
	}
}

// class applies one of WebVTT's default classes, or a colour as converters name one.
func (t *Text) class(name string) (known bool) {
	colour := strings.TrimPrefix(strings.TrimPrefix(name, "color"), "_")
	_, isColour := captions.ParseColour(colour)
	switch {
	case strings.HasPrefix(name, "bg_"):
		t.Drop(captions.Backgrounds)
	case isColour:
		t.SetColour(colour)
	default:
		return false
	}
	return true
}

// close takes back what a tag did, and nothing else, since people do not nest their tags.
func (t *Text) close(name string) {
	i := len(t.open) - 1
	for i >= 0 && t.open[i].name != name {
		i--
	}
	if i < 0 {
		t.Tag(name, false) // it may end what an override block began
		return
	}
	tag := t.open[i]
	t.open = slices.Delete(t.open, i, i+1)
	if tag.inside.Italic != tag.outside.Italic {
		t.Italic = tag.outside.Italic
	}
	if tag.inside.Bold != tag.outside.Bold {
		t.Bold = tag.outside.Bold
	}
	if tag.inside.Underline != tag.outside.Underline {
		t.Underline = tag.outside.Underline
	}
	if tag.inside.Colour != tag.outside.Colour {
		t.Colour = tag.outside.Colour
	}
	if name == "ruby" { // the end of its last annotation may be left out
		t.open = slices.DeleteFunc(t.open, func(o openTag) bool { return o.name == "rt" || o.name == "rp" })
		t.Part()
	}
}

// Declare applies declarations of CSS, such as "font-style: italic; color: yellow".
func Declare(b *captions.Builder, declarations string) {
	for declaration := range strings.SplitSeq(strings.ToLower(declarations), ";") {
		name, value, _ := strings.Cut(declaration, ":")
		name = strings.TrimSpace(name)
		value = strings.TrimSpace(strings.Replace(value, "!important", "", 1))
		switch {
		case name == "" || value == "inherit":
		case name == "font-style":
			b.Italic = value != "normal"
		case name == "font-weight":
			b.Bold = strings.HasPrefix(value, "bold") || (len(value) == 3 && value >= "600" && value <= "999")
		case name == "font":
			b.Italic = strings.Contains(value, "italic") || strings.Contains(value, "oblique")
			b.Bold = slices.Contains(strings.Fields(value), "bold")
			b.Drop(captions.Fonts)
		case name == "color":
			b.SetColour(value)
		case name == "text-decoration" || name == "text-decoration-line":
			b.Underline = strings.Contains(value, "underline")
			if strings.Contains(value, "line-through") || strings.Contains(value, "overline") {
				b.Drop(captions.Decorations)
			}
		case strings.HasPrefix(name, "font"):
			b.Drop(captions.Fonts)
		case strings.HasPrefix(name, "background"):
			b.Drop(captions.Backgrounds)
		case strings.HasPrefix(name, "outline") || name == "text-shadow":
			b.Drop(captions.Outlines)
		default:
			b.Drop(captions.OtherStyles)
		}
	}
}
