package mend_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/mend"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// interop gives cinema text for a reel, with a Subtitle on each line from the second.
func interop(reel int, subtitles ...string) string {
	return fmt.Sprintf(`<DCSubtitle Version="1.0"><SubtitleID>6f1d0c52-7a44-4e0b-9a31-0c5be2d7a101</SubtitleID><MovieTitle>T</MovieTitle>`+
		"<ReelNumber>%d</ReelNumber><Language>Spanish</Language>\n%s</DCSubtitle>", reel, strings.Join(subtitles, "\n"))
}

func subtitle(second int, content string) string {
	const form = `<Subtitle SpotNumber="1" TimeIn="00:00:%02d:000" TimeOut="00:00:%02d:000">%s</Subtitle>`
	return fmt.Sprintf(form, second, second+1, content)
}

func low(words string) string { return `<Text VAlign="bottom" VPosition="8">` + words + "</Text>" }

func (o *opened) plan(path string, req mend.Request) (*mend.Plan, error) {
	req.Item = o.show.Items[0]
	vendor := Must(mend.Reading{Language: req.Track.Language, Rate: req.Rate}.Read(&o.library, path))
	return vendor.Plan(&o.library, o.sources(), req)
}

func said(p *mend.Plan) string { return strings.Join(p.Assumed, "\n") }

func TestTheReelThatAFileIsFor(t *testing.T) {
	dir := t.TempDir()
	film := Put(dir, Film("Film", 480, 480))
	for _, c := range []struct {
		stated, asked, last int // the second of its last cue; its first is at 5
		reel                int
		first               model.Units
		says                string
	}{
		{stated: 2, last: 9, reel: 2, first: 600, says: "reel 2 alone, as its ReelNumber"},
		{stated: 2, last: 25, reel: 2, first: 600, says: "outside reel 2"},
		{stated: 1, last: 19, reel: 1, first: 120, says: "reel 1 alone"},
		{stated: 1, last: 20, reel: 0, first: 120, says: "ReelNumber, 1, was passed over"},
		{stated: 3, last: 9, reel: 0, first: 120, says: "ReelNumber, 3, was passed over"},
		{stated: 1, asked: 2, last: 9, reel: 2, first: 600, says: "ReelNumber, 1, was passed over"},
		{stated: 2, asked: mend.WholeFilm, last: 9, reel: 0, first: 120, says: "ReelNumber, 2, was passed over"},
	} {
		path := Write(t.TempDir(), "in.xml", interop(c.stated, subtitle(5, low("a")), subtitle(c.last, low("b"))))
		plan := Must(open(film).plan(path, mend.Request{Track: spanish, Reel: c.asked}))
		Equal(t, fmt.Sprint(c, ": reel"), plan.Reel, c.reel)
		Equal(t, fmt.Sprint(c, ": first"), plan.Cues[0].In.Round(), c.first)
		Contains(t, said(plan), c.says)
	}
	inFilmTime := Write(dir, "late.xml", interop(2, subtitle(25, low("a"))))
	Equal(t, "a reel's file in the film's time", Must(open(film).plan(inFilmTime, mend.Request{Track: spanish})).Cues[0].In.Round(), 600)
	_, err := open(film).plan(inFilmTime, mend.Request{Track: spanish, Reel: 3})
	Fails(t, err, "2 reels", "no reel 3")
}

func TestReelsComeInOneByOne(t *testing.T) {
	dir := t.TempDir()
	o := open(Put(dir, Film("Film", 480, 480)))
	path := Write(dir, "a.srt", "02:00:05,000 --> 02:00:06,000\nUno\n")
	o.take(path, mend.Request{Track: spanish, Reel: 2})
	o.take(path, mend.Request{Track: spanish, Reel: 1})
	Same(t, "cues", o.listing(spanish), "120-144 Uno", "600-624 Uno")
	_, err := o.plan(path, mend.Request{Track: spanish, Reel: 2})
	Fails(t, err, "--replace")
}

func TestAReelsFileIsPlayedFromTheEntryPoint(t *testing.T) {
	dir := t.TempDir()
	o := open(Put(dir, Film("Film", 480, 480)))
	mend.ResourceOn(o.show.Items[0].Reels[1], english).EntryPoint = model.Valid(model.Units(96))
	path := Write(dir, "in.xml", interop(2, subtitle(5, low("a"))))
	plan := Must(o.plan(path, mend.Request{Track: english, Replace: true}))
	Equal(t, "from the EntryPoint", plan.Cues[0].In.Round(), 480+120-96)
	Contains(t, said(plan), "EntryPoint of 96")
	Equal(t, "from a start", Must(o.plan(path, mend.Request{Track: english, Replace: true, Start: "0"})).Cues[0].In.Round(), 480+120)
}

func TestSecondsFollowEachRateOfAnRPL(t *testing.T) {
	dir := t.TempDir()
	trailer := Film("Trailer", 960)
	trailer.Rate = model.Rate{Num: 48, Den: 1}
	o := open(Put(dir, trailer))
	o.do(model.InsertItems("", 1, open(Put(dir, Film("Film", 4800))).show.Items...))
	OK(o.library.SaveRPL(t.Context(), dir+"/show.xml", o.show, false))
	path := Write(dir, "a.srt", "00:00:19,000 --> 00:00:21,000\nUno\n\n00:02:00,000 --> 00:02:02,000\nDos\n")
	var times []model.Units
	for _, rate := range []model.Rate{{}, {Num: 25, Den: 1}} {
		for _, cue := range Must(open(dir+"/show.xml").plan(path, mend.Request{Track: spanish, Rate: rate})).Cues {
			times = append(times, cue.In.Round(), cue.Out.Round())
		}
	}
	Same(t, "by seconds, and then by frames", times, 912, 984, 3360, 3408, 475, 525, 3000, 3050)
}

