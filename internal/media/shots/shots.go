// Package shots finds hard cuts in a run of small pictures.
//
// A cut is a sudden change that stays. A pan, a fade and something passing the lens are not sudden:
// the frames around them change as much. A flash does not stay: the picture from before it comes back.
package shots

import "slices"

// Margin is how many frames on each side of one can bear on whether it starts a shot.
func Margin(fps int) int { return max(around+1, fps/2) }

const (
	around     = 4    // changes on each side that a cut must stand out from
	leastJump  = 0.17 // the unlikeness of a cut
	leastRatio = 1.8  // and its ratio to those around
)

type run struct {
	frames  []Thumbnail
	fps     int
	changes []float64 // from the frame before
	unlike  map[int]float64
}

// Find gives the frames in [from, to) that start a new shot. The others are there to judge them by.
func Find(frames []Thumbnail, from, to, fps int) (cuts []int) {
	r := run{frames: frames, fps: fps, changes: make([]float64, len(frames)), unlike: map[int]float64{}}
	for n := 1; n < len(frames); n++ {
		r.changes[n] = change(&frames[n-1], &frames[n])
	}
	for n := max(1, from); n < to; n++ {
		if r.worthALook(n) && r.sudden(n) && !r.comesBack(n) {
			cuts = append(cuts, n)
		}
	}
	return cuts
}

func (r *run) change(n int) float64 {
	if n < 1 || n >= len(r.frames) {
		return 0
	}
	return r.changes[n]
}

func (r *run) unlikeness(n int) float64 {
	if r.change(n) < 0.25 {
		return 0
	}
	if _, known := r.unlike[n]; !known {
		r.unlike[n] = unlikeness(&r.frames[n-1], &r.frames[n])
	}
	return r.unlike[n]
}

// usual gives a measure's level around a frame. Animation changes on every second or third frame only,
// so it looks further than the next; there it passes over the greatest, which may be another cut.
func usual(n int, measure func(int) float64) float64 {
	further := make([]float64, 0, 2*around)
	for by := 2; by <= around; by++ {
		further = append(further, measure(n-by), measure(n+by))
	}
	slices.Sort(further)
	return max(measure(n-1), measure(n+1), further[len(further)-2])
}

// worthALook is the quick test, which nearly every frame fails.
func (r *run) worthALook(n int) bool {
	return r.change(n) >= 1.5 && r.change(n) > 1.2*min(r.change(n-1), r.change(n+1)) && r.change(n) > 1.02*usual(n, r.change)
}

func (r *run) sudden(n int) bool {
	jump := r.unlikeness(n)
	if jump < leastJump {
		return false
	}
	// The last step of a fade is from a faint picture to none, and as large as the steps before it.
	_, before := r.frames[n-1].spread(whole)
	_, after := r.frames[n].spread(whole)
	if min(before, after) < 4 && r.change(n) < 2.5*usual(n, r.change) {
		return false
	}
	return (jump > 2*leastJump && r.change(n) > 3*usual(n, r.change)) || jump > leastRatio*usual(n, r.unlikeness)
}

// comesBack reports a frame that starts or ends a flash: a moment of anything, or up to half a second of brighter frames.
func (r *run) comesBack(n int) bool {
	const moment, brighter = 2, 12
	level := func(n int) float64 {
		mean, _ := r.frames[n].spread(whole)
		return mean
	}
	for _, way := range [...]struct{ kept, step int }{{n - 1, 1}, {n, -1}} {
		flash := level(way.kept+way.step) > level(way.kept)+brighter
		for by := 2; by <= Margin(r.fps) && (flash || by <= moment+1); by++ {
			other := way.kept + by*way.step
			if other < 0 || other >= len(r.frames) {
				break
			}
			if unlikeness(&r.frames[way.kept], &r.frames[other]) < 0.5*r.unlikeness(n) {
				return !flash || by <= moment+1 || r.washedOut(way.kept, way.kept+way.step)
			}
		}
	}
	return false
}

// washedOut tells a flash from a short, bright shot: light adds to every part of a picture.
func (r *run) washedOut(plain, bright int) bool {
	darker := 0
	for i, v := range &r.frames[plain] {
		if int(r.frames[bright][i]) < int(v)-8 {
			darker++
		}
	}
	return darker < len(Thumbnail{})/16
}
