package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/filing"
	"rpleditor/ui/internal/shared/panel"
)

func TestAFolderOfPackagesPlaysInTheOrderPicked(t *testing.T) {
	r := newRig(t)
	r.film("A", 480)
	r.film("B", 600)
	r.film("C", 720)
	r.drop(r.dir)
	Contains(t, r.dialog(), "Which of these 3")
	r.keys(fyne.KeyDown, fyne.KeyDown, fyne.KeySpace, fyne.KeyUp, fyne.KeyUp, fyne.KeySpace, fyne.KeyReturn)
	Contains(t, textOf(r.tree.List), "1  C|", "2  A|")
	r.offsets(0, 720)
	Equal(t, "title", r.win.Title(), "*A - RPL Editor")
}

func TestReorderingInsertingAndReplacing(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("A", 480), r.film("B", 600), r.film("C", 720))
	r.click(0, 2)
	r.menu("Move earlier in the show")
	r.offsets(0, 480, 1200)
	r.keys(fyne.KeyG)
	r.enter("soon")
	Contains(t, r.dialog(), "Insert a gap before C")
	r.enter("30 s")
	r.offsets(0, 1200, 1920)
	r.fill("Length", "00:00:10:00")
	r.offsets(0, 720, 1440)

	r.clickRow(r.tree.List, 4, 100) // B, dragged above A
	r.tree.List.Dragged(&fyne.DragEvent{PointEvent: rowPoint(r.tree.List, 1, 100)})
	r.tree.List.DragEnd()
	r.offsets(0, 600, 1320)
	r.menu("Duplicate")
	r.menu("Replace with CPL…", r.film("D", 500))
	r.offsets(0, 500, 1100, 1820)
	r.menu("Insert CPL before…", r.path("A"))
	r.keys(fyne.KeyDelete)
	r.menu("Set show start…")
	r.enter("01:00:00:00")
	r.offsets(86400, 86900, 87500, 88220)
	r.menu("Undo Set show start")
	r.offsets(0, 500, 1100, 1820)
	r.menu("Redo Set show start")
	Equal(t, "start", r.Doc.Show().Start, 86400)
}

func TestAShowFromNothing(t *testing.T) {
	r := newRig(t)
	text := filepath.Join(r.film("Film", 480), "reel1-caption-fr.xml")
	r.menu("New show")
	r.menu("Add reel")
	r.fill("Length", "20 s")
	r.menu("Add empty resource")
	r.fill("Language", "English")
	Same(t, "findings", r.codes(), "missing-resource-file")
	r.menu("Add file to resource…", r.path("Film/reel1-caption-en.xml"))
	r.menu("Add reel")
	r.offsets(0)
	timeline := fyne.CurrentApp().Driver().AbsolutePositionForObject(r.timeline.View)
	r.dropAt(timeline.AddXY(500, 86), text) // on the second reel
	added := r.node(0, 1, 0).Resource
	Same(t, "read from the file", []string{added.ID.String(), added.Language.String(), added.Duration.String()},
		sample.ID("Film reel 1reel1-caption-fr.xml").String(), "fr", "168")
	r.offsets(0, 480)
	Equal(t, "fresh ReelIDs", r.node(0, 0).Reel.ID == r.node(0, 1).Reel.ID, false)
	r.menu("New PlayoutID")
	Equal(t, "PlayoutID", r.Doc.Show().PlayoutID.IsValid(), true)
}

