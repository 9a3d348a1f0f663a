package filing

import (
	"path/filepath"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func (r *rig) save(answer string) { r.run(func() { r.saver.Save(nil) }, answer) }

func (r *rig) saveRPLAs(name string) {
	r.saver.SaveRPLAs(nil)
	r.choose("Choose file…", r.path(name))
}

func TestAShowWithErrorsIsSavedAsAShowFileAndNotAsAnRPL(t *testing.T) {
	r := newRig(t)
	path := r.rpl("A")
	Replace(path, `TimelineOffset="0"`, `TimelineOffset="soon"`)
	r.open(Opening, path)
	r.save("")
	Contains(t, r.dialog(), "This show is not a valid RPL yet", "soon")
	r.choose("Save show file…", r.path("work.rplshow"))
	r.Edit(model.ChangeSettings("", func(s *model.Settings) { s.PlayoutID = model.Valid[model.PlayoutID](7) }))
	r.save("")
	Equal(t, "the dialog", r.dialog(), "")
	Equal(t, "unsaved work", r.Doc.Dirty(), false)
	Same(t, "recent files", r.recent, "A.xml", "work.rplshow", "work.rplshow")
}

func TestAFileThatChangedOnDiskIsSavedElsewhereAsTheSameKind(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.rpl("A"))
	Write(r.dir, "A.xml", "theirs")
	r.save("")
	r.choose("Save elsewhere…", "")
	Contains(t, r.dialog(), "How should the RPL name its files?")
	r.choose("Cancel", "")

	r.run(func() { r.saver.SaveShowAs(nil) }, r.path("work.rplshow"))
	Write(r.dir, "work.rplshow", "theirs")
	r.save("")
	r.choose("Save elsewhere…", r.path("mine.rplshow"))
	Equal(t, "the name on offer", r.offers, "work.rplshow")
	Equal(t, "the message", r.said, "Saved "+r.path("mine.rplshow"))
}

func TestAFailedSaveSaysThatTheShowIsStillOpen(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	r.saveRPLAs(filepath.Join("no", "such", "folder.xml"))
	Contains(t, r.dialog(), "The show was not saved", "still open")
	Same(t, "recent files", r.recent, "cpl.xml")
}

func TestWhatAnRPLCannotHoldIsSaidOnceForEachShowThatHasIt(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.rpl("Plain"))
	r.save("")
	Equal(t, "of a plain RPL", r.dialog(), "")
	r.open(Opening, r.film("A"))
	r.run(func() { r.saver.SaveShowAs(nil) }, r.path("work.rplshow"))
	Equal(t, "of a show file", r.dialog(), "")

	plain, wrapped := Film("A", 480), Film("Wrapped", 480)
	wrapped.Wrapped = true
	for _, film := range []sample.Package{plain, wrapped, locked()} {
		r.open(Opening, Put(r.dir, film))
		r.saveRPLAs(film.Title + ".xml")
		Contains(t, r.dialog(), "An RPL holds only the reels that have resources")
		Equal(t, film.Title+" names MXF files", strings.Contains(r.dialog(), "It names MXF files"), film.Title != "A")
		r.choose("Not now", "")
		r.save("")
		Equal(t, "a second time", r.dialog(), "")
		Equal(t, "the message", r.said, "Saved "+r.path(film.Title+".xml"))
	}
}

func TestOnlyAnRPLWithMendedCuesAsksToWriteThemInTheClear(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.lockedFilm(), r.kdm(), r.key())
	r.saveRPLAs("unmended.xml")
	r.choose("Not now", "")
	r.Edit(r.Doc.Sources().MoveCue("", model.CueRef{Resource: r.firstResource().Key, Number: 1}, 1, 1))
	r.saveRPLAs("mended.xml")
	Contains(t, r.dialog(), "in the clear")
	r.choose("Cancel", "")
	Equal(t, "unsaved work after Cancel", r.Doc.Dirty(), true)
	r.save(r.path("work.rplshow"))
	Equal(t, "the message", r.said, "Saved "+r.path("work.rplshow"))
}
