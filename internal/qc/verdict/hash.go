package verdict

import (
	"cmp"
	"context"
	"crypto/sha1"
	"encoding/base64"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/parallel"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model/check"
)

// Hasher hashes each file once, and as many at a time as there are processors. The zero value is ready.
type Hasher struct {
	mu          sync.Mutex
	files       map[string]func() inventory.Hashed
	slots       chan struct{}
	done, total atomic.Int64 // bytes
}

// unhashed lists the files that the rules want a hash of, largest first: all but the text, which has been read whole.
func unhashed(disk check.Options, o Options) []*inventory.Entry {
	read := map[string]bool{}
	for _, src := range disk.Sources {
		read[src.Path] = src.Digest.Known()
		for _, blob := range src.Ancillary {
			read[blob.Path] = true
		}
	}
	entries := slices.DeleteFunc(disk.Inventory.Checked(), func(e *inventory.Entry) bool {
		return !e.Present() || !e.InPKL || read[e.Path] || (e.IsEssence && o.NoEssence)
	})
	slices.SortStableFunc(entries, func(a, b *inventory.Entry) int { return cmp.Compare(b.Stamp.Size, a.Stamp.Size) })
	return entries
}

func (r Reader) hash(ctx context.Context, entries []*inventory.Entry, before inventory.Hashes) inventory.Hashes {
	h := cmp.Or(r.Hasher, new(Hasher))
	jobs := make([]func() inventory.Hashed, len(entries))
	for i, e := range entries {
		sound := r.soundOf(e)
		known, ok := before.Of(e)
		hash := func() inventory.Hashed { return known }
		if !ok || known.Problem != "" {
			hash = h.job(ctx, e, sound, r.Progress)
		}
		jobs[i] = func() inventory.Hashed { return sound.complete(ctx, hash()) }
	}
	results, all := make([]inventory.Hashed, len(entries)), inventory.Hashes{}
	parallel.Each(ctx, len(jobs), func(i int) { results[i] = jobs[i]() })
	for i, e := range entries {
		all[e.Path] = results[i]
	}
	return all
}

func (h *Hasher) job(ctx context.Context, e *inventory.Entry, sound promisedSound, progress Progress) func() inventory.Hashed {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.files == nil {
		h.files, h.slots = map[string]func() inventory.Hashed{}, make(chan struct{}, runtime.GOMAXPROCS(0))
	}
	if h.files[e.Path] == nil {
		h.total.Add(e.Stamp.Size)
		h.files[e.Path] = sync.OnceValue(func() inventory.Hashed {
			h.slots <- struct{}{}
			defer func() { <-h.slots }()
			meter, offset := sound.open(), int64(0)
			hash, err := hashFile(ctx, e, func(n int) {
				offset += int64(n)
				meter.follow(offset)
				if done := h.done.Add(int64(n)); progress != nil {
					progress(Hashing, done, h.total.Load())
				}
			})
			levels := meter.close()
			if err != nil {
				return inventory.Hashed{Stamp: e.Stamp, Problem: "the file could not be read to its end: " + disk.Cause(err).Error()}
			}
			return inventory.Hashed{Stamp: e.Stamp, Hash: hash, Levels: levels}
		})
	}
	return h.files[e.Path]
}

// HashOf gives a file's hash as a packing list has it.
func HashOf(ctx context.Context, path string) (string, error) {
	hash, err := hashFile(ctx, &inventory.Entry{Path: path, Stamp: disk.StampOf(path)}, func(int) {})
	return string(hash), err
}

// hashFile reads ahead of the hashing, so that neither waits for the other.
func hashFile(ctx context.Context, e *inventory.Entry, advance func(bytes int)) (inventory.Hash, error) {
	const buffers, bufferBytes = 3, 512 << 10
	f, size, err := disk.Open(e.Path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	free, full := make(chan []byte, buffers), make(chan []byte, buffers)
	for range buffers {
		free <- make([]byte, min(size+1, bufferBytes))
	}
	go func() {
		defer close(full)
		for err == nil {
			var n int
			buffer := <-free
			n, err = f.Read(buffer[:cap(buffer)])
			full <- buffer[:n]
			err = cmp.Or(err, ctx.Err())
		}
	}()
	sum := sha1.New()
	for buffer := range full {
		sum.Write(buffer)
		advance(len(buffer))
		free <- buffer
	}
	switch {
	case !errors.Is(err, io.EOF):
		return "", err
	case disk.StampOfOpen(f) != e.Stamp:
		return "", disk.ErrChanged
	}
	return inventory.Hash(base64.StdEncoding.EncodeToString(sum.Sum(nil))), nil
}
