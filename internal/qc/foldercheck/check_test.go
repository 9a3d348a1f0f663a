package foldercheck

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

func TestEachRowSaysWhereItLiesAndWhatIsWrongFirst(t *testing.T) {
	root := t.TempDir()
	clean, vf := WholeFilm("Clean", 480), Film("VF", 480)
	clean.Wrapped, vf.Wrapped = true, true
	Put(filepath.Join(root, "day1"), clean)
	OK(os.Remove(filepath.Join(Put(root, WholeFilm("Mute", 480)), "reel1-sound.mxf")))
	OK(os.Remove(filepath.Join(Put(root, WholeFilm("Textless", 480)), "reel1-caption-en.xml")))
	Put(root, vf)
	Write(root, "loose/a-cpl.xml", "<CompositionPlaylist")
	Write(root, "loose/b-cpl.xml", "<CompositionPlaylist")
	Write(root, "zipped/more.zip", "no ZIP")
	var got []string
	for _, row := range (Folder{Dir: root}).Check(t.Context(), new(rplio.Library), func(verdict.Task, int64, int64) {}) {
		first := strings.Fields(row.First)
		got = append(got, filepath.ToSlash(row.Below)+" "+string(row.Verdict)+": "+strings.Join(first[:min(len(first), 3)], " "))
	}
	Same(t, "rows", got, "Mute incomplete: The package lists", "Textless failed: The file was", "VF passed: Some picture or",
		"day1/Clean passed: ", "loose/a-cpl.xml failed: Line 1: the", "loose/b-cpl.xml failed: Line 1: the",
		"zipped/more.zip incomplete: The ZIP file")
}

func TestAFoldersReportHasItsOptionsAndReplacesNoInput(t *testing.T) {
	root := t.TempDir()
	dir := Put(filepath.Join(root, "day1"), WholeFilm("One", 480))
	Put(root, WholeFilm("Two", 480))
	folder := Folder{Dir: root, Options: verdict.Options{Hash: true}}
	var out strings.Builder
	OK(folder.WriteReport(t.Context(), &out, new(rplio.Library), filepath.Join(root, "a.html"), time.Time{}))
	Contains(t, out.String(), filepath.Join("day1", "One"), "the hash of each file")
	Fails(t, folder.WriteReport(t.Context(), &out, new(rplio.Library), filepath.Join(dir, "pkl.xml"), time.Time{}), "would be lost")
}
