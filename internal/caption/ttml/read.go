// Package ttml reads TTML, with its profiles IMSC and iTT, and writes IMSC 1.1.
package ttml

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/caption"
	"rpleditor/model"
)

// node is an element, or with no name a piece of text.
type node struct {
	name, text string
	attrs      map[string]string // by local name
	children   []*node
	line       int
	shows      interval
}

type reader struct {
	*caption.File
	clock
	byID   map[string]*node // styles and regions
	height float64          // of the root, in pixels
	last   model.Exact      // the latest time that the body states
}

func tree(r *xmlin.Reader, e xmlin.Element) *node {
	n := &node{name: e.Name.Local, attrs: make(map[string]string, len(e.Attrs)), line: e.Line}
	for _, a := range e.Attrs {
		n.attrs[a.Name.Local] = xmlin.Trim(a.Value)
	}
	r.Content(func(e xmlin.Element) {
		if e.Name.Local != "metadata" {
			n.children = append(n.children, tree(r, e))
		}
	}, func(text []byte) {
		if n.name == "p" || n.name == "span" {
			n.children = append(n.children, &node{text: string(text)})
		}
	})
	return n
}

// Read reads a document whose root is tt.
func Read(data []byte) (*caption.File, error) {
	in, err := xmlin.Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
	if err != nil {
		return nil, err
	}
	root := tree(in, in.Root)
	if err := in.Close(); err != nil {
		return nil, err
	}
	r := &reader{File: &caption.File{Format: "TTML"}, byID: map[string]*node{}}
	if err := r.readClock(root); err != nil {
		return nil, err
	}
	if extent := strings.Fields(root.attrs["extent"]); len(extent) == 2 {
		r.height, _ = strconv.ParseFloat(strings.TrimSuffix(extent[1], "px"), 64)
	}
	for _, part := range root.children {
		if part.name == "head" {
			r.index(part)
		}
	}
	for _, part := range root.children {
		if part.name == "body" {
			r.time(part, interval{open: true}, model.Exact{}, false)
			r.findLast(part)
			if err := r.walk(part, context{preserve: root.attrs["space"] == "preserve"}); err != nil {
				return nil, err
			}
		}
	}
	if root.attrs[separateCues] != "" {
		return r.File, nil
	}
	return r.File, r.Flatten()
}

func (r *reader) findLast(n *node) {
	if n.name != "" && !n.shows.empty() {
		r.last = slices.MaxFunc([]model.Exact{r.last, n.shows.begin}, model.Exact.Compare)
		if !n.shows.open && n.shows.end.Compare(r.last) > 0 {
			r.last = n.shows.end
		}
	}
	for _, child := range n.children {
		r.findLast(child)
	}
}

func (r *reader) index(n *node) {
	if id := n.attrs["id"]; id != "" && (n.name == "style" || n.name == "region") {
		r.byID[id] = n
	}
	for _, child := range n.children {
		r.index(child)
	}
}

// styles gives an element's own style attributes, over those of the styles that it names.
func (r *reader) styles(n *node, depth int) map[string]string {
	const deepest = 4
	all := map[string]string{}
	if names := strings.Fields(n.attrs["style"]); depth < deepest {
		for _, id := range names[:min(len(names), 8)] {
			if named := r.byID[id]; named != nil {
				maps.Copy(all, r.styles(named, depth+1))
			}
		}
	}
	for _, child := range n.children {
		if child.name == "style" && depth == 0 {
			maps.Copy(all, r.styles(child, depth+1))
		}
	}
	maps.Copy(all, n.attrs)
	return all
}

// context is what an element inherits.
type context struct {
	caption.Style
	top, preserve, hidden bool
	ruby                  string
}

func (c *context) apply(s map[string]string) {
	for name, value := range s {
		switch name {
		case "fontStyle":
			c.Italic = value != "normal"
		case "fontWeight":
			c.Bold = value == "bold"
		case "textDecoration":
			c.Underline = strings.Contains(value, "underline")
		case "color":
			c.Colour = caption.Colour(value)
		case "space":
			c.preserve = value == "preserve"
		case "ruby":
			c.ruby = value
		}
	}
}

