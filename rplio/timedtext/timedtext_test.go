package timedtext_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"rpleditor/model"
	"rpleditor/rplio/timedtext"
)

func FuzzCuesComeInOrderAtAnyRate(f *testing.F) {
	const rows = `<Font Italic="yes" Color="FF00FF00"><Text VAlign="top" VPosition="8">a<Space/><Font Size="9">b</Font></Text></Font><Image>c.png</Image>`
	f.Add(`<DCSubtitle><LoadFont Id="f" URI="f.ttf"/><Subtitle TimeIn="00:00:04:249" TimeOut="00:00:05.5">` + rows +
		`</Subtitle><Subtitle TimeIn="00:00:01:000" TimeOut="999999:59:59:999"/></DCSubtitle>`)
	f.Add(`<SubtitleReel><EditRate>24000 1001</EditRate><TimeCodeRate>24</TimeCodeRate><StartTime>01:00:00:00</StartTime>` +
		`<Subtitle TimeIn="01:00:04:00" TimeOut="01:00:05:23">` + rows + `</Subtitle><Subtitle TimeIn="00:00:01:00"/></SubtitleReel>`)
	f.Fuzz(func(t *testing.T, data string) {
		text, err := timedtext.Read(io.NewSectionReader(strings.NewReader(data), 0, int64(len(data))))
		if err != nil {
			return
		}
		for _, rate := range []model.Rate{model.DefaultRate, {Num: 1<<63 - 1, Den: 1}, {Num: 1, Den: 1<<63 - 1}} {
			if in := text.At(rate).In; len(in) != len(text.Cues) || !slices.IsSorted(in) {
				t.Errorf("%d cues start at %v at %v", len(text.Cues), in, rate)
			}
		}
	})
}
