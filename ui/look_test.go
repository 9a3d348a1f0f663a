package ui

import (
	"fmt"
	"image"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"golang.org/x/image/font/gofont/gomono"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

// yellowInk gives the box of what is yellow in the text over the picture.
func (r *rig) yellowInk() (box image.Rectangle) {
	text := r.preview.Stage.Object.Objects[2].(*canvas.Image)
	img := text.Image.(*image.RGBA)
	for i := 0; i < len(img.Pix) && text.Visible(); i += 4 {
		if x, y := i%img.Stride/4, i/img.Stride; img.Pix[i] > 200 && img.Pix[i+2] < 50 {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

// retype replaces the text of the field that has the focus.
func (r *rig) retype(text string) {
	r.win.Canvas().Focused().(*controls.Entry).SetText(text)
	r.settle()
}

func (r *rig) styleOf(language model.Language) string {
	for _, c := range r.Doc.Layout().Showings(r.Doc.Sources(), 0, model.MaxPosition) {
		if run := c.Cue.Rows[0].Runs[0]; c.Resource.Track() == (model.Track{Type: model.MainSubtitle, Language: language}) {
			return fmt.Sprintf("%d %X", run.Size, run.Colour)
		}
	}
	return ""
}

func TestALookIsTriedAgainstThePictureAndIsOneUndo(t *testing.T) {
	r := editing(t, subtitled(2))
	came := r.styleOf("de")
	r.keys("+T")
	r.menu("Change a track's look…")
	r.win.Canvas().FocusNext()
	r.win.Canvas().FocusNext()
	Equal(t, "the hint of the lowest line, on a cue at the top", r.win.Canvas().Focused().(*controls.Entry).PlaceHolder, "8")
	r.choose("Cancel")
	r.Doc.Undo()
	for _, last := range []fyne.KeyName{fyne.KeyEscape, fyne.KeyReturn} {
		r.menu("Change a track's look…")
		Equal(t, "yellow at first", r.yellowInk().Empty(), true)
		r.win.Canvas().FocusNext()
		r.retype("yellow")
		small := r.yellowInk()
		r.win.Canvas().FocusPrevious()
		r.retype("6")
		Contains(t, r.dialog(), `The size is "6"`)
		r.keys(fyne.KeyReturn)
		Equal(t, "the picture keeps the last look", r.yellowInk(), small)
		r.retype("60")
		Equal(t, "yellow, and then larger", !small.Empty() && r.yellowInk().Dx() > small.Dx()*5/4, true)
		Equal(t, "the show meanwhile", r.styleOf("de"), came)
		r.keys(last)
	}
	Same(t, "the look", []string{r.styleOf("de"), r.Doc.UndoName()}, "60 FFFFFF00", "Change the look")
	Equal(t, "in the preview", r.yellowInk().Empty(), false)

	r.ctrl(fyne.KeyD)
	cue, _ := r.Doc.Cue()
	Equal(t, "the size of a copy", cue.Cue.Rows[0].Runs[0].Size, 60)
	r.Doc.Undo()

	r.menu("Change a track's look…")
	Equal(t, "the field", r.win.Canvas().Focused().(*controls.Entry).Text, "60")
	before := r.yellowInk()
	r.answers = []string{Write(r.dir, "mono.ttf", string(gomono.TTF))}
	for range 8 {
		r.win.Canvas().FocusNext()
	}
	r.keys(fyne.KeySpace)
	Equal(t, "another font is drawn", r.yellowInk() != before && !r.yellowInk().Empty(), true)
	r.choose("Cancel")
	r.Doc.Undo()
	Same(t, "undone", []string{r.styleOf("de"), r.Doc.UndoName()}, came, "")
}

func TestOpenCaptionsAreMadeInOneStepAndPackaged(t *testing.T) {
	r := newRig(t)
	r.drop(Put(r.dir, WholeFilm("Film", 480)))
	r.menu("Make open captions…")
	Contains(t, r.dialog(), "Subtitle · en has 2 cues of Closed caption · en")
	r.win.Canvas().FocusNext()
	r.win.Canvas().Focused().(*controls.Entry).SetText("FFFF00")
	r.keys(fyne.KeyReturn) // before that has been worked out
	Same(t, "the track", []string{r.dialog(), r.styleOf("en"), r.Doc.UndoName()}, "", "42 FFFFFF00", "Make open captions")
	r.menu("Make open captions…")
	Contains(t, r.dialog(), "already has open captions")
	r.choose("Cancel")
	r.menu("Export version file…")
	r.choose("Write…", r.path("vf"))
	r.choose("Open it")
	Equal(t, "in the version file", r.styleOf("en"), "42 FFFFFF00")
}
