package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rpleditor/internal/base/version"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
)

// A command in the docs that is meant to fail ends in "# exits 1".
var shownCommand = regexp.MustCompile(`(?m)^rpl (.*?)( +# exits 1.*| +#.*)?$`)

func TestTheCommandsThatTheDocsShowWork(t *testing.T) {
	Slow(t, "it runs each command of the manual on the whole demo")
	root := Root(t)
	count := 0
	for _, page := range append(Must(filepath.Glob(filepath.Join(root, "docs", "*.md"))), filepath.Join(root, "README.md")) {
		text := Read(page)
		if strings.Contains(text, "\nrpl demo demo") {
			t.Chdir(t.TempDir())
		} else {
			inDemo(t)
		}
		for _, m := range shownCommand.FindAllStringSubmatch(text, -1) {
			count++
			rpl(t, strings.Count(m[2], "exits 1"), m[1])
		}
		for _, link := range regexp.MustCompile(`\]\(([^)#]+)`).FindAllStringSubmatch(text, -1) {
			Equal(t, "files that "+page+" links to as "+link[1], len(Must(filepath.Glob(filepath.Join(filepath.Dir(page), link[1])))), 1)
		}
	}
	Equal(t, "commands were found", count > 10, true)
}

func TestTheExamplesInTheHelpWork(t *testing.T) {
	Slow(t, "it runs each example on the whole demo")
	inDemo(t)
	for _, cmd := range new(app).root().Commands() {
		for line := range strings.Lines(cmd.Example) {
			var out strings.Builder
			if code := run(strings.Fields(line)[1:], &out, &out); code != exitDone &&
				(code != exitFails || !strings.Contains(line, "faulty")) {
				t.Errorf("%s exits %d:\n%s", line, code, &out)
			}
		}
	}
}

func TestTheVersionIsThatOfFyneApp(t *testing.T) {
	Contains(t, Read(filepath.Join(Root(t), "FyneApp.toml")), fmt.Sprintf("Version = %q", version.Number))
}

func TestTheTableOfChecksIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(`# Checks

A finding has a code that never changes, a severity, a place, one sentence and a source. The window and ` + "`rpl validate`" + ` run the same rules.

- **error**: invalid, or will not play as meant.
- **warning**: may misbehave, or breaks a delivery profile.
- **info**: worth knowing. The window and the totals call these notes.

[Reviewing a show](reviewing.md) explains the verdict, and says how the rules judge offsets and Ids, and what is no fault.
`)
	var family check.Family
	for _, rule := range check.Rules() {
		if rule.Family != family {
			family = rule.Family
			fmt.Fprintf(&page, "\n## %s\n\n| Code | Severity | When | Fix | Source |\n|---|---|---|---|---|\n", family)
		}
		fmt.Fprintf(&page, "| `%s` | %s | %s | %s | %s |\n", rule.Code, rule.Severity, rule.When, rule.Fix, rule.Source)
	}
	page.WriteString(`
## What other checkers have, and this one leaves out

- Frames after a file's first are not parsed, and none is decoded or measured by colour component. The index gives their sizes, and hashing finds damage.
- Whether a certificate is trusted or revoked is for the server to say.
- Matters of form stop no ingest: empty Issuer and Creator fields, dates in the future, the version and letter case of a UUID, the names of files and folders, hidden files, a text's IssueDate and spare namespaces, its ReelNumber, Interop text that is shorter than its reel, EntryPoint on markers, and a title's own grammar and HDR codes.
- Margins are no faults: a bit rate just under its limit, a high frame rate, and certificates that last over ten years.
`)
	Generated(t, "docs/checks.md", "the rules in model/check", page.String())
}
