package rplio

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/deliver"
	"rpleditor/model"
	"rpleditor/model/check"
)

// BundleName is the name of a bundle's RPL, unless the user gives another.
const BundleName = "rpl.xml"

// ExportError lists the tracks that stand in the way of a bundle.
type ExportError struct{ Tracks []string }

func (e *ExportError) Error() string { return e.Unwrap().Error() }

// Unwrap gives the error as a heading and its items.
func (e *ExportError) Unwrap() error {
	return &words.ListError{Head: "nothing was given out, because these tracks cannot be exported", Items: e.Tracks}
}

// ExportBundle writes the RPL at path, and beside it a folder for each resource
// with its unwrapped XML, fonts and images. Any web server can serve the whole.
// It replaces nothing but the RPL, and leaves nothing behind if it fails. It
// refuses encrypted tracks.
func (l *Library) ExportBundle(ctx context.Context, path string, show *model.Show) error {
	return l.exportBundle(ctx, path, show, deliver.KeepSecret)
}

// ExportDecryptedBundle is ExportBundle, and writes in the clear each track that the library's keys open.
func (l *Library) ExportDecryptedBundle(ctx context.Context, path string, show *model.Show) error {
	return l.exportBundle(ctx, path, show, deliver.Decrypt)
}

// Deliverable says which files make up a show for caption devices, and under which names.
// A bundle writes those, and playout serves them.
func (l *Library) Deliverable(ctx context.Context, path string, show *model.Show, secrecy deliver.Secrecy) (*deliver.Plan, error) {
	if blockers := check.Blockers(show); len(blockers) > 0 {
		return nil, &InvalidError{blockers}
	}
	sources := l.Load(ctx, show, nil)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	show, sources, err := l.realise(show, sources)
	if err != nil {
		return nil, err
	}
	plan, err := planDeliverable(show, sources, path, secrecy)
	if err != nil {
		return nil, err
	}
	sum, bare := sha256.New(), *plan.Show
	bare.URLs = model.URLSettings{}
	for _, res := range show.Layout().Resources() {
		for _, f := range res.Files {
			src := sources[f]
			sum.Write(src.Digest.SHA256[:])
			for _, ref := range src.Refs {
				if a := src.Attachments[ref]; a != nil {
					sum.Write(a.Digest.SHA256[:])
				}
			}
		}
	}
	err = WriteRPL(sum, &bare, filepath.Dir(path))
	plan.Signature = string(sum.Sum(nil))
	return plan, err
}

func (l *Library) exportBundle(ctx context.Context, path string, show *model.Show, secrecy deliver.Secrecy) error {
	path = absolute(path)
	plan, err := l.Deliverable(ctx, path, show, secrecy)
	if err != nil {
		return err
	}
	made, err := place(ctx, plan, filepath.Dir(path))
	if err == nil {
		err = SaveRPL(path, plan.Show)
	} else {
		err = fmt.Errorf("no bundle was written to %s: %w", filepath.Dir(path), disk.Cause(err))
	}
	if err != nil {
		made.undo()
	}
	return err
}

// creations is what an export has made. Each is known by its making, and not by a look beforehand.
type creations struct {
	folders []string // above the bundle's files, outermost first
	trees   []string
}

func (c *creations) mkdirAll(dir string) error {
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

func (c *creations) undo() {
	for _, tree := range c.trees {
		_ = os.RemoveAll(tree)
	}
	for _, dir := range slices.Backward(c.folders) {
		_ = os.Remove(dir) // which leaves one that something else has been put in
	}
}

// place copies the files into a hidden folder, and only then moves them to their names.
func place(ctx context.Context, plan *deliver.Plan, dir string) (made creations, err error) {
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
