// Package bidi is the Unicode Bidirectional Algorithm (UAX #9) for one line. Package bidi of x/text
// gives the classes; its own algorithm gives no levels, without which nested runs cannot be put in order.
package bidi

import (
	"slices"

	"golang.org/x/text/unicode/bidi"
)

// Level is an embedding level. Text at an odd one runs right to left.
type Level int8

// RightToLeft reports an odd level.
func (l Level) RightToLeft() bool { return l&1 == 1 }

func (l Level) direction() bidi.Class {
	if l.RightToLeft() {
		return bidi.R
	}
	return bidi.L
}

const deepest = 125

type line struct {
	text         []rune
	was, classes []bidi.Class
	levels       []Level
	base         Level
	closers      []int // the PDI of each isolate, or the line's length
}

func isIsolate(c bidi.Class) bool { return c == bidi.LRI || c == bidi.RLI || c == bidi.FSI }

// isRemoved is true of what rule X9 takes out.
func isRemoved(c bidi.Class) bool {
	return c == bidi.BN || c == bidi.LRE || c == bidi.RLE || c == bidi.LRO || c == bidi.RLO || c == bidi.PDF
}

func newLine(text []rune) *line {
	l := &line{text: text, was: make([]bidi.Class, len(text)), levels: make([]Level, len(text)), closers: make([]int, len(text))}
	var open []int
	for i, r := range text {
		properties, _ := bidi.LookupRune(r)
		l.was[i], l.closers[i] = properties.Class(), len(text)
		if isIsolate(l.was[i]) {
			open = append(open, i)
		} else if l.was[i] == bidi.PDI && len(open) > 0 {
			l.closers[open[len(open)-1]], open = i, open[:len(open)-1]
		}
	}
	l.classes = slices.Clone(l.was)
	return l
}

// firstStrong is rules P2 and P3.
func (l *line) firstStrong(from, to int) Level {
	for i := from; i < to; i++ {
		switch c := l.was[i]; {
		case c == bidi.L:
			return 0
		case c == bidi.R || c == bidi.AL:
			return 1
		case isIsolate(c):
			i = l.closers[i]
		}
	}
	return 0
}

// Base gives the level of a line that goes by its first letter with a direction.
func Base(text []rune) Level { return newLine(text).firstStrong(0, len(text)) }

// Levels gives the level of each character in a line of some base level.
func Levels(text []rune, base Level) []Level {
	if base == 0 && !slices.ContainsFunc(text, func(r rune) bool { return r >= 0x590 }) {
		return make([]Level, len(text))
	}
	l := newLine(text)
	l.base = base
	l.explicit()
	for _, s := range l.sequences() {
		s.resolve()
	}
	for i, c := range l.was {
		if isRemoved(c) && i > 0 {
			l.levels[i] = l.levels[i-1]
		}
	}
	trailing := true // rule L1
	for i, c := range slices.Backward(l.was) {
		trailing = c == bidi.S || c == bidi.B || (trailing && (c == bidi.WS || c == bidi.PDI || isIsolate(c) || isRemoved(c)))
		if trailing {
			l.levels[i] = base
		}
	}
	return l.levels
}

// explicit is rules X1 to X8.
func (l *line) explicit() {
	type status struct {
		level    Level
		override bidi.Class
		isolate  bool
	}
	stack := []status{{level: l.base, override: bidi.ON}}
	lostIsolates, lostEmbeddings, isolates := 0, 0, 0
	for i, c := range l.was {
		switch {
		case c == bidi.PDI && lostIsolates > 0:
			lostIsolates--
		case c == bidi.PDI && isolates > 0:
			for !stack[len(stack)-1].isolate {
				stack = stack[:len(stack)-1]
			}
			stack, isolates, lostEmbeddings = stack[:len(stack)-1], isolates-1, 0
		case c != bidi.PDF || lostIsolates > 0:
		case lostEmbeddings > 0:
			lostEmbeddings--
		case len(stack) > 1 && !stack[len(stack)-1].isolate:
			stack = stack[:len(stack)-1]
		}
		top := stack[len(stack)-1]
		l.levels[i] = top.level
		if top.override != bidi.ON && !isRemoved(c) {
			l.classes[i] = top.override
		}
		if !isIsolate(c) && (!isRemoved(c) || c == bidi.BN || c == bidi.PDF) {
			continue
		}
		next := status{level: (top.level + 2) &^ 1, override: bidi.ON, isolate: isIsolate(c)}
		if c == bidi.RLE || c == bidi.RLO || c == bidi.RLI || (c == bidi.FSI && l.firstStrong(i+1, l.closers[i]) == 1) {
			next.level = (top.level + 1) | 1
		}
		if c == bidi.RLO || c == bidi.LRO {
			next.override = next.level.direction()
		}
		switch {
		case next.level <= deepest && lostIsolates+lostEmbeddings == 0:
			stack = append(stack, next)
			if next.isolate {
				isolates++
			}
		case next.isolate:
			lostIsolates++
		case lostIsolates == 0:
			lostEmbeddings++
		}
	}
}

// sequences is rule X10: runs of one level, joined across isolates.
func (l *line) sequences() (all []*sequence) {
	waiting := map[int]*sequence{} // for a PDI
	var current *sequence
	last := -1
	for i, c := range l.was {
		if isRemoved(c) {
			continue
		}
		if last < 0 || l.levels[i] != l.levels[last] {
			before := l.base
			if last >= 0 {
				before = l.levels[last]
				if isIsolate(l.was[last]) {
					waiting[l.closers[last]] = current
				} else {
					current.after = max(current.level, l.levels[i]).direction()
				}
			}
			current = waiting[i]
			if current == nil {
				current = &sequence{line: l, level: l.levels[i], before: max(before, l.levels[i]).direction()}
				all = append(all, current)
			}
			current.after = max(current.level, l.base).direction()
		}
		current.at, last = append(current.at, i), i
	}
	return all
}

// Visual puts things in the order in which they stand from left to right (rule L2).
func Visual[T any](things []T, levelOf func(T) Level) {
	var highest Level
	for _, thing := range things {
		highest = max(highest, levelOf(thing))
	}
	for level := highest; level > 0; level-- {
		for i := 0; i < len(things); i++ {
			from := i
			for i < len(things) && levelOf(things[i]) >= level {
				i++
			}
			slices.Reverse(things[from:i])
		}
	}
}
