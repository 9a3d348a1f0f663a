package rplio

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/parallel"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Library reads files, and remembers each until it changes on disk. The zero
// value is ready, and it is safe for concurrent use.
type Library struct {
	mu        sync.Mutex
	parsed    map[string]parsedFile
	decrypted map[string]parsedFile
	loose     map[string]parsedAttachment
	packs     map[string]*pack
	unmapped  map[string]unmapped
	cpls      map[string]parsedCPL
	rpls      map[string]parsedRPL
	documents map[string]parsedDocument
	essences  map[string]parsedEssence
	sources   map[model.File]*model.Source
	inputs    map[string]bool
	fonts     *fontCache
	shelf     *shelf
	ring      *keys.Ring
}

// SetKeys gives the keys with which encrypted files are read. It drops all that was decrypted before.
func (l *Library) SetKeys(ring *keys.Ring) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.ring, l.decrypted, l.fonts = ring, nil, nil
	maps.DeleteFunc(l.sources, func(_ model.File, src *model.Source) bool { return src.Decrypted })
}

// Forget drops all that was read, so that nothing is taken on the word of a file's size and time.
func (l *Library) Forget() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.parsed, l.decrypted, l.loose, l.packs, l.unmapped, l.cpls = nil, nil, nil, nil, nil, nil
	l.rpls, l.documents, l.essences, l.sources = nil, nil, nil, nil
	if l.shelf != nil {
		l.shelf = &shelf{dirs: l.shelf.dirs}
	}
}

// Keys gives what SetKeys was given.
func (l *Library) Keys() *keys.Ring {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.ring
}

// Apart gives a library for another show. It shares the keys, the folders and the parsed fonts.
func (l *Library) Apart() *Library {
	fonts := l.fontCache()
	l.mu.Lock()
	defer l.mu.Unlock()
	return &Library{fonts: fonts, shelf: l.shelf, ring: l.ring}
}

func (l *Library) fontCache() *fontCache {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.fonts == nil {
		l.fonts = &fontCache{}
	}
	return l.fonts
}

// Load reads the files of every resource that is switched on, in parallel. A
// file that has not changed gives the same *Source as before. progress, if not
// nil, is called from any goroutine. After a cancel, Load gives what it has.
func (l *Library) Load(ctx context.Context, show *model.Show, progress func(done, total int)) model.Sources {
	var files []model.File
	sources, players := model.Sources{}, map[model.File][]dcml.UUID{}
	for p, res := range show.Layout().Resources() {
		for _, f := range res.Needs() {
			if _, listed := sources[f]; !listed {
				sources[f], files = nil, append(files, f)
			}
			if cpl := p.Item.CPL; cpl != nil && !slices.Contains(players[f], cpl.ID) {
				players[f] = append(players[f], cpl.ID)
			}
		}
	}
	found := make([]*model.Source, len(files))
	var done atomic.Int64
	parallel.Each(ctx, len(files), func(i int) {
		found[i] = l.source(files[i], show.Mappings, players[files[i]]...)
		if progress != nil {
			progress(int(done.Add(1)), len(files))
		}
	})
	for i, f := range files {
		sources[f] = found[i]
		if found[i] == nil {
			delete(sources, f)
		}
	}
	if ctx.Err() == nil {
		l.keepOnly(sources)
	}
	return sources
}

func (l *Library) keepOnly(sources model.Sources) {
	paths, open := map[string]bool{}, map[string]bool{}
	for _, src := range sources {
		paths[src.Path] = true
		if src.Decrypted || src.Lock.Cause == model.Damaged {
			open[src.Path] = true
		}
		for _, blob := range src.Ancillary {
			paths[blob.Path] = true
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	maps.DeleteFunc(l.parsed, func(path string, _ parsedFile) bool { return !paths[path] })
	maps.DeleteFunc(l.decrypted, func(path string, _ parsedFile) bool { return !open[path] })
	maps.DeleteFunc(l.loose, func(path string, _ parsedAttachment) bool { return !paths[path] })
	maps.DeleteFunc(l.sources, func(f model.File, _ *model.Source) bool { return sources[f] == nil })
}

// cached gives the entry for key if fresh accepts it, and otherwise stores what build makes.
func cached[K comparable, V any](mu *sync.Mutex, table *map[K]V, key K, fresh func(V) bool, build func() V) V {
	mu.Lock()
	entry, ok := (*table)[key]
	mu.Unlock()
	if ok && fresh(entry) {
		return entry
	}
	entry = build()
	mu.Lock()
	defer mu.Unlock()
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = entry
	return entry
}

// source reads what a file names. cpls are those that play it, to which a KDM must belong.
func (l *Library) source(f model.File, mappings []model.Mapping, cpls ...dcml.UUID) *model.Source {
	if f == model.BuiltInFont {
		return builtInFont()
	}
	var src model.Source
	switch loc := resolve(f, mappings); {
	case loc.remote != "":
		src = model.Source{State: model.Remote, Problem: loc.remote}
	case !loc.exists:
		src = model.Source{State: model.Missing, Path: loc.path}
		if loc.mapped {
			src.Problem = " at " + loc.path
		}
		if near, ok := disk.NearMatch(loc.path); ok {
			src.NearMatch = near
		}
	default:
		src = l.content(loc.path, cpls)
		home := l.packOf(loc.path)
		src.Packing, src.Fetchable = home.packing(loc.path, src.Digest), loc.fetchable(f.URL)
		src.NearMatch = loc.respelt
		if src.Text != nil && src.Wrapper == nil {
			l.findLoose(&src, f, mappings, home)
		}
	}
	// DeepEqual stops at the equal Text and Font pointers, so this costs little.
	same := func(known *model.Source) bool { return reflect.DeepEqual(known, &src) }
	return cached(&l.mu, &l.sources, f, same, func() *model.Source { return &src })
}

// content asks for the key each time, so that nothing is given out after a KDM's window has ended.
func (l *Library) content(path string, cpls []dcml.UUID) model.Source {
	stamp := disk.StampOf(path)
	read := func(table *map[string]parsedFile, key *keys.Key) model.Source {
		fresh := func(p parsedFile) bool { return p.stamp == stamp && p.key == key && !p.retry }
		return cached(&l.mu, table, path, fresh, func() parsedFile { return l.readSource(path, key) }).source
	}
	src := read(&l.parsed, nil)
	if src.State != model.Encrypted {
		return src
	}
	key, lock := l.Keys().Key(keys.TextType, src.Wrapper.KeyID.Or(dcml.UUID{}), cpls...)
	if key == nil {
		src.Lock = lock
		return src
	}
	return read(&l.decrypted, key)
}
