package main

import (
	"io"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

func (a *app) report() *cobra.Command {
	var r review
	var out string
	cmd := &cobra.Command{
		Use:     "report FILE",
		Short:   "Write a QC report as one HTML file; exit 1 if it finds an error",
		Example: "  rpl report demo/demo.rplshow --profile rdd52 -o report.html",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			if err := r.prepare(a); err != nil {
				return err
			}
			doc, err := a.openShow(paths[0])
			if err != nil {
				return err
			}
			opts, err := r.apply(doc)
			if err != nil {
				return err
			}
			opts.Sources = a.load(doc.Show)
			if disk.Same(out, doc.Path) || rplio.Needs(doc.Show, opts.Sources, out) {
				return errNeeded(out)
			}
			var findings []check.Finding
			write := func(w io.Writer) (err error) {
				findings, err = report.Write(w, report.Subject{Name: filepath.Base(doc.Path), Path: doc.Path, Show: doc.Show, Options: opts, Date: time.Now()})
				return err
			}
			if out == "-" {
				err = write(a.out)
			} else {
				err = disk.Replace(out, write)
			}
			if err != nil {
				return err
			}
			tally := check.Count(findings)
			a.messages.line("%s: %s", paths[0], tally)
			return exit(min(tally[check.Error], exitFails))
		},
	}
	r.flags(cmd)
	cmd.Flags().StringVarP(&out, "output", "o", "-", "write to `OUT.html`; - is standard output")
	return cmd
}
