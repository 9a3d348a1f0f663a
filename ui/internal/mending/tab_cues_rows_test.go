package mending

import (
	"testing"

	"fyne.io/fyne/v2"

	"rpleditor/internal/qc/review"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

func TestARowIsStackedOrRunTogetherByTheRoomForItsText(t *testing.T) {
	r := newRig(t, filmOf("Film", trackOf(english, "120-168 Two\nlines")))
	const others = 416 + controls.BarWidth + 10 // the other columns, the scroll bar and the margin
	for room, want := range map[float32]string{
		roomyText - 1: "1|00:00:05:00\n00:00:07:00|2:00||4.0|||Two\nlines|",
		roomyText:     "1|00:00:05:00|00:00:07:00|2:00||4.0|||Two\nlines|",
		wideText - 1:  "1|00:00:05:00|00:00:07:00|2:00||4.0|||Two\nlines|",
		wideText:      "1|00:00:05:00|00:00:07:00|2:00||4.0|||Two / lines|",
	} {
		r.tab.List.Resize(fyne.NewSize(others+room, 300))
		Same(t, "the row", rowsOf(r.tab.List), want)
	}
}

func TestABriefLengthIsInSecondsAndFramesOrInMinutes(t *testing.T) {
	r := newRig(t)
	for n, want := range map[model.Units]string{0: "0:00", -1: "-0:01", 26: "1:02", -26: "-1:02", 2399: "99:23", 2400: "1m"} {
		Equal(t, n.String(), r.tab.briefLength(n, model.DefaultRate), want)
	}
	r.Playhead.SetForm(true, review.ShowTime)
	Equal(t, "in edit units", r.tab.briefLength(-26, model.DefaultRate), "-26")
}

func TestOnlyACueAloneAndAllInItalicsIsSetInThem(t *testing.T) {
	r := newRig(t, filmOf("Film", trackOf(english, "120-168 *One", "240-300 Two"), trackOf(french, "120-168 *نعم")))
	cues := r.showings(english)
	for want, shown := range map[string][]model.Showing{"One": cues[:1], "Two": cues[1:], "<i>One</i>\nTwo": cues} {
		cell := r.tab.textCell(shown...)
		Equal(t, "the text", cell.Text, want)
		Equal(t, want+" leans", cell.Face == italicFace, want == "One")
	}
	Equal(t, "a script without italics", r.tab.textCell(r.showings(french)...).Text, "<i>نعم</i>")
	image := model.Showing{Resource: cues[0].Resource, Cue: &model.Cue{Rows: []model.Row{{Image: "a.png"}}}}
	Equal(t, "an image", r.tab.textCell(image).Text, "[image a.png]")
}

func TestRowsMarkWhatIsChangedAndWhatShowsNow(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 1)
	r.Nudge(1, false)
	r.settle()
	for i, want := range []string{"", "•", ""} {
		Equal(t, "the mark of a change", r.tab.row(i).Cells[changedColumn].Text, want)
	}
	for _, fastestFirst := range []bool{false, true} {
		for at, want := range map[model.Position]string{0: "", 119: "", 120: "One", 167: "One", 168: "", 241: "Two", 400: "Three", 448: ""} {
			r.Playhead.GoTo(at)
			got := ""
			for i, text := range r.listedWords() {
				if r.tab.row(i).Cells[numberColumn].Mark != nil {
					got += text
				}
			}
			Equal(t, "the row that shows at "+at.String(), got, want)
		}
		Equal(t, "fastest first", r.tab.FastestFirst(), fastestFirst)
		r.tab.ToggleOrder()
		r.settle()
	}
}

func TestAFigureHasTheColourOfItsGravestFaultAndNamesThemAll(t *testing.T) {
	r := newRig(t, talk())
	r.tab.faults = map[model.CueRef][]fault{r.tab.cues[1].id: {
		{
			column:   gapColumn,
			severity: check.Error,
			message:  "It overlaps.",
		},
		{column: gapColumn, severity: check.Warning, message: "It is close."},
	}}
	cell := r.tab.row(1).Cells[gapColumn]
	Equal(t, "the colour", cell.Mark(theme.Dark), theme.Dark.Error)
	Equal(t, "the tip", cell.Tip, "It overlaps.\nIt is close.")
}
