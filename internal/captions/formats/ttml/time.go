package ttml

import (
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// interval is [begin, end), or from begin on if it is open.
type interval struct {
	begin, end model.Exact
	open       bool
}

func (i interval) holds(t model.Exact) bool {
	return i.begin.Compare(t) <= 0 && (i.open || t.Compare(i.end) < 0)
}

func (i interval) empty() bool { return !i.holds(i.begin) }

func (i *interval) endBy(t model.Exact) {
	if i.open || t.Compare(i.end) < 0 {
		i.end, i.open = t, false
	}
}

func later(a, b model.Exact) model.Exact {
	if b.Compare(a) > 0 {
		return b
	}
	return a
}

// stated gives the interval that an element's attributes state, from base. One that cannot be read is named, and never shows.
func (r *reader) stated(n *node, base model.Exact) interval {
	own := interval{begin: base, open: true}
	fail := func(format string, args ...any) interval {
		r.FailOver(captions.Range{From: n.line, To: n.lastLine()}, format, args...)
		n.fate = named
		return interval{begin: base, end: base}
	}
	for _, name := range [...]string{"begin", "end", "dur"} {
		text, present := n.lookup(name)
		if !present {
			continue
		}
		t, loose, ok := r.seconds(text)
		switch {
		case !ok:
			return fail("%s is %s, which is no time at %s", name, words.Quote(text), r.rate.FPS())
		case name == "begin":
			own.begin = base.Plus(t)
		case name == "end":
			own.endBy(base.Plus(t))
		default:
			own.endBy(own.begin.Plus(t))
		}
		if loose {
			r.NoteAt(
				n.line,
				"Times that are not in TTML's form were read, such as %s as %s",
				words.Quote(text),
				captions.FormatClock(t, "."),
			)
		}
	}
	if own.empty() && n.name == "p" && len(n.children) > 0 {
		fail("the cue ends at or before its start")
	}
	return own
}

// timeRegion is time for a region, which has no end of its own but the one that it states.
func (r *reader) timeRegion(n *node, parent interval, base model.Exact) {
	n.shows = r.stated(n, base)
	if !parent.open {
		n.shows.endBy(parent.end)
	}
	r.timeChildren(n)
}

// time works out when an element and all within it show (TTML 2 §12.4), and gives when it ends by itself.
// Its own times count from base. inSequence says that its parent's children follow each other.
func (r *reader) time(n *node, parent interval, base model.Exact, inSequence bool) interval {
	own := r.stated(n, base)
	if n.fate == named {
		n.shows = interval{}
		return own
	}
	explicit := !own.open
	n.shows = own
	if !parent.open {
		n.shows.endBy(parent.end)
	}
	last := r.timeChildren(n)
	switch leaf := n.name == "" || n.name == "br" || n.name == "set"; {
	case explicit:
	case leaf && inSequence:
		own.endBy(own.begin)
	case !leaf && !last.open:
		own.endBy(last.end)
	}
	if !own.open {
		n.shows.endBy(own.end)
	}
	return own
}

// timeChildren gives when the last of an element's children ends.
func (r *reader) timeChildren(n *node) interval {
	sequence := n.attr("timeContainer") == "seq"
	last := interval{end: n.shows.begin}
	for _, child := range n.children {
		base := n.shows.begin
		switch {
		case child.name == "region":
			r.timeRegion(child, n.shows, base)
			continue
		case child.name == "set":
			r.time(child, n.shows, base, false)
			continue
		case child.foreign, sequence && last.open:
			continue
		case sequence:
			base = last.end
		}
		ends := r.time(child, n.shows, base, sequence)
		last.open = last.open || ends.open
		if !ends.open {
			last.end = later(last.end, ends.end)
		}
	}
	return last
}
