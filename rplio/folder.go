package rplio

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/deliver"
	"rpleditor/rplio/dcp"
)

// WriteFolder makes a folder that appears whole or not at all. It must be new, or empty, and lie in no package.
// approve, if set, is shown the hidden folder before that takes its name.
func WriteFolder(ctx context.Context, dir string, files []deliver.File, approve func(stage string) error) (err error) {
	dir = disk.Real(absolute(dir))
	if pkg, inside := dcp.PackageOf(filepath.Join(dir, "file")); inside {
		return fmt.Errorf("%s lies in the package %s, which would be changed; choose a folder outside it", dir, pkg)
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 || (err != nil && !disk.Absent(dir)) {
		return fmt.Errorf("%s is already there, and is not an empty folder; choose a new name", dir)
	}
	var made creations
	defer func() {
		if err != nil {
			made.undo()
		}
	}()
	if err := made.mkdirAll(filepath.Dir(dir)); err != nil {
		return fmt.Errorf("%s: %w", dir, disk.Cause(err))
	}
	stage, drop, err := disk.Stage(filepath.Dir(dir))
	if err != nil {
		return fmt.Errorf("%s: %w", dir, disk.Cause(err))
	}
	defer drop()
	whole := filepath.Join(stage, filepath.Base(dir))
	for _, f := range files {
		if err := cmp.Or(ctx.Err(), copyBlob(f.From, filepath.Join(whole, f.Name))); err != nil {
			return fmt.Errorf("nothing was written to %s: %s: %w", dir, f.Name, disk.Cause(err))
		}
	}
	if approve != nil {
		if err := approve(whole); err != nil {
			return err
		}
	}
	_ = os.Remove(dir) // which only an empty folder allows
	return disk.Rename(whole, dir)
}
