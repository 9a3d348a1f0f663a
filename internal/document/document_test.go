package document

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// desk is a document whose background work waits until a test lets it run.
type desk struct {
	*Document
	dir      string
	clock    Clock
	waiting  []background.Job
	posted   chan func()
	problems []error
}

func deskIn(dir string) *desk {
	k := &desk{dir: dir, posted: make(chan func(), 100)}
	runner := background.Runner{
		Spawn: func(job background.Job) { k.waiting = append(k.waiting, job) },
		Post:  func(f func()) { k.posted <- f },
	}
	k.Document = New(Config{Runner: runner, Now: k.clock.Now, DataDir: filepath.Join(dir, "data"), CacheDir: filepath.Join(dir, "cache")})
	k.OnProblem = func(err error) { k.problems = append(k.problems, err) }
	return k
}

// newDesk opens a show file of a film of two reels.
func newDesk(t *testing.T) *desk {
	k := deskIn(t.TempDir())
	t.Cleanup(k.Close)
	OK(rplio.SaveShow(k.path("a.rplshow"), Must(k.Library.Open(Put(k.dir, Film("Film", 480, 480)))).Show))
	k.open(k.path("a.rplshow"))
	k.settle()
	return k
}

func (k *desk) path(name string) string { return filepath.Join(k.dir, name) }

func (k *desk) open(path string) {
	k.Replace(
		Must(ReadFiles(k.Library, []string{path}).Join(k.Library, func(*model.Show) model.URLSettings { return model.URLSettings{} })),
	)
}

func (k *desk) runOne(i int) {
	job := k.waiting[i]
	k.waiting = slices.Delete(k.waiting, i, i+1)
	if apply := job(); apply != nil {
		apply()
	}
}

func (k *desk) settle() {
	for len(k.waiting) > 0 {
		k.runOne(0)
	}
}

func (k *desk) setID(n int) {
	OK(k.Do(model.ChangeSettings("", func(s *model.Settings) { s.PlayoutID = model.Valid(model.PlayoutID(n)) })))
}

func (k *desk) save(name string, kind rplio.Kind) (whole bool, err error) {
	k.Save(k.path(name), kind, func(w bool, e error) { whole, err = w, e })
	k.settle()
	return whole, err
}

func (k *desk) sign() (err error) {
	k.Sign(k.Verdict(), Signing{Name: "QC", Decision: model.Approved}, func(_ *verdict.Verdict, e error) { err = e })
	k.settle()
	return err
}

func (k *desk) reporterOf(ctx context.Context, task verdict.Task, cancel func()) func(done, total int64) {
	report := k.reporter(ctx, cancel)
	return func(done, total int64) { report(task, done, total) }
}

func idIn(path string) string { return Must(new(rplio.Library).Open(path)).Show.PlayoutID.String() }

func (k *desk) lost() (found *Lost) {
	k.FindLost(func(l *Lost) { found = l })
	k.settle()
	return found
}

func (k *desk) codes() (codes []check.Code) {
	for _, f := range k.Result().Findings {
		if !OfPlainText(string(f.Code)) {
			codes = append(codes, f.Code)
		}
	}
	return codes
}

// hears gives a function that says which changes the listeners were told of since it was last called.
func (k *desk) hears() func() Change {
	var heard Change
	for c := Replaced; c <= KeysChanged; c <<= 1 {
		k.Listen(c, func() { heard |= c })
	}
	return func() (all Change) {
		all, heard = heard, 0
		return all
	}
}

func TestEverySaveRunsInOrder(t *testing.T) {
	k := newDesk(t)
	for n, name := range []string{"a.rplshow", "a.rplshow", "b.rplshow", "c.rplshow"} {
		k.setID(n)
		k.Save(k.path(name), rplio.KindShow, func(_ bool, err error) { OK(err) })
	}
	k.setID(9)
	k.settle()
	Same(t, "saved", []string{idIn(k.path("a.rplshow")), idIn(k.path("b.rplshow")), idIn(k.path("c.rplshow"))}, "1", "2", "3")
	Equal(t, "an edit made during the save is unsaved", k.Dirty(), true)
	k.Undo()
	Equal(t, "at the saved state", k.Dirty(), false)
}

