package media

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"rpleditor/internal/base/parallel"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/media/j2k"
	"rpleditor/internal/media/shots"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/internal/mxf/triplet"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// Seen is the cuts of each composition, by the Id of its CPL. It depends on the picture alone, and so serves again after an edit.
type Seen map[dcml.UUID]*seenFilm

type seenFilm struct {
	clips  []Clip
	faults []error       // why each clip could not be scanned, if so
	cuts   []model.Units // from the composition's start
}

// Outdated reports that a picture file has changed since it was scanned.
func (s Seen) Outdated() bool {
	for _, film := range s {
		if slices.ContainsFunc(film.clips, Clip.changed) {
			return true
		}
	}
	return false
}

// films gives the reels of each playing of a composition.
func (p *Programme) films() (all [][]Reel) {
	for _, reel := range p.Reels {
		i := slices.IndexFunc(all, func(film []Reel) bool { return film[0].Placed.Item == reel.Placed.Item })
		if i < 0 {
			i, all = len(all), append(all, nil)
		}
		all[i] = append(all[i], reel)
	}
	return all
}

// scanPart is some frames of a run of reels that follow each other without a break.
type scanPart struct {
	film     *seenFilm
	reels    []Reel
	first    int // the index in the film of reels[0]
	from, to model.Position
}

// Scan finds the cuts within each composition, on every processor. progress counts edit units.
func (p *Programme) Scan(ctx context.Context, progress func(done, total int)) Seen {
	seen, total := Seen{}, 0
	var parts []scanPart
	for _, reels := range p.films() {
		if id := reels[0].Placed.Item.CPL.ID; seen[id] == nil {
			seen[id] = &seenFilm{}
			parts = append(parts, p.partsOf(seen[id], reels)...)
		}
	}
	for _, part := range parts {
		total += int(part.to - part.from)
	}
	var mu sync.Mutex
	var done atomic.Int64
	parallel.Each(ctx, len(parts), func(i int) {
		part := parts[i]
		cuts, reel, err := p.scan(ctx, part)
		progress(int(done.Add(int64(part.to-part.from))), total)
		mu.Lock()
		defer mu.Unlock()
		part.film.cuts = append(part.film.cuts, cuts...)
		// The same fault is named, whichever part ends first.
		if fault := &part.film.faults[part.first+reel]; err != nil && (*fault == nil || err.Error() < (*fault).Error()) {
			*fault = err
		}
	})
	for _, film := range seen {
		slices.Sort(film.cuts)
	}
	return seen
}

func (p *Programme) partsOf(film *seenFilm, reels []Reel) (parts []scanPart) {
	const partUnits = 1000 // two megabytes of thumbnails
	for _, reel := range reels {
		f, _, err := p.Open(reel.Picture, trackreader.Picture)
		if want := reel.Picture.Entry.Plus(reel.End.Since(reel.Start)); err == nil && f.Duration < want {
			err = &ShortError{Name: filepath.Base(f.Path), Have: f.Duration, Want: want}
		}
		film.clips, film.faults = append(film.clips, reel.Picture), append(film.faults, err)
	}
	var last int
	for first := 0; first < len(reels); first = last + 1 {
		last = first
		if film.faults[first] != nil {
			continue
		}
		for last+1 < len(reels) && film.faults[last+1] == nil && reels[last+1].Start == reels[last].End {
			last++
		}
		for at := reels[first].Start; at < reels[last].End; at = at.Plus(partUnits) {
			parts = append(
				parts,
				scanPart{film: film, reels: reels[first : last+1], first: first, from: at, to: min(at.Plus(partUnits), reels[last].End)},
			)
		}
	}
	return parts
}

// scan gives a part's cuts, or else the index of the reel that cannot be read.
func (p *Programme) scan(ctx context.Context, part scanPart) (cuts []model.Units, reel int, err error) {
	fps := int(min(part.reels[0].Rate.Nominal(), 120))
	margin := model.Units(shots.Margin(fps) + 1)
	from, to := max(part.reels[0].Start, part.from.Plus(-margin)), min(part.reels[len(part.reels)-1].End, part.to.Plus(margin))
	frames, reader := make([]shots.Thumbnail, to-from), thumbnailer{count: 4 << 10}
	for i, r := range part.reels {
		f, key, err := p.Open(r.Picture, trackreader.Picture)
		for at := max(from, r.Start); at < min(to, r.End) && err == nil; at++ {
			err = cmp.Or(ctx.Err(), reader.read(&frames[at-from], f, key, r.Picture.Entry.Plus(at.Since(r.Start))))
		}
		if err != nil {
			return nil, i, err
		}
	}
	for _, n := range shots.Find(frames, int(part.from-from), int(part.to-from), fps) {
		cuts = append(cuts, from.Since(part.reels[0].Placed.Item.Start)+model.Units(n))
	}
	return cuts, 0, nil
}

// thumbnailer reads as little of each frame as has been enough so far.
type thumbnailer struct {
	frameDecoder
	count int
}

func (t *thumbnailer) read(into *shots.Thumbnail, f *trackreader.File, key *keys.Key, n model.Units) (err error) {
	const enough = 64 << 10 // for any frame of the cinema profiles
	for count := t.count; ; count *= 2 {
		if count > enough {
			count = 0
		}
		t.data, err = f.Start(n, count, key, t.data)
		var plane j2k.Plane
		if err == nil {
			plane, err = t.Lowest(t.data)
		} else if !errors.Is(err, triplet.ErrTriplet) || count == 0 {
			return err
		}
		switch {
		case err == nil:
			t.count = max(t.count, count)
			into.Fill(plane.Samples, plane.Width, plane.Height)
			return nil
		case count == 0:
			return fmt.Errorf("%s, frame %s: %w", filepath.Base(f.Path), words.Number(n), err)
		}
	}
}

// Unscanned is a reel whose cuts are not known.
type Unscanned struct {
	Reel model.Placed
	Err  error
}

// Cuts places what a scan found in the show.
func (p *Programme) Cuts(seen Seen) (*check.Cuts, []Unscanned) {
	cuts := &check.Cuts{Unscanned: map[model.Key]string{}}
	faults := map[model.Key]error{}
	for _, placed := range p.Layout.Reels {
		faults[placed.Reel.Key] = errors.New("no CPL says where the picture is")
	}
	for _, reels := range p.films() {
		item := reels[0].Placed.Item
		film := cmp.Or(seen[item.CPL.ID], &seenFilm{})
		for _, reel := range reels {
			faults[reel.Placed.Reel.Key] = errors.New("its picture has not been scanned; ask for the cuts again")
			if i := slices.Index(film.clips, reel.Picture); i >= 0 {
				faults[reel.Placed.Reel.Key] = film.faults[i]
			}
		}
		for _, cut := range film.cuts {
			cuts.At = append(cuts.At, item.Start.Plus(cut))
		}
	}
	slices.Sort(cuts.At)
	var unscanned []Unscanned
	for _, placed := range p.Layout.Reels {
		err := faults[placed.Reel.Key]
		if errors.Is(err, ErrNone) {
			err = errors.New("the reel has no picture")
		}
		if err != nil {
			cuts.Unscanned[placed.Reel.Key], unscanned = err.Error(), append(unscanned, Unscanned{placed, err})
		}
	}
	return cuts, unscanned
}
