package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Real follows the links in as much of a path as exists.
func Real(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if filepath.Dir(path) == path {
		return path
	}
	return filepath.Join(Real(filepath.Dir(path)), filepath.Base(path))
}

// Rel gives a path from dir that the system can follow. It takes ".." from where
// a linked folder really is, and not from the link.
func Rel(dir, path string) (string, error) {
	rel, err := filepath.Rel(dir, path)
	if err != nil || !strings.HasPrefix(rel, "..") {
		return rel, err
	}
	home := Real(dir)
	if home == dir || Real(filepath.Join(home, rel)) == Real(path) {
		return rel, nil
	}
	return filepath.Rel(home, filepath.Join(Real(filepath.Dir(path)), filepath.Base(path)))
}

// Join undoes Rel. Where only the path that goes by the names exists, it gives that.
func Join(dir, rel string) string {
	byName := filepath.Join(dir, rel)
	if !strings.Contains(rel, "..") || dir == "" {
		return byName
	}
	followed := filepath.Join(Real(dir), rel)
	if followed == byName || Same(followed, byName) || (Absent(followed) && !Absent(byName)) {
		return byName
	}
	return followed
}

// Absent reports that nothing is at a path, not even a link. A path that cannot be looked at is not absent.
func Absent(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}
