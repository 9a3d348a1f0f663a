package cinema_test

import (
	"strings"
	"testing"

	"rpleditor/internal/captions/formats/cinema"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func timesOf(job cinema.Job) string {
	return strings.Join(found(xmlOf(job), `Time(?:In|Out)="(.*?)"`), " ")
}

func timed(in, out string) string {
	return `<Subtitle TimeIn="` + in + `" TimeOut="` + out + `">` + text("a") + `</Subtitle>`
}

func TestTrimmedTimesCountFromTheEntryPoint(t *testing.T) {
	xml := smpte("2014", atZero, subtitle(1, text("before"))+timed("00:00:01:12", "00:00:03:00")+subtitle(4, text("within"))+
		timed("00:00:05:12", "00:00:07:00")+subtitle(6, text("after")))
	Equal(
		t,
		"SMPTE",
		timesOf(trimmed(xml, model.SMPTE, 48, 144)),
		"00:00:00:00 00:00:01:00 00:00:02:00 00:00:03:00 00:00:03:12 00:00:04:00",
	)
	Equal(t, "Interop", timesOf(trimmed(xml, model.Interop, 48, 144)),
		"00:00:00:000 00:00:01:000 00:00:02:000 00:00:03:000 00:00:03:125 00:00:04:000")
}

func TestTimesAreWrittenAgainOnlyWhereTheyMove(t *testing.T) {
	xml := interop(timed("00:00:01.5", "00:00:02.5") + timed("00:00:03.5", "00:00:09.5"))
	Equal(t, "whole", timesOf(whole(xml, model.Interop)), "00:00:01.5 00:00:02.5 00:00:03.5 00:00:09.5")
	Equal(t, "the last is cut", timesOf(trimmed(xml, model.Interop, 0, 120)), "00:00:01.5 00:00:02.5 00:00:03:125 00:00:05:000")
	late := smpte("2014", "<StartTime>00:00:01:00</StartTime>", timed("00:00:05:000", "00:00:06:000"))
	Equal(t, "from a StartTime", timesOf(whole(late, model.SMPTE)), "00:00:05:000 00:00:06:000")
	Equal(t, "without it", timesOf(trimmed(late, model.SMPTE, 0, 480)), "00:00:04:00 00:00:05:00")
	Equal(t, "cut where the StartTime was", timesOf(trimmed(smpte("2014", "<StartTime>00:00:01:00</StartTime>",
		timed("00:00:01:00", "00:00:03:00")), model.SMPTE, 0, 480)), "00:00:00:00 00:00:02:00")
}

func TestInteropKeepsItsMillisecondsAndGivesFramesATickOfFour(t *testing.T) {
	fine := interop(timed("00:00:02.001", "00:00:03.500"))
	Equal(t, "milliseconds", timesOf(trimmed(fine, model.Interop, 24, 480)), "00:00:01.001 00:00:02:125")
	// A frame is 41⅔ ms: 1,959⅓ ms are 490 ticks, and 3,458⅓ ms are 865.
	Equal(t, "a frame later", timesOf(trimmed(fine, model.Interop, 1, 480)), "00:00:01:240 00:00:03:115")
	// 1,000 frames are 41,666⅔ ms, or 10,417 ticks.
	frames := smpte("2014", atZero, timed("00:00:00:01", "00:00:41:16"))
	Equal(t, "from SMPTE", timesOf(whole(frames, model.Interop)), "00:00:00:010 00:00:41:167")
}

func TestTheLastFieldCountsAtTheTimeCodeRate(t *testing.T) {
	for rate, c := range map[string][2]string{"48": {"00:00:02:24", "00:00:01:24"}, "1000": {"00:00:02:500", "00:00:01:500"}} {
		xml := smpte("2014", "<TimeCodeRate>"+rate+"</TimeCodeRate>"+atZero, timed(c[0], "00:00:09:00"))
		Equal(t, rate, strings.Fields(timesOf(trimmed(xml, model.SMPTE, 24, 480)))[0], c[1])
	}
}

func TestACueThatEndsBeforeTheFileStartsHasNoPlace(t *testing.T) {
	job := whole(interop(subtitle(1, text("gone"))+subtitle(2, text("cut"))+subtitle(3, text("of no length"))), model.SMPTE)
	cues := job.Source.Text.Cues
	cues[0].In, cues[0].Out = -1_000_000, 0
	cues[1].In, cues[1].Out = -1_000_000, 1_000_000
	cues[2].In, cues[2].Out = 0, 0
	Equal(t, "times", timesOf(job), "00:00:00:00 00:00:01:00 00:00:00:00 00:00:00:00")
}

func TestAFadeOfASecondIsATimeInInterop(t *testing.T) {
	xml := smpte(
		"2014",
		atZero,
		`<Subtitle TimeIn="00:00:01:00" TimeOut="00:00:09:00" FadeUpTime="00:00:00:12" FadeDownTime="00:00:01:00">`+
			`<Text>a</Text></Subtitle>`,
	)
	const fades = `Fade\w+="(.*?)"`
	Same(t, "whole", found(xmlOf(whole(xml, model.Interop)), fades), "125", "00:00:01:000")
	Same(t, "its first six frames", found(xmlOf(trimmed(xml, model.SMPTE, 0, 30)), fades), "00:00:00:06", "00:00:00:00")
	Same(t, "its last six frames", found(xmlOf(trimmed(xml, model.SMPTE, 210, 480)), fades), "00:00:00:00", "00:00:00:06")
}

func TestAnEmptyReelHasACueOf15FramesAfterFourSecondsOrAtItsEnd(t *testing.T) {
	empty := smpte("2014", "<StartTime>01:00:00:00</StartTime>", "")
	Equal(t, "a long reel", timesOf(trimmed(empty, model.SMPTE, 24, 480)), "00:00:04:00 00:00:04:15")
	Equal(t, "two seconds", timesOf(trimmed(empty, model.SMPTE, 240, 288)), "00:00:01:09 00:00:02:00")
	Equal(t, "ten frames", timesOf(trimmed(empty, model.SMPTE, 240, 250)), "00:00:00:00 00:00:00:10")
	job := whole(empty, model.SMPTE)
	job.Plays.From = 24
	Equal(t, "in the time of the whole file", timesOf(job), "01:00:05:00 01:00:05:15")
}
