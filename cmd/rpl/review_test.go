package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// reject saves a show file of a package that was checked with some options, and rejected.
func reject(dir, path string, options verdict.Options) {
	library := new(rplio.Library)
	show := Must(library.Open(dir)).Show
	evidence := verdict.Reader{Library: library}.Read(context.Background(), show, options, verdict.Evidence{})
	v := verdict.Judge(library, show, evidence, options)
	show.SignOff = signoff.Sign(v.Layout, v.Options, v.Result, "QC", model.Rejected, time.Unix(1_800_000_000, 0))
	show.SignOff.Reason = "Wrong <cut>"
	OK(rplio.SaveShow(path, evidence.Record(show, options)))
}

// flipBit damages a file where only a hash finds it, and leaves its size and time.
func flipBit(path string) {
	info, data := Must(os.Stat(path)), Must(os.ReadFile(path))
	data[len(data)/2] ^= 1
	OK(os.WriteFile(path, data, 0o666))
	OK(os.Chtimes(path, info.ModTime(), info.ModTime()))
}

func TestAShowFileIsCheckedByItsOwnOptionsUnlessFlagsAreGiven(t *testing.T) {
	t.Chdir(t.TempDir())
	flipBit(Put(".", WholeFilm("Film", 480)) + "/reel1-sound.mxf")
	reject("Film", "hashed.rplshow", verdict.Options{Hash: true})
	reject("Film", "timed.rplshow", verdict.Options{Profile: "rdd52", Sync: true, Cuts: true, NoEssence: true})
	for _, c := range []struct {
		code              int
		line, says, lacks string
	}{
		{code: 0, line: "Film", says: "; picture and sound not hashed\n", lacks: "mismatched-hash"},
		{code: 0, line: "Film --text-only", says: "; picture and sound left out\n", lacks: "not hashed"},
		{code: 1, line: "hashed.rplshow", says: "mismatched-hash", lacks: "not hashed"},
		{code: 1, line: "hashed.rplshow --json", says: `"reason": "Wrong <cut>"`, lacks: "doubt"},
		{code: 0, line: "hashed.rplshow --hash=false", says: "not hashed", lacks: "mismatched-hash"},
		{code: 0, line: "hashed.rplshow --no-files", says: "incomplete", lacks: "mismatched-hash"},
		{code: 0, line: "hashed.rplshow Film --text-only", says: "rejected by QC; ", lacks: "mismatched-hash"},
		{code: 0, line: "timed.rplshow", says: "(--text-only)", lacks: "(--profile rdd52)"},
		{code: 0, line: "timed.rplshow", says: "Cuts cannot be found", lacks: "(--sync)"},
		{code: 0, line: "timed.rplshow --profile rpl --sync=false", says: "(--profile rdd52)", lacks: "Sync could not"},
		{code: 0, line: "timed.rplshow --cuts=false --text-only=false", says: "(--hash)", lacks: "Cuts cannot"},
		{code: 1, line: "timed.rplshow --hash", says: "mismatched-hash", lacks: "(--text-only)"},
	} {
		out, _ := rpl(t, c.code, "validate "+c.line)
		if !strings.Contains(out, c.says) || strings.Contains(out, c.lacks) {
			t.Errorf("validate %s should say %q and not %q:\n%s", c.line, c.says, c.lacks, out)
		}
	}
}

func TestAKeptHashGoesWithItsFilesTimeAndIsNoWordForTheReport(t *testing.T) {
	t.Chdir(t.TempDir())
	sound := Put(".", WholeFilm("Film", 480)) + "/reel1-sound.mxf"
	reject("Film", "a.rplshow", verdict.Options{Hash: true})
	flipBit(sound)
	out, _ := rpl(t, 0, "validate a.rplshow")
	Contains(t, out, "the hashes that the show file keeps")
	out, _ = rpl(t, 1, "validate a.rplshow --hash")
	Contains(t, out, "Out of date: reel1-sound.mxf")
	rpl(t, 1, "report a.rplshow")
	OK(os.Chtimes(sound, time.Time{}, time.Unix(1_700_000_000, 0)))
	rpl(t, 1, "validate a.rplshow")
}

func TestARejectionLeadsTheReport(t *testing.T) {
	t.Chdir(t.TempDir())
	reject(Put(".", WholeFilm("Film", 480)), "a.rplshow", verdict.Options{})
	out, _ := rpl(t, 0, "report a.rplshow")
	_, first, _ := strings.Cut(out, `<div class="verdict `)
	first, _, _ = strings.Cut(first, "</div>")
	Contains(t, first, `error">`, "Rejected by QC", "Wrong &lt;cut&gt;")
	Equal(t, "something is green", strings.Contains(out, "verdict passed"), false)
}

func TestEveryCommandTakesAPackageByAnyOfItsDocuments(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("Film", 480))
	rpl(t, 0, "build Film -o rpl.xml")
	for _, line := range []string{"build %s", "info %s --json", "cues %s", "diff rpl.xml %s", "validate rpl.xml --against %s --library %[1]s"} {
		want, _ := rpl(t, 0, fmt.Sprintf(line, "Film"))
		for _, document := range []string{"Film/ASSETMAP.xml", "Film/pkl.xml"} {
			got, _ := rpl(t, 0, fmt.Sprintf(line, document))
			Equal(t, line+" of "+document, strings.ReplaceAll(got, document, "Film"), want)
		}
	}
	Put("Film", Film("Inner", 480))
	out, _ := rpl(t, 0, "validate Film/ASSETMAP.xml Film/pkl.xml")
	Contains(t, out, "2 passed")
}
