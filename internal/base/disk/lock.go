package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// lockLife is longer than any save takes. An older lock was left by a program that was killed.
const lockLife = 20 * time.Second

// Lock keeps other runs of this program from replacing a file until unlock is called, so that
// one can look at the file and then replace it. Where no lock can be made, the save itself will say why.
func Lock(path string) (unlock func()) {
	path = Real(path)
	lock := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".lock")
	for start := time.Now(); time.Since(start) < 2*lockLife; time.Sleep(5 * time.Millisecond) {
		f, err := os.OpenFile(lock, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			_ = f.Close()
			return func() { _ = os.Remove(lock) }
		}
		if !errors.Is(err, fs.ErrExist) {
			break
		}
		if info, err := os.Stat(lock); err == nil && (time.Since(info.ModTime()) > lockLife || time.Since(start) > lockLife) {
			_ = os.Remove(lock)
		}
	}
	return func() {}
}
