package check_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
)

// varying matches hashes, and the dates of KDMs.
var varying = regexp.MustCompile(`[\w+/]{27}=|\d+ \w+ 20\d\d,? (at )?[\d:]+( [\w+-]+)?|20\d\d-\d\d-\d\d[ T][\d:]+( [\w+-]+)?` +
	`|no such file or directory|File not found\.|The system cannot find the file specified\.`)

// snapshot is a file in testdata with a block for each case of a table. Only the first line of a block is not indented.
type snapshot struct {
	file     string
	blocks   []string
	generate bool
}

// openSnapshot reads a file of so many blocks. With GENERATE set, the file is written when the test ends.
func openSnapshot(t *testing.T, file string, count int) *snapshot {
	t.Helper()
	s := &snapshot{file: file, blocks: make([]string, count), generate: os.Getenv("GENERATE") != ""}
	data, err := os.ReadFile(filepath.Join("testdata", file))
	found := regexp.MustCompile(`.*\n( .*\n)*|.+`).FindAllString(string(data), -1)
	copy(s.blocks, found)
	if s.generate {
		t.Cleanup(func() { Write("testdata", file, strings.Join(s.blocks, "")) })
		return s
	}
	OK(err)
	if len(found) != count {
		t.Errorf("%s has %d blocks for %d cases. Run `make generate`.", file, len(found), count)
	}
	return s
}

func (s *snapshot) compare(t *testing.T, i int, text string) {
	t.Helper()
	text = varying.ReplaceAllString(text, "…")
	if s.generate {
		s.blocks[i] = text
	}
	if text != s.blocks[i] {
		t.Errorf("its block of %s is now\n%sand was\n%sIf that is right, run `make generate`.", s.file, text, s.blocks[i])
	}
}

// caseName names a case by its place in the table and the first code that it gives.
func caseName(i int, codes string) string {
	first, _, _ := strings.Cut(codes, " ")
	return fmt.Sprintf("%d-%s", i+1, cmp.Or(strings.TrimRight(first, "!?"), "clean"))
}

func describe(result *check.Result, findings []check.Finding) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s, %d rules passed\n", result.Verdict, len(result.Passed()))
	for _, f := range findings {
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
	return text.String()
}

// The cases say which findings each fault gives. This holds the rest: their places, words and fixes, and the verdict.
func TestWhatEachFaultSaysIsCurrent(t *testing.T) {
	known := openSnapshot(t, "findings.txt", len(allCases))
	for i, c := range allCases {
		t.Run(caseName(i, c.codes), func(t *testing.T) {
			b := newBench(t)
			c.breaks(b)
			result := b.judge()
			known.compare(t, i, describe(result, ownFindings(result.Findings)))
		})
	}
}

func TestWhatEachFaultOfADeliverySaysIsCurrent(t *testing.T) {
	known := openSnapshot(t, "deliveries.txt", len(deliveries))
	for i, d := range deliveries {
		t.Run(caseName(i, d.want), func(t *testing.T) {
			result := d.judge(t)
			d.verify(t, result)
			known.compare(t, i, describe(result, result.Findings))
		})
	}
}
