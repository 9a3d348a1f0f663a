package ttml

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	quoting "rpleditor/internal/base/words"
	"rpleditor/internal/caption"
	"rpleditor/model"
)

// clock is the root's parameters.
type clock struct {
	rate            model.Rate
	ticks, subframe int64
}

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

func (r *reader) readClock(root *node) error {
	var err error
	number := func(name, text string, absent int64) int64 {
		n, bad := strconv.ParseInt(text, 10, 32)
		if text != "" && (bad != nil || n <= 0) {
			err = fmt.Errorf(
				"line %d: %s is %s; it must be made of whole numbers above 0",
				root.line,
				name,
				quoting.Quote(root.attrs[name]),
			)
		}
		return cmp.Or(max(n, 0), absent)
	}
	frames := number("frameRate", root.attrs["frameRate"], 30)
	multiplier := append(strings.Fields(root.attrs["frameRateMultiplier"]), "", "")
	r.rate = model.Rate{Num: frames * number("frameRateMultiplier", multiplier[0], 1), Den: number("frameRateMultiplier", multiplier[1], 1)}
	r.subframe, r.ticks = number("subFrameRate", root.attrs["subFrameRate"], 1), number("tickRate", root.attrs["tickRate"], 0)
	if root.attrs["frameRate"] != "" {
		r.Rate = r.rate
	}
	switch root.attrs["timeBase"] {
	case "smpte":
		r.Counting = cmp.Or(
			map[string]caption.Counting{"dropNTSC": caption.DropNTSC, "dropPAL": caption.DropPAL}[root.attrs["dropMode"]],
			caption.ByFrames,
		)
	case "clock":
		return fmt.Errorf("line %d: its times are times of day, and not of a programme", root.line)
	}
	return err
}

var (
	offsetForm = regexp.MustCompile(`^(\d{1,15}(?:\.\d{1,18})?)(h|ms|m|s|f|t)$`)
	clockForm  = regexp.MustCompile(`^(\d{1,3}):([0-5]\d):([0-5]\d|60)(?:(\.\d{1,18})|[:;](\d{1,4})(?:\.(\d{1,4}))?)?$`)
)

func (r *reader) seconds(text string) (t model.Exact, ok bool) {
	whole := func(digits string) int64 {
		n, _ := strconv.ParseInt(digits, 10, 64)
		return n
	}
	if m := clockForm.FindStringSubmatch(text); m != nil {
		fraction, _ := model.ParseExact("0" + m[4])
		frames := model.Fraction(whole(m[5])*r.subframe+whole(m[6]), r.subframe)
		return r.Timecode(whole(m[1]), whole(m[2]), whole(m[3]), frames, r.rate).Plus(fraction), model.Units(whole(m[5])) < r.rate.Nominal()
	}
	m := offsetForm.FindStringSubmatch(text)
	if m == nil {
		return t, false
	}
	unit := map[string]model.Exact{
		"h": model.Fraction(3600, 1), "m": model.Fraction(60, 1), "s": model.Fraction(1, 1), "ms": model.Fraction(1, 1000),
		"f": model.Fraction(r.rate.Den, r.rate.Num), "t": model.Fraction(1, max(1, r.ticks)),
	}[m[2]]
	if m[2] == "t" && r.ticks == 0 && r.Rate.Num != 0 {
		unit = model.Fraction(r.rate.Den, r.rate.Num).Over(model.Fraction(r.subframe, 1))
	}
	t, err := model.ParseExact(m[1])
	t = t.Times(unit)
	return t, err == nil && t.Round() < caption.MostHours*3600
}

// time works out when an element and all within it show (TTML 2 §12.4), and gives when it ends by itself.
// Its own times count from base. inSequence says that its parent's children follow each other.
func (r *reader) time(n *node, parent interval, base model.Exact, inSequence bool) interval {
	own := interval{begin: base, open: true}
	given := map[string]model.Exact{}
	for _, name := range []string{"begin", "end", "dur"} {
		if text, present := n.attrs[name]; present {
			t, ok := r.seconds(text)
			if !ok {
				r.Fail(n.line, "%s is %s, which is no time at %s", name, quoting.Quote(text), r.rate.FPS())
				return interval{begin: base, end: base}
			}
			given[name] = t
		}
	}
	own.begin = base.Plus(given["begin"])
	if t, ok := given["end"]; ok {
		own.endBy(base.Plus(t))
	}
	if t, ok := given["dur"]; ok {
		own.endBy(own.begin.Plus(t))
	}
	if own.empty() && n.name == "p" {
		r.Fail(n.line, "the cue ends at or before its start")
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
	sequence := n.attrs["timeContainer"] == "seq"
	last := interval{end: n.shows.begin}
	for _, child := range n.children {
		base := n.shows.begin
		if sequence && child.name != "set" {
			if base = last.end; last.open {
				continue
			}
		}
		ends := r.time(child, n.shows, base, sequence && child.name != "set")
		if child.name != "set" {
			if last.open = last.open || ends.open; !ends.open && ends.end.Compare(last.end) > 0 {
				last.end = ends.end
			}
		}
	}
	return last
}
