package media

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"rpleditor/internal/house"
	"rpleditor/internal/media/speech"
	"rpleditor/model"
	"rpleditor/model/check"
)

// TrackSync is how one track of one composition stands to the speech.
type TrackSync struct {
	Item  *model.Item
	Track model.Track
	Rate  model.Rate
	speech.Fit
	// Faults are the track as a whole, or else each reel that is out.
	Faults []SyncFault
	// Unheard is why some of the sound could not be read, where that is the sound's fault.
	Unheard error
	// Parts is set where the offset changes along the track. The Fit is then that of the part which is furthest out.
	Parts []SyncPart
}

// SyncPart is a stretch with an offset of its own. It holds the cues that start in [From, To) of the composition.
type SyncPart struct{ From, To, Offset model.Units }

// Describe says in words how the track stands to the speech.
func (t *TrackSync) Describe() string {
	if t.Parts == nil {
		return Describe(t.Fit, t.Rate)
	}
	parts := make([]string, len(t.Parts))
	for i, part := range t.Parts {
		fit := speech.Fit{Speed: t.Speed, Offset: secondsOf(part.Offset, t.Rate)}
		parts[i] = "from " + t.Rate.Timecode(part.From) + " " + Describe(fit.Judged(), t.Rate)
	}
	return strings.Join(parts, "; ")
}

// Retimings gives what moves the track to the speech, unless that cannot be told. What is in sync stays where it is.
func (t *TrackSync) Retimings() (all []model.Retiming, sure bool) {
	speed := speech.RatioOf(t.Speed)
	back := model.Fraction(speed.Den, speed.Num)
	parts := t.Parts
	if parts == nil {
		parts = []SyncPart{{To: t.Item.End.Since(t.Item.Start), Offset: t.Units()}}
	}
	for _, part := range parts {
		if !isOut(speech.Fit{Speed: t.Speed, Offset: secondsOf(part.Offset, t.Rate)}.Judged()) && (t.Parts != nil || !isOut(t.Fit)) {
			continue
		}
		by := model.WholeTrack(back, (-part.Offset).Exact().Times(back))
		if part.From > 0 {
			by.From = part.From
		}
		if part.To < t.Item.End.Since(t.Item.Start) {
			by.To = part.To
		}
		all = append(all, by)
	}
	return all, t.Verdict != speech.CannotTell
}

// SyncFault is a stretch that is out of sync, at a cue that shows it.
type SyncFault struct {
	Message string
	Example model.Showing
}

// Units gives the offset in edit units.
func (t *TrackSync) Units() model.Units { return unitsOf(t.Offset, t.Rate) }

func unitsOf(seconds float64, rate model.Rate) model.Units {
	return model.Units(math.Round(seconds * float64(rate.Num) / float64(rate.Den)))
}

func secondsOf(n model.Units, rate model.Rate) float64 {
	return float64(n) * float64(rate.Den) / float64(rate.Num)
}

// Sync judges each text track of each composition of a layout, whole and reel by reel.
func (p *Programme) Sync(heard Heard, layout *model.Layout, sources model.Sources) (all []TrackSync) {
	cues := map[*model.Resource][]model.Showing{}
	for _, c := range layout.Showings(sources, 0, model.MaxPosition) {
		if house.Spoken(c.Cue) {
			cues[c.Resource] = append(cues[c.Resource], c)
		}
	}
	reels := layout.Reels
	for _, item := range layout.Show.Items {
		own := reels[:len(item.Reels)]
		reels = reels[len(own):]
		for _, t := range (&model.Layout{Reels: own}).Tracks() {
			if t.Type.Meant().IsText() {
				j := syncJudge{TrackSync: TrackSync{Item: item, Track: t, Rate: own[0].Rate}}
				for _, placed := range own {
					j.add(placed, p.reelOf(placed), heard, cues, sources)
				}
				all = append(all, j.judge())
			}
		}
	}
	return all
}

func (p *Programme) reelOf(placed model.Placed) *Reel {
	if i := slices.IndexFunc(p.Reels, func(r Reel) bool { return r.Placed.Reel.Key == placed.Reel.Key }); i >= 0 {
		return &p.Reels[i]
	}
	return nil
}

// stretch is cues and onsets, in seconds from the composition's start.
type stretch struct {
	name           string
	start          float64
	cues           []model.Showing
	starts, onsets []float64
}

func (s *stretch) match() speech.Fit {
	from := func(times []float64) (moved []float64) {
		for _, t := range times {
			moved = append(moved, t-s.start)
		}
		return moved
	}
	return speech.Match(from(s.starts), from(s.onsets))
}

type syncJudge struct {
	TrackSync
	whole   stretch
	reels   []stretch
	problem string // why some reel could not be judged
}

