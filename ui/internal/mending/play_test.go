package mending

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func (r *rig) loops(from, to model.Position) {
	r.t.Helper()
	playing, _ := r.Playhead.Range()
	Equal(r.t, "looping", r.Looping(), true)
	Same(r.t, "the loop", []model.Position{playing.From, playing.To}, from, to)
}

func TestALoopHasASecondRoundTheCueAndFollowsIt(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	r.ToggleLoop()
	r.loops(96, 192)
	r.Playhead.GoTo(180)
	r.SetEnd(r.selectCues(english, 0))
	r.loops(96, 204)
	r.SelectKeys()
	r.loops(96, 204)
	r.selectCues(english, 1)
	r.loops(216, 324)

	r.ToggleLoop()
	Equal(t, "where it rests", r.Playhead.At(), 240)
	r.selectCues(english, 2)
	Equal(t, "the speed after another cue is selected", r.Playhead.Shown.Speed, 0)
}

func TestALoopOfTheMarkedRangeIgnoresTheSelection(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	r.mark(500, 560)
	r.ToggleLoop()
	r.selectCues(english, 1)
	r.loops(500, 560)
	r.ToggleLoop()
	Equal(t, "where it rests", r.Playhead.At(), 500)
}

func TestMarksThatMakeNoRangeLeaveTheLoopToTheCue(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	for _, marks := range [][]model.Position{{500}, {500, 500}} {
		r.mark(marks...)
		r.ToggleLoop()
		r.loops(96, 192)
		r.ToggleLoop()
	}
}

func TestPlayingACueOnceIsNoLoop(t *testing.T) {
	r := newRig(t, talk())
	r.PlayCue(r.selectCues(english, 1))
	Equal(t, "the playhead", r.Playhead.At(), 216)
	Equal(t, "looping", r.Looping(), false)
	r.playFor(5)
	Equal(t, "where it comes back to", r.Playhead.At(), 240)
}
