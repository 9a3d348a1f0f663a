package main

import (
	"regexp"
	"strings"
	"testing"

	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
)

// onTerminal runs a command line as if a person were reading its output.
func onTerminal(t terminal, line string) string {
	var out strings.Builder
	runOn(&t, strings.Fields(line), &out, &out)
	return out.String()
}

var styles = regexp.MustCompile("\x1b\\[[0-9;]*m")

func TestOnATerminalEachThingIsSaidOnceWithinItsWidth(t *testing.T) {
	const title = "Harbour_FTR-1_F_EN-XX-CCAP_UK-15_51_2K_20260101_SMPTE_OV"
	t.Chdir(t.TempDir())
	OK(Film(title, 480, 480).Write("dcp"))
	Replace("dcp/reel1-caption-en.xml", "morning", "evening")
	Replace("dcp/reel2-caption-en.xml", "<Text", "<Txet")
	out := onTerminal(terminal{columns: 60}, "validate dcp")
	Same(
		t,
		"titles, paths and escapes",
		[]int{strings.Count(out, title), strings.Count(out, "\ndcp\n"), strings.Count(out, "\x1b")},
		1,
		1,
		0,
	)
	for line := range strings.Lines(out) {
		Equal(t, "fits: "+line, cells(line) <= 60, true)
	}
	Contains(t, out, "\n  error        ", "\n  not checked  The contents of 1 of 4", "\n  FAILED       ")
	Contains(t, strings.Join(strings.Fields(out), " "), "Reel 2 · Closed caption · en, 00:00:20:00", "[mismatched-hash, ")

	coloured := onTerminal(terminal{columns: 60, colour: true}, "validate dcp")
	Contains(t, coloured, "\x1b[1;31m  error\x1b[0m")
	Equal(t, "without its colours", styles.ReplaceAllString(coloured, ""), out)
	piped, _ := rpl(t, 1, "validate dcp --json")
	Equal(t, "JSON", onTerminal(terminal{columns: 60, colour: true}, "validate dcp --json"), piped)
}

func TestOnATerminalFindingsStandUnderTheirComposition(t *testing.T) {
	t.Chdir(t.TempDir())
	Replace(Put(".", Film("First", 480))+"/reel1-caption-en.xml", "morning", "evening")
	second := Film("Second", 480)
	second.Interop = true
	Replace(Put(".", second)+"/reel1-caption-fr.xml", "vu.", "vu !")
	rpl(t, 0, "build First Second -o a.rplshow")
	out := onTerminal(terminal{columns: 120}, "validate a.rplshow")
	order := regexp.MustCompile(`(?m)^  First$|^  Second$|caption-(en|fr)\.xml`).FindAllString(out, -1)
	Same(t, "order", order, "  First", "caption-en.xml", "  Second", "caption-fr.xml")

	out = onTerminal(terminal{columns: 120}, "validate .")
	Equal(t, "what was not asked for", strings.Count(out, "--profile"), 1)
	Contains(t, out, "  failed       Second: 1 error\n", "0 passed, 0 incomplete, 2 failed")
}

func TestOnATerminalARejectionIsNotGreen(t *testing.T) {
	t.Chdir(t.TempDir())
	reject(Put(".", WholeFilm("Film", 480)), "a.rplshow", verdict.Options{})
	isGreen := func(input string) bool {
		return strings.Contains(onTerminal(terminal{columns: 80, colour: true}, "validate "+input), "["+string(green)+"m")
	}
	Same(t, "the package, and its rejection", []bool{isGreen("Film"), isGreen("a.rplshow")}, true, false)
}

func TestWrappingCountsCellsAndKeepsTextInert(t *testing.T) {
	s := &screen{terminal: terminal{columns: 11}}
	s.paragraph(span{text: "a"}, 2, span{text: "one two 字幕字幕字幕 e\u0301e\u0301e\u0301"})
	Equal(t, "wrapped", s.String(), "a one two\n  字幕字幕\n  字幕 e\u0301e\u0301e\u0301\n")
	s.paragraph(span{}, 0, span{text: "\x1b[2J"})
	s.line("\x1b[2J", bold)
	Equal(t, "an escape gets through", strings.Contains(s.String(), "\x1b"), false)
}

func TestColourMindsTheEnvironment(t *testing.T) {
	for _, c := range []struct {
		noColor, term string
		want          bool
	}{{"", "xterm", true}, {"1", "xterm", false}, {"", "dumb", false}} {
		t.Setenv("NO_COLOR", c.noColor)
		t.Setenv("TERM", c.term)
		Equal(t, "NO_COLOR="+c.noColor+" TERM="+c.term, wantsColour(), c.want)
	}
}
