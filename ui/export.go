package ui

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

func (e *editor) exportBundle() {
	if !e.writable(nil) {
		return
	}
	e.pick(pickFolder, "Choose a folder for the bundle", "", func(dir string) {
		path := filepath.Join(dir, rplio.BundleName)
		if disk.StampOf(path) == (disk.Stamp{}) {
			e.writeBundle(path)
			return
		}
		e.showModal("Replace "+rplio.BundleName+"?", paragraph(dir+" already has one. No other file there is replaced."),
			choice{label: "Replace", run: func() { e.writeBundle(path) }}, cancelChoice)
	})
}

func (e *editor) writeBundle(path string) {
	show := e.show()
	e.busy("Exporting the bundle", func(ctx context.Context) error { return e.library.ExportBundle(ctx, path, show) }, func() {
		e.tell("The bundle is ready", "Put the folder "+filepath.Dir(path)+" on any web server, and point the caption device at "+rplio.BundleName+".")
	})
}

func (e *editor) exportReport() {
	e.pickOutput("Save QC report", ".html", func(path string) {
		if disk.Same(path, e.doc.path) {
			e.tell("Choose another name", path+" is the show's own file.")
			return
		}
		s := report.Subject{Name: e.doc.name, Path: e.doc.path, Unsaved: e.doc.dirty(), Show: e.show(), Options: e.checkOptions(), Date: time.Now()}
		e.busy("Writing the report", func(ctx context.Context) error {
			s.Options.Sources = e.library.Load(ctx, s.Show, nil)
			return disk.Replace(path, func(w io.Writer) error {
				_, err := report.Write(w, s)
				return errors.Join(err, ctx.Err())
			})
		}, func() { e.say("Saved the report as " + path) })
	})
}

// busy runs work behind a dialog that can cancel it.
func (e *editor) busy(title string, work func(context.Context) error, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	wait := e.showModal(title+"…", paragraph("Reading and writing files."), choice{label: "Cancel", cancel: true, run: cancel})
	e.spawn(func() func() {
		err := work(ctx)
		return func() {
			defer cancel()
			if wait.close(); err == nil {
				done()
			} else if ctx.Err() == nil {
				e.fail(title+" failed", err)
			}
		}
	})
}
