package rplio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

func (l *Library) readCPL(doc *Document, src *io.SectionReader) error {
	cpl, findings, err := dcp.ReadCPL(src, doc.Path)
	if err != nil {
		return err
	}
	assets, mapErr := l.assetMapOf(doc.Path)
	report := func(code check.Code, res *model.Resource, err error) {
		if !res.Off {
			findings = append(findings, check.Finding{Code: code, Line: res.Line, Message: words.Sentence(err.Error())})
		}
	}
	// The CPL is not shared yet, so it may still be written to.
	for _, reel := range cpl.Reels {
		for _, res := range reel.Resources {
			if mapErr != nil && !res.Off {
				report(check.UnreadableFile, res, fmt.Errorf("the asset map cannot be read: %w", mapErr))
				mapErr = nil
			}
			if path, err := assets.Locate(res.ID.Or(dcml.UUID{})); err == nil {
				res.Files = []model.File{locatedFile(assets.Dir, path)}
			} else if !errors.Is(err, dcp.ErrNotListed) {
				report(check.MissingFile, res, err)
			}
		}
	}
	item := model.NewComposition(cpl)
	var unnamed []*model.Resource
	for _, reel := range item.Reels {
		for _, res := range reel.Resources {
			if res.Language.IsAbsent() && res.Type.Or("") != model.AuxData {
				unnamed = append(unnamed, res)
			}
		}
	}
	eachInParallel(context.Background(), len(unnamed), func(i int) { unnamed[i].Language = l.languageOf(unnamed[i].Files[0]) })
	doc.Kind, doc.Findings, doc.Show = KindCPL, findings, &model.Show{Items: []*model.Item{item}}
	return nil
}

// languageOf gives a text file's language as a tag. Caption devices see only the RPL's Language.
func (l *Library) languageOf(f model.File) model.Value[model.Language] {
	if text := l.source(f, nil).Text; text != nil {
		if tag, ok := model.LanguageOf(text.Language); ok {
			return model.Valid(tag)
		}
	}
	return model.Value[model.Language]{}
}

// Link finds the assets that their own package lacks in the show's other
// packages: a VF uses the files of its OV.
func (l *Library) Link(show *model.Show) model.Edit {
	var packages []*dcp.AssetMap
	for _, item := range show.Items {
		if item.CPL != nil {
			if assets, _ := l.assetMapOf(item.CPL.Path); assets != nil && !slices.Contains(packages, assets) {
				packages = append(packages, assets)
			}
		}
	}
	var edits []model.Edit
	for node := range show.Layout().Nodes() {
		if res := node.Resource; res != nil && len(res.Files) > 0 && res.Files[0].Origin == model.Placeholder {
			if f, ok := locateAsset(packages, res.ID); ok {
				edits = append(edits, l.Relink(res, 0, f))
			}
		}
	}
	return model.Batch("Link packages", edits...)
}

func locateAsset(packages []*dcp.AssetMap, id model.Value[dcml.UUID]) (model.File, bool) {
	for _, assets := range packages {
		if path, err := assets.Locate(id.Or(dcml.UUID{})); err == nil {
			return locatedFile(assets.Dir, path), true
		}
	}
	return model.File{}, false
}

// Relink points one of a resource's files at another. Where that was a placeholder
// and the CPL gave no language, the resource takes the file's.
func (l *Library) Relink(res *model.Resource, index int, f model.File) model.Edit {
	var language model.Value[model.Language]
	if res.Language.IsAbsent() && res.Files[index].Origin == model.Placeholder {
		language = l.languageOf(f)
	}
	return model.ChangeResources("Relink file", []model.Key{res.Key}, func(r *model.Resource) {
		if index < len(r.Files) {
			f.ID = r.Files[index].ID
			r.Files[index] = f
		}
		if r.Language.IsAbsent() {
			r.Language = language
		}
	})
}

// Needs reports whether path is one of a show's CPLs, or a file that it names.
// Saving there would destroy it.
func Needs(show *model.Show, sources model.Sources, path string) bool {
	for _, item := range show.Items {
		if item.CPL != nil && disk.Same(path, item.CPL.Path) {
			return true
		}
	}
	name := foldName(filepath.Base(path))
	for _, src := range sources {
		if foldName(filepath.Base(src.Path)) == name && disk.Same(path, src.Path) {
			return true
		}
	}
	return false
}