func TestWorkCarriesItsDocument(t *testing.T) {
	k := newDesk(t)
	k.Prepare(func(*model.Show) model.Edit { return model.SetStart(7) },
		func(model.Edit, error) { t.Error("done for a show that is gone") })
	k.Save(k.path("b.rplshow"), rplio.KindShow, func(bool, error) {})
	k.Reload()
	k.Replace(&Opened{Origin: Origin{Name: "Other"}, Show: &model.Show{}})
	k.settle()
	Equal(t, "the other show", fmt.Sprint(k.Origin().Name, k.Show().Start, len(k.Sources())), "Other0 0")
	Equal(t, "the save was still made", disk.Absent(k.path("b.rplshow")), false)
}

func TestAStaleCheckIsDropped(t *testing.T) {
	k := newDesk(t)
	OK(k.Do(model.MoveReel(k.Show().Items[0].Reels[1].Key, 492, false)))
	Equal(t, "current before the check", k.Current(), false)
	k.Undo()
	k.runOne(0)
	Same(t, "findings", k.codes())
}

func TestFindingsFromOpeningGoWithAnUndo(t *testing.T) {
	k := newDesk(t)
	dir := Put(k.dir, Film("Odd", 480))
	Replace(dir+"/cpl.xml", "24 1", "24/1")
	Repack(dir)
	doc := Must(k.Library.Open(dir))
	k.Insert(model.InsertItems("Add", 1, doc.Items()...), []*rplio.Document{doc}, func(_ model.Edit, err error) { OK(err) })
	k.settle()
	k.setID(1)
	k.settle()
	Same(t, "after adding", k.codes(), check.InvalidSpelling)
	k.Undo()
	k.Undo()
	k.settle()
	Same(t, "after undoing", k.codes())
	k.Redo()
	k.settle()
	Same(t, "after redoing", k.codes(), check.InvalidSpelling)
}

func TestAFailedAutosaveIsTriedAgain(t *testing.T) {
	k := newDesk(t)
	blocker := Write(k.dir, "data", "in the way")
	k.setID(5)
	k.Tick()
	k.settle()
	Fails(t, k.problems[0], "autosave failed")
	OK(os.Remove(blocker))
	k.Tick()
	k.settle()
	Equal(t, "autosaved", idIn(k.recovery.slot.show()), "5")
}

func TestRecovery(t *testing.T) {
	first := newDesk(t)
	first.setID(5)
	first.Tick()
	first.settle()
	second := deskIn(first.dir)
	defer second.Close()
	Equal(t, "offered while its owner lives", second.lost(), nil)

	if runtime.GOOS == "windows" {
		t.Skip("the rest spoils the lock with a symbolic link")
	}
	lock := first.recovery.slot.lock
	OK(errors.Join(lock.Unlock(), os.Remove(lock.Path()), os.Symlink(lock.Path(), lock.Path()))) // no lock can be taken on that
	lost := second.lost()
	Same(t, "offered despite the lock error", []bool{lost != nil, lost.InUse}, true, true)
	second.Recover(lost)
	Equal(t, "kept until the work is safe again", disk.Absent(lost.slot.show()), false)
	second.settle()
	Same(t, "gone then, and unsaved", []bool{disk.Absent(lost.slot.show()), second.Dirty()}, true, true)
	Must(second.save("a.rplshow", second.Origin().Kind))
	Equal(t, "saved where it belongs", idIn(first.path("a.rplshow")), "5")
	Same(t, "autosaves left", disk.Names(first.path("data/autosave")))
}

func TestAnRPLDoesNotSaveAReview(t *testing.T) {
	k := newDesk(t)
	Equal(t, "an RPL of a show file is the whole work", Must(k.save("a.xml", rplio.KindRPL)), false)
	k.open(k.path("a.xml"))
	OK(k.Do(model.AddNote(5, model.Note{Key: model.NewKey(), Grade: model.GradeInfo, Text: "x"})))
	Same(t, "whole, and dirty", []bool{Must(k.save("a.xml", rplio.KindRPL)), k.Dirty()}, false, true)
	Same(t, "as a show file", []bool{Must(k.save("b.rplshow", rplio.KindShow)), k.Dirty()}, true, false)
	_, err := k.save("Film/pkl.xml", rplio.KindRPL)
	Fails(t, err, "would be lost")
}

