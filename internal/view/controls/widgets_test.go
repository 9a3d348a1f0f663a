package controls

import (
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
)

func TestALineIsWholeAtItsTextWidthAndMayBeSetToTheRight(t *testing.T) {
	w, line := newTestWindow(t), NewLine("Some words", theme.Body, Plain)
	line.Trailing = true
	w.show(line)
	left := drawnBy[*canvas.Text](line)[0].Position().X
	Equal(t, "its end", math.Round(float64(left+theme.Body.Width(line.Text))), 400)
	line.Resize(fyne.NewSize(line.TextWidth(), 20))
	Same(t, "drawn", textsOf(line), "Some words")
}

func TestATipWaitsForThePointerToRest(t *testing.T) {
	w := newTestWindow(t)
	b := w.IconButton("Play", nil, func() {})
	w.show(b)
	b.MouseIn(pointAt(5, 5))
	Equal(t, "at once", w.Tip(), "")
	w.timer()
	Equal(t, "after the delay", w.Tip(), "Play")
}

func TestSetVisibleMayBeRepeated(t *testing.T) {
	line := NewLine("", theme.Body, Plain)
	newTestWindow(t).show(line)
	for _, visible := range []bool{true, false, false, true} {
		SetVisible(line, visible)
		Equal(t, "visible", line.Visible(), visible)
	}
}
