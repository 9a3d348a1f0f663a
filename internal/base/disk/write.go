package disk

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// Replace writes a file so that, whatever fails and whenever the program is
// killed, the path holds either the whole old file or the whole new one. A file
// with hard links must be written in place; a whole new copy lies beside it meanwhile.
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
	if runtime.GOOS == "windows" && Reserved(filepath.Base(path)) {
		return errors.New("Windows keeps that name for a device") //nolint:staticcheck // a proper noun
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
	temp := newTemp(filepath.Dir(path))
	defer dropTemp(temp)
	if err := Create(temp, write); err != nil {
		return err
	}
	if old != nil && hasHardLinks(path, old) {
		// Under this name nothing clears it, since it may become the only whole copy.
		whole := strings.TrimSuffix(temp, tempSuffix) + ".whole"
		if err := Rename(temp, whole); err != nil {
			return err
		}
		return overwrite(path, whole)
	}
	if old != nil {
		keepOwner(temp, old)
		_ = os.Chmod(temp, old.Mode().Perm()) // not every file system has modes
	}
	if err := Rename(temp, path); err != nil {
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
	err = write(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		err = f.Sync()
	}
	closeErr := f.Close()
	if err == nil {
		err = closeErr
	}
	return err
}

// overwrite copies temp into a file in place. It keeps temp if it fails after the first byte.
func overwrite(path, temp string) error {
	data, err := os.ReadFile(temp)
	var f *os.File
	if err == nil {
		f, err = os.OpenFile(path, os.O_WRONLY, 0)
	}
	if err != nil {
		_ = os.Remove(temp)
		return err
	}
	_, err = f.Write(data)
	err = errors.Join(err, f.Truncate(int64(len(data))), f.Sync(), f.Close())
	if err != nil {
		return fmt.Errorf("%s; the whole new text is in %s", Cause(err).Error(), temp)
	}
	_ = os.Remove(temp)
	return nil
}

// Rename moves a file, and waits up to two seconds for another program to let go of it.
func Rename(from, to string) error { return retry(func() error { return os.Rename(from, to) }, isBusy) }

func retry(try func() error, busy func(error) bool) error {
	err := try()
	for wait := 4 * time.Millisecond; busy(err) && wait < 2*time.Second; wait *= 2 {
		time.Sleep(wait)
		err = try()
	}
	return err
}

var reservedName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)`)

// Reserved reports a name that Windows keeps for a device, with any extension.
func Reserved(name string) bool { return reservedName.MatchString(name) }

// Write is Replace for bytes that are at hand.
func Write(path string, data []byte) error {
	return Replace(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
