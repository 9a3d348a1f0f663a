package vtt_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/vtt"
	"rpleditor/internal/test/captiontest"
	"rpleditor/model"
)

func read(text string) (*captions.File, error) { return vtt.Read(text, model.Rate{}) }

const (
	head   = "WEBVTT\n\n"
	first  = "00:01.000 --> 00:02.000"
	second = "00:03.000 --> 00:04.000\nTwo\n"
	one    = head + first + "\nOne\n"
	both   = "1-2 One | 3-4 Two"
)

func says(parts ...string) []string { return parts }

func TestBlocks(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"fields and comments": {
			Text: "WEBVTT - a title\nKind: captions\n\nNOTE to 00:01.000 --> 00:02.000\nor so\n\nid\n" + second,
			Cues: "3-4 Two",
		},
		"no gap after the header": {Text: "WEBVTT\n" + second, Cues: "3-4 Two"},
		"words in the header":     {Text: "WEBVTT\nHello there\n\n" + second, Cues: "3-4 Two", Says: says("line 2")},
		"segments": {
			Text: one + "\nWEBVTT\nX-TIMESTAMP-MAP=MPEGTS:0\n\n" + second,
			Cues: both,
			Says: says("X-TIMESTAMP-MAP"),
		},
		"an id like a comment":     {Text: one + "\nNOTE 2\n" + second, Cues: both},
		"a line of spaces":         {Text: head + first + "\n \nOne\n\t\nmore\n", Cues: "1-2 One/more"},
		"spaces for a gap":         {Text: one + " \nscene 2\n" + second, Cues: both},
		"padding, and then no gap": {Text: head + first + "\n \nOne\n" + second, Cues: both},
		"no gap":                   {Text: one + second, Cues: both},
		"no gap, and a number":     {Text: one + "2\n" + second, Cues: both},
		"a gap before the words":   {Text: head + first + "\n\nOne\n\n" + second, Cues: both, Says: says("line 5")},
		"a gap in the words":       {Text: one + "\nLost\ntoo\n\n" + second, Cues: both, Says: says(`line 6: "Lost"`, "as far as line 7")},
		"an arrow in the words":    {Text: one + "this --> that", Cues: "1-2 One/this --> that"},
		"loose times":              {Text: one + "\n0:03,0->0:04,0\nTwo", Cues: both, Says: says("line 6")},
		"many minutes":             {Text: head + "75:00.000 --> 100:00.000\nOne", Cues: "4500-6000 One", Says: says("line 3")},
		"bad times":                {Text: one + "\nid\n00:0x.000 --> 00:04.000\nTwo", Cues: "1-2 One", Says: says("line 7", "line 8")},
		"bad times, and no gap":    {Text: one + "00:0x.000 --> 00:04.000\nTwo", Cues: "1-2 One", Says: says("line 5")},
		"words after the times":    {Text: head + first + " line:0 One\nmore", Cues: "1-2 ^One/^more", Says: says("line 3")},
		"a break":                  {Text: one + "a<br>b<BR/>c", Cues: "1-2 One/a/b/c"},
		"bare signs":               {Text: one + "a < b & c > d &lt;&nbsp;", Cues: "1-2 One/a < b & c > d <\u00a0"},
		"no tag":                   {Text: one + "<sighs>", Cues: "1-2 One/<sighs>", Says: says("<sighs>", "line 5")},
		"a converter's code":       {Text: head + first + "\n{\\an8}One", Cues: "1-2 ^One", Says: says("line 4")},
		"ruby":                     {Text: head + first + "\nあ<ruby>東<rt>ひがし</rt>南<rt>みなみ</rt></ruby>へ", Cues: "1-2 あ東(ひがし)南(みなみ)へ"},
	})
}

func TestPlaces(t *testing.T) {
	const regions = "REGION\nid:high\nlines:2 regionanchor:0%,0%\nviewportanchor:10%,10%\n\nREGION\nid:low width:40%\n\n" +
		"Region: id=old viewportanchor=0%,20%\n\n"
	cases := map[string]captiontest.Case{}
	for settings, c := range map[string][]string{
		"line:0": {"^One"}, "line:-1": {"One"}, "line:-15": {"^One"}, "line:14": {"One"}, "line:10.5%,end": {"^One"}, "line:auto": {"One"},
		"line:49%": {"^One", "exact places"}, "line:50%": {"One", "exact places"}, "align:center position:50% size:100%": {"One"},
		"align:start": {"One", "left or right"}, "position:9%": {"One", "left or right"}, "size:50%": {"One", "wrapping"},
		"vertical:rl line:0": {"One", "vertical"}, "region:high": {"^One"}, "region:low": {"One"}, "region:old": {"^One"},
		"line:-1 region:high": {"One"}, "region:none": {"One", "exact places"},
	} {
		cases[settings] = captiontest.Case{
			Text: head + regions + first + " " + settings + "\nOne",
			Cues: "1-2 " + c[0],
			Says: append([]string(nil), c[1:]...),
		}
	}
	captiontest.Run(t, read, cases)
}

