package dcp

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/xmlin"
)

// Listing is a CPL that was found in a folder.
type Listing struct{ Path, Title string }

// FindCPLs lists the CPLs of a package, or of all the packages below a folder, by path.
func FindCPLs(dir string) []Listing {
	dir = filepath.Clean(dir)
	found := CPLsIn(dir)
	if _, isPackage := MapPath(dir); isPackage && found != nil {
		return found
	}
	disk.Walk(dir, func(path string, isDir bool) {
		if isDir && path != dir {
			found = append(found, CPLsIn(path)...)
		}
	})
	slices.SortFunc(found, func(a, b Listing) int { return strings.Compare(a.Path, b.Path) })
	return slices.Compact(found)
}

// CPLsIn lists the CPLs that lie in one folder, or that its asset map lists.
func CPLsIn(dir string) (found []Listing) {
	var paths []string
	for _, name := range disk.Names(dir) {
		if path := filepath.Join(dir, name); !disk.IsDir(path) {
			paths = append(paths, path)
		}
	}
	assets, _ := OpenAssetMap(dir) // a damaged one is reported with its CPL
	for path := range assets.Paths(".xml") {
		if filepath.Dir(path) != dir {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	for _, path := range paths {
		if title, ok := titleOf(path); ok {
			found = append(found, Listing{path, title})
		}
	}
	return found
}

// titleOf tells a CPL by its content. One that is too damaged to tell is listed
// by its name, so that opening it gives the cause instead of its being passed over.
func titleOf(path string) (string, bool) {
	f, size, err := disk.Open(path)
	if err != nil {
		return "", false
	}
	defer func() { _ = f.Close() }()
	// The head of a file is nearly always enough to tell that it is something else.
	if r, err := xmlin.Open(io.NewSectionReader(f, 0, min(size, 1024))); err == nil && !IsCPL(r.Root.Name.Space, r.Root.Name.Local) {
		return "", false
	}
	title := filepath.Base(path)
	r, err := xmlin.Open(io.NewSectionReader(f, 0, size))
	if err != nil {
		return title, !errors.Is(err, xmlin.ErrNotXML) && strings.Contains(strings.ToLower(title), "cpl")
	}
	if !IsCPL(r.Root.Name.Space, r.Root.Name.Local) {
		return "", false
	}
	r.Children(func(e xmlin.Element) {
		if e.Name.Local == "ContentTitleText" {
			title = r.Text()
		}
	})
	return title, true
}
