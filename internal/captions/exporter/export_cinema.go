package exporter

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

// jobs gives the job of each reel, with times from the reel's start. A reel that lacks the track has one without cues.
func (e Export) jobs(standard model.Standard) (jobs []cinema.Job, err error) {
	for _, p := range texttrack.ReelsOf(e.Item) {
		job, err := ReelText{Reel: p, Track: e.Track, Resource: texttrack.ResourceOn(p.Reel, e.Track), Sources: e.Sources}.Job(standard)
		switch {
		case err != nil:
		case len(texttrack.ResourcesOn(p.Reel, e.Track)) > 1:
			err = errors.New("the reel has several such tracks, and gets one file; switch the others off")
		case job.Source.Decrypted && e.Secrecy == keys.KeepSecret:
			err = errors.New("it is encrypted, and leaves the program in the clear only when that is asked for (--decrypt)")
		}
		if err != nil {
			return nil, texttrack.RefusedError(fmt.Sprintf("%s · %s cannot be exported: %v", p.Name(), e.Track, err))
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

// WriteFolder writes an XML file for each reel into a folder that is new or empty, with the fonts and images that they name.
func (e Export) WriteFolder(ctx context.Context, dir string, format Format) error {
	jobs, err := e.jobs(map[Format]model.Standard{SMPTE: model.SMPTE, Interop: model.Interop}[format])
	if err != nil {
		return err
	}
	var files []deliverable.File
	blobs := map[string]model.Blob{}
	for i, job := range jobs {
		job.Taken = func(name string, blob model.Blob) bool {
			other, taken := blobs[strings.ToLower(name)]
			return taken && !SameBytes(other, blob)
		}
		written, err := cinema.Write(job)
		if err != nil {
			return err
		}
		files = append(files, deliverable.File{Name: fmt.Sprintf("reel%02d.xml", i+1), From: deliverable.InMemory(written.XML)})
		for _, part := range written.Parts {
			name := fileName(part)
			if _, there := blobs[strings.ToLower(name)]; !there {
				files = append(files, deliverable.File{Name: name, From: part.Blob})
				blobs[strings.ToLower(name)] = part.Blob
			}
		}
	}
	return deliverable.WriteFolder(ctx, dir, files, nil)
}

// fileName gives a font or image that SMPTE text knows by UUID the name under which mastering tools look for it.
func fileName(part cinema.Part) string {
	id, err := dcml.ParseUUID(part.Name)
	switch {
	case err != nil:
		return part.Name
	case part.IsFont:
		return id.Bare() + ".ttf"
	}
	return id.Bare() + ".png"
}

// SameBytes reports two blobs that can be read, and are alike.
func SameBytes(a, b model.Blob) bool {
	x, errA := rplio.ReadBlob(a)
	y, errB := rplio.ReadBlob(b)
	return errA == nil && errB == nil && bytes.Equal(x, y)
}
