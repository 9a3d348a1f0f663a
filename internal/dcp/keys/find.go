package keys

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
)

// Find reads a KDM, or all those in a ZIP file, or in a folder and its subfolders. It gives those
// that it could read even with an error, which names each that it could not.
func Find(path string) ([]*KDM, error) {
	if !disk.IsDir(path) {
		return inFile(path)
	}
	var all []*KDM
	var problems []error
	unread := disk.Walk(path, func(file string, isDir bool) {
		if isDir {
			return
		}
		found, err := inFile(file)
		all = append(all, found...)
		if err != nil && !errors.Is(err, ErrNotKDM) {
			problems = append(problems, err)
		}
	})
	for _, dir := range slices.Sorted(maps.Keys(unread)) {
		problems = append(problems, fmt.Errorf("%s was not searched for KDMs: %w", dir, unread[dir]))
	}
	if all == nil && problems == nil {
		return nil, fmt.Errorf("%s: the folder holds no KDM", path)
	}
	return all, errors.Join(problems...)
}

func inFile(path string) ([]*KDM, error) {
	kdm, err := Open(path)
	if err == nil {
		return []*KDM{kdm}, nil
	}
	if !errors.Is(err, ErrNotKDM) {
		return nil, err
	}
	var all []*KDM
	var problems []error
	isZIP := disk.EachZipped(path, func(f *zip.File) {
		kdm, err := zipped(f)
		name := filepath.Join(path, filepath.Base(f.Name))
		if err == nil {
			kdm.Path, kdm.Archive = filepath.Join(path, filepath.Clean("/"+f.Name)), path
			all = append(all, kdm)
		} else if !errors.Is(err, ErrNotKDM) {
			problems = append(problems, fmt.Errorf("%s: %w", name, err))
		}
	})
	switch {
	case all != nil || problems != nil:
		return all, errors.Join(problems...)
	case isZIP:
		return nil, fmt.Errorf("%w, nor does it hold one", err)
	}
	return nil, err
}

func zipped(f *zip.File) (*KDM, error) {
	const largest, hasPassword = 8 << 20, 1
	if f.Flags&hasPassword != 0 {
		return nil, errors.New("it has a password; unpack the ZIP file first")
	}
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	head := bufio.NewReader(r)
	if start, _ := head.Peek(4096); !bytes.Contains(bytes.ReplaceAll(start, []byte{0}, nil), []byte("DCinemaSecurityMessage")) {
		return nil, ErrNotKDM
	}
	data, err := io.ReadAll(io.LimitReader(head, largest+1))
	if err != nil {
		return nil, err
	}
	if len(data) > largest {
		return nil, fmt.Errorf("%w of %s", disk.ErrTooLarge, words.Bytes(largest))
	}
	return Parse(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}