func TestASignOffIsOutOfDateAfterAnyChange(t *testing.T) {
	k := newDesk(t)
	OK(k.sign())
	k.Watch(0, 240)
	Must(k.save("a.rplshow", rplio.KindShow))
	k.open(k.path("a.rplshow"))
	k.settle()
	Equal(t, "after saving and opening", k.Standing().Name+k.Standing().Outdated, "QC")
	Same(t, "files and percent watched", []int{len(k.Standing().Files), k.Watched().Percent(k.Layout())}, 7, 25)
	reel := k.Show().Items[0].Reels[1]
	for _, edit := range []model.Edit{
		model.Slip(reel.Resources[0].Key, 1), model.MoveReel(reel.Key, 481, false), model.Accept("x", "y"), model.SetStart(1),
		model.AddNote(0, model.Note{}), model.SwitchTrack(reel.Resources[0].Track(), false), model.RenameItem(k.Show().Items[0].Key, "x"),
	} {
		OK(k.Do(edit))
		k.settle()
		Contains(t, edit.Name+k.Standing().String(), "Out of date")
		k.Undo()
	}
	k.settle()
	Equal(t, "after the undos", k.Standing().Outdated, "")
	Replace(k.path("Film/reel2-caption-fr.xml"), "vu", "entendu")
	k.clock.Advance(time.Minute)
	k.Tick()
	k.settle()
	Contains(t, k.Standing().Outdated, "reel2-caption-fr.xml")
}

func TestANoteStaysWithItsComposition(t *testing.T) {
	k := newDesk(t)
	OK(k.Do(model.AddNote(500, model.Note{Key: model.NewKey(), Length: 10, Grade: model.GradeError, Text: "=late"})))
	OK(k.Do(model.InsertItems("", 0, model.NewGap(240))))
	OK(k.ExportCSV(k.path("a.csv"), keys.KeepSecret)(t.Context()))
	Contains(t, Read(k.path("a.csv")), "note,error,,Film,2,,00:00:30:20,00:00:20:20,00:00:00:20,10,'=late")
}

func TestARevisedCPLKeepsTheEditsThatStillApply(t *testing.T) {
	k := newDesk(t)
	second := k.Show().Items[0].Reels[1]
	OK(k.Do(model.Batch("", model.Slip(second.Resources[0].Key, 3), model.Remove(second.Resources[1].Key), model.AddNote(490, model.Note{}),
		model.InsertItems("", 1, model.NewGap(24)))))
	OK(Film("Film", 600, 480).Write(k.path("Film")))
	k.Reload()
	k.settle()
	changed := slices.IndexFunc(k.Result().Findings, func(f check.Finding) bool { return f.Code == check.ChangedCPL })
	OK(k.Fix(&k.Result().Findings[changed]))
	reels := k.Show().Items[0].Reels
	Equal(t, "revised", fmt.Sprint(reels[0].Resources[0].Length(), reels[1].Offset, reels[1].Resources[0].Entry(), len(reels[1].Resources),
		k.Layout().Notes()[0].Start, k.Layout().End), "600 600 3 1 610 1104")
}

func TestKeysEndWithTheirWindowAndLeakNothing(t *testing.T) {
	k := newDesk(t)
	film := Film("Secret", 480)
	film.Secret, film.Reels[0].Tracks[0].Cues[0].Text = "secret", "Rosebud…"
	film.Reels[0].Sound = sample.Murmur(model.DefaultRate, nil)
	k.open(Put(k.dir, film))
	k.SetProfile(check.RDD52)
	unlock := func() {
		k.AddKDMs([]string{Write(k.dir, "kdm.xml", KDMFor(film, -1))}, func(_ int, err error) { OK(err) })
		k.SetKey(Write(t.TempDir(), "key", sample.PEM(Recipient())), nil, OK)
		k.settle()
	}
	unlock()
	quoting := k.Result().Findings[slices.Index(k.codes(), check.UnsupportedCharacter)]
	Contains(t, quoting.Message, "U+2026")
	OK(k.Do(model.Accept("Known", quoting.Fingerprint())))
	k.Tick()
	k.settle()
	OK(
		errors.Join(k.ExportReport(k.path("a.html"), keys.KeepSecret, nil)(t.Context()),
			k.ExportCSV(k.path("a.csv"), keys.KeepSecret)(t.Context())),
	)
	Fails(t, k.ExportBundle(k.path("out/rpl.xml"), keys.KeepSecret)(t.Context()), "encrypted")
	Same(t, "files with a secret", Leaks(k.dir, film, "Rosebud", "2026)"))
	Same(t, "cached waveforms", disk.Names(k.path("cache")))

	k.ForgetKeys()
	Equal(t, "decrypted, before any work has run", k.HasDecrypted(), false)
	unlock()
	k.clock.Advance(2 * time.Hour)
	k.Tick()
	Equal(t, "decrypted after the window", k.HasDecrypted(), false)
	k.settle()
	Same(t, "findings", slices.DeleteFunc(k.codes(), func(c check.Code) bool { return c != check.ExpiredKey }),
		check.ExpiredKey, check.ExpiredKey, check.ExpiredKey)
}

