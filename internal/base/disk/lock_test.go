package disk_test

import (
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

func TestALockLetsOneWriterInAtATime(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "count", "0")
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			defer disk.Lock(path)()
			n := Must(strconv.Atoi(Read(path)))
			time.Sleep(time.Millisecond)
			OK(disk.Write(path, []byte(strconv.Itoa(n+1))))
		})
	}
	all.Wait()
	Equal(t, "count", Read(path), "8")
	Same(t, "files", disk.Names(dir), "count")
}

func TestALockThatWasLeftBehindIsBroken(t *testing.T) {
	dir := t.TempDir()
	long := time.Now().Add(-time.Hour)
	OK(os.Chtimes(Write(dir, ".show.lock", ""), long, long))
	disk.Lock(filepath.Join(dir, "show"))()
	Same(t, "files", disk.Names(dir))
}
