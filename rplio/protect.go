package rplio

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/rplio/dcp"
)

// Needs reports whether path is one of a show's CPLs, a file that it names, or
// a file that a package lists. Saving there would destroy it.
func Needs(show *model.Show, sources model.Sources, path string) bool {
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	seen := map[string]bool{"": true}
	is := func(other string) bool {
		if seen[other] {
			return false
		}
		seen[other] = true
		info, err := os.Stat(other)
		return err == nil && os.SameFile(target, info)
	}
	members := []string{absolute(path), disk.Real(absolute(path))} // of the packages to look through
	for _, cpl := range show.CPLs() {
		if is(cpl.Path) {
			return true
		}
		members = append(members, cpl.Path)
	}
	for _, src := range sources {
		if is(src.Path) || slices.ContainsFunc(src.Refs, func(ref string) bool { return is(src.Ancillary[ref].Path) }) {
			return true
		}
	}
	return slices.ContainsFunc(members, func(member string) bool { return slices.ContainsFunc(packageFiles(member), is) })
}

// packageFiles lists all that belongs to the package in which a file lies.
func packageFiles(member string) []string {
	dir, ok := dcp.PackageOf(member)
	if !ok {
		return nil
	}
	mapPath, _ := dcp.MapPath(dir)
	assets, _ := dcp.OpenAssetMap(dir) // a damaged one lists nothing, and is itself kept
	own := []string{mapPath, filepath.Join(dir, "VOLINDEX"), filepath.Join(dir, "VOLINDEX.xml")}
	return slices.AppendSeq(own, maps.Keys(assets.Paths("")))
}

// neededError is given for an output that would replace an input.
func neededError(path string) error {
	return fmt.Errorf("%s is one of the inputs, or a part of a package, and would be lost; choose another name for the output", path)
}

// Protect adds files to those that Guard keeps.
func (l *Library) Protect(paths ...string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.inputs == nil {
		l.inputs = map[string]bool{}
	}
	for _, path := range paths {
		l.inputs[absolute(path)] = true
	}
}

// Guard refuses an output that would replace a file which the library has opened,
// or which the show Needs. own is the path of the document that is being saved, if any.
func (l *Library) Guard(show *model.Show, sources model.Sources, path, own string) error {
	if disk.Absent(path) {
		return nil
	}
	l.mu.Lock()
	inputs := slices.Collect(maps.Keys(l.inputs))
	l.mu.Unlock()
	opened := slices.ContainsFunc(inputs, func(input string) bool { return disk.Same(path, input) }) || disk.Same(path, show.Subject.Path)
	if (opened && !disk.Same(path, own)) || Needs(show, sources, path) {
		return neededError(path)
	}
	return nil
}
