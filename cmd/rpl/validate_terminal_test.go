package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestOnATerminalAFindingHasItsLineAndOneInputSaysWhatWasNotAsked(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "build Film -o a.xml")
	OK(os.Remove("Film/reel2-caption-fr.xml"))
	out := onTerminal(terminal{columns: 120}, "validate a.xml")
	Equal(t, "a line in "+out, regexp.MustCompile(`, line [1-9]`).MatchString(out), true)
	Contains(t, out, "not asked", "--profile")
	Equal(t, "empty lines in "+out, strings.Count(out, "\n\n"), 0)
}
