package timedtext_test

import (
	"io"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio/timedtext"
)

// mutation changes one match of a pattern. A harmless one loses and misplaces no word, so it need not be reported.
type mutation struct {
	name, pattern string
	to            []string
	harmless      bool
}

var mutations = []mutation{
	{
		"a name in another case",
		`<(Text|Image|Subtitle|Font)([ >].*?)</(Text|Image|Subtitle|Font)>`,
		[]string{"<text$2</text>", "<SUBTITLE$2</SUBTITLE>"},
		false,
	},
	{
		"words astray",
		`<(Text|Subtitle|Font|LoadFont|SubtitleList)\b`,
		[]string{"lost$0", "<Line>lost</Line>$0", "<Text>astray</Text>$0"},
		false,
	},
	{
		"markup in a line",
		`morning|lines`,
		[]string{"<i>$0</i>", "<br/>$0", "<Text>$0</Text>", `<x:b xmlns:x="urn:x">$0</x:b>`, "<Rt>$0</Rt>"},
		false,
	},
	{"a misspelt attribute", `(?i) V(align|position)=`, []string{" v$1=", " VV$1=", ` xml:V$1=`}, false},
	{"a bad number", `(?i)(position|Size)="\d+"`, []string{`$1="8,5"`, `$1=""`, `$1="1e1"`, `$1="-101"`, `$1="8%"`, `$1="8 5"`}, false},
	{"a bad word", `="(bottom|yes)"`, []string{`="Bottom"`, `="true"`, `=""`, `="middle"`}, false},
	{
		"a bad time",
		`Time(In|Out)="[^"]*"`,
		[]string{`Time$1="5"`, `Time$1="00:00:05"`, `Time$1="00:61:00:00"`, ``, `Time$1="-0:00:05:00"`},
		false,
	},
	{
		"a bad style",
		`<Font `,
		[]string{
			`<Font Color="red" `, `<Font Effect="glow" `, `<Font Weight="700" `, `<Font AspectAdjust="9" `,
			`<Font Colour="FF000000" `,
		},
		false,
	},
	{"another namespace", `<(SubtitleList|Subtitle|Text)\b`, []string{`$0 xmlns="urn:x"`}, false},
	{"no rate", `<(EditRate|TimeCodeRate)>.*?</\w+>`, []string{"", "<$1>x</$1>"}, false},
	{"a description left out", `<(ContentTitleText|IssueDate|MovieTitle|ReelNumber)>.*?</\w+>`, []string{"", "$0$0"}, true},
	{"a date that is none", `2026-01-01T`, []string{"soon"}, true},
	{"the header in another order", `(<Language>.*?</Language>)(\s*<\w+>.*?</\w+>)`, []string{"$2$1"}, true},
	{"spaces round a value", `(ID|Id)>([-:\w]+)<|="(bottom)"`, []string{"$0 "}, true},
}

func TestWhatTheSchemaRejectsIsReportedOrHarmless(t *testing.T) {
	Need(t, "xmllint")
	schemas, dir := Shared(t, "schema/text"), t.TempDir()
	rejects := func(text string) bool {
		schema := "DCSubtitle.xsd"
		if year := regexp.MustCompile(`428-7/(\d+)`).FindStringSubmatch(text); year != nil {
			schema = "DCDMSubtitle-" + year[1] + ".xsd"
		}
		return exec.Command("xmllint", "--nonet", "--noout", "--schema", filepath.Join(schemas, schema), Write(dir, "a.xml", text)).
			Run() !=
			nil
	}
	reported := func(text string) bool {
		read, err := timedtext.Read(io.NewSectionReader(strings.NewReader(text), 0, int64(len(text))))
		return err != nil || len(read.Faults) > 0 || slices.ContainsFunc(read.Cues, func(c model.Cue) bool { return c.Fault != "" })
	}
	film := Film("Film", 480)
	track := film.Reels[0].Tracks[0]
	track.Type = model.MainSubtitle
	smpte := film.Text(sample.ID("a"), track)
	film.Interop = true
	clean := []string{smpte, strings.Replace(smpte, "/2014/", "/2010/", 1), film.Text(sample.ID("a"), track)}
	for _, text := range clean {
		Same(t, "clean text rejected, and reported", []bool{rejects(text), reported(text)}, false, false)
	}
	Property(t, func(t *rapid.T) {
		for range 4 {
			text, m := rapid.SampledFrom(clean).Draw(t, "text"), rapid.SampledFrom(mutations).Draw(t, "mutation")
			pattern := regexp.MustCompile(m.pattern)
			places := pattern.FindAllStringSubmatchIndex(text, -1)
			if places == nil {
				continue
			}
			at := rapid.SampledFrom(places).Draw(t, "place")
			text = text[:at[0]] + string(pattern.ExpandString(nil, rapid.SampledFrom(m.to).Draw(t, "to"), text, at)) + text[at[1]:]
			if !m.harmless && !reported(text) && rejects(text) {
				t.Fatalf("%s is not reported:\n%s", m.name, text)
			}
		}
	})
}
