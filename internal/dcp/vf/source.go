package vf

import (
	"context"
	"errors"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/exporter"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

// kept gives the CPL's asset where a reel's resource is just that.
func (p *Plan) kept(reel int, res *model.Resource) *model.Resource {
	if res == nil || res.Mend != nil {
		return nil
	}
	for _, asset := range p.cpl.Reels[reel].Resources {
		sameTrack := asset.ID == res.ID && asset.Type == res.Type && (asset.Language.IsAbsent() || asset.Language == res.Language)
		if sameTrack && asset.Entry() == res.Entry() && asset.Length() == res.Length() && p.sameText(res, asset) {
			return asset
		}
	}
	return nil
}

// sameText reports a resource that names its asset's file, or what a bundle has unwrapped of that.
func (p *Plan) sameText(res, asset *model.Resource) bool {
	_, src := p.sources.Main(res)
	if src == nil || src.AssetID == asset.ID || slices.Equal(res.Files, asset.Files) {
		return src != nil
	}
	_, own := p.packaged().Main(asset)
	if src.Text == nil || own == nil || own.Text == nil || !exporter.SameBytes(src.XML, own.XML) {
		return false
	}
	return !slices.ContainsFunc(src.Refs, func(ref string) bool {
		part, found := p.sources.Ancillary(res, ref)
		return !found || !exporter.SameBytes(part, own.Ancillary[ref])
	})
}

func (p *Plan) readPackaged(ctx context.Context) model.Sources {
	return p.library.Apart().Load(ctx, &model.Show{Items: []*model.Item{model.NewLoose("", p.cpl.Reels)}}, nil)
}

// ofEarlierVersion finds text that the source carries as a version file. That comes along, so that a cinema can do without the source.
func (p *Plan) ofEarlierVersion(asset *model.Resource) (path string, is bool) {
	path, found := p.library.Locator(p.show)(asset.ID)
	home, _ := dcp.PackageOf(p.cpl.Path)
	return path, p.fromVersion && found && disk.Below(home, path)
}

// findNeeds lists the packages that hold the picture, the sound and the text that is not written anew.
func (p *Plan) findNeeds() {
	stays := map[model.Value[dcml.UUID]]bool{}
	for _, t := range p.carried() {
		for i, reel := range p.reels {
			if asset := p.kept(i, t.on(reel.Reel)); asset != nil {
				_, comesAlong := p.ofEarlierVersion(asset)
				stays[asset.ID] = !comesAlong
			}
		}
	}
	locate := p.library.Locator(p.show)
	for _, asset := range p.cpl.File.Assets {
		hasNoFile := asset.Element == "MainMarkers" || asset.Element == metadata
		if hasNoFile || (model.ResourceType(asset.Element).Meant().IsText() && !stays[asset.ID]) {
			continue
		}
		path, found := locate(asset.ID)
		dir, packed := dcp.PackageOf(path)
		switch {
		case !found || disk.Absent(path):
			p.Unseen = true
		case packed && !slices.Contains(p.Needs, dir):
			p.Needs = append(p.Needs, dir)
		}
	}
}

// isVersion reports a source that is itself a version file: its own package lists none of its picture.
func (p *Plan) isVersion() bool {
	dir, _ := dcp.PackageOf(p.cpl.Path)
	assets, _ := dcp.OpenAssetMap(dir)
	return assets != nil && !slices.ContainsFunc(p.cpl.Reels, func(r *model.Reel) bool {
		if r.Picture == nil {
			return true
		}
		_, err := assets.Locate(r.Picture.ID.Or(dcml.UUID{}))
		return !errors.Is(err, dcp.ErrNotListed)
	})
}
