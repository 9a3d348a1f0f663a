package rplio_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestUnwrappedTextIsNotRelinkedToItsMXF(t *testing.T) {
	root, film := t.TempDir(), Film("Film", 480)
	film.Wrapped = true
	path := filepath.Join(root, "bundle", "rpl.xml")
	OK(new(rplio.Library).ExportBundle(context.Background(), path, open(Put(root, film)).Show))
	OK(os.Rename(path, filepath.Join(root, "rpl.xml")))
	show := open(filepath.Join(root, "rpl.xml")).Show
	edit, _, _ := new(rplio.Library).RelinkFrom(show, root)
	Equal(t, "file", apply(show, edit).Items[0].Reels[0].Resources[0].Files[0].Name(), "reel1-caption-en.xml")
}

func TestAFileThatAMendBorrowsFromIsRelinked(t *testing.T) {
	dir := t.TempDir()
	show := open(Put(dir, Film("Film", 480))).Show
	text := model.OwnText{From: "vendor.srt", Font: rplio.LocalFile(filepath.Join(dir, "was", "font.ttf"))}
	track := model.Track{Type: model.MainSubtitle, Language: "it"}
	show = apply(show, model.Sources{}.Import(show.Items[0].Key, track, text, 0, nil))
	var library rplio.Library
	_, found, missing := library.RelinkFrom(show, dir)
	Same(t, "found and missing", []int{found, missing}, 0, 1)
	font := Write(dir, "now/font.ttf", "a font")
	edit, found, missing := library.RelinkFrom(show, dir)
	Same(t, "once it is there", []int{found, missing}, 1, 0)
	Same(t, "needs", apply(show, edit).Items[0].Reels[0].Resources[2].Needs(), rplio.LocalFile(font))
}
