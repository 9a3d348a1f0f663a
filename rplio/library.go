package rplio

import (
	"context"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/rplio/dcp"
)

// Library reads files, and remembers each until it changes on disk. The zero
// value is ready, and it is safe for concurrent use.
type Library struct {
	mu      sync.Mutex
	parsed  map[string]parsedFile
	maps    map[string]parsedMap
	sources map[model.File]knownSource
}

type parsedFile struct {
	stamp  disk.Stamp
	source model.Source
}

type parsedMap struct {
	stamp  disk.Stamp
	assets *dcp.AssetMap
	err    error
}

// knownSource has the stamps of the file and of its loose fonts and images.
type knownSource struct {
	source *model.Source
	stamps []disk.Stamp
}

// Load reads the files of every resource that is switched on, in parallel. A
// file that has not changed gives the same *Source as before. progress, if not
// nil, is called from any goroutine. After a cancel, Load gives what it has.
func (l *Library) Load(ctx context.Context, show *model.Show, progress func(done, total int)) model.Sources {
	var files []model.File
	sources := model.Sources{}
	for _, res := range show.Layout().Resources() {
		for _, f := range res.Files {
			if _, listed := sources[f]; !listed {
				sources[f], files = nil, append(files, f)
			}
		}
	}
	found := make([]*model.Source, len(files))
	var done atomic.Int64
	eachInParallel(ctx, len(files), func(i int) {
		if found[i] = l.source(files[i], show.Mappings); progress != nil {
			progress(int(done.Add(1)), len(files))
		}
	})
	paths := map[string]bool{}
	for i, f := range files {
		if sources[f] = found[i]; found[i] == nil {
			delete(sources, f)
		} else {
			paths[found[i].Path] = true
		}
	}
	if ctx.Err() == nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		maps.DeleteFunc(l.parsed, func(path string, _ parsedFile) bool { return !paths[path] })
		maps.DeleteFunc(l.sources, func(f model.File, _ knownSource) bool { return sources[f] == nil })
	}
	return sources
}

func eachInParallel(ctx context.Context, count int, work func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < count && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				work(i)
			}
		})
	}
	workers.Wait()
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

func (l *Library) source(f model.File, mappings []model.Mapping) *model.Source {
	var src model.Source
	var stamps []disk.Stamp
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
		stamp := disk.StampOf(loc.path)
		src = cached(&l.mu, &l.parsed, loc.path, func(p parsedFile) bool { return p.stamp == stamp },
			func() parsedFile { return parsedFile{stamp, readSource(loc.path)} }).source
		if stamps = []disk.Stamp{stamp}; src.Text != nil && src.Wrapper == nil {
			stamps = append(stamps, l.findLoose(&src, f, mappings)...)
		}
	}
	// DeepEqual stops at the equal Text pointers, so this costs little.
	return cached(&l.mu, &l.sources, f,
		func(k knownSource) bool { return slices.Equal(k.stamps, stamps) && reflect.DeepEqual(*k.source, src) },
		func() knownSource { return knownSource{&src, stamps} }).source
}

// assetMap gives nil for a folder without one.
func (l *Library) assetMap(dir string) (*dcp.AssetMap, error) {
	path, ok := dcp.MapPath(dir)
	if !ok {
		return nil, nil
	}
	stamp := disk.StampOf(path)
	entry := cached(&l.mu, &l.maps, path, func(m parsedMap) bool { return m.stamp == stamp }, func() parsedMap {
		assets, err := dcp.OpenAssetMap(dir)
		return parsedMap{stamp, assets, err}
	})
	return entry.assets, entry.err
}

// assetMapOf gives the asset map of the package that a file lies in, or nil.
func (l *Library) assetMapOf(path string) (*dcp.AssetMap, error) {
	if dir, ok := dcp.PackageOf(path); ok {
		return l.assetMap(dir)
	}
	return nil, nil
}
