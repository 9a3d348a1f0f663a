package timeline

import (
	"math"

	"rpleditor/model"
)

const (
	finestScale = 1.0 / 48 // edit units per pixel
	offScreen   = 1 << 20  // pixels; farther ones would lose their meaning in a float32
)

// viewport is the part of the timeline in view. Its start stays an integer, so
// single edit units can be told apart at the far end of the 64-bit range.
type viewport struct {
	start    model.Position
	fraction float64 // of an edit unit, past start
	scale    float64 // edit units per pixel
	width    float32
	end      model.Position // of the show
	fitted   bool           // the whole show is to stay in view
}

// x gives the pixel at which an edit unit starts, from the left of the lanes.
func (v *viewport) x(p model.Position) float32 {
	units := float64(p - v.start)
	if p < v.start {
		units = -float64(v.start - p)
	}
	return float32(min(max((units-v.fraction)/v.scale, -offScreen), offScreen))
}

// at gives the edit unit under a pixel.
func (v *viewport) at(x float32) model.Position {
	return moved(v.start, math.Floor(v.fraction+float64(x)*v.scale))
}

// moved adds a whole number of any size, and stops at the ends of the timeline.
func moved(p model.Position, by float64) model.Position {
	size := model.MaxPosition
	if math.Abs(by) < 1<<64 {
		size = model.Position(math.Abs(by))
	}
	if by < 0 {
		return p - min(p, size)
	}
	return p + min(model.MaxPosition-p, size)
}

// wholeScale leaves a little room after the show, so that its end can be seen and dragged.
func (v *viewport) wholeScale() float64 {
	return max(finestScale, float64(max(v.end, 24))/float64(max(v.width-16, 1)))
}

func (v *viewport) fit() {
	v.start, v.fraction, v.scale, v.fitted = 0, 0, v.wholeScale(), true
}

// resize follows a change of the widget's width or the show's length.
func (v *viewport) resize(width float32, end model.Position) {
	v.width, v.end = max(width, 1), end
	if v.fitted || v.scale == 0 {
		v.fit()
	} else {
		v.pan(0)
	}
}

// place puts an edit unit, plus a fraction, at a pixel, as far as the show's ends allow.
func (v *viewport) place(p model.Position, fraction float64, x float32) {
	by := fraction - float64(x)*v.scale
	v.start, v.fraction = moved(p, math.Floor(by)), by-math.Floor(by)
	if v.start == 0 && float64(p)+by < 0 {
		v.fraction = 0
	}
	if last := moved(v.end, -math.Floor(float64(v.width)*v.scale*0.75)); v.start >= last || v.fitted {
		v.start, v.fraction = min(v.start, last), 0
	}
	if v.fitted {
		v.start = 0
	}
}

func (v *viewport) pan(pixels float32) { v.place(v.start, v.fraction, -pixels) }

// zoom magnifies by a factor, and keeps what is at x there.
func (v *viewport) zoom(factor float64, x float32) {
	units := v.fraction + float64(x)*v.scale
	v.scale = max(finestScale, v.scale/factor)
	if v.scale >= v.wholeScale() {
		v.fit()
		return
	}
	v.fitted = false
	v.place(moved(v.start, math.Floor(units)), units-math.Floor(units), x)
}

// show fills most of the view with a range.
func (v *viewport) show(from, to model.Position) {
	v.scale = max(finestScale, float64(to-from)/float64(v.width*0.8))
	if v.scale >= v.wholeScale() {
		v.fit()
		return
	}
	v.fitted = false
	v.place(from+(to-from)/2, float64((to-from)%2)/2, v.width/2)
}

// reveal pages to a position that is out of view.
func (v *viewport) reveal(p model.Position) {
	if x := v.x(p); x < 0 {
		v.place(p, 0, v.width*0.9)
	} else if x > v.width-2 {
		v.place(p, 0, v.width*0.1)
	}
}
