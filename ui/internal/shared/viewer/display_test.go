package viewer

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func saying(lines ...string) []model.Showing {
	cue := &model.Cue{}
	for _, line := range lines {
		cue.Rows = append(cue.Rows, model.Row{Runs: []model.Run{{Text: line}}})
	}
	return []model.Showing{{Cue: cue}}
}

// drawnRows gives the text that a display of some size has below its title.
func drawnRows(size fyne.Size, lines ...string) (rows []string, points float32) {
	app()
	d := NewCaptionDisplay()
	d.Set("", saying(lines...), nil)
	d.Resize(size)
	for _, o := range test.WidgetRenderer(d).Objects() {
		if text, is := o.(*canvas.Text); is {
			rows, points = append(rows, text.Text), text.TextSize
		}
	}
	return rows, points
}

func TestADisplayShowsWordsNamesAnImageAndLeavesAFillerBlank(t *testing.T) {
	app()
	d := NewCaptionDisplay()
	d.Set("English", saying("One", "Two"), nil)
	Same(t, "words", d.Rows, "One", "Two")
	d.Set("English", []model.Showing{{Cue: &model.Cue{Rows: []model.Row{{Image: "a.png"}}}}}, nil)
	Same(t, "an image", d.Rows, "(an image)")
	d.Set("English", saying(" "), nil)
	Same(t, "a filler", d.Rows)
	d.Set("French", nil, nil)
	Equal(t, "the title", d.Title, "French")
}

func TestADisplayHasThreeRowsAndASmallOneRunsThemTogether(t *testing.T) {
	for _, c := range []struct {
		height      float32
		lines, want []string
	}{
		{74, []string{"A", "B", "C"}, []string{"A", "B", "C"}},
		{74, []string{"A", "B", "C", "D"}, []string{"A", "B", "C …"}},
		{45, []string{"A"}, []string{"A"}},
		{45, []string{"A", "B", "C"}, []string{"A", "B / C"}},
	} {
		rows, _ := drawnRows(fyne.NewSize(300, c.height), c.lines...)
		Same(t, fmt.Sprint(c.lines, " at a height of ", c.height), rows, c.want...)
	}
}

func TestADisplaysLettersAreAsLargeAsThreeRowsOf32Allow(t *testing.T) {
	for size, want := range map[fyne.Size]float32{
		{Width: 370, Height: 300}: 20, // 358 wide, for 32 letters of 0.55 em
		{Width: 900, Height: 96}:  20, // 77 high, for 3 rows of 1.25 em
		{Width: 150, Height: 74}:  10, // which is the least
	} {
		_, points := drawnRows(size, "A")
		Equal(t, fmt.Sprint("points in ", size), points, want)
	}
}
