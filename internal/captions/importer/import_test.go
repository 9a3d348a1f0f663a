package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func said(p *importer.Plan) string { return strings.Join(p.Assumed, "\n") }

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
		{stated: 2, asked: importer.WholeFilm, last: 9, reel: 0, first: 120, says: "ReelNumber, 2, was passed over"},
	} {
		path := Write(
			t.TempDir(),
			"in.xml",
			showtest.Interop(c.stated, showtest.Subtitle(5, showtest.Low("a")), showtest.Subtitle(c.last, showtest.Low("b"))),
		)
		plan := Must(showtest.Open(film).Plan(path, importer.Request{Track: showtest.Spanish, Reel: c.asked}))
		Equal(t, fmt.Sprint(c, ": reel"), plan.Reel, c.reel)
		Equal(t, fmt.Sprint(c, ": first"), plan.Cues[0].In.Round(), c.first)
		Contains(t, said(plan), c.says)
	}
	inFilmTime := Write(dir, "late.xml", showtest.Interop(2, showtest.Subtitle(25, showtest.Low("a"))))
	Equal(
		t,
		"a reel's file in the film's time",
		Must(showtest.Open(film).Plan(inFilmTime, importer.Request{Track: showtest.Spanish})).Cues[0].In.Round(),
		600,
	)
	_, err := showtest.Open(film).Plan(inFilmTime, importer.Request{Track: showtest.Spanish, Reel: 3})
	Fails(t, err, "2 reels", "no reel 3")
}

func TestReelsComeInOneByOne(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480, 480)))
	path := Write(dir, "a.srt", "02:00:05,000 --> 02:00:06,000\nUno\n")
	o.Take(path, importer.Request{Track: showtest.Spanish, Reel: 2})
	o.Take(path, importer.Request{Track: showtest.Spanish, Reel: 1})
	Same(t, "cues", o.Listing(showtest.Spanish), "120-144 Uno", "600-624 Uno")
	_, err := o.Plan(path, importer.Request{Track: showtest.Spanish, Reel: 2})
	Fails(t, err, "--replace")
}

func TestAReelsFileIsPlayedFromTheEntryPoint(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480, 480)))
	texttrack.ResourceOn(o.Show.Items[0].Reels[1], showtest.English).EntryPoint = model.Valid(model.Units(96))
	path := Write(dir, "in.xml", showtest.Interop(2, showtest.Subtitle(5, showtest.Low("a"))))
	plan := Must(o.Plan(path, importer.Request{Track: showtest.English, Replace: true}))
	Equal(t, "from the EntryPoint", plan.Cues[0].In.Round(), 480+120-96)
	Contains(t, said(plan), "EntryPoint of 96")
	Equal(
		t,
		"from a start",
		Must(o.Plan(path, importer.Request{Track: showtest.English, Replace: true, Start: "0"})).Cues[0].In.Round(),
		480+120,
	)
}

func TestSecondsFollowEachRateOfAnRPL(t *testing.T) {
	dir := t.TempDir()
	trailer := Film("Trailer", 960)
	trailer.Rate = model.Rate{Num: 48, Den: 1}
	o := showtest.Open(Put(dir, trailer))
	o.Do(model.InsertItems("", 1, showtest.Open(Put(dir, Film("Film", 4800))).Show.Items...))
	OK(o.Library.SaveRPL(t.Context(), dir+"/show.xml", o.Show, false))
	path := Write(dir, "a.srt", "00:00:19,000 --> 00:00:21,000\nUno\n\n00:02:00,000 --> 00:02:02,000\nDos\n")
	var times []model.Units
	for _, rate := range []model.Rate{{}, {Num: 25, Den: 1}} {
		for _, cue := range Must(showtest.Open(dir+"/show.xml").Plan(path, importer.Request{Track: showtest.Spanish, Rate: rate})).Cues {
			times = append(times, cue.In.Round(), cue.Out.Round())
		}
	}
	Same(t, "by seconds, and then by frames", times, 912, 984, 3360, 3408, 475, 525, 3000, 3050)
}

func TestAClosedCaptionHoldsNoImage(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480)))
	Write(dir, "a.png", PNG(8, 8))
	const image = `<Image VAlign="bottom" VPosition="8">a.png</Image>`
	closed := importer.Request{Track: model.Track{Type: model.ClosedCaption, Language: "es"}}
	images := Write(dir, "images.xml", showtest.Interop(1, showtest.Subtitle(5, image)))
	_, err := o.Plan(images, closed)
	Fails(t, err, "images", "MainSubtitle")
	Equal(t, "as subtitles", len(Must(o.Plan(images, importer.Request{Track: showtest.Spanish})).Cues), 1)
	plan := Must(
		o.Plan(Write(dir, "both.xml", showtest.Interop(1, showtest.Subtitle(5, image), showtest.Subtitle(9, showtest.Low("a")))), closed),
	)
	Equal(t, "cues", len(plan.Cues), 1)
	Contains(t, plan.Faults[0].String(), "line 2", "image", "left out")
}

