package document

import (
	"cmp"
	"context"
	"io"
	"path/filepath"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/render"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/media"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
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
		inputs.Protect(kdm.File())
	}
	show, sources := d.reviewed(), d.Sources()
	return func(path string) error { return inputs.Guard(show, sources, path, own) }
}

// Save writes the show as it is now. Saves run in order, and all of them, even after the show has been closed.
// done is told whether the file now holds all of the work.
func (d *Document) Save(path string, kind rplio.Kind, done func(whole bool, err error)) {
	d.SaveWith(path, kind, keys.KeepSecret, done)
}

// SaveWith is Save, with a say in whether an RPL's mended tracks may be written where they were encrypted.
func (d *Document) SaveWith(path string, kind rplio.Kind, secrecy keys.Secrecy, done func(whole bool, err error)) {
	w, show, revision, viewed, open := d.work, d.withReview(d.Show()), d.work.Revision(), d.work.viewed, d.WhileOpen()
	own := ""
	switch kind {
	case w.Kind:
		own = w.Path
	case rplio.KindRPL:
		own = d.reviewed().Subject.Path
	}
	guard, watched := d.guard(own), w.viewing.Clone()
	// The file's state is taken when this save's turn comes, since an earlier one may change it.
	var origin Origin
	subject := show.Subject
	d.saves.Add(d.run, func() func() {
		return func() { origin, show = w.Origin, withSubject(show, cmp.Or(w.resaved[subject], subject)) }
	})
	d.saves.Add(d.run, func() func() {
		defer disk.Lock(path)()
		before, isOwn := disk.StampOf(path), path == origin.Path || disk.Same(path, origin.Path)
		err := guard(path)
		switch {
		case err != nil:
		case isOwn && before != origin.Stamp && before != (disk.Stamp{}):
			err = &ChangedOnDiskError{Overwrite: func() { w.Stamp = before }}
		case kind == rplio.KindShow:
			err = rplio.SaveShow(path, watched.Into(show))
		default:
			err = d.Library.Apart().SaveRPL(context.Background(), path, show, secrecy)
		}
		after, written := disk.StampOf(path), model.Subject{}
		if err == nil && kind == rplio.KindRPL && subject.Kind == model.OfRPL {
			if doc, err := d.Library.Open(path); err == nil { // which also replaces what the library has of the old file
				written = doc.Show.Subject
			}
		}
		return func() {
			// An RPL is only an export of a show file, and holds nothing of a review.
			whole := err == nil && (kind == rplio.KindShow || (w.Kind != rplio.KindShow && !show.NeedsShowFile()))
			switch {
			case whole:
				w.Origin = Origin{Name: filepath.Base(path), Path: path, Kind: kind, Stamp: after, Inputs: w.Inputs}
				w.saved, w.viewedSaved = revision, viewed
			case err == nil && isOwn: // no state of the history is in that file now
				w.Stamp, w.Digest, w.saved = after, model.Digest{}, neverSaved
			}
			if written.Path != "" && (whole || written.Path == show.Subject.Path) {
				w.resaved[subject] = written
			}
			if err == nil {
				background.Then(open, d.afterSave)()
			}
			done(whole, err)
		}
	})
}

func (d *Document) afterSave() {
	d.Autosave()
	d.check()
	d.notify(Saved)
}

func withSubject(show *model.Show, subject model.Subject) *model.Show {
	with := *show
	with.Subject = subject
	return &with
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
func (d *Document) ExportBundle(path string, secrecy keys.Secrecy) Export {
	guard, show, export := d.guard(""), d.Show(), d.Library.ExportBundle
	if secrecy == keys.Decrypt {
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
func (d *Document) subject(secrecy keys.Secrecy) func(context.Context) report.Subject {
	w, asked, library := d.work, d.asked, d.Library.Apart()
	s := report.Subject{Name: w.Name, Path: w.Path, Digest: w.Digest, Unsaved: d.Dirty(), Show: w.viewing.Into(d.reviewed()), Date: d.now()}
	asked.QuoteDecrypted = secrecy == keys.Decrypt
	stamp, open := w.Stamp, d.WhileOpen()
	return func(ctx context.Context) report.Subject {
		if !s.Digest.Known() && s.Path != "" && disk.StampOf(s.Path) != stamp {
			s.Path, s.Unsaved = "", true // that file is no longer this show
		}
		library.Forget()
		v := verdict.Reader{Library: library}.Of(ctx, s.Show, asked)
		s.Options, s.Extras = v.Options, &report.Extras{Result: v.Result}
		if ctx.Err() == nil { // so that the window does not go on saying something else
			d.run.Post(background.Then(open, func() { d.agreeWith(v) }))
		}
		return s
	}
}

func (d *Document) agreeWith(v *verdict.Verdict) {
	if d.Current() && d.verdict.State() != v.State() {
		d.Reload()
	}
}

// ExportReport writes the QC report. devices are sentences on how caption devices took the show.
func (d *Document) ExportReport(path string, secrecy keys.Secrecy, devices []string) Export {
	subject := d.subject(secrecy)
	return d.ExportFile(path, func(ctx context.Context, w io.Writer) error {
		s := subject(ctx)
		var shelf media.Shelf
		defer shelf.Close()
		s.Extras.Still, s.Extras.Devices = render.Stills(&shelf, d.Library, s.Show, s.Options), devices
		_, err := report.Write(w, s)
		return err
	})
}

// ExportCSV writes the findings and the notes.
func (d *Document) ExportCSV(path string, secrecy keys.Secrecy) Export {
	subject := d.subject(secrecy)
	return d.ExportFile(path, func(ctx context.Context, w io.Writer) error {
		s := subject(ctx)
		return review.WriteCSV(w, s.Show.Layout(), s.Extras.Result.Findings)
	})
}
