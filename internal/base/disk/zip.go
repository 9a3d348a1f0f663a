package disk

import (
	"archive/zip"
	"slices"
	"strings"
)

// EachZipped calls visit with each file in a ZIP file, but for litter. It reports whether the file is one.
func EachZipped(path string, visit func(*zip.File)) bool {
	f, size, err := Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	var magic [2]byte
	if _, err := f.ReadAt(magic[:], 0); err != nil || string(magic[:]) != "PK" {
		return false
	}
	archive, _ := zip.NewReader(f, size) // it still gives one whose names are unsafe, and none is unpacked by its name
	if archive == nil {
		return false
	}
	for _, entry := range archive.File {
		if !entry.FileInfo().IsDir() &&
			!slices.ContainsFunc(strings.Split(entry.Name, "/"), func(n string) bool { return n != "." && Litter(n) }) {
			visit(entry)
		}
	}
	return true
}
