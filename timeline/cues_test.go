package timeline

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/diff"
)

// cueRig picks cues. Of its English ones, 2 and 3 touch, 4 is blank and 5 is a sliver. It has one French cue, from 230 to 260.
func cueRig() *rig {
	english := textOf(100, 200, 300, 400, 400, 500, 600, 650, 700, 702, 800, 812)
	english.Text.Cues[3].Rows = nil
	r := rigOf(loose(reelsOf(1000, "en fr")), model.Sources{{URL: "en1.xml"}: english, {URL: "fr1.xml"}: textOf(230, 260)})
	r.OnCue = func(model.CueRef) {}
	r.PickCues(true)
	return r
}

func (r *rig) selectCues(numbers ...int) {
	ids := map[model.CueRef]bool{}
	for _, n := range numbers {
		ids[r.resource(0, 0).Resource.CueID(n)] = true
	}
	r.SetCues(ids)
	r.SetSelection(nil)
}

func (r *rig) cueTimes(number int) string {
	cue, _ := r.state.sources.CueOf(r.resource(0, 0), number)
	return fmt.Sprint(cue.Start, "-", cue.End)
}

func TestThePointerTakesACueByItsBodyOrEitherEdge(t *testing.T) {
	r := cueRig()
	under := func(x, y float32) string {
		cue := r.state.hit(x, y).cue
		if cue == nil {
			return ""
		}
		return fmt.Sprint(cue.Cue.Number, []string{cueBody: " body", cueStart: " start", cueEnd: " end"}[cue.part])
	}
	for x, want := range map[float32]string{
		90: "", 98: "1 start", 105: "1 start", 106: "1 body", 194: "1 body", 195: "1 end",
		245: "",                      // the French cue
		398: "2 end", 401: "3 start", // the one that the pointer is in, of two that touch
		625: "", 701: "",
		802: "6 start", 803: "6 body", 810: "6 end", // a short cue's edges are a quarter of it each
	} {
		Equal(t, fmt.Sprint("at ", x), under(x, cueY), want)
	}
	Same(t, "above the strip of cues, and in it", []string{under(150, 118), under(150, 119)}, "", "1 body")
	r.PickCues(false)
	Equal(t, "while resources are picked", under(150, cueY), "")
}

func TestWhatAClickOnACueReports(t *testing.T) {
	const left, right, ctrl = desktop.MouseButtonPrimary, desktop.MouseButtonSecondary, fyne.KeyModifierControl
	for name, c := range map[string]struct {
		button           desktop.MouseButton
		held             fyne.KeyModifier
		selected         []int
		single, resource bool
		dragged          bool
		want             string
	}{
		"plain":                        {button: left, want: "press 1, click 1"},
		"with Ctrl":                    {button: left, held: ctrl, want: "more 1"},
		"with Ctrl, where one is all":  {button: left, held: ctrl, single: true, want: "press 1, click 1"},
		"the right button":             {button: right, held: ctrl, want: "press 1"},
		"on the only selected cue":     {button: left, selected: []int{1}, want: "press 1, click 1"},
		"on one of several":            {button: left, selected: []int{1, 2}, want: "click 1"},
		"beside several":               {button: left, selected: []int{2, 3}, want: "press 1, click 1"},
		"a drag is no click":           {button: left, dragged: true, want: "press 1"},
		"while resources are picked":   {button: left, resource: true, want: "click 1"},
		"Ctrl on a resource's own cue": {button: left, held: ctrl, resource: true},
	} {
		r := cueRig()
		var told []string
		tell := func(what string, ref model.CueRef) { told = append(told, fmt.Sprint(what, " ", ref.Number)) }
		r.OnCue = func(ref model.CueRef) { tell("press", ref) }
		r.OnCueClick = func(ref model.CueRef) { tell("click", ref) }
		if !c.single {
			r.OnMoreCues = func(ref model.CueRef, _ fyne.KeyModifier) { tell("more", ref) }
		}
		r.PickCues(!c.resource)
		r.selectCues(c.selected...)
		r.MouseDown(&desktop.MouseEvent{PointEvent: point(150, cueY), Button: c.button, Modifier: c.held})
		if c.dragged {
			r.dragTo(170, cueY)
		}
		r.MouseUp(nil)
		Equal(t, name, strings.Join(told, ", "), c.want)
	}
}

func TestADraggedCueSnapsAndKeepsTwoFramesFromItsNeighbours(t *testing.T) {
	for name, c := range map[string]struct {
		cue           int
		from, to      float32
		playhead, cut model.Position
		want          string
	}{
		"freely":                          {cue: 1, from: 150, to: 170, want: "120-220"},
		"back to where it was":            {cue: 1, from: 150, to: 156, want: "100-200"},
		"up to the next cue":              {cue: 1, from: 150, to: 245, want: "198-298"},
		"back to the cue before":          {cue: 2, from: 350, to: 255, want: "202-302"},
		"its start onto a cut":            {cue: 1, from: 150, to: 175, cut: 130, want: "130-230"},
		"its end up to a cut":             {cue: 1, from: 150, to: 175, cut: 230, want: "128-228"},
		"the end alone":                   {cue: 1, from: 197, to: 292, want: "100-298"},
		"the start alone":                 {cue: 2, from: 303, to: 208, want: "202-400"},
		"not to a cue of another track":   {cue: 1, from: 197, to: 224, want: "100-227"},
		"an end does not snap by a start": {cue: 1, from: 197, to: 217, playhead: 121, want: "100-220"},
		"a start does not snap by an end": {cue: 1, from: 103, to: 123, playhead: 221, want: "120-200"},
		"a start stops before the end":    {cue: 1, from: 103, to: 260, want: "199-200"},
		"an end stops after the start":    {cue: 1, from: 197, to: 50, want: "100-101"},
	} {
		r := cueRig()
		r.SetPlayhead(c.playhead)
		r.SetCuts([]model.Position{c.cut})
		r.drag(cueY, c.from, c.to)
		Equal(t, name, r.cueTimes(c.cue), c.want)
	}
}

