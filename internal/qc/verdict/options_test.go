package verdict_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"rpleditor/internal/qc/verdict"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

func TestOptionsSayWhetherTheyReadPictureAndSoundAndMoreOfIt(t *testing.T) {
	none, hash, sync, cuts := verdict.Options{}, verdict.Options{Hash: true}, verdict.Options{Sync: true}, verdict.Options{Cuts: true}
	textOnly := verdict.Options{Hash: true, NoEssence: true}
	Equal(t, "none is long", none.Long(), false)
	for _, o := range []verdict.Options{hash, sync, cuts, textOnly} {
		Same(t, fmt.Sprintf("%+v", o), []bool{o.Long(), o.ReadsMore(none), o.ReadsMore(o), none.ReadsMore(o)}, true, true, false, false)
	}
	Same(t, "hashing all, or text only", []bool{hash.ReadsMore(textOnly), textOnly.ReadsMore(hash)}, true, false)
}

func TestOnlyPackedFilesThatWereNotReadWholeAreHashed(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film", 48, 48))
	OK(os.Remove(filepath.Join(dir, "reel2-sound.mxf")))
	o := showtest.Open(dir)
	hashed := func(asked verdict.Options) (names []string) {
		for path := range (verdict.Reader{Library: &o.Library}).Of(t.Context(), o.Show, asked).Options.Hashes {
			names = append(names, filepath.Base(path))
		}
		return slices.Sorted(slices.Values(names))
	}
	Same(t, "all", hashed(verdict.Options{Hash: true}), "cpl.xml", "reel1-picture.mxf", "reel1-sound.mxf", "reel2-picture.mxf")
	Same(t, "text only", hashed(verdict.Options{Hash: true, NoEssence: true}), "cpl.xml")
}

func TestEachLongCheckIsDoneOnceAndJudgedOnlyWhileItIsAskedFor(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), WholeFilm("Film", 4)))
	reader, both := verdict.Reader{Library: &o.Library}, verdict.Options{Sync: true, Cuts: true}
	judged := func(e verdict.Evidence, asked verdict.Options) []bool {
		v := verdict.Judge(&o.Library, o.Show, e, asked)
		return []bool{v.Options.Heard != nil, v.Options.Cuts != nil}
	}
	heard := reader.Read(t.Context(), o.Show, verdict.Options{Sync: true}, verdict.Evidence{})
	Same(t, "after listening", judged(heard, both), true, false)
	seen := reader.Read(t.Context(), o.Show, verdict.Options{Cuts: true}, verdict.Evidence{})
	Same(t, "after scanning", judged(seen, both), false, true)
	Same(t, "once neither is asked for", judged(reader.Read(t.Context(), o.Show, both, seen), verdict.Options{}), false, false)
}

func TestTwoReadingsDifferIfAnyFileDoes(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film", 48))
	o := showtest.Open(dir)
	reader := verdict.Reader{Library: &o.Library}
	last := reader.Look(t.Context(), o.Show, verdict.Options{}, verdict.Evidence{})
	same := func(asked verdict.Options) bool {
		before := last
		last = reader.Read(t.Context(), o.Show, asked, before)
		return last.Same(before)
	}
	Equal(t, "nothing changed", same(verdict.Options{}), true)
	Write(dir, "stray.txt", "words")
	Equal(t, "a stray", same(verdict.Options{}), false)
	Equal(t, "hashes", same(verdict.Options{Hash: true}), false)

	path := filepath.Join(t.TempDir(), "rpl.xml")
	OK(rplio.SaveRPL(path, o.Show))
	o.Show = Must(o.Library.Open(path)).Show
	same(verdict.Options{})
	Replace(path, `TimelineOffset="0"`, `TimelineOffset="10"`)
	Equal(t, "the RPL under review", same(verdict.Options{}), false)
}
