package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/batch"
	"rpleditor/internal/media"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// judging is the flags that validate and report share.
type judging struct {
	against       []string
	profile, kind string
	sync, noFiles bool
	cpls          []*model.CPL
}

func (j *judging) flags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&j.against, "against", nil, "check against a `CPL` or DCP folder (repeatable)")
	cmd.Flags().StringVar(&j.profile, "profile", string(check.RPL), "the rules: rpl, or rdd52 to add its timed-text limits")
	cmd.Flags().BoolVar(&j.sync, "sync", false, "also hold the cues against the speech in the sound")
	choices(cmd, "profile", string(check.RPL), string(check.RDD52))
}

func (j *judging) prepare(a *app) error {
	if p := check.Profile(j.profile); p != check.RPL && p != check.RDD52 {
		return fmt.Errorf("--profile is %q; it must be rpl or rdd52", j.profile)
	}
	if j.kind != "" && !model.ResourceType(j.kind).Meant().IsText() {
		return fmt.Errorf("--type is %q; it must be a type of timed text, such as ClosedCaption or MainSubtitle", j.kind)
	}
	if _, err := a.mappings(); err != nil {
		return err
	}
	for _, path := range j.against {
		if disk.IsDir(path) {
			a.library.AddFolders(path)
		}
	}
	for _, path := range j.against {
		doc, err := a.library.Open(path)
		if err != nil {
			return err
		}
		if doc.Kind != rplio.KindCPL {
			return fmt.Errorf("%s: --against takes a CPL or a DCP folder, and this is a file of the kind %q", path, doc.Kind)
		}
		j.cpls = append(j.cpls, doc.Show.Items[0].CPL)
	}
	return nil
}

// options attaches the CPLs to what an RPL of the document would hold, reads its files, and gives the options to check it with.
func (j *judging) options(a *app, e batch.Entry) (opts check.Options, err error) {
	doc := e.Document
	if err := cmp.Or(e.Err, a.settle(e.Library, doc)); err != nil {
		return opts, err
	}
	opts = doc.Options()
	opts.Profile = check.Profile(j.profile)
	var edits []model.Edit
	switch {
	case doc.Kind == rplio.KindText && j.kind != "":
		opts.TypeGiven = true
		edits = append(edits, model.ChangeResources("", []model.Key{doc.Show.Items[0].Reels[0].Resources[0].Key},
			func(r *model.Resource) { r.Type = model.Valid(model.ResourceType(j.kind).Meant()) }))
	case doc.Kind == rplio.KindText || j.cpls == nil:
	case doc.Kind == rplio.KindRPL:
		edits = append(edits, model.Attach(j.cpls...))
	default:
		edits = append(edits, model.Flatten(filepath.Base(doc.Path)), model.Attach(j.cpls...))
	}
	if edits != nil {
		doc.Show, err = model.Batch("", edits...).Apply(doc.Show)
		if err != nil {
			return opts, err
		}
	}
	if j.noFiles && doc.Kind != rplio.KindText {
		opts.Playlists = e.Library.Playlists(doc.Show)
	} else {
		opts = e.Library.Gather(context.Background(), doc.Show, opts)
	}
	if j.sync {
		opts.Heard = media.ForCheck(syncOf(e.Library, doc.Show, opts))
	}
	return opts, nil
}

// progress gives a counter for a terminal, and nothing for a file or a pipe.
func (a *app) progress() func(done, total int) {
	f, isFile := a.messages.Writer.(*os.File)
	onTerminal := isFile && term.IsTerminal(int(f.Fd()))
	return func(done, total int) {
		switch {
		case !onTerminal || total < 2:
		case done == total:
			_, _ = fmt.Fprintf(f, "\r%40s\r", "")
		default:
			_, _ = fmt.Fprintf(f, "\rChecked %s of %s", words.Number(done), words.Number(total))
		}
	}
}

// verdictRow is one line of the table that closes a run over several inputs.
type verdictRow struct {
	title, path, verdict, counts string
}

func printVerdicts(p *printer, rows []verdictRow) {
	totals := map[string]int{}
	p.table(func(t *printer) {
		t.line("\nVERDICT\tTITLE\tFINDINGS\tPATH")
		for _, r := range rows {
			t.line("%s\t%s\t%s\t%s", r.verdict, r.title, r.counts, r.path)
			totals[r.verdict]++
		}
	})
	p.line("%d passed, %d incomplete, %d failed", totals[string(check.Passed)], totals[string(check.Incomplete)],
		totals[string(check.Failed)])
}

// rowOf takes a nil result for an input that could not be opened.
func rowOf(e batch.Entry, result *check.Result) verdictRow {
	if result == nil {
		return verdictRow{title: e.Title, path: e.Path, verdict: string(check.Failed), counts: "cannot be read"}
	}
	return verdictRow{title: e.Title, path: e.Path, verdict: string(result.Verdict), counts: check.Count(result.Findings).String()}
}
