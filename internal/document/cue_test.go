package document

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestSeveralCuesStaySelectedThroughEdits(t *testing.T) {
	k := newDesk(t)
	english := WholeCues(k.Layout().Showings(k.Sources(), 0, model.MaxPosition), model.Track{Type: model.ClosedCaption, Language: "EN"})
	starts := func() (all []model.Position) {
		for _, cue := range k.Cues() {
			all = append(all, cue.Start)
		}
		return all
	}
	k.SelectCuesTo(english[1].Ref())
	Same(t, "a range from nothing", starts(), 240)
	k.SelectCuesTo(english[3].Ref())
	Same(t, "a range, in one track", starts(), 240, 600, 720)
	k.SelectCuesTo(english[0].Ref())
	Same(t, "the other way from the same cue", starts(), 120, 240)
	k.SelectCueAlso(english[3].Ref())
	k.SelectCueAlso(english[0].Ref())
	Same(t, "one more and one less", starts(), 240, 720)
	OK(k.Do(k.Sources().MoveCue("", english[1].Ref(), 260, 260)))
	Same(t, "after one has gone to another reel", starts(), 500, 720)
	OK(k.Do(k.Sources().DeleteCue("", english[1].Ref())))
	Equal(t, "after it is deleted", len(k.CueIDs()), 1)
	k.SelectCueAlso(english[3].Ref())
	Equal(t, "things selected, after the last cue is taken away", len(k.Selection().Nodes), 0)
	k.SelectCues(english[0].Ref(), CueIDsOf(english))
	k.Select(english[0].Resource.Key)
	Same(t, "after its resource is selected", starts())
}

func TestManySelectedCuesAreFoundAsFewAre(t *testing.T) {
	k := newDesk(t)
	k.open(Put(k.dir, Film("Long", 480, 480, 480, 480, 480, 480)))
	k.settle()
	english := WholeCues(k.Layout().Showings(k.Sources(), 0, model.MaxPosition), model.Track{Type: model.ClosedCaption, Language: "en"})
	k.SelectCues(english[0].Ref(), CueIDsOf(english[:11]))
	OK(k.Do(model.Batch("", k.Sources().MoveCue("", english[1].Ref(), 200, 200), k.Sources().DeleteCue("", english[2].Ref()))))
	cues := k.Cues()
	Same(
		t,
		"selected, and the one over a reel's end",
		[]int{len(cues), len(k.CueIDs()), int(cues[1].Start), int(cues[1].End)},
		10,
		10,
		440,
		500,
	)
}

func TestARunOfAmendedEditsIsOneUndo(t *testing.T) {
	k := newDesk(t)
	amend := func(after model.Revision, id model.PlayoutID) model.Revision {
		return Must(k.Amend(after, model.ChangeSettings("", func(s *model.Settings) { s.PlayoutID = model.Valid(id) })))
	}
	undone := func() string {
		k.Undo()
		return k.Show().PlayoutID.String()
	}
	k.setID(1)
	last := amend(amend(0, 2), 3)
	k.setID(4)
	amend(last, 5)
	Equal(t, "the revision of a run that ends where it began", amend(amend(0, 6), 5), 0)
	Same(t, "undoing", []string{k.Show().PlayoutID.String(), undone(), undone(), undone(), undone()}, "5", "4", "3", "1", "")
}

func TestARangeOfCuesNeedsASelectedCueToStartFrom(t *testing.T) {
	k := newDesk(t)
	reels := k.Show().Items[0].Reels
	first, last := reels[0].Resources[0].CueID(1), reels[1].Resources[0].CueID(2)
	k.SelectCue(first)
	k.SelectCuesTo(last)
	Equal(t, "from a cue", len(k.Cues()), 4)
	k.Select()
	k.SelectCuesTo(last)
	Equal(t, "from nothing", len(k.Cues()), 1)
	k.SelectCuesTo(model.CueRef{Resource: model.NewKey(), Number: 1})
	Equal(t, "to what is no cue", len(k.Cues()), 0)
}

func TestDeletingTheSelectedCueLeavesNothingSelected(t *testing.T) {
	k := newDesk(t)
	ref := k.Show().Items[0].Reels[0].Resources[0].CueID(1)
	k.SelectCue(ref)
	OK(k.Do(k.Sources().DeleteCue("", ref)))
	Equal(t, "selected", len(k.Selection().Nodes), 0)
}
