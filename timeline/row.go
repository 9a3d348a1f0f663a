package timeline

import (
	"cmp"
	"slices"
	"sort"

	"rpleditor/model"
)

// span is one thing in a lane: [start, end).
type span struct {
	start, end model.Position
	reach      model.Position // the greatest end in its row so far, which can be searched
	index      int            // of the item in a lane of compositions, and otherwise of the reel
	resource   *model.Resource
}

// row is spans in order of start.
type row []span

func newRow(spans []span) row {
	byStart := func(a, b span) int { return cmp.Compare(a.start, b.start) }
	if !slices.IsSortedFunc(spans, byStart) {
		slices.SortStableFunc(spans, byStart)
	}
	var reach model.Position
	for i := range spans {
		reach = max(reach, spans[i].end)
		spans[i].reach = reach
	}
	return spans
}

// pack moves to a row of its own each span that another would mostly hide. A
// slight overlap stays in one row, where its finding marks it.
func pack(spans []span) []row {
	const mostRows = 4
	all := newRow(spans)
	rows := []row{all[:0]}
	for _, s := range all {
		i := 0
		for ; i < len(rows) && i < mostRows-1 && len(rows[i]) > 0; i++ {
			last := rows[i][len(rows[i])-1]
			if last.end <= s.start || min(last.end, s.end)-s.start <= min(last.end-last.start, s.end-s.start)/2 {
				break
			}
		}
		if i == len(rows) {
			rows = append(rows, nil)
		}
		rows[i] = append(rows[i], s)
	}
	if len(rows) > 1 {
		for i := range rows {
			rows[i] = newRow(rows[i])
		}
	}
	return rows
}

// between gives the indexes [first, last) of the spans that touch [from, to].
func (r row) between(from, to model.Position) (first, last int) {
	first = sort.Search(len(r), func(i int) bool { return r[i].reach >= from })
	return first, max(first, sort.Search(len(r), func(i int) bool { return r[i].start > to }))
}

// sequence is things in order of start, in pixels.
type sequence interface {
	left(i int) float32
	right(i int) float32
	reach(i int) float32
}

// detailWidth is the least width at which a thing is drawn alone.
const detailWidth = 3

// sweep calls one for each of the things [first, last) that is wide enough to
// see, and many for each run of narrower ones, which is at least a pixel wide.
// Its cost is bounded by the pixels, however many things there are.
func sweep[S sequence](s S, first, last int, one func(i int, x0, x1 float32), many func(x0, x1 float32)) {
	var from, to float32
	open, stride, crowd := false, 1, float32(-offScreen)
	for i := first; i < last; {
		x0, x1 := s.left(i), s.right(i)
		if x1-x0 >= detailWidth && x0 >= crowd {
			one(i, x0, x1)
			// Wide things that overlap may start on one pixel without number; a few stand for all.
			i++
			if i+8 < last && s.left(i+8) < x0+1 && s.right(i+7)-x0 >= detailWidth {
				crowd = x0 + 1
			}
			continue
		}
		next := firstFrom(s, i+1, last, stride, max(x0+detailWidth, 0))
		if next-1 > i && s.right(next-1)-s.left(next-1) >= detailWidth && s.left(next-1) >= crowd {
			next-- // a wide thing that starts in the same cell keeps its detail
		}
		if next-1 > i {
			x1 = max(x1, s.right(next-1))
		}
		if x0 < crowd {
			x1 = s.reach(next - 1)
		}
		if open && x0 > to+1 {
			many(from, to)
			open = false
		}
		if !open {
			from, to, open = x0, x0, true
		}
		to, stride, i = max(to, x1, x0+1), next-i, next
	}
	if open {
		many(from, to)
	}
}

// firstFrom finds the first thing in [low, high) that starts at or after x. It
// looks first where the last such search would put it, which is nearly always close.
func firstFrom[S sequence](s S, low, high, stride int, x float32) int {
	for guess, step := low+stride-1, 1; low < high; step *= 2 {
		if guess < low || guess >= high {
			guess = low + (high-low)/2
		}
		if s.left(guess) < x {
			low, guess = guess+1, guess+step
		} else {
			high, guess = guess, guess-step
		}
	}
	return low
}

// rowInView is a row as a sequence.
type rowInView struct {
	row
	view *viewport
}

func (r rowInView) left(i int) float32  { return r.view.x(r.row[i].start) }
func (r rowInView) right(i int) float32 { return r.view.x(r.row[i].end) }
func (r rowInView) reach(i int) float32 { return r.view.x(r.row[i].reach) }

func (r row) sweep(view *viewport, one func(i int, x0, x1 float32), many func(x0, x1 float32)) {
	first, last := r.between(view.at(0), view.at(view.width))
	sweep(rowInView{r, view}, first, last, one, many)
}

// each sweeps a row whose things look the same alone and merged.
func (r row) each(view *viewport, draw func(x0, x1 float32)) {
	r.sweep(view, func(_ int, x0, x1 float32) { draw(x0, x1) }, draw)
}

// cuesInView is a file's cues as a sequence.
type cuesInView struct {
	*model.Timing
	origin   model.Units // a time in the file that is in view
	originX  float64
	perPixel float64 // pixels per edit unit
}

func (c *cuesInView) x(t model.Units) float32 {
	x := c.originX + float64(t.Plus(-c.origin))*c.perPixel
	switch {
	case x < -offScreen:
		return -offScreen
	case x > offScreen:
		return offScreen
	}
	return float32(x)
}

func (c *cuesInView) left(i int) float32  { return c.x(c.In[i]) }
func (c *cuesInView) right(i int) float32 { return c.x(c.Out[i]) }
func (c *cuesInView) reach(i int) float32 { return c.x(c.Reach[i]) }
