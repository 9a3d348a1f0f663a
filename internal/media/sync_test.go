package media

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media/speech"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

const (
	reelUnits    = 2400 // 100 s
	linesPerReel = 20
)

// spokenFilm has a track of twenty cues in each reel, and what would be heard of their speech.
type spokenFilm struct {
	*Programme
	heard   Heard
	sources model.Sources
}

// spokenAt gives where a line starts in its reel: one in every 100 units, and at no beat.
func spokenAt(reel, line int) model.Units {
	return model.Units(150 + 100*line + rand.New(rand.NewPCG(uint64(reel), uint64(line))).IntN(60))
}

// newSpokenFilm puts each cue some edit units after its speech.
func newSpokenFilm(t *testing.T, reels int, late func(reel, line int) model.Units) spokenFilm {
	film, onsets := sample.Package{Title: "Film"}, make([][]speech.Onset, reels)
	for r := range reels {
		track := sample.Track{Type: model.ClosedCaption, Language: "en"}
		for line := range linesPerReel {
			at := spokenAt(r, line)
			onsets[r] = append(onsets[r], speech.Onset{At: float64(at) / 24, Weight: 1})
			at += late(r, line)
			track.Cues = append(track.Cues, sample.Cue{In: at, Out: at + 20, Text: "Words."})
		}
		film.Reels = append(film.Reels, sample.Reel{Length: reelUnits, Tracks: []sample.Track{track}})
	}
	f := spokenFilm{Programme: programmeOf(t, Put(t.TempDir(), film), &Shelf{}, nil), heard: Heard{}}
	f.sources = new(rplio.Library).Load(t.Context(), f.Layout.Show, nil)
	for r := range f.Reels {
		f.Reels[r].Sound.Path = fmt.Sprint(r)
		f.heard[f.Reels[r].Sound] = heardReel{onsets: onsets[r], listened: true}
	}
	return f
}

func (f spokenFilm) judged() *TrackSync { return &f.Sync(f.heard, f.Layout, f.sources)[0] }

func byReel(late ...model.Units) func(reel, line int) model.Units {
	return func(reel, _ int) model.Units { return late[reel] }
}

func messages(track *TrackSync) (all []string) {
	for _, fault := range track.Faults {
		all = append(all, strings.TrimSuffix(fault.Message, "; this cue is an example."))
	}
	return all
}

// assertMended applies the track's retimings to each cue, which must then be within a frame of its speech.
func assertMended(t *testing.T, f spokenFilm, track *TrackSync) {
	t.Helper()
	show := Must(track.ToSpeech.Apply(f.Layout.Show))
	cues := show.Layout().Showings(new(rplio.Library).Load(t.Context(), show, nil), 0, model.MaxPosition)
	Equal(t, "cues", len(cues), len(f.Reels)*linesPerReel)
	for i, c := range cues {
		want := model.Position(i / linesPerReel * reelUnits).Plus(spokenAt(i/linesPerReel, i%linesPerReel))
		if by := c.Start.Since(want); by < -1 || by > 1 {
			t.Fatalf("cue %d is moved to %d, and its speech is at %d", i, c.Start, want)
		}
	}
}

func TestATrackInSyncIsLeftAlone(t *testing.T) {
	track := newSpokenFilm(t, 2, byReel(-3, -3)).judged()
	Equal(t, "words", track.Describe(), "in sync with the speech")
	Equal(t, "it is offered a move", track.ToSpeech != nil, false)
	Same(t, "faults", messages(track))
}

func TestATrackThatIsOutAsAWholeHasOneFault(t *testing.T) {
	for late, want := range map[model.Units]string{24: "24 edit units (1 s) late", -12: "12 edit units (0.5 s) early"} {
		f := newSpokenFilm(t, 2, byReel(late, late))
		track := f.judged()
		Equal(t, "words", track.Describe(), want+" against the speech")
		Same(t, "faults", messages(track), "The track seems to be "+want+" against the speech")
		assertMended(t, f, track)
	}
}

