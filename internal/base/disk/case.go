package disk

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Miscased reports a path that opens only because this disk ignores letter case, as exFAT, NTFS and APFS do.
// A server's disk minds it. Only the names below root count, since the user may have typed the rest.
func Miscased(root, path string) bool { return system.miscased(root, path) }

// caseFinder holds names against the listings of their folders.
type caseFinder struct {
	stat func(path string) (fs.FileInfo, error)

	mu       sync.Mutex
	listings map[string]listing
}

// listing is kept for a moment, since a folder of images is asked for each of its thousands.
type listing struct {
	names []string // in order
	stamp Stamp
	read  time.Time
}

var system = &caseFinder{stat: os.Stat}

func (c *caseFinder) miscased(root, path string) bool {
	for ; len(path) > len(filepath.Clean(root)) && filepath.Dir(path) != path; path = filepath.Dir(path) {
		dir, name := filepath.Dir(path), filepath.Base(path)
		if _, err := c.stat(filepath.Join(dir, strings.Map(otherCase, name))); err != nil {
			continue // it is absent, or this folder minds case
		}
		if _, listed := slices.BinarySearch(c.names(dir, false), name); listed {
			continue
		}
		names := c.names(dir, true)
		if _, err := c.stat(path); err == nil && !slices.Contains(names, name) && slices.ContainsFunc(names, differsInCase(name)) {
			return true
		}
	}
	return false
}

// Listed gives a path with its accents composed or decomposed as its folders list them below root.
// Find and some disks take the two as one, and a server's disk does not.
func Listed(root, path string) string {
	dir, name := filepath.Dir(path), filepath.Base(path)
	if len(path) <= len(filepath.Clean(root)) || dir == path || !hasAccents(path) {
		return path
	}
	dir = Listed(root, dir)
	if hasAccents(name) && !slices.Contains(system.names(dir, false), name) {
		names := system.names(dir, true)
		if i := slices.IndexFunc(names, func(other string) bool { return norm.NFC.String(other) == norm.NFC.String(name) }); i >= 0 {
			name = names[i]
		}
	}
	return filepath.Join(dir, name)
}

func hasAccents(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func otherCase(r rune) rune {
	if unicode.IsUpper(r) {
		return unicode.ToLower(r)
	}
	return unicode.ToUpper(r)
}

func differsInCase(name string) func(string) bool {
	name = norm.NFC.String(name)
	return func(other string) bool {
		other = norm.NFC.String(other)
		return other != name && strings.EqualFold(other, name)
	}
}

func (c *caseFinder) names(dir string, afresh bool) []string {
	const kept, mostFolders = time.Second, 64
	stamp := stampOf(c.stat(dir))
	c.mu.Lock()
	defer c.mu.Unlock()
	if known, ok := c.listings[dir]; ok && !afresh && known.stamp == stamp && time.Since(known.read) < kept {
		return known.names
	}
	if c.listings == nil || len(c.listings) >= mostFolders {
		c.listings = map[string]listing{}
	}
	c.listings[dir] = listing{names: Names(dir), stamp: stamp, read: time.Now()}
	return c.listings[dir].names
}
