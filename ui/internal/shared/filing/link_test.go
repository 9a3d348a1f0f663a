package filing

import (
	"os"
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

const firstFile = "reel1-caption-en.xml"

func (r *rig) locate(answer string) { r.run(func() { r.linker.Locate(r.firstResource(), 0) }, answer) }

func (r *rig) firstPath() string { return r.Doc.Sources()[r.firstResource().Files[0]].Path }

func TestALocatedFileIsLookedForBesideItsCPLAndRelinked(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	moved := filepath.Join(r.film("B"), firstFile)
	for range 2 {
		r.locate(moved)
		Equal(t, "where the dialog starts", r.startedIn, r.path("A"))
		Equal(t, "a question of mapping", r.dialog(), "")
		Equal(t, "the file", r.firstPath(), moved)
	}
}

func TestARemoteFileIsMappedIfItsCopyHasItsNameAndElseRelinked(t *testing.T) {
	r := newRig(t)
	path := r.rpl("A")
	Replace(path, ">A/"+firstFile, ">http://server.invalid/A/"+firstFile)
	r.open(Opening, path)
	r.locate(filepath.Join(r.path("A"), firstFile))
	Equal(t, "where the dialog starts", r.startedIn, r.dir)
	r.choose("Map", "")
	Same(t, "mappings", r.Doc.Show().Mappings, model.Mapping{Prefix: "http://server.invalid/", Dir: r.dir})
	r.Doc.Undo()
	r.settle()

	renamed := Write(r.dir, "renamed.xml", Read(filepath.Join(r.path("A"), firstFile)))
	r.locate(renamed)
	Equal(t, "the file", r.firstPath(), renamed)
}

func TestAMappingTakesThePlaceOfOneWithItsPrefix(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	mappings := []model.Mapping{
		{Prefix: "http://one.invalid/", Dir: r.path("old")},
		{Prefix: "http://two.invalid/", Dir: r.path("two")},
		{Prefix: "http://one.invalid/", Dir: r.path("new")},
	}
	for _, m := range mappings {
		r.linker.confirmMapping(m)
		r.choose("Map", "")
	}
	Same(t, "mappings", r.Doc.Show().Mappings, mappings[1:]...)
}

func TestRelinkingFromAFolderCountsWhatItFound(t *testing.T) {
	r := newRig(t)
	path := r.rpl("A")
	OK(os.Rename(r.path("A"), r.path("moved")))
	OK(os.Remove(filepath.Join(r.path("moved"), firstFile)))
	r.open(Opening, path)
	r.run(r.linker.RelinkFromFolder, r.path("moved"))
	Equal(t, "the message", r.said, "Relinked 1 file; 1 still missing.")
}
