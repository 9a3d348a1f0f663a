package media

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/qc/houserules"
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
	// ToSpeech moves what is out to the speech. It is nil where nothing is.
	ToSpeech *model.Edit
	// byReel is set where only some reels could be told, or each has a speed of its own.
	byReel []model.Retiming
}

// SyncPart is a stretch with an offset of its own. It holds the cues that start in [From, To) of the composition.
type SyncPart struct{ From, To, Offset model.Units }

// Describe says in words how the track stands to the speech.
func (t *TrackSync) Describe() string {
	if t.byReel != nil {
		return "out of sync in " + words.Count(len(t.byReel), "reel") + "; at worst " + Describe(t.Fit, t.Rate)
	} else if t.Parts == nil {
		return Describe(t.Fit, t.Rate)
	}
	parts := make([]string, len(t.Parts))
	for i, part := range t.Parts {
		fit := speech.Fit{Speed: t.Speed, Offset: secondsOf(part.Offset, t.Rate)}
		parts[i] = "from " + t.Rate.Timecode(part.From) + " " + Describe(fit.Judged(), t.Rate)
	}
	return strings.Join(parts, "; ")
}

// retimings gives what moves the track to the speech. What is in sync stays where it is.
func (t *TrackSync) retimings() (all []model.Retiming) {
	switch {
	case t.byReel != nil || !isOut(t.Fit):
		return t.byReel
	case t.Parts == nil:
		return []model.Retiming{t.undoing(t.Speed, SyncPart{To: t.Item.End.Since(t.Item.Start), Offset: t.Units()})}
	}
	for _, part := range t.Parts {
		if isOut(speech.Fit{Speed: t.Speed, Offset: secondsOf(part.Offset, t.Rate)}.Judged()) {
			all = append(all, t.undoing(t.Speed, part))
		}
	}
	return all
}

// undoing gives the inverse of a speed and a part's offset. A part at an end of the composition has the cues beyond that too.
func (t *TrackSync) undoing(speed float64, part SyncPart) model.Retiming {
	ratio := speech.RatioOf(speed)
	back := model.Fraction(ratio.Den, ratio.Num)
	by := model.WholeTrack(back, (-part.Offset).Exact().Times(back))
	if part.From > 0 {
		by.From = part.From
	}
	if part.To < t.Item.End.Since(t.Item.Start) {
		by.To = part.To
	}
	return by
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
		if houserules.Spoken(c.Cue) {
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
				judged := j.judge()
				if by := judged.retimings(); by != nil {
					judged.ToSpeech = new(sources.Retime("Move to the speech", item.Key, t, by...))
				}
				all = append(all, judged)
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
				Position: model.Valid(f.Example.Start), Length: f.Example.End.Since(f.Example.Start), Offer: t.ToSpeech,
			})
		}
	}
	return heard
}
