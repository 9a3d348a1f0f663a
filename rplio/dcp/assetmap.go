package dcp

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// AssetMap gives the files of one package by Id. A nil map lists nothing.
type AssetMap struct {
	Dir   string
	paths map[dcml.UUID]string // as written

	lists []dcml.UUID // the packing lists
	// Listed has the assets as they are written, in order. It is nil for a map that was made from the files.
	Listed []Mapped
	index  sync.Once
	ids    map[string]dcml.UUID
}

// Mapped is one asset of an asset map.
type Mapped struct {
	ID     dcml.UUID
	Path   string
	Length model.Value[model.Units]
	Line   int
}

// MapOf stands in for an asset map that is lost. paths are from dir, with forward slashes.
func MapOf(dir string, paths map[dcml.UUID]string, packingLists []dcml.UUID) *AssetMap {
	return &AssetMap{Dir: dir, paths: paths, lists: append([]dcml.UUID{}, packingLists...)}
}

// ErrNotListed is given for an Id that an asset map does not have.
var ErrNotListed = errors.New("the asset map does not list it")

// MapPath gives the path of the asset map in dir, if it has one.
func MapPath(dir string) (string, bool) {
	for _, name := range []string{"ASSETMAP.xml", "ASSETMAP", "assetmap.xml", "assetmap", "ASSETMAP.XML"} {
		if path := filepath.Join(dir, name); disk.StampOf(path) != (disk.Stamp{}) {
			return path, true
		}
	}
	return "", false
}

// PackageOf gives the folder of the package that a file lies in: the nearest
// one with an asset map, up to two above the file's own.
func PackageOf(path string) (string, bool) {
	dir := path
	for range 3 {
		dir = filepath.Dir(dir)
		if _, ok := MapPath(dir); ok {
			return dir, true
		}
	}
	return "", false
}

// OpenAssetMap reads the asset map in dir. It gives nil where there is none.
func OpenAssetMap(dir string) (*AssetMap, error) {
	path, ok := MapPath(dir)
	if !ok {
		return nil, nil
	}
	f, size, err := disk.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	defer func() { _ = f.Close() }()
	m, err := readAssetMap(io.NewSectionReader(f, 0, size), dir)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}

func readAssetMap(src *io.SectionReader, dir string) (*AssetMap, error) {
	r, err := xmlin.Open(src)
	if err != nil {
		return nil, err
	}
	m := &AssetMap{Dir: dir, paths: map[dcml.UUID]string{}}
	var id model.Value[dcml.UUID]
	var path string
	var isList bool
	var length model.Value[model.Units]
	var visit func(xmlin.Element)
	visit = func(e xmlin.Element) {
		switch e.Name.Local {
		case "Id":
			id, _ = model.ParseUUID(r.Text())
		case "PackingList": // empty in Interop
			flag := r.Text()
			isList = flag != "false" && flag != "0"
		case "Path":
			path = r.Text()
		case "Length":
			length, _ = model.ParseUnits(r.Text())
		case "Asset":
			id, path, isList, length = model.Value[dcml.UUID]{}, "", false, model.Value[model.Units]{}
			r.Children(visit)
			if key, ok := id.Get(); ok && path != "" {
				if first, twice := m.paths[key]; twice && first != path {
					r.Fail(e.Line, "%s is listed as both %s and %s", key, words.Quote(first), words.Quote(path))
				}
				m.paths[key], m.Listed = path, append(m.Listed, Mapped{ID: key, Path: path, Length: length, Line: e.Line})
				if isList {
					m.lists = append(m.lists, key)
				}
			}
		default:
			r.Children(visit)
		}
	}
	r.Children(visit)
	return m, r.Close()
}

// Locate gives an asset's path, whether or not the file is there. It refuses a
// path that leads outside the package.
func (m *AssetMap) Locate(id dcml.UUID) (string, error) {
	if m == nil || m.paths[id] == "" {
		return "", ErrNotListed
	}
	written := m.paths[id]
	rel := strings.ReplaceAll(written, `\`, "/")
	if rest, ok := strings.CutPrefix(rel, "file:"); ok {
		rel = strings.TrimLeft(rest, "/")
	}
	path, ok := Within(m.Dir, m.Dir, rel)
	if !ok {
		return "", fmt.Errorf("the asset map gives %s the path %s, which leads outside its package", id, words.Quote(written))
	}
	return path, nil
}

// Paths lists the files of the package whose names end in suffix, in no order.
func (m *AssetMap) Paths(suffix string) map[string]dcml.UUID {
	paths := map[string]dcml.UUID{}
	if m == nil {
		return paths
	}
	for id, written := range m.paths {
		if strings.HasSuffix(strings.ToLower(written), suffix) {
			if path, err := m.Locate(id); err == nil {
				if other, twice := paths[path]; !twice || id.String() < other.String() {
					paths[path] = id
				}
			}
		}
	}
	return paths
}

// Within follows a path that a package's own file gives, from dir. It reports
// false if that leaves root. The path may be percent-encoded or have backslashes.
func Within(root, dir, ref string) (string, bool) {
	ref = strings.ReplaceAll(ref, `\`, "/")
	if first, _, _ := strings.Cut(ref, "/"); first == "" || strings.HasSuffix(first, ":") {
		return "", false // absolute, a drive, a share or a URL
	}
	path := filepath.Join(dir, ref)
	if !disk.Below(root, path) {
		return "", false
	}
	path, found := disk.Find(path)
	if decoded, err := url.PathUnescape(ref); !found && err == nil && disk.Below(root, filepath.Join(dir, decoded)) {
		if other, found := disk.Find(filepath.Join(dir, decoded)); found {
			path = other
		}
	}
	return path, disk.Inside(root, path)
}

// IDOf gives the Id under which the map lists a file.
func (m *AssetMap) IDOf(path string) (dcml.UUID, bool) {
	m.index.Do(func() { m.ids = m.Paths("") })
	id, ok := m.ids[path]
	return id, ok
}

// IDs yields the Id of every asset, in no order.
func (m *AssetMap) IDs() iter.Seq[dcml.UUID] { return maps.Keys(m.paths) }

// PackingLists gives the paths of the package's PKLs. Where the map marks none, it goes by their names.
func (m *AssetMap) PackingLists() (paths []string) {
	for id, written := range m.paths {
		if slices.Contains(m.lists, id) || (m.lists == nil && pklName.MatchString(written)) {
			if path, err := m.Locate(id); err == nil {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return paths
}

// MarksPackingList reports whether any asset has the PackingList element.
func (m *AssetMap) MarksPackingList() bool { return m.lists != nil }

var pklName = regexp.MustCompile(`(?i)pkl[^/]*\.xml$`)
