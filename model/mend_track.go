package model

import (
	"cmp"
	"slices"
	"sync/atomic"
)

// trackLayout is one track of one item, reel by reel. It is all that placing the track's cues needs, besides the files.
// Where a reel has a track twice, the second resources make a trackLayout of their own.
type trackLayout struct {
	track Track
	nth   int
	reels []trackReel // every reel of the item, in order of start
	files []File      // that the placing depends on

	last atomic.Pointer[placement]
}

// trackReel is one reel of a trackLayout.
type trackReel struct {
	index         int   // in the item
	start, length Units // from the item's start
	rate          Rate
	res           *Resource // without its Mend; nil where the reel lacks the track
	own           *OwnText
	edits         *CueEdits
	// takesCues is false where cues of other reels cannot be placed here.
	takesCues bool
}

// endless is further than any cue can be moved.
const endless Units = 1 << 62

func (r *trackReel) edited() bool { return r.res != nil && !r.edits.empty() }

// origin gives the time in the item at which the resource's file starts.
func (r *trackReel) origin() Units { return r.start - r.res.Entry() }

// shortOfReel reports a reel with a stretch that the track does not play.
func (r *trackReel) shortOfReel() bool { return r.res == nil || r.res.Length() < r.length }

// plays gives the part of the file whose cues show, and so move with the track.
// An import of the whole composition has no end at the reel's, unless the resource has been trimmed.
func (r *trackReel) plays(imported bool) Span {
	imported = imported && !r.edits.OfReel
	length := r.res.Length()
	if r.edits.Lengthened != nil {
		length = r.edits.Lengthened.Plays
	}
	span := Span{r.res.Entry(), r.res.Entry().Plus(length)}
	if imported && span.From == 0 {
		span.From = -endless
	}
	if imported && length >= r.length {
		span.To = endless
	}
	return span
}

// tracksOf lays out those tracks of an item that have a wanted resource, and gives the resources of each by reel.
func tracksOf(item *Item, wanted func(*Resource) bool) (tracks []*trackLayout, resources [][]*Resource) {
	type name struct {
		track Track
		nth   int
	}
	placed := reelsInOrder(item)
	var names []name
	byName, isWanted := map[name][]*Resource{}, map[name]bool{}
	for i, p := range placed {
		for _, off := range [...]bool{false, true} {
			for _, res := range p.Reel.Resources {
				if res.Off != off {
					continue
				}
				n := name{track: res.Track().Folded()}
				for byName[n] != nil && byName[n][i] != nil {
					n.nth++
				}
				if byName[n] == nil {
					byName[n], names = make([]*Resource, len(placed)), append(names, n)
				}
				byName[n][i], isWanted[n] = res, isWanted[n] || wanted(res)
			}
		}
	}
	for _, n := range names {
		if !isWanted[n] {
			continue
		}
		t := &trackLayout{nth: n.nth, reels: emptyReels(item, placed)}
		for i, res := range byName[n] {
			if res != nil {
				t.track = cmp.Or(t.track, res.Track())
				t.reels[i].take(res)
			}
		}
		if slices.ContainsFunc(byName[n], hasOnlyChanges) {
			t.takeChanges(byName[n])
			t.noteLengthened(item)
		}
		t.inherit(byName[n])
		tracks, resources = append(tracks, t), append(resources, byName[n])
	}
	return tracks, resources
}

// layOut gives the layout of a track, which an item need not have yet, and its resources by reel.
func layOut(item *Item, track Track) (*trackLayout, []*Resource) { return layOutNth(item, track, 0) }

func layOutNth(item *Item, track Track, nth int) (*trackLayout, []*Resource) {
	tracks, resources := tracksOf(item, func(res *Resource) bool { return res.Track().Folded() == track.Folded() })
	if i := slices.IndexFunc(tracks, func(t *trackLayout) bool { return t.nth == nth }); i >= 0 {
		return tracks[i], resources[i]
	}
	placed := reelsInOrder(item)
	t := &trackLayout{track: track, reels: emptyReels(item, placed)}
	return t, make([]*Resource, len(placed))
}

func reelsInOrder(item *Item) []Placed {
	placed := (&Show{Items: []*Item{item}}).Layout().Reels
	slices.SortStableFunc(placed, func(a, b Placed) int { return cmp.Compare(a.Start, b.Start) })
	return placed
}

func emptyReels(item *Item, placed []Placed) []trackReel {
	reels := make([]trackReel, len(placed))
	for i, p := range placed {
		reels[i] = trackReel{index: p.Number - 1, start: p.Start.Since(item.Start), length: p.Length, rate: p.Rate, edits: noEdits}
	}
	return reels
}

// take puts a resource on the reel.
func (r *trackReel) take(res *Resource) {
	r.res, r.own, r.edits, r.takesCues = res, nil, noEdits, true
	mend := res.Mend
	if mend == nil {
		return
	}
	r.res = new(*res)
	r.res.Mend, r.own = nil, mend.Own
	if mend.Edits != nil {
		r.edits = mend.Edits.atRate(mend.Rate, r.rate)
	}
	if l := r.edits.Lengthened; l != nil && l.To != res.Length() { // the user has given it a length since
		r.edits = new(*r.edits)
		r.edits.Lengthened = nil
	}
}

// inherit starts from what was last worked out for the track's resources, most of which will still hold.
func (t *trackLayout) inherit(resources []*Resource) {
	var last *placement
	seen := map[*trackLayout]bool{nil: true}
	for _, res := range resources {
		if res == nil || res.Mend == nil || seen[res.Mend.track] {
			continue
		}
		seen[res.Mend.track] = true
		other := res.Mend.track.last.Load()
		if last == nil {
			last = &placement{sources: Sources{}, reels: other.reels}
		}
		for f, src := range other.sources {
			last.sources[f] = src
		}
	}
	t.last.Store(last)
}

// listFiles notes the files that the placing depends on.
func (t *trackLayout) listFiles() {
	t.files = nil
	for i := range t.reels {
		if r := &t.reels[i]; r.edited() || r.edits.Lengthened != nil {
			t.files = append(t.files, r.res.Files...)
			t.files = append(t.files, lendersOf(nil, r.edits.Changes)...)
		}
	}
}

// sameAs reports that the cues would be placed just as they were for an earlier layout.
func (t *trackLayout) sameAs(old *trackLayout) bool {
	return slices.EqualFunc(t.reels, old.reels, func(a, b trackReel) bool {
		if a.res == nil || b.res == nil {
			return a.res == b.res && a.start == b.start && a.length == b.length
		}
		return a.start == b.start && a.length == b.length && a.rate == b.rate && a.own == b.own && a.edits == b.edits &&
			a.res.Key == b.res.Key && a.res.equal(b.res)
	})
}

// reelAt gives the index of the reel that a time in the item lies on, or else of the nearest before it, or the first.
func (t *trackLayout) reelAt(at Units) int {
	after, _ := slices.BinarySearchFunc(t.reels, at+1, func(r trackReel, at Units) int { return cmp.Compare(r.start, at) })
	return max(0, after-1)
}

// reelNumbered gives the index of the item's reel with a number, from 1, or -1.
func (t *trackLayout) reelNumbered(number int) int {
	return slices.IndexFunc(t.reels, func(r trackReel) bool { return r.index+1 == number })
}

// reelOf gives the index of the reel that has a resource, or -1.
func (t *trackLayout) reelOf(resource Key) int {
	return slices.IndexFunc(t.reels, func(r trackReel) bool { return r.res != nil && r.res.Key == resource })
}
