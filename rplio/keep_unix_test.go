//go:build unix

package rplio_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func TestSavingThroughALinkToAFolder(t *testing.T) {
	root := t.TempDir()
	show := open(Put(root, Film("Film", 480))).Show
	deep, link := filepath.Join(root, "a", "b", "c"), filepath.Join(root, "link")
	OK(os.MkdirAll(deep, 0o777))
	OK(os.Symlink(deep, link))
	OK(rplio.SaveRPL(link+"/a.xml", show))
	OK(rplio.SaveShow(link+"/a.rplshow", show))
	Contains(t, Read(link+"/"+firstResource(open(link + "/a.xml").Show).Files[0].URL), "Good morning")
	for _, path := range []string{link + "/a.xml", deep + "/a.xml", link + "/a.rplshow", deep + "/a.rplshow"} {
		Equal(t, path, len(cuesOf(open(path).Show)), 3)
	}
}

func TestAFolderWhoseNameIsNotUTF8(t *testing.T) {
	root := t.TempDir()
	if Film("Film", 480).Write(root+"/caf\xe9 %41") != nil {
		t.Skip("this file system takes only UTF-8")
	}
	OK(rplio.SaveShow(root+"/a.rplshow", open(root+"/caf\xe9 %41").Show))
	show := open(root + "/a.rplshow").Show
	Equal(t, "CPL", show.Items[0].CPL.Path, root+"/caf\xe9 %41/cpl.xml")
	Equal(t, "cues", len(cuesOf(show)), 3)
}

func TestSavingKeepsOwnerModeAndHardLinks(t *testing.T) {
	dir := t.TempDir()
	show := open(Put(dir, Film("Film", 480))).Show
	owned, linked := Write(dir, "owned.xml", "old"), Write(dir, "linked.xml", strings.Repeat("old", 9999))
	_ = os.Chown(owned, 1234, 5678) // which only root may do
	OK(os.Chmod(owned, 0o640))
	OK(os.Link(linked, dir+"/twin.xml"))
	state := func() string {
		info := Must(os.Stat(owned))
		return fmt.Sprint(info.Mode(), info.Sys().(*syscall.Stat_t).Uid, info.Sys().(*syscall.Stat_t).Gid)
	}
	before := state()
	OK(errors.Join(rplio.SaveRPL(owned, show), rplio.SaveRPL(linked, show)))
	Equal(t, "mode, owner and group", state(), before)
	Equal(t, "the other name", Read(dir+"/twin.xml"), Read(owned))
	Equal(t, "entries", len(Must(os.ReadDir(dir))), 4)
}

func TestAFailedExportRemovesOnlyWhatItMade(t *testing.T) {
	dir := t.TempDir()
	show := open(Put(dir, Film("Film", 480))).Show
	OK(os.Symlink("loop", dir+"/loop")) // it cannot be looked at, and yet is there
	Fails(t, export(show, dir+"/loop/bundle"), "no bundle")
	Fails(t, export(show, dir+"/new/"+strings.Repeat("n", 300)), "no bundle")
	Same(t, "left", disk.Names(dir), "Film", "loop")
}

func TestAPassingReadErrorIsNotRemembered(t *testing.T) {
	var library rplio.Library
	show := open(Put(t.TempDir(), Film("Film", 480))).Show
	var usual syscall.Rlimit
	OK(syscall.Getrlimit(syscall.RLIMIT_NOFILE, &usual))
	OK(syscall.Setrlimit(syscall.RLIMIT_NOFILE, &syscall.Rlimit{Max: usual.Max}))
	starved := check.Judge(show, library.Gather(t.Context(), show, check.Options{}))
	OK(syscall.Setrlimit(syscall.RLIMIT_NOFILE, &usual))
	Same(t, "verdicts",
		[]check.Verdict{starved.Verdict, check.Judge(show, library.Gather(t.Context(), show, check.Options{})).Verdict},
		check.Failed, check.Passed)
}