func TestAnOffsetThatChangesWithTheReelsNamesThem(t *testing.T) {
	f := newSpokenFilm(t, 4, byReel(12, 0, -48, 24))
	track := f.judged()
	Same(t, "parts", track.Parts, SyncPart{0, 2400, 12}, SyncPart{2400, 4800, 0}, SyncPart{4800, 7200, -48}, SyncPart{7200, 9600, 24})
	Equal(t, "the offset that is furthest out", track.Units(), -48)
	Same(t, "faults", messages(track),
		"Reel 1 seems to be 12 edit units (0.5 s) late against the speech",
		"Reel 3 seems to be 48 edit units (2 s) early against the speech",
		"Reel 4 seems to be 24 edit units (1 s) late against the speech")
	Contains(t, track.Describe(), "from 00:00:00:00 12 edit units (0.5 s) late against the speech; from 00:01:40:00 in sync")
	assertMended(t, f, track)
}

func TestAnOffsetThatChangesWithinAReelDoesSoHalfWayBetweenTwoCues(t *testing.T) {
	f := newSpokenFilm(t, 3, func(reel, line int) model.Units { return model.Units(18 * min(1, (reel*linesPerReel+line)/30)) })
	track := f.judged()
	change := reelUnits + (spokenAt(1, 9)+20+spokenAt(1, 10)+18)/2
	Same(t, "parts", track.Parts, SyncPart{0, change, 0}, SyncPart{change, 7200, 18})
	Same(t, "faults", messages(track), "The track from "+model.DefaultRate.Timecode(change)+
		" to 00:05:00:00 seems to be 18 edit units (0.75 s) late against the speech")
	assertMended(t, f, track)
}

func TestPartOfAReelIsNotCalledByTheReelsName(t *testing.T) {
	f := newSpokenFilm(t, 2, func(reel, line int) model.Units { return model.Units(18 * (1 - min(1, (reel*linesPerReel+line)/30))) })
	Contains(t, messages(f.judged())[0], "The track from 00:00:00:00 to 00:02:")
}

func TestAChangeGoesToAReelsStartOverLinesThatWereNotHeard(t *testing.T) {
	for _, unheard := range [][2]int{{5, 0}, {0, 5}} { // at the end of the second reel, and at the start of the third
		f := newSpokenFilm(t, 3, byReel(24, 0, 36))
		before, after := f.heard[f.Reels[1].Sound], f.heard[f.Reels[2].Sound]
		before.onsets, after.onsets = before.onsets[:linesPerReel-unheard[0]], after.onsets[unheard[1]:]
		f.heard[f.Reels[1].Sound], f.heard[f.Reels[2].Sound] = before, after
		j := syncJudge{TrackSync: TrackSync{Item: f.Layout.Show.Items[0], Track: f.Layout.Tracks()[0], Rate: model.DefaultRate}}
		cues := map[*model.Resource][]model.Showing{}
		for _, c := range f.Layout.Showings(f.sources, 0, model.MaxPosition) {
			cues[c.Resource] = append(cues[c.Resource], c)
		}
		for r, placed := range f.Layout.Reels {
			j.add(placed, &f.Reels[r], f.heard, cues, f.sources)
		}
		part := func(first int, offset float64) speech.Part {
			return speech.Part{First: first, Fit: speech.Fit{Speed: 1, Offset: offset}}
		}
		parts := []speech.Part{part(0, 1), part(20, 0), part(40-unheard[0]+unheard[1], 1.5)}
		Same(t, "parts", j.onReels(speech.New(j.whole.onsets), parts), part(0, 1), part(20, 0), part(40, 1.5))
	}
}

