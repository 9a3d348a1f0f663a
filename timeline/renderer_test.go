package timeline

import (
	"image/color"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestThePlayheadShowsWhileInViewAndShadesAWideEditUnit(t *testing.T) {
	r := tallRig()
	r.SetPlayhead(1200)
	for name, c := range map[string]struct {
		start      model.Position
		scale      float64
		line, unit bool
	}{
		"in view":               {start: 1100, scale: 1, line: true},
		"four pixels to a unit": {start: 1100, scale: 0.25, line: true, unit: true},
		"left of the view":      {start: 1201, scale: 0.25},
		"right of the view":     {start: 900, scale: 0.25},
	} {
		r.look(c.start, c.scale)
		Same(t, name, []bool{r.renderer.line.Visible(), r.renderer.head.Visible(), r.renderer.unit.Visible()}, c.line, c.line, c.unit)
	}
	r.look(1100, 0.25)
	Equal(t, "the line", r.renderer.line.Position(), fyne.NewPos(namesWidth+400, rulerTop))
	Equal(t, "the unit", r.renderer.unit.Size(), fyne.NewSize(4, 200-rulerTop))
}

func TestATipLiesBelowThePointerOrElseAboveIt(t *testing.T) {
	r := tallRig()
	tip := r.renderer.tipBox
	r.hover(100, 115) // three lines are 59 high
	Equal(t, "shown", tip.Visible(), true)
	Equal(t, "below", tip.Position(), fyne.NewPos(namesWidth+114, 141))
	r.hover(100, 116)
	Equal(t, "above", tip.Position(), fyne.NewPos(namesWidth+114, 31))
	r.hover(990, 115)
	Equal(t, "its right side", int(tip.Position().X+tip.Size().Width+0.5), int(r.Size().Width))
	var inks []color.Color
	for _, line := range r.renderer.tip.AppendTo(nil) {
		inks = append(inks, line.(*canvas.Text).Color)
	}
	Same[color.Color](t, "the first line stands out", inks, dark.Text, dark.Quiet, dark.Quiet)
}

func TestTheStretchBetweenTwoMarksIsShaded(t *testing.T) {
	r := tallRig()
	r.SetMarks([2]model.Value[model.Position]{model.Valid(model.Position(300))})
	Same(t, "one mark", r.drawn(flat, dark.Good), rect{300, rulerTop, 301.5, 200})
	Same(t, "its shade", r.drawn(washed, dark.Good))
	r.SetMarks([2]model.Value[model.Position]{model.Valid(model.Position(300)), model.Valid(model.Position(100))})
	Same(t, "the shade of two", r.drawn(washed, dark.Good), rect{100, rulerTop, 300, 200})
}
