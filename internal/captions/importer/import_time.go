package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/model"
)

// target is the part of an item that a file's cues go to: all of it, or one reel. Its edit units count from the item's start.
type target struct {
	reel       int // zero for all
	start, end model.Units
	stretches  []stretch
}

// stretch is a part of a target that has one rate.
type stretch struct {
	from    model.Units
	seconds model.Exact // from the target's start
	rate    model.Rate
}

// wholeOf gives all of an item, whose rate may change from reel to reel in an RPL.
func wholeOf(item *model.Item) target {
	clock := (&model.Show{Items: []*model.Item{item}}).Layout().Clock
	t := target{end: item.End.Since(item.Start)}
	var seconds model.Exact
	for at := item.Start; ; {
		s := clock.At(at)
		t.stretches = append(t.stretches, stretch{from: at.Since(item.Start), seconds: seconds, rate: s.Rate})
		if s.End >= item.End || s.End <= at {
			return t
		}
		seconds = seconds.Plus(s.End.Since(at).Exact().Over(s.Rate.Exact()))
		at = s.End
	}
}

func reelOf(item *model.Item, reel model.Placed) target {
	start := reel.Start.Since(item.Start)
	return target{reel: reel.Number, start: start, end: start.Plus(reel.Length), stretches: []stretch{{from: start, rate: reel.Rate}}}
}

// timedTo gives the target for a file that was timed to a video of the same frames at some rate, if that is not zero.
func (t target) timedTo(rate model.Rate) target {
	if rate.Num != 0 {
		t.stretches = []stretch{{from: t.start, rate: rate}}
	}
	return t
}

func (t target) rate() model.Rate { return t.stretches[0].rate }

func (t target) name() string {
	if t.reel == 0 {
		return "the composition"
	}
	return "reel " + strconv.Itoa(t.reel)
}

// at gives the stretch that holds a time. The first and the last go on for ever.
func (t target) at(seconds model.Exact) stretch {
	i, found := slices.BinarySearchFunc(t.stretches, seconds, func(s stretch, t model.Exact) int { return s.seconds.Compare(t) })
	if !found {
		i--
	}
	return t.stretches[max(0, i)]
}

// units gives the edit units of a time, which is in seconds from the target's start.
func (t target) units(seconds model.Exact) model.Exact {
	s := t.at(seconds)
	return seconds.Minus(s.seconds).Times(s.rate.Exact()).Plus(s.from.Exact())
}

// fitting counts the cues that start within the target, where its first frame is at some time of the file.
func (t target) fitting(cues []captions.Cue, start model.Exact) int {
	last := t.stretches[len(t.stretches)-1]
	end := start.Plus(last.seconds).Plus((t.end - last.from).Exact().Over(last.rate.Exact()))
	before := func(at model.Exact) int {
		n, _ := slices.BinarySearchFunc(cues, at, func(c captions.Cue, t model.Exact) int { return c.In.Compare(t) })
		return n
	}
	return before(end) - before(start)
}

// firstFrame is the file's time at a target's first frame.
type firstFrame struct {
	seconds  model.Exact
	timecode string
	why      string // what follows that in a sentence; empty where the user gave it
}

var timecodeForm = regexp.MustCompile(`^(\d{1,3}):([0-5]\d):([0-5]\d)(?:[:;](\d{1,3}))?$`)

// givenStart reads the start that a user typed.
func (v *Vendor) givenStart(text string, rate model.Rate) (firstFrame, error) {
	var n [4]int64
	m := timecodeForm.FindStringSubmatch(text)
	for i := range len(m) - 1 {
		n[i], _ = strconv.ParseInt(m[i+1], 10, 64) // the pattern has a few digits here, or none
	}
	seconds, isClock := captions.Clock(text)
	switch {
	case m != nil && model.Units(n[3]) < rate.Nominal():
		return firstFrame{seconds: v.Timecode(n[0], n[1], n[2], model.Units(n[3]).Exact(), rate), timecode: text}, nil
	case (isClock && m == nil) || text == "0":
		return firstFrame{seconds: seconds, timecode: text}, nil
	}
	return firstFrame{}, fmt.Errorf("the start is %s; it must be a timecode at %s, such as 01:00:00:00", words.Quote(text), rate.FPS())
}

func (v *Vendor) hour(h int64, rate model.Rate) firstFrame {
	return firstFrame{seconds: v.Timecode(h, 0, 0, model.Exact{}, rate), timecode: fmt.Sprintf("%02d:00:00:00", h), why: " of the file"}
}