func TestReelsThatWereEachTimedAtAnotherSpeedAreMendedOneByOne(t *testing.T) {
	f := newSpokenFilm(t, 3, func(reel, line int) model.Units {
		return model.Units(math.Round(float64(min(reel, 1)) * float64(spokenAt(reel, line)) / 24))
	})
	track := f.judged()
	const drifting = "drifting against the speech: its times are 25/24 of the speech's, and start "
	Contains(t, track.Describe(), "out of sync in 2 reels; at worst "+drifting+"200 edit units")
	Equal(t, "faults", len(track.Faults), 2)
	for i, message := range messages(track) {
		Contains(t, message, fmt.Sprint("Reel ", i+2, " seems to be ", drifting, "0 edit units"))
	}
	assertMended(t, f, track)
}

func TestADriftOfTheWholeIsOneFault(t *testing.T) {
	f := newSpokenFilm(t, 2, func(reel, line int) model.Units {
		return 12 - model.Units(math.Round(float64(model.Units(reel*reelUnits)+spokenAt(reel, line))/25))
	})
	track := f.judged()
	Same(t, "faults", messages(track),
		"The track seems to be drifting against the speech: its times are 24/25 of the speech's, and start 12 edit units (0.5 s) late")
	assertMended(t, f, track)
}

func TestOneReelJustOverTheToleranceIsFoundThoughTheWholeIsWithinIt(t *testing.T) {
	track := newSpokenFilm(t, 3, byReel(3, 8, 3)).judged()
	Equal(t, "faults", len(track.Faults), 1)
	Contains(t, track.Faults[0].Message, "Reel 2 seems to be 8 edit units")
	track = newSpokenFilm(t, 3, byReel(12, 17, 12)).judged()
	Equal(t, "faults where all are out by about as much", len(track.Faults), 1)
	Contains(t, track.Faults[0].Message, "The track seems to be")
}

func TestAReelThatWasNotHeardLeavesATrackInDoubtUnlessItIsOut(t *testing.T) {
	broken := errors.New("it is broken")
	for _, c := range []struct {
		reel    heardReel
		why     string
		unheard error
	}{
		{heardReel{}, "its sound has not been listened to", nil},
		{heardReel{listened: true, err: ErrNone}, "the CPL has no sound", nil},
		{heardReel{listened: true, err: ErrAbsent}, "the sound cannot be read: its file is not in the package", nil},
		{heardReel{listened: true, err: &LockedError{}}, "the sound cannot be read: it is encrypted", nil},
		{heardReel{listened: true, err: broken}, "the sound cannot be read: it is broken", broken},
	} {
		f := newSpokenFilm(t, 2, byReel(0, 0))
		f.heard[f.Reels[1].Sound] = c.reel
		track := f.judged()
		Contains(t, track.Describe(), "cannot tell: "+c.why)
		Equal(t, "the sound's own fault", track.Unheard, c.unheard)
		Equal(t, "the track's name", ForCheck([]TrackSync{*track}).Unsure[0].Track, "Film · "+track.Track.String())
	}
	f := newSpokenFilm(t, 2, byReel(24, 24))
	delete(f.heard, f.Reels[1].Sound)
	Equal(t, "verdict", f.judged().Verdict, speech.Offset)
}

func TestARunOfCuesThatFitNowhereLeavesATrackInDoubt(t *testing.T) {
	f := newSpokenFilm(t, 3, func(reel, line int) model.Units {
		if reel == 1 {
			return model.Units(36 + line*line*7%25)
		}
		return 24
	})
	track := f.judged()
	Contains(t, track.Describe(), "cannot tell: some of its cues fit the speech at another offset")
	Equal(t, "it is offered a move", track.ToSpeech != nil, false)
}

func TestAPartAtAnEndOfTheCompositionTakesTheCuesBeyondIt(t *testing.T) {
	track := TrackSync{Item: &model.Item{Start: 100, End: 1100}}
	all := track.undoing(1, SyncPart{To: 1000})
	Same(t, "it reaches beyond both ends", []bool{all.From < 0, all.To > 1000}, true, true)
	inner := track.undoing(1, SyncPart{From: 1, To: 999})
	Same(t, "an inner part", []model.Units{inner.From, inner.To}, 1, 999)
}
