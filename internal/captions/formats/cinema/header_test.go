package cinema_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/captions/formats/cinema"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

const (
	fontRef  = "urn:uuid:0a0a0a0a-0000-4000-8000-000000000001"
	otherRef = "urn:uuid:0a0a0a0a-0000-4000-8000-000000000002"
	loadFont = `<LoadFont ID="f">` + fontRef + `</LoadFont>`
	atZero   = "<StartTime>00:00:00:00</StartTime>"
)

// smpte gives a document at 24 fps.
func smpte(year, header, list string) string {
	return `<SubtitleReel xmlns="http://www.smpte-ra.org/schemas/428-7/` + year + `/DCST"><Id>` + otherRef + `</Id>` +
		`<Language>en</Language><EditRate>24 1</EditRate>` + header + `<SubtitleList>` + list + `</SubtitleList></SubtitleReel>`
}

func interop(content string) string {
	return `<DCSubtitle Version="1.0"><SubtitleID>x</SubtitleID><Language>English</Language>` + content + `</DCSubtitle>`
}

// subtitle lasts from a second to the next, in either standard.
func subtitle(second int, content string) string {
	return fmt.Sprintf(
		`<Subtitle SpotNumber="%d" TimeIn="00:00:%02[1]d:00" TimeOut="00:00:%02d:00">%s</Subtitle>`,
		second,
		second+1,
		content,
	)
}

func text(words string) string { return "<Text>" + words + "</Text>" }

func parsed(xml string) *model.Source { return new(rplio.Library).ParseSource([]byte(xml)) }

// whole writes all of a document in a standard, for a reel of 20 seconds.
func whole(xml string, standard model.Standard) cinema.Job {
	return cinema.Job{Source: parsed(xml), Standard: standard, Rate: model.DefaultRate, Plays: model.Span{To: 480}, Read: rplio.ReadBlob}
}

// trimmed writes the part of a document that a reel plays.
func trimmed(xml string, standard model.Standard, from, to model.Units) cinema.Job {
	job := whole(xml, standard)
	job.Trim, job.Plays = true, model.Span{From: from, To: to}
	return job
}

func xmlOf(job cinema.Job) string { return string(Must(cinema.Write(job)).XML) }

// found gives the first group of each match of a pattern.
func found(xml, pattern string) (all []string) {
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(xml, -1) {
		all = append(all, m[1])
	}
	return all
}

func TestANewHeaderIsInTheOrderOfItsSchema(t *testing.T) {
	const fields = `\n  <(\w+)`
	job := whole(interop(`<LoadFont Id="f" URI="a.ttf"/>`+subtitle(1, text("a"))), model.SMPTE)
	job.Track = model.Track{Type: model.MainSubtitle, Language: "de"}
	Same(t, "SMPTE", found(xmlOf(job), fields), "Id", "ContentTitleText", "IssueDate", "ReelNumber", "Language",
		"EditRate", "TimeCodeRate", "StartTime", "DisplayType", "LoadFont", "SubtitleList")
	job = whole(smpte("2014", loadFont, subtitle(1, text("a"))), model.Interop)
	Same(t, "Interop", found(xmlOf(job), fields), "SubtitleID", "MovieTitle", "ReelNumber", "Language", "LoadFont", "Font")
}

func TestNewTextStatesTheTypesThatST4287Has(t *testing.T) {
	for kind, want := range map[model.ResourceType][]string{
		model.MainSubtitle: {"MainSubtitle"}, model.ClosedCaption: {"ClosedCaption"}, model.ClosedSubtitle: nil,
	} {
		job := whole(interop(subtitle(1, text("a"))), model.SMPTE)
		job.Track.Type = kind
		Same(t, string(kind), found(xmlOf(job), `<DisplayType>(\w+)`), want...)
	}
}

func TestAnOldFileGetsAStartTimeWhereItLacksOneOrIsTrimmed(t *testing.T) {
	const start = `<StartTime>(.*?)<`
	late := smpte("2014", "<StartTime>00:00:01:000</StartTime>", subtitle(5, text("a")))
	Same(t, "its own, as it is written", found(xmlOf(whole(late, model.SMPTE)), start), "00:00:01:000")
	Same(t, "trimmed", found(xmlOf(trimmed(late, model.SMPTE, 0, 480)), start), "00:00:00:00")
	Same(t, "without one", found(xmlOf(whole(smpte("2014", "", subtitle(5, text("a"))), model.SMPTE)), start), "00:00:00:00")
	Same(t, "Interop", found(xmlOf(trimmed(interop(subtitle(5, text("a"))), model.Interop, 0, 480)), start))
}

