package panel

import (
	"fmt"
	"testing"
	"time"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/review"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestOnlyWhatPlaysAtNormalSpeedCountsAsWatched(t *testing.T) {
	r := newRig(t)
	p, film := r.Playhead, Put(r.dir, Film("Film", 480))
	aSecond := func() { r.clock.Advance(time.Second) }
	for _, c := range []struct {
		name  string
		from  model.Position
		speed int
		then  func()
		want  []model.Span
	}{
		{name: "a second", from: 100, speed: 1, then: aSecond, want: []model.Span{{From: 100, To: 124}}},
		{name: "the last frames", from: 468, speed: 1, then: aSecond, want: []model.Span{{From: 468, To: 480}}},
		{name: "a shuttle", from: 100, speed: 2, then: aSecond},
		{name: "a short jump", from: 100, speed: 1, then: func() { p.Seek(110) }},
		{name: "a jump and a stop", from: 100, speed: 1, then: func() { p.Seek(110); p.Play(0) }},
		{name: "a jump to the end", from: 100, speed: 1, then: func() { p.Seek(480); p.Play(0) }},
	} {
		r.openPath(film)
		p.GoTo(c.from)
		p.Drive(func() { p.Play(c.speed) })
		c.then()
		p.Follow()
		Same(t, c.name, r.Doc.Watched()[r.Doc.Layout().Reels[0].Reel.Key], c.want...)
	}
}

func TestListenersHearOfEachMoveAndEachChangeOfSpeed(t *testing.T) {
	r := newRig(t)
	r.open(LargeShow(1))
	p, moves, speeds := r.Playhead, 0, []int(nil)
	p.OnMove = append(p.OnMove, func() { moves++ })
	p.OnSpeed = append(p.OnSpeed, func() { speeds = append(speeds, p.Shown.Speed) })
	p.Follow()
	Equal(t, "moves at rest", moves, 0)
	p.GoTo(10)
	Equal(t, "moves", moves, 1)
	p.PlayOrPause()
	r.clock.Advance(time.Second)
	p.animation.Tick(0)
	Equal(t, "the position at the window's next frame", p.At(), 34)
	p.Wind(1)
	p.Stop()
	Same(t, "speeds", speeds, 1, 2, 0)
}

func TestARangeNeedsBothMarksInEitherOrder(t *testing.T) {
	r := newRig(t)
	r.open(LargeShow(1))
	p := r.Playhead
	p.GoTo(100)
	p.SetMark(0)
	_, _, marked := p.Marked()
	Equal(t, "marked with one", marked, false)
	p.GoTo(40)
	p.SetMark(1)
	Equal(t, "the range", fmt.Sprint(p.Marked()), "40 100 true")
}

func TestEditUnitsCountFromTheChosenBase(t *testing.T) {
	r := newRig(t)
	r.openPath(Put(r.dir, Film("Film", 480, 480)))
	r.do(model.InsertItems("", 0, model.NewGap(100), LargeShow(1).Items[0]))
	p := r.Playhead
	const loose, film = 100, 100 + ReelLength
	for at, want := range map[model.Position][]string{ // in the show, the composition and the reel
		50:             {"50", "50", "50"},
		loose + 5:      {"105", "105", "5"},
		film + 480 + 7: {"29,387", "487", "7"},
	} {
		var got []string
		for _, base := range []review.Base{review.ShowTime, review.CompositionTime, review.ReelTime} {
			p.SetForm(true, base)
			got = append(got, p.Position(at))
		}
		Same(t, at.String(), got, want...)
	}
	Equal(t, "a length in edit units", p.Length(100, 130), "30")
	p.SetForm(false, review.ShowTime)
	Equal(t, "a length in timecode", p.Length(100, 130), "00:00:01:06")
}

func TestTheNearestPlaceOnOneSideIsNext(t *testing.T) {
	r := newRig(t)
	r.open(LargeShow(1))
	p, places := r.Playhead, []model.Position{300, 100, 200, 400, 50}
	for from, want := range map[model.Position][2]model.Position{200: {100, 300}, 150: {100, 200}, 50: {50, 100}, 400: {300, 400}} {
		for i, forward := range []bool{false, true} {
			p.GoTo(from)
			p.ToNearest(places, forward)
			Equal(t, fmt.Sprint("from ", from, ", forward ", forward), p.At(), want[i])
		}
	}
}

func TestTheNextCueIsOfAFollowedTrackHoweverFarItIs(t *testing.T) {
	r, film := newRig(t), Film("Film", 9600)
	film.Reels[0].Tracks[1].Cues = append(film.Reels[0].Tracks[1].Cues, sample.Cue{In: 9000, Out: 9048, Text: "Fin."})
	r.openPath(Put(r.dir, film))
	var stops []model.Position
	for _, forward := range []bool{true, true, true, false, false} {
		r.Playhead.ToCue([]model.Track{{Type: model.ClosedCaption, Language: "FR"}}, forward)
		stops = append(stops, r.Playhead.At())
	}
	Same(t, "stops", stops, 120, 9000, 9000, 120, 120) // the cue at 240 is English
}

func TestBoundariesAreTheEndsOfThingsAndTheMarkers(t *testing.T) {
	r := newRig(t)
	first, second := model.NewReel(model.DefaultRate, 480), model.NewReel(model.DefaultRate, 480)
	first.Resources = []*model.Resource{model.NewResource(model.ClosedCaption, 400)}
	second.Offset, second.Markers = model.Valid(model.Position(480)), []model.Marker{{Label: "FFEC", Offset: 20}}
	r.open(&model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{first, second})}})
	var stops []model.Position
	for range 5 {
		r.Playhead.ToBoundary(true)
		stops = append(stops, r.Playhead.At())
	}
	Same(t, "stops", stops, 400, 480, 500, 960, 960)
}
