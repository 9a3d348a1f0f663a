//go:build unix

package rplio_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// TestMain lets a test run a save in a process of its own, which can be limited or killed.
func TestMain(m *testing.M) {
	fault, path := os.Getenv("SAVE_FAULT"), os.Getenv("SAVE_PATH")
	if fault == "" {
		os.Exit(m.Run())
	}
	show := apply(open(path).Show, model.SetStart(1))
	switch {
	case fault == "kill":
		OK(disk.Replace(path, func(w io.Writer) error {
			Must(w.Write(make([]byte, 1<<20)))
			fmt.Println("half written")
			_, err := io.ReadAll(os.Stdin)
			return err
		}))
	case fault == "full":
		OK(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100, Max: 100}))
	case os.Geteuid() == 0:
		OK(syscall.Setuid(65534)) // root may write anywhere
	}
	fmt.Println(rplio.SaveRPL(path, show))
	fmt.Println(rplio.SaveShow(path, show))
	fmt.Println("still open at", Offsets(show))
}

func TestAFailedSaveLeavesTheOldFileWhole(t *testing.T) {
	for fault, cause := range map[string]string{"full": "file too large", "read-only": "permission denied", "kill": ""} {
		dir := Must(os.MkdirTemp("", "rpl")) // t.TempDir is closed to other users
		t.Cleanup(func() { OK(os.Chmod(dir, 0o755)); OK(os.RemoveAll(dir)) })
		path := Write(dir, "rpl.xml", cleanRPL)
		if fault == "read-only" {
			OK(os.Chmod(dir, 0o555))
		}
		child := exec.Command(os.Args[0])
		child.Env = append(os.Environ(), "SAVE_FAULT="+fault, "SAVE_PATH="+path)
		if fault == "kill" {
			_, out := Must(child.StdinPipe()), Must(child.StdoutPipe())
			OK(child.Start())
			Equal(t, "child", Must(bufio.NewReader(out).ReadString('\n')), "half written\n")
			OK(child.Process.Kill())
			Fails(t, child.Wait(), "killed")
		} else {
			out := string(Must(child.Output()))
			Equal(t, "refusals in "+out, strings.Count(out, "rpl.xml was not saved: "+cause), 2)
			Contains(t, out, "still open at [11521 12001]")
			Equal(t, "files left", len(Must(os.ReadDir(dir))), 1)
		}
		Equal(t, "the old file after "+fault, Read(path), cleanRPL)
	}
}

func TestNoSpaceLeftIsReported(t *testing.T) {
	path := Write(t.TempDir(), "rpl.xml", cleanRPL)
	Fails(t, disk.Replace(path, func(w io.Writer) error {
		Must(w.Write(make([]byte, 1<<20)))
		return syscall.ENOSPC
	}), "rpl.xml was not saved: no space left")
	Equal(t, "the old file", Read(path), cleanRPL)
}

func TestAPipeAsAResourceFileDoesNotBlock(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	path := filepath.Join(dir, "reel1-caption-en.xml")
	OK(os.Remove(path))
	OK(syscall.Mkfifo(path, 0o666))
	Same(t, "findings", findingsOf(open(dir)), "unreadable-file")
}

func TestALinkOutOfAPackageIsRefused(t *testing.T) {
	root := t.TempDir()
	dir := Put(root, Film("Film", 480))
	path := filepath.Join(dir, "reel1-caption-en.xml")
	OK(os.Rename(path, filepath.Join(root, "private.xml")))
	OK(os.Symlink(filepath.Join(root, "private.xml"), path))
	Equal(t, "origin", firstResource(open(dir).Show).Files[0].Origin, model.Placeholder)
}

func TestSavingThroughALinkKeepsTheLinkAndTheMode(t *testing.T) {
	dir := t.TempDir()
	target, link := Write(dir, "real.xml", cleanRPL), filepath.Join(dir, "link.xml")
	OK(os.Chmod(target, 0o640))
	OK(os.Symlink(target, link))
	OK(rplio.SaveRPL(link, apply(open(link).Show, model.SetStart(1))))
	Contains(t, Read(target), `"11521"`)
	Equal(t, "mode", Must(os.Stat(target)).Mode().Perm(), 0o640)
}
