package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTimecodeCarriesOverAChangeOfRateWithinASecond(t *testing.T) {
	show := apply(&model.Show{}, model.AddReel(0, model.NewReel(fps(24), 36)), model.AddReel(0, model.NewReel(fps(48), 96)),
		model.AddReel(0, model.NewReel(fps(24), 24)))
	clock := show.Layout().Clock
	Same(t, "mixed", []bool{clock.Mixed(), showOf(cpl("a", 10, 10)).Layout().Clock.Mixed()}, true, false)
	for at, want := range map[model.Position]string{35: "00:00:01:11", 36: "00:00:01:24", 59: "00:00:01:47", 60: "00:00:02:00"} {
		Equal(t, "timecode", clock.Timecode(at), want)
		Equal(t, want, Must(clock.EnterPosition(want, 0)), at)
	}
	Equal(t, "4 s", Must(clock.EnterPosition("4 s", 0)), 36+96+12)
	for text, cause := range map[string]string{
		"00:00:01:12": "no edit unit", "00:00:00:24": "no edit unit", "400000000000000000 s": "64-bit", "-1": "leaves the timeline",
	} {
		_, err := clock.EnterPosition(text, 0)
		Fails(t, err, cause)
	}
}

func TestAGapCannotBePushedPastTheTimelinesEnd(t *testing.T) {
	show := apply(&model.Show{}, model.InsertItems("", 0, model.NewGap(100)))
	_, err := model.SetStart(model.MaxPosition - 99).Apply(show)
	Fails(t, err, "64-bit")
}
