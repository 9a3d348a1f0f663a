package timedtext_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func holding(content string) string {
	return `<Subtitle TimeIn="00:00:01:00" TimeOut="00:00:02:00">` + content + "</Subtitle>"
}

func of2014(content string) string { return smpte(2014, at24, holding(content)) }

func firstRow(doc string) model.Row { return Must(readText(doc)).Cues[0].Rows[0] }

func TestAFontElementSetsEachPartOfAStyle(t *testing.T) {
	for attributes, change := range map[string]func(*model.Style){
		`Italic="no" Weight="normal" Underline="no"`: func(*model.Style) {},
		`Italic="yes"`:     func(s *model.Style) { s.Italic = true },
		`Italic="left"`:    func(s *model.Style) { s.Italic, s.LeansLeft = true, true },
		`Italic="right"`:   func(s *model.Style) { s.Italic = true },
		`Weight="bold"`:    func(s *model.Style) { s.Bold = true },
		`Underline="yes"`:  func(s *model.Style) { s.Underline = true },
		`Size="60"`:        func(s *model.Style) { s.Size = 60 },
		`Size="0"`:         func(*model.Style) {},
		`Color="80102030"`: func(s *model.Style) { s.Colour = 0x80102030 },
		`Color="102030"`:   func(s *model.Style) { s.Colour = 0xFF102030 },
		`Spacing="-0.25"`:  func(s *model.Style) { s.Spacing = -250 },
		`Spacing="wide"`:   func(*model.Style) {},
		`Spacing="NaN"`:    func(*model.Style) {},
	} {
		want := model.Style{Size: 42, Colour: 0xFFFFFFFF, Effect: model.Shadow, EffectColour: 0xFF000000}
		change(&want)
		Equal(t, attributes, *firstRow(of2014("<Font " + attributes + "><Text>Words</Text></Font>")).Runs[0].Style, want)
	}
}

func TestWordsOfOneStyleAreOneRun(t *testing.T) {
	for content, want := range map[string][]string{
		`<Font Size="9">a</Font><Font Size="9">b</Font>`: {"ab"},
		`a<Font Italic="yes">b</Font>c`:                  {"a", "b", "c"},
		`a<HGroup>12</HGroup>c`:                          {"a", "12", "c"},
		"a\n  <HGroup>12</HGroup>\n  c":                  {"a", "12", "c"},
		"a\nb <HGroup>12</HGroup> c\nd":                  {"a b ", "12", " c d"},
		"a\n<Font Size=\"9\">b</Font>\nc":                {"a ", "b", " c"},
	} {
		var got []string
		for _, run := range firstRow(of2014("<Text>" + content + "</Text>")).Runs {
			got = append(got, run.Text)
		}
		Same(t, content, got, want...)
	}
}

func TestOnlyALineFeedBetweenWordsBreaksARow(t *testing.T) {
	Equal(t, "between words", firstRow(of2014("<Text>a\nb</Text>")).Broken, true)
	Equal(t, "round them", firstRow(of2014("<Text>\na b\n</Text>")).Broken, false)
}

func TestARubyStandsBeforeItsBaseUnlessItSaysAfter(t *testing.T) {
	for position, after := range map[string]bool{"before": false, "after": true} {
		row := firstRow(of2014(`<Text><Ruby><Rb>港</Rb><Rt Position="` + position + `">みなと</Rt></Ruby></Text>`))
		Equal(t, position, *row.Runs[0].Inline, model.Inline{Kind: model.Ruby, Size: 500, Annotation: "みなと", After: after})
	}
}

func TestRowsAreReadFromTheTopAndKeepTheirNumbers(t *testing.T) {
	const rows = `<Text Valign="bottom" Vposition="8">low</Text><Text Valign="top" Vposition="8,5">high</Text>`
	var got []string
	for _, row := range Must(readText(of2014(rows))).Cues[0].Rows {
		got = append(got, fmt.Sprint(row.Number, " ", row.Words(), " ", row.VPos))
	}
	Same(t, "rows", got, "2 high 8500", "1 low 8000")
}

func TestEachStandardsDirectionsAreReadInTheOtherToo(t *testing.T) {
	text := func(direction string) string { return `<Text Direction="` + direction + `">Words</Text>` }
	for _, c := range []struct {
		doc    string
		want   model.Direction
		faults int
	}{
		{of2014(text("rtl")), model.RightToLeft, 0},
		{of2014(text("hor")), model.LeftToRight, 0},
		{smpte(2010, at24, holding(text("hor"))), model.LeftToRight, 1},
		{of2014(text("horizontal")), model.LeftToRight, 1},
		{interop(holding(text("horizontal"))), model.LeftToRight, 0},
		{interop(holding(text("vertical"))), model.TopToBottom, 0},
		{interop(holding(text("btt"))), model.BottomToTop, 1},
	} {
		Equal(t, c.doc, firstRow(c.doc).Direction, c.want)
		Equal(t, "faults of "+c.doc, len(Must(readText(c.doc)).Faults), c.faults)
	}
}