func (j *syncJudge) add(placed model.Placed, reel *Reel, heard Heard, cues map[*model.Resource][]model.Showing, sources model.Sources) {
	i := slices.IndexFunc(placed.Reel.Resources, func(r *model.Resource) bool { return !r.Off && r.Track().Folded() == j.Track.Folded() })
	switch {
	case i < 0:
		return
	case reel == nil:
		j.problem = "no CPL says where the sound is"
		return
	case !heard[reel.Sound].listened:
		j.problem = "its sound has not been listened to; ask for the check again"
		return
	case errors.Is(heard[reel.Sound].err, ErrNone):
		j.problem = "the CPL has no sound"
		return
	case heard[reel.Sound].err != nil:
		err := heard[reel.Sound].err
		j.problem = "the sound cannot be read: " + err.Error()
		if _, locked := errors.AsType[*LockedError](err); !locked && !errors.Is(err, ErrAbsent) {
			j.Unheard = err
		}
		return
	case sources.Text(placed.Reel.Resources[i]) == nil:
		j.problem = "its cues cannot be read"
		return
	}
	s := stretch{name: placed.Name(), start: secondsOf(reel.Start.Since(j.Item.Start), j.Rate), cues: cues[placed.Reel.Resources[i]]}
	for _, c := range s.cues {
		s.starts = append(s.starts, secondsOf(c.Start.Since(j.Item.Start), j.Rate))
	}
	for _, onset := range heard[reel.Sound].onsets {
		s.onsets = append(s.onsets, s.start+onset)
	}
	j.reels = append(j.reels, s)
	j.whole.cues = append(j.whole.cues, s.cues...)
	j.whole.starts, j.whole.onsets = append(j.whole.starts, s.starts...), append(j.whole.onsets, s.onsets...)
}

func isOut(f speech.Fit) bool { return f.Verdict == speech.Offset || f.Verdict == speech.Drift }

func (j *syncJudge) judge() TrackSync {
	slices.Sort(j.whole.onsets)
	j.Fit = j.whole.match()
	agree := j.Verdict != speech.CannotTell
	var worst speech.Fit
	for i := range j.reels {
		s := &j.reels[i]
		fit := s.match()
		if fit.Verdict == speech.CannotTell && j.Verdict == speech.InSync && j.Contradicts(s.starts, s.onsets) {
			j.problem = s.name + " fits the speech at no offset, though the rest is in sync"
		}
		if fit.Verdict == speech.CannotTell || len(j.reels) == 1 {
			continue
		}
		at := s.starts[fit.Example]
		byWhole := at - (at-j.Offset)/j.Speed
		byReel := at - s.start - (at-s.start-fit.Offset)/fit.Speed
		if math.Abs(byWhole-byReel) <= speech.Tolerance/2 && j.Verdict != speech.CannotTell && !isOut(j.Fit) {
			continue // only the edge of the tolerance lies between the two
		}
		agree = agree && math.Abs(byWhole-byReel) <= speech.Tolerance
		if isOut(fit) {
			j.Faults = append(j.Faults, j.fault(s.name, fit, s.cues))
			if math.Abs(fit.Offset) >= math.Abs(worst.Offset) {
				worst = fit
				worst.Offset += s.start * (1 - fit.Speed)
			}
		}
	}
	switch {
	case isOut(j.Fit) && (agree || j.Faults == nil):
		j.Faults = []SyncFault{j.fault("The track", j.Fit, j.whole.cues)}
	case j.Faults != nil && !isOut(j.Fit):
		j.Fit = worst
	case j.Faults == nil && j.problem != "":
		j.Fit = speech.Fit{Verdict: speech.CannotTell, Speed: 1, Why: j.problem}
	}
	return j.TrackSync
}

func (j *syncJudge) fault(subject string, fit speech.Fit, cues []model.Showing) SyncFault {
	return SyncFault{subject + " seems to be " + Describe(fit, j.Rate) + "; this cue is an example.", cues[fit.Example]}
}

// Describe says in words how a track stands to the speech.
func Describe(fit speech.Fit, rate model.Rate) string {
	by := rate.Describe(unitsOf(fit.Offset, rate)) + " late"
	if fit.Offset < 0 {
		by = rate.Describe(unitsOf(fit.Offset, rate)) + " early"
	}
	switch fit.Verdict {
	case speech.InSync:
		return "in sync with the speech"
	case speech.Offset:
		return by + " against the speech"
	case speech.Drift:
		ratio := speech.RatioOf(fit.Speed)
		return fmt.Sprintf("drifting against the speech: its times are %d/%d of the speech's, and start %s", ratio.Num, ratio.Den, by)
	}
	return "cannot tell: " + fit.Why
}

// ForCheck turns judgements into findings, and into the record of what could not be told.
func ForCheck(tracks []TrackSync) *check.Heard {
	heard := &check.Heard{}
	for _, t := range tracks {
		if t.Verdict == speech.CannotTell {
			heard.Unsure = append(heard.Unsure, check.Unsure{Track: t.Item.Name() + " · " + t.Track.String(), Why: t.Why})
			continue
		}
		heard.Judged++
		for _, f := range t.Faults {
			heard.Findings = append(heard.Findings, check.Finding{
				Code: check.OutOfSync, Message: f.Message, Key: f.Example.Resource.Key, Cue: f.Example.Cue.Number,
				Position: model.Valid(f.Example.Start), Length: f.Example.End.Since(f.Example.Start),
			})
		}
	}
	return heard
}
