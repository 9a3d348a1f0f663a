package importer_test

import (
	"fmt"
	"testing"

	"rpleditor/internal/captions/importer"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestSMPTETextCountsFramesAndInteropTextSeconds(t *testing.T) {
	track := sample.Track{Type: model.MainSubtitle, Language: "es", Cues: []sample.Cue{{In: 24, Out: 48, Text: "a"}}}
	for interop, want := range map[bool]model.Rate{false: model.DefaultRate, true: {}} {
		v := Must(read(Write(t.TempDir(), "in.xml", sample.Package{Interop: interop}.Text(sample.ID("text"), track))))
		Equal(t, v.Format, v.Rate, want)
	}
}

func TestEncryptedTextIsNotImported(t *testing.T) {
	_, err := read(Write(t.TempDir(), "in.mxf", TrackFile{XML: "<SubtitleReel/>", Encrypted: true}.String()))
	Fails(t, err, "it is encrypted")
}

func TestCinemaCuesJoinOnlyWithTheSameTimesAndFadesAndStackOnlyWhereTheyCollide(t *testing.T) {
	const times = `TimeIn="00:00:05:000" TimeOut="00:00:06:000"`
	low := showtest.Low("b")
	for _, c := range []struct{ attributes, content, heights string }{
		{times, low, "[14500 8000]"},
		{times, `<Text VAlign="bottom" VPosition="11">b</Text>`, "[11000 8000]"},
		{times, `<Text VAlign="bottom" VPosition="8" HAlign="left">b</Text>`, "[8000 8000]"},
		{times, `<Text VAlign="bottom" VPosition="8" HPosition="30">b</Text>`, "[8000 8000]"},
		{times, `<Image VAlign="bottom" VPosition="8">a.png</Image>`, "[8000][8000]"},
		{times + ` FadeUpTime="5"`, low, "[8000][8000]"},
		{times + ` FadeDownTime="5"`, low, "[8000][8000]"},
		{`TimeIn="00:00:05:000" TimeOut="00:00:07:000"`, low, "[8000][8000]"},
	} {
		second := "<Subtitle " + c.attributes + ">" + c.content + "</Subtitle>"
		v := Must(read(Write(t.TempDir(), "in.xml", showtest.Interop(1, showtest.Subtitle(5, showtest.Low("a")), second))))
		got := ""
		for _, cue := range Must(planOf(v, importer.Request{})).Cues {
			var heights []int32
			for _, row := range cue.Rows {
				heights = append(heights, row.VPos)
			}
			got += fmt.Sprint(heights)
		}
		Equal(t, second, got, c.heights)
	}
}
