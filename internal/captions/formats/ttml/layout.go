package ttml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// layout is what the root and the head say.
type layout struct {
	styles, regions map[string]*node
	resolved        map[*node]*styles // of those
	sets            map[*node][]*node // the animations of each element that has some
	inline          map[*node]*node   // the region that an element holds
	initial         styles
	width, height   float64 // of the picture, in pixels; zero where the file does not say
	rows            float64 // of cells
}

func (r *reader) readLayout(root *node) error {
	r.layout = layout{
		styles: map[string]*node{}, regions: map[string]*node{}, resolved: map[*node]*styles{},
		sets: map[*node][]*node{}, inline: map[*node]*node{}, rows: 15,
	}
	if size := strings.Fields(root.attr("extent")); len(size) == 2 {
		r.width, _ = strconv.ParseFloat(strings.TrimSuffix(size[0], "px"), 64) // in another unit it says nothing
		r.height, _ = strconv.ParseFloat(strings.TrimSuffix(size[1], "px"), 64)
	}
	if cells := strings.Fields(root.attr("cellResolution")); len(cells) == 2 {
		rows, _ := strconv.ParseUint(cells[1], 10, 16)
		r.rows = cmp.Or(float64(rows), r.rows)
	}
	if r.index(root) > limit.CaptionCues {
		return captions.TooMany(limit.CaptionCues, "styles and regions")
	}
	return nil
}

// index finds the styles, regions and animations within an element, and counts the first two.
func (r *reader) index(n *node) (count int) {
	for _, child := range n.children {
		switch child.name {
		case "style":
			r.styles[child.attr("id")] = child
			count++
		case "initial":
			r.initial.set(child)
		case "set":
			r.sets[n] = append(r.sets[n], child)
		case "region":
			r.regions[child.attr("id")] = child
			count++
			if n.name == "layout" || n.name == "head" {
				r.timeRegion(child, interval{open: true}, model.Exact{})
			} else {
				r.inline[n] = child
			}
		}
		count += r.index(child)
	}
	return count
}

func (r *reader) setsOf(n *node) []*node { return r.sets[n] }

// regionOf gives the region that an element names or holds, or nil.
func (r *reader) regionOf(n *node) *node {
	id := n.attr("region")
	if id == "" {
		return r.inline[n]
	}
	return r.regions[id]
}

// down gives a length as percent of the picture's height.
func (r *reader) down(length string) (percent float64, ok bool) {
	number := strings.TrimRight(length, "%pxcemrhw")
	n, err := strconv.ParseFloat(number, 64)
	switch length[len(number):] {
	case "%", "rh":
		return n, err == nil
	case "c", "em":
		return 100 * n / r.rows, err == nil
	case "rw":
		return n * cmp.Or(r.width, 16) / cmp.Or(r.height, 9), err == nil
	case "px", "":
		if r.height == 0 && err == nil && n != 0 {
			r.Note("It places words by pixels and does not give the picture's size, so 1080 lines were assumed")
		}
		return 100 * n / cmp.Or(r.height, 1080), err == nil
	}
	return 0, false
}

// second gives the vertical one of two lengths.
func (r *reader) second(pair string) (percent float64, ok bool) {
	lengths := strings.Fields(pair)
	if len(lengths) != 2 {
		return 0, false
	}
	return r.down(lengths[1])
}

// place puts a cue at the top or the bottom, by the edge of its region that its lines start from.
// A file that says nothing of that means the bottom, though TTML would have the top.
func (r *reader) place(b *captions.Builder, s *styles) {
	b.Down = 100
	if strings.HasPrefix(s[writingMode], "tb") {
		b.Drop(captions.Vertical)
		return
	}
	height, sized := r.second(s[extent])
	if !sized {
		height = 100
	}
	top, placed := r.second(s[origin])
	if s[position] != "" {
		top, placed = r.positioned(strings.Fields(s[position]), height)
	}
	if !placed && ((s[origin] != "" && s[origin] != "auto") || s[position] != "") {
		b.Drop(captions.Heights)
		return
	}
	if placed || s[displayAlign] != "" || (sized && height < 50) {
		share := map[string]float64{"center": 0.5, "after": 1}[s[displayAlign]]
		b.Place(top + share*min(height, 100-top))
	}
}

// positioned gives the top of a region by tts:position (TTML 2 §10.3.33), whose percentages are of the room that the region leaves.
func (r *reader) positioned(parts []string, height float64) (top float64, ok bool) {
	room := 100 - height
	offset := func(length string) (float64, bool) {
		n, ok := r.down(length)
		if strings.HasSuffix(length, "%") {
			n *= room / 100
		}
		return n, ok
	}
	isKeyword := func(part string) bool {
		return slices.Contains([]string{"left", "right", "top", "bottom", "center"}, part)
	}
	edge := slices.IndexFunc(parts, func(part string) bool { return part == "top" || part == "bottom" })
	switch {
	case edge < 0 && len(parts) == 2 && !isKeyword(parts[1]):
		return offset(parts[1])
	case edge < 0:
		return room / 2, true
	}
	ok = true
	if len(parts) > 2 && edge+1 < len(parts) && !isKeyword(parts[edge+1]) {
		top, ok = offset(parts[edge+1])
	}
	if parts[edge] == "bottom" {
		top = room - top
	}
	return top, ok
}
