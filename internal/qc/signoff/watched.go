package signoff

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// Watched is the stretches of each reel that have been played at normal speed. Undo leaves them alone.
type Watched map[model.Key][]model.Span

// Viewing is what has been watched, with the files as they were then. Its slices and inner maps are replaced and
// never written to, since a show that is being saved may hold them.
type Viewing struct {
	Watched
	of map[model.Key]map[string]string
}

// ViewingIn gives what a show file held.
func ViewingIn(show *model.Show) Viewing {
	v := Viewing{Watched{}, map[model.Key]map[string]string{}}
	for _, p := range show.Layout().Reels {
		for _, span := range p.Reel.Watched {
			v.add(p.Reel.Key, span)
			v.of[p.Reel.Key] = p.Reel.WatchedOf
		}
	}
	return v
}

// Add notes that [from, to) of the show has played, and reports whether any of that is new.
func (v Viewing) Add(layout *model.Layout, opts check.Options, from, to model.Position) (grew bool) {
	for _, p := range layout.Reels {
		if p.Start < to && from < p.End() &&
			v.add(p.Reel.Key, model.Span{From: max(0, from.Since(p.Start)), To: min(p.Length, to.Since(p.Start))}) {
			grew = true
			v.note(p, opts)
		}
	}
	return grew
}

func (w Watched) add(reel model.Key, span model.Span) (grew bool) {
	if span.From < 0 || span.To <= span.From {
		return false
	}
	var apart []model.Span
	for _, s := range w[reel] {
		switch {
		case s.From <= span.From && span.To <= s.To:
			return false
		case s.To < span.From || span.To < s.From:
			apart = append(apart, s)
		default:
			span = model.Span{From: min(s.From, span.From), To: max(s.To, span.To)}
		}
	}
	w[reel] = append(apart, span)
	slices.SortFunc(w[reel], func(a, b model.Span) int { return cmp.Compare(a.From, b.From) })
	return true
}

// digestsOf gives a digest of each of a reel's files that was read, by the Id of its asset.
func digestsOf(p model.Placed, opts check.Options) map[string]string {
	all := map[string]string{}
	for _, res := range p.Reel.Resources {
		if _, src := opts.Sources.Main(res); src != nil && src.TextDigest().Known() {
			sum, digest := sha256.New(), src.TextDigest()
			sum.Write(digest.SHA256[:])
			for _, ref := range src.Refs {
				if a := src.Attachments[ref]; a != nil && src.Wrapper == nil {
					sum.Write(a.Digest.SHA256[:])
				}
			}
			all[res.ID.String()] = fmt.Sprintf("%.8x", sum.Sum(nil))
		}
	}
	want, _ := opts.Playlists.Expected(p)
	if want == nil || opts.Inventory == nil || opts.Inventory.CPLs[p.Item.CPL.Path] == nil {
		return all
	}
	for name, m := range map[string]*model.Media{"picture": want.Picture, "sound": want.Sound} {
		if m == nil {
			continue
		}
		if e := opts.Inventory.CPLs[p.Item.CPL.Path].Files[m.ID.Or(dcml.UUID{})]; e != nil && e.Essence != nil {
			all[name] = fmt.Sprintf("%.8x %d", e.Essence.Sum[:], e.Stamp.Size)
		}
	}
	return all
}

func (v Viewing) note(p model.Placed, opts check.Options) {
	now := digestsOf(p, opts)
	maps.Copy(now, v.of[p.Reel.Key])
	v.of[p.Reel.Key] = now
}

// Prune forgets the reels that have another file than was watched, and reports whether there were any. One that is offline is not another.
func (v Viewing) Prune(layout *model.Layout, opts check.Options) (pruned bool) {
	for _, p := range layout.Reels {
		if v.Watched[p.Reel.Key] == nil {
			continue
		}
		if v.differs(p, opts) {
			pruned = true
			delete(v.Watched, p.Reel.Key)
			delete(v.of, p.Reel.Key)
		} else {
			v.note(p, opts)
		}
	}
	return pruned
}

// differs reports a reel that has a file or mended text which is not the one that was watched.
func (v Viewing) differs(p model.Placed, opts check.Options) bool {
	then, now := v.of[p.Reel.Key], digestsOf(p, opts)
	for name, digest := range now {
		if watched, known := then[name]; known && watched != digest {
			return true
		}
	}
	// A file may have been offline when the reel was watched, but an import cannot have been.
	return slices.ContainsFunc(p.Reel.Resources, func(res *model.Resource) bool {
		id := res.ID.String()
		return res.Mend != nil && res.Mend.Own != nil && !res.Off && now[id] != "" && then[id] == ""
	})
}

// Clone gives a copy for another goroutine.
func (v Viewing) Clone() Viewing { return Viewing{maps.Clone(v.Watched), maps.Clone(v.of)} }

// Into gives a show with the stretches on its reels, for saving or reporting.
func (v Viewing) Into(show *model.Show) *model.Show {
	var edits []model.Edit
	for _, p := range show.Layout().Reels {
		if key := p.Reel.Key; v.Watched[key] != nil || p.Reel.Watched != nil {
			edits = append(edits, model.ChangeReel("", key, func(r *model.Reel) { r.Watched, r.WatchedOf = v.Watched[key], v.of[key] }))
		}
	}
	with, err := model.Batch("", edits...).Apply(show)
	if err != nil || edits == nil {
		return show
	}
	return with
}

// Percent gives how much of the reels has been watched, rounded down.
func (w Watched) Percent(layout *model.Layout) int {
	var seen, all float64
	for _, p := range layout.Reels {
		rate := float64(p.Rate.Num) / float64(p.Rate.Den)
		all += float64(p.Length) / rate
		for _, s := range w[p.Reel.Key] {
			seen += float64(max(0, min(s.To, p.Length)-s.From)) / rate
		}
	}
	if all == 0 {
		return 0
	}
	return int(100*seen/all + 1e-9)
}
