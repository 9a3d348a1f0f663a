package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func (a *app) mappings() (all []model.Mapping, err error) {
	for _, text := range a.maps {
		prefix, dir, ok := strings.Cut(text, "=")
		if !ok || prefix == "" || dir == "" {
			return nil, fmt.Errorf("--map is %q; it must be URLPREFIX=DIR", text)
		}
		abs, err := filepath.Abs(dir)
		if err != nil || !disk.IsDir(abs) {
			return nil, fmt.Errorf("--map names %s, which is not a folder", dir)
		}
		all = append(all, model.Mapping{Prefix: prefix, Dir: abs})
	}
	return all, nil
}

// settle applies --map and --library to a document, which may be nil.
func (a *app) settle(library *rplio.Library, doc *rplio.Document) error {
	mappings, err := a.mappings()
	if err != nil || doc == nil || (mappings == nil && a.folders == nil) {
		return err
	}
	mapped := model.ChangeSettings("", func(s *model.Settings) { s.Mappings = slices.Concat(mappings, s.Mappings) })
	doc.Show, err = model.Batch("", mapped, library.Link(doc.Show), library.FindAwaited(doc.Show)).Apply(doc.Show)
	return err
}

// open opens any kind of file.
func (a *app) open(path string) (*rplio.Document, error) {
	doc, err := a.library.Open(path)
	if err := cmp.Or(a.settle(&a.library, doc), err); err != nil {
		return nil, err
	}
	return doc, a.needCPLs(path, doc)
}

// needCPLs names every CPL of a server's playlist that was not found.
func (a *app) needCPLs(path string, doc *rplio.Document) error {
	awaited := doc.Show.Awaited()
	if doc.Kind != rplio.KindPlaylist || awaited == nil {
		return nil
	}
	list := &words.ListError{
		Head: path + ": " + words.Count(
			len(awaited),
			"CPL",
		) + " of the playlist cannot be found; name the folder that holds the DCPs with --library",
	}
	for _, item := range awaited {
		list.Items = append(list.Items, strings.TrimSpace(item.Awaited.String()+"  "+item.Title))
	}
	return a.fails(list)
}

// tellOfDamage says that an asset map does not parse, for a command that prints no findings. It reports whether one does not.
func (a *app) tellOfDamage(show *model.Show) (damaged bool) {
	for _, reading := range a.library.Survey(show, check.Options{}).Readings {
		for _, f := range reading.Findings {
			if f.Code == check.UnreadableFile {
				damaged = true
				a.messages.line("rpl: %s", f.Message)
			}
		}
	}
	return damaged
}

// openShow opens anything but timed text.
func (a *app) openShow(path string) (*rplio.Document, error) {
	doc, err := a.open(path)
	if err == nil && doc.Kind == rplio.KindText {
		return nil, errIsText(path)
	}
	return doc, err
}

func (a *app) load(show *model.Show) model.Sources {
	return a.library.Load(context.Background(), show, nil)
}

func errIsText(path string) error {
	return fmt.Errorf("%s: this is timed text, which 'rpl cues' and 'rpl validate' read; "+
		"here, name its CPL, a DCP folder, an RPL or a show file instead", path)
}

// guard refuses an output that would replace an input. own is the document being saved, if any.
func (a *app) guard(show *model.Show, sources model.Sources, out, own string) error {
	if out == "-" {
		return nil
	}
	return a.library.Guard(show, sources, out, own)
}

// emit writes a result to a file, or to standard output.
func (a *app) emit(out string, write func(io.Writer) error) error {
	if out == "-" {
		return write(a.out)
	}
	return disk.Replace(out, write)
}
