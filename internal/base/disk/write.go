package disk

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// TempName gives an unused, hidden name in dir.
func TempName(dir string) string { return filepath.Join(dir, ".rpl-"+rand.Text()[:12]+".tmp") }

// Replace writes a file so that, whatever fails and whenever the program is
// killed, the path holds either the whole old file or the whole new one.
func Replace(path string, write func(io.Writer) error) error {
	if err := replace(path, write); err != nil {
		return fmt.Errorf("%s was not saved: %w", path, Cause(err))
	}
	return nil
}

func replace(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // replace the file, not the link to it
	}
	old, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case err != nil:
	case !old.Mode().IsRegular():
		return errNotAFile
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only")
	}
	temp := TempName(filepath.Dir(path))
	defer func() { _ = os.Remove(temp) }()
	if err := Create(temp, write); err != nil {
		return err
	}
	if old != nil {
		_ = os.Chmod(temp, old.Mode().Perm()) // not every file system has modes
	}
	if err := os.Rename(temp, path); err != nil {
		return err
	}
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_ = dir.Sync() // makes the rename last, where the system allows it
		_ = dir.Close()
	}
	return nil
}

// Create writes a new file through to the disk. It fails if the file exists.
func Create(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(f, 64<<10)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}
