package timeline

import (
	"image"
	"math"

	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// Media is the picture and sound of a show. None of its methods may wait for a file.
type Media interface {
	Pictures() []Clip
	Sounds() []Clip
	// Thumbnail gives a small picture of a position, or nil if it is not ready yet.
	Thumbnail(at model.Position) *image.RGBA
	// Level gives the peak, from 0 to 1, between two times of one of Sounds, in edit units from its start.
	Level(sound int, from, to float64) (peak float32, known bool)
	// Channel names what Level measures.
	Channel() string
}

// Clip is the picture or the sound of one reel.
type Clip struct {
	Start, End model.Position
	Problem    string // why it cannot be shown
}

// eachClip calls draw for the part in view of each clip that can be shown.
func (f *frame) eachClip(clips []Clip, row rect, draw func(i int, x0, x1 float32)) {
	for i, c := range clips {
		x0, x1 := max(f.view.x(c.Start), 0), min(f.view.x(c.End)-1, f.view.width)
		switch {
		case x1 <= x0:
		case c.Problem == "":
			draw(i, x0, x1)
		default:
			f.add(hatched, x0, row.y0, x1, row.y1, f.Hover)
			f.text(x0+6, row.middle(), x1-4, c.Problem, theme.Small, f.Quiet)
		}
	}
}

func (s *state) problemAt(clips []Clip, x float32) hit {
	for _, c := range clips {
		if at := s.view.at(x); c.Start <= at && at < c.End {
			return hit{remark: c.Problem}
		}
	}
	return hit{}
}

// pictureLane is a filmstrip.
type pictureLane struct{ media Media }

func (l pictureLane) name() string                        { return "Picture" }
func (l pictureLane) heights() (compact, normal float32)  { return 24, 40 }
func (l pictureLane) drawName(f *frame, row rect)         { f.plainName(l.name(), row) }
func (l pictureLane) pick(s *state, _ int, x float32) hit { return s.problemAt(l.media.Pictures(), x) }

func (l pictureLane) rowCount() int {
	if l.media == nil {
		return 0
	}
	return min(len(l.media.Pictures()), 1)
}

// draw takes frames that are a power of two apart, so that panning and zooming use the same ones again.
func (l pictureLane) draw(f *frame, row rect) {
	clips := l.media.Pictures()
	step := model.Units(1) << int(min(max(math.Log2(float64(row.y1-row.y0)*2.4*f.view.scale), 0), 60))
	f.eachClip(clips, row, func(i int, x0, x1 float32) {
		c := clips[i]
		for at := c.Start.Plus(max(0, f.view.at(x0).Since(c.Start)) / step * step); at < c.End && f.view.x(at) < x1; at = at.Plus(step) {
			tile := rect{f.view.x(at), row.y0, min(f.view.x(min(at.Plus(step), c.End))-1, x1), row.y1}
			if picture := l.media.Thumbnail(at); picture != nil && tile.x1 > max(tile.x0, 0) && row.y0 >= f.clip.y0 {
				f.boxes = append(f.boxes, box{rect: tile, shape: pictured, picture: picture})
			} else {
				f.add(flat, tile.x0, tile.y0, tile.x1, tile.y1, f.Hover)
			}
		}
	})
}

// soundLane is a waveform.
type soundLane struct{ media Media }

func (l soundLane) name() string                        { return "Sound" }
func (l soundLane) heights() (compact, normal float32)  { return 26, 48 }
func (l soundLane) drawName(f *frame, row rect)         { f.plainName("Sound · "+l.media.Channel(), row) }
func (l soundLane) pick(s *state, _ int, x float32) hit { return s.problemAt(l.media.Sounds(), x) }

func (l soundLane) rowCount() int {
	if l.media == nil {
		return 0
	}
	return min(len(l.media.Sounds()), 1)
}

func (l soundLane) draw(f *frame, row rect) {
	clips, middle := l.media.Sounds(), row.middle()
	f.eachClip(clips, row, func(i int, x0, x1 float32) {
		origin := float64(f.view.start.Since(clips[i].Start)) + f.view.fraction
		for x := float32(int(x0)); x < x1; x++ {
			peak, known := l.media.Level(i, origin+float64(x)*f.view.scale, origin+float64(x+1)*f.view.scale)
			if !known {
				continue
			}
			// The root lifts dialogue, which is far below full scale in a cinema.
			half := max(0.5, float32(math.Sqrt(float64(peak)))*(middle-row.y0))
			f.add(flat, x, middle-half, x+1, middle+half, f.Good)
		}
	})
}
