package markup_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// timedFile reads a line of times for each cue, and gives the start of each that can be read.
func timedFile(rate model.Rate, lines ...string) (starts string, f *captions.File, err error) {
	var cues []markup.Timed
	for i, line := range lines {
		times, _ := markup.ParseTimes(line)
		cues = append(cues, markup.Timed{Times: times, Line: i + 1})
	}
	f = new(captions.File)
	clock, err := markup.NewClock(f, rate, cues)
	for i, timed := range cues {
		if cue, ok := clock.Cue(timed, lines[i]); ok {
			starts += cue.In.String() + " "
		}
	}
	return strings.TrimSpace(starts), f, err
}

func TestFramesAreDroppedOnlyWithASemicolonAtARateOfNTSC(t *testing.T) {
	const colons, semicolon = "00:01:00:02 --> 00:01:01:00", "00:01:00;02 --> 00:01:01:00"
	for _, c := range []struct {
		line string
		rate model.Rate
		want captions.Counting
	}{
		{semicolon, model.Rate{Num: 30000, Den: 1001}, captions.DropNTSC},
		{colons, model.Rate{Num: 30000, Den: 1001}, captions.ByFrames},
		{semicolon, model.Rate{Num: 30, Den: 1}, captions.ByFrames},
		{semicolon, model.Rate{Num: 24000, Den: 1001}, captions.ByFrames},
	} {
		_, f, err := timedFile(c.rate, c.line)
		OK(err)
		Equal(t, fmt.Sprint(c.line, " at ", c.rate), f.Counting, c.want)
	}
}

func TestAFileOfTimecodesNamesTheFirstWhenItAsksForARate(t *testing.T) {
	const frames = "00:00:03:00 --> 00:00:04:00"
	_, _, err := timedFile(model.Rate{}, "00:00:01,000 --> 00:00:02,000", frames, frames)
	Fails(t, err, "line 2: its times count frames")
}

func TestAStrayTimecodeIsReadOnlyAtARateThatHasItsFrames(t *testing.T) {
	for _, c := range []struct {
		line, starts, says string
		rate               model.Rate
	}{
		{line: "00:00:01:12 --> 00:00:03,000", says: "a rate that was not given"},
		{line: "00:00:01,000 --> 00:00:03:00", says: "a rate that was not given"},
		{line: "00:00:01:24 --> 00:00:03,000", rate: model.DefaultRate, starts: "2", says: "with frames were read at 24"},
		{line: "00:00:01,000 --> 00:00:03:00", rate: model.DefaultRate, starts: "1", says: "with frames were read at 24"},
		{line: "00:00:01:25 --> 00:00:03,000", rate: model.DefaultRate, says: "more frames than a second"},
		{line: "00:00:01,000 --> 00:00:03:25", rate: model.DefaultRate, says: "more frames than a second"},
	} {
		starts, f, err := timedFile(c.rate, c.line)
		OK(err)
		Equal(t, c.line, starts, c.starts)
		Contains(t, captiontest.Said(f), c.says)
	}
}

func TestAFractionOf1000IsASecondUnlessTheFileHasFourDigits(t *testing.T) {
	for other, want := range map[string]string{
		"00:00:05,500 --> 00:00:06,500":   "2 11/2",
		"00:00:05,1000 --> 00:00:06,1000": "2 6",
		"00:00:05,5000 --> 00:00:06,5000": "11/10 11/2",
	} {
		starts, _, err := timedFile(model.Rate{}, "00:00:01,1000 --> 00:00:03,000", other)
		OK(err)
		Equal(t, other, starts, want)
	}
}
