package rplio

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/xmlin"
	"rpleditor/rplio/dcp"
)

// The root elements of the documents that stand for their package.
const (
	assetMapRoot    = "AssetMap"
	packingListRoot = "PackingList"
	volumeIndexRoot = "VolumeIndex"
)

// FolderOf gives the folder that a path stands for: a folder itself, or the DCP of an asset map, a PKL or a VOLINDEX.
func FolderOf(path string) (dir string, ok bool) {
	if disk.IsDir(path) {
		return path, true
	}
	root := rootOf(path)
	if root != assetMapRoot && root != packingListRoot && root != volumeIndexRoot {
		return "", false
	}
	dir = filepath.Dir(path)
	if _, hasMap := dcp.MapPath(dir); hasMap {
		return dir, true
	}
	// Only a PKL may lie below its asset map.
	if above, found := dcp.PackageOf(absolute(path)); found && root == packingListRoot && mapLists(above, absolute(path)) {
		return above, true
	}
	// A package may have lost its asset map, but a folder of loose files is none.
	cpls := dcp.CPLsIn(dir)
	if root == volumeIndexRoot {
		return dir, cpls != nil
	}
	return dir, cpls != nil && namesAll(path, cpls)
}

func rootOf(path string) string {
	const headBytes = 8 << 10 // enough for the comments that tools put before the root
	f, size, err := disk.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	x, err := xmlin.Open(io.NewSectionReader(f, 0, min(size, headBytes)))
	if err != nil {
		return ""
	}
	return x.Root.Name.Local
}

func mapLists(dir, path string) bool {
	assets, _ := dcp.OpenAssetMap(dir) // a damaged one lists nothing
	_, listed := assets.Paths("")[path]
	return listed
}

// namesAll reports whether a document has the Id of each CPL.
func namesAll(path string, cpls []dcp.Listing) bool {
	text, err := disk.Read(path, limit.XMLBytes)
	if err != nil {
		return false
	}
	text = bytes.ToLower(text)
	return !slices.ContainsFunc(cpls, func(cpl dcp.Listing) bool {
		doc, err := new(Library).Open(cpl.Path)
		return err != nil || !bytes.Contains(text, []byte(doc.Show.Items[0].CPL.ID.String()))
	})
}
