package rplio

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/keys"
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
	return l.exportBundle(ctx, path, show, keys.KeepSecret)
}

// ExportDecryptedBundle is ExportBundle, and writes in the clear each track that the library's keys open.
func (l *Library) ExportDecryptedBundle(ctx context.Context, path string, show *model.Show) error {
	return l.exportBundle(ctx, path, show, keys.Decrypt)
}

// Deliverable says which files make up a show for caption devices, and under which names.
// A bundle writes those, and playout serves them.
func (l *Library) Deliverable(ctx context.Context, path string, show *model.Show, secrecy keys.Secrecy) (*deliverable.Plan, error) {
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

func (l *Library) exportBundle(ctx context.Context, path string, show *model.Show, secrecy keys.Secrecy) error {
	path = absolute(path)
	plan, err := l.Deliverable(ctx, path, show, secrecy)
	if err != nil {
		return err
	}
	made, err := deliverable.Place(ctx, plan, filepath.Dir(path))
	if err == nil {
		err = SaveRPL(path, plan.Show)
	} else {
		err = fmt.Errorf("no bundle was written to %s: %w", filepath.Dir(path), disk.Cause(err))
	}
	if err != nil {
		made.Undo()
	}
	return err
}

// WriteFolder writes files into a folder that is new or empty, and that lies in no package: all of them, or none.
// approve, if set, is first shown them in a hidden folder.
func WriteFolder(ctx context.Context, dir string, files []deliverable.File, approve func(stage string) error) error {
	return deliverable.WriteFolder(ctx, dir, files, approve)
}

// CopyBlob writes a blob's bytes to w.
func CopyBlob(w io.Writer, blob model.Blob) error { return deliverable.CopyBlob(w, blob) }