func TestAnOldFilesLanguageFollowsItsTrackOnlyWhenThatIsAskedFor(t *testing.T) {
	for _, c := range []struct {
		relabel        bool
		language, want string
	}{{true, "de", "de"}, {false, "de", "English"}, {true, "en", "English"}, {true, "", "English"}} {
		job := whole(interop(subtitle(1, text("a"))), model.Interop)
		job.Relabel, job.Track.Language = c.relabel, model.Language(c.language)
		Same(t, fmt.Sprint(c), found(xmlOf(job), `<Language>(\w*)`), c.want)
	}
}

func TestAFileLoadsAFontUnlessItIsNewAndTrimmedAndHasNoWords(t *testing.T) {
	const load = `<LoadFont Id="f" URI="a.ttf"/>`
	images, words := subtitle(1, "<Image>a.png</Image>"), subtitle(1, text("a"))
	given := func(job cinema.Job, filler string) cinema.Job {
		job.Font, job.Filler.Image = model.Font{ID: "given", Ref: "b.ttf"}, filler
		return job
	}
	for name, c := range map[string]struct {
		job  cinema.Job
		want string
	}{
		"words":                      {trimmed(interop(load+words), model.SMPTE, 0, 480), "f"},
		"images":                     {trimmed(interop(load+images), model.SMPTE, 0, 480), ""},
		"images, whole":              {whole(interop(load+images), model.SMPTE), "f"},
		"the first of two":           {whole(interop(load+`<LoadFont Id="g" URI="b.ttf"/>`+words), model.SMPTE), "f"},
		"its own before a given one": {given(whole(interop(load+words), model.SMPTE), ""), "f"},
		"a given one for words":      {given(whole(interop(words), model.SMPTE), ""), "given"},
		"none for images":            {given(whole(interop(images), model.SMPTE), ""), ""},
		"one for a blank filler":     {given(whole(interop(""), model.SMPTE), ""), "given"},
		"none for a clear filler":    {given(whole(interop(""), model.SMPTE), "clear.png"), ""},
	} {
		Equal(t, name, strings.Join(found(xmlOf(c.job), `<LoadFont ID="(\w+)"`), " "), c.want)
	}
}

func TestFontsAndImagesKeepTheirNamesWhereTheStandardAllows(t *testing.T) {
	xml := interop(`<LoadFont Id="f" URI="fonts/a.ttf"/><LoadFont Id="g" URI="fonts/b.ttf"/>` +
		subtitle(1, "<Image>x/c.png</Image><Image>y/C.png</Image><Image>é.png</Image><Image>bare</Image><Image>taken.png</Image>"))
	names := func(job cinema.Job) (all []string) {
		job.Taken = func(name string, _ model.Blob) bool { return name == "taken.png" }
		for _, part := range Must(cinema.Write(job)).Parts {
			all = append(all, fmt.Sprint(regexp.MustCompile(`[0-9a-f-]{36}`).ReplaceAllString(part.Name, "ID"), " ", part.IsFont))
		}
		slices.Sort(all)
		return all
	}
	Same(t, "whole", names(whole(xml, model.Interop)),
		"bare false", "fonts/a.ttf true", "fonts/b.ttf true", "taken.png false", "x/c.png false", "y/C.png false", "é.png false")
	Same(t, "trimmed", names(trimmed(xml, model.Interop, 0, 480)),
		"ID.png false", "ID.png false", "ID.png false", "ID.png false", "a.ttf true", "b.ttf true", "c.png false")
	Same(t, "in SMPTE", slices.Compact(names(whole(xml, model.SMPTE))), "urn:uuid:ID false", "urn:uuid:ID true")
	ofSMPTE := smpte("2014", loadFont, subtitle(1, text("a")))
	Same(t, "from SMPTE", names(whole(ofSMPTE, model.Interop)), "ID.ttf true")
	Contains(t, xmlOf(trimmed(ofSMPTE, model.SMPTE, 0, 480)), loadFont)
}

func TestAFileHasOneDeclarationAndKeepsOtherInstructions(t *testing.T) {
	xml := xmlOf(whole("<?xml version='1.0'?>\n<?style a?>\n<!--b-->"+interop(subtitle(1, text("a"))), model.Interop))
	Equal(t, xml, strings.HasPrefix(xml, `<?xml version="1.0" encoding="UTF-8"?>`+"\n<?style a?><!--b--><DCSubtitle"), true)
}

func TestThereIsNoJobForTextThatWasNotRead(t *testing.T) {
	res := model.NewResource(model.MainSubtitle, 24)
	res.Files = []model.File{{URL: "a.xml"}}
	for _, sources := range []model.Sources{nil, {res.Files[0]: {State: model.Missing}}} {
		_, err := cinema.JobFor(model.Placed{}, res, sources, rplio.ReadBlob)
		Fails(t, err, "a.xml: ")
	}
}
