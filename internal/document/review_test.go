package document

import (
	"os"
	"testing"
	"time"

	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func (k *desk) hash() {
	k.Ask(func(o *verdict.Options) { o.Hash = true }, nil)
	k.settle()
}

func (k *desk) watchAgain() {
	k.clock.Advance(time.Minute)
	k.Tick()
	k.settle()
}

func (k *desk) reopen(name string) {
	k.Library.Forget()
	k.open(k.path(name))
	k.settle()
}

// hashedDesk has a show file of a hashed package open, and gives the path of its sound.
func hashedDesk(t *testing.T) (k *desk, sound string) {
	k = deskIn(t.TempDir())
	t.Cleanup(k.Close)
	k.open(Put(k.dir, WholeFilm("Film", 480)))
	k.settle()
	k.hash()
	Must(k.save("a.rplshow", rplio.KindShow))
	return k, k.path("Film/reel1-sound.mxf")
}

func TestAKeptHashStandsForItsFileUntilThatIsReadAgain(t *testing.T) {
	k, sound := hashedDesk(t)
	damage(sound, 0)
	k.reopen("a.rplshow")
	Equal(t, "by the kept hash", k.Result().Verdict, check.Passed)
	Equal(t, "unsaved", k.Dirty(), false)
	Fails(t, k.sign(), "have changed")
	Equal(t, "after signing has read it", k.Result().Verdict, check.Failed)
	Equal(t, "the new hash is unsaved", k.Dirty(), true)
}

func TestAnOptionWithoutItsResultIsIncomplete(t *testing.T) {
	k, sound := hashedDesk(t)
	k.Ask(func(o *verdict.Options) { o.Sync, o.Cuts = true, true }, nil)
	k.settle()
	Must(k.save("a.rplshow", rplio.KindShow))
	awaited := func() (options []check.Option) {
		for _, skip := range k.Result().Skipped {
			if skip.Option != "" {
				options = append(options, skip.Option)
			}
		}
		return options
	}
	damage(sound, time.Second)
	k.watchAgain()
	Same(t, "after the sound has changed", awaited(), check.HashOption, check.SyncOption)
	Equal(t, "verdict", k.Result().Verdict, check.Incomplete)
	k.SetProfile(check.RDD52)
	k.settle()
	Same(t, "another option starts no long work", awaited(), check.HashOption, check.SyncOption)

	k.open(k.path("a.rplshow"))
	for !k.Current() {
		k.runOne(0)
	}
	k.CancelWork()
	k.settle()
	Same(t, "opened, with the reading cancelled", awaited(), check.HashOption, check.SyncOption, check.CutsOption)
	k.reopen("a.rplshow")
	Same(t, "opened", awaited())
	Equal(t, "verdict then", k.Result().Verdict, check.Failed)
}

func TestHashesOutlastUndoAndADriveThatIsAway(t *testing.T) {
	k, sound := hashedDesk(t)
	k.setID(1)
	k.Undo()
	OK(os.Rename(k.path("Film"), k.path("Away")))
	k.Reload()
	k.settle()
	Must(k.save("a.rplshow", rplio.KindShow))
	Equal(t, "kept", Must(new(rplio.Library).Open(k.path("a.rplshow"))).Show.Hashes[sound].SHA1 != "", true)
}

func TestAShowsOptionsDoNotPassToTheNextShow(t *testing.T) {
	k, _ := hashedDesk(t)
	k.Ask(func(o *verdict.Options) { o.Profile, o.NoEssence = check.RDD52, true }, nil)
	Equal(t, "an option of a show file is work", k.Dirty(), true)
	Must(k.save("a.rplshow", rplio.KindShow))
	k.reopen("Film")
	Equal(t, "what the user chose", k.Asked(), verdict.Options{Profile: check.RDD52, NoEssence: true})
	k.Ask(func(o *verdict.Options) { o.Profile, o.NoEssence = check.RPL, false }, nil)
	Equal(t, "an option of a package is work", k.Dirty(), false)
	k.reopen("a.rplshow")
	Equal(t, "the show's", k.Asked(), verdict.Options{Profile: check.RDD52, NoEssence: true, Hash: true})
	k.Carry(Carried{CPL: k.path("Other/cpl.xml"), Options: verdict.Options{Hash: true}})
	k.reopen("Film")
	Equal(t, "after it", k.Asked(), verdict.Options{Profile: check.RPL})
}

func TestHashesAreRecoveredAfterACrash(t *testing.T) {
	k := deskIn(t.TempDir())
	k.Reviewing = true
	k.open(Put(k.dir, WholeFilm("Film", 480)))
	k.settle()
	k.hash()
	k.Close()
	damage(k.path("Film/reel1-sound.mxf"), 0)
	next := deskIn(k.dir)
	t.Cleanup(next.Close)
	next.Recover(next.lost())
	next.settle()
	Equal(t, "hashed, and not again", next.Asked().Hash && next.Result().Verdict == check.Passed, true)
}

func TestARejectionTakesAReason(t *testing.T) {
	k := newDesk(t)
	sign := func(s Signing) (err error) {
		k.Sign(k.Verdict(), s, func(_ *verdict.Verdict, e error) { err = e })
		k.settle()
		return err
	}
	Fails(t, sign(Signing{Name: " ", Decision: model.Approved}), "name")
	Fails(t, sign(Signing{Name: "QC", Decision: model.Rejected, Reason: " "}), "reason")
	OK(sign(Signing{Name: "QC", Decision: model.Rejected, Reason: " Too dark "}))
	Must(k.save("a.rplshow", rplio.KindShow))
	k.reopen("a.rplshow")
	Equal(t, "reason", k.Standing().Reason, "Too dark")
}

func TestSyncIsMeasuredForACompositionThatIsAdded(t *testing.T) {
	k := newDesk(t)
	listen := func() {
		k.Ask(func(o *verdict.Options) { o.Sync, o.Cuts = true, true }, func(*verdict.Verdict) {})
		k.settle()
	}
	listen()
	OK(k.Do(model.InsertItems("", 1, Must(k.Library.Open(Put(k.dir, lateFilm()))).Items()...)))
	k.settle()
	listen()
	Must(k.save("a.rplshow", rplio.KindShow))
	Contains(t, entries(k.Result()), "out-of-sync")
	Equal(t, "verdict", entries(k.Result()), entries(validated(k.path("a.rplshow"), verdict.Options{}).Result))
}

func TestACancelledHashingKeepsTheFilesThatItHasFinished(t *testing.T) {
	for _, next := range []string{"hashing", "saving", "opening"} {
		k := deskIn(t.TempDir())
		t.Cleanup(k.Close)
		k.Reviewing = true
		k.open(Put(k.dir, WholeFilm("Film", 480)))
		k.settle()
		k.Ask(func(o *verdict.Options) { o.Hash = true }, nil)
		apply := k.waiting[0]()
		k.waiting[0] = func() func() { return apply }
		k.CancelWork()
		Equal(t, "asked for", k.Asked().Hash, false)

		damage(k.path("Film/reel1-sound.mxf"), 0) // which only reading it again would find
		want := check.Passed
		switch next {
		case "saving":
			k.settle()
			k.watchAgain()
			Equal(t, "unsaved", k.Dirty(), true)
			Must(k.save("a.rplshow", rplio.KindShow))
			k.reopen("a.rplshow")
		case "opening":
			k.reopen("Film")
			want = check.Failed
		}
		k.hash()
		Equal(t, "the verdict after "+next, k.Result().Verdict, want)
	}
}
