package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"rpleditor/internal/base/limit"
)

// Walk visits a folder and all that is below it, in order, but for the litter of an operating system.
// It gives the folders that it could not look into, with the reasons.
func Walk(dir string, visit func(path string, isDir bool)) (unread map[string]error) {
	w := walker{visit: visit, unread: map[string]error{}}
	w.walk(dir, nil)
	return w.unread
}

type walker struct {
	visit  func(path string, isDir bool)
	unread map[string]error
}

// walk is given the folders that it came down through, so that a link back to one is not followed.
func (w *walker) walk(dir string, above []fs.FileInfo) {
	info, err := os.Stat(dir)
	if err == nil && slices.ContainsFunc(above, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
		return
	}
	var entries []fs.DirEntry
	switch {
	case err != nil:
	case !info.IsDir():
		err = syscall.ENOTDIR
	case len(above) > limit.FolderDepth:
		err = fmt.Errorf("it lies deeper than the limit of %d folders", limit.FolderDepth)
	default:
		entries, err = os.ReadDir(dir)
	}
	if err != nil {
		w.unread[dir] = Cause(err)
		return
	}
	w.visit(dir, true)
	for _, entry := range entries {
		if Litter(entry.Name()) {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		switch {
		case entry.Type().IsRegular():
			if _, err := entry.Info(); errors.Is(err, fs.ErrPermission) { // the folder can be listed, and not entered
				w.unread[dir] = Cause(err)
			}
			w.visit(path, false)
		case entry.IsDir() || IsDir(path):
			w.walk(path, append(slices.Clip(above), info))
		default:
			w.visit(path, false)
		}
	}
}

// Litter reports what operating systems leave on a drive: hidden files, recycle bins and indexes.
func Litter(name string) bool {
	return Hidden(name) || slices.ContainsFunc(litter, func(known string) bool { return strings.EqualFold(name, known) })
}

var litter = []string{
	"$RECYCLE.BIN",
	"RECYCLER",
	"#recycle",
	"@eaDir",
	"System Volume Information",
	"lost+found",
	"Thumbs.db",
	"desktop.ini",
}
