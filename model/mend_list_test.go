package model_test

import (
	"fmt"
	"maps"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestEachKindOfChangeIsNamed(t *testing.T) {
	f := newFilm("", "10-20 A, 30-40 B, 50-60 C, 70-80 D, 85-90 E, 92-96 Untouched")
	f.do(f.sources.MoveCue("", f.ref(0), 0, 1), f.sources.TypeWords(f.ref(1), "Bee"), f.sources.PlaceCue(f.ref(2), true),
		f.sources.PlaceCue(f.ref(3), true), f.sources.MoveCue("", f.ref(3), 1, 0), f.sources.DeleteCue("", f.ref(4)))
	f.add(122, 128, "Mine")
	Same(t, "changed", f.changed(), "retimed 110-120 to 110-121", "added 0-0 to 122-128", "reworded 130-140 to 130-140",
		"placed 150-160 to 150-160", "retimed 170-180 to 171-180", "deleted 185-190 to 0-0")
	Equal(t, "counted", f.resource(2).Mend.Changed(), 6)
}

func TestOfAnImportOnlyTheEditedCuesAreListed(t *testing.T) {
	f := newFilm("", "")
	f.importCues(0, "10-20 A, 110-120 B, 130-140 C")
	f.do(f.sources.MoveCue("", f.ref(1), -15, -15))
	Same(t, "changed", f.changed(), "retimed 110-120 to 95-105")
	Equal(t, "named by its first part", f.show.Layout().MendedCues(f.sources)[0].Ref, f.ref(1))
}

func TestACueIsFoundByItsNameWhereverItIs(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	id := f.ref(0)
	startOf := func(id model.CueRef) string {
		cue, found := f.show.Layout().FindCue(f.sources, id)
		return fmt.Sprint(found, " ", cue.Start, "-", cue.End)
	}
	Equal(t, "as it came", startOf(id), "true 10-20")
	Equal(t, "in a reel", startOf(model.CueRef{Resource: f.show.Items[0].Reels[0].Key, Number: 1}), "false 0-0")
	Equal(t, "a number that the file lacks", startOf(model.CueRef{Resource: id.Resource, Number: 2}), "false 0-0")
	f.do(model.Slip(id.Resource, 4))
	Equal(t, "slipped", startOf(id), "true 6-16")
	f.move(0, 150)
	f.do(model.Duplicate(f.show.Items[0].Key))
	f.do(model.MoveItem(f.show.Items[0].Key, 1))
	Equal(t, "on another reel of the second playing", startOf(id), "true 356-366")
	Equal(t, "listed there", f.show.Layout().MendedCues(f.sources)[1].Ref, f.ref(3))
}

func TestOnlyWordsFromEncryptedTextAreSecret(t *testing.T) {
	f := newFilm("10-20 A, 30-40 B, 50-60 C", "10-20 Clear", "10-20 Untouched")
	f.source(1).Decrypted = true
	f.do(f.sources.TypeWords(f.ref(0), "Ay"), f.sources.MoveCue("", f.ref(1), 1, 1), f.sources.TypeWords(f.ref(3), "Plain"))
	layout := f.show.Layout()
	Equal(t, "cues whose words the show holds", layout.SecretWords(f.sources), 1)
	Equal(t, "with nothing read", layout.SecretWords(nil), 0)
	var secret []bool
	for _, m := range layout.MendedCues(f.sources) {
		secret = append(secret, m.Secret)
	}
	Same(t, "listed as secret", secret, true, true, false)
	f.move(1, 100)
	Equal(t, "a reel that one is moved to", f.source(2).Decrypted, true)
}

func TestEachReasonThatACueDoesNotShowIsGiven(t *testing.T) {
	f := newFilm("10-20 Early, 30-30 No length, 40-50 Gone, 60-70 Late, 80-90 Shown, 110-120 Cut")
	f.do(f.sources.MoveCue("", f.ref(0), -20, -20), f.sources.DeleteCue("", f.ref(1)), f.sources.MoveCue("", f.ref(2), 40, 40))
	f.lists(t, "-10 Early: outside the composition", "30 No length: unreadable", "40 Gone: deleted", "100 Late: outside the composition",
		"110 Cut: cut off by its resource")
}

func TestACueIsUnreadableWhereEitherOfItsFilesIs(t *testing.T) {
	f := newFilm("10-20 Moved", "")
	f.move(0, 100)
	f.reword("New")
	read := f.sources
	for reel := range 2 {
		f.sources = maps.Clone(read)
		f.sources[f.resource(reel + 1).Files[0]] = &model.Source{State: model.Missing}
		f.lists(t, "110 New: unreadable")
	}
	Same(t, "changed", f.changed(), "retimed, reworded 10-20 to 110-120")
	delete(f.sources, f.resource(1).Files[0])
	Same(t, "changed, without its own file", f.changed())
	f.refuses(t, f.sources.DeleteCue("", model.CueRef{Resource: f.resource(1).Key, Number: 1}), "not read")
}

func TestACueOfAFileThatTwoReelsPlayIsListedOnce(t *testing.T) {
	for n, by := range []model.Units{-100, 100} {
		f := newFilm("10-20 One, 110-120 Two", "")
		f.change(2, func(r *model.Resource) { r.Files, r.EntryPoint = f.resource(1).Files, units(100) })
		f.lists(t)
		f.move(n, by)
		f.lists(t, []string{"-90 One: outside the composition", "210 Two: outside the composition"}[n])
	}
}
