package main

import (
	"cmp"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
)

type validationJSON struct {
	Files []fileJSON `json:"files"`
}

type fileJSON struct {
	Path     string        `json:"path"`
	Findings []findingJSON `json:"findings"`
	Title    string        `json:"title"`
	Verdict  check.Verdict `json:"verdict"`
	Skipped  []skipJSON    `json:"skipped"`
	NotAsked []skipJSON    `json:"notAsked"`
	SignOff  *signOffJSON  `json:"signOff,omitempty"`
}

type signOffJSON struct {
	Name     string         `json:"name"`
	Time     time.Time      `json:"time"`
	Decision model.Decision `json:"decision"`
	Reason   string         `json:"reason,omitempty"`
	Outdated string         `json:"outdated,omitempty"`
	Doubt    string         `json:"doubt,omitempty"`
}

type skipJSON struct {
	Code   check.Code `json:"code"`
	Reason string     `json:"reason"`
}

type findingJSON struct {
	Code     check.Code      `json:"code"`
	Severity string          `json:"severity"`
	Message  string          `json:"message"`
	Source   string          `json:"source"`
	Line     int             `json:"line,omitempty"`
	Reel     string          `json:"reel,omitempty"`
	Resource string          `json:"resource,omitempty"`
	Position *model.Position `json:"position,omitempty"`
	File     string          `json:"file,omitempty"`
	FileLine int             `json:"fileLine,omitempty"`
	Cue      int             `json:"cue,omitempty"`
	Accepted string          `json:"accepted,omitempty"`
}

type validation struct {
	judging
	strict, complete, all, asJSON bool
	several                       bool // inputs
}

// validated is what one input gave. It holds no show, so that a thousand take little memory.
type validated struct {
	row      verdictRow
	json     fileJSON
	text     string
	err      error
	code     int
	notAsked []check.Skip // for a terminal
}

func (a *app) validate() *cobra.Command {
	v := validation{judging: judging{keepsHashes: true}}
	cmd := &cobra.Command{
		Use:   "validate FILE...",
		Short: "Check RPLs, show files, CPLs, timed text, or every DCP below a folder",
		Example: `  rpl validate demo/demo.xml --profile rdd52 --strict
  rpl validate demo/faulty.xml --against demo/trailer1 --against demo/trailer2 --against demo/feature
  rpl validate demo --kdm demo/kdm.xml --key demo/demo.key --complete
  rpl validate demo/demo.xml --map http://server/captions/=demo --json`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			inputs := foldercheck.Expand(&a.library, paths)
			if err := v.prepare(a); err != nil {
				return err
			}
			v.several = len(inputs) > 1
			one := func(e foldercheck.Entry) validated { return v.one(a, e) }
			return v.print(a, each(a, &v.judging, inputs, one))
		},
	}
	v.flags(cmd)
	f := cmd.Flags()
	f.BoolVar(&v.NoFiles, "no-files", false, "check the document alone, and not the files that it names")
	f.BoolVar(&v.strict, "strict", false, "exit 1 on a warning too")
	f.BoolVar(&v.complete, "complete", false, "exit 1 if a check could not run on everything")
	f.BoolVar(&v.all, "all", false, "list every repeat of a finding")
	f.BoolVar(&v.asJSON, "json", false, "print JSON")
	f.StringVar(&v.kind, "type", "", "judge a lone text file as this `TYPE`, such as ClosedCaption")
	choices(cmd, "type", string(model.ClosedCaption), string(model.ClosedSubtitle), string(model.MainSubtitle), string(model.MainCaption))
	return cmd
}

const keptHashes = "Unchanged files count by the hashes that the show file keeps (--hash reads them again)."

func (v *validation) one(a *app, e foldercheck.Entry) validated {
	judged, err := v.judge(a, e)
	switch {
	case e.Unchecked != "":
		judged = &verdict.Verdict{Result: e.Unopened(), Layout: new(model.Show).Layout()}
	case err != nil:
		e.Err = err
		return validated{row: rowOf(e, nil), json: resultJSON(e, e.Unopened()), err: err, code: exitUnusable}
	}
	show, result, standing := judged.Layout.Show, judged.Result, judged.Standing
	out := validated{row: rowOf(e, result).signed(standing)}
	warned := v.strict && check.Count(result.Findings)[check.Warning] > 0
	if result.Verdict == check.Failed || warned || (v.complete && result.Verdict == check.Incomplete) {
		out.code = exitFails
	}
	if v.asJSON {
		out.json = resultJSON(e, result)
		if s := standing; s.SignOff != nil {
			out.json.SignOff = &signOffJSON{
				Name:     s.Name,
				Time:     s.Time,
				Decision: s.Decision,
				Reason:   s.Reason,
				Outdated: s.Outdated,
				Doubt:    s.Doubt,
			}
		}
		return out
	}
	if a.terminal != nil {
		out.text, out.notAsked = v.onTerminal(*a.terminal, e, judged, out.row), result.NotAsked
		return out
	}
	var text strings.Builder
	p := &printer{&text}
	p.findings(e.Path, show, result.Findings, v.all)
	if show.SignOff != nil {
		p.line("%s: %s", e.Path, standing)
	}
	if v.reusesHashes(show) {
		p.line("%s: %s", e.Path, keptHashes)
	}
	p.verdict(e.Path, result)
	out.text = text.String()
	return out
}

func (v *validation) print(a *app, results []validated) error {
	code, all := exitDone, validationJSON{}
	var rows []verdictRow
	for _, r := range results {
		if r.err != nil {
			a.out.flush() // so that the message stands between its neighbours
			a.messages.line("rpl: %v", r.err)
		}
		_, _ = io.WriteString(a.out, r.text)
		code, all.Files, rows = max(code, r.code), append(all.Files, r.json), append(rows, r.row)
	}
	if v.asJSON {
		return cmp.Or(printJSON(a.out, all), error(exit(code)))
	}
	switch {
	case !v.several:
	case a.terminal != nil:
		_, _ = io.WriteString(a.out, closing(*a.terminal, results))
	default:
		printVerdicts(a.out, rows)
	}
	return exit(code)
}

func resultJSON(e foldercheck.Entry, result *check.Result) fileJSON {
	skips := func(list []check.Skip) []skipJSON {
		all := []skipJSON{}
		for _, skip := range list {
			for _, code := range skip.Codes {
				all = append(all, skipJSON{code, withFlag(skip)})
			}
		}
		return all
	}
	return fileJSON{
		Path: e.Path, Title: e.Title, Verdict: result.Verdict, Findings: findingsJSON(result.Findings),
		Skipped: skips(result.Skipped), NotAsked: skips(result.NotAsked),
	}
}

func findingsJSON(findings []check.Finding) []findingJSON {
	all := make([]findingJSON, len(findings))
	for i, f := range findings {
		all[i] = findingJSON{
			Code: f.Code, Severity: f.Severity().String(), Message: f.Message, Source: f.Source(),
			Line: f.Line, Position: number(f.Position), File: f.File, FileLine: f.FileLine, Cue: f.Cue, Accepted: f.Accepted,
		}
		if reel := f.Node.Reel; reel != nil {
			all[i].Reel = reel.ID.String()
		}
		if res := f.Node.Resource; res != nil {
			all[i].Resource = res.ID.String()
		}
	}
	return all
}
