// Package thread runs calls into a C library on one thread of the system, which nothing else ever uses.
// On Windows a thread keeps its COM apartment: miniaudio makes it multithreaded, and the folder dialog needs the other kind.
package thread

import (
	"runtime"
	"sync"
)

// Thread is such a thread. It starts when it is first used, and lasts as long as the program.
type Thread struct {
	Prepare func() // runs on it first; may be nil

	once  sync.Once
	calls chan func()
}

// Do runs a function on the thread, and waits for it.
func (t *Thread) Do(f func()) {
	t.once.Do(func() {
		t.calls = make(chan func())
		go func() {
			runtime.LockOSThread()
			if t.Prepare != nil {
				t.Prepare()
			}
			for call := range t.calls {
				call()
			}
		}()
	})
	done := make(chan struct{})
	t.calls <- func() {
		defer close(done)
		f()
	}
	<-done
}
