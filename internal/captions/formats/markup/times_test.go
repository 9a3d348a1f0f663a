package markup_test

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// secondsOf gives the two times of a line, and what follows them, or nothing where it has none.
func secondsOf(line string) string {
	times, ok := markup.ParseTimes(line)
	if !ok {
		return ""
	}
	cue, _ := Must(markup.NewClock(new(captions.File), model.DefaultRate, nil)).Cue(markup.Timed{Times: times, Line: 1}, line)
	return strings.TrimSuffix(fmt.Sprint(cue.In, " ", cue.Out, " ", times.Rest), " ")
}

func TestTimesAreReadHoweverTheyWereTyped(t *testing.T) {
	for line, want := range map[string]string{
		"12:34:56,500 --> 12:34:57.250":  "90593/2 181189/4",
		"34:56.000 --> 34:57.000 line:0": "2096 2097 line:0",
		"0:0:1,5\t->\t0:0:2,25":          "3/2 9/4",
		"００：００：１２，５００ --> ００：００：１３，０００":        "25/2 13",
		"٠٠:٠٠:١٢،٥٠٠ --> ٠٠:٠٠:١٩،٠٠٠":        "25/2 19",
		"۰۰:۰۰:۱۲,۵۰۰ --> ۰۰:۰۰:۱۹,۰۰۰":        "25/2 19",
		"\u200f00:01,000\u200b --> 00:02,000":  "1 2",
		"00.00.01.500 --> 00.00.02.000":        "3/2 2",
		"00:00:01 --> 00:00:02":                "1 2",
		"00:01,000 --> 0:00:02,000":            "1 2",
		"90:00,000 --> 90:60,000":              "5400 5460",
		"00:00:01,1000 --> 00:00:03,000":       "2 3",
		"00:00:01:12 --> 00:00:02;06":          "3/2 9/4",
		"00:00:01:500 --> 00:00:02:250":        "3/2 9/4",
		"0:01,0->0:02,0 Ａ\u200eб \u200f\u00a0": "1 2 Ａ\u200eб \u200f\u00a0",
		"00:01 --> 00:00:02,000":               "",
		"00:00:01,000 --> 00:02":               "",
		"00:60:00,000 --> 01:00:01,000":        "",
		"00:00:01,000 --> 00:00:61,000":        "",
		"1000:00:00,000 --> 00:00:01,000":      "",
		"00:00:01,000 --> 00:00:02,0x0":        "",
		"00:00:01,0/0 --> 00:00:02,000":        "",
		"00:00-01,000 --> 00:00:02,000":        "",
		"00,00:01x000 --> 00:00:02,000":        "",
	} {
		Equal(t, line, secondsOf(line), want)
	}
}

func TestOnlyTimesInTheSpecificationsFormAreNotLoose(t *testing.T) {
	for line, want := range map[string]bool{
		"00:59:59,999 --> 01:00:00.000": false,
		"59:59.000 --> 01:00:00.000":    false,
		"00:00:60,000 --> 00:01:01,000": true,
		"00:00:01:000 --> 00:00:02,000": true,
		"00.00:01,000 --> 00:00:02,000": true,
		"00:00:01,000 --> 0:00:02,000":  true,
	} {
		times, ok := markup.ParseTimes(line)
		Same(t, line, []bool{ok, times.Loose}, true, want)
	}
}

func TestTheMoreThatStandsAboveALineTheLessItMustLookLikeTimes(t *testing.T) {
	const never = markup.AfterNumber + 1
	for line, from := range map[string]markup.Where{
		"00:01.000 --> 00:02.000":                       markup.InWords,
		"0:00:01 --> and then a great many words":       markup.InWords,
		"x0:01,000 --> 00:02":                           markup.InWords,
		"0:01,000 -> 0:02 and then a great many words":  markup.InWords,
		"00:00:01,000 00:00:02,000":                     markup.InWords,
		"0:01,000 - 0:02,000 and a great many words":    markup.InWords,
		"from 10:30 --> 11:45 or thereabouts":           markup.AfterGap,
		"10:30 -> 11:45":                                markup.AfterGap,
		"he ran it in 1:02,345 -> a record for us":      markup.AfterGap,
		"00:00:01,000":                                  markup.AfterGap,
		"from 1984 --> 2001 or thereabouts":             markup.AfterNumber,
		"from 10:30 -> 11:45 or thereabouts":            markup.AfterNumber,
		"10:30 - 11:45 is when we are open to everyone": markup.AfterNumber,
		"he ran it in 1:02,345 which was a record":      markup.AfterNumber,
		"he ran 1:02,345 and she ran 1:01,234 that day": markup.AfterNumber,
		"10:30":             markup.AfterNumber,
		"000001000 0002000": markup.AfterNumber,
		"1984, 2001":        never,
		"we met at 10:30 on the day after the storm":     never,
		"call us on 555 0100 or 555 0199 during the day": never,
		"1:2 --> 3": never,
		markup.Joiner + "00:00:01,000 --> 00:00:02,000 a": never,
	} {
		for where := range never {
			Equal(t, fmt.Sprint(line, " at ", where), markup.MeantAsTimes(line, where), where >= from)
		}
	}
}

func TestTheNumberOfACueMayBeDressed(t *testing.T) {
	const none = -1
	for line, want := range map[string]int{
		"0": 0, "129": 129, "  #12.  ": 12, "(7)": 7, "１２": 12, "123456789": 123456789,
		"": none, "#": none, "1234567890": none, "1a": none, "1-2": none, "a1": none, strings.Repeat(" ", 40) + "1": none,
	} {
		n, ok := markup.Number(line)
		if !ok {
			n = none
		}
		Equal(t, line, n, want)
	}
}
