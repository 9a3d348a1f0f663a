package document

import (
	"context"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func TestListenersAreToldOfWhatChangedAndNothingElse(t *testing.T) {
	k := newDesk(t)
	heard := k.hears()
	k.setID(1)
	Equal(t, "an edit", heard(), Edited|Selected|Saved)
	k.settle()
	Equal(t, "its check", heard(), Checked|MediaFound)
	Fails(t, k.Do(model.Slip(model.NewKey(), 1)))
	OK(k.Do(model.Batch("")))
	k.Redo()
	Equal(t, "a failed edit, an empty one, and nothing to redo", heard(), 0)
	k.Undo()
	Equal(t, "an undo", heard(), Edited|Selected|Saved)
	k.settle()
	heard()
	k.clock.Advance(time.Minute)
	k.Tick()
	k.settle()
	Equal(t, "a look that finds no change", heard(), 0)
	Must(k.save("b.rplshow", rplio.KindShow))
	Equal(t, "a save", heard(), Saved|Checked)
	k.Replace(nil)
	Equal(t, "closing", heard(), KeysChanged<<1-1)
}

func TestWithNothingOpen(t *testing.T) {
	k := newDesk(t)
	OK(k.Do(model.SetStart(1)))
	OK(k.Do(model.InsertItems("Add a gap", 0, model.NewGap(1))))
	k.Undo()
	Same(t, "names", []string{k.UndoName(), k.RedoName()}, model.SetStart(1).Name, "Add a gap")
	k.settle()
	OK(k.sign())
	k.settle()
	k.Replace(nil)
	Fails(t, k.Do(model.SetStart(1)), "no show")
	k.Undo()
	k.Watch(0, 1)
	k.Insert(model.SetStart(1), nil, func(model.Edit, error) { t.Error("inserted into nothing") })
	k.Reload()
	k.Tick()
	k.settle()
	Same(t, "open, dirty and current", []bool{k.IsOpen(), k.Dirty(), k.Current()}, false, false, false)
	Equal(t, "what is left", k.UndoName()+k.RedoName()+k.Origin().Name+string(k.Result().Verdict)+k.Standing().String(), "Not signed off")
	Same(t, "items, sources and stretches", []int{len(k.Show().Items), len(k.Sources()), len(k.Watched())}, 0, 0, 0)
	Equal(t, "programme", k.Programme(), nil)
}

func TestProgressShowsOnlyForSlowWorkThatIsStillWanted(t *testing.T) {
	k := newDesk(t)
	heard := k.hears()
	ctx, cancel := context.WithCancel(t.Context())
	waveform, reading := k.reporterOf(ctx, Measuring, cancel), k.reporterOf(ctx, verdict.Reading, cancel)
	shown := func() string {
		for len(k.posted) > 0 {
			(<-k.posted)()
		}
		p, running := k.Progress()
		return fmt.Sprint(running, " ", p.Task, " ", p.Done, "/", p.Total, " ", heard() == Progressed)
	}
	waveform(1, 9)
	Equal(t, "at once", shown(), "false  0/0 false")
	k.clock.Advance(time.Second)
	waveform(2, 9)
	waveform(3, 9)
	Equal(t, "after a while", shown(), "true Drawing the waveform 2/9 true")
	reading(1, 4)
	Equal(t, "of two tasks", shown(), "true Reading files 1/4 true")
	k.StopReading()
	Equal(t, "told of the end", heard(), Progressed|Checked)
	k.finish(Measuring)
	Equal(t, "when both have ended", shown(), "false  0/0 true")
	k.clock.Advance(time.Second)
	cancel()
	reading(2, 4)
	Equal(t, "once cancelled", shown(), "false  0/0 false")
}

func TestCancelledReadingLeavesTheVerdictIncompleteUntilAReload(t *testing.T) {
	k := newDesk(t)
	k.open(Put(k.dir, Film("Other", 480)))
	for k.loader.Idle() {
		k.runOne(0)
	}
	k.StopReading()
	k.settle()
	k.setID(1)
	k.clock.Advance(time.Minute)
	k.Tick()
	k.settle()
	Equal(t, "stopped", fmt.Sprint(k.Stopped(), k.Current(), k.Result().Verdict), "true falseincomplete")
	k.Reload()
	k.settle()
	Equal(t, "reloaded", fmt.Sprint(k.Stopped(), k.Current(), k.Result().Verdict), "false truepassed")
}

func TestFilesAreWatchedButNotAllTheTime(t *testing.T) {
	k := newDesk(t)
	heard := k.hears()
	OK(os.Remove(k.path("Film/reel1-caption-en.xml")))
	k.Tick()
	k.settle()
	Same(t, "straight after the last look", k.codes())
	k.clock.Advance(time.Minute)
	k.Tick()
	k.settle()
	Same(t, "later", k.codes(), check.MissingFile)
	Equal(t, "told", heard(), FilesRead|Checked|MediaFound)
	Replace(k.path("Film/cpl.xml"), "<Duration>480", "<Duration>470")
	k.clock.Advance(time.Minute)
	k.Tick()
	k.settle()
	Equal(t, "a CPL that changed", slices.Contains(k.codes(), check.ChangedCPL), true)
}

func TestAnEditThatNamesOtherFilesHasThemRead(t *testing.T) {
	k := newDesk(t)
	key := k.Show().Items[0].Reels[0].Resources[0].Key
	remote := []model.File{{URL: "http://server.invalid/reel1-caption-en.xml"}}
	OK(k.Do(model.ChangeResources("", []model.Key{key}, func(r *model.Resource) { r.Files = remote })))
	k.settle()
	Same(t, "a remote file", k.codes(), check.UncheckedFile)
	OK(k.Do(model.ChangeSettings("", func(s *model.Settings) {
		s.Mappings = []model.Mapping{{Prefix: "http://server.invalid/", Dir: k.path("Film")}}
	})))
	k.settle()
	Same(t, "with a mapping", k.codes())
}

func TestAFixIsRefusedOnceTheShowHasChanged(t *testing.T) {
	k := newDesk(t)
	OK(k.Do(model.MoveReel(k.Show().Items[0].Reels[1].Key, 492, false)))
	k.settle()
	late, outcomes := &k.Result().Findings[0], []string(nil)
	fixAll := func() {
		k.PlanFixes(func(check.Finding) bool { return true }, func(fixes *Fixes) {
			outcomes = append(outcomes, fmt.Sprint(len(fixes.Mended), k.FixAll(fixes) != nil))
		})
	}
	fixAll()
	k.setID(1)
	Fails(t, k.Fix(late), "has changed")
	k.settle()
	fixAll()
	k.settle()
	Same(t, "mended, and refused", outcomes, "1 true", "1 false")
	Same(t, "offsets", Offsets(k.Show()), 0, 480)
}

func TestTheRulesFollowTheProfileAndTheKindOfDocument(t *testing.T) {
	k := newDesk(t)
	passes := func(code check.Code) bool {
		k.settle()
		return slices.ContainsFunc(k.Result().Passed(), func(r check.Rule) bool { return r.Code == code })
	}
	Equal(t, "the markup of a show file", passes(check.InvalidNamespace), false)
	Must(k.save("a.xml", rplio.KindRPL))
	k.open(k.path("a.xml"))
	Equal(t, "the markup of an RPL", passes(check.InvalidNamespace), true)
	notAsked := len(k.Result().NotAsked)
	k.SetProfile(check.RDD52)
	Equal(t, "current before the check", k.Current(), false)
	k.settle()
	Equal(t, "the profile ran", k.Profile() == check.RDD52 && len(k.Result().NotAsked) < notAsked, true)

	k.SetProfile(check.RPL)
	silent := Film("Silent", 480)
	silent.Reels[0].Tracks = nil
	k.open(Put(k.dir, silent))
	k.settle()
	Equal(t, "a DCP without text, by itself", k.Result().Verdict, check.Passed)
	OK(k.Do(model.InsertItems("", 0, model.NewGap(24))))
	k.settle()
	Equal(t, "and as a show", k.Result().Verdict, check.Failed)
}
