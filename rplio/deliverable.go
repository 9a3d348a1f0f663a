package rplio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// bundle is what an export will write, worked out before anything is.
type bundle struct {
	dir string

	copies    []deliverable.File
	secrecy   keys.Secrecy
	decrypted bool
	taken     map[string]bool // folded paths, since some file systems ignore case
}

// planDeliverable keeps clear of the names that are beside rplPath, if that is absolute.
func planDeliverable(show *model.Show, sources model.Sources, rplPath string, secrecy keys.Secrecy) (*deliverable.Plan, error) {
	b := &bundle{dir: filepath.Dir(rplPath), secrecy: secrecy, taken: map[string]bool{foldName(filepath.Base(rplPath)): true}}
	if filepath.IsAbs(rplPath) {
		for _, name := range disk.Names(b.dir) {
			b.taken[foldName(name)] = true
		}
	}
	edits := []model.Edit{model.ChangeSettings("", func(s *model.Settings) {
		s.Mappings, s.URLs.Root = nil, ""
		if s.URLs.BaseURL == "" { // no device can fetch a file: URL
			s.URLs = model.URLSettings{}
		}
	})}
	var problems []string
	for n, p := range show.Layout().Written() {
		for _, res := range p.Reel.Resources {
			if res.Off {
				continue
			}
			track := res.Track()
			folder := b.claim("", safeName(strings.TrimSuffix(fmt.Sprintf("reel%02d-%s-%s", n+1, track.Type, track.Language), "-")))
			files, err := b.resource(folder, res, sources)
			if err != nil {
				problems = append(problems, fmt.Sprintf("%s, %s: %s", p.Item.Name(), model.Node{Placed: p, Resource: res}.Label(), err))
			}
			edits = append(edits, model.ChangeResources("", []model.Key{res.Key}, func(r *model.Resource) { r.Files = files }))
		}
	}
	if problems != nil {
		return nil, &ExportError{problems}
	}
	planned, err := model.Batch("", edits...).Apply(show)
	return &deliverable.Plan{Show: planned, Files: b.copies, Decrypted: b.decrypted}, err
}

var unsafeRun = regexp.MustCompile(`[^A-Za-z0-9._-]+|^\.+|\.+$`)

// safeName makes a name that every file system and web server takes as it is.
func safeName(name string) string {
	name = unsafeRun.ReplaceAllString(name, "_")
	name = cmp.Or(name[max(0, len(name)-100):], "_")
	if disk.Reserved(name) {
		return "_" + name
	}
	return name
}

// claim gives a path in dir that nothing else has.
func (b *bundle) claim(dir, name string) string {
	ext := path.Ext(name)
	free := path.Join(dir, name)
	for n := 2; b.taken[foldName(free)]; n++ {
		free = path.Join(dir, fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, ext), n, ext))
	}
	b.taken[foldName(free)] = true
	return free
}

func (b *bundle) add(from model.Blob, to string, id model.Value[dcml.UUID]) model.File {
	b.copies = append(b.copies, deliverable.File{Name: to, From: from})
	return model.File{URL: escapePath(to), ID: id, Base: absolute(b.dir), Origin: model.Located}
}

func (b *bundle) resource(folder string, res *model.Resource, sources model.Sources) ([]model.File, error) {
	main, src := sources.Main(res)
	for _, f := range res.Files {
		switch src := sources[f]; {
		case f.Origin == model.Placeholder && src.State == model.Missing:
			return nil, errors.New("no asset map gives a file for it within its package")
		case src.State == model.Missing:
			return nil, fmt.Errorf("%s was not found", f.URL)
		case src.State == model.Remote:
			return nil, fmt.Errorf("%s cannot be read: %s", f.URL, src.Problem)
		case src.State == model.Encrypted:
			return nil, fmt.Errorf("%s is encrypted, and %s", f.Name(), src.Lock.Reason)
		case src.Decrypted && b.secrecy == keys.KeepSecret:
			return nil, fmt.Errorf("%s is encrypted, and leaves the program in the clear only when that is asked for (--decrypt)", f.Name())
		case src.Decrypted:
			b.decrypted = true
		case src.State == model.Foreign && (src.Size == 0 || f == main && res.Type.Or("").IsText()):
			return nil, fmt.Errorf("%s cannot be read: %s", f.Name(), src.Problem)
		}
	}
	var files []model.File
	from := len(b.copies)
	if src.Text != nil {
		var err error
		files, err = b.text(folder, res, sources)
		if err != nil {
			return nil, err
		}
	}
	for _, f := range res.Files {
		other := sources[f]
		blob := model.Blob{Path: other.Path, Size: other.Size}
		name := safeName(f.Name())
		if other.Text != nil && other.Wrapper != nil { // a second text file
			blob, name = other.XML, strings.TrimSuffix(name, path.Ext(name))+".xml"
		}
		if i := slices.IndexFunc(b.copies[from:], func(c deliverable.File) bool { return c.From.Path == other.Path }); i < 0 {
			files = append(files, b.add(blob, b.claim(folder, name), f.ID))
		} else if files[i].ID.IsAbsent() {
			files[i].ID = f.ID
		}
	}
	return files, nil
}

