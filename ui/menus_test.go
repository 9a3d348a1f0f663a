package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// menuLabelsThat keeps those of some labels that an item of the menu bar has, of which something holds.
func (r *rig) menuLabelsThat(holds func(*fyne.MenuItem) bool, labels ...string) []string {
	r.actions.Refresh()
	var items []*fyne.MenuItem
	for _, m := range r.chrome.menus.Items {
		items = append(items, m.Items...)
	}
	held := map[string]bool{}
	for i := 0; i < len(items); i++ {
		held[items[i].Label] = held[items[i].Label] || holds(items[i])
		if items[i].ChildMenu != nil {
			items = append(items, items[i].ChildMenu.Items...)
		}
	}
	return slices.DeleteFunc(labels, func(label string) bool { return !held[label] })
}

func TestTheMenusTickWhatIsChosen(t *testing.T) {
	r := newRig(t)
	ticked := func() []string {
		return r.menuLabelsThat(func(item *fyne.MenuItem) bool { return item.Checked }, "Build", "Review", "Show timecode", "Reel timecode",
			"Dark theme", "Light theme", "Apply the RDD 52 profile", "Also check for caption devices", "List only the changed cues")
	}
	Same(t, "at first", ticked(), "Build", "Show timecode", "Dark theme")
	r.drop(r.film("Film", 480))
	Same(t, "with a DCP", ticked(), "Build", "Show timecode", "Dark theme")
	chosen := []string{
		"Review",
		"Reel timecode",
		"Apply the RDD 52 profile",
		"Also check for caption devices",
		"List only the changed cues",
	}
	for _, label := range chosen {
		r.menu(label)
	}
	Same(t, "after some choices", ticked(), slices.Insert(chosen, 2, "Dark theme")...)
}

func TestACommandIsEnabledOnlyWhereItHasSomethingToActOn(t *testing.T) {
	r := newRig(t)
	enabled := func() []string {
		return r.menuLabelsThat(func(item *fyne.MenuItem) bool { return !item.Disabled },
			"Open recent", "Devices", "Inspector", "Timecode in the table", "Next finding", "Duplicate")
	}
	Same(t, "with nothing open", enabled())
	film := WholeFilm("Film", 480)
	film.Wrapped = true
	r.drop(Put(r.dir, film))
	r.menu("Table")
	r.SelectKeys()
	Same(t, "in the table of a clean film", enabled(), "Open recent", "Inspector", "Timecode in the table")
	r.menu("Findings")
	r.click(0, 0, 0, 0)
	r.keys(fyne.KeyComma, fyne.KeyF4)
	Same(t, "in Play, with a slipped resource", enabled(), "Open recent", "Devices", "Next finding", "Duplicate")
}

func TestTheContextMenuIsThatOfWhatIsSelected(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.Edit(model.InsertItems("", 1, LargeShow(1).Items[0]))
	for want, keys := range map[string][]model.Key{
		"Add CPL…": nil, "Insert CPL before…": {r.node(0).Key()}, "Attach CPL…": {r.node(1).Key()},
		"Add timed text to reel…": {r.node(1, 0).Key()}, "Cut": {r.node(1, 0, 0).Key()},
	} {
		r.SelectKeys(keys...)
		r.contextMenu(fyne.Position{})
		overlays := r.win.Canvas().Overlays()
		parts := test.LaidOutObjects(overlays.Top())
		first := slices.IndexFunc(parts, func(o fyne.CanvasObject) bool {
			_, isText := o.(*canvas.Text)
			return isText
		})
		Equal(t, "the first item", parts[first].(*canvas.Text).Text, want)
		overlays.Remove(overlays.Top())
	}
}

func TestPasteNeedsSomethingCopiedAndAReelForAResource(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.click(0, 0, 0, 0)
	Equal(t, "before a copy", r.canPaste(), false)
	r.menu("Copy")
	Equal(t, "after one", r.canPaste(), true)
	r.SelectKeys()
	r.Playhead.GoTo(480)
	Equal(t, "past the last reel", r.canPaste(), false)
}

func TestCommandsOnASelectedCueLeaveItsResourceAlone(t *testing.T) {
	r := newRig(t)
	r.drop(Put(r.dir, subtitled(2))) // whose first German cue is from 96 to 144
	r.keys(fyne.KeyF3)
	r.clickCue(120, 0)
	r.keys(fyne.KeyComma)
	cue, selected := r.Doc.Cue()
	if !selected {
		t.Fatal("a click in Review selects no cue")
	}
	Equal(t, "its start after a nudge", cue.Start, 95)
	Equal(t, "EntryPoint", cue.Resource.Entry(), 0)
	for from, want := range map[model.Position]model.Position{94: 97, 142: 142, 143: 97} { // it has faded in by 97
		r.Playhead.GoTo(from)
		r.menu("Edit the cue's words")
		Equal(t, "the playhead for typing, from "+from.String(), r.Playhead.At(), want)
	}
}