// After any steps, in any order of their background work, the last edit is in the saved file or in the autosave.
func TestNoAcknowledgedEditIsLost(t *testing.T) {
	root := t.TempDir()
	Property(t, func(t *rapid.T) {
		k := deskIn(Must(os.MkdirTemp(root, "")))
		defer k.Close()
		k.Replace(&Opened{Show: LargeShow(1)})
		past, future, made, broken := []string{""}, []string(nil), 0, false
		holds := map[string]string{} // by path, as acknowledged
		autosaves, aside := k.path("data/autosave"), k.path("aside")
		OK(os.MkdirAll(autosaves, 0o700))
		setBroken := func(to bool) {
			if to && !broken {
				OK(os.Rename(autosaves, aside))
				Write(k.dir, "data/autosave", "")
			} else if broken && !to {
				OK(errors.Join(os.Remove(autosaves), os.Rename(aside, autosaves)))
			}
			broken = to
		}
		t.Repeat(map[string]func(*rapid.T){
			"edit": func(*rapid.T) {
				made++
				k.setID(made)
				past, future = append(past, strconv.Itoa(made)), nil
			},
			"undo": func(*rapid.T) {
				k.Undo()
				if n := len(past) - 1; n > 0 {
					past, future = past[:n], append(future, past[n])
				}
			},
			"redo": func(*rapid.T) {
				k.Redo()
				if n := len(future) - 1; n >= 0 {
					past, future = append(past, future[n]), future[:n]
				}
			},
			"save": func(t *rapid.T) {
				name, id := rapid.SampledFrom([]string{"a.rplshow", "b.rplshow", "a.xml", "absent/a.rplshow"}).
					Draw(t, "name"),
					past[len(past)-1]
				kind := rplio.KindRPL
				if rplio.IsShowName(name) {
					kind = rplio.KindShow
				}
				k.Save(k.path(name), kind, func(_ bool, err error) {
					if err == nil {
						holds[k.path(name)] = id
					}
				})
			},
			"open": func(*rapid.T) {
				if path := k.Origin().Path; !k.Dirty() && !k.Saving() && path != "" {
					k.open(path)
					past, future = past[len(past)-1:], nil
				}
			},
			"tick":  func(*rapid.T) { k.Tick() },
			"break": func(*rapid.T) { setBroken(!broken) },
			"work": func(t *rapid.T) {
				for n := rapid.IntRange(1, 6).Draw(t, "jobs"); n > 0 && len(k.waiting) > 0; n-- {
					k.runOne(rapid.IntRange(0, len(k.waiting)-1).Draw(t, "job"))
				}
			},
			"": func(t *rapid.T) {
				if got := k.Show().PlayoutID.String(); got != past[len(past)-1] {
					t.Fatalf("the show has %q, want %q", got, past[len(past)-1])
				}
			},
		})
		k.settle()
		setBroken(false)
		k.Tick()
		k.settle()
		want := past[len(past)-1]
		if k.Dirty() {
			holds[k.recovery.slot.show()] = want
		} else if path := k.Origin().Path; holds[path] != want {
			t.Fatalf("%q counts as saved, and %s was given %q", want, path, holds[path])
		}
		for path, id := range holds {
			if idIn(path) != id {
				t.Fatalf("%s has %q, want %q", path, idIn(path), id)
			}
		}
	})
}
