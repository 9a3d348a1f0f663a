package mending

import (
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/viewer"
)

const oneCue = "00:00:05,000 --> 00:00:07,000\nUno\n"

var spanish = model.Track{Type: model.ClosedCaption, Language: "es"}

func TestAnImportWaitsToBeAcceptedAndThenGoesToItsFirstCue(t *testing.T) {
	r := newRig(t, talk())
	r.Import(Write(r.dir, "talk.es.srt", oneCue), nil, model.Track{})
	Contains(t, r.dialog(), "1 cue of SRT become Closed caption · es.")
	Equal(t, "the first picture", inDialog[*viewer.CaptionDisplay](r)[0].Title, "First cue, at 00:00:05:00")
	r.has(spanish)
	r.choose("Import")
	r.has(spanish, "120-168 Uno")
	Equal(t, "the playhead", r.Playhead.At(), 120)
}

func TestAnEarlyEnterImportsOnceThePlanIsReady(t *testing.T) {
	r := newRig(t, talk())
	r.Import(Write(r.dir, "talk.es.srt", oneCue), nil, model.Track{})
	r.choose("Import")
	Equal(t, "the dialog", r.dialog(), "")
	r.has(spanish, "120-168 Uno")
}

func TestARefusedEnterDoesNotImportWhatIsTypedNext(t *testing.T) {
	r := newRig(t, talk())
	r.Import(Write(r.dir, "captions.srt", oneCue), nil, model.Track{})
	Contains(t, r.dialog(), "Type the language")
	r.choose("Import")
	r.field(0).SetText("es")
	Contains(t, r.dialog(), "become Closed caption · es.")
	r.has(spanish)
}

func TestAnImportNamesItsReelOnlyWhereThereAreSeveral(t *testing.T) {
	for want, lengths := range map[string][]model.Units{"· es.": {480}, "· es, on reel 1.": {480, 480}} {
		r := newRig(t, Film("Film", lengths...))
		r.Import(Write(r.dir, "film.es.srt", oneCue), nil, model.Track{})
		r.menuOf("Worked out")[2].Action()
		Contains(t, r.dialog(), want)
	}
}

func TestAnImportOffersTheTypeOfItsLaneOnce(t *testing.T) {
	r := newRig(t, talk())
	for kind, want := range map[model.ResourceType][]string{
		model.MainSubtitle:   {"Closed caption", "Subtitle"},
		model.ClosedSubtitle: {"Closed caption", "Subtitle", "Closed subtitle"},
	} {
		r.Import(Write(r.dir, "talk.es.srt", oneCue), nil, model.Track{Type: kind})
		buttons := r.buttons()
		Same(t, "the types", buttons[:slices.Index(buttons, "Talk")], want...)
		r.choose("Cancel")
	}
}

func TestACueOutsideTheCompositionHasNoPicture(t *testing.T) {
	r := newRig(t, talk())
	for in, want := range map[model.Units]string{
		-1:  "First cue, before the composition starts",
		960: "First cue, at 00:00:40:00, after the composition ends",
	} {
		end := endAt("First", model.ImportedCue{In: in.Exact()}, r.item(), r.Doc.Layout(), r.Doc.Programme())
		Same(t, "the title and the reason", []string{end.title, end.why}, want, "the cue is outside the composition")
	}
}
