package rplio

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"syscall"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

// pack is a package's asset map and packing lists.
type pack struct {
	assets *dcp.AssetMap
	err    error // of the asset map
	packed map[dcml.UUID]dcp.Packed
	lists  []packingList
	noPKL  string // why a packing list could not be read
	watch  watchList
}

// watchList is the state of the files that something was made from.
type watchList map[string]disk.Stamp

func (w watchList) add(path string) { w[path] = disk.StampOf(path) }

func (w watchList) unchanged() bool {
	for path, stamp := range w {
		if disk.StampOf(path) != stamp {
			return false
		}
	}
	return true
}

// passing reports an error of the system, which may be gone at the next try although the file is the same.
func passing(err error) bool {
	_, ok := errors.AsType[syscall.Errno](err)
	return ok || errors.Is(err, disk.ErrChanged)
}

// packIn gives nil for a folder without an asset map.
func (l *Library) packIn(dir string) *pack {
	path, ok := dcp.MapPath(dir)
	if !ok {
		return nil
	}
	fresh := func(p *pack) bool { return p.watch != nil && p.watch.unchanged() }
	return cached(&l.mu, &l.packs, path, fresh, func() *pack { return readPack(dir, path) })
}

// packingList is one PKL of a pack.
type packingList struct {
	path   string
	packed map[dcml.UUID]dcp.Packed
}

func readPack(dir, mapPath string) *pack {
	p := &pack{watch: watchList{}}
	p.watch.add(mapPath)
	p.assets, p.err = dcp.OpenAssetMap(dir)
	if p.err == nil {
		p.readLists()
		return p
	}
	p.noPKL = "the asset map cannot be read"
	if passing(p.err) {
		p.watch = nil
	}
	return p
}

func (p *pack) readLists() {
	lists, retry := p.assets.PackingLists(), false
	p.packed = map[dcml.UUID]dcp.Packed{}
	if len(lists) == 0 {
		p.noPKL = "the package has no packing list"
	}
	for _, path := range lists {
		p.watch.add(path)
		list := packingList{path, map[dcml.UUID]dcp.Packed{}}
		data, err := disk.Read(path, limit.XMLBytes)
		if err == nil {
			err = dcp.ReadPKL(sectionOf(data), list.packed)
		}
		if err != nil {
			p.noPKL = fmt.Sprintf("the packing list %s cannot be read: %v", filepath.Base(path), err)
			retry = retry || (passing(err) && !disk.Absent(path))
		}
		p.lists = append(p.lists, list)
		maps.Copy(p.packed, list.packed)
	}
	if retry {
		p.watch = nil
	}
}

// packOf gives the package that a file lies in, or nil.
func (l *Library) packOf(path string) *pack {
	if dir, ok := dcp.PackageOf(path); ok {
		return l.packIn(dir)
	}
	return nil
}

// homeOf gives the package that a CPL lies in, or else its folder with the files found by their Ids.
func (l *Library) homeOf(cplPath string) *pack {
	if p := l.packOf(cplPath); p != nil {
		return p
	}
	return l.unmappedIn(filepath.Dir(cplPath)).pack
}

// packing says what the package says of a file. p may be nil.
func (p *pack) packing(path string, digest model.Digest) model.Packing {
	if p == nil {
		return model.Packing{}
	}
	packing := model.Packing{InPackage: true, NoPKL: p.noPKL}
	if p.assets == nil {
		return packing
	}
	packing.ID, packing.InMap = p.assets.IDOf(path)
	if entry, listed := p.packed[packing.ID]; listed && packing.InMap {
		packing.InPKL, packing.NoPKL, packing.Hash, packing.Size = true, "", entry.Hash, entry.Size
		if entry.NoHash {
			packing.Hash = digest.Base64() // there is nothing to hold it to
		}
		packing.LineEnds = !entry.NoHash && digest.Known() && digest.Base64() != entry.Hash && hasOtherLineEnds(path, entry.Hash)
	}
	return packing
}