// text plans a resource's XML, first, and then each font and image that it names.
func (b *bundle) text(folder string, res *model.Resource, sources model.Sources) ([]model.File, error) {
	main, src := sources.Main(res)
	// The XML goes deep enough for its "../fonts/a.ttf" to stay in the resource's folder.
	home := folder
	for _, ref := range src.Refs {
		for strings.Count(home, "/") < strings.Count(path.Clean(slashed(ref)), "../") {
			home += "/text"
		}
	}
	places := make([]string, len(src.Refs))
	blobs := make([]model.Blob, len(src.Refs))
	ids := make([]model.Value[dcml.UUID], len(src.Refs))
	placed := map[string]string{} // the folded place of each file that goes by name → where it comes from
	for i, ref := range src.Refs {
		var found bool
		blobs[i], found = sources.Ancillary(res, ref)
		if !found {
			return nil, fmt.Errorf("%s names %s, which %s", main.Name(), words.Quote(ref), cmp.Or(src.Refused[ref], "cannot be found"))
		}
		id, _ := model.ParseUUID(ref)
		if uuid, ok := id.Get(); ok && src.Text.Standard == model.SMPTE {
			places[i], ids[i] = b.claim(home, uuid.Bare()+extensionOf(blobs[i])), id
			continue
		}
		name := slashed(ref)
		if foldName(path.Base(name)) != foldName(filepath.Base(blobs[i].Path)) {
			name = unescaped(name)
		}
		place := path.Join(home, name)
		switch other, seen := placed[foldName(place)]; {
		case !strings.HasPrefix(place, folder+"/"):
			return nil, fmt.Errorf("%s names %s, which leads outside its package", main.Name(), words.Quote(ref))
		case runtime.GOOS == "windows" && slices.ContainsFunc(strings.Split(place, "/"), disk.Reserved):
			return nil, fmt.Errorf("%s names %s, which Windows keeps for a device", main.Name(), words.Quote(ref))
		case seen && other != blobs[i].Path:
			return nil, fmt.Errorf("%s names two files that differ only in letter case, one of them %s", main.Name(), words.Quote(ref))
		case !seen:
			places[i], placed[foldName(place)], b.taken[foldName(place)] = place, blobs[i].Path, true
		}
	}
	// Unwrapped SMPTE text keeps its own Id, which ResourceID ties to the resource.
	id := main.ID
	if text := src.Text; text.Standard == model.SMPTE && text.ID.IsValid() && text.ID != res.ID && src.AssetID == res.ID {
		id = text.ID
	}
	name := safeName(strings.TrimSuffix(main.Name(), path.Ext(main.Name()))) + ".xml"
	files := []model.File{b.add(src.XML, b.claim(home, name), id)}
	for i, place := range places {
		if place != "" {
			files = append(files, b.add(blobs[i], place, ids[i]))
		}
	}
	return files, nil
}

// extensionOf goes by content, so that a web server sends the right type.
func extensionOf(blob model.Blob) string {
	var head bytes.Buffer
	blob.Size = min(blob.Size, 4)
	_ = CopyBlob(&head, blob) // a fault shows again when the file is copied
	return cmp.Or(map[string]string{"\x89PNG": ".png", "OTTO": ".otf"}[head.String()], ".ttf")
}
