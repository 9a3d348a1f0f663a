package document

import (
	"cmp"
	"errors"
	"path/filepath"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
	"rpleditor/rplio/dcp"
)

// Files is what some paths gave.
type Files struct {
	Documents []*rplio.Document
	KDMs      []string
	Key       string   // a private key
	Captions  []string // vendors' files, to be imported
	Problems  []error
	stamp     disk.Stamp // of the first, from before it was read, so that a change during that is noticed
}

// ReadFiles opens each of some paths. It is for any goroutine.
func ReadFiles(library *rplio.Library, paths []string) Files {
	f := Files{stamp: disk.StampOf(paths[0])}
	// The documents of one package, chosen together, are that package once. A CPL that is named twice plays twice.
	named := map[string]bool{}
	for _, path := range paths {
		abs, _ := filepath.Abs(path) // one that fails does not open either
		named[abs] = true
	}
	for _, path := range paths {
		doc, err := library.Open(path)
		dir, isFolder := rplio.FolderOf(path)
		switch {
		case err == nil && isFolder && dir != path:
			if !named[doc.Path] && !named[filepath.Dir(doc.Path)] {
				f.Documents = append(f.Documents, doc)
			}
			named[doc.Path] = true
		case err == nil:
			f.Documents = append(f.Documents, doc)
		case errors.Is(err, rplio.ErrKDM) || holdsKDMs(path):
			f.KDMs = append(f.KDMs, path)
		case importer.IsVendors(path):
			f.Captions = append(f.Captions, path)
		case isKey(path):
			f.Key = path
		default:
			f.Problems = append(f.Problems, err)
		}
	}
	return f
}

func holdsKDMs(path string) bool {
	if disk.IsDir(path) && dcp.FindCPLs(path) != nil {
		return false
	}
	found, _ := keys.Find(path)
	return found != nil
}

func isKey(path string) bool {
	_, err := keys.OpenPrivate(path, nil)
	return err == nil || errors.Is(err, keys.ErrNeedsPassphrase)
}

// Whole reports one RPL or show file, which is a document by itself and no part for another.
func (f Files) Whole() bool {
	return len(f.Documents) == 1 && (f.Documents[0].Kind == rplio.KindRPL || f.Documents[0].Kind == rplio.KindShow)
}

// Join makes one show of the files. A new show gets the URL settings that urls gives. It is for any goroutine.
func (f Files) Join(library *rplio.Library, urls func(*model.Show) model.URLSettings) (*Opened, error) {
	joined, err := library.Join(f.Documents...)
	if err != nil {
		return nil, err
	}
	o := &Opened{
		Origin: Origin{Name: filepath.Base(joined.Path)}, Show: joined.Show,
		Unsaved: len(f.Documents) > 1,
	}
	if f.Whole() {
		o.Path, o.Kind, o.Stamp, o.Digest = joined.Path, joined.Kind, f.stamp, joined.Digest
		return o, nil
	}
	if len(f.Documents) == 1 {
		o.Kind = joined.Kind
	}
	for _, doc := range f.Documents {
		o.Inputs = append(o.Inputs, doc.Path)
	}
	if n := len(o.Show.Items); n > 0 {
		o.Name = cmp.Or(joined.Title, o.Show.Items[n-1].Name())
	}
	edits := []model.Edit{model.ChangeSettings("", func(s *model.Settings) { s.URLs = urls(joined.Show) })}
	for _, p := range o.Show.Layout().Reels {
		if p.Reel.ID.IsAbsent() && p.Reel.Line == 0 { // it was made of bare timed text
			edits = append(edits, model.ChangeReel("", p.Reel.Key, func(r *model.Reel) { r.ID = model.Valid(dcml.NewUUID()) }))
		}
	}
	o.Show, err = model.Batch("", edits...).Apply(o.Show)
	return o, err
}
