package document

import (
	"fmt"
	"os"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// closedWithWork gives the folder of a program that ended with an unsaved edit.
func closedWithWork(t *testing.T) string {
	k := newDesk(t)
	k.setID(4)
	k.Tick() // which is still waiting at the end
	k.setID(5)
	k.Watch(0, 240)
	k.Close()
	k.settle()
	return k.dir
}

func TestLostWorkCanBeLeftAndDiscarded(t *testing.T) {
	dir := closedWithWork(t)
	first, second := deskIn(dir), deskIn(dir)
	lost := first.lost()
	Equal(t, "found", fmt.Sprint(lost.Name, lost.InUse), "a.rplshowfalse")
	Equal(t, "offered to two at once", second.lost(), nil)
	first.Leave(lost)
	first.settle()
	discarded := false
	second.Discard(second.lost(), func() { discarded = true })
	second.settle()
	Equal(t, "discarded", discarded, true)
	Same(t, "autosaves", disk.Names(first.path("data/autosave")))
}

func TestRecoveredWorkIsKeptUntilItIsSafeElsewhere(t *testing.T) {
	k := deskIn(closedWithWork(t))
	defer k.Close()
	lost := k.lost()
	k.recovery.dir = Write(k.dir, "in the way", "")
	k.Recover(lost)
	k.settle()
	Equal(t, "recovered", fmt.Sprint(k.Show().PlayoutID, k.Watched().Percent(k.Layout())), "5 25")
	Equal(t, "the old copy has gone while autosave fails", disk.Absent(lost.slot.show()), false)
	k.recovery.dir = k.path("data/autosave")
	k.Tick()
	k.settle()
	Same(t, "gone, and let go of", []bool{disk.Absent(lost.slot.show()), len(k.recovery.adopted) == 0}, true, true)
	Equal(t, "its own autosave is offered", k.lost(), nil)
}

func TestAnAutosaveIsWrittenOnlyWhenItIsBehind(t *testing.T) {
	k := newDesk(t)
	k.setID(1)
	k.Autosave()
	k.settle()
	k.Autosave()
	Equal(t, "jobs with nothing new", len(k.waiting), 0)
	k.Undo()
	k.Autosave()
	k.settle()
	Same(t, "autosaves with nothing unsaved", disk.Names(k.path("data/autosave")))
	k.Redo()
	k.Autosave()
	k.settle()
	Equal(t, "files of the next autosave", len(disk.Names(k.path("data/autosave"))), 3)
	k.Replace(nil)
	k.settle()
	Same(t, "autosaves of a show that was closed", disk.Names(k.path("data/autosave")))
}

func TestAnAutosaveThatCannotBeReadIsKept(t *testing.T) {
	k := deskIn(t.TempDir())
	path := Write(k.dir, "data/autosave/a.rplshow", `{"format": "rplshow", "version": 99}`)
	Equal(t, "offered", k.lost(), nil)
	Equal(t, "deleted", disk.Absent(path), false)
	OK(os.WriteFile(path, []byte(`{"format": "rplshow", "version": 1, "start": "0"}`), 0o600))
	lost := k.lost()
	Equal(t, "without its note", lost.Name, "Untitled")
	k.Leave(lost)
	k.settle()
}

func TestLostWorkIsFoundWhileThisRunHasAnAutosaveOfItsOwn(t *testing.T) {
	k := deskIn(closedWithWork(t))
	t.Cleanup(k.Close)
	k.Replace(&Opened{Show: &model.Show{}, Unsaved: true})
	k.settle()
	lost := k.lost()
	if lost == nil {
		t.Fatal("no lost work was found")
	}
	k.Leave(lost)
	k.settle()
}
