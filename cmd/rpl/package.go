package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/vf"
	"rpleditor/model"
)

func (a *app) versionFile() *cobra.Command {
	var title, cpl, out string
	var playing int
	cmd := &cobra.Command{
		Use:     "package INPUT",
		Short:   "Write a version file (VF): the OV's picture and sound with the show's text",
		Example: "  rpl package work.rplshow --title Ten-to-Nine-captioned -o vf",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			doc, err := a.openShow(paths[0])
			if err != nil {
				return err
			}
			items, err := texttrack.Playings(doc.Show, cpl)
			if err != nil {
				return err
			}
			item, err := texttrack.Playing(items, playing, exporter.OfMends)
			if err != nil {
				return err
			}
			ctx, stop := interruptible()
			defer stop()
			plan, err := vf.Prepare(ctx, &a.library, doc.Show, item)
			if _, encrypted := errors.AsType[vf.EncryptedError](err); encrypted {
				return a.fails(fmt.Errorf("%w ('rpl export')", err))
			} else if err != nil {
				return a.refusing(err)
			}
			plan.Title = cmp.Or(title, plan.Title)
			a.tellOfPlan(plan, doc.Show)
			result, err := plan.Write(ctx, out)
			if err != nil {
				return a.refusing(err)
			}
			a.messages.findings("", result.Show, result.Findings, false)
			a.messages.line("Wrote %s. %s", out, result.Sentence())
			return nil
		},
	}
	cmd.Flags().StringVar(&title, "title", "", "the new composition's title, as `TEXT`")
	cmd.Flags().StringVarP(&out, "output", "o", "", "write into this new or empty `DIR`, such as a drive's root")
	cplFlag(cmd, &cpl)
	playingFlag(cmd, &playing)
	_ = cmd.MarkFlagRequired("output")
	return cmd
}

func (a *app) tellOfPlan(plan *vf.Plan, show *model.Show) {
	a.messages.line("Title: %s", plan.Title)
	for _, track := range plan.Tracks {
		a.messages.line("  %s", track.String())
	}
	for _, note := range plan.Notes {
		a.messages.line("  %s", note)
	}
	for _, dir := range plan.Needs {
		a.messages.line("  It plays from %s.", dir)
	}
	a.messages.findings("", show, plan.Errors, false)
}
