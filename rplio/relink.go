package rplio

import (
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// RelinkFrom looks below a folder for the show's missing files: by Id in the
// asset maps there, and then by name. It gives the edit, and counts the files
// that it found and those that are still missing.
func (l *Library) RelinkFrom(show *model.Show, dir string) (edit model.Edit, found, missing int) {
	byName := map[string][]string{}
	packages := assetMapsBelow(absolute(dir))
	disk.Walk(absolute(dir), func(path string, isDir bool) {
		name := foldName(filepath.Base(path))
		if !isDir {
			byName[name] = append(byName[name], path)
		}
	})
	isMissing := func(f model.File) bool {
		loc := resolve(f, show.Mappings)
		return !loc.exists && loc.remote == "" && f != model.BuiltInFont
	}
	var edits []model.Edit
	var borrowed []model.File
	own := map[model.File]bool{}
	for node := range show.Layout().Nodes() {
		res := node.Resource
		if res == nil || (res.Off && res.Mend == nil) {
			continue
		}
		borrowed = append(borrowed, res.Needs()[len(res.Files):]...)
		for i, f := range res.Files {
			own[f] = true
			if !isMissing(f) {
				continue
			}
			id := f.ID
			if i == 0 {
				id = res.ID
			}
			asset, listed := locateAsset(packages, id)
			path, named := closest(f, byName[foldName(f.Name())])
			// An RPL that names the XML from an MXF is for devices, which cannot read that MXF.
			unwrapped := named && foldName(f.Name()) == strings.TrimSuffix(foldName(asset.Name()), ".mxf")+".xml"
			switch {
			case listed && resolve(asset, nil).exists && !unwrapped:
				edits = append(edits, l.Relink(res, i, asset))
			case named:
				edits = append(edits, l.Relink(res, i, LocalFile(path)))
			default:
				missing++
			}
		}
	}
	for _, f := range borrowed { // those that a resource has too follow it
		if own[f] || !isMissing(f) {
			continue
		}
		own[f] = true
		if path, ok := closest(f, byName[foldName(f.Name())]); ok {
			edits = append(edits, model.RelinkBorrowed(f, LocalFile(path)))
		} else {
			missing++
		}
	}
	return model.Batch("Relink "+words.Count(len(edits), "file"), edits...), len(edits), missing
}

func foldName(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// closest picks the path that shares most trailing folders with a URL. A tie is
// no answer: every reel may have a file of that name.
func closest(f model.File, paths []string) (best string, ok bool) {
	want, most := strings.Split(foldName(unescaped(slashed(f.URL))), "/"), 0
	for _, path := range paths {
		have, shared := strings.Split(foldName(filepath.ToSlash(path)), "/"), 0
		for shared < min(len(want), len(have)) && want[len(want)-1-shared] == have[len(have)-1-shared] {
			shared++
		}
		if shared >= most {
			best, ok, most = path, shared > most, shared
		}
	}
	return best, ok
}