func TestAClosedCaptionHoldsNoImage(t *testing.T) {
	dir := t.TempDir()
	o := open(Put(dir, Film("Film", 480)))
	Write(dir, "a.png", PNG(8, 8))
	const image = `<Image VAlign="bottom" VPosition="8">a.png</Image>`
	closed := mend.Request{Track: model.Track{Type: model.ClosedCaption, Language: "es"}}
	images := Write(dir, "images.xml", interop(1, subtitle(5, image)))
	_, err := o.plan(images, closed)
	Fails(t, err, "images", "MainSubtitle")
	Equal(t, "as subtitles", len(Must(o.plan(images, mend.Request{Track: spanish})).Cues), 1)
	plan := Must(o.plan(Write(dir, "both.xml", interop(1, subtitle(5, image), subtitle(9, low("a")))), closed))
	Equal(t, "cues", len(plan.Cues), 1)
	Contains(t, plan.Faults[0].String(), "line 2", "image", "left out")
}

func TestCuesWithTheSameTimesAreNotDrawnOverEachOther(t *testing.T) {
	dir := t.TempDir()
	o := open(Put(dir, Film("Film", 480)))
	const times = "00:00:05,000 --> 00:00:06,000\n"
	for name, text := range map[string]string{
		"SRT":    times + "a\n\n" + times + "b\n",
		"cinema": interop(1, subtitle(5, low("a")), subtitle(5, low("b"))),
		"placed": interop(1, subtitle(5, low("b")), subtitle(5, `<Text VAlign="bottom" VPosition="15">a</Text>`)),
	} {
		cues := Must(o.plan(Write(dir, name, text), mend.Request{Track: spanish})).Cues
		rows := cues[0].Rows
		Same(t, name, []any{len(cues), rows[0].Words(), rows[1].Words(), rows[1].Top()-rows[0].Top() > 5000}, 1, "a", "b", true)
	}
}

func TestATopAndABottomLineLeaveAsTwoCuesAndComeBackAsOne(t *testing.T) {
	dir := t.TempDir()
	o := open(Put(dir, Film("Film", 480)))
	const sign = `<Text VAlign="top" VPosition="10">{\an8}&lt;i&gt;</Text>`
	o.take(Write(dir, "in.xml", interop(1, subtitle(5, sign+low("\u00a0&amp;lt;\u00a0")))), mend.Request{Track: spanish})
	want := o.listing(spanish)
	for format, cue := range map[mend.Format]string{mend.SRT: "-->", mend.WebVTT: "-->", mend.IMSC: "<p "} {
		var text strings.Builder
		Must(mend.Export{Item: o.show.Items[0], Track: spanish, Sources: o.sources()}.WriteFile(&text, format))
		Equal(t, string(format)+": cues", strings.Count(text.String(), cue), 2)
		back := open(dir + "/Film")
		rows := back.take(Write(dir, string(format), text.String()), mend.Request{Track: spanish}).Cues[0].Rows
		Same(t, string(format), back.listing(spanish), want...)
		Same(t, "at the top", []bool{rows[0].Top() < 50_000, rows[1].Top() < 50_000}, true, false)
	}
}

func TestTimecodesTakeTheRate(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "a.srt", "1\n01:00:05:12 --> 01:00:06:00\nUno\n")
	_, err := read(path)
	Fails(t, err, "line 2", "--rate")
	for rate, want := range map[model.Rate]model.Units{{Num: 25, Den: 1}: 137, {Num: 24000, Den: 1001}: 132} {
		plan := Must(open(Put(t.TempDir(), Film("Film", 480))).plan(path, mend.Request{Track: spanish, Rate: rate}))
		Equal(t, rate.FPS(), plan.Cues[0].In, want.Exact())
	}
}

func TestColoursHaveALimit(t *testing.T) {
	dir, text := t.TempDir(), "00:00:05,000 --> 00:00:06,000\n"
	for n := range 1002 {
		text += fmt.Sprintf(`<font color="#80%04X">a</font>`, n)
	}
	plan := Must(open(Put(dir, Film("Film", 480))).plan(Write(dir, "a.srt", text), mend.Request{Track: spanish}))
	runs := plan.Cues[0].Rows[0].Runs
	Same(t, "the last kept, and the first dropped", []uint32{runs[999].Colour, runs[1000].Colour}, 0xFF8003E7, model.PlainStyle.Colour)
	Contains(t, said(plan), "colours past the limit", "2 times")
}

func TestOnlyTheSameFaultOfCinemaTextIsCountedAsARepeat(t *testing.T) {
	file := interop(1, subtitle(1, "one"+low("a")), subtitle(3, "two"+low("b")), subtitle(5, low("<i>c</i>")),
		strings.Replace(subtitle(7, low("d")), ":07:", ":0x:", 1), strings.Replace(subtitle(9, low("e")), ":10:", ":08:", 1))
	var lines []string
	for _, fault := range Must(read(Write(t.TempDir(), "in.xml", file))).Faults {
		lines = append(lines, fmt.Sprint(fault.Places[0].From, "×", fault.Count))
	}
	Same(t, "faults", lines, "2×2", "4×1", "5×1", "6×1")
}

func TestAFilesOwnRateIsOfferedWithItsFlag(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "a.ttml", strings.Replace(someTTML, `frameRate="24"`, `frameRate="25"`, 1))
	Contains(t, said(Must(open(Put(dir, Film("Film", 480))).plan(path, mend.Request{Track: spanish}))), "give that rate (--rate 25).")
}
