package importer

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/texttrack"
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
	Start   string     // its time at the first frame of the composition or the reel; empty has that worked out
	Reel    int        // the one that it is for, or WholeFilm; zero leaves that to the file
	Font    string     // a path
	Replace bool
}

// Plan is an import that is yet to be accepted.
type Plan struct {
	Edit  model.Edit
	Track model.Track
	Cues  []model.ImportedCue
	Reel  int // the one that takes them; zero for all
	// Start is the timecode that was taken for the first frame, and Assumed a sentence for each thing that was not given.
	Start    string
	Assumed  []string
	Faults   captions.Remarks // of cues that were read, and that the track cannot hold
	Outside  int              // cues that lie outside the composition, or the reel
	Replaces bool             // cues that the track has
}

// Plan works out an import. It reads the font, if one is given.
func (v *Vendor) Plan(library *rplio.Library, sources model.Sources, req Request) (*Plan, error) {
	reels := texttrack.ReelsOf(req.Item)
	if len(reels) == 0 {
		return nil, texttrack.RefusedError(req.Item.Name() + " has no reel to hold cues")
	}
	p := &Plan{Track: texttrack.TrackLike(req.Item, req.Track)}
	own, err := p.targetOf(v, req, reels)
	if err != nil {
		return nil, err
	}
	t := own.timedTo(req.Rate)
	p.Reel = t.reel
	start, err := p.startOf(v, req, t, reels)
	if err != nil {
		return nil, err
	}
	p.saySpeed(v, req, own.rate())
	if v.Encoding != "" {
		p.say("It was read as %s.", v.Encoding)
	}
	if err := p.convert(v, t, start); err != nil {
		return nil, err
	}
	text := model.OwnText{From: filepath.Base(v.Path), Issued: time.Now().UTC().Truncate(time.Second)}
	replaced, err := p.replaced(req, reels, sources)
	if err == nil {
		err = v.chooseFont(p, &text, library, req, replaced, sources)
	}
	p.Edit = sources.Import(req.Item.Key, p.Track, text, p.Reel, p.Cues)
	return p, err
}

func (p *Plan) say(format string, args ...any) {
	p.Assumed = append(p.Assumed, fmt.Sprintf(format, args...))
}

func (p *Plan) saySpeed(v *Vendor, req Request, rate model.Rate) {
	const same = "The cues keep their speed."
	switch {
	case req.Rate.Num != 0:
		p.say("The file was timed to a video of the same frames at %s.", req.Rate.FPS())
	case v.Rate.Num != 0 && !v.Rate.Equal(rate):
		p.say(
			same+" The file counts %s and the composition %s; if its video had the same frames, give that rate (--rate %s).",
			v.Rate.FPS(),
			rate.FPS(),
			v.Rate.Exact(),
		)
	default:
		p.say(same)
	}
}

// convert gives the plan its cues. start is the file's time at the target's first frame.
func (p *Plan) convert(v *Vendor, t target, start model.Exact) error {
	said := captions.File{Unit: v.Unit}
	shaper := shaper{styles: map[captions.Style]*model.Style{}, closed: p.Track.Type.IsClosed(), said: &said}
	p.Cues = make([]model.ImportedCue, 0, len(v.Cues))
	for i, cue := range v.Cues {
		if v.Programme != (model.Exact{}) && cue.In.Compare(v.Programme) < 0 && cue.Out.Compare(start) <= 0 {
			said.NoteAt(cue.Place, "A cue before the start of programme was taken for a header, and left out: %s", words.Quote(cue.Text()))
			continue
		}
		in := cue.In.Minus(start)
		c := model.ImportedCue{In: t.units(in), Out: t.units(cue.Out.Minus(start))}
		if v.source == nil {
			c.Rows = shaper.rows(cue)
		} else {
			rate, from := t.at(in).rate, v.source.Text.Timebase
			c.Rows = shaper.cinemaRows(v.cinema[i])
			c.Fades = [2]model.Units{rate.Convert(v.cinema[i].FadeUp, from), rate.Convert(v.cinema[i].FadeDown, from)}
		}
		if len(c.Rows) == 0 {
			continue
		}
		if c.In.Round() < t.start || c.Out.Round() > t.end {
			p.Outside++
			said.NoteAt(cue.Place, "A cue lies outside %s, wholly or in part, and was kept", t.name())
		}
		if c.In.Round() == c.Out.Round() {
			said.NoteAt(cue.Place, "A cue is shorter than a frame, and so never shows")
		}
		p.Cues = append(p.Cues, c)
	}
	p.Faults = said.Faults
	for _, note := range slices.Concat(v.Notes, said.Notes) {
		p.Assumed = append(p.Assumed, note.Sentence())
	}
	switch {
	case len(p.Cues) > 0:
		return nil
	case v.source != nil:
		return texttrack.RefusedError(
			"its cues are images, which a caption device cannot show; import them as subtitles (--type MainSubtitle)",
		)
	}
	return texttrack.RefusedError("all of its cues come before its start of programme")
}

// replaced gives the track's resources. It refuses to take the place of their cues unless that was asked for.
func (p *Plan) replaced(req Request, reels []model.Placed, sources model.Sources) (all []*model.Resource, err error) {
	for reel, res := range (&model.Layout{Reels: reels}).Resources() {
		if res.Track().Folded() != p.Track.Folded() {
			continue
		}
		all = append(all, res)
		p.Replaces = p.Replaces || p.Reel == 0 || (p.Reel == reel.Number && !isFiller(res, sources))
	}
	if p.Replaces && !req.Replace {
		err = texttrack.RefusedError(
			fmt.Sprintf("%s already has the track %s; to import in its place, ask for that (--replace)", req.Item.Name(), p.Track),
		)
	}
	return all, err
}

// isFiller reports a resource that an earlier import gave to a reel for which it had no cues.
func isFiller(res *model.Resource, sources model.Sources) bool {
	if res.Mend == nil || res.Mend.Own == nil {
		return false
	}
	text := sources.Text(res)
	return text == nil || !slices.ContainsFunc(text.Cues, func(c model.Cue) bool { return !c.Blank() })
}
