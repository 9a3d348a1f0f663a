package model_test

import (
	"fmt"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func (f *film) typed() (all []string) {
	for _, c := range f.showings() {
		all = append(all, fmt.Sprint(c.Start, "-", c.End, " ", c.Cue.Markup()))
	}
	return all
}

func (f *film) eachPart(edit func(model.CueRef) model.Edit) {
	var refs []model.CueRef
	for _, c := range f.showings() {
		refs = append(refs, c.Ref())
	}
	f.do(f.sources.EachCue("", refs, edit))
}

func TestEachCueIsEditedOnceWhateverItsParts(t *testing.T) {
	f := newFilm("10-20 One, 90-100 Two", "0-10 Two, 80-90 Three", "50-60 Four")
	later := func(ref model.CueRef) model.Edit { return f.sources.MoveCue("", ref, 5, 5) }
	f.move(3, 15)
	f.eachPart(later)
	Same(t, "moved", f.typed(), "15-25 One", "95-100 Two", "100-115 Two", "200-210 Three", "255-265 Four")
	f.move(3, -8)
	f.eachPart(later)
	Same(t, "moved again", f.typed(), "20-30 One", "100-120 Two", "197-200 Three", "200-207 Three", "260-270 Four")
	f.eachPart(func(ref model.CueRef) model.Edit { return f.sources.DeleteCue("", ref) })
	Same(t, "deleted", f.typed())

	f = newFilm("90-100 Two", "0-10 Two")
	f.do(f.sources.EachCue("", []model.CueRef{f.ref(1), f.ref(0)}, later))
	Same(t, "the later piece named first", f.typed(), "95-100 Two", "100-115 Two")
}

func TestItalicsAndPlacesGoBackToNoChange(t *testing.T) {
	f := newFilm("10-20 One\nTwo, 30-40 Three")
	tops := func() (all []int32) {
		for _, row := range f.showings()[0].Cue.Rows {
			all = append(all, row.Top())
		}
		return all
	}
	f.do(f.sources.SetItalics(f.ref(0), true), f.sources.PlaceCue(f.ref(0), true))
	Same(t, "words", f.typed(), "10-20 <i>One</i>\n<i>Two</i>", "30-40 Three")
	Same(t, "at the top", tops(), 10_000, 16_500)
	f.do(f.sources.SetItalics(f.ref(0), false), f.sources.PlaceCue(f.ref(0), false))
	Same(t, "at the bottom", tops(), 85_500, 92_000)
	Equal(t, "changed cues", len(f.show.Layout().MendedCues(f.sources)), 0)

	f = newFilm("10-20 One\nTwo, 30-40 Three")
	example := &f.sources.Text(f.resource(1)).Cues[1].Rows[0]
	example.VAlign, example.VPos = model.AlignStart, 12_000
	f.do(f.sources.PlaceCue(f.ref(0), true))
	Same(t, "where the track has its others", tops(), 12_000, 18_500)
	example.Direction = model.TopToBottom
	_, err := f.sources.PlaceCue(f.ref(1), false).Apply(f.show)
	Fails(t, err, "columns")
}

func TestAPastedCueKeepsItsRowsAndFades(t *testing.T) {
	f := newFilm("10-20 One", "none")
	f.do(f.sources.SetItalics(f.ref(0), true), f.sources.PlaceCue(f.ref(0), true))
	item := f.show.Items[0].Key
	f.do(f.sources.PasteCue(item, f.track, 130, 140, f.showings()[0].Cue, [2]model.Units{2, 3}))
	Same(t, "cues", f.typed(), "10-20 <i>One</i>", "130-140 <i>One</i>")
	pasted := f.showings()[1].Cue
	Same(t, "place and fades", []int{int(pasted.Rows[0].Top()), int(pasted.FadeUp), int(pasted.FadeDown)}, 10_000, 2, 3)
	_, err := f.sources.PasteCue(item, f.track, 30, 40, &model.Cue{Rows: []model.Row{{Image: "a.png"}}}, [2]model.Units{}).Apply(f.show)
	Fails(t, err, "image")
}
