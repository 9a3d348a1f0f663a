package disk

import (
	"os"
	"sync"
)

// File is an open file that may be closed while other goroutines call ReadAt. Close never waits: the last read that is
// under way closes the file. On Windows, Go 1.26's own Close hangs for good if it comes just as a ReadAt begins.
type File struct {
	*os.File

	mu      sync.Mutex
	readers int
	closed  bool
}

// ReadAt implements io.ReaderAt.
func (f *File) ReadAt(p []byte, offset int64) (int, error) {
	f.mu.Lock()
	if f.closed {
		f.mu.Unlock()
		return 0, os.ErrClosed
	}
	f.readers++
	f.mu.Unlock()
	defer f.endRead()
	return f.File.ReadAt(p, offset)
}

func (f *File) endRead() {
	f.mu.Lock()
	f.readers--
	last := f.closed && f.readers == 0
	f.mu.Unlock()
	if last {
		_ = f.File.Close() // nothing was written, so nothing can be lost
	}
}

// Close refuses further reads.
func (f *File) Close() error {
	f.mu.Lock()
	idle := f.readers == 0
	f.closed = true
	f.mu.Unlock()
	if !idle {
		return nil
	}
	return f.File.Close()
}
