package ui

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/timeline"
	"rpleditor/ui/internal/shared/filing"
)

func (r *rig) saveRPL(name string) {
	r.menu("Save RPL as…")
	r.choose("Choose file…", r.path(name))
}

func (r *rig) saved(name string) *model.Show { return Must(new(rplio.Library).Open(r.path(name))).Show }

// openRPL opens an RPL alone, of a film of two reels.
func (r *rig) openRPL() {
	OK(rplio.SaveRPL(r.path("rpl.xml"), Must(new(rplio.Library).Open(r.film("Film", 480, 480))).Show))
	r.drop(r.path("rpl.xml"))
}

func TestSavingSaysOnceWhatAnRPLCannotHold(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("A", 480), r.film("B", 600))
	r.saveRPL("show")
	Contains(t, r.dialog(), "The RPL is saved", "gaps")
	r.choose("Not now")
	Equal(t, "title", r.win.Title(), "show.xml - RPL Editor")
	r.fill("PlayoutID", "7")
	Equal(t, "title", r.win.Title(), "*show.xml - RPL Editor")
	r.menu("Save")
	Equal(t, "a second notice", r.dialog(), "")
	Contains(t, Read(r.path("show.xml")), `PlayoutID="7"`, ">B/reel1-caption-en.xml<")
}

func TestErrorsThatBlockSavingOfferTheShowFile(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	before := Read(r.path("rpl.xml"))
	r.fill("PlayoutID", "seven")
	r.menu("Save")
	Contains(t, r.dialog(), "not a valid RPL", `PlayoutID is "seven"`)
	r.choose("Save show file…", r.path("work"))
	Equal(t, "kept", r.saved("work.rplshow").PlayoutID.String(), "seven")
	Equal(t, "the RPL", Read(r.path("rpl.xml")), before)
}

func TestClosingAsksBeforeLosingChanges(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.win.Canvas().Focus(r.field("PlayoutID").Input)
	r.field("PlayoutID").Input.SetText("9") // not even committed
	r.menu("Close show")
	r.choose("Cancel")
	Equal(t, "still open", r.Doc.Dirty(), true)
	r.menu("Close show")
	r.choose("Save")
	Equal(t, "open", r.Doc.IsOpen(), false)
	Equal(t, "saved", r.saved("rpl.xml").PlayoutID.String(), "9")
}

func TestAFileThatChangedOnDiskIsNotOverwrittenUnasked(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.fill("PlayoutID", "9")
	Write(r.dir, "rpl.xml", "theirs")
	r.menu("Save")
	Contains(t, r.dialog(), "changed on disk")
	Equal(t, "the file", Read(r.path("rpl.xml")), "theirs")
	r.choose("Overwrite")
	Equal(t, "saved", r.saved("rpl.xml").PlayoutID.String(), "9")
}

func TestAFailedSaveAndAVanishedPackageLoseNothing(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.fill("PlayoutID", "9")
	r.saveRPL("Film/cpl.xml")
	Contains(t, r.dialog(), "one of the inputs")
	r.keys(fyne.KeyEscape)
	r.saveRPL("no/such/folder.xml")
	Contains(t, r.dialog(), "was not saved", "still open")
	r.keys(fyne.KeyEscape)

	OK(os.RemoveAll(r.path("Film")))
	r.keys(fyne.KeyF5)
	Same(t, "findings", r.codes(), "missing-file", "missing-file")
	r.saveRPL("rpl.xml")
	Contains(t, Read(r.path("rpl.xml")), `PlayoutID="9"`, ">Film/reel1-caption-en.xml<")
}

func TestAutosaveIsOfferedOnlyOnceItsOwnerIsGone(t *testing.T) {
	first := newRig(t)
	first.openRPL()
	first.fill("PlayoutID", "9")
	first.pass(time.Minute)

	second := rigOn(t, fyne.CurrentApp(), first.dir)
	second.start(Start{})
	second.settle()
	Equal(t, "dialog while the first lives", second.dialog(), "")
	first.end()
	second.start(Start{})
	second.settle()
	second.choose("Recover")
	Equal(t, "title", second.win.Title(), "*rpl.xml - RPL Editor")
	second.menu("Save")
	Equal(t, "saved where it belongs", second.saved("rpl.xml").PlayoutID.String(), "9")
	Same(t, "autosaves left", disk.Names(filepath.Join(first.dir, "data", "autosave")))

}

func TestSettingsAreRemembered(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.menu("Light theme")
	r.keys(fyne.KeyS, fyne.KeyU)
	r.win.Resize(fyne.NewSize(1400, 800))
	r.spaces.splits[&r.spaces.current.Offsets[0]].SetOffset(0.5)
	urls := model.URLSettings{Form: model.Absolute, BaseURL: "http://server.invalid/"}
	r.prefs.RememberURLs(urls)
	r.keys(fyne.KeyF3, fyne.KeyH)
	r.menu("Lists")
	r.keys(fyne.KeyF2)
	r.savePreferences()

	next := rigOn(t, fyne.CurrentApp(), r.dir)
	next.drop(r.path("Film"))
	Equal(t, "palette", theme.Colours(), theme.Light)
	Equal(t, "size", next.win.Canvas().Size(), fyne.NewSize(1400, 800))
	Equal(t, "pane", next.spaces.splits[&next.spaces.current.Offsets[0]].Offset, 0.5)
	Same(t, "snap and edit units", []bool{next.timeline.View.Snap, next.Playhead.EditUnits}, false, true)
	Equal(t, "URLs", next.Doc.Show().URLs, urls)
	Same(t, "recent", next.prefs.Recent(), r.path("Film/cpl.xml"), r.path("rpl.xml"))
	Equal(t, "lists in Build", next.spaces.shows(listsPane), true)
	next.keys(fyne.KeyF3)
	Equal(t, "lists in Review", next.spaces.shows(listsPane), false)
	Equal(t, "lanes in Review", next.timeline.View.Lanes().Density, timeline.Compact)
}

func TestASlowOpenWaitsForTheDialogAndKeepsEditsMadeMeanwhile(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.opener.OpenPaths([]string{r.film("Other", 600)}, filing.Opening, filing.Place{})
	r.Edit(model.MoveReel(r.node(0, 1).Key(), 492, false))
	r.keys(fyne.KeyF1)
	Contains(t, r.dialog(), "Zoom at the pointer")
	r.offsets(0, 492)
	r.keys(fyne.KeyEscape)
	Contains(t, r.dialog(), "Save the changes to rpl.xml?")
	r.choose("Save")
	Same(t, "saved", Offsets(r.saved("rpl.xml")), 0, 492)
	Equal(t, "open", r.Doc.Show().Items[0].Name(), "Other")
}
