package timedtext_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio/timedtext"
)

const (
	subtitleID = "6f1d0c52-7a44-4e0b-9a31-0c5be2d7a101"
	at24       = "<EditRate>24 1</EditRate><TimeCodeRate>24</TimeCodeRate>"
)

func smpte(year int, header, cues string) string {
	const form = `<SubtitleReel xmlns="http://www.smpte-ra.org/schemas/428-7/%d/DCST"><Id>urn:uuid:%s</Id>%s` +
		"<SubtitleList>%s</SubtitleList></SubtitleReel>"
	return fmt.Sprintf(form, year, subtitleID, header, cues)
}

func interop(cues string) string {
	return "<DCSubtitle><SubtitleID>" + subtitleID + "</SubtitleID>" + cues + "</DCSubtitle>"
}

func cue(in, out string) string {
	return fmt.Sprintf("<Subtitle TimeIn=%q TimeOut=%q><Text>Words</Text></Subtitle>", in, out)
}

func readText(doc string) (*model.Text, error) {
	return timedtext.Read(io.NewSectionReader(strings.NewReader(doc), 0, int64(len(doc))))
}

func spansOf(text *model.Text) (all []string) {
	for _, c := range text.Cues {
		all = append(all, fmt.Sprint(c.In, "-", c.Out))
	}
	return all
}

func TestATimeOutOfRangeIsUsedAndItsLikelyCauseIsGiven(t *testing.T) {
	until := func(out string) string { return smpte(2014, at24, cue("00:00:00:00", out)) }
	for _, c := range []struct {
		doc   string
		want  model.Units
		fault string
	}{
		{until("01:59:59:23"), 2*3600*24 - 1, ""},
		{until("00:60:00:00"), 3600 * 24, "minutes and seconds run from 0 to 59"},
		{until("00:00:60:00"), 60 * 24, "minutes and seconds run from 0 to 59"},
		{until("00:00:01:24"), 48, "frames run from 0 to 23, and this may have been timed at a higher rate"},
		{until("00:00:01:120"), 144, "frames run from 0 to 23, and this may be Interop ticks or milliseconds"},
		{until("00:00:01.5"), 36, "SMPTE times end in a frame count, and this is an Interop decimal"},
		{interop(cue("00:00:00:000", "00:00:01:249")), 1_996_000, ""},
		{interop(cue("00:00:00:000", "00:00:01.25")), 1_250_000, ""},
		{interop(cue("00:00:00:000", "00:00:01:250")), 2_000_000, "ticks of 4 ms run from 0 to 249, and this may be milliseconds"},
	} {
		got := Must(readText(c.doc)).Cues[0]
		_, cause, _ := strings.Cut(got.Fault, "; ")
		Equal(t, c.doc, got.Out, c.want)
		Equal(t, c.doc, cause, c.fault)
	}
}

func TestWhatIsNoTimeIsNamed(t *testing.T) {
	for _, text := range []string{"", "00:00:01", "00:00:01:00:00", "00.00:01:00", "00:00.01:00", "00:00:01.", "00:00:0x:00", "00::01:00"} {
		Contains(t, Must(readText(interop(cue(text, "00:00:02:000")))).Cues[0].Fault, "TimeIn is", "which is not a time")
	}
}

func TestACueWithoutATimeStaysBesideItsNeighboursAndNeverShows(t *testing.T) {
	cues := cue("x", "x") + cue("00:00:01:00", "00:00:02:00") + cue("x", "x") + cue("x", "00:00:03:00") + cue("00:00:04:00", "x")
	Same(t, "cues", spansOf(Must(readText(smpte(2014, at24, cues)))), "0-0", "24-48", "48-48", "72-72", "96-96")
}

func TestTimesCountFromTheStartTimeOrElseFromAnHourThatAllHave(t *testing.T) {
	late, early := cue("01:00:01:00", "01:00:02:00"), cue("00:00:01:00", "00:00:02:00")
	for doc, want := range map[string]model.Units{
		smpte(2014, at24, late):                                      3600 * 24,
		smpte(2014, at24, late+cue("x", "x")):                        3600 * 24,
		smpte(2014, at24+"<StartTime/>", late):                       3600 * 24,
		smpte(2014, at24, early+late):                                0,
		smpte(2014, at24, ""):                                        0,
		smpte(2014, at24+"<StartTime>00:59:00:00</StartTime>", late): 3540 * 24,
		interop(late): 0,
		interop("<StartTime>00:59:00:00</StartTime>" + late): 0,
	} {
		Equal(t, doc, Must(readText(doc)).Origin, want)
	}
}

func TestFadesHaveEachStandardsDefaultAndStopAtEightSeconds(t *testing.T) {
	fading := func(fade string) string {
		return `<Subtitle TimeIn="00:00:01:00" TimeOut="00:00:20:00" FadeUpTime="` + fade + `"><Text>Words</Text></Subtitle>`
	}
	for doc, want := range map[string][2]model.Units{
		smpte(2014, at24, fading("00:00:00:05")): {5, 2},
		smpte(2014, at24, fading("00:00:09:00")): {8 * 24, 2},
		smpte(2014, at24, fading("5")):           {0, 2},
		interop(fading("5")):                     {20_000, 80_000},
		interop(fading("00:00:01:005")):          {1_020_000, 80_000},
		interop(fading("9000")):                  {8_000_000, 80_000},
	} {
		got := Must(readText(doc)).Cues[0]
		Equal(t, doc, [2]model.Units{got.FadeUp, got.FadeDown}, want)
	}
}

func TestTheTicksOfInteropTimesAreCounted(t *testing.T) {
	text := Must(readText(interop(cue("00:00:01:000", "00:00:02:023") + cue("00:00:03:012", "00:00:04.500"))))
	Same(t, "the greatest, and those that are not zero", []int{text.LastFields, text.Ticked}, 23, 2)
}

func TestEitherRateImpliesTheOther(t *testing.T) {
	half := cue("00:00:00:12", "00:00:01:00")
	both := Must(readText(smpte(2014, "<EditRate>48 1</EditRate><TimeCodeRate>24</TimeCodeRate>", half)))
	Same(t, "24 fields to 48 edit units", spansOf(both), "24-48")
	Same(t, "TimeCodeRate and faults", []int{int(both.TimeCodeRate), len(both.Faults)}, 24, 0)
	one := Must(readText(smpte(2014, "<EditRate>48 1</EditRate>", half)))
	Same(t, "48 fields", spansOf(one), "12-48")
	Same(t, "TimeCodeRate and faults", []int{int(one.TimeCodeRate), len(one.Faults)}, 0, 1)
	for header, want := range map[string]string{
		"":                               "neither EditRate nor TimeCodeRate",
		"<EditRate>fast</EditRate>":      "which is not a rate",
		"<EditRate>1000001 1</EditRate>": "which is not a rate",
	} {
		_, err := readText(smpte(2014, header, half))
		Fails(t, err, want)
	}
}
