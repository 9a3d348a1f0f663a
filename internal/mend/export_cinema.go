package mend

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/caption/cinema"
	"rpleditor/internal/deliver"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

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