// start gives what the user gave; else the start of programme; else the whole hours that make the cues fit; else zero.
func (v *Vendor) start(given string, t target) (firstFrame, error) {
	rate := cmp.Or(v.Rate, t.rate())
	given = strings.TrimSpace(given)
	if given != "" {
		return v.givenStart(given, rate)
	}
	if v.Programme != (model.Exact{}) && t.fitting(v.Cues, v.Programme) > 0 {
		start := firstFrame{seconds: v.Programme, timecode: rate.Timecode(v.Programme.Times(rate.Exact()).Round())}
		for h := range int64(24) { // a rate that is not whole counts its hours otherwise
			if v.hour(h, rate).seconds == v.Programme {
				start = v.hour(h, rate)
			}
		}
		start.why = ", the file's start of programme"
		return start, nil
	}
	start := v.hour(0, rate)
	// The first cue may be a header, so the second says which hour the file can start at.
	for _, cue := range v.Cues[:min(2, len(v.Cues))] {
		hour := v.hour(int64(cue.In.Plus(model.Fraction(1, 1)).Round()/3600), rate)
		if t.fitting(v.Cues, hour.seconds) > t.fitting(v.Cues, start.seconds) {
			start = hour
			start.why += ", since its cues fit from there and not from zero"
		}
	}
	if v.Programme != (model.Exact{}) {
		start.why += "; no cue fits from its start of programme"
	}
	return start, nil
}

// WholeFilm is the Reel of a Request for cues that are timed from the composition's start, whatever their file says.
const WholeFilm = -1

// targetOf gives the reel that was asked for, or that cinema text names; or else the whole item.
func (p *Plan) targetOf(v *Vendor, req Request, reels []model.Placed) (target, error) {
	whole, stated := wholeOf(req.Item), 0
	if v.source != nil {
		stated = v.source.Text.Reel
	}
	switch {
	case req.Reel > len(reels):
		return whole, texttrack.RefusedError(
			fmt.Sprintf("%s has %s, and no reel %d", req.Item.Name(), words.Count(len(reels), "reel"), req.Reel),
		)
	case req.Reel != 0 && stated != 0 && stated != req.Reel:
		p.say("Its ReelNumber, %d, was passed over, as was asked.", stated)
	case req.Reel == 0 && stated > len(reels):
		p.say("Its ReelNumber, %d, was passed over, since the composition has %s.", stated, words.Count(len(reels), "reel"))
	}
	switch {
	case req.Reel > 0:
		p.say("The file is for reel %d alone.", req.Reel)
		return reelOf(req.Item, reels[req.Reel-1]), nil
	case req.Reel < 0 || stated < 1 || stated > len(reels):
		return whole, nil
	}
	reel := reelOf(req.Item, reels[stated-1])
	if len(reels) == 1 {
		return reel, nil
	}
	// A file for the whole film says 1 too.
	start, err := v.start(req.Start, whole.timedTo(req.Rate))
	last := reel.timedTo(req.Rate).units(v.Cues[len(v.Cues)-1].In.Minus(start.seconds)).Round()
	if stated == 1 && last-entryOf(reels[0], p.Track) >= reel.end {
		p.say("Its ReelNumber, 1, was passed over, since its cues go on past that reel. It was taken for the whole film (--reel).")
		return whole, err
	}
	p.say("The file is for reel %d alone, as its ReelNumber says.", stated)
	return reel, err
}

// entryOf gives the EntryPoint of a reel's resource of a track, or zero.
func entryOf(reel model.Placed, track model.Track) model.Units {
	if res := texttrack.ResourceOn(reel.Reel, track); res != nil {
		return res.Entry()
	}
	return 0
}

// startOf is start for a target, with what is known of a reel. It says what it assumed.
func (p *Plan) startOf(v *Vendor, req Request, t target, reels []model.Placed) (model.Exact, error) {
	start, err := v.start(req.Start, t)
	p.Start = start.timecode
	if err != nil || start.why == "" {
		return start.seconds, err
	}
	if t.reel == 0 {
		p.say("The first frame is at %s%s.", start.timecode, start.why)
		return start.seconds, nil
	}
	inUnits := func(n model.Units) model.Exact { return start.seconds.Plus(n.Exact().Over(t.rate().Exact())) }
	entry := entryOf(reels[t.reel-1], p.Track)
	switch {
	case t.fitting(v.Cues, start.seconds) == 0 && t.fitting(v.Cues, inUnits(t.start)) > 0:
		p.say("Its times count from the start of the composition, since they fit the reel from there and not from its own.")
		return inUnits(t.start), nil
	case entry > 0 && v.source != nil:
		p.say("The reel plays this track from an EntryPoint of %s, and so plays the file from there. If the file is timed from the "+
			"reel's first frame, give %s as its start (--start).", words.Number(entry), start.timecode)
		return inUnits(entry), nil
	}
	p.say("The reel's first frame is at %s%s.", start.timecode, start.why)
	return start.seconds, nil
}
