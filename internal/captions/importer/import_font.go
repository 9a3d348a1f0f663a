package importer

import (
	"path/filepath"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/model"
	"rpleditor/rplio"
)

func (v *Vendor) chooseFont(
	p *Plan,
	own *model.OwnText,
	library *rplio.Library,
	req Request,
	replaced []*model.Resource,
	sources model.Sources,
) error {
	given, closed := req.Font, p.Track.Type.IsClosed()
	if v.source != nil && len(v.source.Refs) > len(v.source.Text.Fonts) && !closed {
		own.Images = rplio.LocalFile(v.Path)
		p.say("Its images stay where they are, so the show needs %s and them.", filepath.Base(v.Path))
	}
	switch {
	case closed && given == "" && req.Item.CPL != nil && req.Item.CPL.Standard == model.Interop:
		return nil
	case given != "":
		library.Protect(given)
		var err error
		own.Font, _, err = texttrack.ReadFont(given)
		return err
	case texttrack.HasFont(v.source):
		own.Font = rplio.LocalFile(v.Path)
		p.say("The font is the file's own.")
		return nil
	}
	for _, res := range replaced {
		own.Font = texttrack.FontOf(res, sources)
		if own.Font.URL != "" {
			p.say("The font is that of the track which it replaces.")
			return nil
		}
	}
	if closed { // ST 429-2 §8.4.1 has it load a font, but a device draws with its own, so a missing glyph is no fault
		own.Font = model.BuiltInFont
		return nil
	}
	if lacking := texttrack.MissingGlyphs(typeface.StandIn(), p.Cues); lacking != "" {
		return texttrack.RefusedError(
			"subtitles need a font, and the program's own lacks " + words.Quote(lacking) + "; give one that has them (--font)",
		)
	}
	own.Font = model.BuiltInFont
	p.say("The font is the program's own, Go Regular.")
	return nil
}