// within gives the context inside an element at some time.
func (r *reader) within(n *node, c context, at *model.Exact) context {
	if region := r.byID[n.attrs["region"]]; region != nil {
		s := r.styles(region, 0)
		inherited := c.Style
		c.apply(s)
		c.Style, c.top = cmp.Or(inherited, c.Style), r.atTop(s)
	}
	s := r.styles(n, 0)
	for _, set := range n.children {
		if set.name == "set" && at != nil && set.shows.holds(*at) {
			maps.Copy(s, set.attrs)
		}
	}
	c.apply(s)
	c.hidden = c.hidden || (at != nil && (s["display"] == "none" || s["visibility"] == "hidden"))
	return c
}

// atTop tells whether a region puts its first line in the upper half of the picture.
func (r *reader) atTop(s map[string]string) bool {
	down := func(name string, absent float64) float64 {
		pair := strings.Fields(s[name])
		if len(pair) != 2 {
			return absent
		}
		n, err := strconv.ParseFloat(strings.TrimRight(pair[1], "%pxcrhw"), 64)
		switch {
		case err != nil:
			return absent
		case strings.HasSuffix(pair[1], "px"):
			return 100 * n / cmp.Or(r.height, 1080)
		case strings.HasSuffix(pair[1], "c"):
			return 100 * n / 15
		}
		return n
	}
	if position := s["position"]; position != "" {
		return strings.Contains(position, "top")
	}
	share := map[string]float64{"center": 0.5, "after": 1}[s["displayAlign"]]
	return (s["origin"] != "" || s["displayAlign"] != "") && down("origin", 0)+share*down("extent", 100) < 45
}

func (r *reader) walk(n *node, c context) error {
	if n.name == "p" {
		return r.paragraph(n, c)
	}
	if n.name == "image" || n.attrs["backgroundImage"] != "" {
		r.Fail(n.line, "the cue is an image, and only text is imported")
	}
	c = r.within(n, c, &n.shows.begin)
	for _, child := range n.children {
		if err := r.walk(child, c); err != nil {
			return err
		}
	}
	return nil
}

// paragraph gives a cue for each stretch in which a paragraph's words stay the same.
func (r *reader) paragraph(p *node, c context) error {
	const mostChanges, unended = 500, 10
	var times []model.Exact
	var gather func(*node)
	gather = func(n *node) {
		if n.name != "" && !n.shows.empty() {
			if times = append(times, n.shows.begin); !n.shows.open {
				times = append(times, n.shows.end)
			}
			for _, child := range n.children {
				gather(child)
			}
		}
	}
	gather(p)
	slices.SortFunc(times, model.Exact.Compare)
	if times = slices.Compact(times); len(times) > mostChanges {
		r.Fail(p.line, "the paragraph changes more than the limit of %d times", mostChanges)
		return nil
	}
	if p.shows.open && times != nil {
		times = append(times, r.last.Plus(model.Units(unended).Exact()))
	}
	for i := 1; i < len(times); i++ {
		w := words{Builder: caption.Builder{Top: r.within(p, c, nil).top}, spaced: true}
		r.write(&w, p, c, times[i-1])
		cue := caption.Cue{In: times[i-1], Out: times[i], Lines: w.Lines(), Place: p.line}
		if p.shows.open && i == len(times)-1 && cue.Lines != nil {
			r.Note("A cue that has no end lasts until 10 seconds after the file's last time")
		}
		if err := r.Add(cue); err != nil {
			return err
		}
	}
	return nil
}

// words gathers text, with runs of white space as one space.
type words struct {
	caption.Builder
	spaced bool
}

func (r *reader) write(w *words, n *node, c context, at model.Exact) {
	if !n.shows.holds(at) {
		return
	}
	if n.name != "" {
		c = r.within(n, c, &at)
	}
	switch {
	case c.hidden || c.ruby == "delimiter":
	case n.name == "br":
		w.Break()
		w.spaced = true
	case n.name != "":
		if n.attrs["ruby"] == "base" || c.ruby == "base" {
			w.Style = c.Style
			w.Part()
		}
		for _, child := range n.children {
			r.write(w, child, c, at)
		}
	case c.ruby == "text":
		w.Annotate(n.text)
	case c.ruby == "" || c.ruby == "none" || c.ruby == "base":
		w.Style = c.Style
		w.text(n.text, c.preserve)
	}
}

func (w *words) text(text string, preserve bool) {
	for _, r := range text {
		space := r == ' ' || r == '\t' || r == '\n'
		switch {
		case preserve && r == '\n':
			w.Break()
		case !space:
			w.Write(string(r))
		case preserve || !w.spaced:
			w.Write(" ")
		}
		w.spaced = space
	}
}
