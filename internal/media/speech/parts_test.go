package speech

import (
	"fmt"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestATrackIsSplitWhereItsOffsetChanges(t *testing.T) {
	starts := lines(3, 45)
	s := spoken(starts)
	for want, offsets := range map[string][3]float64{
		"":                                   {1, 1, 1},
		"0: 0.00 in-sync, 30: 2.00 offset, ": {0, 0, 2},
		"0: 1.00 offset, 15: -1.00 offset, ": {1, -1, -1},
		"0: 0.50 offset, 15: 2.00 offset, 30: 0.00 in-sync, ": {0.5, 2, 0},
	} {
		cues, got := slices.Clone(starts), ""
		for i := range cues {
			cues[i] += offsets[i/15] + 0.001
		}
		for _, part := range s.Split(cues, 1) {
			got += fmt.Sprintf("%d: %.2f %s, ", part.First, part.Offset, part.Verdict)
			Equal(t, "its example has its offset", offsets[part.Example/15], offsets[part.First/15])
		}
		Equal(t, "parts", got, want)
	}
}

func TestAChangeNeedsEnoughCuesAndMoreThanTheTolerance(t *testing.T) {
	starts := lines(3, 80)
	s := spoken(starts)
	Same(t, "a step of 0.24 s", s.Split(slices.Concat(timed(starts[:40], 1, 1), timed(starts[40:], 1, 1.24)), 1))
	Same(t, "three cues that are out", s.Split(slices.Concat(starts[:77], timed(starts[77:], 1, 1.5)), 1))
	Same(t, "eleven cues in all", s.Split(slices.Concat(starts[:5], timed(starts[5:11], 1, 1.5)), 1))
}

func TestAStretchThatFitsAtManyOffsetsIsApartButUnsure(t *testing.T) {
	irregular := lines(3, 30)
	var beat []float64
	for n := range 60 {
		beat = append(beat, 300+4*float64(n))
	}
	parts := spoken(slices.Concat(irregular, beat)).Split(slices.Concat(irregular, timed(beat[15:45], 1, 2)), 1)
	Equal(t, "parts", len(parts), 2)
	Same(t, "verdicts", []Verdict{parts[0].Verdict, parts[1].Verdict}, InSync, CannotTell)
	parts = spoken(
		slices.Concat(beat, timed(irregular, 1, 600)),
	).Split(slices.Concat(timed(beat[15:45], 1, 2), timed(irregular, 1, 600)), 1)
	Equal(t, "parts the other way round", len(parts), 2)
	Same(t, "verdicts", []Verdict{parts[0].Verdict, parts[1].Verdict}, CannotTell, InSync)
}

func TestWhereNoCueSpeaksAChangeGoesInTheLongestPause(t *testing.T) {
	cues := []float64{100, 103, 106, 115, 118, 123, 126}
	for _, near := range []int{1, 5} {
		Equal(t, "the first cue after it", New(nil).boundary(cues, near, Fit{Speed: 1}, Fit{Speed: 1, Offset: 2}), 3)
	}
	// The cue at 103 fits the later offset, but a step of 2.9 s would leave a pause of only 0.1 s before it.
	s, cues := New([]Onset{{99.1, 1}}), []float64{100, 103, 107}
	Equal(t, "with the step taken out of each pause", s.boundary(cues, 1, Fit{Speed: 1, Offset: 1}, Fit{Speed: 1, Offset: 3.9}), 2)
}

func TestAChangeMayMoveOnlyOverCuesThatSayLittle(t *testing.T) {
	starts := lines(3, 30)
	s := spoken(slices.Concat(starts[:13], starts[17:])) // four lines are not heard
	cues := slices.Concat(starts[:15], timed(starts[15:], 1, 1))
	before, part := Fit{Speed: 1}, Part{15, Fit{Speed: 1, Offset: 1}}
	for first, want := range map[int]bool{10: false, 13: true, 15: true, 17: true, 20: false} {
		Equal(t, fmt.Sprint("at cue ", first), s.MayChangeAt(cues, before, part, first), want)
	}
}

func TestTenCuesInARowOnNoOnsetContradictAFit(t *testing.T) {
	starts := lines(3, 40)
	for count, want := range map[int]bool{0: false, 8: false, 10: true} {
		cues := slices.Concat(starts[:15], timed(starts[15:15+count], 1, 1), starts[15+count:])
		Equal(t, fmt.Sprint(count, " cues"), spoken(starts).Contradicts(Fit{Speed: 1}, cues), want)
	}
}
