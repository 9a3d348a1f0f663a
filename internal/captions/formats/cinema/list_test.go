package cinema_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/captions/formats/cinema"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// mended writes a document in its own standard, as a show has changed it. The test makes the changes.
func mended(xml string) cinema.Job {
	job := whole(xml, parsed(xml).Text.Standard)
	job.Source.Mending = &model.Mending{Base: parsed(xml)}
	return job
}

// add puts a new cue before the one at an index.
func add(job cinema.Job, at int, cue model.Cue) {
	cue.Number, cue.Change = model.FirstAdded, cmp.Or(cue.Change, &model.CueChange{Rows: cue.Rows})
	cue.Change.Timed = true
	job.Source.Text.Cues = slices.Insert(job.Source.Text.Cues, at, cue)
}

// outline gives the list of a document, without its Subtitle and Text tags and its white space.
func outline(job cinema.Job) string {
	list := found(xmlOf(job), `(?s)<SubtitleList>(.*)</SubtitleList>`)[0]
	return regexp.MustCompile(`</?(Subtitle|Text)[^>]*>|\n *`).ReplaceAllString(list, "")
}

func sized(size int, content string) string {
	return fmt.Sprintf(`<Font Size="%d">%s</Font>`, size, content)
}

func TestABlankCueStaysOnlyInAWholeOldFile(t *testing.T) {
	xml := smpte("2014", atZero, subtitle(1, text(" "))+subtitle(2, text("a")))
	count := func(job cinema.Job) int { return strings.Count(xmlOf(job), "<Subtitle ") }
	Same(t, "whole, trimmed and new",
		[]int{count(whole(xml, model.SMPTE)), count(trimmed(xml, model.SMPTE, 0, 480)), count(whole(xml, model.Interop))}, 2, 1, 1)
}

func TestAListWhoseCuesAllStayIsNotLaidOutAgain(t *testing.T) {
	list := "\t" + sized(30, subtitle(1, text("a"))+" <!--b--> "+subtitle(2, text("c")))
	job := mended(smpte("2014", atZero, list))
	job.Source.Text.Cues[0].Change = &model.CueChange{}
	Contains(t, xmlOf(job), "<SubtitleList>"+list+"</SubtitleList>")
}

func TestCuesKeepTheirFontsAndCommentsWhenOneGoes(t *testing.T) {
	job := mended(smpte("2014", atZero, "<!--of a-->"+subtitle(1, text("a"))+"<!--of b-->"+subtitle(2, text("b"))+
		sized(30, subtitle(3, text("c"))+sized(20, subtitle(4, text("d")))+subtitle(5, text("e")))+sized(10, subtitle(6, text("f")))+
		"<!--of none-->"))
	job.Source.Text.Cues = job.Source.Text.Cues[1:]
	Equal(t, "the list", outline(job), "<!--of none--><!--of b-->b"+sized(30, "c"+sized(20, "d")+"e")+sized(10, "f"))
}

func TestANewCueJoinsTheFontOfTheCueBeforeItAndTakesTheNextSpotNumber(t *testing.T) {
	job := mended(smpte("2014", atZero, sized(30, subtitle(1, text("a")))+sized(20, subtitle(7, text("b")))))
	cues := slices.Clone(job.Source.Text.Cues)
	add(job, 2, cues[1])
	add(job, 0, cues[0])
	Equal(t, "the list", outline(job), sized(30, "aa")+sized(20, "bb"))
	Same(t, "spots", found(xmlOf(job), `SpotNumber="(\d+)"`), "8", "1", "7", "9")
}

func TestANewListIsIndentedWithinAFontOfItsFirstWords(t *testing.T) {
	job := whole(
		interop(subtitle(1, "<Image>a.png</Image>")+subtitle(2, "")+sized(30, subtitle(3, `<Font Italic="yes">`+text("a")+"</Font>"))),
		model.SMPTE,
	)
	xml := regexp.MustCompile(`<(Subtitle|Text|Image) [^>]*>(urn[^<]*)?`).ReplaceAllString(xmlOf(job), "<$1>")
	Contains(t, xml, `
  <SubtitleList>
    <Font Size="30" Effect="shadow">
      <Subtitle>
        <Image></Image>
      </Subtitle>
      <Subtitle>
        <Font Italic="yes"><Text>a</Text></Font>
      </Subtitle>
    </Font>
  </SubtitleList>
`)
}

func TestALookIsSetOnTheOutermostFontAndLeavesImagesAlone(t *testing.T) {
	image := subtitle(3, "<Image>"+otherRef+"</Image>")
	job := mended(smpte("2014", atZero, sized(30, subtitle(1, text("a")))+sized(30, subtitle(2, text("b")))+sized(30, image)+
		subtitle(4, text("c"))))
	job.Source.Mending.Look = model.Look{Size: 50, Colour: 0xFFFFFF00, Effect: model.Valid(model.Border)}
	for _, i := range []int{0, 1, 3} {
		style := job.Source.Text.Cues[i].Rows[0].Runs[0].Style
		style.Size, style.Colour, style.Effect = 50, 0xFFFFFF00, model.Border
	}
	const look = `<Font Size="50" Color="FFFFFF00" Effect="border">`
	Equal(t, "the list", outline(job), look+"a</Font>"+look+"b</Font>"+sized(30, "<Image>"+otherRef+"</Image>")+look+"c</Font>")
}

func TestACueFromAnotherReelIsCopiedOnlyFromAFileOfTheSameKind(t *testing.T) {
	lent := `<Font ID="theirs">` + subtitle(9, `<Text Mark="kept"><Font ID="theirs">b</Font></Text>`) + "</Font>"
	borrowing := func(header, from string) string {
		job, lender, file := mended(smpte("2014", header, subtitle(1, text("a")))), parsed(from), model.File{URL: "lender.xml"}
		job.Source.Mending.Lenders = model.Sources{file: lender}
		cue := lender.Text.Cues[0]
		cue.Change = &model.CueChange{Origin: model.CueOrigin{File: file, Number: 1}}
		add(job, 1, cue)
		return xmlOf(job)
	}
	same := smpte("2014", atZero, lent)
	Contains(t, borrowing(loadFont, same), `<Font ID="f">`+"\n", `SpotNumber="2"`, `<Text Mark="kept"><Font ID="f">b</Font>`)
	Contains(t, borrowing("", same), `<Text Mark="kept"><Font>b</Font>`)
	for name, other := range map[string]string{
		"edition": smpte("2010", atZero, lent), "rate": strings.Replace(same, "24 1", "25 1", 1), "standard": interop(lent),
	} {
		xml := borrowing("", other)
		Equal(t, "from another "+name+": "+xml, strings.Contains(xml, ">b<") && !strings.Contains(xml, "Mark"), true)
	}
}
