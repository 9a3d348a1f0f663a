package disk_test

import (
	"errors"
	"os"
	"sync"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

func TestAFileMayBeClosedWhileItIsRead(t *testing.T) {
	path := Write(t.TempDir(), "a", "text")
	for range 300 {
		f, _, err := disk.Open(path)
		OK(err)
		var readers sync.WaitGroup
		begun := make(chan struct{}, 2)
		for range cap(begun) {
			readers.Go(func() {
				begun <- struct{}{}
				for range 1_000_000 {
					if _, err := f.ReadAt(make([]byte, 4), 0); err != nil {
						Equal(t, "is refused as closed", errors.Is(err, os.ErrClosed), true)
						return
					}
				}
				t.Error("reads go on after Close")
			})
		}
		<-begun
		OK(f.Close())
		readers.Wait()
		Equal(t, "was closed in the end", errors.Is(f.File.Close(), os.ErrClosed), true)
	}
}
