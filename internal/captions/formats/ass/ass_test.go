package ass_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions/formats/ass"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
)

const (
	info   = "[Script Info]\n; by hand\nScriptType: v4.00+\nPlayResY: 1000\n"
	styles = "\n[V4+ Styles]\nFormat: Name, Bold, Italic, Alignment, MarginV\nStyle: Default,0,0,2,10\nStyle: Sign,-1,-1,8,10\n"
	format = "\n[Events]\nFormat: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n"
	head   = info + styles + format // 12 lines
	times  = "Dialogue: 0,0:00:01.00,0:00:02.00,"
	plain  = times + "Default,,0,0,0,,"
)

func says(parts ...string) []string { return parts }

func TestOverrides(t *testing.T) {
	cases := map[string]captiontest.Case{}
	for text, c := range map[string][]string{
		`{\i1}a{\i}b, c`:                     {"<i>a</i>b, c"},
		`{\b400}a{\b700}b{\b0\u1}c{\r}d`:     {"a<b>b</b><u>c</u>d"},
		`{\rSign}a{\i0}b{\i}c`:               {"<i><b>a</b></i><b>b</b><i><b>c</b></i>"},
		`{\be1\blur2\bord1\iclip(1,1,2,2)}a`: {"a", "outlines", "effects"},
		`{\t(0,9,\i1\fs9)\fad(1,2)}a`:        {"a", "effects"},
		`{\c&H00FFFF&\fnA B\k20}a`:           {"a", "colours", "fonts", "single words"},
		`{\an8}a{\an2}b`:                     {"^ab"},
		`{\a7}a`:                             {"^a", "left or right"},
		`{\an5}a`:                            {"a", "exact places"},
		`{\pos(500,499)}a`:                   {"^a", "exact places"},
		`{\an8\pos(500, 900)\pos(1,1)}a`:     {"a", "exact places"},
		`{\move(5,100,5,900)}a`:              {"^a", "exact places"},
		`a\nb\Nc\hd{\q2}\ne`:                 {"a b/c\u00a0d/e"},
		`{\p1}m 0 0 l 9 9{\p0}a`:             {"a", "drawings"},
		`a{check this}`:                      {"a", `line 13: "check this" stands in braces`},
		`\{a\} \x {b`:                        {`{a} \x {b`},
	} {
		cases[text] = captiontest.Case{Text: head + plain + text, Cues: "1-2 " + c[0], Says: append([]string(nil), c[1:]...)}
	}
	captiontest.Run(t, ass.Read, cases)
}

