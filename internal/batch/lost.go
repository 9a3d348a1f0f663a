package batch

import (
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/xmlin"
	"rpleditor/rplio/dcp"
)

// withLost adds the CPLs below a folder that a failed copy has left absent or empty. Opening one gives
// the cause; without it, a delivery with a broken package could be judged as all passed.
func withLost(root string, found []dcp.Listing) []dcp.Listing {
	known := map[string]bool{}
	for _, cpl := range found {
		known[cpl.Path] = true
	}
	disk.Walk(filepath.Clean(root), func(dir string, isDir bool) {
		if !isDir {
			return
		}
		for _, path := range lostIn(dir, known) {
			found = append(found, dcp.Listing{Path: path, Title: filepath.Base(dir)})
		}
	})
	slices.SortFunc(found, func(a, b dcp.Listing) int { return strings.Compare(a.Path, b.Path) })
	return found
}

// lostIn tells a package's lost CPLs by their names. Where none has such a name it gives the
// folder, if that has no CPL and is damaged: a whole package may hold assets alone.
func lostIn(dir string, known map[string]bool) (lost []string) {
	if _, isPackage := dcp.MapPath(dir); !isPackage {
		return nil
	}
	assets, err := dcp.OpenAssetMap(dir)
	listed := slices.Collect(maps.Keys(assets.Paths(".xml")))
	for _, path := range listed {
		if !known[path] && strings.Contains(strings.ToLower(filepath.Base(path)), "cpl") && notXML(path) {
			lost = append(lost, path)
		}
	}
	hasCPL := slices.ContainsFunc(listed, func(path string) bool { return known[path] }) ||
		slices.ContainsFunc(disk.Names(dir), func(name string) bool { return known[filepath.Join(dir, name)] })
	if lost == nil && !hasCPL && (err != nil || slices.ContainsFunc(listed, notXML)) {
		return []string{dir}
	}
	return lost
}

func notXML(path string) bool {
	f, size, err := disk.Open(path)
	if err != nil {
		return true
	}
	defer func() { _ = f.Close() }()
	_, err = xmlin.Open(io.NewSectionReader(f, 0, size))
	return err != nil
}
