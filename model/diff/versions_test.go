package diff_test

import (
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/diff"
)

func edited(v diff.Version, edits ...model.Edit) diff.Version {
	v.Layout = Must(model.Batch("", edits...).Apply(v.Layout.Show)).Layout()
	return v
}

// messages compares two versions in which no two URLs name one file.
func messages(a, b diff.Version) (all []string) {
	for _, c := range diff.Versions(a, b, func(_, _ model.File) bool { return false }) {
		all = append(all, c.Message)
	}
	return all
}

func TestAReelsValuesAreComparedEvenWhereTheyAreInvalid(t *testing.T) {
	v := versionOf("", "")
	second := func(change func(*model.Reel)) diff.Version {
		return edited(v, model.ChangeReel("", v.Layout.Reels[1].Reel.Key, change))
	}
	faster := second(func(r *model.Reel) { r.Rate = model.Valid(model.Rate{Num: 25, Den: 1}) })
	noRate := second(func(r *model.Reel) { r.Rate = model.Invalid[model.Rate]("fast") })
	noOffset := second(func(r *model.Reel) { r.Offset = model.Invalid[model.Position]("next") })
	later := second(func(r *model.Reel) { r.Offset = model.Valid(model.Position(1024)) })
	Same(t, "another rate", messages(v, faster), `Reel 2 at 1,000: EditRate changed from "24 1" to "25 1".`)
	Same(t, "a spoilt rate", messages(v, noRate), `Reel 2 at 1,000: EditRate changed from "24 1" to "fast".`)
	Same(t, "a mended rate", messages(noRate, v), `Reel 2 at 1,000: EditRate changed from "fast" to "24 1".`)
	Same(t, "a spoilt offset", messages(v, noOffset), `Reel 2 at 1,000: TimelineOffset changed from "1000" to "next".`)
	Same(t, "a mended offset", messages(noOffset, v), `Reel 2 at 1,000: TimelineOffset changed from "next" to "1000".`)
	Same(t, "the same spoilt offset", messages(noOffset, noOffset))
	Same(t, "a move is told once", messages(noOffset, later), "Reel 2 at 1,000 moved 24 edit units (1 s) later, to 1,024.")
}

func TestReelsInAnotherOrderAreOneDifference(t *testing.T) {
	a, b := versionOf("", "", ""), versionOf("", "", "")
	slices.Reverse(b.Layout.Show.Items[0].Reels)
	Same(t, "the same order", messages(a, versionOf("", "", "")))
	Same(t, "reversed", messages(a, edited(b)), "The reels are listed in another order, with the same offsets.")
}

func TestTheOffsetsTellWhichPlayingOfAReelIsNew(t *testing.T) {
	a, b := versionOf("", "", ""), versionOf("", "", "")
	b.Layout.Reels[0].Reel.ID = b.Layout.Reels[2].Reel.ID
	a = edited(a, model.Remove(a.Layout.Reels[0].Reel.Key))
	b = edited(b, model.MoveReel(b.Layout.Reels[1].Reel.Key, 1012, false), model.Trim(b.Layout.Reels[2].Reel.Resources[0].Key, 900),
		model.Trim(b.Layout.Reels[1].Reel.Resources[0].Key, 800))
	Same(t, "changes, in the order of the reels", messages(a, b),
		"Reel 1 at 0 was added, with Closed caption.",
		"Reel 1 at 1,000 moved 12 edit units (0.5 s) later, to 1,012.",
		`Reel 2 at 1,012, Closed caption: Duration changed from "1000" to "800".`,
		`Reel 3 at 2,000, Closed caption: Duration changed from "1000" to "900".`)
}

func TestAnotherFileIsNamed(t *testing.T) {
	a, b := versionOf(""), versionOf("")
	firstResource(b).Files[0].URL = "other.xml"
	Same(t, "changes", messages(a, b), `Reel 1 at 0, Closed caption: ResourceFile changed from "reel1.xml" to "other.xml".`)
}

func TestMendsAreComparedByTheirTextWhereItCanBeRead(t *testing.T) {
	v := versionOf("10-20 One")
	shift := func(by model.Units) diff.Version {
		move := model.WholeTrack(model.Fraction(1, 1), by.Exact())
		return edited(v, v.Sources.Retime("", v.Layout.Show.Items[0].Key, firstResource(v).Track(), move))
	}
	moved := edited(v, v.Sources.MoveCue("", model.CueRef{Resource: firstResource(v).Key, Number: 1}, 5, 5))
	differ := "Reel 1 at 0, Closed caption: the cues were mended or imported, and differ."
	Same(t, "against none", messages(v, moved), differ)
	Same(t, "another text", messages(shift(6), moved), differ)
	Same(t, "the same text by other edits", messages(shift(5), moved))

	missing := model.Sources{firstResource(v).Files[0]: {State: model.Missing}}
	for name, sources := range map[string]model.Sources{"no files": nil, "unread": {}, "missing": missing} {
		blind := diff.Version{Layout: moved.Layout, Sources: sources}
		Same(t, name+", before", messages(blind, shift(5)), differ)
		Same(t, name+", after", messages(shift(5), blind), differ)
		Same(t, name+", by the same edits", messages(blind, moved))
	}
}

func TestTextWhoseFontCannotBeReadIsComparedByItsEdits(t *testing.T) {
	v := versionOf("10-20 One")
	inFont := func(url string) diff.Version {
		return edited(v, v.Sources.SetLook(v.Layout.Show.Items[0].Key, firstResource(v).Track(), model.Look{Font: model.File{URL: url}}))
	}
	Same(t, "differences", []int{len(messages(inFont("a.ttf"), inFont("a.ttf"))), len(messages(inFont("a.ttf"), inFont("b.ttf")))}, 0, 1)
}
