package rplio

import "rpleditor/model"

// storedLook is a track's look, as a show file holds it.
type storedLook struct {
	Font        uint           `json:"font,omitempty"`
	Size        int            `json:"size,omitempty"`
	Colour      uint32         `json:"colour,omitempty"`
	Effect      *model.Effect  `json:"effect,omitempty"`
	Bottom      *model.Percent `json:"bottom,omitempty"`
	Fade        *model.Units   `json:"fade,omitempty"`
	UsualSize   int            `json:"usualSize"`
	UsualColour uint32         `json:"usualColour"`
}

func orNil[T model.Attribute](v model.Value[T]) *T {
	if value, valid := v.Get(); valid {
		return &value
	}
	return nil
}

func orAbsent[T model.Attribute](value *T) (v model.Value[T]) {
	if value != nil {
		return model.Valid(*value)
	}
	return v
}

func (s mendStorer) look(look model.Look) storedLook {
	return storedLook{
		Font: s.file(look.Font), Size: look.Size, Colour: look.Colour, Effect: orNil(look.Effect), Bottom: orNil(look.Bottom),
		Fade: orNil(look.Fade), UsualSize: look.UsualSize, UsualColour: look.UsualColour,
	}
}

func (l *mendLoader) look(s storedLook) model.Look {
	look := model.Look{
		Font: l.file(s.Font), Size: s.Size, Colour: s.Colour, Effect: orAbsent(s.Effect), Bottom: orAbsent(s.Bottom),
		Fade: orAbsent(s.Fade), UsualSize: s.UsualSize, UsualColour: s.UsualColour,
	}
	sizes := min(s.Size, s.UsualSize) >= 0 && s.Size <= 400
	height := look.Bottom.Or(0) >= 0 && look.Bottom.Or(0) <= 100_000
	l.need(sizes && height && look.Effect.Or(model.Border) <= model.Border && look.Fade.Or(0) >= 0, "look")
	return look
}
