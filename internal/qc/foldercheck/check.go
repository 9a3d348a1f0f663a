package foldercheck

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

// Folder is a delivery, and how each of its compositions is to be checked.
type Folder struct {
	Dir     string
	Options verdict.Options
}

// Row is the outcome for one composition. It holds no show, so that a thousand take little memory.
type Row struct {
	Facts
	Below   string // where it lies in the folder
	Verdict check.Verdict
	Tally   check.Tally
	Summary string
	// First says why the verdict is incomplete, or else gives the gravest finding. It is empty where all is well.
	First string
	// CPL is the path of its playlist, which is empty where that did not open.
	CPL    string
	Hashes map[string]model.FileHash
}

// Check judges each composition. progress is told of the compositions, as Reading, and of the bytes that are hashed.
func (f Folder) Check(ctx context.Context, library *rplio.Library, progress verdict.Progress) []Row {
	hasher := new(verdict.Hasher)
	hashing := func(task verdict.Task, done, total int64) {
		if task == verdict.Hashing {
			progress(task, done, total)
		}
	}
	judge := func(e Entry) Row {
		row := Row{Facts: Describe(e), Below: e.Below}
		if e.Err != nil {
			return row.with(e.Unopened())
		}
		show := e.Document.Show
		evidence := verdict.Reader{Library: e.Library, Hasher: hasher, Progress: hashing}.Read(ctx, show, f.Options, verdict.Evidence{})
		row.CPL, row.Hashes = e.Document.Path, evidence.Hashes()
		row = row.with(verdict.Judge(e.Library, show, evidence, f.Options).Result)
		row.First = review.TitlesOf(show).Shorten(row.First)
		return row
	}
	return Each(ctx, library, f.inputs(library), judge, func(done, total int) { progress(verdict.Reading, int64(done), int64(total)) })
}

func (r Row) with(result *check.Result) Row {
	r.Verdict, r.Tally = result.Verdict, check.Count(result.Findings)
	r.Summary = result.Summary()
	noOV := slices.IndexFunc(result.NotAsked, func(s check.Skip) bool { return s.Option == check.OVOption })
	switch {
	case r.Problem != "":
		r.First = words.Sentence(strings.TrimPrefix(r.Problem, r.Path+": "))
	case result.Verdict == check.Incomplete:
		r.First = result.Skipped[0].Reason
	case len(result.Findings) > 0:
		r.First = result.Findings[0].Message
	case noOV >= 0:
		r.First = result.NotAsked[noOV].Reason
	}
	return r
}

// WriteReport checks the folder again, and writes one report on all of it. path is where that goes, which must be no input.
func (f Folder) WriteReport(ctx context.Context, w io.Writer, library *rplio.Library, path string, now time.Time) error {
	var mu sync.Mutex
	var failure error
	hasher := new(verdict.Hasher)
	part := func(e Entry) report.Part {
		if e.Err != nil {
			return e.Part()
		}
		doc := e.Document
		v := verdict.Reader{Library: e.Library, Hasher: hasher}.Of(ctx, doc.Show, f.Options)
		part, err := report.NewPart(report.Subject{
			Name: e.Title, Path: doc.Path, Digest: doc.Digest, Show: doc.Show, Options: v.Options, Extras: &report.Extras{Result: v.Result},
		})
		mu.Lock()
		defer mu.Unlock()
		failure = cmp.Or(failure, err, e.Library.Guard(doc.Show, v.Options.Sources, path, ""))
		return part
	}
	placed := func(e Entry) report.Part {
		p := part(e)
		p.Folder = e.Below
		return p
	}
	parts := Each(ctx, library, f.inputs(library), placed, func(int, int) {})
	if err := cmp.Or(failure, ctx.Err()); err != nil {
		return err
	}
	return report.WriteParts(w, filepath.Base(f.Dir), now, parts)
}

// inputs lists the compositions, and takes nothing from an earlier look at the folder.
func (f Folder) inputs(library *rplio.Library) []Input {
	library.Forget()
	return Expand(library, []string{f.Dir})
}
