package exporter

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"maps"
	"slices"
	"time"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/model"
	"rpleditor/rplio"
)

// ReelText is what one reel shows of a track, on its way into a package or to a mastering tool.
type ReelText struct {
	Reel     model.Placed
	Track    model.Track
	Resource *model.Resource // nil where the reel lacks the track
	Sources  model.Sources
}

// The Refs of what is added in writing.
const (
	addedFont  = "font.ttf"
	clearImage = "clear-filler.png"
)

// Job gives the job that writes it with times from the reel's start, and with all that it names at hand.
func (t ReelText) Job(standard model.Standard) (cinema.Job, error) {
	res := t.Resource
	if res == nil {
		res = model.NewResource(t.Track.Type, t.Reel.Length)
		res.Language = model.Valid(t.Track.Language)
		res.Mend = &model.Mend{Rate: t.Reel.Rate, Own: &model.OwnText{Standard: standard, Issued: time.Now()}}
	}
	job, err := cinema.JobFor(t.Reel, res, t.Sources, rplio.ReadBlob)
	if err != nil {
		return job, err
	}
	job.Standard, job.Trim, job.Relabel = standard, true, true
	job.Plays.To = min(job.Plays.To, job.Plays.From.Plus(t.Reel.Length))
	job.Source = new(*job.Source)
	job.Source.Ancillary = maps.Clone(job.Source.Ancillary)
	for _, ref := range job.Source.Refs {
		blob, found := t.Sources.Ancillary(res, ref)
		if !found {
			return job, fmt.Errorf("it names %s, which cannot be found", words.Quote(ref))
		}
		attach(job.Source, ref, blob)
	}
	font := t.fontOf(res)
	if len(job.Source.Text.Fonts) == 0 {
		font = t.addFont(&job)
	}
	job.Filler = t.filler(font, standard)
	if job.Filler.Image != "" {
		attach(job.Source, clearImage, clearPNG())
	}
	return job, nil
}

func attach(src *model.Source, ref string, blob model.Blob) {
	if src.Ancillary == nil {
		src.Ancillary = map[string]model.Blob{}
	}
	src.Ancillary[ref] = blob
	if !slices.Contains(src.Refs, ref) {
		src.Refs = append(slices.Clip(src.Refs), ref)
	}
}

// loadedFont is a font with its file. Its face is nil where there is none.
type loadedFont struct {
	face *typeface.Font
	file model.Blob
}

func (t ReelText) fontOf(res *model.Resource) loadedFont {
	_, src := t.Sources.Main(res)
	if src == nil || src.Text == nil || len(src.Text.Fonts) == 0 {
		return loadedFont{}
	}
	ref := src.Text.Fonts[0].Ref
	file, found := t.Sources.Ancillary(res, ref)
	attachment := t.Sources.Attachment(res, src, ref)
	if !found || attachment == nil {
		return loadedFont{}
	}
	return loadedFont{face: attachment.Font, file: file}
}

// addFont gives text without a font that of its track on another reel, or else the program's own.
// Closed text gets one in SMPTE only (ST 429-2 §8.4.1). Words on screen get none that lacks their letters.
func (t ReelText) addFont(job *cinema.Job) loadedFont {
	closed := t.Track.Type.Meant().IsClosed()
	if closed && job.Standard == model.Interop {
		return loadedFont{}
	}
	var fonts []loadedFont
	for _, res := range texttrack.Resources(t.Reel.Item, t.Track) {
		if _, src := t.Sources.Main(res); texttrack.HasFont(src) {
			fonts = append(fonts, t.fontOf(res))
		}
	}
	fonts = append(fonts, loadedFont{face: typeface.StandIn(), file: deliverable.InMemory(goregular.TTF)})
	text := job.Source.Text
	for _, font := range fonts {
		if font.face != nil && (closed || drawsAll(font.face, text)) {
			job.Font = model.Font{ID: namedFont(text), Ref: addedFont}
			attach(job.Source, addedFont, font.file)
			return font
		}
	}
	return loadedFont{}
}

func drawsAll(font *typeface.Font, text *model.Text) bool {
	cues := make([]model.ImportedCue, len(text.Cues))
	for i := range cues {
		cues[i].Rows = text.Cues[i].Rows
	}
	return texttrack.MissingGlyphs(font, cues) == ""
}

// namedFont gives the ID by which a text's words ask for a font, if they do.
func namedFont(text *model.Text) string {
	for i := range text.Cues {
		for _, row := range text.Cues[i].Rows {
			if len(row.Runs) > 0 && row.Runs[0].Font != "" {
				return row.Runs[0].Font
			}
		}
	}
	return ""
}

// filler chooses a cue that shows nothing. A font draws a box for a blank that it lacks.
func (t ReelText) filler(font loadedFont, standard model.Standard) cinema.Filler {
	switch {
	case t.Track.Type.Meant().IsClosed(): // a device has a font of its own, and shows no image
		return cinema.Filler{}
	case texttrack.IsOfImages(t.Reel.Item, t.Track, t.Sources) || font.face == nil:
		return cinema.Filler{Image: clearImage}
	}
	blanks := []rune{'\u00a0', '\u2002', '\u3000'}
	if standard == model.SMPTE { // an Interop projector would trim it, and be left with an empty Text
		blanks = append(blanks, ' ')
	}
	for _, r := range blanks {
		if m := font.face.Metrics(r); m.Present && m.Top == m.Bottom {
			return cinema.Filler{Blank: r}
		}
	}
	return cinema.Filler{Image: clearImage}
}

func clearPNG() model.Blob {
	var out bytes.Buffer
	_ = png.Encode(&out, image.NewNRGBA(image.Rect(0, 0, 16, 16))) // a Buffer takes everything
	return deliverable.InMemory(out.Bytes())
}
