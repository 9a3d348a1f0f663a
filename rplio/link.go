package rplio

import (
	"context"
	"slices"
	"sync"

	"rpleditor/internal/base/parallel"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

func (l *Library) readCPL(doc *Document) error {
	p := l.playlist(doc.Path)
	if p.err != nil {
		return p.err
	}
	item := model.NewComposition(p.cpl)
	var unnamed []*model.Resource
	for _, reel := range item.Reels {
		for _, res := range reel.Resources {
			if res.Language.IsAbsent() && res.Type.Or("") != model.AuxData {
				unnamed = append(unnamed, res)
			}
		}
	}
	parallel.Each(context.Background(), len(unnamed), func(i int) { unnamed[i].Language = l.languageOf(unnamed[i].Files[0], p.cpl.ID) })
	doc.Kind, doc.Findings, doc.Digest = KindCPL, slices.Clone(p.findings), p.cpl.File.Digest
	doc.Show = &model.Show{Items: []*model.Item{item}, Subject: model.Subject{Kind: model.OfPackage}}
	doc.Show.Packages = l.otherPackages(doc.Show)
	return nil
}

// languageOf gives a text file's language as a tag. Caption devices see only the RPL's Language.
func (l *Library) languageOf(f model.File, cpls ...dcml.UUID) model.Value[model.Language] {
	if text := l.source(f, nil, cpls...).Text; text != nil {
		if tag, ok := model.LanguageOf(text.Language); ok {
			return model.Valid(tag)
		}
	}
	return model.Value[model.Language]{}
}

// Link finds the assets that their own package lacks in the show's other
// packages, and in the library's folders: a VF uses the files of its OV.
func (l *Library) Link(show *model.Show) model.Edit {
	packages := sync.OnceValue(func() []*dcp.AssetMap { return l.packagesOf(show) })
	var edits []model.Edit
	for node := range show.Layout().Nodes() {
		res := node.Resource
		if res == nil || len(res.Files) == 0 || res.Files[0].Origin != model.Placeholder {
			continue
		}
		if f, ok := locateAsset(slices.Concat(packages(), l.shelved(res.ID)), res.ID); ok {
			edits = append(edits, l.Relink(res, 0, f))
		}
	}
	if others := l.otherPackages(show); others != nil {
		edits = append(edits, model.ChangeSettings("", func(s *model.Settings) { s.Packages = slices.Concat(s.Packages, others) }))
	}
	return model.Batch("Link packages", edits...)
}

// otherPackages gives the packages in the library's folders that have picture or sound which the show's own do not list.
func (l *Library) otherPackages(show *model.Show) (dirs []string) {
	own := l.packagesOf(show)
	for _, cpl := range show.CPLs() {
		for _, reel := range cpl.Reels {
			for _, m := range []*model.Media{reel.Picture, reel.Sound} {
				if m == nil {
					continue
				}
				if _, listed := locateAsset(own, m.ID); listed {
					continue
				}
				if f, listed := locateAsset(l.shelved(m.ID), m.ID); listed && !slices.Contains(dirs, f.Base) {
					dirs = append(dirs, f.Base)
				}
			}
		}
	}
	return dirs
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
