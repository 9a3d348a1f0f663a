package mend

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/caption"
	"rpleditor/model"
	"rpleditor/rplio"
)

func load(library *rplio.Library, show *model.Show) model.Sources {
	return library.Apart().Load(context.Background(), show, nil)
}

// Request says where a file's cues go, and how its times are meant.
type Request struct {
	Item    *model.Item
	Track   model.Track
	Rate    model.Rate // of the video that it was timed to; zero keeps seconds as seconds
	Start   string     // its time at the composition's first frame; empty has that worked out
	Font    string     // a path
	Replace bool
}

// Plan is an import that is yet to be accepted.
type Plan struct {
	Edit  model.Edit
	Track model.Track
	Cues  []model.ImportedCue
	// Start is the timecode that was taken for the first frame, and Assumed a sentence for each thing that was not given.
	Start   string
	Assumed []string
	// Suggested is a rate that the file points to, where none was given.
	Suggested model.Rate
	Outside   int // cues that lie outside the composition
}

// RefusedError is given for a file that was read, and cannot go into the show as was asked.
type RefusedError string

func (e RefusedError) Error() string { return string(e) }

// Plan works out an import. It reads the font, if one is given.
func (v *Vendor) Plan(library *rplio.Library, sources model.Sources, req Request) (*Plan, error) {
	reels := reelsOf(req.Item)
	if len(reels) == 0 {
		return nil, RefusedError(req.Item.Name() + " has no reel to hold cues")
	}
	p := &Plan{Track: TrackLike(req.Item, req.Track)}
	rate, length := reels[0].Rate, req.Item.End.Since(req.Item.Start)
	frames := cmp.Or(req.Rate, rate).Exact()
	start, err := v.start(p, req, frames, length)
	if err != nil {
		return nil, err
	}
	styles := shaper{}
	p.Cues = make([]model.ImportedCue, 0, len(v.Cues))
	for i, cue := range v.Cues {
		if v.Programme != (model.Exact{}) && cue.In.Compare(v.Programme) < 0 && cue.Out.Compare(start) <= 0 {
			p.say("A cue before the start of programme was taken for a header, and left out: %s.", words.Quote(cue.Text()))
			continue
		}
		c := model.ImportedCue{
			In:   cue.In.Minus(start).Times(frames),
			Out:  cue.Out.Minus(start).Times(frames),
			Rows: v.rows(i, styles, p.Track.Type.IsClosed()),
		}
		if v.source != nil {
			c.Fades = [2]model.Units{
				rate.Convert(v.cinema[i].FadeUp, v.source.Text.Timebase),
				rate.Convert(v.cinema[i].FadeDown, v.source.Text.Timebase),
			}
		}
		p.Cues = append(p.Cues, c)
	}
	if len(p.Cues) == 0 {
		return nil, RefusedError("all of its cues come before its start of programme")
	}
	only := v.forReel(p, req, reels)
	p.describe(v, req, rate, length)
	own := model.OwnText{From: filepath.Base(v.Path), Issued: time.Now().UTC().Truncate(time.Second)}
	replaced, err := p.replaced(req, reels, only)
	if err == nil {
		err = v.chooseFont(p, &own, library, req.Font, replaced, sources)
	}
	p.Edit = sources.Import(req.Item.Key, p.Track, own, only, p.Cues)
	return p, err
}

func (p *Plan) say(format string, args ...any) {
	if len(p.Assumed) < 20 {
		p.Assumed = append(p.Assumed, fmt.Sprintf(format, args...))
	}
}

var timecodeForm = regexp.MustCompile(`^(\d{1,3}):([0-5]\d):([0-5]\d)(?:[:;](\d{1,3}))?$`)

