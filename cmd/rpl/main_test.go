package main

import (
	"crypto/sha256"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

// rpl runs a command line whose words have no spaces, and checks its exit code.
func rpl(t *testing.T, code int, line string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	if got := run(strings.Fields(line), &out, &messages); got != code {
		t.Errorf("rpl %s exits %d, want %d:\n%s%s", line, got, code, &out, &messages)
	}
	return out.String(), messages.String()
}

func TestExitCodesAndMessages(t *testing.T) {
	inDemo(t)
	Put(".", sample.Package{Title: "silent", Reels: []sample.Reel{{Length: 24}}})
	Write(".", "bad.xml", strings.Replace(Read("demo/demo.xml"), `"24 1"`, `"fast"`, 1))
	for _, c := range []struct {
		code       int
		line, says string
	}{
		{0, "--version", "rpl 1."},
		{0, "completion bash", "bash completion"},
		{0, "validate demo/demo.xml demo/feature demo/feature/reel1-caption-en.mxf --strict --profile rdd52", "no findings"},
		{0, "validate demo/faulty.xml --no-files", "3 warnings"},
		{1, "validate demo/faulty.xml --no-files --strict", "unknown-language"},
		{1, "validate demo/faulty.xml --against demo/feature", "12 edit units (0.5 s) late"},
		{1, "validate demo/demo.xml --against demo/feature", "unknown-reel"},
		{0, "validate demo/demo.rplshow --against demo/feature --against demo/trailer1 --against demo/trailer2", "no findings"},
		{2, "validate demo/demo.xml absent.xml", "absent.xml: "},
		{2, "validate demo/demo.xml --profile strict", "rpl or rdd52"},
		{2, "validate demo/demo.xml --against demo/faulty.xml", "takes a CPL"},
		{2, "validate", "--help"},
		{2, "frobnicate", "unknown command"},
		{0, "convert demo/faulty.xml -o again.xml", "missing-file"},
		{1, "convert bad.xml -o never.xml", "bad.xml:3: error"},
		{0, "convert bad.xml -o work.rplshow", "invalid-edit-rate"},
		{1, "build silent -o never.xml", "missing-reel"},
		{2, "build demo", "holds 4 CPLs"},
		{2, "build demo/feature -o demo/feature/cpl.xml", "would be lost"},
		{2, "build demo/feature --offset soon", "--offset"},
		{1, "build demo/feature --offset 18446744073709551615", "64-bit"},
		{2, "build demo/feature --playout-id -1", "4294967295"},
		{2, "build demo/feature --urls relative --base-url http://server.invalid/", "cannot go with"},
		{2, "build demo/feature --extract", "needs -o"},
		{1, "build demo/faulty.xml --extract -o never.xml", "Reel 4 · Subtitle · de"},
		{2, "build demo/feature/reel1-caption-en.mxf", "timed text"},
		{2, "cues demo/demo.xml --json --csv", "csv"},
		{2, "cues demo/demo.xml --map nothing", "URLPREFIX=DIR"},
		{0, "diff demo/demo.xml demo/demo.rplshow", ""},
		{1, "diff demo/demo.xml demo/faulty.xml --json", `"kind": "removed"`},
		{1, "report demo/faulty.rplshow", "<b>Failed</b>"},
		{2, "report demo/demo.xml -o demo/demo.xml", "would be lost"},
		{0, "ul 060e2b34045301010d0107010c010200", "Breaks the AMWA guidelines"},
		{2, "ul 060e2b34", "not 16"},
		{2, "demo demo", "not empty"},
	} {
		stdout, stderr := rpl(t, c.code, c.line)
		Contains(t, stdout+stderr, c.says)
	}
	if _, err := os.Stat("never.xml"); err == nil {
		t.Error("an invalid RPL was written")
	}
}

func TestBuildWritesOnlyTheRPLToStandardOutput(t *testing.T) {
	inDemo(t)
	stdout, stderr := rpl(
		t,
		0,
		"build demo/trailer1 demo/faulty.xml --offset 00:01:00:00 --playout-id 5 --base-url http://server.invalid/cc --root demo",
	)
	Contains(
		t,
		stdout,
		`PlayoutID="5"`,
		`TimelineOffset="1440"`,
		`TimelineOffset="2160"`,
		">http://server.invalid/cc/trailer1/reel1-caption-en.mxf<",
	)
	Equal(t, "only XML", strings.HasPrefix(stdout, "<?xml") && strings.HasSuffix(stdout, "List>\n"), true)
	Contains(t, stderr, "unknown-language")

	Write(".", "server.xml", stdout)
	_, stderr = rpl(t, 1, "cues server.xml")
	Contains(t, stderr, "map its address")
	stdout, _ = rpl(t, 0, "cues server.xml --map http://server.invalid/cc/=demo")
	Contains(t, stdout, "00:01:04:00", "[bees humming]")
}

func TestFixListsWhatItChanged(t *testing.T) {
	inDemo(t)
	_, stderr := rpl(t, 0, "convert demo/faulty.xml --fix -o demo/mended.xml")
	Contains(t, stderr, "Set Language to en", "Change fr-FR to fr", "Raise IntrinsicDuration to 1,728", "Fixed 3 findings")
	rpl(t, 0, "validate demo/mended.xml --no-files --strict")
}

func TestTheJSONContract(t *testing.T) {
	inDemo(t)
	compact := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	const second = "TenToNine_FTR-1_F_EN-DE-CCAP_DE_20_2K_NULL_20260101_NUL_SMPTE_OV reel 2"
	reel, resource := sample.ID(second), sample.ID(second+"reel2-subtitle-de.xml")
	stdout, _ := rpl(t, 1, "validate demo/faulty.xml demo/demo.xml --json")
	Contains(
		t,
		compact(stdout),
		fmt.Sprintf(`{ "files": [ { "path": "demo/faulty.xml", "findings": [ { "code": "missing-file", "severity": "error", `+
			`"message": "The file was not found (subtitles/reel2-subtitle-de.xml).", "source": "ST 430-11 §6.3.4", "line": 34, "reel": "%s", "resource": "%s", "position": 3288, `+
			`"file": "reel2-subtitle-de.xml" }`, reel, resource),
		`{ "path": "demo/demo.xml", "findings": [], "title": "demo.xml", "verdict": "passed", "skipped": [],`,
	)
	stdout, _ = rpl(t, 0, "cues demo/demo.xml --json")
	Contains(
		t,
		compact(stdout),
		fmt.Sprintf(`{ "reel": "%s", "resource": "%s", "type": "MainSubtitle", "language": "de", "start": 3708, "end": 3804, `+
			`"text": "Mein Vater hat jedes Rad\nvon Hand gefertigt." }`, reel, resource),
	)
	stdout, _ = rpl(t, 0, "info demo/demo.rplshow --json")
	Contains(t, compact(stdout), `"kind": "show file", "playoutID": 20850, "length": 6360`, `"editRate": "24 1", "timelineOffset": 1560`)
	Equal(t, "valid JSON", json.Valid([]byte(stdout)), true)
}

func TestUsersTextStaysText(t *testing.T) {
	t.Chdir(t.TempDir())
	const attack = `=1+1,"<script>alert(1)</script>`
	film := Film(attack, 480)
	film.Interop = true
	film.Reels[0].Tracks[0].Cues[0].Text = attack
	OK(film.Write("film"))
	stdout, _ := rpl(t, 0, "cues film --csv")
	Equal(t, "cell", Must(csv.NewReader(strings.NewReader(stdout)).ReadAll())[1][6], "'"+attack)
	stdout, _ = rpl(t, 0, "report film")
	Equal(t, "markup in the report", strings.Contains(stdout, "<script"), false)
	Equal(t, "anything fetched", strings.Contains(stdout, "src=") || strings.Contains(stdout, "href="), false)
	Contains(t, stdout, "&lt;script&gt;", fmt.Sprintf("%x", sha256.Sum256([]byte(Read("film/reel1-caption-fr.xml")))),
		"The RDD 52 profile was not chosen", "<svg")
}

func TestWhatIsEncryptedIsNeverShownAsEmptyOrPassed(t *testing.T) {
	dcp := Shared(t, "corpus/clairmeta/ECL30")
	t.Chdir(dcp)
	stdout, stderr := rpl(t, 1, "cues . --json")
	Equal(t, "list", stdout, "")
	Contains(t, stderr, "encrypted")
	stdout, _ = rpl(t, 0, "report .")
	Contains(t, stdout, "<b>Incomplete</b>", "no KDM was given", "Not checked:</b> The contents of 6 of 6 text files")
	stdout, _ = rpl(t, 0, "ul 18295d71-4d12-4ef7-90a5-76633e309e31.mxf")
	Contains(t, stdout, "Encrypted triplet", "urn:uuid:18295d71-4d12-4ef7-90a5-76633e309e31")
}

func TestIncludeSwitchesAuxDataOn(t *testing.T) {
	t.Chdir(Shared(t, "corpus/clairmeta"))
	rpl(t, 1, "build ECL09")
	stdout, _ := rpl(t, 0, "build ECL09 --include AuxData")
	Contains(t, stdout, `ResourceType="AuxData"`)
}

func TestAFolderIsTheSameHoweverItIsSpelt(t *testing.T) {
	inDemo(t)
	const flags = " --base-url http://server.invalid/ --root "
	want, _ := rpl(t, 0, "build demo/feature"+flags+"demo")
	for _, spelling := range []string{"demo/", "./demo", "demo//", "demo/../demo/."} {
		got, _ := rpl(t, 0, "build "+spelling+"/feature/"+flags+spelling)
		Equal(t, spelling, got, want)
	}
	rpl(t, 0, "build demo/feature/"+flags+"demo/ -o server.xml")
	rpl(t, 0, "build demo/feature/ --extract -o ./bundle/")
	for line, says := range map[string]string{
		"server.xml --against ./demo/feature/ --map http://server.invalid/=./demo/": "passed: 9 warnings", // of the nine MXF
		"bundle/rpl.xml": "no findings",
	} {
		out, messages := rpl(t, 0, "validate "+line)
		Contains(t, out+messages, says)
	}
}
