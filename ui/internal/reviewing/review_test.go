package reviewing

import (
	"testing"

	"rpleditor/internal/media"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func TestANewNoteGetsTheCursor(t *testing.T) {
	r := newRig(t)
	tab := NewNotesTab(r.Env, r.actions, r, r.EditNote)
	r.Doc.Listen(tab.RebuildOn, tab.Rebuild)
	r.open(LargeShow(1))
	for _, at := range []model.Position{100, 300, 200} {
		r.Playhead.GoTo(at)
		r.AddNote(tab.Show)
		within[*controls.Entry](r.Kit.Top().Body)[0].SetText("At " + at.String())
		r.choose("Add")
	}
	Same(t, "notes", columnOf(tab.List, 2), "At 100", "At 200", "At 300")
	Same(t, "marked", selectedRows(tab.List), 1)
}

func TestOnlyOneCompositionByItselfCanBeJudgedAsAPackage(t *testing.T) {
	r := newRig(t)
	film := r.read(Put(r.dir, Film("Film", 480))).Items[0]
	one, two := []*model.Item{film}, []*model.Item{film, model.NewGap(0)}
	asPackage, asRPL := model.Subject{Kind: model.OfPackage}, model.Subject{Kind: model.OfRPL, Path: "list.xml"}
	const ofDCP, ofShow = "the DCP Film, with any edits", "the show, and its RPL for caption devices"
	Equal(t, "before any check", subjectOf(r.Doc), "the show")
	for name, c := range map[string]struct {
		show         model.Show
		lone, judged bool
		subject      string
	}{
		"a DCP":           {show: model.Show{Items: one, Subject: asPackage}, lone: true, judged: true, subject: ofDCP},
		"for devices too": {show: model.Show{Items: one}, lone: true, subject: ofShow},
		"with a gap":      {show: model.Show{Items: two, Subject: asPackage}, subject: ofShow},
		"without a CPL":   {show: *LargeShow(1), subject: ofShow},
		"an RPL":          {show: model.Show{Items: one, Subject: asRPL}, subject: "the RPL list.xml, with any edits"},
		"with a CPL more": {show: model.Show{Items: one, Attached: []*model.CPL{film.CPL}}, subject: ofShow},
	} {
		r.open(&c.show)
		Same(t, name, []bool{r.IsLonePackage(), r.JudgesPackage()}, c.lone, c.judged)
		Equal(t, name, subjectOf(r.Doc), c.subject)
	}
}

func TestATracksOnlySyncFaultIsGivenInItsOwnWords(t *testing.T) {
	r := newRig(t)
	late := media.SyncFault{Message: "Reel 3 is late; this cue is an example."}
	r.showSync([]media.TrackSync{{Item: LargeShow(1).Items[0], Rate: model.DefaultRate, Faults: []media.SyncFault{late}}})
	row := within[*controls.Table](r.Kit.Top().Body)[0].Row(0)
	Same(t, "the row", []string{row.Cells[2].Text, row.Button}, "Reel 3 is late", "Show me")
}
