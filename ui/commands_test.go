package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/ui/internal/shared/panel"
)

func TestNoKeyChangesTheShowWithoutTheFocusOnTheTimelineOrAList(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	for _, m := range r.actions.Menus {
		for _, a := range panel.Leaves(m.Actions) {
			for _, shift := range []fyne.KeyName{"", "+"} {
				r.SelectKeys(r.node(0, 0, 0).Key())
				r.Playhead.GoTo(130) // within a cue
				r.win.Canvas().Unfocus()
				r.keys(shift + a.Key.Name)
				Equal(t, "the edit made by "+string(shift+a.Key.Name), r.Doc.UndoName(), "")
				if r.Kit.Top() != nil || r.win.FullScreen() {
					r.keys(fyne.KeyEscape)
				}
			}
		}
	}
	r.SelectKeys(r.node(0, 0, 0).Key())
	r.win.Canvas().Unfocus()
	r.keys(fyne.KeyD)
	Contains(t, r.chrome.message.Text, "Switch track on or off", "timeline or a list")
}

func TestEachEditIsNamedInTheStatusBarWithUndo(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	Equal(t, "before any edit", r.chrome.edit.Text+r.chrome.takeBack.Text, "")
	r.SelectKeys(r.node(0, 0, 0).Key())
	r.Kit.Focus(r.tree.List)
	r.keys(fyne.KeyD)
	name := r.Doc.UndoName()
	Equal(t, "the track is off", r.node(0, 0, 0).Resource.Off, true)
	Equal(t, "the edit", r.chrome.edit.Text, name)
	Contains(t, r.chrome.takeBack.Text, "Undo")
	r.chrome.takeBack.Tapped(nil)
	Equal(t, "the track is off after Undo", r.node(0, 0, 0).Resource.Off, false)
	Equal(t, "what was undone", r.chrome.edit.Text, "Undone: "+name)
	r.chrome.takeBack.Tapped(nil)
	Equal(t, "the track is off after Redo", r.node(0, 0, 0).Resource.Off, true)
}

func TestACommandIsFoundByItsNameAndRun(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("Find a command…")
	search := r.win.Canvas().Focused().(*controls.Entry)
	search.SetText("SOUND hash")
	Contains(t, r.dialog(), "Hash picture and sound||Check > What to check|"+r.actions.Hash.Key.Text(panel.OnMac))
	r.enter("duplicate")
	Contains(t, r.dialog(), "Duplicate|not now")
	r.enter("no such thing")
	r.enter("add reel")
	Equal(t, "dialog", r.dialog(), "")
	Equal(t, "reels", len(r.Doc.Layout().Reels), 2)
}

func TestNoMenuFillsTheScreen(t *testing.T) {
	for _, m := range newRig(t).actions.Menus {
		if rows := len(m.Actions); rows > 24 || (m.Name == "Check" && rows > 12) {
			t.Errorf("%s has %d rows", m.Name, rows)
		}
	}
}

func TestNoKeyIsOneThatMacOSKeeps(t *testing.T) {
	kept := map[string]bool{
		"Cmd+Shift+3": true,
		"Cmd+Shift+4": true,
		"Cmd+Shift+5": true,
		"Cmd+Shift+Q": true,
		"Cmd+H":       true,
		"Cmd+M":       true,
	}
	for _, row := range newRig(t).actions.KeySheet(true) {
		Equal(t, row[0]+" on a key of the system's", kept[row[1]], false)
	}
}

func TestUndoAndRedoStayInAFieldThatWasTypedIn(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("Add reel")
	r.menu("Add reel")
	r.Doc.Undo()
	r.SelectKeys()
	field := r.field("PlayoutID").Input
	r.Kit.Focus(field)
	r.typeWords("47")
	r.actions.PopUpItems(r.actions.Undo)[0].Action()
	Equal(t, "the field after Undo", field.Text, "")
	redoOnMac := panel.Always("Redo", panel.CtrlShift(fyne.KeyZ), r.Doc.Redo)
	r.actions.PopUpItems(redoOnMac)[0].Action()
	Equal(t, "the field after Redo", field.Text, "47")
	Equal(t, "reels", len(r.Doc.Layout().Reels), 2)
}

func TestAnEmptyShowSaysWhatToDoFirst(t *testing.T) {
	r := newRig(t)
	r.menu("New show")
	Contains(t, r.status(), "Add DCPs")
	Equal(t, "findings listed", r.findings.List.Count, 0)
	r.menu("Add reel")
	Contains(t, r.status(), "timed-text file")
	r.menu("Add empty resource")
	Contains(t, r.status(), "Failed")

	r = newRig(t)
	r.drop(Write(r.dir, "empty.xml", `<ResourcePresentationList xmlns="http://www.smpte-ra.org/schemas/430-11/2010/RPL"/>`))
	Contains(t, r.status(), "Failed")
}

func TestTheStartPageOpensARecentFile(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.menu("Close show")
	r.Kit.Focus(r.chrome.recent)
	r.keys(fyne.KeyDown, fyne.KeyReturn)
	Equal(t, "title", r.win.Title(), "Film - RPL Editor")
}

func TestAListOutOfSightGivesUpTheKeys(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	for _, name := range []string{"XML", "Fold or unfold the lists"} {
		r.menu("Findings")
		for _, o := range test.LaidOutObjects(r.tabs.Object) {
			if b, ok := o.(*controls.Button); ok && b.Text+b.Tip == name {
				b.OnTapped()
			}
		}
		Equal(t, "the focus after "+name, r.win.Canvas().Focused(), nil)
	}
}
