package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rpleditor/internal/qc/review"
	"rpleditor/model"
)

type cueJSON struct {
	Reel      string         `json:"reel"`
	Resource  string         `json:"resource"`
	Type      string         `json:"type"`
	Language  string         `json:"language"`
	Start     model.Position `json:"start"`
	End       model.Position `json:"end"`
	Text      string         `json:"text"`
	Depth     *float64       `json:"depth,omitempty"`
	VariableZ string         `json:"variableZ,omitempty"`
}

func (a *app) cues() *cobra.Command {
	var asJSON, asCSV bool
	cmd := &cobra.Command{
		Use:     "cues FILE",
		Short:   "List the cues of a show or a timed-text file, as they will show",
		Example: "  rpl cues demo/demo.xml\n  rpl cues demo/feature/reel1-caption-en.mxf --csv",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			doc, err := a.open(paths[0])
			if err != nil {
				return err
			}
			layout, sources := doc.Show.Layout(), a.load(doc.Show)
			a.tellOfDamage(doc.Show)
			if !a.reportUnread(layout, sources) {
				return exit(exitFails) // an empty list would say that there are no cues
			}
			cues := layout.Showings(sources, 0, model.MaxPosition)
			switch {
			case asJSON:
				return printJSON(a.out, cuesJSON(cues))
			case asCSV:
				return printCSV(a.out, cuesJSON(cues))
			}
			a.out.table(func(t *printer) {
				t.line("START\tEND\tIN FILE\tLENGTH\tTRACK\tTEXT")
				for _, c := range cues {
					t.line("%s\t%s\t%s\t%d\t%s\t%s", layout.Clock.Timecode(c.Start), layout.Clock.Timecode(c.End),
						c.Reel.Rate.Timecode(c.InFile), c.End-c.Start, c.Resource.Track(), c.Cue.Label()+depthOf(c.Cue))
				}
			})
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.Flags().BoolVar(&asCSV, "csv", false, "print CSV")
	cmd.MarkFlagsMutuallyExclusive("json", "csv")
	return cmd
}

// reportUnread names each text resource whose cues are not known. It gives false if that is all of them.
func (a *app) reportUnread(layout *model.Layout, sources model.Sources) bool {
	read, unread := 0, 0
	for p, res := range layout.Resources() {
		if f, src := sources.Main(res); src != nil && src.Text != nil {
			read++
			a.reportUntimed(f, src.Text)
		} else if res.Type.Or("").Meant().IsText() {
			unread++
			f, src := sources.Main(res)
			a.messages.line("rpl: %s: %s was not read: %s", model.Node{Placed: p, Resource: res}.Label(), f.URL, src.Status())
		}
	}
	return read > 0 || unread == 0
}

// reportUntimed names each cue that is not listed because its times cannot be used.
func (a *app) reportUntimed(f model.File, text *model.Text) {
	for i := range text.Cues {
		if cue := &text.Cues[i]; cue.Out <= cue.In {
			a.messages.line(
				"rpl: %s, line %d: a cue is left out: %s",
				f.Name(),
				cue.Line,
				cmp.Or(cue.Fault, "it ends at or before its start"),
			)
		}
	}
}

// deepest gives the first row that has a depth, or nil.
func deepest(cue *model.Cue) *model.Row {
	if i := slices.IndexFunc(cue.Rows, func(r model.Row) bool { return r.ZPos != 0 || r.VariableZ != "" }); i >= 0 {
		return &cue.Rows[i]
	}
	return nil
}

func depthOf(cue *model.Cue) string {
	switch row := deepest(cue); {
	case row == nil:
		return ""
	case row.VariableZ != "":
		return fmt.Sprintf("  (depth %g, varying as %s)", float64(row.ZPos)/1000, row.VariableZ)
	default:
		return fmt.Sprintf("  (depth %g)", float64(row.ZPos)/1000)
	}
}

func cuesJSON(cues []model.Showing) []cueJSON {
	all := make([]cueJSON, len(cues))
	for i, c := range cues {
		r := c.Resource
		all[i] = cueJSON{
			Reel: c.Reel.Reel.ID.String(), Resource: r.ID.String(), Type: r.Type.String(), Language: r.Language.String(),
			Start: c.Start, End: c.End, Text: strings.Join(c.Cue.Lines(), "\n"),
		}
		if row := deepest(c.Cue); row != nil {
			all[i].Depth, all[i].VariableZ = new(float64(row.ZPos)/1000), row.VariableZ
		}
	}
	return all
}

func printCSV(p *printer, cues []cueJSON) error {
	rows := [][]string{{"reel", "resource", "type", "language", "start", "end", "text"}}
	for _, c := range cues {
		rows = append(rows, []string{c.Reel, c.Resource, c.Type, c.Language, c.Start.String(), c.End.String(), c.Text})
	}
	return review.WriteTable(p, rows, "text")
}
