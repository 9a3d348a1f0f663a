package main

import (
	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

type validationJSON struct {
	Files []fileJSON `json:"files"`
}

type fileJSON struct {
	Path     string        `json:"path"`
	Findings []findingJSON `json:"findings"`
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
}

func (a *app) validate() *cobra.Command {
	var r review
	var noFiles, strict, asJSON bool
	cmd := &cobra.Command{
		Use:   "validate FILE...",
		Short: "Check RPLs, show files, CPLs, DCP folders or timed text",
		Example: `  rpl validate demo/demo.xml --profile rdd52 --strict
  rpl validate demo/faulty.xml --against demo/trailer1 --against demo/trailer2 --against demo/feature
  rpl validate demo/demo.xml --map http://server/captions/=demo --json`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			if err := r.prepare(a); err != nil {
				return err
			}
			code, result := exitDone, validationJSON{}
			for _, path := range paths {
				show, findings, err := a.check(path, &r, noFiles)
				tally := check.Count(findings)
				switch {
				case err != nil:
					a.messages.line("rpl: %v", err)
					code, findings = exitUnusable, []check.Finding{{Code: check.UnreadableFile, Message: words.Sentence(err.Error())}}
				case tally[check.Error] > 0 || (strict && tally[check.Warning] > 0):
					code = max(code, exitFails)
				}
				if asJSON {
					result.Files = append(result.Files, fileJSON{path, findingsJSON(findings)})
				} else if err == nil {
					a.out.findings(path, show, findings)
					a.out.line("%s: %s", path, tally)
				}
			}
			if asJSON {
				if err := printJSON(a.out, result); err != nil {
					return err
				}
			}
			return exit(code)
		},
	}
	r.flags(cmd)
	cmd.Flags().BoolVar(&noFiles, "no-files", false, "check the document alone, and not the files that it names")
	cmd.Flags().BoolVar(&strict, "strict", false, "exit 1 on a warning too")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func (a *app) check(path string, r *review, noFiles bool) (*model.Show, []check.Finding, error) {
	doc, err := a.open(path)
	if err != nil {
		return nil, nil, err
	}
	opts, err := r.apply(doc)
	if err != nil {
		return nil, nil, err
	}
	if !noFiles || doc.Kind == rplio.KindText {
		opts.Sources = a.load(doc.Show)
	}
	return doc.Show, check.Run(doc.Show, opts), nil
}

func findingsJSON(findings []check.Finding) []findingJSON {
	all := make([]findingJSON, len(findings))
	for i, f := range findings {
		all[i] = findingJSON{
			Code: f.Code, Severity: f.Severity().String(), Message: f.Message, Source: f.Code.Rule().Source,
			Line: f.Line, Position: number(f.Position),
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
