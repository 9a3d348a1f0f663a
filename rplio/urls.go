package rplio

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/rplio/dcp"
)

// CheckBaseURL refuses text to which a path cannot be added.
func CheckBaseURL(base string) error {
	if !model.ValidURL(base) || strings.ContainsAny(base, `?#\`) || (!strings.Contains(base, "://") && !strings.HasPrefix(base, "/")) {
		return fmt.Errorf("the base URL is %s; it must be like http://server/captions/ or /captions/, with no ? or #", words.Quote(base))
	}
	return nil
}

// SavedURLs gives the URL of each file that an RPL in dir would not name as the show does.
func SavedURLs(layout *model.Layout, dir string) (map[model.File]string, error) {
	return savedURLs(layout, dir)
}

// savedURLs gives the URL of each file that is not saved as it stands.
func savedURLs(layout *model.Layout, dir string) (map[model.File]string, error) {
	dir = absolute(dir)
	settings, local := layout.Show.URLs, map[model.File]location{}
	var order []model.File
	for _, res := range layout.Resources() {
		for _, f := range res.Files {
			if _, seen := local[f]; seen {
				continue
			}
			if loc := resolve(f, layout.Show.Mappings); rewrites(f, loc, settings.Form, dir) {
				local[f], order = loc, append(order, f)
			}
		}
	}
	name := func(path string) (string, error) { return relativeURL(dir, path) }
	switch {
	case settings.Form != model.Absolute:
	case settings.BaseURL == "":
		name = func(path string) (string, error) { return fileURL(filepath.ToSlash(path)), nil }
	default:
		if err := CheckBaseURL(settings.BaseURL); err != nil {
			return nil, err
		}
		root := absolute(cmp.Or(settings.Root, defaultRoot(layout.Show, local, dir)))
		base := strings.ReplaceAll(strings.TrimSuffix(settings.BaseURL, "/"), " ", "%20") + "/"
		name = func(path string) (string, error) {
			if !disk.Below(root, path) {
				return "", fmt.Errorf("%s is not below the root folder %s, so the base URL cannot name it", path, root)
			}
			rel, err := relativeURL(root, path)
			return base + rel, err
		}
	}
	urls := make(map[model.File]string, len(local))
	for _, f := range order {
		url, err := name(local[f].path)
		if err != nil {
			return nil, err
		}
		urls[f] = url + local[f].suffix
	}
	return urls, nil
}

// rewrites keeps a typed URL as it is, unless it would then stop naming its
// file, or the user chose a form for every local file.
func rewrites(f model.File, loc location, form model.URLForm, dir string) bool {
	switch {
	case f.Origin == model.Located:
		return loc.path != ""
	case !loc.exists:
		return false
	case !loc.relative:
		return form != model.AsTyped
	}
	// No server follows a backslash or a raw space, or recomposes an accent.
	return form == model.Absolute || f.Base != dir || strings.ContainsAny(f.URL, `\ `) ||
		(model.File{URL: strings.TrimSuffix(f.URL, loc.suffix)}).Name() != filepath.Base(loc.path)
}

func relativeURL(dir, path string) (string, error) {
	rel, err := disk.Rel(dir, path)
	if err != nil {
		return "", fmt.Errorf("%s is on another drive than %s, so it has no relative URL; choose absolute URLs, or export a bundle",
			path, dir)
	}
	return escapePath(filepath.ToSlash(rel)), nil
}

// defaultRoot is the RPL's folder if that holds every file, and otherwise the
// closest folder above all the packages.
func defaultRoot(show *model.Show, local map[model.File]location, dir string) string {
	above, held := map[string]bool{}, true
	add := func(path string) {
		if pkg, ok := dcp.PackageOf(path); ok {
			path = pkg
		}
		above[filepath.Dir(path)] = true
	}
	for _, loc := range local {
		held = held && disk.Below(dir, loc.path)
		add(loc.path)
	}
	if held {
		return dir
	}
	ofFiles := disk.Common(slices.Collect(maps.Keys(above))...)
	for _, item := range show.Items {
		if item.CPL != nil {
			add(item.CPL.Path)
		}
	}
	return cmp.Or(disk.Common(slices.Collect(maps.Keys(above))...), ofFiles, dir)
}

// FirstURL gives the first URL of an RPL of the show in dir, as a sample of its
// URL settings. It fails where saving would fail for a URL.
func FirstURL(show *model.Show, dir string) (string, error) {
	layout := show.Layout()
	urls, err := savedURLs(layout, dir)
	for _, res := range layout.Resources() {
		if len(res.Files) > 0 {
			return cmp.Or(urls[res.Files[0]], res.Files[0].URL), err
		}
	}
	return "", err
}
