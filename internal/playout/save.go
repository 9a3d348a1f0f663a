package playout

import (
	"cmp"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/rplio"
)

// ShowName is the show file that Save writes beside the RPL.
const ShowName = "show" + rplio.ShowExtension

var plainSegment = regexp.MustCompile(`^[\pL\pN_][\pL\pN_. +()-]*$`)

// mirrorPath gives where below a folder a URL's file can lie under its own name, or false.
func mirrorPath(u *url.URL) (host, name string, ok bool) {
	host = regexp.MustCompile(`[^A-Za-z0-9.-]`).ReplaceAllString(u.Host, "_")
	segments := strings.Split(strings.TrimPrefix(u.Path, "/"), "/")
	odd := func(s string) bool {
		return len(s) > 200 || !plainSegment.MatchString(s) || disk.Reserved(s) || strings.TrimRight(s, ". ") != s
	}
	return host, filepath.Join(segments...), u.RawQuery == "" && len(segments) < 16 && !odd(host) && !slices.ContainsFunc(segments, odd)
}

// Save writes the RPL byte for byte, the fetched files, and a show file that maps the RPL's URLs to those.
// The files go into a new folder, and nothing that a package lists is replaced.
func (d *Delivery) Save(dir string) error {
	if d.RPL == nil {
		return errors.New("there is nothing to save: " + d.Problem)
	}
	dir, err := filepath.Abs(dir)
	if err == nil {
		err = os.MkdirAll(dir, 0o777)
	}
	for _, name := range []string{rplio.BundleName, ShowName} {
		err = cmp.Or(err, new(rplio.Library).Guard(&model.Show{}, nil, filepath.Join(dir, name), ""))
	}
	if err == nil {
		err = disk.Write(filepath.Join(dir, rplio.BundleName), d.RPL)
	}
	if err != nil || d.Document == nil {
		return err
	}
	root := filepath.Join(dir, "files")
	for n := 2; !disk.Absent(root) && n < 10_000; n++ {
		root = filepath.Join(dir, "files-"+strconv.Itoa(n))
	}
	var mappings []model.Mapping
	for i, f := range d.files {
		mapping, err := saveFile(root, i, f)
		if err != nil {
			return err
		}
		if f.written != "" && !slices.Contains(mappings, mapping) {
			mappings = append(mappings, mapping)
		}
	}
	show := *d.Document.Show
	show.Mappings = mappings
	return rplio.SaveShow(filepath.Join(dir, ShowName), &show)
}

// saveFile mirrors the server's folders where it can. Any other URL gets a numbered file, and a mapping of its own.
func saveFile(root string, number int, f fetched) (model.Mapping, error) {
	create := func(path string) error {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		return disk.Create(path, func(w io.Writer) error {
			_, err := w.Write(f.data)
			return err
		})
	}
	host, name, plain := mirrorPath(f.url)
	path, prefix := filepath.Join(root, host, name), f.url.Scheme+"://"+f.url.Host+"/"
	if !plain || create(path) != nil {
		path = filepath.Join(root, "file-"+strconv.Itoa(number+1))
		return model.Mapping{Prefix: f.written, Dir: path}, create(path)
	}
	if strings.HasPrefix(f.written, prefix) {
		return model.Mapping{Prefix: prefix, Dir: filepath.Join(root, host)}, nil
	}
	return model.Mapping{Prefix: f.written, Dir: path}, nil
}
