package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/demo"
)

func (a *app) demo() *cobra.Command {
	return &cobra.Command{
		Use:     "demo DIR",
		Short:   "Write the demo's packages into a new folder, with a clean show and a faulty one",
		Example: "  rpl demo second-demo",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			dir := args[0]
			if len(disk.Names(dir)) > 0 {
				return fmt.Errorf("%s is not empty; name a new folder", dir)
			}
			if err := demo.Write(dir); err != nil {
				return err
			}
			a.messages.line("Wrote %s, and %s with planted faults.", filepath.Join(dir, demo.Clean), filepath.Join(dir, demo.Faulty))
			return nil
		},
	}
}
