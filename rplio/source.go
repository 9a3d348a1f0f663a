package rplio

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
	"rpleditor/rplio/mxf"
	"rpleditor/rplio/timedtext"
)

// readSource never fails: a bad file spoils only its own Source.
func readSource(path string) model.Source {
	src := model.Source{Path: path}
	if err := fillSource(&src); err != nil {
		src.State, src.Problem = model.Foreign, err.Error()
	}
	return src
}

func fillSource(src *model.Source) error {
	f, size, err := disk.Open(src.Path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	whole := io.NewSectionReader(f, 0, size)
	src.Size, src.XML = size, model.Blob{Path: src.Path, Size: size}
	var track *mxf.File
	if mxf.Is(headOf(whole)) {
		if track, err = mxf.Read(whole); err != nil {
			return err
		}
		src.Wrapper, src.AssetID = &track.Wrapper, track.AssetID
		switch {
		case !track.TimedText:
			return errors.New("it is an MXF file of picture, sound or data")
		case track.Encrypted:
			src.State = model.Encrypted
			return nil
		}
		src.XML.Offset, src.XML.Size = track.XML.Offset, track.XML.Size
	}
	if src.Text, err = timedtext.Read(io.NewSectionReader(f, src.XML.Offset, src.XML.Size)); err != nil {
		return err
	}
	if src.Refs = src.Text.Refs(); track != nil {
		src.Ancillary = map[string]model.Blob{}
		for _, ref := range src.Refs {
			id, _ := model.ParseUUID(ref)
			if section, ok := track.Ancillary[id.Or(dcml.UUID{})]; ok && id.IsValid() {
				src.Ancillary[ref] = model.Blob{Path: src.Path, Offset: section.Offset, Size: section.Size}
			}
		}
	}
	return nil
}

// findLoose finds the fonts and images of a text that is not in an MXF, and gives their stamps.
func (l *Library) findLoose(src *model.Source, f model.File, mappings []model.Mapping) (stamps []disk.Stamp) {
	dir := filepath.Dir(src.Path)
	// Without an asset map, the package is the folder that the URL starts from.
	root := dir
	if m, _, ok := mappingFor(slashed(f.URL), mappings); ok && disk.Below(m.Dir, dir) {
		root = m.Dir
	} else if f.Base != "" && disk.Below(f.Base, dir) {
		root = f.Base
	}
	assets, _ := l.assetMapOf(src.Path)
	if assets != nil {
		root = assets.Dir
		if id, listed := assets.IDOf(src.Path); listed && src.Text.Standard == model.SMPTE {
			src.AssetID = model.Valid(id)
		}
	}
	src.Ancillary, src.Refused = map[string]model.Blob{}, map[string]string{}
	for _, ref := range src.Refs {
		names := []string{ref}
		if id, _ := model.ParseUUID(ref); id.IsValid() {
			bare := id.Or(dcml.UUID{}).Bare()
			names = []string{bare, bare + ".png", bare + ".ttf", bare + ".otf", strings.ToUpper(bare)}
			if path, err := assets.Locate(id.Or(dcml.UUID{})); err == nil {
				rel, _ := filepath.Rel(dir, path)
				names = append(names, rel)
			}
		}
		for _, name := range names {
			path, inside := dcp.Within(root, dir, name)
			if !inside {
				src.Refused[ref] = "leads outside its package"
				break
			}
			if stamp := disk.StampOf(path); stamp.Size > 0 && !disk.IsDir(path) {
				src.Ancillary[ref], stamps = model.Blob{Path: path, Size: stamp.Size}, append(stamps, stamp)
				break
			}
		}
	}
	return stamps
}

// readText makes a show that plays the whole of one timed-text file.
func (l *Library) readText(doc *Document) error {
	f := LocalFile(doc.Path)
	src := l.source(f, nil)
	if src.State == model.Foreign && src.Wrapper != nil && src.Wrapper.Namespace == "" {
		return errors.New(src.Problem + "; open the CPL beside it, or its DCP folder, instead")
	} else if src.State != model.Found && src.State != model.Encrypted {
		return errors.New(src.Problem)
	}
	rate := model.DefaultRate // Interop text has none
	if src.Text != nil && src.Text.Standard == model.SMPTE {
		rate = src.Text.Timebase
	} else if src.Wrapper != nil {
		rate = src.Wrapper.Rate.Or(rate)
	}
	res := resourceOf(f, src, rate)
	reel := model.NewReel(rate, res.Length())
	reel.ID, reel.Resources = model.Value[dcml.UUID]{}, []*model.Resource{res}
	doc.Kind, doc.Show = KindText, &model.Show{Items: []*model.Item{model.NewLoose(filepath.Base(doc.Path), []*model.Reel{reel})}}
	return nil
}

// Resource makes a resource of a timed-text document for a reel of some rate,
// with the file's Id, language and length.
func (l *Library) Resource(text *Document, rate model.Rate) *model.Resource {
	f := LocalFile(text.Path)
	return resourceOf(f, l.source(f, nil), rate)
}

func resourceOf(f model.File, src *model.Source, rate model.Rate) *model.Resource {
	res := model.NewResource(model.MainSubtitle, 0)
	res.Files = []model.File{f}
	var length model.Units
	if w := src.Wrapper; w != nil {
		length = rate.Convert(w.Duration, w.Rate.Or(rate))
	}
	if text := src.Text; text != nil {
		if length = max(length, text.At(rate).End()); text.ID.IsValid() {
			res.ID = text.ID
		}
		if tag, ok := model.LanguageOf(text.Language); ok {
			res.Language = model.Valid(tag)
		}
		if kind := model.ResourceType(text.DisplayType); kind.IsText() {
			res.Type = model.Valid(kind)
		}
	}
	if src.AssetID.IsValid() {
		res.ID = src.AssetID
	}
	res.Duration, res.Intrinsic = model.Valid(length), model.Valid(length)
	return res
}
