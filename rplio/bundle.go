package rplio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/model/check"
)

// BundleName is the name of a bundle's RPL, unless the user gives another.
const BundleName = "rpl.xml"

// ExportError lists the tracks that stand in the way of a bundle.
type ExportError struct{ Tracks []string }

func (e *ExportError) Error() string {
	return "no bundle was written, because these tracks cannot be exported:\n  " + strings.Join(e.Tracks, "\n  ")
}

// ExportBundle writes the RPL at path, and beside it a folder for each resource
// with its unwrapped XML, fonts and images. Any web server can serve the whole.
// It replaces nothing but the RPL, and leaves nothing behind if it fails.
func (l *Library) ExportBundle(ctx context.Context, path string, show *model.Show) error {
	if blockers := check.Blockers(show); len(blockers) > 0 {
		return &InvalidError{blockers}
	}
	path = absolute(path)
	sources := l.Load(ctx, show, nil)
	if err := ctx.Err(); err != nil {
		return err
	}
	plan, err := planBundle(show, sources, path)
	if err != nil {
		return err
	}
	undo, err := plan.place(ctx)
	if err == nil {
		err = SaveRPL(path, plan.show)
	} else {
		err = fmt.Errorf("no bundle was written to %s: %w", plan.dir, disk.Cause(err))
	}
	if err != nil {
		for _, made := range undo {
			_ = os.RemoveAll(made)
		}
	}
	return err
}

// place copies the files into a hidden folder, and only then moves them to
// their names. It gives the paths that it made.
func (b *bundle) place(ctx context.Context) (made []string, err error) {
	for dir := b.dir; disk.StampOf(dir) == (disk.Stamp{}) && filepath.Dir(dir) != dir; dir = filepath.Dir(dir) {
		made = []string{dir}
	}
	stage := disk.TempName(b.dir)
	if err := os.MkdirAll(stage, 0o777); err != nil {
		return made, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	for _, c := range b.copies {
		if err := errors.Join(ctx.Err(), copyBlob(c.from, filepath.Join(stage, c.to))); err != nil {
			return made, fmt.Errorf("%s: %s", c.to, disk.Cause(err).Error())
		}
	}
	for _, name := range disk.Names(stage) {
		if err := os.Rename(filepath.Join(stage, name), filepath.Join(b.dir, name)); err != nil {
			return made, err
		}
		made = append(made, filepath.Join(b.dir, name))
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
	f, _, err := disk.Open(blob.Path)
	if err != nil {
		return fmt.Errorf("%s: %w", blob.Path, err)
	}
	defer func() { _ = f.Close() }()
	if _, err = io.CopyN(w, io.NewSectionReader(f, blob.Offset, blob.Size), blob.Size); errors.Is(err, io.EOF) {
		return fmt.Errorf("%s has become shorter since it was read", blob.Path)
	}
	return err
}
