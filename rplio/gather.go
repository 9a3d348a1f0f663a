package rplio

import (
	"context"
	"encoding/hex"
	"errors"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/model/check"
)

// Gather reads all that a check of a show needs, and adds it to some options.
func (l *Library) Gather(ctx context.Context, show *model.Show, opts check.Options) check.Options {
	opts.Sources = l.Load(ctx, show, nil)
	return l.Survey(show, opts)
}

// Survey is Gather without the reading of the text. It reads the CPLs and the RPL under review again,
// and, where opts has Sources, the packages.
func (l *Library) Survey(show *model.Show, opts check.Options) check.Options {
	opts.Playlists, opts.Readings = l.Playlists(show), []*check.Reading{}
	for _, cpl := range show.CPLs() {
		if !slices.ContainsFunc(opts.Readings, func(r *check.Reading) bool { return r.Path == cpl.Path }) {
			opts.Readings = append(opts.Readings, &check.Reading{Path: cpl.Path, Findings: l.playlist(cpl.Path).findings})
		}
	}
	if show.Subject.Kind == model.OfRPL {
		opts.Readings = append(opts.Readings, l.reading(show.Subject.Path))
	}
	if opts.Sources != nil {
		opts.Inventory = l.inventory(show, opts.Playlists, opts.Sources)
	}
	return opts
}

type parsedRPL struct {
	stamp   disk.Stamp
	reading *check.Reading
}

// tookRPL makes an RPL that was just read its show's subject, and keeps what was found.
func (l *Library) tookRPL(doc *Document, stamp disk.Stamp) {
	doc.Show.Subject = model.Subject{Kind: model.OfRPL, Path: doc.Path, SHA256: hex.EncodeToString(doc.Digest.SHA256[:])}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.rpls = map[string]parsedRPL{ // only the last is kept, since each holds a whole show
		doc.Path: {stamp, &check.Reading{Path: doc.Path, Findings: doc.Findings, Show: doc.Show, Digest: doc.Digest, Stamp: stamp}},
	}
}

func (l *Library) reading(path string) *check.Reading {
	stamp := disk.StampOf(path)
	fresh := func(p parsedRPL) bool { return p.stamp == stamp && (p.reading.Problem == "" || p.reading.Spoilt) }
	return cached(&l.mu, &l.rpls, path, fresh, func() parsedRPL {
		doc := &Document{Path: path}
		err := l.read(doc)
		if err == nil && doc.Kind != KindRPL {
			err = errors.New("it is now a " + string(doc.Kind))
		}
		if err != nil {
			return parsedRPL{stamp, &check.Reading{Path: path, Problem: err.Error(), Spoilt: !passing(err)}}
		}
		return parsedRPL{stamp, &check.Reading{Path: path, Findings: doc.Findings, Show: doc.Show, Digest: doc.Digest, Stamp: stamp}}
	}).reading
}
