package check

import (
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// Fold gathers the repeats of a code, so that one cause is one line. It keeps the
// order of the first of each. Findings within a file fold from two, and others,
// which each name another reel or resource, from four.
func Fold(findings []Finding) [][]Finding {
	type cause struct {
		code     Code
		severity Severity
		accepted string
		source   *model.Source
	}
	causeOf := func(f *Finding) cause {
		c := cause{code: f.Code, severity: f.Severity(), accepted: f.Accepted}
		if f.FileLine > 0 {
			c.source = f.source
		}
		return c
	}
	const fewest = 4
	counts, places := map[cause]int{}, map[cause]int{}
	for i := range findings {
		counts[causeOf(&findings[i])]++
	}
	var entries [][]Finding
	for i := range findings {
		c := causeOf(&findings[i])
		if at, seen := places[c]; seen && (c.source != nil || counts[c] >= fewest) {
			entries[at] = append(entries[at], findings[i])
			continue
		}
		places[c], entries = len(entries), append(entries, findings[i:i+1:i+1])
	}
	return entries
}

// Repeats says how often and where the first of an entry of Fold recurs, or gives nothing.
func Repeats(entry []Finding, clock model.Clock) string {
	if len(entry) < 2 {
		return ""
	}
	const named = 3
	var places []string
	for _, f := range entry[1:min(len(entry), 1+named)] {
		switch at, placed := f.Position.Get(); {
		case f.FileLine > 0:
			places = append(places, "line "+strconv.Itoa(f.FileLine))
		case f.Node.Reel != nil && placed:
			places = append(places, clock.Timecode(at)+" "+f.Node.Label())
		case f.Line > 0:
			places = append(places, "line "+strconv.Itoa(f.Line))
		}
	}
	count := 0
	for i := range entry {
		count += max(1, entry[i].Unlisted)
	}
	text := words.Number(count) + " in all"
	if places != nil {
		text += "; next at " + strings.Join(places, ", ")
	}
	return text + "."
}
