// Package media is the picture and sound of a show: frames in sRGB, waveforms,
// and playback that paces the transport. What it decrypts stays in memory.
package media

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sort"
	"sync"
	"sync/atomic"
	"weak"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

// Programme is where the picture and sound of each reel are. It opens a file
// when that is first needed, and is safe for concurrent use.
type Programme struct {
	Layout *model.Layout
	Reels  []Reel // those that have a CPL, in order of start
	shelf  *Shelf
	ring   *keys.Ring
}

// Reel is one reel where the projector plays it.
type Reel struct {
	Placed         model.Placed
	Start, End     model.Position
	Rate           model.Rate
	Picture, Sound Clip
	Size           typeset.Picture // as the CPL gives it
}

// Clip is a reel's use of a track file.
type Clip struct {
	Listed bool   // the CPL has such an asset
	Path   string // empty where the file is absent
	Entry  model.Units
	stamp  disk.Stamp
	cpl    dcml.UUID
	length model.Units
}

func (c Clip) changed() bool { return c.Path != "" && disk.StampOf(c.Path) != c.stamp }

// The reasons for which there is nothing to show or play. Neither is a fault of the package.
var (
	ErrNone   = errors.New("there is none here")
	ErrAbsent = errors.New("its file is not in the package, or the package is offline")
)

// LockedError is given for an encrypted file that no key opens now.
type LockedError struct{ Lock model.Lock }

func (e *LockedError) Error() string { return "it is encrypted, and " + e.Lock.Reason }

// Shelf keeps track files open, with their waveforms, from one Programme to the next.
type Shelf struct {
	// CacheDir is where the peaks of clear sound are kept between runs. Empty keeps none.
	CacheDir string

	mu     sync.Mutex
	tracks map[string]*shelved
	opened []weak.Pointer[trackreader.File] // dropped ones too
}

type shelved struct {
	stamp disk.Stamp
	open  func() (*trackreader.File, error)
	peaks atomic.Pointer[peaks]
}

func (s *Shelf) open(path string) (*trackreader.File, error) {
	f, err := trackreader.Open(path)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.opened = slices.DeleteFunc(append(s.opened, weak.Make(f)), func(w weak.Pointer[trackreader.File]) bool { return w.Value() == nil })
	return f, err
}

// Programme locates a show's media. It looks at the disk, and opens nothing.
func (s *Shelf) Programme(library *rplio.Library, layout *model.Layout, playlists model.Playlists) *Programme {
	p := &Programme{Layout: layout, shelf: s, ring: library.Keys()}
	locate, used := library.Locator(layout.Show), map[string]disk.Stamp{}
	for _, placed := range layout.Reels {
		want, start := playlists.Expected(placed)
		if want == nil {
			continue
		}
		clip := func(m *model.Media) Clip {
			if m == nil {
				return Clip{}
			}
			c := Clip{Listed: true, Entry: m.EntryPoint.Or(0), cpl: placed.Item.CPL.ID, length: min(want.Extent(), m.Length())}
			if path, found := locate(m.ID); found {
				c.Path, c.stamp = path, disk.StampOf(path)
				used[path] = c.stamp
			}
			return c
		}
		p.Reels = append(p.Reels, Reel{
			Placed: placed, Start: start, End: start.Plus(want.Extent()), Rate: want.Rate.Or(placed.Rate),
			Picture: clip(want.Picture), Sound: clip(want.Sound), Size: typeset.PictureOf(want, typeset.Flat),
		})
	}
	slices.SortStableFunc(p.Reels, func(a, b Reel) int { return cmp.Compare(a.Start, b.Start) })
	s.mu.Lock()
	defer s.mu.Unlock()
	// A file that is dropped may still be playing, so the garbage collector closes it.
	maps.DeleteFunc(s.tracks, func(path string, t *shelved) bool { return used[path] != t.stamp })
	for path, stamp := range used {
		if s.tracks == nil {
			s.tracks = map[string]*shelved{}
		}
		if s.tracks[path] == nil {
			s.tracks[path] = &shelved{stamp: stamp, open: sync.OnceValues(func() (*trackreader.File, error) { return s.open(path) })}
		}
	}
	return p
}

// Forget drops the waveforms, and has each file opened again.
func (s *Shelf) Forget() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tracks = nil
}

// Close closes the files at once, since Windows lets nobody move or remove an open one.
func (s *Shelf) Close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, w := range s.opened {
		if f := w.Value(); f != nil {
			f.Close()
		}
	}
	s.tracks, s.opened = nil, nil
}

func (s *Shelf) entry(path string) *shelved {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.tracks[path]
}

// Same reports whether two programmes play the same media at the same places. Either may be nil.
func (p *Programme) Same(o *Programme) bool {
	if p == nil || o == nil {
		return p == o
	}
	return p.ring == o.ring && slices.EqualFunc(p.Reels, o.Reels, func(a, b Reel) bool {
		return a.Start == b.Start && a.End == b.End && a.Picture == b.Picture && a.Sound == b.Sound
	})
}

// At gives the reel that plays at a position, or nil. p may be nil.
func (p *Programme) At(at model.Position) *Reel {
	if p == nil {
		return nil
	}
	i := sort.Search(len(p.Reels), func(i int) bool { return p.Reels[i].Start > at }) - 1
	if i < 0 || at >= p.Reels[i].End {
		return nil
	}
	return &p.Reels[i]
}

// Has reports whether any reel has a picture file, and any a sound file. p may be nil.
func (p *Programme) Has() (picture, sound bool) {
	if p == nil {
		return false, false
	}
	for i := range p.Reels {
		picture, sound = picture || p.Reels[i].Picture.Path != "", sound || p.Reels[i].Sound.Path != ""
	}
	return picture, sound
}

// Open opens a clip's file, and finds its key if it needs one. With a *LockedError it still gives the file.
func (p *Programme) Open(c Clip, kind trackreader.Kind) (*trackreader.File, *keys.Key, error) {
	entry := p.shelf.entry(c.Path)
	switch {
	case !c.Listed:
		return nil, nil, ErrNone
	case entry == nil:
		return nil, nil, ErrAbsent
	}
	f, err := entry.open()
	switch {
	case err != nil:
		return nil, nil, err
	case f.Kind != kind:
		return nil, nil, fmt.Errorf("%s holds another kind of essence than the CPL says", filepath.Base(c.Path))
	case !f.Encrypted:
		return f, nil, nil
	}
	key, lock := p.ring.Key(f.KeyType(), f.KeyID, c.cpl)
	if key == nil {
		return f, nil, &LockedError{lock}
	}
	return f, key, nil
}
