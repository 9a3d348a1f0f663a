package foldercheck

import (
	"archive/zip"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/xmlin"
	"rpleditor/rplio/dcp"
)

// search lists the CPLs below a folder, and all that may hide one: without those, a broken delivery could be judged as all passed.
func search(root string) (found []Input) {
	var dirs []string
	unread := disk.Walk(root, func(path string, isDir bool) {
		if isDir {
			dirs = append(dirs, path)
		} else if isZIPName(path) {
			found = append(found, zipped(path)...)
		}
	})
	for dir, err := range unread {
		found = append(found, Input{Path: dir, Title: filepath.Base(dir), Unchecked: "the folder cannot be read: " + err.Error()})
	}
	known := map[string]bool{}
	for _, dir := range dirs {
		for _, cpl := range dcp.CPLsIn(dir) {
			if !known[cpl.Path] {
				known[cpl.Path], found = true, append(found, Input{Path: cpl.Path, Title: cpl.Title})
			}
		}
	}
	for _, dir := range dirs {
		for _, path := range lostIn(dir, known) {
			found = append(found, Input{Path: path, Title: filepath.Base(dir)})
		}
	}
	slices.SortFunc(found, func(a, b Input) int { return strings.Compare(a.Path, b.Path) })
	return found
}

func isZIPName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".zip") }

// zipped gives an entry for a ZIP file that holds a package, or of which that cannot be told.
func zipped(path string) []Input {
	why := ""
	isZIP := disk.EachZipped(path, func(f *zip.File) {
		if name := strings.ToUpper(f.Name[strings.LastIndexAny(f.Name, `/\`)+1:]); name == "ASSETMAP" || name == "ASSETMAP.XML" {
			why = "the ZIP file holds a package; unpack it to check that"
		}
	})
	if !isZIP {
		why = "the ZIP file cannot be read, and may hold a package"
	}
	if why == "" {
		return nil
	}
	return []Input{{Path: path, Title: filepath.Base(path), Unchecked: why}}
}

// lostIn tells the CPLs that a failed copy has left absent or empty by their names. Where none has such a name it gives the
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
