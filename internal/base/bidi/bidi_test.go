package bidi_test

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rpleditor/internal/base/bidi"
	. "rpleditor/internal/test/testkit"
)

func numbers(field string, base int) (all []int) {
	for _, word := range strings.Fields(field) {
		all = append(all, int(Must(strconv.ParseInt(word, base, 32))))
	}
	return all
}

func TestTheOrderIsThatOfUnicodesOwnCases(t *testing.T) {
	data, err := os.ReadFile("/usr/share/unicode/BidiCharacterTest.txt")
	if err != nil && os.Getenv("NEED_JUDGES") == "" {
		t.Skip("Debian's unicode-data is not installed")
	}
	OK(err)
	count, wrong := 0, 0
	for line := range strings.Lines(string(data)) {
		f := strings.Split(line, ";")
		if line[0] == '#' || len(f) < 5 {
			continue
		}
		var text []rune
		for _, r := range numbers(f[0], 16) {
			text = append(text, rune(r))
		}
		base := map[string]bidi.Level{"1": 1, "2": bidi.Base(text)}[f[1]]
		levels, order := bidi.Levels(text, base), []int(nil)
		for i, level := range strings.Fields(f[3]) {
			if level != "x" {
				order = append(order, i)
			}
		}
		bidi.Visual(order, func(i int) bidi.Level { return levels[i] })
		count++
		if !slices.Equal(order, numbers(f[4], 10)) && wrong < 5 {
			wrong++
			t.Errorf("%s gives the levels %v", line, levels)
		}
	}
	Equal(t, "there are many cases", count > 90_000, true)
}