func TestSelectedCuesMoveTogetherButAreTrimmedAlone(t *testing.T) {
	r := cueRig()
	r.selectCues(2, 3)
	r.pull(desktop.MouseButtonPrimary, cueY, 350, 374)
	Same(t, "readout", r.pointer.tip[:2], "00:00:13:12 to 00:00:17:16 · 100 edit units (4.167 s)", "+24 edit units (1 s)")
	r.DragEnd()
	Same(t, "moved", []string{r.cueTimes(1), r.cueTimes(2), r.cueTimes(3)}, "100-200", "324-424", "424-524")
	Equal(t, "edit", r.history.UndoName(), "Move cues")
	Same(t, "marked as changed", r.drawn(flat, dark.Playhead), rect{324, 121, 423, 123}, rect{424, 121, 523, 123})
	r.drag(cueY, 326, 306)
	Same(t, "trimmed", []string{r.cueTimes(2), r.cueTimes(3)}, "304-424", "424-524")
}

func TestASelectedCueIsOutlinedInPlaceOfItsResource(t *testing.T) {
	r := cueRig()
	key := r.resource(0, 0).Key()
	Same(t, "with none selected", r.drawn(outlined, dark.Text))
	r.selectCues(2)
	Same(t, "by its ID", r.drawn(outlined, dark.Text), rect{299, 119, 400, 138})
	r.SetCues(nil)
	r.SetSelection(map[model.Key]bool{key: true})
	Same(t, "the resource", r.drawn(outlined, dark.Text), rect{0, 100, 999, 140})
	r.SetCue(model.CueRef{Resource: key, Number: 1})
	r.SetSelection(map[model.Key]bool{key: true})
	Same(t, "a cue of it", r.drawn(outlined, dark.Text), rect{99, 119, 200, 138})
}

func TestCutsRunThroughTheLanesUnlessTheyAreCrowded(t *testing.T) {
	r := cueRig()
	r.SetCuts([]model.Position{50, 700})
	Same(t, "lines", r.drawn(dashed, dark.Quiet), rect{50, 50, 51, 186}, rect{700, 50, 701, 186})
	var cuts []model.Position
	for i := range model.Position(42) { // less than 24 pixels for each
		cuts = append(cuts, 10+20*i)
	}
	r.SetCuts(cuts)
	Same(t, "crowded lines", r.drawn(dashed, dark.Quiet))
	Equal(t, "marks on the ruler", len(r.drawnAnywhere(triangle, dark.Quiet)), 42)
}

func TestAnEarlierVersionLiesUnderItsTrackWithItsChangesMarked(t *testing.T) {
	r := cueRig()
	english, french := r.resource(0, 0).Resource.Track(), r.resource(0, 1).Resource.Track()
	cues := textOf(0, 1, 0, 1).Text.Cues
	cues[0].Rows[0].Runs[0].Text = "Was 1"
	cue := func(i int, start, end model.Position) diff.Cue {
		return diff.Cue{Showing: model.Showing{Cue: &cues[i], Start: start, End: end}}
	}
	old, now := []diff.Cue{cue(0, 90, 190), cue(1, 250, 280)}, []diff.Cue{cue(0, 100, 200), cue(1, 300, 330)}
	changes := []diff.CueChange{{Kind: diff.CueRetimed, From: &old[0], To: &now[0]}, {Kind: diff.CueRetimed, From: &old[1], To: &now[1]}}
	r.SetEarlier([]diff.TrackDiff{{Track: english, Old: old, Changes: changes, Moved: 10}})
	Same(t, "lanes", r.LaneNames()[2:], "Closed caption · en", "Closed caption · en (earlier)", "Closed caption · fr")
	Same(t, "moved with the whole track", r.drawn(rounded, dark.Faint), rect{90, 144, 189, 159})
	Same(t, "moved by itself", r.drawn(rounded, dark.Warning), rect{250, 144, 279, 159})
	Same(t, "words, where they have room", r.written(151.5), "Was 1")
	Equal(t, "their place", r.placeOf("Was 1"), fyne.NewPos(94, 151.5))

	r.SetEarlier([]diff.TrackDiff{{Track: english, Old: old}, {Track: french, Changes: changes}})
	Same(t, "lanes for a track that is the same, and one that is new", r.LaneNames()[2:], "Closed caption · en", "Closed caption · fr")
}
