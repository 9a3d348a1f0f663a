package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
)

type cutsJSON struct {
	Cuts []model.Position `json:"cuts"`
}

func (a *app) cuts() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "cuts INPUT",
		Short:   "List the first frame of each new shot in the picture",
		Example: "  rpl cuts demo/trailer1",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			p, err := a.programme(paths[0])
			if err != nil {
				return err
			}
			m := a.meter()
			seen := p.Scan(context.Background(), func(done, total int) { m.task(verdict.Scanning, int64(done), int64(total)) })
			m.clear()
			cuts, unscanned := p.Cuts(seen)
			for _, u := range unscanned {
				a.messages.line("rpl: the cuts of %s, %s, cannot be found: %v", u.Reel.Item.Name(), u.Reel.Name(), u.Err)
			}
			code := exit(min(len(unscanned), exitFails))
			switch {
			case len(unscanned) == len(p.Layout.Reels):
				return exit(exitFails) // an empty list would say that there are no cuts
			case asJSON:
				return cmp.Or(printJSON(a.out, cutsJSON{append([]model.Position{}, cuts.At...)}), error(code))
			}
			for _, at := range cuts.At {
				a.out.line("%s  %d", p.Layout.Clock.Timecode(at), at)
			}
			a.messages.line("Found %s.", words.Count(len(cuts.At), "cut"))
			return code
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
