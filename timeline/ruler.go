package timeline

import (
	"math"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

const rulerBottom = lanesTop - 3

// position writes a place as the ruler does.
func (s *state) position(p model.Position) string {
	if s.editUnits {
		return words.Number(p)
	}
	return s.Clock.Timecode(p)
}

// ruler puts its ticks on round times, which do not move as the view does.
func (f *frame) ruler() {
	last := f.view.at(f.view.width)
	room := theme.Mono.Width(f.position(last)) + 24
	free := float32(-offScreen) // no label starts left of this
	for at := f.view.at(0); ; {
		stretch := model.Stretch{End: model.MaxPosition, Rate: model.Rate{Num: 1, Den: 1}}
		if !f.editUnits {
			stretch = f.Clock.At(at)
		}
		major, minor := f.steps(stretch.Rate.Nominal(), room)
		ticks := func(step model.Units, draw func(p model.Position, x float32)) {
			past := (uint64(at-stretch.Start)%uint64(step) + uint64(stretch.Phase(step))) % uint64(step)
			for p, ok := at.Add(model.Units((uint64(step) - past) % uint64(step))); ok && p <= last && p < stretch.End; p, ok = p.Add(step) {
				draw(p, f.view.x(p))
			}
		}
		ticks(minor, func(_ model.Position, x float32) { f.add(flat, x, rulerBottom-4, x+1, rulerBottom, f.Line) })
		ticks(major, func(p model.Position, x float32) {
			f.add(flat, x, rulerTop+3, x+1, rulerBottom, f.Faint)
			if x >= max(free, 0) && x+room-20 < f.view.width {
				f.text(x+4, rulerTop+9, offScreen, f.position(p), theme.Mono, f.Quiet)
				free = x + room - 16
			}
		})
		// Stretches narrower than a few pixels are stepped over.
		next := max(stretch.End, f.view.at(f.view.x(at)+8))
		if next > last || next <= at || stretch.End == model.MaxPosition {
			break
		}
		at = next
	}
	for _, severity := range []check.Severity{check.Warning, check.Error} {
		f.marks.points[severity].each(&f.view, func(x0, x1 float32) {
			for x := x0; x < x1; x += 9 {
				f.badge(severity, max(1, x-3), rulerBottom-7, 7)
			}
		})
	}
}

// steps gives the distance between labels, and between the small ticks, which divides it.
func (f *frame) steps(nominal model.Units, room float32) (major, minor model.Units) {
	var sizes [128]model.Units
	steps := sizes[:0]
	add := func(unit model.Units, multiples ...model.Units) {
		for _, n := range multiples {
			if unit <= math.MaxInt64/n {
				steps = append(steps, n*unit)
			}
		}
	}
	unit := nominal
	if !f.editUnits {
		for _, frames := range [...]model.Units{1, 2, 4, 5, 6, 10, 12, 15, 24, 25, 30, 50, 60} {
			if frames < nominal && nominal%frames == 0 {
				add(1, frames)
			}
		}
		add(nominal, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800)
		unit = min(nominal, math.MaxInt64/3600) * 3600
	}
	for ; unit <= math.MaxInt64/10; unit *= 10 {
		add(unit, 1, 2, 5)
	}
	add(1, math.MaxInt64)
	wanted := float64(room) * f.view.scale
	for i, step := range steps {
		major = step
		if float64(step) >= wanted {
			for _, small := range steps[:i] {
				if major%small == 0 && float64(small) >= 10*f.view.scale {
					return major, small
				}
			}
			break
		}
	}
	return major, major
}
