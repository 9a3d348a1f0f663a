package mending

import (
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestOfSeveralPlayingsTheSelectedOrElseTheMendedIsExported(t *testing.T) {
	Equal(t, "with nothing open", newRig(t).playingToExport(), nil)
	r := newRig(t, talk(), talk())
	r.selectCues(english, 3)
	r.Nudge(1, false)
	items := r.Doc.Show().Items
	r.SelectKeys()
	Equal(t, "the mended one, from the other", r.playingToExport().Key, items[1].Key)
	r.SelectKeys(items[0].Key)
	Equal(t, "the selected one", r.playingToExport().Key, items[0].Key)

	r.Edit(model.Flatten("Loose"))
	r.SelectKeys()
	Equal(t, "reels without a CPL", r.playingToExport(), r.Doc.Show().Items[0])
}

func TestAVersionFileIsReadyWithItsFindings(t *testing.T) {
	r := newRig(t, WholeFilm("Film", 480))
	r.selectCues(english, 0)
	r.Nudge(-2, true) // into the first four seconds
	r.ExportVersion()
	Contains(t, r.dialog(), "Export a version file", "Closed caption · en")
	r.answer = filepath.Join(r.dir, "vf")
	r.choose("Write…")
	Contains(t, r.dialog(), "The version file is ready", "1 warning|")
}
