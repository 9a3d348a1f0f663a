package timeline

import (
	"slices"

	"rpleditor/internal/view/theme"
	"rpleditor/model/diff"
)

// lane is one band of the timeline. A new kind needs only this, and a line in newScene or state.arrange.
type lane interface {
	// name is what the user knows it by, and what its height and hiding are remembered under.
	name() string
	// rowCount is how many rows of one height it has. A lane with none takes no room.
	rowCount() int
	heights() (compact, normal float32)
	drawName(f *frame, row rect)
	// draw is given the first row. The others follow, each laneGap below the last.
	draw(f *frame, row rect)
	// pick says what is under a point of one of its rows.
	pick(s *state, row int, x float32) hit
}

// Density is the height of the lanes that the user has not resized.
type Density string

// The densities.
const (
	Automatic Density = "" // normal if all lanes then fit, and otherwise compact
	Compact   Density = "compact"
	Normal    Density = "normal"
)

// Lanes is the user's choices on the lanes, by their names.
type Lanes struct {
	Density Density
	Heights map[string]float32
	Hidden  map[string]bool
}

const mostLaneHeight = 240

// wantedHeights are those of the widget at which all its lanes fit. They are the same where the user has chosen a density.
type wantedHeights struct{ compact, normal float32 }

// placedLane is a lane with its place, from the top of the first.
type placedLane struct {
	lane
	top, rowHeight float32
}

func (p placedLane) height() float32 { return float32(p.rowCount()) * (p.rowHeight + laneGap) }

// allLanes puts the picture and sound between the show's structure and its tracks.
func (s *state) allLanes() []lane {
	all := slices.Concat(s.structure, []lane{pictureLane{s.media}, soundLane{s.media}})
	earlier := slices.Clone(s.earlier)
	for _, l := range s.tracks {
		all = append(all, l)
		if i := slices.IndexFunc(earlier, func(e *earlierLane) bool { return diff.TrackKey(e.track) == diff.TrackKey(l.track) }); i >= 0 {
			all = append(all, earlier[i])
			earlier = slices.Delete(earlier, i, i+1)
		}
	}
	for _, l := range earlier { // tracks that are gone
		all = append(all, l)
	}
	return slices.DeleteFunc(all, func(l lane) bool { return l.rowCount() == 0 })
}

// arrange gives each lane that is shown its place.
func (s *state) arrange() {
	shown := slices.DeleteFunc(s.allLanes(), func(l lane) bool { return s.choices.Hidden[l.name()] })
	place := func(compact bool) {
		s.lanes, s.extent = s.lanes[:0], 0
		for _, l := range shown {
			least, height := l.heights()
			if compact {
				height = least
			}
			if chosen, resized := s.choices.Heights[l.name()]; resized {
				height = min(max(chosen, least), mostLaneHeight)
			}
			p := placedLane{l, s.extent, height}
			s.lanes, s.extent = append(s.lanes, p), s.extent+p.height()
		}
	}
	place(s.choices.Density != Normal)
	s.wanted.compact = lanesTop + s.extent
	place(s.choices.Density == Compact)
	s.wanted.normal = lanesTop + s.extent
	if s.choices.Density == Automatic && s.maxScroll() > 0 {
		place(true)
	}
}

func (f *frame) lane(l placedLane, top float32) {
	f.clip = rect{-namesWidth, lanesTop, 0, f.height}
	l.drawName(f, rect{-namesWidth + 10, top, -4, top + l.rowHeight})
	f.clip = rect{0, lanesTop, f.view.width, f.height}
	f.add(flat, 0, top, f.view.width, top+l.height()-laneGap, f.Well)
	l.draw(f, rect{0, top, f.view.width, top + l.rowHeight})
}

func (r rect) middle() float32 { return (r.y0 + r.y1) / 2 }

// below gives the row that lies n rows below r.
func (r rect) below(n int) rect {
	by := float32(n) * (r.y1 - r.y0 + laneGap)
	return rect{r.x0, r.y0 + by, r.x1, r.y1 + by}
}

func (f *frame) plainName(text string, row rect) {
	f.text(row.x0, min(row.middle(), row.y0+barHeight/2), row.x1, text, theme.Small, f.Quiet)
}
