package report

import (
	"fmt"
	"slices"

	"rpleditor/internal/qc/review"
	"rpleditor/model"
	"rpleditor/model/check"
)

// The picture's measures, in SVG units.
const (
	pictureWidth = 1000
	namesWidth   = 160
	rulerHeight  = 22
	laneHeight   = 28
	letterWidth  = 6.4
)

// picture is the timeline as SVG shapes.
type picture struct {
	Width, Height int
	Boxes         []box
	Labels        []label
}

type box struct {
	X, Y, W, H int
	Class      string
}

type label struct {
	X, Y        int
	Text, Class string
}

type drawing struct {
	picture
	end   float64
	drawn map[box]bool // many things fall on the same pixels in a long show
}

func (d *drawing) x(p model.Position) int {
	return namesWidth + int(float64(p)/d.end*(pictureWidth-namesWidth-1))
}

func (d *drawing) span(from, to model.Position, y, height int, class, text string) {
	b := box{d.x(from), y, max(1, d.x(to)-d.x(from)-1), height, class}
	if d.drawn[b] {
		return
	}
	d.drawn[b], d.Boxes = true, append(d.Boxes, b)
	d.text(b.X+4, y+16, b.W-6, text, "")
}

func (d *drawing) text(x, y, room int, text, class string) {
	runes, fits := []rune(text), int(float64(room)/letterWidth)
	if len(runes) > fits {
		if fits < 4 {
			return
		}
		text = string(runes[:fits-1]) + "…"
	}
	if text != "" {
		d.Labels = append(d.Labels, label{x, y, text, class})
	}
}

func draw(layout *model.Layout, titles review.Titles, sources model.Sources, findings []check.Finding) picture {
	tracks := layout.Tracks()
	d := drawing{end: max(1, float64(layout.End)), drawn: map[box]bool{}}
	d.Width, d.Height = pictureWidth, rulerHeight+laneHeight*(2+len(tracks))
	top := func(lane int) int { return rulerHeight + lane*laneHeight }
	alone := len(layout.Show.Items) == 1 // and so in need of no lane
	if alone {
		d.Height -= laneHeight
		top = func(lane int) int { return rulerHeight + (lane-1)*laneHeight }
	}
	lanes := map[model.Track]int{}
	names := []string{"Compositions", "Reels"}
	for i, track := range tracks {
		lanes[track.Folded()], names = 2+i, append(names, track.String())
	}
	for lane, name := range names {
		if lane == 0 && alone {
			continue
		}
		d.text(0, top(lane)+16, namesWidth-4, name, "")
		d.span(0, layout.End, top(lane), laneHeight-4, "lane", "")
	}
	const ticks = 6
	for i := range model.Position(ticks) {
		at := layout.End / ticks * i
		d.span(at, at, 4, rulerHeight-6, "tick", "")
		d.text(d.x(at)+4, 14, (pictureWidth-namesWidth)/ticks, layout.Clock.Timecode(at), "time")
	}
	for node := range layout.Nodes() {
		switch from, to := node.Range(); {
		case node.Resource == nil && node.Reel != nil:
			d.span(from, to, top(1), laneHeight-4, "reel", node.Name())
		case node.Resource == nil && node.Item.Kind != model.Gap && !alone:
			d.span(from, to, top(0), laneHeight-4, "reel", titles.Of(node.Item))
		case node.Resource != nil && !node.Resource.Off:
			lane := lanes[node.Resource.Track().Folded()]
			d.span(from, to, top(lane), laneHeight-4, fmt.Sprint("track", (lane-2)%4), "")
		}
	}
	for _, cue := range layout.Showings(sources, 0, model.MaxPosition) {
		d.span(cue.Start, cue.End, top(lanes[cue.Resource.Track().Folded()])+14, 7, "cue", "")
	}
	for _, f := range slices.Backward(findings) {
		if at, ok := f.Position.Get(); ok && f.Node.Reel != nil && f.Severity() != check.Info && f.Accepted == "" {
			lane := 1
			if res := f.Node.Resource; res != nil && !res.Off {
				lane = lanes[res.Track().Folded()]
			}
			x := min(d.x(at)+2, pictureWidth-12)
			if lane == 1 || f.Length == 0 {
				_, end := f.Node.Range()
				x = max(d.x(at), d.x(end)-14-12*int(f.Severity()))
			}
			if mark := (box{X: x, Y: lane, Class: f.Severity().String()}); !d.drawn[mark] {
				d.drawn[mark] = true
				d.Labels = append(d.Labels, label{x, top(lane) + 12, [...]string{"●", "▲"}[f.Severity()], mark.Class})
			}
		}
	}
	return d.picture
}
