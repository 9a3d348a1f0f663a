package bidi

import (
	"slices"

	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
)

// sequence is an isolating run sequence (BD13), with the directions at its two ends.
type sequence struct {
	*line
	at            []int
	level         Level
	before, after bidi.Class
	types         []bidi.Class // of the characters at
}

func (s *sequence) resolve() {
	for _, i := range s.at {
		s.types = append(s.types, s.classes[i])
	}
	s.weak()
	s.brackets()
	s.neutral()
	for n, i := range s.at { // rules I1 and I2
		switch c := s.types[n]; {
		case c == s.level.direction():
		case s.level.RightToLeft() || c == bidi.R:
			s.levels[i]++
		default:
			s.levels[i] += 2
		}
	}
}

// eachRun calls visit with each run of types that is accepts, and the types on either side of it.
func (s *sequence) eachRun(is func(bidi.Class) bool, visit func(run []bidi.Class, before, after bidi.Class)) {
	for i := 0; i < len(s.types); i++ {
		from, before, after := i, s.before, s.after
		for i < len(s.types) && is(s.types[i]) {
			i++
		}
		if from > 0 {
			before = s.types[from-1]
		}
		if i < len(s.types) {
			after = s.types[i]
		}
		if i > from {
			visit(s.types[from:i], before, after)
		}
	}
}

func fill(run []bidi.Class, with bidi.Class) {
	for i := range run {
		run[i] = with
	}
}

// weak is rules W1 to W7.
func (s *sequence) weak() {
	t := s.types
	s.eachRun(func(c bidi.Class) bool { return c == bidi.NSM }, func(run []bidi.Class, before, _ bidi.Class) {
		if isIsolate(before) || before == bidi.PDI {
			before = bidi.ON
		}
		fill(run, before)
	})
	numbersAfter := func(strong, become bidi.Class) {
		last := s.before
		for i, c := range t {
			if c == bidi.L || c == bidi.R || c == bidi.AL {
				last = c
			} else if c == bidi.EN && last == strong {
				t[i] = become
			}
		}
	}
	numbersAfter(bidi.AL, bidi.AN)
	for i, c := range t {
		if c == bidi.AL {
			t[i] = bidi.R
		}
		if i > 0 && i+1 < len(t) && t[i-1] == t[i+1] &&
			((t[i-1] == bidi.EN && c == bidi.ES) || (c == bidi.CS && (t[i-1] == bidi.EN || t[i-1] == bidi.AN))) {
			t[i] = t[i-1]
		}
	}
	s.eachRun(func(c bidi.Class) bool { return c == bidi.ET }, func(run []bidi.Class, before, after bidi.Class) {
		if before == bidi.EN || after == bidi.EN {
			fill(run, bidi.EN)
		}
	})
	numbersAfter(bidi.L, bidi.L)
}

// strong gives the direction that a type has for the neutrals around it, or ON.
func strong(c bidi.Class) bidi.Class {
	switch c {
	case bidi.L:
		return bidi.L
	case bidi.R, bidi.EN, bidi.AN:
		return bidi.R
	default:
		return bidi.ON
	}
}

// pairs is BD16.
func (s *sequence) pairs() (pairs [][2]int) {
	const most = 63
	type opening struct {
		at     int
		closer string
	}
	var open []opening
	for n, i := range s.at {
		properties, _ := bidi.LookupRune(s.text[i])
		if !properties.IsBracket() || s.types[n] != bidi.ON {
			continue
		}
		bracket := norm.NFC.String(string(s.text[i]))
		if properties.IsOpeningBracket() {
			if len(open) == most {
				return nil
			}
			open = append(open, opening{n, bidi.ReverseString(bracket)})
			continue
		}
		for k, o := range slices.Backward(open) {
			if o.closer == bracket {
				pairs, open = append(pairs, [2]int{o.at, n}), open[:k]
				break
			}
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return a[0] - b[0] })
	return pairs
}

// brackets is rule N0.
func (s *sequence) brackets() {
	own := s.level.direction()
	for _, pair := range s.pairs() {
		inside, direction := s.types[pair[0]+1:pair[1]], own
		if !slices.ContainsFunc(inside, func(c bidi.Class) bool { return strong(c) != bidi.ON }) {
			continue
		}
		if !slices.ContainsFunc(inside, func(c bidi.Class) bool { return strong(c) == own }) {
			direction = s.before
			for _, c := range s.types[:pair[0]] {
				if strong(c) != bidi.ON {
					direction = strong(c)
				}
			}
		}
		for _, n := range pair {
			s.types[n] = direction
			for n++; n < len(s.at) && s.was[s.at[n]] == bidi.NSM; n++ {
				s.types[n] = direction
			}
		}
	}
}

// neutral is rules W6, N1 and N2.
func (s *sequence) neutral() {
	s.eachRun(func(c bidi.Class) bool { return strong(c) == bidi.ON }, func(run []bidi.Class, before, after bidi.Class) {
		if strong(before) == strong(after) {
			fill(run, strong(before))
		} else {
			fill(run, s.level.direction())
		}
	})
}
