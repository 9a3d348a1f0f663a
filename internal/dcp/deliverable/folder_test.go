package deliverable_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/deliverable"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

func writeThree(dir string, approve func(string) error) error {
	var files []deliverable.File
	for _, name := range []string{"text/a.xml", "text/a.ttf", "last.xml"} {
		files = append(files, deliverable.File{Name: name, From: deliverable.InMemory([]byte(name))})
	}
	return rplio.WriteFolder(context.Background(), dir, files, approve)
}

func TestAFolderThatIsThereIsWrittenInto(t *testing.T) {
	drive := t.TempDir()
	Write(drive, "lost+found/a", "")
	Write(drive, ".fseventsd/a", "")
	before := Must(os.Stat(drive))
	OK(writeThree(drive, nil))
	Equal(t, "the same folder", os.SameFile(before, Must(os.Stat(drive))), true)
	Same(t, "names", disk.Names(drive), "last.xml", "lost+found", "text")
	Equal(t, "font", Read(filepath.Join(drive, "text/a.ttf")), "text/a.ttf")
	Fails(t, writeThree(drive, nil), "not an empty folder")
}

func TestAFolderGetsAllItsFilesOrNone(t *testing.T) {
	dir := t.TempDir()
	refuse := func(string) error { return errors.New("no") }
	Fails(t, writeThree(dir, refuse), "no")
	Fails(t, writeThree(filepath.Join(dir, "new/deep"), refuse), "no")
	Same(t, "names after a refusal", disk.Names(dir))

	Fails(t, writeThree(dir, func(string) error {
		Write(dir, "last.xml", "another's")
		return nil
	}), "last.xml has appeared")
	Same(t, "names after a clash", disk.Names(dir), "last.xml")
	Equal(t, "the other file", Read(filepath.Join(dir, "last.xml")), "another's")
}