func TestADepartureFromTheSchemaIsHarmlessUnlessWordsAreLostOrMisplaced(t *testing.T) {
	const none, words = "", "<Text>Words</Text>"
	of2010 := func(content string) string { return smpte(2010, at24, holding(content)) }
	for _, c := range [][2]string{
		{of2014(`<Text Vposition="-100" Hposition="+100.0">Words</Text>`), none},
		{of2014(`<Text Vposition="100.001">Words</Text>`), "harmful: Vposition is \"100.001\"; it must be from -100 to 100"},
		{of2014(`<Text Vposition="-100.001">Words</Text>`), "harmful: Vposition is"},
		{of2014(`<Text Vposition="1e1">Words</Text>`), "harmful: Vposition is"},
		{of2014(`<Text Vposition="1.2.3">Words</Text>`), "harmful: Vposition is"},
		{of2014(`<Text VAlign="top">Words</Text>`), "harmful: The attribute VAlign must be spelt Valign"},
		{of2014(`<Text Vpositon="8">Words</Text>`), "harmful: <Text> has an attribute"},
		{of2014(`<Image Vpositon="8">a.png</Image>`), "harmful: <Image> has an attribute"},
		{of2014(`<Text Zpositon="8">Words</Text>`), "harmless: <Text> has an attribute"},
		{of2014(`<Text Speaker="Ada">Words</Text>`), "harmless: <Text> has an attribute"},
		{of2014(`<Font Vpositon="8">` + words + `</Font>`), "harmless: <Font> has an attribute"},
		{of2014(`<Font Color="FFFFFF">` + words + `</Font>`), "harmless: Color is"},
		{of2014(`<Font Color="FFFFFFF">` + words + `</Font>`), "harmful: Color is"},
		{of2014(`<Font Spacing="1em">` + words + `</Font>`), "harmless: Spacing is"},
		{of2014(`<Text><Font><Font>Words</Font></Font></Text>`), "harmless: Within a Text, one Font holds another"},
		{of2014(`<Text><Font>Words</Font></Text>`), none},
		{of2014("<Image/>"), "harmful: <Image> names no image"},
		{of2014(""), "harmful: <Subtitle> has neither Text nor Image"},
		{of2014("<Line/>"), "harmful: <Subtitle> holds an element"},
		{of2014(`<LoadVariableZ ID="z">1:2</LoadVariableZ><Text VariableZ="z">Words</Text>`), none},
		{of2014(`<LoadVariableZ>1:2</LoadVariableZ>` + words), "harmful: <LoadVariableZ> has no ID"},
		{of2010(`<LoadVariableZ ID="z">1:2</LoadVariableZ>` + words), "harmless: <LoadVariableZ> is not in this version"},
		{of2010(`<Text Zposition="1">Words</Text>`), "harmless: The attribute Zposition is not in this version"},
		{of2010(`<Font Italic="left">` + words + `</Font>`), "harmful: Italic is"},
		{smpte(2014, at24+"<Note/>", ""), "harmless: <SubtitleReel> holds an element"},
		{smpte(2014, at24, "<Group>"+holding(words)+"</Group>"), "harmful: <SubtitleList> holds an element"},
		{smpte(2014, at24+holding(words), ""), "harmful: <Subtitle> stands outside the SubtitleList"},
		{smpte(2014, at24+"<Font/>", ""), "harmful: <Font> stands outside the SubtitleList"},
		{smpte(2014, at24+`<LoadFont ID="a"/>`, ""), "harmful: <LoadFont> names no font"},
		{smpte(2014, at24+"<LoadFont>a.ttf</LoadFont>", ""), "harmless: <LoadFont> has no ID"},
		{interop(`<LoadFont Id="a" URI="a.ttf"/>`), none},
		{interop(holding(`<Text><Font><Font>Words</Font></Font></Text>`)), none},
		{interop(holding(`<Text ZPosition="1">Words</Text>`)), none},
		{interop(holding(`<Font Spacing="1em">` + words + `</Font>`)), none},
		{interop(holding(`<Text valign="top">Words</Text>`)), "harmful: The attribute valign must be spelt VAlign"},
		{of2014(`<Text valign="top">Words</Text>`), "harmful: The attribute valign must be spelt Valign"},
		{of2014(`<Text ZPosition="1">Words</Text>`), "harmless: The attribute ZPosition must be spelt Zposition"},
	} {
		doc, want := c[0], c[1]
		var got []string
		for _, f := range Must(readText(doc)).Faults {
			got = append(got, map[bool]string{true: "harmless: ", false: "harmful: "}[f.Harmless]+f.Message)
		}
		if len(got) != min(1, len(want)) || !strings.HasPrefix(strings.Join(got, ""), want) {
			t.Errorf("%s: got %q, want %q", doc, got, want)
		}
	}
}

func TestHarmlessFaultsDoNotCrowdOutOneThatLosesWords(t *testing.T) {
	const most = 20_000
	faults := Must(readText(smpte(2014, at24, strings.Repeat(`<Font a="" b="" c="" d=""/>`, most/4+1)+"lost"))).Faults
	Equal(t, "faults", len(faults), most+1)
	Equal(t, "the last", faults[len(faults)-1].Quote, "lost")
}
