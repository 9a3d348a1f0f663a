package viewer

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/timeline"
	"rpleditor/ui/internal/shared/filing"
)

func (r *rig) newTimeline() *TimelinePanel {
	p := NewTimelinePanel(r.Env, func(fyne.Position) {})
	p.AddTools(r.actions)
	r.display(p.Object)
	return p
}

func TestThePanelsHeightsLeaveTheLanesTheirsAndALittleMore(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.openFilm(Film("Film", 480))
	compact, normal := p.Heights()
	wantCompact, wantNormal := p.View.Heights()
	Equal(t, "compact is lower", compact < normal, true)
	for height, lanes := range map[float32]float32{compact: wantCompact, normal: wantNormal} {
		p.Object.Resize(fyne.NewSize(944, height))
		if spare := p.View.Size().Height - lanes; spare < 1 || spare > 3 {
			t.Errorf("at a height of %v the lanes have %v to spare", height, spare)
		}
	}
}

func TestTheMeasureAsksForTheSecondMark(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.openFilm(Film("Film", 480))
	Equal(t, "with none", p.Measure.Text, "")
	r.Playhead.SetMark(0)
	Contains(t, p.Measure.Text, "for the other mark")
	r.goTo(48)
	r.Playhead.SetMark(1)
	Contains(t, p.Measure.Text, "00:00:00:00 to 00:00:02:00")
	r.Playhead.ClearMarks()
	r.Playhead.SetMark(1)
	Contains(t, p.Measure.Text, "for the other mark")
}

func TestTheLanesMenuTicksTheHeightAndTheLanesInView(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.openFilm(Film("Film", 480))
	p.ToggleDensity()
	Same(t, "heights", labelsOf(p.laneMenu()[:3]), "Heights that fit", "Compact*", "Normal")
	p.ToggleDensity()
	Equal(t, "the height", p.View.Lanes().Density, timeline.Normal)
	p.toggleLane("Closed caption · en")
	p.toggleLane("Closed caption · fr")
	p.toggleLane("Closed caption · en")
	labels := labelsOf(p.laneMenu())
	Same(t, "lanes", labels[len(labels)-2:], "Closed caption · en*", "Closed caption · fr")
}

func TestADropGoesBeforeTheCompositionWhoseFirstHalfItIsOn(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.open(Put(r.dir, Film("A", 392)), Put(r.dir, Film("B", 392))) // which is an edit unit to a pixel
	const names, lanes = 144, 60
	a, b := r.Doc.Show().Items[0], r.Doc.Show().Items[1]
	for at, want := range map[fyne.Position]filing.Place{
		{X: names + 190, Y: lanes}: {Before: a.Key, Reel: a.Reels[0].Key},
		{X: names + 200, Y: lanes}: {Before: b.Key, Reel: a.Reels[0].Key},
		{X: names + 600, Y: lanes}: {Reel: b.Reels[0].Key},
		{X: names + 500, Y: 900}:   {Reel: a.Reels[0].Key}, // off the timeline, and so the playhead's
	} {
		Equal(t, fmt.Sprint("the place at ", at), p.PlaceAt(at), want)
	}
}

func TestAClickOnACueMovesThePlayheadUnlessThatIsWithinIt(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.openFilm(Film("Film", 480))
	ref := model.CueRef{Resource: r.resource(0, "en").Key, Number: 1}
	for from, want := range map[model.Position]model.Position{119: 120, 130: 130, 167: 167, 168: 120} {
		r.goTo(from)
		p.View.OnCueClick(ref)
		Equal(t, "from "+from.String(), r.Playhead.At(), want)
	}
	r.goTo(300)
	p.View.OnCueClick(model.CueRef{Resource: ref.Resource, Number: 9})
	Equal(t, "after a cue that is not there", r.Playhead.At(), 300)
}

func TestAFindingInACueIsVisitedPastTheFadeAndSelectsItInReview(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.openFilm(filmOf(oneCue(model.MainSubtitle, "de", 100)))
	for _, reviewing := range []bool{false, true} {
		r.Doc.Reviewing = reviewing
		for at, want := range map[model.Position]model.Position{90: 90, 100: 102, 120: 120} { // a fade is two frames, unless it is given
			p.Visit(&check.Finding{Key: r.resource(0, "de").Key, Cue: 1, Position: model.Valid(at)})
			Equal(t, "the playhead for "+at.String(), r.Playhead.At(), want)
			_, selected := r.Doc.Cue()
			Equal(t, "the cue is selected", selected, reviewing)
		}
	}
}

func TestAFindingIsZoomedToItsStretchItsShiftOrItsResource(t *testing.T) {
	r := newRig(t)
	p := r.newTimeline()
	r.openFilm(Film("Film", 4800, 4800, 4800))
	node, _ := r.Doc.Layout().Find(r.resource(1, "en").Key)
	at := model.Valid[model.Position]
	for _, c := range []struct {
		finding  check.Finding
		from, to model.Position
	}{
		{check.Finding{Position: at(6000), Length: 16}, 6000 - 48, 6016 + 48},
		{check.Finding{Position: at(4816), Code: check.MismatchedOffset}, 4800 - 64, 4816 + 64},
		{check.Finding{Position: at(6000)}, 4800, 9600},
	} {
		c.finding.Key, c.finding.Node = node.Key(), node
		p.Visit(&c.finding)
		want := c.from - (c.to-c.from)/8 // the range fills four fifths of the view
		if off := p.View.Start().Since(want); max(off, -off) > 1 {
			t.Errorf("the view of %d to %d starts at %d, want %d", c.from, c.to, p.View.Start(), want)
		}
	}
}