func TestCuesWithTheSameTimesAreNotDrawnOverEachOther(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480)))
	const times = "00:00:05,000 --> 00:00:06,000\n"
	for name, text := range map[string]string{
		"SRT":    times + "a\n\n" + times + "b\n",
		"cinema": showtest.Interop(1, showtest.Subtitle(5, showtest.Low("a")), showtest.Subtitle(5, showtest.Low("b"))),
		"placed": showtest.Interop(1, showtest.Subtitle(5, showtest.Low("b")), showtest.Subtitle(5, `<Text VAlign="bottom" VPosition="15">a</Text>`)),
	} {
		cues := Must(o.Plan(Write(dir, name, text), importer.Request{Track: showtest.Spanish})).Cues
		rows := cues[0].Rows
		Same(t, name, []any{len(cues), rows[0].Words(), rows[1].Words(), rows[1].Top()-rows[0].Top() > 5000}, 1, "a", "b", true)
	}
}

func TestATopAndABottomLineLeaveAsTwoCuesAndComeBackAsOne(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480)))
	const sign = `<Text VAlign="top" VPosition="10">{\an8}&lt;i&gt;</Text>`
	o.Take(
		Write(dir, "in.xml", showtest.Interop(1, showtest.Subtitle(5, sign+showtest.Low("\u00a0&amp;lt;\u00a0")))),
		importer.Request{Track: showtest.Spanish},
	)
	want := o.Listing(showtest.Spanish)
	for format, cue := range map[exporter.Format]string{exporter.SRT: "-->", exporter.WebVTT: "-->", exporter.IMSC: "<p "} {
		var text strings.Builder
		Must(exporter.Export{Item: o.Show.Items[0], Track: showtest.Spanish, Sources: o.Sources()}.WriteFile(&text, format))
		Equal(t, string(format)+": cues", strings.Count(text.String(), cue), 2)
		back := showtest.Open(dir + "/Film")
		rows := back.Take(Write(dir, string(format), text.String()), importer.Request{Track: showtest.Spanish}).Cues[0].Rows
		Same(t, string(format), back.Listing(showtest.Spanish), want...)
		Same(t, "at the top", []bool{rows[0].Top() < 50_000, rows[1].Top() < 50_000}, true, false)
	}
}

func TestTimecodesTakeTheRate(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "a.srt", "1\n01:00:05:12 --> 01:00:06:00\nUno\n")
	_, err := read(path)
	Fails(t, err, "line 2", "--rate")
	for rate, want := range map[model.Rate]model.Units{{Num: 25, Den: 1}: 137, {Num: 24000, Den: 1001}: 132} {
		plan := Must(showtest.Open(Put(t.TempDir(), Film("Film", 480))).Plan(path, importer.Request{Track: showtest.Spanish, Rate: rate}))
		Equal(t, rate.FPS(), plan.Cues[0].In, want.Exact())
	}
}

func TestColoursHaveALimit(t *testing.T) {
	dir, text := t.TempDir(), "00:00:05,000 --> 00:00:06,000\n"
	for n := range 1002 {
		text += fmt.Sprintf(`<font color="#80%04X">a</font>`, n)
	}
	plan := Must(showtest.Open(Put(dir, Film("Film", 480))).Plan(Write(dir, "a.srt", text), importer.Request{Track: showtest.Spanish}))
	runs := plan.Cues[0].Rows[0].Runs
	Same(t, "the last kept, and the first dropped", []uint32{runs[999].Colour, runs[1000].Colour}, 0xFF8003E7, model.PlainStyle.Colour)
	Contains(t, said(plan), "colours past the limit", "2 times")
}

func TestOnlyTheSameFaultOfCinemaTextIsCountedAsARepeat(t *testing.T) {
	file := showtest.Interop(
		1,
		showtest.Subtitle(1, "one"+showtest.Low("a")),
		showtest.Subtitle(3, "two"+showtest.Low("b")),
		showtest.Subtitle(5, showtest.Low("<i>c</i>")),
		strings.Replace(
			showtest.Subtitle(7, showtest.Low("d")),
			":07:",
			":0x:",
			1,
		),
		strings.Replace(showtest.Subtitle(9, showtest.Low("e")), ":10:", ":08:", 1),
	)
	var lines []string
	for _, fault := range Must(read(Write(t.TempDir(), "in.xml", file))).Faults {
		lines = append(lines, fmt.Sprint(fault.Places[0].From, "×", fault.Count))
	}
	Same(t, "faults", lines, "2×2", "4×1", "5×1", "6×1")
}

func TestAFilesOwnRateIsOfferedWithItsFlag(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "a.ttml", strings.Replace(someTTML, `frameRate="24"`, `frameRate="25"`, 1))
	Contains(
		t,
		said(Must(showtest.Open(Put(dir, Film("Film", 480))).Plan(path, importer.Request{Track: showtest.Spanish}))),
		"give that rate (--rate 25).",
	)
}
