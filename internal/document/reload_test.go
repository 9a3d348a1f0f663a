package document

import (
	"testing"

	"rpleditor/internal/dcp/keys"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func TestAReloadTakesAChangedCPLOnlyIntoAPackageWithoutWork(t *testing.T) {
	for name, c := range map[string]struct {
		work func(*desk)
		want string
	}{
		"a package":   {func(*desk) {}, "Recut"},
		"with edits":  {func(k *desk) { k.setID(1) }, "Film"},
		"a show file": {func(k *desk) { Must(k.save("a.rplshow", rplio.KindShow)) }, "Film"},
	} {
		k := deskIn(t.TempDir())
		t.Cleanup(k.Close)
		k.open(Put(k.dir, Film("Film", 480)))
		k.settle()
		Equal(t, "kind", k.Origin().Kind, rplio.KindCPL)
		c.work(k)
		dirty := k.Dirty()
		Replace(k.path("Film/cpl.xml"), ">Film<", ">Recut<")
		k.Reload()
		k.settle()
		Equal(t, name, k.Show().Items[0].CPL.Title, c.want)
		Equal(t, name+": has unsaved work", k.Dirty(), dirty)
	}
}

func TestAReloadTakesAChangedRPLWhichMayThenBeSavedOver(t *testing.T) {
	k := newDesk(t)
	k.setID(1)
	Must(k.save("a.xml", rplio.KindRPL))
	k.reopen("a.xml")
	Replace(k.path("a.xml"), `TimelineOffset="480"`, `TimelineOffset="4800"`)
	k.Reload()
	k.settle()
	Same(t, "offsets", Offsets(k.Show()), 0, 4800)
	Equal(t, "has unsaved work", k.Dirty(), false)
	_, err := k.save("a.xml", rplio.KindRPL)
	Equal(t, "saving", err, nil)
}

func TestAReportThatAgreesWithTheWindowCausesNoReload(t *testing.T) {
	k := newDesk(t)
	OK(k.ExportReport(k.path("report.html"), keys.KeepSecret, nil)(t.Context()))
	for range len(k.posted) {
		(<-k.posted)()
	}
	Equal(t, "the verdict is current", k.Current(), true)
}

func TestTryingAnOptionOnAPackageIsNoWorkToSave(t *testing.T) {
	k := deskIn(t.TempDir())
	t.Cleanup(k.Close)
	k.open(Put(k.dir, Film("Film", 480)))
	k.settle()
	k.SetProfile(check.RDD52)
	k.settle()
	Equal(t, "has unsaved work", k.Dirty(), false)
}

func TestAProfileChosenWithNothingOpenHoldsForTheNextShow(t *testing.T) {
	k := deskIn(t.TempDir())
	t.Cleanup(k.Close)
	k.SetProfile(check.RDD52)
	k.open(Put(k.dir, Film("Film", 480)))
	k.settle()
	Equal(t, "profile", k.Profile(), check.RDD52)
}
