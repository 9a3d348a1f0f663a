package model

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
)

// Placed is a reel with a usable place and rate, even where its own are invalid.
type Placed struct {
	Item   *Item
	Reel   *Reel
	Number int // within the item, from 1
	Start  Position
	Length Units
	Rate   Rate
}

// End gives the position after the reel's last edit unit.
func (p Placed) End() Position { return p.Start.Plus(p.Length) }

// Name gives "Reel 2".
func (p Placed) Name() string { return "Reel " + strconv.Itoa(p.Number) }

// Layout is a show laid out on the timeline.
type Layout struct {
	Show  *Show
	Reels []Placed // in the show's order
	Clock Clock
	End   Position // after the last thing in the show
}

// Layout places the reels. One without a valid offset follows the reel before
// it, and one without a valid rate takes that reel's.
func (s *Show) Layout() *Layout {
	count := 0
	for _, item := range s.Items {
		count += len(item.Reels)
	}
	l := &Layout{Show: s, End: s.Start, Reels: make([]Placed, 0, count)}
	rate := DefaultRate
	for _, item := range s.Items {
		next := item.Start
		for i, reel := range item.Reels {
			rate = reel.Rate.Or(rate)
			p := Placed{item, reel, i + 1, reel.Offset.Or(next), reel.Extent(), rate}
			l.Reels, next = append(l.Reels, p), p.End()
			l.End = max(l.End, next)
			if reel.Length.IsValid() {
				for _, res := range reel.Resources {
					l.End = max(l.End, p.Start.Plus(res.Length()))
				}
			}
		}
		l.End = max(l.End, item.End)
	}
	l.Clock = newClock(l.Reels)
	return l
}

// Written lists the reels that an RPL of the show holds, in the RPL's order.
func (l *Layout) Written() []Placed {
	written := slices.DeleteFunc(slices.Clone(l.Reels), func(p Placed) bool { return !p.Reel.Written() })
	if order := l.Show.FileOrder; order != nil {
		rank := make(map[Key]int, len(order))
		for i, key := range order {
			rank[key] = i - len(order) // so that newer reels, at zero, come last
		}
		slices.SortStableFunc(written, func(a, b Placed) int { return cmp.Compare(rank[a.Reel.Key], rank[b.Reel.Key]) })
	}
	return written
}

// Resources yields every resource that is switched on, with its reel.
func (l *Layout) Resources() iter.Seq2[Placed, *Resource] {
	return func(yield func(Placed, *Resource) bool) {
		for _, p := range l.Reels {
			for _, res := range p.Reel.Resources {
				if !res.Off && !yield(p, res) {
					return
				}
			}
		}
	}
}

// Tracks lists the tracks that are switched on, in order.
func (l *Layout) Tracks() []Track {
	var tracks []Track
	seen := map[Track]bool{}
	for _, res := range l.Resources() {
		if track := res.Track(); !seen[track.Folded()] {
			seen[track.Folded()] = true
			tracks = append(tracks, track)
		}
	}
	slices.SortFunc(tracks, Track.Compare)
	return tracks
}

// ReelAt gives the last reel that plays at p.
func (l *Layout) ReelAt(p Position) (Placed, bool) {
	for _, reel := range slices.Backward(l.Reels) {
		if reel.Start <= p && p < reel.End() {
			return reel, true
		}
	}
	return Placed{}, false
}

// Summary counts the show: "3 compositions · 5 reels · 9 resources · 01:02:30:00".
func (l *Layout) Summary() string {
	var parts []string
	compositions, resources := 0, 0
	for _, item := range l.Show.Items {
		if item.Kind == Composition {
			compositions++
		}
	}
	for range l.Resources() {
		resources++
	}
	if compositions > 0 {
		parts = append(parts, words.Count(compositions, "composition"))
	}
	parts = append(parts, words.Count(len(l.Reels), "reel"), words.Count(resources, "resource"), l.Clock.Timecode(l.End))
	return strings.Join(parts, " · ")
}

// Node is an item, a reel or a resource, with the things that hold it.
// Resource is nil for a reel, and Reel too for an item.
type Node struct {
	Placed
	Resource *Resource
}

// Key gives the key of the innermost thing.
func (n Node) Key() Key {
	switch {
	case n.Resource != nil:
		return n.Resource.Key
	case n.Reel != nil:
		return n.Reel.Key
	case n.Item != nil:
		return n.Item.Key
	}
	return 0
}

// Range gives the part of the timeline that the node takes up.
func (n Node) Range() (start, end Position) {
	switch {
	case n.Resource != nil:
		return n.Start, n.Start.Plus(n.Resource.Length())
	case n.Reel != nil:
		return n.Start, n.End()
	}
	return n.Item.Start, n.Item.End
}

// Label names the node within its item: "Reel 2 · Subtitle · de".
func (n Node) Label() string {
	switch {
	case n.Resource != nil:
		return n.Name() + " · " + n.Resource.Track().String()
	case n.Reel != nil:
		return n.Name()
	case n.Item != nil:
		return n.Item.Name()
	}
	return ""
}

// Nodes yields every item, reel and resource, each before those that it holds.
func (l *Layout) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		reels := l.Reels
		for _, item := range l.Show.Items {
			if !yield(Node{Placed: Placed{Item: item, Start: item.Start}}) {
				return
			}
			for _, p := range reels[:len(item.Reels)] {
				if !yield(Node{Placed: p}) {
					return
				}
				for _, res := range p.Reel.Resources {
					if !yield(Node{p, res}) {
						return
					}
				}
			}
			reels = reels[len(item.Reels):]
		}
	}
}

// Find looks a key up.
func (l *Layout) Find(key Key) (Node, bool) {
	for n := range l.Nodes() {
		if n.Key() == key {
			return n, true
		}
	}
	return Node{}, false
}

// Expected gives the reel of the CPL that p plays, and where it should start.
func (p Placed) Expected() (*Reel, Position) { return p.expectedIn(p.Item.CPL) }

func (p Placed) expectedIn(cpl *CPL) (*Reel, Position) {
	if cpl == nil {
		return nil, 0
	}
	var reel *Reel
	if i := p.Number - 1; i < len(cpl.Reels) && cpl.Reels[i].ID.Equal(p.Reel.ID) {
		reel = cpl.Reels[i] // the right one even where a CPL repeats an Id
	} else {
		reel = cpl.Reel(p.Reel.ID)
	}
	if reel == nil {
		return nil, 0
	}
	return reel, p.Item.Start.Plus(reel.Offset.Or(0).Since(0))
}
