package mending

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestADialogStartsOnTheListedTrackOfTheCompositionInHand(t *testing.T) {
	r := newRig(t, Film("Trailer", 480), talk())
	r.Playhead.GoTo(500)
	r.tab.listTrack(french)
	chosen, _ := r.chooseTrack(anyTrack, nil)
	Equal(t, "the target", *chosen, target{r.Doc.Show().Items[1], french})
}

func TestAShiftIsOfTheSelectedOrTheMarkedOrAllCues(t *testing.T) {
	r := newRig(t, talk())
	shift := func(offers ...string) {
		t.Helper()
		r.Retime()
		Same(t, "the choices", r.buttons()[1:], offers...)
		r.field(0).SetText("10")
		r.choose("Move the cues")
	}
	r.selectCues(english, 0)
	shift()
	r.has(english, "130-178 One", "250-310 Two", "410-458 Three")
	r.selectCues(english, 0, 2)
	shift("The 2 selected", "All")
	r.has(english, "140-188 One", "250-310 Two", "420-468 Three")
	r.SelectKeys()
	r.mark(240, 360)
	shift("From 00:00:10:00 to 00:00:15:00", "All")
	r.has(english, "140-188 One", "260-320 Two", "420-468 Three")
}

func TestAShiftIsReadWithEitherMinusAndWithinReason(t *testing.T) {
	for text, want := range map[string]model.Units{"": 0, "12": 12, "-12": -12, "  −1.5 s": -36, "1099511627776": 1 << 40} {
		Equal(t, text, Must(retimingOf(model.DefaultRate, text, "")).Shift.Round(), want)
	}
	_, err := retimingOf(model.DefaultRate, "-1099511627777", "")
	Fails(t, err, "longer than any show")
}