func TestTheInspectorTakesEveryFormAndKeepsABadValue(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480))
	r.click(0, 0, 1, 0)
	for _, step := range [][3]string{{"00:00:10:00", "240", "00:00:10:00"}, {"+12", "252", "00:00:10:12"}, {"", "", "00:00:20:00"}, {"00:00:01:24", "00:00:01:24", ""}} {
		r.fill("Duration", step[0])
		Same(t, step[0], []string{r.field("Duration").Input.Text, r.field("Duration").Line.Text}, step[1:]...)
	}
	r.click(0, 0, 1)
	r.fill("Offset", "+1 s")
	r.offsets(0, 504)
	r.click(0, 0, 1, 0)
	Equal(t, "the bad value", r.field("Duration").Input.Text, "00:00:01:24")
	Contains(t, r.field("Duration").Prose.Text, "0 to 23")

	r.win.Canvas().Focus(r.field("Duration").Input)
	r.field("Duration").Input.SetText("100")
	r.click(0, 0, 0, 0) // typed text goes to the thing that it was typed for
	Same(t, "durations", []model.Units{r.node(0, 0, 0).Resource.Length(), r.node(0, 1, 0).Resource.Length()}, 480, 100)

	r.field("Language").Button.OnTapped()
	r.enter("welsh")
	Equal(t, "language by name", r.node(0, 0, 0).Resource.Language.String(), "cy")
}

func TestManyResourcesChangeInOneStep(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480, 480))
	r.click(0, 0, 0, 1)
	r.click(fyne.KeyModifierShift, 0, 2, 1)
	r.click(fyne.KeyModifierControl, 0, 1, 1)
	Same(t, "selection", r.Doc.Selection().List(), r.node(0, 0, 1).Key(), r.node(0, 2, 1).Key())
	r.fill("Language", "de")
	r.fill("Type", "ClosedSubtitle")
	r.fill("URL prefix", "http://server.invalid/cc")
	last := r.node(0, 2, 1).Resource
	Equal(t, "changed", last.Track().String()+" "+last.Files[0].URL, "Closed subtitle · de http://server.invalid/cc/reel3-caption-fr.xml")
	Equal(t, "untouched", r.node(0, 1, 1).Resource.Track().String(), "Closed caption · fr")
	r.keys(fyne.KeyD)
	Equal(t, "tracks after one is switched off", len(r.Doc.Layout().Tracks()), 2)
}

func TestCutCopyPasteAndNudge(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480))
	count := func() []int { return []int{len(r.node(0, 0).Reel.Resources), len(r.node(0, 1).Reel.Resources)} }
	r.click(0, 0, 0, 0)
	r.menu("Cut")
	r.click(0, 0, 1)
	r.menu("Paste")
	Same(t, "after cut and paste", count(), 1, 3)
	r.menu("Copy")
	r.menu("Duplicate")
	r.click(0, 0, 0)
	r.menu("Paste")
	Same(t, "after duplicate and paste", count(), 2, 4)
	r.keys(fyne.KeyComma, "+,")
	Equal(t, "slipped", r.node(0, 0, 1).Resource.Entry(), 25)
	r.click(0, 0, 1)
	r.keys(fyne.KeyPeriod)
	r.offsets(0, 481)

	r.win.Canvas().Focus(r.field("Offset").Input)
	fyne.CurrentApp().Clipboard().SetContent("7")
	r.menu("Select all resources")
	r.menu("Paste")
	Equal(t, "a field that has the focus gets the paste", r.field("Offset").Input.Text, "7")
}

func TestNoTwoActionsShareAKey(t *testing.T) {
	seen := map[panel.Key]string{}
	for _, m := range newRig(t).actions.Menus {
		for _, a := range panel.Leaves(m.Actions) {
			if a.HasOwnKey() {
				Equal(t, "another action on the key of "+a.Label, seen[a.Key], "")
				seen[a.Key] = a.Label
			}
		}
	}
}

