package disk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestWhatAKilledRunLeftIsCleared(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	dir, elsewhere := t.TempDir(), t.TempDir()
	const nobody = 1<<22 + 1 // above every system's highest process number
	plant := func(dir string, pid int) string {
		path := filepath.Join(dir, fmt.Sprintf(".rpl-%x-%d-A.tmp", thisHost(), pid))
		if err := os.MkdirAll(filepath.Join(path, "inside"), 0o777); err != nil {
			t.Fatal(err)
		}
		return path
	}
	dead, live, staged := plant(dir, nobody), plant(dir, os.Getpid()), plant(elsewhere, nobody)
	if err := errors.Join(
		os.MkdirAll(notesDir(), 0o700),
		Write(filepath.Join(notesDir(), "test"), []byte(staged)),
		Write(filepath.Join(dir, "a"), nil),
	); err != nil {
		t.Fatal(err)
	}
	Sweep()
	if !Absent(dead) || !Absent(staged) || Absent(live) {
		t.Errorf("gone: a dead run's %v, its staging folder %v, a live run's %v", Absent(dead), Absent(staged), Absent(live))
	}
}