func TestStyles(t *testing.T) {
	cases := map[string]captiontest.Case{}
	for sheet, c := range map[string][]string{
		"::cue(.x) { font-style: italic }":                                        {"a<i>b</i>c"},
		"::cue(c.x.y), ::cue(.z) {\nfont-weight: 700; /* } */ }":                  {"a<b>b</b>c"},
		"::cue(.x.z) { color: red } ::cue(u) { color: red }":                      {"abc", "classes"},
		"::cue(.x) { font-style: normal } ::cue { font-style: oblique }":          {"<i>a</i>b<i>c</i>"},
		`::cue(v[voice="Ann Lee"]) { color: rgb(255, 255, 0) !important }`:        {"ab#FFFF00:c"},
		`::cue(#\31) { text-decoration: underline } ::cue(#other) { color: red }`: {"<u>abc</u>"},
		"::cue(.x) { font: italic 9px serif; background: red; opacity: .5 }":      {"a<i>b</i>c", "fonts", "backgrounds", "other styles"},
		"::cue(b > i) { color: red }":                                             {"abc", "line 3: the style for"},
	} {
		cases[sheet] = captiontest.Case{
			Text: head + "STYLE\n" + sheet + "\n\n1\n" + first + "\na<c.x.y>b</c><v Ann Lee>c",
			Cues: "1-2 " + c[0],
			Says: append(c[1:], "speakers"),
		}
	}
	cases["in the header"] = captiontest.Case{Text: "WEBVTT\nStyle:\n::cue { font-style: italic }\n##\n\n" + second, Cues: "3-4 <i>Two</i>"}
	captiontest.Run(t, read, cases)
}

// write shares nothing with the package's own writer: it gives italics by a class, and the top by a region.
func write(cues []captiontest.Cue, named bool) string {
	clock := func(ms int) string {
		return strings.TrimPrefix(fmt.Sprintf("%02d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000), "00:")
	}
	spell := strings.NewReplacer("&", "&#38;", "<", "&#x3C;", "-->", "--&gt;", `{\an8`, `&lbrace;\an8`)
	text := "WEBVTT\n\nSTYLE\n::cue(.far) { font-style: italic }\n\nREGION\nid:up viewportanchor:0%,25%\n"
	for i, cue := range cues {
		if named {
			text += fmt.Sprint("\ncue-", i)
		}
		text += "\n" + clock(cue.In) + " --> " + clock(cue.Out)
		if cue.Top {
			text += " region:up"
		}
		for _, line := range cue.Lines {
			if line.Italic {
				text += "\n<c.far>" + spell.Replace(line.Text) + "</c>"
			} else {
				text += "\n" + spell.Replace(line.Text)
			}
		}
		text += "\n"
	}
	return text
}

var reader = captiontest.Format{Read: read, Write: write}

func TestAnyCuesAreReadAsTheyWereWritten(t *testing.T) {
	reader.ReadsWhatWasWritten(t)
}

func TestAnyWordsGoOutAndInAgain(t *testing.T) {
	reader.ReadsWhatWeWrite(t, vtt.Write)
}

func TestDamageLosesNoLetterUnsaid(t *testing.T) {
	reader.LosesNothingUnsaid(t)
}

func FuzzVTT(f *testing.F) {
	captiontest.Fuzz(
		f,
		read,
		one+"\nSTYLE\n::cue(c.a,#\\31){color:red}\n\nREGION\nid:r lines:2\n\nNOTE a\n\n1\n"+first+" region:r\n<c.a>&lt;<v A>b\n",
	)
}

func TestTheLinesAboutTimesWithinABlock(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"mistyped times below an id": {Text: head + "id\n0:01 -> 0:02\nOne", Cues: "1-2 One", Says: says("not in the format's form")},
		"the like among words":       {Text: one + "10:30 -> 11:45", Cues: "1-2 One/10:30 -> 11:45"},
		"times are no id":            {Text: head + first + "\n" + second, Cues: "3-4 Two"},
		"spaces are no id":           {Text: one + " \n \n" + second, Cues: both},
	})
}