func TestLines(t *testing.T) {
	const full = "[V4+ Styles]\nStyle: Default,Arial,20,&H0000FFFF,0,0,0,0,-1,0,0,100,100,0,0,3,1,0,8,0,0,0,1\n"
	const old = "[V4 Styles]\nStyle: Default,,20,16777215,0,0,0,0,-1,1,0,0,6,0,0,0,0,0\n[Events]\nDialogue: Marked=0,0:00:01.00,0:00:02.00,*Default,,0,0,0,,a"
	captiontest.Run(t, ass.Read, map[string]captiontest.Case{
		"a style": {Text: head + times + "Sign,,0,0,0,,a", Cues: "1-2 ^<i><b>a</b></i>"},
		"the usual Format": {
			Text: format + plain + "a\n" + full,
			Cues: "1-2 ^<i>a</i>",
			Says: says("fonts", "colours", "outlines", "boxes"),
		},
		"SSA": {Text: old, Cues: "1-2 ^<i>a</i>"},
		"no such style": {
			Text: head + times + "Other,Ann,0,0,0,Banner;1,a",
			Cues: "1-2 a",
			Says: says(`"Other"`, "speakers", "effects"),
		},
		"a high margin":  {Text: head + times + "Default,,0,0,800,,a", Cues: "1-2 ^a"},
		"a plain height": {Text: format + plain + `{\pos(1,150)}a`, Cues: "1-2 a", Says: says("exact")},
		"a width alone":  {Text: "PlayResX: 640\n" + format + plain + `{\pos(1,230)}a`, Cues: "1-2 ^a", Says: says("exact")},
		"WrapStyle 2":    {Text: "WrapStyle: 2\n" + format + plain + `a\nb`, Cues: "1-2 a/b"},
		"wrapped": {
			Text: head + plain + "{\\i1}a\nANN: b{\\i0}\n[door]\n\n[Fonts]\nM0AB",
			Cues: "1-2 <i>a</i>/<i>ANN: b</i>/[door]",
			Says: says("line 14"),
		},
		"a stray line":   {Text: head + plain + "a\n\nb", Cues: "1-2 a", Says: says(`line 15: "b"`)},
		"a mistyped key": {Text: head + plain + "a\n" + plain[1:] + "b", Cues: "1-2 a", Says: says("line 14", "no Dialogue")},
		"a comment":      {Text: head + plain + "a\nComment" + plain[8:] + "b\n; c", Cues: "1-2 a", Says: says("comments (line 14)")},
		"a comma too few": {
			Text: head + times + "Default,,0,0,0,Well, no",
			Cues: "1-2 no",
			Says: says(`line 13: the field Effect holds "Well"`),
		},
		"too few fields": {Text: head + times + "Default,a\nb", Says: says("line 13", "fewer fields", "line 14")},
		"bad times":      {Text: head + strings.Replace(plain, "01.00", "x", 1) + "a", Says: says("line 13: the times")},
		"a bad Format":   {Text: "[Events]\nFormat: Start, Text\n" + plain + "a", Cues: "1-2 a", Says: says("line 2")},
		"another Format": {Text: "[Events]\nFormat: End, Start, Text\nDialogue: 0:00:02.00,0:00:01.00,a,b", Cues: "1-2 a,b"},
		"layers": {
			Text: head + plain + "a\n" + strings.Replace(plain, " 0", " 1", 1) + "a",
			Cues: "1-2 a",
			Says: says("another layer"),
		},
	})
	Same(t, "is", []bool{ass.Is(head), ass.Is(plain), ass.Is("1\n0:01,0 --> 0:02,0\n[Script Info]")}, true, true, false)
}

func write(cues []captiontest.Cue, byPosition bool) string {
	clock := func(ms int) string {
		return fmt.Sprintf("%d:%02d:%02d.%02d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000/10)
	}
	spell := strings.NewReplacer("{", `\{`, "}", `\}`, `\`, "\\\uFEFF") // the mark keeps a backslash from what follows it
	text := head
	for _, cue := range cues {
		var lines []string
		for _, line := range cue.Lines {
			if line.Italic {
				lines = append(lines, `{\i1}`+spell.Replace(line.Text)+`{\i}`)
			} else {
				lines = append(lines, spell.Replace(line.Text))
			}
		}
		place := ""
		if cue.Top && byPosition {
			place = `{\pos(960,120)}`
		} else if cue.Top {
			place = `{\an8}`
		}
		text += fmt.Sprintf("Dialogue: 0,%s,%s,Default,,0,0,0,,%s%s\n", clock(cue.In), clock(cue.Out), place, strings.Join(lines, `\N`))
	}
	return text
}

var reader = captiontest.Format{Read: ass.Read, Write: write}

func TestAnyCuesAreReadAsTheyWereWritten(t *testing.T) {
	reader.ReadsWhatWasWritten(t)
}

func TestDamageLosesNoLetterUnsaid(t *testing.T) {
	reader.LosesNothingUnsaid(t)
}

func FuzzASS(f *testing.F) {
	captiontest.Fuzz(f, ass.Read, head+plain+"{\\an8\\pos(1,2)\\t(\\i1)\\rSign x}a\\Nb\\{\nc\n[Fonts]\n")
}

func TestAFieldOutsideTheScriptsInfoIsNamed(t *testing.T) {
	captiontest.Run(t, ass.Read, map[string]captiontest.Case{
		"among the styles": {Text: info + styles + "PlayResY: 5\n" + format + plain + "a", Cues: "1-2 a", Says: says("line 10", "no part")},
		"without a colon":  {Text: info + "words\n" + format + plain + "a", Cues: "1-2 a", Says: says("line 5", "no part")},
	})
}
