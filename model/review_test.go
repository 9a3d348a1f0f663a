package model_test

import (
	"fmt"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func notesOf(show *model.Show) (notes []string) {
	for _, n := range show.Layout().Notes() {
		notes = append(notes, fmt.Sprintf("%s %d-%d in %s", n.Text, n.Start, n.End, n.Reel.Item.Title))
	}
	return notes
}

func TestNotes(t *testing.T) {
	bare := apply(
		showOf(cpl("a", 100), cpl("b", 100)),
		model.InsertItems("", 1, model.NewGap(50)),
		model.InsertItems("", 0, model.NewGap(10)),
	)
	note := func(text string, length model.Units) model.Note {
		return model.Note{Key: model.NewKey(), Text: text, Length: length}
	}
	first, second := note("first", 0), note("second", 5)
	show := apply(bare, model.AddNote(170, second), model.AddNote(160, first), model.AddNote(159, note("gap", 0)),
		model.AddNote(5, note("before", 0)), model.AddNote(300, note("after", 0)))
	Same(
		t,
		"added",
		notesOf(show),
		"before 5-6 in a",
		"gap 159-160 in a",
		"first 160-161 in b",
		"second 170-175 in b",
		"after 300-301 in b",
	)
	Same(t, "has a review", []bool{bare.HasReview(), show.HasReview()}, false, true)

	second.Offset, second.Text = 20, "changed"
	Same(t, "changed and removed", notesOf(apply(show, model.ChangeNote(second), model.RemoveNote(first.Key)))[2:],
		"changed 180-185 in b", "after 300-301 in b")
	Equal(t, "notes of the show before that", notesOf(show)[3], "second 170-175 in b")
	_, err := model.RemoveNote(first.Key).Apply(bare)
	Fails(t, err)
	_, err = model.AddNote(0, first).Apply(&model.Show{})
	Fails(t, err, "no reel")
}

func TestAcceptingAndReopening(t *testing.T) {
	show := apply(&model.Show{}, model.Accept("known", "a", "b", "c"), model.Accept("meant", "b"), model.Accept("", "c"))
	Same(t, "accepted", show.Accepted, model.Acceptance{Finding: "a", Reason: "known"}, model.Acceptance{Finding: "b", Reason: "meant"})
	Same(t, "names", []string{model.Accept("known").Name, model.Accept("").Name}, "Accept finding", "Reopen finding")
	signed := apply(&model.Show{}, model.Sign(&model.SignOff{Name: "QC"}))
	Same(t, "has a review", []bool{show.HasReview(), signed.HasReview()}, true, true)
}
