package document

import (
	"path/filepath"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

func TestTheDocumentsOfAPackageAreThatPackageOnce(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	for names, want := range map[string]int{
		"ASSETMAP.xml": 1, "ASSETMAP.xml pkl.xml": 1, "ASSETMAP.xml cpl.xml pkl.xml": 1, "pkl.xml .": 1, "cpl.xml cpl.xml": 2,
	} {
		var paths []string
		for name := range strings.FieldsSeq(names) {
			paths = append(paths, filepath.Join(dir, name))
		}
		files := ReadFiles(new(rplio.Library), paths)
		Same(t, names, []int{len(files.Documents), len(files.Problems)}, want, 0)
	}
}
