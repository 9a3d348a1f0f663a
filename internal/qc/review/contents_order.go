package review

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The groups of a package's files, besides its reels.
const (
	documentsGroup = "Documents"
	othersGroup    = "Other files"
)

// use is where a file is first played.
type use struct {
	group string
	role  string // picture or sound, where the CPL says so
	rank  int
}

// usesIn gives the use of each entry of a package that the show's CPLs play: by reel, and there picture, sound, and
// each text before its fonts and images.
func (l *lister) usesIn(p *inventory.Package) map[*inventory.Entry]use {
	byID, byPath := map[dcml.UUID]*inventory.Entry{}, map[string]*inventory.Entry{}
	for _, e := range p.Entries {
		byID[e.ID], byPath[e.Path] = e, e
	}
	delete(byPath, "")
	var paths, titles []string
	for _, path := range slices.Sorted(maps.Keys(l.Inventory.CPLs)) {
		cpl := l.Playlists[path].CPL
		if slices.ContainsFunc(cpl.File.Assets, func(a model.Asset) bool { return byID[a.ID.Or(dcml.UUID{})] != nil }) {
			paths, titles = append(paths, path), append(titles, cpl.Title)
		}
	}
	uses := map[*inventory.Entry]use{}
	add := func(e *inventory.Entry, group, role string) {
		if _, used := uses[e]; e != nil && !used {
			uses[e] = use{group: group, role: role, rank: len(uses)}
		}
	}
	for i, label := range isdcf.Labels(titles) {
		for _, a := range inReelOrder(l.Playlists[paths[i]].CPL.File.Assets) {
			group, e := "Reel "+strconv.Itoa(a.Reel+1), byID[a.ID.Or(dcml.UUID{})]
			if len(paths) > 1 {
				group = label.String() + ", " + group
			}
			add(e, group, cmp.Or(string(inventory.KindOf(a.Element)), string(inventory.Text)))
			if e == nil || l.texts[e.Path] == nil {
				continue
			}
			for _, ref := range l.texts[e.Path].Refs {
				add(byPath[l.texts[e.Path].Ancillary[ref].Path], group, "")
			}
		}
	}
	return uses
}

func inReelOrder(assets []model.Asset) []model.Asset {
	kinds := []inventory.Kind{inventory.Picture, inventory.Sound, inventory.Data, ""}
	rank := func(a model.Asset) int { return slices.Index(kinds, inventory.KindOf(a.Element)) }
	return slices.SortedStableFunc(slices.Values(assets), func(a, b model.Asset) int { return cmp.Or(a.Reel-b.Reel, rank(a)-rank(b)) })
}

// rows lists some entries of a package: its documents, then the files of each reel, and then the rest by name.
func (l *lister) rows(p *inventory.Package, entries []*inventory.Entry) []ContentsRow {
	const packingLists, playlists = -2, -1
	uses := l.usesIn(p)
	others := use{group: othersGroup, rank: len(uses)}
	for _, e := range entries {
		_, used := uses[e]
		switch {
		case slices.ContainsFunc(p.Lists, func(doc *inventory.Document) bool { return doc.Path == e.Path }):
			uses[e] = use{group: documentsGroup, rank: packingLists}
		case l.documents[e.Path] != nil:
			uses[e] = use{group: documentsGroup, rank: playlists}
		case !used:
			uses[e] = others
		}
	}
	slices.SortStableFunc(
		entries,
		func(a, b *inventory.Entry) int { return cmp.Or(uses[a].rank-uses[b].rank, cmp.Compare(a.Name, b.Name)) },
	)
	rows := make([]ContentsRow, len(entries))
	for i, e := range entries {
		hashed, _ := l.Hashes.Of(e)
		rows[i] = l.row(p, e)
		rows[i].Path, rows[i].Group, rows[i].Role, rows[i].SHA1 = e.Path, uses[e].group, uses[e].role, hashed.Hash.String()
	}
	return rows
}
