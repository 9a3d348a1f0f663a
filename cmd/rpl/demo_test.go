package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

// demoHome holds the one demo that is written for all the tests.
var demoHome string

func TestMain(m *testing.M) {
	demoHome = Must(os.MkdirTemp("", "rpl-demo"))
	defer func() { _ = os.RemoveAll(demoHome) }()
	m.Run()
}

// inDemo works in a new folder with a copy of the demo. Picture and sound are links: remove one before it is changed.
func inDemo(t *testing.T) {
	t.Chdir(demoHome)
	if disk.Absent("demo") {
		rpl(t, 0, "demo demo")
	}
	t.Chdir(t.TempDir())
	disk.Walk(filepath.Join(demoHome, "demo"), func(path string, isDir bool) {
		name := Must(filepath.Rel(demoHome, path))
		OK(os.MkdirAll(filepath.Dir(name), 0o777))
		large := strings.HasSuffix(name, "picture.mxf") || strings.HasSuffix(name, "sound.mxf")
		if !isDir && (!large || os.Link(path, name) != nil) {
			Write(".", name, Read(path))
		}
	})
}

func TestTheDemoPassesEveryCheck(t *testing.T) {
	Slow(t, "it hashes, hears and scans the whole demo")
	inDemo(t)
	out, _ := rpl(t, 0, "validate demo/trailer1 demo/trailer2 demo/feature demo/encrypted demo/demo.rplshow --hash --profile rdd52 "+
		"--rules subtitling --strict --complete --kdm demo/kdm.xml --key demo/demo.key")
	Equal(t, out, strings.Count(out, "passed: no findings"), 5)
	out, _ = rpl(t, 0, "cuts demo/trailer1 --json")
	Equal(t, "cuts", strings.Join(strings.Fields(out), ""), `{"cuts":[312,528]}`)
	out, _ = rpl(t, 0, "sync demo/feature")
	Equal(t, out, strings.Count(out, "in sync with the speech"), 3)
}
