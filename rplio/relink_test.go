package rplio_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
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
