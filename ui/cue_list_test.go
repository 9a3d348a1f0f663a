package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

// pick takes an item of the first menu button of the top dialog.
func (r *rig) pick(label string) {
	r.t.Helper()
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if b, isButton := o.(*controls.Button); isButton && b.IconPlacement == widget.ButtonIconTrailingText {
			b.OnTapped()
			break
		}
	}
	for _, o := range test.LaidOutObjects(r.win.Canvas().Overlays().Top()) {
		if item, tappable := o.(fyne.Tappable); tappable && strings.Contains(test.RenderObjectToMarkup(o), ">"+label+"<") &&
			o.Size().Height < 50 {
			item.Tapped(&fyne.PointEvent{})
			r.settle()
			return
		}
	}
	r.t.Fatalf("the menu has no item %q", label)
}

func (r *rig) cueRow(i int) string {
	return strings.ReplaceAll(strings.Split(textOf(r.cues.List), "|\n")[i], "\n", "/")
}

// markedCells gives the cells of a row that are marked.
func (r *rig) markedCells(i int) (texts []string) {
	for _, c := range r.cues.List.Row(i).Cells {
		if c.Mark != nil && c.Text != "" {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

func TestTheListHasOneTrackWithItsFiguresAndAnotherBesideIt(t *testing.T) {
	p := subtitled(30)
	cues := p.Reels[0].Tracks[1].Cues
	cues[2].In, cues[2].Out, cues[3].Text = 241, 251, strings.Repeat("lang ", 12)+"\nkurz"
	r := editing(t, p)
	r.menu("Apply the RDD 52 profile")
	Equal(t, "rows", r.cues.List.Count, 30)
	Equal(t, "a row", r.cueRow(1), "2|00:00:08:00|00:00:10:00|2:00|2:00|7.5|||Zeile 2/und mehr")
	Same(t, "marks of a sound cue", r.markedCells(1))
	Same(t, "marks of a short one", r.markedCells(2), "0:10", "0:01")
	Same(t, "marks of a wide one", r.markedCells(3), strings.Repeat("lang ", 11)+"lang\nkurz")
	for _, space := range []string{"Build", "Review"} {
		r.menu(space)
		r.menu("Edit the cue's words")
		Equal(t, fmt.Sprint(space, " has twelve rows in ", r.cues.List.RowsInView()), r.cues.List.RowsInView() >= 12, true)
	}
	r.keys(fyne.KeyEscape)

	r.menu("List another track beside it")
	Same(t, "with the captions", []string{r.cueRow(0), r.cueRow(1)},
		"1|00:00:04:00/00:00:06:00|2:00||7.5|||Zeile 1/und mehr|", "2|00:00:08:00/00:00:10:00|2:00|2:00|7.5|||Zeile 2/und mehr|Line 2")
	r.menu("List the next track")
	Contains(t, r.cueRow(0), "Line 2|Zeile 1/und mehr/Zeile 2/und mehr/Zeile 3")
}

func TestACueThatAReelSplitsIsOneRow(t *testing.T) {
	p := subtitled(2)
	p.Reels[0].Tracks[1].Cues[1] = sample.Cue{In: 456, Out: 480, Text: "Über"}
	p.Reels = append(p.Reels, sample.Reel{Length: 480, Tracks: []sample.Track{
		{Type: model.MainSubtitle, Language: "de", Cues: []sample.Cue{{In: 0, Out: 24, Text: "Über"}}},
	}})
	r := editing(t, p)
	Equal(t, "rows", r.cues.List.Count, 2)
	Contains(t, r.cueRow(1), "00:00:19:00|00:00:21:00|2:00")
	r.Playhead.GoTo(490)
	r.keys(fyne.KeyQ, fyne.KeyE)
	Equal(t, "its end", r.cues.Editor.Times[1].Text, "00:00:21:00")
	r.typeWords("Quer")
	r.keys(fyne.KeyEscape)
	r.ctrl(fyne.KeyA)
	r.keys(fyne.KeyPeriod)
	Same(t, "cues", r.cuesOf("de"), "97-145 Zeile 1 / und mehr", "457-480 Quer", "480-505 Quer")
	Equal(t, "rows", r.cues.List.Count, 2)
}

func TestTheListFollowsPlaybackUnlessTheUserIsBusy(t *testing.T) {
	r := editing(t, subtitled(90))
	list := r.cues.List
	playTo := func(row int) {
		r.pass(time.Duration(model.Position(96*row+120).Since(r.Playhead.At())) * time.Second / 24)
	}
	r.keys(fyne.KeySpace)
	playTo(30)
	Equal(t, "in view", list.InView(30), true)
	Same(t, "marked", r.markedCells(30), "31")
	list.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: 1000}})
	playTo(45)
	Equal(t, "the first row, after scrolling away", list.First, 0)
	list.First = 40
	playTo(60)
	Equal(t, "in view, after scrolling back", list.InView(60), true)
	r.Kit.Focus(r.cues.Editor.Words)
	playTo(80)
	Equal(t, "in view, while typing", list.InView(80), false)
}

