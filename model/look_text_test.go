package model_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestALookIsRefusedOutsideItsLimits(t *testing.T) {
	f := newFilm("10-20 One")
	for _, look := range []model.Look{
		{Size: -1}, {Size: 401}, {Fade: units(-1)}, {Bottom: model.Valid[model.Percent](-1)}, {Effect: model.Valid(model.Border + 1)},
	} {
		f.refuses(t, f.sources.SetLook(f.show.Items[0].Key, f.track, look), "a look needs")
	}
	f.setLook(model.Look{Size: 400, Fade: units(0), Effect: model.Valid(model.Border)})
	Same(t, "lines", f.lines(), "One 920 400 FFFFFF")
	Same(t, "names", []string{model.Shadow.String(), (model.Border + 1).String(), model.Percent(8_500).String()}, "shadow", "3", "8.5")
}

func TestALookChangesTheSizeAndColourThatMostWordsHave(t *testing.T) {
	for name, c := range map[string]struct {
		imported bool
		first    model.Style
		want     []string
	}{
		"a file":                     {false, model.PlainStyle, []string{"A 920 84 FFFFFF", "B 920 60 FF0000"}},
		"an import with plain words": {true, model.PlainStyle, []string{"A 920 84 FF0000", "B 920 60 FFFF00"}},
		"an import with white words": {true, model.Style{Size: 42, Colour: 0xFFFFFFFF}, []string{"A 920 84 FFFFFF", "B 920 60 FF0000"}},
	} {
		f := newFilm("10-20 A, 30-40 B, 50-60 C")
		var cues []model.ImportedCue
		for n := range 3 {
			cue := f.cue(1, n)
			styled(&cue.Rows[0], func(s *model.Style) { s.Size, s.Colour = 30, yellow })
			cues = append(cues, model.ImportedCue{In: cue.In.Exact(), Out: cue.Out.Exact(), Rows: cue.Rows})
		}
		f.cue(1, 0).Rows[0].Runs[0].Style = &c.first
		f.setLook(model.Look{Size: 60, Colour: red})
		if c.imported {
			f.do(f.sources.Import(f.show.Items[0].Key, f.track, model.OwnText{From: "a"}, 0, cues))
		}
		Same(t, name, f.lines()[:2], c.want...)
	}
}

func TestALookAddsNoFadeWhereAFilesCueGoesOnInAnotherReel(t *testing.T) {
	fades := func(cues string, own model.Units) []model.Units {
		f := newFilm(cues)
		f.cue(1, 0).FadeUp, f.cue(1, 0).FadeDown = own, own
		f.setLook(model.Look{Fade: units(4)})
		cue := f.source(1).Text.Cues[0]
		return []model.Units{cue.FadeUp, cue.FadeDown}
	}
	Same(t, "within the reel", fades("1-99 A", 0), 4, 4)
	Same(t, "from its start", fades("0-6 A", 0), 0, 4)
	Same(t, "to its end", fades("94-100 A", 0), 4, 0)
	Same(t, "with fades of its own there", fades("0-100 A", 1), 4, 4)
	Same(t, "a filler", fades("10-20 ", 1), 1, 1)
	Same(t, "no length", fades("10-10 A", 1), 1, 1)
}

func TestALookMovesOnlyLinesOfWords(t *testing.T) {
	f := newFilm("10-20 Line, 30-40 Image, 50-60 Column, 70-80 Stray, 85-90 ")
	f.cue(1, 1).Rows[0].Runs, f.cue(1, 1).Rows[0].Image = nil, "a.png"
	f.cue(1, 2).Rows[0].Direction = model.TopToBottom
	f.cue(1, 3).Rows[0].Stray = true
	f.setLook(model.Look{Bottom: model.Valid[model.Percent](12_000)})
	var heights []int32
	for _, c := range f.showings() {
		heights = append(heights, c.Cue.Rows[0].VPos)
	}
	Same(t, "heights", heights, 12_000, 8_000, 8_000, 8_000, 8_000)
}

func TestALargerSizeAloneSpacesTheLines(t *testing.T) {
	f := newFilm("10-20 A\nB")
	f.setLook(model.Look{Size: 60})
	Same(t, "lines", f.lines(), "A 827 60 FFFFFF", "B 920 60 FFFFFF")
}
