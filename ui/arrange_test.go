package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/test"
	fynetheme "fyne.io/fyne/v2/theme"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/ui/internal/shared/panel"
)

// aroundTimeline says on which side of the timeline each panel stands.
func (r *rig) aroundTimeline() string {
	p, placeOf := r.spaces.panes, fyne.CurrentApp().Driver().AbsolutePositionForObject
	shown, timeline := test.LaidOutObjects(r.spaces.object), placeOf(p.timeline.Object)
	names := []string{"tree", "preview", "devices", "lists", "inspector"}
	var sides []string
	for i, o := range []fyne.CanvasObject{p.tree.Object, p.preview.Object, p.devices, p.lists, p.inspector} {
		switch at := placeOf(o); {
		case !slices.Contains(shown, o):
		case at.X >= timeline.X+p.timeline.Object.Size().Width:
			sides = append(sides, names[i]+" right")
		case at.Y < timeline.Y:
			sides = append(sides, names[i]+" above")
		default:
			sides = append(sides, names[i]+" below")
		}
	}
	return strings.Join(sides, ", ")
}

func TestEachWorkspacePlacesItsPanelsRoundTheTimeline(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	s := r.spaces
	toggle := func(pane paneName) func() { return func() { s.toggle(pane) } }
	enter := func(name spaceName) func() { return func() { s.choose(name) } }
	for _, step := range []struct {
		do   func()
		want string
	}{
		{enter(buildSpace), "tree above, preview above, lists below, inspector right"},
		{toggle(previewPane), "tree above, lists below, inspector right"},
		{toggle(treePane), "lists below, inspector right"},
		{s.reset, "tree above, preview above, lists below, inspector right"},
		{func() { r.menu("Cues") }, "preview above, lists right"},
		{toggle(listsPane), "tree above, preview above, inspector right"},
		{enter(playSpace), "preview above, devices above"},
		{enter(reviewSpace), "preview above, lists right"},
		{toggle(inspectorPane), "preview above, lists right, inspector right"},
		{func() { r.menu("Notes") }, "preview above, lists above, inspector right"},
	} {
		step.do()
		Equal(t, string(s.current.name), r.aroundTimeline(), step.want)
	}
}

func TestTheTimelineHasTheHeightOfItsLanesInEachArrangement(t *testing.T) {
	r := newRig(t)
	r.win.Resize(fyne.NewSize(1920, 1080))
	r.drop(r.film("Film", 480))
	fits := func(where string) {
		t.Helper()
		_, normal := r.timeline.View.Heights()
		if spare := r.timeline.View.Size().Height - normal; spare < 0 || spare > 4 {
			t.Errorf("%s the timeline has %v to spare", where, spare)
		}
	}
	r.tabs.OnFold(true)
	Equal(t, "dividers with the lists folded", len(r.spaces.dividers), 1)
	r.keys(fyne.KeyF3)
	fits("in Review")

	compact, normal := r.spaces.timelineHeights(nil)
	compactWith, normalWith := r.spaces.timelineHeights(controls.AtLeast(layout.NewSpacer(), 0, 30))
	Same(t, "what a strip adds", []int{int(compactWith - compact + 0.5), int(normalWith - normal + 0.5)},
		30+int(fynetheme.Padding()), 30+int(fynetheme.Padding()))
}

func TestADividerGivesTheHeightThatIsWantedUntilItIsDragged(t *testing.T) {
	test.NewTempApp(t)
	d := &divider{split: container.NewVSplit(layout.NewSpacer(), layout.NewSpacer()), dragged: map[dividerName]float64{}, placed: 0.5}
	d.want = func(float32) float32 { return 100 }
	height := 400 + 2*fynetheme.Padding()
	d.place(height)
	Equal(t, "offset", d.split.Offset, 0.25)
	d.split.SetOffset(0.75)
	d.place(height)
	Equal(t, "after a drag", d.split.Offset, 0.75)
}

func TestStoredDividersAreKeptIfTheyFitTheirWorkspace(t *testing.T) {
	app := test.NewTempApp(t)
	app.Preferences().SetFloatList(panel.PrefPanes, []float64{0.3, 0, 0, 0.6})
	app.Preferences().SetString(panel.PrefWorkspace+string(playSpace), `{"Offsets": [0.7, 0]}`)
	app.Preferences().SetString(panel.PrefWorkspace+string(reviewSpace), `{"Offsets": [0.1]}`)
	all := rigOn(t, app, t.TempDir()).spaces.all
	Same(t, "as an older release stored them", all[buildSpace].Offsets, 0.3, 0, 0, 0.6)
	Same(t, "as this one does", all[playSpace].Offsets, 0.7, 0)
	Same(t, "too few", all[reviewSpace].Offsets, newWorkspace(reviewSpace).Offsets...)
}

func TestTheWindowsSizeIsHeldForAMomentAfterFullScreen(t *testing.T) {
	if panel.OnMac {
		t.Skip("macOS restores the size itself")
	}
	r := newRig(t)
	r.drop(r.film("Film", 480))
	windowed, screen := r.win.Canvas().Size(), fyne.NewSize(1920, 1080)
	sizeAfterAPoll := func() fyne.Size {
		r.win.Resize(screen)
		for poll := range r.polls {
			(*poll)()
		}
		return r.win.Canvas().Size()
	}
	r.keys(fyne.KeyF, fyne.KeyEscape)
	for range 5 {
		Equal(t, "within the first second", sizeAfterAPoll(), windowed)
	}
	Equal(t, "afterwards", sizeAfterAPoll(), screen)
	r.win.Resize(windowed)
	r.keys(fyne.KeyF, fyne.KeyEscape, fyne.KeyF)
	Equal(t, "in full screen again", sizeAfterAPoll(), screen)
}
