package review

import (
	"cmp"
	"slices"

	"rpleditor/model"
)

// Watched is the stretches of each reel that have been played at normal speed. Watching is no edit, so undo leaves it alone.
type Watched map[model.Key][]model.Span

// WatchedIn gives what a show file held.
func WatchedIn(show *model.Show) Watched {
	w := Watched{}
	for _, p := range show.Layout().Reels {
		for _, span := range p.Reel.Watched {
			w.add(p.Reel.Key, span)
		}
	}
	return w
}

// Add notes that [from, to) of the show has played.
func (w Watched) Add(layout *model.Layout, from, to model.Position) {
	for _, p := range layout.Reels {
		if p.Start < to && from < p.End() {
			w.add(p.Reel.Key, model.Span{From: max(0, from.Since(p.Start)), To: min(p.Length, to.Since(p.Start))})
		}
	}
}

// add makes a new slice, since a show that is being saved may hold the old one.
func (w Watched) add(reel model.Key, span model.Span) {
	if span.From < 0 || span.To <= span.From {
		return
	}
	var apart []model.Span
	for _, s := range w[reel] {
		if s.To < span.From || span.To < s.From {
			apart = append(apart, s)
		} else {
			span = model.Span{From: min(s.From, span.From), To: max(s.To, span.To)}
		}
	}
	w[reel] = append(apart, span)
	slices.SortFunc(w[reel], func(a, b model.Span) int { return cmp.Compare(a.From, b.From) })
}

// Into gives a show with the stretches on its reels, for saving or reporting.
func (w Watched) Into(show *model.Show) *model.Show {
	if len(w) == 0 {
		return show
	}
	var edits []model.Edit
	for _, p := range show.Layout().Reels {
		if spans := w[p.Reel.Key]; spans != nil {
			edits = append(edits, model.ChangeReel("", p.Reel.Key, func(r *model.Reel) { r.Watched = spans }))
		}
	}
	with, err := model.Batch("", edits...).Apply(show)
	if err != nil {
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
