package model_test

import (
	"fmt"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

const yellow, red = 0xFFFFFF00, 0xFFFF0000

func (f *film) setLook(look model.Look) { f.do(f.sources.SetLook(f.show.Items[0].Key, f.track, look)) }

// lines gives each line that shows, with its height from the top, its size and its colour.
func (f *film) lines() (all []string) {
	for _, c := range f.showings() {
		for _, row := range c.Cue.Rows {
			all = append(all, fmt.Sprintf("%s %d %d %X", row.Words(), row.Top()/100, row.Runs[0].Size, row.Runs[0].Colour&0xFFFFFF))
		}
	}
	return all
}

func styled(row *model.Row, change func(*model.Style)) {
	row.Runs[0].Style = new(*row.Runs[0].Style)
	change(row.Runs[0].Style)
}

func TestALookLeavesWhatIsACuesOwn(t *testing.T) {
	f := newFilm("10-20 A\nB, 30-40 Red, 50-60 Top\nTwo, 70-80 Small")
	cues := f.sources.Text(f.resource(1)).Cues
	styled(&cues[1].Rows[0], func(s *model.Style) { s.Colour, s.Italic = red, true })
	styled(&cues[3].Rows[0], func(s *model.Style) { s.Size = 21 })
	for i := range cues[2].Rows {
		cues[2].Rows[i].VAlign, cues[2].Rows[i].VPos = model.AlignStart, int32(10_000+6_500*i)
	}
	before := f.lines()
	f.setLook(model.Look{Size: 60, Colour: yellow, Bottom: model.Valid[model.Percent](12_000), Effect: model.Valid(model.Shadow)})
	Same(t, "lines", f.lines(),
		"A 787 60 FFFF00", "B 880 60 FFFF00", "Red 880 60 FF0000", "Top 100 60 FFFF00", "Two 193 60 FFFF00", "Small 880 30 FFFF00")
	style := f.showings()[1].Cue.Rows[0].Runs[0].Style
	Same(t, "italic, with a shadow", []bool{style.Italic, style.Effect == model.Shadow}, true, true)

	f.do(f.sources.AddCue(f.show.Items[0].Key, f.track, 85, 95, "New", f.showings()[0].Cue), f.sources.TypeWords(f.ref(0), "C"))
	f.setLook(model.Look{Bottom: model.Valid[model.Percent](5_000)})
	Same(t, "what was typed follows the next look", []string{f.lines()[0], f.lines()[5]}, "C 950 42 FFFFFF", "New 950 42 FFFFFF")
	f.do(f.sources.DeleteCue("", f.ref(4)), f.sources.RevertCue(f.ref(0)))
	f.setLook(model.Look{})
	Same(t, "without", f.lines(), before...)
	Equal(t, "mended", f.show.Mended(), false)
}

func TestCuesThatShareTheScreenStayApart(t *testing.T) {
	f := newFilm("10-40 Low, 30-60 High, 70-80 Alone")
	cues := f.sources.Text(f.resource(1)).Cues
	cues[1].Rows[0].VPos, cues[2].Rows[0].VPos = 14_500, 14_500
	f.setLook(model.Look{Size: 50, Bottom: model.Valid[model.Percent](10_000)})
	Same(t, "lines", f.lines(), "Low 900 50 FFFFFF", "High 823 50 FFFFFF", "Alone 900 50 FFFFFF")
}

func TestARaisedLinePushesTheOneAboveIt(t *testing.T) {
	f := newFilm("10-40 High\nLow")
	f.sources.Text(f.resource(1)).Cues[0].Rows[0].VPos = 24_000
	f.setLook(model.Look{Bottom: model.Valid[model.Percent](22_000)})
	Same(t, "lines", f.lines(), "High 715 42 FFFFFF", "Low 780 42 FFFFFF")
}

func TestALooksFadesAreAtACuesOuterEnds(t *testing.T) {
	f := newFilm("10-16 Short, 60-80 Over", "none")
	f.setLook(model.Look{Fade: units(4)})
	f.move(1, 30)
	var fades []model.Units
	for _, c := range f.showings() {
		fades = append(fades, c.Cue.FadeUp, c.Cue.FadeDown)
	}
	Same(t, "fades", fades, 3, 3, 4, 0, 0, 4)
}

func TestAnImportTakesItsTracksLook(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	sum := func() string { return f.resource(1).Mend.Sum() }
	f.setLook(model.Look{Colour: red})
	was := sum()
	f.setLook(model.Look{Colour: yellow})
	Equal(t, "another sum", sum() != was, true)
	f.importCues(2, "130-140 New")
	Same(t, "lines", f.lines(), "One 920 42 FFFF00", "New 920 42 FFFF00")
}
