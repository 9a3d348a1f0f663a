package model_test

import (
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestAResourcesMainFileIsTheFirstWithCues(t *testing.T) {
	font, text := model.File{URL: "a.ttf"}, model.File{URL: "a.mxf"}
	res := &model.Resource{Files: []model.File{font, text}}
	for src, want := range map[*model.Source]model.File{
		{Text: &model.Text{}}: text, {State: model.Encrypted}: text, {State: model.Missing}: font,
	} {
		file, _ := model.Sources{font: {State: model.Foreign}, text: src}.Main(res)
		Equal(t, "file", file, want)
	}
	Equal(t, "font with nothing read", model.Sources{}.FontOf(res), nil)
	Equal(t, "font of a missing file", model.Sources{font: {State: model.Missing}}.FontOf(res), nil)
}

func TestAListedAttachmentComesBeforeOneBesideTheText(t *testing.T) {
	ref, font := sample.FontID.String(), model.File{URL: "a.ttf", ID: model.Valid(sample.FontID)}
	listed, beside := &model.Attachment{}, &model.Attachment{}
	res, text := &model.Resource{Files: []model.File{font}}, &model.Source{Attachments: map[string]*model.Attachment{ref: beside}}
	for src, want := range map[*model.Source]*model.Attachment{{Attachment: listed}: listed, {State: model.Missing}: beside, nil: beside} {
		Equal(t, "attachment", model.Sources{font: src}.Attachment(res, text, ref), want)
	}
}

func TestOnlyTheCuesOfARangeThatAreSwitchedOnAreListed(t *testing.T) {
	f := newFilm("10-20 A, 30-60 Long, 40-45 B, 70-80 C", "10-20 Off")
	f.change(2, func(r *model.Resource) { r.Off = true })
	between := func(from, to model.Position) (labels []string) {
		for _, c := range f.show.Layout().Showings(f.sources, from, to) {
			labels = append(labels, c.Cue.Label())
		}
		return labels
	}
	Same(t, "from an end to a start", between(45, 70), "Long")
	Same(t, "a unit more each way", between(44, 71), "Long", "B", "C")
	Same(t, "the second reel", between(100, 200))
	Same(t, "ends", []model.Units{f.source(1).Text.At(fps(24)).End(), (&model.Text{}).At(fps(24)).End()}, 80, 0)
}

func TestACueIsFoundByItsPlaceInItsFile(t *testing.T) {
	text := &model.Text{Cues: []model.Cue{{Number: 2}, {Number: 1}, {Number: 3}}}
	for number, want := range []*model.Cue{nil, &text.Cues[1], &text.Cues[0], &text.Cues[2], nil} {
		Equal(t, "cue", text.Numbered(number), want)
	}
}

func TestATrackIsSwitchedWhateverItsLanguagesLetterCase(t *testing.T) {
	f := newFilm("10-20 English", "10-20 None")
	f.change(1, func(r *model.Resource) { r.Language = model.Valid[model.Language]("EN") })
	f.do(model.SwitchTrack(model.Track{Type: model.ClosedCaption, Language: "en"}, false))
	f.shows(t, "110-120 None")
}
