package playout

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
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
	"rpleditor/model/diff"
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
// The files go into a new folder, and nothing that a package lists is replaced. Where dir has a show file
// with someone's work in it, all goes into a new folder below. It gives the folder that it used.
func (d *Delivery) Save(dir string) (string, error) {
	if d.RPL == nil {
		return "", errors.New("there is nothing to save: " + d.Problem)
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if HoldsWork(dir) {
		dir = unused(dir, "received")
	}
	return dir, d.saveIn(dir)
}

// HoldsWork reports a folder whose show file is more than what Save wrote.
func HoldsWork(dir string) bool {
	path := filepath.Join(dir, ShowName)
	if disk.Absent(path) {
		return false
	}
	var library rplio.Library
	saved, err := library.Open(path)
	if err != nil || saved.Show.NeedsShowFile() || saved.Show.CPLs() != nil {
		return true
	}
	sent, err := library.Open(filepath.Join(dir, rplio.BundleName))
	return err != nil || len(diff.Compare(sent.Show, saved.Show, func(a, b model.File) bool { return a.URL == b.URL })) > 0 ||
		slices.ContainsFunc(saved.Show.Layout().Reels, func(p model.Placed) bool { return p.Reel.Watched != nil })
}

func unused(dir, name string) string {
	path := filepath.Join(dir, name)
	for n := 2; !disk.Absent(path) && n < 10_000; n++ {
		path = filepath.Join(dir, name+"-"+strconv.Itoa(n))
	}
	return path
}

func (d *Delivery) saveIn(dir string) error {
	err := os.MkdirAll(dir, 0o777)
	for _, name := range []string{rplio.BundleName, ShowName} {
		err = cmp.Or(err, new(rplio.Library).Guard(&model.Show{}, nil, filepath.Join(dir, name), ""))
	}
	if err == nil {
		err = disk.Write(filepath.Join(dir, rplio.BundleName), d.RPL)
	}
	if err != nil || d.Document == nil {
		return err
	}
	root := unused(dir, "files")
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
	show.Subject = model.Subject{
		Kind:   model.OfRPL,
		Path:   filepath.Join(dir, rplio.BundleName),
		SHA256: fmt.Sprintf("%x", sha256.Sum256(d.RPL)),
	}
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