// hasOtherLineEnds reports whether a file would have a hash with all its line ends LF, or all CRLF.
func hasOtherLineEnds(path, hash string) bool {
	data, err := disk.Read(path, limit.MediaBytes)
	lf := bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	crlf := bytes.ReplaceAll(lf, []byte("\n"), []byte("\r\n"))
	return err == nil && (digestOf(lf).Base64() == hash || digestOf(crlf).Base64() == hash)
}

// shelf is the packages below some folders, in which a VF may find its OV. They are listed when first needed.
type shelf struct {
	dirs  []string
	once  sync.Once
	homes map[dcml.UUID][]*dcp.AssetMap
}

// AddFolders names folders of packages in which to look for assets that a CPL's own package lacks.
func (l *Library) AddFolders(dirs ...string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	next := &shelf{}
	if l.shelf != nil {
		next.dirs = slices.Clone(l.shelf.dirs)
	}
	for _, dir := range dirs {
		if !slices.Contains(next.dirs, absolute(dir)) {
			next.dirs = append(next.dirs, absolute(dir))
		}
	}
	l.shelf = next
}

// shelved gives the packages in the library's folders that list an asset.
func (l *Library) shelved(id model.Value[dcml.UUID]) []*dcp.AssetMap {
	l.mu.Lock()
	s := l.shelf
	l.mu.Unlock()
	if s == nil || !id.IsValid() {
		return nil
	}
	s.once.Do(func() {
		s.homes = map[dcml.UUID][]*dcp.AssetMap{}
		for _, root := range s.dirs {
			for _, assets := range assetMapsBelow(root) {
				for id := range assets.IDs() {
					s.homes[id] = append(s.homes[id], assets)
				}
			}
		}
	})
	return s.homes[id.Or(dcml.UUID{})]
}

func assetMapsBelow(root string) (all []*dcp.AssetMap) {
	disk.Walk(root, func(path string, isDir bool) {
		if !isDir {
			return
		}
		if assets, _ := dcp.OpenAssetMap(path); assets != nil {
			all = append(all, assets)
		}
	})
	return all
}

// packagesOf gives the asset maps of a show's CPLs, and of the other packages that it names.
func (l *Library) packagesOf(show *model.Show) (all []*dcp.AssetMap) {
	add := func(p *pack) {
		if p != nil && p.assets != nil && !slices.Contains(all, p.assets) {
			all = append(all, p.assets)
		}
	}
	for _, cpl := range show.CPLs() {
		add(l.homeOf(cpl.Path))
	}
	for _, dir := range show.Packages {
		add(l.packIn(dir))
	}
	return all
}

// locateAsset prefers a package that has the file to one that only lists it.
func locateAsset(packages []*dcp.AssetMap, id model.Value[dcml.UUID]) (file model.File, listed bool) {
	for _, assets := range packages {
		path, err := assets.Locate(id.Or(dcml.UUID{}))
		switch {
		case err != nil:
		case !disk.Absent(path):
			return locatedFile(assets.Dir, path), true
		case !listed:
			file, listed = locatedFile(assets.Dir, path), true
		}
	}
	return file, listed
}

// Locator gives a function that finds a picture or sound file of a show by its
// Id: in the show's packages, and then in the library's folders.
func (l *Library) Locator(show *model.Show) func(id model.Value[dcml.UUID]) (path string, found bool) {
	packages := l.packagesOf(show)
	return func(id model.Value[dcml.UUID]) (string, bool) {
		f, _ := locateAsset(packages, id)
		if loc := resolve(f, nil); loc.exists {
			return loc.path, true
		}
		f, _ = locateAsset(l.shelved(id), id)
		loc := resolve(f, nil)
		return loc.path, loc.exists
	}
}

// Lists gives a function that tells whether a show's packages, or those in the library's folders, list an asset.
func (l *Library) Lists(show *model.Show) func(id model.Value[dcml.UUID]) bool {
	packages := l.packagesOf(show)
	return func(id model.Value[dcml.UUID]) bool {
		_, listed := locateAsset(packages, id)
		return listed || l.shelved(id) != nil
	}
}
