package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestALineKeepsItsNumbersAndMakesItsTextInert(t *testing.T) {
	var out strings.Builder
	(&printer{&out}).line("%d %d %d %.1f %s %s", 1, model.Units(2), model.Position(3), 0.5, "a\x1bb", model.Track{Type: "c\x1bd"})
	Contains(t, out.String(), "1 2 3 0.5 a")
	Equal(t, "has an escape", strings.Contains(out.String(), "\x1b"), false)
}

func TestAFindingIsPlacedByItsLineOrElseByItsComposition(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "build Film -o a.xml")
	OK(os.Remove("Film/reel2-caption-fr.xml"))
	out, _ := rpl(t, 1, "validate a.xml")
	Equal(t, "a line in "+out, regexp.MustCompile(`^a\.xml:[1-9]\d*: error: `).MatchString(out), true)
	_, messages := rpl(t, 0, "build ./Film")
	Equal(t, "one input in "+messages, strings.HasPrefix(messages, "./Film"), true)
	_, messages = rpl(t, 0, "build ./Film ./Film")
	Equal(t, "several inputs in "+messages, strings.HasPrefix(messages, "Film"), true)
}
