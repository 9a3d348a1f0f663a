package rplio_test

import (
	"os"
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

func TestAnyDocumentOfAPackageOpensIt(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	cpl := filepath.Join(dir, "cpl.xml")
	Write(dir, "VOLINDEX", "<VolumeIndex><Index>1</Index></VolumeIndex>")
	for _, name := range []string{"ASSETMAP.xml", "pkl.xml", "VOLINDEX"} {
		Equal(t, name, open(filepath.Join(dir, name)).Path, cpl)
	}

	Write(dir, "lists/pkl.xml", Read(filepath.Join(dir, "pkl.xml")))
	_, err := new(rplio.Library).Open(filepath.Join(dir, "lists", "pkl.xml"))
	Fails(t, err, "pkl.xml", "a PKL", "no DCP")
	Replace(filepath.Join(dir, "ASSETMAP.xml"), ">pkl.xml", ">lists/pkl.xml")
	Equal(t, "a PKL below its asset map", open(filepath.Join(dir, "lists", "pkl.xml")).Path, cpl)

	OK(os.Rename(filepath.Join(dir, "ASSETMAP.xml"), filepath.Join(dir, "map.txt")))
	for _, name := range []string{"map.txt", "pkl.xml", "VOLINDEX"} {
		Equal(t, name+" without an asset map", open(filepath.Join(dir, name)).Path, cpl)
	}
}

func TestALoosePKLDoesNotOpenAnotherFilmsCPL(t *testing.T) {
	root := t.TempDir()
	Write(root, "loose/cpl.xml", Read(filepath.Join(Put(root, Film("One", 480)), "cpl.xml")))
	pkl := Write(root, "loose/pkl.xml", Read(filepath.Join(Put(root, Film("Two", 480)), "pkl.xml")))
	_, err := new(rplio.Library).Open(pkl)
	Fails(t, err, "a PKL", "no DCP")
}
