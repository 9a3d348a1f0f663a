package mending

import (
	"fmt"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

// longList has 30 cues, one for each second. They start on the second, and last half of it.
func longList(t *testing.T) *rig {
	var cues []string
	for i := range 30 {
		cues = append(cues, fmt.Sprint(i*24, "-", i*24+12, " Cue"))
	}
	return newRig(t, filmOf("Film", trackOf(english, cues...)))
}

func (r *rig) playFor(seconds int) {
	r.clock.Advance(time.Duration(seconds) * time.Second)
	r.Playhead.Follow()
}

func TestRowsAreSelectedAloneWithCtrlOrAllAtOnce(t *testing.T) {
	r := newRig(t, talk())
	r.tab.List.OnPress(1, 0)
	Equal(t, "the playhead", r.Playhead.At(), 240)
	r.tab.List.OnPress(2, fyne.KeyModifierControl)
	r.hasSelected("240-300 Two", "400-448 Three")
	r.search("e")
	r.tab.SelectAll()
	r.hasSelected("120-168 One", "400-448 Three")
}

func TestTheCursorStaysOnTheSelectedCueWhenItsRowChanges(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 2)
	Equal(t, "the cursor", r.tab.List.Cursor, 2)
	r.tab.ToggleOrder()
	r.settle()
	Equal(t, "the cursor, with the fastest first", r.tab.List.Cursor, 0)
	r.hasSelected("400-448 Three")
}

func TestTabGoesThroughTheListedCuesAndStopsAtEachEnd(t *testing.T) {
	r := newRig(t, filmOf("Film", trackOf(english, "100-140 A cat", "200-240 A dog", "300-340 The cat", "400-440 No cat")))
	for search, want := range map[string][]string{"": {"A cat", "A dog", "The cat", "No cat"}, "cat": {"A cat", "The cat", "No cat"}} {
		r.search(search)
		r.selectCues(english, 0)
		r.EditWords()
		field := r.tab.Editor.Words
		field.OnNext(-1)
		for _, text := range want {
			Equal(t, "the field", field.Text(), text)
			r.said = ""
			field.OnNext(1)
		}
		Contains(t, r.said, "There is no further cue")
		field.OnNext(-1)
		Equal(t, "one back", field.Text(), "The cat")
		from, to := field.Selection()
		Same(t, "what typing would replace", []int{from, to}, 0, 7)
	}
}

func TestTabScrollsToKeepTwoMoreCuesInView(t *testing.T) {
	r := longList(t)
	list := r.tab.List
	r.selectCues(english, 0)
	r.EditWords()
	for row := 1; row < 30; row++ {
		r.tab.typeNext(1)
		Equal(t, fmt.Sprint("the first row, from row ", row), list.First, max(0, min(row+3, 30)-list.RowsInView()))
	}
	for row := 28; row >= 0; row-- {
		r.tab.typeNext(-1)
		Equal(t, fmt.Sprint("two rows above row ", row, " are in view"), list.InView(max(0, row-2)), true)
	}
}

func TestTheListPagesWithThePlayheadUnlessItWasScrolledAway(t *testing.T) {
	r := longList(t)
	list := r.tab.List
	rows := list.RowsInView()
	r.Playhead.PlayOrPause()
	r.playFor(rows - 1)
	Equal(t, "while the row is in view", list.First, 0)
	r.playFor(1)
	Equal(t, "a new page has two rows above it", list.First, rows-2)

	list.First = 0
	r.playFor(1)
	Equal(t, "after scrolling away", list.First, 0)
	r.Playhead.GoTo(16 * 24)
	Equal(t, "after a seek", list.First, 14)
	r.Playhead.GoTo(18 * 24)
	Equal(t, "after a seek within the page", list.First, 14)
}

func TestTheListIsLeftAloneWhileTypingLoopingSortedOrHidden(t *testing.T) {
	for name, prepare := range map[string]func(*rig){
		"typing": func(r *rig) {
			r.selectCues(english, 0)
			r.EditWords()
		},
		"looping": func(r *rig) {
			r.mark(0, 700)
			r.ToggleLoop()
			r.Playhead.GoTo(19 * 24)
			r.tab.List.First = 0
		},
		"sorted": func(r *rig) { r.tab.ToggleOrder() },
		"hidden": func(r *rig) { r.tab.Body.Hide() },
	} {
		r := longList(t)
		prepare(r)
		r.settle()
		r.Playhead.GoTo(20 * 24)
		Equal(t, "the first row while "+name, r.tab.List.First, 0)
		Equal(t, "the playhead while "+name, r.Playhead.At(), 20*24)
	}
}

func TestTheListIsDrawnAgainOnlyWhenAnotherCueShows(t *testing.T) {
	r := newRig(t, talk())
	drawn := false
	r.tab.List.Head = func() controls.Row {
		drawn = true
		return r.tab.head()
	}
	for _, step := range []struct {
		at   model.Position
		want bool
	}{{10, false}, {120, true}, {130, false}, {250, true}, {300, true}, {310, false}} {
		drawn = false
		r.Playhead.GoTo(step.at)
		Equal(t, "drawn at "+step.at.String(), drawn, step.want)
	}
}
