package deliverable

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/rplio/dcp"
)

// WriteFolder writes files into a folder that is new or empty, and that lies in no package: all of them, or none.
// A new folder appears whole. One that is there, such as a drive's root, stays itself and gets the files in their order.
// approve, if set, is first shown them in a hidden folder.
func WriteFolder(ctx context.Context, dir string, files []File, approve func(stage string) error) (err error) {
	dir, err = filepath.Abs(dir)
	if err != nil {
		return err
	}
	dir = disk.Real(dir)
	if err := checkOutputFolder(dir); err != nil {
		return err
	}
	isThere, home := disk.IsDir(dir), dir
	if !isThere {
		home = filepath.Dir(dir)
	}
	var made Creations
	defer func() {
		if err != nil {
			made.Undo()
		}
	}()
	if err := made.mkdirAll(home); err != nil {
		return fmt.Errorf("%s: %w", dir, disk.Cause(err))
	}
	stage, drop, err := disk.Stage(home)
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
	if isThere {
		return made.moveInto(dir, whole, files)
	}
	return disk.Rename(whole, dir)
}

func checkOutputFolder(dir string) error {
	if pkg, inside := dcp.PackageOf(filepath.Join(dir, "file")); inside {
		return fmt.Errorf("%s lies in the package %s, which would be changed; choose a folder outside it", dir, pkg)
	}
	entries, err := os.ReadDir(dir)
	if err != nil && disk.IsDir(dir) {
		return fmt.Errorf("%s: %w", dir, disk.Cause(err))
	}
	holdsSomething := slices.ContainsFunc(entries, func(e os.DirEntry) bool { return !disk.Litter(e.Name()) })
	if holdsSomething || (err != nil && !disk.Absent(dir)) {
		return fmt.Errorf("%s is already there, and is not an empty folder; choose a new name", dir)
	}
	return nil
}

// moveInto moves staged files, each with the folder that it lies in. It replaces nothing that has appeared meanwhile.
func (c *Creations) moveInto(dir, stage string, files []File) error {
	for _, f := range files {
		name, _, _ := strings.Cut(f.Name, "/")
		from, to := filepath.Join(stage, name), filepath.Join(dir, name)
		if disk.Absent(from) { // it went with an earlier file
			continue
		}
		if !disk.Absent(to) {
			return fmt.Errorf("nothing was written to %s, because %s has appeared in it", dir, name)
		}
		if err := disk.Rename(from, to); err != nil {
			return fmt.Errorf("nothing was written to %s: %s: %w", dir, name, disk.Cause(err))
		}
		c.trees = append(c.trees, to)
	}
	return nil
}
