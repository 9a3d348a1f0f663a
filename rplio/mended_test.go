package rplio_test

import (
	"path/filepath"
	"testing"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestAMendedTrackIsWrittenBesideItsRPLOnceAndReplacesNoFile(t *testing.T) {
	dir := t.TempDir()
	o, path := showtest.Open(Put(dir, Film("Film", 480))), filepath.Join(dir, "rpl.xml")
	o.Do(o.Sources().TypeWords(firstResource(o.Show).CueID(1), "Good evening."))
	save := func() []string {
		OK(o.Library.SaveRPL(t.Context(), path, o.Show, keys.KeepSecret))
		Equal(t, "the first cue", showtest.Open(path).Listing(showtest.English)[0], "120-168 Good evening.")
		return Must(filepath.Glob(filepath.Join(dir, "rpl-text", "*", "*")))
	}
	first := save()
	Equal(t, "files", len(first), 1)
	Same(t, "after saving again", save(), first...)
	Replace(first[0], "evening", "night")
	Equal(t, "files, after that one was edited by hand", len(save()), 2)
	Contains(t, Read(first[0]), "Good night.")
}

func TestAShowFileWithAMovedTrackKnowsWhichCuesCrossAReel(t *testing.T) {
	dir := t.TempDir()
	o, path := showtest.Open(Put(dir, Film("Film", 480, 960))), filepath.Join(dir, "a.rplshow")
	o.Do(o.Sources().Retime("", o.Show.Items[0].Key, showtest.English, model.WholeTrack(model.Fraction(1, 1), model.Fraction(264, 1))))
	OK(rplio.SaveShow(path, o.Show))
	again := showtest.Open(path)
	Equal(t, "changed cues", firstResource(again.Show).Mend.Changed(), firstResource(o.Show).Mend.Changed())
	Same(t, "cues", again.Listing(showtest.English),
		"384-432 Good morning.", "504-564 <i>Two</i>/lines", "864-912 Good morning.", "984-1044 <i>Two</i>/lines")
}
