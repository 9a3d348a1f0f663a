package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"rpleditor/internal/captions/render"
	"rpleditor/internal/media"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/review"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

type reporting struct {
	judging
	out   string
	asCSV bool
}

// reported is what one input gave.
type reported struct {
	part report.Part
	csv  func(io.Writer) error
	row  verdictRow
	err  error // of the input
	stop error // of the output
}

func (a *app) report() *cobra.Command {
	var r reporting
	cmd := &cobra.Command{
		Use:     "report FILE",
		Short:   "Write a QC report on a show, or on every DCP below a folder, as one HTML file; exit 1 if it finds an error",
		Example: "  rpl report demo/demo.rplshow --profile rdd52 -o report.html\n  rpl report demo/faulty.rplshow --csv -o findings.csv",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			inputs := foldercheck.Expand(&a.library, paths)
			if err := r.prepare(a); err != nil {
				return err
			}
			if r.asCSV && len(inputs) > 1 {
				return fmt.Errorf("%s holds %d CPLs, and --csv lists one show", paths[0], len(inputs))
			}
			for _, input := range inputs {
				a.library.Protect(input.Path)
			}
			one := func(e foldercheck.Entry) reported {
				out := r.one(a, e, len(inputs) > 1)
				out.part.Folder = e.Below
				return out
			}
			return r.write(a, paths[0], each(a, &r.judging, inputs, one))
		},
	}
	r.flags(cmd)
	cmd.Flags().StringVarP(&r.out, "output", "o", "-", "write to `OUT.html`; - is standard output")
	cmd.Flags().BoolVar(&r.QuoteDecrypted, "decrypt", false, "let findings quote words of encrypted text")
	cmd.Flags().BoolVar(&r.asCSV, "csv", false, "write the findings and notes as CSV instead")
	return cmd
}

func (r *reporting) one(a *app, e foldercheck.Entry, several bool) reported {
	if e.Unchecked != "" {
		return reported{part: e.Part(), row: rowOf(e, e.Unopened()), csv: func(io.Writer) error { return e.Err }}
	}
	v, err := r.judge(a, e)
	if err == nil && e.Document.Kind == rplio.KindText {
		err = errIsText(e.Path)
	}
	if err != nil {
		return reported{part: report.Broken(e.Title, err), row: rowOf(e, nil), err: err}
	}
	doc, opts := e.Document, v.Options
	s := report.Subject{Name: filepath.Base(doc.Path), Path: doc.Path, Digest: doc.Digest, Show: doc.Show, Options: opts}
	if several || doc.Kind == rplio.KindCPL {
		s.Name = e.Title
	}
	var shelf media.Shelf
	defer shelf.Close()
	s.Extras = &report.Extras{Result: v.Result, Still: render.Stills(&shelf, e.Library, doc.Show, opts)}
	part, err := report.NewPart(s)
	out := reported{part: part, row: rowOf(e, part.Result).signed(v.Standing), stop: err}
	if r.out != "-" {
		out.stop = cmp.Or(err, e.Library.Guard(doc.Show, opts.Sources, r.out, ""), a.library.Guard(doc.Show, nil, r.out, ""))
	}
	if r.asCSV {
		out.csv = func(w io.Writer) error { return review.WriteCSV(w, doc.Show.Layout(), part.Result.Findings) }
	}
	return out
}

func (r *reporting) write(a *app, path string, results []reported) error {
	var parts []report.Part
	var rows []verdictRow
	code := exitDone
	for _, one := range results {
		switch {
		case one.stop != nil || (one.err != nil && len(results) == 1):
			return cmp.Or(one.stop, one.err)
		case one.err != nil:
			a.messages.line("rpl: %v", one.err)
			code = exitUnusable
		case one.part.Result.Verdict == check.Failed:
			code = max(code, exitFails)
		}
		parts, rows = append(parts, one.part), append(rows, one.row)
	}
	name := parts[0].Name
	if len(parts) > 1 {
		dir, _ := rplio.FolderOf(path)
		abs, _ := filepath.Abs(dir)
		name = filepath.Base(abs)
	}
	write := func(w io.Writer) error { return report.WriteParts(w, name, time.Now(), parts) }
	if r.asCSV {
		write = results[0].csv
	}
	if err := a.emit(r.out, write); err != nil {
		return err
	}
	if len(rows) > 1 {
		printVerdicts(a.messages, rows)
	} else {
		a.messages.verdict(path, parts[0].Result)
	}
	return exit(code)
}
