package exporter_test

import (
	"strings"
	"testing"

	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
)

// exported imports a file as subtitles, and gives them in a format with what the export says.
func exported(t *testing.T, file string, format exporter.Format) (text, says string) {
	t.Helper()
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480)))
	o.Take(Write(dir, "in", file), importer.Request{Track: showtest.Spanish})
	var out strings.Builder
	sentences := Must(exporter.Export{Item: o.Show.Items[0], Track: showtest.Spanish, Sources: o.Sources()}.WriteFile(&out, format))
	return out.String(), strings.Join(sentences, "\n")
}

func TestAnExportSaysWhatItsFormatDrops(t *testing.T) {
	const file = "WEBVTT\n\n00:01.000 --> 00:02.000\n<ruby>a<rt>b</rt></ruby>\n\n00:03.000 --> 00:04.000\n<c.red>c</c>\n<c.lime>d</c>\n\n" +
		"00:05.000 --> 00:06.000 line:0\n<c.red>e</c>\n"
	for format, want := range map[exporter.Format]string{
		exporter.SRT:    "Dropped in this format: Ruby annotations (1 cue).",
		exporter.WebVTT: "Dropped in this format: colours (2 cues).",
		exporter.IMSC:   "",
	} {
		_, says := exported(t, file, format)
		Equal(t, string(format), says, want)
	}
}

func TestAnExportSaysWhatCinemaTextLoses(t *testing.T) {
	_, plain := exported(t, showtest.Interop(1, showtest.Subtitle(5, `<Font Effect="border">`+showtest.Low("a")+"</Font>")), exporter.IMSC)
	Equal(t, "by Interop's defaults", plain, "Dropped in this format: fades (1 cue).")
	for want, content := range map[string]string{
		"images beside words":        showtest.Low("a") + "<Image>a.png</Image>",
		"colours":                    showtest.Low(`<Font Color="FF000000">a</Font>`),
		"raised or lowered letters":  showtest.Low(`a<Font Script="super">2</Font>`),
		"sizes, spacing and effects": `<Font Effect="border" Size="60">` + showtest.Low("a") + "</Font>",
		"vertical writing":           `<Text Direction="vertical">a</Text>`,
		"left or right":              `<Text HAlign="left">a</Text>`,
		"the top and the bottom":     `<Text VAlign="center">a</Text>`,
		"depth":                      `<Text ZPosition="2">a</Text>`,
	} {
		_, says := exported(t, showtest.Interop(1, showtest.Subtitle(5, content)), exporter.IMSC)
		Contains(t, says, want+" (1 cue)")
	}
}

func TestLinesThatStandTogetherLeaveAsOneCue(t *testing.T) {
	const times = "1\n00:00:05,000 --> 00:00:06,000\n"
	tall := strings.Repeat("a\n", 10) + "\n"
	middle := showtest.Interop(
		1,
		showtest.Subtitle(5, `<Text VAlign="bottom" VPosition="56">a</Text><Text VAlign="bottom" VPosition="49">b</Text>`),
	)
	for file, want := range map[string]string{
		times + tall:            times + tall,
		times + `{\an8}` + tall: times + `{\an8}` + tall,
		middle:                  times + "a\nb\n\n",
	} {
		text, _ := exported(t, file, exporter.SRT)
		Equal(t, "SRT", text, want)
	}
	text, _ := exported(
		t,
		showtest.Interop(1, showtest.Subtitle(5, `<Text VAlign="bottom" VPosition="90">a</Text>`+showtest.Low("b"))),
		exporter.SRT,
	)
	Contains(t, text, "{\\an8}a\n\n2\n")
}
