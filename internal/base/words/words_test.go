package words_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/base/words"
	. "rpleditor/internal/test/testkit"
)

func TestNumbersAreGroupedInThrees(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", 123456: "123,456", -1234567: "-1,234,567"} {
		Equal(t, want, words.Number(n), want)
	}
	Same(t, "counts", []string{words.Count(0, "reel"), words.Count(1, "reel")}, "0 reels", "1 reel")
}

func TestSizesAreRoundedUp(t *testing.T) {
	for n, want := range map[int64]string{
		1023: "1,023 bytes", 1024: "1 kB", 1025: "2 kB", 1<<20 - 1: "1,024 kB", 1 << 20: "1 MB", 1<<20 + 1<<10: "1.1 MB",
		3 << 19: "1.5 MB", 9 << 30: "9,216 MB", 10 << 30: "10.0 GB",
	} {
		Equal(t, fmt.Sprint(n), words.Bytes(n), want)
	}
}

func TestAListCountsWhatItHasNoRoomFor(t *testing.T) {
	long := strings.Repeat("x", 100)
	for names, want := range map[string]string{
		"":                          "",
		"a":                         "a",
		"a b":                       "a and b",
		"a b c d e f":               "a, b, c, d, e and f",
		"a b c d e f g h":           "a, b, c, d, e, f and 2 more",
		strings.Repeat(long+" ", 5): long + ", " + long + " and 3 more",
	} {
		Equal(t, names, words.List(strings.Fields(names)), want)
	}
}

func TestAQuoteIsOneLineOfAtMost120Characters(t *testing.T) {
	full := strings.Repeat("é", 120)
	for text, want := range map[string]string{"a\nb": `"a\nb"`, `C:\a`: `"C:\a"`, full: `"` + full + `"`, full + "é": `"` + full + `…"`} {
		Equal(t, text, words.Quote(text), want)
	}
}

func TestASentenceKeepsTheCaseOfAFilesName(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "a fault": "A fault.", "zero is less.": "Zero is less.", "a.xml is absent": "a.xml is absent.",
	} {
		Equal(t, text, words.Sentence(text), want)
	}
}

func TestANameIsNearAnotherWithOneSlip(t *testing.T) {
	for written, want := range map[string]bool{
		"Main-Sound": true, "mainsond": true, "mainsouund": true, "mainzound": true, "mainsuond": true, "ainsound": true, "mainsoun": true,
		"mainsounds": true, "mainsxond": false, "mainsuxnd": false, "mainsxond2": false, "mainsoxxund": false, "mainsnd": false, "": false,
		"mainsuoxnd": false, "mainsuod": false,
	} {
		Equal(t, written, words.Near(written, "MainSound"), want)
	}
}

func TestTheTimeLeftFollowsThePaceSoFar(t *testing.T) {
	Equal(t, "nothing done", words.Left(time.Minute, 0, 10), "")
	Equal(t, "too soon to tell", words.Left(time.Second-1, 5, 10), "")
	// One part took a second, and a part of a second counts as a whole one.
	for total, want := range map[int64]string{4: "4 s left", 89: "89 s left", 90: "2 min left", 149: "2 min left", 150: "3 min left"} {
		Equal(t, fmt.Sprint(total), words.Left(time.Second, 1, total), want)
	}
}

func TestWhatCouldSteerATerminalIsEscaped(t *testing.T) {
	for text, want := range map[string]string{
		"a\x1b[2J\n":               `a\u001b[2J` + "\n",
		"\u2027\u2028\u202e\u202f": "\u2027" + `\u2028\u202e` + "\u202f",
		"\u2065\u2066\u2069\u206a": "\u2065" + `\u2066\u2069` + "\u206a",
		"a\xff":                    "a\uFFFD",
	} {
		Equal(t, want, words.Inert(text, "\n"), want)
	}
}
