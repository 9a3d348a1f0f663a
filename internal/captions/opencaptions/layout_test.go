package opencaptions

import (
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/base/typeface"
	"rpleditor/model"
)

func runsOf(text string) []model.Run { return []model.Run{{Text: text, Style: &model.PlainStyle}} }

// cueAt has a line at each of some heights above the foot of the picture.
func cueAt(in, out model.Units, heights ...int32) model.ImportedCue {
	cue := model.ImportedCue{In: in.Exact(), Out: out.Exact()}
	for _, height := range heights {
		cue.Rows = append(cue.Rows, model.Row{Runs: runsOf("a"), VAlign: model.AlignEnd, VPos: height})
	}
	return cue
}

func TestCaptionsTakeTheStyleOfMostSubtitles(t *testing.T) {
	cue := cueAt(0, 1, 8000, 8000, 8000, 8000)
	for i, size := range []int{30, 50, 50, 60} {
		cue.Rows[i].Runs[0].Style = &model.Style{Size: size}
	}
	if got := styleOf([]model.ImportedCue{cue}).Size; got != 50 {
		t.Errorf("the size is %d, want 50", got)
	}
}

func TestALongLineBreaksNearItsMiddleAndAtASpaceWhereItHasOne(t *testing.T) {
	// It holds seven of the letter H.
	layout := openLayout{font: typeface.StandIn(), drawnSize: 1, width: 7.5 * typeface.StandIn().Metrics('H').Advance / 0.9}
	group := model.Run{Text: "HHHHHH", Style: &model.PlainStyle, Inline: &model.Inline{Kind: model.HGroup}}
	for want, runs := range map[string][]model.Run{
		"HHHHHHH":          runsOf("HHHHHHH"),
		"HHHH/HHHH":        runsOf("HHHHHHHH"),
		"HH/HHHHHH":        runsOf("HH HHHHHH"),
		"HHH/HHHHHH":       append(runsOf("HHH"), group),
		"HHHHHHHHHHHHHHHH": {{Text: "HHHHHHHHHHHHHHHH", Style: group.Style, Inline: group.Inline}},
	} {
		var lines []string
		for _, line := range layout.fit(runs) {
			lines = append(lines, (&model.Row{Runs: line}).Words())
		}
		if got := strings.Join(lines, "/"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOnlyLowRowsOfASubtitleAreRaisedAboveACaption(t *testing.T) {
	layout := openLayout{style: model.PlainStyle, font: typeface.StandIn(), drawnSize: 42, width: 1000}
	shared, alone := cueAt(20, 30, 90_000, 8000, 8000), cueAt(50, 60, 0)
	shared.Rows[2].Direction = model.TopToBottom
	alone.Rows[0].VAlign, alone.Rows[0].VPos = model.AlignCentre, 40_000
	var heights []int32
	for _, cue := range layout.merge([]model.ImportedCue{cueAt(0, 10, 8000), cueAt(15, 25, 8000)}, []model.ImportedCue{shared, alone})[2:] {
		for _, row := range cue.Rows {
			heights = append(heights, row.VPos)
		}
	}
	// Lines of 42 points are 6.5% apart.
	if want := []int32{90_000, 14_500, 8000, 40_000}; !slices.Equal(heights, want) {
		t.Errorf("the heights are %v, want %v", heights, want)
	}
}
