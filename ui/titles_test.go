package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

const longTitle = "TheLongestHarbourOfAll_FTR-1_F_EN-FR-CCAP_UK-15_51_2K_20260101_SMPTE_"

func TestOnlyAVersionFileIsSaidToNeedItsOV(t *testing.T) {
	r := newRig(t)
	original := Film(longTitle+"OV", 480)
	original.Reels[0].Tracks[1].Language = ""
	Put(r.dir, original)
	r.film(longTitle+"VF", 480)
	r.drop(r.dir)
	Contains(t, r.dialog(), "|unnamed en||lacks files|", "Captions: an unnamed language, en.", "|en fr||needs its OV|")
}

func TestTheImportTellsTheVersionsOfAFilmApart(t *testing.T) {
	r := newRig(t)
	r.drop(r.film(longTitle+"OV", 480))
	r.menu("Add DCP or folder of DCPs…", r.film(longTitle+"VF", 480))
	for i, want := range []string{"OV", "VF"} {
		r.mender.Import(Write(r.dir, "film.es.srt", "00:00:05,000 --> 00:00:07,000\nUno\n"), r.Doc.Show().Items[i], model.Track{})
		r.settle()
		var into string
		for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
			if b, ok := o.(*controls.Button); ok && strings.HasPrefix(b.Text, "TheLong") {
				into = b.Text
			}
		}
		Equal(t, "the end of "+into, strings.HasSuffix(into, want), true)
		r.choose("Cancel")
	}
}

func TestTheVerdictLeavesTheTitleOutOfAFilesName(t *testing.T) {
	r := newRig(t)
	dir := Put(r.dir, WholeFilm(longTitle+"OV", 480))
	OK(os.Remove(filepath.Join(dir, "reel1-sound.mxf")))
	assetMap := filepath.Join(dir, "ASSETMAP.xml")
	Write(dir, "ASSETMAP.xml", strings.Replace(Read(assetMap), "reel1-sound.mxf", longTitle+"OV_audio.mxf", 1))
	r.drop(dir)
	Contains(t, r.chrome.verdict.Text, "Incomplete", "(…_audio.mxf)")
}

func TestAFolderCheckKeepsTheFolderOfCPLsThatShareOne(t *testing.T) {
	r := newRig(t)
	root := r.path("delivery")
	Put(root, WholeFilm("Alone", 480))
	Write(root, "shared/"+longTitle+"OV_cpl.xml", "<CompositionPlaylist")
	Write(root, "shared/"+longTitle+"VF_cpl.xml", "<CompositionPlaylist")
	r.menu("Check a folder of DCPs…", root)
	var keptEnds []bool
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if list, ok := o.(*controls.Table); ok {
			for i := range list.Count {
				keptEnds = append(keptEnds, list.Row(i).Cells[2].KeepEnd)
			}
		}
	}
	Same(t, "which paths are cut at their start", keptEnds, false, false, true)
}
