package ttml

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"rpleditor/internal/captions"
	"rpleditor/model"
)

const (
	mostChanges = 500        // of one paragraph
	mostSteps   = 30_000_000 // through the tree, in all
	unended     = 10         // seconds
)

var errTooIntricate = errors.New("its paragraphs change too often, for their size, to be worked out")

// changes is when a paragraph may change, and the regions that it may show in. The nil region is the whole picture.
type changes struct {
	times   []model.Exact
	regions []*node
}

func (c *changes) add(i interval) {
	c.times = append(c.times, i.begin)
	if !i.open {
		c.times = append(c.times, i.end)
	}
}

// gather takes an element's times and region, with those of its animations.
func (r *reader) gather(c *changes, n *node) {
	c.add(n.shows)
	r.steps += len(r.setsOf(n))
	for _, set := range r.setsOf(n) {
		c.add(set.shows)
	}
	if region := r.regionOf(n); region != nil && len(c.regions) <= mostChanges && !slices.Contains(c.regions, region) {
		c.regions = append(c.regions, region)
		c.add(region.shows)
		for _, set := range r.setsOf(region) {
			c.add(set.shows)
		}
	}
}

func (r *reader) gatherWithin(c *changes, n *node) {
	for _, child := range n.children {
		if child.name != "" && child.name != "set" && !child.shows.empty() {
			r.gather(c, child)
			r.gatherWithin(c, child)
		}
	}
}

// paragraph gives a cue for each stretch in which the words of a paragraph stay the same. It is the last of a path from the body.
func (r *reader) paragraph(root *node, path []*node) error {
	p := path[len(path)-1]
	if p.shows.empty() {
		return nil
	}
	var c changes
	for _, n := range path {
		r.gather(&c, n)
	}
	if c.regions == nil {
		c.regions = []*node{nil}
	}
	r.gatherWithin(&c, p)
	times := slices.DeleteFunc(c.times, func(t model.Exact) bool { return !p.shows.holds(t) })
	slices.SortFunc(times, model.Exact.Compare)
	times = slices.Compact(times)
	if len(times) > mostChanges {
		r.FailOver(captions.Range{From: p.line, To: p.lastLine()}, "the paragraph changes more than the limit of %d times", mostChanges)
		p.fate = named
		return nil
	}
	end := p.shows.end
	if p.shows.open {
		end = later(r.last, times[len(times)-1]).Plus(model.Units(unended).Exact())
	}
	for _, region := range c.regions {
		if err := r.inRegion(root, path, region, append(times, end)); err != nil {
			return err
		}
	}
	return nil
}

// inRegion adds the cues that a paragraph has in one region, between some times.
func (r *reader) inRegion(root *node, path []*node, region *node, times []model.Exact) error {
	p := path[len(path)-1]
	var before *captions.Cue // of this paragraph
	for i, at := range times[:len(times)-1] {
		w := writer{reader: r, region: region, at: at, spaced: true}
		w.paragraph(root, path)
		if r.steps > mostSteps {
			return errTooIntricate
		}
		cue := captions.Cue{In: at, Out: times[i+1], Lines: w.text.Lines(), Place: p.line, Last: p.lastLine()}
		if cue.Lines == nil {
			continue
		}
		if p.shows.open && i == len(times)-2 {
			r.NoteAt(p.line, "A cue that has no end lasts until %d seconds after the file's last time", unended)
		}
		if before != nil && before.Out == at && slices.EqualFunc(before.Lines, cue.Lines, sameLine) {
			before.Out = cue.Out
			continue
		}
		count := len(r.Cues)
		if err := r.Take(cue, &w.text); err != nil {
			return err
		}
		before = nil
		if len(r.Cues) > count {
			before = &r.Cues[count]
		}
	}
	return nil
}

func sameLine(a, b captions.Line) bool { return a.Top == b.Top && slices.Equal(a.Spans, b.Spans) }

// writer gathers what a paragraph shows in one region at one time.
type writer struct {
	*reader
	region *node
	at     model.Exact
	text   captions.Builder
	spaced bool // runs of white space are one space
}

// context is what an element inherits.
type context struct {
	styles   styles
	region   *node
	gone     bool // it, or something that holds it, is not displayed
	preserve bool
}

func (w *writer) paragraph(root *node, path []*node) {
	if w.region != nil && !w.region.shows.holds(w.at) {
		return
	}
	c := context{styles: w.initial, preserve: root.attr("space") == "preserve"}
	if w.region != nil {
		c.enter(w.region, w.stylesAt(w.region, w.at))
	}
	for _, n := range path {
		c = w.within(n, c)
	}
	w.place(&w.text, &c.styles)
	w.children(path[len(path)-1], c)
}

func (w *writer) within(n *node, c context) context {
	c.region = cmp.Or(w.regionOf(n), c.region)
	c.enter(n, w.stylesAt(n, w.at))
	return c
}

func (c *context) enter(n *node, own styles) {
	if own[origin] != "" || own[position] != "" { // a place of its own replaces all of its region's
		c.styles[origin], c.styles[position] = "", ""
		if n.name != "region" {
			c.styles[extent] = "0% 0%"
		}
	}
	c.styles.overlay(&own)
	c.gone = c.gone || own[display] == "none" || isZero(own[opacity])
	if space, stated := n.lookup("space"); stated {
		c.preserve = space == "preserve"
	}
}

func (w *writer) children(n *node, c context) {
	for _, child := range n.children {
		w.steps++
		switch {
		case child.foreign || child.name == "set" || !child.shows.holds(w.at):
		case child.name == "":
			w.words(child, &c)
		default:
			w.element(child, w.within(child, c))
		}
	}
}

func (w *writer) element(n *node, c context) {
	name := strings.ToLower(n.name)
	switch name {
	case "br", "p", "div":
		w.lineBreak(&c)
	case "animate", "audio":
		w.text.Drop(captions.Effects)
		return
	case "region", "style", "image":
		return
	}
	if c.styles[ruby] == "base" {
		w.text.Part()
	}
	w.children(n, c)
	if name == "p" || name == "div" {
		w.lineBreak(&c)
	}
}

func (w *writer) lineBreak(c *context) {
	if !c.gone {
		w.text.Break()
		w.spaced = true
	}
}

func (w *writer) words(n *node, c *context) {
	role := c.styles[ruby]
	switch {
	case c.region != w.region:
	case c.gone || c.styles.hides():
		n.fate = max(n.fate, hidden)
		if !c.gone { // it keeps its room
			w.write(" ", false)
		}
	case role == "text":
		n.fate = shown
		w.text.Annotate(strings.Join(strings.FieldsFunc(n.text, isXMLSpace), " "))
	case role == "delimiter", role != "" && role != "base" && role != "none" && strings.Trim(n.text, xmlSpace) == "":
		n.fate = shown
	default:
		n.fate = shown
		w.steps += len(n.text) / 16
		c.styles.apply(&w.text)
		w.write(n.text, c.preserve)
	}
}

func isXMLSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\n' || r == '\r' }

func (w *writer) write(text string, preserve bool) {
	if preserve {
		w.text.Write(text)
		w.spaced = strings.TrimRight(text, xmlSpace) != text
		return
	}
	for text != "" {
		rest := strings.TrimLeft(text, xmlSpace)
		if rest != text && !w.spaced {
			w.text.Write(" ")
		}
		end := strings.IndexAny(rest, xmlSpace)
		if end < 0 {
			end = len(rest)
		}
		w.text.Write(rest[:end])
		w.spaced, text = end == 0, rest[end:]
	}
}
