// Package captiontest has what the tests of the readers share: random cues, damage, and ways to compare. It writes no format.
package captiontest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"rpleditor/internal/captions"
	"rpleditor/model"
)

// Describe gives each cue as "1-5/2 ^top line/a <i>word</i>", with its times in seconds.
func Describe(cues []captions.Cue) (all []string) {
	for _, cue := range cues {
		var lines []string
		for _, line := range cue.Lines {
			text := line.Tagged(describeSpan)
			if line.Top {
				text = "^" + text
			}
			lines = append(lines, text)
		}
		all = append(all, fmt.Sprint(cue.In, "-", cue.Out, " ", strings.Join(lines, "/")))
	}
	return all
}

func describeSpan(s captions.Span) string {
	text := s.Text
	if s.Ruby != "" {
		text += "(" + s.Ruby + ")"
	}
	if s.Colour != 0 {
		text = fmt.Sprintf("#%06X:%s", s.Colour&0xFFFFFF, text)
	}
	return text
}

// Said gives all that a user is told of a file.
func Said(f *captions.File) string {
	var lines []string
	for _, fault := range f.Faults {
		lines = append(lines, fault.String())
	}
	for _, note := range f.Notes {
		lines = append(lines, note.Sentence())
	}
	return strings.Join(lines, "\n")
}

// Cue is a cue for a test's own writer. Its times are whole steps of 40 ms, which every format can hold.
type Cue struct {
	In, Out int // milliseconds
	Top     bool
	Lines   []Line
}

// Line is a line in one style.
type Line struct {
	Text   string
	Italic bool
}

// Scripts has a word in each of many scripts.
var Scripts = []string{
	"harbour", "Écoute", "Straße", "żółć", "Паром", "λιμάνι", "נמל", "ميناء", "बंदरगाह", "ท่าเรือ", "港口", "みなと", "항구", "𠮷野", "cảng",
}

// Awkward has characters that some format gives a meaning to, or that are easily trimmed.
var Awkward = []string{
	"\u3000",
	"\u00a0",
	"\u200f",
	"\u2060",
	"-",
	"- ",
	"♪",
	"…",
	"<",
	">",
	"&",
	"&amp;",
	"{",
	"}",
	`{\`,
	`\`,
	"-->",
	"1",
	"42 ",
	":",
	",",
	`"`,
	"'",
	"<i>",
	`{\an8}`,
	"NOTE ",
	"[",
	";",
	"😀",
}

// Markup has words that are the markup of some format, or pieces of it.
var Markup = []string{
	"word",
	"港",
	"<i>",
	"</b>",
	"<v Ann>",
	"<",
	"i>",
	"&lt;",
	"&",
	`{\i1}`,
	`{\an8}`,
	`{\`,
	"}",
	"{i}",
	`\N`,
	`\h`,
	"2",
	"1984",
	"WEBVTT",
	"NOTE",
	"00:00:01,000 --> 00:00:02,000",
	"00:01.000 → 00:02.000",
	"00:00:01,000",
	"-->",
	"10:30",
	"a  b",
	"]]>",
}

// Draw gives cues that follow each other. Each line is some words, with one of the ends or nothing on either side.
func Draw(rt *rapid.T, words, ends []string) []Cue {
	end := rapid.SampledFrom(append([]string{""}, ends...))
	cues := make([]Cue, rapid.IntRange(1, 5).Draw(rt, "cues"))
	now := 0
	for i := range cues {
		cue := &cues[i]
		cue.In = now + 40*rapid.IntRange(0, 50_000).Draw(rt, "gap")
		cue.Out = cue.In + 40*rapid.IntRange(1, 200).Draw(rt, "length")
		cue.Top = rapid.Bool().Draw(rt, "top")
		now = cue.Out
		for range rapid.IntRange(1, 3).Draw(rt, "lines") {
			middle := strings.Join(rapid.SliceOfN(rapid.SampledFrom(words), 1, 3).Draw(rt, "words"), " ")
			text := strings.Trim(end.Draw(rt, "start")+middle+end.Draw(rt, "end"), " ")
			cue.Lines = append(cue.Lines, Line{Text: text, Italic: rapid.Bool().Draw(rt, "italic")})
		}
	}
	return cues
}

// Model gives cues as a reader should.
func Model(cues []Cue) (all []captions.Cue) {
	for _, cue := range cues {
		c := captions.Cue{In: model.Fraction(int64(cue.In), 1000), Out: model.Fraction(int64(cue.Out), 1000)}
		for _, line := range cue.Lines {
			span := captions.Span{Text: line.Text, Style: captions.Style{Italic: line.Italic}}
			c.Lines = append(c.Lines, captions.Line{Spans: []captions.Span{span}, Top: cue.Top})
		}
		all = append(all, c)
	}
	return all
}

// Compare fails unless a file was read as some cues, and without a fault.
func Compare(rt *rapid.T, text string, f *captions.File, err error, cues []Cue) {
	if err != nil {
		rt.Fatalf("%v, in:\n%s", err, text)
	}
	got, want := Describe(f.Cues), Describe(Model(cues))
	sameWords := slices.EqualFunc(f.Cues, Model(cues), func(a, b captions.Cue) bool { return a.Text() == b.Text() })
	if !slices.Equal(got, want) || !sameWords || f.Faults != nil {
		rt.Fatalf("got %q\nwant %q\n%s\nin:\n%s", got, want, Said(f), text)
	}
}

// Marked gives cues whose every word is unlike all others, so that each can be looked for after damage. No format uses their letters.
func Marked(rt *rapid.T) []Cue {
	cues := Draw(rt, []string{"x"}, nil)
	next := '一'
	for _, cue := range cues {
		for i := range cue.Lines {
			cue.Lines[i].Text = string([]rune{next, next + 1, ',', ' ', next + 2})
			next += 3
		}
	}
	return cues
}

// Damage harms one line of a text, as a slip in an editor would.
func Damage(rt *rapid.T, text string) string {
	lines := strings.Split(text, "\n")
	n := rapid.IntRange(0, len(lines)-1).Draw(rt, "line")
	line := []rune(lines[n])
	at := rapid.IntRange(0, len(line)).Draw(rt, "column")
	before, after, past := string(line[:at]), string(line[at:]), string(line[min(at+1, len(line)):])
	slip := rapid.SampledFrom(strings.Split(`x|O|7| |:|,|.|-|<|>|&|{|}|\|"|;|[`, "|")).Draw(rt, "slip")
	harms := [][]string{
		{}, {lines[n], lines[n]}, {before}, {after}, {before, after}, {before + past}, {before + slip + past}, {before + slip + after},
	}
	return strings.Join(slices.Replace(lines, n, n+1, rapid.SampledFrom(harms).Draw(rt, "harm")...), "\n")
}

