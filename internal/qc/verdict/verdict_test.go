package verdict_test

import (
	"maps"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func judge(t *testing.T, path string, o verdict.Options) *verdict.Verdict {
	library := new(rplio.Library)
	return verdict.Reader{Library: library}.Of(t.Context(), Must(library.Open(path)).Show, o)
}

func TestASignOffOfVersion2StandsWhileItsFilesDo(t *testing.T) {
	dir := t.TempDir()
	OK(os.CopyFS(dir, os.DirFS("testdata")))
	path := filepath.Join(dir, "version2.rplshow")
	for range 2 { // and after it has been saved in the present version
		v := judge(t, path, verdict.Options{})
		Equal(t, "standing", v.Standing.Name+v.Standing.Outdated, "QC")
		OK(rplio.SaveShow(path, v.Layout.Show))
	}
	Replace(dir+"/dcp/reel1-caption-en.xml", "morning", "evening")
	Contains(t, judge(t, path, verdict.Options{}).Standing.Outdated, "reel1-caption-en.xml")
}

func flipLate(path string) {
	data := Must(os.ReadFile(path))
	data[len(data)/2] ^= 1
	OK(os.WriteFile(path, data, 0o666))
}

func TestASignOffCoversAllThatTheVerdictRestsOn(t *testing.T) {
	for name, change := range map[string]func(path string){
		"rpl.xml":                func(path string) { Replace(path, `TimelineOffset="480"`, `TimelineOffset="9480"`) },
		"Film/pkl.xml":           func(path string) { Replace(path, "RPL Editor", "RPL editor") },
		"Film/ASSETMAP.xml":      func(path string) { Replace(path, "RPL Editor", "RPL editor") },
		"Film/reel1-sound.mxf":   func(path string) { OK(os.Truncate(path, 100)) },
		"Film/reel2-picture.mxf": func(path string) { OK(os.Remove(path)) },
		"Film/reel2-sound.mxf":   flipLate,
	} {
		dir, library, asked := t.TempDir(), new(rplio.Library), verdict.Options{Hash: true}
		dcp := Must(library.Open(Put(dir, WholeFilm("Film", 480, 480)))).Show
		OK(rplio.SaveRPL(dir+"/rpl.xml", dcp))
		show := Must(model.Attach(dcp.CPLs()...).Apply(Must(library.Open(dir + "/rpl.xml")).Show))
		v := verdict.Reader{Library: library}.Of(t.Context(), show, asked)
		Equal(t, "verdict", v.Verdict, check.Passed)
		show.SignOff = signoff.Sign(v.Layout, v.Options, v.Result, "QC", model.Approved, new(Clock).Now())
		OK(rplio.SaveShow(dir+"/a.rplshow", show))
		Equal(t, "before", judge(t, dir+"/a.rplshow", verdict.Options{NoEssence: true}).Standing.Outdated, "")
		change(filepath.Join(dir, name))
		v = judge(t, dir+"/a.rplshow", asked)
		Contains(t, v.Standing.Outdated, filepath.Base(name))
		if v.Verdict == check.Passed && filepath.Dir(name) == "." {
			t.Error("a show passes whose RPL has changed")
		}
	}
}

func TestAnUnchangedFileIsHashedOnce(t *testing.T) {
	library, asked := new(rplio.Library), verdict.Options{Hash: true}
	show := Must(library.Open(Put(t.TempDir(), WholeFilm("Film", 480)))).Show
	var hashed atomic.Bool
	reader := verdict.Reader{Library: library, Progress: func(task verdict.Task, _, _ int64) {
		if task == verdict.Hashing {
			hashed.Store(true)
		}
	}}
	first := reader.Read(t.Context(), show, asked, verdict.Evidence{})
	Equal(t, "hashed at first", hashed.Swap(false), true)
	Equal(t, "the same evidence", reader.Read(t.Context(), show, asked, first).Same(first), true)
	Equal(t, "hashed again", hashed.Load(), false)
}

func TestAKeptHashHoldsOnlyForItsSizeTimeAndHeader(t *testing.T) {
	library, asked := new(rplio.Library), verdict.Options{Hash: true}
	dir := Put(t.TempDir(), WholeFilm("Film", 480))
	show, reader, sound := Must(library.Open(dir)).Show, verdict.Reader{Library: library}, filepath.Join(dir, "reel1-sound.mxf")
	read := reader.Read(t.Context(), show, asked, verdict.Evidence{}).Hashes()
	for name, change := range map[string]func(*model.FileHash){
		"nothing": func(*model.FileHash) {},
		"size":    func(h *model.FileHash) { h.Size++ },
		"time":    func(h *model.FileHash) { h.Modified++ },
		"header":  func(h *model.FileHash) { h.Header = "00" },
	} {
		hash := read[sound]
		change(&hash)
		show.Hashes = maps.Clone(read)
		show.Hashes[sound] = hash
		evidence := reader.Look(t.Context(), show, asked, verdict.Kept(show))
		_, kept := evidence.Hashes()[sound]
		Equal(t, "kept after a change of "+name, kept, name == "nothing")
		Equal(t, "passed after a change of "+name, verdict.Judge(library, show, evidence, asked).Verdict == check.Passed, kept)
	}
}

func TestAnOlderSignOffTellsTheOptions(t *testing.T) {
	show := &model.Show{}
	_, recorded := verdict.OptionsOf(show)
	Equal(t, "recorded without one", recorded, false)
	show.SignOff = &model.SignOff{Verdict: "failed: 1 error; profile rdd52", Hashes: map[string]string{"id": "hash"}}
	options, _ := verdict.OptionsOf(show)
	Equal(t, "by the sign-off", options, verdict.Options{Profile: check.RDD52, Hash: true})
	show.Options = verdict.Options{Cuts: true}.ForShow()
	options, _ = verdict.OptionsOf(show)
	Equal(t, "as recorded", options, verdict.Options{Profile: check.RPL, Cuts: true})
}
