package rplio

import (
	"net/url"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
)

// location is where a URL leads.
type location struct {
	path     string // empty if remote is set
	exists   bool
	relative bool
	mapped   bool
	suffix   string // the query and fragment
	remote   string // why it cannot be read here
	respelt  string // the file's path, where the URL has its accents in the other form of Unicode
	// written is the end of a URL that led to the file only when taken as the plain path meant.
	written, meant string
}

var (
	schemeForm = regexp.MustCompile(`^[A-Za-z][-A-Za-z0-9+.]+:`)
	driveForm  = regexp.MustCompile(`^/?[A-Za-z]:/`)
)

const needsMapping = "; map its address to a local folder to read it"

func slashed(text string) string { return strings.ReplaceAll(text, `\`, "/") }

// resolve never leads to the network: an http:, host-relative or UNC location
// is read only through a mapping that the user gave.
func resolve(f model.File, mappings []model.Mapping) location {
	text := slashed(f.URL)
	if m, rest, ok := mappingFor(text, mappings); ok && f.Origin == model.Typed {
		loc := follow(m.Dir, rest)
		loc.mapped = true
		if !disk.Below(m.Dir, loc.path) {
			return location{remote: "it leads outside the mapped folder"}
		}
		return loc
	}
	scheme := strings.ToLower(schemeForm.FindString(text))
	switch {
	case scheme == "file:" || driveForm.MatchString(text) && text[0] != '/':
		path, local := localPath(text[len(scheme):], runtime.GOOS == "windows")
		if !local {
			return location{remote: "it is on a share, or a drive of another computer" + needsMapping}
		}
		return follow("", path)
	case scheme == "urn:":
		return location{remote: "a URN does not say where a file is"}
	case scheme != "" || strings.HasPrefix(text, "/"):
		return location{remote: "it is on a server" + needsMapping}
	case f.Base == "":
		return location{remote: "it is relative to a folder that is not known"}
	}
	loc := follow(f.Base, text)
	loc.relative = true
	return loc
}

// localPath takes what follows file:, or a path with a drive letter, and gives
// the path if it is on this computer. It is still percent-encoded.
func localPath(text string, windows bool) (string, bool) {
	if rest, ok := strings.CutPrefix(text, "//"); ok {
		text = strings.TrimPrefix(rest, "localhost")
		if !strings.HasPrefix(text, "/") && !driveForm.MatchString(text) {
			return "", false
		}
	}
	if driveForm.MatchString(text) {
		return strings.TrimPrefix(text, "/"), windows
	}
	return text, !windows && strings.HasPrefix(text, "/") && !strings.HasPrefix(text, "//")
}

func mappingFor(url string, mappings []model.Mapping) (best model.Mapping, rest string, found bool) {
	for _, m := range mappings {
		if url == slashed(m.Prefix) && !strings.HasSuffix(url, "/") { // a mapping of one file
			return m, "", true
		}
		prefix := strings.TrimSuffix(slashed(m.Prefix), "/")
		for _, spelling := range []string{prefix, strings.ReplaceAll(prefix, " ", "%20")} {
			if after, ok := strings.CutPrefix(url, spelling+"/"); ok && (!found || len(after) < len(rest)) {
				best, rest, found = m, after, true
			}
		}
	}
	return best, rest, found
}

// follow reads ref as a URL path. If nothing is there, it tries it as a plain
// path, since people write #, ? and % in names without encoding them.
func follow(dir, ref string) location {
	end := strings.IndexAny(ref+"#", "?#")
	var loc location
	wanted := disk.Join(dir, unescaped(ref[:end]))
	loc.path, loc.exists = disk.Find(wanted)
	if listed := disk.Listed(dir, wanted); loc.exists && listed != wanted {
		loc.respelt = listed
	}
	loc.exists = loc.exists && !disk.Miscased(dir, loc.path)
	loc.suffix = ref[end:]
	if !loc.exists && strings.ContainsAny(ref, "?#%") {
		for _, plain := range []string{unescaped(ref), ref} {
			if path, exists := disk.Find(disk.Join(dir, plain)); exists && !disk.Miscased(dir, path) {
				return location{path: path, exists: true, written: ref, meant: plain}
			}
		}
	}
	return loc
}

// unescaped leaves text that is not percent-encoded as it is.
func unescaped(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}

// escapePath percent-encodes a path that has forward slashes. A colon is encoded
// too, so that a first segment is never taken for a scheme.
func escapePath(path string) string {
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		segments[i] = strings.ReplaceAll(url.PathEscape(segment), ":", "%3A")
	}
	return strings.Join(segments, "/")
}

// fileURL names an absolute path that has forward slashes (RFC 8089).
func fileURL(path string) string {
	switch {
	case strings.HasPrefix(path, "//"):
		return "file:" + escapePath(path)
	case driveForm.MatchString(path) && path[0] != '/':
		return "file:///" + path[:2] + escapePath(path[2:])
	}
	return "file://" + escapePath(path)
}

// LocalFile makes a File of a path, whose URL is decided on saving.
func LocalFile(path string) model.File {
	path = absolute(path)
	return locatedFile(filepath.Dir(path), path)
}

// locatedFile makes a File of a path that lies below base.
func locatedFile(base, path string) model.File {
	rel, _ := filepath.Rel(base, path)
	return model.File{URL: escapePath(filepath.ToSlash(rel)), Base: base, Origin: model.Located}
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// SameFile gives a test of whether a file of show a and one of show b are one local file.
func SameFile(a, b *model.Show) func(model.File, model.File) bool {
	return func(fa, fb model.File) bool {
		path := resolve(fa, a.Mappings).path
		return path != "" && path == resolve(fb, b.Mappings).path
	}
}

// ProposeMapping gives the mapping under which a URL leads to a file that the user
// located. It drops as many trailing names as the two share, so that it serves their neighbours too.
func ProposeMapping(address, path string) (model.Mapping, bool) {
	prefix, dir := slashed(address), absolute(path)
	prefix = prefix[:strings.IndexAny(prefix+"#", "?#")]
	shared := false
	for {
		cut := strings.LastIndex(prefix, "/")
		if cut < 0 || (cut > 0 && prefix[cut-1] == '/') || filepath.Dir(dir) == dir ||
			follow(filepath.Dir(dir), prefix[cut+1:]).path != dir {
			return model.Mapping{Prefix: prefix + "/", Dir: dir}, shared
		}
		prefix, dir, shared = prefix[:cut], filepath.Dir(dir), true
	}
}

// fetchable gives the URL by which a device would get the file, where url leads it elsewhere.
func (loc location) fetchable(url string) string {
	if loc.meant == "" {
		return ""
	}
	return strings.TrimSuffix(slashed(url), loc.written) + strings.Replace(escapePath(loc.meant), "%3A/", ":/", 1)
}
