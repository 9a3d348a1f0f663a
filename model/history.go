package model

import (
	"reflect"
	"slices"
)

// Revision names one state of a History. Undoing back to a state gives its revision again.
type Revision int

// History is a show with unlimited undo and redo. It keeps only what each edit
// changed, so its memory grows with the edits and not with the show.
type History struct {
	show  *Show
	steps []step
	done  int // steps[:done] are applied
	made  Revision
}

// step holds both sides of an edit: index 0 is before it, and 1 after.
type step struct {
	name     string
	revision Revision
	show     [2]Show // without Items
	items    []splice[*Item]
	within   []itemStep
}

type itemStep struct {
	index int
	item  [2]Item // without Reels
	reels []splice[*Reel]
}

type splice[T comparable] struct {
	at   int
	side [2][]T
}

// NewHistory starts a history at a show.
func NewHistory(show *Show) *History { return &History{show: show} }

// Show gives the current show.
func (h *History) Show() *Show { return h.show }

// Revision names the current state. The first is zero.
func (h *History) Revision() Revision {
	if h.done == 0 {
		return 0
	}
	return h.steps[h.done-1].revision
}

// Do applies an edit. One that fails or changes nothing leaves no step.
func (h *History) Do(e Edit) error {
	next, err := e.Apply(h.show)
	if err != nil {
		return err
	}
	s := stepBetween(h.show, next)
	if len(s.items)+len(s.within) == 0 && reflect.DeepEqual(s.show[0], s.show[1]) {
		return nil
	}
	h.made++
	s.name, s.revision = e.Name, h.made
	h.steps = append(slices.Delete(h.steps, h.done, len(h.steps)), s)
	h.show, h.done = next, h.done+1
	return nil
}

// UndoName gives the name of the edit that Undo takes back, or nothing.
func (h *History) UndoName() string {
	if h.done == 0 {
		return ""
	}
	return h.steps[h.done-1].name
}

// RedoName gives the name of the edit that Redo applies, or nothing.
func (h *History) RedoName() string {
	if h.done == len(h.steps) {
		return ""
	}
	return h.steps[h.done].name
}

// Undo takes back the last edit, if there is one.
func (h *History) Undo() {
	if h.done > 0 {
		h.done--
		h.show = h.steps[h.done].turn(h.show, 0)
	}
}

// Redo applies the last undone edit, if there is one.
func (h *History) Redo() {
	if h.done < len(h.steps) {
		h.show = h.steps[h.done].turn(h.show, 1)
		h.done++
	}
}

func stepBetween(before, after *Show) step {
	s := step{show: [2]Show{*before, *after}}
	s.show[0].Items, s.show[1].Items = nil, nil
	if len(before.Items) != len(after.Items) {
		s.items = splicesBetween(before.Items, after.Items)
		return s
	}
	for i, was := range before.Items {
		if now := after.Items[i]; now != was {
			change := itemStep{i, [2]Item{*was, *now}, splicesBetween(was.Reels, now.Reels)}
			change.item[0].Reels, change.item[1].Reels = nil, nil
			if len(change.reels) > 0 || !reflect.DeepEqual(change.item[0], change.item[1]) {
				s.within = append(s.within, change)
			}
		}
	}
	return s
}

// turn takes a show to one side of the step.
func (s step) turn(from *Show, side int) *Show {
	show := s.show[side]
	show.Items = applySplices(from.Items, s.items, side)
	for _, change := range s.within {
		item := change.item[side]
		item.Reels = applySplices(from.Items[change.index].Reels, change.reels, side)
		show.Items[change.index] = &item
	}
	return &show
}

// splicesBetween gives either one splice, or several that each keep the length.
func splicesBetween[T comparable](a, b []T) []splice[T] {
	var splices []splice[T]
	if len(a) == len(b) {
		for i := 0; i < len(a); i++ {
			from := i
			for i < len(a) && a[i] != b[i] {
				i++
			}
			if i > from {
				splices = append(splices, splice[T]{from, [2][]T{slices.Clone(a[from:i]), slices.Clone(b[from:i])}})
			}
		}
		return splices
	}
	at := 0
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b, at = a[1:], b[1:], at+1
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return []splice[T]{{at, [2][]T{slices.Clone(a), slices.Clone(b)}}}
}

func applySplices[T comparable](list []T, splices []splice[T], side int) []T {
	list = slices.Clone(list)
	for _, s := range splices {
		list = slices.Replace(list, s.at, s.at+len(s.side[1-side]), s.side[side]...)
	}
	return list
}
