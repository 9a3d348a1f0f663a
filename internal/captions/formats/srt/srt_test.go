package srt_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	"rpleditor/internal/captions/formats/srt"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func read(text string) (*captions.File, error) { return srt.Read(text, model.Rate{}) }

const (
	first  = "00:00:01,000 --> 00:00:02,000\n"
	second = "00:00:03,000 --> 00:00:04,000\n"
	one    = "1\n" + first + "One\n"
	both   = "1-2 One | 3-4 Two"
)

func says(parts ...string) []string { return parts }

func TestNumbersAreNeverWordsAndWordsNeverNumbers(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"plain":                    {Text: one + "\n2\n" + second + "Two", Cues: both},
		"none":                     {Text: first + "One\n\n" + second + "Two", Cues: both},
		"with a stop":              {Text: one + "\n2.\n" + second + "Two", Cues: both},
		"with marks":               {Text: one + "\n\u200f#٢ \n" + second + "Two", Cues: both},
		"a gap below":              {Text: one + "\n2\n\n" + second + "Two", Cues: both},
		"a gap below only":         {Text: one + "2\n\n" + second + "Two", Cues: both, Says: says("line 4")},
		"no gap":                   {Text: one + "7\n" + second + "Two", Cues: both, Says: says("line 4")},
		"on the line of the times": {Text: one + "\n2 " + second + "Two", Cues: both, Says: says("line 5")},
		"mistyped":                 {Text: one + "\nl2\n" + second + "Two", Cues: both, Says: says(`line 5: "l2"`)},
		"an empty cue":             {Text: "1\n" + first + "\n2\n" + second + "Two", Cues: "3-4 Two"},
		"a year":                   {Text: one + "1984\n\n2\n" + second + "3", Cues: "1-2 One/1984 | 3-4 3"},
		"a year, and no numbers":   {Text: first + "One\n1984\n\n" + second + "Two", Cues: "1-2 One/1984 | 3-4 Two"},
		"a count, and no numbers":  {Text: first + "2\n" + second + "Two", Cues: "1-2 2 | 3-4 Two"},
		"double spaced": {
			Text: "1\n\n" + first + "\n42\n\n2\n\n" + second + "\nTwo",
			Cues: "1-2 42 | 3-4 Two",
			Says: says("2 times"),
		},
		"without times": {
			Text: one + "\n2\nLost\n\n3\n" + second + "Two",
			Cues: both,
			Says: says("line 5: the number", "as far as line 6"),
		},
		"cut short":          {Text: one + "\n2\n", Cues: "1-2 One", Says: says("line 5", "cut short")},
		"a title":            {Text: "A film\n\n" + one, Cues: "1-2 One", Says: says("line 1: the words before")},
		"a gap in the words": {Text: one + "\nmore\n\n2\n" + second + "Two", Cues: "1-2 One/more | 3-4 Two", Says: says("line 5")},
	})
}

func TestMistypedTimesAreReadOrNamed(t *testing.T) {
	cases := map[string]captiontest.Case{}
	for _, above := range []string{"\n2\n", "\n", ""} {
		for _, line := range []string{
			"00:00:03,000-->00:00:04,000", "0:0:3,0 -> 0:0:4,00", "00:00:03.000 --&gt; 00:00:04:000", "00:00:03 --> 00:00:04",
			"00: 00: 03, 000 -- > 00: 00: 04, 000", "00：00：03，000 —> 00：00：04，000", "\u200e00:00:03,000\t→\u00a000:00:04,000",
			"00:00:02,1000 --> 00:00:03,1000", "00:00:03,000 - 00:00:04,000", "00.00.03,000 --> 00:00:04,000",
		} {
			cases[above+line] = captiontest.Case{Text: one + above + line + "\nTwo", Cues: both, Says: says("were read")}
		}
		for _, line := range []string{
			"00:00:0x,000 --> 00:00:04,000", "00:00:03,000 --> 00:00:04,0O0", "00:00:03,000 -->", "--> 00:00:04,000",
			"00:00:03,000 00:00:04,000", "00:61:03,000 --> 00:62:04,000", "-00:00:03,000 --> 00:00:04,000", "00:00:03,000 --> 00:00",
			"00:00:03:12 --> 00:00:04,000", "00:00:04,000 --> 00:00:03,000", "00:00:03,000 --> 00:00:0 4,000",
		} {
			named := fmt.Sprintf("line %d: ", 4+strings.Count(above, "\n"))
			cases[above+line] = captiontest.Case{Text: one + above + line + "\nTwo", Cues: "1-2 One", Says: says(named, "left out")}
		}
	}
	for _, line := range []string{"00:00:03,000", "000003000 000004000"} {
		cases[line] = captiontest.Case{Text: one + "\n2\n" + line + "\nTwo", Cues: "1-2 One", Says: says("line 6: the times")}
	}
	for _, line := range []string{"10:30 -> 11:45", "12:30:00 - 13:00:00", "It stopped at 00:01:02,500", "this --> that", "1939-1945"} {
		cases[line] = captiontest.Case{Text: one + line, Cues: "1-2 One/" + line}
	}
	cases["little is left"] = captiontest.Case{Text: one + "\n01:0x --> 2\nTwo", Cues: "1-2 One", Says: says("line 5: the times")}
	cases["four digits"] = captiontest.Case{Text: "00:00:01,1000 --> 00:00:02,2500\nOne", Cues: "11/10-9/4 One", Says: says("were read")}
	cases["sixty"] = captiontest.Case{Text: "00:00:59,000 --> 00:00:60,000\nOne", Cues: "59-60 One", Says: says("00:01:00.000")}
	captiontest.Run(t, read, cases)
}

