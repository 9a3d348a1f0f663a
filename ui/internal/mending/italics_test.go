package mending

import (
	"strings"
	"testing"
	"unicode/utf8"

	. "rpleditor/internal/test/testkit"
)

func TestItalicsAreToggledInTheMarkup(t *testing.T) {
	for before, want := range map[string]string{
		"Sí, [señor].":             "Sí, <i>[señor]</i>.",
		"Sí, <i>[señor]</i>.":      "Sí, [señor].",
		"Sí, [<i>señor</i>].":      "Sí, [señor].",
		"<i>One [two] three</i>":   "<i>One </i>[two]<i> three</i>",
		"[<i>One</i> two] three":   "<i>[One two]</i> three",
		"One[]\nTwo":               "<i>One[]</i>\n<i>Two</i>",
		"<i>One</i>\n<i>Tw[]o</i>": "One\nTw[]o",
		"[]":                       "[]",
	} {
		head, rest, _ := strings.Cut(before, "[")
		selected, tail, _ := strings.Cut(rest, "]")
		changed, from, to := toggleItalics(head+selected+tail, utf8.RuneCountInString(head), utf8.RuneCountInString(head+selected))
		text := []rune(changed)
		Equal(t, before, string(text[:from])+"["+string(text[from:to])+"]"+string(text[to:]), want)
	}
}
