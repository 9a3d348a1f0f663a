package ui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func TestADialogStartsWhereTheUserLastWas(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("Save show file as…", r.path("work.rplshow"))
	other := Put(r.path("elsewhere"), Film("Other", 480))
	r.menu("Add DCP or folder of DCPs…", other)
	Equal(t, "after a drop", r.startedIn, r.dir)
	r.menu("Add DCP or folder of DCPs…", "")
	Equal(t, "after a choice", r.startedIn, r.path("elsewhere"))
	r.menu("Save show file as…", "")
	Equal(t, "saving, which starts beside the show", r.startedIn, r.dir)
}

func TestSavingIsNeverProposedInsideADCP(t *testing.T) {
	r := newRig(t)
	dcp := r.film("Film", 480)
	r.menu("Open…", Must(filepath.Glob(filepath.Join(dcp, "[cC][pP][lL]*")))[0])
	r.menu("Add CPL…", "")
	Equal(t, "opening", r.startedIn, dcp)
	for _, command := range []string{"Save show file as…", "Export bundle…", "Export QC report…"} {
		r.menu(command, "")
		Equal(t, command, r.startedIn, r.dir)
	}
}

func (r *rig) dialogFields() (fields []*controls.Entry) {
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if field, ok := o.(*controls.Entry); ok {
			fields = append(fields, field)
		}
	}
	return fields
}

func TestHouseRulesKeepWhatWasTyped(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("House rules…")
	Contains(t, r.dialog(), "Fastest reading")
	r.dialogFields()[2].SetText("9")
	r.enter("fast")
	Contains(t, r.dialog(), "Fastest reading: ")
	Same(t, "after a refusal", []string{r.dialogFields()[0].Text, r.dialogFields()[2].Text}, "fast", "9")
	r.dialogFields()[0].SetText("15")
	r.choose("Save as file…", "")
	r.choose("Open file…", "")
	r.choose("Apply")
	Contains(t, r.Doc.Show().Rules, "fast-cue = 15", "long-cue = 9")
}

func TestARefusedHouseRuleIsSelectedToBeRetyped(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("House rules…")
	r.dialogFields()[2].SetText("long")
	r.choose("Apply")
	Contains(t, r.dialog(), "Longest cue: ", `or "off"`)
	r.typeWords("9")
	r.choose("Apply")
	Contains(t, r.Doc.Show().Rules, "long-cue = 9")
}

func TestTheImportSaysWhyItShowsNoPicture(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.drop(Write(r.dir, "film.es.srt", "00:00:05,000 --> 00:00:07,000\nUno\n\n00:00:50,000 --> 00:00:52,000\nDos\n"))
	Contains(t, r.dialog(), "No picture: its file is not in the package", "No picture: the cue is outside the composition")
}

func TestEveryIconButtonHasAName(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	for _, at := range [][]int{{0}, {0, 0}, {0, 0, 0}, nil} {
		if r.SelectKeys(); at != nil {
			r.click(0, at...)
		}
		for _, o := range test.LaidOutObjects(r.win.Content()) {
			if b, ok := o.(*controls.Button); ok && b.Text == "" && b.Icon != nil && b.Tip == "" {
				t.Errorf("the button %s has no tip", b.Icon.Name())
			}
		}
	}
	Contains(t, r.actions.IconButton(r.actions.Play).Tip, "Play or pause", "Space")
}

func TestAnIdAndAURLCanBeReadInTheInspector(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.click(0, 0, 0, 0)
	oneLine := r.field("URL").Input.Size().Height
	r.fill("URL", "http://server.invalid/captions/A-LONG-TITLE_FTR-1_F_EN-XX_51_2K_20260101_SMPTE_OV/reel1/caption-en.xml")
	if height := r.field("URL").Input.Size().Height; height < 2*oneLine {
		t.Errorf("a URL of three lines has a field of %v", height)
	}
	if id := r.field("Id").Input; id.Size().Width < theme.Body.Width(id.Text)+12 {
		t.Errorf("an Id has a field of %v", id.Size().Width)
	}
	r.Kit.Focus(r.field("URL").Input)
	r.keys(fyne.KeyReturn)
	Equal(t, "Enter starts no line", r.field("URL").Input.Text, r.node(0, 0, 0).Resource.Files[0].URL)
}

func TestTheFormOfURLsIsChosenByArrowsAndSaysWhatItCannotRewrite(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.click(0, 0, 0, 0)
	r.fill("URL", "absent.xml")
	r.menu("URL settings…")
	Contains(t, r.dialog(), "This show lacks 1 file.")
	r.keys(fyne.KeyUp, fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	Equal(t, "settings", r.Doc.Show().URLs, model.URLSettings{Form: model.Absolute})
}