func TestTimesWithFramesNeedARate(t *testing.T) {
	const text = "1\n00:00:05:12 --> 00:01:00;02\nOne\n\n2\n00:02:00:00 --> 00:02:01:31\nTwo"
	_, err := read(text)
	Equal(t, "it asks", errors.Is(err, markup.ErrNeedsRate), true)
	for rate, want := range map[model.Rate]string{
		{Num: 24, Den: 1}: "11/2-721/12 One", {Num: 24000, Den: 1001}: "11011/2000-721721/12000 One", {Num: 30000, Den: 1001}: "27027/5000-3003/50 One",
	} {
		f := Must(srt.Read(text, rate))
		Same(t, rate.FPS(), captiontest.Describe(f.Cues), want)
		Contains(t, captiontest.Said(f), "line 6", "more frames")
	}
}

func TestMarkup(t *testing.T) {
	cases := map[string]captiontest.Case{
		"words after the times": {Text: "00:00:01,000 --> 00:00:02,000 One，\nTwo", Cues: "1-2 One，/Two", Says: says("were kept")},
		"and loose ones":        {Text: "00:00:01,000->00:00:02,000  One，二\nTwo", Cues: "1-2 One，二/Two", Says: says("were kept")},
		"coordinates": {
			Text: "00:00:01,000 --> 00:00:02,000  X1:1 X2:9 Y1:5 Y2:9\nOne",
			Cues: "1-2 One",
			Says: says("exact places"),
		},
		"settings": {Text: "00:00:01,000 --> 00:00:02,000 line:5%\nOne", Cues: "1-2 ^One"},
	}
	for text, c := range map[string][]string{
		"<I>a\n<i>b</i> c":                          {"<i>a</i>/<i>b</i> c"},
		"< i >a<i/> <b><u>b</b>c</u>":               {"<i>a</i> <b><u>b</u></b><u>c</u>"},
		"{i}a{/i} <em>b</em><br>c\u2028d":           {"<i>a</i> <i>b</i>/c/d"},
		"{y:i}a\nb":                                 {"<i>a</i>/b"},
		`{\an8\i1}a{\i}b{\b400}c\Nd\he`:             {"^<i>a</i>bc/^d e"},
		`{\a6}C:\home`:                              {`^C:\home`},
		`{\an4}{\fs20\c&HFF&}a`:                     {"a", "left or right", "exact places", "fonts", "colours"},
		`<font color=red>a<font face="X">b</font>c`: {"#FF0000:abc", "fonts"},
		`<font color="#000">a</font><s>b</s>`:       {"ab", "legible", "lines through"},
		"<v Ann><c.lime.bg_red.x>a</c><00:01.500>b": {"#00FF00:ab", "speakers", "backgrounds", "classes", "single words"},
		`<span style="font-style: italic">a</span>`: {"<i>a</i>"},
		"<ruby>港<rp>(</rp><rt>みなと</ruby>へ":          {"港(みなと)へ"},
		"&amp;lt; &#39;&eacute;&#x41;&lt;i&gt;":     {"&lt; 'éA<i>"},
	} {
		cases[text] = captiontest.Case{Text: first + text, Cues: "1-2 " + c[0], Says: append([]string(nil), c[1:]...)}
	}
	for _, text := range []string{"a < b > c", "a <b and c> d", "<laughs> I <3 R&D; &notit; &copy &#0;", `{sic} {\sigh} {\an8`, "\u3000a\u2060b"} {
		cases[text] = captiontest.Case{Text: first + text, Cues: "1-2 " + text}
	}
	captiontest.Run(t, read, cases)
}

// write shares nothing with the package's own writer: it spells signs as entities, where that uses joiners.
func write(cues []captiontest.Cue, numbered bool) string {
	clock := func(ms int) string {
		return fmt.Sprintf("%02d:%02d:%02d,%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
	}
	spell := strings.NewReplacer("&", "&amp;", "<i", "&lt;i", `{\an8`, `&#123;\an8`, "\u2060", "&#8288;", `\`, "&#92;")
	text := ""
	for i, cue := range cues {
		if numbered {
			text += fmt.Sprintln(i + 1)
		}
		text += clock(cue.In) + " --> " + clock(cue.Out) + "\n"
		if cue.Top {
			text += `{\an8}`
		}
		for _, line := range cue.Lines {
			if line.Italic {
				text += "<i>" + spell.Replace(line.Text) + "</i>\n"
			} else {
				text += spell.Replace(line.Text) + "\n"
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
	reader.ReadsWhatWeWrite(t, srt.Write)
}

func TestDamageLosesNoLetterUnsaid(t *testing.T) {
	reader.LosesNothingUnsaid(t)
}

func BenchmarkRead(b *testing.B) {
	text := strings.Repeat("1\n"+first+"This is a line of the film,\nand <i>this</i> follows it.\n\n", 20_000)
	for b.Loop() {
		Must(read(text))
	}
}

func FuzzSRT(f *testing.F) {
	captiontest.Fuzz(f, read, one+"\n2.\n0:0:3,0->0:0:4 X1:2 Two\n{\\an8\\t(\\i1)}<font color=red>&amp;<ruby>a<rt>b</ruby>{y:i}\n")
}

func TestTheFirstOfTwoAlignmentsCountsAndTheOtherIsSaid(t *testing.T) {
	f := Must(srt.Read("1\n00:00:01,000 --> 00:00:02,000\n{\\an8}a\n{\\an2}b\n", model.Rate{}))
	Same(t, "at the top, and notes", []any{f.Cues[0].Top(), len(f.Notes)}, true, 1)
}