func TestSeveralCuesAreChangedAsOneUndo(t *testing.T) {
	r := editing(t, subtitled(4))
	before := r.cuesOf("de")
	r.keys(fyne.KeyDown, "+Down", "+Down")
	r.cues.List.OnPress(2, fyne.KeyModifierControl)
	r.keys("+T", "+.", "+.")
	r.menu("Shift or stretch a track…")
	r.enter("-1 s")
	r.ctrl(fyne.KeyI)
	Same(t, "words", r.markup(),
		"Zeile 1|und mehr", "^<i>Zeile 2</i>|<i>und mehr</i>", "Zeile 3|und mehr", "^<i>Zeile 4</i>|<i>und mehr</i>")
	Same(t, "times", []string{r.cuesOf("de")[1][:7], r.cuesOf("de")[2][:7], r.cuesOf("de")[3][:7]}, "216-264", "288-336", "408-456")
	r.keys(fyne.KeyDelete, fyne.KeyDelete)
	Equal(t, "cues left", len(r.cuesOf("de")), 2)
	r.keys(fyne.KeyReturn)
	Equal(t, "Enter takes the row that has the cursor", r.cues.Editor.Words.Text(), "Zeile 3\nund mehr")
	var undone []string
	for r.Doc.UndoName() != "" {
		undone = append(undone, r.Doc.UndoName())
		r.Doc.Undo()
	}
	Same(t, "undone", undone, "Delete 2 cues", "Italicise 2 cues", "Move 2 cues", "Nudge 2 cues", "Nudge 2 cues", "Raise 2 cues")
	Same(t, "cues", r.cuesOf("de"), before...)
}

// onCue gives a point of the timeline that is on the German subtitles, at a position.
func (r *rig) onCue(at model.Position) (point fyne.PointEvent) {
	view := r.timeline.View
	for y := float32(0); y < view.Size().Height; y++ {
		if _, track, _ := view.Under(fyne.NewPos(view.Size().Width/2, y)); track.Language == "de" {
			point.Position.Y = y - 8
		}
	}
	for p := model.Position(0); p < at; point.Position.X++ {
		p, _, _ = view.Under(point.Position)
	}
	return point
}

func (r *rig) clickCue(at model.Position, held fyne.KeyModifier) {
	event := &desktop.MouseEvent{PointEvent: r.onCue(at), Button: desktop.MouseButtonPrimary, Modifier: held}
	r.timeline.View.MouseDown(event)
	r.timeline.View.MouseUp(event)
	r.settle()
}

func TestCuesArePickedAndDraggedTogetherOnTheTimeline(t *testing.T) {
	r := editing(t, subtitled(4))
	view := r.timeline.View
	view.Fit()
	r.clickCue(216, 0)
	Equal(t, "the picture", r.Playhead.At() >= 192 && r.Playhead.At() < 200, true)
	r.clickCue(408, fyne.KeyModifierShift)
	r.clickCue(312, fyne.KeyModifierControl)
	view.Snap = false
	view.MouseDown(&desktop.MouseEvent{PointEvent: r.onCue(216), Button: desktop.MouseButtonPrimary})
	view.Dragged(&fyne.DragEvent{PointEvent: r.onCue(236)})
	view.DragEnd()
	cues := r.Doc.Cues()
	Same(t, "moved alike", []bool{len(cues) == 2, cues[0].Start > 200, cues[1].Start-cues[0].Start == 192}, true, true, true)
	Same(t, "the one between", []string{r.cuesOf("de")[2][:7], r.Doc.UndoName()}, "288-336", "Move cues")

	view.MouseDown(&desktop.MouseEvent{PointEvent: r.onCue(120), Button: desktop.MouseButtonPrimary, Modifier: fyne.KeyModifierShift})
	view.Dragged(&fyne.DragEvent{PointEvent: r.onCue(140)})
	view.DragEnd()
	Equal(t, "a drag with Shift takes no range", r.Doc.UndoName(), "Move cue")
	r.Doc.Undo()

	r.keys(fyne.KeyF2)
	r.menu("Findings")
	r.clickCue(120, 0)
	Same(
		t,
		"in Build: the picture, and a cue selected",
		[]bool{r.Playhead.At() >= 96 && r.Playhead.At() < 104, r.mender.HasCue()},
		true,
		false,
	)
}

