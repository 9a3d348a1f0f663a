package markup_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// built gives the words of a Builder with their styles, and each thing that they lost, in brackets.
func built(b *captions.Builder) string {
	var f captions.File
	OK(f.Take(captions.Cue{Out: model.Fraction(1, 1), Place: 1}, b))
	text := strings.TrimPrefix(strings.Join(captiontest.Describe(f.Cues), ""), "0-1 ")
	for _, note := range f.Notes {
		text += " [" + strings.TrimPrefix(note.Text, "Dropped: ") + "]"
	}
	return text
}

func lost(loss captions.Loss) string { return " [" + string(loss) + "]" }

// tagged reads a line with tags and entities.
func tagged(text *markup.Text, line string) string {
	for line != "" {
		length := text.Markup(line)
		if length == 0 {
			length = 1
			text.Words(line[:1])
		}
		line = line[length:]
	}
	return built(&text.Builder)
}

func TestTagsStyleTheirWords(t *testing.T) {
	for line, want := range map[string]string{
		"<i>a</i><b>b</b><u>c</u>d":                  "<i>a</i><b>b</b><u>c</u>d",
		"<EM>a</ em><strong>b<strong/>c":             "<i>a</i><b>b</b>c",
		"< i>a<\\i>b":                                "<i>a</i>b",
		"<i>a<i>b</i>c":                              "<i>ab</i>c",
		"<i>a<i.red>b</i>c":                          "<i>a</i><i>#FF0000:b</i><i>c</i>",
		"<i>a<b>b</i>c</b>d":                         "<i>a</i><i><b>b</b></i><b>c</b>d",
		"<c.red><u>a</c>b</u>c":                      "<u>#FF0000:a</u><u>b</u>c",
		"a</i>b":                                     "ab",
		"a<br>b<p>c<div>d":                           "a/b/c/d",
		"a < b > c <d <":                             "a < b > c <d <",
		"a<i<b>b":                                    "a<i<b>b</b>",
		`<font color="red">a</font>b`:                "#FF0000:ab",
		`<font face="Arial">a`:                       "a" + lost(captions.Fonts),
		`<span style="font-style: italic">a</span>b`: "<i>a</i>b",
		"<v.lime Ann>a":                              "#00FF00:a" + lost(captions.Speakers),
		"<c.loud.color_red>a":                        "#FF0000:a" + lost(captions.Classes),
		"<c.bg_blue>a":                               "a" + lost(captions.Backgrounds),
		"a<00:01.000>b":                              "ab" + lost(captions.WordTimes),
		"a<ruby>b<rp>[</rp><rt>c</ruby>d":            "ab(c)d",
		"<ruby>a<rp>[</ruby>b":                       "ab",
		"<i><ruby>a<rt>b</ruby>c</i>d":               "<i>a(b)</i><i>c</i>d",
		"a<rt>b":                                     "ab" + lost(captions.OtherStyles),
		"a<rp>b":                                     "ab" + lost(captions.OtherStyles),
		strings.Repeat("<c>", 31) + "<b>a<i>b":       "<b>ab</b>" + lost(captions.OtherStyles),
		"&lt;&#65;&#x42;&semi;&eacute;":              "<AB;é",
		"&nothing; &ampere; &#0; & a":                "&nothing; &ampere; &#0; & a",
	} {
		Equal(t, line, tagged(new(markup.Text), line), want)
	}
}

func TestAClassThatTheFileStylesIsNoLoss(t *testing.T) {
	text := markup.Text{Styled: func(tag markup.Tag) bool { return tag.Annotation == "en" }}
	Equal(t, "words", tagged(&text, "<lang.loud en>a"), "a")
}

func TestTheFirstAlignmentPlacesACue(t *testing.T) {
	for second, want := range map[markup.Alignment]string{8: "^a", 2: "^a" + lost(captions.Heights)} {
		var text markup.Text
		text.Align(8)
		text.Align(second)
		Equal(t, fmt.Sprint("8 and ", second), tagged(&text, "a"), want)
	}
}

func TestDeclarationsOfCSS(t *testing.T) {
	for css, want := range map[string]string{
		"font-style: oblique !important;":        "<i>a</i>",
		"font-style: italic; font-style: normal": "a",
		"font-style: inherit":                    "a",
		"font-weight: bolder":                    "<b>a</b>",
		"font-weight: 600":                       "<b>a</b>",
		"font-weight: 500":                       "a",
		"font-weight: 70":                        "a",
		"font-weight: big":                       "a",
		"font: italic 2em serif":                 "<i>a</i>" + lost(captions.Fonts),
		"font: oblique bold 2em serif":           "<i><b>a</b></i>" + lost(captions.Fonts),
		"COLOR: Yellow":                          "#FFFF00:a",
		"text-decoration: underline overline":    "<u>a</u>" + lost(captions.Decorations),
		"text-decoration-line: line-through":     "a" + lost(captions.Decorations),
		"font-size: 2em":                         "a" + lost(captions.Fonts),
		"background-color: red":                  "a" + lost(captions.Backgrounds),
		"outline-width: 1px":                     "a" + lost(captions.Outlines),
		"text-shadow: 1px 1px":                   "a" + lost(captions.Outlines),
		"opacity: 0.5":                           "a" + lost(captions.OtherStyles),
	} {
		var b captions.Builder
		markup.Declare(&b, css)
		b.Write("a")
		Equal(t, css, built(&b), want)
	}
}
