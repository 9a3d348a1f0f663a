package rplio

import (
	"errors"
	"path/filepath"

	"rpleditor/model"
	"rpleditor/model/dcml"
)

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
	doc.Digest = src.Digest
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
		length = max(length, text.At(rate).End())
		if text.ID.IsValid() {
			res.ID = text.ID
		}
		if tag, ok := model.LanguageOf(text.Language); ok {
			res.Language = model.Valid(tag)
		}
		if kind := model.ResourceType(text.DisplayType).Meant(); kind.IsText() {
			res.Type = model.Valid(kind)
		}
	}
	if src.AssetID.IsValid() {
		res.ID = src.AssetID
	}
	res.Duration, res.Intrinsic = model.Valid(length), model.Valid(length)
	return res
}
