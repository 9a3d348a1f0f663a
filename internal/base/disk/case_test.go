package disk

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// statIgnoringCase finds a file as exFAT does.
func statIgnoringCase(path string) (fs.FileInfo, error) {
	var listed func(path string) string
	listed = func(path string) string {
		if filepath.Dir(path) == path {
			return path
		}
		dir := listed(filepath.Dir(path))
		for _, name := range Names(dir) {
			if strings.EqualFold(name, filepath.Base(path)) {
				return filepath.Join(dir, name)
			}
		}
		return filepath.Join(dir, filepath.Base(path))
	}
	return os.Stat(listed(path))
}

func folderWith(t *testing.T, name string) (root string) {
	root = filepath.Join(t.TempDir(), "Drive")
	path := filepath.Join(root, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	return root
}

func TestANameInAnotherCaseIsToldOnADiskThatIgnoresIt(t *testing.T) {
	system.stat = statIgnoringCase
	defer func() { system.stat = os.Stat }()
	root := folderWith(t, "Subs/Reel1.xml")
	for name, want := range map[string]bool{
		"Subs/Reel1.xml": false, "Subs/reel1.xml": true, "SUBS/Reel1.xml": true, "Subs/Reel2.xml": false,
	} {
		if got := Miscased(root, filepath.Join(root, name)); got != want {
			t.Errorf("Miscased(%s) = %v", name, got)
		}
	}
	typed := filepath.Join(filepath.Dir(root), "drive")
	if Miscased(typed, filepath.Join(typed, "Subs", "Reel1.xml")) {
		t.Error("the folder that the user typed counts")
	}
	if near, _ := NearMatch(filepath.Join(root, "subs", "reel1.xml")); near != filepath.Join(root, "Subs", "Reel1.xml") {
		t.Error("the near match is", near)
	}
}

func TestListedHasTheAccentsOfTheDisk(t *testing.T) {
	const decomposed, composed = "e\u0301/e\u0301.xml", "\u00e9/\u00e9.xml"
	root := folderWith(t, decomposed)
	for _, name := range []string{decomposed, composed} {
		if got := Listed(root, filepath.Join(root, name)); got != filepath.Join(root, decomposed) {
			t.Errorf("Listed(%+q) = %+q", name, got)
		}
	}
}

func TestAListingIsKeptForAMomentWhileItsFolderStaysTheSame(t *testing.T) {
	dir := folderWith(t, "now")
	stamp, recent := StampOf(dir), time.Now().Add(time.Hour)
	for name, c := range map[string]struct {
		kept   listing
		afresh bool
		want   string
	}{
		"recent":    {listing{stamp: stamp, read: recent}, false, "before"},
		"asked for": {listing{stamp: stamp, read: recent}, true, "now"},
		"changed":   {listing{read: recent}, false, "now"},
		"old":       {listing{stamp: stamp}, false, "now"},
	} {
		c.kept.names = []string{"before"}
		finder := caseFinder{stat: os.Stat, listings: map[string]listing{dir: c.kept}}
		if got := finder.names(dir, c.afresh); !slices.Equal(got, []string{c.want}) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAccentsAboveTheRootStayAsTheyWereTyped(t *testing.T) {
	root := filepath.Join(folderWith(t, "e\u0301/a"), "\u00e9")
	if path := filepath.Join(root, "a"); Listed(root, path) != path {
		t.Errorf("%+q became %+q", path, Listed(root, path))
	}
}

func TestANameDiffersInCaseOnlyFromItsOwnLetters(t *testing.T) {
	for other, want := range map[string]bool{"\u00c9.xml": true, "e\u0301.xml": false, "b.xml": false} {
		if differsInCase("\u00e9.xml")(other) != want {
			t.Errorf("%+q: want %v", other, want)
		}
	}
}
