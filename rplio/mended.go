package rplio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

var errMended = errors.New("the show has mended or imported cues, which are written as files beside the RPL; save it to a file")

// ReadBlob gives a blob's bytes.
func ReadBlob(blob model.Blob) ([]byte, error) {
	var data bytes.Buffer
	err := CopyBlob(&data, blob)
	return data.Bytes(), err
}

// placeMovedCues reads the files of the tracks that a show has moved, since only they say which cues that changes.
func (l *Library) placeMovedCues(show *model.Show) (*model.Show, error) {
	sources := model.Sources{}
	for node := range show.Layout().Nodes() {
		res := node.Resource
		if res == nil || res.Mend == nil || len(res.Mend.Edits.Moves) == 0 {
			continue
		}
		var cpls []dcml.UUID
		if node.Item.CPL != nil {
			cpls = append(cpls, node.Item.CPL.ID)
		}
		for _, f := range res.Files {
			if sources[f] == nil {
				sources[f] = l.source(f, show.Mappings, cpls...)
			}
		}
	}
	if len(sources) == 0 {
		return show, nil
	}
	return sources.PlaceCues().Apply(show)
}

// realise gives a show in which each mended resource is a plain one, with a new Id and a file that is in memory.
func (l *Library) realise(show *model.Show, sources model.Sources) (*model.Show, model.Sources, error) {
	if !show.Mended() {
		return show, sources, nil
	}
	sources = maps.Clone(sources)
	var edits []model.Edit
	var problems []string
	for p, res := range show.Layout().Resources() {
		if res.Mend == nil {
			continue
		}
		job, err := cinema.JobFor(p, res, sources, ReadBlob)
		var written *cinema.File
		if err == nil {
			written, err = cinema.Write(job)
		}
		if err != nil {
			problems = append(problems, fmt.Sprintf("%s, %s: %s", p.Item.Name(), model.Node{Placed: p, Resource: res}.Label(), err))
			continue
		}
		src, f := l.ParseSource(written.XML), model.File{URL: written.ID.Bare() + ".xml", Origin: model.Located}
		src.Decrypted, src.Ancillary, src.Attachments = job.Source.Decrypted, map[string]model.Blob{}, map[string]*model.Attachment{}
		for ref, name := range written.Refs {
			if blob, found := sources.Ancillary(res, ref); found {
				src.Ancillary[name], src.Attachments[name] = blob, job.Source.Attachments[ref]
			}
		}
		sources[f] = src
		edits = append(edits, model.ChangeResources("", []model.Key{res.Key}, func(r *model.Resource) {
			r.ID, r.Files, r.Mend = model.Valid(written.ID), []model.File{f}, nil
		}))
	}
	if problems != nil {
		return nil, nil, &ExportError{problems}
	}
	realised, err := model.Batch("", edits...).Apply(show)
	return realised, sources, err
}

// planMended says which files an RPL at rplPath needs beside it, and gives the show that names them.
// A folder is named after its content, so saving again replaces no file and repeats none.
func (l *Library) planMended(ctx context.Context, rplPath string, show *model.Show, secrecy keys.Secrecy) (*deliverable.Plan, error) {
	if blockers := check.Blockers(show); len(blockers) > 0 {
		return nil, &InvalidError{blockers}
	}
	realised, sources, err := l.realise(show, l.Load(ctx, show, nil))
	if err != nil {
		return nil, err
	}
	b := &bundle{dir: filepath.Dir(rplPath), secrecy: secrecy, taken: map[string]bool{}}
	top := safeName(strings.TrimSuffix(filepath.Base(rplPath), filepath.Ext(rplPath))) + "-text"
	var edits []model.Edit
	before, after := show.Layout().Reels, realised.Layout().Reels
	for n, p := range after {
		for i, res := range p.Reel.Resources {
			if res.Off || before[n].Reel.Resources[i].Mend == nil {
				continue
			}
			name := safeName(fmt.Sprintf("reel%02d-%s-%s-%.8s", n+1, res.Type, res.Language, res.Files[0].URL))
			files, err := b.unlessThere(top, name, res, sources)
			if err != nil {
				return nil, &ExportError{
					[]string{fmt.Sprintf("%s, %s: %s", p.Item.Name(), model.Node{Placed: p, Resource: res}.Label(), err)},
				}
			}
			edits = append(edits, model.ChangeResources("", []model.Key{res.Key}, func(r *model.Resource) { r.Files = files }))
		}
	}
	planned, err := model.Batch("", edits...).Apply(realised)
	return &deliverable.Plan{Show: planned, Files: b.copies, Decrypted: b.decrypted}, err
}

// unlessThere plans a resource in the first folder that is free, or that already holds just those files.
func (b *bundle) unlessThere(top, name string, res *model.Resource, sources model.Sources) ([]model.File, error) {
	for {
		from, folder := len(b.copies), b.claim(top, name)
		files, err := b.resource(folder, res, sources)
		if err != nil || disk.Absent(filepath.Join(b.dir, folder)) {
			return files, err
		}
		differs := slices.ContainsFunc(b.copies[from:], func(f deliverable.File) bool {
			have, errHave := disk.Read(filepath.Join(b.dir, f.Name), limit.TrackBytes)
			want, errWant := ReadBlob(f.From)
			return errHave != nil || errWant != nil || !bytes.Equal(have, want)
		})
		if b.copies = b.copies[:from]; !differs {
			return files, nil
		}
	}
}

// SaveRPL writes a show as an RPL, and its mended tracks in a folder beside it. If it fails, the old file is whole.
func (l *Library) SaveRPL(ctx context.Context, rplPath string, show *model.Show, secrecy keys.Secrecy) error {
	if !show.Mended() {
		return SaveRPL(rplPath, show)
	}
	rplPath = absolute(rplPath)
	plan, err := l.planMended(ctx, rplPath, show, secrecy)
	if err != nil {
		return err
	}
	var made deliverable.Creations
	if len(plan.Files) > 0 {
		top, _, _ := strings.Cut(plan.Files[0].Name, "/")
		for i := range plan.Files {
			plan.Files[i].Name = path.Clean(strings.TrimPrefix(plan.Files[i].Name, top+"/"))
		}
		made, err = deliverable.Place(ctx, plan, filepath.Join(filepath.Dir(rplPath), top))
	}
	if err == nil {
		err = SaveRPL(rplPath, plan.Show)
	}
	if err != nil {
		made.Undo()
	}
	return err
}

// PreviewRPL writes what SaveRPL would put at a path, and no other file.
func (l *Library) PreviewRPL(ctx context.Context, w io.Writer, rplPath string, show *model.Show) error {
	if show.Mended() {
		plan, err := l.planMended(ctx, absolute(rplPath), show, keys.Decrypt)
		if err != nil {
			return err
		}
		show = plan.Show
	}
	return WriteRPL(w, show, filepath.Dir(rplPath))
}
