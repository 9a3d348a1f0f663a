package rplio

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/playlist"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

// readShowPlaylist makes a show of a server's playlist. A CPL that the library's folders lack is awaited.
func (l *Library) readShowPlaylist(doc *Document, x *xmlin.Reader) error {
	playlist, err := playlist.Read(x)
	if err != nil {
		return err
	}
	items := make([]*model.Item, len(playlist.Entries))
	for i, entry := range playlist.Entries {
		items[i] = model.NewGap(entry.Length)
		items[i].Title, items[i].Awaited = entry.Title, entry.CPL
	}
	doc.Kind, doc.Title = KindPlaylist, strings.Join(strings.Fields(playlist.Title), " ")
	doc.Show, err = model.InsertItems("", 0, items...).Apply(&model.Show{Settings: model.Settings{LeftOut: playlist.LeftOut}})
	if err == nil {
		doc.Show, err = l.FindAwaited(doc.Show).Apply(doc.Show)
	}
	return err
}

// FindAwaited puts each CPL that a show awaits in its place, if it is below one of the library's folders.
func (l *Library) FindAwaited(show *model.Show) model.Edit {
	found := map[dcml.UUID]*model.Item{}
	var edits []model.Edit
	loose := sync.OnceValue(l.looseCPLs)
	for _, awaited := range show.Awaited() {
		var paths []string
		for _, assets := range l.shelved(model.Valid(awaited.Awaited)) {
			if path, err := assets.Locate(awaited.Awaited); err == nil {
				paths = append(paths, path)
			}
		}
		doc := l.cplAmong(awaited.Awaited, paths)
		if doc == nil {
			doc = l.cplAmong(awaited.Awaited, loose()[awaited.Awaited])
		}
		if doc != nil {
			found[awaited.Awaited], edits = doc.Show.Items[0], append(edits, AdoptSettings(doc.Show))
		}
	}
	return model.Batch("Find the playlist's CPLs", append(edits, model.FillAwaited(found))...)
}

func (l *Library) cplAmong(id dcml.UUID, paths []string) *Document {
	for _, path := range paths {
		if doc := (&Document{Path: path}); l.readCPL(doc) == nil && doc.Show.Items[0].CPL.ID == id {
			l.Protect(path)
			return doc
		}
	}
	return nil
}

// looseCPLs reads every CPL below the library's folders, for those that no asset map lists.
func (l *Library) looseCPLs() map[dcml.UUID][]string {
	l.mu.Lock()
	folders := cmp.Or(l.shelf, &shelf{})
	l.mu.Unlock()
	paths := map[dcml.UUID][]string{}
	for _, dir := range folders.dirs {
		for _, listing := range dcp.FindCPLs(dir) {
			if p := l.playlist(listing.Path); p.err == nil {
				paths[p.cpl.ID] = append(paths[p.cpl.ID], listing.Path)
			}
		}
	}
	return paths
}

// PackedHash gives what the packing lists of a show's packages have as an asset's hash, or nothing.
func (l *Library) PackedHash(show *model.Show, id dcml.UUID) string {
	for _, assets := range slices.Concat(l.packagesOf(show), l.shelved(model.Valid(id))) {
		if p := l.packIn(assets.Dir); p != nil && p.packed[id].Hash != "" {
			return p.packed[id].Hash
		}
	}
	return ""
}
