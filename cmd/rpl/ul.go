package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/rplio/mxf"
	"rpleditor/rplio/ul"
)

func (a *app) ul() *cobra.Command {
	return &cobra.Command{
		Use:     "ul LABEL|FILE.mxf",
		Short:   "Explain a SMPTE Universal Label, or the labels of an MXF file",
		Example: "  rpl ul urn:smpte:ul:060e2b34.01010101.0d010701.0b010102\n  rpl ul 06.0e.2b.34.02.53.01.01.0d.01.01.01.01.01.64.00",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			label, err := ul.Parse(args[0])
			if err == nil {
				a.explain(label)
				return nil
			}
			if disk.StampOf(args[0]) == (disk.Stamp{}) {
				return fmt.Errorf("%w; nor is there a file of that name", err)
			}
			if err := a.explainFile(args[0]); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return nil
		},
	}
}

func (a *app) explainFile(path string) error {
	f, size, err := disk.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	file, err := mxf.Read(io.NewSectionReader(f, 0, size))
	if err != nil {
		return fmt.Errorf("it cannot be read as MXF: %w", err)
	}
	a.out.table(func(t *printer) {
		t.line("Asset Id\t%s", file.AssetID)
		if file.TimedText {
			t.line("ResourceID\t%s\nNamespace\t%s\nEdit rate\t%s\nDuration\t%d\nFonts and images\t%d", file.ResourceID,
				file.Namespace, file.Rate, file.Duration, file.Resources)
		}
		if file.Encrypted {
			t.line("Encrypted\tyes; its content cannot be read")
		}
	})
	for _, label := range file.Labels {
		a.out.line("")
		a.explain(label)
	}
	return nil
}

func (a *app) explain(label ul.Label) {
	a.out.line("%s\n  %s\n  %s\n  %s", cmp.Or(label.Name(), "A label with no known name"), label, label.Dotted(), label.Hex())
	a.out.table(func(t *printer) {
		for _, f := range label.Fields() {
			t.line("  %s\t%s\t%s\t%s", f.Bytes, f.Name, f.Value, f.Meaning)
		}
	})
	if label.IsLegacy() {
		a.out.line("  A legacy label of AS-03, to which the AMWA guidelines do not apply (§6).")
	}
	for _, problem := range label.Problems() {
		a.out.line("  Breaks the AMWA guidelines: %s", problem)
	}
}
