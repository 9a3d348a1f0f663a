// Package exporter writes a track of a show as a file in a vendor's format, or as cinema text for each reel.
package exporter

import (
	"fmt"
	"io"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/srt"
	"rpleditor/internal/captions/formats/ttml"
	"rpleditor/internal/captions/formats/vtt"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
)

// Format is one that a track can be exported in.
type Format string

// The formats.
const (
	SRT     Format = "srt"
	WebVTT  Format = "vtt"
	IMSC    Format = "imsc"
	SMPTE   Format = "smpte"
	Interop Format = "interop"
)

// Formats lists them.
var Formats = []Format{SRT, WebVTT, IMSC, SMPTE, Interop}

// ByReel reports a format that is written as a folder, with a file for each reel.
func (f Format) ByReel() bool { return f == SMPTE || f == Interop }

// Export is one track of one item, on its way out.
type Export struct {
	Item    *model.Item
	Track   model.Track
	Sources model.Sources
	Secrecy keys.Secrecy
}

// WriteFile writes the track as one file, in the composition's time. It gives a sentence for each kind of thing that was left out.
func (e Export) WriteFile(w io.Writer, format Format) (leftOut []string, err error) {
	layout := e.Layout()
	for p, res := range layout.Resources() {
		if res.Track().Folded() != e.Track.Folded() {
			continue
		}
		switch f, src := e.Sources.Main(res); {
		case src == nil || src.Text == nil:
			return nil, texttrack.RefusedError(fmt.Sprintf("%s · %s cannot be exported: %s: %s", p.Name(), e.Track, f.Name(), src.Status()))
		case src.Decrypted && e.Secrecy == keys.KeepSecret:
			return nil, texttrack.RefusedError(
				e.Track.String() + " is encrypted, and leaves the program in the clear only when that is asked for (--decrypt)",
			)
		}
	}
	cues, images := e.cues(layout)
	if images > 0 && len(cues) == 0 {
		return nil, texttrack.RefusedError(e.Track.String() + " has images and no words; export it as smpte or interop")
	} else if images > 0 {
		leftOut = append(leftOut, "Left out, as images: "+words.Count(images, "cue")+".")
	}
	leftOut = slices.Concat(leftOut, e.LeftOut(), e.dropped(format))
	switch format {
	case SRT:
		return leftOut, srt.Write(w, cues)
	case WebVTT:
		return leftOut, vtt.Write(w, cues)
	default:
		return leftOut, ttml.Write(w, cues, e.Track.Language)
	}
}

// Layout places the item by itself.
func (e Export) Layout() *model.Layout {
	return (&model.Show{Start: e.Item.Start, Items: []*model.Item{e.Item}}).Layout()
}

// LeftOut gives a sentence for each kind of thing that no export of the track has.
func (e Export) LeftOut() []string { return LeftOut(e.Layout(), e.Sources, OfTrack(e.Track)) }

// Parts gives each cue of the track that shows something, as the parts into which reels' ends split it.
func (e Export) Parts() [][]model.Showing {
	showings := slices.DeleteFunc(e.Layout().Showings(e.Sources, 0, model.MaxPosition), func(s model.Showing) bool {
		return s.Resource.Track().Folded() != e.Track.Folded()
	})
	var cues [][]model.Showing
	for _, cue := range captions.JoinParts(showings, func(s model.Showing) string { return s.Cue.Label() }) {
		cues = append(cues, cue.Parts)
	}
	return cues
}

// cues gives the cues that have words, each whole.
func (e Export) cues(layout *model.Layout) (cues []captions.Cue, images int) {
	for _, parts := range e.Parts() {
		first, last := parts[0], parts[len(parts)-1]
		cue := captions.Cue{In: e.seconds(layout.Clock, first.Start), Out: e.seconds(layout.Clock, last.End), Lines: linesOf(first.Cue)}
		if cue.Lines == nil {
			images++
		} else {
			cues = append(cues, cue)
		}
	}
	return cues, images
}

// seconds gives the time from the item's start to a position. Each reel counts at its own rate.
func (e Export) seconds(clock model.Clock, to model.Position) (seconds model.Exact) {
	for at := e.Item.Start; at < to; {
		stretch := clock.At(at)
		end := min(stretch.End, to)
		seconds, at = seconds.Plus(end.Since(at).Exact().Over(stretch.Rate.Exact())), end
	}
	return seconds
}
