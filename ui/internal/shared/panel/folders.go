package panel

import (
	"path/filepath"

	"rpleditor/internal/base/disk"
	"rpleditor/rplio/dcp"
)

// existing gives a folder, or the closest one above it that exists. It is for any goroutine.
func existing(dir string) string {
	for !disk.IsDir(dir) && filepath.Dir(dir) != dir {
		dir = filepath.Dir(dir)
	}
	return dir
}

// SavingFolder gives a folder, or the closest one above it that lies in no DCP, where a new file would be a stray.
// It is for any goroutine.
func SavingFolder(dir string) string {
	for {
		pkg, inside := dcp.PackageOf(filepath.Join(dir, "new"))
		if !inside || filepath.Dir(pkg) == pkg {
			return dir
		}
		dir = filepath.Dir(pkg)
	}
}
