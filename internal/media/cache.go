package media

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/mxf/trackreader"
)

// CacheBytes bounds the peaks that are kept on disk. Two hours of 5.1 take 8 MB.
const CacheBytes = 256 << 20

const cacheSuffix = ".peaks"

// cachePath gives nothing for encrypted sound, of which nothing may be kept.
func (s *Shelf) cachePath(f *trackreader.File) string {
	if s.CacheDir == "" || f.Encrypted {
		return ""
	}
	sum := sha256.Sum256(fmt.Append(nil, f.Path, f.Stamp, chunkBins))
	return filepath.Join(s.CacheDir, hex.EncodeToString(sum[:16])+cacheSuffix)
}

// load gives a file's peaks, with those chunks that the cache has. A cached chunk is its index and its bins.
func (s *Shelf) load(f *trackreader.File) *peaks {
	w := &peaks{file: f, chunks: make([]atomic.Pointer[chunk], (f.Duration+chunkUnits-1)/chunkUnits)}
	path := s.cachePath(f)
	data, err := disk.Read(path, CacheBytes)
	size := 4 + 2*f.Channels*chunkBins
	if err != nil || len(data)%size != 0 {
		return w
	}
	for record := range slices.Chunk(data, size) {
		bins := make([]uint16, f.Channels*chunkBins)
		_, _ = binary.Decode(record[4:], binary.LittleEndian, bins) // the size fits
		if index := binary.LittleEndian.Uint32(record); int64(index) < int64(len(w.chunks)) {
			w.chunks[index].Store(newChunk(bins))
			w.stored.Add(1)
		}
	}
	_ = os.Chtimes(path, time.Now(), time.Now()) // the least recently used goes first
	return w
}

// store does its best: a cache that cannot be written costs only time.
func (s *Shelf) store(w *peaks) {
	path := s.cachePath(w.file)
	if path == "" {
		return
	}
	var data []byte
	count := int64(0)
	for i := range w.chunks {
		if c := w.chunks[i].Load(); c != nil {
			data, _ = binary.Append(binary.LittleEndian.AppendUint32(data, uint32(i)), binary.LittleEndian, c.bins)
			count++
		}
	}
	if w.stored.Swap(count) == count || os.MkdirAll(s.CacheDir, 0o700) != nil {
		return
	}
	_ = disk.Write(path, data)
	trimCache(s.CacheDir, CacheBytes)
}

func trimCache(dir string, room int64) {
	stamps := map[string]disk.Stamp{}
	for _, name := range disk.Names(dir) {
		if strings.HasSuffix(name, cacheSuffix) {
			stamps[name] = disk.StampOf(filepath.Join(dir, name))
		}
	}
	newestFirst := func(a, b string) int { return cmp.Compare(stamps[b].Modified, stamps[a].Modified) }
	for _, name := range slices.SortedFunc(maps.Keys(stamps), newestFirst) {
		room -= stamps[name].Size
		if room < 0 {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
}