// Account fails unless each letter of Marked cues that a text has is in a cue, or on a line that was named.
func Account(rt *rapid.T, text string, f *captions.File) {
	var shown strings.Builder
	for _, cue := range f.Cues {
		shown.WriteString(cue.Text())
	}
	for i, line := range strings.Split(text, "\n") {
		for _, r := range line {
			if unicode.Is(unicode.Han, r) && !strings.ContainsRune(shown.String(), r) && !f.Faults.Names(i+1) {
				rt.Fatalf("%q of line %d is lost; got %q\n%s\nin:\n%s", r, i+1, Describe(f.Cues), Said(f), text)
			}
		}
	}
}

var twoTimes = regexp.MustCompile(`\d:\d\d[,.]\d.*\d:\d\d[,.]\d|\d:\d\d[,.]\d+ -->`)

// NoTimesInWords fails where a line of times became words, and nothing was said.
func NoTimesInWords(rt *rapid.T, text string, f *captions.File) {
	for _, cue := range f.Cues {
		if twoTimes.MatchString(cue.Text()) && Said(f) == "" {
			rt.Fatalf("times became the words %q, in:\n%s", cue.Text(), text)
		}
	}
}

// Case is a text, the cues that it gives, and what is said of it. Where Says is empty, nothing may be said.
type Case struct {
	Text string
	Cues string // as Describe gives them, with " | " between
	Says []string
}

// Run reads each case.
func Run(t testing.TB, read func(string) (*captions.File, error), cases map[string]Case) {
	t.Helper()
	for name, c := range cases {
		f, err := read(c.Text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		got, said := strings.Join(Describe(f.Cues), " | "), Said(f)
		if got != c.Cues {
			t.Errorf("%s: got %q, want %q", name, got, c.Cues)
		}
		unsaid := slices.ContainsFunc(c.Says, func(part string) bool { return !strings.Contains(said, part) })
		if unsaid || (c.Says == nil && said != "") {
			t.Errorf("%s: it says %q, want %q", name, said, c.Says)
		}
	}
}

// Fuzz holds that a reader gives an error, or cues that have a length and words.
func Fuzz(f *testing.F, read func(string) (*captions.File, error), seed string) {
	f.Add(seed)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read(text)
		if err != nil {
			return
		}
		for _, cue := range file.Cues {
			if cue.In.Compare(cue.Out) >= 0 || strings.TrimSpace(cue.Text()) == "" {
				t.Errorf("the cue %q has no length or no words", Describe([]captions.Cue{cue}))
			}
		}
		Said(file)
	})
}
