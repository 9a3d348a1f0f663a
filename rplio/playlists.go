package rplio

import (
	"errors"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

// parsedCPL is a CPL with its assets located, and what its reader found.
type parsedCPL struct {
	cpl      *model.CPL
	findings []check.Finding
	err      error
	stamp    disk.Stamp
	home     *pack
	shelf    *shelf
}

// playlist gives the CPL at a path. It is the same *CPL for as long as neither it nor its package changes.
func (l *Library) playlist(path string) parsedCPL {
	stamp, home := disk.StampOf(path), l.homeOf(path)
	l.mu.Lock()
	folders := l.shelf
	l.mu.Unlock()
	fresh := func(p parsedCPL) bool {
		return p.stamp == stamp && p.home == home && p.shelf == folders && !passing(p.err)
	}
	return cached(&l.mu, &l.cpls, path, fresh, func() parsedCPL {
		p := parsedCPL{stamp: stamp, home: home, shelf: folders}
		var data []byte
		data, p.err = disk.Read(path, limit.XMLBytes)
		if p.err == nil {
			p.cpl, p.findings, p.err = dcp.ReadCPL(sectionOf(data), path)
		}
		if p.err == nil {
			p.cpl.File.Digest = digestOf(data)
			p.cpl.File.Packing = l.packOf(path).packing(path, p.cpl.File.Digest)
			l.locateAssets(&p)
		}
		return p
	})
}

// locateAssets writes to the CPL, which is not shared yet.
func (l *Library) locateAssets(p *parsedCPL) {
	assets := p.home.assets
	if p.home.err != nil {
		message := words.Sentence("the asset map cannot be read: " + p.home.err.Error())
		p.findings = append(p.findings, check.Finding{Code: check.UnreadableFile, Message: message})
	}
	report := func(code check.Code, res *model.Resource, err error) {
		if !res.Off {
			p.findings = append(p.findings, check.Finding{Code: code, Line: res.Line, Message: words.Sentence(err.Error())})
		}
	}
	for _, reel := range p.cpl.Reels {
		for _, res := range reel.Resources {

			path, err := assets.Locate(res.ID.Or(dcml.UUID{}))
			switch {
			case err == nil:
				res.Files = []model.File{locatedFile(assets.Dir, path)}
			case !errors.Is(err, dcp.ErrNotListed):
				report(check.MissingFile, res, err)
			default:
				if f, ok := locateAsset(l.shelved(res.ID), res.ID); ok {
					res.Files = []model.File{f}
				}
			}
		}
	}
}

// Playlists reads each of a show's CPLs as it is on disk now.
func (l *Library) Playlists(show *model.Show) model.Playlists {
	all := model.Playlists{}
	for _, cpl := range show.CPLs() {
		if _, done := all[cpl.Path]; done {
			continue
		}
		if p := l.playlist(cpl.Path); p.err != nil {
			all[cpl.Path] = model.OnDisk{Problem: p.err.Error(), Spoilt: !passing(p.err)}
		} else {
			all[cpl.Path] = model.OnDisk{CPL: p.cpl}
		}
	}
	return all
}
