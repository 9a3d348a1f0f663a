package disk_test

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

// linked gives a folder in which "link" leads to "real/deep".
func linked(t *testing.T) (root, link string) {
	t.Helper()
	root = Must(filepath.EvalSymlinks(t.TempDir()))
	link = filepath.Join(root, "link")
	err := os.Symlink(filepath.Dir(Write(root, "real/deep/file", "")), link)
	if err != nil || disk.Absent(link) { // Wine reports no error, and makes none
		t.Skip("no links here: ", err)
	}
	return root, link
}

func TestLinksAreFollowedInAsMuchOfAPathAsExists(t *testing.T) {
	root, link := linked(t)
	Equal(t, "the path", disk.Real(filepath.Join(link, "new", "a")), filepath.Join(root, "real", "deep", "new", "a"))
}

func TestAPathUpFromALinkedFolderStartsWhereThatReallyIs(t *testing.T) {
	root, link := linked(t)
	Equal(t, "from the link", Must(disk.Rel(link, filepath.Join(root, "a"))), filepath.FromSlash("../../a"))
	// Both ends lie behind the link, so the names alone lead there.
	OK(os.Mkdir(filepath.Join(link, "sub"), 0o777))
	OK(os.Symlink(filepath.Join(root, "real"), filepath.Join(link, "back")))
	Equal(t, "behind it", Must(disk.Rel(filepath.Join(link, "sub"), filepath.Join(link, "back", "a"))), filepath.FromSlash("../back/a"))
}

func TestAPathUpIsJoinedByNameOnlyWhereThatIsTheSameFileOrTheOnlyOne(t *testing.T) {
	root, link := linked(t)
	for _, name := range []string{"both", "real/both", "named", "real/followed"} {
		Write(root, name, "")
	}
	OK(os.Symlink(Write(root, "real/same", ""), filepath.Join(root, "same")))
	for name, want := range map[string]string{
		"both": "real/both", "named": "named", "followed": "real/followed", "neither": "real/neither", "same": "same",
	} {
		Equal(t, name, disk.Join(link, filepath.Join("..", name)), filepath.Join(root, want))
	}
}

func TestAWalkGoesIntoLinkedFolders(t *testing.T) {
	root, _ := linked(t)
	var files []string
	disk.Walk(root, func(path string, isDir bool) {
		if !isDir {
			files = append(files, filepath.ToSlash(Must(filepath.Rel(root, path))))
		}
	})
	Same(t, "files", files, "link/file", "real/deep/file")
}

func TestAFileIsWrittenInPlaceOnlyIfItHasHardLinks(t *testing.T) {
	dir := t.TempDir()
	path, other := Write(dir, "a", "old"), filepath.Join(dir, "b")
	if runtime.GOOS != "windows" { // which cannot replace an open file
		old, _, err := disk.Open(path)
		OK(err)
		OK(disk.Write(path, []byte("new")))
		Equal(t, "what a reader of the old file gets", string(Must(io.ReadAll(old))), "old")
		OK(old.Close())
	}
	if err := os.Link(path, other); err != nil {
		t.Skip("no hard links here: ", err)
	}
	OK(disk.Write(path, []byte("linked")))
	Equal(t, "under its other name", Read(other), "linked")
}
