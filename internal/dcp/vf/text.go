package vf

import (
	"crypto/sha1"
	"encoding/base64"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/mxf/trackwriter"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

// packed is one file of the package.
type packed struct {
	id   dcml.UUID
	name string
	kind string // its Type in the packing list
	data []byte
}

func (f packed) hash() string {
	sum := sha1.Sum(f.data)
	return base64.StdEncoding.EncodeToString(sum[:])
}

// text is what one reel has of one track.
type text struct {
	track model.Track
	// kept is the source's asset, if that stays. Otherwise files[0] is the new one, of a rate and a length.
	kept   *model.Resource
	files  []packed
	rate   model.Rate
	length model.Units
}

const mxfType = "application/mxf"

func (w *writing) text(reel int, track Track) (text, error) {
	placed := w.reels[reel]
	res := track.on(placed.Reel)
	t := text{track: track.Track, kept: w.kept(reel, res), rate: placed.Rate, length: placed.Length}
	if t.kept != nil {
		path, comesAlong := w.ofEarlierVersion(t.kept)
		switch {
		case !comesAlong:
			return t, nil
		case w.cpl.Standard == model.SMPTE && strings.EqualFold(filepath.Ext(path), ".mxf"):
			id := res.ID.Or(dcml.UUID{})
			data, err := disk.Read(path, limit.TrackBytes)
			t.files = []packed{{id: id, name: "sub_" + id.Bare() + ".mxf", kind: mxfType, data: data}}
			return t, err
		}
		t.kept = nil
	}
	job, err := exporter.ReelText{Reel: placed, Track: track.Track, Resource: res, Sources: w.sources}.Job(w.cpl.Standard)
	if err != nil {
		return t, err
	}
	if job.Source.Decrypted {
		return t, errors.New("it is encrypted, and would be written in the clear")
	}
	job.Title, job.Issued = w.Title, w.now
	job.Salt = fmt.Sprint(w.id, job.Salt, reel, track.Track, track.nth)
	written, err := cinema.Write(job)
	switch {
	case err != nil:
	case w.cpl.Standard == model.Interop:
		t.files, err = looseFiles(written)
	default:
		if own := job.Source.Text; own.Standard == model.SMPTE { // a mended file keeps its own rate
			t.rate, t.length = own.Timebase, own.Timebase.Convert(placed.Length, placed.Rate)
		}
		t.files, err = w.trackFile(t, written)
	}
	return t, err
}

// read gives the bytes of a font or an image.
func read(part cinema.Part) ([]byte, error) {
	data, err := rplio.ReadBlob(part.Blob)
	if err == nil && part.IsFont && !slices.Contains([]string{"\x00\x01\x00\x00", "OTTO", "true"}, string(data[:min(4, len(data))])) {
		err = errors.New("its font is a collection or a web font; a package takes one TrueType or OpenType font")
	}
	return data, err
}

func looseFiles(written *cinema.File) ([]packed, error) {
	dir := written.ID.Bare() + "/"
	files := []packed{
		{id: written.ID, name: dir + "sub_" + written.ID.Bare() + ".xml", kind: "text/xml;asdcpKind=Subtitle", data: written.XML},
	}
	for _, part := range written.Parts {
		data, err := read(part)
		if err != nil {
			return nil, err
		}
		file := packed{id: dcml.NewUUID(), name: dir + part.Name, kind: string(trackwriter.Image), data: data}
		if part.IsFont {
			file.kind = "application/ttf"
		}
		files = append(files, file)
	}
	return files, nil
}

func (w *writing) trackFile(t text, written *cinema.File) ([]packed, error) {
	if n := len(written.Parts); n > trackwriter.MostResources {
		return nil, fmt.Errorf("it has %s images, and a track file holds %s", words.Number(n), words.Number(trackwriter.MostResources))
	}
	essence := trackwriter.Text{ID: written.ID, Namespace: written.Namespace, XML: written.XML}
	for _, part := range written.Parts {
		data, err := read(part)
		if err != nil {
			return nil, err
		}
		id, _ := model.ParseUUID(part.Name)
		resource := trackwriter.Resource{ID: id.Or(dcml.UUID{}), Type: trackwriter.Image, Data: data}
		if part.IsFont {
			resource.Type = trackwriter.Font
		}
		essence.Resources = append(essence.Resources, resource)
	}
	file := trackwriter.File{ID: dcml.NewUUID(), Rate: t.rate, Units: int(t.length), Made: w.now, Essence: essence}
	return []packed{{id: file.ID, name: "sub_" + file.ID.Bare() + ".mxf", kind: mxfType, data: file.Bytes()}}, nil
}
