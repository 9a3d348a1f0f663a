// Package opencaptions puts the cues of a closed track on the screen, with the subtitles that are there.
package opencaptions

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
)

// Plan is open captions that are yet to be accepted.
type Plan struct {
	Edit  model.Edit
	Track model.Track
	Notes []string // a sentence for each thing that it does
}

// ClosedTracks lists the tracks of an item that open captions can be made of.
func ClosedTracks(item *model.Item) []model.Track {
	return slices.DeleteFunc(texttrack.Tracks(item), func(t model.Track) bool { return !t.Type.Meant().IsClosed() })
}

// Make puts the cues of a closed track on the screen, as the item's one track of subtitles.
// Subtitles that are there are merged in, each above the captions that share its time. The closed track stays.
func Make(item *model.Item, closed model.Track, sources model.Sources, flags texttrack.LookFlags) (*Plan, error) {
	if !closed.Type.Meant().IsClosed() {
		return nil, texttrack.RefusedError(closed.String() + " is already on the screen; open captions are made of a closed track")
	}
	o := &Plan{Track: texttrack.TrackLike(item, model.Track{Type: model.MainSubtitle, Language: closed.Language})}
	look, err := flags.Over(model.Look{})
	if err != nil {
		return nil, err
	}
	captions, err := wholeCues(item, closed, sources)
	if err == nil && len(captions) == 0 {
		err = texttrack.RefusedError(closed.String() + " shows no words")
	}
	if err != nil {
		return nil, err
	}
	merged, subtitles, err := subtitlesOf(item, closed, sources)
	if err != nil {
		return nil, err
	}
	text := model.OwnText{
		From:        closed.String(),
		Issued:      time.Now().UTC().Truncate(time.Second),
		CaptionsSum: sources.WordsSum(item, closed),
	}
	var font *typeface.Font
	text.Font, font, err = openFont(item, []model.Track{merged, closed}, sources, flags.Font, slices.Concat(captions, subtitles))
	if err != nil {
		return nil, err
	}
	layout := openLayout{style: styleOf(subtitles), font: font, width: pictureWidth(item)}
	layout.drawnSize = cmp.Or(look.Size, layout.style.Size)
	cues := layout.merge(captions, subtitles)

	o.Notes = append(o.Notes, fmt.Sprintf("%s has %s of %s, on the screen. The closed track stays.",
		o.Track, words.Count(len(captions), "cue"), closed))
	if layout.broken > 0 {
		o.Notes = append(o.Notes, "Broken again to fit the picture: "+words.Count(layout.broken, "line")+".")
	}
	var edits []model.Edit
	if merged != (model.Track{}) {
		o.Notes = append(o.Notes, fmt.Sprintf("A reel holds one track of subtitles, so it takes the place of %s, and has its %s too.",
			merged, words.Count(len(subtitles), "cue")))
		o.Notes = append(o.Notes, exporter.Export{Item: item, Track: merged, Sources: sources}.LeftOut()...)
		edits = append(edits, switchOff(item, merged, o.Track))
	}
	o.Notes = append(o.Notes, exporter.Export{Item: item, Track: closed, Sources: sources}.LeftOut()...)
	look.Font = model.File{} // the text has it
	edits = append(edits, sources.Import(item.Key, o.Track, text, 0, cues), sources.SetLook(item.Key, o.Track, look))
	o.Edit = model.Batch("Make open captions", edits...)
	return o, nil
}

// switchOff switches off an item's track, unless it is the one that is about to be replaced.
func switchOff(item *model.Item, track, replaced model.Track) model.Edit {
	var keys []model.Key
	for _, reel := range item.Reels {
		for n, res := range texttrack.ResourcesOn(reel, track) {
			if n > 0 || track.Folded() != replaced.Folded() {
				keys = append(keys, res.Key)
			}
		}
	}
	return model.ChangeResources("", keys, func(r *model.Resource) { r.Off = true })
}

