package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/houserules"
	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// judging is the flags that validate and report share.
type judging struct {
	verdict.Options
	against              []string
	profile, kind, rules string

	given func(flag string) bool
	// keepsHashes lets the hashes in a show file stand for their files, unless --hash is given.
	keepsHashes bool

	cpls     []*model.CPL
	playlist *model.Show
	hasher   verdict.Hasher
	meter    *meter
}

func (j *judging) flags(cmd *cobra.Command) {
	f := cmd.Flags()
	j.given = f.Changed
	f.StringArrayVar(&j.against, "against", nil, "check against a `CPL`, a DCP folder or a server's show playlist (repeatable)")
	j.ruleFlags(cmd)
	f.BoolVar(&j.Sync, "sync", false, "also hold the cues against the speech in the sound")
	f.BoolVar(&j.Hash, "hash", false, "also read every byte of picture and sound, and hold it against its hash")
	f.BoolVar(&j.NoEssence, "text-only", false, "leave picture and sound out, for a copy that has none")
}

func (j *judging) ruleFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVar(&j.profile, "profile", string(check.RPL), "the rules: rpl, or rdd52 to add its limits")
	f.StringVar(&j.rules, "rules", "", "also hold the cues to house rules: the `NAME` subtitling, or a TOML file")
	f.BoolVar(&j.Cuts, "cuts", false, "also find the cuts in the picture, and hold the cues against them")
	choices(cmd, "profile", string(check.RPL), string(check.RDD52))
}

func (j *judging) prepare(a *app) (err error) {
	if j.rules != "" {
		j.Rules, err = houserules.Open(j.rules)
		if err != nil {
			return err
		}
		a.library.Protect(j.rules)
	}
	j.Profile, j.meter = check.Profile(j.profile), a.meter()
	if j.Profile != check.RPL && j.Profile != check.RDD52 {
		return fmt.Errorf("--profile is %q; it must be rpl or rdd52", j.profile)
	}
	if j.kind != "" && !model.ResourceType(j.kind).Meant().IsText() {
		return fmt.Errorf("--type is %q; it must be a type of timed text, such as ClosedCaption or MainSubtitle", j.kind)
	}
	if _, err := a.mappings(); err != nil {
		return err
	}
	for _, path := range j.against {
		if dir, isFolder := rplio.FolderOf(path); isFolder {
			a.library.AddFolders(dir)
		}
	}
	for _, path := range j.against {
		doc, err := a.library.Open(path)
		if err != nil {
			return err
		}
		if err := a.needCPLs(path, doc); err != nil {
			return err
		}
		switch {
		case doc.Kind == rplio.KindPlaylist && j.playlist != nil:
			return fmt.Errorf("%s: --against takes one playlist, since an RPL is for one show", path)
		case doc.Kind == rplio.KindPlaylist:
			j.playlist = doc.Show
		case doc.Kind == rplio.KindCPL:
			j.cpls = append(j.cpls, doc.Show.Items[0].CPL)
		default:
			return fmt.Errorf(
				"%s: --against takes a CPL, a DCP folder or a show playlist, and this is a file of the kind %q",
				path,
				doc.Kind,
			)
		}
	}
	return nil
}

