// Package testkit is what the tests of several packages share: the outside
// judges, and small made-up inputs.
package testkit

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rpleditor/internal/demo/sample"
	"rpleditor/model"
)

// Root gives the module's folder.
func Root(t testing.TB) string {
	t.Helper()
	dir := Must(os.Getwd())
	for ; filepath.Dir(dir) != dir; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working folder")
	return ""
}

// Shared gives a path in ../shared, and skips the test where that is absent.
func Shared(t testing.TB, path string) string {
	t.Helper()
	shared := filepath.Join(Root(t), "..", "shared")
	if _, err := os.Stat(shared); err != nil {
		t.Skip("../shared, which holds the schema and the public corpus, is absent")
	}
	return filepath.Join(shared, path)
}

// Slow leaves a test out of `go test -short`, and says why it is slow.
func Slow(t testing.TB, why string) {
	t.Helper()
	if testing.Short() {
		t.Skip(why)
	}
}

// Need skips the test where a program is absent. Under `make test`, which installs them all, that is a failure.
func Need(t testing.TB, programs ...string) {
	t.Helper()
	for _, name := range programs {
		if _, err := exec.LookPath(name); err != nil && os.Getenv("NEED_JUDGES") != "" {
			t.Fatalf("%s is not installed", name)
		} else if err != nil {
			t.Skipf("%s is not installed; `make test` installs it", name)
		}
	}
}

// Schema gives a function that asks xmllint whether a file is a valid RPL.
func Schema(t testing.TB) func(path string) (valid bool, output string) {
	t.Helper()
	xsd := Shared(t, "schema/AuxResourcePresentationList.xsd")
	Need(t, "xmllint")
	return func(path string) (bool, string) {
		out, err := exec.Command("xmllint", "--nonet", "--noout", "--schema", xsd, path).CombinedOutput()
		return err == nil, string(out)
	}
}

// Must stops the test on an error in its set-up.
func Must[T any](value T, err error) T {
	OK(err)
	return value
}

// OK stops the test on an error in its set-up.
func OK(err error) {
	if err != nil {
		panic(err)
	}
}

// Equal fails the test unless got is want.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// Same fails the test unless two lists are equal.
func Same[T comparable](t testing.TB, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// Contains fails the test unless text has each of the parts.
func Contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// Fails fails the test unless there is an error with each of the parts.
func Fails(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one with %q", parts)
	}
	Contains(t, err.Error(), parts...)
}

// Write makes a file, with its folders, and gives its path.
func Write(dir, name, text string) string {
	OK(sample.WriteFiles(dir, map[string]string{name: text}))
	return filepath.Join(dir, name)
}

// Read gives a file's text.
func Read(path string) string { return string(Must(os.ReadFile(path))) }

// Replace changes the first occurrence of a text that must be in a file.
func Replace(path, from, to string) {
	text := Read(path)
	if !strings.Contains(text, from) {
		panic(from + " is not in " + path)
	}
	OK(os.WriteFile(path, []byte(strings.Replace(text, from, to, 1)), 0o666))
}

// Property runs a property test with a fixed seed, unless -rapid.seed gives another.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		OK(flag.Set("rapid.seed", "43011"))
	}
	rapid.Check(t, property)
}

// SlowProperty is Property for one that writes packages at each step. It is tried less often, unless -rapid.checks says how often.
func SlowProperty(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if checks := flag.Lookup("rapid.checks"); checks.Value.String() == checks.DefValue {
		OK(checks.Value.Set("25"))
		defer func() { OK(checks.Value.Set(checks.DefValue)) }()
	}
	Property(t, property)
}

// Film is a clean package with English and French closed captions on each reel.
func Film(title string, lengths ...model.Units) sample.Package {
	p := sample.Package{Title: title}
	for _, length := range lengths {
		p.Reels = append(p.Reels, sample.Reel{Length: length, Tracks: []sample.Track{
			{
				Type:     model.ClosedCaption,
				Language: "en",
				Cues:     []sample.Cue{{In: 120, Out: 168, Text: "Good morning."}, {In: 240, Out: 300, Text: "*Two\nlines"}},
			},
			{Type: model.ClosedCaption, Language: "fr", Cues: []sample.Cue{{In: 120, Out: 168, Text: "Déjà vu."}}},
		}})
	}
	return p
}

// WholeFilm is Film with stand-ins for picture and sound, which have headers and indexes and cannot be shown.
func WholeFilm(title string, lengths ...model.Units) sample.Package {
	p := Film(title, lengths...)
	for i := range p.Reels {
		p.Reels[i].Picture = &sample.Essence{Frames: [][]byte{MainHeader(1998, 1080)}, Width: 1998, Height: 1080}
		p.Reels[i].Sound = &sample.Essence{Channels: 2, Bits: 24, SampleRate: 48000, Sound: func(int) []byte { return make([]byte, 240) }}
	}
	return p
}

// Put writes a package into a folder of its title below dir, and gives that folder.
func Put(dir string, p sample.Package) string {
	OK(p.Write(filepath.Join(dir, p.Title)))
	return filepath.Join(dir, p.Title)
}

// Offsets gives the TimelineOffsets that an RPL of the show has.
func Offsets(show *model.Show) (offsets []model.Position) {
	for _, p := range show.Layout().Written() {
		offsets = append(offsets, p.Start)
	}
	return offsets
}

// Generated fails the test if a page is not the text that its source gives. With
// GENERATE set, it writes the page instead.
func Generated(t *testing.T, page, source, text string) {
	t.Helper()
	text = "<!-- `make generate` writes this page from " + source + ". -->\n" + text
	if os.Getenv("GENERATE") != "" {
		Write(Root(t), page, text)
	}
	if Read(filepath.Join(Root(t), page)) != text {
		t.Errorf("%s is stale; run `make generate`", page)
	}
}

// Snapshot fails the test at the first line in which a text differs from a file in testdata. With GENERATE set, it
// writes the file instead, whose changes must then be read.
func Snapshot(t *testing.T, name, text string) {
	t.Helper()
	if os.Getenv("GENERATE") != "" {
		Write("testdata", name, text)
	}
	got, want := strings.Split(text, "\n"), strings.Split(Read(filepath.Join("testdata", name)), "\n")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("line %d of %s is now\n%s\nand was\n%s\nIf that is right, run `make generate`.", i+1, name, got[i], want[i])
		}
	}
	Equal(t, "lines of "+name, len(got), len(want))
}

// OfPlainText reports the two findings that Film has as a DCP, since its text is left as XML for tests to change.
func OfPlainText(code string) bool { return code == "unwrapped-text" || code == "missing-load-font" }
