package rplio

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// ShowExtension ends the name of a show file.
const ShowExtension = ".rplshow"

// The show file's format, which docs/formats.md describes.
const (
	showFormat  = "rplshow"
	showVersion = 4
)

// IsShowName reports whether a path to save to asks for a show file.
func IsShowName(path string) bool { return strings.EqualFold(filepath.Ext(path), ShowExtension) }

// SaveShow writes a show file, whatever is wrong with the show. If it fails, the old file is whole.
func SaveShow(path string, show *model.Show) error {
	stored := storeShow(show, newFolder(filepath.Dir(absolute(path))))
	return disk.Replace(path, func(w io.Writer) error {
		enc := json.NewEncoder(w)
		enc.SetIndent("", " ")
		enc.SetEscapeHTML(false)
		return enc.Encode(stored)
	})
}

func readShow(src *io.SectionReader, dir string) (*model.Show, error) {
	if src.Size() > limit.ShowBytes {
		return nil, fmt.Errorf("the show file is %s; the limit is %s", words.Bytes(src.Size()), words.Bytes(limit.ShowBytes))
	}
	data, err := io.ReadAll(transform.NewReader(src, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	data = bytes.TrimRight(data, "\x00\x1a")
	line := 0
	for text := range bytes.Lines(data) {
		line++
		if !utf8.Valid(text) { // encoding/json would replace the bytes without a word
			return nil, fmt.Errorf("line %d: the text is not valid UTF-8; save the file as UTF-8", line)
		}
	}
	// A later version may have changed any field, so the version is read alone first.
	var head storedHead
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, jsonError(data, err)
	}
	switch {
	case head.Format != showFormat:
		return nil, errors.New("this is JSON, but not a show file; " + openInstead)
	case head.Version < 1 || head.Version > showVersion:
		return nil, fmt.Errorf(
			"the show file has format version %d, and this program reads up to version %d; open it with the release that saved it, or a later one",
			head.Version,
			showVersion,
		)
	}
	var stored storedShow
	dec := json.NewDecoder(bytes.NewReader(data))
	dec.DisallowUnknownFields() // saving would lose them
	if err := dec.Decode(&stored); err != nil {
		return nil, jsonError(data, err)
	}
	show, err := stored.show(newFolder(dir))
	if err != nil {
		return nil, err
	}
	return model.Sources(nil).PlaceCues().Apply(show)
}

func jsonError(data []byte, err error) error {
	lineAt := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte{'\n'}) }
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: the JSON is damaged: %w", lineAt(e.Offset), err)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: %q cannot be %s", lineAt(e.Offset), e.Field, e.Value)
	}
	return fmt.Errorf("the show file is damaged: %s", strings.TrimPrefix(err.Error(), "json: "))
}

// folder is where a show file lies. Its paths are relative to it, so that the whole folder can move.
type folder struct {
	dir string
	// Each of the few distinct paths is worked out once, since that looks at the disk.
	stored map[string]storedPath
	loaded map[storedPath]string
	fault  *error // the first in what was loaded
}

func newFolder(dir string) folder {
	return folder{dir, map[string]storedPath{"": ""}, map[storedPath]string{"": ""}, new(error)}
}

func (f folder) store(path string) storedPath {
	if _, known := f.stored[path]; !known {
		rel, err := disk.Rel(f.dir, absolute(path))
		if err != nil { // only across drives
			rel = path
		}
		f.stored[path] = storedPath(filepath.ToSlash(rel))
	}
	return f.stored[path]
}

func (f folder) load(stored storedPath) string {
	if _, known := f.loaded[stored]; !known {
		path := filepath.FromSlash(string(stored))
		if !filepath.IsAbs(path) {
			path = disk.Join(f.dir, path)
		}
		f.loaded[stored] = path
	}
	return f.loaded[stored]
}
