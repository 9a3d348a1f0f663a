package rplio

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
	"rpleditor/rplio/mxf"
)

// identity is what a file says that it is.
type identity struct {
	root string // of XML
	id   dcml.UUID
}

func identify(path string) identity {
	f, size, err := disk.Open(path)
	if err != nil {
		return identity{}
	}
	defer func() { _ = f.Close() }()
	src := io.NewSectionReader(f, 0, size)
	head := make([]byte, min(size, 8<<10))
	_, _ = src.ReadAt(head, 0) // what cannot be read has no identity
	if mxf.Is(head) {
		if s, err := trackreader.Inspect(path); err == nil {
			return identity{id: s.ID}
		}
		return identity{}
	}
	// The Id is among the first elements, so the rest is not read.
	r, err := xmlin.Open(sectionOf(head[:bytes.LastIndexByte(head, '<')+1]))
	if err != nil {
		r, err = xmlin.Open(sectionOf(head))
	}
	if err != nil {
		return identity{}
	}
	found := identity{root: r.Root.Name.Local}
	r.Children(func(e xmlin.Element) {
		if e.Name.Local == "Id" || e.Name.Local == "SubtitleID" {
			id, _ := model.ParseUUID(r.Text())
			found.id = cmp.Or(found.id, id.Or(dcml.UUID{}))
		}
	})
	return found
}

// filesOf lists the files of a package's folder, from that folder, without those of packages inside it.
func filesOf(dir string) (names []string) {
	const most, deepest = 20_000, 3
	var list func(rel string, depth int)
	list = func(rel string, depth int) {
		entries, _ := os.ReadDir(filepath.Join(dir, rel)) // a folder check names what cannot be read
		for _, entry := range entries {
			name := path.Join(rel, entry.Name())
			switch {
			case disk.Litter(entry.Name()) || len(names) == most:
			case !entry.IsDir():
				names = append(names, name)
			case depth < deepest:
				if _, isPackage := dcp.MapPath(filepath.Join(dir, name)); !isPackage {
					list(name, depth+1)
				}
			}
		}
	}
	list("", 1)
	return names
}

// unmapped is a folder without an asset map, with its files found by the Ids inside them.
type unmapped struct {
	*pack
	misnamed string // an asset map under another name

}

// unmappedIn looks into the files that can be assets, of a folder that may be any at all.
func (l *Library) unmappedIn(dir string) unmapped {
	return cached(&l.mu, &l.unmapped, dir, func(u unmapped) bool { return u.watch.unchanged() }, func() unmapped {
		const most = 500
		u := unmapped{pack: &pack{watch: watchList{}}}
		u.watch.add(dir)
		paths, looked := map[dcml.UUID]string{}, 0
		var lists []dcml.UUID
		for _, name := range filesOf(dir) {
			lower := strings.ToLower(name)

			if ext := path.Ext(lower); looked == most || (ext != ".xml" && ext != ".mxf" && !strings.HasPrefix(lower, "assetmap")) {
				continue
			}
			looked++
			switch found := identify(filepath.Join(dir, name)); {
			case found.root == "AssetMap" && path.Dir(name) == ".":
				u.misnamed = name
			case found.id != dcml.UUID{} && paths[found.id] == "":
				paths[found.id] = name
				u.watch.add(filepath.Join(dir, name))
				if found.root == "PackingList" {
					lists = append(lists, found.id)
				}
			}
		}
		u.assets = dcp.MapOf(dir, paths, lists)
		u.readLists()
		if u.watch == nil {
			u.watch = watchList{dir: {Size: -1}} // so that it is read again
		}
		return u
	})
}

// holds reports whether the folder is the package of a CPL, and no place where that merely lies.
func (u unmapped) holds(cpl *model.CPL) bool {
	_, packed := u.packed[cpl.ID]
	return packed || slices.ContainsFunc(cpl.File.Assets, func(a model.Asset) bool {
		_, err := u.assets.Locate(a.ID.Or(dcml.UUID{}))
		return err == nil
	})
}
