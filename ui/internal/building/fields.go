package building

import (
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// typed turns a field's text into a value. An empty field is an absent attribute.
func typed[T model.Attribute](text string, parse func(string) (model.Value[T], model.Misspelt)) (v model.Value[T]) {
	if strings.TrimSpace(text) != "" {
		v, _ = parse(text)
	}
	return v
}

// valueField describes an attribute. want says what it must be, and absent is
// what leaving it out means, or nothing if it is required.
func valueField[T model.Attribute](label string, v model.Value[T], want, absent string, commit func(string) error) controls.Part {
	p := controls.Part{Label: label, Text: v.String(), Placeholder: absent, Commit: commit, Wide: true}
	if v.IsInvalid() {
		p.Problem = want
	} else if v.IsAbsent() && absent == "" {
		p.Problem = "This is required."
	}
	return p
}

const wantUUID = "This must be a UUID: 8-4-4-4-12 hexadecimal digits."

func idField(label string, id model.Value[dcml.UUID], absent string, set func(model.Value[dcml.UUID]) error) controls.Part {
	p := valueField(label, id, wantUUID, absent, func(text string) error { return set(typed(text, model.ParseUUID)) })
	p.Long = absent == "" || !id.IsAbsent()
	if absent == "" {
		p.Tip = "Make a new " + label
		p.Icon, p.Tapped = fynetheme.ViewRefreshIcon(), func(fyne.CanvasObject) { _ = set(model.Valid(dcml.NewUUID())) }
	}
	if uuid, ok := id.Get(); ok {
		p.Text = uuid.Bare()
	}
	return p
}

// whyNot gives the reason that an invalid time was refused.
func whyNot(err error) string {
	if err == nil {
		err = errors.New("this is out of range")
	}
	return words.Sentence(err.Error())
}

func asInvalid[T model.Attribute](text string) (model.Value[T], model.Misspelt) {
	return model.Invalid[T](text), false
}

// offsetField is a reel's TimelineOffset. ripple reports whether later reels move with it.
func offsetField(doc *document.Document, p model.Placed, ripple func() bool) controls.Part {
	reel, clock := p.Reel, doc.Layout().Clock
	_, err := clock.EnterPosition(reel.Offset.String(), p.Start)
	field := valueField("Offset", reel.Offset, whyNot(err), "", func(text string) error {
		if at, err := clock.EnterPosition(text, p.Start); err == nil {
			return doc.Do(model.MoveReel(reel.Key, at, ripple()))
		}
		return doc.Do(model.ChangeReel("Change TimelineOffset", reel.Key, func(r *model.Reel) {
			r.Offset = typed(text, asInvalid[model.Position])
		}))
	})
	field.Wide = false
	if reel.Offset.IsValid() {
		field.Hint = clock.Timecode(p.Start)
	}
	return field
}
