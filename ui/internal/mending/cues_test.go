package mending

import (
	"fmt"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheCompositionInHandIsSelectedOrPlayingOrTheLongest(t *testing.T) {
	Equal(t, "reels with nothing open", newRig(t).HasReels(), false)
	r := newRig(t, Film("Trailer", 480), talk(), Film("Tag", 400))
	Equal(t, "reels", r.HasReels(), true)
	Equal(t, "under the playhead", r.item().Name(), "Trailer")
	r.Playhead.GoTo(480 + 960 + 400)
	Equal(t, "after the end", r.item().Name(), "Talk")
	r.SelectKeys(r.Doc.Show().Items[2].Key)
	Equal(t, "selected", r.item().Name(), "Tag")
}

func TestTheCueAtThePlayheadIsOfTheListedTrackIfThatIsInView(t *testing.T) {
	r := newRig(t, talk())
	r.Playhead.GoTo(150)
	for _, c := range []struct {
		listed       model.Track
		inView       []model.Track
		wantSelected []string
	}{
		{english, []model.Track{english, french}, []string{"120-168 One"}},
		{french, []model.Track{english, french}, []string{"130-178 Un"}},
		{english, []model.Track{french}, []string{"130-178 Un"}},
		{english, nil, nil},
	} {
		r.SelectKeys()
		r.tab.listTrack(c.listed)
		r.inView = c.inView
		Equal(t, fmt.Sprint("found among ", c.inView), r.SelectAtPlayhead(), c.wantSelected != nil)
		r.hasSelected(c.wantSelected...)
	}

	r = newRig(t, filmOf("Filler", trackOf(english, "0-48 ")))
	Equal(t, "a filler is found", r.SelectAtPlayhead(), false)
}

func TestACommandTakesTheSelectedCueOrElseThatAtThePlayhead(t *testing.T) {
	r := newRig(t, talk())
	var taken []model.Showing
	act := r.OnCue(func(cue model.Showing) { taken = append(taken, cue) })
	act()
	Contains(t, r.said, "Select a cue first")
	r.Playhead.GoTo(250)
	act()
	r.Playhead.GoTo(410)
	act()
	Same(t, "taken", written(taken), "240-300 Two", "240-300 Two")
}

func TestACueIsNudgedByAFrameOrASecond(t *testing.T) {
	r := newRig(t, talk())
	Equal(t, "nudged with none selected", r.Nudge(1, true), false)
	r.selectCues(english, 0)
	r.Nudge(1, false)
	r.hasSelected("121-169 One")
	r.Nudge(-1, true)
	r.hasSelected("97-145 One")
}

func TestEndingACueGoesOnToTheNextOnlyWhileTheShowPlaysThrough(t *testing.T) {
	r := newRig(t, talk())
	r.Playhead.GoTo(170)
	r.SetEnd(r.selectCues(english, 0))
	r.hasSelected("120-170 One")

	r.Playhead.GoTo(180)
	r.Playhead.PlayOrPause()
	r.SetEnd(r.selectCues(english, 0))
	r.hasSelected("240-300 Two")
	r.Playhead.GoTo(460)
	r.SetEnd(r.selectCues(english, 2))
	r.hasSelected("400-460 Three")

	r.PlayCue(r.selectCues(english, 1))
	r.Playhead.GoTo(310)
	r.SetEnd(r.selectCues(english, 1))
	r.hasSelected("240-310 Two")
}

func TestACueIsJoinedWithTheNextOfItsComposition(t *testing.T) {
	r := newRig(t, talk(), filmOf("Next", trackOf(english, "120-168 Later")))
	r.Join(r.selectCues(english, 2))
	Contains(t, r.said, "the track's last cue")
	r.Join(r.selectCues(english, 1))
	r.has(english, "120-168 One", "240-448 Two / Three", "1080-1128 Later")
}

func TestANewCueLastsTwoSecondsOrUntilTwoFramesBeforeTheNext(t *testing.T) {
	film := talk()
	film.Reels = append(film.Reels, sample.Reel{Length: 480, Tracks: []sample.Track{trackOf(french, "120-168 Cinq")}})
	r := newRig(t, film)
	for at, want := range map[model.Position]string{
		180: "180-228 …", 200: "200-238 …", 240: "240-288 …", 250: "250-298 …", 500: "500-548 …", 1000: "1000-1048 …",
	} {
		r.Playhead.GoTo(at)
		r.Add()
		r.hasSelected(want)
		r.Doc.Undo()
	}
	r.mark(200, 260)
	r.Add()
	r.has(english, "120-168 One", "200-260 …", "240-300 Two", "400-448 Three")
}

func TestANewCueGoesToTheListedTrackOrElseOneInView(t *testing.T) {
	r := newRig(t, talk(), filmOf("Next", trackOf(german, "120-168 Eins")), filmOf("Silent"))
	r.inView = []model.Track{french}
	r.tab.listTrack(english)
	r.Playhead.GoTo(700)
	r.Add()
	r.has(english, "120-168 One", "240-300 Two", "400-448 Three", "700-748 …")
	r.tab.listTrack(german)
	r.SelectKeys()
	r.Add()
	r.has(french, "130-178 Un", "600-648 Quatre", "700-748 …")
	r.Playhead.GoTo(2000)
	r.Add()
	Contains(t, r.said, "There is no text track at the playhead")
}

func TestFindingCutsSaysHowManyReelsCouldNotBeScanned(t *testing.T) {
	r := newRig(t, Film("Film", 480, 480))
	r.FindCuts()
	r.settle()
	Contains(t, r.said, "Found 0 cuts; 2 reels could not be scanned: ")
}