// subtitlesOf gives an item's track of subtitles, which is zero if it has none, and its cues.
func subtitlesOf(item *model.Item, closed model.Track, sources model.Sources) (model.Track, []model.ImportedCue, error) {
	tracks := slices.DeleteFunc(texttrack.Tracks(item), func(t model.Track) bool { return t.Type.Meant() != model.MainSubtitle })
	switch {
	case len(tracks) == 0:
		return model.Track{}, nil, nil
	case len(tracks) > 1:
		return model.Track{}, nil, texttrack.RefusedError(fmt.Sprintf(
			"%s has %d tracks of subtitles, and open captions take in one; switch the others off", item.Name(), len(tracks)))
	case texttrack.HoldsOpenCaptions(item, tracks[0]):
		return model.Track{}, nil, texttrack.RefusedError(fmt.Sprintf(
			"%s already has open captions, as %s; to make them again, undo that or remove the track", item.Name(), tracks[0]))
	case titleSaysOpenCaptions(item) && texttrack.SameTag(tracks[0].Language, closed.Language):
		return model.Track{}, nil, texttrack.RefusedError(fmt.Sprintf(
			"by its title, %s already has open captions, as %s; to make them again, switch that track off", item.Name(), tracks[0]))
	}
	cues, err := wholeCues(item, tracks[0], sources)
	return tracks[0], cues, err
}

func titleSaysOpenCaptions(item *model.Item) bool {
	if item.CPL == nil {
		return false
	}
	title, conventional := isdcf.Parse(item.CPL.Title)
	return conventional && title.Has("OCAP")
}

// wholeCues gives the cues of a track that show, in the item's time, with their lines placed by the baseline.
func wholeCues(item *model.Item, track model.Track, sources model.Sources) (cues []model.ImportedCue, err error) {
	e := exporter.Export{Item: item, Track: track, Sources: sources}
	for p, res := range e.Layout().Resources() {
		switch f, src := sources.Main(res); {
		case res.Track().Folded() != track.Folded():
		case src == nil || src.Text == nil:
			return nil, texttrack.RefusedError(fmt.Sprintf("%s · %s cannot be read: %s: %s", p.Name(), track, f.Name(), src.Status()))
		case src.Mending != nil && src.Mending.Unread != nil:
			return nil, texttrack.RefusedError(
				fmt.Sprintf("%s · %s needs %s, which cannot be read", p.Name(), track, src.Mending.Unread[0].Name()),
			)
		case src.Decrypted:
			return nil, texttrack.RefusedError(track.String() + " is encrypted, and open captions would hold its words in the clear; " +
				"export it for a mastering tool instead")
		}
	}
	for _, parts := range e.Parts() {
		first, last := parts[0], parts[len(parts)-1]
		if slices.ContainsFunc(first.Cue.Rows, cinema.IsImage) {
			return nil, texttrack.RefusedError(
				track.String() + " has images, which cannot be set with words; switch it off, or import it as text",
			)
		}
		start, end := sources.Text(first.Resource), sources.Text(last.Resource)
		cue := model.ImportedCue{In: first.Start.Since(item.Start).Exact(), Out: last.End.Since(item.Start).Exact()}
		cue.Fades = [2]model.Units{
			first.Reel.Rate.Convert(first.Cue.FadeUp, start.Timebase), last.Reel.Rate.Convert(last.Cue.FadeDown, end.Timebase),
		}
		for _, row := range first.Cue.Rows {
			if row.Words() != "" {
				cue.Rows = append(cue.Rows, cinema.OnBaseline(row, start))
			}
		}
		cues = append(cues, cue)
	}
	return cues, nil
}

// openFont gives the font that was named, or else the first that has every character: that of some tracks, or the program's own.
func openFont(item *model.Item, tracks []model.Track, sources model.Sources, named string, cues []model.ImportedCue) (
	model.File, *typeface.Font, error,
) {
	if named != "" {
		return texttrack.ReadFont(named)
	}
	for _, track := range tracks {
		for _, reel := range item.Reels {
			for _, res := range texttrack.ResourcesOn(reel, track) {
				if f, font := texttrack.FontOf(
					res,
					sources,
				), sources.FontOf(
					res,
				); f.URL != "" && font != nil &&
					texttrack.MissingGlyphs(font, cues) == "" {
					return f, font, nil
				}
			}
		}
	}
	if lacking := texttrack.MissingGlyphs(typeface.StandIn(), cues); lacking != "" {
		return model.File{}, nil, texttrack.RefusedError(
			"open captions need a font, and none at hand has " + words.Quote(lacking) + "; give one that has them (--font)")
	}
	return model.BuiltInFont, typeface.StandIn(), nil
}

// pictureWidth gives the width in points of an item's narrowest picture. One that is not known is taken for flat.
func pictureWidth(item *model.Item) float32 {
	flat := typeset.Picture{Width: 1998, Height: 1080}
	aspect := typeset.Scope.Aspect()
	for _, p := range texttrack.ReelsOf(item) {
		reel, _ := p.Expected()
		aspect = min(aspect, typeset.PictureOf(reel, flat).Aspect())
	}
	return typeset.Height * aspect
}
