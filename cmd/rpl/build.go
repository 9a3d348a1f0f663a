package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func (a *app) build() *cobra.Command {
	var out output
	var offset string
	var include []string
	cmd := &cobra.Command{
		Use:   "build INPUT...",
		Short: "Make one RPL of CPLs, DCP folders, RPLs or show files, in the order given",
		Example: `  rpl build demo/trailer1 demo/trailer2 demo/feature -o show.xml
  rpl build demo/feature --offset 00:08:00:00 --base-url http://server/captions/
  rpl build demo/trailer1 demo/feature --extract -o bundle`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			var docs []*rplio.Document
			for _, path := range paths {
				doc, err := a.openShow(path)
				if err != nil {
					return err
				}
				docs = append(docs, doc)
			}
			doc, err := a.library.Join(docs...)
			if err != nil {
				return a.fails(err)
			}
			edits := a.include(doc.Show, include)
			if offset != "" {
				start, err := doc.Show.Layout().EnterStart(offset)
				if err != nil {
					return fmt.Errorf("--offset is %q: %w", offset, err)
				}
				edits = append(edits, model.SetStart(start))
			}
			if err := out.apply(a, doc, edits...); err != nil {
				return err
			}
			if len(paths) > 1 {
				return out.write(a, "", doc)
			}
			return out.write(a, paths[0], doc)
		},
	}
	out.flags(cmd)
	cmd.Flags().StringVar(&offset, "offset", "", "start the show at these edit `units`, or this timecode")
	cmd.Flags().StringArrayVar(&include, "include", nil, "switch on the assets of a `TYPE` that is off, such as AuxData (repeatable)")
	cmd.Flags().BoolVar(&out.extract, "extract", false, "write a bundle for a web server: the RPL with unwrapped XML, fonts and images")

	choices(cmd, "include", string(model.AuxData))
	return cmd
}

func (a *app) include(show *model.Show, types []string) (edits []model.Edit) {
	for _, kind := range types {
		var keys []model.Key
		for node := range show.Layout().Nodes() {
			if node.Resource != nil && strings.EqualFold(node.Resource.Type.String(), kind) {
				keys = append(keys, node.Resource.Key)
			}
		}
		if keys == nil {
			a.messages.line("rpl: --include %s: the show has no resource of that type", kind)
		}
		edits = append(edits, model.ChangeResources("", keys, func(r *model.Resource) { r.Off = false }))
	}
	return edits
}

func (a *app) convert() *cobra.Command {
	var out output
	var fix bool
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Save a show again: elsewhere, with other URLs, mended, or as a show file",
		Example: `  rpl convert demo/demo.xml --urls absolute -o absolute.xml
  rpl convert demo/faulty.rplshow --fix -o mended.xml
  rpl convert demo/demo.xml -o work.rplshow`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			doc, err := a.openShow(paths[0])
			if err != nil {
				return err
			}
			if err := out.apply(a, doc); err != nil {
				return err
			}
			if fix {
				opts := a.library.Gather(context.Background(), doc.Show, check.Options{})
				if err := a.fix(doc, opts, func(f check.Finding) bool { return f.Fix != nil }); err != nil {
					return err
				}
			}
			return out.write(a, paths[0], doc)
		},
	}
	out.flags(cmd)
	cmd.Flags().BoolVar(&fix, "fix", false, "apply the fixes that need no choice, and list them")
	return cmd
}

func (a *app) fix(doc *rplio.Document, opts check.Options, want func(check.Finding) bool) (err error) {
	edit, mended := check.MendAll(doc.Show, opts, want)
	clock := doc.Show.Layout().Clock
	for _, f := range mended {
		place := cmp.Or(f.Node.Label(), "show")
		if f.Node.Reel != nil {
			place = f.Node.Item.Name() + ", " + place
		}
		if f.Fix == nil {
			place += ", " + clock.Timecode(f.Position.Or(0))
		}
		a.messages.line("fixed: %s: %s [%s]", place, f.Remedy().Name, f.Code)
	}
	a.messages.line("Fixed %s.", words.Count(len(mended), "finding"))
	doc.Show, err = edit.Apply(doc.Show)
	return err
}

// fails reports input that was read, and of which nothing valid can be written.
func (a *app) fails(err error) error {
	if _, ok := errors.AsType[*rplio.InvalidError](err); ok {
		err = errors.New("nothing was written, because the RPL would be invalid; an output that ends in .rplshow keeps the work as it is")
	}
	a.messages.line("rpl: %v", err)
	return exit(exitFails)
}
