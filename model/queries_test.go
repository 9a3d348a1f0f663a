package model_test

import (
	"slices"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestAListedFontComesBeforeOneBesideTheText(t *testing.T) {
	ref := sample.FontID.String()
	text, font := model.File{URL: "a.xml"}, model.File{URL: "a.ttf", ID: model.Valid(sample.FontID)}
	res := &model.Resource{Files: []model.File{text, font}}
	beside := &model.Source{State: model.Found, Text: &model.Text{}, Ancillary: map[string]model.Blob{ref: {Path: "beside"}}}
	for want, listed := range map[string][]*model.Source{
		"listed": {{State: model.Foreign, Path: "listed", Size: 1}},
		"beside": {nil, {State: model.Missing, Path: "listed", Size: 1}, {State: model.Foreign, Path: "empty"}},
	} {
		for _, src := range listed {
			blob, _ := model.Sources{text: beside, font: src}.Ancillary(res, ref)
			Equal(t, "path", blob.Path, want)
		}
	}
	_, found := model.Sources{}.Ancillary(res, ref)
	Equal(t, "found with nothing read", found, false)
}

func TestAFileSaysWhatWasFound(t *testing.T) {
	for want, src := range map[string]*model.Source{
		"not read":       nil,
		"file not found": {State: model.Missing},
		"it is a film":   {State: model.Foreign, Problem: "it is a film"},
		"encrypted, so its cues cannot be read: no KDM was given": {State: model.Encrypted},
		"2 cues · SMPTE · 12 bytes":                               {State: model.Found, Size: 12, Text: &model.Text{Standard: model.SMPTE, Cues: make([]model.Cue, 2)}},
	} {
		Equal(t, "status", src.Status(), want)
	}
}

func TestDistancesAndTicksCountEachStretchAtItsRate(t *testing.T) {
	fast := cpl("b", 480)
	fast.Reels[0].Rate = model.Valid(fps(48))
	clock := showOf(cpl("a", 36), fast).Layout().Clock
	Equal(t, "across the change", clock.Describe(12, 132), "120 edit units (3 s)")
	Equal(t, "backwards", clock.Describe(60, 36), "24 edit units (0.5 s)")
	Equal(t, "phase in a second", clock.At(36).Phase(48), 24)
	Equal(t, "phase in two seconds", clock.At(36).Phase(96), 72)
	Equal(t, "phase at the start", clock.At(35).Phase(24), 0)
}

func TestTrimmingToThePresentLengthAddsNoDuration(t *testing.T) {
	show := showOf(cpl("a", 100))
	key := show.Items[0].Reels[0].Resources[0].Key
	show = apply(show, model.ChangeResources("", []model.Key{key}, func(r *model.Resource) { r.Duration = model.Value[model.Units]{} }))
	for length, want := range map[model.Units]string{100: "", 40: "40", -5: "0"} {
		Equal(t, "Duration", apply(show, model.Trim(key, length)).Items[0].Reels[0].Resources[0].Duration.String(), want)
	}
}

func TestAReelKnowsItsPlaceInItsCPL(t *testing.T) {
	second := cpl("b", 200, 300)
	layout := showOf(cpl("a", 100), second).Layout()
	p := layout.Reels[2]
	reel, start := p.Expected()
	Equal(t, "reel", reel, second.Reels[1])
	Equal(t, "start", start, 300)

	p.Number = 3 // as if another had been put before it
	reel, _ = p.Expected()
	Equal(t, "reel by its Id", reel, second.Reels[1])

	p.Reel = model.NewReel(fps(24), 1)
	reel, _ = p.Expected()
	Equal(t, "a reel that the CPL lacks", reel, nil)
}

func TestOnlyLooseReelsWithAllSwitchedOnFitInAnRPL(t *testing.T) {
	loose := func(lengths ...model.Units) *model.Item { return model.NewLoose("a", cpl("a", lengths...).Reels) }
	off := loose(100, 100)
	off.Reels[1].Resources[0].Off = true
	Equal(t, "plain", (&model.Show{Items: []*model.Item{loose(100, 100)}}).HasStructure(), false)
	for name, items := range map[string][]*model.Item{
		"two items":     {loose(100), loose(100)},
		"a composition": {model.NewComposition(cpl("a", 100))},
		"an empty reel": {loose(100, -100)},
		"switched off":  {off},
	} {
		Equal(t, name, (&model.Show{Items: items}).HasStructure(), true)
	}
}

func TestTheLanguagesOnOfferHaveNamesInOrder(t *testing.T) {
	tags := model.Languages()
	var names []string
	for _, tag := range tags {
		names = append(names, tag.Name())
	}
	Equal(t, "in order", slices.IsSorted(names), true)
	for tag, want := range map[model.Language]bool{"aa": true, "de": true, "zu": true, "uz": true, "pt-BR": true, "xx": false} {
		Equal(t, string(tag), slices.Contains(tags, tag), want)
	}
}

func TestSeveralThingsAreDuplicatedAtOnce(t *testing.T) {
	show := showOf(cpl("a", 100), cpl("b", 50))
	Same(t, "offsets", Offsets(apply(show, model.Duplicate(show.Items[0].Key, show.Items[1].Key))), 0, 100, 200, 250)
}

func TestMovingAReelAfterAnEmptyItemLeavesTheStart(t *testing.T) {
	show := apply(showOf(cpl("a", 100)), model.InsertItems("", 0, model.NewGap(0)))
	show = apply(show, model.MoveReel(show.Items[1].Reels[0].Key, 20, true))
	Equal(t, "start", show.Start, 0)
	Equal(t, "the gap's end", show.Items[0].End, 20)
}

func TestAShowIsCountedInOneLine(t *testing.T) {
	Equal(t, "summary", showOf(cpl("a", 24, -24), cpl("b", 12)).Layout().Summary(), "2 compositions · 3 reels · 2 resources · 00:00:02:12")
	Equal(t, "summary of nothing", (&model.Show{}).Layout().Summary(), "0 reels · 0 resources · 00:00:00:00")
}

func TestAFilesNameIsDecodedWhereThatGivesText(t *testing.T) {
	for url, want := range map[string]string{"a/b%20c.xml": "b c.xml", `a\100%.xml`: "100%.xml", "%E9.xml": "%E9.xml"} {
		Equal(t, url, model.File{URL: url}.Name(), want)
	}
}

func TestOnlyZeroMayHaveAMinusSign(t *testing.T) {
	for text, valid := range map[string]bool{"-0": true, "-00": true, "-": false, "-01": false} {
		count, _ := model.ParseUnits(text)
		Equal(t, text, count.IsValid(), valid)
	}
}
