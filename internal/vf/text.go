package vf

import (
	"crypto/sha1"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/caption/cinema"
	"rpleditor/internal/mend"
	"rpleditor/internal/wrap"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
	"rpleditor/rplio/dcp"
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

func (w *writing) text(reel int, track model.Track) (text, error) {
	placed := w.reels[reel]
	res := mend.ResourceOn(placed.Reel, track)
	t := text{track: track, kept: w.kept(reel, res), rate: placed.Rate, length: placed.Length}
	if t.kept != nil {
		// What an earlier version file carried comes along, so that a cinema does not need that one too.
		_, src := w.sources.Main(res)
		home, _ := dcp.PackageOf(w.cpl.Path)
		if !w.fromVersion || !disk.Below(home, src.Path) {
			return t, nil
		}
		if id := res.ID.Or(dcml.UUID{}); src.Wrapper != nil {
			data, err := disk.Read(src.Path, limit.TrackBytes)
			t.files = []packed{{id: id, name: "sub_" + id.Bare() + ".mxf", kind: mxfType, data: data}}
			return t, err
		}
		t.kept = nil
	}
	job, err := mend.ReelJob(placed, track, w.sources)
	if err != nil {
		return t, err
	}
	if job.Source.Decrypted {
		return t, errors.New("it is encrypted, and would be written in the clear")
	}
	job.Standard, job.Title, job.Issued, job.Salt = w.cpl.Standard, w.Title, w.now, w.id.String()+job.Salt+fmt.Sprint(reel, track)
	job.Plays.To = job.Plays.From.Plus(min(job.Plays.To-job.Plays.From, placed.Length))
	written, err := cinema.Write(job)
	switch {
	case err != nil:
	case w.cpl.Standard == model.Interop:
		t.files, err = looseFiles(job.Source, written)
	default:
		if own := job.Source.Text; own.Standard == model.SMPTE { // a mended file keeps its own rate
			t.rate, t.length = own.Timebase, own.Timebase.Convert(placed.Length, placed.Rate)
		}
		t.files, err = w.trackFile(t, job.Source, written)
	}
	return t, err
}

// attachment reads a font or an image.
func attachment(src *model.Source, ref string) (data []byte, isFont bool, err error) {
	data, err = rplio.ReadBlob(src.Ancillary[ref])
	isFont = slices.ContainsFunc(src.Text.Fonts, func(f model.Font) bool { return f.Ref == ref })
	if err == nil && isFont && !slices.Contains([]string{"\x00\x01\x00\x00", "OTTO", "true"}, string(data[:min(4, len(data))])) {
		err = errors.New("its font is a collection or a web font; a package takes one TrueType or OpenType font")
	}
	return data, isFont, err
}

func looseFiles(src *model.Source, written *cinema.File) ([]packed, error) {
	dir := written.ID.Bare() + "/"
	files := []packed{
		{id: written.ID, name: dir + "sub_" + written.ID.Bare() + ".xml", kind: "text/xml;asdcpKind=Subtitle", data: written.XML},
	}
	for _, ref := range written.Used {
		data, isFont, err := attachment(src, ref)
		if err != nil {
			return nil, err
		}
		file := packed{id: dcml.NewUUID(), name: dir + written.Refs[ref], kind: string(wrap.Image), data: data}
		if isFont {
			file.kind = "application/ttf"
		}
		files = append(files, file)
	}
	return files, nil
}

func (w *writing) trackFile(t text, src *model.Source, written *cinema.File) ([]packed, error) {
	if len(written.Used) > wrap.MostResources {
		return nil, fmt.Errorf(
			"it has %s images, and a track file holds %s",
			words.Number(len(written.Used)),
			words.Number(wrap.MostResources),
		)
	}
	essence := wrap.Text{ID: written.ID, Namespace: written.Namespace, XML: written.XML}
	for _, ref := range written.Used {
		data, isFont, err := attachment(src, ref)
		if err != nil {
			return nil, err
		}
		id, _ := model.ParseUUID(written.Refs[ref])
		resource := wrap.Resource{ID: id.Or(dcml.UUID{}), Type: wrap.Image, Data: data}
		if isFont {
			resource.Type = wrap.Font
		}
		essence.Resources = append(essence.Resources, resource)
	}
	file := wrap.File{ID: dcml.NewUUID(), Rate: t.rate, Units: int(t.length), Made: w.now, Essence: essence}
	return []packed{{id: file.ID, name: "sub_" + file.ID.Bare() + ".mxf", kind: mxfType, data: file.Bytes()}}, nil
}
