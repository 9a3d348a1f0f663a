package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// open opens any kind of file, and applies --map.
func (a *app) open(path string) (*rplio.Document, error) {
	var mappings []model.Mapping
	for _, text := range a.maps {
		prefix, dir, ok := strings.Cut(text, "=")
		if !ok || prefix == "" || dir == "" {
			return nil, fmt.Errorf("--map is %q; it must be URLPREFIX=DIR", text)
		}
		abs, err := filepath.Abs(dir)
		if err != nil || !disk.IsDir(abs) {
			return nil, fmt.Errorf("--map names %s, which is not a folder", dir)
		}
		mappings = append(mappings, model.Mapping{Prefix: prefix, Dir: abs})
	}
	doc, err := a.library.Open(path)
	if err != nil || mappings == nil {
		return doc, err
	}
	doc.Show, err = model.ChangeSettings("", func(s *model.Settings) { s.Mappings = slices.Concat(mappings, s.Mappings) }).Apply(doc.Show)
	return doc, err
}

// openShow opens anything but timed text.
func (a *app) openShow(path string) (*rplio.Document, error) {
	doc, err := a.open(path)
	if err == nil && doc.Kind == rplio.KindText {
		return nil, fmt.Errorf("%s: this is timed text, which 'rpl cues' and 'rpl validate' read; here, name its CPL, a DCP folder, an RPL or a show file instead", path)
	}
	return doc, err
}

func (a *app) load(show *model.Show) model.Sources {
	return a.library.Load(context.Background(), show, nil)
}

func errNeeded(out string) error {
	return fmt.Errorf("%s is one of the inputs, and would be lost; choose another name for the output", out)
}

// review is the flags that validate and report share.
type review struct {
	against []string
	profile string
	cpls    []*model.CPL
}

func (r *review) flags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&r.against, "against", nil, "check against a `CPL` or DCP folder (repeatable)")
	cmd.Flags().StringVar(&r.profile, "profile", string(check.RPL), "the rules: rpl, or rdd52 to add its timed-text limits")
	choices(cmd, "profile", string(check.RPL), string(check.RDD52))
}

func (r *review) prepare(a *app) error {
	if p := check.Profile(r.profile); p != check.RPL && p != check.RDD52 {
		return fmt.Errorf("--profile is %q; it must be rpl or rdd52", r.profile)
	}
	for _, path := range r.against {
		doc, err := a.library.Open(path)
		if err != nil {
			return err
		}
		if doc.Kind != rplio.KindCPL {
			return fmt.Errorf("%s: --against takes a CPL or a DCP folder, and this is a file of the kind %q", path, doc.Kind)
		}
		r.cpls = append(r.cpls, doc.Show.Items[0].CPL)
	}
	return nil
}

// apply attaches the CPLs to what an RPL of the document would hold, and gives the options to check it with.
func (r *review) apply(doc *rplio.Document) (opts check.Options, err error) {
	if r.cpls != nil && doc.Kind != rplio.KindText {
		edit := model.Attach(r.cpls...)
		if doc.Kind != rplio.KindRPL {
			edit = model.Batch("", model.Flatten(filepath.Base(doc.Path)), edit)
		}
		doc.Show, err = edit.Apply(doc.Show)
	}
	opts = doc.Options()
	opts.Profile = check.Profile(r.profile)
	return opts, err
}
