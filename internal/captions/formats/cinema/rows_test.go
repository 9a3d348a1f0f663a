package cinema_test

import (
	"fmt"
	"regexp"
	"testing"

	"rpleditor/internal/captions/formats/cinema"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// rowsOf gives what the first Subtitle holds, without the white space between its rows.
func rowsOf(job cinema.Job) string {
	return regexp.MustCompile(`\n *`).ReplaceAllString(found(xmlOf(job), `(?s)<Subtitle [^>]*>(.*?)</Subtitle>`)[0], "")
}

// reworded has the rows of a document's first cue written again.
func reworded(xml string) cinema.Job {
	job := mended(xml)
	cue := &job.Source.Text.Cues[0]
	cue.Change = &model.CueChange{Rows: cue.Rows}
	return job
}

func TestRowsThatAreWrittenAgainSayWhatTheySaid(t *testing.T) {
	const at = `<Text Valign="top" Vposition="10"`
	for _, rows := range []string{
		at + ` Halign="left" Hposition="0">a</Text>`,
		at + ` Halign="center" Hposition="-2.5" Zposition="1.5" Direction="rtl">a</Text>`,
		`<Text Valign="bottom" Vposition="8" Direction="btt">a</Text>`,
		`<LoadVariableZ ID="depth1">1:2</LoadVariableZ>` + at + ` VariableZ="depth1">a</Text>` + at + ` VariableZ="depth1">b</Text>`,
		at + `><Font Italic="left">a</Font><Font Weight="bold">b</Font><Font Underline="yes">c</Font>d</Text>`,
		at + `>a<Font ID="g">b</Font><Font Script="super">c</Font><Font Script="sub" AspectAdjust="2" Spacing="0.5">d</Font></Text>`,
		`<Font Italic="yes">` + at + `><Font Italic="no">a</Font><HGroup>12</HGroup></Text></Font>`,
		at + `>a<Space Size="1.5"/><Rotate Direction="left">b</Rotate><Rotate Direction="right">c</Rotate></Text>`,
		at + `><Ruby><Rb>a</Rb><Rt>b</Rt></Ruby><Ruby><Rb>c</Rb><Rt Size="0.4" Position="after" Offset="0.1">d</Rt></Ruby></Text>`,
		`<Image Valign="center" Vposition="0">` + otherRef + `</Image>`,
	} {
		xml := smpte("2014", atZero+loadFont+`<LoadFont ID="g">`+otherRef+`</LoadFont>`, `<Font ID="f">`+subtitle(1, rows)+"</Font>")
		Equal(t, "rows", rowsOf(reworded(xml)), rows)
	}
}

func TestAFileGetsOnlyTheAttributesThatItsEditionHas(t *testing.T) {
	const rows = `<Text Valign="top" Vposition="10" Zposition="2" Direction="ttb">a<Font Italic="%s" Spacing="1">b</Font></Text>`
	const smpteText, interopText = `<Text Valign="top" Vposition="10" `, `<Text VAlign="top" VPosition="10" `
	in := func(year, italic string) string { return smpte(year, atZero, subtitle(1, fmt.Sprintf(rows, italic))) }
	Equal(t, "2007", rowsOf(reworded(in("2007", "yes"))), smpteText+`Direction="ttb">a<Font Italic="yes">b</Font></Text>`)
	Equal(t, "2010", rowsOf(reworded(in("2010", "yes"))), smpteText+`Direction="ttb">a<Font Italic="yes" Spacing="1">b</Font></Text>`)
	Equal(t, "new Interop", rowsOf(whole(in("2014", "left"), model.Interop)),
		interopText+`Direction="vertical">a<Font Italic="yes" Spacing="1em">b</Font></Text>`)
	deep := interop(subtitle(1, interopText+`ZPosition="2">a</Text>`+interopText+`>b</Text>`))
	Equal(t, "old Interop", rowsOf(reworded(deep)), interopText+`ZPosition="2">a</Text><Text VAlign="top" VPosition="10">b</Text>`)
	Contains(t, rowsOf(whole(deep, model.SMPTE)), smpteText+`Zposition="2">a`)
}

func TestANewFileNamesOnlyTheFontThatItLoads(t *testing.T) {
	xml := smpte("2014", atZero+loadFont+`<LoadFont ID="g">`+otherRef+`</LoadFont>`, subtitle(1, text(`a<Font ID="g">b</Font>`)))
	Same(t, "IDs", found(xmlOf(whole(xml, model.Interop)), ` Id="(\w+)"`), "f", "f")
}

func TestOnlyANewFileMovesRowsFromTheirBoxToTheirBaseline(t *testing.T) {
	xml := smpte("2010", atZero, sized(99, subtitle(1, `<Text Valign="bottom" Vposition="10">a</Text>`)))
	Contains(t, rowsOf(reworded(xml)), `Vposition="10"`)
	Contains(t, rowsOf(whole(xml, model.Interop)), `VPosition="12.5"`)
}

func TestTheBaselineLiesWithinTheBoxOfTheOlderEditions(t *testing.T) {
	// 99 points are 12.5% of the picture. The baseline is 0.9 of that below the top, and 0.2 above the foot.
	runs := []model.Run{{Text: "a", Style: &model.Style{Size: 99}}}
	for _, c := range []struct {
		row     model.Row
		edition int
		want    int32
	}{
		{model.Row{Runs: runs, VAlign: model.AlignStart}, 2007, 11_250},
		{model.Row{Runs: runs}, 2010, 4_375},
		{model.Row{Runs: runs, VAlign: model.AlignEnd}, 2010, 2_500},
		{model.Row{Runs: runs}, 2014, 0},
		{model.Row{Runs: runs, Direction: model.TopToBottom}, 2010, 0},
		{model.Row{Image: "a.png"}, 2010, 0},
	} {
		Equal(t, fmt.Sprint(c), cinema.OnBaseline(c.row, &model.Text{Edition: c.edition}).VPos, c.want)
	}
}

func TestARowRunsTheWayOfItsFirstLetter(t *testing.T) {
	for words, want := range map[string]bool{"1. נמל a": true, "a נמל": false, "港": false, "a": false} {
		Equal(t, words, cinema.IsRightToLeft(&model.Row{Runs: []model.Run{{Text: words}}}), want)
	}
}