func TestEveryActionIsSafeInEveryState(t *testing.T) {
	Slow(t, "it runs every command of the window in six states")
	r := newRig(t)
	r.devices.Port.SetText("0")
	states := []func(){func() {}, r.opener.NewShow, func() { r.opener.OpenDemo(filing.FaultyDemo) }}
	for _, at := range [][]int{{2}, {3, 0}, {3, 0, 0}} {
		states = append(states, func() { r.menu("Open the demo with faults"); r.click(0, at...) })
	}
	leftOut := []string{panel.QuitLabel, "New show", "Close show", "Dark theme", "Light theme", "The system's theme"}
	for _, state := range states {
		r.Doc.Replace(nil)
		state()
		r.settle()
		for _, m := range r.actions.Menus {
			for _, a := range panel.Leaves(m.Actions) {
				if m.Name == "Help" || slices.Contains(leftOut, a.Label) {
					continue
				}
				keys, before := r.Doc.Selection().List(), r.Doc.Show()
				r.answers = []string{""}
				r.actions.Run(a)
				r.settle()
				r.Playhead.Stop()
				r.keys(fyne.KeyEscape)
				Equal(t, "the dialog that Escape leaves open after "+a.Label, r.dialog(), "")
				if r.Doc.Show() != before && a != r.actions.Undo {
					r.Doc.Undo()
				}
				r.SelectKeys(keys...)
			}
		}
	}
}

func TestALongTitleDoesNotStretchTheWindow(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.click(0, 0)
	r.fill("Title", string(slices.Repeat([]byte("VeryLong_FTR_"), 30)))
	r.click(0, 0, 0)
	if size := r.win.Content().MinSize(); size.Width > 1100 || size.Height > 600 {
		t.Errorf("the window needs %v", size)
	}
}

func TestTheLikeliestLanguageIsOfferedFirst(t *testing.T) {
	for search, want := range map[string]model.Language{"fr": "fr", "French": "fr", "de": "de", "ger": "de", "pt-br": "pt-BR", "english": "en"} {
		Equal(t, search, panel.LanguagesFor(search)[0], want)
	}
}

func TestTheListOfCPLsSaysWhatOneChoosesByAndCanBeSearched(t *testing.T) {
	r := newRig(t)
	locked := Film("Locked", 480)
	locked.Secret = "a secret"
	Put(r.dir, locked)
	r.film("Open", 720)
	r.drop(r.dir)
	Contains(t, r.dialog(), "Locked|", "|00:00:30:00|24 fps|SMPTE|en fr|", "|encrypted, lacks files|")
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if search, ok := o.(*controls.Entry); ok {
			search.SetText("encrypted")
		}
	}
	r.choose("Use all")
	Equal(t, "compositions", len(r.Doc.Show().Items), 1)
	Equal(t, "the one that was found", r.Doc.Show().Items[0].Name(), "Locked")
}

func TestASlipIsShownAsAnEditWithAWayBack(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.click(0, 0, 0, 0)
	r.keys(fyne.KeyComma)
	Contains(t, textOf(r.findings.List), "Edited here", "|Revert")
	r.pressButton(r.findings.List, 0)
	Equal(t, "EntryPoint", r.node(0, 0, 0).Resource.Entry(), 0)
	Same(t, "findings", r.codes())
}

func TestEightTextLanesFitTheSmallestWindow(t *testing.T) {
	r := newRig(t)
	var paths []string
	for i, language := range []string{"de", "es", "it", "nl", "pl", "sv"} {
		film := Film(fmt.Sprint("Film ", i), 480)
		extra := film.Reels[0].Tracks[0]
		extra.Language = language
		film.Reels[0].Tracks = append(film.Reels[0].Tracks, extra)
		paths = append(paths, Put(r.dir, film))
	}
	r.drop(paths...)
	view, seen := r.timeline.View, map[model.Track]bool{}
	for y := range int(view.Size().Height) {
		if _, track, ok := view.Under(fyne.NewPos(300, float32(y))); ok && track.Type != "" {
			seen[track] = true
		}
	}
	Equal(t, "window", r.win.Canvas().Size(), fyne.NewSize(1280, 720))
	Equal(t, "lanes in view", len(seen), 8)
}

func TestTheTimecodeShowsWithTheFirstShow(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	Equal(t, "timecode", r.preview.Timecode.Text, "00:00:00:00")
}
