package deliverable

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
)

// Creations is what an export has made. Each is known by its making, and not by a look beforehand.
type Creations struct {
	folders []string // above the bundle's files, outermost first
	trees   []string
}

func (c *Creations) mkdirAll(dir string) error {
	if disk.IsDir(dir) || filepath.Dir(dir) == dir {
		return nil
	}
	if err := c.mkdirAll(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	c.folders = append(c.folders, dir)
	return nil
}

// Undo removes it all again.
func (c *Creations) Undo() {
	for _, tree := range c.trees {
		_ = os.RemoveAll(tree)
	}
	for _, dir := range slices.Backward(c.folders) {
		_ = os.Remove(dir) // which leaves one that something else has been put in
	}
}

// Place copies the files into a hidden folder, and only then moves them to their names.
func Place(ctx context.Context, plan *Plan, dir string) (made Creations, err error) {
	if err := made.mkdirAll(dir); err != nil {
		return made, err
	}
	stage, drop, err := disk.Stage(dir)
	if err != nil {
		return made, err
	}
	defer drop()
	for _, f := range plan.Files {
		if err := errors.Join(ctx.Err(), copyBlob(f.From, filepath.Join(stage, f.Name))); err != nil {
			return made, fmt.Errorf("%s: %s", f.Name, disk.Cause(err).Error())
		}
	}
	for _, name := range disk.Names(stage) {
		if err := disk.Rename(filepath.Join(stage, name), filepath.Join(dir, name)); err != nil {
			return made, err
		}
		made.trees = append(made.trees, filepath.Join(dir, name))
	}
	return made, nil
}

func copyBlob(from model.Blob, to string) error {
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	return disk.Create(to, func(w io.Writer) error { return CopyBlob(w, from) })
}

// CopyBlob writes a blob's bytes to w.
func CopyBlob(w io.Writer, blob model.Blob) error {
	if blob.Memory != nil {
		_, err := w.Write((*blob.Memory)[:blob.Size])
		return err
	}
	f, _, err := disk.Open(blob.Path)
	if err != nil {
		return fmt.Errorf("%s: %w", blob.Path, err)
	}
	defer func() { _ = f.Close() }()
	_, err = io.CopyN(w, io.NewSectionReader(f, blob.Offset, blob.Size), blob.Size)
	if errors.Is(err, io.EOF) {
		return fmt.Errorf("%s has become shorter since it was read", blob.Path)
	}
	return err
}
