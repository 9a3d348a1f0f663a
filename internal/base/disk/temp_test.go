package disk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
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

func TestFilesThatOnlyResembleOurOwnAreLeftAlone(t *testing.T) {
	for _, name := range []string{".rpl-a.whole", "a.tmp"} {
		path := filepath.Join(folderWith(t, name), name)
		removeAbandoned(path)
		if Absent(path) {
			t.Errorf("%s was removed", name)
		}
	}
}

func TestANoteGoesOnceItIsOldAndItsFolderIsGone(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	there, gone := t.TempDir(), filepath.Join(t.TempDir(), "gone")
	note := func(name, stage string, age time.Duration) error {
		path, written := filepath.Join(notesDir(), name), time.Now().Add(-age)
		return errors.Join(os.MkdirAll(notesDir(), 0o700), os.WriteFile(path, []byte(stage), 0o600), os.Chtimes(path, written, written))
	}
	if err := errors.Join(note("done", gone, time.Hour), note("in use", there, time.Hour), note("new", gone, -time.Hour)); err != nil {
		t.Fatal(err)
	}
	Sweep()
	if got, want := Names(notesDir()), []string{"in use", "new"}; !slices.Equal(got, want) {
		t.Errorf("the notes are %q, want %q", got, want)
	}
}
