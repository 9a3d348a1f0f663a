// Package disk is the careful part of file access: opening only real files,
// finding names as people spell them, and replacing files atomically.
package disk

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/words"
)

// errNotAFile is given for a folder, a pipe or a device, which might block or never end.
var errNotAFile = errors.New("it is a folder, pipe or device, not an ordinary file")

// Open opens an ordinary file for reading, and gives its size.
func Open(path string) (*File, int64, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, 0, errNotAFile
	}
	// O_NONBLOCK covers a pipe that takes the file's place after the look above.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, 0, Cause(err)
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		_ = f.Close()
		return nil, 0, errNotAFile
	}
	return &File{File: f}, info.Size(), nil
}

// Cause strips the operation and path from an error of package os, for a
// caller that names the file itself.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// Hidden reports the names that file managers leave beside real files, such as ._* and .DS_Store.
func Hidden(name string) bool { return strings.HasPrefix(name, ".") || name == "__MACOSX" }

// Find gives the path at which a file exists, with accents composed or decomposed.
func Find(path string) (string, bool) {
	if _, err := os.Stat(path); err == nil {
		return path, true
	}
	if !hasAccents(path) {
		return path, false
	}
	return search(path, func(a, b string) bool { return a == b })
}

// NearMatch gives the path of a file whose name differs only in letter case.
func NearMatch(path string) (string, bool) { return search(path, strings.EqualFold) }

func search(path string, same func(a, b string) bool) (string, bool) {
	if _, err := system.stat(path); err == nil && !Miscased("", path) {
		return path, true
	}
	if filepath.Dir(path) == path {
		return path, false
	}
	dir, ok := search(filepath.Dir(path), same)
	if !ok {
		return path, false
	}
	want := norm.NFC.String(filepath.Base(path))
	for _, name := range Names(dir) {
		if same(norm.NFC.String(name), want) {
			found := filepath.Join(dir, name)
			_, err := os.Stat(found)
			return found, err == nil
		}
	}
	return path, false
}

// Names lists a folder in order, without hidden files. One that cannot be read is empty.
func Names(dir string) []string {
	if !IsDir(dir) {
		return nil
	}
	entries, _ := os.ReadDir(dir)
	var names []string
	for _, entry := range entries {
		if !Hidden(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}

// IsDir reports whether path is a folder.
func IsDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Below reports whether path is root or lies in it, going by the names alone.
func Below(root, path string) bool {
	rel, err := filepath.Rel(root, path)
	return err == nil && rel != ".." && !strings.HasPrefix(rel, ".."+string(filepath.Separator))
}

// Inside is Below, and also follows links.
func Inside(root, path string) bool {
	if !Below(root, path) {
		return false
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return true // nothing is there to lead anywhere
	}
	home, err := filepath.EvalSymlinks(root)
	return err == nil && Below(home, target)
}

// Common gives the closest folder that is or holds every one of dirs, or nothing if there is none.
func Common(dirs ...string) string {
	if len(dirs) == 0 {
		return ""
	}
	root := dirs[0]
	for _, dir := range dirs[1:] {
		for !Below(root, dir) {
			if filepath.Dir(root) == root {
				return ""
			}
			root = filepath.Dir(root)
		}
	}
	return root
}

// Stamp tells one state of a file from another. It is zero for a file that is not there.
type Stamp struct{ Size, Modified int64 }

// StampOf looks at a file without reading it.
func StampOf(path string) Stamp { return stampOf(os.Stat(path)) }

// Same reports whether two paths lead to one file.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// The faults of Read, besides the system's.
var (
	ErrTooLarge = errors.New("it is larger than the limit")
	ErrChanged  = errors.New("it changed while it was being read")
)

// Read gives the whole of an ordinary file of at most some size.
func Read(path string, most int64) ([]byte, error) {
	f, size, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	if size > most {
		return nil, fmt.Errorf("%w of %s", ErrTooLarge, words.Bytes(most))
	}
	data := make([]byte, size)
	_, err = io.ReadFull(f, data)
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return nil, ErrChanged
	}
	return data, Cause(err)
}

// StampOfOpen is StampOf for a file that is open.
func StampOfOpen(f *File) Stamp { return stampOf(f.Stat()) }

func stampOf(info fs.FileInfo, err error) Stamp {
	if err != nil {
		return Stamp{}
	}
	return Stamp{info.Size(), info.ModTime().UnixNano()}
}
