package check_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
)

// varying matches hashes, and the dates of KDMs.
var varying = regexp.MustCompile(`[\w+/]{27}=|\d+ \w+ 20\d\d,? (at )?[\d:]+( [\w+-]+)?|20\d\d-\d\d-\d\d[ T][\d:]+( [\w+-]+)?`)

// The cases say which findings each fault gives. This holds the rest: their places, words and fixes, and the verdict.
func TestWhatEachFaultSaysIsCurrent(t *testing.T) {
	var text strings.Builder
	for _, c := range allCases {
		b := newBench(t)
		c.breaks(b)
		result := check.Judge(b.open())
		fmt.Fprintf(&text, "%s, %d rules passed\n", result.Verdict, len(result.Passed()))
		for _, f := range ownFindings(result.Findings) {
			fmt.Fprintf(&text, "  %s %s @%s+%d [%s] line %d, %s:%d cue %d: %s",
				f.Severity(), f.Code, f.Position, f.Length, f.Node.Label(), f.Line, f.File, f.FileLine, f.Cue, f.Message)
			if f.Fix != nil {
				fmt.Fprintf(&text, " Fix: %s.", f.Fix.Name)
			}
			text.WriteString("\n")
		}
		for _, skip := range result.Skipped {
			fmt.Fprintf(&text, "  skipped %d: %s\n", len(skip.Codes), skip.Reason)
		}
	}
	Snapshot(t, "findings.txt", varying.ReplaceAllString(text.String(), "…"))
}
