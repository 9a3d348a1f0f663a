package document

import (
	"cmp"
	"context"
	"io"
	"maps"
	"path/filepath"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/deliver"
	"rpleditor/internal/media"
	"rpleditor/internal/render"
	"rpleditor/internal/review"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

// ChangedOnDiskError is given where another program has written to the show's file since it was read.
type ChangedOnDiskError struct {
	// Overwrite lets the next Save replace that version.
	Overwrite func()
}

func (*ChangedOnDiskError) Error() string { return "the file has changed on disk" }

// guard gives a function, for any goroutine, that refuses an output which would replace an input.
// own is the path that may be replaced, if any.
func (d *Document) guard(own string) func(path string) error {
	var inputs rplio.Library
	inputs.Protect(d.work.Inputs...)
	inputs.Protect(d.work.Path, d.keyPath)
	for _, kdm := range d.kdms {
		inputs.Protect(kdm.Path)
	}
	show, sources := d.Show(), d.sources
	return func(path string) error { return inputs.Guard(show, sources, path, own) }
}

// Save writes the show as it is now. Saves run in order, and all of them, even after the show has been closed.
// done is told whether the file now holds all of the work.
func (d *Document) Save(path string, kind rplio.Kind, done func(whole bool, err error)) {
	w, show, revision := d.work, d.Show(), d.work.Revision()
	own := ""
	if kind == w.Kind {
		own = w.Path
	}
	guard, watched := d.guard(own), maps.Clone(w.watched)
	// The file's state is taken when this save's turn comes, since an earlier one may change it.
	var origin Origin
	d.saves.Add(d.run, func() func() { return func() { origin = w.Origin } })
	d.saves.Add(d.run, func() func() {
		before, isOwn := disk.StampOf(path), path == origin.Path || disk.Same(path, origin.Path)
		err := guard(path)
		switch {
		case err != nil:
		case isOwn && before != origin.Stamp && before != (disk.Stamp{}):
			err = &ChangedOnDiskError{Overwrite: func() { w.Stamp = before }}
		case kind == rplio.KindShow:
			err = rplio.SaveShow(path, watched.Into(show))
		default:
			err = rplio.SaveRPL(path, show)
		}
		after := disk.StampOf(path)
		return func() {
			// An RPL is only an export of a show file, and holds nothing of a review.
			whole := err == nil && (kind == rplio.KindShow || (w.Kind != rplio.KindShow && !show.HasReview()))
			switch {
			case whole:
				w.Origin = Origin{Name: filepath.Base(path), Path: path, Kind: kind, Stamp: after, Inputs: w.Inputs}
				w.saved = revision
				clear(w.opening)
			case err == nil && isOwn: // no state of the history is in that file now
				w.Stamp, w.Digest, w.saved = after, model.Digest{}, neverSaved
			}
			if err == nil && d.work == w {
				d.Autosave()
				d.check()
				d.notify(Saved)
			}
			done(whole, err)
		}
	})
}

// Saving reports a save that is under way or waiting.
func (d *Document) Saving() bool { return !d.saves.Idle() }

// AfterSaves calls a function once the saves that were asked for so far have ended.
func (d *Document) AfterSaves(then func()) {
	if d.saves.Idle() {
		then()
		return
	}
	d.saves.Add(d.run, func() func() { return then })
}

// Export is work for any goroutine that writes something of the show as it was when the Export was made.
type Export func(context.Context) error

// ExportFile writes what fill gives.
func (d *Document) ExportFile(path string, fill func(context.Context, io.Writer) error) Export {
	guard := func(string) error { return nil }
	if d.work != nil {
		guard = d.guard("")
	}
	return func(ctx context.Context) error {
		if err := guard(path); err != nil {
			return err
		}
		return disk.Replace(path, func(w io.Writer) error { return cmp.Or(fill(ctx, w), ctx.Err()) })
	}
}

// ExportBundle writes a bundle whose RPL is at path.
func (d *Document) ExportBundle(path string, secrecy deliver.Secrecy) Export {
	guard, show, export := d.guard(""), d.Show(), d.Library.ExportBundle
	if secrecy == deliver.Decrypt {
		export = d.Library.ExportDecryptedBundle
	}
	return func(ctx context.Context) error {
		if err := guard(path); err != nil {
			return err
		}
		return export(ctx, path, show)
	}
}

// subject gives a function, for any goroutine, that reads the files afresh for a report.
func (d *Document) subject(secrecy deliver.Secrecy) func(context.Context) report.Subject {
	w, judgeSync := d.work, d.syncJudge()
	s := report.Subject{
		Name: w.Name, Path: w.Path, Digest: w.Digest, Unsaved: d.Dirty(), Show: w.watched.Into(d.Show()),
		Options: d.options(), Date: d.now(),
	}
	s.Options.QuoteDecrypted = secrecy == deliver.Decrypt
	stamp := w.Stamp
	return func(ctx context.Context) report.Subject {
		if !s.Digest.Known() && s.Path != "" && disk.StampOf(s.Path) != stamp {
			s.Path, s.Unsaved = "", true // that file is no longer this show
		}
		s.Options = d.Library.Gather(ctx, s.Show, s.Options)
		judgeSync(&s.Options)
		return s
	}
}

// ExportReport writes the QC report. devices are sentences on how caption devices took the show.
func (d *Document) ExportReport(path string, secrecy deliver.Secrecy, devices []string) Export {
	subject := d.subject(secrecy)
	return d.ExportFile(path, func(ctx context.Context, w io.Writer) error {
		s := subject(ctx)
		var shelf media.Shelf
		defer shelf.Close()
		s.Extras = &report.Extras{Still: render.Stills(&shelf, d.Library, s.Show, s.Options), Devices: devices}
		_, err := report.Write(w, s)
		return err
	})
}

// ExportCSV writes the findings and the notes.
func (d *Document) ExportCSV(path string, secrecy deliver.Secrecy) Export {
	subject := d.subject(secrecy)
	return d.ExportFile(path, func(ctx context.Context, w io.Writer) error {
		s := subject(ctx)
		return review.WriteCSV(w, s.Show.Layout(), check.Run(s.Show, s.Options))
	})
}