// judge attaches the CPLs to what an RPL of the document would hold, and gives the verdict.
func (j *judging) judge(a *app, e foldercheck.Entry) (v *verdict.Verdict, err error) {
	doc := e.Document
	if err := cmp.Or(e.Err, a.settle(e.Library, doc)); err != nil {
		return nil, err
	}
	opts := j.optionsFor(doc.Show)
	opts.LoneText = doc.Kind == rplio.KindText
	var edits []model.Edit
	switch {
	case opts.LoneText && j.kind != "":
		opts.TypeGiven = true
		edits = append(edits, model.ChangeResources("", []model.Key{doc.Show.Items[0].Reels[0].Resources[0].Key},
			func(r *model.Resource) { r.Type = model.Valid(model.ResourceType(j.kind).Meant()) }))
	case opts.LoneText || (j.cpls == nil && j.playlist == nil):
	default:
		if doc.Kind != rplio.KindRPL {
			edits = append(edits, model.Flatten(filepath.Base(doc.Path)))
		}
		if j.cpls != nil {
			edits = append(edits, model.Attach(j.cpls...))
		}
		if j.playlist != nil {
			edits = append(edits, model.AttachPlaylist(j.playlist))
		}
	}
	if edits != nil {
		doc.Show, err = model.Batch("", edits...).Apply(doc.Show)
		if err != nil {
			return nil, err
		}
	}
	var known verdict.Evidence
	if j.reusesHashes(doc.Show) {
		known = verdict.Kept(doc.Show)
	}
	reader := verdict.Reader{Library: e.Library, Hasher: &j.hasher, Progress: j.meter.task}
	return verdict.Judge(e.Library, doc.Show, reader.Read(context.Background(), doc.Show, opts, known), opts), nil
}

func (j *judging) reusesHashes(show *model.Show) bool {
	opts := j.optionsFor(show)
	return j.keepsHashes && !j.Hash && opts.Hash && !opts.NoEssence && len(show.Hashes) > 0
}

// optionsFor gives the options of a show's review, but for those whose flags were given.
func (j *judging) optionsFor(show *model.Show) verdict.Options {
	opts := j.Options
	kept, _ := verdict.OptionsOf(show)
	if !j.given("profile") {
		opts.Profile = kept.Profile
	}
	if !j.given("text-only") && !j.Hash {
		opts.NoEssence = kept.NoEssence
	}
	if opts.NoFiles { // and so no picture or sound
		return opts
	}
	if !j.given("hash") {
		opts.Hash = kept.Hash
	}
	if !j.given("sync") {
		opts.Sync = kept.Sync
	}
	if !j.given("cuts") {
		opts.Cuts = kept.Cuts
	}
	return opts
}

// each opens and judges the inputs.
func each[T any](a *app, j *judging, inputs []foldercheck.Input, work func(foldercheck.Entry) T) []T {
	defer j.meter.clear()
	return foldercheck.Each(context.Background(), &a.library, inputs, work, j.meter.inputs)
}

// verdictRow is one line of the table that closes a run over several inputs.
type verdictRow struct {
	title, path, verdict, counts string
	rejected                     bool
}

func printVerdicts(p *printer, rows []verdictRow) {
	p.table(func(t *printer) {
		t.line("\nVERDICT\tTITLE\tFINDINGS\tPATH")
		for _, r := range rows {
			t.line("%s\t%s\t%s\t%s", r.verdict, r.title, r.counts, r.path)
		}
	})
	p.line("%s", totalsOf(rows))
}

func totalsOf(rows []verdictRow) string {
	totals := map[check.Verdict]int{}
	for _, r := range rows {
		totals[check.Verdict(r.verdict)]++
	}
	return fmt.Sprintf("%d passed, %d incomplete, %d failed", totals[check.Passed], totals[check.Incomplete], totals[check.Failed])
}

// rowOf takes a nil result for an input that could not be opened.
func rowOf(e foldercheck.Entry, result *check.Result) verdictRow {
	row := verdictRow{title: e.Title, path: e.Path, verdict: string(check.Failed), counts: "cannot be read"}
	if result != nil {
		row.verdict, row.counts = string(result.Verdict), result.Counts()
	}
	if e.Unchecked != "" {
		row.counts = "not checked"
	}
	return row
}

// signed says of a show that a reviewer has rejected it, whatever the checks say.
func (r verdictRow) signed(s signoff.Standing) verdictRow {
	r.rejected = s.Rejected()
	if r.rejected {
		r.counts = "rejected by " + s.Name + "; " + r.counts
	}
	return r
}

// judged gives the verdict on one show, for a command that needs a part of it.
func (a *app) judged(show *model.Show, opts verdict.Options) *verdict.Verdict {
	m := a.meter()
	defer m.clear()
	return verdict.Reader{Library: &a.library, Progress: m.task}.Of(context.Background(), show, opts)
}
