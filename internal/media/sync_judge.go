package media

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"rpleditor/internal/media/speech"
	"rpleditor/model"
)

// stretch is cues and onsets, in seconds from the composition's start.
type stretch struct {
	name   string
	start  float64
	cues   []model.Showing
	starts []float64
	onsets []speech.Onset
}

// match judges a reel in its own time, since one that was timed at another speed drifts from its own start.
func (s *stretch) match() speech.Fit {
	starts, onsets := slices.Clone(s.starts), slices.Clone(s.onsets)
	for i := range starts {
		starts[i] -= s.start
	}
	for i := range onsets {
		onsets[i].At -= s.start
	}
	return speech.New(onsets).Match(starts)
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
		s.onsets = append(s.onsets, speech.Onset{At: s.start + onset.At, Weight: onset.Weight})
	}
	j.reels = append(j.reels, s)
	j.whole.cues = append(j.whole.cues, s.cues...)
	j.whole.starts, j.whole.onsets = append(j.whole.starts, s.starts...), append(j.whole.onsets, s.onsets...)
}

func isOut(f speech.Fit) bool { return f.Verdict == speech.Offset || f.Verdict == speech.Drift }

func (j *syncJudge) judge() TrackSync {
	slices.SortFunc(j.whole.onsets, func(a, b speech.Onset) int { return cmp.Compare(a.At, b.At) })
	heard := speech.New(j.whole.onsets)
	j.Fit = heard.Match(j.whole.starts)
	parts := heard.Split(j.whole.starts, j.Speed)
	if j.Speed != 1 && parts != nil { // steps that all go one way look like a drift
		if steps := heard.Split(j.whole.starts, 1); steps != nil && len(steps) <= len(parts) && !slices.ContainsFunc(steps, isUnsure) {
			parts = steps
		}
	}
	switch {
	case parts != nil && !slices.ContainsFunc(parts, isUnsure):
		j.takeParts(j.onReels(heard, parts))
	case j.takeReels():
	case parts != nil || (j.Verdict != speech.CannotTell && heard.Contradicts(j.Fit, j.whole.starts)):
		j.Fit = speech.Unsure("some of its cues fit the speech at another offset than the rest, or at none")
	case isOut(j.Fit):
		j.Faults = []SyncFault{j.fault("The track", j.Fit, j.whole.cues)}
	}
	if j.Faults == nil && j.problem != "" {
		j.Fit, j.Parts = speech.Unsure(j.problem), nil
	}
	return j.TrackSync
}

func isUnsure(p speech.Part) bool { return p.Verdict == speech.CannotTell }

// onReels moves each change of offset to a reel's start, where the cues between allow that.
func (j *syncJudge) onReels(heard *speech.Speech, parts []speech.Part) []speech.Part {
	for i := 1; i < len(parts); i++ {
		first, end := 0, len(j.whole.starts)
		if i+1 < len(parts) {
			end = parts[i+1].First
		}
		for _, reel := range j.reels {
			if first > parts[i-1].First && first < end && heard.MayChangeAt(j.whole.starts, parts[i-1].Fit, parts[i], first) {
				parts[i].First = first
				break
			}
			first += len(reel.starts)
		}
	}
	return parts
}

// takeParts gives each part the stretch from half way to the cue before it, or from its reel's start.
func (j *syncJudge) takeParts(parts []speech.Part) {
	cues := j.whole.cues
	for i, part := range parts {
		from, first := model.Units(0), cues[part.First]
		if i > 0 {
			last := cues[part.First-1]
			from = (min(last.End, first.Start).Since(j.Item.Start) + first.Start.Since(j.Item.Start)) / 2
			if last.Reel.Reel != first.Reel.Reel {
				from = first.Reel.Start.Since(j.Item.Start)
			}
			j.Parts[i-1].To = from
		}
		j.Parts = append(j.Parts, SyncPart{From: from, To: j.Item.End.Since(j.Item.Start), Offset: unitsOf(part.Offset, j.Rate)})
		if i == 0 || math.Abs(part.Offset) >= math.Abs(j.Offset) {
			j.Fit = part.Fit
		}
	}
	for i, part := range parts {
		subject := "The track from " + j.Rate.Timecode(j.Parts[i].From) + " to " + j.Rate.Timecode(j.Parts[i].To)
		if reel := cues[part.First].Reel; reel.Start.Since(j.Item.Start) == j.Parts[i].From &&
			min(j.Parts[i].From+reel.Length, j.Item.End.Since(j.Item.Start)) == j.Parts[i].To {
			subject = reel.Name()
		}
		if isOut(part.Fit) {
			j.Faults = append(j.Faults, j.fault(subject, part.Fit, cues))
		}
	}
}

// takeReels judges reel by reel. It reports whether that finds a fault which the fit of the whole does not explain.
func (j *syncJudge) takeReels() bool {
	whole, explained := j.Fit, true
	var faults []SyncFault
	for _, s := range j.reels {
		if len(j.reels) == 1 {
			break
		}
		fit := s.match()
		if fit.Verdict == speech.CannotTell {
			if whole.Verdict == speech.InSync && speech.New(s.onsets).Contradicts(whole, s.starts) {
				j.problem = s.name + " fits the speech at no offset, though the rest is in sync"
			}
			continue
		}
		fit.Offset += s.start * (1 - fit.Speed)
		at := s.starts[fit.Example]
		apart := math.Abs((at-whole.Offset)/whole.Speed - (at-fit.Offset)/fit.Speed)
		// Where the whole is in sync, half the tolerance keeps its edge from lying between the two.
		if whole.Verdict == speech.CannotTell || apart > speech.Tolerance || (!isOut(whole) && apart > speech.Tolerance/2) {
			explained = false
		}
		if isOut(fit) {
			reel := s.cues[0].Reel
			from := reel.Start.Since(j.Item.Start)
			j.byReel = append(
				j.byReel,
				j.undoing(fit.Speed, SyncPart{From: from, To: from + reel.Length, Offset: unitsOf(fit.Offset, j.Rate)}),
			)
			own := fit
			own.Offset -= s.start * (1 - fit.Speed)
			if faults = append(faults, j.fault(s.name, own, s.cues)); len(faults) == 1 || math.Abs(fit.Offset) > math.Abs(j.Offset) {
				j.Fit = fit
			}
		}
	}
	if explained || faults == nil {
		j.Fit, j.byReel = whole, nil
		return false
	}
	j.Faults = faults
	return true
}

func (j *syncJudge) fault(subject string, fit speech.Fit, cues []model.Showing) SyncFault {
	return SyncFault{subject + " seems to be " + Describe(fit, j.Rate) + "; this cue is an example.", cues[fit.Example]}
}
