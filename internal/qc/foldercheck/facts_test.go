package foldercheck_test

import (
	"fmt"
	"path/filepath"
	"sync"
	"testing"

	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

func TestARowSaysWhetherItsCompositionIsEncryptedOrNeedsAnOV(t *testing.T) {
	root, secret := t.TempDir(), WholeFilm("Encrypted", 24)
	secret.Secret = "secret"
	Put(root, secret)
	Put(root, WholeFilm("Whole", 24))
	Put(root, Film("Without picture", 24))
	Replace(filepath.Join(Put(root, WholeFilm("Without text", 24)), "ASSETMAP.xml"), "reel1-caption-en.xml", "")
	var mu sync.Mutex
	var got []string
	totals := map[verdict.Task]int64{}
	progress := func(task verdict.Task, _, total int64) {
		mu.Lock()
		defer mu.Unlock()
		totals[task] = max(totals[task], total)
	}
	folder := foldercheck.Folder{Dir: root, Options: verdict.Options{Hash: true}}
	for _, row := range folder.Check(t.Context(), new(rplio.Library), progress) {
		got = append(got, fmt.Sprint(row.Title, " ", row.Encrypted, row.NeedsOV))
	}
	Same(t, "rows", got, "Encrypted true false", "Whole false false", "Without picture false true", "Without text false true")
	Equal(t, "compositions", totals[verdict.Reading], 4)
	Equal(t, "bytes were hashed", totals[verdict.Hashing] > 0, true)
}

func TestAPackageOfSeveralCPLsIsExpandedOnceForAllItsDocuments(t *testing.T) {
	film := Film("Film", 24)
	film.Extras = map[string]string{"second.xml": Film("Second", 24).Files()["cpl.xml"]}
	dir := Put(t.TempDir(), film)
	inputs := foldercheck.Expand(new(rplio.Library), []string{filepath.Join(dir, "ASSETMAP.xml"), filepath.Join(dir, "pkl.xml")})
	Equal(t, "inputs", len(inputs), 2)
}
