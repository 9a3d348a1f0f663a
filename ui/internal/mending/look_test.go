package mending

import (
	"slices"
	"testing"

	fynetheme "fyne.io/fyne/v2/theme"
	"golang.org/x/image/font/gofont/gobold"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func subtitled() sample.Package {
	return filmOf("Film", trackOf(english, "120-168 One"), trackOf(german, "100-140 Eins", "200-240 Die längste", "300-340 Drei\nund vier"))
}

func (r *rig) asksForSize() bool { return r.Kit.Window.Canvas().Focused() == r.field(0) }

func TestALookIsForTheScreenAndAClosedTrackTakesOnlyAFont(t *testing.T) {
	r := newRig(t, subtitled())
	r.ChangeLook()
	Same(t, "the tracks", labelsOf(r.menuOf("Subtitle · de")), "Subtitle · de*")
	Equal(t, "a subtitle has a size", r.asksForSize(), true)
	r.choose("Cancel")
	r.MakeOpen()
	Contains(t, r.dialog(), "Make open captions")
	Equal(t, "open captions have a size", r.asksForSize(), true)

	r = newRig(t, talk())
	r.ChangeLook()
	Contains(t, r.dialog(), "it takes a font and no other look")
	Equal(t, "a closed track has a size", r.asksForSize(), false)
}

func TestOpenCaptionsNeedAClosedTrack(t *testing.T) {
	r := newRig(t, filmOf("Film", trackOf(german, "100-140 Eins")))
	r.MakeOpen()
	Contains(t, r.dialog(), "There are no closed captions")
}

func TestTheLooksPictureStepsRoundTheMiddlesOfTheCues(t *testing.T) {
	r := newRig(t, subtitled())
	r.Playhead.GoTo(140)
	r.ChangeLook()
	Equal(t, "at first", r.Playhead.At(), 220)
	for _, step := range []struct {
		button string
		want   model.Position
	}{{"Next cue", 320}, {"Next cue", 120}, {"Previous cue", 320}, {"Widest cue", 220}} {
		r.tap(step.button)
		Equal(t, step.button, r.Playhead.At(), step.want)
	}
}

func TestALookThatCannotBeReadIsNotAcceptedAndOneThatIsComesBack(t *testing.T) {
	r := newRig(t, subtitled())
	r.ChangeLook()
	Equal(t, "the effect at first", r.button(asItCame).Icon.Name(), fynetheme.RadioButtonCheckedIcon().Name())
	r.field(0).SetText("huge")
	r.settle()
	r.choose("Change the look")
	Contains(t, r.dialog(), "huge")
	r.tap("Shadow")
	r.field(0).SetText("50")
	r.choose("Change the look") // before it has been worked out
	Equal(t, "the size", r.showings(german)[0].Cue.Rows[0].Runs[0].Size, 50)

	r.ChangeLook()
	Equal(t, "the field", r.field(0).Text, "50")
	Equal(t, "the effect", r.button("Shadow").Icon.Name(), fynetheme.RadioButtonCheckedIcon().Name())
}

func TestEmptyFieldsHintAtTheTracksFirstCueAtTheFoot(t *testing.T) {
	r := newRig(t)
	trailer := Put(r.dir, filmOf("Trailer", trackOf(german, "100-140 Bald")))
	film := Put(r.dir, filmOf("Film", trackOf(german, "100-140 Oben", "200-240 Unten")))
	Replace(trailer+"/reel1-subtitle-de.xml", `Size="42"`, `Size="30"`)
	Replace(film+"/reel1-subtitle-de.xml", `Valign="bottom"`, `Valign="top"`)
	r.open(trailer, film)
	r.Playhead.GoTo(1000)
	r.ChangeLook()
	r.settle()
	Same(t, "size and lowest line", []string{r.field(0).PlaceHolder, r.field(2).PlaceHolder}, "42", "8")
	Same(t, "colour and fade", []string{r.field(1).PlaceHolder, r.field(3).PlaceHolder}, "FFFFFF", "2")
}

func TestTheTrialOfAFontHasReadIt(t *testing.T) {
	r := newRig(t, subtitled())
	r.ChangeLook()
	r.answer = Write(r.dir, "bold.ttf", string(gobold.TTF))
	inDialog[*controls.Button](r)[slices.Index(r.buttons(), "Reset")-1].OnTapped()
	r.settle()
	Equal(t, "the button names it", slices.Contains(r.buttons(), "bold.ttf"), true)
	Equal(t, "files that the trial has and the show has not", len(r.trial.Sources)-len(r.Doc.Sources()), 1)
	r.choose("Cancel")
	Equal(t, "the edit", r.Doc.UndoName(), "")
}
