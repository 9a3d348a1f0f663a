package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// output is the flags that build and convert share.
type output struct {
	path, playoutID     string
	form, baseURL, root string
	extract, decrypt    bool
}

func (o *output) flags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVarP(&o.path, "output", "o", "-", "write to `OUT`; one that ends in .rplshow is a show file, and - is standard output")
	f.StringVar(&o.playoutID, "playout-id", "", "set the PlayoutID to `N`")
	f.StringVar(&o.form, "urls", "", "name local files by `FORM`: relative (the default for packages) or absolute")
	f.StringVar(&o.baseURL, "base-url", "", "write absolute URLs below this `URL`")
	f.BoolVar(&o.decrypt, "decrypt", false, "write encrypted text in the clear, in a bundle or where it was mended")
	f.StringVar(&o.root, "root", "", "the `DIR` that is served at the base URL")
	choices(cmd, "urls", string(model.Relative), string(model.Absolute))
}

func (o *output) urlSettings(s model.URLSettings) (model.URLSettings, error) {
	switch form := model.URLForm(o.form); {
	case form != model.AsTyped && form != model.Relative && form != model.Absolute:
		return s, fmt.Errorf("--urls is %q; it must be relative or absolute", o.form)
	case form == model.Relative && o.baseURL != "":
		return s, errors.New("--base-url makes absolute URLs, so it cannot go with --urls relative")
	case o.baseURL != "":
		s = model.URLSettings{Form: model.Absolute, BaseURL: o.baseURL}
		if err := rplio.CheckBaseURL(o.baseURL); err != nil {
			return s, err
		}
	case form != model.AsTyped:
		s = model.URLSettings{Form: form}
	}
	if o.root == "" {
		return s, nil
	}
	if s.BaseURL == "" {
		return s, errors.New("--root needs --base-url")
	}
	var err error
	s.Root, err = filepath.Abs(o.root)
	return s, err
}

// apply makes the edits that the flags ask for, after others.
func (o *output) apply(a *app, doc *rplio.Document, edits ...model.Edit) error {
	urls, err := o.urlSettings(doc.Show.URLs)
	if err != nil {
		return err
	}
	id := doc.Show.PlayoutID
	if o.playoutID != "" {
		id, _ = model.ParsePlayoutID(o.playoutID)
		if !id.IsValid() {
			return fmt.Errorf("--playout-id is %q; it must be a whole number from 0 to 4294967295", o.playoutID)
		}
	}
	edits = append(edits, model.ChangeSettings("", func(s *model.Settings) { s.URLs, s.PlayoutID = urls, id }))
	doc.Show, err = model.Batch("", edits...).Apply(doc.Show)
	if err != nil {
		return a.fails(err)
	}
	return nil
}

// write prints the show's findings under a name, and writes it.
func (o *output) write(a *app, name string, doc *rplio.Document) error {
	if o.extract && (o.path == "-" || rplio.IsShowName(o.path)) {
		return errors.New("--extract needs -o with the bundle's folder, or with the path of its RPL")
	}
	if o.decrypt && !o.extract && !doc.Show.Mended() {
		return errors.New("--decrypt goes with --extract, or with a show that has mended cues")
	}
	delivered, opts := *doc.Show, doc.Options() // what is written is an RPL to deliver, and no package
	if delivered.Subject.Kind == model.OfPackage {
		delivered.Subject = model.Subject{}
	}
	opts = a.library.Gather(context.Background(), &delivered, opts)
	opts.Package = false
	// One RPL or show file may be saved over itself, as the same kind of file.
	target, own := o.path, ""
	switch {
	case o.extract:
		target = o.bundlePath()
	case name != "" && doc.Kind != rplio.KindPlaylist && (doc.Kind == rplio.KindShow) == rplio.IsShowName(o.path):
		own = doc.Path
	case !rplio.IsShowName(o.path):
		own = doc.Show.Subject.Path
	}
	if err := a.guard(doc.Show, opts.Sources, target, own); err != nil {
		return err
	}
	findings := slices.DeleteFunc(
		check.Run(&delivered, opts),
		func(f check.Finding) bool { return o.extract && f.Code == check.WrappedFile },
	)
	a.messages.findings(name, doc.Show, findings, false)
	if !rplio.IsShowName(o.path) {
		a.tellOfLeftOut(exporter.LeftOut(doc.Show.Layout(), opts.Sources, exporter.OfMends))
	}

	var err error
	switch {
	case o.extract:
		ctx, stop := interruptible()
		defer stop()
		export := a.library.ExportBundle
		if o.decrypt {
			export = a.library.ExportDecryptedBundle
		}
		err = export(ctx, target, doc.Show)
	case o.path == "-":
		err = rplio.WriteRPL(a.out, doc.Show, ".")
	case rplio.IsShowName(o.path):
		err = unlessChanged(doc, o.path, func() error { return rplio.SaveShow(o.path, doc.Show) })
	default:
		err = unlessChanged(doc, o.path, func() error {
			return a.library.SaveRPL(context.Background(), o.path, doc.Show, keys.Secrecy(o.decrypt))
		})
	}
	_, invalid := errors.AsType[*rplio.InvalidError](err)
	if _, unexportable := errors.AsType[*rplio.ExportError](err); invalid || unexportable {
		return a.fails(err)
	}
	return err
}

// bundlePath takes OUT for the RPL if it is named like one, and otherwise for the folder.
func (o *output) bundlePath() string {
	if ext := strings.ToLower(filepath.Ext(o.path)); (ext == ".xml" || ext == ".rpl") && !disk.IsDir(o.path) {
		return o.path
	}
	return filepath.Join(o.path, rplio.BundleName)
}