func TestACueIsPlayedAndLooped(t *testing.T) {
	r := editing(t, subtitled(3))
	state := func() string { return fmt.Sprint(r.Playhead.At(), " at ", r.Playhead.Shown.Speed) }
	r.keys(fyne.KeyF7)
	r.pass(2 * time.Second)
	r.keys("+O")
	Same(t, "ending a cue in its loop stays with it", []string{r.cuesOf("de")[0][:6], state()}, "96-120", "72 at 1")
	r.keys(fyne.KeyK, fyne.KeyDown)
	seen := r.Playhead.At()
	r.keys(fyne.KeyF6)
	Equal(t, "a second before", state(), "168 at 1")
	r.pass(4 * time.Second)
	Equal(t, "back on the cue", state(), fmt.Sprint(seen, " at 0"))
	r.keys(fyne.KeyReturn, fyne.KeyF7)
	r.pass(3 * time.Second)
	r.typeWords("Neu")
	Equal(t, "typing leaves it playing", state(), "240 at 1")
	r.pass(time.Second)
	Equal(t, "round again", state(), "168 at 1")
	r.keys(fyne.KeyTab)
	r.pass(4 * time.Second)
	Equal(t, "the loop goes to the next cue", state(), "264 at 1")
	r.keys(fyne.KeyF7, fyne.KeyEscape, fyne.KeyHome, "+Right", fyne.KeyI, "+Right", fyne.KeyO, fyne.KeyF7)
	r.pass(time.Second)
	Equal(t, "the marked range", state(), "24 at 1")
}

func TestNoCueVanishesFromTheList(t *testing.T) {
	r := editing(t, subtitled(3))
	r.keys(fyne.KeyDown, fyne.KeyDelete)
	r.menu("Shift or stretch a track…")
	r.enter("-7 s")
	r.menu("List the cues that do not show")
	Contains(
		t,
		textOf(r.cues.List),
		"-00:00:03:00|Subtitle · de|Outside the composition|Zeile 1 / und mehr|\n",
		"Deleted|Zeile 2 / und mehr|Restore",
	)
	r.cues.List.MoveTo(1)
	r.keys(fyne.KeyReturn)
	Same(t, "cues", r.cuesOf("de"), "24-72 Zeile 2 / und mehr", "120-168 Zeile 3 / und mehr")
	r.menu("List only the changed cues")
	Equal(t, "cues that only moved with the track have no Revert", strings.Count(textOf(r.cues.List), "und mehr|\n"), 3)
}

func TestCompareStaysUntilItIsClosed(t *testing.T) {
	r := editing(t, subtitled(1))
	r.menu("Compare with…", r.path("Film"))
	r.menu("Cues")
	r.keys(fyne.KeyF2, fyne.KeyF3)
	Equal(t, "its tab", r.compare.Header.Visible(), true)
	r.menu("Compare")
	for _, o := range test.LaidOutObjects(r.compare.Tools) {
		if b, isButton := o.(*controls.Button); isButton && b.Text == "Close" {
			b.OnTapped()
		}
	}
	Equal(t, "its tab, once closed", r.compare.Header.Visible(), false)
}

func TestBuildGetsItsPanelsBackFromTheCues(t *testing.T) {
	r := editing(t, subtitled(1))
	r.keys(fyne.KeyF2, fyne.KeyEscape, fyne.KeyReturn)
	Equal(t, "the list", r.tabs.Current.Name, "Findings")
	r.menu("Cues")
	r.ctrl(fyne.Key1)
	Same(t, "the tree has the keys, and is in the window",
		[]bool{r.tree.List.HasFocus(), slices.Contains(test.LaidOutObjects(r.win.Content()), fyne.CanvasObject(r.tree.List))}, true, true)
}

func TestTheTimelineKeepsThePlayheadInViewBesideTheCues(t *testing.T) {
	r := editing(t, subtitled(9))
	r.menu("Findings")
	r.timeline.View.ZoomTo(0, 480)
	r.Playhead.GoTo(400)
	r.menu("Cues")
	Equal(t, "the view has moved on", r.timeline.View.Start() > 0, true)
}
