package mend

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/caption"
	"rpleditor/internal/caption/cinema"
	"rpleditor/internal/caption/srt"
	"rpleditor/internal/caption/ttml"
	"rpleditor/internal/caption/vtt"
	"rpleditor/internal/deliver"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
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
	Secrecy deliver.Secrecy
}

// jobs gives the job of each reel, with times from the reel's start. A reel that lacks the track has one without cues.
func (e Export) jobs() (jobs []cinema.Job, err error) {
	for _, p := range reelsOf(e.Item) {
		job, err := ReelJob(p, e.Track, e.Sources)
		if err == nil && job.Source.Decrypted && e.Secrecy == deliver.KeepSecret {
			err = RefusedError("it is encrypted, and leaves the program in the clear only when that is asked for (--decrypt)")
		}
		if err != nil {
			return nil, RefusedError(fmt.Sprintf("%s · %s cannot be exported: %v", p.Name(), e.Track, err))
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

// ResourceOn gives a reel's resource of a track, or nil.
func ResourceOn(reel *model.Reel, track model.Track) *model.Resource {
	if i := slices.IndexFunc(
		reel.Resources,
		func(r *model.Resource) bool { return !r.Off && r.Track().Folded() == track.Folded() },
	); i >= 0 {
		return reel.Resources[i]
	}
	return nil
}

// ReelJob gives the job that writes what a reel shows of a track, with times from the reel's start.
func ReelJob(p model.Placed, track model.Track, sources model.Sources) (cinema.Job, error) {
	res := ResourceOn(p.Reel, track)
	if res == nil {
		res = model.NewResource(track.Type, p.Length)
		own := &model.OwnText{Standard: model.SMPTE, Issued: time.Now()}
		for _, reel := range p.Item.Reels {
			if other := ResourceOn(reel, track); other != nil && own.Font.URL == "" {
				own.Font = fontOf(other, sources)
			}
		}
		res.Language, res.Mend = model.Valid(track.Language), &model.Mend{Rate: p.Rate, Own: own}
	}
	job, err := cinema.JobFor(p, res, sources, rplio.ReadBlob)
	if err != nil {
		return job, err
	}
	job.Trim, job.Relabel, job.Plays.To = true, true, min(job.Plays.To, job.Plays.From.Plus(p.Length))
	job.Source = new(*job.Source)
	job.Source.Ancillary = maps.Clone(job.Source.Ancillary)
	for _, ref := range job.Source.Refs {
		blob, found := sources.Ancillary(res, ref)
		if !found {
			return job, fmt.Errorf("it names %s, which cannot be found", words.Quote(ref))
		}
		if job.Source.Ancillary == nil {
			job.Source.Ancillary = map[string]model.Blob{}
		}
		job.Source.Ancillary[ref] = blob
	}
	return job, nil
}

// WriteFile writes the track as one file, in the composition's time. It gives a sentence for each kind of thing that was left out.
func (e Export) WriteFile(w io.Writer, format Format) (leftOut []string, err error) {
	layout := &model.Layout{Reels: reelsOf(e.Item)}
	all := 0
	for p, res := range layout.Resources() {
		if res.Track().Folded() != e.Track.Folded() {
			continue
		}
		switch f, src := e.Sources.Main(res); {
		case src == nil || src.Text == nil:
			return nil, RefusedError(fmt.Sprintf("%s · %s cannot be exported: %s: %s", p.Name(), e.Track, f.Name(), src.Status()))
		case src.Decrypted && e.Secrecy == deliver.KeepSecret:
			return nil, RefusedError(
				e.Track.String() + " is encrypted, and leaves the program in the clear only when that is asked for (--decrypt)",
			)
		default:
			all += len(slices.DeleteFunc(slices.Clone(src.Text.Cues), func(c model.Cue) bool { return c.Change == nil || c.Blank() }))
		}
	}
	cues, images, shown := e.cues(layout)
	if images > 0 && len(cues) == 0 {
		return nil, RefusedError(e.Track.String() + " has images and no words; export it as smpte or interop")
	} else if images > 0 {
		leftOut = append(leftOut, "Left out, as images: "+words.Count(images, "cue")+".")
	}
	if all > shown {
		leftOut = append(leftOut, "Left out, as they never show: "+words.Count(all-shown, "cue")+".")
	}
	switch format {
	case SRT:
		return leftOut, srt.Write(w, cues)
	case WebVTT:
		return leftOut, vtt.Write(w, cues)
	default:
		return leftOut, ttml.Write(w, cues, e.Track.Language)
	}
}

// cues gives the cues that have words. One that this program split at a reel's end is whole again.
func (e Export) cues(layout *model.Layout) (cues []caption.Cue, images, changed int) {
	second := layout.Reels[0].Rate.Exact()
	at := func(p model.Position) model.Exact { return p.Since(e.Item.Start).Exact().Over(second) }
	for _, s := range layout.Showings(e.Sources, 0, model.MaxPosition) {
		if s.Resource.Track().Folded() != e.Track.Folded() || s.Cue.Blank() {
			continue
		}
		cue := caption.Cue{In: at(s.Start), Out: at(s.End), Lines: linesOf(s.Cue)}
		earlier := -1
		if change := s.Cue.Change; change != nil {
			if changed++; change.Continues {
				earlier = slices.IndexFunc(cues, func(c caption.Cue) bool { return c.Out == cue.In && c.Text() == cue.Text() })
			}
		}
		switch {
		case cue.Lines == nil:
			images++
		case earlier >= 0:
			cues[earlier].Out = cue.Out
		default:
			cues = append(cues, cue)
		}
	}
	return cues, images, changed
}

func linesOf(cue *model.Cue) (lines []caption.Line) {
	for _, row := range cue.Rows {
		b := caption.Builder{Top: row.Top() < 45_000}
		for _, run := range row.Runs {
			b.Style = caption.Style{
				Italic:    run.Italic,
				Bold:      run.Bold,
				Underline: run.Underline,
				Colour:    caption.Colour(fmt.Sprintf("#%06x", run.Colour&0xFFFFFF)),
			}
			ruby := run.Inline != nil && run.Inline.Kind == model.Ruby
			if ruby {
				b.Part()
			}
			if b.Write(run.Text); ruby {
				b.Annotate(run.Inline.Annotation)
			}
		}
		lines = append(lines, b.Lines()...)
	}
	return lines
}

// WriteFolder writes an XML file for each reel into a folder that is new or empty, with the fonts and images that they name.
func (e Export) WriteFolder(ctx context.Context, dir string, format Format) error {
	jobs, err := e.jobs()
	if err != nil {
		return err
	}
	var files []deliver.File
	blobs := map[string]model.Blob{}
	for i, job := range jobs {
		job.Standard = map[Format]model.Standard{SMPTE: model.SMPTE, Interop: model.Interop}[format]
		job.Taken = func(name string, blob model.Blob) bool {
			other, taken := blobs[strings.ToLower(name)]
			return taken && !sameBytes(other, blob)
		}
		written, err := cinema.Write(job)
		if err != nil {
			return err
		}
		files = append(files, deliver.File{Name: fmt.Sprintf("reel%02d.xml", i+1), From: deliver.InMemory(written.XML)})
		for _, ref := range job.Source.Refs {
			name, blob := written.Refs[ref], job.Source.Ancillary[ref]
			if id, err := dcml.ParseUUID(name); err == nil && format == SMPTE {
				name = id.Bare() + cmp.Or(
					map[bool]string{true: ".ttf"}[slices.ContainsFunc(job.Source.Text.Fonts, func(f model.Font) bool { return f.Ref == ref })],
					".png",
				)
			}
			if _, there := blobs[strings.ToLower(name)]; !there {
				files, blobs[strings.ToLower(name)] = append(files, deliver.File{Name: name, From: blob}), blob
			}
		}
	}
	return rplio.WriteFolder(ctx, dir, files, nil)
}

func sameBytes(a, b model.Blob) bool {
	x, errA := rplio.ReadBlob(a)
	y, errB := rplio.ReadBlob(b)
	return errA == nil && errB == nil && bytes.Equal(x, y)
}

// fontOf gives the file that a resource's font is in, which is zero where it has no clear one.
func fontOf(res *model.Resource, sources model.Sources) model.File {
	f, src := sources.Main(res)
	switch {
	case !hasFont(src):
		return model.File{}
	case res.Mend != nil && res.Mend.Own != nil:
		return res.Mend.Own.Font
	}
	return f
}

func hasFont(src *model.Source) bool {
	return src != nil && src.Text != nil && !src.Decrypted && len(src.Text.Fonts) > 0 &&
		src.Attachments[src.Text.Fonts[0].Ref] != nil && src.Attachments[src.Text.Fonts[0].Ref].Font != nil
}