// start gives the file's time at the composition's first frame.
func (v *Vendor) start(p *Plan, req Request, frames model.Exact, length model.Units) (model.Exact, error) {
	rate := cmp.Or(v.Rate, req.Rate, reelsOf(req.Item)[0].Rate)
	if p.Start = strings.TrimSpace(req.Start); p.Start != "" {
		var n [4]int64
		m := timecodeForm.FindStringSubmatch(p.Start)
		for i := range len(m) - 1 {
			n[i], _ = strconv.ParseInt(m[i+1], 10, 64)
		}
		if m != nil && model.Units(n[3]) < rate.Nominal() {
			return v.Timecode(n[0], n[1], n[2], model.Units(n[3]).Exact(), rate), nil
		} else if seconds, ok := caption.Clock(p.Start); (ok && m == nil) || p.Start == "0" {
			return seconds, nil
		}
		return model.Exact{}, fmt.Errorf(
			"the start is %s; it must be a timecode at %s, such as 01:00:00:00",
			words.Quote(p.Start),
			rate.FPS(),
		)
	}
	fitting := func(start model.Exact) (n int) {
		end := start.Plus(length.Exact().Over(frames))
		for _, cue := range v.Cues {
			if cue.In.Compare(start) >= 0 && cue.In.Compare(end) < 0 {
				n++
			}
		}
		return n
	}
	if v.Programme != (model.Exact{}) && fitting(v.Programme) > 0 {
		p.Start = rate.Timecode(v.Programme.Times(rate.Exact()).Round())
		for h := range int64(24) { // a rate that is not whole counts its hours otherwise
			if v.Timecode(h, 0, 0, model.Exact{}, rate) == v.Programme {
				p.Start = fmt.Sprintf("%02d:00:00:00", h)
			}
		}
		p.say("The first frame is at %s, the file's start of programme.", p.Start)
		return v.Programme, nil
	}
	var start model.Exact
	p.Start = "00:00:00:00"
	// The first cue may be a header, so the second says which hour the file can start at.
	for _, cue := range v.Cues[:min(2, len(v.Cues))] {
		h := int64(cue.In.Plus(model.Fraction(1, 1)).Round() / 3600)
		if hour := v.Timecode(h, 0, 0, model.Exact{}, rate); h > 0 && fitting(hour) > fitting(start) {
			start, p.Start = hour, fmt.Sprintf("%02d:00:00:00", h)
		}
	}
	if start == (model.Exact{}) {
		p.say("The first frame is at %s of the file.", p.Start)
	} else {
		p.say("The first frame is at %s of the file, since its cues fit from there and not from zero.", p.Start)
	}
	return start, nil
}

// forReel moves cinema text that is of one reel to that reel, and gives its number; or zero for the whole film.
func (v *Vendor) forReel(p *Plan, req Request, reels []model.Placed) int {
	if v.source == nil || len(reels) == 1 || v.source.Text.Reel < 1 || v.source.Text.Reel > len(reels) {
		return 0
	}
	reel := reels[v.source.Text.Reel-1]
	if p.Cues[len(p.Cues)-1].In.Round() >= reel.Length {
		return 0
	}
	by := reel.Start.Since(req.Item.Start).Exact()
	for i := range p.Cues {
		p.Cues[i].In, p.Cues[i].Out = p.Cues[i].In.Plus(by), p.Cues[i].Out.Plus(by)
	}
	p.say("The file is for reel %d alone, as its ReelNumber says.", reel.Number)
	return reel.Number
}

func (p *Plan) describe(v *Vendor, req Request, rate model.Rate, length model.Units) {
	switch {
	case req.Rate.Num != 0:
		p.say("The file was timed to a video of the same frames at %s.", req.Rate.FPS())
	case v.Rate.Num != 0 && !v.Rate.Equal(rate):
		p.Suggested = v.Rate
		p.say(
			"Seconds stay seconds. The file counts %s and the composition %s; if its video had the same frames, give that rate.",
			v.Rate.FPS(),
			rate.FPS(),
		)
	default:
		p.say("Seconds stay seconds.")
	}
	if v.Encoding != "" {
		p.say("It was read as %s.", v.Encoding)
	}
	for _, note := range v.Notes {
		p.Assumed = append(p.Assumed, note.Sentence())
	}
	for _, cue := range p.Cues {
		if cue.In.Round() < 0 || cue.Out.Round() > length {
			p.Outside++
		}
	}
	if p.Outside > 0 {
		p.say("Outside the composition, wholly or in part, and kept: %s.", words.Count(p.Outside, "cue"))
	}
}

// replaced gives the resources whose cues the import takes the place of.
func (p *Plan) replaced(req Request, reels []model.Placed, only int) (all []*model.Resource, err error) {
	for reel, res := range (&model.Layout{Reels: reels}).Resources() {
		if res.Track().Folded() != p.Track.Folded() {
			continue
		}
		all = append(all, res)
		empty := res.Mend != nil && res.Mend.Own != nil && len(res.Mend.Changes) == 0
		if !req.Replace && (only == 0 || (only == reel.Number && !empty)) {
			err = RefusedError(
				fmt.Sprintf("%s already has the track %s; to import in its place, ask for that (--replace)", req.Item.Name(), p.Track),
			)
		}
	}
	return all, err
}

var errNoComposition = errors.New("the show has no reel")
